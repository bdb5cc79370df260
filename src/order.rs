//! Sorting, compiled once. The standard sort is compiled anew for each use, at several kilobytes
//! of WebAssembly a time, and no list here is long.

use std::cmp::Ordering;

/// Stable.
pub fn sorted<T>(
    items: impl IntoIterator<Item = T>,
    compare: impl Fn(&T, &T) -> Ordering,
) -> Vec<T> {
    let items: Vec<T> = items.into_iter().collect();
    let order = order(items.len(), &|left, right| {
        compare(&items[left], &items[right])
    });
    let mut items: Vec<_> = items.into_iter().map(Some).collect();
    order
        .into_iter()
        .filter_map(|index| items[index].take())
        .collect()
}

#[inline(never)]
fn order(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut order: Vec<usize> = (0..count).collect();
    order.sort_unstable_by(|&left, &right| compare(left, right).then(left.cmp(&right)));
    order
}

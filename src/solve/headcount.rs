//! Whole numbers of donors by group that the shares and eligibility allow.
//!
//! Where two methods may each take only half of a group, its count must be even, and few totals
//! can be made up of such counts. Rounding seldom meets one, so they are sought here.

use crate::{case::Instance, model::round_down};

pub struct Headcount {
    pub groups: Vec<f64>,
    /// The most donors that each group may give to each method.
    pub cells: Vec<f64>,
}

/// The largest counts that come to at most `total` and stay near some relaxed donors, which are by
/// group and then method.
pub fn largest(instance: &Instance, relaxed: &[f64], mut total: f64) -> Headcount {
    let methods = instance.methods.len();
    let is_used = |method: usize| relaxed[method..].iter().step_by(methods).sum::<f64>() > 1e-6;
    let room: Vec<f64> = (0..relaxed.len())
        .map(|cell| relaxed[cell].ceil() + f64::from(u8::from(is_used(cell % methods))))
        .collect();
    let cells = |group: usize, count: f64| {
        let room = room[group * methods..].iter().zip(&instance.methods);
        room.map(move |(room, method)| round_down(method.eligible[group] * count).min(*room))
    };
    let mut groups = vec![total; instance.groups.len()];
    loop {
        for (index, (count, group)) in groups.iter_mut().zip(&instance.groups).enumerate() {
            *count = count.min(round_down(group.share * group.recruitment * total + 1.0));
            while cells(index, *count).sum::<f64>() < *count {
                *count = cells(index, *count).sum();
            }
        }
        let sum: f64 = groups.iter().sum();
        if sum == total {
            let counts = groups.iter().enumerate();
            let cells = counts.flat_map(|(group, &count)| cells(group, count));
            return Headcount {
                cells: cells.collect(),
                groups,
            };
        }
        if sum < total {
            total = sum;
            continue;
        }
        let surplus = ((sum - total) / groups.len() as f64).ceil();
        if let Some(count) = groups
            .iter_mut()
            .max_by(|left, right| left.total_cmp(right))
        {
            *count -= surplus;
        }
    }
}

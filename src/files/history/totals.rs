//! Makes sure that no unit is counted twice.

use super::{
    Topic,
    conventions::Layout,
    dates::When,
    facts::Entry,
    interview::{Interview, option},
};
use crate::case::{Place, Problem};
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

pub fn place(entry: &Entry, layouts: &[Layout]) -> Place {
    let (table, _) = &layouts[entry.source];
    table.sheet.place(&table.body[entry.row], entry.column)
}

/// Takes the day off dates that stand for whole months or years, as spreadsheets store those.
pub fn coarsen(entries: &mut [Entry]) {
    let dated = entries
        .iter()
        .filter(|entry| !entry.is_one_unit)
        .map(|entry| entry.facts.when);
    let days: BTreeSet<_> = dated.filter(|when| when.day.is_some()).collect();
    let count = |part: fn(&When) -> When| days.iter().map(part).collect::<BTreeSet<_>>().len();
    if count(|when| When { day: None, ..*when }) < days.len() {
        return;
    }
    let is_yearly = days.len() > 1
        && count(|when| When {
            year: None,
            day: None,
            ..*when
        }) == 1;
    let months: Vec<_> = days
        .iter()
        .map(|when| when.year.unwrap_or(0) * 12 + i32::from(when.month.unwrap_or(0)))
        .collect();
    let is_quarterly = months.len() > 2 && months.windows(2).all(|pair| pair[1] - pair[0] == 3);
    for entry in entries.iter_mut().filter(|entry| !entry.is_one_unit) {
        let when = &mut entry.facts.when;
        if when.day.take().is_some() {
            when.month = when.month.filter(|_| !is_yearly);
            if is_quarterly {
                when.month = when.month.map(|month| month - (month - 1) % 3);
                when.quarter = true;
            }
        }
    }
}

/// Drops each figure that sums others in the file. A total with nothing under it stays.
pub fn drop_totals(entries: &mut Vec<Entry>, layouts: &[Layout], interview: &mut Interview) {
    let count = entries.len();
    let detailed: HashSet<_> = entries
        .iter()
        .filter(|entry| entry.facts.totals == 0)
        .map(|entry| entry.facts.component)
        .collect();
    entries.retain(|entry| {
        !(entry.facts.totals > 0 && entry.is_inherited && detailed.contains(&entry.facts.component))
    });
    let mut longer = HashSet::new();
    for entry in entries.iter() {
        longer.extend(around(entry.facts.when).map(|when| (entry.facts.component, when)));
    }
    entries.retain(|entry| {
        !longer.contains(&(
            entry.facts.component,
            When {
                fiscal: false,
                ..entry.facts.when
            },
        ))
    });
    let mut alike = BTreeMap::<_, Vec<Entry>>::new();
    for entry in entries.drain(..) {
        alike
            .entry((entry.facts.component, entry.facts.when))
            .or_default()
            .push(entry);
    }
    let mut has_warned = false;
    for group in alike.into_values() {
        let least = group.iter().map(|entry| entry.facts.totals).min();
        let (mut parts, totals): (Vec<_>, Vec<_>) = group
            .into_iter()
            .partition(|entry| Some(entry.facts.totals) == least);
        drop_unlabelled_totals(&mut parts);
        let sum: f64 = parts.iter().map(|entry| entry.units).sum();
        if let [total] = totals.as_slice()
            && total.facts.group.detail() == 0
            && (total.units - sum).abs() > 0.5 + 0.005 * sum
            && !std::mem::replace(&mut has_warned, true)
        {
            let message = message!("history.total_differs", total = total.units, sum = sum);
            interview
                .reading
                .problems
                .push(Problem::warning(place(total, layouts), message));
        }
        entries.extend(parts);
    }
    if entries.len() < count {
        interview.note(message!("history.totals_dropped"));
    }
}

/// The longer periods that a date lies in.
fn around(when: When) -> impl Iterator<Item = When> {
    let year = When {
        year: when.year,
        ..When::default()
    };
    let quarter = When {
        month: when.month.map(|month| month - (month - 1) % 3),
        quarter: true,
        ..year
    };
    let month = When {
        month: when.month,
        ..year
    };
    let count = match when {
        When { month: None, .. } => 0,
        When { quarter: true, .. } => 1,
        When { day: None, .. } => 2,
        _ => 3,
    };
    [year, quarter, month].into_iter().take(count)
}

/// A figure with less of a group than its neighbours is their total if it equals their sum.
fn drop_unlabelled_totals(parts: &mut Vec<Entry>) {
    for detail in [1, 0] {
        let sum = |wanted: &dyn Fn(usize) -> bool| -> f64 {
            let figures = parts
                .iter()
                .filter(|entry| !entry.is_one_unit && wanted(entry.facts.group.detail()));
            figures.map(|entry| entry.units).sum()
        };
        let (coarse, fine) = (sum(&|own| own == detail), sum(&|own| own > detail));
        if fine > 0.0 && (coarse - fine).abs() <= 0.005 * fine {
            parts.retain(|entry| entry.facts.group.detail() != detail);
        }
    }
}

/// The sheets that give figures for a product and date that an earlier sheet gave too.
pub fn overlapping_sheets<'a>(entries: &[Entry], layouts: &'a [Layout]) -> BTreeSet<&'a String> {
    let mut first = HashMap::new();
    let mut overlapping = BTreeSet::new();
    for entry in entries {
        if let Some(sheet) = &layouts[entry.source].0.sheet.name {
            let other = *first
                .entry((entry.facts.component, entry.facts.when, entry.facts.group))
                .or_insert(sheet);
            if other != sheet {
                overlapping.extend([other, sheet]);
            }
        }
    }
    overlapping
}

/// A day may have many rows alike, one for each request. A month or a year should have one.
pub fn settle_repeats(entries: &mut Vec<Entry>, layouts: &[Layout], interview: &mut Interview) {
    let identity = |entry: &Entry| {
        let sheet = &layouts[entry.source].0.sheet.name;
        (entry.facts.when.day.is_none() && !entry.is_one_unit && entry.units > 0.0).then_some((
            sheet,
            entry.facts,
            entry.row_identity,
            entry.column,
        ))
    };
    let mut first = HashMap::new();
    let mut repeats = Vec::new();
    for (entry, identity) in entries
        .iter()
        .filter_map(|entry| Some((entry, identity(entry)?)))
    {
        if let Some(earlier) = first.insert(identity, entry) {
            repeats.push((earlier, entry));
        }
    }
    let Some(&(earlier, later)) = repeats.first() else {
        return;
    };
    if later.facts.when.year.is_none() {
        return interview.error(place(later, layouts), message!("history.no_year"));
    }
    let line = |entry: &Entry| layouts[entry.source].0.body[entry.row].number.to_string();
    let (first_row, second_row) = (line(earlier), line(later));
    // Rows with other figures are further issues. Exact copies may have been pasted twice.
    let are_copies = repeats
        .iter()
        .all(|(earlier, later)| earlier.units == later.units);
    let options = vec![
        option("add", message!("history.option.add")),
        option("last", message!("history.option.last")),
    ];
    let prompt = message!(
        "history.ask.repeats",
        first = &first_row,
        second = &second_row
    );
    match interview
        .decide(
            Topic::Repeats,
            prompt,
            options,
            (!are_copies).then_some("add"),
        )
        .as_deref()
    {
        Some("last") => {
            let mut seen = HashSet::new();
            entries.reverse();
            entries.retain(|entry| identity(entry).is_none_or(|identity| seen.insert(identity)));
        }
        Some(_) => interview.warn(message!(
            "history.repeats_added",
            first = first_row,
            second = second_row
        )),
        None => {}
    }
}

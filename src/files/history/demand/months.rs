//! Which months a file covers in full.

use crate::files::history::counting::mapping::Figure;
use crate::files::table::dates::{day_number, days_in};
use crate::files::table::{MappingBuilder, PartialDate};
use crate::text::Message;
use std::collections::{BTreeMap, BTreeSet};

/// The placeholder year for months that the file gives without one.
const NO_YEAR: i32 = 3;

/// Months since the year 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Month(pub i32);

impl Month {
    pub fn of(when: PartialDate) -> Option<Self> {
        let year = when.year.unwrap_or(NO_YEAR);
        Some(Self(year * 12 + i32::from(when.month?) - 1))
    }

    pub fn year(self) -> i32 {
        self.0 / 12
    }

    /// From 1 to 12.
    pub fn number(self) -> u8 {
        (self.0 % 12) as u8 + 1
    }

    /// This month and the eleven before it, in order of date.
    pub fn year_up_to(self) -> impl Iterator<Item = Self> {
        (self.0 - 11..=self.0).map(Self)
    }

    pub fn name(self) -> Message {
        let month = Message::new(format!("history.month.{}", self.number()));
        if self.year() <= NO_YEAR {
            return month;
        }
        let year = self.year().to_string();
        message!("history.month_of_year", month = month, year = year)
    }

    /// The numbers of its first day and its last.
    fn days(self) -> (i32, i32) {
        let day = |day| day_number(self.year(), self.number(), day);
        (day(1), day(days_in(self.year(), self.number())))
    }
}

pub fn names(months: impl IntoIterator<Item = Month>) -> Vec<Message> {
    months.into_iter().map(Month::name).collect()
}

/// The months that a date's units fall in.
pub fn spanned(when: PartialDate) -> impl ExactSizeIterator<Item = Month> {
    let months = Month::of(when).map_or(0..0, |first| first.0..first.0 + when.length().max(1));
    months.map(Month)
}

/// The months that the file covers from their first day to their last.
pub fn complete(figures: &[Figure], builder: &mut MappingBuilder) -> BTreeSet<Month> {
    let mut units = BTreeMap::<Month, f64>::new();
    let mut days = BTreeSet::new();
    for figure in figures {
        let day = figure.meaning.when.day.map(i32::from);
        for month in spanned(figure.meaning.when) {
            *units.entry(month).or_default() += figure.units;
            days.extend(day.map(|day| (month.days().0 + day - 1, month)));
        }
    }
    // Formulas in a sheet made for the whole year show 0 for the months still to come.
    let is_busy = units.values().sum::<f64>() > 10.0 * units.len() as f64;
    let last = units.iter().rfind(|own| is_busy && *own.1 != 0.0);
    let end = last.map_or(i32::MAX, |own| own.0.0 + 1);
    let unfilled = Vec::from_iter(units.split_off(&Month(end)).into_keys());
    if !unfilled.is_empty() {
        builder.warn(message!("history.zero_months", months = names(unfilled)));
    }
    let partial = partial(&Vec::from_iter(days), builder);
    units.retain(|month, _| !partial.contains(month));
    if !partial.is_empty() {
        let note = message!("history.partial_months", count = partial.len());
        builder.note(note.with("months", names(partial)));
    }
    units.into_keys().collect()
}

/// Finds the months that a daily file covers only in part. A centre that is shut at weekends, or
/// that issues on few days, has regular gaps, so a gap of the usual length is not missing data.
fn partial(days: &[(i32, Month)], builder: &mut MappingBuilder) -> BTreeSet<Month> {
    let (Some(&(first, first_month)), Some(&(last, last_month))) = (days.first(), days.last())
    else {
        return BTreeSet::new();
    };
    let gap = |pair: &[(i32, Month)]| pair[1].0 - pair[0].0 - 1;
    let mut gaps: Vec<_> = days.windows(2).map(gap).collect();
    gaps.sort_unstable();
    let rare = ((last_month.0 - first_month.0) as usize / 3).max(2);
    let usual = gaps.iter().rev().nth(rare).copied().unwrap_or(0);
    let mut partial = BTreeSet::new();
    let mut check = |month, missing: i32| partial.extend((missing > usual).then_some(month));
    check(first_month, first - first_month.days().0);
    check(last_month, last_month.days().1 - last);
    let mut short_gaps = BTreeSet::new();
    for pair in days.windows(2) {
        let [(before, earlier), (after, later)] = [pair[0], pair[1]];
        if gap(pair) > (3 * usual).max(6) {
            check(earlier, earlier.days().1.min(after - 1) - before);
            check(later, after - later.days().0.max(before + 1));
        } else if gap(pair) > 0 && usual == 0 {
            let is_month_end = before == earlier.days().1;
            short_gaps.insert(if is_month_end { later } else { earlier });
        }
    }
    if !short_gaps.is_empty() {
        builder.warn(message!("history.missing_days", months = names(short_gaps)));
    }
    partial
}

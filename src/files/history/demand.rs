//! From a component's entries to its most likely demand and its range.

use super::{
    Bar, Update,
    facts::Entry,
    interview::Interview,
    labels::Group,
    months::{self, Month, names},
};
use crate::case::{Case, Component, GROUPS, Place, Typing};
use std::collections::{BTreeMap, BTreeSet};

/// A group with fewer units than this in a usual month may well have had none in another.
const SELDOM_ZERO: f64 = 10.0;

/// A year with less than this share of the one before may be only part of a year.
const SUSPECT_FALL: f64 = 0.7;

type ByGroup = BTreeMap<Group, f64>;

pub fn updates(entries: &[Entry], interview: &mut Interview) -> Vec<Update> {
    let case = interview.labels.case;
    let complete = months::complete(entries, interview);
    let file_days: BTreeSet<_> = entries
        .iter()
        .map(|entry| entry.facts.when)
        .filter(|when| when.day.is_some())
        .collect();
    let yearly = entries
        .iter()
        .filter(|entry| entry.facts.when.month.is_none());
    let file_years: BTreeSet<_> = yearly.filter_map(|entry| entry.facts.when.year).collect();
    let mut updates = Vec::new();
    let (mut unmentioned, mut without_range) = (Vec::new(), Vec::new());
    for (index, component) in case.components.iter().enumerate() {
        let own: Vec<_> = entries
            .iter()
            .filter(|entry| entry.facts.component == Some(index))
            .collect();
        if own.is_empty() {
            unmentioned.push(&component.name);
            continue;
        }
        let mut series = Series::new(&own, &complete, component);
        let own_days: BTreeSet<_> = own
            .iter()
            .map(|entry| entry.facts.when)
            .filter(|when| when.day.is_some())
            .collect();
        let days_in_own_months = file_days.iter().filter(|&&when| {
            Month::of(when).is_some_and(|month| series.months.contains_key(&month))
        });
        // In a list of issues, a month without a row for some component had none of it.
        let is_a_list = own.iter().all(|entry| entry.is_one_unit)
            || (!own_days.is_empty() && 10 * own_days.len() < 9 * days_in_own_months.count());
        if is_a_list {
            complete.iter().for_each(|&month| {
                series.months.entry(month).or_default();
            });
        }
        let Some((units, series_bars)) = series.latest_year(
            complete.last().copied(),
            own_days.is_empty() && !is_a_list,
            interview,
        ) else {
            interview.error(
                Place::Whole,
                message!("history.no_complete_month", component = &component.name),
            );
            continue;
        };
        if series.months.is_empty() {
            let lacking = file_years
                .iter()
                .filter(|year| !series.years.contains_key(year));
            let lacking: Vec<_> = lacking.map(i32::to_string).collect();
            if !lacking.is_empty() {
                interview.warn(message!(
                    "history.missing_years",
                    component = &component.name,
                    years = lacking
                ));
            }
        }
        let range = series.range();
        if range.is_none() {
            without_range.push(&component.name);
        }
        let scale = case.period_days / 365.0;
        updates.push(Update {
            component: component.id.clone(),
            total: units.values().fold(0.0, |sum, units| sum + units) * scale,
            by_type: by_type(case, component, &units, scale, interview),
            range,
            series: series_bars,
        });
    }
    if !without_range.is_empty() {
        interview.note(message!("history.range_kept", components = without_range));
    }
    if !unmentioned.is_empty() {
        interview.note(message!("history.unmentioned", components = unmentioned));
    }
    if case.period_days != 365.0 {
        interview.note(message!(
            "history.scaled_to_period",
            days = case.period_days
        ));
    }
    updates
}

struct Series<'a> {
    name: &'a String,
    /// The complete ones.
    months: BTreeMap<Month, ByGroup>,
    /// Those that are given as one figure.
    years: BTreeMap<i32, ByGroup>,
}

impl<'a> Series<'a> {
    fn new(entries: &[&Entry], complete: &BTreeSet<Month>, component: &'a Component) -> Self {
        let mut series = Self {
            name: &component.name,
            months: BTreeMap::new(),
            years: BTreeMap::new(),
        };
        for entry in entries {
            let add = |units: &mut ByGroup, share: f64| {
                *units.entry(entry.facts.group).or_default() += entry.units / share
            };
            let months = months::spanned(entry);
            if let (true, Some(year)) = (months.is_empty(), entry.facts.when.year) {
                add(series.years.entry(year).or_default(), 1.0);
            }
            for month in months.iter().filter(|month| complete.contains(month)) {
                add(
                    series.months.entry(*month).or_default(),
                    months.len() as f64,
                );
            }
        }
        series
    }

    /// The units of the latest year or twelve months, and the series for a chart.
    fn latest_year(
        &self,
        file_end: Option<Month>,
        is_monthly: bool,
        interview: &mut Interview,
    ) -> Option<(ByGroup, Vec<Bar>)> {
        let own_end = self.months.keys().next_back().copied();
        let latest_year = self.years.last_key_value();
        if let Some((&latest, units)) =
            latest_year.filter(|(year, _)| own_end.is_none_or(|end| end.year() < **year))
        {
            interview.note(message!(
                "history.year_used",
                component = self.name,
                year = latest.to_string()
            ));
            self.check_years(latest, interview);
            let bar = |(&year, units): (&i32, &ByGroup)| Bar {
                year,
                month: None,
                units: units.values().sum(),
                counted: year == latest,
            };
            return Some((units.clone(), self.years.iter().map(bar).collect()));
        }
        let own_end = own_end?;
        // Figures that stop a year before the rest of the file are still the latest of their kind.
        let end = file_end
            .filter(|end| end.0 - own_end.0 < 12)
            .unwrap_or(own_end);
        let (present, missing): (Vec<_>, Vec<_>) = end
            .year_up_to()
            .partition(|month| self.months.contains_key(month));
        interview.note(message!(
            "history.months_used",
            first = present[0].name(),
            last = own_end.name()
        ));
        if !missing.is_empty() {
            interview.warn(message!(
                "history.missing_months",
                component = self.name,
                months = names(missing),
                count = present.len()
            ));
        }
        let mut sums = BTreeMap::<Group, (f64, Vec<Month>)>::new();
        for month in &present {
            for (group, units) in &self.months[month] {
                let (sum, months) = sums.entry(*group).or_default();
                *sum += units;
                months.push(*month);
            }
        }
        let details: BTreeSet<_> = sums.keys().map(|group| group.detail()).collect();
        let mut units = ByGroup::new();
        for (group, (sum, months)) in sums {
            let lacking: Vec<_> = present
                .iter()
                .copied()
                .filter(|month| !months.contains(month))
                .collect();
            let has_gaps = is_monthly
                && details.len() == 1
                && !lacking.is_empty()
                && sum >= SELDOM_ZERO * months.len() as f64;
            if has_gaps {
                let product = message!(
                    "report.product",
                    component = self.name,
                    group = group.name()
                );
                interview.warn(message!(
                    "history.missing_months",
                    component = product,
                    months = names(lacking),
                    count = months.len()
                ));
            }
            units.insert(
                group,
                sum * 12.0
                    / if has_gaps {
                        months.len()
                    } else {
                        present.len()
                    } as f64,
            );
        }
        let bar = |(month, units): (&Month, &ByGroup)| Bar {
            year: month.year(),
            month: Some(month.number()),
            units: units.values().fold(0.0, |sum, units| sum + units),
            counted: present.contains(month),
        };
        Some((units, self.months.iter().map(bar).collect()))
    }

    /// Yearly figures do not show whether their last year is over.
    fn check_years(&self, latest: i32, interview: &mut Interview) {
        let total = |year| Some(self.years.get(&year)?.values().sum::<f64>());
        if total(latest)
            .zip(total(latest - 1))
            .is_some_and(|(last, before)| last < SUSPECT_FALL * before)
        {
            interview.warn(message!(
                "history.low_year",
                component = self.name,
                year = latest.to_string()
            ));
        }
    }

    /// The least and greatest ratio of one complete calendar year to the one before.
    fn range(&self) -> Option<(f64, f64)> {
        let mut years: BTreeMap<i32, (usize, f64)> = BTreeMap::new();
        for (month, units) in &self.months {
            let (count, sum) = years.entry(month.year()).or_default();
            *count += 1;
            *sum += units.values().sum::<f64>();
        }
        years.extend(
            self.years
                .iter()
                .map(|(year, units)| (*year, (12, units.values().sum()))),
        );
        years.retain(|_, (count, sum)| *count == 12 && *sum > 0.0);
        let ratios = years
            .iter()
            .filter_map(|(year, (_, sum))| Some(sum / years.get(&(year - 1))?.1));
        let ratios: Vec<_> = ratios.collect();
        let widen = |(low, high): (f64, f64), ratio: &f64| (low.min(*ratio), high.max(*ratio));
        (years.len() >= 3 && !ratios.is_empty()).then(|| ratios.iter().fold((0.95, 1.05), widen))
    }
}

/// Units by the component's own types. What the file leaves open is split by the donor shares.
fn by_type(
    case: &Case,
    component: &Component,
    units: &ByGroup,
    scale: f64,
    interview: &mut Interview,
) -> Vec<(String, f64)> {
    let typing = component.typed_by;
    if typing == Typing::None || units.keys().all(|group| group.detail() == 0) {
        return Vec::new();
    }
    let mut types: Vec<_> = typing
        .types()
        .iter()
        .map(|name| ((*name).to_owned(), 0.0))
        .collect();
    for (group, units) in units {
        let fits = |name: &&str| {
            group.abo.is_none_or(|abo| abo == Typing::Abo.type_of(name))
                && group.rh.is_none_or(|rh| name.ends_with(rh))
        };
        let mut shares: Vec<_> = GROUPS
            .into_iter()
            .filter(fits)
            .map(|name| (name, case.share_of(Typing::AboRh, name)))
            .collect();
        if shares
            .iter()
            .any(|(name, _)| typing.type_of(name) != typing.type_of(shares[0].0))
        {
            interview.note(message!(
                "history.split_by_shares",
                component = &component.name
            ));
        }
        if shares.iter().all(|(_, share)| *share == 0.0) {
            // No donor has this ABO group, so its Rh is split as that of all donors is.
            for (name, share) in &mut shares {
                *share = case
                    .share_of(Typing::Rh, Typing::Rh.type_of(name))
                    .max(f64::MIN_POSITIVE);
            }
        }
        let all: f64 = shares.iter().map(|(_, share)| share).sum();
        for (name, sum) in &mut types {
            let own = shares
                .iter()
                .filter(|(group, _)| typing.type_of(group) == name);
            *sum += own.fold(0.0, |sum, (_, share)| sum + share) / all * units * scale;
        }
    }
    let absent: Vec<_> = types
        .iter()
        .filter(|(_, units)| *units == 0.0)
        .map(|(name, _)| name)
        .collect();
    if !absent.is_empty() {
        interview.note(message!(
            "history.absent_types",
            component = &component.name,
            types = absent
        ));
    }
    types
}

//! Estimates each component's most likely demand, and its range, from its figures.

use super::months::{self, Month, names};
use crate::case::{Component, GROUPS, Typing};
use crate::files::history::counting::mapping::Figure;
use crate::files::history::layout::date_columns::is_gregorian;
use crate::files::history::questions::{reading::Bar, reading::Day, reading::Update};
use crate::files::table::{Group, MappingBuilder, PartialDate};
use crate::files::table::{Table, Topic};
use crate::text::Argument;
use std::{collections::BTreeMap, collections::BTreeSet, ops::RangeInclusive};

/// A group with this many units a month is seldom 0, so a month without it is taken as missing.
const SELDOM_ZERO: f64 = 10.0;

/// A year with less than this share of the one before may be only part of a year.
const SUSPECT_FALL: f64 = 0.7;

/// The user is asked about a year whose ratio to the one before is outside these.
const LIKELY_RATIOS: RangeInclusive<f64> = 0.5..=2.0;

type ByGroup = BTreeMap<Group, f64>;
/// A year's units, and the bars for a chart.
type Latest = Option<(ByGroup, Vec<Bar>)>;

fn total(units: &ByGroup) -> f64 {
    units.values().fold(0.0, |sum, units| sum + units)
}

#[derive(Default)]
struct Series {
    days: BTreeMap<PartialDate, ByGroup>,
    /// Only complete months are kept.
    months: BTreeMap<Month, ByGroup>,
    /// The years that the file gives as one figure.
    years: BTreeMap<i32, ByGroup>,
    has_counts: bool,
}

pub fn updates(figures: &[Figure], tables: &[Table], builder: &mut MappingBuilder) -> Vec<Update> {
    let case = builder.labels.case;
    let complete = months::complete(figures, builder);
    let is_gregorian = tables.iter().all(is_gregorian);
    if !is_gregorian {
        builder.note(message!("history.other_calendar"));
    }
    let mut all = BTreeMap::<_, Series>::new();
    for figure in figures {
        let series = all.entry(figure.meaning.component).or_default();
        series.add(figure, &complete);
    }
    let file_days = BTreeSet::from_iter(all.values().flat_map(|own| own.days.keys().copied()));
    let file_years = BTreeSet::from_iter(all.values().flat_map(|own| own.years.keys().copied()));
    let (mut updates, mut unmentioned, mut without_range) = (Vec::new(), Vec::new(), Vec::new());
    for (index, component) in case.components.iter().enumerate() {
        let name = &component.name;
        let Some(mut series) = all.remove(&Some(index)) else {
            unmentioned.push(name);
            continue;
        };
        let months = file_days.iter().filter_map(|&when| Month::of(when));
        let days = months.filter(|own| series.months.contains_key(own)).count();
        // In a list of issues, a month without a row for some component had none of it.
        if !series.has_counts || (!series.days.is_empty() && 10 * series.days.len() < 9 * days) {
            for &month in &complete {
                series.months.entry(month).or_default();
            }
        }
        let is_lacking = |year: &&i32| !series.years.contains_key(year);
        let years = Vec::from_iter(file_years.iter().filter(is_lacking).map(i32::to_string));
        if series.months.is_empty() && !series.years.is_empty() && !years.is_empty() {
            let warning = message!("history.missing_years", component = name, years = years);
            builder.warn(warning);
        }
        series.question_leaps(name, builder);
        let latest = series.latest_year(name, builder);
        let latest = latest.or_else(|| series.latest_months(name, complete.last()?, builder));
        let Some((mut units, bars)) = latest else {
            builder.error(message!("history.no_complete_month", component = name));
            continue;
        };
        let share = case.period_days / 365.0;
        (units.values_mut()).for_each(|own| *own = own.max(0.0) * share);
        without_range.extend(series.range().is_none().then_some(name));
        let days = series.days.iter().flat_map(|(when, groups)| {
            groups.iter().map(|(group, &units)| Day {
                date: when.iso(),
                group: group.name(),
                units: units.max(0.0),
            })
        });
        updates.push(Update {
            component: component.id.clone(),
            total: total(&units),
            by_type: by_type(component, &units, builder),
            range: series.range(),
            series: bars,
            days: days.filter(|_| is_gregorian).collect(),
            is_gregorian,
        });
    }
    if !without_range.is_empty() {
        builder.note(message!("history.range_kept", components = without_range));
    }
    if !unmentioned.is_empty() {
        builder.note(message!("history.unmentioned", components = unmentioned));
    }
    if case.period_days != 365.0 {
        let note = message!("history.scaled_to_period", days = case.period_days);
        builder.note(note);
    }
    updates
}

impl Series {
    fn add(&mut self, figure: &Figure, complete: &BTreeSet<Month>) {
        let (when, months) = (figure.meaning.when, months::spanned(figure.meaning.when));
        let share = figure.units / months.len().max(1) as f64;
        let add = |units: &mut ByGroup| *units.entry(figure.meaning.group).or_default() += share;
        match when.year {
            Some(year) if when.month.is_none() => add(self.years.entry(year).or_default()),
            _ if when.day.is_some() => add(self.days.entry(when).or_default()),
            _ => {}
        }
        for month in months.filter(|month| complete.contains(month)) {
            add(self.months.entry(month).or_default());
        }
        self.has_counts |= !figure.is_one_unit;
    }

    /// The units of the latest yearly figure, unless months come after it, and the bars for a chart.
    fn latest_year(&self, name: &str, builder: &mut MappingBuilder) -> Latest {
        let (&latest, units) = self.years.last_key_value()?;
        (self.months.keys().all(|own| own.year() < latest)).then_some(())?;
        let year = latest.to_string();
        let note = message!("history.year_used", component = name, year = &year);
        builder.note(note);
        // Yearly figures do not show whether their last year is over.
        if total(units) < SUSPECT_FALL * self.years.get(&(latest - 1)).map_or(0.0, total) {
            builder.warn(message!("history.low_year", component = name, year = year));
        }
        let bar = |(&year, units)| Bar {
            year,
            month: None,
            units: total(units),
            counted: year == latest,
        };
        Some((units.clone(), self.years.iter().map(bar).collect()))
    }

    /// The yearly units from the latest twelve months, and the bars for a chart.
    fn latest_months(&self, name: &str, file_end: &Month, builder: &mut MappingBuilder) -> Latest {
        let own_end = self.months.keys().next_back()?;
        // A component whose figures stop a year before the file ends uses its own last twelve months.
        let is_recent = file_end.0 - own_end.0 < 12;
        let year = if is_recent { file_end } else { own_end }.year_up_to();
        let (present, missing): (Vec<_>, Vec<_>) =
            year.partition(|own| self.months.contains_key(own));
        let (first, last) = (present[0].name(), own_end.name());
        builder.note(message!("history.months_used", first = first, last = last));
        let mut warn = |product: Argument, missing: Vec<Month>, count: usize| {
            let warning = message!("history.missing_months", component = product, count = count);
            builder.warn(warning.with("months", names(missing)));
        };
        if !missing.is_empty() {
            warn(name.into(), missing, present.len());
        }
        let mut units = ByGroup::new();
        for (group, own) in present.iter().flat_map(|month| &self.months[month]) {
            *units.entry(*group).or_default() += own;
        }
        let details: BTreeSet<_> = units.keys().map(|group| group.detail()).collect();
        let may_have_gaps = self.days.is_empty() && self.has_counts && details.len() == 1;
        for (group, sum) in &mut units {
            let mut lacking = present.clone();
            lacking.retain(|month| !self.months[month].contains_key(group));
            let mut count = present.len() - lacking.len();
            if may_have_gaps && !lacking.is_empty() && *sum >= SELDOM_ZERO * count as f64 {
                let product = message!("report.product", component = name, group = group.name());
                warn(product.into(), lacking, count);
            } else {
                count = present.len();
            }
            *sum = *sum * 12.0 / count as f64;
        }
        let bar = |(month, units): (&Month, _)| Bar {
            year: month.year(),
            month: Some(month.number()),
            units: total(units),
            counted: present.contains(month),
        };
        Some((units, self.months.iter().map(bar).collect()))
    }

    /// The units of each complete calendar year, if there are enough of them for a range.
    fn whole_years(&self) -> BTreeMap<i32, f64> {
        let sum = |year: i32| -> Option<f64> {
            let months = Month(12 * year + 11).year_up_to();
            let by_month = months.map(|own| self.months.get(&own).map(total)).sum();
            self.years.get(&year).map(total).or(by_month)
        };
        let years = self.months.keys().map(|own| own.year());
        let years = years.chain(self.years.keys().copied());
        let mut sums = BTreeMap::from_iter(years.filter_map(|year| Some((year, sum(year)?))));
        sums.retain(|_, sum| *sum > 0.0);
        Some(sums).filter(|own| own.len() >= 3).unwrap_or_default()
    }

    fn question_leaps(&mut self, name: &str, builder: &mut MappingBuilder) {
        let years = self.whole_years();
        let mut sums = Vec::from_iter(years.values().copied());
        sums.sort_by(f64::total_cmp);
        let oddness = |year: i32| (years[&year] / sums[sums.len() / 2]).ln().abs();
        for (year, ratio) in ratios(&years).filter(|own| !LIKELY_RATIOS.contains(&own.1)) {
            let odd = year - i32::from(oddness(year - 1) >= oddness(year));
            let (year, text) = (year.to_string(), odd.to_string());
            let prompt = message!(
                "history.ask.leap",
                component = name,
                year = year,
                odd = &text
            );
            let prompt = prompt.with("ratio", Argument::Percent(ratio));
            if builder.is_told("ignore", Topic::Date(text), prompt) {
                self.years.remove(&odd);
                self.months.retain(|month, _| month.year() != odd);
            }
        }
    }

    /// The least and greatest ratio of one complete calendar year to the one before.
    fn range(&self) -> Option<(f64, f64)> {
        let widen = |(low, high): (f64, f64), (_, ratio)| (low.min(ratio), high.max(ratio));
        let years = self.whole_years();
        ratios(&years).next()?;
        Some(ratios(&years).fold((0.95, 1.05), widen))
    }
}

/// Each year that follows another, with its ratio to that one.
fn ratios(years: &BTreeMap<i32, f64>) -> impl Iterator<Item = (i32, f64)> {
    let ratio = |(&year, own): (&i32, &f64)| Some((year, own / years.get(&(year - 1))?));
    years.iter().filter_map(ratio)
}

/// Splits units by the component's types. Where the file gives no type, the donor shares apply.
fn by_type(item: &Component, units: &ByGroup, builder: &mut MappingBuilder) -> Vec<(String, f64)> {
    let (case, typing, name) = (builder.labels.case, item.typed_by, &item.name);
    if typing == Typing::None || units.keys().all(|group| group.detail() == 0) {
        return Vec::new();
    }
    let mut types = Vec::from_iter(typing.types().iter().map(|own| (own.to_string(), 0.0)));
    for (group, units) in units {
        let mut fitting = GROUPS.to_vec();
        fitting.retain(|own| group.abo.is_none_or(|abo| abo == Typing::Abo.type_of(own)));
        fitting.retain(|own| group.rh.is_none_or(|rh| own.ends_with(rh)));
        let types_of = BTreeSet::from_iter(fitting.iter().map(|own| typing.type_of(own)));
        if types_of.len() > 1 {
            builder.note(message!("history.split_by_shares", component = name));
        }
        // Where no donor has this ABO group, it is split by the Rh shares of all donors.
        let of_group = |own: &&str| case.share_of(Typing::AboRh, own);
        let of_rh = |own: &&str| case.share_of(Typing::Rh, Typing::Rh.type_of(own));
        let share = |own: &&str| match fitting.iter().any(|own| of_group(own) > 0.0) {
            true => of_group(own),
            false => of_rh(own).max(f64::MIN_POSITIVE),
        };
        let all: f64 = fitting.iter().map(share).sum();
        for (name, sum) in &mut types {
            let own = fitting.iter().filter(|own| typing.type_of(own) == name);
            *sum += own.map(share).sum::<f64>() / all * units;
        }
    }
    let absent = Vec::from_iter(types.iter().filter(|own| own.1 == 0.0).map(|own| &own.0));
    if !absent.is_empty() {
        let note = message!("history.absent_types", component = name, types = absent);
        builder.note(note);
    }
    types
}

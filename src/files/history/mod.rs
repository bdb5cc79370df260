//! Demand from a file of units issued. `docs/formats.md` gives the rules.
//!
//! The reader finds the tables, gives each column a role, and gives each figure the date,
//! component and group that stand around it. It then drops totals and adds up the months.

mod cells;
mod columns;
mod conventions;
mod dates;
mod demand;
mod entries;
mod facts;
mod interview;
mod labels;
mod layout;
mod months;
mod reader;
mod reading;
mod roles;
mod sheets;
#[cfg(test)]
mod tests;
mod titles;
mod totals;
mod vocabulary;

pub use reading::{Alternative, Answers, Bar, Decision, Reading, Topic, Update};

use super::{numbers::Decimal, sheet::Sheet};
use crate::case::{Case, Place};
use conventions::Layout;
use dates::Style;
use facts::Entry;
use interview::Interview;
use labels::Labels;
use reader::Reader;

/// Reads as far as the answers allow. The case must have donor shares.
pub(super) fn read(sheets: &[Sheet], case: &Case, answers: &Answers) -> Reading {
    let labels = Labels::new(case);
    let mut interview = Interview::new(&labels, answers);
    let layouts = sheets::layouts(sheets, &mut interview);
    if interview.is_stuck() {
        return interview.reading;
    }
    let decimal = conventions::decimal(&layouts, &mut interview);
    let styles = conventions::date_styles(&layouts, &mut interview);
    let attempt = |style: &Style| {
        let mut interview = interview.clone();
        let entries = entries(&layouts, *style, decimal, &mut interview);
        if !interview.is_stuck() {
            interview.reading.updates = demand::updates(&entries, &mut interview);
        }
        interview
    };
    let mut attempts: Vec<_> = styles.possible.iter().map(attempt).collect();
    let outcome = |attempt: &Interview| {
        let updates = attempt.reading.updates.iter();
        let figures = updates.map(|update| Update {
            series: Vec::new(),
            ..update.clone()
        });
        figures.collect::<Vec<_>>()
    };
    let first = outcome(&attempts[0]);
    let all_agree = attempts[1..]
        .iter()
        .all(|other| !first.is_empty() && outcome(other) == first);
    let mut settled = attempts.swap_remove(0);
    if !all_agree {
        // What one order made of the dates may be wrong, but its questions on labels stand.
        settled.reading.summary = interview.reading.summary;
        settled.reading.problems = interview.reading.problems;
    }
    styles.decide(all_agree.then_some(styles.possible[0].order), &mut settled);
    if settled.is_stuck() {
        settled.reading.updates.clear();
    }
    settled.reading
}

/// Every figure that counts, each with a date and a component.
fn entries(
    layouts: &[Layout],
    style: Style,
    decimal: Decimal,
    interview: &mut Interview,
) -> Vec<Entry> {
    let mut entries = Vec::new();
    let mut titled = None;
    for (source, layout) in layouts.iter().enumerate() {
        if titles::is_left_out(&layout.0, interview) {
            continue;
        }
        let mut context = titles::context(&layout.0, style, interview.labels);
        // The title of a lone table only suggests its component, which the user may correct.
        if layouts.len() == 1 && !sheets::has_sections(layout, interview.labels) {
            titled = context.component.take();
        }
        let reader = Reader::new(layout, style, decimal, interview);
        let mut own = entries::entries(reader, source, context);
        titles::complete_years(&layout.0, &mut own);
        check_units(&own, interview);
        totals::coarsen(&mut own);
        entries.extend(own);
    }
    name_components(&mut entries, titled, interview);
    if entries.iter().any(|entry| entry.facts.totals == 0) {
        entries.retain(|entry| entry.facts.totals == 0 || !entry.facts.when.is_empty());
    }
    check_dates(&mut entries, layouts, interview);
    if interview.is_stuck() {
        return entries;
    }
    if entries.is_empty() {
        interview.error(Place::Whole, message!("history.no_figures"));
    }
    totals::drop_totals(&mut entries, layouts, interview);
    sheets::ask_of_overlaps(&entries, layouts, interview);
    totals::settle_repeats(&mut entries, layouts, interview);
    entries
}

fn name_components(entries: &mut Vec<Entry>, titled: Option<usize>, interview: &mut Interview) {
    if entries.iter().any(|entry| entry.facts.component.is_some()) {
        entries.retain(|entry| entry.facts.component.is_some() || entry.facts.totals == 0);
    }
    if entries.iter().all(|entry| entry.facts.component.is_some()) {
        return;
    }
    let components = &interview.labels.case.components;
    let suggested = titled.or((components.len() == 1).then_some(0));
    let prompt = if entries.iter().any(|entry| entry.facts.component.is_some()) {
        message!("history.ask.some_components")
    } else {
        message!("history.ask.component")
    };
    let suggested = suggested.map(|index| components[index].id.as_str());
    let chosen = interview.decide(
        Topic::Component,
        prompt,
        interview.component_options(),
        suggested,
    );
    let chosen = components
        .iter()
        .position(|item| Some(&item.id) == chosen.as_ref());
    for entry in entries {
        entry.facts.component = entry.facts.component.or(chosen);
    }
}

fn check_dates(entries: &mut Vec<Entry>, layouts: &[Layout], interview: &mut Interview) {
    let has_years = entries.iter().any(|entry| entry.facts.when.year.is_some());
    let is_possible = |entry: &Entry| match entry.facts.when {
        dates::When {
            day: Some(day),
            month: Some(month),
            year,
            ..
        } => day <= dates::days_in(year.unwrap_or(0), month),
        dates::When {
            day, month, year, ..
        } => day.is_none() && (month.is_some() || year.is_some()),
    };
    // A grid of days against months has cells for 30 February, which hold nothing.
    entries.retain(|entry| is_possible(entry) || entry.units > 0.0);
    // "Total January" needs no year among days that have one.
    entries
        .retain(|entry| !(has_years && entry.facts.when.year.is_none() && entry.facts.totals > 0));
    let undated = entries
        .iter()
        .find(|entry| !is_possible(entry) || (has_years && entry.facts.when.year.is_none()));
    if let Some(entry) = undated {
        interview.error(totals::place(entry, layouts), message!("history.undated"));
    }
}

/// One row for each month and product is a table whose figures were not found, not a list of units.
fn check_units(entries: &[Entry], interview: &mut Interview) {
    let mut seen = std::collections::HashSet::new();
    let is_lone = |entry: &Entry| {
        entry.is_one_unit
            && entry.facts.when.day.is_none_or(|day| day == 1)
            && seen.insert(entry.facts)
    };
    if !entries.is_empty() && entries.iter().all(is_lone) {
        interview.error(Place::Whole, message!("history.no_table"));
    }
}

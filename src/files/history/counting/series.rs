//! Checks each series of figures for missing-value codes and running totals.

use super::mapping::Figure;
use crate::files::history::layout::titles;
use crate::files::table::vocabulary::{has, words};
use crate::files::table::{MappingBuilder, Table, Topic, dates::is_year};
use indexmap::IndexMap;

/// The indices of the figures of each product and ward, in order of date.
fn series(figures: &[Figure], tables: &[Table]) -> Vec<Vec<usize>> {
    let mut series = IndexMap::<_, Vec<_>>::new();
    for (at, own) in figures.iter().enumerate().filter(|own| !own.1.is_one_unit) {
        let (when, component, group) = own.meaning.subject();
        let kind = (own.meaning.totals, when.month.is_some());
        let key = (component, group, kind, own.division(tables));
        series.entry(key).or_default().push(at);
    }
    for own in series.values_mut() {
        own.sort_by_key(|&at| figures[at].meaning.when);
    }
    series.into_values().collect()
}

/// Asks about a figure that a note mentions, an outlier of repeated digits, or a huge one.
pub fn question_codes(figures: &[Figure], tables: &[Table], builder: &mut MappingBuilder) {
    let read = |text: String| (words(&text.replace([',', '.'], "")), text.contains('='));
    let notes: Vec<_> = tables.iter().flat_map(titles::around).map(read).collect();
    for own in series(figures, tables) {
        let mut units: Vec<_> = own.iter().map(|&at| figures[at].units).collect();
        units.sort_by(f64::total_cmp);
        let runs: Vec<_> = units.chunk_by(|one, other| one == other).collect();
        // Where the months are similar, one of the latest twelve may have a digit too many.
        let rest = &units[..units.len() - 1];
        let is_typo = |value: f64| {
            let mut latest = own.iter().rev().take(12).map(|&at| figures[at]);
            matches!(rest, &[least, .., most] if least > 20.0 && most < 2.5 * least
                && (0.9 * least..1.1 * most).contains(&(value / 10.0)))
                && latest.any(|own| own.units == value && own.meaning.when.day.is_none())
        };
        for (at, run) in runs.iter().enumerate() {
            let (value, text) = (run[0], run[0].to_string());
            let is_nines =
                value >= 99.0 && text.chars().all(|own| own > '6' && text.starts_with(own));
            let below = runs[..at].last().map_or(f64::MAX, |own| own[0].max(5.0));
            let is_above =
                |times: f64| at + 2 >= runs.len() && units.len() > 2 && value > times * below;
            let is_below = at == 0 && runs.get(1).is_some_and(|own| own[0] > 5.0 * value + 20.0);
            let is_mentioned = |(words, defines): &(Vec<String>, bool)| {
                let is_explained = *defines || (words.len() > 1 && words[0] == text);
                let is_odd = is_nines || is_above(1.8) || (is_below && words.len() > 4);
                words.contains(&text) && (is_odd || (is_explained && !(1.0..99.0).contains(&value)))
            };
            let is_rare = units.len() > 5 && 4 * run.len() < units.len() && below > 5.0;
            if (!is_year(value as i32) && notes.iter().any(is_mentioned))
                || (is_rare && (is_above(20.0) || is_typo(value)))
                || (is_nines && (is_above(1.8) || (value > 999.0 && run.len() > 1)))
            {
                let prompt = message!("history.ask.code", figure = &text);
                builder.ask(Topic::Figure(text), prompt, None);
            }
        }
    }
}

/// Turns running totals into units for each period, once the user has confirmed that they are such.
pub fn settle_running(figures: &mut Vec<Figure>, tables: &[Table], builder: &mut MappingBuilder) {
    let mut all = series(figures, tables);
    let units = |own: &[usize]| Vec::from_iter(own.iter().map(|&at| figures[at].units));
    // A running total falls only where it starts again.
    let falls = |own: &[usize]| units(own).windows(2).filter(|own| own[1] < own[0]).count();
    all.retain(|own| 4 * falls(own) < own.len());
    let when = |at: usize| figures[at].meaning.when;
    let has_dates = |own: &[usize]| own.windows(2).all(|pair| when(pair[0]) != when(pair[1]));
    let is_rising = |own: &&Vec<usize>| {
        when(own[0]).month.is_some() && has_dates(own) && is_running(&units(own))
    };
    let rising = all.iter().find(is_rising);
    let columns = tables.iter().flat_map(Table::counted);
    let names = columns.map(|own| own.name.clone());
    let mut texts = tables.iter().flat_map(titles::around).chain(names);
    let title = texts.find(|text| !all.is_empty() && has(&words(text), "running"));
    let column = |own: &Vec<usize>| tables[figures[own[0]].table].column(figures[own[0]].column);
    let name = title.or(rising.and_then(column).map(|column| column.name.clone()));
    if name.is_none() && !builder.is_answered(&Topic::Running) {
        return;
    }
    let prompt = message!("history.ask.running", name = name.unwrap_or_default());
    if !builder.is_told("yes", Topic::Running, prompt) {
        return;
    }
    for own in &all {
        let before: Vec<_> = own.iter().map(|&at| figures[at]).collect();
        let rises = before.windows(2).map(|pair| pair[1].units - pair[0].units);
        let greatest = rises.fold(0.0, f64::max);
        // The first figure, or one after a gap, holds more than its own period.
        figures[own[0]].meaning.is_left_out =
            before.len() > 1 && before[0].units > 2.0 * greatest + 5.0;
        for (pair, &at) in before.windows(2).zip(&own[1..]) {
            let (last, next, when) = (pair[0].units, pair[1].units, pair[1].meaning.when);
            let base = if next < 0.75 * last { 0.0 } else { last };
            figures[at].units = (next - base).max(0.0);

            figures[at].meaning.is_left_out =
                when.length() == 1 && when.months() - pair[0].meaning.when.months() > 1;
        }
    }
    figures.retain(|own| !own.meaning.is_left_out);
    if figures.is_empty() {
        builder.error(message!("history.running_with_gaps"));
    }
}

/// Whether figures look cumulative: they rise for long, by large or else by uneven steps.
fn is_running(units: &[f64]) -> bool {
    let runs = units.chunk_by(|last, next| next >= last);
    let run = runs.max_by_key(|run| run.len()).unwrap_or_default();
    let mut steps: Vec<_> = run.windows(2).map(|pair| pair[1] - pair[0]).collect();
    steps.sort_by(f64::total_cmp);
    let Some(&middle) = steps.get(steps.len() / 3).filter(|step| **step >= 3.0) else {
        return false;
    };
    let least = units.len().clamp(4, 6);
    let is_long = run.len() >= if units.len() > 60 { 20 } else { least };
    let is_uneven = run.len() >= 12 && steps[0] > 0.3 * middle && steps[0] < middle;
    is_long && (middle >= 0.45 * run[0] || is_uneven)
}

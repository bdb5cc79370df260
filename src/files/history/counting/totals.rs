//! Drops totals, found by label or by value, so that they are not counted beside their parts.

use super::mapping::Figure;
use crate::case::Problem;
use crate::files::table::{Column, Label, MappingBuilder, Proposal, Role, Table, Topic};
use indexmap::IndexMap;
use std::collections::{BTreeMap, BTreeSet, HashSet};

/// Drops each figure that sums others in the file. A total whose parts are not listed stays.
pub fn drop_totals(figures: &mut Vec<Figure>, tables: &[Table], builder: &mut MappingBuilder) {
    let count = figures.len();
    let parts = figures.iter().filter(|own| own.meaning.totals == 0);
    let detailed: HashSet<_> = parts.map(|own| own.meaning.component).collect();
    figures.retain(|own| {
        !(own.meaning.totals > 0 && own.is_inherited && detailed.contains(&own.meaning.component))
    });
    let mut alike = BTreeMap::<_, Vec<Figure>>::new();
    for figure in figures.drain(..) {
        let (mut when, component, _) = figure.meaning.subject();
        when.fiscal = false;
        alike.entry((component, when)).or_default().push(figure);
    }
    // A figure for a period is a total if the file has shorter periods within it.
    let keys = alike.keys();
    let periods = BTreeSet::from_iter(keys.map(|own| (own.0, own.1.months(), own.1.length())));
    alike.retain(|&(component, when), _| {
        let (first, length) = (when.months(), when.length());
        let mut within = periods.range((component, first, 0)..(component, first + length, 0));
        within.all(|own| own.2 >= length)
    });
    let mut sums: Vec<_> = alike.into_values().map(Sum::new).collect();
    let takes_totals = takes_totals(&sums, tables, builder);
    for own in &mut sums {
        if let Some(total) = own.total.take_if(|_| takes_totals) {
            own.parts = vec![total];
        }
    }
    let differs = |(total, sum): &(Figure, f64)| (total.units - sum).abs() > 0.5 + 0.005 * sum;
    let mut totals = sums.iter().filter_map(|own| Some((own.total?, own.sum)));
    if let Some((total, sum)) = totals.find(differs) {
        let message = message!("history.total_differs", total = total.units, sum = sum);
        builder.report(Problem::warning(total.place(tables), message));
    }
    figures.extend(sums.into_iter().flat_map(|own| own.parts));
    figures.sort_by_key(|own| (own.table, own.record, own.column));
    if figures.len() < count {
        builder.note(message!("history.totals_dropped"));
    }
}

/// The figures of one component and date.
struct Sum {
    parts: Vec<Figure>,
    sum: f64,
    total: Option<Figure>,
}

impl Sum {
    fn new(figures: Vec<Figure>) -> Self {
        let least = figures.iter().map(|own| own.meaning.totals).min();
        let is_part = |own: &Figure| Some(own.meaning.totals) == least;
        let (mut parts, mut totals): (Vec<_>, Vec<_>) = figures.into_iter().partition(is_part);
        drop_unlabelled_totals(&mut parts);
        let has_group = |own: &Figure| own.meaning.group.detail() > 0;
        let grouped = sum(parts.iter().filter(|own| has_group(own)));
        // A figure without a group that far exceeds those with one is their total, whatever its label.
        let is_far = |own: &mut Figure| {
            let is_daily = own.meaning.when.day.is_some();
            !has_group(own) && !is_daily && grouped > 0.0 && own.units > (3.0 * grouped).max(50.0)
        };
        if parts.iter().filter(|own| !has_group(own)).count() == 1 {
            let whole = Vec::from_iter(parts.extract_if(.., is_far));
            totals = if whole.is_empty() { totals } else { whole };
        }
        let total = (totals.len() == 1 && !has_group(&totals[0])).then(|| totals[0]);
        let sum = sum(parts.iter());
        Self { parts, sum, total }
    }
}

fn sum<'a>(figures: impl Iterator<Item = &'a Figure>) -> f64 {
    figures.map(|own| own.units).sum()
}

/// Asks whether to count totals that are well above their parts, as with "of which" rows.
fn takes_totals(sums: &[Sum], tables: &[Table], builder: &mut MappingBuilder) -> bool {
    let mut short = Vec::from_iter(sums.iter().filter_map(|own| Some((own.total?, own))));
    let count = short.len();
    short.retain(|(total, own)| total.units > 1.1 * own.sum + 5.0);
    let Some((total, own)) = short.first() else {
        return false;
    };
    // Rows or columns that are left out may explain the difference.
    let leaves_out = |own: &Column| {
        own.meaning.is_left_out
            || (!own.is_date() && own.values.iter().any(|own| own.meaning.is_left_out))
    };
    let has_rows = (builder.given.keys()).any(|own| matches!(own, Topic::Rows(_)));
    let is_explained = 2 * short.len() < count || tables[total.table].has(leaves_out) || has_rows;
    let is_labelled = short.iter().all(|(total, _)| total.meaning.totals > 0);
    let [whole, part] = [total, &own.parts[0]].map(|own| own.name(tables));
    let prompt = message!("history.ask.totals", whole = whole, part = part);
    let prompt = prompt.with("total", total.units).with("sum", own.sum);
    let proposed = (is_labelled && is_explained).then_some("parts");
    builder.ask(Topic::Totals, prompt, proposed).as_deref() == Some("totals")
}

/// Drops figures with a less specific blood group if they equal the sum of the more specific ones.
fn drop_unlabelled_totals(parts: &mut Vec<Figure>) {
    for detail in [1, 0] {
        let order = |own: &Figure| own.meaning.group.detail().cmp(&detail);
        let counts = || parts.iter().filter(|own| !own.is_one_unit);
        let coarse = sum(counts().filter(|own| order(own).is_eq()));
        let fine = sum(counts().filter(|own| order(own).is_gt()));
        if fine > 0.0 && (coarse - fine).abs() <= 0.005 * fine {
            parts.retain(|own| order(own).is_ne());
        }
    }
}

/// Leaves out the wards or regions that are the sum of others, such as a country beside its regions.
pub fn drop_sums(figures: &mut Vec<Figure>, tables: &[Table], builder: &mut MappingBuilder) {
    for (at, table) in tables.iter().enumerate().filter(|own| !own.1.is_register()) {
        for column in table.with_role(Role::Division) {
            let mut asked = HashSet::new();
            while asked.len() < 100
                && let Some((id, is_sure)) = find_sum(figures, at, column, &asked)
            {
                asked.insert(id);
                let text = column.label(id);
                let is_answered = builder.is_answered(&Topic::Label(text.clone()));
                let mut label = Label::default();
                label.meaning.is_left_out = true;
                let prompt = message!("history.ask.sum", label = &text, column = &column.name);
                let proposal = match is_sure {
                    true => Proposal::AsWritten,
                    false => Proposal::Ask(prompt),
                };
                if builder.label_as(&text, label, proposal).is_left_out {
                    figures.retain(|own| own.table != at || column.ids[own.record] != id);
                }
                if is_sure && !is_answered {
                    builder.warn(message!("history.sum_left_out", label = text));
                }
            }
        }
    }
}

/// Finds a label whose figures nearly always equal the sum of all the others, or of an adjacent
/// run. It also returns whether the match is too good to be chance.
fn find_sum(
    figures: &[Figure],
    table: usize,
    column: &Column,
    asked: &HashSet<usize>,
) -> Option<(usize, bool)> {
    let mut groups = IndexMap::<_, IndexMap<usize, f64>>::new();
    let is_part = |own: &&Figure| own.table == table && own.meaning.totals == 0;
    for figure in figures.iter().filter(is_part).take(20_000) {
        let group = groups.entry(figure.meaning.subject()).or_default();
        *group.entry(column.ids[figure.record]).or_default() += figure.units;
    }
    // Each label's score is its number of figures, the sums that it equals, and its near misses.
    let mut scores = BTreeMap::<usize, (usize, Vec<u64>, usize)>::new();
    for group in groups.values().filter(|group| group.len() < 500) {
        let units: Vec<_> = group.values().copied().collect();
        let all: f64 = units.iter().sum();
        for (at, (id, &own)) in group.iter().enumerate().filter(|(_, (_, own))| **own > 0.0) {
            let is_sum = |sum: f64| (sum - own).abs() <= 0.001 * own;
            let ends_run = |run: &mut dyn Iterator<Item = &f64>| {
                let mut sum = run.next().copied().unwrap_or(0.0);
                let mut sums = run.map(|units| {
                    sum += units;
                    sum
                });
                sums.find(|sum| *sum >= 0.999 * own).is_some_and(is_sum)
            };
            let score = scores.entry(*id).or_default();
            score.0 += 1;
            if (units.len() > 2 && is_sum(all - own))
                || ends_run(&mut units[at + 1..].iter())
                || ends_run(&mut units[..at].iter().rev())
            {
                score.1.push(own as u64);
            } else if units.len() > 2 && (0.98..1.1).contains(&(own / (all - own))) {
                score.2 += 1;
            }
        }
    }
    scores.into_iter().find_map(|(id, (count, sums, near))| {
        let different: HashSet<_> = sums.iter().copied().collect();
        let is_telling = different.iter().map(|&own| own as f64).sum::<f64>() >= 30.0 || near > 5;
        let is_sure = different.len() > 2 && 10 * sums.len() >= 8 * count;
        (is_telling && 10 * (sums.len() + near) >= 8 * count && !asked.contains(&id))
            .then_some((id, is_sure))
    })
}

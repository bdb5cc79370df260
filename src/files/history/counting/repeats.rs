//! Finds rows and bags that may be listed twice in a table.

use super::mapping::Figure;
use crate::case::Problem;
use crate::files::table::{Column, MappingBuilder, Role, Table, Topic, kinds::is_blank};
use crate::text::Message;
use std::{
    cmp::Reverse,
    collections::{BTreeMap, HashMap, HashSet},
    hash::Hash,
};

/// The index of a figure, and that of a later one which may repeat it.
type Pair = (usize, usize);

/// The suspected repeats, the question about them and the answer to propose.
type Repeats = (Vec<Pair>, Message, Option<&'static str>);

/// Asks whether repeated rows are added, and otherwise keeps the last of each.
pub fn settle(figures: &mut Vec<Figure>, tables: &[Table], builder: &mut MappingBuilder) {
    let mut kept = Vec::with_capacity(figures.len());
    for own in figures.chunk_by(|one, other| one.table == other.table) {
        let (table, mut earlier) = (&tables[own[0].table], HashSet::new());
        let found = bags(own, table).or_else(|| rows(own, tables));
        let found = found.or_else(|| runs(own, table));
        if let Some((pairs, prompt, proposed)) = found.or_else(|| corrections(own, table)) {
            let [first, second] = [own[pairs[0].0], own[pairs[0].1]];
            if second.meaning.when.year.is_none() && !table.is_daily {
                let message = message!("history.no_year");
                return builder.report(Problem::error(second.place(tables), message));
            }
            let [first, second] = [first, second].map(|own| own.line(tables));
            let with_rows = |own: Message| own.with("first", &first).with("second", &second);
            let chosen = builder.ask(Topic::Repeats, with_rows(prompt), proposed);
            match chosen.as_deref() {
                Some("add") => builder.warn(with_rows(message!("history.repeats_added"))),
                _ => earlier.extend(pairs.iter().map(|pair| pair.0)),
            }
        }
        let later = (0..own.len()).filter(|at| !earlier.contains(at));
        kept.extend(later.map(|at| own[at]));
    }
    *figures = kept;
}

fn pairs<K: Eq + Hash>(figures: &[Figure], key: impl Fn(&Figure) -> Option<K>) -> Vec<Pair> {
    let mut last = HashMap::new();
    let pair = |(at, figure)| Some((last.insert(key(figure)?, at)?, at));
    figures.iter().enumerate().filter_map(pair).collect()
}

/// Finds repeated bag numbers. Components may share a donation's number, and years may reuse it.
fn bags(figures: &[Figure], table: &Table) -> Option<Repeats> {
    let is_of_bags = |own: &Column| own.says("item bag_id");
    let ids = table.with_role(Role::Id).filter(|own| own.variety() > 0.45);
    let mut ids: Vec<_> = ids.collect();
    ids.sort_by_key(|own| Reverse((is_of_bags(own), own.cells.len())));
    // A merged file may have been renumbered, so a second id column is checked within each day.
    let first = same_ids(figures, ids.first()?, false);
    let second = ids.get(1).filter(|_| !is_of_bags(ids[0]));
    let many = |own: &Repeats| own.0.len() > 5;
    first.or_else(|| same_ids(figures, second?, true).filter(many))
}

fn same_ids(figures: &[Figure], column: &Column, by_day: bool) -> Option<Repeats> {
    let is_of_bags = !by_day && column.says("item bag_id");
    let id = |own: &Figure| column.ids[own.record];
    let pairs = pairs(figures, |own| {
        let (when, component, group) = own.meaning.subject();
        // Where a row holds several units, only a copy of the whole row is a repeat.
        let count = (by_day || own.units != 1.0).then_some((when, own.units.to_bits(), own.column));
        let group = (!is_of_bags).then_some(group);
        let key = (id(own), component, when.year, group, count);
        (!is_blank(column.cell(own.record))).then_some(key)
    });
    // The bags of one order share its number, and are in adjacent rows.
    let is_apart = |&(one, other): &Pair| {
        let mut between = figures[one..other].iter();
        between.any(|own| id(own) != id(&figures[one]))
    };
    // Orders repeat an id here and there, but where two exports overlap, every row comes twice.
    let (first, last) = (pairs.first()?.0, pairs.last()?.1);
    let is_overlap = pairs.len() > 5 && last - first < (3 * pairs.len()).min(figures.len() / 2);
    let is_repeat = |pair: &&Pair| is_of_bags || is_overlap || is_apart(pair);
    let pair = pairs.iter().find(is_repeat)?;
    let example = column.cell(figures[pair.0].record).excerpt();
    let prompt = message!("history.ask.bags", column = &column.name, example = example);
    Some((pairs, prompt, None))
}

/// Finds repeated rows. A day may have one for each request, but a month or year should have one.
fn rows(figures: &[Figure], tables: &[Table]) -> Option<Repeats> {
    let table = Some(&tables[figures[0].table]).filter(|own| !own.is_register())?;
    let key = |own: &Figure| {
        let labels = table.key(own.record, |column| column.role == Role::Label);
        let place = (own.block, own.column, own.division(tables));
        (own.meaning.subject(), labels, place)
    };
    let pairs = pairs(figures, |own| (own.units > 0.0).then(|| key(own)));
    let is_daily = figures[pairs.first()?.0].meaning.when.day.is_some();
    let is_copy = |own: &Pair| figures[own.0].units == figures[own.1].units;
    let are_copies = pairs.iter().all(is_copy);
    let has = |role| table.has(|own| own.role == role);
    // Small requests are often equal by chance, but whole days' totals are not.
    let are_counts = pairs.iter().any(|own| figures[own.0].units > 9.0);
    let is_varied = figures.iter().any(|own| own.units != figures[0].units);
    let has_total = || {
        let first = key(&figures[pairs[0].0]);
        let alike = figures.iter().filter(|own| key(own) == first);
        let sum: f64 = alike.clone().map(|own| own.units).sum();
        sum > 60.0 && alike.clone().any(|own| 2.0 * own.units == sum)
    };
    let proposed = match () {
        _ if has(Role::Version) => Some("last"),
        _ if is_daily && are_copies && are_counts && is_varied && !has(Role::Id) => None,
        _ if is_daily => return None,
        // A few repeats may be corrections or pasted copies. Many repeats are separate issues.
        _ if 3 * pairs.len() < figures.len() => None,
        _ if has(Role::Id) => return None,
        _ => (!are_copies && !has_total()).then_some("add"),
    };
    Some((pairs, message!("history.ask.repeats"), proposed))
}

/// Finds a few months with a second, similar figure, which may be a correction from another sender.
fn corrections(figures: &[Figure], table: &Table) -> Option<Repeats> {
    (!table.is_daily && !table.is_register()).then_some(())?;
    let labels = |own: &Figure| table.key(own.record, |column| column.role == Role::Label);
    let pairs = pairs(figures, |own| {
        Some((own.meaning, labels(own), own.block, own.column))
    });
    let is_close =
        |own: &Pair| (0.75..1.33).contains(&(figures[own.0].units / figures[own.1].units));
    let are_few = (1..=figures.len() / 5).contains(&pairs.len());
    (are_few && pairs.iter().all(is_close)).then(|| (pairs, message!("history.ask.repeats"), None))
}

/// Finds a run of rows over several days that comes twice, as when exports without ids overlap.
fn runs(figures: &[Figure], table: &Table) -> Option<Repeats> {
    const RUN: usize = 12;
    (table.is_daily && !table.has(|own| own.role == Role::Id)).then_some(())?;
    let row = |own: &Figure| {
        let cells = table.key(own.record, |_| true);
        (cells, own.meaning.when, own.column)
    };
    let rows: Vec<_> = figures.iter().map(row).collect();
    let (mut last, mut pairs) = (HashMap::new(), BTreeMap::new());
    for (at, run) in rows.windows(RUN).enumerate() {
        let first = (run[0].1 != run[RUN - 1].1).then(|| last.insert(run, at));
        if let Some(first) = first.flatten().filter(|first| first + RUN <= at) {
            pairs.extend((0..RUN).map(|step| (first + step, at + step)));
        }
    }
    let pairs = Some(Vec::from_iter(pairs)).filter(|own| !own.is_empty())?;
    Some((pairs, message!("history.ask.repeats"), None))
}

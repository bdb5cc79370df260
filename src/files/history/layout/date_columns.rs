//! Which columns date a table's rows, and which only tell the time or the day of the week.

use super::titles;
use crate::files::sheet::Cell;
use crate::files::table::dates::{Order, Part, Style, is_year};
use crate::files::table::kinds::{self, has_digits, is_date, number};
use crate::files::table::vocabulary::has;
use crate::files::table::vocabulary::{has_place, is_known, words};
use crate::files::table::{Column, LabelQuestion, Labels, PartialDate, Role, Table, Value};
use std::collections::{HashMap, HashSet};

const ORDERS: [Order; 2] = [Order::DayMonthYear, Order::MonthDayYear];

/// A cell's date, where the order of day and month is not yet known.
fn date(column: &Column, cell: &Cell, order: Order) -> Option<PartialDate> {
    let Role::Date(part) = column.role else {
        return None;
    };
    kinds::date(cell, part, Style(order, column.cells.len() > 150))
}

fn mostly_has(column: &Column, part: fn(PartialDate) -> bool) -> bool {
    let has = |cell: &Cell, order| date(column, cell, order).is_some_and(part);
    column.mostly(|cell| ORDERS.iter().any(|&order| has(cell, order)))
}

fn has_whole_dates(column: &Column) -> bool {
    mostly_has(column, |when| when.days().is_some())
}

/// Whether a column repeats another's dates, or only ends the months, quarters or years that those begin.
fn is_redundant(one: &Column, other: &Column) -> bool {
    ORDERS.iter().any(|&order| {
        let day = |own: &Column, at| date(own, own.cell(at), order);
        let length = |at| Some(day(one, at)?.until(day(other, at)?)?.length());
        let is_usual = matches!(length(0), Some(1 | 3 | 12)) && one.cells.len() > 3;
        let fits = |at| day(one, at) == day(other, at) || (is_usual && length(at) == length(0));
        (0..one.ids.len()).all(fits)
    })
}

pub fn is_daily(table: &Table) -> bool {
    let is_daily = |column: &Column, order| {
        let date = |cell: &&Cell| date(column, cell, order);
        let days: HashSet<_> = column.sample.iter().flat_map(date).collect();
        days.len() > HashSet::<i32>::from_iter(days.iter().map(|when| when.months())).len()
    };
    table.has(|column| ORDERS.iter().all(|&order| is_daily(column, order)))
}

/// Chooses the date of issue among several dates, such as those of collection and issue. Columns
/// for the year, month or day are then redundant.
pub fn choose(table: &mut Table, labels: &Labels) {
    for at in 0..table.columns.len() {
        if let Some(months) = months_down(&table.columns[at], table) {
            (table.columns[at].role, table.columns[at].months) = (Role::Date(Part::Month), months);
        }
    }
    months_across(table, labels);
    // A column headed as dates is kept even if unreadable, so that each cell gets an error.
    let is_headed = table.has(|own| own.is_date() || !own.months.is_empty())
        || (table.heading_cells()).any(|cell| is_date(cell) || number(cell).is_some());
    let says_date = |own: &&mut Column| {
        own.says("date month") && own.says_only("date month issued") && own.mostly(has_digits)
    };
    if let (Some(column), false) = (table.columns.iter_mut().find(says_date), is_headed) {
        column.role = Role::Date(Part::Whole);
    }
    let is_part = |own: &Column| own.is_date() && own.says("year fiscal month quarter day");
    let has_day = |cell: &Cell| kinds::year(cell).is_none() && has_digits(cell);
    let is_candidate = |own: &Column| own.is_date() && !is_part(own) && own.mostly(has_day);
    let rank = |own: &Column| (own.says("issued"), !own.says("other_flow undone"));
    // A timestamp of data entry is redundant where it always has the row's own date.
    let candidates = Vec::from_iter(table.those(is_candidate));
    if let [first, second] = candidates[..]
        && rank(first) == rank(second)
        && is_redundant(first, second)
    {
        let index = second.index;
        let stamps = table.columns.iter_mut().filter(|own| own.index == index);
        stamps.for_each(|own| own.role = Role::Unused);
    }
    let ranks: Vec<_> = table.those(is_candidate).map(rank).collect();
    let best = ranks.iter().copied().max();
    let is_tied = ranks.iter().filter(|&&own| Some(own) == best).count() > 1;
    let has_months = table.has(|own| is_part(own) && mostly_has(own, |when| when.month.is_some()));
    let has_days =
        table.has(|own| is_candidate(own) && has_whole_dates(own) && own.cells.len() > 40);
    for column in table.columns.iter_mut().filter(|column| column.is_date()) {
        let (name, is_unknown) = (&column.name, !column.words.iter().all(|own| is_known(own)));
        if is_candidate(column) && Some(rank(column)) == best {
            // Beside a column of months, an unknown date may be the day on which each was reported.
            let is_unsure = is_tied || !rank(column).1 || (has_months && is_unknown);
            column.question = is_unsure.then(|| message!("history.ask.date_column", column = name));
        } else if is_candidate(column) || has_days {
            // A date that only some rows have may be the day on which those units were returned.
            let may_undo = (column.says("undone") || is_unknown) && column.blank_share() > 0.3;
            column.question = may_undo.then(|| message!("history.ask.marks", column = name));
            column.role = Role::Unused;
        }
    }
    table.is_daily = is_daily(table);
}

/// Whether a column numbers weeks, and no other tells which months those lie in.
pub fn is_of_weeks(column: &Column, table: &Table, labels: &Labels) -> bool {
    let is_week = |cell: &Cell| labels.of(cell).question == Some(LabelQuestion::Week);
    let is_few = |cell: &Cell| {
        let is_week =
            |own: i32| own <= 53 || is_year(own) || (is_year(own / 100) && own % 100 <= 53);
        let words = words(&cell.to_text());
        words.iter().flat_map(|own| own.parse()).all(is_week)
    };
    let is_coarse = |when: PartialDate| when.year.is_some() || when.month.is_some();
    let is_long = (column.role == Role::Id || column.is_date()) && column.cells.len() > 40;
    let counts_a_year = is_long && column.filled().all(is_few) && !mostly_has(column, is_coarse);
    let is_fine = |when: PartialDate| when.month.or(when.day).is_some();
    let is_finer =
        |own: &Column| own.index != column.index && !own.says("week") && mostly_has(own, is_fine);
    (counts_a_year || column.says("week") || column.mostly(is_week))
        && column.role != Role::Units
        && !has_whole_dates(column)
        && !table.has(is_finer)
}

/// Whether a column only tells the time of day, or the day of the week.
pub fn adds_nothing(column: &Column, table: &Table) -> bool {
    let is_time = |cell: &&Cell| {
        let text = match cell {
            Cell::Number(0.0..1.0) => return true,
            Cell::Number(number) => format!("{number:.2}"),
            _ => cell.to_string(),
        };
        let mut parts = text.split([':', '.', ',', 'h', 'H', ' ']);
        let hours = parts.next().and_then(|own| own.parse::<u8>().ok());
        hours.is_some_and(|own| own <= 24)
            && parts.next().is_some_and(|own| own.len() == 2 && own < "60")
    };
    let is_whole = |cell: &Cell| number(cell).is_some_and(|number| number.fract() == 0.0);
    // Times may be written as 1430. The last two digits of counts would not all be below 60.
    let is_clock = |cell: &&Cell| {
        number(cell).is_some_and(|own| own < 2400.0 && own % 100.0 < 60.0 && own.fract() == 0.0)
    };
    let is_late = |cell: &Cell| number(cell) >= Some(700.0);
    let are_clocks =
        column.cells.len() > 40 && column.sample.iter().all(is_clock) && column.mostly(is_late);
    let follows_weekday = |dates: &Column, order| {
        let day = |at| date(dates, dates.cell(at), order)?.days();
        column.follows(|at| Some((at < 2000).then(|| day(at))?? % 7))
    };
    let is_weekday = || table.has(|own| ORDERS.iter().any(|&order| follows_weekday(own, order)));
    table.is_daily
        && ((column.sample.iter().all(is_time) && !column.mostly(is_whole))
            || are_clocks
            || (column.says_only("date day issued") && column.says("date day"))
            || ((3..=9).contains(&column.cells.len()) && is_weekday()))
}

fn own_year(cell: &Cell) -> Option<i32> {
    kinds::years(&cell.to_text()).next()
}

/// The months of a column in an unknown language.
fn months_down(column: &Column, table: &Table) -> Option<HashMap<String, PartialDate>> {
    let is_named = column.says("month") || column.mostly(|cell| own_year(cell).is_some());
    (is_named && column.cells.len() < 300).then_some(())?;
    let rows = table.records.iter().enumerate().take(5000);
    months_in_turn(rows.map(|(at, row)| {
        let beside = || row.cells.iter().take(column.index).find_map(kinds::year);
        (column.cell(at), own_year(column.cell(at)).or_else(beside))
    }))
}

/// Finds months in an unknown language among the headings, each of which must have its year.
fn months_across(table: &mut Table, labels: &Labels) {
    let cells = table.heading_cells().map(|cell| (cell, own_year(cell)));
    let cells = Vec::from_iter(cells.filter(|own| own.1.is_some()));
    // Hospitals and products may be headed with their year too.
    let are_months = cells.iter().all(|own| {
        labels.of(own.0).meaning.component.is_none() && !has_place(&kinds::words_of(own.0))
    });
    let mut months = months_in_turn(cells.into_iter().filter(|_| are_months)).unwrap_or_default();
    for column in &mut table.columns {
        let texts = column.headings.iter().map(|own| own.1.to_string());
        let named = texts.flat_map(|own| months.remove_entry(&own));
        column.months.extend(named);
    }
}

/// Reads a cycle of twelve names as months. January is the one at which the year changes, or else
/// the first.
fn months_in_turn<'a>(
    cells: impl Iterator<Item = (&'a Cell, Option<i32>)>,
) -> Option<HashMap<String, PartialDate>> {
    let mut turns = indexmap::IndexMap::new();
    for (cell, year) in cells {
        turns.insert((cell.to_text().replace(char::is_numeric, ""), year), cell);
    }
    turns.retain(|_, cell| !cell.is_empty() && !kinds::is_total(cell));
    let is_readable = |cell: &&Cell| is_date(cell) || number(cell).is_some();
    (!turns.values().all(is_readable)).then_some(())?;
    let (names, years): (Vec<_>, Vec<_>) = turns.keys().map(|own| (&own.0, own.1)).unzip();
    let is_cycle = names.starts_with(names.get(12..)?);
    (is_cycle && HashSet::<&&String>::from_iter(&names).len() == 12).then_some(())?;
    let turn = years.iter().position(|own| *own != years[0]).unwrap_or(0);
    let months = turns.values().enumerate().map(|(at, cell)| {
        let step = (at as i32 - turn as i32).rem_euclid(12);
        let is_falling = years[turn] < years[0];
        let month = if is_falling { 12 - step } else { step + 1 };
        let when = PartialDate::new(own_year(cell), Some(month), None)?;
        Some((cell.to_string(), when))
    });
    months.collect()
}

/// Months that are known only by their order, and years such as Nepal's 2081, may be of another calendar.
pub fn is_gregorian(table: &Table) -> bool {
    let is_late = |own: &Value| own.meaning.when.year > Some(2069);
    let names = table.those(|own| own.is_date()).map(|own| own.name.clone());
    let mut texts = titles::around(table).into_iter().chain(names);
    !table.has(|own| !own.months.is_empty() || own.values.iter().any(is_late))
        && !texts.any(|text| has(&words(&text.replace('.', "")), "other_calendar"))
}

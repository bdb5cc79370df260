//! Which of a table's rows are left out, and which repeat the cells above them.

use crate::case::Problem;
use crate::files::sheet::{Cell, Row, Sheet};
use crate::files::table::kinds::{has_digits, is_blank, is_date, is_number, words_of};
use crate::files::table::vocabulary::{all, words};
use crate::files::table::{Column, MappingBuilder, Role, State, Table, Topic};
use std::ops::RangeInclusive;

/// The topic for the rows of a sheet with these numbers.
pub fn topic(sheet: &Sheet, numbers: &str) -> Topic {
    let named = sheet.name.as_ref().map(|name| format!("{name}!{numbers}"));
    Topic::Rows(named.unwrap_or(numbers.to_owned()))
}

/// The numbers of the rows that a topic's name gives, if they are on this sheet.
fn numbers(name: &str, sheet: &Sheet) -> Option<RangeInclusive<usize>> {
    let (own, numbers) = name.rsplit_once('!').unwrap_or(("", name));
    let (first, last) = numbers.split_once('-').unwrap_or((numbers, numbers));
    let is_here = own.is_empty() || Some(own) == sheet.name.as_deref();
    is_here.then_some(first.parse().ok()?..=last.parse().ok()?)
}

/// Drops the rows that only give percentages, and writes an accountant's `(21)` or `21-` as `-21`.
pub fn tidy(sheet: &mut Sheet) {
    let is_share = |text: &str| text.ends_with('%') && !text.contains(char::is_alphabetic);
    sheet.rows.retain(|row| {
        let figures = Vec::from_iter(row.cells.iter().filter(|own| has_digits(own)));
        figures.is_empty() || !figures.iter().all(|own| is_share(&own.to_text()))
    });
    let negative = |cell: &Cell| {
        let (text, bare) = (cell.text()?, cell.text()?.strip_prefix('('));
        let digits = bare.map_or(text.strip_suffix('-'), |own| own.strip_suffix(')'))?;
        let is_count = digits
            .parse::<u16>()
            .is_ok_and(|own| (1..1900).contains(&own));
        is_count.then(|| Cell::Text(format!("-{digits}")))
    };
    for row in &mut sheet.rows {
        // A form may number its columns in brackets, in a row with no date or figure.
        for at in 0..row.cells.len() {
            let is_record = |_: &Cell| row.cells.iter().any(|own| is_date(own) || is_number(own));
            if let Some(cell) = negative(&row.cells[at]).filter(is_record) {
                row.cells[at] = cell;
            }
        }
    }
}

/// Leaves out rows that are excluded or undated, and fills empty dates and labels from above.
pub fn settle(table: &mut Table, builder: &mut MappingBuilder) {
    let is_mark = |cell: &Cell| !is_blank(cell) && !all(&words(&cell.to_string()), "no nil");
    let marks = table.with_role(Role::Exclusion);
    let mut left_out = Vec::from_iter(marks.flat_map(|own| own.records_where(is_mark)));
    left_out.extend(undated(table, builder));
    for at in left_out {
        table.states[at] = State::LeftOut;
    }
    fill_down(table, builder);
    for topic in builder.given.keys() {
        let Topic::Rows(name) = topic else { continue };
        let Some(numbers) = numbers(name, table.sheet) else {
            continue;
        };
        let rows = table.records.iter().zip(&mut table.states);
        for (_, state) in rows.filter(|(row, _)| numbers.contains(&row.number)) {
            let prompt = message!("history.ask.rows", rows = name);
            match builder.ask(topic.clone(), prompt, None).as_deref() {
                Some("ignore") => *state = State::LeftOut,
                // The totals within a range of rows are still dropped, so that they do not count twice.
                _ if numbers.start() < numbers.end() => {}
                _ => *state = State::Forced,
            }
        }
    }
}

/// Finds a register's undated bags, which were not issued. A ledger writes each date only once.
fn undated(table: &Table, builder: &mut MappingBuilder) -> Vec<usize> {
    let dates: Vec<_> = table.those(|own| own.is_date()).collect();
    let ([dates], true) = (&dates[..], table.is_daily) else {
        return Vec::new();
    };
    let is_repeat = |pair: &&[usize]| pair[0] > 0 && pair[0] == pair[1];
    let repeats = dates.ids.windows(2).filter(is_repeat).count();
    let is_ledger = 20 * repeats < dates.ids.len() || !table.is_register();
    let undated = dates.records_where(|cell| is_blank(cell) && !(is_ledger && cell.is_empty()));
    if let Some(&first) = undated.first() {
        let message = message!("history.no_date", count = undated.len());
        builder.report(Problem::warning(table.place(first, dates.index), message));
    }
    undated
}

/// As in a pivot table, the empty cells before the first filled one repeat those above.
fn fill_down(table: &mut Table, builder: &mut MappingBuilder) {
    let is_register = table.is_register();
    let columns = table.columns.iter_mut();
    let (mut keys, others): (Vec<_>, Vec<_>) = columns.partition(|own| own.is_key());
    let is_placed = |at: usize| {
        let mut divisions = others.iter().filter(|own| own.role == Role::Division);
        divisions.any(|own| own.ids[at] > 0)
    };
    let mut above = vec![0; keys.len()];
    for section in &table.sections {
        let title = section.titles.last().and_then(|row| row.filled().next());
        let is_under_title = |key: &&mut Column| title.is_some_and(|own| own.0 == key.index);
        if let Some(key) = keys.iter().position(is_under_title) {
            above[key..].fill(0);
        }
        for at in section.records.clone() {
            let is_listed = is_register && table.records[at].filled().nth(1).is_some();
            let first = keys.iter().position(|key| key.ids[at] > 0);
            let first =
                first.or((is_listed || (!is_register && is_placed(at))).then_some(keys.len()));
            if first.is_none() && is_register {
                table.states[at] = State::LeftOut;
            }
            let Some(first) = first.filter(|_| table.states[at] != State::LeftOut) else {
                continue;
            };
            for (position, key) in keys.iter_mut().enumerate() {
                if position < first {
                    key.ids[at] = above[position];
                    table.states[at] = table.states[at].max(State::FilledDown);
                }
                above[position] = key.ids[at];
            }
            if first > 0 && above[0] > 0 {
                builder.note(message!("history.filled_down"));
            }
        }
    }
}

/// Leaves out a row with no date or label, or with a word for its date, if it sums the rows above.
/// It also reports any figure that is merged across cells.
pub fn check_figures(table: &mut Table, builder: &mut MappingBuilder) {
    let keys: Vec<_> = table.columns.iter().filter(|own| own.is_key()).collect();
    let counted: Vec<_> = table.counted().collect();
    // In a list of issues, an empty count may have meant one unit.
    let is_list = table.is_daily && keys.len() > 1 && table.columns.len() > keys.len() + 1;
    // For each column, this holds the sum since the last subtotal and the sum of all rows.
    let mut sums = vec![[0.0; 2]; counted.len()];
    let mut totals = Vec::new();
    for at in (0..table.records.len()).filter(|&at| table.states[at] != State::LeftOut) {
        let is_bare = !keys.is_empty()
            && keys.iter().all(|key| key.ids[at] == 0)
            && table.states[at] == State::Plain;
        let is_word = |cell: &Cell| !has_digits(cell) && !words_of(cell).is_empty();
        let is_worded = |key: &&Column| key.value(at).fault.is_some() && is_word(key.cell(at));
        let mut meanings = keys.iter().map(|key| key.value(at).meaning);
        let is_part = meanings.all(|own| own.totals == 0 && !own.is_left_out);
        let may_be_sum = is_bare || keys.iter().any(is_worded);
        let mut is_sum = may_be_sum;
        for (column, sums) in counted.iter().zip(&mut sums) {
            let Some(units) = column.value(at).units else {
                if is_list && counted.len() == 1 && is_blank(column.cell(at)) {
                    builder.warn(message!("history.blank_counts", column = &column.name));
                }
                continue;
            };
            let place = || table.place(at, column.index);
            if is_part && column.meaning.totals == 0 && is_shared(table, table.records[at], column)
            {
                builder.report(Problem::error(place(), message!("history.merged_figure")));
            } else if may_be_sum {
                is_sum &= sums.iter().any(|sum| (sum - units).abs() < 0.5);
                sums[0] = 0.0;
                if is_bare && !is_sum {
                    builder.report(Problem::error(place(), message!("history.bare_figure")));
                }
            } else if is_part {
                *sums = sums.map(|sum| sum + units);
            }
        }
        totals.extend((is_bare || (is_sum && !counted.is_empty())).then_some(at));
    }
    for at in totals {
        table.states[at] = State::LeftOut;
    }
}

/// Whether a figure is merged across other rows or columns of the table, and so belongs to none.
fn is_shared(table: &Table, row: &Row, column: &Column) -> bool {
    let Sheet { merged, rows, .. } = table.sheet;
    let lowest = table.headings.last();
    let at = merged.binary_search_by_key(&(row.number, column.index), |own| {
        (own.rows.start, own.columns.start)
    });
    at.is_ok_and(|at| {
        let next = rows.get(rows.partition_point(|own| own.number <= row.number));
        let is_headed = |index| lowest.is_some_and(|own| !own.cell(index).is_empty());
        next.is_some_and(|own| merged[at].rows.contains(&own.number))
            || merged[at].columns.clone().skip(1).take(50).any(is_headed)
    })
}

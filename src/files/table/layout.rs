//! Finds the tables on a sheet: their titles, their rows of headings and their bodies.

use super::dates::{Part, Style};
use super::kinds::{self, is_blank, is_date, is_number, number};
use super::{Labels, Section, State, Table, columns::columns};
use crate::files::sheet::{Cell, Row, Sheet};
use std::ops::Range;

/// Titles and headings are looked for this far down.
const MOST_TOP_ROWS: usize = 60;
const MOST_TABLES: usize = 500;

/// Finds a sheet's tables, from the top down.
pub fn tables<'a>(sheet: &'a Sheet, labels: &Labels) -> Vec<Table<'a>> {
    let mut tables = Vec::new();
    let mut rows = sheet.rows.as_slice();
    while let Some(first) = first_record(rows, labels) {
        let top = heading_rows(&rows[..first], &rows[first], labels);
        let headings = &rows[top.clone()];
        let next = (first + 1..rows.len()).find(|&at| starts_a_table(rows, at, headings, labels));
        let next = next.filter(|_| tables.len() < MOST_TABLES);
        // What follows the last record is a note, or the next table's title.
        let belongs = |&at: &usize| {
            let is_listed = rows[at].filled().count() > 1 && names_a_product(&rows[at], labels);
            let is_last = next.is_none() && (is_listed || sheet.is_merged_into(&rows[at]));
            is_record(rows, at, true, labels) || is_last
        };
        let last = (first..next.unwrap_or(rows.len())).rfind(belongs);
        let (own, rest) = rows.split_at(last.unwrap_or(first) + 1);
        let mut table = Table::new(sheet, &own[..top.start], headings, &own[top.end..]);
        table.notes = if next.is_none() { rest } else { &[] };
        tables.push(table);
        rows = if next.is_none() { &[] } else { rest };
    }
    tables
}

impl<'a> Table<'a> {
    /// A row of one cell is a title for the records below it, and the headings may come again.
    pub fn new(sheet: &'a Sheet, titles: &'a [Row], headings: &'a [Row], body: &'a [Row]) -> Self {
        let starts = body.iter().filter_map(|row| Some(row.filled().next()?.0));
        let left = starts.min().unwrap_or(0);
        let width = body.iter().map(|row| row.cells.len() - left).max();
        let is_title = |row: &Row| {
            let cell = row.cell(row.cells.len() - 1);
            let is_in_pair = width == Some(2) && row.cell(left).is_empty();
            let is_lone = row.filled().nth(1).is_none() && width > Some(1) && !is_in_pair;
            let is_text = || !is_number(cell) || kinds::year(cell).is_some();
            (is_lone && is_text() && !sheet.is_merged_into(row)) || is_among(row, titles)
        };
        let (mut records, mut sections) = (Vec::new(), Vec::new());
        let mut section = Section::default();
        (section.titles, section.has_headings) = (titles.iter().collect(), true);
        for row in body {
            let is_heading = is_among(row, headings);
            if !is_heading && !is_title(row) {
                records.push(row);
                section.records.end = records.len();
                continue;
            }
            if !section.records.is_empty() || (!is_heading && sections.is_empty()) {
                sections.push(std::mem::take(&mut section));
                section.records = records.len()..records.len();
            }
            section.has_headings |= is_heading;
            section.titles.extend((!is_heading).then_some(row));
        }
        sections.push(section);
        Self {
            sheet,
            headings,
            columns: columns(sheet, headings, &records),
            states: vec![State::Plain; records.len()],
            records,
            sections,
            notes: &[],
            is_daily: false,
        }
    }
}

fn is_among(row: &Row, headings: &[Row]) -> bool {
    headings.iter().any(|heading| heading.cells == row.cells)
}

/// Whether a row outside any table still looks like a record.
pub fn is_stray(row: &Row, labels: &Labels) -> bool {
    let is_figure = |cell: &Cell| is_number(cell) && kinds::year(cell).is_none();
    row.cells.iter().any(is_figure) && (is_date(row.cell(0)) || names_a_product(row, labels))
}

/// What the bare numbers of a row stand for, if they run as headings do: years in turn, or the
/// months of a year, or the days of a month.
pub fn heading_run(row: &Row) -> Option<Part> {
    let numbered = || row.cells.iter().filter(|cell| is_number(cell));
    let values: Vec<_> = numbered().filter_map(number).collect();
    let first = *values.first()?;
    let steps_by =
        |fits: &dyn Fn(f64, f64) -> bool| values.windows(2).all(|pair| fits(pair[0], pair[1]));
    if numbered().all(|cell| kinds::year(cell).is_some()) {
        let runs = steps_by(&|last, next| (next - last).abs() <= 2.0 || next == first);
        return runs.then_some(Part::Year);
    }
    // Months may be written as 202501 or 01.2025.
    let month = |cell: &Cell| {
        let when = kinds::date(cell, Part::Whole, Style::default())?;
        when.month.map(|_| when.months())
    };
    let follows = |(last, next)| month(last).is_some_and(|own| Some(own + 1) == month(next));
    if values.len() > 2 && numbered().zip(numbered().skip(1)).all(follows) {
        return Some(Part::Whole);
    }
    let greatest = values.iter().copied().fold(0.0, f64::max);
    let runs = values.contains(&1.0)
        && steps_by(&|last, next| next == last + 1.0 || (next == 1.0 && last == greatest));
    match greatest as usize {
        12 if runs && values.len() >= 12 => Some(Part::Month),
        28..=31 if runs && values.len() >= 28 => Some(Part::Day),
        52 | 53 if runs => Some(Part::Week),
        _ => None,
    }
}

fn is_product(cell: &Cell, labels: &Labels) -> bool {
    cell.text().is_some() && !is_number(cell) && !is_blank(cell) && labels.of(cell).is_product()
}

fn names_a_product(row: &Row, labels: &Labels) -> bool {
    row.cells.iter().any(|cell| is_product(cell, labels))
}

fn has_heading_word(cell: &Cell) -> bool {
    kinds::says(cell, "date year month day component group quantity rh")
}

/// Whether a row is a line such as "Printed:, 2026-01-05".
fn has_key(row: &Row) -> bool {
    let mut texts = row.cells.iter().filter_map(Cell::text);
    texts.any(|text| text.ends_with(':'))
}

/// Whether a row holds figures, or is one unit with its date.
fn is_record(rows: &[Row], at: usize, is_under_headings: bool, labels: &Labels) -> bool {
    let row = &rows[at];
    let neighbours = [rows.get(at + 1), rows[..at].last()];
    let is_lone = |row: &Row| row.filled().count() == 1;
    if is_lone(row) && !neighbours.into_iter().flatten().all(is_lone) {
        return is_under_headings && row.cells.len() > 1 && row.cells.iter().any(is_number);
    }
    // Dates that head columns have figures beneath them, not more dates.
    let is_among_dates = |(column, cell): (usize, &Cell)| {
        // A ledger writes each date once, and leaves the cells beneath it empty.
        let is_ledger = is_under_headings && column == 0 && !row.cells[1..].iter().any(is_date);
        let mut below = rows[at + 1..].iter().take(8).map(|own| own.cell(column));
        let next = below.find(|own| !is_blank(own) || !is_under_headings);
        let is_after =
            is_under_headings && neighbours[1].is_some_and(|own| is_date(own.cell(column)));
        is_date(cell)
            && (next.is_some_and(is_date)
                || is_after
                || (is_ledger && names_a_product(row, labels)))
    };
    // Beside two other groups, a 0 is the group O.
    let group = |cell| labels.of(cell).known()?.group.abo.filter(|&own| own != "O");
    let has_groups = || row.cells.iter().filter_map(group).count() > 1;
    let is_group = |number| number == 0.0 && !is_date(row.cell(0)) && has_groups();
    let is_figure = |cell: &Cell| number(cell).is_some_and(|number| !is_group(number));
    match (row.cells.iter().position(is_figure), heading_run(row)) {
        (Some(_), None) => true,
        (Some(column), Some(_)) => {
            (is_under_headings && (column == 0 || names_a_product(row, labels)))
                || row.cells.iter().any(is_date)
        }
        (None, _) => row.filled().any(is_among_dates),
    }
}

/// The first record that is not a line of a title, such as "Page, 1".
fn first_record(rows: &[Row], labels: &Labels) -> Option<usize> {
    let mut is_under_headings = false;
    let mut records = Vec::new();
    for (at, row) in rows.iter().enumerate().take(MOST_TOP_ROWS) {
        if is_record(rows, at, is_under_headings, labels) {
            records.push(at);
        } else if row.cells.iter().any(has_heading_word) && row.filled().count() > 1 {
            // "Date, 2026-01-05" is a line of a title.
            let has_value = row.cells.iter().any(|own| is_number(own) || is_date(own));
            is_under_headings = !has_value || row.filled().count() > 2;
        }
    }
    let is_titling = |at: usize| {
        let is_telling = |(_, cell)| is_date(cell) || kinds::year(cell).is_some();
        let row = &rows[at];
        let is_bare = !names_a_product(row, labels) && !row.filled().next().is_some_and(is_telling);
        let headings = (0..rows.len().min(at + 8)).find(|&other| is_headings(rows, other, labels));
        has_key(row) || (is_bare && headings > Some(at))
    };
    let first = records.iter().find(|&&at| !is_titling(at));
    first.or(records.first()).copied()
}

/// Whether most of a row's cells are known headings, and it is no record.
fn is_headings(rows: &[Row], at: usize, labels: &Labels) -> bool {
    let is_label =
        |cell: &Cell| !is_blank(cell) && labels.read(&cell.to_string()).question.is_none();
    let is_known =
        |cell: &&Cell| is_number(cell) || is_date(cell) || has_heading_word(cell) || is_label(cell);
    let (row, filled) = (&rows[at], rows[at].filled().count());
    filled > 1
        && !has_key(row)
        && !is_record(rows, at, false, labels)
        && 2 * row.cells.iter().filter(is_known).count() > filled
}

/// Whether a row among the records holds the headings of a new table.
fn starts_a_table(rows: &[Row], at: usize, headings: &[Row], labels: &Labels) -> bool {
    let (above, row, Some(below)) = (&rows[at - 1], &rows[at], rows.get(at + 1)) else {
        return false;
    };
    // The same headings may come again, with another title in their corner.
    let is_restated = |own: &Row| {
        own.cells.len() > 2 && own.cells[1..] == row.cells[1..] && own.cells != row.cells
    };
    let are_headings = || is_date(row.cell(1)) || !names_a_product(row, labels);
    if headings.last().is_some_and(is_restated) && are_headings() {
        return true;
    }
    // Figures can look like years, so a row of numbers must also begin as the headings did.
    let lowest = headings.last().filter(|own| own.cell(0) == row.cell(0));
    let heads = |(column, cell): (usize, &Cell)| {
        // Comparing shapes first is cheap, and rejects nearly every cell of a long file.
        let shape = |cell: &Cell| Some(cell.text()?.bytes().all(|byte| byte.is_ascii_digit()));
        let under = below.cell(column);
        let is_odd = shape(cell) != shape(under) || shape(cell) != shape(above.cell(column));
        (is_odd || cell.text().is_none()) && is_number(under) && !is_number(cell) && !is_blank(cell)
    };
    if is_among(row, headings) || (lowest.is_none() && !row.filled().any(heads)) {
        return false;
    }
    if row.cells.iter().any(is_number) {
        return lowest.and_then(heading_run).and(heading_run(row)).is_some()
            && !names_a_product(row, labels);
    }
    let continues =
        |(column, cell)| is_product(cell, labels) && is_product(above.cell(column), labels);
    row.filled().any(heads)
        && !row.filled().any(continues)
        && !is_record(rows, at, true, labels)
        && is_headings(rows, at, labels)
}

/// Which of the rows above the first record are headings.
fn heading_rows(above: &[Row], record: &Row, labels: &Labels) -> Range<usize> {
    let numbered = record.filled().filter(|(_, cell)| is_number(cell));
    let figures: Vec<_> = numbered.map(|(column, _)| column).collect();
    let covers = |row: &Row| {
        // A dash is Rh negative only beside a plus. Otherwise it marks a column with no unit.
        let has_signs = row.cells.iter().any(|cell| cell.text() == Some("+"));
        let is_heading = |cell: &Cell| !cell.is_empty() && (has_signs || !is_blank(cell));
        let over = figures.iter().map(|&at| row.cell(at));
        let covered = over.filter(|own| is_heading(own)).count();
        let is_lone = row.filled().count() == 1 && record.filled().count() > 1;
        let is_dash = |(_, cell): (usize, &Cell)| is_blank(cell) && !kinds::says(cell, "number");
        2 * covered >= figures.len()
            && (has_signs || !row.filled().any(is_dash))
            && (!is_lone || (covered > 0 && row.cell(0).is_empty()))
    };
    let Some(lowest) = above.iter().rposition(covers) else {
        // There are no headings. The row just above may be a section's title.
        return above.len()..above.len();
    };
    let first = *figures.iter().find(|&&own| own > 0).unwrap_or(&usize::MAX);
    let is_upper_level = |&at: &usize| {
        let (row, below, corner) = (&above[at], &above[at + 1], above[at].cell(0));
        let over = || row.filled().filter(|own| own.0 >= first);
        let is_known = |(_, cell)| kinds::year(cell).is_some() || is_product(cell, labels);
        // Cells merged downward leave the lower row empty beneath them.
        let is_merged_down = below.cell(0).is_empty() && has_heading_word(corner);
        let is_title = corner.text().is_some_and(|text| text.contains(' '))
            && !has_heading_word(corner)
            && !names_a_product(row, labels);
        row.number + 1 == below.number
            && !is_title
            && !has_key(row)
            && (over().count() > 1 || over().any(is_known) || is_merged_down)
    };
    lowest - (0..lowest).rev().take(3).take_while(is_upper_level).count()..lowest + 1
}

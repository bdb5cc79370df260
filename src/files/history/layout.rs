//! Finds the tables on a sheet: their titles, their rows of headings and their bodies.

use super::{
    cells::{self, is_date, number},
    dates::Part,
    labels::Labels,
    vocabulary::{has, words},
};
use crate::files::sheet::{Cell, Row, Sheet};

/// Titles and headings are looked for this far down.
const MOST_TOP_ROWS: usize = 60;
const MOST_TABLES: usize = 500;
const HEADING_WORDS: [&str; 8] = [
    "date",
    "year",
    "month",
    "day",
    "component",
    "group",
    "quantity",
    "rh",
];

pub struct Table<'a> {
    pub sheet: &'a Sheet,
    pub titles: &'a [Row],
    /// From the top down. There may be none.
    pub headings: &'a [Row],
    pub body: &'a [Row],
}

/// The tables, one under another.
pub fn tables<'a>(sheet: &'a Sheet, labels: &Labels) -> Vec<Table<'a>> {
    let mut tables = Vec::new();
    let mut rows = sheet.rows.as_slice();
    while let Some(first) = first_record(rows, labels) {
        let headings = heading_rows(&rows[..first], &rows[first], labels);
        let lowest = rows[headings.clone()].last();
        let next = (first + 1..rows.len()).find(|&at| {
            let is_repeat = rows[headings.clone()]
                .iter()
                .any(|heading| heading.cells == rows[at].cells);
            tables.len() < MOST_TABLES && !is_repeat && starts_a_table(rows, at, lowest, labels)
        });
        // What follows the last record is a footnote, or the next table's title.
        let belongs = |&at: &usize| {
            is_record(rows, at, true, labels)
                || (next.is_none() && names_a_product(&rows[at], labels))
        };
        let end = (first..next.unwrap_or(rows.len()))
            .rfind(belongs)
            .unwrap_or(first)
            + 1;
        tables.push(Table {
            sheet,
            titles: &rows[..headings.start],
            headings: &rows[headings.clone()],
            body: &rows[headings.end..end],
        });
        if next.is_none() {
            break;
        }
        rows = &rows[end..];
    }
    tables
}

/// The first row that looks like a record and yet lies in none of the sheet's tables.
pub fn stray_row<'a>(sheet: &'a Sheet, tables: &[&Table], labels: &Labels) -> Option<&'a Row> {
    let spans = tables.iter().filter_map(|table| {
        Some(table.headings.first().or(table.body.first())?.number..=table.body.last()?.number)
    });
    let spans: Vec<_> = spans.collect();
    let mut outside = sheet
        .rows
        .iter()
        .filter(|row| !spans.iter().any(|span| span.contains(&row.number)));
    outside.find(|row| {
        let is_figure = |cell: &Cell| number(cell).is_some() && cells::year(cell).is_none();
        row.cells.iter().any(is_figure) && (is_date(row.cell(0)) || names_a_product(row, labels))
    })
}

/// What the bare numbers of a row stand for, if they run as headings do: years in turn, or the
/// months of a year, or the days of a month.
pub fn heading_run(row: &Row) -> Option<Part> {
    let numbered = || row.cells.iter().filter(|cell| number(cell).is_some());
    let values: Vec<_> = numbered().filter_map(number).collect();
    let first = *values.first()?;
    let steps_by =
        |fits: &dyn Fn(f64, f64) -> bool| values.windows(2).all(|pair| fits(pair[0], pair[1]));
    if numbered().all(|cell| cells::year(cell).is_some()) {
        let runs = steps_by(&|last, next| (next - last).abs() <= 2.0 || next == first);
        return runs.then_some(Part::Year);
    }
    let greatest = values.iter().copied().fold(0.0, f64::max);
    let runs = values.contains(&1.0)
        && steps_by(&|last, next| next == last + 1.0 || (next == 1.0 && last == greatest));
    match greatest as usize {
        12 if runs && values.len() >= 12 => Some(Part::Month),
        28..=31 if runs && values.len() >= 28 => Some(Part::Day),
        _ => None,
    }
}

fn names_a_product(row: &Row, labels: &Labels) -> bool {
    let texts = row
        .cells
        .iter()
        .filter(|cell| number(cell).is_none() && !cells::is_blank(cell));
    texts
        .filter_map(Cell::text)
        .any(|text| labels.is_product(text))
}

fn has_heading_word(cell: &Cell) -> bool {
    has(&words(cell.text().unwrap_or_default()), &HEADING_WORDS)
}

/// Whether a row holds figures, or is one unit with its date.
fn is_record(rows: &[Row], at: usize, is_under_headings: bool, labels: &Labels) -> bool {
    let row = &rows[at];
    let neighbours = [
        rows.get(at + 1),
        at.checked_sub(1).map(|above| &rows[above]),
    ];
    let is_lone = |row: &Row| row.filled().count() == 1;
    if is_lone(row) && !neighbours.iter().flatten().all(|row| is_lone(row)) {
        return is_under_headings
            && row.cells.len() > 1
            && row.cells.iter().any(|cell| number(cell).is_some());
    }
    // Dates that head columns have figures beneath them, not more dates.
    let beside = &neighbours[..if is_under_headings { 2 } else { 1 }];
    let in_a_column_of_dates = |(column, cell): (usize, &Cell)| {
        // A ledger writes each date once, and leaves the cells beneath it empty.
        let is_ledger = || {
            is_under_headings
                && column == 0
                && row.cells.iter().skip(1).all(|cell| !is_date(cell))
                && names_a_product(row, labels)
        };
        is_date(cell)
            && (beside
                .iter()
                .flatten()
                .any(|other| is_date(other.cell(column)))
                || is_ledger())
    };
    // Beside A, B and AB, a 0 is the group O.
    let has_groups = || {
        ["A", "B", "AB"]
            .iter()
            .all(|abo| row.cells.iter().any(|cell| cell.text() == Some(abo)))
    };
    let is_figure = |cell: &Cell| number(cell).is_some_and(|number| number != 0.0 || !has_groups());
    let first_number = row.cells.iter().position(is_figure);
    match (first_number, heading_run(row)) {
        (Some(_), None) => true,
        (Some(column), Some(_))
            if is_under_headings && (column == 0 || names_a_product(row, labels)) =>
        {
            true
        }
        (Some(_), Some(_)) => row.cells.iter().any(is_date),
        (None, _) => row.filled().any(in_a_column_of_dates),
    }
}

/// The first record that is not a line of a title, such as "Page, 1".
fn first_record(rows: &[Row], labels: &Labels) -> Option<usize> {
    let mut is_under_headings = false;
    let mut records = Vec::new();
    for (at, row) in rows.iter().enumerate().take(MOST_TOP_ROWS) {
        if is_record(rows, at, is_under_headings, labels) {
            records.push(at);
        } else if row
            .cells
            .iter()
            .filter(|cell| has_heading_word(cell))
            .count()
            > 0
            && row.filled().count() > 1
        {
            // "Date, 2026-01-05" is a line of a title.
            let has_value = row
                .cells
                .iter()
                .any(|cell| number(cell).is_some() || is_date(cell));
            is_under_headings = !has_value || row.filled().count() > 2;
        }
    }
    let is_titling = |at: usize| {
        let is_key = |cell: &Cell| cell.text().is_some_and(|text| text.ends_with(':'));
        let is_telling = |cell: &Cell| is_date(cell) || cells::year(cell).is_some();
        let row = &rows[at];
        let later_headings =
            || (at + 1..rows.len().min(at + 8)).any(|next| is_headings(rows, next, labels));
        let is_first = !(0..at).any(|above| is_headings(rows, above, labels));
        let is_bare = !names_a_product(row, labels)
            && !is_telling(row.filled().next().map_or(&Cell::Empty, |(_, cell)| cell));
        row.cells.iter().any(is_key) || (is_first && is_bare && later_headings())
    };
    records
        .iter()
        .copied()
        .find(|&at| !is_titling(at))
        .or(records.first().copied())
}

/// Whether most of a row's cells are known headings, and it is no record.
fn is_headings(rows: &[Row], at: usize, labels: &Labels) -> bool {
    let row = &rows[at];
    let is_known = |cell: &&Cell| {
        number(cell).is_some()
            || is_date(cell)
            || has_heading_word(cell)
            || cell
                .text()
                .is_some_and(|text| !cells::is_blank(cell) && labels.read(text).is_ok())
    };
    let filled = row.filled().count();
    let is_key = |cell: &Cell| cell.text().is_some_and(|text| text.ends_with(':'));
    filled > 1
        && !row.cells.iter().any(is_key)
        && !is_record(rows, at, false, labels)
        && 2 * row.cells.iter().filter(is_known).count() > filled
}

/// Whether new headings stand in the midst of a body.
fn starts_a_table(rows: &[Row], at: usize, lowest: Option<&Row>, labels: &Labels) -> bool {
    let (row, Some(below)) = (&rows[at], rows.get(at + 1)) else {
        return false;
    };
    let heads_figures = |(column, cell): (usize, &Cell)| {
        number(below.cell(column)).is_some() && number(cell).is_none() && !cells::is_blank(cell)
    };
    if row.cells.iter().any(|cell| number(cell).is_some()) {
        // Figures can look like years, so the row must also begin as the headings did.
        let begins_alike = lowest
            .is_some_and(|lowest| lowest.cell(0) == row.cell(0) && heading_run(lowest).is_some());
        return begins_alike && heading_run(row).is_some() && !names_a_product(row, labels);
    }
    let is_product = |cell: &Cell| {
        number(cell).is_none() && cell.text().is_some_and(|text| labels.is_product(text))
    };
    let continues =
        |(column, cell): (usize, &Cell)| is_product(cell) && is_product(rows[at - 1].cell(column));
    row.filled().any(heads_figures)
        && !row.filled().any(continues)
        && !is_record(rows, at, true, labels)
        && is_headings(rows, at, labels)
}

/// Which of the rows above the first record are headings.
fn heading_rows(above: &[Row], record: &Row, labels: &Labels) -> std::ops::Range<usize> {
    let numbered = record.filled().filter(|(_, cell)| number(cell).is_some());
    let figures: Vec<_> = numbered.map(|(column, _)| column).collect();
    let covers = |row: &Row| {
        // A dash is Rh negative only beside a plus. Otherwise it marks a column with no unit.
        let has_signs = row.cells.iter().any(|cell| cell.text() == Some("+"));
        let is_heading = |cell: &Cell| !cell.is_empty() && (has_signs || !cells::is_blank(cell));
        let covered = figures
            .iter()
            .filter(|&&column| is_heading(row.cell(column)))
            .count();
        let is_lone = row.filled().count() == 1 && record.filled().count() > 1;
        let is_dashes = !has_signs && row.filled().any(|(_, cell)| cells::is_blank(cell));
        2 * covered >= figures.len()
            && !is_dashes
            && (!is_lone || (covered > 0 && row.cell(0).is_empty()))
    };
    let Some(lowest) = above.iter().rposition(covers) else {
        // The row just above may begin a section.
        let start = above.len();
        return start..start;
    };
    let first_figure = figures
        .iter()
        .copied()
        .find(|&column| column > 0)
        .unwrap_or(usize::MAX);
    let is_upper_level = |at: usize| {
        let row = &above[at];
        let over_figures: Vec<_> = row
            .cells
            .iter()
            .skip(first_figure)
            .filter(|cell| !cell.is_empty())
            .collect();
        let is_key = |cell: &Cell| cell.text().is_some_and(|text| text.ends_with(':'));
        let is_known = |cell: &&Cell| {
            cells::year(cell).is_some() || cell.text().is_some_and(|text| labels.is_product(text))
        };
        // Cells merged downward leave the lower row empty beneath them.
        let is_merged_down = above[at + 1].cell(0).is_empty() && has_heading_word(row.cell(0));
        let is_title = row.cell(0).text().is_some_and(|text| text.contains(' '))
            && !has_heading_word(row.cell(0))
            && !names_a_product(row, labels);
        row.number + 1 == above[at + 1].number
            && !is_title
            && !row.cells.iter().any(is_key)
            && (over_figures.len() > 1 || over_figures.iter().any(is_known) || is_merged_down)
    };
    let levels = (0..lowest)
        .rev()
        .take(3)
        .take_while(|&at| is_upper_level(at))
        .count();
    lowest - levels..lowest + 1
}

//! Finds a stock sheet's rows of headings, its titles and its plain lines.

use super::lines;
use super::words::{Phrase, Standing, is_product};
use crate::case::Problem;
use crate::files::delimited::{self, too_many_rows};
use crate::files::refusal;
use crate::files::sheet::{Cell, Row, Sheet};
use crate::files::table::kinds::{has_digits, is_date, is_number, number, says};
use crate::files::table::{Labels, MappingBuilder, Table};
use std::collections::HashSet;

/// This is more than the largest centre holds, with a line for each bag.
const MOST_LINES: usize = 100_000;
const MOST_TABLES: usize = 200;

/// Text with headings is split into cells. Other text keeps each line whole, as its separators may vary.
pub fn split(text: &str, labels: &Labels) -> Result<Sheet, Problem> {
    if text.lines().nth(MOST_LINES).is_some() {
        return Err(too_many_rows(MOST_LINES));
    }
    let mut sheet = delimited::split(text, delimited::delimiter(text))?;
    if !(0..sheet.rows.len()).any(|at| is_headings(&sheet.rows[at..], labels)) {
        let row = |(at, line)| Row::new(at + 1, vec![Cell::trimmed(line)]);
        let is_filled = |own: &(usize, &str)| own.1.contains(char::is_alphanumeric);
        sheet.rows = text
            .lines()
            .enumerate()
            .filter(is_filled)
            .filter_map(row)
            .collect();
    }
    Ok(sheet)
}

/// Makes one cell of each title, and puts the plain lines above any headings into their four columns.
/// It returns the indices of the rows of headings.
pub fn tidy(sheet: &mut Sheet, builder: &mut MappingBuilder) -> Vec<usize> {
    let (rows, labels) = (&sheet.rows, &builder.labels);
    let headings = Vec::from_iter((0..rows.len()).filter(|&at| is_headings(&rows[at..], labels)));
    let are_merged = Vec::from_iter(rows.iter().map(|row| sheet.is_merged_into(row)));
    let mut faults = Vec::new();
    for (at, row) in sheet.rows.iter_mut().enumerate() {
        let is_in_table = headings.first().is_some_and(|&first| first < at);
        if headings.binary_search(&at).is_ok()
            || (is_in_table && (are_merged[at] || !is_title(row, labels)))
        {
            continue;
        }
        let line = Vec::from_iter(row.cells.iter().map(Cell::to_text)).join("\t");
        let title = line.split_whitespace().collect::<Vec<_>>().join(" ");
        let title = Cell::trimmed(title.trim_matches([',', ';', '"', ' ']));
        let cells = lines::cells(&line, labels)
            .filter(|own| headings.is_empty() || is_product(&own[1], labels));
        let is_misplaced = match &cells {
            Some(_) => is_in_table,
            None => headings.is_empty() && lines::has_other_headings(&line, labels),
        };
        faults.extend(is_misplaced.then(|| (at, title.excerpt())));
        let cells = Row::new(0, cells.filter(|_| !is_in_table).unwrap_or(vec![title]));
        if let Some(own) = cells {
            row.cells = own.cells;
        }
    }
    for (at, text) in faults {
        let place = sheet.place(&sheet.rows[at], 0);
        builder.report(Problem::error(
            place,
            message!("shelves.no_cells", text = text),
        ));
    }
    headings
}

/// Whether a row among the records only holds words, or a date with its caption.
fn is_title(row: &Row, labels: &Labels) -> bool {
    let mut cells = row.filled().map(|own| own.1);
    let Some(first) = cells.next() else {
        return true;
    };
    if row.cells.iter().any(is_number) {
        return says(first, "page");
    }
    let has_digits_too = row.cells.iter().any(has_digits);
    let is_listed = |cell: &Cell| {
        let own = Phrase::of(cell, labels);
        own.meaning.group.detail() > 0 || (own.is_product() && has_digits_too)
    };
    cells.next().is_none() || !(has_digits(first) || row.cells.iter().any(is_listed))
}

/// Whether the first of some rows holds headings.
fn is_headings(rows: &[Row], labels: &Labels) -> bool {
    let row = &rows[0];
    let figures = Vec::from_iter(
        row.cells
            .iter()
            .filter(|own| is_number(own) || is_date(own)),
    );
    let filled = row.filled().count();
    let has_key = row
        .cells
        .iter()
        .filter_map(Cell::text)
        .any(|own| own.ends_with(':'));
    // A 0 among groups is the group O, and a date may head the figures of that day.
    let is_allowed = |own: &&Cell| number(own).is_none_or(|own| own == 0.0);
    if filled < 2 || has_key || (figures.len() == 1 && !is_allowed(&figures[0]) && filled < 5) {
        return false;
    }
    let texts = row
        .filled()
        .take(60)
        .filter(|own| !figures.contains(&own.1));
    let texts = Vec::from_iter(texts.map(|own| Phrase::of(own.1, labels)));
    let heads = |sections| {
        let is_heading = |own: &&Phrase| {
            !own.is_product()
                && own.has(sections)
                && own.rest.len() < 5
                && (figures.is_empty() || !own.has("total"))
        };
        texts.iter().filter(is_heading).count()
    };
    let groups = HashSet::<_>::from_iter(
        texts
            .iter()
            .map(|own| own.meaning.group)
            .filter(|own| own.detail() > 0),
    );
    let components = HashSet::<_>::from_iter(texts.iter().flat_map(|own| own.meaning.component));
    let has_signs = groups.iter().filter(|own| own.abo.is_none()).count() > 1;
    let lettered = groups.iter().filter(|own| own.abo.is_some()).count();
    let is_across = has_signs
        || lettered > 1 + components.len().min(1)
        || (lettered > 1 && !row.cells.iter().any(has_digits));
    if !figures.is_empty() {
        return (figures.iter().all(|own| number(own) == Some(0.0))
            && is_across
            && figures.len() < 3)
            || (heads("component group rh") > 0
                && components.is_empty()
                && groups.is_empty()
                && filled > 2);
    }
    // Headings in unknown words still must not be passed over as a title.
    let is_over_figures = rows.get(1).is_some_and(|next| {
        next.cells.len() == row.cells.len() && next.cells.iter().any(is_number)
    });
    let is_unknown = filled > 2
        && is_over_figures
        && components.is_empty()
        && !row.cells.iter().any(has_digits)
        && texts.iter().all(|own| own.standing() != Standing::NotHeld);
    is_across
        || components.len() > 1
        || (groups.is_empty() && (is_unknown || heads("quantity held available day expiry") > 1))
        || (groups.len() < 2
            && (heads("component group") > 0 || heads("quantity") > 0)
            && (groups.is_empty() || components.is_empty())
            && !is_bag(row))
}

/// Whether a row begins with the number of a bag.
fn is_bag(row: &Row) -> bool {
    row.cell(0)
        .text()
        .is_some_and(|own| !own.contains(' ') && own.matches(char::is_numeric).count() > 2)
}

/// The tables of a sheet that [`tidy`] has prepared. The first may have no headings.
pub fn tables<'a>(
    sheet: &'a Sheet,
    headings: &[usize],
    labels: &Labels,
) -> Result<Vec<Table<'a>>, Problem> {
    let rows = sheet.rows.as_slice();
    let mut tops = Vec::from_iter(headings.chunk_by(|one, next| one + 1 == *next).map(|run| {
        // A row above the lowest is an upper level only if it names products or is merged downward.
        let is_upper = |at: &&usize| {
            rows[**at + 1].cell(0).is_empty()
                || rows[**at].cells[1..]
                    .iter()
                    .any(|own| is_product(own, labels))
        };
        let (last, upper) = (run[run.len() - 1], &run[..run.len() - 1]);
        last - upper.iter().rev().take(2).take_while(is_upper).count()..last + 1
    }));
    if tops.len() > MOST_TABLES {
        return Err(refusal(message!(
            "shelves.too_many_tables",
            limit = MOST_TABLES
        )));
    }
    tops.insert(0, 0..0);
    let (mut tables, mut start) = (Vec::new(), 0);
    for (at, top) in tops.iter().enumerate() {
        let next = tops.get(at + 1).map_or(rows.len(), |own| own.start);
        // The titles after the last record belong to the next table.
        let is_record =
            |at: &usize| rows[*at].cells.len() > 1 && headings.binary_search(at).is_err();
        let Some(last) = (top.end..next).rfind(is_record) else {
            continue;
        };
        tables.push(Table::new(
            sheet,
            &rows[start..top.start],
            &rows[top.clone()],
            &rows[top.end..=last],
        ));
        start = last + 1;
    }
    Ok(tables)
}

//! What a table's own totals prove: that a blank is 0, and that a figure below zero is a return.

use super::mapping::Figure;
use crate::case::Problem;
use crate::files::sheet::{Cell, Row};
use crate::files::table::kinds::{is_blank, is_total, number, says};
use crate::files::table::{Column, MappingBuilder, Role, State, Table};

/// For each of some figures, whether a total among them is the sum of a run that holds it.
fn proved(figures: impl Iterator<Item = Option<f64>>, are_totals: &[bool]) -> Vec<bool> {
    // These are the sums of all the figures, and of those since the last total.
    let (mut proved, mut sums, mut start) = (Vec::new(), [0.0; 2], 0);
    let mut leading = None;
    for (at, (units, is_total)) in figures.zip(are_totals).enumerate() {
        proved.push(false);
        match units {
            Some(units) if !is_total => sums = sums.map(|sum| sum + units),
            Some(_) if at == 0 => leading = units,
            Some(total) => {
                let run = sums.iter().position(|sum| (sum - total).abs() < 0.5);
                proved[run.map_or(at, |run| run * start)..at].fill(true);
                (sums[1], start) = (0.0, at + 1);
            }
            None => {}
        }
    }
    Vec::from_iter(proved.iter().map(|own| *own || leading == Some(sums[0])))
}

pub fn apply(table: &mut Table) {
    let says_total = |cell: &Cell| is_total(cell) || says(cell, "net");
    let columns: Vec<_> = table.with_role(Role::Units).collect();
    let is_open =
        |cell: &&Cell| cell.is_empty() || cell.to_text().starts_with(['-', '–', '—', '−']);
    let has_open = |own: &&Column| own.ids.contains(&0) || own.cells[1..].iter().any(is_open);
    if columns.len() * table.records.len() > 200_000 || !columns.iter().any(has_open) {
        return;
    }
    let heads_total = |own: &&Column| own.headings.iter().any(|own| says_total(own.1));
    let total_columns: Vec<_> = columns.iter().map(heads_total).collect();
    let is_total_row = |row: &&Row| row.cells.iter().any(says_total);
    let total_rows: Vec<_> = table.records.iter().map(is_total_row).collect();
    let figure = |at, position: usize| number(columns[position].cell(at));
    let across = |at| (0..columns.len()).map(move |own| figure(at, own));
    let rows = Vec::from_iter((0..total_rows.len()).map(|at| proved(across(at), &total_columns)));
    let is_part = |(units, is_total): (_, &bool)| !is_total && units > Some(0.0);
    let has_figure = |at: usize| !total_rows[at] && across(at).zip(&total_columns).any(is_part);
    // A date with no figure at all is missing, whatever a sum makes of it.
    let date = |at| table.key(at, |own| own.is_date());
    let is_reported = |at: usize| {
        let reach = usize::from(table.has(|own| own.is_date()));
        let mut near = at.saturating_sub(reach)..rows.len().min(at + reach + 1);
        near.any(|other| has_figure(other) && date(other) == date(at))
    };
    let (mut findings, mut returns) = (Vec::new(), Vec::new());
    for (position, column) in columns.iter().enumerate() {
        let down = proved((0..rows.len()).map(|at| figure(at, position)), &total_rows);
        let is_proved = |at: &usize| down[*at] || rows[*at][position];
        let mut zeros = column.records_where(|cell| is_blank(cell) && is_open(&cell));
        zeros.retain(|at| is_proved(at) && is_reported(*at) && !column.sample.is_empty());
        let mut below = column.records_where(|cell| number(cell).is_some_and(|own| own < 0.0));
        below.retain(|&at| !total_rows[at]);
        let has_returns = !below.is_empty() && below.iter().all(is_proved);
        returns.extend(below.iter().filter(|&&at| has_returns && !has_figure(at)));
        findings.push((zeros, has_returns));
    }
    for (column, (zeros, has_returns)) in table.units_mut().zip(findings) {
        (zeros.iter()).for_each(|&at| column.ids[at] = column.cells.len());
        column
            .cells
            .extend(zeros.first().map(|_| &Cell::Number(0.0)));
        column.has_returns = has_returns;
    }
    (returns.into_iter()).for_each(|at: usize| table.states[at] = State::Return);
}

/// Returns are a small part of the issues. More of them make a ledger of stock, whose sum is no demand.
pub fn check_returns(figures: &[Figure], tables: &[Table], builder: &mut MappingBuilder) {
    let parts = || figures.iter().filter(|own| own.meaning.totals == 0);
    let balance: f64 = parts().map(|own| own.units.min(3.0 * own.units)).sum();
    if let Some(own) = parts().find(|own| own.units < 0.0 && balance < 0.0) {
        let message = message!("history.negative", value = own.units);
        builder.report(Problem::error(own.place(tables), message));
    }
}

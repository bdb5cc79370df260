//! What a table's own totals prove: that a blank is 0, and that a figure below zero is a return.

use super::mapping::Figure;
use crate::case::Problem;
use crate::files::sheet::Cell;
use crate::files::table::kinds::{is_blank, is_total, number, words_of};
use crate::files::table::{Column, MappingBuilder, Role, State, Table, vocabulary::has};

/// For each of some figures, whether a total among them is the sum of a run that holds it.
fn proved(figures: impl Iterator<Item = (Option<f64>, bool)>) -> Vec<bool> {
    // These are the sums of all the figures, and of those since the last total.
    let (mut proved, mut sums, mut start) = (Vec::new(), [0.0; 2], 0);
    let mut leading = None;
    for (at, (units, is_total)) in figures.enumerate() {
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
    let says_total = |cell: &Cell| is_total(cell) || has(&words_of(cell), "net");
    let columns: Vec<_> = table.with_role(Role::Units).collect();
    let is_open =
        |cell: &&Cell| cell.is_empty() || cell.to_text().starts_with(['-', '–', '—', '−']);
    let has_open = |own: &&Column| own.ids.contains(&0) || own.cells[1..].iter().any(is_open);
    if columns.len() * table.records.len() > 200_000 || !columns.iter().any(has_open) {
        return;
    }
    let is_total_column = Vec::from_iter(
        columns
            .iter()
            .map(|own| own.headings.iter().any(|own| says_total(own.1))),
    );
    let is_total_row = Vec::from_iter(
        table
            .records
            .iter()
            .map(|row| row.cells.iter().any(says_total)),
    );
    let across = |at| {
        columns
            .iter()
            .map(move |own| number(own.cell(at)))
            .zip(is_total_column.iter().copied())
    };
    let rows = Vec::from_iter((0..table.records.len()).map(|at| proved(across(at))));
    let (mut zeros, mut returns) = (Vec::new(), Vec::new());
    for (position, column) in columns.iter().enumerate() {
        let down = proved(
            is_total_row
                .iter()
                .enumerate()
                .map(|(at, own)| (number(column.cell(at)), *own)),
        );
        let is_proved = |at: &usize| down[*at] || rows[*at][position];
        // A date with no figure at all is missing, whatever a sum makes of it.
        let date = |at| table.key(at, |own| own.is_date());
        let has_figure =
            |at: usize| !is_total_row[at] && across(at).any(|own| !own.1 && own.0 > Some(0.0));
        let is_reported = |at: usize| {
            let mut near = at.saturating_sub(1)..rows.len().min(at + 2);
            near.any(|other| {
                has_figure(other)
                    && (other == at || (table.has(|own| own.is_date()) && date(other) == date(at)))
            })
        };
        let blanks = column.records_where(|cell| is_blank(cell) && is_open(&cell));
        let blanks = blanks
            .into_iter()
            .filter(|at| is_proved(at) && is_reported(*at) && !column.sample.is_empty());
        zeros.extend(blanks.map(|at| (column.index, at)));
        let mut below = column.records_where(|cell| number(cell).is_some_and(|own| own < 0.0));
        below.retain(|&at| !is_total_row[at]);
        if below.iter().all(is_proved) {
            returns.extend(
                below
                    .into_iter()
                    .map(|at| (column.index, at, has_figure(at))),
            );
        }
    }
    for column in &mut table.columns {
        for (_, at) in zeros.iter().filter(|own| own.0 == column.index) {
            column.ids[*at] = column.cells.len();
        }
        column.cells.extend(
            column
                .ids
                .contains(&column.cells.len())
                .then_some(&Cell::Number(0.0)),
        );
        column.has_returns = returns.iter().any(|own| own.0 == column.index);
    }
    for (_, at, _) in returns.into_iter().filter(|own| !own.2) {
        table.states[at] = State::Return;
    }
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

//! What a sheet's name and a table's titles say of the figures below them.

use super::{
    cells,
    dates::{Style, When},
    facts::{Entry, Facts},
    interview::Interview,
    labels::{Group, Labels, LeftOut},
    layout::Table,
    vocabulary::words,
};
use crate::files::sheet::Cell;

/// From the nearest title to the sheet's name.
fn texts(table: &Table) -> impl Iterator<Item = String> {
    let cells = table.titles.iter().rev().flat_map(|row| row.filled());
    cells
        .map(|(_, cell)| cell.to_string())
        .chain(table.sheet.name.clone())
}

/// Only a title that says nothing else counts, but for a component set apart by punctuation.
pub fn context(table: &Table, style: Style, labels: &Labels) -> Facts {
    let mut facts = Facts::default();
    for text in texts(table) {
        let whole = labels.read(&text);
        let divided = text.replace(" - ", ":").replace(" – ", ":");
        let parts = divided.split([':', ',', '|']).filter(|_| whole.is_err());
        let parts = parts.filter_map(|part| labels.read(part).ok());
        let found = whole
            .into_iter()
            .chain(parts.filter(|label| label.component.is_some()));
        for label in found.filter(|label| label.left_out.is_none()) {
            let mut own = Facts::of(label, style);
            own.totals = 0;
            // A full date in a title is the day that the report was printed.
            if own.when.day.is_some() {
                own.when = When::default();
            }
            // A lone letter or sign in a title is more likely a ward or a dash than a group.
            if own.group.abo.is_none() || (text.len() == 1 && !table.titles.is_empty()) {
                own.group = Group::default();
            }
            facts = Facts {
                when: facts.when.beside(own.when),
                ..facts.within(own)
            };
        }
    }
    facts
}

/// Whether a table is titled as one of discards, say, and the user has not said otherwise.
pub fn is_left_out(table: &Table, interview: &mut Interview) -> bool {
    let labels = interview.labels;
    let mut unissued = texts(table).filter(|text| {
        let left_out = labels.read(text).ok().and_then(|label| label.left_out);
        left_out == Some(LeftOut::NotIssued) && !text.ends_with(':')
    });
    unissued.any(|text| interview.label(&text).left_out.is_some())
}

/// Gives months the one year that the titles mention, and moves the later months of 2024/25 into 2025.
pub fn complete_years(table: &Table, entries: &mut [Entry]) {
    let words = texts(table).flat_map(|text| words(&text));
    let years: Vec<_> = words
        .filter_map(|word| cells::year(&Cell::Text(word)))
        .collect();
    let mentioned = years
        .first()
        .copied()
        .filter(|first| years.iter().all(|year| year == first));
    let first_month = entries.iter().find_map(|entry| entry.facts.when.month);
    for when in entries.iter_mut().map(|entry| &mut entry.facts.when) {
        if when.month.is_some() {
            let is_later = when.fiscal && when.month < first_month;
            when.year = when
                .year
                .map(|year| year + i32::from(is_later))
                .or(mentioned);
            when.fiscal = false;
        }
    }
}

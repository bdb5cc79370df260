//! The sheets as the page shows them: how each cell is used, and which questions affect it.

use super::reading::{CellView, Shade, SheetView};
use crate::files::history::counting::mapping::Figure;
use crate::files::history::layout::{rows, titles};
use crate::files::sheet::{Row, Sheet, column_letters};
use crate::files::table::{MappingBuilder, Role, Table, Topic};
use std::{collections::HashMap, iter::once};

const MOST_COLUMNS: usize = 400;
const MOST_CELLS: usize = 4000;

pub fn view(
    sheet: &Sheet,
    all: &[Table],
    figures: &[Figure],
    builder: &mut MappingBuilder,
) -> SheetView {
    let is_here = |table: &&Table| std::ptr::eq(table.sheet, sheet);
    let tables: Vec<_> = all.iter().filter(is_here).collect();
    let rows = shown_rows(sheet, &tables);
    let widths = rows.iter().map(|row| row.cells.len());
    let width = widths.max().unwrap_or(0).clamp(1, MOST_COLUMNS);
    // For each row that is shown, the columns in which it has figures that count.
    let mut counted: HashMap<_, _> = rows.iter().map(|row| (row.number, Vec::new())).collect();
    for own in figures.iter().filter(|own| is_here(&&all[own.table])) {
        let number = all[own.table].records[own.record].number;
        counted.entry(number).and_modify(|row| row.push(own.column));
    }
    let letters = (0..width).map(|index| {
        let column = tables.first().and_then(|table| table.column(index));
        let topic = column.map(|own| Topic::Column(own.name.clone()));
        cell_view(
            column_letters(index),
            Shade::Unused,
            topic.as_slice(),
            builder,
        )
    });
    let mut views = vec![once(CellView::default()).chain(letters).collect()];
    for row in rows.into_iter().take(MOST_CELLS / width) {
        let is_above = |own: &&&Table| {
            let mut rows = own.headings.iter().chain(own.records.iter().copied());
            rows.next().is_none_or(|own| own.number <= row.number)
        };
        let table = tables.iter().rfind(is_above);
        let (number, counted) = (row.number.to_string(), &counted[&row.number]);
        let topic = rows::topic(sheet, &number);
        if table.is_some_and(|own| own.record(row).is_some()) {
            let proposed = if counted.is_empty() { "ignore" } else { "read" };
            let prompt = message!("history.ask.rows", rows = &number);
            builder.ask(topic.clone(), prompt, Some(proposed));
        }
        let cells = (0..width).map(|at| cell(row, at, table.copied(), counted, builder));
        let number = cell_view(number, Shade::Unused, &[topic], builder);
        views.push(once(number).chain(cells).collect());
    }
    SheetView {
        name: sheet.name.clone(),
        rows: views,
    }
}

/// A short sheet is shown whole. A long one shows its ends, titles and each label's first row.
fn shown_rows<'a>(sheet: &'a Sheet, tables: &[&Table<'a>]) -> Vec<&'a Row> {
    let top = if sheet.rows.len() <= 60 { 60 } else { 15 };
    let mut shown = Vec::from_iter(sheet.rows.iter().take(top));
    shown.extend(sheet.rows.iter().rev().take(3));
    for table in tables.iter().take(20) {
        shown.extend(table.headings.iter().chain(table.notes).take(15));
        for section in table.sections.iter().take(20) {
            shown.extend(&section.titles);
            shown.extend(table.records[section.records.clone()].iter().take(2));
        }
        for column in table.those(|own| matches!(own.role, Role::Label | Role::Division)) {
            let first = |id| column.ids.iter().position(|&own| own == id);
            let firsts = (1..column.cells.len().min(30)).filter_map(first);
            shown.extend(firsts.map(|at| table.records[at]));
        }
    }
    shown.sort_by_key(|row| row.number);
    shown.dedup_by_key(|row| row.number);
    shown
}

fn cell(
    row: &Row,
    at: usize,
    table: Option<&Table>,
    counted: &[usize],
    builder: &MappingBuilder,
) -> CellView {
    let text = row.cell(at).to_string();
    let record = table.and_then(|own| own.record(row));
    let is_heading = table.is_some_and(|own| own.headings.iter().any(|own| own.cells == row.cells));
    let is_title = record.is_none() && !is_heading;
    let column = table.and_then(|own| own.column(at));
    let column = column.filter(|_| !is_title && !text.is_empty());
    let is_note = table.is_some_and(|own| own.notes.contains(row));
    let title = (is_title && !is_note).then(|| titles::read(&text, &builder.labels).meaning);
    let shade = match (column.map(|own| (own.role, own.meaning.is_left_out)), title) {
        _ if record.is_some() && counted.is_empty() => Shade::Unused,
        (Some((Role::Date(_), _)), _) => Shade::Date,
        (Some((Role::Label, _)), _) => Shade::Label,
        (Some((Role::Units, false)), _) if is_heading || counted.contains(&at) => Shade::Units,
        (_, Some(own)) if own.names_a_product() => Shade::Label,
        _ => Shade::Unused,
    };
    let mut topics =
        Vec::from([Topic::Label, Topic::UnitsPer, Topic::Figure].map(|own| own(text.clone())));
    let value = column.and_then(|own| own.values.get(own.ids[record?]));
    topics.extend(value.map(|own| Topic::Date(own.meaning.when.iso())));
    topics.extend(column.map(|own| Topic::Column(own.name.clone())));
    cell_view(row.cell(at).excerpt(), shade, &topics, builder)
}

fn cell_view(text: String, shade: Shade, topics: &[Topic], builder: &MappingBuilder) -> CellView {
    let place = |topic| builder.places.get(topic).copied();
    let decisions: Vec<_> = topics.iter().filter_map(place).collect();
    let is_open = |&at: &usize| builder.decisions[at].chosen.is_none();
    let is_open = decisions.iter().any(is_open);
    CellView {
        text,
        shade: if is_open { Shade::Question } else { shade },
        decisions,
    }
}

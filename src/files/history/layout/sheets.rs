//! Which of a file's sheets are read.

use super::titles;
use crate::case::Problem;
use crate::files::sheet::{Cell, Sheet};
use crate::files::table::{Labels, MappingBuilder, Role, Table, Topic, kinds, layout};

/// Leaves out hidden sheets, summaries and sheets without dates, with a warning for each.
pub fn choose(sheets: &[Sheet], tables: &mut Vec<Table>, builder: &mut MappingBuilder) {
    let is_summary =
        |sheet: &Sheet| kinds::is_total(&Cell::Text(sheet.name.clone().unwrap_or_default()));
    let is_wanted = |own: &&Table| !own.sheet.is_hidden && is_dated(own, &builder.labels);
    let mut wanted = Vec::from_iter(tables.iter().filter(is_wanted).map(|own| own.sheet));
    if !wanted.iter().all(|sheet| is_summary(sheet)) {
        wanted.retain(|sheet| !is_summary(sheet));
    }
    for sheet in sheets {
        let is_optional = sheets.len() > 1 || sheet.is_hidden;
        if let Some(name) = sheet.name.as_ref().filter(|_| is_optional) {
            let is_wanted = wanted.iter().any(|own| own.name == sheet.name);
            let proposed = Some(if is_wanted { "read" } else { "ignore" });
            let prompt = message!("history.ask.sheet", sheet = name);
            let chosen = builder.ask(Topic::Sheet(name.clone()), prompt, proposed);
            if chosen.as_deref() != Some("read") {
                builder.warn(match sheet.is_hidden {
                    true => message!("history.sheet_hidden", sheet = name),
                    false => message!("history.sheet_left_out", sheet = name),
                });
                tables.retain(|table| table.sheet.name != sheet.name);
                continue;
            }
        }
        let own = tables.iter().filter(|table| table.sheet.name == sheet.name);
        let mut outside =
            own.flat_map(|table| table.sections[0].titles.iter().copied().chain(table.notes));
        if let Some(row) = outside.find(|row| layout::is_stray(row, &builder.labels)) {
            let place = sheet.place(row, 0);
            builder.report(Problem::warning(place, message!("history.stray_row")));
        }
    }
    let is_table = |table: &Table| {
        let may_be_dated = table.has(|own| own.is_date() || own.question.is_some());
        !table.is_register() || (table.records.len() > 1 && may_be_dated)
    };
    if tables.is_empty() || !tables.iter().all(is_table) {
        builder.error(message!("history.no_table"));
    }
}

/// Whether a table has dates in a column, in its headings or in its title.
fn is_dated(table: &Table, labels: &Labels) -> bool {
    let mut headings = table.heading_cells();
    let is_listed = table.with_role(Role::Label).next().is_some() || table.records.len() > 20;
    let has_date = |text: &String| !titles::read(text, labels).meaning.when.is_empty();
    let is_headed = headings.any(|cell| kinds::is_date(cell) || kinds::is_number(cell));
    let has_column = table.has(|own| own.is_date());
    match table.is_register() {
        true => has_column && is_listed,
        false => has_column || is_headed || titles::around(table).iter().any(has_date),
    }
}

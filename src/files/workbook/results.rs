//! A sheet of results.

use super::style;
use crate::report::{Cell, Chapter, Table};
use rust_xlsxwriter::{Format, FormatAlign, FormatBorder, Formula, Worksheet, XlsxError};

const FIRST_WIDTH: f64 = 34.0;
const WIDTH: f64 = 15.0;

/// The formula of a figure, if it has one, by the index of its table, its row and its column.
pub type Formulas<'a> = &'a dyn Fn(usize, usize, usize) -> Option<String>;

/// The row of each table's first figures, on a sheet that has these tables.
pub fn first_rows(tables: &[Table]) -> Vec<u32> {
    let mut title = 0;
    let first_row = |table: &Table| {
        let first = title + 1 + u32::from(!table.heads.is_empty());
        title = first + table.all_rows().count() as u32 + u32::from(table.note.is_some()) + 1;
        first
    };
    tables.iter().map(first_row).collect()
}

/// The chapter's tables, one under another.
pub fn add(sheet: &mut Worksheet, chapter: &Chapter, formulas: Formulas) -> Result<(), XlsxError> {
    sheet.set_name(&chapter.name)?.set_screen_gridlines(false);
    sheet.set_landscape().set_print_fit_to_pages(1, 0);
    let columns = chapter
        .tables
        .iter()
        .map(|table| table.heads.len())
        .max()
        .unwrap_or(1);
    let widths: Vec<_> = (0..columns).map(|column| width(chapter, column)).collect();
    for (column, width) in (0..).zip(&widths) {
        sheet.set_column_width(column, *width)?;
    }
    for (index, (table, first)) in chapter
        .tables
        .iter()
        .zip(first_rows(&chapter.tables))
        .enumerate()
    {
        let title = first - 1 - u32::from(!table.heads.is_empty());
        add_table(sheet, title, table, &widths, &|row, column| {
            formulas(index, row, column)
        })?;
    }
    Ok(())
}

fn width(chapter: &Chapter, column: usize) -> f64 {
    let cells = chapter
        .tables
        .iter()
        .flat_map(Table::all_rows)
        .filter_map(|row| row.get(column));
    let length = |cell: &Cell| match cell {
        Cell::Text(text) => (text.chars().count() as f64).min(FIRST_WIDTH + 10.0),
        // A number too wide for its column shows as ####.
        _ => cell
            .value()
            .map_or(0.0, |value| value.abs().max(1.0).log10() * 1.34 + 4.0),
    };
    cells.map(length).fold(WIDTH, f64::max) + 2.0
}

fn add_table(
    sheet: &mut Worksheet,
    mut row: u32,
    table: &Table,
    widths: &[f64],
    formula: &dyn Fn(usize, usize) -> Option<String>,
) -> Result<(), XlsxError> {
    sheet.write_string_with_format(row, 0, &table.title, &style::title())?;
    row += 1;
    // Text that follows a column of numbers would touch them.
    let aligned = |format: Format, column: usize| match table.is_numeric(column) {
        true => format.set_align(FormatAlign::Right),
        false => format
            .set_align(FormatAlign::Left)
            .set_indent(u8::from(column > 0)),
    };
    let head = Format::new()
        .set_bold()
        .set_text_wrap()
        .set_border_bottom(FormatBorder::Thin);
    let mut height: f64 = 0.0;
    for (column, text) in table.heads.iter().enumerate() {
        sheet.write_string_with_format(row, column as u16, text, &aligned(head.clone(), column))?;
        height = height.max(style::height(text, widths[column] - 3.0));
    }
    // A table without heads is a title over a note.
    if table.heads.is_empty() {
        row -= 1;
    } else {
        sheet.set_row_height(row, height)?;
    }
    let money_decimals = table.money_decimals();
    for (index, cells) in table.all_rows().enumerate() {
        row += 1;
        let plain = if index < table.rows.len() {
            style::ruled()
        } else {
            style::ruled().set_bold()
        };
        for (column, cell) in (0..).zip(cells) {
            let format = aligned(plain.clone(), column.into()).set_align(FormatAlign::Top);
            let format = format.set_num_format(number_format(cell, money_decimals));
            match (cell, cell.value().filter(|value| value.is_finite())) {
                (Cell::Text(text), _) => {
                    let height = style::height(text, widths[usize::from(column)]);
                    if height > style::height("", 1.0) {
                        sheet.set_row_height(row, height)?;
                    }
                    sheet.write_string_with_format(row, column, text, &format.set_text_wrap())?
                }
                (_, Some(value)) => match formula(index, column.into()) {
                    // The result is stored too, for programs that show a sheet without calculating it.
                    Some(text) => {
                        let formula = Formula::new(text).set_result(value.to_string());
                        sheet.write_formula_with_format(row, column, formula, &format)?
                    }
                    None => sheet.write_number_with_format(row, column, value, &format)?,
                },
                (_, None) => sheet.write_blank(row, column, &format)?,
            };
        }
    }
    if let Some(note) = &table.note {
        row += 1;
        let last = widths.len().clamp(2, 6);
        sheet.merge_range(row, 0, row, last as u16 - 1, note, &style::note())?;
        sheet.set_row_height(row, style::height(note, widths.iter().take(last).sum()))?;
    }
    Ok(())
}

fn number_format(cell: &Cell, money_decimals: usize) -> String {
    let grouped = |decimals| {
        format!("#,##0.{}", "0".repeat(decimals))
            .trim_end_matches('.')
            .to_owned()
    };
    match cell {
        // Text stays text even if the user edits the cell.
        Cell::Text(_) => "@".to_owned(),
        Cell::Whole(_) => grouped(0),
        Cell::Fixed(_, decimals) => grouped(*decimals),
        Cell::Money(_) => grouped(money_decimals),
        Cell::Percent(_) => "0.00%".to_owned(),
        Cell::Number(value) if value.fract() == 0.0 => grouped(0),
        Cell::Number(_) | Cell::Empty => "General".to_owned(),
    }
}

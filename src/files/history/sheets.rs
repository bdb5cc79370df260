//! Which of a file's sheets are read.

use super::{
    Topic,
    cells::{self, is_date, number},
    columns::{self, Role},
    conventions::Layout,
    dates::{Order, Style},
    facts::Entry,
    interview::{Interview, option},
    labels::Labels,
    layout, roles, titles, totals,
};
use crate::{
    case::{Place, Problem},
    files::sheet::{Cell, Sheet},
    text::Message,
};

const PREVIEW_ROWS: usize = 6;
const PREVIEW_COLUMNS: usize = 16;

/// The tables to read, with the role of each column.
pub fn layouts<'a>(sheets: &'a [Sheet], interview: &mut Interview) -> Vec<Layout<'a>> {
    let labels = interview.labels;
    let sheets: Vec<_> = sheets
        .iter()
        .filter(|sheet| !sheet.rows.is_empty())
        .collect();
    let lay_out = |sheet: &&'a Sheet| -> Vec<Layout<'a>> {
        let tables = layout::tables(sheet, labels).into_iter();
        tables
            .map(|table| {
                let mut columns = columns::columns(&table, labels);
                roles::suggest(&mut columns, labels);
                (table, columns)
            })
            .collect()
    };
    let found: Vec<_> = sheets.iter().map(lay_out).collect();
    let is_summary =
        |sheet: &Sheet| cells::is_total(&Cell::Text(sheet.name.clone().unwrap_or_default()));
    let are_dated: Vec<_> = found
        .iter()
        .map(|own| own.iter().any(|layout| is_dated(layout, interview)))
        .collect();
    let has_detail = sheets
        .iter()
        .zip(&are_dated)
        .any(|(sheet, &is_dated)| is_dated && !is_summary(sheet));
    let mut layouts = Vec::new();
    for ((sheet, own), &is_dated) in sheets.iter().zip(found).zip(&are_dated) {
        if let Some(name) = sheet.name.as_ref().filter(|_| sheets.len() > 1) {
            let is_wanted = is_dated && !(has_detail && is_summary(sheet));
            let prompt = message!("history.ask.sheet", sheet = name);
            let suggested = Some(if is_wanted { "read" } else { "ignore" });
            if decide(name, prompt, suggested, interview).as_deref() != Some("read") {
                interview.warn(message!("history.sheet_left_out", sheet = name));
                continue;
            }
        }
        let tables: Vec<_> = own.iter().map(|(table, _)| table).collect();
        if let Some(row) = layout::stray_row(sheet, &tables, labels) {
            interview.reading.problems.push(Problem::warning(
                sheet.place(row, 0),
                message!("history.stray_row"),
            ));
        }
        layouts.extend(own);
    }
    let top = layouts
        .first()
        .map(|(table, _): &Layout| table.headings.iter().chain(table.body).collect());
    let top: Vec<_> = top
        .or(sheets.first().map(|sheet| sheet.rows.iter().collect()))
        .unwrap_or_default();
    let top = &top[..top.len().min(PREVIEW_ROWS)];
    let width = top
        .iter()
        .map(|row| row.cells.len())
        .max()
        .unwrap_or(0)
        .min(PREVIEW_COLUMNS);
    let excerpts = top.iter().map(|row| {
        (0..width)
            .map(|column| row.cell(column).excerpt())
            .collect()
    });
    interview.reading.preview = excerpts.collect();
    if layouts.is_empty() {
        interview.error(Place::Whole, message!("history.no_table"));
    }
    for (table, columns) in &mut layouts {
        roles::confirm(columns, interview);
        let has_figures = columns.iter().any(|column| column.role == Role::Units);
        let has_days = columns
            .iter()
            .any(|column| matches!(column.role, Role::Date(_)));
        if !has_figures && (!has_days || table.body.len() < 2) {
            interview.error(Place::Whole, message!("history.no_table"));
        } else if !has_figures {
            interview.note(message!("history.row_for_each_unit"));
        }
    }
    if let [(table, _)] = layouts.as_slice()
        && let (Some(first), Some(last)) = (table.body.first(), table.body.last())
    {
        let (first, last) = (first.number.to_string(), last.number.to_string());
        interview.note(message!("history.rows", first = first, last = last));
    }
    layouts
}

fn decide(
    sheet: &str,
    prompt: Message,
    suggested: Option<&str>,
    interview: &mut Interview,
) -> Option<String> {
    let options = vec![
        option("read", message!("history.option.read")),
        option("ignore", message!("history.option.leave_out")),
    ];
    interview.decide(Topic::Sheet(sheet.to_owned()), prompt, options, suggested)
}

/// Whether a table has dates in a column, in its headings or in its title.
fn is_dated((table, columns): &Layout, interview: &Interview) -> bool {
    let any_style = Style {
        order: Order::DayMonthYear,
        days_beside_months: false,
    };
    let mut headings = table.headings.iter().flat_map(|row| &row.cells);
    let has_figures = columns.iter().any(|column| column.role == Role::Units);
    let has_labels = columns.iter().any(|column| column.role == Role::Label);
    columns
        .iter()
        .any(|column| matches!(column.role, Role::Date(_)))
        && (has_figures || has_labels || table.body.len() > 20)
        || (has_figures && headings.any(|cell| is_date(cell) || number(cell).is_some()))
        || (has_figures
            && !titles::context(table, any_style, interview.labels)
                .when
                .is_empty())
}

/// Whether rows of one cell divide a table into components.
pub fn has_sections((table, _): &Layout, labels: &Labels) -> bool {
    let lone = table.body.iter().filter(|row| row.filled().count() == 1);
    let mut texts = lone.filter_map(|row| row.cells.last()?.text());
    texts.any(|text| labels.is_product(text) || labels.read(text).is_err())
}

/// Two sheets with the same figures may be two hospitals, or one of them a copy.
pub fn ask_of_overlaps(entries: &[Entry], layouts: &[Layout], interview: &mut Interview) {
    for sheet in totals::overlapping_sheets(entries, layouts) {
        decide(
            sheet,
            message!("history.ask.overlap", sheet = sheet),
            None,
            interview,
        );
    }
}

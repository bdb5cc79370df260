//! Demand from a file of units issued. `docs/formats.md` gives the rules.
//!
//! Guessing proposes and a mapping decides. The reader finds the tables, and proposes a role for
//! each column and a meaning for each label and title. What it cannot account for is a question, and
//! the user's answer always wins. [`mapping::apply`] then turns the cells into figures. Last, the
//! figures speak for themselves of totals, repeats and slips, before they are added up into demand.

mod blocks;
mod calendar;
mod cells;
mod columns;
mod conventions;
mod date_columns;
mod dates;
mod demand;
mod doubts;
mod headings;
mod interview;
mod labels;
mod layout;
mod mapping;
mod meaning;
mod months;
mod reading;
mod repeats;
mod rivals;
mod roles;
mod rows;
mod saved;
mod series;
mod sheets;
#[cfg(test)]
mod tests;
mod text;
mod titles;
mod topics;
mod totals;
mod units;
mod values;
mod view;
mod vocabulary;

pub use reading::{Bar, CellView, Reading, SavedMapping, Shade, SheetView, Update};
pub use topics::{Alternative, Answers, Decision, Topic};

use super::sheet::Sheet;
use crate::case::{Case, Problem};
use interview::{Interview, quoted};
use labels::Labels;
use mapping::{Figure, State, Table};

/// More sheets than this are read, but not shown.
const MOST_VIEWS: usize = 24;

pub(super) enum Source<'a> {
    Text(&'a [u8]),
    Workbook(Vec<Sheet>),
}

/// How to read a history.
#[derive(Clone, Copy)]
pub struct Request<'a> {
    /// It must have donor shares.
    pub case: &'a Case,
    pub answers: &'a Answers,
    /// It is used in place of those that the case remembers.
    pub mapping: Option<&'a SavedMapping>,
    /// Told the share of the work that is done.
    pub progress: &'a dyn Fn(f64),
}

impl<'a> Request<'a> {
    pub fn new(case: &'a Case, answers: &'a Answers) -> Self {
        Self {
            case,
            answers,
            mapping: None,
            progress: &|_| {},
        }
    }
}

/// Reads as far as the answers allow.
pub(super) fn read(source: Source, request: Request) -> Result<Reading, Problem> {
    let labels = Labels::new(request.case, Default::default());
    let mut interview = Interview::new(labels, request.answers);
    let mut sheets = match source {
        Source::Text(bytes) => vec![text::sheet(bytes, request.mapping, &mut interview)?],
        Source::Workbook(sheets) => sheets,
    };
    sheets.retain(|sheet| !sheet.rows.is_empty());
    for row in sheets.iter_mut().flat_map(|sheet| &mut sheet.rows) {
        row.cells.iter_mut().for_each(cells::use_ascii_digits);
    }
    (request.progress)(0.3);
    let tables_of = |sheet| layout::tables(sheet, &interview.labels);
    let mut tables: Vec<_> = sheets.iter().flat_map(tables_of).collect();
    saved::recall(&tables, request.mapping, &mut interview);
    (request.progress)(0.55);
    let titled = map(&sheets, &mut tables, &mut interview);
    (request.progress)(0.7);
    // While a column's role is in question, its cells cannot be faulted.
    let is_on_column = |own: &Decision| matches!(own.topic, Topic::Column(_));
    let is_open = interview.reading.questions().any(is_on_column);
    let mut figures = mapping::apply(&tables, &mut |problem| {
        if !is_open {
            interview.report(problem)
        }
    });
    units::name_components(&mut figures, titled, &mut interview);
    if !interview.is_stuck() {
        check(&mut figures, &tables, &mut interview);
    }
    (request.progress)(0.9);
    if !interview.is_stuck() {
        let updates = demand::updates(&figures, &mut interview);
        if updates.is_empty() && !interview.is_stuck() {
            interview.error(message!("history.no_figures", names = ""));
        }
        units::question_size(&updates, &figures, &tables, &mut interview);
        if !interview.is_stuck() {
            interview.reading.updates = updates;
        }
    }
    for sheet in sheets.iter().take(MOST_VIEWS) {
        let view = view::view(sheet, &tables, &figures, &mut interview);
        interview.reading.sheets.push(view);
    }
    interview.list_left_out();
    saved::keep(&mut interview);
    Ok(interview.reading)
}

/// Completes the mapping. Gives the component that the title of a lone table suggests.
fn map(sheets: &[Sheet], tables: &mut Vec<Table>, interview: &mut Interview) -> Option<usize> {
    for table in tables.iter_mut() {
        roles::propose(table, &interview.labels);
    }
    sheets::choose(sheets, tables, interview);
    for table in tables.iter_mut() {
        roles::confirm(table, interview);
    }
    let style = conventions::date_style(tables, interview);
    interview.labels = Labels::new(interview.labels.case, style);
    for table in tables.iter_mut() {
        titles::settle(table, interview);
    }
    tables.retain(|table| table.sections.iter().any(|own| !own.meaning.is_left_out));
    for table in tables.iter_mut() {
        titles::question_abbreviations(table, interview);
        headings::settle(table, interview);
        rows::settle(table, interview);
        values::settle_keys(table, interview);
    }
    let decimal = conventions::decimal(tables, interview);
    for table in tables.iter_mut() {
        values::settle_units(table, decimal, interview);
        rows::check_figures(table, interview);
    }
    let [table] = &mut tables[..] else {
        return None;
    };
    let [first, last] =
        [table.records.first()?, table.records.last()?].map(|row| row.number.to_string());
    interview.note(message!("history.rows", first = first, last = last));
    let titled = table.sections[0].meaning.component;
    if table
        .sections
        .iter()
        .all(|own| own.meaning.component == titled)
    {
        for section in &mut table.sections {
            section.meaning.component = None;
        }
        return titled;
    }
    None
}

/// Lets the numbers speak. Each step may drop or correct figures, or ask.
fn check(figures: &mut Vec<Figure>, tables: &[Table], interview: &mut Interview) {
    units::check_registers(figures, tables, interview);
    calendar::settle(figures, tables, interview);
    if figures.is_empty() {
        let decisions = interview.reading.decisions.iter();
        let left_out = decisions.filter(|own| own.chosen.as_deref() == Some("ignore"));
        let names = quoted(left_out.take(12).map(|own| own.topic.parts().1));
        interview.error(message!("history.no_figures", names = names));
    }
    series::question_codes(figures, tables, interview);
    let is_kept = |own: &mut Figure| tables[own.table].states[own.record] == State::Kept;
    let kept: Vec<_> = figures.extract_if(.., is_kept).collect();
    blocks::settle(figures, tables, interview);
    totals::drop_sums(figures, tables, interview);
    totals::drop_totals(figures, tables, interview);
    repeats::settle(figures, tables, interview);
    figures.extend(kept);
    series::settle_running_totals(figures, tables, interview);
    units::convert(figures, tables, interview);
}

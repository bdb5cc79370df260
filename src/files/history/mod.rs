//! Estimates demand from a file of units issued. `docs/histories.md` gives the rules.
//!
//! The reader finds the tables, and builds a mapping: a role for each column and a meaning for each
//! label and title. It asks about whatever it cannot interpret, and the user's answer always wins.
//! [`mapping::apply`] then turns the cells into figures. Last, the figures are checked for totals,
//! repeats and typing errors, and are added up into demand.

mod counting;
mod demand;
mod in_period;
mod layout;
mod questions;
#[cfg(test)]
mod tests;

pub use super::table::{Answers, PossibleAnswer, ReaderQuestion, Topic};
pub use questions::reading::{Bar, CellView, Reading, SavedMapping, Shade, SheetView, Update};

use super::table::{Labels, MappingBuilder, Source, State, Table, conventions, quoted};
use super::{delimited, table};
use crate::case::{Case, Problem};
use counting::mapping::{self, Figure};
use counting::{
    blocks, calendar, candidate_columns, proofs, repeats, series, totals, units, values,
};
use demand::estimate;
use layout::{headings, roles, rows, sheets, titles};
use questions::{saved, view};

/// More sheets than this are read, but not shown.
const MOST_VIEWS: usize = 24;

/// How to read a history.
#[derive(Clone, Copy)]
pub struct ReadingOptions<'a> {
    /// The case to read the history for. It must have donor shares.
    pub case: &'a Case,
    pub answers: &'a Answers,
    /// A saved mapping to use in place of those that the case stores.
    pub mapping: Option<&'a SavedMapping>,
    /// It is called with the fraction of the work that is done.
    pub progress: &'a dyn Fn(f64),
}

impl<'a> ReadingOptions<'a> {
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
pub(super) fn read(source: Source, options: ReadingOptions) -> Result<Reading, Problem> {
    let mut builder = MappingBuilder::new(options.case, options.answers);
    let is_named = options.mapping.is_some();
    builder.remembered = options.mapping.cloned().unwrap_or_default().answers;
    let split = |text: &str| delimited::split(text, delimited::delimiter(text));
    let mut sheets = source.sheets(split, &mut builder)?;
    sheets.iter_mut().for_each(rows::tidy);
    (options.progress)(0.3);
    let tables_of = |sheet| table::layout::tables(sheet, &builder.labels);
    let mut tables: Vec<_> = sheets.iter().flat_map(tables_of).collect();
    let shape = saved::recall(&tables, is_named, &mut builder);
    (options.progress)(0.55);
    (tables.iter_mut()).for_each(|own| roles::propose(own, &builder.labels));
    sheets::choose(&sheets, &mut tables, &mut builder);
    let from_title = complete_mapping(&mut tables, &mut builder);
    (options.progress)(0.7);
    // While a column's role is an open question, errors in the cells are not reported.
    let is_on_column = |own: &ReaderQuestion| matches!(own.topic, Topic::Column(_));
    let is_open = builder.questions().any(is_on_column);
    let mut faults = Vec::new();
    let mut figures = mapping::apply(&tables, &mut faults);
    faults.retain(|_| !is_open);
    faults.into_iter().for_each(|own| builder.report(own));
    units::name_components(&mut figures, from_title, &mut builder);
    if !builder.is_stuck() {
        check_figures(&mut figures, &tables, &mut builder);
        units::convert(&mut figures, &tables, is_named, &mut builder);
    }
    (options.progress)(0.9);
    let mut updates = Vec::new();
    if !builder.is_stuck() {
        updates = estimate::updates(&figures, &tables, &mut builder);
        if updates.is_empty() && !builder.is_stuck() {
            builder.error(message!("history.no_figures", names = ""));
        }
        units::question_size(&updates, &figures, &tables, &mut builder);
    }
    updates.retain(|_| !builder.is_stuck());
    candidate_columns::ask_once_of_a_survey(&tables, &mut builder);
    let view = |sheet| view::view(sheet, &tables, &figures, &mut builder);
    let sheets = sheets.iter().take(MOST_VIEWS).map(view).collect();
    builder.list_left_out();
    Ok(Reading {
        sheets,
        updates,
        mapping: saved::keep(shape, &mut builder),
        summary: builder.summary,
        decisions: builder.decisions,
        problems: builder.problems,
    })
}

/// Completes the mapping. Returns the component that the title of a lone table suggests.
fn complete_mapping(tables: &mut Vec<Table>, builder: &mut MappingBuilder) -> Option<usize> {
    for table in tables.iter_mut() {
        roles::confirm(table, builder);
    }
    let style = conventions::date_style(tables, builder);
    builder.labels = Labels::new(builder.labels.case, style);
    for table in tables.iter_mut() {
        titles::settle(table, builder);
    }
    tables.retain(|table| table.sections.iter().any(|own| !own.meaning.is_left_out));
    for table in tables.iter_mut() {
        titles::question_abbreviations(table, builder);
        proofs::apply(table);
        headings::settle(table, builder);
        rows::settle(table, builder);
        values::settle_keys(table, builder);
    }
    let decimal = conventions::decimal(tables, builder);
    for table in tables.iter_mut() {
        values::settle_units(table, decimal, builder);
        rows::check_figures(table, builder);
    }
    let [table] = &mut tables[..] else {
        return None;
    };
    let [first, last] =
        [table.records.first()?, table.records.last()?].map(|row| row.number.to_string());
    builder.note(message!("history.rows", first = first, last = last));
    let first = table.sections[0].meaning.component;
    let sections = &mut table.sections;
    (sections.iter().all(|own| own.meaning.component == first)).then_some(())?;
    (sections.iter_mut()).for_each(|own| own.meaning.component = None);
    first
}

/// Checks the figures against each other. Each step may drop or correct some, or ask a question.
fn check_figures(figures: &mut Vec<Figure>, tables: &[Table], builder: &mut MappingBuilder) {
    units::check_registers(figures, tables, builder);
    calendar::settle(figures, tables, builder);
    calendar::check_end(figures, tables, builder);
    if figures.is_empty() {
        let questions = builder.decisions.iter();
        let left_out = questions.filter(|own| own.chosen.as_deref() == Some("ignore"));
        let names = quoted(left_out.take(12).map(|own| own.topic.parts().1));
        builder.error(message!("history.no_figures", names = names));
    }
    proofs::check_returns(figures, tables, builder);
    series::question_codes(figures, tables, builder);
    let is_forced = |own: &mut Figure| tables[own.table].states[own.record] == State::Forced;
    let forced: Vec<_> = figures.extract_if(.., is_forced).collect();
    blocks::settle(figures, tables, builder);
    totals::drop_sums(figures, tables, builder);
    totals::drop_totals(figures, tables, builder);
    repeats::settle(figures, tables, builder);
    figures.extend(forced);
    series::settle_running(figures, tables, builder);
}

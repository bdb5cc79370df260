//! A table on a sheet: its headings, its records, the titles among them and its columns.

use super::{Column, Meaning, Role};
use crate::case::Place;
use crate::files::sheet::{Cell, Row, Sheet};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::Range;

pub struct Table<'a> {
    pub sheet: &'a Sheet,
    /// The heading rows, from the top down. There may be none.
    pub headings: &'a [Row],
    pub records: Vec<&'a Row>,
    /// The state of each record.
    pub states: Vec<State>,
    /// The runs of records, each with the titles above it. There is at least one.
    pub sections: Vec<Section<'a>>,
    /// The rows after the sheet's last table.
    pub notes: &'a [Row],
    pub columns: Vec<Column<'a>>,
    /// Whether its rows are dated by day rather than by month or year.
    pub is_daily: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum State {
    Plain,
    /// It begins with empty cells, which repeat those above.
    FilledDown,
    LeftOut,
    /// Its figures are below zero, and come off the others whatever its labels call them.
    Return,
    /// The user has said that it counts, whatever its labels or its numbers suggest.
    Forced,
}

#[derive(Default)]
pub struct Section<'a> {
    pub titles: Vec<&'a Row>,
    pub records: Range<usize>,
    /// Whether the headings stand above it, for the first time or again.
    pub has_headings: bool,
    pub meaning: Meaning,
    /// The only year that its titles mention. It applies to months that have no year.
    pub year: Option<i32>,
    /// The words of its titles that the reader does not understand.
    pub unexplained: Vec<String>,
    /// The first section of its block. Headings, or a title beyond a date or product, start a block.
    pub block: usize,
}

impl<'a> Table<'a> {
    pub fn those(&self, wanted: impl Fn(&Column) -> bool) -> impl Iterator<Item = &Column<'a>> {
        self.columns.iter().filter(move |own| wanted(own))
    }

    pub fn with_role(&self, role: Role) -> impl Iterator<Item = &Column<'a>> {
        self.those(move |own| own.role == role)
    }

    pub fn units_mut(&mut self) -> impl Iterator<Item = &mut Column<'a>> {
        let columns = self.columns.iter_mut();
        columns.filter(|own| own.role == Role::Units)
    }

    /// The columns of figures that count.
    pub fn counted(&self) -> impl Iterator<Item = &Column<'a>> {
        self.those(|own| own.role == Role::Units && !own.meaning.is_left_out)
    }

    pub fn heading_cells(&self) -> impl Iterator<Item = &'a Cell> + use<'a> {
        self.headings.iter().flat_map(|row| &row.cells)
    }

    pub fn place(&self, record: usize, column: usize) -> Place {
        self.sheet.place(self.records[record], column)
    }

    pub fn has(&self, wanted: impl Fn(&Column) -> bool) -> bool {
        self.columns.iter().any(wanted)
    }

    /// The column with this index on the sheet.
    pub fn column(&self, index: usize) -> Option<&Column<'a>> {
        self.columns.iter().find(|own| own.index == index)
    }

    /// A row's index among the records.
    pub fn record(&self, row: &Row) -> Option<usize> {
        let number = |own: &&Row| own.number;
        self.records.binary_search_by_key(&row.number, number).ok()
    }

    /// Whether each row is one unit.
    pub fn is_register(&self) -> bool {
        self.with_role(Role::Units).next().is_none()
    }

    /// Hashes a record's cells in the `wanted` columns, so that records can be grouped by them.
    pub fn key(&self, record: usize, wanted: impl Fn(&Column) -> bool) -> u64 {
        let mut hasher = DefaultHasher::new();
        (self.those(wanted)).for_each(|own| own.ids[record].hash(&mut hasher));
        hasher.finish()
    }
}

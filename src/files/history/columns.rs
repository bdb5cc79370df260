//! A table's columns, each with its headings and a sample of its cells.

use super::{
    cells::{self, is_blank, number},
    dates::Part,
    labels::{Label, Labels},
    layout::Table,
    vocabulary::{has, is, words},
};
use crate::files::sheet::{Cell, column_letters};
use std::collections::HashSet;

/// A column is judged by this many of its cells, spread over its length.
const SAMPLE: usize = 600;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Date(Part),
    /// Components, groups, or what became of the units.
    Label,
    Units,
    /// Wards, serial numbers, remarks. Rows are added up whatever it says.
    Aside,
}

pub struct Column<'a> {
    pub index: usize,
    pub name: String,
    /// From the top down, each with the place of its row among the headings.
    pub headings: Vec<(usize, &'a Cell)>,
    pub role: Role,
    /// Whether a lone dash is Rh negative here, and not a mark that there is no group.
    pub has_rh_signs: bool,
    pub words: Vec<String>,
    pub sample: Vec<&'a Cell>,
    /// Whether the role is too doubtful to go on without asking.
    pub is_doubtful: bool,
}

/// The columns that hold anything. Their roles are still to be found.
pub fn columns<'a>(table: &Table<'a>, labels: &Labels) -> Vec<Column<'a>> {
    let step = table.body.len().div_ceil(SAMPLE).max(1);
    let is_repeat =
        |cells: &Vec<Cell>| table.headings.iter().any(|heading| heading.cells == *cells);
    let width = table
        .body
        .iter()
        .map(|row| row.cells.len())
        .max()
        .unwrap_or(0);
    let rows = table
        .body
        .iter()
        .filter(|row| !is_repeat(&row.cells) && (width == 1 || row.filled().nth(1).is_some()));
    let headed = table.headings.iter().map(|row| row.cells.len());
    let mut filled = vec![Vec::new(); headed.fold(width, usize::max)];
    for (at, row) in rows.enumerate() {
        for (index, cell) in row.filled() {
            // A column that is mostly empty must not slip between the rows of the sample.
            if (at % step == 0 || filled[index].len() < 20) && !is_blank(cell) {
                filled[index].push(cell);
            }
        }
    }
    let mut columns = Vec::new();
    let mut names = HashSet::new();
    let mut merged = vec![None; table.headings.len()];
    for (index, sample) in filled.into_iter().enumerate() {
        let headings = headings(table, index, &mut merged);
        let texts: Vec<_> = headings.iter().map(|(_, cell)| cell.excerpt()).collect();
        let name =
            Some(texts.join(" ")).filter(|name| !name.is_empty() && names.insert(name.clone()));
        let is_plus = |cell: &&Cell| {
            let group = labels.read(&cell.to_string()).map(|label| label.group);
            group.is_ok_and(|group| group.abo.is_none() && group.rh.is_some())
        };
        let column = Column {
            index,
            name: name.unwrap_or_else(|| column_letters(index)),
            words: words(texts.last().map_or("", String::as_str)),
            has_rh_signs: sample
                .iter()
                .filter(|cell| number(cell).is_none())
                .take(50)
                .any(is_plus),
            headings,
            sample,
            role: Role::Aside,
            is_doubtful: false,
        };
        // An empty column of units must not leave its rows looking like one unit each.
        if !column.sample.is_empty() || column.says(&["quantity"]) {
            columns.push(column);
        }
    }

    columns
}

/// A cell merged across columns holds its text in the first of them alone.
fn headings<'a>(
    table: &Table<'a>,
    index: usize,
    merged: &mut [Option<&'a Cell>],
) -> Vec<(usize, &'a Cell)> {
    let mut is_new = false;
    for (level, row) in table.headings.iter().enumerate() {
        let cell = row.cell(index);
        is_new |= !cell.is_empty() && merged[level] != Some(cell);
        if is_new || level + 1 == table.headings.len() {
            merged[level] = Some(cell).filter(|cell| !cell.is_empty());
        }
    }
    merged
        .iter()
        .enumerate()
        .filter_map(|(level, cell)| Some((level, (*cell)?)))
        .collect()
}

impl Column<'_> {
    pub fn says(&self, sections: &[&str]) -> bool {
        has(&self.words, sections)
    }

    pub fn mostly(&self, is: impl Fn(&Cell) -> bool) -> bool {
        let cells = self.sample.iter().filter(|cell| !cells::is_total(cell));
        let (all, matching) = cells.fold((0, 0), |(all, matching), cell| {
            (all + 1, matching + usize::from(is(cell)))
        });
        2 * matching > all
    }

    pub fn numbers(&self) -> Vec<f64> {
        self.sample.iter().filter_map(|cell| number(cell)).collect()
    }

    pub fn heading(&self, labels: &Labels) -> Option<Label> {
        labels.read(&self.headings.last()?.1.to_string()).ok()
    }

    /// What its bare numbers are, if it holds dates.
    pub fn part(&self) -> Part {
        let named = [
            ("day", Part::Day),
            ("month", Part::Month),
            ("quarter", Part::Quarter),
            ("year", Part::Year),
        ];
        let greatest = self.numbers().into_iter().fold(0.0, f64::max);
        match named.iter().find(|(section, _)| self.says(&[section])) {
            _ if greatest >= 100.0 => Part::Whole,
            Some((_, part)) => *part,
            None if greatest <= 12.0 && !self.says(&["date"]) => Part::Month,
            None if greatest > 12.0 => Part::Day,
            None => Part::Month,
        }
    }

    pub fn lists_components(&self, labels: &Labels) -> bool {
        let mut texts = self.sample.iter().filter_map(|cell| cell.text());
        self.role == Role::Label
            && texts.any(|text| {
                labels
                    .read(text)
                    .is_ok_and(|label| label.component.is_some())
            })
    }

    /// Whether it has more different values than a list of components or groups would.
    pub fn is_varied(&self) -> bool {
        let different: HashSet<_> = self.sample.iter().filter_map(|cell| cell.text()).collect();
        different.len() > 150
    }

    /// Whether its heading says no more than "number" or "unit".
    pub fn is_plainly_headed(&self) -> bool {
        self.words
            .iter()
            .all(|word| is(word, &["number", "item", "filler"]))
    }
}

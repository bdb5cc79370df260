//! A table's columns. Each stores its distinct values once, so that even a long register takes
//! little work to interpret.

use super::kinds::{self, is_blank, is_number, number};
use super::vocabulary::{all, has, words};
use super::{Label, Labels, Meaning, PartialDate, dates::Part};
use crate::files::sheet::{Cell, Row, Sheet, column_letters};
use crate::text::Message;
use std::{
    borrow::Cow,
    collections::{HashMap, HashSet},
};

/// A column is judged by this many of its cells, spread over its length.
const SAMPLE: usize = 400;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Role {
    Date(Part),
    /// It holds components, groups, or what became of the units.
    Label,
    Units,
    /// It holds wards, sites or the like, whose rows add up.
    Division,
    /// The number of a bag or a record.
    Id,
    /// It distinguishes a report from the correction that replaces it.
    Version,
    /// A row that is marked here does not count.
    Exclusion,
    #[default]
    Unused,
}

/// How one of a column's values is read.
#[derive(Clone, Default)]
pub struct Value {
    pub meaning: Meaning,
    pub units: Option<f64>,
    /// Why it cannot be read. That is an error only where its row counts.
    pub fault: Option<Message>,
}

#[derive(Default)]
pub struct Column<'a> {
    pub index: usize,
    pub name: String,
    /// Its headings from the top down, each with the index of its heading row.
    pub headings: Vec<(usize, &'a Cell)>,
    /// The words of its lowest heading.
    pub words: Vec<String>,
    /// Its distinct cells, in order of appearance. The first is the empty one.
    pub cells: Vec<&'a Cell>,
    /// For each record, its cell's index in `cells`.
    pub ids: Vec<usize>,
    /// Some of the cells that are neither blank nor totals.
    pub sample: Vec<&'a Cell>,
    pub role: Role,
    /// The question to ask, if its role is uncertain.
    pub question: Option<Message>,
    /// The months for names in an unknown language, inferred from their order.
    pub months: HashMap<String, PartialDate>,
    /// Whether the table's totals show that its figures below zero come off the others.
    pub has_returns: bool,
    /// What the headings say of the figures below.
    pub meaning: Meaning,
    /// How each of `cells` is read, once that is settled.
    pub values: Vec<Value>,
}

/// The columns that hold anything. Their roles are still to be found.
pub fn columns<'a>(sheet: &'a Sheet, headings: &'a [Row], records: &[&'a Row]) -> Vec<Column<'a>> {
    let rows = headings.iter().chain(records.iter().copied());
    let used: HashSet<_> = rows.flat_map(Row::filled).map(|(at, _)| at).collect();
    let (mut columns, mut names) = (Vec::new(), HashSet::new());
    let mut spanning = vec![None; headings.len()];
    for index in (0..=used.iter().copied().max().unwrap_or(0)).filter(|at| used.contains(at)) {
        let mut own = Vec::new();
        // A heading that is merged across columns has its text in the first of them alone.
        let mut is_new = false;
        for (level, row) in headings.iter().enumerate() {
            let cell = row.cell(index);
            is_new |= !cell.is_empty() && spanning[level] != Some(cell);
            if is_new || level + 1 == headings.len() {
                spanning[level] = Some(cell).filter(|cell| !cell.is_empty());
            }
            own.extend(spanning[level].map(|cell| (level, cell)));
        }
        let texts: Vec<_> = own.iter().map(|(_, cell)| cell.to_string()).collect();
        let name: String = texts.join(" ").chars().take(200).collect();
        let is_named = !name.is_empty() && names.insert(name.clone());
        let name = Some(name).filter(|_| is_named);
        let mut column = Column {
            index,
            name: name.unwrap_or_else(|| column_letters(index)),
            headings: own,
            words: words(texts.last().map_or("", String::as_str)),
            ..Column::default()
        };
        column.fill(sheet, records);
        // An empty column of units must not leave its rows looking like one unit each.
        if !column.sample.is_empty() || column.says("quantity") {
            columns.push(column);
        }
    }
    columns
}

impl<'a> Column<'a> {
    fn fill(&mut self, sheet: &'a Sheet, records: &[&'a Row]) {
        let mut cells: Vec<_> = records.iter().map(|row| row.cell(self.index)).collect();
        let place = |number| records.partition_point(|row| row.number < number);
        for merged in &sheet.merged {
            let covered = &mut cells[place(merged.rows.start)..place(merged.rows.end)];
            if !covered.is_empty() && merged.columns.start == self.index {
                covered.fill(covered[0]);
            }
        }
        let mut known = HashMap::from([(Cow::from(""), 0)]);
        self.cells.push(&Cell::Empty);
        for cell in cells {
            let id = *known.entry(cell.to_text()).or_insert(self.cells.len());
            self.cells.extend((id == self.cells.len()).then_some(cell));
            self.ids.push(id);
        }
        let filled = self.records_where(|cell| !is_blank(cell));
        let spread = filled.iter().step_by(filled.len().div_ceil(SAMPLE).max(1));
        self.sample = spread.map(|&at| self.cell(at)).collect();
        if !self.sample.iter().all(|cell| kinds::is_total(cell)) {
            self.sample.retain(|cell| !kinds::is_total(cell));
        }
    }

    pub fn cell(&self, record: usize) -> &'a Cell {
        self.cells[self.ids[record]]
    }

    /// The text by which the user knows one of its cells, even the empty one.
    pub fn label(&self, id: usize) -> String {
        match self.cells[id] {
            Cell::Empty => format!("{}: ()", self.name),
            cell => cell.to_string(),
        }
    }

    pub fn value(&self, record: usize) -> &Value {
        &self.values[self.ids[record]]
    }

    /// The indices of the records whose cells pass a test.
    pub fn records_where(&self, test: impl Fn(&Cell) -> bool) -> Vec<usize> {
        let passes: Vec<_> = self.cells.iter().map(|cell| test(cell)).collect();
        Vec::from_iter((0..self.ids.len()).filter(|&at| passes[self.ids[at]]))
    }

    /// Its distinct cells that are not blank.
    pub fn filled(&self) -> impl Iterator<Item = &'a Cell> {
        self.cells.iter().copied().filter(|cell| !is_blank(cell))
    }

    /// Whether it holds dates or labels.
    pub fn is_key(&self) -> bool {
        matches!(self.role, Role::Date(_) | Role::Label)
    }

    pub fn is_date(&self) -> bool {
        matches!(self.role, Role::Date(_))
    }

    pub fn says(&self, sections: &str) -> bool {
        has(&self.words, sections)
    }

    pub fn says_only(&self, sections: &str) -> bool {
        all(&self.words, sections)
    }

    pub fn mostly(&self, is: impl Fn(&Cell) -> bool) -> bool {
        2 * self.sample.iter().filter(|cell| is(cell)).count() > self.sample.len()
    }

    /// Whether its heading says "number", or no more than "unit".
    pub fn is_numbered(&self) -> bool {
        self.says("number") || self.says_only("item filler")
    }

    /// Whether its heading is a product or a date, which only a column of figures has.
    pub fn heads_figures(&self, labels: &Labels) -> bool {
        let is_dated = |cell: &Cell| is_number(cell) || kinds::is_date(cell);
        let subject = self.heading(labels).unwrap_or_default().subject();
        subject != Default::default() || self.lowest().is_some_and(is_dated)
    }

    /// Its lowest heading.
    pub fn lowest(&self) -> Option<&'a Cell> {
        Some(self.headings.last()?.1)
    }

    pub fn blank_share(&self) -> f64 {
        self.records_where(is_blank).len() as f64 / self.ids.len() as f64
    }

    /// Its first numbers, in their order.
    pub fn numbers(&self) -> Vec<f64> {
        let cells = self.ids.iter().map(|&id| self.cells[id]);
        cells.filter_map(number).take(SAMPLE).collect()
    }

    /// The number of its distinct values, as a share of its filled cells.
    pub fn variety(&self) -> f64 {
        let filled = self.ids.iter().filter(|&&id| id > 0).count();
        (self.cells.len() - 1) as f64 / filled.max(1) as f64
    }

    /// Whether each record's cell is determined by this key of the record.
    pub fn follows<Key: Eq + std::hash::Hash>(&self, key: impl Fn(usize) -> Option<Key>) -> bool {
        let mut seen = HashMap::new();
        let mut ids = self.ids.iter().enumerate();
        let agrees =
            ids.all(|(at, id)| key(at).is_none_or(|key| *seen.entry(key).or_insert(id) == id));
        agrees && seen.len() > 1 && 2 * seen.len() <= self.ids.len()
    }

    /// Interprets its first distinct cells as labels.
    pub fn labels(&self, labels: &Labels) -> Vec<Label> {
        let texts = self.filled().take(150).filter(|cell| !is_number(cell));
        texts.map(|cell| labels.of(cell)).collect()
    }

    pub fn lists_components(&self, labels: &Labels) -> bool {
        let is_component = |own: &Label| own.meaning.component.is_some();
        self.is_key() && self.labels(labels).iter().any(is_component)
    }

    pub fn heading(&self, labels: &Labels) -> Option<Meaning> {
        labels.of(self.lowest()?).known()
    }

    /// What its bare numbers are, if it holds dates.
    pub fn part(&self) -> Part {
        let numbers = self.sample.iter().filter_map(|cell| number(cell));
        match numbers.fold(0.0, f64::max) {
            100.0.. => Part::Whole,
            _ if self.says("day") => Part::Day,
            _ if self.says("month") => Part::Month,
            _ if self.says("quarter") => Part::Quarter,
            _ if self.says("year fiscal") => Part::Year,
            13.0.. => Part::Day,
            _ => Part::Month,
        }
    }
}

//! A grid of cells, whether it came from a text file or a workbook.

use crate::case::Place;
use std::{borrow::Cow, fmt, ops::Range};

/// More than a 20 MB history holds, and few enough to fit in a browser's memory.
pub const MOST_CELLS: usize = 10_000_000;

#[derive(Clone, Debug, PartialEq)]
pub enum Cell {
    Empty,
    Text(String),
    Number(f64),
    /// Year, month and day.
    Date(u16, u8, u8),
    /// A fraction that is shown as a percentage. Only a case's sheets tell it from a number.
    Percent(f64),
    /// A formula that was never calculated, without its `=`. It is neither empty nor 0.
    Formula(String),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    /// As the user's program shows it, counted from 1.
    pub number: usize,
    /// Without the empty cells at the end.
    pub cells: Vec<Cell>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Sheet {
    /// A text file has none.
    pub name: Option<String>,
    /// Without the empty rows.
    pub rows: Vec<Row>,
    pub is_hidden: bool,
    /// By their first rows, and then their first columns.
    pub merged: Vec<Merged>,
}

/// Cells that are shown as one, whose value is in the first.
#[derive(Clone, Debug, PartialEq)]
pub struct Merged {
    /// By their numbers, counted from 1.
    pub rows: Range<usize>,
    pub columns: Range<usize>,
}

impl Cell {
    /// The cell for some text, less the blanks and invisible marks around it.
    pub fn trimmed(text: &str) -> Self {
        let invisible = ['\u{feff}', '\u{200b}', '\u{200e}', '\u{200f}'];
        match text
            .trim_matches(|letter: char| letter.is_whitespace() || invisible.contains(&letter))
        {
            "" => Self::Empty,
            text => Self::Text(text.to_owned()),
        }
    }

    pub fn is_empty(&self) -> bool {
        *self == Self::Empty
    }

    pub fn text(&self) -> Option<&str> {
        match self {
            Self::Text(text) => Some(text),
            _ => None,
        }
    }

    /// As it is displayed, without a copy where it is a text.
    pub fn to_text(&self) -> Cow<'_, str> {
        match self {
            Self::Text(text) => text.into(),
            _ => self.to_string().into(),
        }
    }

    /// Short enough to quote in a message.
    pub fn excerpt(&self) -> String {
        self.to_text().chars().take(60).collect()
    }
}

impl fmt::Display for Cell {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Empty => Ok(()),
            Self::Text(text) => formatter.write_str(text),
            Self::Number(number) => write!(formatter, "{number}"),
            Self::Percent(fraction) => write!(formatter, "{}%", (fraction * 100.0) as f32),
            Self::Formula(formula) => write!(formatter, "={formula}"),
            Self::Date(year, month, day) => write!(formatter, "{year}-{month:02}-{day:02}"),
        }
    }
}

impl Row {
    /// Missing where every cell is empty.
    pub fn new(number: usize, mut cells: Vec<Cell>) -> Option<Self> {
        cells.truncate(cells.iter().rposition(|cell| !cell.is_empty())? + 1);
        Some(Self { number, cells })
    }

    pub fn cell(&self, column: usize) -> &Cell {
        self.cells.get(column).unwrap_or(&Cell::Empty)
    }

    /// The cells that hold something, each with its column.
    pub fn filled(&self) -> impl Iterator<Item = (usize, &Cell)> {
        let cells = self.cells.iter().enumerate();
        cells.filter(|(_, cell)| !cell.is_empty())
    }
}

impl Sheet {
    /// Whether cells that are merged downward reach into a row from above.
    pub fn is_merged_into(&self, row: &Row) -> bool {
        let above = &self.merged[..self
            .merged
            .partition_point(|own| own.rows.start < row.number)];
        (above.iter().rev().take(50)).any(|own| own.rows.contains(&row.number))
    }

    pub fn place(&self, row: &Row, column: usize) -> Place {
        match &self.name {
            Some(name) => Place::Cell {
                sheet: name.clone(),
                cell: format!("{}{}", column_letters(column), row.number),
            },
            None => Place::Line {
                line: row.number,
                column: Some(column + 1),
            },
        }
    }
}

/// A spreadsheet's name for a column counted from 0: `A`, `Z`, `AA`.
pub fn column_letters(column: usize) -> String {
    let before = (column / 26).checked_sub(1).map(column_letters);
    before.unwrap_or_default() + &char::from(b'A' + (column % 26) as u8).to_string()
}

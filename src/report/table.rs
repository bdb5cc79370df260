//! A table of typed cells, which each face lays out in its own way.

use super::amounts::{short_of_whole, unit_decimals};
use crate::text::{Catalogue, money_decimals};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Cell {
    Empty,
    Text(String),
    /// Shown rounded to a whole number.
    Whole(f64),
    /// Shown with this many decimals.
    Fixed(f64, usize),
    /// Shown with the decimals that it has.
    Number(f64),
    /// In the case's currency, which the column's head or the row's label names.
    Money(f64),
    /// A fraction.
    Percent(f64),
}

impl Cell {
    pub fn value(&self) -> Option<f64> {
        match *self {
            Self::Empty | Self::Text(_) => None,
            Self::Whole(value)
            | Self::Fixed(value, _)
            | Self::Number(value)
            | Self::Money(value)
            | Self::Percent(value) => Some(value),
        }
    }
}

/// Expected units, with decimals only where a whole number would hide them.
pub(super) fn units_cell(units: f64) -> Cell {
    Cell::Fixed(units, unit_decimals(units))
}

impl From<String> for Cell {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

impl From<u64> for Cell {
    fn from(count: u64) -> Self {
        Self::Whole(count as f64)
    }
}

impl From<u32> for Cell {
    fn from(count: u32) -> Self {
        Self::Whole(count.into())
    }
}

impl From<usize> for Cell {
    fn from(count: usize) -> Self {
        Self::Whole(count as f64)
    }
}

impl<T: Into<Cell>> From<Option<T>> for Cell {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Empty, Into::into)
    }
}

/// Every row has a cell for each head, and its first cell says what the row is.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Table {
    pub title: String,
    /// How to read it.
    pub note: Option<String>,
    pub heads: Vec<String>,
    pub rows: Vec<Vec<Cell>>,
    pub total: Option<Vec<Cell>>,
    /// Whether to shade cells by size, all but the first and last columns.
    pub shaded: bool,
}

impl Table {
    pub fn new(title: String, heads: Vec<String>) -> Self {
        Self {
            title,
            heads,
            ..Self::default()
        }
    }

    /// The rows and then the total.
    pub fn all_rows(&self) -> impl Iterator<Item = &Vec<Cell>> {
        self.rows.iter().chain(&self.total)
    }

    /// Whether a column holds numbers, and so is aligned right.
    pub fn is_numeric(&self, column: usize) -> bool {
        self.all_rows().any(|row| row[column].value().is_some())
    }

    /// The decimals of all the money in the table, so that columns line up.
    pub fn money_decimals(&self) -> usize {
        let amounts = self.all_rows().flatten().map(|cell| match cell {
            Cell::Money(amount) => amount.abs(),
            _ => 0.0,
        });
        money_decimals(amounts.fold(0.0, f64::max))
    }

    /// Two in a column that has a share under 1% or just under 100%, and otherwise one.
    fn percent_decimals(&self, column: usize) -> usize {
        let is_small = |row: &Vec<Cell>| matches!(row[column], Cell::Percent(it) if (it != 0.0 && it.abs() < 0.01) || (0.999..0.999_999_99).contains(&it));
        1 + usize::from(self.all_rows().any(is_small))
    }

    /// The cells of [`Self::all_rows`] in words.
    pub fn texts(&self, words: &Catalogue) -> Vec<Vec<String>> {
        let money_decimals = self.money_decimals();
        let columns = 0..self.heads.len();
        let percent_decimals: Vec<_> = columns.map(|it| self.percent_decimals(it)).collect();
        let text = |(cell, &percent_decimals): (&Cell, &usize)| match cell {
            Cell::Empty => String::new(),
            Cell::Text(text) => text.clone(),
            Cell::Whole(value) => words.fixed(*value, 0),
            Cell::Fixed(value, decimals) => words.fixed(*value, *decimals),
            Cell::Number(value) => words.number(*value),
            Cell::Money(amount) => words.fixed(*amount, money_decimals),
            // So that a tiny share does not read as none.
            Cell::Percent(fraction) if *fraction != 0.0 && fraction.abs() < 5e-5 => {
                words.percent(*fraction)
            }
            Cell::Percent(fraction) => {
                let number = words.fixed(short_of_whole(*fraction) * 100.0, percent_decimals);
                words.say(&message!("text.percent", number = number))
            }
        };
        let row = |row: &Vec<Cell>| row.iter().zip(&percent_decimals).map(text).collect();
        self.all_rows().map(row).collect()
    }

    /// How darkly to shade a cell, from 0 to 1. The root keeps rare groups visible.
    pub fn shade(&self, row: usize, column: usize) -> f64 {
        let inner = 1..self.heads.len().saturating_sub(1);
        if !self.shaded || !inner.contains(&column) || row >= self.rows.len() {
            return 0.0;
        }
        let cells = self.rows.iter().flat_map(|row| &row[inner.clone()]);
        let largest = cells.filter_map(Cell::value).fold(0.0, f64::max);
        let value = self.rows[row][column].value().filter(|value| *value > 0.0);
        value.map_or(0.0, |value| (value / largest).sqrt())
    }

    /// Adds a total row that sums these columns.
    pub fn sum(&mut self, label: String, columns: std::ops::Range<usize>) {
        let mut total = vec![Cell::Empty; self.heads.len()];
        total[0] = label.into();
        for column in columns {
            let values = self.rows.iter().filter_map(|row| row[column].value());
            let sum = values.fold(0.0, |sum, value| sum + value);
            total[column] = match self.rows.first().map(|row| &row[column]) {
                Some(Cell::Money(_)) => Cell::Money(sum),
                Some(Cell::Percent(_)) => Cell::Percent(sum),
                _ => Cell::Whole(sum),
            };
        }
        self.total = Some(total);
    }
}

//! Each basic variable as a sum over the others.

use super::tolerances::CANCELLATION;
use crate::solve::program::{Program, Variable};

#[derive(Clone, Copy, Debug)]
pub enum Position {
    Row(usize),
    Column(usize),
}

/// The nonzero entries of a row or column, with their indexes.
#[derive(Clone, Default)]
pub struct Line {
    room: Vec<(usize, f64)>,
    length: usize,
}

impl Line {
    fn gather<'a>(&mut self, entries: impl Iterator<Item = &'a f64>) {
        // Writing every entry and keeping only some avoids a branch that cannot be predicted.
        let mut length = 0;
        for (index, &entry) in entries.enumerate() {
            self.room[length] = (index, entry);
            length += usize::from(entry != 0.0);
        }
        self.length = length;
    }

    pub fn entries(&self) -> &[(usize, f64)] {
        &self.room[..self.length]
    }
}

/// Stored by columns, since the commonest step of all, moving a bound, reads one column.
#[derive(Clone, Default)]
pub struct Tableau {
    entries: Vec<f64>,
    pub basic: Vec<Variable>,
    pub nonbasic: Vec<Variable>,
    pub positions: Vec<Position>,
    /// As of the last `load_row`.
    pub row: Line,
    /// As of the last `load_column`.
    pub column: Line,
}

impl Tableau {
    /// Makes every row's sum basic.
    pub fn reset(&mut self, program: &Program) {
        let (height, width) = (program.rows.len(), program.columns.len());
        self.basic.clear();
        self.basic.extend(program.rows.iter().map(|row| row.sum));
        self.nonbasic.clone_from(&program.columns);
        self.row.room.resize(width, (0, 0.0));
        self.column.room.resize(height, (0, 0.0));
        self.positions.resize(height + width, Position::Row(0));
        for (column, &variable) in program.columns.iter().enumerate() {
            self.positions[variable] = Position::Column(column);
        }
        self.entries.clear();
        self.entries.resize(height * width, 0.0);
        for (index, row) in program.rows.iter().enumerate() {
            self.positions[row.sum] = Position::Row(index);
            for &(variable, weight) in &row.terms {
                if let Position::Column(column) = self.positions[variable] {
                    self.entries[column * height + index] = weight;
                }
            }
        }
    }

    pub fn column_entries(&self, column: usize) -> &[f64] {
        let height = self.basic.len();
        &self.entries[column * height..][..height]
    }

    pub fn load_row(&mut self, row: usize) {
        let columns = self.entries.chunks_exact(self.basic.len());
        self.row.gather(columns.map(|column| &column[row]));
    }

    pub fn load_column(&mut self, column: usize) {
        let height = self.basic.len();
        self.column
            .gather(self.entries[column * height..][..height].iter());
    }

    /// Rewrites a sum over the nonbasic variables for the pivot that is about to be made.
    pub fn eliminate(&self, weights: &mut [f64], row: usize, column: usize) {
        let factor = weights[column] / self.column_entries(column)[row];
        if factor != 0.0 {
            for &(index, entry) in self.row.entries() {
                weights[index] = subtract(weights[index], factor * entry, 1e-14);
            }
        }
        weights[column] = factor;
    }

    /// Exchanges a basic and a nonbasic variable, whose row and column must be loaded.
    pub fn pivot(&mut self, row: usize, column: usize) {
        let height = self.basic.len();
        let inverse = 1.0 / self.column_entries(column)[row];
        for &(index, entry) in self.row.entries() {
            let entries = &mut self.entries[index * height..][..height];
            if index == column {
                for &(other, weight) in self.column.entries() {
                    entries[other] = weight * inverse;
                }
                entries[row] = inverse;
            } else {
                let factor = entry * inverse;
                for &(other, weight) in self.column.entries() {
                    entries[other] = subtract(entries[other], weight * factor, CANCELLATION);
                }
                entries[row] = -factor;
            }
        }
        std::mem::swap(&mut self.basic[row], &mut self.nonbasic[column]);
        self.positions[self.basic[row]] = Position::Row(row);
        self.positions[self.nonbasic[column]] = Position::Column(column);
    }
}

fn subtract(from: f64, amount: f64, cancellation: f64) -> f64 {
    let difference = from - amount;
    // A mask, because compilers turn a choice between floats into a branch.
    let keep = u64::from(difference.abs() > cancellation * from.abs()).wrapping_neg();
    f64::from_bits(difference.to_bits() & keep)
}

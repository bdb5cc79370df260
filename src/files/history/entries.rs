//! Walks down a table, and gives each figure the date, component and group that stand around it.

use super::{
    cells::{is_blank, number},
    columns::{Column, Role},
    facts::{Entry, Facts},
    reader::Reader,
};
use crate::files::sheet::{Cell, Row};
use std::hash::{DefaultHasher, Hash, Hasher};

/// A column of figures.
struct Figures<'a> {
    column: &'a Column<'a>,
    heading: Facts,
    /// What a row without labels must equal to be a total: the sum since the last one, or of all.
    sums: [f64; 2],
}

struct Walk<'a, 'b> {
    reader: Reader<'a, 'b>,
    /// The columns of dates and labels, and the cell that is in force in each.
    keys: Vec<&'a Column<'a>>,
    in_force: Vec<&'a Cell>,
    asides: Vec<&'a Column<'a>>,
    figures: Vec<Figures<'a>>,
    section: Facts,
    entries: Vec<Entry>,
}

/// A table's entries. `source` is its place among the file's tables.
pub fn entries(mut reader: Reader, source: usize, context: Facts) -> Vec<Entry> {
    let (table, columns) = (reader.table, reader.columns);
    let of_role =
        |wanted: fn(Role) -> bool| columns.iter().filter(move |column| wanted(column.role));
    let keys: Vec<_> = of_role(|role| matches!(role, Role::Date(_) | Role::Label)).collect();
    let figures = of_role(|role| role == Role::Units).map(|column| Figures {
        column,
        heading: reader.heading(column),
        sums: [0.0; 2],
    });
    let mut figures: Vec<_> = figures.collect();
    if figures
        .iter()
        .any(|figures| !figures.heading.when.is_empty())
    {
        // A total across the dates.
        figures.retain(|figures| figures.heading.totals == 0 || !figures.heading.when.is_empty());
    }
    // Where every column is called a total or a sum, that says nothing of any but a bare "Total".
    let names_a_product =
        |heading: &Facts| heading.component.is_some() || heading.group.detail() > 0;
    let has_products = figures
        .iter()
        .any(|figures| names_a_product(&figures.heading));
    let least = figures
        .iter()
        .map(|figures| figures.heading.totals)
        .min()
        .unwrap_or(0);
    for Figures { heading, .. } in &mut figures {
        if names_a_product(heading) || !has_products {
            heading.totals -= least;
        }
    }
    let mut walk = Walk {
        reader,
        in_force: vec![&Cell::Empty; keys.len()],
        keys,
        asides: of_role(|role| role == Role::Aside).collect(),
        figures,
        section: context,
        entries: Vec::new(),
    };
    for (at, row) in table.body.iter().enumerate() {
        let is_repeat = table
            .headings
            .iter()
            .any(|heading| heading.cells == row.cells);
        if !is_repeat && !walk.begins_section(row, at + 1 < table.body.len()) {
            walk.record(row, source, at);
        }
    }
    walk.entries
}

impl<'a> Walk<'a, '_> {
    fn begins_section(&mut self, row: &Row, has_rows_below: bool) -> bool {
        let (Some((index, cell)), None) = (row.filled().next(), row.filled().nth(1)) else {
            return false;
        };
        let is_figure = number(cell).is_some()
            && self
                .figures
                .iter()
                .any(|figures| figures.column.index == index);
        if is_figure || self.reader.columns.len() == 1 {
            return false;
        }
        if let Some(key) = self.keys.iter().position(|key| key.index == index) {
            self.in_force[key..].fill(&Cell::Empty);
        }
        self.section = self.reader.section(cell, self.section, has_rows_below);
        true
    }

    fn record(&mut self, row: &'a Row, source: usize, at: usize) {
        // As in a pivot table, the empty cells before the first filled one repeat those above.
        let first = self
            .keys
            .iter()
            .position(|key| !row.cell(key.index).is_empty());
        for key in first.unwrap_or(self.keys.len())..self.keys.len() {
            self.in_force[key] = row.cell(self.keys[key].index);
        }
        let is_one_unit = self.figures.is_empty();
        if !is_one_unit
            && self
                .figures
                .iter()
                .all(|figures| is_blank(row.cell(figures.column.index)))
        {
            if self.figures.len() == 1 && !self.asides.is_empty() && self.keys.len() > 1 {
                // In a register, an empty count may have meant one unit.
                self.reader.interview.warn(message!(
                    "history.blank_counts",
                    column = &self.figures[0].column.name
                ));
            }
            return;
        }
        let totals = self
            .asides
            .iter()
            .filter(|column| self.reader.is_total_aside(row, column))
            .count() as u8;
        let is_bare = first.is_none() && !self.keys.is_empty() && totals == 0;
        let own = self
            .reader
            .keys(row, &self.keys, &self.in_force, &mut self.section);
        let own = own.beside(Facts {
            totals,
            ..Facts::default()
        });
        let facts = own.within(self.section);
        if first > Some(0) && facts.totals == 0 && !self.in_force[0].is_empty() {
            self.reader.interview.note(message!("history.filled_down"));
        }
        let entry = Entry {
            facts,
            units: 1.0,
            is_one_unit,
            is_inherited: first != Some(0) || own.component != facts.component,
            source,
            row: at,
            column: self.keys.first().map_or(0, |key| key.index),
            row_identity: if facts.when.day.is_some() {
                0
            } else {
                self.identity(row)
            },
        };
        if !is_one_unit {
            self.add_figures(row, own, entry, is_bare);
        } else if facts.totals == 0 && !facts.is_left_out && !is_bare {
            self.entries.push(entry);
        } else if is_bare {
            self.reader
                .error(row, entry.column, message!("history.undated"));
        }
    }

    fn identity(&self, row: &Row) -> u64 {
        let mut hasher = DefaultHasher::new();
        let asides = self.asides.iter().map(|column| row.cell(column.index));
        for cell in self.in_force.iter().copied().chain(asides) {
            cell.to_string().hash(&mut hasher);
        }
        hasher.finish()
    }

    fn add_figures(&mut self, row: &Row, own: Facts, entry: Entry, is_bare: bool) {
        for Figures {
            column,
            heading,
            sums,
        } in &mut self.figures
        {
            let facts = own.beside(*heading).within(self.section);
            // A total that is a formula without its result is not needed.
            let is_formula = row
                .cell(column.index)
                .text()
                .is_some_and(|text| text.starts_with('='));
            if facts.is_left_out || (is_formula && (facts.totals > 0 || is_bare)) {
                continue;
            }
            let Some(units) = self.reader.units(row, column) else {
                continue;
            };
            if is_bare {
                if sums.iter().all(|sum| (sum - units).abs() >= 0.5) {
                    self.reader
                        .error(row, column.index, message!("history.bare_figure"));
                }
                sums[0] = 0.0;
                continue;
            }
            if own.totals == 0 {
                *sums = sums.map(|sum| sum + units);
            }
            self.entries.push(Entry {
                facts,
                units,
                column: column.index,
                ..entry
            });
        }
    }
}

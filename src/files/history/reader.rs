//! Reads the cells of one table, now that the role of each column is known.

use super::{
    cells::{self, is_blank, number},
    columns::{Column, Role},
    conventions::Layout,
    dates::{Part, Style, Written, without_time},
    facts::Facts,
    interview::Interview,
    labels::LeftOut,
    layout::{Table, heading_run},
};
use crate::{
    case::limits,
    files::{
        numbers::{self, Decimal},
        sheet::{Cell, Row},
    },
    text::Message,
};
use std::collections::HashMap;

pub struct Reader<'a, 'b> {
    pub table: &'a Table<'a>,
    pub columns: &'a [Column<'a>],
    style: Style,
    decimal: Decimal,
    pub interview: &'a mut Interview<'b>,
    /// By column and text. Most files repeat a few dates and labels many times.
    known: HashMap<(usize, String), Option<Facts>>,
    has_fractions: bool,
}

impl<'a, 'b> Reader<'a, 'b> {
    pub fn new(
        (table, columns): &'a Layout<'a>,
        style: Style,
        decimal: Decimal,
        interview: &'a mut Interview<'b>,
    ) -> Self {
        Self {
            table,
            columns,
            style,
            decimal,
            interview,
            known: HashMap::new(),
            has_fractions: false,
        }
    }

    pub fn error(&mut self, row: &Row, column: usize, message: Message) {
        self.interview
            .error(self.table.sheet.place(row, column), message);
    }

    pub fn heading(&mut self, column: &Column) -> Facts {
        let mut facts = Facts::default();
        for &(level, cell) in column.headings.iter().rev() {
            let row = &self.table.headings[level];
            let bare = number(cell)
                .and_then(|number| heading_run(row).unwrap_or(Part::Whole).read(number));
            let written = Written::of(cell).and_then(|written| written.read(self.style));
            let is_lowest = level + 1 == self.table.headings.len();
            // The heading of the column of dates reaches over its neighbours as if it were merged.
            let heads_keys = !is_lowest
                && self.columns.iter().any(|other| {
                    other.role != Role::Units && std::ptr::eq(row.cell(other.index), cell)
                });
            let own = match bare.or(written) {
                Some(when) => Facts {
                    when,
                    ..Facts::default()
                },
                None if heads_keys
                    || (is_lowest
                        && column.is_plainly_headed()
                        && cell
                            .text()
                            .is_some_and(|text| self.interview.labels.read(text).is_err())) =>
                {
                    continue;
                }
                // Figures headed "Year" stand beside its months.
                None if is_lowest && column.words.len() == 1 && column.says(&["year"]) => Facts {
                    totals: 1,
                    ..Facts::default()
                },
                None => Facts::of(self.interview.label(&cell.to_string()), self.style),
            };
            facts = facts.beside(own);
        }
        facts
    }

    /// A row of one cell heads the rows below it, or is a remark.
    pub fn section(&mut self, cell: &Cell, section: Facts, has_rows_below: bool) -> Facts {
        let text = cell.to_string();
        let labels = self.interview.labels;
        let is_title = self.table.titles.iter().any(|row| row.cells.contains(cell));
        let is_remark = labels.read(&text).is_err()
            && !labels.is_product(&text)
            && (is_title || section.component.is_none());
        let is_remark =
            is_remark || text.to_lowercase().starts_with("pag") || text.starts_with(['*', '#']);
        if !has_rows_below || is_remark || is_blank(cell) {
            return section;
        }
        let label = self.interview.label(&text);
        // Where the rows name their own components, this is just a row without figures.
        if label.left_out == Some(LeftOut::Quietly)
            && self
                .columns
                .iter()
                .any(|column| column.lists_components(labels))
        {
            return section;
        }
        let own = Facts::of(label, self.style);
        let starts_afresh = own.component.is_some() || own.is_left_out;
        let outer = Facts {
            totals: 0,
            is_left_out: section.is_left_out && !own.when.is_empty(),
            ..section
        };
        own.within(if starts_afresh {
            Facts {
                group: Default::default(),
                ..outer
            }
        } else {
            outer
        })
    }

    /// What a row's dates and labels say.
    pub fn keys(
        &mut self,
        row: &Row,
        keys: &[&Column],
        cells: &[&Cell],
        section: &mut Facts,
    ) -> Facts {
        let mut facts = Facts::default();
        for (position, (column, &cell)) in keys.iter().zip(cells).enumerate() {
            if cell.is_empty()
                || (column.role == Role::Label && is_blank(cell) && !column.has_rh_signs)
            {
                continue;
            }
            let name = match (column.role, cell.text()) {
                (Role::Date(_), Some(text)) => (column.index, without_time(text)),
                _ => (column.index, cell.to_string()),
            };
            let own = match self.known.get(&name) {
                Some(own) => *own,
                None => {
                    let own = self.key(column, cell);
                    *self.known.entry(name).or_insert(own)
                }
            };
            let Some(own) = own else {
                self.error(
                    row,
                    column.index,
                    message!("history.not_a_date", text = cell.excerpt()),
                );
                facts.is_left_out = true;
                continue;
            };
            if facts.contradicts(own) {
                self.error(
                    row,
                    column.index,
                    message!(
                        "history.contradiction",
                        text = cell.excerpt(),
                        column = &column.name
                    ),
                );
            }
            // In an outline, a component or a year in the first column heads the rows below it.
            if position == 0 && !own.is_left_out {
                if own.component.is_some() && own.group.detail() == 0 {
                    section.component = own.component;
                }
                if own.when.year.is_some() && own.when.month.is_none() && own.totals == 0 {
                    section.when = own.when;
                }
            }
            facts = facts.beside(own);
            if facts.is_left_out {
                break;
            }
        }
        facts
    }

    /// Missing where the cell should be a date and is not.
    fn key(&mut self, column: &Column, cell: &Cell) -> Option<Facts> {
        let text = cell.to_string();
        let Role::Date(part) = column.role else {
            return Some(Facts::of(self.interview.label(&text), self.style));
        };
        let bare = number(cell).and_then(|number| part.read(number));
        if let Some(when) = bare.or_else(|| Written::of(cell)?.read(self.style)) {
            return Some(Facts {
                when,
                ..Facts::default()
            });
        }
        let left_out = Facts {
            is_left_out: true,
            ..Facts::default()
        };
        match self.interview.labels.read(&text) {
            Ok(label) if label.left_out.is_some() || (label.is_total && label.date.is_none()) => {
                Some(left_out)
            }
            Ok(label)
                if label.is_total || (label.component.is_some() && number(cell).is_none()) =>
            {
                Some(Facts {
                    totals: 1,
                    ..Facts::of(label, self.style)
                })
            }
            _ => cells::is_total(cell).then_some(left_out),
        }
    }

    pub fn is_total_aside(&self, row: &Row, column: &Column) -> bool {
        let cell = row.cell(column.index);
        // Most such cells are serial numbers, which are not worth splitting into words.
        cell.text().is_some_and(|text| {
            !text.ends_with(|last: char| last.is_ascii_digit()) || text.contains(' ')
        }) && cells::is_total(cell)
    }

    pub fn units(&mut self, row: &Row, column: &Column) -> Option<f64> {
        let cell = Some(row.cell(column.index)).filter(|cell| !is_blank(cell))?;
        let value = match cell {
            Cell::Number(number) => Some(*number),
            Cell::Text(text) if text.eq_ignore_ascii_case("nil") => Some(0.0),
            _ => numbers::parse(&cell.to_string(), self.decimal),
        };
        let has_warned = self.has_fractions;
        self.has_fractions |= value.is_some_and(|value| value.fract() != 0.0);
        if self.has_fractions && !has_warned {
            self.interview
                .warn(message!("history.fractions", example = cell.excerpt()));
        }
        let message = match value {
            Some(value) if (0.0..=limits::QUANTITY).contains(&value) => return Some(value),
            Some(value) if value < 0.0 => message!("history.negative", value = value),
            Some(value) => message!("case.at_most", value = value, most = limits::QUANTITY),
            None => numbers::not_a_number(&cell.excerpt()),
        };
        self.error(row, column.index, message);
        None
    }
}

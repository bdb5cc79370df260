//! A figure, and what the cells around it say of it.

use super::{
    dates::{Style, When},
    labels::{Group, Label},
};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Facts {
    pub when: When,
    pub component: Option<usize>,
    pub group: Group,
    /// How many of its labels call it a total.
    pub totals: u8,
    pub is_left_out: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Entry {
    pub facts: Facts,
    pub units: f64,
    /// Its table has a row for each unit.
    pub is_one_unit: bool,
    /// Some of its facts come from rows above.
    pub is_inherited: bool,
    /// Its table, its row in that table's body, and its column.
    pub source: usize,
    pub row: usize,
    pub column: usize,
    /// Equal for rows that differ in their figures alone.
    pub row_identity: u64,
}

impl Facts {
    pub fn of(label: Label, style: Style) -> Self {
        Self {
            when: label
                .date
                .and_then(|date| date.read(style))
                .unwrap_or_default(),
            component: label.component,
            group: label.group,
            totals: label.is_total.into(),
            is_left_out: label.left_out.is_some(),
        }
    }

    /// These, with what they lack taken from a section or title around them.
    pub fn within(self, outer: Self) -> Self {
        let group = if self.group.abo.is_some() {
            self.group
        } else {
            self.beside(outer).group
        };
        Self {
            when: self.when.within(outer.when),
            group,
            ..self.beside(outer)
        }
    }

    /// The facts of two labels of equal standing. These come first.
    pub fn beside(self, other: Self) -> Self {
        Self {
            when: self.when.beside(other.when),
            component: self.component.or(other.component),
            group: Group {
                abo: self.group.abo.or(other.group.abo),
                rh: self.group.rh.or(other.group.rh),
            },
            totals: self.totals.saturating_add(other.totals),
            is_left_out: self.is_left_out || other.is_left_out,
        }
    }

    pub fn contradicts(self, other: Self) -> bool {
        let (one_way, the_other) = (self.beside(other), other.beside(self));
        !one_way.is_left_out
            && (one_way.component, one_way.group) != (the_other.component, the_other.group)
    }
}

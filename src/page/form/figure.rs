//! Identifies each number in a case, so that it can be read and set in a uniform way.

use crate::case::{
    Amount, ById, Case, Component, Fallback, Field, GROUPS, Keys, List, Method, Shape, Uncertainty,
    Unit, WEEKDAYS,
};

/// One number of a case: `Method::yields.of(2).with(Part::Entry(0))`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Figure {
    pub field: &'static Field,
    /// The index of its list item. It is 0 for a field of the case itself.
    pub item: usize,
    pub part: Part,
}

/// Which of a field's numbers is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    /// The field's one number, or the total of an amount.
    Whole,
    /// The number for the blood group, blood type or list item with this index.
    Entry(usize),
    Low,
    High,
    Deviation,
    /// An allowance for discards, as a share of the units produced.
    Discarded,
}

use Part::*;

impl Field {
    pub fn of(&'static self, item: usize) -> Figure {
        let (field, part) = (self, Whole);
        Figure { field, item, part }
    }

    /// Lists every number that this field can hold for one item.
    pub fn figures(&'static self, case: &Case, item: usize) -> Vec<Figure> {
        let mut parts = match self.shape {
            Shape::Number(_) | Shape::Units => vec![Whole],
            Shape::Discards => vec![Discarded, Whole],
            Shape::Spread => vec![Low, High, Deviation],
            _ => Vec::new(),
        };
        let entries = self.keys().map_or(0, |keys| case.keys(keys, item).len());
        parts.extend((0..entries).map(Entry));
        Vec::from_iter(parts.into_iter().map(|part| self.of(item).with(part)))
    }

    /// The fields of a list's items, or of the case itself, that hold one number each.
    pub fn numbers(list: Option<List>) -> Vec<&'static Self> {
        let is_number = |field: &&Self| matches!(field.shape, Shape::Number(_));
        Self::within(list).filter(is_number).collect()
    }
}

impl Figure {
    /// Lists every figure that the case can hold, including the empty ones.
    pub fn all(case: &Case) -> Vec<Self> {
        let mut all = Vec::new();
        for list in [None].into_iter().chain(List::ALL.map(Some)) {
            for item in 0..case.count(list) {
                all.extend(Field::within(list).flat_map(|field| field.figures(case, item)));
            }
        }
        all
    }

    /// The share of donors in the blood group with this index.
    pub fn share(group: usize) -> Self {
        Case::donor_groups.of(0).with(Entry(group))
    }

    pub fn with(self, part: Part) -> Self {
        Self { part, ..self }
    }

    pub fn is_money(self) -> bool {
        self.field.is_in(Unit::Money)
    }

    pub fn is_percent(self) -> bool {
        self.field.is_in(Unit::Percent)
    }

    /// Whether an empty field is valid. It then means none, no limit or the default.
    pub fn may_be_empty(self) -> bool {
        !matches!(self.field.shape, Shape::Number(_))
            || matches!(self.field.fallback, Fallback::Empty | Fallback::Number(0.0))
    }

    /// The list item that it belongs to.
    pub fn list_item(self) -> Option<(List, usize)> {
        Some((self.field.list?, self.item))
    }

    /// The list item that it is an entry for, such as the component of a yield.
    pub fn entry_item(self) -> Option<(List, usize)> {
        match (self.field.keys()?, self.part) {
            (Keys::Ids(list), Entry(index)) => Some((list, index)),
            _ => None,
        }
    }

    /// The key of its part in a case file, if that has one.
    pub fn part_key(self, case: &Case) -> Option<&str> {
        match self.part {
            Whole | Discarded => None,
            Entry(index) => Some(case.keys(self.field.keys()?, self.item)[index]),
            Low => Some("low"),
            High => Some("high"),
            Deviation => Some("cv"),
        }
    }

    /// Its path in the form that a `Problem` uses, such as `methods[2].cost`.
    pub fn path(self, case: &Case) -> String {
        self.path_from(case, |list| format!("{}[{}]", list.key(), self.item))
    }

    /// Its path in the form that the case's `assumed` list uses, such as `methods.triple_bag.cost`.
    pub fn path_by_id(self, case: &Case) -> String {
        let item = |list: List| format!("{}.{}", list.key(), list.items(case)[self.item].0);
        self.path_from(case, item)
    }

    fn path_from(self, case: &Case, item: impl Fn(List) -> String) -> String {
        let item = self.field.list.map(item);
        let steps = [item.as_deref(), Some(self.field.path), self.part_key(case)];
        Vec::from_iter(steps.into_iter().flatten()).join(".")
    }

    /// The uncertainty that its field holds, if any.
    pub fn uncertainty(self, case: &Case) -> Option<Uncertainty> {
        *case.get(self.field, self.item)?
    }

    pub fn get(self, case: &Case) -> Option<f64> {
        let Self { field, item, part } = self;
        match (part, case.get::<Amount>(field, item)) {
            (Whole, Some(amount)) => Some(amount.total()),
            (Whole, None) if field == Method::eligible => {
                let method = &case.methods[item];
                method
                    .eligible_by_group
                    .is_empty()
                    .then_some(method.eligible)
            }
            (Whole, None) => case.number(field, item),
            (Discarded, _) => case.number(field, item).map(|extra| extra / (1.0 + extra)),
            (Entry(_), Some(amount)) => Some(self.units_of(case, amount, self.part_key(case)?)),
            (Entry(day), None) if field.keys() == Some(Keys::Weekdays) => {
                let week: &Option<Vec<f64>> = case.get(field, item)?;
                week.as_ref()?.get(day).copied()
            }
            (Entry(_), None) => {
                let entries: &ById<f64> = case.get(field, item)?;
                entries.get(self.part_key(case)?).copied()
            }
            (Low | High | Deviation, _) => match (part, self.uncertainty(case)?) {
                (Deviation, Uncertainty::Normal { cv }) => Some(cv),
                (Deviation, _) | (_, Uncertainty::Normal { .. }) => None,
                (Low, range) => Some(range.ends().0),
                (_, range) => Some(range.ends().1),
            },
        }
    }

    /// Sets it, or with `None` empties it. The value is not checked.
    pub fn set(self, case: &mut Case, value: Option<f64>) {
        let (Self { field, item, part }, number) = (self, value.unwrap_or(0.0));
        if let Some(before) = case.get(field, item) {
            let amount = self.amount_with(case, before, number);
            return case.set(field, item, amount);
        }
        match part {
            // `Case::set` ignores a value of the wrong type, so only one of these calls takes effect.
            Whole => {
                case.set(field, item, number);
                case.set(field, item, value);
                case.set(field, item, number as u32);
                case.set(field, item, value.map(|count| count as u32));
            }
            Discarded => case.set(field, item, number / (1.0 - number)),
            // When the first weekday's weight is typed, the other days get their defaults.
            Entry(day) if field.keys() == Some(Keys::Weekdays) => {
                let own = case.get::<Option<Vec<f64>>>(field, item).cloned().flatten();
                let mut week = own.or(case.daily_default(field, item)).unwrap_or_default();
                week.resize(WEEKDAYS.len(), 0.0);
                week[day] = number;
                case.set(field, item, Some(week));
            }
            Entry(group) if field == Method::eligible_by_group => {
                set_eligible(&mut case.methods[item], GROUPS[group], value);
            }
            Entry(_) => {
                let key = self.part_key(case).unwrap_or_default().to_owned();
                match (case.get_mut::<ById<f64>>(field, item), value) {
                    (Some(entries), Some(value)) => entries.insert(key, value),
                    (entries, _) => entries.and_then(|entries| entries.shift_remove(&key)),
                };
            }
            Deviation => case.set(field, item, Some(Uncertainty::Normal { cv: number })),
            Low | High => {
                let (low, high) = (1.0, 1.0);
                let certain = Uncertainty::Triangular { low, high };
                let mut range = self.uncertainty(case).unwrap_or(certain);
                if let Uncertainty::Triangular { low, high } | Uncertainty::Uniform { low, high } =
                    &mut range
                {
                    *(if part == Low { low } else { high }) = value.unwrap_or(1.0);
                }
                case.set(field, item, Some(range));
            }
        }
    }

    /// Multiplies it, if it has a value, and keeps this many significant digits.
    pub fn scale(self, case: &mut Case, factor: f64, digits: usize) {
        if let Some(value) = self.get(case) {
            self.set(case, Some(significant(value * factor, digits)));
        }
    }

    /// The part of this figure's amount that has a type.
    fn units_of(self, case: &Case, amount: &Amount, blood_type: &str) -> f64 {
        let component = &case.components[self.item];
        match self.field == Component::demand {
            true => case.demand_of(component, blood_type),
            false => case.units_of(amount, component.typed_by, blood_type),
        }
    }

    /// Setting the total keeps the mix of types, and setting one type leaves the others unchanged.
    fn amount_with(self, case: &Case, before: &Amount, units: f64) -> Amount {
        let (typing, total) = (case.components[self.item].typed_by, before.total());
        if self.part == Whole && (matches!(before, Amount::Total(_)) || total <= 0.0) {
            return Amount::Total(units);
        }
        let entry = |(index, &blood_type): (usize, &&str)| {
            // With no donors at all there is no split, and `max` turns that NaN into 0.
            let old = self.units_of(case, before, blood_type).max(0.0);
            let new = match self.part {
                Whole => old * units / total,
                part if part == Entry(index) => units,
                _ => old,
            };
            (blood_type.to_owned(), new)
        };
        Amount::ByType(typing.types().iter().enumerate().map(entry).collect())
    }
}

/// The first group that is typed leaves the others at the method's one share. Groups that are all
/// alike become one share again.
fn set_eligible(method: &mut Method, group: &str, share: Option<f64>) {
    if method.eligible_by_group.is_empty() && share.is_none() {
        return;
    }
    let shares = GROUPS.map(|other| match other == group {
        true => share.unwrap_or(0.0),
        false => method.eligible_in(other),
    });
    // A case file with shares by group has no other, and reads back with the default.
    (method.eligible, method.eligible_by_group) = match shares == [shares[0]; GROUPS.len()] {
        true => (shares[0], ById::new()),
        false => (
            1.0,
            GROUPS.map(str::to_owned).into_iter().zip(shares).collect(),
        ),
    };
}

/// A number rounded to this many significant digits.
pub fn significant(number: f64, digits: usize) -> f64 {
    let rounded = format!("{number:.*e}", digits - 1);
    rounded.parse().unwrap_or(number)
}

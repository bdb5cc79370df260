//! What the table in `definition.rs` says of each field of a case.

use super::maxima;
use crate::text::Message;
use indexmap::IndexMap;
use serde_json::{Value, json};
use std::any::Any;

/// Values by id, blood type or group, in the order that they were given.
pub type ById<T> = IndexMap<String, T>;

/// The fields of a case, or of one of its parts, in the order of the case file.
pub type Fields = &'static [&'static Field];

#[derive(Clone, Copy, Debug)]
pub struct Field {
    /// Its name in a case file.
    pub key: &'static str,
    /// The keys that lead to it from its list item, or else from the case: `purchase.price`.
    pub path: &'static str,
    /// The list in which each item has this field.
    pub list: Option<List>,
    /// Its words are `field.LABEL` and `field.LABEL.help` in `locales/`.
    pub label: &'static str,
    pub shape: Shape,
    pub fallback: Fallback,
    /// While a rare field is empty, a case file leaves it out and a workbook folds it away.
    pub is_rare: bool,
    /// These find its value, given a case and the index of a list item.
    pub(super) get: fn(&dyn Any, usize) -> Option<&dyn Any>,
    pub(super) get_mut: fn(&mut dyn Any, usize) -> Option<&mut dyn Any>,
}

/// The kind of value that a field holds. Each names the Rust types that go with it.
#[derive(Clone, Copy, Debug)]
pub enum Shape {
    /// A `String`.
    Text,
    /// A `Vec<String>`.
    Texts,
    /// An `f64`, or a `u32` for a [`COUNT`]. Either may be an `Option`.
    Number(Range),
    /// A `ById<f64>`.
    Numbers(Keys, Range),
    /// An `f64` allowance, which a file may give as [`DISCARD_SHARE`] instead.
    Discards,
    /// An `Amount`.
    Units,
    /// An enum from `choice!`, with these ids.
    Choice(&'static [&'static str]),
    /// A `Compatibility`.
    Rules,
    /// An `Option<Uncertainty>`.
    Spread,
    /// An `Option<Vec<f64>>` with a weight for each day of the week.
    Week,
    /// A `Vec<Season>`.
    Seasons,
    /// An `Option<Adopted>`.
    AdoptedPlan,
    /// A `Vec<Actual>`.
    Actuals,
    /// A struct from `record!`, which may be an `Option`.
    Object(Fields),
    /// A `Vec` of structs from `record!`.
    Items(List, Fields),
}

pub const DISCARD_SHARE: &str = "discard_share";

/// What a field holds where a file leaves it out.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fallback {
    /// Leaving it out is an error.
    Required,
    Empty,
    Number(f64),
    /// The id of its item.
    Id,
}

/// What a field has a value for each of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keys {
    Groups,
    Weekdays,
    /// The blood types of the component that has the field.
    Types,
    Ids(List),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum List {
    Components,
    Machines,
    Methods,
    Supplies,
    Overheads,
}

impl List {
    pub const ALL: [Self; 5] = [
        Self::Components,
        Self::Machines,
        Self::Methods,
        Self::Supplies,
        Self::Overheads,
    ];

    pub fn key(self) -> &'static str {
        ["components", "machines", "methods", "supplies", "overheads"][self as usize]
    }

    pub fn limit(self) -> usize {
        [
            maxima::COMPONENTS,
            maxima::MACHINES,
            maxima::METHODS,
            maxima::SUPPLIES,
            maxima::OVERHEADS,
        ][self as usize]
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Range {
    pub least: f64,
    pub most: f64,
    pub unit: Unit,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    Plain,
    /// It changes with the currency.
    Money,
    /// A fraction in the case file, which people read and type as a percentage.
    Percent,
    /// A plain number, which a workbook may also give as a percentage.
    Ratio,
    Count,
}

pub const MONEY: Range = range(0.0, maxima::MONEY, Unit::Money);
pub const QUANTITY: Range = range(0.0, maxima::QUANTITY, Unit::Plain);
pub const POSITIVE: Range = range(1e-6, maxima::QUANTITY, Unit::Plain);
pub const COUNT: Range = range(0.0, u32::MAX as f64, Unit::Count);
pub const DAYS: Range = range(0.0, 36_500.0, Unit::Count);
pub const DAYS_OF_USE: Range = range(0.0, 36_500.0, Unit::Plain);
pub const DELIVERIES: Range = range(1.0, 366.0, Unit::Count);
pub const SHARE: Range = range(0.0, maxima::QUANTITY, Unit::Ratio);
pub const FRACTION: Range = range(0.0, 1.0, Unit::Percent);
pub const FACTOR: Range = range(0.0, maxima::FACTOR, Unit::Percent);
pub const DEVIATION: Range = range(0.0, 10.0, Unit::Percent);
pub const YIELD: Range = range(0.0, maxima::FACTOR, Unit::Ratio);
pub const MULTIPLE: Range = range(1.0, maxima::FACTOR, Unit::Ratio);

pub const fn range(least: f64, most: f64, unit: Unit) -> Range {
    Range { least, most, unit }
}

pub const fn required(label: &'static str, shape: Shape) -> Field {
    Field {
        key: "",
        path: "",
        list: None,
        label,
        shape,
        fallback: Fallback::Required,
        is_rare: false,
        get: |_, _| None,
        get_mut: |_, _| None,
    }
}

pub const fn optional(label: &'static str, shape: Shape) -> Field {
    required(label, shape).falling_back_on(Fallback::Empty)
}

impl Field {
    pub const fn or(self, default: f64) -> Self {
        self.falling_back_on(Fallback::Number(default))
    }

    pub const fn falling_back_on(mut self, fallback: Fallback) -> Self {
        self.fallback = fallback;
        self
    }

    pub const fn rare(mut self) -> Self {
        self.is_rare = true;
        self
    }

    /// The range of its numbers, if it holds any.
    pub fn range(&self) -> Option<Range> {
        match self.shape {
            Shape::Number(range) | Shape::Numbers(_, range) => Some(range),
            Shape::Discards | Shape::Spread => Some(FACTOR),
            Shape::Units => Some(QUANTITY),
            Shape::Week => Some(SHARE),
            _ => None,
        }
    }

    pub fn is_in(&self, unit: Unit) -> bool {
        self.range().is_some_and(|range| range.unit == unit)
    }

    /// What it may have a number for each of.
    pub fn keys(&self) -> Option<Keys> {
        match self.shape {
            Shape::Numbers(keys, _) => Some(keys),
            Shape::Units => Some(Keys::Types),
            Shape::Week => Some(Keys::Weekdays),
            _ => None,
        }
    }

    /// Its name, or with an ending such as `.help` another of its messages.
    pub fn message(&self, ending: &str) -> Message {
        Message::new(format!("field.{}{ending}", self.label))
    }

    /// Its line of help, which may speak of the days in the period.
    pub fn help(&self, days: f64) -> Message {
        self.message(".help").with("count", days)
    }

    /// A value as the case file holds it, unless the file leaves it out.
    pub(super) fn in_file(&self, value: Value) -> Option<(&'static str, Value)> {
        let is_empty = [json!(""), json!({}), json!([])].contains(&value);
        match (self.shape, value) {
            (_, Value::Null) => None,
            _ if self.is_rare && is_empty => None,
            // An uncertainty's own form is for workers, whose encoding cannot carry a `kind` tag.
            (Shape::Spread, Value::Object(variant)) => {
                let (kind, figures) = variant.into_iter().next()?;
                let mut tagged = json!({"kind": kind.to_lowercase()});
                tagged.as_object_mut()?.extend(figures.as_object()?.clone());
                Some((self.key, tagged))
            }
            (_, value) => Some((self.key, value)),
        }
    }
}

impl PartialEq for Field {
    fn eq(&self, other: &Self) -> bool {
        (self.list, self.path, self.label) == (other.list, other.path, other.label)
    }
}

impl Eq for Field {}

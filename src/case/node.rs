//! Typed values from JSON. Reading goes on past each fault, so that all are reported at once.

use super::{
    definition::Method,
    field::{ById, DISCARD_SHARE, Fallback, Field, Fields, List, Shape},
    problem::{Place, Problem, nearest},
};
use crate::text::Message;
use serde_json::{Value, json};
use std::cell::RefCell;

/// This is more than anyone reads, and few enough that a wrong file is refused quickly.
const MOST_FAULTS: usize = 200;

/// A JSON value that knows its place and where to report faults.
pub struct Node<'a> {
    pub value: &'a Value,
    place: Place,
    faults: &'a RefCell<Vec<Problem>>,
}

pub trait FromNode {
    /// Where the node holds something else, this reports a fault and gives a placeholder.
    fn read(node: &Node) -> Self;
}

/// Whether a problem lies at or within the place of a fault.
pub fn covers(fault: &Problem, problem: &Problem) -> bool {
    let paths = fault.place.path().zip(problem.place.path());
    let rest = paths.and_then(|(outer, inner)| inner.strip_prefix(outer));
    rest.is_some_and(|rest| rest.is_empty() || rest.starts_with(['.', '[']))
}

impl<'a> Node<'a> {
    pub fn root(value: &'a Value, faults: &'a RefCell<Vec<Problem>>) -> Self {
        let place = Place::Whole;
        Self {
            value,
            place,
            faults,
        }
    }

    fn child(&self, value: &'a Value, place: Place) -> Self {
        Self {
            value,
            place,
            ..*self
        }
    }

    pub fn field(&self, name: &str) -> Self {
        self.child(&self.value[name], self.place.then(name))
    }

    pub fn read<T: FromNode>(&self) -> T {
        T::read(self)
    }

    /// One of the table's fields, or what it falls back on where this object leaves it out.
    pub fn read_field<T: FromNode>(&self, field: &Field) -> T {
        let node = self.field(field.key);
        let is_optional = |field: &&Field| field.fallback != Fallback::Required;
        let fallback = match (field.fallback, field.shape) {
            (Fallback::Required, _) => Value::Null,
            (_, Shape::Discards) => self.allowance_from_share(&node).into(),
            (Fallback::Number(number), _) => number.into(),
            (Fallback::Id, _) => self.value["id"].as_str().unwrap_or_default().into(),
            (_, Shape::Text) => json!(""),
            (_, Shape::Numbers(..)) => json!({}),
            (_, Shape::Texts | Shape::Seasons | Shape::Actuals | Shape::Items(..)) => json!([]),
            (_, Shape::Object(inner)) if inner.iter().all(is_optional) => json!({}),
            _ => Value::Null,
        };
        let nobody = json!(0);
        let value = match node.value {
            // A file has one `eligible`, which is either a share or shares by group.
            Value::Object(groups) if field == Method::eligible && groups.is_empty() => &nobody,
            Value::Object(_) if field == Method::eligible => &fallback,
            value if field == Method::eligible_by_group && !value.is_object() => &fallback,
            Value::Null => &fallback,
            value => value,
        };
        Node { value, ..node }.read()
    }

    fn allowance_from_share(&self, allowance: &Node) -> f64 {
        let node = self.field(DISCARD_SHARE);
        match node.read::<Option<f64>>() {
            Some(_) if !allowance.value.is_null() => node.fault(message!("case.discards_twice")),
            Some(share @ 0.0..1.0) => return share / (1.0 - share),
            Some(share) => node.fault(message!("case.discard_share", value = share)),
            None => {}
        }
        0.0
    }

    pub fn fault(&self, message: Message) {
        let problem = Problem::error(self.place.clone(), message);
        let mut faults = self.faults.borrow_mut();
        if faults.len() < MOST_FAULTS && !faults.iter().any(|fault| covers(fault, &problem)) {
            faults.push(problem);
        }
    }

    /// Reports a fault if the value was not found to be what is expected.
    pub fn expect<T>(&self, found: Option<T>, expected: Message) -> Option<T> {
        if found.is_none() && self.value.is_null() {
            self.fault(message!("case.missing", expected = expected));
        } else if found.is_none() {
            let found: String = self.value.to_string().chars().take(40).collect();
            self.fault(message!(
                "case.wrong_kind",
                expected = expected,
                found = found
            ));
        }
        found
    }

    pub fn allow_fields(&self, fields: Fields) {
        let mut known = Vec::from_iter((self.place == Place::Whole).then_some("format"));
        for field in fields {
            known.push(field.key);
            known.extend(matches!(field.shape, Shape::Discards).then_some(DISCARD_SHARE));
        }
        known.dedup();
        self.allow_only(&known);
    }

    pub fn allow_only(&self, known: &[&str]) {
        let unknown = self.names().filter(|name| !known.contains(&name.as_str()));
        for name in unknown.take(MOST_FAULTS) {
            self.field(name).fault(nearest(name, known));
        }
    }

    fn names(&self) -> impl Iterator<Item = &'a String> {
        let object = self.expect(self.value.as_object(), message!("case.expected_object"));
        object.into_iter().flat_map(|object| object.keys())
    }

    /// The index of the id that it holds.
    pub fn choice(&self, ids: &[&str]) -> Option<usize> {
        let expected = message!("case.expected_choice", choices = ids.join(", "));
        let text = self.expect(self.value.as_str(), expected)?;
        let position = ids.iter().position(|&id| id == text);
        if position.is_none() {
            self.fault(nearest(text, ids));
        }
        position
    }
}

impl FromNode for String {
    fn read(node: &Node) -> Self {
        let text = node.expect(node.value.as_str(), message!("case.expected_text"));
        text.unwrap_or_default().to_owned()
    }
}

impl FromNode for f64 {
    fn read(node: &Node) -> Self {
        let number = node.expect(node.value.as_f64(), message!("case.expected_number"));
        number.unwrap_or(f64::NAN)
    }
}

impl FromNode for u32 {
    fn read(node: &Node) -> Self {
        let whole = node.value.as_f64().filter(|&it| f64::from(it as u32) == it);
        let count = node.expect(whole, message!("case.expected_count"));
        count.unwrap_or(0.0) as u32
    }
}

impl<T: FromNode> FromNode for Option<T> {
    fn read(node: &Node) -> Self {
        (!node.value.is_null()).then(|| node.read())
    }
}

impl<T: FromNode> FromNode for ById<T> {
    fn read(node: &Node) -> Self {
        let entry = |name: &String| (name.clone(), node.field(name).read());
        node.names().map(entry).collect()
    }
}

impl<T: FromNode> FromNode for Vec<T> {
    fn read(node: &Node) -> Self {
        let Some(items) = node.expect(node.value.as_array(), message!("case.expected_list")) else {
            return Vec::new();
        };
        let path = node.place.path().unwrap_or_default();
        let list = List::ALL.into_iter().find(|list| list.key() == path);
        let (found, limit) = (items.len(), list.map_or(usize::MAX, List::limit));
        if found > limit {
            node.fault(message!("case.too_many", found = found, limit = limit));
        }
        let item = |index: usize| {
            let id = items[index]["id"].as_str().unwrap_or_default();
            let place = Place::item(path, index, id);
            node.child(&items[index], place).read()
        };
        (0..found.min(limit)).map(item).collect()
    }
}

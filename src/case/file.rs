//! A case file in and out.

use super::{
    definition::Case,
    json,
    node::{Node, covers},
    problem::{Place, Problem},
    validate,
};
use serde_json::{Map, Value};
use std::cell::RefCell;

pub const FORMAT: &str = "hemoplan-case/1";

impl Case {
    /// Reads the shape of a case file, and reports every problem of shape and value if the shape
    /// is wrong. A case with wrong values alone is returned, so that an editor can show them.
    pub fn from_json(json: &str) -> Result<Self, Vec<Problem>> {
        let mut file = json::parse(json)?;
        let Some(fields) = file.as_object_mut() else {
            return Err(Problem::error(Place::Whole, message!("case.not_a_case")).into());
        };
        // This only tells a text editor where to find the schema.
        fields.shift_remove("$schema");
        let faults = RefCell::default();
        let root = Node::root(&file, &faults);
        let format = file["format"].as_str().unwrap_or_default();
        if format != FORMAT {
            let message = message!("case.format", expected = FORMAT);
            root.field("format").fault(message);
            // Another version's fields would only raise false errors.
            if format.starts_with("hemoplan-case/") {
                return Err(faults.into_inner());
            }
        }
        let mut case: Self = root.read();
        case.guess_kinds();
        let faults = faults.into_inner();
        if faults.is_empty() {
            return Ok(case);
        }
        // A field that could not be read holds a placeholder, whose value is not the user's fault.
        let mut of_values = validate::errors(&case);
        of_values.retain(|problem| !faults.iter().any(|fault| covers(fault, problem)));
        Err([faults, of_values].concat())
    }

    /// The case file.
    pub fn to_json(&self) -> String {
        format!("{:#}\n", self.file())
    }

    pub(crate) fn file(&self) -> Value {
        let mut file = Map::from_iter([("format".to_owned(), FORMAT.into())]);
        if let Ok(Value::Object(fields)) = serde_json::to_value(self) {
            file.extend(fields);
        }
        let mut file = Value::Object(file);
        json::drop_needless_decimals(&mut file);
        file
    }
}

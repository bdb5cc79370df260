//! The JSON Schema of a case file, with which text editors complete and check one.

use super::{
    actuals::Actual,
    blood::{GROUPS, Rule, Typing},
    definition::{Calendar, Case},
    field::*,
    file::FORMAT,
    json, maxima,
};
use crate::text::Catalogue;
use serde_json::{Map, Value, json};

/// The schema, in draft 7, which editors know best. Rules that span fields are left to `check`.
pub fn schema(words: &Catalogue) -> Value {
    let own = [
        ("$schema", json!({"type": "string"})),
        ("format", json!({"const": FORMAT})),
    ];
    let mut schema = object(own.into(), vec!["format"], Case::FIELDS, words);
    schema["$schema"] = "http://json-schema.org/draft-07/schema#".into();
    schema["title"] = FORMAT.into();
    json::drop_needless_decimals(&mut schema);
    schema
}

/// An object with some properties that are not in the table, and then those of some fields.
fn object(
    mut properties: Vec<(&str, Value)>,
    mut required: Vec<&str>,
    fields: Fields,
    words: &Catalogue,
) -> Value {
    for field in fields {
        let mut schema = property(field, words);
        if let Some((_, other_form)) = properties.pop_if(|(key, _)| *key == field.key) {
            schema = json!({"title": other_form["title"], "anyOf": [other_form, schema]});
        }
        properties.push((field.key, schema));
        required.extend((field.fallback == Fallback::Required).then_some(field.key));
        if let Shape::Discards = field.shape {
            let share = json!({"type": "number", "minimum": 0, "exclusiveMaximum": 1});
            properties.push((DISCARD_SHARE, share));
        }
    }
    let properties = Map::from_iter(properties.into_iter().map(|(key, it)| (key.to_owned(), it)));
    json!({"type": "object", "required": required, "additionalProperties": false, "properties": properties})
}

fn property(field: &Field, words: &Catalogue) -> Value {
    let types = Typing::ALL.iter().flat_map(|typing| typing.types());
    let blood_type = json!({"enum": Vec::from_iter(types)});
    let by_type = |value| json!({"type": "object", "propertyNames": blood_type, "additionalProperties": value});
    let record = |fields| object(Vec::new(), Vec::new(), fields, words);
    let spread = |kinds: &[&str], keys: &[&'static str], range| {
        let mut own = vec![("kind", json!({"enum": kinds}))];
        own.extend(keys.iter().map(|&key| (key, number(range))));
        object(own, [&["kind"], keys].concat(), &[], words)
    };
    let mut schema = match field.shape {
        Shape::Text if field == Case::starts => month(),
        Shape::Text => json!({"type": "string"}),
        Shape::Texts => json!({"type": "array", "items": {"type": "string"}}),
        Shape::Number(range) => number(range),
        Shape::Discards => number(FACTOR),
        Shape::Numbers(Keys::Groups, range) => {
            let groups = GROUPS.map(|group| (group, number(range)));
            object(groups.into(), Vec::new(), &[], words)
        }
        Shape::Numbers(Keys::Types, range) => by_type(number(range)),
        Shape::Numbers(_, range) => by_id(range),
        Shape::Units => json!({"anyOf": [number(QUANTITY), by_type(number(QUANTITY))]}),
        Shape::Choice(ids) => json!({"enum": ids}),
        Shape::Rules => {
            let table = by_type(json!({"type": "array", "items": blood_type}));
            json!({"anyOf": [{"enum": Rule::IDS}, table]})
        }
        Shape::Spread => {
            let ranged = spread(&["triangular", "uniform"], &["low", "high"], FACTOR);
            json!({"anyOf": [ranged, spread(&["normal"], &["cv"], DEVIATION)]})
        }
        Shape::Week => {
            json!({"type": "array", "minItems": 7, "maxItems": 7, "items": number(SHARE)})
        }
        Shape::Seasons => {
            let date = json!({"type": "string", "pattern": "^[0-9]{1,2}-[0-9]{1,2}$"});
            let own = vec![
                ("name", json!({"type": "string"})),
                ("from", date.clone()),
                ("to", date),
                ("donors", number(FACTOR)),
                ("demand", by_id(FACTOR)),
            ];
            json!({"type": "array", "items": object(own, vec!["from", "to"], &[], words)})
        }
        Shape::AdoptedPlan => {
            let own = vec![
                ("donors", by_id(QUANTITY)),
                ("machines", by_id(COUNT)),
                ("demand", by_id(QUANTITY)),
                ("spending", number(MONEY)),
                ("machine_charges", number(MONEY)),
                ("calendar", record(Calendar::FIELDS)),
            ];
            object(own, vec!["donors", "demand", "spending"], &[], words)
        }
        Shape::Actuals => {
            let mut own = vec![
                ("month", month()),
                ("donors", number(QUANTITY)),
                ("spent", number(MONEY)),
            ];
            own.extend(Actual::BY_COMPONENT.map(|key| (key, by_id(QUANTITY))));
            let actual = object(own, vec!["month"], &[], words);
            json!({"type": "array", "maxItems": maxima::ACTUALS, "items": actual})
        }
        Shape::Object(fields) => record(fields),
        Shape::Items(list, fields) => {
            json!({"type": "array", "maxItems": list.limit(), "items": record(fields)})
        }
    };
    if let Fallback::Number(default) = field.fallback {
        schema["default"] = default.into();
    }
    if let Some(title) = words.lookup(&field.message("").key) {
        schema["title"] = title.into();
    }
    schema
}

fn month() -> Value {
    json!({"type": "string", "pattern": "^[0-9]{4}-[0-9]{1,2}$"})
}

fn by_id(range: Range) -> Value {
    json!({"type": "object", "additionalProperties": number(range)})
}

fn number(range: Range) -> Value {
    let kind = if range.unit == Unit::Count {
        "integer"
    } else {
        "number"
    };
    json!({"type": kind, "minimum": range.least, "maximum": range.most})
}

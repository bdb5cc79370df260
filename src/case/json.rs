//! JSON text in and out.

use super::{
    maxima,
    problem::{Place, Problem},
};
use serde::de::{Deserialize, Deserializer, Error, MapAccess, SeqAccess, Visitor};
use serde_json::{Map, Value};

/// Marks the error that [`Strict`] raises, since serde carries errors only as text.
const REPEATED: &str = "repeated:";

pub fn parse(json: &str) -> Result<Value, Problem> {
    if json.len() > maxima::FILE_BYTES {
        let message = message!("case.too_large", limit = maxima::FILE_BYTES / 1_000_000);
        return Err(Problem::error(Place::Whole, message));
    }
    let json = json.trim_start_matches('\u{feff}');
    if json.trim().is_empty() {
        return Err(Problem::error(Place::Whole, message!("case.empty_file")));
    }
    serde_json::from_str(json)
        .map(|Strict(value)| value)
        .map_err(|error| {
            let text = error.to_string();
            let repeated = text
                .strip_prefix(REPEATED)
                .and_then(|rest| rest.rsplit_once(" at line"));
            let message = match repeated {
                Some((name, _)) => message!("case.repeated_field", name = name),
                None if error.is_eof() => message!("case.json_cut_short"),
                None => message!("case.json_syntax"),
            };
            let (line, column) = (error.line(), Some(error.column()));
            Problem::error(Place::Line { line, column }, message)
        })
}

/// People edit these files, and read `3000` more easily than `3000.0`.
pub fn drop_needless_decimals(value: &mut Value) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(drop_needless_decimals),
        Value::Object(fields) => fields.values_mut().for_each(drop_needless_decimals),
        _ => {
            if let Some(whole) = value
                .as_f64()
                .filter(|n| n.fract() == 0.0 && n.abs() < 1e15)
            {
                *value = (whole as i64).into();
            }
        }
    }
}

/// JSON in which no object repeats a name. serde_json alone keeps the last value in silence.
struct Strict(Value);

impl<'de> Deserialize<'de> for Strict {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(StrictVisitor).map(Strict)
    }
}

struct StrictVisitor;

macro_rules! visit_plain {
    ($($method:ident: $kind:ty),*) => {$(
        fn $method<E>(self, value: $kind) -> Result<Value, E> {
            Ok(value.into())
        }
    )*};
}

impl<'de> Visitor<'de> for StrictVisitor {
    type Value = Value;

    fn expecting(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str("JSON")
    }

    visit_plain!(visit_bool: bool, visit_i64: i64, visit_u64: u64, visit_f64: f64, visit_str: &str);

    fn visit_unit<E>(self) -> Result<Value, E> {
        Ok(Value::Null)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut access: A) -> Result<Value, A::Error> {
        let mut items = Vec::new();
        while let Some(Strict(item)) = access.next_element()? {
            items.push(item);
        }
        Ok(Value::Array(items))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut access: A) -> Result<Value, A::Error> {
        let mut fields = Map::new();
        while let Some(name) = access.next_key::<String>()? {
            if fields.contains_key(&name) {
                return Err(A::Error::custom(format!("{REPEATED}{name}")));
            }
            fields.insert(name, access.next_value::<Strict>()?.0);
        }
        Ok(Value::Object(fields))
    }
}

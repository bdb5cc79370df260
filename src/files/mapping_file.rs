//! The file that keeps the answers about a history, for other files of the same shape.

use super::history::{Answers, Reading, SavedMapping, Topic};
use crate::case::{ById, Place, Problem, nearest};
use serde_json::{Map, Value, json};

const FORMAT: &str = "hemoplan-mapping/1";

/// What the reader proposed is there for people to see. It is proposed afresh for each file, so that
/// next year's surprises are still questions.
pub fn write(reading: &Reading) -> String {
    let proposed = reading
        .decisions
        .iter()
        .filter(|own| !own.is_answered && !matches!(own.topic, Topic::Rows(_)));
    let proposed: Map<_, _> = proposed
        .map(|own| (own.topic.key(), json!(own.chosen)))
        .collect();
    let SavedMapping { shape, answers } = &reading.mapping;
    let file = json!({"format": FORMAT, "shape": shape, "answers": answers, "proposed": proposed});
    format!("{file:#}\n")
}

pub fn read(bytes: &[u8]) -> Result<SavedMapping, Problem> {
    let file =
        serde_json::from_slice::<Value>(bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes));
    let file = file.ok().filter(|file| file["format"] == FORMAT);
    let mapping = file.and_then(|file| serde_json::from_value(file).ok());
    mapping.ok_or_else(|| {
        Problem::error(
            Place::argument("mapping"),
            message!("history.not_a_mapping"),
        )
    })
}

/// Answers from the keys that a mapping gives them, such as `scale` or `label:GR`.
pub fn answers_by_key(answers: &ById<String>) -> Result<Answers, Problem> {
    use Topic::*;
    let answer = |(key, value): (&String, &String)| {
        let (kind, name) = key.split_once(':').unwrap_or((key, ""));
        let named: [fn(String) -> Topic; 7] = [Label, Column, Sheet, Rows, UnitsPer, Figure, Date];
        let plain = [
            Component, Scale, Running, Repeats, Totals, DateOrder, YearStart, Decimal, Encoding,
        ];
        let topics = Vec::from_iter(
            named
                .map(|topic| topic(name.to_owned()))
                .into_iter()
                .chain(plain),
        );
        let kinds = Vec::from_iter(topics.iter().map(|topic| topic.parts().0));
        let topic = topics.into_iter().find(|topic| topic.parts().0 == kind);
        let unknown = || Problem::error(Place::argument("answers"), nearest(kind, &kinds));
        Ok((topic.ok_or_else(unknown)?, value.clone()))
    };
    answers.iter().map(answer).collect()
}

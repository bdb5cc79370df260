//! Every expected figure here is summed from the numbers that the test itself writes.

mod kinds;
mod layouts;
mod periods;
mod pitfalls;
mod questions;
mod registers;
mod remembering;
mod rules;
mod spellings;
mod workbooks;

use super::{Answers, Reading, ReadingOptions, Topic};
use crate::{
    case::{Case, examples},
    files::{read_history, table::dates::days_in},
    text::{Catalogue, Language},
};

const MONTHS: [&str; 12] = [
    "Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec",
];

fn bogota() -> Case {
    examples::load("bogota").unwrap()
}

fn read_with(file: impl AsRef<[u8]>, answers: &[(Topic, &str)]) -> Reading {
    let answers: Answers = answers
        .iter()
        .map(|(topic, value)| (topic.clone(), (*value).to_owned()))
        .collect();
    read_history(file.as_ref(), ReadingOptions::new(&bogota(), &answers)).unwrap()
}

/// The topic with a key such as `label:Oh`.
fn topic(key: &str) -> Topic {
    let name = key.split_once(':').map_or("", |own| own.1).to_owned();
    let named = [
        Topic::Sheet,
        Topic::Rows,
        Topic::Column,
        Topic::Label,
        Topic::UnitsPer,
        Topic::Figure,
        Topic::Date,
    ];
    let plain = [
        Topic::Component,
        Topic::Scale,
        Topic::Running,
        Topic::Repeats,
        Topic::Totals,
        Topic::YearStart,
        Topic::Encoding,
    ];
    let mut topics = named
        .map(|topic| topic(name.clone()))
        .into_iter()
        .chain(plain);
    topics.find(|own| own.key() == key).unwrap()
}

/// Reads a file with answers written as `label:Oh=ignore; scale=1000`.
fn answered(file: impl AsRef<[u8]>, answers: &str) -> Reading {
    let pairs = answers.split("; ").filter_map(|own| own.rsplit_once('='));
    read_with(
        file,
        &Vec::from_iter(pairs.map(|own| (topic(own.0), own.1))),
    )
}

/// Reads a file, and takes figures without a component as red cells.
fn read(file: impl AsRef<[u8]>) -> Reading {
    read_with(file, &[(Topic::Component, "red_cells")])
}

/// Its questions, errors and warnings in English.
fn complaints(reading: &Reading) -> String {
    let words = Catalogue::embedded(Language::English);
    let questions = reading
        .questions()
        .map(|question| words.say(&question.prompt));
    let problems = reading
        .problems
        .iter()
        .map(|problem| problem.describe(&words));
    questions.chain(problems).collect::<Vec<_>>().join("\n")
}

/// Formats the demand as `red_cells O+=120 A+=60; plasma 30`.
fn demand(reading: &Reading) -> String {
    let describe = |update: &super::Update| {
        let types = update.by_type.iter().filter(|(_, units)| *units > 0.0);
        let types: String = types
            .map(|(name, units)| format!(" {name}={units:.0}"))
            .collect();
        let total = format!(" {:.0}", update.total);
        update.component.clone() + if types.is_empty() { &total } else { &types }
    };
    reading
        .updates
        .iter()
        .map(describe)
        .collect::<Vec<_>>()
        .join("; ")
}

/// Reports every file that gives another demand, or any question or warning.
fn assert_all_give(files: &[(&str, String)], expected: &str) {
    let check = |(name, file): &(&str, String)| {
        let reading = read(file);
        let (found, complaints) = (demand(&reading), complaints(&reading));
        (found != expected || !complaints.is_empty())
            .then(|| format!("{name}: {found} {complaints:.300}\n"))
    };
    let failures: String = files.iter().filter_map(check).collect();
    assert!(failures.is_empty(), "expected {expected}\n{failures}");
}

/// Some text for each month, by its number from 1 and its name.
fn monthly(text: impl Fn(usize, &str) -> String) -> String {
    (1..)
        .zip(MONTHS)
        .map(|(number, name)| text(number, name))
        .collect()
}

/// Some text for each month and day of a year.
fn daily(year: i32, text: impl Fn(u8, u8) -> String) -> String {
    let days = (1..=12).flat_map(|month| (1..=days_in(year, month)).map(move |day| (month, day)));
    days.map(|(month, day)| text(month, day)).collect()
}

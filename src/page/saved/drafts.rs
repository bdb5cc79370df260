//! Stores the guided start's answers as text.

use super::cases::{SavedCases, Scope};
use crate::{
    case::maxima,
    files::numbers,
    page::{
        editor::conversions::{CURRENCY, DOSE, RATE, UNIT},
        form::{answers::Answers, block::Key},
        guide::steps::{
            COST, COUNTRY, DEMAND, DISCARDED, DONOR_LIMIT, NAME, OFFERED, OWNED, SHARE,
        },
        guide::{practice::STANDS_IN, screen::OTHER_METHODS},
    },
    text::{Catalogue, Separators},
};

const GUIDE: &str = "guide";

/// The guided start's questions, each with whether a number is typed in answer.
fn questions() -> Vec<(Key, bool)> {
    let mut all = Vec::from(
        [
            NAME,
            CURRENCY,
            COUNTRY,
            UNIT[0],
            UNIT[1],
            STANDS_IN,
            OTHER_METHODS,
        ]
        .map(|key| (key, false)),
    );
    all.extend([RATE, DOSE[0], DOSE[1], DONOR_LIMIT, DISCARDED].map(|key| (key, true)));
    for name in [SHARE, DEMAND, COST, OWNED, OFFERED] {
        all.extend((0..maxima::METHODS).map(|at| (Key::Answer(name, at), name != OFFERED)));
    }
    all
}

fn label(key: Key) -> String {
    match key {
        Key::Answer(name, index) => format!("{name} {index}\t"),
        Key::Field(_) => String::new(),
    }
}

/// Writes one line for each answer, after a first line with the thousands and decimal separators.
fn write_guide(answers: &Answers, separators: Separators) -> String {
    let mut text = String::from_iter([separators.thousands, separators.decimal]);
    for (key, _) in questions() {
        if !answers.text(key).is_empty() {
            text += &format!("\n{}{}", label(key), answers.text(key).replace('\n', " "));
        }
    }
    text
}

/// Reads the answers, and rewrites their numbers for the current language, since `1.500` does not
/// mean the same everywhere.
fn read_guide(text: &str, words: &Catalogue) -> Option<Answers> {
    let mut first = text.chars();
    let (thousands, decimal) = (first.next()?, first.next()?);
    let separators = Separators { thousands, decimal };
    let mut answers = Answers::default();
    for (key, is_number) in questions() {
        let label = label(key);
        if let Some(typed) = text.lines().find_map(|line| line.strip_prefix(&label)) {
            match numbers::read(typed, separators) {
                Ok(number) if is_number && separators != words.separators => {
                    answers.set(key, &words.number(number));
                }
                _ => answers.set(key, typed),
            }
        }
    }
    Some(answers)
}

pub fn translate_guide(answers: &Answers, separators: Separators, words: &Catalogue) -> Answers {
    read_guide(&write_guide(answers, separators), words).unwrap_or_default()
}

pub fn save_guide(saved: &SavedCases, answers: Option<&Answers>, words: &Catalogue) {
    let text = answers.map(|answers| write_guide(answers, words.separators));
    saved.store_text(GUIDE, text.as_deref(), Scope::Browser);
}

pub fn load_guide(saved: &SavedCases, words: &Catalogue) -> Answers {
    let kept = saved
        .stored_text(GUIDE)
        .and_then(|text| read_guide(&text, words));
    kept.unwrap_or_default()
}

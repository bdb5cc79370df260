//! Stores unfinished work as text: the guided start's answers, and a history under review.

use super::cases::{SavedCases, Scope};
use crate::{
    case::maxima,
    files::{history, numbers},
    page::{
        editor::conversions::{CURRENCY, DOSE, RATE, UNIT},
        form::{answers::Answers, block::Key},
        guide::practice::STANDS_IN,
        guide::steps::{self, COST, COUNTRY, DEMAND, DONOR_LIMIT, NAME, OFFERED, OWNED, SHARE},
    },
    text::{Catalogue, Separators},
};
use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};

const GUIDE: &str = "guide";
const IMPORT: &str = "import";
const VERSION: &str = env!("CARGO_PKG_VERSION");

/// The guided start's questions, each with whether a number is typed in answer.
fn questions() -> Vec<(Key, bool)> {
    let mut all =
        Vec::from([NAME, CURRENCY, COUNTRY, UNIT[0], UNIT[1], STANDS_IN].map(|key| (key, false)));
    all.extend([RATE, DOSE[0], DOSE[1], DONOR_LIMIT].map(|key| (key, true)));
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
    read_guide(&write_guide(answers, separators), words).unwrap_or_else(steps::fresh)
}

pub fn save_guide(saved: &SavedCases, answers: Option<&Answers>, words: &Catalogue) {
    let text = answers.map(|answers| write_guide(answers, words.separators));
    saved.store_text(GUIDE, text.as_deref(), Scope::Browser);
}

pub fn load_guide(saved: &SavedCases, words: &Catalogue) -> Answers {
    let kept = saved
        .stored_text(GUIDE)
        .and_then(|text| read_guide(&text, words));
    kept.unwrap_or_else(steps::fresh)
}

/// An import that has been neither applied nor cancelled. The browser stores the file separately.
#[derive(Clone, Debug, PartialEq)]
pub struct UnfinishedImport {
    pub name: String,
    pub answers: history::Answers,
}

pub fn save_import(saved: &SavedCases, import: Option<&UnfinishedImport>) {
    let text = import.and_then(|UnfinishedImport { name, answers }| {
        let answers = URL_SAFE_NO_PAD.encode(postcard::to_allocvec(answers).ok()?);
        Some(format!("{VERSION}\n{answers}\n{name}"))
    });
    saved.store_text(IMPORT, text.as_deref(), Scope::Browser);
}

/// Another version of the program may ask other questions, so its stored answers are discarded.
pub fn load_import(saved: &SavedCases) -> Option<UnfinishedImport> {
    let text = saved.stored_text(IMPORT)?;
    let mut lines = text.splitn(3, '\n');
    let (version, answers, name) = (lines.next()?, lines.next()?, lines.next()?.to_owned());
    let answers = URL_SAFE_NO_PAD
        .decode(answers)
        .ok()
        .filter(|_| version == VERSION);
    let answers = answers.and_then(|bytes| postcard::from_bytes(&bytes).ok());
    let answers = answers.unwrap_or_default();
    Some(UnfinishedImport { name, answers })
}

//! Translates the names in the built-in cases. A user's own names are never translated.

use crate::{
    case::{Case, List, examples},
    text::Catalogue,
};

/// The catalogue's key for a name in English: `example.name.red_cells`.
pub fn key(english: &str) -> String {
    let lower = english.to_lowercase();
    let parts = lower.split(|letter: char| !letter.is_alphanumeric());
    let parts: Vec<_> = parts.filter(|part| !part.is_empty()).collect();
    format!("example.name.{}", parts.join("_"))
}

pub fn name(english: &str, words: &Catalogue) -> String {
    words.lookup(&key(english)).unwrap_or(english).to_owned()
}

pub fn translated(mut case: Case, words: &Catalogue) -> Case {
    case.name = name(&case.name, words);
    for list in List::ALL {
        for index in 0..list.items(&case).len() {
            let translated = name(list.items(&case)[index].1, words);
            case.set(list.name(), index, translated);
        }
    }
    for season in &mut case.calendar.seasons {
        season.name = name(&season.name, words);
    }
    case
}

/// The example with one of the ids in [`examples::NAMES`], in the user's language.
pub fn example(id: &str, words: &Catalogue) -> Option<Case> {
    let mut case = translated(examples::load(id)?, words);
    if let Some(notes) = words.lookup(&format!("example.notes.{id}")) {
        notes.clone_into(&mut case.notes);
    }
    Some(case)
}

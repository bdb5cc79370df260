//! Splits a label into words, and looks them up in `vocabulary.txt`.

use crate::case::vocabulary::{component_names, entries};
use std::{collections::HashMap, sync::LazyLock};
use unicode_normalization::{UnicodeNormalization, char::is_combining_mark};

/// Longer texts are cut, since no label is this long and matching slows sharply with length.
const MOST_WORDS: usize = 32;

/// The vocabulary sections that each word is in.
static WORDS: LazyLock<HashMap<String, Vec<&str>>> =
    LazyLock::new(|| index(include_str!("vocabulary.txt")));

static PHRASES: LazyLock<HashMap<String, &str>> = LazyLock::new(|| {
    let entry = |(section, name)| (phrase(&words(name)), section);
    component_names().map(entry).collect()
});

pub fn index(list: &'static str) -> HashMap<String, Vec<&'static str>> {
    let mut words = HashMap::<_, Vec<_>>::new();
    entries(list).for_each(|(section, word)| words.entry(fold(word)).or_default().push(section));
    words
}

/// Whether a word is in one of these vocabulary sections, whose names are separated by spaces.
pub fn is(word: &str, sections: &str) -> bool {
    let own = WORDS.get(word);
    own.is_some_and(|own| sections.split(' ').any(|section| own.contains(&section)))
}

/// Whether any of some words is in one of these sections.
pub fn has(words: &[String], sections: &str) -> bool {
    words.iter().any(|word| is(word, sections))
}

/// Whether each of some words is in one of these sections.
pub fn all(words: &[String], sections: &str) -> bool {
    words.iter().all(|word| is(word, sections))
}

/// Whether the words name a ward, a site or a person. "To" is only a heading for such names.
pub fn has_place(words: &[String]) -> bool {
    words.iter().any(|own| own != "to" && is(own, "division"))
}

/// Whether a word is a number, or in any section at all.
pub fn is_known(word: &str) -> bool {
    WORDS.contains_key(word) || PHRASES.contains_key(word) || word.starts_with(char::is_numeric)
}

pub fn month(word: &str) -> Option<u8> {
    WORDS.get(word)?.iter().find_map(|name| name.parse().ok())
}

/// The usual id of the component that a [`phrase`] names.
pub fn component(phrase: &str) -> Option<&'static str> {
    PHRASES.get(phrase).copied()
}

/// Joins words and drops a plural ending, so that `R.B.C.s` matches `RBC`.
pub fn phrase(words: &[String]) -> String {
    let mut phrase = words.concat();
    if phrase.len() > 3 && phrase.ends_with('s') {
        phrase.pop();
    }
    phrase
}

fn fold(text: &str) -> String {
    if text.is_ascii() {
        return text.to_ascii_lowercase();
    }
    let text = text.replace("10³", "1000");
    let letters = text.chars().filter(|letter| !"ºª".contains(*letter)).nfkd();
    let letters = letters.filter(|letter| !is_combining_mark(*letter));
    let plain = |letter| match letter {
        '−' | '–' | '—' | '‐' => '-',
        'ı' => 'i',
        _ => letter,
    };
    letters.flat_map(char::to_lowercase).map(plain).collect()
}

/// Splits text into words, numbers and signs, in lower case and without accents or connectives. A
/// dash is kept where it is an Rh sign, and becomes `?` where it may or may not be one.
pub fn words(text: &str) -> Vec<String> {
    let text = fold(&without_camel_case(text));
    let mut words: Vec<String> = Vec::new();
    let mut previous = ' ';
    for (at, letter) in text.char_indices() {
        let continues = (letter.is_alphabetic() && previous.is_alphabetic())
            || (letter.is_numeric() && previous.is_numeric());
        match words.last_mut() {
            Some(word) if continues => word.push(letter),
            _ if letter.is_alphanumeric() || "+%".contains(letter) => words.push(letter.into()),
            last if letter == '-' => {
                let word = last.map_or("", |word| word.as_str());
                let sign = dash(word, previous, &text[at + 1..]);
                words.extend(sign.map(str::to_owned));
            }
            _ => {}
        }
        previous = letter;
    }
    // "Red cells in" means received, and the "no" of "no mês" is Portuguese for "in the".
    if words.len() > 1 && words.pop_if(|last| last == "in").is_some() {
        words.push("received".to_owned());
    }
    let is_in_the =
        |own: &[String]| own[0] == "no" && ["mes", "ano", "periodo"].contains(&&*own[1]);
    if let Some(at) = words.windows(2).position(is_in_the) {
        words.remove(at);
    }
    words.retain(|word| !is(word, "connective"));
    if words.len() > MOST_WORDS {
        words.truncate(MOST_WORDS);
        words.push("?".to_owned());
    }
    words
}

/// Splits camel case in the start of a text, so that `UnitsIssued` is two words but `mL` is one.
fn without_camel_case(text: &str) -> String {
    let mut spaced = String::new();
    let mut previous = [' '; 2];
    for letter in text.chars().take(300) {
        if letter.is_uppercase() && previous[1].is_lowercase() && previous[0].is_alphabetic() {
            spaced.push(' ');
        }
        spaced.push(letter);
        previous = [previous[1], letter];
    }
    spaced
}

fn dash(word_before: &str, previous: char, after: &str) -> Option<&'static str> {
    let is_break = |letter: char| !letter.is_alphanumeric();
    let next = after.trim_start().split(is_break).next()?;
    let follows_group =
        ["o", "0", "a", "b", "ab", "d"].contains(&word_before) || is(word_before, "rh");
    if next.is_empty() || next == "ve" {
        Some("-")
    } else if !follows_group || is(next, "positive negative rh") {
        None
    } else if after.starts_with(' ') && previous != ' ' {
        Some("-")
    } else {
        Some("?")
    }
}

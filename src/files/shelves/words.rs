//! What the words of a heading, a title or a label say about stock.

use crate::case::ComponentKind;
use crate::files::sheet::Cell;
use crate::files::table::vocabulary::{self, phrase, words};
use crate::files::table::{Group, LabelQuestion, Labels, Meaning, kinds};
use std::{collections::HashMap, sync::LazyLock};

/// The sections whose words leave a label as the product that it names.
const HARMLESS: &str = "held available reserved condition variety padding quantity item number filler \
                        component group total single status";

/// The sections that each word is in.
static WORDS: LazyLock<HashMap<String, Vec<&str>>> =
    LazyLock::new(|| vocabulary::index(include_str!("vocabulary.txt")));

/// Whether a word is in one of these sections, of this vocabulary or of that for every table.
pub fn is(word: &str, sections: &str) -> bool {
    let is_own = |own: &Vec<&str>| sections.split(' ').any(|section| own.contains(&section));
    vocabulary::is(word, sections) || WORDS.get(word).is_some_and(is_own)
}

/// Whether the units under a text are stock.
#[derive(Clone, Copy, PartialEq)]
pub enum Standing {
    Held,
    NotHeld,
    Doubtful,
    Unstated,
}

/// A text, taken apart into the product that it names and its other words.
#[derive(Clone, Default)]
pub struct Phrase {
    pub meaning: Meaning,
    pub rest: Vec<String>,
    /// It names a component that the case lacks, or two components.
    pub is_foreign: bool,
    /// It names one of the case's components by that component's own name or id.
    pub is_exact: bool,
}

impl Phrase {
    pub fn of(cell: &Cell, labels: &Labels) -> Self {
        Self::new(&cell.to_text(), labels)
    }

    pub fn new(text: &str, labels: &Labels) -> Self {
        let (mut own, components) = (Self::default(), &labels.case.components);
        own.meaning.component = exact_component(text, labels);
        own.is_exact = own.meaning.component.is_some();
        if own.is_exact {
            return own;
        }
        own.rest = words(text);
        // A trailing "in" is taken as a word for receipts, which "Expires in" is not.
        own.rest
            .pop_if(|last| last == "received" && text.to_lowercase().ends_with(" in"));
        replace_single_donor(&mut own.rest);
        spell_out_number(&mut own.rest, text);
        let units = ["apheresis", "single"].into_iter().filter(|it| own.has(it));
        let units = Vec::from_iter(units.map(String::from));
        let mut named = labels.take_components(&mut own.rest.clone());
        if named == [Err(LabelQuestion::NotInCase)] && take_apheresis_platelets(&mut own.rest) {
            let is_platelets = |at: &usize| components[*at].kind == Some(ComponentKind::Platelets);
            named = (0..components.len()).filter(is_platelets).map(Ok).collect();
            own.is_foreign = named.is_empty();
        }
        let letters = own.rest.concat().len();
        labels.take_components(&mut own.rest);
        // The "St" of "St Mary" is not ST, the Spanish for whole blood.
        if letters - own.rest.concat().len() == 2
            && own
                .rest
                .iter()
                .any(|word| word.len() > 2 && !is_known(word))
        {
            named.clear();
        }
        own.rest.extend(units);
        match named[..] {
            [] => {}
            [Ok(only)] => own.meaning.component = Some(only),
            _ => own.is_foreign = true,
        }
        let is_of_group = |word: &String| {
            is(word, "rh positive negative")
                || !is_known(word)
                || (word == "0" && !own.has("day volume"))
        };
        let (group, others): (Vec<_>, Vec<_>) = own.rest.iter().cloned().partition(is_of_group);
        // In Spanish, "a" and "o" are also words.
        let is_word =
            |group: &Group| group.rh.is_none() && (text.contains(" a ") || text.contains(" o "));
        if let Some(group) = Group::from_words(&group).filter(|own| !is_word(own)) {
            (own.meaning.group, own.rest) = (group, others);
        }
        own.meaning.totals = own.has("total").into();
        own
    }

    pub fn has(&self, sections: &str) -> bool {
        self.rest.iter().any(|word| is(word, sections))
    }

    /// Whether its other words are all harmless, dates, or in these sections.
    pub fn has_only(&self, sections: &str) -> bool {
        let is_date =
            |word: &str| word.starts_with(char::is_numeric) || vocabulary::month(word).is_some();
        let fits = |word: &String| is(word, HARMLESS) || is(word, sections) || is_date(word);
        !self.is_foreign && self.rest.iter().all(fits)
    }

    pub fn has_number(&self) -> bool {
        self.rest
            .iter()
            .any(|word| word.starts_with(char::is_numeric))
    }

    pub fn is_product(&self) -> bool {
        self.meaning.names_a_product() || self.is_foreign
    }

    pub fn standing(&self) -> Standing {
        let first = |sections| self.rest.iter().position(|word| is(word, sections));
        let is_past = self.has("past") && self.has("date expiry");
        let spoilt = first("spoilt gone").or(first("past").filter(|_| is_past));
        let is_denied = |at| first("negation").is_some_and(|negation| negation < at);
        let is_joined =
            self.has("part") || self.rest.iter().any(|word| word == "and" || word == "y");
        let held = first("held available reserved");
        match spoilt {
            Some(at) if is_denied(at) && self.has("spoilt") => Standing::Held,
            Some(at) if is_denied(at) || (is_joined && held.is_some()) => Standing::Doubtful,
            Some(_) if self.rest.first().is_some_and(|word| is(word, "part")) => Standing::Doubtful,
            Some(_) => Standing::NotHeld,
            None if first("fit").is_some_and(is_denied) && !is_joined => Standing::NotHeld,
            None if self.has("doubtful level volume") || held.is_some_and(is_denied) => {
                Standing::Doubtful
            }
            None if self
                .rest
                .first()
                .is_some_and(|own| own == "days" || own == "dias") =>
            {
                Standing::Doubtful
            }
            // "Of which reserved" lists some of the same units again.
            None if self.rest.first().is_some_and(|word| is(word, "part")) => Standing::NotHeld,
            None if held.is_some() => Standing::Held,
            None => Standing::Unstated,
        }
    }
}

fn is_known(word: &str) -> bool {
    let is_letter = ["a", "o"].contains(&word);
    !is_letter && (vocabulary::is_known(word) || WORDS.contains_key(word))
}

pub fn exact_component(name: &str, labels: &Labels) -> Option<usize> {
    let name = name.trim().to_lowercase();
    let is_same = |own: &str| own.trim().to_lowercase() == name && !name.is_empty();
    (labels.case.components.iter()).position(|own| is_same(&own.id) || is_same(&own.name))
}

/// Writes the "No." of "No. of units" or "Bag no" as "number", so that it is not taken as a denial.
fn spell_out_number(words: &mut [String], text: &str) {
    let Some(at) = words.iter().position(|own| own == "no") else {
        return;
    };
    let is_counted =
        |next: &String| is(next, "quantity item") || next.starts_with(char::is_numeric);
    if text.to_lowercase().contains("no.") || words.get(at + 1).is_none_or(is_counted) {
        words[at] = "number".into();
    }
}

/// Writes "single donor" or "donante único" as "apheresis".
fn replace_single_donor(words: &mut Vec<String>) {
    let pairs = [
        ["single", "donor"],
        ["donante", "unico"],
        ["unico", "donante"],
        ["doador", "unico"],
    ];
    let at = words
        .windows(2)
        .position(|pair| pairs.iter().any(|own| pair == own));
    if let Some(at) = at {
        words.splice(at..at + 2, ["apheresis".to_owned()]);
    }
}

/// Writes any name of platelets by apheresis as the one word "apheresis".
fn take_apheresis_platelets(words: &mut Vec<String>) -> bool {
    let count = words.len();
    let mut runs = (1..=count)
        .rev()
        .flat_map(|length| (0..=count - length).map(move |at| at..at + length));
    let run = runs.find(|run| {
        vocabulary::component(&phrase(&words[run.clone()])) == Some("apheresis_platelets")
    });
    run.map(|run| words.splice(run, ["apheresis".to_owned()]).count())
        .is_some()
}

/// Whether a cell is a text that names a component or a blood group.
pub fn is_product(cell: &Cell, labels: &Labels) -> bool {
    !kinds::is_number(cell) && !kinds::is_blank(cell) && Phrase::of(cell, labels).is_product()
}

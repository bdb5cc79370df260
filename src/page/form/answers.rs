//! What has been typed into a screen whose questions are not fields of the case.

use super::{
    block::{Control, Input, Key, Note, Tone},
    editable::read_number,
};
use crate::text::{Catalogue, Message};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Answers {
    texts: Vec<(Key, String)>,
    /// Whether the user has tried to finish. From then on, a missing answer is shown as an error.
    pub was_submitted: bool,
}

impl Answers {
    pub fn set(&mut self, key: Key, text: &str) {
        self.texts.retain(|(other, _)| *other != key);
        self.texts.push((key, text.to_owned()));
    }

    pub fn text(&self, key: Key) -> &str {
        let found = self.texts.iter().find(|(own, _)| *own == key);
        found.map_or("", |(_, text)| text)
    }

    pub fn is_ticked(&self, key: Key) -> bool {
        !self.text(key).is_empty()
    }

    pub fn choice(&self, key: Key) -> usize {
        self.text(key).parse().unwrap_or(0)
    }
}

/// Parses answers and collects their errors.
pub struct Checker<'a> {
    pub answers: &'a Answers,
    pub words: &'a Catalogue,
    faults: Vec<(Key, Message)>,
}

impl<'a> Checker<'a> {
    pub fn new(answers: &'a Answers, words: &'a Catalogue) -> Self {
        let faults = Vec::new();
        Self {
            answers,
            words,
            faults,
        }
    }

    pub fn fault(&mut self, key: Key, message: Message) {
        if self.faults.iter().all(|(other, _)| *other != key) {
            self.faults.push((key, message));
        }
    }

    pub fn is_valid(&self) -> bool {
        self.faults.is_empty()
    }

    pub fn is_answered(&self, key: Key) -> bool {
        !self.answers.text(key).is_empty() && self.faults.iter().all(|(own, _)| *own != key)
    }

    /// The number given, if there is one and it is in range.
    pub fn number(&mut self, key: Key, least: f64, most: f64) -> Option<f64> {
        let fault = match read_number(self.answers.text(key), self.words) {
            Ok(Some(value)) if value < least => {
                message!("case.at_least", value = value, least = least)
            }
            Ok(Some(value)) if value > most => message!("case.at_most", value = value, most = most),
            Ok(value) => return value,
            Err(fault) => fault,
        };
        self.fault(key, fault);
        None
    }

    /// Builds the input for an answer, with its error. A missing answer is shown as an error only
    /// once the user has tried to finish.
    pub fn input(&self, key: Key, control: Control) -> Input {
        let text = self.answers.text(key);
        let mut input = Input::new(key, control, text.to_owned());
        let shown =
            self.answers.was_submitted || (input.control == Control::Number && !text.is_empty());
        let faults = self.faults.iter().filter(|(own, _)| *own == key && shown);
        input.notes = faults
            .map(|(_, fault)| Note::new(Tone::Error, self.words.say(fault)))
            .collect();
        input
    }
}

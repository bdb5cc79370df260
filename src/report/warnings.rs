//! Warnings in words.

use super::Report;
use crate::{case::Problem, text::Message};

impl Report<'_> {
    /// Each warning's sentence, without its place.
    pub fn sentences_of(&self, warnings: impl IntoIterator<Item = Problem>) -> Vec<String> {
        warnings
            .into_iter()
            .map(|it| self.say(it.message))
            .collect()
    }

    /// A sentence on how far a budget is passed, if it is.
    pub fn overspending(&self, sentence: Message, excess: Option<f64>) -> Option<String> {
        Some(self.say(sentence.with("amount", self.money(excess?))))
    }

    /// The case's warnings that must stand beside every result.
    pub fn case_warnings(&self) -> Vec<String> {
        self.sentences_of(self.case.serious_warnings())
    }
}

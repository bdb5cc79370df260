//! Warnings in words.

use super::Report;
use crate::{
    case::{List, Problem},
    text::Message,
};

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

    /// The clinical notes on giving one component to patients who need another, or the same one.
    pub fn transfusion_notes(&self, given: &str, needed: &str) -> Vec<String> {
        let case = self.case;
        let pair = List::Components
            .position(case, given)
            .zip(case.component(needed));
        let notes = pair
            .map(|(given, needed)| [case.abo_note(given), case.whole_blood_note(given, needed)]);
        self.sentences_of(notes.into_iter().flatten().flatten())
    }

    /// The case's warnings that must stand beside every result.
    pub fn case_warnings(&self) -> Vec<String> {
        self.sentences_of(self.case.serious_warnings())
    }
}

//! Builds a screen's blocks from messages, in the user's language.

use super::block::{Block, Button, Column, Note, Tone};
use crate::{case::Problem, page::editor::action::EditorAction, report::Report, text::Message};

/// A longer list of problems would not be read, so the rest are only counted.
pub const MOST_PROBLEMS: usize = 12;

pub struct FormBuilder<'a> {
    pub report: Report<'a>,
    pub blocks: Vec<Block>,
}

impl<'a> FormBuilder<'a> {
    pub fn new(report: Report<'a>) -> Self {
        let blocks = Vec::new();
        Self { report, blocks }
    }

    pub fn say(&self, message: Message) -> String {
        self.report.say(message)
    }

    pub fn push(&mut self, block: Block) {
        self.blocks.push(block);
    }

    pub fn heading(&mut self, title: Message) {
        self.push(Block::Heading(self.say(title)));
    }

    pub fn text(&mut self, text: Message) {
        self.push(Block::Text(self.say(text)));
    }

    pub fn note(&mut self, tone: Tone, text: Message, button: Option<Button>) {
        let text = self.say(text);
        self.push(Block::Note(Note { tone, text, button }));
    }

    /// Lists a file's problems, each with its place in the file.
    pub fn problems(&mut self, problems: &[Problem]) {
        for problem in problems.iter().take(MOST_PROBLEMS) {
            let text = problem.describe(self.report.words);
            self.push(Block::Note(Note::new(tone(problem), text)));
        }
        if problems.len() > MOST_PROBLEMS {
            self.text(message!(
                "data.more_problems",
                count = problems.len() - MOST_PROBLEMS
            ));
        }
    }

    pub fn button(&self, label: Message, action: EditorAction) -> Button {
        Button::new(self.say(label), action)
    }

    pub fn buttons(&mut self, buttons: Vec<Button>) {
        self.push(Block::Buttons(String::new(), buttons));
    }

    /// Adds a sentence with a button beside it.
    pub fn offer(&mut self, text: Message, label: Message, action: EditorAction) {
        let buttons = vec![self.button(label, action)];
        self.push(Block::Buttons(self.say(text), buttons));
    }

    /// Adds the screen's submit and cancel buttons.
    pub fn confirm_or_cancel(&mut self, label: Message, enabled: bool) {
        self.buttons(vec![
            self.button(label, EditorAction::Confirm)
                .strong(true)
                .enabled(enabled),
            self.button(message!("data.cancel"), EditorAction::Close),
        ]);
    }

    pub fn column(&self, label: Message, help: Message) -> Column {
        Column {
            label: self.say(label),
            help: self.say(help),
        }
    }

    /// Puts everything written since `start` into a card, or with a title into a fold.
    pub fn wrap(&mut self, start: usize, title: Option<Message>) {
        let inner = self.blocks.split_off(start);
        self.push(match title {
            Some(title) => Block::Fold(self.say(title), inner),
            None => Block::Card(inner),
        });
    }
}

pub fn tone(problem: &Problem) -> Tone {
    if problem.is_error() {
        Tone::Error
    } else if problem.is_note() {
        Tone::Plain
    } else {
        Tone::Warning
    }
}

//! Pasting from a spreadsheet, and the question about a number that could be read in two ways.

use super::{action::EditorAction, state::Editor};
use crate::{
    case::Case,
    files::numbers::Decimal,
    page::form::{
        block::{Block, Button, Key, Tone},
        paste::{self, DoubtfulNumber},
    },
    text::{Catalogue, Message},
};

/// Cells that wait for the user to say what one of their numbers means.
pub struct HeldPaste {
    at: Key,
    text: String,
    number: DoubtfulNumber,
}

impl HeldPaste {
    /// The question, and a button for each answer.
    pub fn question(&self, words: &Catalogue) -> (Message, Vec<Button>) {
        let answer =
            |(decimal, value)| Button::new(words.number(value), EditorAction::Paste(decimal));
        let question = message!("data.paste.which", text = &self.number.text);
        (question, self.number.meanings.map(answer).into())
    }
}

impl Editor {
    /// Pastes spreadsheet cells into the inputs, starting at the input `at`.
    pub fn paste(&mut self, at: Key, text: &str, words: &Catalogue) {
        self.leave();
        self.notice = None;
        self.held_paste = paste::doubtful_number(text, words).map(|number| {
            let text = text.to_owned();
            HeldPaste { at, text, number }
        });
        if self.held_paste.is_none() {
            self.paste_cells(at, text, None, words);
        }
    }

    pub(super) fn finish_paste(&mut self, held: HeldPaste, decimal: Decimal, words: &Catalogue) {
        self.paste_cells(held.at, &held.text, Some(decimal), words);
    }

    fn paste_cells(&mut self, at: Key, text: &str, decimal: Option<Decimal>, words: &Catalogue) {
        let blocks = self.blocks(words);
        let pasted =
            paste::entries(&Block::grids(&blocks), at, text, decimal, words).and_then(|entries| {
                if let Key::Field(_) = at {
                    self.current
                        .change(&|case| enter_all(case, &entries, words), words)?;
                } else {
                    entries
                        .iter()
                        .for_each(|(key, text)| self.enter(*key, text, words));
                }
                Ok(entries.len())
            });
        self.notice = Some(match pasted {
            Ok(count) => (Tone::Plain, message!("data.paste.done", count = count)),
            Err(reason) => (Tone::Error, message!("data.paste.failed", reason = reason)),
        });
    }
}

fn enter_all(case: &mut Case, entries: &[(Key, String)], words: &Catalogue) -> Result<(), Message> {
    for (key, text) in entries {
        if let Key::Field(field) = key {
            field.enter(case, text, words)?;
        }
    }
    Ok(())
}

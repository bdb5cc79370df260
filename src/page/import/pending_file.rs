//! A file that is being imported. The case does not change until the file has been read and reviewed.

use super::history::History;
use crate::{
    case::{Case, Problem},
    files::history::Answers,
    page::{
        editor::action::EditorAction,
        form::{block::Block, builder::FormBuilder},
    },
};
use std::rc::Rc;

pub struct Import {
    pub name: String,
    pub stage: Stage,
}

pub enum Stage {
    /// The file is being read. This holds the fraction done, once that is known.
    Reading(Option<f64>),
    /// The file of an unfinished import is being read again.
    Resuming,
    /// The page was reloaded, and the import cannot go on without its file.
    FileNeeded,
    /// The file has errors. This also holds the case, if the editor can fix all of them.
    Refused(Vec<Problem>, Option<Box<Case>>),
    History(Box<History>),
}

impl Import {
    pub fn history(&mut self) -> Option<&mut History> {
        match &mut self.stage {
            Stage::History(history) => Some(history),
            _ => None,
        }
    }

    pub fn is_resuming(&self) -> bool {
        matches!(self.stage, Stage::Resuming)
    }

    /// Whether the file has yet to be read.
    pub fn is_waiting(&self) -> bool {
        matches!(self.stage, Stage::Reading(_) | Stage::Resuming)
    }

    /// The file and the answers, if it must be read again.
    pub fn to_read(&self) -> Option<(Rc<Vec<u8>>, Answers)> {
        match &self.stage {
            Stage::History(history) if !history.is_current => {
                Some((history.file.clone()?, history.answers.clone()))
            }
            _ => None,
        }
    }

    pub fn write(&self, form: &mut FormBuilder) {
        match &self.stage {
            Stage::Reading(_) | Stage::Resuming => {
                let label = form.say(message!("import.reading", name = &self.name));
                let done = match self.stage {
                    Stage::Reading(done) => done,
                    _ => None,
                };
                form.push(Block::Progress(label, done));
                form.buttons(vec![
                    form.button(message!("data.cancel"), EditorAction::Close),
                ]);
            }
            Stage::FileNeeded => {
                form.heading(message!("import.history", name = &self.name));
                form.text(message!("import.not_kept"));
                form.buttons(vec![
                    form.button(message!("import.choose_again"), EditorAction::PickFile)
                        .strong(true),
                    form.button(message!("data.cancel"), EditorAction::Close),
                ]);
            }
            Stage::Refused(problems, case) => {
                form.heading(message!("import.refused", name = &self.name));
                form.problems(problems);
                form.text(message!("import.unchanged"));
                let mut buttons =
                    vec![form.button(message!("import.another"), EditorAction::PickFile)];
                buttons.extend(
                    case.as_ref()
                        .map(|_| form.button(message!("import.anyway"), EditorAction::Confirm)),
                );
                buttons.push(form.button(message!("data.back"), EditorAction::Close));
                form.buttons(buttons);
            }
            Stage::History(history) => history.write(form, &self.name),
        }
    }
}

//! Undo and redo.

use crate::{case::Case, page::form::editable::Editable};
use std::rc::Rc;

const STEPS: usize = 200;

#[derive(Default)]
pub struct Undo {
    past: Vec<Rc<Case>>,
    future: Vec<Rc<Case>>,
    /// The field whose keystrokes make up the last step.
    typing: Option<Editable>,
}

impl Undo {
    /// Takes back the last step if it was typing in this field, and gives the case from before it.
    /// Each keystroke starts from there, so that a half-typed number leaves no trace.
    pub fn resume(&mut self, field: Editable) -> Option<Rc<Case>> {
        self.typing.take().filter(|last| *last == field)?;
        self.past.pop()
    }

    pub fn record(&mut self, before: Rc<Case>, typing: Option<Editable>) {
        if self.past.len() == STEPS {
            self.past.remove(0);
        }
        self.past.push(before);
        self.future.clear();
        self.typing = typing;
    }

    /// The next keystroke starts a step of its own.
    pub fn end_step(&mut self) {
        self.typing = None;
    }

    /// Applies an automatic change of name to every step, so that undo does not reverse it.
    pub fn rename(&mut self, old: &str, new: &str) {
        for case in self.past.iter_mut().chain(&mut self.future) {
            if case.name == old {
                new.clone_into(&mut Rc::make_mut(case).name);
            }
        }
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    pub fn undo(&mut self, case: &mut Rc<Case>) {
        self.end_step();
        if let Some(earlier) = self.past.pop() {
            self.future.push(std::mem::replace(case, earlier));
        }
    }

    pub fn redo(&mut self, case: &mut Rc<Case>) {
        self.end_step();
        if let Some(later) = self.future.pop() {
            self.past.push(std::mem::replace(case, later));
        }
    }
}

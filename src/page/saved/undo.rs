//! Undo and redo.

use crate::{
    case::Case,
    page::{form::editable::Editable, import::own_days::OwnDays},
};
use std::rc::Rc;

const STEPS: usize = 200;

/// What an undo brings back.
pub struct Snapshot {
    pub case: Rc<Case>,
    pub days: Option<Rc<OwnDays>>,
}

#[derive(Default)]
pub struct Undo {
    past: Vec<Snapshot>,
    future: Vec<Snapshot>,
    /// The field whose keystrokes make up the last step.
    typing: Option<Editable>,
}

impl Undo {
    /// Takes back the last step if it was typing in this field, and gives the case from before it.
    /// Each keystroke starts from there, so that a half-typed number leaves no trace.
    pub fn resume(&mut self, field: Editable) -> Option<Rc<Case>> {
        self.typing.take().filter(|last| *last == field)?;
        Some(self.past.pop()?.case)
    }

    pub fn record(&mut self, before: Snapshot, typing: Option<Editable>) {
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
        for Snapshot { case, .. } in self.past.iter_mut().chain(&mut self.future) {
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

    /// Undoes a step or redoes one, and returns what takes the place of `now`.
    pub fn step(&mut self, forward: bool, now: Snapshot) -> Snapshot {
        self.end_step();
        let (from, to) = match forward {
            true => (&mut self.future, &mut self.past),
            false => (&mut self.past, &mut self.future),
        };
        let Some(other) = from.pop() else {
            return now;
        };
        to.push(now);
        other
    }
}

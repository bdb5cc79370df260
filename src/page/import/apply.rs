//! Opens a file in the editor: it handles each result from the reader, and applies the final one.

use super::{
    own_days::OwnDays,
    pending_file::{Import, Stage},
};
use crate::{
    case::{Case, Pooled, Problem},
    files::history::{self, Reading},
    page::{
        editor::{
            action::{EditorAction, Screen, Section},
            state::Editor,
        },
        form::block::Tone,
        saved::drafts::UnfinishedImport,
    },
    text::Catalogue,
};
use std::rc::Rc;

impl Editor {
    pub fn begin_import(&mut self, name: String) {
        self.set_unfinished(None);
        (self.screen, self.notice) = (Screen::Import, None);
        let stage = Stage::Reading(None);
        self.import = Some(Import { name, stage });
    }

    pub fn reading_advanced(&mut self, fraction: f64) {
        if let Some(Stage::Reading(done)) = self.import.as_mut().map(|it| &mut it.stage) {
            *done = Some(fraction);
        }
    }

    /// Handles a case file that has been read. A valid case is saved beside the others and opened.
    pub fn case_read(&mut self, case: Result<Case, Vec<Problem>>, words: &Catalogue) {
        let Some(import) = &mut self.import else {
            return;
        };
        let case = match case {
            Ok(case) => Box::new(case),
            Err(problems) => return import.stage = Stage::Refused(problems, None),
        };
        let mut errors = case.check();
        errors.retain(Problem::is_error);
        let is_valid = errors.is_empty();
        let is_editable = errors
            .iter()
            .all(|error| Section::of(&case, error).is_some());
        import.stage = Stage::Refused(errors, is_editable.then_some(case));
        if is_valid {
            self.finish_import(words);
        }
    }

    pub fn history_read(
        &mut self,
        bytes: Rc<Vec<u8>>,
        answers: history::Answers,
        reading: Result<Reading, Vec<Problem>>,
    ) {
        let Some(import) = &mut self.import else {
            return;
        };
        import.stage = match reading {
            Err(problems) => Stage::Refused(problems, None),
            Ok(reading) if reading.decisions.is_empty() => Stage::Refused(reading.problems, None),
            Ok(reading) => {
                let mut history = import.history().map(std::mem::take).unwrap_or_default();
                (history.bytes, history.answers) = (bytes, answers);
                history
                    .calendar_proposal
                    .fit(&reading.updates, &self.current.case);
                history.show(reading);
                Stage::History(Box::new(history))
            }
        };
        let name = import.name.clone();
        let answers = import.history().map(|history| history.answers.clone());
        self.set_unfinished(answers.map(|answers| UnfinishedImport { name, answers }));
    }

    pub fn keep_days(&mut self, name: String, updates: Vec<history::Update>) {
        let switches = self.current.switches;
        self.days = Some(Rc::new(OwnDays {
            name,
            updates,
            switches,
            singles_in_a_unit: Pooled::ALL.map(|it| self.current.case.singles_in_a_unit(it)),
        }));
    }

    /// The user has said that the demand, and so the history behind it, was in the new unit all along.
    pub fn take_days_as_counted(&mut self, pooled: Pooled) {
        if let Some(days) = &mut self.days {
            let singles = self.current.case.singles_in_a_unit(pooled);
            Rc::make_mut(days).singles_in_a_unit[pooled as usize] = singles;
        }
    }

    /// The last history that was imported into the open case, which the simulation can replay.
    pub fn own_days(&self) -> Option<Rc<OwnDays>> {
        (self.days.clone()).filter(|it| it.switches == self.current.switches)
    }

    pub fn finish_import(&mut self, words: &Catalogue) {
        let Some(Import { name, stage }) = self.import.take_if(|import| import.to_read().is_none())
        else {
            return;
        };
        self.set_unfinished(None);
        self.run(EditorAction::Go(Section::Demand), words);
        match stage {
            Stage::Refused(_, Some(mut case)) => {
                if case.name.trim().is_empty() {
                    case.name = name
                        .rsplit_once('.')
                        .map_or(&*name, |(stem, _)| stem)
                        .to_owned();
                }
                self.current.add(*case, words);
                self.notice = Some((Tone::Plain, message!("import.opened", name = name)));
            }
            Stage::History(history) => {
                let apply = |case: &mut Case| {
                    history.reading.apply(case);
                    history.calendar_proposal.apply(case, words);
                    Ok(())
                };
                if self.change(&apply, words) {
                    self.notice = Some((Tone::Plain, message!("import.applied", name = &name)));
                    self.keep_days(name, history.reading.updates);
                }
            }
            _ => {}
        }
    }
}

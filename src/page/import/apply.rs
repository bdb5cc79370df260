//! Opens a file in the editor: it handles each result from the reader, and applies the final one.

use super::{
    history::History,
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
        saved::unfinished_imports::UnfinishedImport,
    },
    text::Catalogue,
};
use std::rc::Rc;

impl Editor {
    pub fn begin_import(&mut self, name: String) {
        let is_another_try = self.screen == Screen::Import && self.expects_actuals;
        self.expects_actuals = is_another_try || matches!(self.screen, Screen::Actuals(_));
        (self.screen, self.notice) = (Screen::Import, None);
        let stage = Stage::Reading(None);
        self.import = Some(Import { name, stage });
    }

    /// The open case's unfinished import, as far as it can be shown without reading its file.
    pub fn import_to_resume(&self) -> Option<Import> {
        let (unfinished, case) = (self.current.unfinished_import()?, &self.current.case);
        let stage = match (&unfinished.file, unfinished.demand_for(case)) {
            (None, Some(reading)) => Stage::History(Box::new(History::without_file(
                reading,
                unfinished.answers.clone(),
                case,
            ))),
            _ => Stage::Resuming,
        };
        let name = unfinished.name.clone();
        Some(Import { name, stage })
    }

    /// Takes the bytes of a history, or asks for its file if there are none. A file that is chosen
    /// again after a reload gets the answers that were given for it.
    pub fn history_loaded(&mut self, file: Option<Vec<u8>>) {
        let Some(import) = self.import.as_mut().filter(|it| it.is_waiting()) else {
            return;
        };
        let Some(file) = file else {
            return import.stage = Stage::FileNeeded;
        };
        let earlier = self
            .current
            .unfinished_import()
            .filter(|it| it.name == import.name && it.file.is_none());
        let answers = earlier.map(|it| it.answers.clone()).unwrap_or_default();
        let unfinished = UnfinishedImport::new(import.name.clone(), answers, Some(Rc::new(file)));
        self.current.set_unfinished_import(Some(unfinished));
    }

    /// Records the answer to one of the questions about the history under review.
    pub fn answer_import(&mut self, question: usize, option: &str) -> Option<()> {
        let import = self.import.as_mut()?;
        let name = import.name.clone();
        let history = import.history()?;
        history.set_answer(question, option)?;
        let unfinished = UnfinishedImport::new(name, history.answers.clone(), history.file.clone());
        if unfinished.file.is_none() {
            import.stage = Stage::FileNeeded;
        }
        self.current.set_unfinished_import(Some(unfinished));
        Some(())
    }

    /// Forgets the file on the screen. An import of another file stays unfinished.
    pub fn cancel_import(&mut self) {
        let shown = self.import.as_ref().map(|it| &it.name);
        if shown == self.current.unfinished_import().map(|it| &it.name) {
            self.current.set_unfinished_import(None);
        }
    }

    pub fn reading_advanced(&mut self, fraction: f64) {
        if let Some(Stage::Reading(done)) = self.import.as_mut().map(|it| &mut it.stage) {
            *done = Some(fraction);
        }
    }

    /// Handles a case file that has been read. A valid case is saved beside the others and opened.
    pub fn case_read(&mut self, case: Result<Case, Vec<Problem>>, words: &Catalogue) {
        let Some(import) = self.import.as_mut().filter(|it| it.is_waiting()) else {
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
        // Another case may have been opened while the file was being read.
        let file = self
            .current
            .unfinished_import()
            .and_then(|it| it.file.as_ref());
        let is_wanted = file.is_some_and(|file| Rc::ptr_eq(file, &bytes));
        let Some(import) = self.import.as_mut().filter(|_| is_wanted) else {
            return;
        };
        import.stage = match reading {
            Err(problems) => Stage::Refused(problems, None),
            Ok(reading) if reading.decisions.is_empty() => Stage::Refused(reading.problems, None),
            Ok(reading) => {
                let mut history = import.history().map(std::mem::take).unwrap_or_default();
                (history.file, history.answers) = (Some(bytes), answers);
                history
                    .calendar_proposal
                    .fit(&reading.updates, &self.current.case);
                history.show(reading);
                Stage::History(Box::new(history))
            }
        };
        let name = import.name.clone();
        let unfinished = import.history().map(|history| {
            UnfinishedImport::new(name, history.answers.clone(), history.file.clone())
                .with_demand(history.without_cells(), &self.current.case)
        });
        self.current.set_unfinished_import(unfinished);
    }

    pub fn keep_days(&mut self, name: String, updates: Vec<history::Update>) {
        self.current.days = Some(Rc::new(OwnDays {
            name,
            updates,
            singles_in_a_unit: Pooled::ALL.map(|it| self.current.case.singles_in_a_unit(it)),
        }));
    }

    /// The user has said that the demand, and so the history behind it, was in the new unit all along.
    pub fn take_days_as_counted(&mut self, pooled: Pooled) {
        if let Some(days) = &mut self.current.days {
            let singles = self.current.case.singles_in_a_unit(pooled);
            Rc::make_mut(days).singles_in_a_unit[pooled as usize] = singles;
        }
    }

    /// The last history that was imported into the open case, which the simulation can replay.
    pub fn own_days(&self) -> Option<Rc<OwnDays>> {
        self.current.days.clone()
    }

    pub fn finish_import(&mut self, words: &Catalogue) {
        let Some(Import { name, stage }) = self.import.take_if(|import| import.to_read().is_none())
        else {
            return;
        };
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
            Stage::History(history) if history.gives_actuals(&self.current.case) => {
                self.current.set_unfinished_import(None);
                self.add_actuals(&name, &history.reading.actuals(&self.current.case), words);
            }
            Stage::History(history) => {
                self.current.set_unfinished_import(None);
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

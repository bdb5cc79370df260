//! The editor's state, and how each input and action changes it.

use super::{
    action::{Destination, EditorAction, Screen, Section},
    conversions, lists,
};
use crate::{
    case::{Case, List},
    page::{
        form::{
            answers::{Answers, Checker},
            assumed,
            block::{Block, Key, Tone},
            paste,
        },
        guide::{
            ready_made::{self, ReadyMade},
            steps,
        },
        import::{
            own_days::{self, OwnDays},
            pending_file::{Import, Stage},
        },
        saved::{
            cases::SavedCases,
            current_case::{self, CurrentCase},
            drafts::{self, UnfinishedImport},
        },
        sections::seasons,
    },
    text::{Catalogue, Message, Separators},
};
use std::rc::Rc;

pub struct Editor {
    pub current: CurrentCase,
    pub screen: Screen,
    pub section: Section,
    pub guide: Answers,
    /// The thousands and decimal separators in the guided start's answers.
    separators: Separators,
    /// The fragment of the last link that was opened.
    pub link: String,
    /// The answers on the screen that changes the currency or a component's unit.
    pub answers: Answers,
    pub import: Option<Import>,
    /// The import in progress. It survives a visit to another screen, and a reload.
    pub unfinished: Option<UnfinishedImport>,
    pub days: Option<Rc<OwnDays>>,
    /// Reports the outcome of the last action, where the screen would not show it.
    pub notice: Option<(Tone, Message)>,
    /// The text in the field that has the focus, exactly as it is being typed.
    pub draft: Option<(Key, String)>,
    /// Counts attempts to submit a screen, so that the page can point to the error after each one.
    pub attempts: u32,
}

impl Editor {
    pub fn new(saved: SavedCases, words: &Catalogue) -> Self {
        Self {
            guide: drafts::load_guide(&saved, words),
            unfinished: drafts::load_import(&saved),
            current: CurrentCase::new(saved, words),
            screen: Screen::Form,
            section: Section::ALL[0],
            separators: words.separators,
            link: String::new(),
            answers: Answers::default(),
            import: None,
            days: None,
            notice: None,
            draft: None,
            attempts: 0,
        }
    }

    /// Puts an example's names, and the guided start's numbers, into another language.
    pub fn translate(&mut self, words: &Catalogue) {
        self.current.translate(words);
        self.guide = drafts::translate_guide(&self.guide, self.separators, words);
        self.separators = words.separators;
    }

    /// Handles what was typed, chosen or ticked in an input.
    pub fn enter(&mut self, key: Key, text: &str, words: &Catalogue) {
        self.notice = None;
        match (key, self.screen, &mut self.import) {
            (Key::Field(field), ..) => self.current.enter(field, text, words),
            (_, Screen::Guide, _) => {
                steps::enter(&mut self.guide, key, text, words);
                drafts::save_guide(&self.current.saved, Some(&self.guide), words);
            }
            (own_days::SEASONS, Screen::Import, Some(import)) => {
                if let Some(history) = import.history() {
                    history.calendar_proposal.declines_seasons = text.is_empty();
                }
            }
            (Key::Answer(_, index), Screen::Import, Some(import)) => {
                import.history().and_then(|own| own.set_answer(index, text));
            }
            _ => self.answers.set(key, text),
        }
    }

    /// Ends the current undo step when the focus leaves a field.
    pub fn leave(&mut self) {
        self.draft = None;
        self.current.undo.end_step();
    }

    /// Pastes a block of spreadsheet cells into the inputs, starting at the input `at`.
    pub fn paste(&mut self, at: Key, text: &str, words: &Catalogue) {
        self.leave();
        let blocks = self.blocks(words);
        let pasted = paste::entries(&Block::grids(&blocks), at, text, words).and_then(|entries| {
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

    /// Performs an action, and returns the view to switch to, if any.
    pub fn run(&mut self, action: EditorAction, words: &Catalogue) -> Option<Destination> {
        self.leave();
        self.notice = None;
        match action {
            EditorAction::Show(screen) => {
                self.show(screen);
                return Some(Destination::Data);
            }
            EditorAction::Go(section) => {
                self.show(Screen::Form);
                self.section = section;
                return Some(Destination::Data);
            }
            EditorAction::Confirm => return self.confirm(words),
            EditorAction::Close => {
                if self.screen == Screen::Import {
                    self.set_unfinished(None);
                }
                self.show(Screen::Form);
            }
            EditorAction::Dismiss => self.current.is_conflict_copy = false,
            EditorAction::Undo | EditorAction::Redo => {
                self.current.step(action == EditorAction::Redo, words)
            }
            EditorAction::Add(list, index) => {
                let ready_made = ReadyMade::suited_to(&self.current.case, words);
                self.change(&|case| ready_made.add(case, list, index), words);
                if list == List::Components {
                    let last = self.current.case.components.len().saturating_sub(1);
                    self.section = Section::Component(last);
                }
            }
            EditorAction::Remove(list, index) => self.remove(list, index, words),
            EditorAction::AddSeason(index) => {
                let add = |case: &mut Case| {
                    seasons::add(case, index, words);
                    Ok(())
                };
                self.change(&add, words);
            }
            EditorAction::RemoveSeason(index) => {
                let remove = |case: &mut Case| {
                    case.calendar.seasons.remove(index);
                    assumed::prune(case);
                    Ok(())
                };
                self.change(&remove, words);
            }
            EditorAction::Buy(index, start) => {
                let buy = |case: &mut Case| {
                    match start {
                        true => ready_made::add_purchase(case, index),
                        false => case.components[index].purchase = None,
                    }
                    Ok(())
                };
                self.change(&buy, words);
            }
            EditorAction::Open(origin) => {
                self.current.open(origin, words);
                self.set_unfinished(None);
                if !matches!(self.screen, Screen::Export | Screen::Report) {
                    self.show(Screen::Form);
                }
            }
            EditorAction::Select(sheet, cell) => {
                self.import.as_mut()?.history()?.select(sheet, cell)
            }
            EditorAction::Duplicate => self.current.duplicate(words),
            EditorAction::Delete(id) => self.current.delete(id, words),
            EditorAction::PickFile
            | EditorAction::Download(_)
            | EditorAction::CopyLink
            | EditorAction::Print => {}
        }
        None
    }

    pub fn show(&mut self, screen: Screen) {
        let unfinished = (self.unfinished.as_ref()).filter(|_| screen == Screen::Import);
        self.import = unfinished.map(|UnfinishedImport { name, .. }| Import {
            name: name.clone(),
            stage: Stage::Resuming,
        });
        self.screen = match screen {
            Screen::Import if self.import.is_none() => Screen::Form,
            screen => screen,
        };
        self.answers = Answers::default();
    }

    pub fn set_unfinished(&mut self, import: Option<UnfinishedImport>) {
        if self.unfinished != import {
            drafts::save_import(&self.current.saved, import.as_ref());
            self.unfinished = import;
        }
    }

    pub fn change(&mut self, change: current_case::Change, words: &Catalogue) -> bool {
        let outcome = self.current.change(change, words);
        self.notice = outcome.err().map(|reason| (Tone::Error, reason));
        self.notice.is_none()
    }

    fn remove(&mut self, list: List, index: usize, words: &Catalogue) {
        let items = list.items(&self.current.case);
        let Some(name) = items.get(index).map(|(_, name)| (*name).clone()) else {
            return;
        };
        let remove = |case: &mut Case| {
            lists::remove(case, list, index);
            Ok(())
        };
        if self.change(&remove, words) {
            self.notice = Some((Tone::Plain, message!("data.removed", name = name)));
        }
    }

    fn confirm(&mut self, words: &Catalogue) -> Option<Destination> {
        self.attempts += 1;
        let mut converted = self.current.as_own(words);
        let mut checker = Checker::new(&self.answers, words);
        match self.screen {
            Screen::Guide => return self.finish_guide(words),
            Screen::Currency => conversions::change_currency(&mut converted, &mut checker),
            Screen::Unit(pooled) => conversions::recount(&mut converted, &mut checker, pooled),
            _ => {
                self.finish_import(words);
                return None;
            }
        }
        let replace = |case: &mut Case| {
            case.clone_from(&converted);
            Ok(())
        };
        if checker.is_valid() && self.change(&replace, words) {
            if let Screen::Unit(pooled) = self.screen
                && self.answers.is_ticked(conversions::ALREADY_COUNTED)
            {
                self.take_days_as_counted(pooled);
            }
            self.show(Screen::Form);
        } else {
            self.answers.was_submitted = true;
        }
        None
    }

    fn finish_guide(&mut self, words: &Catalogue) -> Option<Destination> {
        let mut checker = Checker::new(&self.guide, words);
        let (case, _) = steps::build(&mut checker);
        if !checker.is_valid() {
            self.guide.was_submitted = true;
            return None;
        }
        let has_demand = steps::has_demand(&case);
        self.current.add(case, words);
        self.guide = steps::fresh();
        drafts::save_guide(&self.current.saved, None, words);
        self.set_unfinished(None);
        self.run(EditorAction::Go(Section::Demand), words);
        if !has_demand {
            self.notice = Some((Tone::Plain, message!("guide.demand_next")));
        }
        has_demand.then_some(Destination::Plan)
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

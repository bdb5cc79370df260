//! The editor's state, and how each input and action changes it.

use super::{
    action::{Destination, EditorAction, Screen, Section},
    conversions, lists, new_method,
    pasting::HeldPaste,
    screens::case_name,
};
use crate::{
    case::{Case, List},
    page::{
        form::{
            answers::{Answers, Checker},
            assumed,
            block::{Key, Tone},
        },
        guide::{
            ready_made::{self, ReadyMade},
            steps,
        },
        import::{history, own_days, pending_file::Import},
        saved::{
            cases::SavedCases,
            current_case::{self, CurrentCase},
            drafts,
        },
        sections::seasons,
        year::{actuals, supplies},
    },
    text::{Catalogue, Message, Separators},
};

pub struct Editor {
    pub current: CurrentCase,
    pub screen: Screen,
    pub section: Section,
    pub guide: Answers,
    /// The thousands and decimal separators in the guided start's answers.
    separators: Separators,

    /// The answers on the screen that changes the currency or a component's unit.
    pub answers: Answers,
    pub import: Option<Import>,
    /// Whether the file that is being read was chosen as a sheet of monthly figures.
    pub expects_actuals: bool,
    pub held_paste: Option<HeldPaste>,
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

            current: CurrentCase::new(saved, words),
            screen: Screen::Form,
            section: Section::ALL[0],
            separators: words.separators,

            answers: Answers::default(),
            import: None,
            expects_actuals: false,
            held_paste: None,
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
        (self.notice, self.held_paste) = (None, None);
        match (key, self.screen, &mut self.import) {
            (Key::Field(field), ..) => self.current.enter(field, text, words),
            (_, Screen::Guide, _) => {
                steps::enter(&mut self.guide, key, text, words);
                drafts::save_guide(&self.current.saved, Some(&self.guide), words);
            }
            (actuals::MONTH, ..) => self.show_month(text.parse().ok()),
            (history::AS_DEMAND, Screen::Import, Some(import)) => {
                if let Some(history) = import.history() {
                    history.is_taken_as_demand = !text.is_empty();
                }
            }
            (own_days::SEASONS, Screen::Import, Some(import)) => {
                if let Some(history) = import.history() {
                    history.calendar_proposal.declines_seasons = text.is_empty();
                }
            }
            (Key::Answer(_, index), Screen::Import, _) => _ = self.answer_import(index, text),
            (new_method::METHOD, ..) => {
                // A price that was typed for one method is not that of another.
                self.answers = Answers::default();
                self.answers.set(key, text);
            }
            _ => self.answers.set(key, text),
        }
    }

    /// Ends the current undo step when the focus leaves a field.
    pub fn leave(&mut self) {
        self.draft = None;
        self.current.undo.end_step();
    }

    /// Performs an action, and returns the view to switch to, if any.
    pub fn run(&mut self, action: EditorAction, words: &Catalogue) -> Option<Destination> {
        self.leave();
        self.notice = None;
        let held_paste = self.held_paste.take();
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
                self.cancel_import();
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
            EditorAction::StartSupplies(are_included) => {
                self.change(&|case| supplies::start(case, are_included, words), words);
            }
            EditorAction::EnterMonth(index) => {
                self.show_month(index);
                return Some(Destination::Data);
            }
            EditorAction::ShowYear => {
                self.show(Screen::Form);
                return Some(Destination::Year);
            }
            EditorAction::PlanNextYear(today) => self.plan_next_year(today, words),
            EditorAction::Open(origin) => {
                self.current.open(origin, words);
                if !matches!(self.screen, Screen::Export | Screen::Report) {
                    self.show(Screen::Form);
                }
            }
            EditorAction::Select(sheet, cell) => {
                self.import.as_mut()?.history()?.select(sheet, cell)
            }
            EditorAction::Paste(decimal) => self.finish_paste(held_paste?, decimal, words),
            EditorAction::Duplicate => self.current.duplicate(words),
            EditorAction::Delete(id) => self.current.delete(id, words),
            EditorAction::PickFile | EditorAction::Download(_) | EditorAction::CopyLink => {}
        }
        None
    }

    pub fn show(&mut self, screen: Screen) {
        self.import = (screen == Screen::Import)
            .then(|| self.import_to_resume())
            .flatten();
        self.held_paste = None;
        self.screen = match screen {
            Screen::Import if self.import.is_none() => Screen::Form,
            screen => screen,
        };
        self.answers = Answers::default();
    }

    /// What the user must agree to before an action that cannot be undone.
    pub fn confirmation(&self, action: EditorAction, words: &Catalogue) -> Option<Message> {
        let EditorAction::Delete(id) = action else {
            return None;
        };
        let entry = self
            .current
            .saved
            .entries
            .iter()
            .find(|entry| entry.id == id)?;
        Some(match &entry.name {
            Some(name) => message!("data.delete.confirm", name = case_name(name, words)),
            None => message!("data.delete.confirm_unreadable"),
        })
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
            Screen::NewMethod => new_method::add(&mut converted, &mut checker),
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
            let is_new_method = self.screen == Screen::NewMethod;
            self.show(Screen::Form);
            return is_new_method.then_some(Destination::Plan);
        }
        self.answers.was_submitted = true;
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
        self.guide = Answers::default();
        drafts::save_guide(&self.current.saved, None, words);

        self.run(EditorAction::Go(Section::Summary), words);
        if !has_demand {
            self.section = Section::Demand;
            self.notice = Some((Tone::Plain, message!("guide.demand_next")));
        }
        has_demand.then_some(Destination::Plan)
    }
}

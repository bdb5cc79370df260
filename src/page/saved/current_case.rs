//! The open case, with its origin, its undo history and its automatic saving.

use super::{
    cases::SavedCases,
    undo::{Snapshot, Undo},
    unfinished_imports::{UnfinishedImport, UnfinishedImports},
};
use crate::{
    case::{Case, examples},
    page::{
        editor::names,
        form::{assumed, editable::Editable},
        import::own_days::OwnDays,
        year::record,
    },
    text::{Catalogue, Message},
};
use std::rc::Rc;

/// An example or a link becomes a saved case of the user's own at its first edit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd)]
pub enum Origin {
    Example(&'static str),
    Link,
    Saved(u32),
}

impl Origin {
    /// The name under which storage remembers it.
    pub fn code(self) -> String {
        match self {
            Self::Example(id) => id.to_owned(),
            Self::Link => "link".to_owned(),
            Self::Saved(id) => id.to_string(),
        }
    }

    pub fn from_code(code: &str) -> Option<Self> {
        let example = examples::NAMES.into_iter().find(|id| *id == code);
        example
            .map(Self::Example)
            .or(code.parse().ok().map(Self::Saved))
    }
}

/// Text that a field rejected. It stays in the field, and the case keeps its previous value.
#[derive(Clone, Debug, PartialEq)]
pub struct Refusal {
    pub field: Editable,
    pub text: String,
    pub reason: Message,
}

/// An example or a link as it was before a keystroke made a saved case of it.
struct Original {
    case: Rc<Case>,
    origin: Origin,
    last_open: Option<String>,
}

pub struct CurrentCase {
    pub case: Rc<Case>,
    pub origin: Origin,
    /// The fragment of the last link that was opened.
    link: String,
    /// The last history that was imported into the case, which the simulation can replay.
    pub days: Option<Rc<OwnDays>>,
    imports: UnfinishedImports,
    /// It is kept for as long as the typing that made the copy goes on.
    original: Option<Original>,
    pub saved: SavedCases,
    pub undo: Undo,
    pub refusals: Vec<Refusal>,
    /// Whether the open case became a copy because another tab had changed it.
    pub is_conflict_copy: bool,
    /// Counts how often another case was opened, so that a view can tell a switch from an edit.
    pub switches: u32,
}

pub const FIRST_EXAMPLE: &str = examples::NAMES[0];

impl CurrentCase {
    /// Opens what was open last, or else the first example.
    pub fn new(saved: SavedCases, words: &Catalogue) -> Self {
        let case = names::example(FIRST_EXAMPLE, words).expect("a test reads every example");
        let last = saved.last_open().and_then(|code| Origin::from_code(&code));
        let mut current = Self {
            case: Rc::new(case),
            origin: Origin::Example(FIRST_EXAMPLE),
            link: String::new(),
            days: None,
            imports: UnfinishedImports::default(),
            original: None,
            saved,
            undo: Undo::default(),
            refusals: Vec::new(),
            is_conflict_copy: false,
            switches: 0,
        };
        if let Some(origin) = last {
            current.open(origin, words);
        }
        current.imports = UnfinishedImports::load(&current.saved, &current.code());
        current
    }

    /// A text that identifies the case: its link, its example's id or its saved id.
    pub fn code(&self) -> String {
        match self.origin {
            Origin::Link => self.link.clone(),
            origin => origin.code(),
        }
    }

    /// Whether another tab has deleted the case, so that it is only here.
    pub fn is_deleted(&self) -> bool {
        matches!(self.origin, Origin::Saved(id) if self.saved.is_deleted(id))
    }

    /// The import that is under review for this case, in this tab.
    pub fn unfinished_import(&self) -> Option<&UnfinishedImport> {
        self.imports.get(&self.code())
    }

    pub fn set_unfinished_import(
        &mut self,
        import: Option<UnfinishedImport>,
    ) -> Option<UnfinishedImport> {
        self.imports.set(&self.saved, &self.code(), import)
    }

    pub fn open(&mut self, origin: Origin, words: &Catalogue) {
        let case = match origin {
            Origin::Example(id) => names::example(id, words),
            Origin::Saved(id) => self.saved.open(id),
            Origin::Link => None,
        };
        if let Some(case) = case {
            self.show(case, origin);
            self.saved.set_last_open(&origin.code());
        }
    }

    /// Puts an example's names into another language.
    pub fn translate(&mut self, words: &Catalogue) {
        if let Origin::Example(id) = self.origin {
            let translated = names::example(id, words).filter(|case| *case != *self.case);
            self.case = translated.map_or(self.case.clone(), Rc::new);
        }
    }

    /// Shows a case from a link without saving it, so it cannot overwrite a saved case.
    pub fn open_link(&mut self, case: Case, fragment: &str) {
        fragment.clone_into(&mut self.link);
        self.show(case, Origin::Link);
    }

    /// Saves a case beside the others, under a name of its own, and opens it.
    pub fn add(&mut self, mut case: Case, words: &Catalogue) {
        let id = self.saved.new_id();
        case.name = self.free_name(&case.name, words);
        self.show(case, Origin::Saved(id));
        self.save(words);
    }

    /// Saves a copy of the open case, and opens that.
    pub fn duplicate(&mut self, words: &Catalogue) {
        let (switches, days, import) = (
            self.switches,
            self.days.take(),
            self.set_unfinished_import(None),
        );
        self.add(self.as_own(words), words);
        // The figures are the same, so the settings, the chosen point and the histories stay.
        (self.switches, self.days) = (switches, days);
        self.set_unfinished_import(import);
    }

    pub fn delete(&mut self, id: u32, words: &Catalogue) {
        self.saved.remove(id);
        self.imports
            .set(&self.saved, &Origin::Saved(id).code(), None);
        if self.origin == Origin::Saved(id) {
            self.open(Origin::Example(FIRST_EXAMPLE), words);
        }
    }

    /// Handles what was typed, chosen or ticked in a field.
    pub fn enter(&mut self, field: Editable, text: &str, words: &Catalogue) {
        self.refusals.retain(|refusal| refusal.field != field);
        let resumed = self.undo.resume(field).map(|before| self.case = before);
        if resumed.is_none() {
            self.original = (!matches!(self.origin, Origin::Saved(_))).then(|| Original {
                case: self.case.clone(),
                origin: self.origin,
                last_open: self.saved.last_open(),
            });
        }
        let shown = self.case.clone();
        let typing = field.is_typed().then_some(field);
        if let Err(reason) = self.apply(&|case| field.enter(case, text, words), typing, words) {
            let text = text.to_owned();
            self.refusals.push(Refusal {
                field,
                text,
                reason,
            });
        }
        if resumed.is_some() && Rc::ptr_eq(&shown, &self.case) {
            match (self.original.take(), self.origin) {
                (Some(original), Origin::Saved(id)) if !self.saved.changed_elsewhere(id) => {
                    self.discard_copy(id, original)
                }
                _ => self.save(words),
            }
        }
    }

    /// Typing that ends in refused text, or in no change, leaves no copy of an example or a link.
    fn discard_copy(&mut self, id: u32, original: Original) {
        self.saved.remove(id);
        self.case = original.case;
        self.move_to(original.origin);
        self.saved
            .set_last_open(&original.last_open.unwrap_or_default());
    }

    /// Gives the open case another origin. Its import goes with it.
    fn move_to(&mut self, origin: Origin) {
        let import = self.set_unfinished_import(None);
        self.origin = origin;
        self.set_unfinished_import(import);
    }

    /// Applies a change as one undo step. If it fails, the case is left as it was.
    pub fn change(&mut self, change: Change, words: &Catalogue) -> Result<(), Message> {
        self.apply(change, None, words)
    }

    /// Undoes a step, or redoes one.
    pub fn step(&mut self, forward: bool, words: &Catalogue) {
        let before = self.case.clone();
        if forward || self.refusals.is_empty() {
            let (case, days) = (before.clone(), self.days.take());
            Snapshot {
                case: self.case,
                days: self.days,
            } = self.undo.step(forward, Snapshot { case, days });
        }
        self.refusals.clear();
        if !Rc::ptr_eq(&before, &self.case) {
            self.save(words);
        }
    }

    fn apply(
        &mut self,
        change: Change,
        typing: Option<Editable>,
        words: &Catalogue,
    ) -> Result<(), Message> {
        let before = self.as_own(words);
        let mut after = before.clone();
        change(&mut after)?;
        record::keep_valid(&before, &after)?;
        assumed::prune(&mut after);
        after.guess_kinds();
        // A number that overflowed would be saved as a file that cannot be read.
        if Case::from_json(&after.to_json()).as_ref() != Ok(&after) {
            return Err(message!("data.refused.overflow"));
        }
        if typing.is_none() {
            self.refusals.clear();
        }
        if after != before {
            if !matches!(self.origin, Origin::Saved(_)) {
                let id = self.saved.new_id();
                self.move_to(Origin::Saved(id));
            }
            let (case, days) = (Rc::new(before), self.days.clone());
            self.undo.record(Snapshot { case, days }, typing);
            self.case = Rc::new(after);
            self.save(words);
        }
        Ok(())
    }

    /// The case as it would be saved. An example gets a new name, and its prices become assumed.
    pub fn as_own(&self, words: &Catalogue) -> Case {
        let mut case = Case::clone(&self.case);
        if let Origin::Example(_) = self.origin {
            assumed::assume_prices(&mut case);
            case.name = words.say(&message!("data.name.own", name = &case.name));
        }
        if !matches!(self.origin, Origin::Saved(_)) {
            case.name = self.free_name(&case.name, words);
        }
        case
    }

    fn show(&mut self, case: Case, origin: Origin) {
        self.case = Rc::new(case);
        self.origin = origin;
        (self.undo, self.days) = (Undo::default(), None);
        self.refusals.clear();
        self.is_conflict_copy = false;
        self.switches += 1;
    }

    fn save(&mut self, words: &Catalogue) {
        let Origin::Saved(mut id) = self.origin else {
            return;
        };
        let is_changed = self.saved.changed_elsewhere(id);
        if is_changed || self.saved.is_deleted(id) {
            self.saved.forget_unsaved(id);
            id = self.saved.new_id();
            let name = self.free_name(&self.case.name, words);
            self.undo.rename(&self.case.name, &name);
            Rc::make_mut(&mut self.case).name = name;
            self.move_to(Origin::Saved(id));
            self.is_conflict_copy = is_changed;
        }
        self.saved.save(id, &self.case);
        self.saved.set_last_open(&self.origin.code());
    }

    fn free_name(&self, wanted: &str, words: &Catalogue) -> String {
        let is_free = |name: &String| {
            let mut entries = self.saved.entries.iter();
            entries.all(|entry| entry.name.as_ref() != Some(name))
        };
        let numbered = (2u32..).map(|number| {
            words.say(&message!(
                "data.name.numbered",
                name = wanted,
                number = number
            ))
        });
        let mut names = std::iter::once(wanted.to_owned()).chain(numbered);
        names.find(is_free).unwrap_or_default()
    }
}

/// A change to a case, or the reason that it cannot be made.
pub type Change<'a> = &'a dyn Fn(&mut Case) -> Result<(), Message>;

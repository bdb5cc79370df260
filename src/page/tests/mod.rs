//! Tests the editor through the same calls that the page makes.

mod editing;
mod importing;
mod keeping;
mod practice;
mod small_bank;
mod starting;
mod year;

use super::{
    editor::action::Section,
    form::{
        block::{Block, Control, Input, Key},
        editable::Editable,
        figure::{Figure, Part::*},
    },
    guide::ready_made::ReadyMade,
    saved::cases::{SavedCases, Storage, StorageError},
    *,
};
use crate::{
    case::{Case, Component, List, Machine, Method, Pooled},
    text::{Catalogue, Language},
};
use std::{
    cell::{Cell, RefCell},
    collections::BTreeMap,
    rc::Rc,
};

/// Clones share their contents, as tabs share the browser's storage.
#[derive(Clone, Default)]
struct MemoryStorage {
    texts: Rc<RefCell<BTreeMap<String, String>>>,
    fault: Rc<Cell<Option<StorageError>>>,
}

impl Storage for MemoryStorage {
    fn keys(&self) -> Vec<String> {
        self.texts.borrow().keys().cloned().collect()
    }

    fn get(&self, key: &str) -> Option<String> {
        self.texts.borrow().get(key).cloned()
    }

    fn set(&self, key: &str, text: Option<&str>) -> Result<(), StorageError> {
        let mut texts = self.texts.borrow_mut();
        match (text, self.fault.get()) {
            (Some(_), Some(fault)) => return Err(fault),
            (Some(text), None) => texts.insert(key.to_owned(), text.to_owned()),
            (None, _) => texts.remove(key),
        };
        Ok(())
    }
}

struct Tab {
    editor: Editor,
    /// The storage of this tab alone.
    own: MemoryStorage,
    words: Catalogue,
}

impl Tab {
    fn new(storage: &MemoryStorage, language: Language) -> Self {
        Self::loaded(storage, MemoryStorage::default(), language)
    }

    fn loaded(storage: &MemoryStorage, own: MemoryStorage, language: Language) -> Self {
        let words = Catalogue::embedded(language);
        let saved = SavedCases::new(Box::new(storage.clone()), Box::new(own.clone()));
        let mut editor = Editor::new(saved, &words);
        editor.section = Section::Demand;
        Self { editor, own, words }
    }

    fn reload(&mut self, storage: &MemoryStorage) {
        *self = Self::loaded(storage, self.own.clone(), self.words.language);
    }

    fn download(&self, what: Download) {
        if let Some(version) = self.editor.version_in(what) {
            self.editor
                .current
                .saved
                .note_download(version, [2026, 3, 9]);
        }
    }

    fn on(example: &'static str) -> Self {
        let mut tab = Self::new(&MemoryStorage::default(), Language::English);
        tab.run(EditorAction::Open(Origin::Example(example)));
        tab
    }

    fn case(&self) -> Case {
        Case::clone(&self.editor.current.case)
    }

    fn get(&self, figure: Figure) -> f64 {
        figure.get(&self.editor.current.case).unwrap()
    }

    fn run(&mut self, action: EditorAction) -> Option<Destination> {
        self.editor.run(action, &self.words)
    }

    /// Empties a field, types into it one key at a time, and leaves it.
    fn type_in(&mut self, key: impl Into<Key>, text: &str) {
        let key = key.into();
        for (end, _) in text.char_indices().chain([(text.len(), ' ')]) {
            self.editor.enter(key, &text[..end], &self.words);
        }
        self.editor.leave();
    }

    fn choose(&mut self, key: impl Into<Key>, option: &str) {
        self.editor.enter(key.into(), option, &self.words);
    }

    fn paste(&mut self, key: impl Into<Key>, text: &str) -> String {
        self.editor.paste(key.into(), text, &self.words);
        self.words.say(&self.editor.notice.as_ref().unwrap().1)
    }

    fn inputs(&self) -> Vec<Input> {
        let blocks = self.editor.blocks(&self.words);
        let rows = Block::grids(&blocks)
            .into_iter()
            .flat_map(|grid| &grid.rows);
        rows.flat_map(|row| row.inputs.iter().flatten().cloned())
            .collect()
    }

    fn input(&self, key: impl Into<Key>) -> Input {
        let key = key.into();
        self.inputs()
            .into_iter()
            .find(|input| input.key == key)
            .unwrap()
    }

    fn saved_names(&self) -> Vec<String> {
        let entries = self.editor.current.saved.entries.iter();
        entries
            .map(|entry| entry.name.clone().unwrap_or("?".to_owned()))
            .collect()
    }
}

impl From<Editable> for Key {
    fn from(field: Editable) -> Self {
        Self::Field(field)
    }
}

impl From<Figure> for Key {
    fn from(figure: Figure) -> Self {
        Editable::Figure(figure).into()
    }
}

#[track_caller]
fn assert_near(found: f64, expected: f64) {
    assert!(
        (found - expected).abs() <= 1e-9 * expected.abs(),
        "{found} is not {expected}"
    );
}

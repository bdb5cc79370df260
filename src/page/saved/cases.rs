//! The cases saved in the browser. Each is a case file under its own key, so the file's `format`
//! field versions it, and an unreadable case does not affect the others.

use crate::{case::Case, text::Message};
use std::{
    collections::BTreeMap,
    hash::{DefaultHasher, Hasher},
};

const PREFIX: &str = "hemoplan/1/";
const CASE_PREFIX: &str = "hemoplan/1/case/";
const OPEN: &str = "open";
/// The highest id of any case that was deleted.
const LAST_DELETED: &str = "hemoplan/1/last-deleted";

/// Where a stored value can be read back.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    Tab,
    /// The value is available to this tab and to any later visit.
    Browser,
}

/// The last download of a saved case.
pub struct LastDownload {
    /// The year, the month and the day of the month.
    pub day: [u32; 3],
    /// Whether the case is still as it was then.
    pub is_current: bool,
}

/// One version of a saved case.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CaseVersion {
    id: u32,
    fingerprint: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StorageError {
    Blocked,
    Full,
}

impl StorageError {
    pub fn message(self) -> Message {
        match self {
            Self::Blocked => message!("data.storage.blocked"),
            Self::Full => message!("data.storage.full"),
        }
    }
}

/// A key-value store of text, such as the browser's local storage.
pub trait Storage {
    fn keys(&self) -> Vec<String>;
    fn get(&self, key: &str) -> Option<String>;
    /// Sets a key, or with `None` removes it.
    fn set(&self, key: &str, text: Option<&str>) -> Result<(), StorageError>;
}

#[derive(Clone, Debug, PartialEq)]
pub struct Entry {
    pub id: u32,
    /// A case that cannot be read has no name.
    pub name: Option<String>,
}

pub struct SavedCases {
    /// The storage that every tab shares.
    shared: Box<dyn Storage>,
    /// The storage of this tab alone.
    tab: Box<dyn Storage>,
    /// What this tab last read or wrote under each id.
    last_seen: BTreeMap<u32, String>,
    /// Cases that the browser refused to store. They stay in memory until the page is closed.
    unsaved: BTreeMap<u32, String>,
    /// The reason that some cases are unsaved.
    pub fault: Option<StorageError>,
    pub entries: Vec<Entry>,
}

fn key(id: u32) -> String {
    format!("{CASE_PREFIX}{id}")
}

fn download_key(id: u32) -> String {
    format!("{PREFIX}downloaded/{id}")
}

impl SavedCases {
    pub fn new(shared: Box<dyn Storage>, tab: Box<dyn Storage>) -> Self {
        let mut saved = Self {
            shared,
            tab,
            last_seen: BTreeMap::new(),
            unsaved: BTreeMap::new(),
            fault: None,
            entries: Vec::new(),
        };
        saved.refresh();
        saved
    }

    /// Lists the cases again, as another tab may have changed them.
    pub fn refresh(&mut self) {
        let keys = self.shared.keys();
        let stored = keys
            .iter()
            .filter_map(|key| key.strip_prefix(CASE_PREFIX)?.parse().ok());
        let mut entries: Vec<Entry> = Vec::new();
        for id in stored.chain(self.unsaved.keys().copied()) {
            if let Err(position) = entries.binary_search_by_key(&id, |entry| entry.id) {
                let case = self.text(id).and_then(|text| Case::from_json(&text).ok());
                let name = case.map(|case| case.name);
                entries.insert(position, Entry { id, name });
            }
        }
        self.entries = entries;
        if self.unsaved.is_empty() {
            self.fault = None;
        }
    }

    /// The case file, whether or not it can be read.
    pub fn text(&self, id: u32) -> Option<String> {
        self.unsaved
            .get(&id)
            .cloned()
            .or_else(|| self.shared.get(&key(id)))
    }

    pub fn open(&mut self, id: u32) -> Option<Case> {
        let text = self.text(id)?;
        let case = Case::from_json(&text).ok()?;
        if !self.unsaved.contains_key(&id) {
            self.last_seen.insert(id, text);
        }
        Some(case)
    }

    /// An id that no case has had, since another tab may still have a deleted one open.
    pub fn new_id(&mut self) -> u32 {
        self.refresh();
        let ids = self.entries.iter().map(|entry| entry.id);
        let highest = ids
            .chain(self.last_seen.keys().copied())
            .fold(self.last_deleted(), u32::max);
        highest.saturating_add(1)
    }

    fn last_deleted(&self) -> u32 {
        let text = self.shared.get(LAST_DELETED);
        text.and_then(|text| text.parse().ok()).unwrap_or(0)
    }

    /// Whether a case that this tab has read or written is no longer stored.
    pub fn is_deleted(&self, id: u32) -> bool {
        self.last_seen.contains_key(&id) && self.text(id).is_none()
    }

    /// Whether saving under this id would overwrite what another tab wrote.
    pub fn changed_elsewhere(&self, id: u32) -> bool {
        let stored = self.shared.get(&key(id));
        stored.is_some_and(|stored| self.last_seen.get(&id) != Some(&stored))
    }

    pub fn save(&mut self, id: u32, case: &Case) {
        self.unsaved.insert(id, case.to_json());
        self.flush();
    }

    /// Drops the unsaved version of a case that is moving to another id.
    pub fn forget_unsaved(&mut self, id: u32) {
        self.unsaved.remove(&id);
    }

    pub fn remove(&mut self, id: u32) {
        self.unsaved.remove(&id);
        // Blocked storage holds nothing to remove.
        self.shared.set(&key(id), None).ok();
        self.shared.set(&download_key(id), None).ok();
        let highest = self.last_deleted().max(id).to_string();
        self.shared.set(LAST_DELETED, Some(&highest)).ok();
        self.flush();
    }

    /// Tries to store every unsaved case, since there may be room now.
    fn flush(&mut self) {
        for (id, text) in self.unsaved.clone() {
            let target = if self.changed_elsewhere(id) {
                self.new_id()
            } else {
                id
            };
            match self.shared.set(&key(target), Some(&text)) {
                Ok(()) => {
                    self.unsaved.remove(&id);
                    self.last_seen.insert(target, text);
                }
                Err(fault) => self.fault = Some(fault),
            }
        }
        self.refresh();
    }

    /// Records which case is open, for a reload of this tab and for the next visit.
    pub fn set_last_open(&self, open: &str) {
        self.store_text(OPEN, Some(open), Scope::Browser);
    }

    pub fn last_open(&self) -> Option<String> {
        self.stored_text(OPEN)
    }

    /// Stores the user's place or unfinished work under a name, if the browser has room for it.
    pub fn store_text(&self, name: &str, text: Option<&str>, scope: Scope) {
        let key = format!("{PREFIX}{name}");
        // An empty text stops this tab from falling back on the value that another tab stored.
        self.tab.set(&key, Some(text.unwrap_or_default())).ok();
        if scope == Scope::Browser {
            self.shared.set(&key, text).ok();
        }
    }

    pub fn stored_text(&self, name: &str) -> Option<String> {
        let key = format!("{PREFIX}{name}");
        let text = self.tab.get(&key).or_else(|| self.shared.get(&key));
        text.filter(|text| !text.is_empty())
    }

    /// Removes a text from this tab and from the browser, and returns it.
    pub fn take_text(&self, name: &str) -> Option<String> {
        let text = self.stored_text(name)?;
        self.store_in_tab(name, None);
        self.shared.set(&format!("{PREFIX}{name}"), None).ok();
        Some(text)
    }

    /// Stores a text that no other tab can read, and that goes when this one is closed.
    pub fn store_in_tab(&self, name: &str, text: Option<&str>) {
        let key = format!("{PREFIX}{name}");
        // If the new text does not fit, the old one must not pass for it.
        if self.tab.set(&key, text).is_err() {
            self.tab.set(&key, None).ok();
        }
    }

    /// The rest of each name in this tab's storage that begins with `start`.
    pub fn names_in_tab(&self, start: &str) -> Vec<String> {
        let rest = |key: &String| Some(key.strip_prefix(PREFIX)?.strip_prefix(start)?.to_owned());
        self.tab.keys().iter().filter_map(rest).collect()
    }

    /// The case as it is stored now.
    pub fn stored_version(&self, id: u32) -> Option<CaseVersion> {
        let fingerprint = fingerprint(&self.text(id)?);
        Some(CaseVersion { id, fingerprint })
    }

    /// The case as this tab has it, which is older if another tab has changed it since.
    pub fn version_in_tab(&self, id: u32) -> Option<CaseVersion> {
        let fingerprint = fingerprint(self.unsaved.get(&id).or(self.last_seen.get(&id))?);
        Some(CaseVersion { id, fingerprint })
    }

    pub fn note_download(&self, version: CaseVersion, [year, month, day]: [u32; 3]) {
        let CaseVersion { id, fingerprint } = version;
        let has_newer_copy = self.stored_version(id) != Some(version)
            && self.downloaded(id).is_some_and(|last| last.is_current);
        if !has_newer_copy && !self.is_deleted(id) {
            let note = format!("{year} {month} {day} {fingerprint}");
            // A failure is harmless, as the user is only asked to download a copy again.
            self.shared.set(&download_key(id), Some(&note)).ok();
        }
    }

    pub fn downloaded(&self, id: u32) -> Option<LastDownload> {
        let note = self.shared.get(&download_key(id))?;
        let mut numbers = note.split(' ').flat_map(str::parse);
        Some(LastDownload {
            day: [numbers.next()?, numbers.next()?, numbers.next()?],
            is_current: numbers.next()? == self.stored_version(id)?.fingerprint,
        })
    }
}

pub fn fingerprint(text: &str) -> u32 {
    let mut hasher = DefaultHasher::new();
    hasher.write(text.as_bytes());
    hasher.finish() as u32
}

//! The history that is under review for each case. It belongs to one tab and to one case.
//!
//! A register names patients, and with the one-file copy any local page can read this page's storage.
//! So the file stays in memory. Only its name, the answers and the demand that it gave outlast a reload.

use super::cases::{SavedCases, fingerprint};
use crate::{
    case::Case,
    files::history::{Answers, Reading},
};
use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use serde::{Serialize, de::DeserializeOwned};
use std::{collections::BTreeMap, rc::Rc};

/// Each of these is followed by the code of a case.
const ANSWERS: &str = "import/";
const DEMAND: &str = "imported-demand/";
/// Earlier releases kept one import here, for whichever case was open.
const SHARED_ANSWERS: &str = "import";
const VERSION: &str = env!("CARGO_PKG_VERSION");

/// An import that has been neither applied nor cancelled.
#[derive(Clone)]
pub struct UnfinishedImport {
    pub name: String,
    pub answers: Answers,
    /// It is missing after a reload.
    pub file: Option<Rc<Vec<u8>>>,
    /// A reading without the file's cells, after a fingerprint of the case that it was read for.
    demand: Option<(u32, Reading)>,
}

impl UnfinishedImport {
    pub fn new(name: String, answers: Answers, file: Option<Rc<Vec<u8>>>) -> Self {
        let demand = None;
        Self {
            name,
            answers,
            file,
            demand,
        }
    }

    pub fn with_demand(self, demand: Option<Reading>, case: &Case) -> Self {
        let demand = demand.map(|reading| (fingerprint(&case.to_json()), reading));
        Self { demand, ..self }
    }

    /// A reading depends on the case's period, components and shares, so it serves no edited case.
    pub fn demand_for(&self, case: &Case) -> Option<Reading> {
        let (read_for, reading) = self.demand.as_ref()?;
        (*read_for == fingerprint(&case.to_json())).then(|| reading.clone())
    }
}

/// By the code of the case.
#[derive(Default)]
pub struct UnfinishedImports(BTreeMap<String, UnfinishedImport>);

impl UnfinishedImports {
    pub fn load(saved: &SavedCases, open_case: &str) -> Self {
        let load = |code: String| {
            let mut import = read(&saved.stored_text(&format!("{ANSWERS}{code}"))?)?;
            let demand = saved.stored_text(&format!("{DEMAND}{code}"));
            import.demand = demand.and_then(|text| decode(&text));
            Some((code, import))
        };
        let mut imports = Self(
            saved
                .names_in_tab(ANSWERS)
                .into_iter()
                .filter_map(load)
                .collect(),
        );
        if let Some(import) = saved.take_text(SHARED_ANSWERS).and_then(|text| read(&text)) {
            imports.set(saved, open_case, Some(import));
        }
        imports
    }

    pub fn get(&self, code: &str) -> Option<&UnfinishedImport> {
        self.0.get(code)
    }

    /// Returns the import that the case had.
    pub fn set(
        &mut self,
        saved: &SavedCases,
        code: &str,
        import: Option<UnfinishedImport>,
    ) -> Option<UnfinishedImport> {
        let answers = import
            .as_ref()
            .map(|it| format!("{}\n{}", encode(&it.answers), it.name));
        let demand = import
            .as_ref()
            .and_then(|it| it.demand.as_ref().map(encode));
        saved.store_in_tab(&format!("{ANSWERS}{code}"), answers.as_deref());
        saved.store_in_tab(&format!("{DEMAND}{code}"), demand.as_deref());
        match import {
            Some(import) => self.0.insert(code.to_owned(), import),
            None => self.0.remove(code),
        }
    }
}

fn read(text: &str) -> Option<UnfinishedImport> {
    let name = text.splitn(3, '\n').nth(2)?.to_owned();
    Some(UnfinishedImport::new(
        name,
        decode(text).unwrap_or_default(),
        None,
    ))
}

/// Writes two lines: the program's version, and the value.
fn encode(value: &impl Serialize) -> String {
    let bytes = postcard::to_allocvec(value).unwrap_or_default();
    format!("{VERSION}\n{}", URL_SAFE_NO_PAD.encode(bytes))
}

/// Another version of the program may ask other questions, so what it stored is passed over.
fn decode<T: DeserializeOwned>(text: &str) -> Option<T> {
    let mut lines = text.lines();
    lines.next().filter(|version| *version == VERSION)?;
    postcard::from_bytes(&URL_SAFE_NO_PAD.decode(lines.next()?).ok()?).ok()
}

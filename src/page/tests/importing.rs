//! A history under review, across tabs, cases and reloads.

use super::*;
use crate::files::{history::ReadingOptions, read_history};
use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};

/// It gives no component, so the reader asks for one.
const UNNAMED: &str = "Year,Units\n2024,900\n2025,1000";

impl Tab {
    /// Chooses a file, and reads it as the page does.
    fn import(&mut self, name: &str, file: &str) {
        self.editor.begin_import(name.to_owned());
        self.editor.history_loaded(Some(file.into()));
        self.read();
    }

    fn read(&mut self) {
        let unfinished = self.editor.current.unfinished_import().unwrap().clone();
        let (file, case) = (unfinished.file.unwrap(), self.case());
        for answers in [Default::default(), unfinished.answers] {
            let reading = read_history(&file, ReadingOptions::new(&case, &answers));
            self.editor.history_read(file.clone(), answers, reading);
        }
    }

    fn unfinished(&self) -> Option<&str> {
        Some(&self.editor.current.unfinished_import()?.name)
    }

    fn answer_first_question(&mut self, option: &str) {
        self.choose(self.inputs()[0].key, option);
    }
}

/// A bag of red cells on each day of a year.
fn register() -> String {
    let lengths = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
    let days = (1..)
        .zip(lengths)
        .flat_map(|(month, length)| (1..=length).map(move |day| (month, day)));
    let row = |(month, day)| {
        format!("W{month}-{day},2025-{month:02}-{day:02},Wanjiru {month}{day},Red cells,O+\n")
    };
    "Unit ID,Issued on,Patient,Component,Group\n".to_owned() + &String::from_iter(days.map(row))
}

#[test]
fn an_import_belongs_to_its_tab_and_its_case() {
    let storage = MemoryStorage::default();
    let mut first = Tab::new(&storage, Language::English);
    first.import("first.csv", UNNAMED);
    let mut second = Tab::new(&storage, Language::English);
    assert_eq!(second.unfinished(), None);
    second.import("second.csv", UNNAMED);
    second.run(EditorAction::Close);

    let file = first
        .editor
        .current
        .unfinished_import()
        .unwrap()
        .file
        .clone()
        .unwrap();
    first.run(EditorAction::Open(Origin::Example("county")));
    assert_eq!(first.unfinished(), None);
    // A reading of the other case's file comes late.
    first.import("county.csv", UNNAMED);
    first
        .editor
        .history_read(file, Default::default(), Err(Vec::new()));
    assert_eq!(first.unfinished(), Some("county.csv"));

    first.run(EditorAction::Open(Origin::Example("bogota")));
    first.type_in(Component::demand.of(1), "5");
    first.reload(&storage);
    assert_eq!(first.unfinished(), Some("first.csv"));
}

#[test]
fn a_reload_keeps_a_registers_demand_and_none_of_its_names() {
    let storage = MemoryStorage::default();
    let mut tab = Tab::new(&storage, Language::English);
    tab.import("register.csv", &register());
    let mut stored = String::new();
    for text in tab
        .own
        .texts
        .borrow()
        .values()
        .chain(storage.texts.borrow().values())
    {
        let decoded = text.lines().flat_map(|line| URL_SAFE_NO_PAD.decode(line));
        stored += &(String::from_utf8_lossy(&decoded.collect::<Vec<_>>().concat()) + &**text);
    }
    assert!(stored.contains("red_cells") && !stored.contains("Wanjiru") && !stored.contains("W3-"));
    tab.reload(&storage);
    tab.run(EditorAction::Show(Screen::Import));
    tab.run(EditorAction::Confirm);
    assert_eq!(tab.get(Component::demand.of(0)), 365.0);
    assert!(tab.own.keys().iter().all(|key| !key.contains("import")));
}

#[test]
fn figures_that_were_read_before_an_edit_are_not_offered_after_a_reload() {
    let storage = MemoryStorage::default();
    let mut tab = Tab::new(&storage, Language::English);
    tab.import("register.csv", &register());
    tab.type_in(Case::period_days.of(0), "73");
    tab.reload(&storage);
    tab.run(EditorAction::Show(Screen::Import));
    assert!(tab.editor.import.as_ref().unwrap().is_resuming());
    tab.import("register.csv", &register());
    tab.run(EditorAction::Confirm);
    assert_eq!(tab.get(Component::demand.of(0)), 73.0);
}

#[test]
fn an_answer_changed_after_a_reload_asks_for_the_file_and_is_kept() {
    let storage = MemoryStorage::default();
    let mut tab = Tab::new(&storage, Language::English);
    tab.import("years.csv", UNNAMED);
    tab.answer_first_question("1");
    tab.read();
    tab.reload(&storage);
    tab.run(EditorAction::Show(Screen::Import));
    assert_eq!(tab.inputs()[0].value, "0");
    tab.answer_first_question("1");
    assert!(format!("{:?}", tab.editor.blocks(&tab.words)).contains("Choose the file again"));
    tab.import("years.csv", UNNAMED);
    tab.run(EditorAction::Confirm);
    assert_eq!(
        [0, 1].map(|it| tab.get(Component::demand.of(it))),
        [153_319.0, 1000.0]
    );
}

#[test]
fn an_import_that_a_release_left_unfinished_opens_with_its_answers() {
    let storage = MemoryStorage::default();
    // One answer: the eighth topic, which is the component, and then "plasma".
    let answers = URL_SAFE_NO_PAD.encode(b"\x01\x07\x06plasma");
    storage
        .set(
            "hemoplan/1/import",
            Some(&format!("0.1.0\n{answers}\nyears.csv")),
        )
        .unwrap();
    let mut tab = Tab::new(&storage, Language::English);
    assert_eq!(Tab::new(&storage, Language::English).unfinished(), None);
    tab.run(EditorAction::Show(Screen::Import));
    tab.editor.history_loaded(Some(UNNAMED.into()));
    tab.read();
    tab.run(EditorAction::Confirm);
    assert_eq!(tab.get(Component::demand.of(1)), 1000.0);
}

#[test]
fn undoing_an_import_takes_its_replay_back_and_redoing_it_returns_it() {
    let mut tab = Tab::on("bogota");
    let replayed = |tab: &Tab| tab.editor.own_days().map(|it| it.name.clone());
    for (name, file) in [
        ("a.csv", register()),
        ("b.csv", register().replace("O+", "A+")),
    ] {
        tab.import(name, &file);
        tab.run(EditorAction::Confirm);
    }
    for (action, expected) in [
        (EditorAction::Undo, Some("a.csv")),
        (EditorAction::Undo, None),
        (EditorAction::Redo, Some("a.csv")),
    ] {
        tab.run(action);
        assert_eq!(replayed(&tab).as_deref(), expected);
    }
    tab.run(EditorAction::Open(Origin::Example("county")));
    assert_eq!(replayed(&tab), None);
}

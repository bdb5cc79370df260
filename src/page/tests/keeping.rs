use super::*;
use crate::{
    case::examples,
    page::{editor::conversions, form::assumed, guide::steps},
};

fn open(storage: &MemoryStorage) -> Tab {
    Tab::new(storage, Language::English)
}

#[test]
fn an_edited_example_is_saved_as_a_copy_and_reopened_on_the_next_visit() {
    let storage = MemoryStorage::default();
    let mut tab = open(&storage);
    assert_eq!(tab.editor.current.origin, Origin::Example("bogota"));
    tab.type_in(Component::demand.of(0), "1000");
    assert_eq!(open(&storage).case(), tab.case());
    tab.run(EditorAction::Open(Origin::Example("bogota")));
    assert_eq!(tab.case(), examples::load("bogota").unwrap());
    tab.type_in(Component::demand.of(0), "2000");
    assert_eq!(
        tab.saved_names(),
        ["Bogotá 2012, my copy", "Bogotá 2012, my copy (2)"]
    );
}

#[test]
fn two_tabs_that_edit_one_case_keep_both_versions() {
    let storage = MemoryStorage::default();
    let mut first = open(&storage);
    first.type_in(Editable::Text(Case::name, 0), "Cali");
    let mut second = open(&storage);
    first.type_in(Component::demand.of(0), "111");
    second.type_in(Component::demand.of(1), "222");
    first.type_in(Component::demand.of(2), "333");
    assert!(second.editor.current.is_conflict_copy && !first.editor.current.is_conflict_copy);
    let mut third = open(&storage);
    assert_eq!(third.saved_names(), ["Cali", "Cali (2)"]);
    for (id, tab) in [(1, &first), (2, &second)] {
        third.run(EditorAction::Open(Origin::Saved(id)));
        assert_eq!(third.case(), tab.case());
    }
    assert_eq!(
        (
            first.get(Component::demand.of(0)),
            second.get(Component::demand.of(1))
        ),
        (111.0, 222.0)
    );
}

#[test]
fn a_case_deleted_in_one_tab_is_not_lost_to_the_tab_that_is_editing_it() {
    let storage = MemoryStorage::default();
    let mut first = open(&storage);
    first.type_in(Editable::Text(Case::name, 0), "Cali");
    let mut second = open(&storage);
    second.run(EditorAction::Delete(1));
    first.type_in(Component::demand.of(0), "111");
    assert_eq!(open(&storage).get(Component::demand.of(0)), 111.0);
}

#[test]
fn what_storage_refuses_is_said_kept_in_memory_and_saved_once_there_is_room() {
    for fault in [StorageError::Full, StorageError::Blocked] {
        let storage = MemoryStorage::default();
        storage.fault.set(Some(fault));
        let mut tab = open(&storage);
        tab.type_in(Component::demand.of(0), "111");
        let said = tab.editor.announcements(&tab.words);
        assert!(
            matches!(&said[..], [Block::Note(note)] if note.text == tab.words.say(&fault.message()))
        );
        tab.run(EditorAction::Open(Origin::Example("district")));
        tab.run(EditorAction::Open(Origin::Saved(1)));
        assert_eq!(tab.get(Component::demand.of(0)), 111.0);
        storage.fault.set(None);
        tab.type_in(Component::demand.of(1), "222");
        assert_eq!(tab.editor.announcements(&tab.words), []);
        assert_eq!(open(&storage).case(), tab.case());
    }
}

#[test]
fn version_1_storage_still_opens_and_an_unreadable_case_is_kept_as_it_is() {
    let storage = MemoryStorage::default();
    let fixture = include_str!("../../../tests/fixtures/version-1/storage.json");
    storage
        .texts
        .replace(serde_json::from_str(fixture).unwrap());
    let damaged = storage.get("hemoplan/1/case/1");
    let mut tab = open(&storage);
    assert_eq!(tab.saved_names(), ["?", "Hospital de prueba"]);
    assert_eq!(tab.get(Component::demand.of(0)), 1_250.0);
    assert_eq!(assumed::figures(&tab.case()), [Method::cost.of(1)]);
    tab.run(EditorAction::Duplicate);
    assert_eq!(tab.editor.current.origin, Origin::Saved(3));
    assert_eq!(tab.editor.current.saved.text(1), damaged);
}

#[test]
fn neither_a_link_nor_a_file_replaces_the_users_case() {
    let storage = MemoryStorage::default();
    let mut tab = open(&storage);
    tab.type_in(Editable::Text(Case::name, 0), "District blood bank");
    let (own, district) = (tab.case(), examples::load("district").unwrap());
    let mut negative = district.clone();
    negative.methods[0].cost = -1.0;
    for failed in [Case::from_json("{"), Ok(negative)] {
        tab.editor.begin_import("case.json".to_owned());
        tab.editor.case_read(failed, &tab.words);
        assert_eq!(
            (tab.editor.screen, tab.case()),
            (Screen::Import, own.clone())
        );
    }
    tab.editor.begin_import("case.json".to_owned());
    tab.editor.case_read(Ok(district.clone()), &tab.words);
    assert_eq!(tab.case().methods, district.methods);
    tab.editor.current.open_link(district, "#link=1.");
    assert_eq!(tab.saved_names().len(), 2);
    tab.type_in(Component::demand.of(0), "5");
    assert_eq!(tab.saved_names().len(), 3);
    tab.run(EditorAction::Open(Origin::Saved(1)));
    assert_eq!(tab.case(), own);
}

#[test]
fn a_conversion_that_overflows_is_refused_rather_than_saved_unreadable() {
    let mut tab = Tab::on("classroom");
    tab.type_in(Component::shortage_penalty.of(0), "1e305");
    tab.run(EditorAction::Show(Screen::Currency));
    tab.type_in(conversions::CURRENCY, "IDR");
    tab.type_in(conversions::RATE, "16000");
    tab.run(EditorAction::Confirm);
    assert_eq!(tab.case().currency, "USD");
    assert_eq!(tab.saved_names(), ["Classroom example, my copy"]);
}

#[test]
fn every_screen_and_section_has_an_address_that_leads_back_to_it() {
    use Screen::*;
    let mut actions = Vec::from(Section::ALL.map(EditorAction::Go));
    actions.push(EditorAction::Go(Section::Component(3)));
    actions.extend(
        [
            Guide,
            NewMethod,
            Currency,
            Unit(Pooled::Platelets),
            Unit(Pooled::Cryo),
            Cases,
            Export,
            Report,
        ]
        .map(EditorAction::Show),
    );
    let mut seen = Vec::new();
    for action in actions {
        let (mut first, mut second) = (Tab::on("bogota"), Tab::on("bogota"));
        first.run(action);
        let address = first.editor.address();
        second.editor.resume(&address, &second.words);
        let shown = |tab: &Tab| (tab.editor.screen, tab.editor.blocks(&tab.words));
        assert_eq!(shown(&second), shown(&first), "{address}");
        assert!(!seen.contains(&address));
        seen.push(address);
    }
    for address in ["#data", "#data/import", "#data/components/99"] {
        let mut tab = Tab::on("bogota");
        tab.run(EditorAction::Show(Report));
        tab.editor.follow(address);
        assert_eq!(tab.editor.address(), "#data/demand");
    }
}

#[test]
fn a_half_filled_guide_outlasts_a_visit_and_its_numbers_follow_the_language() {
    let (storage, demand) = (MemoryStorage::default(), Key::Answer(steps::DEMAND, 0));
    let mut tab = open(&storage);
    tab.run(EditorAction::Show(Screen::Guide));
    tab.type_in(steps::NAME, "1,500");
    tab.type_in(demand, "1,500");
    tab.choose(Key::Answer(steps::OFFERED, 1), "on");
    let mut later = Tab::new(&storage, Language::Spanish);
    later.run(EditorAction::Show(Screen::Guide));
    let keys = [steps::NAME, demand, Key::Answer(steps::OFFERED, 1)];
    assert_eq!(
        keys.map(|key| later.input(key).value),
        ["1,500", "1.500", "on"]
    );
    later.editor.translate(&tab.words);
    assert_eq!(later.input(demand).value, "1,500");
}

#[test]
fn the_chosen_point_is_kept_for_its_own_case_only() {
    let storage = MemoryStorage::default();
    let resumed = || {
        let mut tab = open(&storage);
        tab.editor.resume("#plan", &tab.words).cap
    };
    let mut tab = open(&storage);
    let cap = Some(150_000.0);
    tab.editor.keep_choice(&Choice {
        cap,
        ..Choice::default()
    });
    assert_eq!(resumed(), cap);
    tab.run(EditorAction::Open(Origin::Example("district")));
    assert_eq!(resumed(), None);
}

#[test]
fn a_copy_is_asked_for_until_the_case_as_it_stands_has_been_downloaded() {
    let mut tab = Tab::on("classroom");
    let asks = |tab: &Tab| !tab.editor.copy_prompt(&tab.words).is_empty();
    assert!(!asks(&tab));
    tab.type_in(Component::demand.of(0), "1100");
    tab.download(Download::PlanCsv);
    assert!(asks(&tab));
    tab.download(Download::CaseJson);
    assert!(!asks(&tab));
    tab.type_in(Component::demand.of(0), "1200");
    assert!(asks(&tab));
    assert_eq!(
        tab.words.say(&tab.editor.last_download(1)),
        "This case has changed since you downloaded it on 9 March 2026."
    );
}

/// Two tabs on one saved case, named Cali.
fn two_tabs(storage: &MemoryStorage) -> [Tab; 2] {
    let mut first = open(storage);
    first.type_in(Editable::Text(Case::name, 0), "Cali");
    [first, open(storage)]
}

#[test]
fn only_a_download_of_the_stored_version_counts_as_current() {
    let [mut first, stale] = two_tabs(&MemoryStorage::default());
    let is_current = |tab: &Tab| tab.editor.last_download(1).key == "copy.current";
    first.type_in(Component::demand.of(0), "111");
    stale.download(Download::CaseJson);
    assert!(!is_current(&first));
    // A workbook takes a while, and the case changes meanwhile.
    let version = first.editor.version_in(Download::CaseWorkbook).unwrap();
    first.type_in(Component::demand.of(0), "222");
    first
        .editor
        .current
        .saved
        .note_download(version, [2026, 3, 9]);
    assert!(!is_current(&first));
    first.download(Download::CaseJson);
    stale.download(Download::CaseJson);
    assert!(is_current(&first));
}

#[test]
fn a_case_deleted_elsewhere_says_so_and_its_id_is_never_used_again() {
    let storage = MemoryStorage::default();
    let [mut first, mut second] = two_tabs(&storage);
    let question = second
        .editor
        .confirmation(EditorAction::Delete(1), &second.words);
    assert!(second.words.say(&question.unwrap()).contains("“Cali”"));
    second.run(EditorAction::Delete(1));
    let said = format!("{:?}", first.editor.announcements(&first.words));
    assert!(said.contains("“Cali” was deleted in another tab"));
    let mut third = open(&storage);
    third.type_in(Editable::Text(Case::name, 0), "Pasto");
    assert_ne!(third.editor.current.origin, Origin::Saved(1));
    first.type_in(Component::demand.of(0), "111");
    assert_eq!(first.editor.announcements(&first.words), []);
    assert_eq!(first.saved_names(), ["Pasto", "Cali"]);
    assert_eq!(first.editor.current.saved.text(1), None);
}

#[test]
fn refused_text_saves_nothing_not_even_a_copy_of_the_example() {
    let storage = MemoryStorage::default();
    let mut tab = open(&storage);
    tab.type_in(Case::budget.of(0), "25 million");
    assert_eq!(tab.case(), examples::load("bogota").unwrap());
    let later = open(&storage);
    assert_eq!((later.saved_names().len(), later.case()), (0, tab.case()));
    tab.type_in(Case::budget.of(0), "30,000,000");
    tab.type_in(Case::budget.of(0), "25 million");
    assert_eq!(open(&storage).case().budget, Some(30e6));
}

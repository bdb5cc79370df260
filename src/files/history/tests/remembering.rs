//! The answers for one year's file serve for the next.

use super::*;
use crate::files::{link, read_case, write_workbook};

fn file(year: i32, more: &str) -> String {
    format!(
        "Luovutukset {year}\nYear,Suunta,Units\n{year},S,900\n{year},U,{}\n{more}",
        year - 1500
    )
}

fn remembering() -> Case {
    let mut case = bogota();
    answered(file(2025, ""), "label:U=units; component=plasma").apply(&mut case);
    case
}

fn read_for(case: &Case, file: &str) -> Reading {
    read_history(file.as_bytes(), ReadingOptions::new(case, &Answers::new())).unwrap()
}

#[test]
fn next_years_file_needs_no_answers_wherever_the_case_was_kept() {
    let (case, words) = (remembering(), Catalogue::embedded(Language::English));
    let shared = link::Link {
        case: case.clone(),
        settings: Default::default(),
        cap: None,
    };
    for kept in [
        Case::from_json(&case.to_json()).unwrap(),
        read_case(&write_workbook(&case, &[], &words).unwrap()).unwrap(),
        link::read(&link::write(&shared).unwrap()).unwrap().case,
    ] {
        let reading = read_for(&kept, &file(2026, ""));
        assert_eq!(demand(&reading), "plasma 526", "{}", complaints(&reading));
        assert!(complaints(&reading).contains("earlier file"));
    }
}

#[test]
fn a_new_label_or_another_shape_is_a_question_again() {
    let case = remembering();
    let with_new_label = read_for(&case, &file(2026, "2026,P,40"));
    assert_eq!(
        Vec::from_iter(with_new_label.questions().map(|own| own.topic.key())),
        ["label:P"]
    );
    assert!(
        read_for(&case, &file(2026, "").replace("Suunta", "Laji"))
            .updates
            .is_empty()
    );
}

#[test]
fn a_new_answer_comes_before_a_remembered_one() {
    let answers = Answers::from([(Topic::Component, "cryo".into())]);
    let reading = read_history(
        file(2026, "").as_bytes(),
        ReadingOptions::new(&remembering(), &answers),
    );
    assert_eq!(demand(&reading.unwrap()), "cryo 526");
}

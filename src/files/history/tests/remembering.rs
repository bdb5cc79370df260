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

#[test]
fn a_remembered_scale_holds_only_where_the_file_bears_it_out() {
    let file = |title: &str, units| format!("{title}\nYear,RBC\n2025,{units}");
    let mut case = bogota();
    answered(file("Units issued (thousands)", 150), "scale=1000").apply(&mut case);
    let next = read_for(&case, &file("Units issued (thousands)", 160));
    assert_eq!(demand(&next), "red_cells 160000");
    let in_units = read_for(&case, &file("Units issued", 900));
    assert_eq!(
        Vec::from_iter(in_units.questions().map(|own| own.topic.key())),
        ["scale"]
    );
}

#[test]
fn another_authors_name_keeps_the_answers_and_so_does_a_released_fingerprint() {
    for byline in [
        "Prepared by NAME",
        "Elaborado por:,NAME",
        "Salidas 2025 - Responsable: NAME",
        "Dr NAME",
    ] {
        let signed = |name| format!("{}\n{}", byline.replace("NAME", name), file(2025, ""));
        let mut case = bogota();
        answered(signed("Ana Pérez"), "label:U=units; component=plasma").apply(&mut case);
        assert_eq!(
            demand(&read_for(&case, &signed("John Okoro"))),
            "plasma 525",
            "{byline}"
        );
    }
    // These are the fingerprints that the first release stored for the two files.
    for (shape, file) in [
        ("94e64780", "Compiled by Ana\nYear,Units\n2025,5"),
        (
            "87c42932",
            "Plasma January to December 2025\nYear,Xyz\n2025,5",
        ),
    ] {
        let mut case = bogota();
        case.history_answers = vec![
            format!("{shape} component=plasma"),
            format!("{shape} label:Xyz=units"),
        ];
        assert_eq!(demand(&read_for(&case, file)), "plasma 5", "{file}");
    }
}

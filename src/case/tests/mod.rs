mod practice;

use super::*;
use crate::text::{Catalogue, Language};
use serde_json::{Value, json};

/// The problems of Bogotá after an edit, in English.
fn problems_after(edit: impl FnOnce(&mut Value)) -> Vec<String> {
    let mut value: Value =
        serde_json::from_str(&examples::load("bogota").unwrap().to_json()).unwrap();
    edit(&mut value);
    problems_of(&value.to_string())
}

fn problems_of(json: &str) -> Vec<String> {
    let words = Catalogue::embedded(Language::English);
    let problems = Case::from_json(json).map_or_else(|problems| problems, |case| case.check());
    problems
        .iter()
        .map(|problem| problem.describe(&words))
        .collect()
}

#[test]
fn every_example_is_valid_and_survives_being_written() {
    for name in examples::NAMES {
        let case = examples::load(name).unwrap();
        assert!(!case.check().iter().any(Problem::is_error), "{name}");
        assert_eq!(Case::from_json(&case.to_json()).unwrap(), case);
    }
    assert_eq!(examples::load("bogota").unwrap().check(), []);
}

#[test]
fn faults_of_shape_and_of_value_are_reported_together_with_their_places() {
    let problems = problems_after(|case| {
        case["components"][0]["shortage_penalti"] = json!(1);
        case["methods"][1]["cost"] = json!("155");
        case["methods"][3]["eligible"] = json!(25);
        case["methods"][0]["yields"]["red_cell"] = json!(1);
        case["machines"][0]["owned"] = json!(1.5);
    });
    let expected = [
        [
            "components[0].shortage_penalti (red_cells)",
            "“shortage_penalty”",
        ],
        ["machines[0].owned (centrifuge)", "whole number"],
        ["methods[1].cost (quadruple_bag_a)", "a number"],
        ["methods[0].yields.red_cell (triple_bag)", "“red_cells”"],
        ["methods[3].eligible (double_red_cells)", "between 0 and 1"],
    ];
    assert_eq!(problems.len(), expected.len(), "{problems:#?}");
    for (problem, [place, hint]) in problems.iter().zip(expected) {
        assert!(
            problem.starts_with(place) && problem.contains(hint),
            "{problem}"
        );
    }
}

#[test]
fn broken_json_names_its_line_and_a_repeated_field_is_not_dropped() {
    assert!(problems_of("{\n\"name\": 1,,}")[0].starts_with("line 2"));
    assert!(
        problems_of(r#"{"donor_groups": {"O+": 1, "O+": 2}}"#)[0].contains("“O+” is given twice")
    );
}

#[test]
fn a_list_past_its_limit_is_refused_by_name() {
    let problems =
        problems_after(|case| case["methods"] = json!(vec![case["methods"][0].clone(); 25]));
    assert!(
        problems[0].starts_with("methods:") && problems[0].contains("24"),
        "{problems:?}"
    );
}

#[test]
fn likely_slips_are_warned_of() {
    let only = |edit: fn(&mut Value), hint: &str| {
        let problems = problems_after(edit);
        assert!(
            problems.len() == 1 && problems[0].contains(hint),
            "{problems:?}"
        );
    };
    only(|case| case["donor_groups"]["O+"] = json!(50), "93.7%");
    only(
        |case| case["components"][0]["shortage_penalty"] = json!(50),
        "penalty",
    );
    only(
        |case| case["methods"][2]["yields"] = json!({"red_cells": 1}),
        "No method yields Cryo",
    );
    only(
        |case| case["components"][0]["compatibility"] = json!({"O-": ["A+", "B+"], "A+": ["O+"]}),
        "A+ → O+",
    );
}

#[test]
fn discards_may_be_a_share_of_units_produced() {
    let json = examples::load("classroom").unwrap().to_json();
    let json = json.replace(r#""discard_allowance": 0"#, r#""discard_share": 0.2"#);
    assert_eq!(
        Case::from_json(&json).unwrap().components[0].discard_allowance,
        0.25
    );
}

#[test]
fn the_standard_rules_allow_the_textbook_pairs() {
    let count = |rule: Rule, typing: Typing| {
        let types = typing.types();
        types
            .iter()
            .map(|donor| types.iter().filter(|to| rule.allows(donor, to)).count())
            .sum::<usize>()
    };
    assert_eq!(count(Rule::RedCell, Typing::AboRh), 27);
    assert_eq!(count(Rule::Plasma, Typing::Abo), 9);
    assert!(Rule::RedCell.allows("O-", "AB+") && !Rule::RedCell.allows("O+", "O-"));
    assert!(Rule::Plasma.allows("AB+", "O-") && !Rule::Plasma.allows("O", "A"));
    assert!(Rule::Rh.allows("-", "+") && !Rule::Rh.allows("+", "-"));
}

fn fixture(name: &str) -> Case {
    let path = format!("{}/tests/fixtures/cases/{name}", env!("CARGO_MANIFEST_DIR"));
    Case::from_json(&std::fs::read_to_string(path).unwrap()).unwrap()
}

#[test]
fn a_kind_is_guessed_from_the_name_or_the_id_unless_they_leave_a_doubt() {
    use ComponentKind::*;
    for (id, name, kind) in [
        ("globulos_rojos", "", Some(RedCells)),
        (
            "c1",
            "CONCENTRADO DE HEMA\u{301}CIAS lavadas",
            Some(RedCells),
        ),
        ("c1", "R.B.C.s", Some(RedCells)),
        ("c1", "Cryopreserved RBCs", Some(RedCells)),
        ("plasma", "Sang total", Some(WholeBlood)),
        ("pooledplatelets", "Pools", Some(Platelets)),
        ("sdp_2", "", Some(Platelets)),
        ("c1", "Cryo-poor plasma", Some(Plasma)),
        ("c1", "Crioprecipitado", Some(Cryo)),
        ("source_plasma", "Plasma pour fractionnement", Some(Other)),
        ("c1", "Platelet-poor plasma", None),
        ("platelets", "Whole blood platelets", Some(Platelets)),
        ("pc", "PC", None),
        ("cp", "CP", None),
        ("standard", "Granulocytes", None),
    ] {
        assert_eq!(
            ComponentKind::guess(id, name, Typing::AboRh),
            kind,
            "{name}"
        );
    }
    let called_pc = fixture("platelets-called-pc.json");
    assert_eq!(called_pc.components[0].kind, Some(Platelets));
}

#[test]
fn the_examples_have_no_serious_warnings_and_their_kinds_are_those_that_would_be_guessed() {
    for name in examples::NAMES {
        let case = examples::load(name).unwrap();
        assert_eq!(case.serious_warnings(), []);
        for it in case.components {
            assert_eq!(ComponentKind::guess(&it.id, &it.name, it.typed_by), it.kind);
        }
    }
}

#[test]
fn each_kind_is_held_to_its_own_rules() {
    let serious_warnings = |kind: Option<&str>, typing: &str, rule: &str| -> Vec<_> {
        let mut file: Value =
            serde_json::from_str(&fixture("unsafe-rule-in-spanish.json").to_json()).unwrap();
        file["components"][0] = json!({"id": "x", "kind": kind, "typed_by": typing, "compatibility": rule, "shortage_penalty": 1});
        let case = Case::from_json(&file.to_string()).unwrap();
        let serious_warnings = case.serious_warnings().into_iter();
        serious_warnings
            .map(|it| it.message.key.replace("case.", ""))
            .collect()
    };
    for (kind, typing, rule, expected) in [
        ("red_cells", "abo_rh", "red_cell", &[][..]),
        ("red_cells", "abo_rh", "rh", &["forbidden_pairs"]),
        ("red_cells", "abo", "red_cell", &["ignores_rh"]),
        ("red_cells", "rh", "rh", &["ignores_abo"]),
        ("whole_blood", "abo_rh", "identical", &[]),
        ("whole_blood", "abo_rh", "red_cell", &["forbidden_pairs"]),
        ("whole_blood", "abo_rh", "plasma", &["forbidden_pairs"]),
        ("whole_blood", "none", "any", &["ignores_abo", "ignores_rh"]),
        ("plasma", "abo", "plasma", &[]),
        ("plasma", "abo", "red_cell", &["forbidden_pairs"]),
        ("plasma", "none", "any", &["ignores_abo"]),
        ("platelets", "rh", "rh", &[]),
        ("other", "none", "any", &[]),
    ] {
        assert_eq!(
            serious_warnings(Some(kind), typing, rule),
            expected,
            "{kind} {typing} {rule}"
        );
    }
    assert_eq!(serious_warnings(None, "abo_rh", "identical"), [""; 0]);
    assert_eq!(
        serious_warnings(None, "abo_rh", "red_cell"),
        ["kind_unknown"]
    );
    assert_eq!(
        serious_warnings(None, "none", "identical"),
        ["kind_unknown"]
    );
    let in_spanish = problems_of(&fixture("unsafe-rule-in-spanish.json").to_json());
    assert!(
        in_spanish[0].contains("“Glóbulos rojos” allows O+ → O−, A+ → O+"),
        "{in_spanish:?}"
    );
}

#[test]
fn a_percentage_given_as_a_factor_still_opens_but_gets_a_serious_warning() {
    let mut case = examples::load("classroom").unwrap();
    case.turnout = Some(Uncertainty::Normal { cv: 10.0 });
    case.components[0].discard_allowance = 15.0;
    case.components[0].uncertainty = Some(Uncertainty::Uniform {
        low: 80.0,
        high: 130.0,
    });
    assert!(Instance::new(&case).is_ok());
    let serious_warnings = case.serious_warnings();
    let places: Vec<_> = serious_warnings
        .iter()
        .flat_map(|it| it.place.path())
        .collect();
    let expected = [
        "turnout.cv",
        "components[0].uncertainty.high",
        "components[0].discard_allowance",
    ];
    assert_eq!(places, expected);
}

#[test]
fn the_committed_schema_is_current_and_a_case_may_point_to_it() {
    let committed: Value = serde_json::from_str(include_str!("../../../case.schema.json")).unwrap();
    assert!(
        committed == schema(&Catalogue::embedded(Language::English)),
        "run: cargo run -- schema > case.schema.json"
    );
    let problems = problems_after(|case| case["$schema"] = json!("case.schema.json"));
    assert_eq!(problems, [""; 0]);
}

#[test]
fn a_case_built_in_rust_has_the_defaults_of_a_file_and_is_checked_alike() {
    let mut case = examples::load("classroom").unwrap();
    let mut machine = Machine::new("separator", 5_000.0, 5_000.0);
    machine.name.clone_from(&case.machines[0].name);
    assert_eq!(machine, case.machines[0]);
    case.components[0].purchase = Some(Purchase::new(f64::NAN, Amount::Total(1.0)));
    let problem = &case.check()[0];
    assert_eq!(problem.code(), "case.at_least");
    assert_eq!(problem.path(), Some("components[0].purchase.price"));
}

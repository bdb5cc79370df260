//! The fields, warnings and notes that a transfusion doctor would look at.

use crate::case::{Case, Instance, MethodKind, Problem, examples};
use serde_json::{Value, json};

fn edited(edit: impl FnOnce(&mut Value)) -> Case {
    let mut file = serde_json::from_str(&examples::load("district").unwrap().to_json()).unwrap();
    edit(&mut file);
    Case::from_json(&file.to_string()).unwrap()
}

fn codes(problems: Vec<Problem>) -> Vec<String> {
    let described = |it: &Problem| format!("{} {}", it.path().unwrap(), it.code());
    problems.iter().map(described).collect()
}

#[test]
fn eligible_is_one_share_or_shares_by_group_and_a_missing_group_has_none() {
    let shares = |eligible: Value| {
        let case = edited(|file| file["methods"][3]["eligible"] = eligible);
        assert_eq!(Case::from_json(&case.to_json()).as_ref(), Ok(&case));
        Instance::new(&case)
            .map(|it| it.methods[3].eligible[..3].to_vec())
            .map_err(codes)
    };
    assert_eq!(shares(json!(0.2)), Ok(vec![0.2; 3]));
    assert_eq!(shares(json!({"A+": 0.3})), Ok(vec![0.0, 0.3, 0.0]));
    assert_eq!(shares(json!({})), Ok(vec![0.0; 3]));
    assert_eq!(
        shares(json!({"A+": 30})),
        Err(vec!["methods[3].eligible.A+ case.fraction".into()])
    );
    assert!(
        shares(json!({"A": 0.3})).unwrap_err()[0].starts_with("methods[3].eligible.A case.unknown")
    );
}

#[test]
fn emergencies_come_off_one_total_and_are_ignored_beside_demand_by_type() {
    let with = |demand: Value, emergencies: Value| {
        edited(|file| {
            file["donor_groups"] = json!({"O+": 90, "O-": 10});
            (
                file["components"][1]["demand"],
                file["components"][1]["emergency_demand"],
            ) = (demand, emergencies);
        })
    };
    let demand = |case: &Case| {
        let instance = Instance::new(case).unwrap();
        ["red_cells:O+", "red_cells:O-"].map(|it| {
            instance.products[instance.product(it).unwrap()]
                .demand
                .round()
        })
    };
    assert_eq!(
        demand(&with(json!(1_000), json!({"O-": 0.1}))),
        [810.0, 190.0]
    );
    let by_type = with(json!({"O+": 900, "O-": 100}), json!({"O-": 0.1}));
    assert_eq!(demand(&by_type), [900.0, 100.0]);
    assert_eq!(
        codes(by_type.check()),
        ["components[1].emergency_demand case.emergencies_ignored"]
    );
    let too_many = with(json!(1_000), json!({"O-": 0.6, "O+": 0.6}));
    assert_eq!(
        codes(too_many.check()),
        ["components[1].emergency_demand case.emergencies_over_all"]
    );
}

#[test]
fn a_methods_kind_is_guessed_only_where_a_file_has_none() {
    let case = edited(|file| {
        file["methods"][0]["name"] = json!("Not by apheresis");
        file["methods"][3]
            .as_object_mut()
            .unwrap()
            .shift_remove("kind");
    });
    assert_eq!(
        [0, 3].map(|it| case.methods[it].kind),
        [MethodKind::WholeBlood, MethodKind::Apheresis].map(Some)
    );
}

#[test]
fn warnings_go_by_harm() {
    let with = |kind: &str, typing: &str, rule: &str| {
        let case = edited(|file| {
            let component = &mut file["components"][3];
            (
                component["kind"],
                component["typed_by"],
                component["compatibility"],
            ) = (json!(kind), json!(typing), json!(rule));
        });
        let notes = case.clinical_notes();
        assert_eq!(notes[0].code(), "case.note.whole_blood");
        let warnings = Vec::from_iter(
            case.check()
                .iter()
                .map(|it| (it.code().to_owned(), it.is_serious_warning())),
        );
        (warnings, notes.len() > 1)
    };
    let serious = |code: &str| vec![(code.to_owned(), true)];
    assert_eq!(with("platelets", "rh", "rh"), (vec![], true));
    assert_eq!(
        with("platelets", "rh", "any"),
        (serious("case.platelets_rh_pairs"), true)
    );
    assert_eq!(
        with("platelets", "abo", "plasma"),
        (serious("case.platelets_ignore_rh"), false)
    );
    assert_eq!(
        with("platelets", "abo_rh", "plasma"),
        (serious("case.platelets_rh_pairs"), false)
    );
    assert_eq!(with("platelets", "abo_rh", "identical"), (vec![], false));
    assert_eq!(with("cryo", "abo", "any"), (vec![], true));
    assert_eq!(with("cryo", "abo", "plasma"), (vec![], false));
}

#[test]
fn a_component_of_unknown_kind_is_asked_how_long_it_keeps() {
    let mut case = examples::load("classroom").unwrap();
    case.components[0].kind = None;
    assert!(case.check().is_empty());
    case.components[0].shelf_life_days = None;
    assert_eq!(
        codes(case.check()),
        ["components[0].shelf_life_days case.shelf_life_unknown"]
    );
}

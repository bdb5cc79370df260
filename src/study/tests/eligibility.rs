//! Eligibility by group, emergency demand and the patients' shortage, against sums done by hand.

use super::*;
use crate::model::eligibility::{lower_to_split, overbooked_methods};
use serde_json::json;

/// Only O+ donors, who are half of all, can give platelets or plasma, and both are in short supply.
fn competing_methods() -> Setup {
    let component = |id, demand, penalty| json!({"id": id, "kind": "other", "typed_by": "none", "compatibility": "any", "demand": demand, "shortage_penalty": penalty});
    let file = json!({
        "format": "hemoplan-case/1",
        "donor_groups": {"O+": 50, "A+": 50},
        "components": [component("red_cells", 500, 10), component("platelets", 300, 100), component("plasma", 300, 50)],
        "methods": [
            {"id": "bag", "cost": 1, "yields": {"red_cells": 1}},
            {"id": "platelets", "cost": 2, "yields": {"platelets": 1}, "eligible": {"O+": 1}},
            {"id": "plasma", "cost": 2, "yields": {"plasma": 1}, "eligible": {"O+": 0.8, "A+": 0}},
        ],
    });
    Setup::new(&Case::from_json(&file.to_string()).unwrap()).small()
}

#[test]
fn methods_that_draw_on_one_group_share_its_donors() {
    let free = competing_methods();
    for setup in [free.clone(), free.firm(0.0), free.firm(0.2)] {
        for method in [Algorithm::Benders, Algorithm::Extensive] {
            let Solution { point, plan, .. } = setup.with(|it| it.method = method).solve(1_000.0);
            let outcome = point.outcome.unwrap();
            // The 500 O+ donors give 300 of platelets and 200 of plasma, and 100 of plasma are short.
            assert_near(
                outcome.cost,
                500.0 + 2.0 * 500.0 + 100.0 * 50.0,
                1e-3,
                "cost",
            );
            assert_eq!(
                (plan.donors["platelets"]["A+"], plan.donors["plasma"]["A+"]),
                (0, 0)
            );
            let target = |id: &str| plan.targets[id].period;
            assert!(
                target("platelets") + target("plasma") <= target("bag"),
                "{plan:?}"
            );
        }
    }
}

#[test]
fn targets_that_cannot_be_split_are_lowered_to_the_most_that_can() {
    let instance = competing_methods().instance;
    // Each method alone is within its share of 1,000 donors, and the two together are not.
    let mut targets = [400.0, 300.0, 300.0];
    assert_eq!(
        overbooked_methods(&instance, &targets, 0.0),
        Some((vec![1, 2], 0.5))
    );
    lower_to_split(&instance, &mut targets);
    assert_eq!(targets.map(f64::round), [400.0, 300.0, 100.0]);
    assert_eq!(overbooked_methods(&instance, &targets, 0.0), None);
}

#[test]
fn todays_donors_must_be_eligible_together() {
    let present = Present {
        donors_by_method: by_id(&[("bag", 400.0), ("platelets", 300.0), ("plasma", 300.0)]),
        ..Present::default()
    };
    let refusal = competing_methods()
        .answer(CompareToday(present))
        .unwrap_err();
    assert_eq!(refusal.problems()[0].code(), "study.present_share_donors");
}

#[test]
fn patients_go_without_the_units_short_less_their_allowance() {
    let mut setup = Setup::classroom(&[1_000.0]);
    setup.instance.products[0].discard_allowance = 0.25;
    let Solution { point, plan, .. } = setup.solve_with(1_000.0, &[("separator", 0)]);
    let outcome = point.outcome.unwrap();
    assert_near(outcome.shortage, 250.0, 1e-9, "shortage");
    assert_near(outcome.patients_short, 200.0, 1e-9, "patients' shortage");
    assert_near(
        plan.shortages[0].patients_short,
        200.0,
        1e-9,
        "the product's",
    );
}

#[test]
fn the_substitute_that_suits_the_fewest_patients_goes_first() {
    let file = json!({
        "format": "hemoplan-case/1",
        "donor_groups": {"O-": 1, "O+": 1, "A+": 1},
        "components": [{"id": "red_cells", "typed_by": "abo_rh", "compatibility": "red_cell", "shortage_penalty": 100,
            "demand": {"O-": 20, "O+": 100, "A+": 20, "AB+": 50}}, {"id": "other", "kind": "other", "typed_by": "none",
            "compatibility": "any", "shortage_penalty": 100, "demand": 300}],
        "methods": [{"id": "bag", "cost": 1, "yields": {"red_cells": 1, "other": 1}}],
    });
    let plan = Setup::new(&Case::from_json(&file.to_string()).unwrap())
        .small()
        .solve(300.0)
        .plan;
    let for_ab = plan.issues.iter().filter(|it| it.to == "red_cells:AB+");
    assert_eq!(
        Vec::from_iter(for_ab.map(|it| (&*it.from, it.units))),
        [("red_cells:A+", 50)]
    );
}

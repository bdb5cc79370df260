//! Plans, their checker, and the causes of shortages.

use super::*;
use crate::model::checker::broken_rules;
use serde_json::json;

fn mean_demand(setup: &Setup) -> Vec<f64> {
    let rows = setup.scenarios.as_ref().unwrap();
    let products = setup.instance.products.iter().enumerate();
    let total = |product: usize| rows.iter().map(|row| row.demand[product]).sum::<f64>();
    products
        .map(|(index, it)| total(index) / rows.len() as f64 * (1.0 + it.discard_allowance))
        .collect()
}

/// Takes units from cryoprecipitate A's patients, and keeps the books balanced.
fn withhold(plan: &mut Plan, units: u64) {
    let is_own = |issue: &&mut Issue| issue.from == "cryo:A" && issue.to == "cryo:A";
    plan.issues.iter_mut().find(is_own).unwrap().units -= units;
    let balance = &mut plan.products["cryo:A"];
    (balance.issued, balance.received) = (balance.issued - units, balance.received - units);
    (balance.surplus, balance.short) = (balance.surplus + units, balance.short + units);
}

fn blame(plan: &mut Plan, cause: Cause) {
    plan.shortages.retain(|it| it.product != "cryo:A");
    plan.shortages.push(Shortage {
        product: "cryo:A".into(),
        units: plan.products["cryo:A"].short as f64,
        patients_short: 0.0,
        probability: 0.0,
        causes: vec![cause],
    });
}

#[test]
fn plans_of_random_cases_pass_the_checker_and_stay_near_the_average() {
    for (seed, most_donors) in (1_000..1_300).zip([200.0, 1e7].into_iter().cycle()) {
        let (setup, cap) = random::setup(seed, most_donors);
        let Solution { point, plan, .. } = setup.solve(cap);
        assert_eq!(
            broken_rules(&setup.instance, &plan, cap, &mean_demand(&setup)),
            [""; 0],
            "{}",
            setup.name
        );
        let outcome = point.outcome.unwrap();
        for (method, mean) in outcome.donors_by_method {
            let whole = plan.targets[&method].period as f64;
            assert!(
                (whole - mean).abs() <= 20.0 + 0.002 * outcome.donors,
                "{}: {whole} is far from {mean}",
                setup.name
            );
        }
    }
}

#[test]
fn where_each_count_must_divide_by_four_the_plan_is_the_nearest_that_exists() {
    let shares = [6.46, 14.29, 5.28, 6.26, 4.83, 51.76, 48.3, 20.9];
    let setup = Setup::edited("classroom", |case| {
        let method = |(id, eligible)| json!({"id": id, "cost": 1, "yields": {"red_cells": 1}, "eligible": eligible});
        case["methods"] = json!([("a", 0.25), ("b", 0.25), ("c", 0.5)].map(method));
        case["donor_groups"] = Json::from_iter(crate::case::GROUPS.into_iter().zip(shares));
    });
    let most = |total: u64, share: f64| {
        (share / shares.iter().sum::<f64>() * total as f64 + 1.0) as u64 / 4 * 4
    };
    let can_be_made = |&total: &u64| {
        total % 4 == 0 && shares.map(|share| most(total, share)).iter().sum::<u64>() >= total
    };
    for cap in [440, 2_000, 50_000] {
        let setup = Setup {
            scenarios: Setup::classroom(&[cap as f64]).scenarios,
            ..setup.clone()
        };
        let targets = setup.solve(cap as f64).plan.targets;
        let donors = targets.values().map(|targets| targets.period).sum();
        assert_eq!(Some(donors), (0..=cap).rfind(can_be_made));
    }
}

#[test]
fn whole_number_costs_of_tiny_centres_come_with_true_bounds() {
    for seed in 1_300..1_315 {
        let (setup, cap) = random::setup(seed, 150.0);
        let [units, all] = [Integers::Units, Integers::All].map(|integers| {
            setup
                .with(|settings| settings.integers = integers)
                .solve(cap)
                .point
        });
        // Whole shortages can only add to the cost, so the bound without them holds with them.
        assert!(
            units.saa.unwrap().lower <= all.outcome.as_ref().unwrap().cost * (1.0 + 1e-6),
            "{}",
            setup.name
        );
        let shortage =
            all.outcome.as_ref().unwrap().shortage * setup.scenarios.as_ref().unwrap().len() as f64;
        assert_near(shortage, shortage.round(), 1e-9, &setup.name);
        for point in [units, all] {
            assert_eq!(
                point.status == Status::Optimal,
                point.outcome.unwrap().integer_gap.unwrap() <= 1e-4
            );
        }
    }
}

#[test]
fn the_checker_rejects_each_kind_of_broken_plan() {
    let setup = Setup::with_fixture("bogota");
    let sound = setup.solve(150_000.0).plan;
    type Damage = fn(&mut Plan);
    let damages: [(&str, Damage); 19] = [
        ("cap", |plan| plan.donors["triple_bag"]["O+"] += 37),
        ("share AB-", |plan| plan.donors["triple_bag"]["AB-"] += 30),
        ("eligibility double_red_cells O-", |plan| {
            plan.donors["double_red_cells"]["O-"] = 4_000
        }),
        ("unknown donors", |plan| {
            plan.donors["triple_bag"].insert("Oh".into(), 1);
        }),
        ("minutes centrifuge", |plan| {
            plan.machines["centrifuge"].total = 1
        }),
        ("machines centrifuge", |plan| {
            plan.machines["centrifuge"].to_buy += 1
        }),
        ("compatibility red_cells:A+ red_cells:O+", |plan| {
            plan.issues.push(Issue {
                from: "red_cells:A+".into(),
                to: "red_cells:O+".into(),
                units: 1,
            })
        }),
        ("production plasma:O", |plan| {
            plan.products["plasma:O"].produced += 1
        }),
        ("purchase plasma:O", |plan| {
            plan.products["plasma:O"].bought += 1
        }),
        ("supply cryo:A", |plan| plan.products["cryo:A"].surplus += 1),
        ("receipts cryo:A", |plan| {
            plan.products["cryo:A"].received += 1
        }),
        ("demand cryo:A", |plan| {
            withhold(plan, 2);
            plan.products["cryo:A"].short -= 2;
            plan.products["cryo:A"].required -= 2;
        }),
        ("total demand cryo", |plan| {
            for label in ["cryo:O", "cryo:A", "cryo:B", "cryo:AB"] {
                plan.products[label].required += 1;
            }
        }),
        ("cause cryo:A", |plan| {
            withhold(plan, 1);
            plan.shortages.clear();
        }),
        ("cause cryo:A", |plan| blame(plan, Cause::NoMethod)),
        ("cause cryo:A", |plan| {
            blame(plan, Cause::Machine("freezer".into()))
        }),
        ("shortage cryo:A", |plan| withhold(plan, 500)),
        ("shortage cryo:A", |plan| {
            withhold(plan, 500);
            blame(plan, Cause::WholeNumbers);
        }),
        ("targets triple_bag", |plan| {
            plan.targets["triple_bag"].month.each += 1
        }),
    ];
    let broken_in =
        |plan: &Plan| broken_rules(&setup.instance, plan, plan.cap, &mean_demand(&setup));
    assert_eq!(broken_in(&sound), [""; 0]);
    for (rule, damage) in damages {
        let mut plan = sound.clone();
        damage(&mut plan);
        let broken = broken_in(&plan);
        assert!(
            broken.iter().any(|found| found == rule),
            "{rule} is not among {broken:?}"
        );
    }
}

#[test]
fn no_plasma_crosses_groups_while_the_patients_own_is_in_surplus() {
    let setup = Setup::example("bogota").small();
    for cap in [140_000.0, 150_000.0, 155_000.0, 170_000.0, 190_000.0] {
        let plan = setup.solve(cap).plan;
        assert!(plan.products["plasma:O"].surplus > 0);
        for issue in plan
            .issues
            .iter()
            .filter(|issue| issue.from.starts_with("plasma") && issue.from != issue.to)
        {
            assert_eq!(plan.products[&issue.to].surplus, 0, "{issue:?} at {cap}");
        }
    }
}

#[test]
fn each_shortage_is_put_down_to_its_cause() {
    let causes = |cap: f64, edit: fn(&mut Json)| {
        let setup = Setup::edited("classroom", |case| {
            case["components"][0]
                .as_object_mut()
                .unwrap()
                .remove("uncertainty");
            edit(case);
        });
        setup.small().solve(cap).plan.shortages.remove(0).causes
    };
    // 700 donors give at most 875 units, and would give 1,400 if all were eligible.
    assert_eq!(
        causes(700.0, |case| case["machines"][0]["owned"] = json!(9)),
        [Cause::Cap, Cause::Eligibility]
    );
    assert_eq!(
        causes(900.0, |case| case["machines"][0]["max"] = json!(0)),
        [Cause::Cap, Cause::Machine("separator".into())]
    );
    assert_eq!(
        causes(5_000.0, |case| case["components"][0]["shortage_penalty"] =
            json!(50)),
        [Cause::LowPenalty]
    );
    let no_whole_blood = |case: &mut Json| {
        case["methods"].as_array_mut().unwrap().remove(0);
        case["machines"][0]["owned"] = json!(9);
    };
    assert_eq!(causes(5_000.0, no_whole_blood), [Cause::Eligibility]);
    let other_component = |case: &mut Json| {
        let plasma = json!({"id": "plasma", "typed_by": "none", "compatibility": "any", "demand": 9, "shortage_penalty": 1000});
        case["components"].as_array_mut().unwrap().push(plasma);
    };
    assert_eq!(causes(5_000.0, other_component), [Cause::NoMethod]);
    let rare = |case: &mut Json| {
        case["donor_groups"] = json!({"O+": 99, "O-": 1});
        case["components"][0] = json!({"id": "red_cells", "typed_by": "rh", "compatibility": "rh", "demand": {"+": 900, "-": 100}, "shortage_penalty": 1000});
    };
    assert_eq!(causes(1_100.0, rare)[0], Cause::RareGroup);
}

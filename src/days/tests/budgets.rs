//! Both rules under a budget, on random centres with their own best yearly plans.

use super::*;
use crate::{
    days::{DailyRule, draws::uniform},
    library::Planner,
};
use rand_pcg::Pcg32;

/// A centre with ordinary shelf lives and prices, whose budget may be half of what it needs or plenty.
fn centre(seed: u64) -> Case {
    let mut random = Pcg32::new(seed, 11);
    let mut pick =
        |options: &[f64]| options[(uniform(&mut random) * options.len() as f64) as usize];
    let size = pick(&[300.0, 1_500.0, 4_000.0, 30_000.0]);
    let is_typed = pick(&[0.0, 0.0, 1.0]) == 1.0;
    let mut component = |id: &str, typing: [&str; 2], shares: &[f64], penalties: &[f64]| {
        let [typed_by, rule] = if is_typed { typing } else { ["none", "any"] };
        let demand = size * pick(shares);
        json!({
            "id": id, "typed_by": typed_by, "compatibility": rule, "demand": demand,
            "shortage_penalty": pick(penalties), "discard_allowance": pick(&[0.0, 0.1, 0.25]),
            "release_days": pick(&[0.0, 1.0, 2.0]), "daily_cv": pick(&[0.0, 0.2, 0.6]),
            "substitution_cost": pick(&[0.0, 0.0, 5.0]),
            "uncertainty": {"kind": "triangular", "low": 0.85, "high": 1.2},
            "purchase": {"price": pick(&[60.0, 150.0, 250.0, 600.0]), "limit": demand * pick(&[0.0, 0.0, 0.1, 0.6])},
        })
    };
    let components = [
        component(
            "red_cells",
            ["abo_rh", "red_cell"],
            &[1.0],
            &[1_000.0, 3_000.0],
        ),
        component(
            "platelets",
            ["rh", "rh"],
            &[0.1, 0.3, 0.6],
            &[500.0, 1_000.0, 10_000.0],
        ),
        component("plasma", ["abo", "plasma"], &[0.0, 0.3], &[300.0, 1_000.0]),
    ];
    let weekend = pick(&[0.0, 1.0]);
    case(&json!({
        "format": "hemoplan-case/1",
        "donor_groups": if is_typed { json!({"O+": 50, "A+": 35, "B+": 10, "O-": 5}) } else { json!({"O+": 1}) },
        "components": components,
        "methods": [
            {"id": "single", "cost": 100, "yields": {"red_cells": 1}},
            {"id": "triple", "cost": pick(&[110.0, 130.0, 200.0]), "yields": {"red_cells": 1, "platelets": 1, "plasma": 1}},
            {"id": "apheresis", "cost": 400, "yields": {"platelets": 6}, "eligible": pick(&[0.0, 0.2])},
        ],
        "calendar": {"donors_by_weekday": [1, 1, 1, 1, 1, weekend, weekend], "surge": pick(&[1.0, 1.3, 2.0])},
        "donor_limit": size * pick(&[0.8, 1.1, 1.5]),
        "flexibility": pick(&[0.0, 0.1]),
        "budget": size * pick(&[60.0, 90.0, 110.0, 130.0, 160.0, 300.0]),
    }))
}

#[test]
fn both_rules_keep_a_budget_and_top_up_is_never_clearly_worse_than_fixed_targets() {
    let mut faults = Vec::new();
    for seed in 0..super::laws::centres() / 3 {
        let case = centre(seed);
        let planner = Planner::new(&case).unwrap();
        let [targets, top_up] = [DailyRule::Targets, DailyRule::TopUp].map(|rule| {
            let options = SimulationOptions {
                rule: Some(rule),
                years: 40,
                ..SimulationOptions::default()
            };
            planner
                .simulate(case.donor_limit.unwrap(), &options)
                .unwrap()
        });
        assert!(
            targets.spending.max(top_up.spending) <= case.budget.unwrap(),
            "seed {seed}"
        );
        // A rule may rightly meet fewer units of need where those that it meets have higher penalties.
        if top_up.cost > 1.03 * targets.cost {
            faults.push(format!(
                "seed {seed}: {} against {}",
                top_up.cost, targets.cost
            ));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

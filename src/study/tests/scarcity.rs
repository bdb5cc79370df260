//! Centres with too few donors or too little money, against sums done by hand.

use super::*;
use serde_json::json;

fn within(setup: &Setup, budget: f64, cap: Option<f64>) -> Solution {
    setup
        .within(|limits| (limits.budget, limits.cap) = (Some(budget), cap))
        .ask(Solve)
}

fn county() -> Setup {
    Setup::new(&Case::from_json(&fixture("county.json")).unwrap())
}

#[test]
fn spending_and_need_met_leave_the_penalties_out() {
    let mut setup = Setup::classroom(&[1_000.0]);
    setup.instance.products[0].discard_allowance = 0.25;
    let outcome = setup
        .solve_with(500.0, &[("separator", 0)])
        .point
        .outcome
        .unwrap();
    assert_eq!((outcome.spending, outcome.cost), (50_000.0, 800_000.0));
    assert_eq!(
        (outcome.need_met, outcome.need_met_by_component["red_cells"]),
        (0.4, 0.4)
    );
}

#[test]
fn equal_penalties_share_a_shortage_evenly() {
    let component = |id, demand| json!({"id": id, "typed_by": "abo_rh", "compatibility": "red_cell", "demand": demand, "shortage_penalty": 900});
    let method = |id: &str| json!({"id": id, "cost": 50, "yields": {id: 1}});
    let case = json!({
        "format": "hemoplan-case/1",
        "donor_groups": {"O+": 50, "A+": 30, "O-": 20},
        "components": [component("washed", 1_000), component("packed", 3_000)],
        "methods": [method("washed"), method("packed")],
        "machines": [],
    });
    let setup = Setup::new(&Case::from_json(&case.to_string()).unwrap()).small();
    for setup in [
        setup.clone(),
        setup.with(|it| it.method = Algorithm::Extensive),
    ] {
        let Solution { point, plan, .. } = setup.solve(3_000.0);
        for met in point.outcome.unwrap().need_met_by_component.into_values() {
            assert_near(met, 0.75, 1e-6, "each component");
        }
        for (label, balance) in plan.products.iter().filter(|it| it.1.required > 0) {
            assert_eq!(balance.short * 4, balance.required, "{label}");
        }
        assert!(plan.issues.iter().all(|issue| issue.from == issue.to));
    }
}

#[test]
fn a_budget_buys_the_cheapest_units_first() {
    let setup = Setup::classroom(&[1_000.0]);
    // At a cap of 800, whole blood takes 80,000. Each 100 units more take 20,000 and a machine of 5,000.
    for (budget, met, machines) in [
        (40_000.0, 400.0, 0),
        (84_000.0, 800.0, 0),
        (95_000.0, 850.0, 1),
        (108_000.0, 900.0, 1),
        (120_000.0, 950.0, 2),
    ] {
        for setup in [setup.clone(), setup.firm(0.0), setup.firm(0.2)] {
            let point = within(&setup, budget, Some(800.0)).point;
            let outcome = point.outcome.unwrap();
            assert!(
                outcome.spending <= budget && point.status == Status::Optimal,
                "{outcome:?}"
            );
            assert_near(outcome.need_met, met / 1_000.0, 1e-4, "need met");
            assert_eq!(outcome.machines["separator"], machines, "{budget}");
        }
    }
}

#[test]
fn a_budget_that_does_not_bind_changes_nothing_and_one_of_zero_gives_the_empty_plan() {
    let setup = Setup::example("district").small();
    let mut unlimited = setup.solve(7_000.0).point;
    unlimited.decision.as_mut().unwrap().budget = Some(1e12);
    assert_eq!(within(&setup, 1e12, Some(7_000.0)).point, unlimited);
    let Solution { point, plan, .. } = within(&setup, 0.0, None);
    let outcome = point.outcome.unwrap();
    assert_eq!(
        (point.cap, outcome.spending, outcome.need_met),
        (0.0, 0.0, 0.0)
    );
    assert!(plan.issues.is_empty() && plan.shortages[0].causes.contains(&Cause::Budget));
    let refusal = setup
        .within(|limits| limits.budget = Some(-1.0))
        .answer(Solve)
        .unwrap_err();
    assert!(refusal.to_string().starts_with("budget: "));
}

#[test]
fn under_a_budget_the_target_is_the_donors_who_give() {
    let outcome = within(
        &Setup::classroom(&[900.0, 1_000.0]).firm(0.1),
        40_000.0,
        None,
    )
    .point
    .outcome
    .unwrap();
    assert_near(
        outcome.donor_targets.unwrap()["whole_blood"],
        400.0,
        1e-4,
        "target",
    );
}

#[test]
fn the_county_can_afford_its_5_500_donors_and_meets_under_two_thirds_of_its_need() {
    for setup in [county().small(), county().small().firm(0.1)] {
        let outcome = setup.outcome(5_500.0);
        assert_near(outcome.spending, 38e6, 0.01, "spending");
        assert_near(outcome.need_met, 0.627, 0.01, "need met");
        let with_budget = within(&setup, 45e6, Some(5_500.0)).point.outcome.unwrap();
        assert_eq!(with_budget, outcome);
        // Without the cap, the rest of the budget buys single bags at 6,500 each.
        let Solution { point, plan, .. } = within(&setup, 45e6, None);
        let more = point.outcome.unwrap();
        assert!(more.spending <= 45e6 && plan.shortages[0].causes == [Cause::Budget]);
        assert_near(
            more.donors,
            5_500.0 + (45e6 - outcome.spending) / 6_500.0,
            0.01,
            "donors",
        );
    }
}

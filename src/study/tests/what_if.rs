//! What-if answers against sums by hand and brute force.

use super::{classroom::cost_by_hand, *};

const DEMANDS: [f64; 3] = [800.0, 1_000.0, 1_200.0];

fn mean_by_hand(factor: f64, cap: f64, machines: u32) -> f64 {
    DEMANDS
        .iter()
        .map(|demand| cost_by_hand(demand * factor, cap, machines))
        .sum::<f64>()
        / 3.0
}

#[test]
fn vss_and_evpi_match_brute_force_over_machine_counts() {
    let (setup, cap) = (Setup::with_fixture("district"), 6_800.0);
    let rows = setup.scenarios.clone().unwrap();
    let costs = |scenarios: Vec<Scenario>| {
        let setup = Setup {
            scenarios: Some(scenarios),
            ..setup.clone()
        };
        let counts = (1..=3).flat_map(|centrifuges| {
            (0..=2).map(move |separators| [("centrifuge", centrifuges), ("separator", separators)])
        });
        counts
            .map(|machines| setup.solve_with(cap, &machines).point.outcome.unwrap().cost)
            .collect::<Vec<_>>()
    };
    let best = |costs: &[f64]| {
        (0..costs.len())
            .min_by(|&a, &b| costs[a].total_cmp(&costs[b]))
            .unwrap()
    };
    let least = |costs: Vec<f64>| costs[best(&costs)];
    let mean = |product: usize| {
        rows.iter().map(|row| row.demand[product]).sum::<f64>() / rows.len() as f64
    };
    let mean = Scenario {
        demand: (0..setup.instance.products.len()).map(mean).collect(),
        turnout: 1.0,
    };
    let all = costs(rows.clone());
    let optimum = least(all.clone());
    let foresight = rows
        .iter()
        .map(|row| least(costs(vec![row.clone()])))
        .sum::<f64>()
        / rows.len() as f64;
    let value = setup.ask(MeasureValue(setup.decision(cap)));
    assert!(value.evpi > 0.0);
    assert_near(
        optimum + value.vss,
        all[best(&costs(vec![mean]))],
        1e-8,
        "VSS",
    );
    assert_near(value.evpi, optimum - foresight, 1e-6, "EVPI");
}

#[test]
fn each_change_is_worth_what_solving_again_gives() {
    let setup = Setup::classroom(&DEMANDS);
    let effects = setup.ask(RankChanges(setup.decision(1_000.0)));
    let base = mean_by_hand(1.0, 1_000.0, 2);
    let separator = || "separator".to_owned();
    let expected = [
        (Change::MoreDonors(1_000.0), 100_000.0 - base),
        (
            Change::WiderEligibility {
                method: "double_red_cells".into(),
                points: 0.05,
            },
            0.0,
        ),
        (Change::OneMoreMachine(separator()), 5_000.0),
        (
            Change::OneFewerMachine(separator()),
            mean_by_hand(1.0, 1_000.0, 1) - base,
        ),
    ];
    assert_eq!(effects.len(), expected.len());
    for (effect, (change, amount)) in effects.iter().zip(expected) {
        assert_eq!(
            (&effect.change, effect.cost.significant),
            (&change, amount != 0.0)
        );
        assert_near(base + effect.cost.amount, base + amount, 1e-9, "worth");
    }
}

#[test]
fn a_point_less_of_discards_is_a_point_of_production() {
    let mut setup = Setup::classroom(&[900.0]);
    setup.instance.products[0].discard_allowance = 0.1 / 0.9;
    let effect = setup.ask(RankChanges(setup.decision(2_000.0))).remove(0);
    assert_eq!(effect.change, Change::FewerDiscards("red_cells".into()));
    assert_near(effect.outcome.donors, 900.0 / 0.91, 1e-9, "donors");
}

#[test]
fn discarding_less_never_lowers_the_need_met() {
    let setup = Setup::example("county");
    let before = setup.outcome(5_500.0);
    let mut gains = ById::new();
    for effect in setup.ask(RankChanges(setup.decision(5_500.0))) {
        let Change::FewerDiscards(id) = effect.change else {
            continue;
        };
        let after = before.need_met + effect.need_met.amount;
        assert_near(effect.outcome.need_met, after, 1e-9, "need met");
        assert!(effect.need_met.amount > -1e-9, "{id}");
        gains.insert(id, effect.need_met);
    }
    // Plasma is in surplus, and red cells are short.
    assert!(!gains["plasma"].significant && gains["red_cells"].significant);
}

#[test]
fn stresses_hold_the_machines_and_pay_for_them() {
    let setup = Setup::classroom(&DEMANDS);
    let effects = setup.ask(ApplySetbacks(setup.decision(1_000.0)));
    assert_eq!(effects[0].change, Change::TurnoutDown(0.1));
    assert_near(
        effects[0].outcome.cost,
        mean_by_hand(1.0, 900.0, 2),
        1e-9,
        "turnout",
    );
    assert_near(
        effects[1].outcome.cost,
        mean_by_hand(1.0, 1_000.0, 1) + 5_000.0,
        1e-9,
        "out of service",
    );

    let bogota = Setup::example("bogota").small();
    let effects = bogota.ask(ApplySetbacks(bogota.decision(150_000.0)));
    let is_dearer = |wanted: fn(&Change) -> bool| {
        effects
            .iter()
            .any(|effect| wanted(&effect.change) && effect.cost.amount > 0.0)
    };
    assert!(is_dearer(
        |change| matches!(change, Change::PlateletsUp { components, .. } if components == &["platelets"])
    ));
    assert!(is_dearer(|change| matches!(
        change,
        Change::DemandsTogether(_)
    )));
}

#[test]
fn the_tornado_says_when_the_machines_change() {
    let setup = Setup::classroom(&DEMANDS);
    let (decision, swing) = (setup.decision(1_000.0), 0.2);
    let swings = setup.ask(VaryFigures { decision, swing });
    let Swing { input, down, up } = &swings[0];
    assert_eq!(
        (input, down.machines["separator"], up.machines["separator"]),
        (&Input::Demand("red_cells".into()), 0, 3)
    );
    assert_near(
        up.cost.amount,
        mean_by_hand(1.2, 1_000.0, 3) - mean_by_hand(1.0, 1_000.0, 2),
        1e-9,
        "demand up",
    );
    assert!(down.machines_change && up.machines_change);
    assert!(
        swings[1..]
            .iter()
            .all(|swing| !swing.down.machines_change && !swing.up.machines_change)
    );
    let penalties = swings.last().unwrap();
    assert!(penalties.input == Input::Penalties && !penalties.up.cost.significant);
}

#[test]
fn bad_years_follow_the_distribution_of_demand() {
    let setup = Setup::example("classroom");
    let years = setup.ask(FindBadYears(Decision::new(1_100.0, vec![0])));
    assert_near(
        years.shortage_probability,
        0.125,
        0.03,
        "the tail beyond 1,100",
    );
    assert_near(
        years.cost.one_in_twenty,
        cost_by_hand(1_137.0, 1_100.0, 0),
        0.02,
        "the worst in twenty",
    );
    assert_near(years.cost.histogram.iter().sum(), 1.0, 1e-9, "the bars");
}

#[test]
fn a_target_that_nothing_meets_is_said_so() {
    let mut setup = Setup::example("classroom");
    setup.instance.methods.remove(0);
    let risk = 0.05;
    let service = setup.ask(MeetServiceTarget { risk });
    assert_eq!(
        (
            service.cheapest,
            service.least_risk,
            &service.unmet[0].causes
        ),
        (None, 1.0, &vec![Cause::Eligibility])
    );
}

#[test]
fn a_service_target_does_not_depend_on_the_penalty() {
    let risk = 0.05;
    let fewest = |penalty: f64| {
        let mut setup = Setup::example("classroom");
        setup.instance.products[0].shortage_penalty = penalty;
        let service = setup.ask(MeetServiceTarget { risk });
        assert!(service.cheapest.unwrap().risk_bound <= risk);
        let plan = service.fewest_donors.unwrap();
        (
            plan.cap,
            plan.outcome.machines["separator"],
            plan.penalty_too_low,
        )
    };
    // Demand passes 1,137 in one year of twenty, and each donor gives at most 1.25 units.
    let (cap, ..) = fewest(1_000.0);
    assert!((910.0..=922.0).contains(&cap), "{cap}");
    assert_eq!(fewest(1_000.0), (cap, 3, false));
    for penalty in [150.0, 50.0, 0.0] {
        assert_eq!(fewest(penalty), (cap, 3, true), "{penalty}");
    }
}

#[test]
fn fixed_machines_stay_fixed_in_every_change() {
    let setup = Setup::classroom(&DEMANDS);
    let setup = setup.within(|limits| limits.machines = by_id(&[("separator", 0)]));
    let effects = setup.ask(RankChanges(Decision::new(1_000.0, vec![0])));
    // With no separator, wider eligibility for it is worth nothing.
    let is_wider = |it: &&Effect| matches!(it.change, Change::WiderEligibility { .. });
    assert_eq!(effects.iter().find(is_wider).unwrap().cost.amount, 0.0);
}

#[test]
fn given_scenarios_are_matched_to_another_case_by_label_or_refused() {
    let (setup, cap) = (Setup::classroom(&[700.0]), 2_000.0);
    let with_plasma = Setup::edited("classroom", |case| {
        let plasma = serde_json::json!({"id": "plasma", "typed_by": "abo", "compatibility": "plasma", "shortage_penalty": 9});
        case["components"].as_array_mut().unwrap().insert(0, plasma);
    });
    let mut other = with_plasma;
    let answer = |other: &Setup| setup.at(cap).answer(CompareCases(other.planner()));
    let comparison = answer(&other).unwrap();
    for outcome in [comparison.this, comparison.other] {
        assert_near(outcome.cost, 70_000.0, 1e-9, "700 donors");
    }
    other.instance.components[1] = "packed_cells".into();
    assert_eq!(
        answer(&other).unwrap_err().problems()[0].message.key,
        "study.not_in_other"
    );
}

#[test]
fn two_cases_meet_the_same_scenarios() {
    let (setup, cap) = (Setup::example("district").small(), 9_000.0);
    let mut other = setup.clone();
    let same = setup.at(cap).ask(CompareCases(other.planner()));
    assert_eq!((same.cost.amount, same.cost.significant), (0.0, false));
    other.instance.methods[0].cost += 1.0;
    let dearer = setup.at(cap).ask(CompareCases(other.planner()));
    assert!(dearer.cost.significant);
    assert_near(
        dearer.cost.amount,
        dearer.this.donors_by_method["single_bag"],
        0.01,
        "one more for each single bag",
    );
}

#[test]
fn a_dengue_season_raises_platelets_whatever_they_are_called() {
    let setup = Setup::new(&Case::from_json(&fixture("platelets-called-pc.json")).unwrap()).small();
    let effects = setup.ask(ApplySetbacks(setup.decision(2_000.0)));
    assert!(
        matches!(&effects[0].change, Change::PlateletsUp { components, .. } if components == &["pc"])
    );
}

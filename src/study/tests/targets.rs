//! Firm targets, against HiGHS's figures and sums done by hand.

use super::*;
use crate::model::checker::broken_rules;

const DEMANDS: [f64; 3] = [800.0, 1_000.0, 1_200.0];

fn today(setup: &Setup, donors: ById<f64>, machines: ById<u32>) -> Today {
    let cap = None;
    setup.ask(CompareToday(Present {
        machines,
        donors_by_method: donors,
        cap,
    }))
}

#[test]
fn every_example_costs_what_highs_says_by_both_methods() {
    let expected: ById<Vec<Json>> =
        serde_json::from_str(&fixture("targets.expected.json")).unwrap();
    for (name, highs) in expected
        .iter()
        .flat_map(|(name, all)| all.iter().map(move |it| (name, it)))
    {
        let [cap, flexibility, cost] =
            ["cap", "flexibility", "cost"].map(|key| highs[key].as_f64().unwrap());
        for method in [Algorithm::Benders, Algorithm::Extensive] {
            let setup = Setup::with_fixture(name)
                .firm(flexibility)
                .with(|it| it.method = method);
            let Solution { point, counts, .. } = setup.solve(cap);
            let what = format!("{name} at {cap} with {flexibility} by {method:?}");
            assert_eq!(
                (point.status, counts.minilp_fallbacks),
                (Status::Optimal, 0),
                "{what}"
            );
            assert_near(point.outcome.unwrap().cost, cost, 1e-6, &what);
        }
    }
}

#[test]
fn a_target_is_a_newsvendors_order() {
    // A donor costs 100 and saves 1,000 in the one year of three that needs 1,200.
    let exact = Setup::classroom(&DEMANDS).firm(0.0).outcome(2_000.0);
    assert_near(
        exact.donor_targets.unwrap()["whole_blood"],
        1_200.0,
        1e-9,
        "target",
    );
    assert_near(exact.spending, 120_000.0, 1e-9, "spending");
    // With 10% either way the target is 1,200 / 1.1, and the year that needs 800 calls nine tenths of it.
    let outcome = Setup::classroom(&DEMANDS).firm(0.1).outcome(2_000.0);
    assert_near(
        outcome.donors,
        (0.9 * 1_200.0 / 1.1 + 2_200.0) / 3.0,
        1e-8,
        "donors",
    );
    assert_eq!((outcome.flexibility, outcome.need_met), (Some(0.1), 1.0));
}

#[test]
fn more_flexibility_never_costs_more_nor_less_than_hindsight() {
    for (setup, cap) in (2_000..2_120).map(|seed| random::setup(seed, 1e7)) {
        let mut costs = [0.0, 0.05, 0.4, 1.0]
            .map(|it| setup.firm(it).outcome(cap).cost)
            .to_vec();
        costs.push(setup.outcome(cap).cost);
        assert!(
            costs.is_sorted_by(|a, b| *b <= a * (1.0 + 1e-6)),
            "{}: {costs:?}",
            setup.name
        );
        let extensive = setup.firm(0.05).with(|it| it.method = Algorithm::Extensive);
        assert_near(
            extensive.solve(cap).point.saa.unwrap().lower,
            costs[1],
            1e-6,
            &setup.name,
        );
    }
}

#[test]
fn a_low_turnout_lowers_the_donors_that_must_be_called() {
    let mut setup = Setup::classroom(&[400.0, 1_000.0]).firm(0.0);
    setup.scenarios.as_mut().unwrap()[0].turnout = 0.5;
    let outcome = setup.outcome(1_000.0);
    assert_near(outcome.donors, 750.0, 1e-8, "500 and 1,000");
    assert_near(outcome.cost, 75_000.0, 1e-8, "cost");
}

#[test]
fn bogota_pays_the_known_price_of_not_knowing() {
    // HiGHS's figures on fresh scenarios, to the tenth of a million.
    let (bogota, cap) = (Setup::example("bogota"), 158_927.0);
    for (flexibility, cost) in [(0.0, 30.3e6), (0.05, 29.0e6), (0.1, 28.6e6), (0.25, 27.9e6)] {
        let point = bogota.firm(flexibility).solve(cap).point;
        assert_eq!(point.status, Status::Optimal);
        assert_near(point.outcome.unwrap().cost, cost, 0.006, "cost");
    }
    let kept = bogota.solve(cap).plan.if_kept.unwrap();
    assert_near(kept.cost, 39.5e6, 0.03, "the averages, kept to");
    assert_near(
        kept.shortage_probability,
        0.86,
        0.03,
        "their chance of a shortage",
    );
}

#[test]
fn the_range_of_caps_starts_higher_with_firm_targets_and_keeps_the_trade_off() {
    let bogota = Setup::example("bogota").with(|it| (it.points, it.replications) = (2, 2));
    let lowest = |setup: &Setup| setup.ask(FindFront).points[0].cap;
    let caps = [
        lowest(&bogota),
        lowest(&bogota.firm(0.1)),
        lowest(&bogota.firm(0.0)),
    ];
    // No demand needs more than 157,951 donors, the fewest at its highest.
    assert!(
        caps.is_sorted() && caps[0] < caps[2] && caps[2] <= 157_951.0,
        "{caps:?}"
    );
    assert_eq!(
        lowest(&bogota.with(|it| it.coverage = true)),
        (caps[0] / 2.0).floor()
    );
}

#[test]
fn a_recommended_plan_entered_as_todays_costs_what_it_promised_and_saves_nothing() {
    for (name, cap, flexibility) in [
        ("bogota", 158_927.0, 0.0),
        ("bogota", 158_927.0, 0.05),
        ("bogota", 158_927.0, 0.1),
        ("bogota", 180_000.0, 0.1),
        ("district", 7_000.0, 0.1),
        ("district", 4_000.0, 0.25),
    ] {
        let setup = Setup::example(name).firm(flexibility);
        let Solution { point, plan, .. } = setup.solve(cap);
        let promised = point.outcome.unwrap();
        let donors = plan
            .targets
            .iter()
            .map(|(id, it)| (id.clone(), it.period as f64));
        let as_typed = Present {
            machines: promised.machines,
            donors_by_method: donors.collect(),
            cap: None,
        };
        let typed: f64 = as_typed.donors_by_method.values().sum();
        let with_its_cap = Present {
            cap: Some(cap),
            ..as_typed.clone()
        };
        let [as_typed, with_its_cap] =
            [as_typed, with_its_cap].map(|it| setup.ask(CompareToday(it)));
        let what = format!("{name} at {cap} with {flexibility}");
        assert!(as_typed.present.donors <= typed + 1e-6, "{what}");
        assert_near(
            with_its_cap.present.spending,
            promised.spending,
            0.004,
            &what,
        );
        assert_near(
            with_its_cap.present.need_met,
            promised.need_met,
            0.001,
            &what,
        );
        for today in [as_typed, with_its_cap] {
            assert!(
                !today.same_donors.saving.significant && today.same_money.is_none(),
                "{what}"
            );
        }
    }
}

#[test]
fn today_and_the_best_plan_have_the_same_flexibility() {
    let mut setup = Setup::classroom(&DEMANDS);
    setup.instance.machines[0].owned = 3;
    let donors = by_id(&[("whole_blood", 900.0), ("double_red_cells", 300.0)]);
    let today = today(&setup, donors, by_id(&[("separator", 3)]));
    assert_near(
        today.present.spending,
        90_000.0 + 90_000.0,
        1e-9,
        "every donor",
    );
    // The best of 1,200 donors is whole blood alone, called every year as today's are.
    assert_near(
        today.same_donors.spending_saved.amount,
        60_000.0,
        1e-9,
        "saving",
    );
    assert_eq!(
        (
            today.same_donors.more_need_met.amount,
            today.saving_from_foresight
        ),
        (0.0, 0.0)
    );
    // If a quarter give two units, 958 donors leave 2.5 short of the three years' 3,000.
    assert_eq!(today.same_money.unwrap().cap, 958.0);
}

#[test]
fn planning_targets_for_the_mean_loses_much() {
    let setup = Setup::classroom(&DEMANDS).firm(0.0);
    let value = setup.ask(MeasureValue(setup.decision(2_000.0)));
    assert_near(
        value.vss,
        100_000.0 + 200_000.0 / 3.0 - 120_000.0,
        1e-8,
        "VSS",
    );
    assert_near(value.evpi, 20_000.0, 1e-8, "EVPI");
}

#[test]
fn a_machine_out_of_service_lowers_the_targets_that_need_it() {
    let setup = Setup::classroom(&[1_000.0]).firm(0.0);
    let effects = setup.ask(ApplySetbacks(setup.decision(800.0)));
    let effect = effects
        .iter()
        .find(|it| matches!(it.change, Change::OutOfService(_)))
        .unwrap();
    assert_near(
        effect.outcome.shortage,
        200.0,
        1e-8,
        "a hundred donors of two units",
    );
    assert_near(effect.spending.amount, -30_000.0, 1e-8, "their cost");
}

#[test]
fn whole_numbers_keep_whole_targets() {
    let setup = Setup::classroom(&[41.3])
        .firm(0.0)
        .with(|it| it.integers = Integers::All);
    let outcome = setup.outcome(100.0);
    assert_eq!(
        (outcome.donor_targets.unwrap()["whole_blood"], outcome.cost),
        (42.0, 4_200.0)
    );
}

#[test]
fn a_service_target_is_met_with_firm_targets() {
    // Demand passes 1,137 in one year of twenty, and each donor gives at most 1.25 units.
    let (setup, risk) = (Setup::example("classroom").firm(0.0), 0.05);
    let service = setup.ask(MeetServiceTarget { risk });
    let (cheapest, fewest) = (service.cheapest.unwrap(), service.fewest_donors.unwrap());
    assert!((910.0..=925.0).contains(&fewest.cap), "{fewest:?}");
    assert!(
        (113_700.0..=116_000.0).contains(&cheapest.outcome.spending),
        "{cheapest:?}"
    );
}

#[test]
fn every_question_has_an_answer_with_firm_targets() {
    for (seed, flexibility) in (2_200..2_216).zip([0.0, 0.1].into_iter().cycle()) {
        let (mut setup, cap) = random::setup(seed, 1e7);
        setup.scenarios = None;
        let setup = setup
            .firm(flexibility)
            .with(|it| (it.points, it.sample, it.replications, it.evaluation) = (4, 5, 2, 20));
        let (decision, risk, swing) = (setup.decision(cap), 0.5, 0.2);
        assert!(
            setup
                .ask(FindFront)
                .points
                .iter()
                .all(|it| it.status != Status::Failed),
            "{}",
            setup.name
        );
        assert!(!setup.ask(RankChanges(decision.clone())).is_empty());
        assert!(!setup.ask(ApplySetbacks(decision.clone())).is_empty());
        assert!(
            setup
                .at(cap)
                .ask(TraceConvergence)
                .iter()
                .all(|it| it.lower <= it.upper)
        );
        assert!(!setup.ask(VaryFigures { decision, swing }).is_empty());
        assert!(
            setup
                .ask(MeetServiceTarget { risk })
                .cheapest
                .is_none_or(|it| it.risk_bound <= risk)
        );
    }
}

#[test]
fn the_checker_rejects_targets_that_cannot_be_kept() {
    let setup = Setup::classroom(&[1_000.0]).firm(0.1);
    let sound = setup.solve(850.0).plan;
    type Damage = fn(&mut Targets);
    let damages: [(&str, Damage); 4] = [
        ("cap of targets", |it| it.period = 900),
        ("range of target double_red_cells", |it| {
            it.range = Some([0, 1])
        }),
        ("eligibility of target double_red_cells", |it| {
            it.period = 300
        }),
        ("minutes of targets separator", |it| it.period = 201),
    ];
    for (rule, damage) in damages {
        let mut plan = sound.clone();
        damage(&mut plan.targets["double_red_cells"]);
        let broken = broken_rules(&setup.instance, &plan, plan.cap, &[1_000.0]);
        assert!(
            broken.iter().any(|it| it == rule),
            "{rule} is not among {broken:?}"
        );
    }
}

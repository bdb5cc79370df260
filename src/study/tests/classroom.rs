//! The classroom case against sums done by hand.

use super::*;

/// The second-stage cost, by hand: whole blood up to the cap, then doubles in place of singles as
/// far as machines and eligibility allow, then shortage.
pub fn cost_by_hand(demand: f64, cap: f64, machines: u32) -> f64 {
    let doubles = (demand - cap)
        .max(0.0)
        .min(100.0 * f64::from(machines))
        .min(cap / 4.0);
    let donors = demand.min(cap);
    100.0 * (donors - doubles)
        + 300.0 * doubles
        + 1_000.0 * (demand - donors - doubles)
        + 5_000.0 * f64::from(machines)
}

#[test]
fn the_extremes_of_a_known_demand() {
    let ExtremePair {
        least_cost,
        fewest_donors,
    } = Setup::example("classroom").ask(FindExtremes).mode;
    for (extreme, donors, cost, machines) in [
        (least_cost, 1_000.0, 100_000.0, 0),
        (fewest_donors, 800.0, 130_000.0, 2),
    ] {
        assert_near(extreme.donors, donors, 1e-8, "donors");
        assert_near(extreme.cost, cost, 1e-8, "cost");
        assert_eq!(extreme.machines["separator"], machines);
    }
}

#[test]
fn each_donor_saved_costs_100_and_each_hundred_a_machine() {
    let setup = Setup::classroom(&[1_000.0]);
    for (cap, cost) in [
        (950.0, 110_000.0),
        (900.0, 115_000.0),
        (850.0, 125_000.0),
        (700.0, 240_000.0),
    ] {
        let outcome = setup.outcome(cap);
        let short = if cap < 800.0 { 125.0 } else { 0.0 };
        assert_near(outcome.cost, cost, 1e-9, "cost");
        assert_near(outcome.spending, cost - 1_000.0 * short, 1e-9, "spending");
    }
}

#[test]
fn the_average_misleads_and_foresight_is_worth_little() {
    let setup = Setup::classroom(&[800.0, 1_000.0, 1_200.0]);
    let costs = [0, 1, 2, 3].map(|count| {
        setup
            .solve_with(1_000.0, &[("separator", count)])
            .point
            .outcome
            .unwrap()
            .cost
    });
    for (found, thirds) in costs
        .into_iter()
        .zip([480_000.0, 415_000.0, 350_000.0, 365_000.0])
    {
        assert_near(found, thirds / 3.0, 1e-9, "cost");
    }
    let value = setup.ask(MeasureValue(setup.decision(1_000.0)));
    assert_eq!(value.mean_plan_machines["separator"], 0);
    assert_near(value.vss, 130_000.0 / 3.0, 1e-9, "VSS");
    assert_near(-value.vss_spending.amount, 70_000.0 / 3.0, 1e-9, "money");
    assert_near(value.evpi, 20_000.0 / 3.0, 1e-9, "EVPI");
}

/// Demand is a triangle from 800 to 1,200, summed here in steps of a tenth of a unit.
fn true_cost(cap: f64, machines: u32) -> f64 {
    let term = |step: i32| {
        let units = 800.05 + f64::from(step) / 10.0;
        let density = (200.0 - (units - 1_000.0).abs()) / 40_000.0;
        density / 10.0 * cost_by_hand(units, cap, machines)
    };
    (0..4_000).map(term).sum()
}

#[test]
fn a_second_machine_pays_when_it_saves_more_than_its_price() {
    // Beyond 1,100 the expected excess is 100³ / 240,000 = 4.17 units, worth 800 each: under 5,000.
    let outcome = Setup::example("classroom").outcome(1_000.0);
    assert_eq!(outcome.machines["separator"], 1);
    assert!((outcome.cost - true_cost(1_000.0, 1)).abs() <= outcome.cost_margin.unwrap() * 2.0);
    assert_near(
        true_cost(1_000.0, 2) - true_cost(1_000.0, 1),
        5_000.0 - 800.0 * 1e6 / 240_000.0,
        1e-4,
        "by hand",
    );
}

#[test]
fn a_service_target_of_one_year_in_twenty() {
    // Demand passes 1,137 in one year of twenty, and each donor gives at most 1.25 units.
    let risk = 0.05;
    let service = Setup::example("classroom").ask(MeetServiceTarget { risk });
    let (fewest, cheapest) = (service.fewest_donors.unwrap(), service.cheapest.unwrap());
    assert!((910.0..=922.0).contains(&fewest.cap), "{fewest:?}");
    assert_eq!(
        (
            fewest.outcome.machines["separator"],
            cheapest.outcome.machines["separator"]
        ),
        (3, 0)
    );
    assert!(fewest.risk_bound <= risk && cheapest.risk_bound <= risk);
    assert_near(cheapest.outcome.cost, 100_000.0, 1e-3, "whole blood alone");
}

#[test]
fn firm_targets_are_a_newsvendors_problem() {
    let mut setup = Setup::example("classroom");
    setup.instance.flexibility = Some(0.0);
    let (outcome, beyond) = (setup.outcome(1_200.0), 8_000_f64.sqrt());
    let cost = 100.0 * (1_200.0 - beyond) + 1_000.0 * beyond.powi(3) / 240_000.0;
    assert_eq!(cost.round(), 114_037.0);
    assert_near(outcome.cost, cost, 1e-3, "cost");
    assert_near(outcome.donors, 1_200.0 - beyond, 5e-3, "donors");
}

#[test]
fn the_gap_bound_covers_the_true_gap_in_nine_seeds_of_ten() {
    // At this cap one machine and two cost nearly the same, so samples disagree and choices err.
    let cap = 985.7;
    let optimum = (0..5)
        .map(|machines| true_cost(cap, machines))
        .fold(f64::INFINITY, f64::min);
    let default = Setup::example("classroom");
    let tiny = default.with(|settings| {
        (
            settings.sample,
            settings.replications,
            settings.evaluation,
            settings.max_gap,
        ) = (10, 10, 30, 1.0)
    });
    for (setup, sampling) in [&default, &tiny]
        .into_iter()
        .flat_map(|setup| [(setup, Sampling::Latin), (setup, Sampling::Random)])
    {
        let (mut covered, mut erred) = (0, 0);
        for seed in 1..=200 {
            let point = setup
                .with(|settings| (settings.seed, settings.sampling) = (seed, sampling))
                .solve(cap)
                .point;
            let (saa, machines) = (
                point.saa.unwrap(),
                point.outcome.unwrap().machines["separator"],
            );
            let true_gap = true_cost(cap, machines) - optimum;
            erred += usize::from(true_gap > 0.0);
            covered += usize::from(saa.gap_bound.unwrap() * saa.upper >= true_gap);
        }
        let what = format!(
            "{sampling:?}, N = {}: covered {covered}, erred {erred}",
            setup.settings.sample
        );
        println!("{what}");
        assert!(covered >= 180, "{what}");
        assert!(erred > 20, "{what}, so this test could not fail");
    }
}

#[test]
fn whole_numbers_match_a_search_of_every_plan() {
    let (demand, cap) = (41.3_f64, 35);
    for (integers, short) in [
        (Integers::Units, f64::abs as fn(f64) -> f64),
        (Integers::All, f64::ceil),
    ] {
        let mut setup = Setup::classroom(&[demand]).with(|settings| settings.integers = integers);
        (
            setup.instance.machines[0].minutes,
            setup.instance.machines[0].charge,
        ) = (170.0, 450.0);
        let plans = (0..=cap).flat_map(|donors: u32| {
            (0..=donors / 4).map(move |doubles| (f64::from(donors), f64::from(doubles)))
        });
        let cost = |(donors, doubles): (f64, f64)| {
            100.0 * donors
                + 200.0 * doubles
                + 450.0 * (doubles * 50.0 / 170.0).ceil()
                + 1_000.0 * short((demand - donors - doubles).max(0.0))
        };
        assert_near(
            setup.outcome(cap.into()).cost,
            plans.map(cost).fold(f64::INFINITY, f64::min),
            1e-9,
            "whole cost",
        );
    }
}

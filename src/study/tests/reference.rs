//! Against HiGHS's answers, and the paper's.

use super::*;

fn expected(name: &str) -> Json {
    serde_json::from_str(&fixture(&format!("{name}.expected.json"))).unwrap()
}

fn both_methods_give_the_cost_that_highs_gives(name: &str) {
    let benders = Setup::with_fixture(name);
    let extensive = benders.with(|settings| settings.method = Algorithm::Extensive);
    for highs in expected(name)["solve"].as_array().unwrap() {
        let (cap, cost) = (
            highs["cap"].as_f64().unwrap(),
            highs["cost"].as_f64().unwrap(),
        );
        for setup in [&benders, &extensive] {
            let point = setup.solve(cap).point;
            let what = format!("{name} at {cap} by {:?}", setup.settings.method);
            assert_eq!(point.status, Status::Optimal, "{what}");
            assert_near(point.saa.unwrap().lower, cost, 1e-6, &what);
            assert_near(point.outcome.unwrap().cost, cost, 1e-6, &what);
        }
    }
}

#[test]
fn bogota_costs_what_highs_says() {
    both_methods_give_the_cost_that_highs_gives("bogota");
}

#[test]
fn the_national_service_costs_what_highs_says() {
    both_methods_give_the_cost_that_highs_gives("national");
}

#[test]
fn the_small_examples_cost_what_highs_says() {
    both_methods_give_the_cost_that_highs_gives("district");
    both_methods_give_the_cost_that_highs_gives("classroom");
}

#[test]
fn the_extremes_are_those_of_highs() {
    for name in ["bogota", "district", "national", "classroom"] {
        let ours = serde_json::to_value(Setup::reference(name).ask(FindExtremes)).unwrap();
        let highs = &expected(name)["extremes"];
        for (level, aim) in ["low", "mode", "high"]
            .into_iter()
            .flat_map(|level| [(level, "least_cost"), (level, "fewest_donors")])
        {
            for figure in ["cost", "donors"] {
                let [found, wanted] =
                    [&ours, highs].map(|all| all[level][aim][figure].as_f64().unwrap());
                assert_near(
                    found,
                    wanted,
                    1e-5,
                    &format!("{name} {level} {aim} {figure}"),
                );
            }
        }
    }
}

#[test]
fn bogota_gives_the_papers_table_2() {
    let extremes = Setup::example("bogota").ask(FindExtremes);
    for (pair, paper) in [
        (extremes.low, [22.18e6, 157_466.0, 28.88e6, 130_483.0]),
        (extremes.mode, [23.33e6, 165_729.0, 30.36e6, 137_352.0]),
        (extremes.high, [26.84e6, 190_600.0, 34.85e6, 157_951.0]),
    ] {
        let ours = [
            pair.least_cost.cost,
            pair.least_cost.donors,
            pair.fewest_donors.cost,
            pair.fewest_donors.donors,
        ];
        for (found, printed) in ours.into_iter().zip(paper) {
            assert_near(found, printed, 0.002, "Table 2");
        }
    }
}

#[test]
fn bogota_gives_the_papers_table_6_within_its_cap() {
    let plan = Setup::example("bogota").solve(155_000.0).plan;
    let totals: Vec<u64> = plan
        .donors
        .values()
        .map(|groups| groups.values().sum())
        .collect();
    // The case was fitted to the paper, and misses its triple bags by a fifth.
    let paper = [
        (3_942, 0.25),
        (116_423, 0.012),
        (18_440, 0.005),
        (16_086, 0.025),
        (146, 0.1),
    ];
    let highs = [
        (4_790, 0.03),
        (115_289, 0.002),
        (18_443, 0.002),
        (16_339, 0.01),
        (139, 0.1),
    ];
    for reference in [paper, highs] {
        for (&found, (wanted, fraction)) in totals.iter().zip(reference) {
            assert_near(found as f64, wanted.into(), fraction, "Table 6");
        }
    }
    assert!(totals.iter().sum::<u64>() <= 155_000);
}

#[test]
fn bogotas_front_has_the_papers_range_and_the_costs_of_a_large_sample() {
    let setup = Setup::example("bogota");
    let front = setup.ask(FindFront);
    assert_eq!(front.points.len(), 100);
    assert_near(front.points[0].cap, 148_000.0, 0.01, "the lowest cap");
    assert_near(front.points[99].cap, 190_599.0, 1e-5, "the highest cap");
    assert!(
        front
            .points
            .iter()
            .all(|point| point.status == Status::Optimal)
    );
    assert_eq!(
        front.counts.sample_problems + front.counts.evaluation_problems,
        102_000
    );
    assert_eq!(front.unmet, []);
    for (cap, cost) in [
        (148_000.0, 30.05e6),
        (150_000.0, 29.51e6),
        (155_000.0, 28.14e6),
        (170_000.0, 25.08e6),
        (190_600.0, 24.38e6),
    ] {
        assert_near(
            setup.outcome(cap).cost,
            cost,
            0.003,
            "HiGHS on 20,000 scenarios",
        );
    }
}

#[test]
fn whole_numbers_cost_bogota_almost_nothing() {
    let relaxed = Setup::with_fixture("bogota");
    for integers in [Integers::Units, Integers::All] {
        let whole = relaxed
            .with(|settings| settings.integers = integers)
            .outcome(155_000.0);
        assert_near(
            whole.cost,
            relaxed.outcome(155_000.0).cost,
            5e-4,
            "whole numbers",
        );
        assert!(whole.integer_gap.unwrap() <= 1e-4, "{whole:?}");
    }
}

#[test]
fn benders_bounds_close_on_the_optimum() {
    let (setup, cap) = (Setup::with_fixture("bogota"), 155_000.0);
    let (bounds, optimum) = (setup.at(cap).ask(TraceConvergence), setup.outcome(cap).cost);
    assert!(bounds.len() > 3);
    for pair in bounds.windows(2) {
        assert!(pair[0].lower <= pair[1].lower * (1.0 + 1e-9) && pair[0].upper >= pair[1].upper);
        assert!(pair[0].lower <= optimum * (1.0 + 1e-6));
    }
    let last = bounds.last().unwrap();
    assert_near(last.lower, optimum, 1e-6, "the last lower bound");
    assert_near(last.upper, optimum, 1e-6, "the last upper bound");
}

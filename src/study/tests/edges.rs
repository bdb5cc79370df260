//! Cases at the edges, and requests that must be refused.

use super::*;
use serde_json::json;

#[test]
fn a_cap_of_zero_leaves_everything_short() {
    let Solution { point, plan, .. } = Setup::classroom(&[1_000.0]).solve(0.0);
    let outcome = point.outcome.unwrap();
    assert_eq!(
        (
            outcome.cost,
            outcome.donors,
            outcome.shortage,
            outcome.shortage_probability
        ),
        (1e6, 0.0, 1_000.0, 1.0)
    );
    assert_eq!(
        (outcome.machines["separator"], &plan.shortages[0].causes),
        (0, &vec![Cause::Cap])
    );
}

#[test]
fn zero_demand_gives_one_free_point() {
    let setup = Setup::edited("classroom", |case| {
        case["components"][0]["demand"] = json!(0)
    });
    let points = setup.ask(FindFront).points;
    let outcome = points[0].outcome.as_ref().unwrap();
    assert_eq!(
        (
            points.len(),
            points[0].cap,
            points[0].status,
            points[0].efficient
        ),
        (1, 0.0, Status::Optimal, true)
    );
    assert_eq!((outcome.cost, outcome.donors), (0.0, 0.0));
    assert_eq!(setup.solve(500.0).plan.issues, []);
    assert_eq!(setup.ask(FindExtremes).high.fewest_donors.cost, 0.0);
}

#[test]
fn certain_demand_has_no_gap_and_runs_between_the_extremes() {
    let setup = Setup::edited("classroom", |case| {
        drop(
            case["components"][0]
                .as_object_mut()
                .unwrap()
                .remove("uncertainty"),
        )
    });
    let points = setup.small().ask(FindFront).points;
    assert_eq!((points[0].cap, points[7].cap), (800.0, 1_000.0));
    for point in points {
        let saa = point.saa.unwrap();
        assert!(
            point.efficient
                && saa.gap.abs() < 1e-12
                && saa.gap_bound == Some(0.0)
                && saa.upper_variance.unwrap() < 1e-12
        );
    }
}

#[test]
fn one_method_and_certain_demand_give_one_point() {
    let setup = Setup::edited("classroom", |case| {
        case["components"][0]
            .as_object_mut()
            .unwrap()
            .remove("uncertainty");
        case["methods"].as_array_mut().unwrap().pop();
    });
    let points = setup.ask(FindFront).points;
    assert_eq!(
        (points.len(), points[0].cap, points[0].efficient),
        (1, 1_000.0, true)
    );
    assert_near(
        points[0].outcome.as_ref().unwrap().cost,
        100_000.0,
        1e-12,
        "cost",
    );
}

#[test]
fn caps_that_no_longer_bind_stay_in_the_results_as_not_efficient() {
    let setup = Setup::classroom(&[1_000.0]).with(|settings| {
        (settings.points, settings.from, settings.to) = (4, Some(900.0), Some(1_200.0))
    });
    let marks: Vec<_> = setup
        .ask(FindFront)
        .points
        .iter()
        .map(|point| (point.cap, point.efficient))
        .collect();
    assert_eq!(
        marks,
        [
            (900.0, true),
            (1_000.0, true),
            (1_100.0, false),
            (1_200.0, false)
        ]
    );
}

#[test]
fn demand_that_cannot_be_met_still_has_a_range_and_is_named() {
    let mut setup =
        Setup::edited("district", |case| case["donor_groups"]["AB-"] = json!(0)).small();
    let product = (0..setup.instance.products.len())
        .find(|&product| setup.instance.label(product) == "whole_blood:AB-")
        .unwrap();
    setup.instance.products[product].demand = 50.0;
    let front = setup.ask(FindFront);
    assert!(front.points.len() == 8 && front.points[0].cap > 5_000.0);
    assert_eq!(
        (front.unmet[0].product.as_str(), &front.unmet[0].causes),
        ("whole_blood:AB-", &vec![Cause::RareGroup])
    );
    assert_near(
        setup
            .ask(FindExtremes)
            .mode
            .fewest_donors
            .shortage_by_product["whole_blood:AB-"],
        56.0,
        1e-8,
        "50 with its allowance",
    );
}

#[test]
fn a_free_machine_is_taken_only_as_far_as_it_is_used() {
    let mut setup = Setup::classroom(&[1_000.0]);
    setup.instance.machines[0].charge = 0.0;
    assert_eq!(
        [850.0, 1_000.0].map(|cap| setup.outcome(cap).machines["separator"]),
        [2, 0]
    );
}

#[test]
fn turnout_multiplies_the_cap() {
    let setup = Setup::edited("classroom", |case| {
        case["turnout"] = json!({"kind": "uniform", "low": 0.4, "high": 0.6})
    });
    assert_near(setup.outcome(1_000.0).donors, 500.0, 1e-3, "half turn up");
}

#[test]
fn a_wide_gap_enlarges_the_samples_and_is_marked_if_it_stays() {
    let noisy = Setup::example("bogota").with(|settings| {
        (settings.sample, settings.replications, settings.evaluation) = (1, 6, 100)
    });
    let point = noisy
        .with(|settings| settings.max_gap = 0.0)
        .solve(150_000.0)
        .point;
    assert_eq!(
        (point.status, point.saa.unwrap().sample),
        (Status::GapTooWide, 8)
    );
    let point = noisy
        .with(|settings| settings.replications = 1)
        .solve(150_000.0)
        .point;
    assert_eq!(
        (point.status, point.saa.unwrap().gap_bound),
        (Status::GapUnknown, None)
    );
}

#[test]
fn a_wrong_request_is_refused_with_its_place() {
    fn refusal<Q: Question>(setup: &Setup, question: Q) -> String {
        setup.answer(question).err().unwrap().to_string()
    }
    let district = Setup::example("district");
    let solve = |cap, machines: &[(&str, u32)]| {
        let fixed = district.within(|limits| limits.machines = by_id(machines));
        refusal(&fixed.at(cap), Solve)
    };
    let today = |donors: &[(&str, f64)]| {
        let present = Present {
            donors_by_method: by_id(donors),
            ..Present::default()
        };
        refusal(&district, CompareToday(present))
    };
    for (said, words) in [
        (
            refusal(&district, FindPlan(Decision::default())),
            "another case",
        ),
        (solve(-1.0, &[]), "cap: "),
        (solve(f64::NAN, &[]), "cap: "),
        (solve(1.0, &[("seperator", 1)]), "separator"),
        (solve(1.0, &[("separator", 3)]), "more than the 2 allowed"),
        (
            solve(1.0, &[("centrifuge", 0)]),
            "fewer than the 1 already owned",
        ),
        (today(&[]), "how many donors"),
        (today(&[("triple_bag", 6_000.0)]), "need the minutes of 2"),
        (
            today(&[("double_red_cells", 10.0)]),
            "only 14.5% are eligible",
        ),
    ] {
        assert!(said.contains(words) && !said.contains("--"), "{said}");
    }
    let large = district.with(|settings| settings.sample = 1_001);
    assert!(refusal(&large, FindFront).contains("limit of 1,000"));
    let huge = district
        .with(|settings| (settings.sample, settings.method) = (1_000, Algorithm::Extensive));
    assert!(refusal(&huge, FindFront).contains("the limit is 1 GB"));
}

#[test]
fn every_cap_of_a_case_at_the_size_limits_is_solved() {
    let setup = Setup::new(&Case::from_json(&fixture("largest.json")).unwrap()).with(|it| {
        (it.points, it.sample, it.replications, it.evaluation) = (3, 10, 1, 60);
    });
    let front = setup.ask(FindFront);
    let statuses: Vec<_> = front.points.iter().map(|point| point.status).collect();
    assert_eq!(statuses, [Status::GapUnknown; 3]);
}

#[test]
fn a_rare_types_part_of_a_unit_is_not_rounded_up() {
    let setup = Setup::new(&Case::from_json(&fixture("certain-200.json")).unwrap()).small();
    let points = setup.ask(FindFront).points;
    assert_eq!((points.len(), points[0].cap), (1, 200.0));
    for integers in [Integers::Machines, Integers::Units, Integers::All] {
        let Solution { point, plan, .. } = setup.with(|it| it.integers = integers).solve(400.0);
        let outcome = point.outcome.unwrap();
        assert_near(outcome.donors, 200.0, 1e-9, "donors");
        assert_near(outcome.cost, 14_000.0, 1e-9, "cost");
        let sum = |figure: fn(&Balance) -> u64| plan.products.values().map(figure).sum::<u64>();
        assert_eq!((sum(|it| it.required), sum(|it| it.short)), (200, 0));
        assert_eq!(plan.targets["bag"].period, 200);
    }
}

#[test]
fn an_error_in_screening_or_enlarging_fails_the_cap() {
    use crate::jobs::tasks::{Evaluate, Optimise, Task};
    let setup = Setup::example("bogota").with(|it| {
        (it.sample, it.replications, it.evaluation, it.max_gap) = (1, 6, 100, 0.0);
        (it.points, it.from) = (1, Some(150_000.0));
    });
    fn spoilt<T, Item>(output: Output) -> Output
    where
        T: Task<Output = Vec<Result<Item, crate::lp::SolveError>>>,
        Item: serde::Serialize,
    {
        let (mut results, work) = output.read::<T>();
        results[0] = Err(crate::lp::SolveError);
        Output(postcard::to_allocvec(&(results, work)).unwrap())
    }
    let status = |stage: Stage, turn: usize, spoil: fn(Output) -> Output| {
        let mut session = setup.request(FindFront).untyped.start();
        let (mut outputs, mut turns) = (Vec::new(), 0);
        loop {
            match session.advance(outputs) {
                Step::Run(jobs, progress) => {
                    outputs = jobs.iter().map(Job::run).collect();
                    turns += usize::from(progress.stage == stage);
                    if progress.stage == stage && turns == turn {
                        outputs[0] = spoil(outputs[0].clone());
                    }
                }
                Step::Done(reply) => break reply.read::<Front>().unwrap().points[0].status,
            }
        }
    };
    assert_eq!(
        status(Stage::Screening, 1, |output| output),
        Status::GapTooWide
    );
    assert_eq!(
        status(Stage::Screening, 1, spoilt::<Evaluate, _>),
        Status::Failed
    );
    assert_eq!(
        status(Stage::Replications, 2, spoilt::<Optimise, _>),
        Status::Failed
    );
}

#[test]
fn without_minilp_the_answer_is_the_same_and_says_so() {
    let setup = Setup::with_fixture("district").with(|it| it.method = Algorithm::Extensive);
    let mut planner = setup.at(6_200.0).planner();
    planner.avoids_minilp = true;
    let without = planner.request(Solve).run().unwrap();
    let with = setup.solve(6_200.0);
    assert_near(
        without.point.saa.unwrap().lower,
        with.point.saa.unwrap().lower,
        1e-7,
        "cost",
    );
    assert_eq!(
        (
            with.counts.minilp_fallbacks,
            without.counts.minilp_fallbacks
        ),
        (0, 1)
    );
}

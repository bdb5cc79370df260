//! Each figure of the lesson against the solver, or the solver's against a sum by hand.

use super::{benders::DrawnCut, classroom::Classroom, *};
use crate::{
    case::{Case, Scenario, examples},
    planner::{Outcome, Sampling, Settings, questions::Solve},
    report::{Report, Table},
    text::{Catalogue, Language},
};

fn case() -> Case {
    examples::load("classroom").unwrap()
}

fn assert_near(found: f64, expected: f64, within: f64) {
    assert!((found - expected).abs() <= within, "{found} for {expected}");
}

fn answers(step: &dyn Step, room: &Classroom, values: &[f64]) -> StepAnswers {
    let requests = step.requests(room, values);
    StepAnswers {
        solution: requests.solution.map(|it| it.run().unwrap().into()),
        value: requests.value.map(|it| it.run().unwrap().into()),
        convergence: requests.convergence.map(|it| it.run().unwrap().into()),
    }
}

fn first_values(step: &dyn Step) -> Vec<f64> {
    let controls = step.controls(&Classroom::new(&case()), &StepAnswers::default());
    controls.iter().map(|control| control.first).collect()
}

/// A step's figures in English, and the solver's answers behind them.
fn shown(case: &Case, address: &str, values: &[f64]) -> (Figures, StepAnswers) {
    let words = Catalogue::embedded(Language::English);
    let lesson = Lesson::new(Report::new(case, &words));
    let step = STEPS.iter().find(|it| it.address() == address).unwrap();
    let answers = answers(*step, &lesson.classroom, values);
    let figures = step.figures(&lesson, values, &answers);
    (figures.unwrap(), answers)
}

fn column(table: &Table, column: usize) -> Vec<f64> {
    let cells = table.rows.iter().map(|row| row[column].value().unwrap());
    cells.collect()
}

/// The solver's answer over these demands, with the machines fixed or chosen.
fn solved(demands: &[f64], cap: f64, machines: Option<u32>) -> Outcome {
    let scenario = |&demand: &f64| Scenario {
        demand: vec![demand],
        turnout: 1.0,
    };
    let mut planner = Classroom::new(&case()).planner_at(cap);
    planner.scenarios = Some(Vec::from_iter(demands.iter().map(scenario)).into());
    (planner.limits.machines).extend(machines.map(|it| ("separator".to_owned(), it)));
    planner.request(Solve).run().unwrap().point.outcome.unwrap()
}

/// Equally likely demands that stand for the triangle from 800 to 1,200.
fn triangle() -> Vec<f64> {
    let distances = (0..500).map(|at| 200.0 * ((f64::from(at) + 0.5) / 500.0).sqrt());
    distances.flat_map(|it| [800.0 + it, 1200.0 - it]).collect()
}

#[test]
fn every_step_is_whole_in_every_language_at_both_ends_of_its_controls() {
    let (case, room) = (case(), Classroom::new(&case()));
    for step in STEPS {
        let opening = answers(step, &room, &first_values(step));
        let controls = step.controls(&room, &opening);
        for end in 0..2 {
            let values: Vec<_> = controls.iter().map(|it| it.range[end]).collect();
            let answers = answers(step, &room, &values);
            for words in Language::ALL.map(Catalogue::embedded) {
                let lesson = Lesson::new(Report::new(&case, &words));
                let figures = step.figures(&lesson, &values, &answers);
                let all = format!("{:?} {:?}", step.explanation(&lesson), figures.unwrap());
                let unfilled = regex_lite::Regex::new(r"\{[a-z_]+\}|lesson\.\w|NaN").unwrap();
                assert_eq!(unfilled.find(&all), None, "{}", step.address());
            }
        }
    }
}

#[test]
fn the_tree_shows_the_solvers_recourse_and_expected_cost() {
    let words = Catalogue::embedded(Language::English);
    let demands = [800.0, 1000.0, 1200.0];
    for machines in 0..=3 {
        let (figures, _) = shown(&case(), "stages", &[machines.into()]);
        let cost = words.fixed(solved(&demands, 1000.0, Some(machines)).cost, 0);
        assert!(figures.sentences[0].contains(&format!("= ${cost}")));
        for (demand, [_, recourse]) in demands.iter().zip(figures.tree.unwrap().branches) {
            let outcome = solved(&[*demand], 1000.0, Some(machines));
            let [cost, whole_blood, apheresis] = [
                outcome.cost - outcome.cost_parts.machines,
                outcome.donors_by_method[0],
                outcome.donors_by_method[1],
            ]
            .map(|it| words.fixed(it, 0));
            assert!(recourse[0].ends_with(&cost), "{recourse:?}");
            let donors = format!("{whole_blood} give whole blood, {apheresis} by apheresis");
            assert_eq!(recourse[1], donors);
            assert_eq!(recourse.len() == 3, outcome.shortage > 0.5);
        }
    }
}

#[test]
fn the_formulation_takes_its_numbers_from_the_case() {
    let mut case = case();
    (case.methods[0].cost, case.methods[1].cost) = (110.0, 320.0);
    (case.machines[0].cost, case.machines[0].minutes) = (7000.0, 4500.0);
    (
        case.methods[1].eligible,
        case.components[0].shortage_penalty,
    ) = (0.3, 900.0);
    let tags = regex_lite::Regex::new("<[^>]*>").unwrap();
    let lines: Vec<_> = (shown(&case, "formulation", &[]).0.formulas.iter())
        .filter_map(|passage| match passage {
            Passage::Formula(markup, _) => Some(tags.replace_all(markup, "").into_owned()),
            _ => None,
        })
        .collect();
    let expected = "min7,000y+E[Q(y,D)] y∈{0,1,2,…} Q(y,D)=min110w+320a+900s w+2a+s≥D \
        50a≤4,500y a≤0.3(w+a) w+a≤ε w,a,s≥0";
    assert_eq!(lines.join(" "), expected);
}

#[test]
fn the_sums_by_hand_are_the_solvers_optimum() {
    let room = Classroom::new(&case());
    for demand in (800..=1200).step_by(50).map(f64::from) {
        for cap in (800..=1200).step_by(30).map(f64::from) {
            let (_, cost) = room.best(&|machines| room.mean_cost(machines, cap, &[demand]));
            assert_near(cost, solved(&[demand], cap, None).cost, 0.01);
        }
    }
    let said = shown(&case(), "recourse", &[1200.0, 900.0]).0.sentences;
    let sum = "675 × 100 + 225 × 300 + 3 × 5,000 + 75 × 1,000 = $225,000";
    assert!(said.concat().contains(sum), "{said:?}");
}

#[test]
fn the_scenarios_drawn_are_the_solvers_first_sample() {
    for (count, seed) in [(1, 1), (7, 2), (100, 3)] {
        let settings = Settings {
            sample: count,
            replications: 1,
            seed,
            sampling: Sampling::Random,
            ..Settings::default()
        };
        let planner = Classroom::new(&case())
            .planner_at(950.0)
            .with_settings(settings);
        let solution = planner.request(Solve).run().unwrap();
        let (figures, _) = shown(&case(), "scenarios", &[count as f64, seed as f64]);
        let (drawn, averages) = (column(&figures.charts[0].1, 1), &figures.charts[1].1);
        let costs = (0..=3).map(|machines| column(averages, 1 + machines)[count - 1]);
        for (machines, cost) in (0..).zip(costs.clone()) {
            assert_near(cost, solved(&drawn, 950.0, Some(machines)).cost, 0.01);
        }
        let least = costs.fold(f64::MAX, f64::min);
        assert_near(least, solution.point.saa.unwrap().lower, 0.01);
    }
}

#[test]
fn the_samples_optima_average_to_the_lower_estimate_and_a_crossing_is_explained() {
    let opening = first_values(STEPS[4]);
    let mut crossings = Vec::new();
    for seed in 1..=20 {
        let (figures, answers) = shown(&case(), "bounds", &[opening[0], opening[1], seed.into()]);
        let solution = answers.solution.unwrap();
        let (saa, optima) = (solution.point.saa.unwrap(), column(&figures.charts[0].1, 2));
        assert_near(optima.iter().sum::<f64>() / opening[1], saa.lower, 0.01);
        let is_explained = figures.sentences.concat().contains("have crossed");
        assert_eq!(is_explained, saa.lower > saa.upper);
        crossings.extend(is_explained.then_some(f64::from(seed)));
    }
    assert!(!crossings.is_empty(), "the question asks for one");
    assert!(!crossings.contains(&opening[2]), "{crossings:?}");
}

#[test]
fn each_cut_touches_the_samples_cost_from_below_and_the_bounds_follow_from_the_cuts() {
    let (room, cap) = (Classroom::new(&case()), 900.0);
    let trace = shown(&case(), "benders", &[1.0]).1.convergence.unwrap();
    let sample = room.sample(&Settings::default(), 0);
    let cost = |machines: f64| room.mean_cost(machines, cap, &sample);
    let cuts: Vec<_> = trace.iter().map(|it| DrawnCut::of(it).unwrap()).collect();
    assert!(cuts.len() >= 3, "{trace:?}");
    for (at, (cut, iteration)) in cuts.iter().zip(&*trace).enumerate() {
        let total = |cut: &DrawnCut, machines: f64| 5000.0 * machines + cut.at(machines).max(0.0);
        assert_near(total(cut, cut.machines), cost(cut.machines), 0.5);
        for machines in (0..=90).map(|tenths| f64::from(tenths) / 10.0) {
            assert!(total(cut, machines) <= cost(machines) + 0.5);
        }
        let master = |machines| {
            cuts[..=at]
                .iter()
                .fold(0.0, |most, it| total(it, machines).max(most))
        };
        let lower = (0..=9).map(f64::from).map(master).fold(f64::MAX, f64::min);
        assert_near(iteration.lower, lower, 0.5);
    }
    let last = &trace[trace.len() - 1];
    assert_near(last.upper, room.best(&cost).1, 0.01);
    assert_near(last.lower, last.upper, 0.01);
}

#[test]
fn the_exact_front_is_the_solvers_on_a_fine_grid_and_no_point_is_dominated() {
    let (figures, _) = shown(&case(), "front", &[1200.0]);
    let [caps, machines, donors, costs] = [0, 1, 2, 3].map(|it| column(&figures.charts[1].1, it));
    for at in 0..caps.len() {
        let outcome = solved(&triangle(), caps[at], None);
        assert_eq!(f64::from(outcome.machines[0]), machines[at]);
        assert_near(donors[at], outcome.donors, 0.01);
        assert_near(costs[at], outcome.cost, 2.0);
        assert!(at == 0 || (donors[at] > donors[at - 1] && costs[at] < costs[at - 1]));
    }
    // The answer to the step's question.
    let first_with = |count: f64| caps[machines.iter().position(|it| *it == count).unwrap()];
    assert_eq!([2.0, 1.0, 0.0].map(first_with), [900.0, 990.0, 1090.0]);
}

#[test]
fn the_four_costs_of_knowing_sooner_or_later_are_those_of_sums_by_hand() {
    let (room, demands) = (Classroom::new(&case()), triangle());
    let mean = |cost: &dyn Fn(f64) -> f64| {
        demands.iter().map(|it| cost(*it)).sum::<f64>() / demands.len() as f64
    };
    for cap in [900.0, 1000.0, 1200.0] {
        let best_for = |demand: f64| room.best(&|it| room.mean_cost(it, cap, &[demand]));
        // With no room to move, it is a newsvendor's problem in the donors of each method.
        let firm = |(donors, doubles): (f64, f64)| {
            let short = mean(&|demand| (demand - donors - doubles).max(0.0));
            100.0 * donors + 200.0 * doubles + 5000.0 * (doubles / 100.0).ceil() + 1000.0 * short
        };
        let by_fives = |most: f64| (0..=most as u32).step_by(5).map(f64::from);
        let targets = by_fives(cap)
            .filter(|donors| *donors >= 900.0)
            .flat_map(|donors| by_fives(donors / 4.0).map(move |it| (donors, it)));
        let expected = [
            mean(&|demand| best_for(demand).1),
            room.optimum(cap).1,
            room.expected_cost(best_for(1000.0).0.into(), cap),
            targets.map(firm).fold(f64::MAX, f64::min),
        ];
        let (figures, _) = shown(&case(), "hindsight", &[cap, 0.0]);
        for (found, expected) in column(&figures.charts[0].1, 1).into_iter().zip(expected) {
            assert_near(found, expected, 0.001 * expected);
        }
    }
}

//! The warm simplex against minilp, and the search against enumeration.

use super::*;
use crate::{
    case::{Case, Instance, Scenario, examples},
    lp::{Engine, MixedInteger, Program, Range, Scale, branch::SearchLimits},
    model::{Decision, Form, Integers, MachineBounds, Requirement},
};

/// A sequence that looks random, from 0 to 1.
fn wobble(step: usize, strand: usize) -> f64 {
    ((step * 7_919 + strand * 104_729) as f64).sin().abs()
}

/// A scenario far from the case's own demand.
fn requirement(instance: &Instance, step: usize) -> Requirement {
    let products = instance.products.iter().enumerate();
    let demand = products.map(|(index, product)| product.demand * (0.5 + wobble(step, index)));
    let scenario = Scenario {
        demand: demand.collect(),
        turnout: 1.0,
    };
    Requirement::new(instance, &scenario, Integers::Machines)
}

#[test]
fn an_answer_at_which_minilp_stops_short_is_not_taken() {
    let mut instance = Instance::new(&examples::load("national").unwrap()).unwrap();
    instance.flexibility = None;
    let sample = [requirement(&instance, 799)];
    let cap = sample[0].required.iter().sum::<f64>() * wobble(799, 200) * 0.7;
    let mut fixed = MachineBounds::exact(&instance, &Default::default());
    fixed.fix(&[0, 4, 39, 10]);
    let mut problem = SampleProblem::new(&instance, &sample, &fixed, None, Accuracy::Exact);
    problem.method = Algorithm::Extensive;
    // This is HiGHS's figure. minilp's is 3% higher.
    assert!((problem.solve(cap).unwrap().cost / 3_543_925_073.46 - 1.0).abs() < 1e-8);
}

#[test]
fn one_tableau_stays_true_through_many_thousands_of_pivots() {
    for (name, file) in [
        ("bogota", include_str!("../../examples/bogota.json")),
        (
            "national",
            include_str!("../../tests/fixtures/cases/national.json"),
        ),
        (
            "district",
            include_str!("../../tests/fixtures/cases/district.json"),
        ),
    ] {
        let instance = Instance::new(&Case::from_json(file).unwrap()).unwrap();
        let requirements = Vec::from_iter((0..6_000).map(|step| requirement(&instance, step)));
        let mut recourse = Recourse::new(&instance, &requirements, Form::Compact);
        for (step, requirement) in requirements.iter().enumerate() {
            let cap = requirement.required.iter().sum::<f64>() * wobble(step, 200) * 0.7;
            let machines: Vec<_> = (0..instance.machines.len())
                .map(|kind| (wobble(step, 300 + kind).powi(4) * 40.0) as u32)
                .collect();
            let ours = recourse
                .solve(0, requirement, &Decision::new(cap, machines.clone()))
                .unwrap()
                .totals()
                .cost()
                + instance.machine_charge(&machines);
            if step % 200 == 199 {
                let mut fixed = MachineBounds::exact(&instance, &Default::default());
                (fixed.least, fixed.most) = (machines.clone(), machines);
                let minilp = Extensive::new(
                    &instance,
                    std::slice::from_ref(requirement),
                    cap,
                    &fixed,
                    Form::Plain,
                )
                .solve()
                .unwrap()
                .cost;
                assert!(
                    (ours - minilp).abs() <= 1e-8 * minilp,
                    "{name}, step {step}: {ours} is not {minilp}"
                );
            }
        }
        assert!(recourse.work.pivots > 30_000, "{name}: {:?}", recourse.work);
    }
}

#[test]
fn branch_and_bound_matches_enumeration_on_both_engines() {
    for (step, engine) in (0..200).zip([Engine::Simplex, Engine::Minilp].into_iter().cycle()) {
        let number = |strand| 1.0 + (9.0 * wobble(step, strand)).round();
        let mut program = Program::new(Scale {
            quantity: 100.0,
            money: 1.0,
        });
        let counts: Vec<_> = (0..3)
            .map(|kind| program.column(number(kind), Range::new(0.0, 40.0)))
            .collect();
        for row in 1..3 {
            let terms = (0..3).map(|kind| (counts[kind], number(10 * row + kind)));
            program.row(terms, Range::new(9.0 * number(row + 50), f64::INFINITY));
        }
        let points =
            (0..41 * 41 * 41).map(|code| [code % 41, code / 41 % 41, code / 1_681].map(f64::from));
        let weights = [0, 10, 20].map(|first| [0, 1, 2].map(|kind| number(first + kind)));
        let (first, second) = (9.0 * number(51), 9.0 * number(52));
        let totals = points.map(|point| {
            weights.map(|row| row[0] * point[0] + row[1] * point[1] + row[2] * point[2])
        });
        let least = totals
            .filter(|totals| totals[1] >= first && totals[2] >= second)
            .fold(f64::INFINITY, |least, totals| least.min(totals[0]));
        let limits = SearchLimits {
            relative_gap: 0.0,
            absolute_gap: 1e-9,
            nodes: 10_000,
        };
        let best = MixedInteger::new(program, counts, engine)
            .solve(None, limits)
            .unwrap();
        assert!(
            best.complete && best.cost == least && best.bound > least - 1e-6,
            "step {step}: {} is not {least}",
            best.cost
        );
    }
}

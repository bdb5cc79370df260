mod budgets;
mod figures;
mod laws;
mod learning;
mod margins;
mod rules;
mod stress;

use super::{
    DailyStudy, Setup, Simulation, SimulationOptions,
    rules::{
        levels::{DualPrices, Tuning},
        top_up::TopUpPolicy,
    },
    run_job,
    simulator::Policy,
};
use crate::{
    case::{Case, Daily, Instance},
    jobs::{Session, run_on_threads},
    model::Decision,
    study::Error,
};
use serde_json::{Value, json};
use std::ops::ControlFlow;

fn fixture(name: &str) -> Value {
    let path = format!(
        "{}/tests/fixtures/days/{name}.json",
        env!("CARGO_MANIFEST_DIR")
    );
    serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap()
}

fn case(file: &Value) -> Case {
    Case::from_json(&file.to_string()).unwrap()
}

fn setup(case: &Case, cap: f64, machines: &[u32]) -> Setup {
    let decision = Decision::new(cap, machines.to_vec());
    Setup::new(Instance::new(case).unwrap(), Daily::new(case), &decision)
}

/// One product with steady Poisson demand, at a centre that never closes.
fn single(daily_demand: f64, release: u32, shelf_life: u32) -> Value {
    let mut file = fixture("single");
    let component = &mut file["components"][0];
    component["demand"] = json!(365.0 * daily_demand);
    component["daily_cv"] = json!(0);
    component["release_days"] = json!(release);
    component["shelf_life_days"] = json!(shelf_life);
    file["calendar"]["demand_by_weekday"] = json!([1, 1, 1, 1, 1, 1, 1]);
    file
}

fn targets(donors: Value, years: usize) -> SimulationOptions {
    SimulationOptions {
        donors: serde_json::from_value(donors).unwrap(),
        years,
        ..SimulationOptions::default()
    }
}

fn untuned(setup: &Setup, fixed: Option<f64>) -> Policy {
    Policy::TopUp(TopUpPolicy {
        dual_prices: DualPrices::new(setup).unwrap(),
        tuning: Tuning::neutral(setup),
        fixed: vec![fixed; setup.instance.components.len()],
    })
}

/// Runs one of the simulation's answers to its end.
fn answer<T>(
    setup: &Setup,
    (seed, threads): (u64, usize),
    work: impl AsyncFnOnce(DailyStudy) -> T + 'static,
) -> T {
    let setup = setup.clone().into();
    let mut session = Session::new(move |queue| work(DailyStudy { setup, seed, queue }));
    session.runner = run_job;
    run_on_threads(session, threads, &|_| ControlFlow::Continue(())).unwrap()
}

fn simulate_on(
    threads: usize,
    setup: &Setup,
    options: &SimulationOptions,
) -> Result<Simulation, Error> {
    let options = options.clone();
    answer(setup, (1, threads), async |study| {
        study.simulate(options, Vec::new()).await
    })
}

fn simulate(setup: &Setup, options: &SimulationOptions) -> Simulation {
    simulate_on(2, setup, options).unwrap()
}

#[track_caller]
fn assert_near(found: f64, expected: f64, tolerance: f64) {
    assert!(
        (found - expected).abs() <= tolerance,
        "{found} is not within {tolerance} of {expected}"
    );
}

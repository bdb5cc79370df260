//! Answers that once lost a budget or a machine's limits, with the figures that they must have.
#![cfg(not(target_arch = "wasm32"))]

mod common;

use common::{ROOT, result_in, run_in};
use hemoplan::{Case, Planner, what_if::Present};
use serde_json::Value;
use std::path::PathBuf;

fn fixtures() -> PathBuf {
    PathBuf::from(ROOT).join("tests/fixtures/cases")
}

fn result(line: &str) -> Value {
    result_in(&fixtures(), line)
}

#[test]
fn the_targets_to_book_fit_the_budget() {
    let solution = result("solve bogota --cap 163000 --flexibility 0.1 --budget 27000000");
    let booked = |method: &hemoplan::Method| {
        method.cost
            * solution["plan"]["targets"][&method.id]["period"]
                .as_f64()
                .unwrap()
    };
    let methods = Case::example("bogota").unwrap().methods;
    let cost = methods.iter().map(booked).sum::<f64>()
        + solution["cost_parts"]["machines"].as_f64().unwrap();
    assert!((26.5e6..=27e6).contains(&cost), "{cost}");
}

#[test]
fn a_shortage_is_put_down_to_the_budget_while_donors_go_uncalled() {
    let solution = result("solve county-with-budget.json");
    assert!(solution["donors"].as_f64().unwrap() < 3_000.0);
    assert_eq!(solution["plan"]["shortages"][0]["causes"][0], "budget");
}

#[test]
fn a_tight_gap_holds_under_a_budget() {
    let line =
        "solve bogota --cap 163000 --budget 25000000 --sample 3 --replications 3 --evaluation 50";
    let sample = |gap| {
        result(&format!("{line} --max-gap {gap}"))["saa"]["sample"]
            .as_u64()
            .unwrap()
    };
    assert!(sample("0.00001") > sample("0.9"));
}

#[test]
fn today_may_leave_an_owned_machine_idle() {
    let mut case = Case::example("classroom").unwrap();
    (case.machines[0].owned, case.machines[0].in_use_today) = (3, Some(2));
    (case.methods[0].donors_today, case.methods[1].donors_today) = (Some(700.0), Some(200.0));
    let today = Planner::new(&case)
        .unwrap()
        .today(&Present::of_case(&case).unwrap())
        .unwrap();
    assert_eq!(today.present.machines["separator"], 2);
    assert!((today.present.spending - 130_000.0).abs() < 0.01);
}

#[test]
fn today_calls_no_more_donors_than_were_typed() {
    let today = result("today county --donors single_bag=3500,triple_bag=1500");
    assert!((today["present"]["donors"].as_f64().unwrap() - 5_000.0).abs() < 1e-3);
}

#[test]
fn machines_below_their_min_are_refused() {
    let mut case = Case::example("classroom").unwrap();
    case.machines[0].min = Some(3);
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("case.json"), case.to_json()).unwrap();
    let output = run_in(
        folder.path(),
        "simulate case.json --cap 1000 --machines separator=1",
    );
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("--machines"));
}

//! Random centres that strain the solvers.
#![cfg(not(target_arch = "wasm32"))]

mod common;

use common::{ROOT, result_in, run_in};
use serde_json::{Value, json};
use std::path::Path;

fn result(line: &str) -> Value {
    result_in(Path::new(ROOT), line)
}

#[test]
fn a_singular_basis_in_minilp_is_recovered_from_in_silence() {
    let output = run_in(
        &Path::new(ROOT).join("tests/fixtures/cases"),
        "solve singular.json --cap 2052602 --scenarios singular.scenarios.csv --method extensive --json",
    );
    assert!(!String::from_utf8_lossy(&output.stderr).contains("panicked"));
    let point: Value = serde_json::from_slice(&output.stdout).unwrap();
    // HiGHS's optimum.
    assert!((point["cost"].as_f64().unwrap() / 30_403_593_010.7 - 1.0).abs() < 1e-6);
}

#[test]
fn the_bound_under_a_budget_holds_for_machines_that_the_plan_does_not_have() {
    let files = "tests/fixtures/cases/idle-free-machines";
    let point = result(&format!(
        "solve {files}.json --scenarios {files}.scenarios.csv --cap 2281 --flexibility 0.25 \
         --budget 18.196228903058763"
    ));
    // This is HiGHS's optimum. With the plan's own machines, it finds 714.37.
    let (optimum, lower) = (713.806_384, point["saa"]["lower"].as_f64().unwrap());
    assert!(lower <= optimum && lower > optimum * 0.995, "{lower}");
}

#[test]
fn a_free_method_does_not_stall_the_search_for_targets() {
    let files = "tests/fixtures/cases/free-method";
    let point = result(&format!(
        "solve {files}.json --scenarios {files}.scenarios.csv --flexibility 0.1"
    ));
    // This is HiGHS's optimum within the case's budget.
    let (optimum, cost) = (57_117.366, point["cost"].as_f64().unwrap());
    assert!((cost / optimum - 1.0).abs() < 0.002, "{cost}");
    assert!(point["counts"]["scenario_solves"].as_u64().unwrap() < 3_000);
}

#[test]
fn a_plan_is_near_its_average() {
    // HiGHS finds no nearer whole plan in the first three. The others may move 20 donors and 0.1%.
    for (name, cap, most) in [
        ("narrow-eligibility", 90_144, 27.6),
        ("few-group-counts", 317, 27.9),
        ("few-spare-minutes", 30_012, 59.3),
        ("cost-equals-penalty", 154_663, 155.9),
        ("many-rounded-units", 10_361, 30.4),
    ] {
        let files = format!("tests/fixtures/cases/{name}");
        let point = result(&format!(
            "solve {files}.json --scenarios {files}.scenarios.csv --cap {cap}"
        ));
        let means = point["donors_by_method"].as_object().unwrap().iter();
        let distance = |(method, mean): (&String, &Value)| {
            let whole = point["plan"]["targets"][method]["period"].as_f64().unwrap();
            (whole - mean.as_f64().unwrap()).abs()
        };
        let distance: f64 = means.map(distance).sum();
        assert!(distance <= most, "{name}: {distance}");
    }
}

#[test]
fn a_trace_left_by_evening_out_is_not_taken_for_the_shortage() {
    let point = result("solve tests/fixtures/cases/trace-of-shortage.json --cap 388559");
    let shortages = point["plan"]["shortages"].as_array().unwrap();
    let shortage = shortages.iter().find(|it| it["product"] == "c1:O").unwrap();
    // The cap is sixteen times the donors, and only this machine is ever full.
    assert_eq!(shortage["causes"][0], json!({"machine": "t2"}));
}

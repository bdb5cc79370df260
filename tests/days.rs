//! The commands that simulate a plan day by day, as another program would use them.
#![cfg(not(target_arch = "wasm32"))]

mod common;

use common::{ROOT, result_in, run_in};
use serde_json::Value;
use std::path::{Path, PathBuf};

fn fixtures() -> PathBuf {
    Path::new(ROOT).join("tests/fixtures/days")
}

fn result(line: &str) -> Value {
    result_in(&fixtures(), line)
}

#[test]
fn one_product_replayed_gives_every_figure_exactly() {
    let expected = include_str!("fixtures/days/single.expected.json");
    let expected: Value = serde_json::from_str(expected).unwrap();
    for (line, figures) in expected.as_object().unwrap() {
        let simulation = result(line);
        assert_eq!(
            (&simulation["days"], &simulation["years"]),
            (&337.into(), &1.into())
        );
        for (name, figure) in figures.as_object().unwrap() {
            assert_eq!(
                simulation["components"]["platelets"][name].as_f64(),
                figure.as_f64(),
                "{name}"
            );
        }
    }
}

#[test]
fn every_example_can_be_simulated_and_gives_every_field() {
    for (name, cap) in [
        ("bogota", 165_000),
        ("district", 7_000),
        ("national", 900_000),
        ("classroom", 1_000),
    ] {
        let simulation = result(&format!(
            "simulate {name} --cap {cap} --rule targets --years 2"
        ));
        for field in "cost cost_margin spending need_met donors days years".split(' ') {
            assert!(simulation[field].is_number(), "{name}: {field}");
        }
        assert_eq!(simulation["rule"], "targets");
        assert_eq!(
            simulation["machines"],
            simulation["yearly_plan"]["machines"]
        );
        assert!(simulation["donors_by_method"].is_object() && simulation["assumed"][0].is_string());
    }
}

#[test]
fn what_cannot_be_simulated_is_refused_by_its_flag() {
    for (flags, named) in [
        ("--years 10001", "--years"),
        ("--years 0", "--years"),
        ("--donors bag=5 --stock platelets=4", "--stock"),
        ("--donors bag=5 --rule top-up", "--donors"),
        ("--stock plates=4", "platelets"),
        ("--donors bag=-1", "--donors"),
        ("--replay single.csv --warm-up 365", "--warm-up"),
        ("--replay monthly.csv", "daily figures"),
        ("--component platelets", "--replay"),
    ] {
        let output = run_in(
            &fixtures(),
            &format!("simulate single.json --cap 9000 {flags}"),
        );
        let errors = String::from_utf8_lossy(&output.stderr);
        assert_eq!(output.status.code(), Some(2), "{flags}");
        assert!(errors.contains(named), "{flags}: {errors}");
    }
}

#[test]
fn the_morning_list_makes_up_what_the_shelves_lack() {
    let list = result("morning single.json --cap 99999 --shelves shelves.txt --date 2027-03-16");
    let need = |name: &str| list["needs"]["platelets:any"][name].as_f64().unwrap();
    assert_eq!((need("held"), &list["date"]), (42.0, &"2027-03-16".into()));
    let lacking = need("level") - need("held") + need("expiring");
    assert!(need("expiring") > 5.0);
    assert!((list["donors"]["bag"]["O+"].as_f64().unwrap() - lacking).abs() <= 1.0);
}

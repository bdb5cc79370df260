//! Advice that a blood bank can follow: the morning's list, and both rules within their limits.
#![cfg(not(target_arch = "wasm32"))]

mod common;

use common::{ROOT, result_in, run_in};
use serde_json::{Value, json};
use std::{fs, path::PathBuf};

fn fixtures() -> PathBuf {
    PathBuf::from(ROOT).join("tests/fixtures/advice")
}

fn result(line: &str) -> Value {
    result_in(&fixtures(), line)
}

fn text(line: &str) -> String {
    let output = run_in(&fixtures(), line);
    String::from_utf8([output.stdout, output.stderr].concat()).unwrap()
}

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

fn donors(list: &Value) -> f64 {
    let methods = list["donors"].as_object().unwrap().values();
    methods
        .flat_map(|it| it.as_object().unwrap().values())
        .map(number)
        .sum()
}

/// The path of a new file, which lasts as long as the folder.
fn written(folder: &tempfile::TempDir, name: &str, text: &str) -> String {
    let path = folder.path().join(name);
    fs::write(&path, text).unwrap();
    path.display().to_string()
}

fn district_list(shelves: &str) -> String {
    format!("morning district --cap 7000 --date 2027-03-16 --shelves {shelves}")
}

fn district_shelves(change: impl Fn(&str) -> String) -> String {
    let lines = fs::read_to_string(fixtures().join("red-cells-expire-tomorrow.txt")).unwrap();
    let fresh = lines
        .lines()
        .map(|line| change(line.strip_suffix(" 1").unwrap_or(line)));
    Vec::from_iter(fresh).join("\n")
}

#[test]
fn red_cells_that_expire_tomorrow_are_not_counted_as_stock() {
    let list = result(&district_list("red-cells-expire-tomorrow.txt"));
    // Two days use about 13 of the 144 units.
    assert!((125.0..135.0).contains(&number(&list["needs"]["red_cells:O+"]["expiring"])));
    assert_eq!(list["limit"], "surge");
    let folder = tempfile::tempdir().unwrap();
    let fresh = written(&folder, "fresh.txt", &district_shelves(str::to_owned));
    assert_eq!(donors(&result(&district_list(&fresh))), 0.0);
}

#[test]
fn empty_shelves_are_named_first_with_what_can_stand_in() {
    let without_red_cells = |line: &str| match line.rsplit_once(' ') {
        Some((product, _)) if line.starts_with("Red") => format!("{product} 0"),
        _ => line.to_owned(),
    };
    let folder = tempfile::tempdir().unwrap();
    let line = district_list(&written(
        &folder,
        "shelves.txt",
        &district_shelves(without_red_cells),
    ));
    let said = text(&line);
    let second = said.split("\n\n").nth(1).unwrap();
    assert!(
        second.contains("empty: Red cells O+, A+, B+, AB+, O−"),
        "{said}"
    );
    assert!(said.contains("severe chronic anaemia"), "{said}");
    assert_eq!(
        result(&line)["substitutes"]["red_cells:O+"],
        json!(["whole_blood:O+"])
    );
}

#[test]
fn a_group_that_alone_is_low_is_asked_for_and_o_negative_stands_in_last() {
    let without_group = |line: &str| match line.contains(" B+ ") {
        true => format!("{} 0", line.rsplit_once(' ').unwrap().0),
        false => line.to_owned(),
    };
    let folder = tempfile::tempdir().unwrap();
    let list = result(&district_list(&written(
        &folder,
        "shelves.txt",
        &district_shelves(without_group),
    )));
    assert!(
        list["groups_to_ask_for"]
            .as_array()
            .unwrap()
            .contains(&json!("B+"))
    );
    let substitutes = list["substitutes"]["red_cells:B+"].as_array().unwrap();
    assert_eq!(
        (substitutes.len(), &substitutes[2]),
        (3, &json!("red_cells:O-"))
    );
}

#[test]
fn the_list_says_when_it_counts_on_buying() {
    let line = |case| format!("morning {case}.json --shelves empty-shelf.txt --date 2027-03-16");
    let said = text(&line("cheap-purchase"));
    assert!(
        said.contains("counts on buying") && !said.contains("need not"),
        "{said}"
    );
    assert!(!text(&line("small-450-donors")).contains("counts on buying"));
}

#[test]
fn a_season_keeps_its_size_in_a_period_under_a_year() {
    let list = |case, date| {
        result(&format!(
            "morning {case}.json --shelves empty-shelf.txt --date {date}"
        ))
    };
    // 15 donors a day come on five days in seven and 334 in 365, and a day takes 1.3 times its share.
    let before_closing = donors(&list("period30-closed-august", "2027-07-30"));
    assert!((29.0..=30.0).contains(&before_closing), "{before_closing}");
    let level = |date| number(&list("period90-malaria", date)["needs"]["red_cells:any"]["level"]);
    assert!(level("2027-07-13") > 1.8 * level("2027-01-12"));
    let simulation = result("simulate period90-malaria.json --donors whole_blood=0 --years 73");
    let flows = &simulation["components"]["red_cells"];
    let ratio = number(&flows["short_by_month"][6]) / number(&flows["short_by_month"][2]);
    assert!((ratio - 2.0).abs() < 0.2, "{ratio}");
    assert!((number(&flows["demand"]) - 900.0).abs() < 20.0);
}

#[test]
fn a_date_needs_its_whole_year() {
    let line = "morning cheap-purchase.json --shelves empty-shelf.txt --date 15-03-27";
    assert_eq!(run_in(&fixtures(), line).status.code(), Some(2));
}

#[test]
#[cfg(unix)]
fn today_is_the_date_where_the_computer_is() {
    let date_in = |zone: &str| {
        let output = std::process::Command::new(env!("CARGO_BIN_EXE_hemoplan"))
            .args("morning small-150-donors.json --shelves empty-shelf.txt --json".split(' '))
            .env("TZ", zone)
            .current_dir(fixtures())
            .output();
        let list: Value = serde_json::from_slice(&output.unwrap().stdout).unwrap();
        list["date"].as_str().unwrap().to_owned()
    };
    // These zones are 26 hours apart, so they never share a date.
    assert!(date_in("WEST+12") < date_in("EAST-14"));
}

#[test]
fn fixed_targets_lose_no_donor_to_rounding() {
    assert_eq!(
        result("simulate small-100-units.json --rule targets")["donors"],
        100.0
    );
}

#[test]
fn both_rules_spend_a_budget_where_it_meets_most_need() {
    for flags in [
        "--rule targets",
        "--rule top-up",
        "--donors whole_blood=4000",
    ] {
        let simulation = result(&format!("simulate budget-and-purchase.json {flags}"));
        // 300,000 pays for 3,000 donors, which is three quarters of the need, or for 1,200 purchases.
        assert!(number(&simulation["spending"]) <= 300_000.0, "{flags}");
        assert!(
            (number(&simulation["need_met"]) - 0.75).abs() < 0.005,
            "{flags}"
        );
        assert_eq!(simulation["targets_lowered"], flags.contains("4000"));
    }
    let [targets, top_up] = ["targets", "top-up"].map(|rule| {
        result(&format!(
            "simulate budget-overcollects-platelets.json --rule {rule}"
        ))
    });
    assert!(number(&top_up["need_met"]) > number(&targets["need_met"]));
    assert!(number(&top_up["cost"]) < number(&targets["cost"]));
}

#[test]
fn a_replay_draws_the_months_that_one_component_lacks() {
    let mut file = "Date,Component,Units issued\n".to_owned();
    for (month, days) in [(1, 31), (2, 28), (3, 31), (4, 30)] {
        for day in 1..=days {
            file += &format!("2026-{month:02}-{day:02},Red cells,12\n");
            if month != 3 {
                file += &format!("2026-{month:02}-{day:02},Platelets,4\n");
            }
        }
    }
    let folder = tempfile::tempdir().unwrap();
    let line = format!(
        "simulate district --cap 7000 --rule targets --warm-up 0 --replay {}",
        written(&folder, "days.csv", &file)
    );
    let replay = result(&line);
    let platelets = &replay["replayed"]["platelets"];
    assert_eq!(
        (&platelets["in_history"], &platelets["missing_days"]),
        (&json!(356.0), &json!(31))
    );
    // The case expects 136 units in a month.
    assert!(
        (70.0..220.0).contains(&(number(&replay["components"]["platelets"]["demand"]) - 356.0))
    );
    assert_eq!(replay["components"]["red_cells"]["demand"], 1_440.0);
    assert!(text(&line).contains("lacks 31 days of Platelets"));
}

#[test]
fn an_uncertain_setback_is_ranked_by_its_estimate_and_simulated_for_longer() {
    let stress = result("stress bogota --cap 163304 --flexibility 0.1 --weeks 6");
    let effects = stress["effects"].as_array().unwrap();
    assert!(effects.is_sorted_by_key(|it| -number(&it["shortage"]["amount"])));
    assert!(effects[0]["change"]["platelets_up"].is_object(), "{stress}");
    let shortage = &effects[0]["shortage"];
    assert!(number(&shortage["margin"]) < 0.5 * number(&shortage["amount"]));
    assert!(number(&effects[0]["years"]) > number(&stress["years"]));
}

#[test]
fn the_examples_keep_o_negative_donors_for_red_cells() {
    for (name, cap) in [
        ("national", 1_340_000),
        ("national", 1_500_000),
        ("district", 5_000),
    ] {
        let plan = &result(&format!("solve {name} --cap {cap}"))["plan"];
        assert_eq!(plan["donors"]["platelet_apheresis"]["O-"], 0, "{name}");
        assert_eq!(plan["donors"]["double_red_cells"]["AB+"], 0, "{name}");
        let mut issues = plan["issues"].as_array().unwrap().iter();
        assert!(
            !issues.any(|it| it["from"] == "red_cells:O-" && it["to"] == "red_cells:AB+"),
            "{name}"
        );
    }
}

#[test]
fn the_county_shares_its_shortage_between_whole_blood_and_red_cells() {
    for flags in ["", "--budget 20000000", "--cap 2500"] {
        let met = &result(&format!("solve county {flags}"))["need_met_by_component"];
        assert!(
            number(&met["red_cells"]) > 0.1 && number(&met["whole_blood"]) > 0.1,
            "{flags}: {met}"
        );
    }
}

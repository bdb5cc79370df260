//! The working year on the command line, against a separate calculation and sums done by hand.
#![cfg(not(target_arch = "wasm32"))]

mod common;

use common::{ROOT, result_in, run_in};
use serde_json::{Value, json};
use std::{fs, path::Path};

const OWN_PLAN: &str = "--donors single_bag=3400,triple_bag=2100 --machines centrifuge=2";

fn fixture(name: &str) -> Value {
    let path = Path::new(ROOT).join("tests/fixtures/year").join(name);
    serde_json::from_slice(&fs::read(path).unwrap()).unwrap()
}

/// The county's case, with some change, as `case.json` in a folder of its own.
struct County(tempfile::TempDir);

impl County {
    fn new(change: impl FnOnce(&mut Value)) -> Self {
        let (folder, mut case) = (tempfile::tempdir().unwrap(), fixture("county.json"));
        change(&mut case);
        fs::write(folder.path().join("case.json"), case.to_string()).unwrap();
        Self(folder)
    }

    fn result(&self, command: &str, flags: &str) -> Value {
        result_in(self.0.path(), &format!("{command} case.json {flags}"))
    }

    /// The exit status, and all that is printed.
    fn said(&self, command: &str, flags: &str) -> (Option<i32>, String) {
        let output = run_in(self.0.path(), &format!("{command} case.json {flags}"));
        let text = String::from_utf8([output.stdout, output.stderr].concat());
        (output.status.code(), text.unwrap())
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }
}

fn number(value: &Value) -> f64 {
    value
        .as_f64()
        .unwrap_or_else(|| panic!("{value} is no number"))
}

fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

fn total(by_id: &Value) -> f64 {
    by_id.as_object().unwrap().values().map(number).sum()
}

#[track_caller]
fn assert_near(ours: &Value, theirs: f64, room: f64) {
    assert!(
        (number(ours) - theirs).abs() <= room,
        "{ours} is not {theirs}"
    );
}

/// Every figure that is expected is there, to the decimals that it is given with.
fn assert_has(ours: &Value, expected: &Value) {
    match expected {
        Value::Object(fields) => fields
            .iter()
            .for_each(|(key, it)| assert_has(&ours[key], it)),
        Value::Number(figure) => {
            let text = figure.to_string();
            let decimals = text.split_once('.').map_or(0, |it| it.1.len());
            assert_near(ours, number(expected), 0.51 / 10_f64.powi(decimals as i32));
        }
        _ => assert_eq!(ours, expected),
    }
}

#[test]
fn supplies_and_overheads_cost_what_highs_finds() {
    let expected = fixture("county.expected.json");
    let few_kits = County::new(|case| case["supplies"][2]["limit"] = json!(4950));
    for (county, name) in [
        (&County::new(|_| {}), "solve"),
        (&few_kits, "solve_with_few_kits"),
    ] {
        let point = county.result("solve", "");
        let cost = number(&expected[name]["cost"]);
        assert_near(&point["cost"], cost, 1e-6 * cost);
        assert_has(&point["need_met"], &expected[name]["need_met"]);
        assert_eq!(point["cost_parts"]["overheads"], 8_970_000.0);
    }
    let shortage = &few_kits.result("solve", "")["plan"]["shortages"][0];
    assert_eq!(shortage["causes"][0], json!({"supply": "test_kits"}));
    let best = &few_kits.result("worth", "")["effects"][0];
    assert_eq!(
        best["change"],
        json!({"more_supply": {"supply": "test_kits", "amount": 495.0}})
    );
    assert_near(&best["donors"]["amount"], 495.0 / 1.1, 1e-3);
}

#[test]
fn the_schedule_agrees_with_a_separate_calculation() {
    let expected = &fixture("county.expected.json")["schedule"];
    let schedule = County::new(|_| {}).result("schedule", OWN_PLAN);
    assert_eq!(list(&schedule["months"]).len(), 12);
    for month in list(&schedule["months"]) {
        let (expected, donors) = (
            &expected["months"][month["month"].as_str().unwrap()],
            total(&month["donors"]),
        );
        assert_near(&expected["donors"], donors, 2.0);
        assert_has(&month["need"], &expected["need"]);
        assert_eq!(number(&month["people"]), (donors / 0.85 - 1e-9).ceil());
        assert_eq!(
            month["lean"],
            month["month"] == "2027-08" || month["month"] == "2027-12"
        );
    }
    let sum = |method: &str| {
        list(&schedule["months"])
            .iter()
            .map(|it| number(&it["donors"][method]))
            .sum::<f64>()
    };
    assert_eq!([sum("single_bag"), sum("triple_bag")], [3400.0, 2100.0]);
    assert_has(&schedule["supplies"], &expected["supplies"]);
    assert_has(&schedule["bid"], &expected["bid"]);
    // 3,400 donations at 5,265 and 2,100 at 7,735, the overheads, and a tenth of a centrifuge.
    assert_near(&schedule["spending"], 43_569_500.0, 0.1);
    assert_near(&schedule["cost_per_donation"], 43_569_500.0 / 5500.0, 1e-3);
    let served = 6100.0 - number(&schedule["patients_short"]);
    assert_near(&schedule["cost_per_unit"], 43_569_500.0 / served, 1e-3);
}

#[test]
fn each_order_is_due_on_the_last_day_that_keeps_the_reserve() {
    // One bag a day for 366 days, with 50 in stock and 20 in reserve, leaves 336 to buy: 34 packs.
    let county = County::new(|case| {
        case["calendar"] = json!({"donors_by_weekday": [1, 1, 1, 1, 1, 1, 1]});
        case["supplies"][0] = json!({"id": "single_bags", "price": 1, "pack": 10, "in_stock": 50, "lead_days": 60, "reserve_days": 20, "deliveries": 3});
    });
    let bags = |date| {
        county.result(
            "schedule",
            &format!("--donors single_bag=366 --date {date}"),
        )["supplies"]["single_bags"]
            .take()
    };
    let order = |order_by, due, quantity: f64| json!({"order_by": order_by, "due": due, "quantity": quantity, "late": false, "days_at_risk": 0});
    let in_time = bags("2027-06-01");
    assert_eq!(in_time["runs_out"], "2027-08-20");
    let orders = [
        order("2027-06-01", "2027-07-31", 120.0),
        order("2027-09-29", "2027-11-28", 110.0),
        order("2028-01-17", "2028-03-17", 110.0),
    ];
    assert_eq!(in_time["orders"], json!(orders));
    // An order of 1 July comes on 30 August, ten days after the stock has run out.
    let late = &bags("2027-07-01")["orders"];
    assert_has(&late[0], &json!({"late": true, "days_at_risk": 10}));
    assert_eq!(late[1], orders[1]);
}

#[test]
fn under_a_limit_the_reserve_gives_way() {
    let kits = |limit: u32| {
        let county = County::new(|case| case["supplies"][2]["limit"] = json!(limit));
        county.result("schedule", OWN_PLAN)["supplies"]["test_kits"]["to_buy"].take()
    };
    // 1,300 are in stock and 6,050 are used, so it takes 50 packs of 96.
    assert_eq!(
        [kits(6050), kits(6300), kits(9000)],
        [4800.0, 4992.0, 5568.0]
    );
}

#[test]
fn each_budget_of_the_funding_curve_is_what_solve_gives() {
    let county = County::new(|case| case["overheads"][0]["cost"] = json!(60_000_000));
    let schedule = county.result("schedule", "");
    let funding = list(&schedule["funding"]);
    assert!(funding[0]["need_met"].is_null() && funding[0]["patients_short"].is_null());
    for (step, share) in funding.iter().zip([0.6, 0.7, 0.8, 0.9, 1.0, 1.1]).skip(1) {
        assert_near(&step["budget"], share * number(&schedule["spending"]), 1.0);
        let point = county.result("solve", &format!("--budget {}", step["budget"]));
        assert_near(&step["need_met"], number(&point["need_met"]), 2e-3);
    }
}

#[test]
fn a_bid_that_passes_the_budget_says_so() {
    let county = County::new(|case| case["supplies"][0]["in_stock"] = json!(0));
    let schedule = county.result("schedule", "--budget 40000000");
    assert!(number(&schedule["spending"]) <= 4e7 && number(&schedule["bid"]["total"]) > 4e7);
    assert!(
        county
            .said("schedule", "--budget 40000000")
            .1
            .contains("more than the budget")
    );
    assert!(
        !county
            .said("schedule", "--budget 90000000")
            .1
            .contains("more than the budget")
    );
}

#[test]
fn tracking_agrees_with_a_separate_calculation() {
    let county = County::new(|_| {});
    let tracking = county.result("track", "");
    assert_has(&tracking, &fixture("county.expected.json")["track"]);
    assert_eq!(tracking["on_course"], false);
    assert_near(
        &tracking["at_this_pace"]["donors"],
        (5500.0 - 1328.09) * 0.83277,
        0.1,
    );
    assert!(
        number(&tracking["at_this_pace"]["need_met"]) < number(&tracking["rest"]["need_met"]) - 0.1
    );
    let said = county.said("track", "").1;
    assert!(
        said.starts_with("The year is behind, as you have had 83% of the planned donors"),
        "{said}"
    );
    assert!(
        said.lines()
            .next()
            .unwrap()
            .contains("donors a month instead of 386"),
        "{said}"
    );
}

/// The causes for concern once so many months have gone exactly to plan, but for a change.
fn concerns_after(months: usize, change: impl Fn(usize, &mut Value)) -> Vec<String> {
    let plan = &fixture("county.expected.json")["schedule"]["months"];
    let actual = |(index, (month, planned)): (usize, (&String, &Value))| {
        let mut actual =
            json!({"month": month, "donors": planned["donors"], "issued": planned["need"]});
        change(index, &mut actual);
        actual
    };
    let actuals = plan
        .as_object()
        .unwrap()
        .iter()
        .take(months)
        .enumerate()
        .map(actual);
    let tracking = County::new(|case| case["actuals"] = actuals.collect()).result("track", "");
    assert_eq!(
        tracking["on_course"],
        list(&tracking["concerns"]).is_empty()
    );
    assert_eq!(tracking["rest"].is_null(), months == 12);
    let name = |it: &Value| {
        it.as_str().map_or_else(
            || it.as_object().unwrap().keys().cloned().collect(),
            str::to_owned,
        )
    };
    list(&tracking["concerns"]).iter().map(name).collect()
}

#[test]
fn a_bad_quarter_never_reads_as_good_news() {
    let scale = |figure: &mut Value, factor: f64| *figure = json!(number(figure) * factor);
    assert_eq!(concerns_after(3, |_, _| {}), [""; 0]);
    assert_eq!(concerns_after(12, |_, _| {}), [""; 0]);
    let masked =
        |index, it: &mut Value| scale(&mut it["donors"], if index < 6 { 1.1 } else { 0.8 });
    assert_eq!(concerns_after(9, masked), ["recent_fall"]);
    assert_eq!(
        concerns_after(3, |_, it| scale(&mut it["issued"]["red_cells"], 0.6)),
        ["low_issues"]
    );
    assert_eq!(
        concerns_after(3, |_, it| scale(&mut it["issued"]["red_cells"], 1.3)),
        ["high_demand"]
    );
    assert_eq!(
        concerns_after(3, |_, it| it["spent"] = json!(5_000_000)),
        ["overspent"]
    );
    assert_eq!(
        concerns_after(3, |_, it| it["donors"] = Value::Null),
        ["donors_unknown"]
    );
    let without = |_, it: &mut Value| {
        it["unmet"] = json!({"whole_blood": number(&it["issued"]["whole_blood"]) / 2.0});
        scale(&mut it["issued"]["whole_blood"], 0.5);
    };
    assert_eq!(concerns_after(3, without), ["unmet"]);
}

#[test]
fn the_rest_keeps_what_is_left_of_the_budget_and_of_each_supply() {
    let rest =
        |change: fn(&mut Value), flags| County::new(change).result("track", flags)["rest"].take();
    // 1,106 donors have used 1,216.6 of the 4,950 kits.
    let donors = &rest(|case| case["supplies"][2]["limit"] = json!(4950), "")["donors"];
    assert_near(donors, (4950.0 - 1216.6) / 1.1, 1e-3);
    // July cost 9 million. August and September count as planned, and 92 days of the centrifuge are gone.
    let left = 4e7
        - 9e6
        - (42_900_000.0 - 455_000.0) * (341.7 + 488.1) / 5500.0
        - 455_000.0 * 92.0 / 366.0;
    let spending = &rest(
        |case| case["actuals"][0]["spent"] = json!(9e6),
        "--budget 40000000",
    )["spending"];
    assert_near(spending, left, 1e-3 * left);
    let spent = County::new(|case| case["actuals"][0]["spent"] = json!(39e6));
    assert!(
        spent
            .said("track", "--budget 40000000")
            .1
            .contains("pays for no donors")
    );
}

#[test]
fn later_edits_do_not_move_an_adopted_plan() {
    let county = County::new(|case| case["actuals"][0]["spent"] = json!(3e6));
    county.result(
        "schedule",
        &format!("{OWN_PLAN} --budget 90000000 --adopt --out case.json"),
    );
    let mut case: Value = serde_json::from_str(&county.read("case.json")).unwrap();
    assert!(case["budget"].is_null());
    assert_eq!(case["adopted"]["calendar"], case["calendar"]);
    let before = county.result("track", "");
    case["calendar"]["seasons"] = json!([]);
    case["components"][0]["demand"] = json!(9000);
    case["machines"][0]["owned"] = json!(3);
    let after = County::new(|it| *it = case).result("track", "");
    for key in ["so_far", "outlook", "months"] {
        assert_eq!(after[key], before[key]);
    }
    assert_near(
        &after["rest"]["need_met"],
        number(&before["rest"]["need_met"]),
        1e-6,
    );
}

#[test]
fn a_case_with_a_year_comes_back_from_a_workbook() {
    let county = County::new(|_| {});
    county.result("schedule", "--adopt --out case.json");
    county.result("convert", "--out case.xlsx");
    result_in(county.0.path(), "convert case.xlsx --out back.json");
    assert_eq!(county.read("back.json"), county.read("case.json"));
}

#[test]
fn the_order_dates_are_a_calendar_in_which_names_stay_text() {
    let name = "Kits; é, \\ and a name that is long enough to be folded twice over, é\nEND:VEVENT";
    let county = County::new(|case| case["supplies"][2]["name"] = json!(name));
    let schedule = county.result("schedule", &format!("{OWN_PLAN} --out orders.ics"));
    let calendar = county.read("orders.ics");
    assert!(
        calendar
            .split("\r\n")
            .all(|line| line.len() <= 75 && !line.contains('\n'))
    );
    let calendar = calendar.replace("\r\n ", "");
    assert_eq!(calendar.matches("\r\nEND:VEVENT").count(), 8);
    assert!(calendar.contains("Kits\\; é\\, \\\\ and"));
    for order in list(&schedule["supplies"]["test_kits"]["orders"]) {
        let date = order["order_by"].as_str().unwrap().replace('-', "");
        assert!(calendar.contains(&format!("DTSTART;VALUE=DATE:{date}\r\n")));
    }
}

#[test]
fn the_simulation_paces_a_supply_and_pays_the_overheads() {
    let county = County::new(|case| case["supplies"][2]["limit"] = json!(4400));
    for rule in ["targets", "top-up"] {
        let simulation = county.result("simulate", &format!("--rule {rule} --years 20"));
        assert!(
            (3980.0..=4000.0).contains(&number(&simulation["donors"]).round()),
            "{simulation}"
        );
        assert_eq!(simulation["cost_parts"]["overheads"], 8_970_000.0);
        // The period ends in June, which would have no blood at all if the kits were used as they came.
        let june = number(&simulation["components"]["whole_blood"]["short_by_month"][5]);
        assert!(june < 0.75 * 364.0, "{rule}: {june}");
        let within = county.result(
            "simulate",
            &format!("--rule {rule} --years 20 --budget 25000000"),
        );
        assert!(
            (24e6..=25e6).contains(&number(&within["spending"])),
            "{within}"
        );
    }
}

#[test]
fn bad_input_is_named_where_it_is() {
    let refused = |change: fn(&mut Value), line: &str, words: [&str; 2]| {
        let (command, flags) = line.split_once(' ').unwrap_or((line, ""));
        let (status, said) = County::new(change).said(command, flags);
        assert!(
            status == Some(2) && words.iter().all(|it| said.contains(it)),
            "{line}: {said}"
        );
    };
    refused(
        |it| it["actuals"][1]["month"] = json!("2028-07"),
        "track",
        ["actuals[1].month", "2028-06"],
    );
    refused(
        |it| it["actuals"][2]["month"] = json!("2027-07"),
        "track",
        ["actuals[2].month", "twice"],
    );
    refused(
        |it| it["actuals"][0]["issued"]["plasma"] = json!(1),
        "track",
        ["actuals[0].issued.plasma", ""],
    );
    refused(
        |it| it["starts"] = json!("July"),
        "schedule",
        ["starts", "2027-07"],
    );
    refused(
        |it| it["deferral"] = json!(1),
        "schedule",
        ["deferral", "100%"],
    );
    refused(
        |it| it["adopted"] = Value::Null,
        "track",
        ["adopted", "no adopted plan"],
    );
    refused(
        |it| _ = it["methods"].as_array_mut().unwrap().pop(),
        "track",
        ["adopted.donors.triple_bag", "Put it back"],
    );
    refused(
        |_| {},
        "schedule --budget 8000000",
        ["--budget", "8,970,000"],
    );
    refused(
        |it| it["supplies"][2]["limit"] = json!(99),
        "schedule --donors single_bag=900",
        ["--donors", "test_kits"],
    );
    refused(
        |it| {
            it["overheads"] = (0..61)
                .map(|id| json!({"id": id.to_string(), "cost": 1}))
                .collect()
        },
        "check",
        ["overheads", "60"],
    );
    let unused = County::new(|it| it["methods"][0]["uses"] = json!({})).result("check", "");
    assert!(
        list(&unused["warnings"])
            .iter()
            .any(|it| it["place"] == "supplies[0]"),
        "{unused}"
    );
}

/// The case's actual figures once a sheet has been read into an empty list of them.
fn read_from(sheet: &[u8]) -> Result<Value, String> {
    let county = County::new(|case| case["actuals"] = json!([]));
    fs::write(county.0.path().join("sheet.csv"), sheet).unwrap();
    match county.said("track", "--actuals sheet.csv --out out.json") {
        (Some(0), _) => {
            Ok(serde_json::from_str::<Value>(&county.read("out.json")).unwrap()["actuals"].take())
        }
        (_, said) => Err(said),
    }
}

#[test]
fn a_sheet_of_months_reads_the_same_in_any_layout_and_language() {
    let clean =
        read_from(&fs::read(Path::new(ROOT).join("tests/fixtures/year/quarter.csv")).unwrap())
            .unwrap();
    let september = json!({"month": "2027-09", "donors": 414, "issued": {"whole_blood": 212, "red_cells": 143}, "expired": {"platelets": 7}});
    assert_eq!(
        (&clean[2], &clean[1]["spent"]),
        (&september, &json!(2_250_000.5))
    );
    for sheet in [
        "Informe mensual\n\nMes;Donantes;Gasto;Sangre total entregada;Sangre total no entregada;Glóbulos rojos entregados;Plaquetas vencidas;Observaciones\n\
         jul 2027;1.412;3.100.000;251;40;131;4;\nago 2027;280;2.250.000,5;190;151;120;0;cierre total\nsep 2027;414;-;212;;143;7;\nTotal;2.106;5.350.000,5;653;191;394;11;",
        "\tJuly\tAugust\tSeptember\tOctober\nDonations\t1,412\t280\t414\nTarget donors\t498\t342\t488\t478\nRunning costs\t3,100,000\t2,250,000.50\n\
         Whole blood issued\t251\t190\t212\nWhole blood not supplied\t40\t151\nRed cells\t131\t120\t143\nPlatelets expired\t4\t0\t7",
        "Mois,Produit,Distribués,Manquants,Périmés,Donneurs,Dépenses\n01/07/2027,Sang total,251,40,,1412,3100000\n01/07/2027,Globules rouges,131\n01/07/2027,Plaquettes,,,4\n\
         31/08/2027,Sang total,190,151,,280,2250000.5\n31/08/2027,Globules rouges,120\n31/08/2027,Plaquettes,,,0\n\
         2027-09,Sang total,212,,,414\n2027-09,Globules rouges,143\n2027-09,Plaquettes,,,7\n2027-09,Total,355,,7",
    ] {
        assert_eq!(read_from(sheet.as_bytes()).as_ref(), Ok(&clean), "{sheet}");
    }
}

#[test]
fn a_sheet_that_cannot_be_read_whole_names_its_cell() {
    for (sheet, words) in [
        ("Month,Donors\n2027-07,400\n2028-07,400", ["3", "2028-06"]),
        ("Month,Donors\n2027-07,400\n2027-07,410", ["3", "twice"]),
        ("Month,Donors\n2027-07,400\n2027-08,many", ["3", "many"]),
        ("Month,Donors\n2027-07,-400", ["2", "−400"]),
        ("Month,Donors,Biscuits\n2027-07,400,9", ["1", "Biscuits"]),
        (
            "Month,Donors,Issued\n2027-07,400,9",
            ["2", "which of your components"],
        ),
        ("Name,Age\nA,4", ["No months", "2027-07"]),
    ] {
        let said = read_from(sheet.as_bytes()).unwrap_err();
        assert!(words.iter().all(|it| said.contains(it)), "{sheet}: {said}");
    }
}

#[test]
fn a_history_of_the_period_fills_its_months_and_leaves_the_demand() {
    let county = County::new(|case| case["actuals"] = json!([{"month": "2027-07", "donors": 400}]));
    let history =
        "Month,Component,Units\n2027-07,Red cells,150\n2027-08,Red cells,120\n2027-09,Red cells,90";
    fs::write(county.0.path().join("issued.csv"), history).unwrap();
    let after = |flags: &str| {
        let (status, said) = county.said("history", &format!("issued.csv --out out.json {flags}"));
        assert_eq!(
            (status, said.contains("your demand stays")),
            (Some(0), flags.is_empty()),
            "{said}"
        );
        serde_json::from_str::<Value>(&county.read("out.json")).unwrap()
    };
    let case = after("");
    assert_eq!(case["components"][1]["demand"], 2000);
    assert_eq!(
        case["actuals"][0],
        json!({"month": "2027-07", "donors": 400, "issued": {"red_cells": 150}})
    );
    assert_eq!(case["actuals"][2]["issued"]["red_cells"], 90);
    let case = after("--as-demand");
    assert_near(&case["components"][1]["demand"], 360.0 * 365.0 / 92.0, 15.0);
    assert_eq!(list(&case["actuals"]).len(), 1);
}

#[test]
fn a_budget_that_pays_only_the_overheads_has_a_plan_with_no_donors() {
    let example = fs::read(Path::new(ROOT).join("examples/county.json")).unwrap();
    let county = County::new(|case| {
        *case = serde_json::from_slice(&example).unwrap();
        case["actuals"][0]["spent"] = json!(40e6);
    });
    assert_near(
        &county.result("solve", "--budget 6000000")["donors"],
        0.0,
        1e-3,
    );
    assert_near(
        &county.result("track", "--budget 40000000")["rest"]["donors"],
        0.0,
        1e-3,
    );
}

//! The calendar, top-up's choices, and what is refused.

use super::*;
use crate::{
    case::examples,
    days::{CallLimit, CallList, Date, Issued, Replay, StockLine},
};

fn call_list(setup: &Setup, date: Date, stock: Vec<StockLine>) -> CallList {
    let tuning = Some(Tuning::neutral(setup));
    answer(setup, (1, 1), async move |study| {
        study.call_list(date, &stock, tuning).await
    })
    .unwrap()
}

fn with_empty_shelves(setup: &Setup, date: Date) -> CallList {
    call_list(setup, date, Vec::new())
}

#[test]
fn seasons_and_weekdays_move_demand_about_and_change_no_total() {
    let mut file = single(100.0, 1, 4);
    file["calendar"]["demand_by_weekday"] = json!([3, 1, 1, 1, 1, 1, 0]);
    file["calendar"]["seasons"] =
        json!([{"from": "12-01", "to": "01-31", "demand": {"platelets": 2}}]);
    // With no donors, what is short is the demand.
    let simulated = simulate(&setup(&case(&file), 0.0, &[]), &targets(json!({}), 70));
    let flows = simulated.components["platelets"];
    assert_near(flows.demand, 36_500.0, 80.0);
    assert_near(
        flows.short_by_weekday[0] / flows.short_by_weekday[3],
        3.0,
        0.03,
    );
    assert_eq!(flows.short_by_weekday[6], 0.0);
    for month in [0, 11] {
        assert_near(
            flows.short_by_month[month] / flows.short_by_month[6],
            2.0,
            0.02,
        );
    }
}

#[test]
fn a_period_that_is_not_a_year_is_simulated_over_its_own_days() {
    let mut file = single(2.0, 1, 4);
    file["period_days"] = json!(30);
    let simulated = simulate(
        &setup(&case(&file), 900.0, &[]),
        &targets(json!({"bag": 800}), 200),
    );
    assert_eq!((simulated.days, simulated.years), (30, 200));
    assert_near(simulated.donors, 800.0, 1e-9);
    assert_near(simulated.components["platelets"].demand, 730.0, 8.0);
}

#[test]
fn top_up_is_as_good_as_the_best_fixed_level() {
    let setup = setup(&case(&single(8.0, 1, 4)), 1e5, &[]);
    let tuned = simulate(&setup, &SimulationOptions::default()).cost;
    for level in (20..40).step_by(2) {
        let mut options = SimulationOptions::default();
        options.stock.insert("platelets".into(), level.into());
        let fixed = simulate(&setup, &options).cost;
        assert!(tuned < 1.005 * fixed, "{tuned} against {fixed} at {level}");
    }
}

#[test]
fn top_up_keeps_a_budget_and_spends_it() {
    let mut setup = setup(&case(&single(8.0, 1, 4)), 1e5, &[]);
    setup.budget = Some(200_000.0);
    let simulated = simulate(&setup, &SimulationOptions::default());
    assert!(
        (199_000.0..=200_000.0).contains(&simulated.spending),
        "{}",
        simulated.spending
    );
    // The money pays for 2,000 of the 2,920 units needed, and next to none should expire.
    assert_near(simulated.need_met, 2_000.0 / 2_920.0, 0.01);
}

#[test]
fn a_dear_purchase_gets_only_the_money_that_donors_cannot_use() {
    let mut file = single(8.0, 1, 4);
    file["components"][0]["purchase"] = json!({"price": 500, "limit": 2_000});
    // With 2,000 donors, the 50,000 that is left pays for 100 units.
    for (cap, bought) in [(1e5, 0.0), (2_000.0, 100.0)] {
        let mut setup = setup(&case(&file), cap, &[]);
        setup.budget = Some(250_000.0);
        let simulated = simulate(&setup, &SimulationOptions::default());
        assert!(simulated.spending <= 250_000.0, "{}", simulated.spending);
        assert_near(simulated.components["platelets"].bought, bought, 2.0);
    }
}

#[test]
fn a_machine_with_time_for_less_than_a_donor_a_day_is_still_used() {
    // It has time for 100 donors a year, and the cap is 100 under the mean demand.
    let setup = setup(&examples::load("classroom").unwrap(), 900.0, &[1]);
    let simulated = simulate(&setup, &SimulationOptions::default());
    assert!(
        simulated.donors_by_method["double_red_cells"] > 50.0,
        "{:?}",
        simulated.donors_by_method
    );
}

#[test]
fn a_centre_that_is_always_short_is_told_to_call_only_the_days_share() {
    let setup = setup(&case(&single(20.0, 1, 4)), 3_650.0, &[]);
    let list = with_empty_shelves(&setup, Date::new(2027, 3, 16).unwrap());
    assert_eq!(
        (list.donors["bag"]["O+"], list.limit),
        (10, Some(CallLimit::Share))
    );
}

#[test]
fn a_year_of_lists_gives_a_small_centre_all_its_donors_or_all_its_money() {
    for (cap, budget, expected) in [
        (150.0, None, 150),
        (450.0, None, 450),
        (5_000.0, Some(12_000.0), 120),
    ] {
        let mut file = single(3.0, 1, 35);
        file["calendar"]["donors_by_weekday"] = json!([1, 1, 1, 1, 1, 1, 0]);
        let mut setup = setup(&case(&file), cap, &[]);
        setup.budget = budget;
        let list = |day| with_empty_shelves(&setup, Date::new(2027, 1, 1).unwrap().after(day));
        assert_eq!(
            (0..365)
                .map(|day| list(day).donors["bag"]["O+"])
                .sum::<u64>(),
            expected
        );
    }
}

#[test]
fn improving_drops_idle_machines_and_buys_those_that_are_lacking() {
    let mut file = single(8.0, 1, 4);
    file["machines"] = json!([{"id": "press", "cost": 20_000, "minutes": 1_500}]);
    file["methods"][0]["minutes"] = json!({"press": 1});
    let options = SimulationOptions {
        improve: true,
        ..SimulationOptions::default()
    };
    for start in [1, 12] {
        let simulated = simulate(&setup(&case(&file), 1e5, &[start]), &options);
        assert_eq!(simulated.machines["press"], 3);
        assert!(simulated.cost < simulated.before_improving.unwrap().cost);
    }
}

#[test]
fn the_morning_list_follows_the_shelves_and_the_calendar() {
    let setup = setup(&case(&fixture("district")), 7_000.0, &[1, 1]);
    let list = |date, platelets: f64, days_left| {
        let platelets = |product| StockLine {
            product,
            units: platelets,
            days_left: Some(days_left),
        };
        let plenty = |product| StockLine {
            product,
            units: 500.0,
            days_left: None,
        };
        let is_brief = |product: usize| setup.terms(product).is_short_lived();
        let products = 0..setup.instance.products.len();
        let held = products.map(|it| {
            if is_brief(it) {
                platelets(it)
            } else {
                plenty(it)
            }
        });
        call_list(&setup, Date::parse(date).unwrap(), held.collect())
    };
    let donors = |list: &CallList| list.donors.values().flat_map(|it| it.values()).sum::<u64>();
    let (tuesday, friday, sunday) = ("2027-03-16", "2027-03-19", "2027-03-21");
    assert_eq!(donors(&list(friday, 60.0, 4)), 0);
    let expiring = list(friday, 60.0, 0);
    assert!(expiring.needs["platelets:+"].expiring > 50.0 && donors(&expiring) > 0);
    assert_eq!(expiring.donors["single_bag"].values().sum::<u64>(), 0);
    let level = |date| list(date, 0.0, 0).needs["platelets:+"].level;
    assert!(
        level(friday) > level(tuesday),
        "Friday must look past the weekend"
    );
    assert!(!list(sunday, 0.0, 0).is_open && donors(&list(sunday, 0.0, 0)) == 0);
}

#[test]
fn over_the_weeks_the_morning_lists_call_each_group_by_its_share() {
    let setup = setup(&case(&fixture("district")), 7_000.0, &[1, 1]);
    let mut called = vec![0.0; setup.instance.groups.len()];
    for day in 0..140 {
        let list = with_empty_shelves(&setup, Date::new(2027, 1, 11).unwrap().after(day));
        for groups in list.donors.values() {
            (called.iter_mut().zip(groups.values()))
                .for_each(|(sum, &donors)| *sum += donors as f64);
        }
    }
    for (group, &donors) in setup.instance.groups.iter().zip(&called) {
        let due = group.share * called.iter().sum::<f64>();
        assert_near(donors, due, 3.0 * due.sqrt());
        assert!(donors > 0.0, "{}", group.name);
    }
}

#[test]
fn a_replay_keeps_the_blood_types_that_it_is_given() {
    let setup = setup(&examples::load("district").unwrap(), 0.0, &[1, 0]);
    let first = Date::parse("2024-02-27").unwrap();
    let issued = [(0, "O-", 5.0), (1, "A", 7.0), (4, "", 2.0)].map(|(day, group, units)| Issued {
        component: 1,
        date: first.after(day),
        group: group.to_owned(),
        units,
    });
    let replay = Replay::new(&setup.instance, &issued, 1).unwrap();
    let labels = |index: usize| {
        Vec::from_iter(
            replay.series[index]
                .products
                .iter()
                .map(|&it| setup.instance.label(it)),
        )
    };
    assert_eq!(labels(0), ["red_cells:O-"]);
    assert_eq!(labels(1), ["red_cells:A+", "red_cells:A-"]);
    assert_eq!((labels(2).len(), replay.blank_days), (8, 2));
    let options = SimulationOptions {
        replay: Some(replay),
        ..targets(json!({}), 1)
    };
    let simulated = simulate(&setup, &options);
    assert_eq!(
        (simulated.days, simulated.components["red_cells"].short),
        (4, 9.0)
    );
    assert_eq!(
        simulated.components["red_cells"].short_by_month[1..3],
        [7.0, 2.0]
    );
}

#[test]
fn an_impossible_calendar_is_refused_by_name() {
    let season = |from: &str| json!([{"from": from, "to": "03-01"}]);
    for (key, value, path, code) in [
        (
            "donors_by_weekday",
            json!([0, 0, 0, 0, 0, 0, 0]),
            "",
            "case.never_open",
        ),
        ("demand_by_weekday", json!([1, 1]), "", "case.week"),
        ("surge", json!(0.5), "", "case.at_least"),
        ("seasons", season("02-30"), "[0].from", "case.date"),
        ("seasons", season("20-07"), "[0].from", "case.date"),
    ] {
        let mut file = fixture("single");
        file["calendar"][key] = value;
        let problem = &Instance::new(&case(&file)).unwrap_err()[0];
        assert_eq!(problem.path().unwrap(), format!("calendar.{key}{path}"));
        assert_eq!(problem.code(), code);
    }
    let late = &Instance::new(&case(&single(1.0, 5, 4))).unwrap_err()[0];
    assert_eq!(late.path(), Some("components[0].release_days"));
    let mut file = fixture("single");
    file["calendar"]["seasons"] = json!([{"from": "01-01", "to": "12-31", "donors": 0}]);
    let refusal = simulate_on(
        1,
        &setup(&case(&file), 10.0, &[]),
        &SimulationOptions::default(),
    );
    assert_eq!(
        refusal.unwrap_err().problems()[0].code(),
        "days.refused.closed"
    );
}

#[cfg(feature = "workbook")]
#[test]
fn a_calendar_comes_back_from_a_workbook_in_every_language() {
    use crate::{
        files,
        text::{Catalogue, Language},
    };
    let case = case(&fixture("district"));
    for words in Language::ALL.map(Catalogue::embedded) {
        let workbook = files::write_workbook(&case, &[], &words).unwrap();
        assert_eq!(files::read_case(&workbook), Ok(case.clone()));
    }
}

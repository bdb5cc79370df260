//! Checks that fitting recovers the calendar from which the days were drawn.

use super::*;
use crate::{
    case::examples,
    days::{
        Date, FittedCalendar, Issued, Monthly,
        day_weights::DayWeights,
        demand::Demand,
        draws::{poisson, uniform},
    },
};
use rand_pcg::Pcg32;

const WEEK: [f64; 7] = [1.4, 1.2, 1.1, 1.1, 1.2, 0.6, 0.4];

fn draw_days(daily_demand: f64, cv: f64, persistence: f64, days: usize) -> Vec<Issued> {
    let mut file = single(daily_demand, 1, 4);
    file["components"][0]["daily_cv"] = json!(cv);
    file["calendar"]["persistence"] = json!(persistence);
    file["calendar"]["demand_by_weekday"] = json!(WEEK);
    let (setup, first) = (
        setup(&case(&file), 0.0, &[]),
        Date::new(2019, 3, 6).unwrap(),
    );
    let weights = DayWeights::dated(&setup, first, days);
    let mut demand = Demand::new(&setup, Pcg32::new(4, 4));
    let day = |day| {
        let mut units = [0.0];
        demand.draw(&weights, day, &mut units);
        Issued {
            component: 0,
            date: first.after(day),
            group: String::new(),
            units: units[0],
        }
    };
    (0..days).map(day).collect()
}

/// Draws Poisson monthly totals for some years. `rate` gives the daily mean in a year and month.
fn months(years: i32, seed: u64, rate: impl Fn(f64, u32) -> f64) -> Vec<Monthly> {
    let mut random = Pcg32::new(seed, 5);
    let month = |(year, month): (i32, u32)| {
        let days = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month as usize - 1];
        let units = poisson(
            f64::from(days) * rate(year.into(), month),
            uniform(&mut random),
        );
        Monthly {
            component: 1,
            year: 2021 + year,
            month,
            units,
        }
    };
    (0..years)
        .flat_map(|year| (1..=12).map(move |it| (year, it)))
        .map(month)
        .collect()
}

#[test]
fn the_week_the_swings_and_their_persistence_come_back() {
    for (cv, persistence) in [(0.25, 0.8), (0.4, 0.3)] {
        let fitted_calendar = FittedCalendar::new(1, &draw_days(30.0, cv, persistence, 3_650), &[]);
        for (found, right) in fitted_calendar.weekdays.unwrap().into_iter().zip(WEEK) {
            assert_near(found, right, 0.05);
        }
        assert_near(fitted_calendar.daily_cv[0].1, cv, 0.025);
        assert_near(fitted_calendar.persistence.unwrap(), persistence, 0.06);
    }
}

#[test]
fn chance_alone_is_no_swing_and_neither_is_a_gap_in_the_file() {
    let mut issued = draw_days(30.0, 0.0, 0.8, 700);
    issued.drain(200..245);
    let fitted_calendar = FittedCalendar::new(1, &issued, &[]);
    assert!(
        fitted_calendar.daily_cv[0].1 < 0.07 && fitted_calendar.persistence.is_none(),
        "{fitted_calendar:?}"
    );
    // A register has no row for a day without issues.
    let mut sparse = draw_days(1.0, 0.0, 0.8, 3_000);
    sparse.retain(|it| it.units > 0.0);
    assert_near(
        FittedCalendar::new(1, &sparse, &[]).weekdays.unwrap()[6],
        WEEK[6],
        0.08,
    );
    let few = FittedCalendar::new(1, &issued[..40], &[]);
    assert_eq!((few.weekdays, few.too_few), (None, vec![0]));
}

#[test]
fn a_season_is_found_across_new_year_and_replaces_the_assumed_one() {
    let rate = |year: f64, month| {
        40.0 * (1.0 + 0.1 * year) * if (3..=10).contains(&month) { 1.0 } else { 1.4 }
    };
    let fitted_calendar = FittedCalendar::new(4, &[], &months(3, 1, rate));
    let mut case = examples::load("district").unwrap();
    for _ in 0..2 {
        fitted_calendar.apply(&mut case, &|_| "Busy".into());
    }
    let mut seasons = case.calendar.seasons.iter();
    let own = Vec::from_iter(
        seasons
            .clone()
            .filter(|it| it.demand.contains_key("red_cells")),
    );
    assert_eq!(
        (own.len(), &*own[0].from, &*own[0].to),
        (1, "11-01", "02-29")
    );
    assert_near(own[0].demand["red_cells"], 1.4, 0.05);
    assert!(
        seasons
            .clone()
            .any(|it| it.demand.contains_key("whole_blood"))
    );
    assert!(seasons.any(|it| it.donors < 1.0));
    assert!(
        FittedCalendar::new(4, &[], &months(3, 1, rate)[..23])
            .seasons
            .is_empty()
    );
}

#[test]
fn growth_and_chance_make_no_season() {
    let rates: [fn(f64, u32) -> f64; 4] = [
        |_, _| 2.0,
        |year, _| 300.0 * 1.4_f64.powf(year),
        |year, month| 300.0 * 1.4_f64.powf(year + f64::from(month) / 12.0),
        |_, month| {
            9e4 / [
                31.0, 28.0, 31.0, 30.0, 31.0, 30.0, 31.0, 31.0, 30.0, 31.0, 30.0, 31.0,
            ][month as usize - 1]
        },
    ];
    for rate in rates {
        let is_fooled = |&seed: &u64| {
            !FittedCalendar::new(2, &[], &months(2, seed, rate))
                .seasons
                .is_empty()
        };
        assert!((0..100).filter(is_fooled).count() <= 3);
    }
}

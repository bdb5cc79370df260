//! Which months count, and how they become demand and its range.

use super::*;
use crate::{
    case::{Amount, Uncertainty},
    files::table::dates,
};
use serde_json::Value;

#[test]
fn each_sample_file_gives_its_expected_figures() {
    let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/history");
    let bytes = |name: &str| std::fs::read(folder.join(name)).unwrap();
    let all: Value = serde_json::from_slice(&bytes("expected.json")).unwrap();
    let files = all
        .as_object()
        .unwrap()
        .iter()
        .filter(|(_, expected)| expected.is_object());
    assert_eq!(files.clone().count(), 5);
    for (name, expected) in files {
        let answers = Vec::from_iter(
            expected["component"]
                .as_str()
                .map(|id| (Topic::Component, id)),
        );
        let reading = read_with(bytes(name), &answers);
        assert_eq!(
            reading.problems.is_empty(),
            expected["warns"].is_null(),
            "{name}: {}",
            complaints(&reading)
        );
        let mut case = bogota();
        reading.apply(&mut case);
        for (component, before) in case.components.iter().zip(bogota().components) {
            match (&component.demand, &expected["demand"][&component.id]) {
                (demand, Value::Null) => assert_eq!(*demand, before.demand),
                (Amount::Total(total), units) => {
                    assert!((total - units.as_f64().unwrap()).abs() < 0.01, "{name}")
                }
                (Amount::ByType(types), units) => {
                    assert!(
                        types
                            .iter()
                            .all(|(key, own)| (own - units[key].as_f64().unwrap()).abs() < 0.01),
                        "{name}"
                    );
                }
            }
            let ends = &expected["range"][&component.id];
            let ends = ends[0].as_f64().zip(ends[1].as_f64());
            let range = ends.map(|(low, high)| Uncertainty::Triangular { low, high });
            assert_eq!(
                component.uncertainty,
                range.or(before.uncertainty),
                "{name}"
            );
        }
    }
}

#[test]
fn missing_months_are_scaled_up_and_named() {
    let rows = |row: fn(usize) -> &'static str| {
        monthly(|month, name| format!("{name} 2025,{}\n", row(month)))
    };
    let long_gap = daily(2025, |month, day| {
        if month == 5 && day > 9 {
            String::new()
        } else {
            format!("2025-{month}-{day},1\n")
        }
    });
    for (file, expected, month) in [
        (
            format!(
                "Month,Units\n{}",
                rows(|month| if month == 5 { "n/a" } else { "100" })
            ),
            "red_cells 1200",
            "May 2025",
        ),
        (
            format!(
                "Month,Units\n{}",
                rows(|month| if month > 9 { "0" } else { "100" })
            ),
            "red_cells 1200",
            "October 2025",
        ),
        (
            format!(
                "Month,RBC,FFP\n{}",
                rows(|month| if month == 12 { "100," } else { "100,5" })
            ),
            "red_cells 1200; plasma 60",
            "December 2025",
        ),
        (
            format!(
                "Month,O+,AB-\n{}",
                rows(|month| if month == 5 { ",1" } else { "100," })
            ),
            "red_cells O+=1200 AB-=1",
            "May 2025",
        ),
        // (365 − 31) × 12 / 11
        (
            format!("Date,Units\n{long_gap}"),
            "red_cells 364",
            "May 2025",
        ),
    ] {
        let reading = read(&file);
        assert_eq!(demand(&reading), expected, "{file:.80}");
        assert!(
            complaints(&reading).contains(month),
            "{}",
            complaints(&reading)
        );
    }
}

#[test]
fn a_month_that_ends_on_a_weekend_is_complete_and_a_cut_one_is_not() {
    // 2023 began and ended on a Sunday, and had 260 weekdays.
    let is_weekday = |month, day| {
        let since_sunday = dates::day_number(2023, month, day) - dates::day_number(2023, 1, 1);
        (1..=5).contains(&(since_sunday % 7))
    };
    let rows = daily(2023, |month, day| {
        if is_weekday(month, day) {
            format!("2023-{month}-{day},1\n")
        } else {
            String::new()
        }
    });
    let files = [
        ("weekdays", format!("Date,Units\n{rows}")),
        (
            "cut at both ends",
            format!("Date,Units\n2022-12-30,9\n{rows}2024-01-01,9\n2024-01-02,9\n"),
        ),
    ];
    assert_all_give(&files, "red_cells 260");
}

#[test]
fn a_rare_component_in_a_register_is_not_scaled_up() {
    let rows = daily(2025, |month, day| format!("2025-{month}-{day},RBC\n"));
    assert_all_give(
        &[("one unit", format!("Date,Product\n{rows}2025-03-04,Cryo\n"))],
        "red_cells 365; cryo 1",
    );
}

#[test]
fn the_range_comes_from_complete_calendar_years_alone() {
    let year = |year, units| monthly(|month, _| format!("{year}-{month},{units}\n"));
    let three = format!(
        "Month,Units\n2021-12,1\n{}{}{}2025-01,500\n",
        year(2022, 100),
        year(2023, 120),
        year(2024, 120)
    );
    let update = read(three).updates.remove(0);
    assert_eq!(
        (update.total, update.range),
        (11.0 * 120.0 + 500.0, Some((0.95, 1.2)))
    );
    assert_eq!(update.series.iter().filter(|bar| bar.counted).count(), 12);
    assert_eq!(
        read(format!("Month,Units\n{}{}", year(2023, 1), year(2024, 2))).updates[0].range,
        None
    );
}

#[test]
fn demand_is_scaled_to_the_period_and_split_by_the_donor_shares() {
    let mut case = bogota();
    case.period_days = 73.0;
    case.donor_groups = [("O+".into(), 6.0), ("O-".into(), 2.0), ("A+".into(), 2.0)].into();
    case.assumed = vec![
        "components.plasma.demand.O".into(),
        "components.plasma.uncertainty.low".into(),
    ];
    let file = b"Product,Group,2025\nRBC,O,400\nRBC,B,50\nPLT,O,200\nPLT,A-,50\nFFP,Rh+,400";
    let reading = read_history(file, ReadingOptions::new(&case, &Answers::new())).unwrap();
    assert_eq!(
        demand(&reading),
        "red_cells O+=60 B+=8 O-=20 B-=2; plasma O=60 A=20; platelets +=30 -=20"
    );
    reading.apply(&mut case);
    assert_eq!(case.assumed, ["components.plasma.uncertainty.low"]);
}

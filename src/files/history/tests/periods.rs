//! Periods, calendars, what totals prove, and the sample files of `tests/fixtures/sheets/`.

use super::{kinds::*, *};
use crate::files::own_days;
use serde_json::Value;

const ALL: &str = "red_cells 1500";
const MESES: &str =
    "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre";

fn mes(month: usize) -> &'static str {
    MESES.split(' ').nth(month - 1).unwrap()
}

fn assert_read(expected: &str, files: &[String]) {
    let check = |file: &String| {
        let reading = answered(file, "");
        let (found, said) = (demand(&reading), complaints(&reading));
        (found != expected).then(|| format!("{file:.150}\n    {found} {said:.400}\n"))
    };
    let failures: String = files.iter().filter_map(check).collect();
    assert!(failures.is_empty(), "expected {expected}\n{failures}");
}

#[test]
fn each_sample_history_gives_its_demand_at_once_or_after_the_question_that_names_its_pitfall() {
    let bytes = |name: &str| {
        std::fs::read(format!(
            "{}/tests/fixtures/sheets/{name}",
            env!("CARGO_MANIFEST_DIR")
        ))
        .unwrap()
    };
    let all: Value = serde_json::from_slice(&bytes("expected.json")).unwrap();
    let files = Vec::from_iter(
        all.as_object()
            .unwrap()
            .iter()
            .filter(|own| own.1["command"][0] == "history"),
    );
    assert_eq!(files.len(), 11);
    let case = examples::load("district").unwrap();
    for (name, expected) in files {
        let read = |answers: &Answers| {
            read_history(&bytes(name), ReadingOptions::new(&case, answers)).unwrap()
        };
        let answer = match name.as_str() {
            "column-of-zeros.csv" => Some(("column:Type", "ignore")),
            "midnights-in-utc.csv" => Some(("date:2024-12-31T23:00:00Z", "next-day")),
            "last-month-cut-short.csv" => Some(("date:2026-03", "ignore")),
            _ => None,
        };
        if answer.is_some() {
            let open = read(&Answers::new());
            assert!(
                open.updates.is_empty()
                    && complaints(&open).contains(expected["names"][0].as_str().unwrap()),
                "{name}: {}",
                complaints(&open)
            );
        }
        let reading = read(
            &answer
                .iter()
                .map(|own| (topic(own.0), own.1.into()))
                .collect(),
        );
        let found = reading
            .updates
            .iter()
            .map(|own| (own.component.clone(), Value::from(own.total.round() as u64)));
        assert_eq!(
            Value::from_iter(found),
            expected["demand"],
            "{name}: {}",
            complaints(&reading)
        );
        assert!(
            reading.updates.iter().all(|own| own.by_type.is_empty()),
            "{name}"
        );
    }
}

#[test]
fn a_period_may_be_written_by_its_ends() {
    let quarters = |heading: &str, periods: [&str; 4]| {
        let rows = periods
            .iter()
            .zip([300, 350, 400, 450])
            .map(|(period, units)| format!("{period};{units}\n"));
        format!("{heading};RBC\n{}", String::from_iter(rows))
    };
    assert_read(
        ALL,
        &[
            quarters(
                "Periodo",
                [
                    "01/01/2025 - 31/03/2025",
                    "01/04/2025 - 30/06/2025",
                    "01/07/2025 - 30/09/2025",
                    "01/10/2025 - 31/12/2025",
                ],
            ),
            quarters(
                "Dates",
                [
                    "4/1/24 to 6/30/24",
                    "7/1/24 to 9/30/24",
                    "10/1/24 to 12/31/24",
                    "1/1/25 to 3/31/25",
                ],
            ),
            quarters(
                "Periodo",
                [
                    "Del 1 de enero al 31 de marzo de 2025",
                    "1 abr – 30 jun 2025",
                    "julio a septiembre 2025",
                    "2025-10-01/2025-12-31",
                ],
            ),
            quarters(
                "Quarter",
                [
                    "Feb-Apr 2024",
                    "May 1 - July 31, 2024",
                    "Aug 2024 to Oct 2024",
                    "Nov-Jan 2025",
                ],
            ),
            quarters(
                "Desde;Hasta",
                [
                    "01/01/2025;31/03/2025",
                    "01/04/2025;30/06/2025",
                    "01/07/2025;30/09/2025",
                    "01/10/2025;31/12/2025",
                ],
            ),
            "Product,Jan-Jun 2025,Jul-Dec 2025,Jan-Dec 2025\nRBC,700,800,1500".into(),
            "Period,RBC\n1 July 2023 - 30 June 2024,900\n1 July 2024 - 30 June 2025,1500".into(),
            format!(
                "Period,RBC\n{}",
                monthly(|month, name| format!(
                    "1-{} {name} 2025,{}\n",
                    days_in(2025, month as u8),
                    UNITS[month - 1]
                ))
            ),
        ],
    );
    let weeks = answered(
        "Period,RBC\n6 Jan - 12 Jan 2025,30\n13 Jan - 19 Jan 2025,31",
        "",
    );
    assert!(weeks.updates.is_empty() && complaints(&weeks).contains("6 Jan - 12 Jan 2025"));
}

#[test]
fn decades_of_months_have_no_mistyped_year() {
    let years = |headings: &str, date: fn(usize, usize) -> String| {
        let year = |year| {
            monthly(|month, _| {
                format!("{};{}\n", date(year, month), UNITS[month - 1] + 2025 - year)
            })
        };
        format!(
            "{headings};RBC\n{}",
            String::from_iter((2000..=2025).map(year))
        )
    };
    assert_read(
        ALL,
        &[
            years("Año;Mes", |year, month| format!("{year};{}", mes(month))),
            years("Mes", |year, month| {
                format!("{}-{:02}", &mes(month)[..3], year % 100)
            }),
            years("Fecha", |year, month| {
                format!("01/{month:02}/{:02}", year % 100)
            }),
            years("Month", |year, month| format!("{month}/{year}")),
        ],
    );
}

#[test]
fn totals_prove_that_a_blank_is_zero() {
    let cryo = |month: usize| if month.is_multiple_of(4) { 10 } else { 0 };
    let mark = |month, mark: &str| if cryo(month) > 0 { "10" } else { mark }.to_owned();
    let across = |cell: &dyn Fn(usize) -> String| monthly(|month, _| format!(";{}", cell(month)));
    let total = |month| (UNITS[month - 1] + cryo(month)).to_string();
    let down = |row: &dyn Fn(usize) -> String| monthly(|month, _| row(month) + "\n");
    assert_read(
        "red_cells 1500; cryo 30",
        &[
            format!(
                "Mes;Total;Crio;Hematíes\n{}",
                down(&|month| format!(
                    "{} 2025;{};{};{}",
                    mes(month),
                    total(month),
                    mark(month, ""),
                    UNITS[month - 1]
                ))
            ),
            format!(
                "Producto{}\nCGR{}\nCrio{}\nSuma{}",
                across(&|month| format!("2025-{month:02}")),
                across(&|month| UNITS[month - 1].to_string()),
                across(&|month| mark(month, "–")),
                across(&total)
            ),
            format!(
                "Month,Product,Units\n{}",
                down(&|month| format!(
                    "2025-{month:02},RBC,{}\n2025-{month:02},Cryo,{}\n2025-{month:02},Total,{}",
                    UNITS[month - 1],
                    mark(month, "-"),
                    total(month)
                ))
            ),
        ],
    );
    // A figure that is marked as not available is missing, whatever a formula makes of it.
    let unknown = months("Month,RBC,Cryo,Total", |date, units| match date.as_str() {
        "2025-05" => format!("{date},{units},n/a,{units}"),
        _ => format!("{date},{units},10,{}", units + 10),
    });
    assert_read("red_cells 1500; cryo 120", &[unknown]);
}

#[test]
fn totals_prove_that_a_figure_below_zero_is_a_return() {
    let with_rows = |headings, out: &str, back: &str| {
        months(headings, |date, units| {
            format!("{date};{out}{}\n{date};{back}-9", units + 9)
        })
    };
    assert_read(
        ALL,
        &[
            with_rows("Mes;Tipo de movimiento;Hematíes", "Salida;", "Devolución;") + "Total;;1.500",
            with_rows("Month;Transaction;RBC", "Issued;", "Sent back;") + "Net total;;1500",
            with_rows("Month;RBC", "", "") + "Total;1500",
            with_rows("Month;Movement;RBC", "Issued;", "Returned;").replace("-9", "(9)")
                + "Total;;1500",
            with_rows("Month;RBC", "", "").replace("-9", "9-") + "Total;1500",
            months("Month,RBC issued,RBC returned,RBC net", |date, units| {
                format!("{date},{},-7,{units}", units + 7)
            }),
        ],
    );
    let unproved = with_rows("Month;RBC", "", "") + "Total;1608";
    let ledger = months("Month,RBC", |date, units| {
        format!("{date},{}\n{date},-{units}", units + 1)
    }) + "Total,12";
    for file in [unproved, ledger] {
        let reading = answered(&file, "");
        assert!(
            reading.updates.is_empty() && !complaints(&reading).is_empty(),
            "{file:.60}"
        );
    }
}

#[test]
fn shares_empty_columns_and_zeros_add_nothing() {
    let plain = months("Mes;Hematíes", |date, units| format!("{date};{units}"));
    let zero_first = |headings| {
        months(headings, |date, units| {
            format!("{date};{};20;10", units - 30)
        })
    };
    assert_read(
        ALL,
        &[
            format!("{plain}Total;1.500\nPeso relativo;100,0 %"),
            format!("{plain}% del total;100,0"),
            months("RBC,Month", |date, units| format!("{units},{date}")) + "1500,Total\n100%,Share",
            format!("{plain}Total;1500\nParticipación;1"),
        ],
    );
    assert_read(
        "red_cells 730",
        &[
            bags("Cantidad;Fecha;Nº de bolsa;Componente", |number, date| {
                format!(";{date};{};CGR", 250_000 + number)
            }),
            bags("Date,Donation no.,Product,Units issued", |number, date| {
                format!("{date},W{number},RBC,-")
            }),
        ],
    );
    assert_asked(&[
        (
            bags("Date,Product,Qty", |_, date| format!("{date},RBC,")),
            "“Qty”",
            "column:Qty=ignore",
            "red_cells 730",
        ),
        (
            months("Mes;Grupo;CGR", |date, units| format!("{date};0;{units}")),
            "“Grupo”",
            "column:Grupo=ignore",
            ALL,
        ),
        (
            months("Month,Rh,RBC", |date, units| format!("{date},0,{units}")),
            "“Rh”",
            "column:Rh=ignore",
            ALL,
        ),
    ]);
    for headings in [
        "Mes;0;A;B",
        "Month;0;Group A;Group B",
        "Month;0 units;A units;B units",
    ] {
        assert_eq!(
            demand(&answered(zero_first(headings), "component=plasma")),
            "plasma O=1140 A=240 B=120"
        );
    }
}

#[test]
fn an_unfinished_month_a_midnight_in_utc_and_a_leap_are_questions() {
    let year = months("Mes;CGR;Notas", |date, units| format!("{date};{units};"));
    let ends = monthly(|month, _| {
        format!(
            "{}/{month}/2025;{}\n",
            days_in(2025, month as u8),
            UNITS[month - 1]
        )
    });
    let in_utc = daily(2025, |month, day| {
        format!(
            "{day:02}/{month:02}/2025 {}:00 UTC;2\n",
            22 + usize::from(month < 4)
        )
    });
    let cut = "date:2026-01=ignore";
    assert_asked(&[
        (
            format!("Salidas hasta el 12 de enero de 2026\n{year}2026-01;40"),
            "12 de enero",
            cut,
            ALL,
        ),
        (
            format!("{year}2026-01;40\nData as of 1/12/2026"),
            "1/12/2026",
            cut,
            ALL,
        ),
        (
            format!("{year}2026-01;40\n* Enero: datos parciales"),
            "parciales",
            cut,
            ALL,
        ),
        (
            format!("Fecha;CGR\n{ends}13/1/2026;40"),
            "13/1/2026",
            cut,
            ALL,
        ),
        (
            "Issues to 30 June 2026\nYear,RBC\n2025,1500\n2026,1200".into(),
            "30 June",
            "date:2026=ignore",
            ALL,
        ),
        (
            format!("Fecha;CGR\n31/12/2024 23:00 UTC;2\n{in_utc}"),
            "UTC",
            "date:31/12/2024 23:00 UTC=next-day",
            "red_cells 730",
        ),
        (
            "Year,RBC\n2022,68\n2023,1480\n2024,1490\n2025,1500".into(),
            "Should 2022",
            "date:2022=ignore",
            ALL,
        ),
    ]);
    assert_read(
        ALL,
        &[format!(
            "Del 1 de enero de 2025 al 31 de diciembre de 2025\n{year}\nImpreso el 05/01/2026"
        )],
    );
    let without = answered(
        "Year,RBC\n2022,68\n2023,1480\n2024,1490\n2025,1500",
        "date:2022=ignore",
    );
    assert_eq!(without.updates[0].range, Some((0.95, 1.05)));
}

#[test]
fn months_of_another_calendar_propose_no_seasons() {
    let file = |headings: &str, first: usize, names: &str| {
        let names = Vec::from_iter(names.split(' '));
        let year = |year| {
            monthly(|month, _| {
                format!(
                    "{year};{};{}\n",
                    names[month - 1],
                    if month > 10 { 250 } else { 100 }
                )
            })
        };
        format!(
            "{headings};CGR\n{}",
            String::from_iter((first..first + 3).map(year))
        )
    };
    let has_seasons = |file: &str| {
        let (reading, mut case) = (answered(file, ""), bogota());
        assert_eq!(
            demand(&reading),
            ALL,
            "{file:.60}: {}",
            complaints(&reading)
        );
        let before = case.calendar.clone();
        own_days::learn(&reading.updates, &case, true).apply(&mut case, &|_| "Busy".into());
        case.calendar != before
    };
    let (numbers, nepali) = (
        "1 2 3 4 5 6 7 8 9 10 11 12",
        "Baisakh Jestha Asar Shrawan Bhadra Asoj Kartik Mangsir Poush Magh Falgun Chaitra",
    );
    assert!(has_seasons(&file("Año;Mes", 2023, MESES)));
    for file in [
        file("Año;Mes", 2079, nepali),
        file("Year;Month", 2079, numbers),
        file("Year (E.C.);Month", 2015, numbers),
    ] {
        assert!(!has_seasons(&file), "{file:.60}");
    }
    let hijri = answered(file("Year;Month", 1444, numbers), "");
    assert!(
        hijri.updates.is_empty() && complaints(&hijri).contains("Gregorian"),
        "{}",
        complaints(&hijri)
    );
}

#[test]
fn a_heading_may_be_any_plain_sentence() {
    let file = |heading| {
        months(&format!("Mes;{heading}"), |date, units| {
            format!("{date};{units}")
        })
    };
    assert_read(
        ALL,
        &[
            "Red cell units which the bank handed over to hospitals this month",
            "During the month, how many units of red cells were issued?",
            "Indique el número de concentrados de hematíes transfundidos en el periodo",
            "Total number of red cell concentrates that left the blood bank for patients",
            "Nº de unidades de glóbulos rojos enviadas a otros hospitales",
            "Blood bank issues of red cells to the wards over the month",
        ]
        .map(file),
    );
}

#[test]
fn a_survey_asks_once_and_begins_with_its_likeliest_heading() {
    let headings = String::from_iter((0..200).map(|at| format!(",Kysymys {at}x")));
    let figures = String::from_iter((0..200).map(|at| format!(",{}", 1000 + 7 * at)));
    let file = format!("Year{headings},Luovutettu plasma\n2025{figures},77");
    let open = answered(&file, "");
    assert_eq!(
        Vec::from_iter(open.questions().map(|own| own.topic.key())),
        ["label:Luovutettu plasma"]
    );
    assert_eq!(
        demand(&answered(&file, "label:Luovutettu plasma=plasma")),
        "plasma 77"
    );
}

//! The pitfalls of real registers, in words that the vocabulary lacks and in other layouts.

use super::*;

/// They add up to 1,500.
pub const UNITS: [usize; 12] = [120, 131, 109, 142, 118, 125, 137, 111, 129, 133, 116, 129];

/// Some rows for each month of 2025, given its date and units.
pub fn months(headings: &str, rows: impl Fn(String, usize) -> String) -> String {
    let rows = monthly(|month, _| rows(format!("2025-{month:02}"), UNITS[month - 1]) + "\n");
    format!("{headings}\n{rows}")
}

/// A row for each of two bags a day, given its number and date.
pub fn bags(headings: &str, row: impl Fn(usize, String) -> String) -> String {
    let number = std::cell::Cell::new(0);
    let rows = daily(2025, |month, day| {
        let first = number.replace(number.get() + 2);
        let row = |own| row(own, format!("2025-{month:02}-{day:02}")) + "\n";
        row(first + 1) + &row(first + 2)
    });
    format!("{headings}\n{rows}")
}

/// Checks that each file raises a question with the given words, and gives the demand once answered.
pub fn assert_asked(files: &[(String, &str, &str, &str)]) {
    for (file, named, answers, expected) in files {
        let open = answered(file, "");
        assert!(open.updates.is_empty(), "{file:.80}: {}", demand(&open));
        assert!(
            complaints(&open).contains(named),
            "{file:.80}: {}",
            complaints(&open)
        );
        let settled = answered(file, answers);
        assert_eq!(
            demand(&settled),
            *expected,
            "{file:.80}: {}",
            complaints(&settled)
        );
    }
}

#[test]
fn out_is_not_october() {
    assert_asked(&[
        (
            "Year,In,Out\n2025,9,7".into(),
            "“Out”",
            "label:Out=plasma",
            "plasma 7",
        ),
        (
            "Year,Flow,RBC\n2025,IN,9\n2025,OUT,7".into(),
            "“OUT”",
            "label:OUT=units",
            "red_cells 7",
        ),
    ]);
}

#[test]
fn what_is_not_accounted_for_is_a_question() {
    let (all, half) = ("red_cells 1500", "red_cells 365");
    let second = months("Month,RBC", |date, units| format!("{date},{}", units / 3));
    let first = months("Month,RBC", |date, units| format!("{date},{units}"));
    assert_asked(&[
        (
            months("Month,Suunta,RBC", |date, units| {
                format!("{date},S,200\n{date},U,{units}")
            }),
            "“Suunta”",
            "label:U=units",
            all,
        ),
        (
            months("Month,Kod,RBC", |date, units| {
                format!("{date},1,200\n{date},2,{units}")
            }),
            "“Kod”",
            "label:1=ignore",
            all,
        ),
        (
            months("Month,Ward,RBC", |date, units| {
                format!("{date},,{units}\n{date},siitä lapset,9")
            }),
            "“Ward”",
            "column:Ward=exclude",
            all,
        ),
        (
            months("Month,Pyydetty,Supplied", |date, units| {
                format!("{date},{units},90")
            }),
            "“Pyydetty”",
            "label:Pyydetty=red_cells",
            all,
        ),
        (
            format!("Annettu\n{first}\nVarasto\n{second}"),
            "“Varasto”",
            "label:Annettu=units",
            all,
        ),
        (
            format!("{first}\n{second}"),
            "16-27",
            "rows:16-27=ignore",
            all,
        ),
        (
            bags("Date,Product,Peruttu", |number, date| {
                format!("{date},RBC,{}", ["x", ""][number % 2])
            }),
            "“Peruttu”",
            "column:Peruttu=exclude",
            half,
        ),
        (
            bags("Date,Product,Status", |number, date| {
                format!("{date},RBC,{}", ["Issued", ""][number % 2])
            }),
            "nothing under “Status”",
            "label:Status: ()=ignore",
            half,
        ),
        (
            bags("Date,Product,Qty", |_, date| format!("{date},RBC,2 pussia")),
            "“pussia”",
            "label:pussia=units",
            "red_cells 1460",
        ),
        (
            "(tuhansina)\nProduct,2024,2025\nRBC,150,160".into(),
            "“(tuhansina)”",
            "scale=1000",
            "red_cells 160000",
        ),
        (
            "Year,RBC (thousands),Cryo\n2025,160.5,600".into(),
            "thousands",
            "scale=1000",
            "red_cells 160500; cryo 600",
        ),
    ]);
}

#[test]
fn the_numbers_raise_questions_in_any_language() {
    let all = "red_cells 1500";
    let sum = std::cell::Cell::new(0);
    let running = months("Month,RBC", |date, units| {
        format!("{date},{}", sum.replace(sum.get() + units) + units)
    });
    let plain = months("Month,RBC", |date, units| format!("{date},{units}"));
    let register = bags("Pussi,Date,Product", |number, date| {
        format!("P{number},{date},RBC")
    });
    let unnumbered = bags("Date,Product,Group", |number, date| {
        format!("{date},RBC,{}", ["O+", "A+"][number % 2])
    });
    let overlapping =
        |file: &str| file.to_owned() + &Vec::from_iter(file.lines().skip(601)).join("\n");
    assert_asked(&[
        (running, "cumulative", "running=yes", all),
        (
            plain.replace("2025-12", "2024-12"),
            "2024-12",
            "date:2024-12=2025-12",
            all,
        ),
        (
            plain.replace("2025-03,", "2025-03,90\n2025-03,"),
            "Rows 4 and 5",
            "repeats=last",
            all,
        ),
        // (1,500 − 125) × 12 / 11
        (
            plain.replace(",125", ",7777"),
            "7777",
            "figure:7777=missing",
            all,
        ),
        (
            plain.replace(",125", ",-99"),
            "-99",
            "figure:-99=missing",
            all,
        ),
        (
            overlapping(&register),
            "“P601”",
            "repeats=last",
            "red_cells 730",
        ),
        (
            overlapping(&unnumbered),
            "duplicate",
            "repeats=last",
            "red_cells O+=365 A+=365",
        ),
        (
            bags("Date,Product,Menge", |number, date| {
                format!("{date},RBC,{}", 250 + number % 3 * 50)
            }),
            "millilitres",
            "column:Menge=ignore",
            "red_cells 730",
        ),
        (
            "Region,Product,2025\nSuomi,RBC,1110\nEtelä,RBC,700\nLappi,RBC,410".into(),
            "“Suomi”",
            "label:Suomi=ignore",
            "red_cells 1110",
        ),
        (
            "Year,RBC,RBC O neg\n2025,900,60".into(),
            "a part of it",
            "label:RBC O neg=ignore",
            "red_cells 900",
        ),
        (
            "Year,RBC\n2025,2000000".into(),
            "many times",
            "scale=1",
            "red_cells 2000000",
        ),
    ]);
}

#[test]
fn what_has_one_answer_is_not_asked() {
    let finnish = "tammi helmi maalis huhti touko kesä heinä elo syys loka marras joulu";
    let finnish: Vec<_> = finnish.split(' ').collect();
    let by_month = |row: &dyn Fn(usize) -> String| {
        monthly(|month, _| format!("{},{}\n", row(month), UNITS[month - 1]))
    };
    let thai = |text: String| text.replace('2', "๒").replace('5', "๕").replace('1', "๑");
    let files = [
        format!(
            "Month,RBC\njoulukuu 2024,7\n{}",
            by_month(&|month| format!("{}kuu 2025", finnish[month - 1]))
        ),
        format!("Date,RBC\n{}", by_month(&|month| format!("{month}/1/2025"))),
        format!(
            "Date,RBC\n{}",
            by_month(&|month| format!("01/{month:02}/2025"))
        ),
        thai(format!(
            "Year,Month,RBC\n{}",
            by_month(&|month| format!("2568,{month}"))
        )),
        format!(
            "Year,Month,RBC\n2024,7,5\n2024,8,5\n{}",
            by_month(&|month| format!("{},{}", 2024 + month / 11, (month + 7) % 12 + 1))
        ),
        months("Month,Site,RBC", |date, units| {
            format!(
                "{date},X,{}\n{date},Y,20\n{date},Kaikki,{units}",
                units - 20
            )
        }),
        months("Month,RBC", |date, units| format!("{date},{units}")) + "Yhteensä,1500",
        months(
            "Month,RBC b/f,RBC made,RBC issued,RBC c/f",
            |date, units| format!("{date},30,140,{units},35"),
        ),
        months(
            "Mois,Nombre de poches de CGR cédées aux hôpitaux du réseau pendant le mois",
            |date, units| format!("{date},{units}"),
        ),
    ];
    for file in files {
        let reading = answered(&file, "");
        assert_eq!(
            demand(&reading),
            "red_cells 1500",
            "{file:.80}: {}",
            complaints(&reading)
        );
    }
    let files = [
        (
            "serial",
            bags("Date,Juokseva,Product", |number, date| {
                format!("{date},{},RBC", number + 500)
            }),
        ),
        (
            "weekday",
            bags("Date,Päivä,Product", |number, date| {
                format!("{date},{},RBC", (number - 1) / 2 % 7)
            }),
        ),
        (
            "time",
            bags("Date,Kello,Product", |number, date| {
                format!("{date},{}.{},RBC", 8 + number % 9, 10 + number % 47)
            }),
        ),
        (
            "wards",
            bags("Date,Osasto,Product", |number, date| {
                format!("{date},{},RBC", ["ICU", "Theatre"][number % 2])
            }),
        ),
    ];
    assert_all_give(&files, "red_cells 730");
}

#[test]
fn weeks_are_refused_by_name() {
    let weeks = |text: fn(usize) -> String| String::from_iter((1..=52).map(text));
    for file in [
        format!(
            "Vuosi,Viikko,RBC\n{}",
            weeks(|week| format!("2025,{week},{}\n", 30 + week % 4))
        ),
        format!(
            "Period,RBC\n{}",
            weeks(|week| format!("2025-W{week:02},30\n"))
        ),
        format!(
            "Product{}\nRBC{}",
            weeks(|week| format!(",{week}")),
            weeks(|_| ",30".into())
        ),
    ] {
        let reading = read(&file);
        assert!(
            reading.updates.is_empty() && complaints(&reading).contains("week numbers"),
            "{file:.60}"
        );
    }
}

#[test]
fn each_pack_of_platelets_is_converted_by_its_own_factor() {
    let file = "Year,Component,Units\n2025,RDP,6000\n2025,SDP,5000\n2025,Pooled platelets,100";
    let answers = "units-per:SDP=6; units-per:Pooled platelets=4.5";
    assert_asked(&[(
        file.into(),
        "“SDP” counts bags",
        answers,
        "platelets 6450; apheresis_platelets 30000",
    )]);
    // The national example counts doses, so there it is the single units that need a factor.
    let national = examples::load("national").unwrap();
    let answers = Answers::from([(topic("units-per:RDP"), "0.2".into())]);
    let reading = read_history(file.as_bytes(), ReadingOptions::new(&national, &answers)).unwrap();
    assert_eq!(demand(&reading), "platelets 1300; apheresis_platelets 5000");
}

#[test]
fn pools_of_cryoprecipitate_are_asked_about_and_its_bags_are_single_units() {
    for (file, label, answer) in [
        (
            "Year,Component,Units\n2025,Cryo bags,6000\n2025,Pooled cryo,100",
            "Pooled cryo",
            "cryo 6500",
        ),
        (
            "Year,Crioprecipitado (pools)\n2025,4000",
            "Crioprecipitado (pools)",
            "cryo 20000",
        ),
        (
            "Year,Component,Pools\n2025,Cryoprecipitate,4000",
            "Pools",
            "cryo 20000",
        ),
    ] {
        let (question, answers) = (
            format!("“{label}” counts bags, pools"),
            format!("units-per:{label}=5"),
        );
        assert_asked(&[(file.into(), &question, &answers, answer)]);
    }
}

#[test]
fn choosing_one_column_of_a_wide_survey_leaves_out_the_rest_and_lists_them() {
    let headings = String::from_iter((0..268).map(|at| format!(",Kysymys {at}x")));
    let figures = String::from_iter((0..268).map(|at| format!(",{}", 1000 + 7 * at)));
    let reading = answered(
        format!("Year{headings}\n2025{figures}"),
        "label:Kysymys 10x=plasma",
    );
    assert_eq!(demand(&reading), "plasma 1070");
    assert!(complaints(&reading).contains("“Kysymys 267x”"));
}

#[test]
fn the_users_word_on_a_row_wins() {
    let file = "Year,Site,RBC\n2025,X,5\n2025,Y,7\n2025,Total,12";
    assert_eq!(demand(&answered(file, "rows:3=ignore")), "red_cells 5");
    assert_eq!(demand(&answered(file, "rows:4=read")), "red_cells 24");
}

#[test]
fn a_code_page_is_told_by_its_words_and_can_be_corrected() {
    let file = encoding_rs::WINDOWS_1251.encode("Год;Эритроциты\n2025;5").0;
    assert_eq!(demand(&answered(&file, "")), "red_cells 5");
    assert!(answered(&file, "encoding=windows-1250").updates.is_empty());
}

#[test]
fn daily_figures_are_kept_by_group() {
    let file = bags("Date,Product,Group", |number, date| {
        format!("{date},RBC,{}", ["O+", "A"][number % 2])
    });
    let days = read(file).updates.remove(0).days;
    let last = days.last().unwrap();
    assert_eq!(
        (days.len(), &*last.date, &*last.group, last.units),
        (730, "2025-12-31", "O+", 1.0)
    );
}

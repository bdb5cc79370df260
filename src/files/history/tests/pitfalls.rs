//! Pitfalls under familiar headings, and harmless columns that look like pitfalls.

use super::{kinds::*, *};

const ALL: &str = "red_cells 1500";

/// Writes two rows a month: the true units labelled `right`, and other units labelled `other`.
fn two_rows(heading: &str, right: &str, other: &str, units: fn(usize) -> usize) -> String {
    months(&format!("Month,{heading},RBC"), |date, own| {
        format!("{date},{right},{own}\n{date},{other},{}", units(own))
    })
}

/// Writes a register in which the bags alternate between two values.
fn marked(heading: &str, values: [&str; 2]) -> String {
    bags(&format!("Date,Bag,Product,{heading}"), |number, date| {
        format!("{date},B{number},RBC,{}", values[number % 2])
    })
}

#[test]
fn rows_that_do_not_divide_a_total_are_not_added() {
    let (more, part) = (|units| units + 30, |units| units / 5);
    let resent = months("Month,Sent by,RBC", |date, units| {
        format!("{date},Ana,{units}")
    });
    let resent = resent.replace("2025-03,", "2025-03,Luis,99\n2025-03,");
    assert_asked(&[
        (
            two_rows("Remarks", "ut", "inn", more),
            "“Remarks”",
            "label:ut=units",
            ALL,
        ),
        (
            two_rows("Sign", "-", "+", more),
            "“Sign”",
            "column:Sign=exclude",
            ALL,
        ),
        (
            two_rows("Way", "To wards", "Into bank", more),
            "“Way”",
            "label:To wards=units",
            ALL,
        ),
        (
            two_rows("Note", "", "bestrålt", part),
            "“Note”",
            "column:Note=exclude",
            ALL,
        ),
        (
            two_rows("Ward", "All", "ICU", part),
            "“ICU, RBC”",
            "totals=totals",
            ALL,
        ),
        (resent, "Rows 4 and 5", "repeats=last", ALL),
    ]);
}

#[test]
fn a_column_of_places_may_also_say_that_a_bag_never_left() {
    let half = "red_cells 365";
    assert_asked(&[
        (
            marked("Issued to", ["ICU", "Not issued"]),
            "“Not issued”",
            "label:ICU=units",
            half,
        ),
        (
            marked("Patient", ["Ana", "Returned to us"]),
            "“Returned",
            "label:Ana=units",
            half,
        ),
        (
            marked("Taken by ward", ["TRUE", "FALSE"]),
            "“FALSE”",
            "label:TRUE=units",
            half,
        ),
    ]);
}

#[test]
fn unknown_words_and_typos_that_would_change_the_demand_are_asked_about() {
    let plain = months("Month,RBC", |date, units| format!("{date},{units}"));
    let slip = months("Month,RBC", |date, units| {
        format!("{date},{}", if date == "2025-07" { 1234 } else { units })
    });
    let small = months("Month,RBC", |date, _| format!("{date},30"));
    let rest = (1500 - UNITS[6]) as f64 * 12.0 / 11.0;
    assert_asked(&[
        (
            marked("Destination", ["ICU", "Incinerator"]),
            "“Incinerator”",
            "label:ICU=units",
            "red_cells 365",
        ),
        (
            format!("bin adet\n{small}"),
            "“bin adet”",
            "scale=1000",
            "red_cells 360000",
        ),
        (
            format!("Actual\n{plain}Begroting\n2026-01,9\n2026-02,9"),
            "“Begroting”",
            "label:Begroting=ignore",
            ALL,
        ),
        (
            format!("{plain}Table 2\n{}", small.replace("Month,RBC\n", "")),
            "Table 2",
            "label:Table 2=ignore",
            ALL,
        ),
        (
            slip,
            "1234",
            "figure:1234=missing",
            &format!("red_cells {rest:.0}"),
        ),
    ]);
    assert_all_give(
        &[("a small hospital", format!("Hospital San José\n{small}"))],
        "red_cells 360",
    );
}

#[test]
fn a_stamp_with_the_same_date_and_months_with_a_point_need_no_answer() {
    let stamped = bags("Date,Bag,Product,Created at", |number, date| {
        format!("{date},B{number},RBC,{date}T18:02:11Z")
    });
    assert_all_give(&[("stamped", stamped)], "red_cells 730");
    let across = |cell: &dyn Fn(usize) -> String| monthly(|month, _| format!(",{}", cell(month)));
    let file = format!(
        "Product{}\nRBC{}",
        across(&|month| format!("{month:02}.2025")),
        across(&|month| UNITS[month - 1].to_string())
    );
    assert_all_give(&[("01.2025", file)], ALL);
}

#[test]
fn platelets_in_a_column_of_bags_are_single_units_with_a_warning_until_their_size_is_given() {
    let file = "Year,Component,Bags\n2025,Red cells,9000\n2025,Platelets,900";
    let (plain, sized) = (answered(file, ""), answered(file, "units-per:Bags=5"));
    assert_eq!(demand(&plain), "red_cells 9000; platelets 900");
    assert!(complaints(&plain).contains("counted as single units"));
    assert_eq!(demand(&sized), "red_cells 9000; platelets 4500");
    assert_eq!(complaints(&sized), "");
}

#[test]
fn volumes_and_repeats_are_told_by_their_numbers() {
    let volumes = bags("Date,Product,Qty", |number, date| {
        format!("{date},RBC,{}", 221 + number * 37 % 97)
    });
    let renumbered = bags("Line,Ref,Date,Product", |number, date| {
        let own = number - usize::from(number % 2 == 0 && (101..=172).contains(&number));
        format!("{number},X{own},{date},RBC")
    });
    let noted = months("Month,RBC", |date, units| format!("{date},{units}"));
    let noted = noted.replace(",125", ",1") + "\nA month with no return has a 1";
    assert_asked(&[
        (volumes, "millilitres", "column:Qty=ignore", "red_cells 730"),
        (renumbered, "“Ref”", "repeats=last", "red_cells 694"),
        (noted, "figure 1 ", "figure:1=missing", ALL),
    ]);
}

#[test]
fn a_second_table_is_a_question_whatever_its_title_and_wherever_that_stands() {
    let table = |headings| months(headings, |date, units| format!("{date},{units}"));
    let (red, plasma) = (table("Month,RBC"), table("Month,FFP"));
    let from_title = format!("Ward usage\n{red}\nWard fridge\n{red}");
    let other = format!("{red}\nHyllyssä\n{plasma}");
    let cornered = "Annettu,2024,2025\nRBC,7,1500\n\nHyllyssä,2024,2025\nRBC,8,9";
    let scaled = "Year,Unit,RBC\n2024,x1000,150\n2025,x1000,160";
    assert_asked(&[
        (from_title, "“Ward fridge”", "label:Ward usage=units", ALL),
        (other, "“Hyllyssä”", "label:Hyllyssä=ignore", ALL),
        (cornered.into(), "“Hyllyssä”", "label:Annettu=units", ALL),
        (
            scaled.into(),
            "“x1000”",
            "column:Unit=ignore; scale=1000",
            "red_cells 160000",
        ),
    ]);
}

#[test]
fn a_sentence_counts_only_if_it_begins_with_units() {
    let file = |heading| format!("Year,{heading}\n2025,1500");
    for heading in [
        "Q7. Units of RBC supplied to all wards and clinics",
        "How many units of RBC did the blood bank issue?",
    ] {
        assert_eq!(demand(&answered(file(heading), "")), ALL, "{heading}");
    }
    for heading in [
        "Cost of the units of RBC issued to hospitals",
        "Number of adverse reactions to units of RBC issued",
        "Units of RBC issued to children under five",
    ] {
        assert_eq!(demand(&answered(file(heading), "")), "", "{heading}");
    }
}

#[test]
fn times_ids_and_months_read_in_further_forms() {
    let beside = |heading, value: fn(usize) -> String| {
        let row = |number, date| format!("{date},{},RBC", value(number));
        (heading, bags(&format!("Date,{heading},Product"), row))
    };
    let files = [
        beside("Waktu", |own| {
            format!("{}{:02}", 7 + own % 13, own * 7 % 60)
        }),
        beside("Time issued", |own| {
            format!("{}.{:02}", 7 + own % 13, own % 60)
        }),
        beside("Rivi", |own| (10 * own).to_string()),
        beside("Sinetti", |own| (1000 + own * 7919 % 9001).to_string()),
        beside("Mihin", |own| {
            ["St Mary", "Hospital 2", "ICU"][own % 3].into()
        }),
    ];
    assert_all_give(&files, "red_cells 730");
    let czech = "leden únor březen duben květen červen červenec srpen září říjen listopad prosinec";
    let named = czech.replace(' ', " 2025,") + " 2025";
    let numbered = monthly(|month, _| format!(",2025{month:02}"));
    let units = monthly(|month, _| format!(",{}", UNITS[month - 1]));
    let files = [
        ("named", format!("Product,{named}\nRBC{units}")),
        ("numbered", format!("Product{numbered}\nRBC{units}")),
    ];
    assert_all_give(&files, ALL);
    let second_undated = marked("Ward", ["ICU", "OT"]).replacen("2025-01-01,B2", "--,B2", 1);
    assert_eq!(demand(&read(second_undated)), "red_cells 729");
}

#[test]
fn a_survey_asks_nothing_more_once_its_figures_are_chosen() {
    let headings = String::from_iter((0..30).map(|at| format!(",Kysymys {at}x")));
    let row = |bank, answer| {
        let figures = String::from_iter((0..30).map(|at| format!(",{}", bank * (700 + at))));
        format!("2025,Bank {bank},{answer},{answer},5,9,8{figures}\n")
    };
    let known = "Year,Bank,Akkreditoitu,Type,Days open,FFP issued,FFP used";
    let file = format!("{known}{headings}\n{}{}", row(1, "kyllä"), row(2, "ei"));
    let reading = answered(file, "label:Kysymys 0x=red_cells");
    assert_eq!(
        demand(&reading),
        "red_cells 2100",
        "{}",
        complaints(&reading)
    );
    assert!(complaints(&reading).contains("“Akkreditoitu”"));
}

#[test]
fn running_totals_with_no_two_months_in_a_row_are_refused_by_name() {
    let file = "Month,Red cells\n2025-01,184\n2025-04,225";
    let reading = answered(file, "running=yes");
    assert!(reading.updates.is_empty());
    assert!(complaints(&reading).contains("Add the missing months"));
}

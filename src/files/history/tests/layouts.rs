//! The same issues, laid out in the many ways that people and programs do.

use super::*;
use rust_xlsxwriter::{ExcelDateTime, Format, Workbook};

#[test]
fn one_series_in_any_layout() {
    // 101 + 102 + … + 112 = 1278.
    let rows = |row: fn(usize, &str, usize) -> String| {
        monthly(|month, name| row(month, name, 100 + month))
    };
    let plain = rows(|month, _, units| format!("2025-{month:02},{units}\n"));
    let named = rows(|_, name, units| format!("{name},{units}\n"));
    let figures = rows(|_, _, units| format!(",{units}"));
    let files = [
        ("plain", format!("Month,Units\n{plain}")),
        ("no headings", plain.clone()),
        ("a row of dashes", format!("Month,Units\n,-\n{plain}")),
        (
            "grouped years",
            format!(
                "Año;Mes;Unidades\n{}",
                rows(|month, _, units| format!("2.025;{month};{units}\n"))
            ),
        ),
        (
            "year to date",
            "Product,2024,2025,2026 YTD\nRBC,1200,1278,90\n".into(),
        ),
        (
            "month.year",
            format!(
                "Monat;Menge\n{}",
                rows(|month, _, units| format!("{month:02}.2025;{units}\n"))
            ),
        ),
        (
            "a column for the year",
            format!(
                "Product{},Year\nRBC{figures},1278\n",
                rows(|_, name, _| format!(",{name}"))
            ),
        ),
        (
            "a title with commas",
            format!("General Hospital,Blood bank,2025\nMonth,Units\n{named}"),
        ),
        ("no year", format!("Month,Issued\n{named}")),
        ("only a total column", format!("Month,Total\n{plain}")),
        (
            "total and mean rows",
            format!("Month,Units\n{plain}Total,1278\nAverage,106.5\n"),
        ),
        (
            "total first",
            format!("Month,Units\nGrand Total,1278\n{plain}"),
        ),
        ("unlabelled total", format!("Month,Units\n{plain},1278\n")),
        (
            "year's total",
            format!("Month,Units\n{plain}Total 2025,1278\n"),
        ),
        (
            "titles and notes",
            format!(
                "St Mary's Hospital\nPrinted:,2026-01-05\nPage,1\n\nMonth,Units\n{plain}\nSource:,Blood bank register\nChecked by the director\n"
            ),
        ),
        (
            "year in the title",
            format!("Issues by the blood bank in 2025,\nMonth,No. of units\n{named}"),
        ),
        (
            "outline",
            format!("Row Labels,Sum of Units\n2025,1278\n{named}Grand Total,1278\n"),
        ),
        (
            "year as a section",
            format!("Month,Units\n2024\nDec,900\n2025\n{named}"),
        ),
        (
            "months across",
            format!(
                "Month{}\nUnits issued{figures}\n",
                rows(|_, name, _| format!(",{name} 2025"))
            ),
        ),
        (
            "years down",
            format!(
                "Year{},Total\n2025{figures},1278\n",
                rows(|_, name, _| format!(",{name}"))
            ),
        ),
        (
            "numbered months across",
            format!(
                "Year{}\n2025{figures}\n",
                rows(|month, _, _| format!(",{month}"))
            ),
        ),
        (
            "years across",
            format!(
                "Month,2024,2025\n{}",
                rows(|_, name, units| format!("{name},7,{units}\n"))
            ),
        ),
        (
            "indexed",
            format!(
                ",year,month,units\n{}",
                rows(|month, _, units| format!("{},2025,{month},{units}.0\n", month - 1))
            ),
        ),
        (
            "numbered",
            format!(
                "S/No,Month,Qty,Remarks\n{}",
                rows(|month, name, units| format!("{month},{name}-25,{units},ok\n"))
            ),
        ),
        (
            "year once",
            format!(
                "Año;Mes;Cantidad\n2025{}",
                rows(|month, _, units| format!(";{month};{units}\n"))
            ),
        ),
        (
            "year last",
            format!(
                "Units,Month,Year\n{}",
                rows(|_, name, units| format!("{units},{name},2025\n"))
            ),
        ),
        (
            "indented",
            format!(
                ",,\n,,Month,Units\n{}",
                rows(|month, _, units| format!(",,2025{month:02},{units}\n"))
            ),
        ),
        (
            "first of month",
            format!(
                "Date,Units\n{}",
                rows(|month, _, units| format!("2025-{month:02}-01 00:00:00,{units}\n"))
            ),
        ),
        (
            "with a share",
            format!(
                "Month,Units,%\n{}",
                rows(|_, name, units| format!("{name},{units},8.3%\n"))
            ),
        ),
        (
            "by hospital",
            format!(
                "Month,Hospital,Units\n{}",
                rows(|_, name, units| format!(
                    "{name},All Saints,100\n{name},North,{}\n{name},All hospitals,{units}\n",
                    units - 100
                ))
            ),
        ),
        (
            "quarters",
            "Quarter,Units\nQ1 2025,306\nQ2 2025,315\nQ3 2025,324\nQ4 2025,333\n".into(),
        ),
        (
            "years",
            "Year,Units\n2023,2024\n2024,1800\n2025,1278\n".into(),
        ),
        ("one year", "Year,Units\n2025,1278\n".into()),
        (
            "year ends",
            "Date,Units\n31/12/2024,900\n31/12/2025,1278\n".into(),
        ),
        (
            "fiscal years",
            "Year,Units\n2023/24,900\n2024/25,\"1,278\"\n".into(),
        ),
    ];
    assert_all_give(&files, "red_cells 1278");
}

#[test]
fn components_in_any_layout() {
    let rows = |row: &str| monthly(|_, name| row.replace('@', &format!("{name} 2025")));
    let files = [
        (
            "long",
            format!(
                "Month,Product,Units\n{}",
                rows("@,RBC,100\n@,FFP,30\n@,Total,130\n")
            ),
        ),
        (
            "unknown headings",
            format!("Maand,Soort,Units\n{}", rows("@,RBC,100\n@,FFP,30\n")),
        ),
        (
            "German",
            format!(
                "Monat\tPräparat\tAnzahl\n{}",
                rows("@\tEK\t100\n@\tGFP\t30\n")
            ),
        ),
        (
            "wide",
            format!(
                "Month,Red cells (units),Fresh frozen plasma (FFP),All\n{}",
                rows("@,100,30,130\n")
            ),
        ),
        (
            "all called totals",
            format!(
                "Month,Total RBC,Total FFP,Total\n{}",
                rows("@,100,30,130\n")
            ),
        ),
        (
            "months across",
            format!(
                "Product{},Total\nRBC{},1200\nFFP{},360\nTotal{},1560\n",
                rows(",@"),
                rows(",100"),
                rows(",30"),
                rows(",130")
            ),
        ),
        (
            "pivot",
            format!(
                "Product,Month,Units\nRBC{}RBC Total,,1200\nFFP{}FFP Total,,360\nGrand Total,,1560\n",
                rows(",@,100\n"),
                rows(",@,30\n")
            ),
        ),
        (
            "outline",
            format!(
                "Row Labels,Sum of Qty\nRBC,1200\n{}FFP,360\n{}Grand Total,1560\n",
                rows("@,100\n"),
                rows("@,30\n")
            ),
        ),
        (
            "sections",
            format!(
                "Month,Units\nRed cells\n{}Total,1200\nPlasma\n{}Total,360\n",
                rows("@,100\n"),
                rows("@,30\n")
            ),
        ),
        (
            "stacked",
            format!(
                "Red cells\nMonth,Units\n{}\nPlasma\nMonth,Units\n{}",
                rows("@,100\n"),
                rows("@,30\n")
            ),
        ),
        (
            "stacked unalike",
            format!(
                "Month,RBC\n{}\nMonth,FFP\n{}",
                rows("@,100\n"),
                rows("@,30\n")
            ),
        ),
        (
            "repeated headings",
            format!(
                "Month,Product,Units\n{}Month,Product,Units\n{}",
                rows("@,RBC,100\n"),
                rows("@,FFP,30\n")
            ),
        ),
        (
            "codes and names",
            format!(
                "Month,Product code,Product,Units\n{}",
                rows("@,E0336,RBC,100\n@,E0701,FFP,30\n")
            ),
        ),
        (
            "years",
            "Component,2024,2025\nRBC,1100,1200\nFFP,400,360\n".into(),
        ),
        (
            "years falling",
            "Component,2025,2024,Change\nRBC,1200,1000,20%\nFFP,360,300,20%\n".into(),
        ),
        (
            "years down",
            "Year,RBC,FFP\n2022,2024,2025\n2024,1100,400\n2025,1200,360\n".into(),
        ),
        (
            "years under components",
            ",RBC,,FFP,\nHospital,2024,2025,2024,2025\nNorth,5,700,5,300\nSouth,5,500,5,60\n"
                .into(),
        ),
        (
            "a year's report",
            "Annual report 2025\nComponent,Units\nRBC,1200\nFFP,360\nTotal,1560\n".into(),
        ),
    ];
    assert_all_give(&files, "red_cells 1200; plasma 360");
}

#[test]
fn groups_in_any_layout() {
    let rows = |row: &str| monthly(|month, _| row.replace('@', &format!("{month:02}/2025")));
    let files = [
        (
            "long",
            format!(
                "Month,Product,Group,Units\n{}",
                rows("@,RBC,O+,50\n@,RBC,A-,5\n@,RBC,all,55\n@,FFP,O+,8\n@,FFP,O-,2\n")
            ),
        ),
        (
            "ABO and Rh apart",
            format!(
                "Month,Product,ABO,Rh,Units\n{}",
                rows("@,RBC,0,+,50\n@,RBC,A,-,5\n@,FFP,O,,10\n")
            ),
        ),
        (
            "groups across",
            format!(
                "Month,Product,O+,O-,A-,Total\n{}",
                rows("@,RBC,50,-,5,55\n,FFP,8,2,,10\n")
            ),
        ),
        (
            "one label",
            format!(
                "Month,Item,Units\n{}",
                rows("@,RBC O pos,50\n@,A Neg PRBC,5\n@,Plasma - O,10\n")
            ),
        ),
        (
            "labels of results",
            format!(
                "month,red_cells:O+,red_cells:A-,plasma:O\n{}",
                rows("@,50,5,10\n")
            ),
        ),
        (
            "two levels",
            format!(
                "Month,Red cells,,,Plasma,Total\n,O+,A-,Total,O,\n{}",
                rows("@,50,5,55,10,65\n")
            ),
        ),
        (
            "three levels",
            format!(
                ",RBC,,FFP\n,O,A,O\nMonth,Pos,Neg,Pos\n{}",
                rows("@,50,5,10\n")
            ),
        ),
        (
            "outline",
            "Row Labels,2025\nRBC,660\nO+,600\nA-,60\nFFP,120\nO+,120\nGrand Total,780\n".into(),
        ),
        (
            "sections",
            "Group,2024,2025\nRBC,,\nO+,1,600\nB+,,\nA-,1,60\nFFP,,\nO,1,120\n".into(),
        ),
        (
            "merged down",
            "Component,Group,2025\nRBC,O+,600\n,A-,60\n,Subtotal,660\nFFP,O,120\n,Subtotal,120\n"
                .into(),
        ),
        (
            "subtotals unlabelled",
            "Component,Group,2025\nRBC,O+,600\nRBC,A-,60\nRBC,,660\nFFP,O,120\n".into(),
        ),
    ];
    assert_all_give(&files, "red_cells O+=600 A-=60; plasma O=120");
}

#[test]
fn a_row_for_each_unit_or_request() {
    let rows = |row: &str| {
        daily(2025, |month, day| {
            let row = row.replace('@', &format!("{day:02}/{month:02}/2025"));
            row.replace('#', &format!("25{month:02}{day:02}"))
        })
    };
    let files = [
        (
            "bare",
            format!(
                "Date,Component,Group\n{}",
                rows("@,RBC,O+\n@,RBC,O+\n@,FFP,A+\n")
            ),
        ),
        ("no headings", rows("@,RBC,O+\n@,RBC,O+\n@,FFP,A+\n")),
        (
            "register",
            format!(
                "Unit No,Date issued,Product,Blood group,Volume (ml),Age,Ward,Patient name\n{}",
                rows(
                    "#1,@ 10:30,RBC,O+,280,31,A,Ana\n#2,@ 2:05 PM,RBC,O+,300,4,B,Bo\n#3,@,FFP,A+,200,60,A,Cy\n"
                )
            ),
        ),
        (
            "unit numbers",
            format!(
                "Unit,Date,Component,Group\n{}",
                rows("#1,@,RBC,O+\n#2,@,RBC,O+\n#3,@,FFP,A+\n")
            ),
        ),
        (
            "several dates",
            format!(
                "Bag,Collected,Issue date,Expiry date,Component,Group\n{}",
                rows(
                    "W#1,01/01/2020,@,01/01/2030,RBC,O+\nW#2,01/01/2020,@,01/01/2030,RBC,O+\nW#3,01/01/2020,@,01/01/2030,FFP,A+\n"
                )
            ),
        ),
        (
            "camel case",
            format!(
                "UnitID,IssueDate,ProductType,BloodGroup,VolumeMl\n{}",
                rows("#1,@,RBC,O+,250\n#2,@,RBC,O+,260\n#3,@,FFP,A+,200\n")
            ),
        ),
        (
            "numbered",
            format!(
                "#,Date,Component,Group\n{}",
                rows("#1,@,RBC,O+\n#2,@,RBC,O+\n#3,@,FFP,A+\n")
            ),
        ),
        (
            "bags in no order",
            format!(
                "Date,Bag,Component,Group\n{}",
                rows("@,9#,RBC,O+\n@,2#,RBC,O+\n@,5#,FFP,A+\n")
            ),
        ),
        (
            "ledger",
            format!(
                "Fecha;Componente;Grupo\n{}Total;1095\n",
                rows("@;GRE;O+\n;GRE;O+\n;PFC;A+\n")
            ),
        ),
        (
            "requests",
            format!(
                "Date,Hospital,Component,Group,Qty\n{}",
                rows("@,North,RBC,O+,1\n@,North,RBC,O+,1\n@,South,FFP,A+,1\n")
            ),
        ),
        (
            "days across",
            format!(
                "Component,Group{}\nRBC,O+{}\nFFP,A+{}\n",
                rows(",@"),
                rows(",2"),
                rows(",1")
            ),
        ),
        (
            "parts of dates",
            format!(
                "Year,Month,Day,RBC O+,FFP A\n{}",
                daily(2025, |month, day| format!("2025,{month},{day},2,1\n"))
            ),
        ),
    ];
    assert_all_give(&files, "red_cells O+=730; plasma A=365");
}

#[test]
fn figures_that_look_like_headings_and_headings_that_look_like_figures() {
    let counting = format!(
        "Product{}\nRBC{}\n",
        monthly(|month, _| format!(",2025-{month}")),
        monthly(|month, _| format!(",{month}"))
    );
    assert_all_give(&[("1 to 12", counting)], "red_cells 78");
    assert_all_give(
        &[("years", "Product,2024,2025\nRBC,2021,2022\n".into())],
        "red_cells 2022",
    );
    assert_all_give(
        &[(
            "zero for O",
            "Product,Year,0,A,B,AB\nFFP,2025,4,3,2,1\n".into(),
        )],
        "plasma O=4 A=3 B=2 AB=1",
    );
}

#[test]
fn a_grid_of_days_against_months() {
    let row = |day: u8| {
        monthly(|month, _| {
            if day <= days_in(2025, month as u8) {
                ",2"
            } else {
                ","
            }
            .to_owned()
        })
    };
    let rows: String = (1..=31).map(|day| format!("{day}{}\n", row(day))).collect();
    let file = format!(
        "Issues 2025\nDay{}\n{rows}",
        monthly(|_, name| format!(",{name}"))
    );
    assert_all_give(&[("grid", file)], "red_cells 730");
}

#[test]
fn the_months_of_a_fiscal_year_fall_in_two_calendar_years() {
    let rows: String = (3..15)
        .map(|month| {
            format!(
                "{},10,{}\n",
                MONTHS[month % 12],
                if month < 9 { "20" } else { "" }
            )
        })
        .collect();
    assert_all_give(
        &[("fiscal", format!("Month,2024/25,2025/26\n{rows}"))],
        "red_cells 180",
    );
}

fn workbook(sheets: &[(&str, String)]) -> Vec<u8> {
    let mut workbook = Workbook::new();
    let date = Format::new().set_num_format("mmm-yy");
    for (name, text) in sheets {
        let sheet = workbook.add_worksheet().set_name(*name).unwrap();
        for (row, line) in (0..).zip(text.lines()) {
            for (column, cell) in (0..).zip(line.split(',')) {
                match (cell.parse::<f64>(), ExcelDateTime::parse_from_str(cell)) {
                    (Ok(number), _) => sheet.write(row, column, number),
                    (_, Ok(day)) => sheet.write_with_format(row, column, &day, &date),
                    _ => sheet.write(row, column, cell),
                }
                .unwrap();
            }
        }
    }
    workbook.save_to_buffer().unwrap()
}

#[test]
fn sheets_may_be_components_or_years_and_a_summary_is_left_out() {
    let dated = |units| {
        format!(
            "Month,Units\n{}",
            monthly(|month, _| format!("2025-{month:02}-01,{units}\n"))
        )
    };
    let named = |units| {
        format!(
            "Month,RBC,FFP\n{}",
            monthly(|_, name| format!("{name},{units},30\n"))
        )
    };
    let notes = ("Read me", "Made by the blood bank".to_owned());
    for sheets in [
        vec![
            notes,
            ("Red cells", dated(100)),
            ("FFP", dated(30)),
            ("Summary", dated(130)),
        ],
        vec![("2025", named(100)), ("2024", named(5))],
    ] {
        let reading = read_with(workbook(&sheets), &[]);
        assert_eq!(
            demand(&reading),
            "red_cells 1200; plasma 360",
            "{}",
            complaints(&reading)
        );
    }
    let copies = workbook(&[("North", named(100)), ("South", named(5))]);
    assert_eq!(read(&copies).questions().count(), 2);
    let answers = |south| {
        [
            (Topic::Sheet("North".into()), "read"),
            (Topic::Sheet("South".into()), south),
        ]
    };
    assert_eq!(
        demand(&read_with(&copies, &answers("read"))),
        "red_cells 1260; plasma 720"
    );
    assert_eq!(
        demand(&read_with(&copies, &answers("ignore"))),
        "red_cells 1200; plasma 360"
    );
}

use super::*;
use crate::{
    case::{
        Amount, Calendar, Compatibility, FORMAT, Fallback, Field, List, Place, Season, Shape,
        Uncertainty, examples, maxima,
    },
    files::sheet::{Cell, Row, Sheet},
    report::Table,
    text::Language,
};
use rust_xlsxwriter::{Format, Formula, Worksheet};
use std::io::{Cursor, Write};

fn workbook(case: &Case) -> Vec<u8> {
    write(case, &[], &Catalogue::embedded(Language::English)).unwrap()
}

fn sheets(name: &str) -> Vec<Sheet> {
    open::open(&workbook(&examples::load(name).unwrap())).unwrap()
}

/// The first row of a field, or the one for this entry.
fn row<'a>(sheet: &'a mut Sheet, key: &str, entry: &str) -> &'a mut Row {
    let mut rows = sheet.rows.iter_mut();
    rows.find(|row| row.cell(0).text() == Some(key) && *row.cell(2) == Cell::trimmed(entry))
        .unwrap()
}

/// Types into an item's cell, and returns its place.
fn type_in(sheet: &mut Sheet, (key, entry): (&str, &str), item: usize, text: &str) -> Place {
    let row = row(sheet, key, entry);
    row.cells.resize(row.cells.len().max(item + 4), Cell::Empty);
    row.cells[item + 3] = Cell::trimmed(text);
    let row = row.clone();
    sheet.place(&row, item + 3)
}

#[test]
fn every_example_comes_back_unchanged_from_every_language() {
    for (name, language) in examples::NAMES
        .iter()
        .flat_map(|name| Language::ALL.map(|it| (name, it)))
    {
        let case = examples::load(name).unwrap();
        let bytes = write(&case, &[], &Catalogue::embedded(language)).unwrap();
        assert_eq!(read_case(&bytes).unwrap(), case, "{name} in {language:?}");
    }
}

#[test]
fn rare_fields_and_awkward_names_come_back_unchanged() {
    let mut case = examples::load("national").unwrap();
    (case.name, case.notes) = ("=1+1".into(), "<b>two\nlines</b> _x0041_".into());
    case.turnout = Some(Uncertainty::Normal { cv: 0.1 + 0.2 });
    case.methods[0].id = "007.a".into();
    case.components[2].compatibility =
        Compatibility::Table([("-".into(), vec!["+".into()])].into());
    case.components[6].demand = Amount::ByType([("any".into(), 5.0)].into());
    case.assumed = vec!["methods.007.a.cost".into(), "donor_groups.O+".into()];
    assert_eq!(read_case(&workbook(&case)).unwrap(), case);
}

#[test]
fn percentages_of_a_thousand_and_more_come_back_unchanged() {
    for factor in [10.0, 12.345, maxima::FACTOR] {
        let mut case = examples::load("classroom").unwrap();
        let mut drive = Season::new("Blood drive", "06-14", "06-14");
        (drive.donors, drive.demand) = (factor, [("red_cells".into(), factor)].into());
        case.calendar.seasons = vec![drive];
        let (component, high) = (&mut case.components[0], factor);
        component.uncertainty = Some(Uncertainty::Uniform { low: 0.5, high });
        (component.discard_allowance, component.daily_cv) = (factor, Some(10.0));
        assert_eq!(read_case(&workbook(&case)).unwrap(), case);
    }
}

#[test]
fn a_season_may_be_formatted_as_a_thousand_percent() {
    let mut sheets = sheets("district");
    let seasons = sheets.last_mut().unwrap();
    row(seasons, "donors", "").cells[3] = Cell::Percent(10.0);
    let case = read_case::read_case(&sheets).unwrap();
    assert_eq!(case.calendar.seasons[0].donors, 10.0);
    row(sheets.last_mut().unwrap(), "donors", "").cells[3] = Cell::Number(70.0);
    let problems = read_case::read_case(&sheets).unwrap_err();
    assert_eq!(problems[0].message.key, "workbook.percent_as_number");
}

#[test]
fn a_method_that_yields_nothing_comes_back_with_a_yield_of_zero() {
    let mut case = examples::load("classroom").unwrap();
    case.methods[1].yields.clear();
    let bytes = workbook(&case);
    case.methods[1].yields.insert("red_cells".into(), 0.0);
    assert_eq!(read_case(&bytes).unwrap(), case);
}

#[test]
fn a_workbook_that_would_not_open_is_not_written() {
    let mut case = examples::load("classroom").unwrap();
    case.methods[1].id = format!("{} ", case.methods[0].id);
    let refusal = write(&case, &[], &Catalogue::embedded(Language::English)).unwrap_err();
    assert_eq!(refusal.message.key, "workbook.not_written");
}

#[test]
fn workbooks_of_version_1_still_open() {
    let expected = read_case(include_bytes!(
        "../../../tests/fixtures/version-1/workbook.json"
    ))
    .unwrap();
    for bytes in [
        include_bytes!("../../../tests/fixtures/version-1/workbook.xlsx").as_slice(),
        include_bytes!("../../../tests/fixtures/version-1/workbook-libreoffice.xlsx"),
        include_bytes!("../../../tests/fixtures/version-1/workbook-libreoffice.ods"),
    ] {
        assert_eq!(read_case(bytes).unwrap(), expected);
    }
}

#[test]
fn a_person_can_add_a_component_and_its_yield() {
    let mut sheets = sheets("classroom");
    for (key, text) in [
        ("name", "Plasma"),
        ("typed_by", "ABO"),
        ("compatibility", "plasma"),
        ("shortage_penalty", "1 500,5"),
        ("discard_share", "20%"),
    ] {
        type_in(&mut sheets[1], (key, ""), 2, text);
    }
    type_in(&mut sheets[1], ("demand", "AB"), 2, "40");
    let last = row(&mut sheets[2], "yields", "red_cells").number;
    let inserted = Row::new(last + 1, ["", "", "Plasma", "1"].map(Cell::trimmed).into()).unwrap();
    let at = sheets[2].rows.partition_point(|row| row.number <= last);
    sheets[2].rows.insert(at, inserted);
    sheets.reverse();
    let case = read_case::read_case(&sheets).unwrap();
    let plasma = case.component("Plasma").unwrap();
    assert_eq!(plasma.demand, Amount::ByType([("AB".into(), 40.0)].into()));
    assert_eq!(
        (plasma.shortage_penalty, plasma.discard_allowance),
        (1500.5, 0.25)
    );
    assert_eq!(case.methods[0].yields["Plasma"], 1.0);
}

#[test]
fn each_slip_is_named_at_its_cell() {
    for (sheet, field, text, key) in [
        (1, ("shortage_penalty", ""), "", "workbook.empty_cell"),
        (1, ("shortage_penalty", ""), "1,500", "number.ambiguous"),
        (1, ("demand", "O+"), "5", "workbook.given_twice"),
        (1, ("typed_by", ""), "abo rh", "case.unknown_near"),
        (1, ("compatibility", "O-"), "A+", "workbook.rule_and_table"),
        (2, ("eligible", ""), "125%", "case.fraction"),
        (2, ("eligible", ""), "25", "workbook.percent_as_number"),
        (
            1,
            ("discard_allowance", ""),
            "15",
            "workbook.percent_as_number",
        ),
        (1, ("demand", ""), "50%", "workbook.not_a_percentage"),
        (0, ("donor_groups", "O+"), "56%", "workbook.mixed_shares"),
        (3, ("minutes", ""), "2000:00", "workbook.time"),
        (2, ("yields", "plasma"), "-1", "case.at_least"),
        (2, ("yields", ""), "1", "workbook.stray"),
        (3, ("cost", ""), "#REF!", "number.not_a_number"),
    ] {
        let mut sheets = sheets("bogota");
        let place = type_in(&mut sheets[sheet], field, 0, text);
        let problems = read_case::read_case(&sheets).unwrap_err();
        let found: Vec<_> = problems
            .iter()
            .map(|it| (it.message.key.as_ref(), &it.place))
            .collect();
        assert_eq!(found, [(key, &place)]);
    }
}

#[test]
fn a_changed_figure_is_no_longer_assumed() {
    let mut case = examples::load("classroom").unwrap();
    case.assumed = vec![
        "methods.whole_blood.cost".into(),
        "machines.separator.cost".into(),
    ];
    let mut sheets = open::open(&workbook(&case)).unwrap();
    type_in(&mut sheets[2], ("cost", ""), 0, "90");
    assert_eq!(
        read_case::read_case(&sheets).unwrap().assumed,
        ["machines.separator.cost"]
    );
}

#[test]
fn missing_copied_and_newer_sheets_are_refused() {
    let cause = |change: fn(&mut Vec<Sheet>)| {
        let mut sheets = sheets("classroom");
        change(&mut sheets);
        read_case::read_case(&sheets)
            .unwrap_err()
            .remove(0)
            .message
            .key
    };
    assert_eq!(cause(Vec::clear), "workbook.not_a_case");
    assert_eq!(cause(|sheets| sheets.truncate(3)), "workbook.sheet_missing");
    assert_eq!(
        cause(|sheets| sheets.push(sheets[1].clone())),
        "workbook.sheet_twice"
    );
    let newer = |sheets: &mut Vec<Sheet>| {
        sheets[0].rows[0].cells[0] = Cell::trimmed("hemoplan-workbook/2/centre")
    };
    assert_eq!(cause(newer), "workbook.newer");
}

#[test]
fn results_hold_text_as_text_and_open_as_their_case() {
    use crate::report::Cell::{Money, Text};
    let case = examples::load("classroom").unwrap();
    let mut table = Table::new("Title".into(), vec!["Name".into(), "Cost".into()]);
    table.rows.push(vec![Text("=1+1".into()), Money(1234.56)]);
    let chapters = [Chapter {
        name: "Front".into(),
        tables: vec![table],
    }];
    let bytes = write(&case, &chapters, &Catalogue::embedded(Language::English)).unwrap();
    let cells = &open::open(&bytes).unwrap()[0].rows[2].cells;
    assert_eq!(*cells, [Cell::trimmed("=1+1"), Cell::Number(1234.56)]);
    assert_eq!(read_case(&bytes).unwrap(), case);
}

#[test]
fn a_workbook_that_unzips_past_the_limit_is_refused_even_if_it_denies_it() {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let quickly = zip::write::SimpleFileOptions::default().compression_level(Some(1));
    zip.start_file("xl/workbook.xml", quickly).unwrap();
    zip.write_all(&vec![b' '; maxima::UNZIPPED_BYTES + 1])
        .unwrap();
    let mut bytes = zip.finish().unwrap().into_inner();
    let cause = |bytes: &[u8]| read_case(bytes).unwrap_err().remove(0).message.key;
    assert_eq!(cause(&bytes), "workbook.too_large");
    let directory = bytes
        .windows(4)
        .rposition(|four| four == b"PK\x01\x02")
        .unwrap();
    bytes[directory + 24..directory + 28].copy_from_slice(&1000_u32.to_le_bytes());
    assert!(["workbook.too_large", "workbook.damaged"].contains(&cause(&bytes).as_ref()));
    assert_eq!(
        cause(&workbook(&examples::load("classroom").unwrap())[..3000]),
        "workbook.damaged"
    );
}

/// The message and the cell of each problem.
fn refusals(bytes: &[u8]) -> Vec<String> {
    let at_cell = |problem: Problem| match problem.place {
        Place::Cell { cell, .. } => format!("{} {cell}", problem.message.key),
        other => panic!("{other:?}"),
    };
    read_case(bytes)
        .unwrap_err()
        .into_iter()
        .map(at_cell)
        .collect()
}

fn fixture(name: &str) -> Vec<u8> {
    std::fs::read(format!(
        "{}/tests/fixtures/workbooks/{name}",
        env!("CARGO_MANIFEST_DIR")
    ))
    .unwrap()
}

#[test]
fn a_cell_that_does_not_hold_what_it_seems_to_is_refused() {
    for (name, refusal) in [
        ("formula-never-calculated.xlsx", "workbook.formula E7"),
        ("minutes-as-time.xlsx", "workbook.time G16"),
        ("percent-as-number.xlsx", "workbook.percent_as_number E25"),
    ] {
        assert_eq!(refusals(&fixture(name)), [refusal]);
    }
}

#[test]
fn a_figure_that_is_merged_across_items_is_that_of_each() {
    let case = read_case(&fixture("merged-cells.xlsx")).unwrap();
    let allowances = case.components.iter().map(|it| it.discard_allowance);
    assert_eq!(allowances.collect::<Vec<_>>(), [0.15, 0.15, 0.1, 0.3]);
}

/// Bogotá's workbook after a spreadsheet's own kind of edit to the first item's cell of a field.
fn edited(sheet: usize, field: (&str, &str), edit: impl Fn(&mut Worksheet, u32)) -> Vec<u8> {
    let mut book = Workbook::new();
    let words = Catalogue::embedded(Language::English);
    write_case::add(&mut book, &examples::load("bogota").unwrap(), &words).unwrap();
    let number = row(&mut sheets("bogota")[sheet], field.0, field.1).number;
    edit(book.worksheet_from_index(sheet).unwrap(), number as u32 - 1);
    book.save_to_buffer().unwrap()
}

#[test]
fn a_formula_counts_only_once_it_has_a_result() {
    let with_formula = |formula: Formula| {
        edited(1, ("demand", ""), |sheet, row| {
            sheet.write_formula(row, 3, formula.clone()).unwrap();
        })
    };
    // This library, like many, stores 0 for a formula that it cannot calculate.
    let formula = Formula::new("=2100*2");
    assert!(refusals(&with_formula(formula.clone()))[0].starts_with("workbook.formula D"));
    let case = read_case(&with_formula(formula.set_result("4200"))).unwrap();
    assert_eq!(case.components[0].demand, Amount::Total(4200.0));
}

#[test]
fn a_cells_format_tells_a_time_or_a_percentage_from_a_number() {
    for (sheet, field, value, format, key) in [
        (
            0,
            ("donor_groups", "O+"),
            0.56,
            "0%",
            "workbook.mixed_shares",
        ),
        (
            1,
            ("shortage_penalty", ""),
            0.5,
            "0.0%",
            "workbook.not_a_percentage",
        ),
        (
            2,
            ("minutes", "centrifuge"),
            0.003,
            "mm:ss",
            "workbook.time",
        ),
        (3, ("minutes", ""), 83.5, "[h]:mm", "workbook.time"),
        (3, ("life_years", ""), 45_000.0, "d-mmm", "workbook.date"),
    ] {
        let bytes = edited(sheet, field, |sheet, row| {
            let format = Format::new().set_num_format(format);
            sheet
                .write_number_with_format(row, 3, value, &format)
                .unwrap();
        });
        let found = refusals(&bytes);
        assert!(found.len() == 1 && found[0].starts_with(key), "{found:?}");
    }
}

#[test]
fn an_ods_file_tells_of_its_times_and_uncalculated_formulas_too() {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let content = r#"<office:document-content><table:table table:name="A"><table:table-row>
        <table:table-cell office:value-type="time" office:time-value="PT01H15M00S"/>
        <table:table-cell table:formula="of:=2100*2"/>
        </table:table-row></table:table></office:document-content>"#;
    for (name, text) in [
        ("mimetype", "application/vnd.oasis.opendocument.spreadsheet"),
        ("META-INF/manifest.xml", "<manifest:manifest/>"),
        ("content.xml", &content.replace("\n        ", "")),
    ] {
        zip.start_file(name, zip::write::SimpleFileOptions::default())
            .unwrap();
        zip.write_all(text.as_bytes()).unwrap();
    }
    let sheets = open::open(&zip.finish().unwrap().into_inner()).unwrap();
    let expected = [Cell::trimmed("01:15:00"), Cell::Formula("2100*2".into())];
    assert_eq!(sheets[0].rows[0].cells, expected);
}

#[test]
fn a_workbook_from_before_an_optional_field_existed_opens_as_a_file_without_it_does() {
    for field in Field::all() {
        if field.fallback == Fallback::Required || matches!(field.shape, Shape::Items(..)) {
            continue;
        }
        // The calendar came as a whole, with the sheet of seasons.
        if Calendar::FIELDS.contains(&field) {
            continue;
        }
        let example = match field.list {
            Some(List::Supplies | List::Overheads) => "small",
            _ => "district",
        };
        let mut file = serde_json::to_value(examples::load(example).unwrap()).unwrap();
        let mut sheets = sheets(example);
        if field == Case::calendar {
            sheets.retain(|it| form::mark(&it.rows).unwrap().1 != form::SEASONS);
        }
        let key = field.list.map_or("centre", List::key);
        let own = sheets
            .iter_mut()
            .find(|it| form::mark(&it.rows).unwrap().1 == key);
        let is_its = |row: &Row| row.cell(0).to_string().split('.').next() == Some(field.key);
        let marks_it = |row: &Row| {
            let path = row.cell(form::ENTRY_COLUMN).to_string();
            row.cell(0).text() == Some(form::ASSUMED) && path.split('.').next() == Some(field.key)
        };
        (own.unwrap().rows).retain(|row| !is_its(row) && !marks_it(row));
        match file.get_mut(key).and_then(|items| items.as_array_mut()) {
            Some(items) => items
                .iter_mut()
                .for_each(|item| item[field.key] = ().into()),
            None => file[field.key] = ().into(),
        }
        file["format"] = FORMAT.into();
        let mut expected = Case::from_json(&file.to_string()).unwrap();
        // A mark goes with its figure.
        (expected.assumed).retain(|mark| mark.split('.').all(|step| step != field.key));
        assert_eq!(
            read_case::read_case(&sheets),
            Ok(expected),
            "{}",
            field.path
        );
    }
}

use super::*;
use crate::{
    case::{Amount, Compatibility, Place, Uncertainty, examples, limits},
    files::sheet::{Cell, Row, Sheet},
    report::Table,
    text::Language,
};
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
        (2, ("eligible", ""), "25", "case.fraction"),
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
    zip.write_all(&vec![b' '; limits::UNZIPPED_BYTES + 1])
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

//! Merged cells, hidden sheets, and files that are far larger than they look.

use super::*;
use std::io::{Cursor, Write};

/// An ODS file with one sheet of these rows.
fn ods(rows: &[String]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let content = format!(
        "<office:document-content><office:body><office:spreadsheet><table:table table:name=\"S\">{}\
         </table:table></office:spreadsheet></office:body></office:document-content>",
        rows.concat()
    );
    for (name, text) in [
        ("mimetype", "application/vnd.oasis.opendocument.spreadsheet"),
        ("META-INF/manifest.xml", "<manifest:manifest/>"),
        ("content.xml", &content),
    ] {
        archive
            .start_file(name, zip::write::SimpleFileOptions::default())
            .unwrap();
        archive.write_all(text.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// A cell that ends in `^` is merged with the one below, which is written as `_`.
fn row(cells: &str) -> String {
    let cell = |text: &str| match (text, usize::from(text.ends_with('^')) + 1) {
        ("_", _) => "<table:covered-table-cell/>".to_owned(),
        (_, rows) => format!(
            "<table:table-cell table:number-rows-spanned=\"{rows}\" office:value-type=\"string\">\
             <text:p>{}</text:p></table:table-cell>",
            text.trim_end_matches('^')
        ),
    };
    format!(
        "<table:table-row>{}</table:table-row>",
        String::from_iter(cells.split(',').map(cell))
    )
}

#[test]
fn a_merged_label_is_that_of_each_row_and_a_merged_figure_is_refused() {
    let file = |rows: [&str; 5]| ods(&rows.map(row));
    let labels = file([
        "Year,Product,Units",
        "2024,RBC^,4",
        "2025,_,5",
        "2024,FFP^,6",
        "2025,_,7",
    ]);
    assert_eq!(demand(&read(labels)), "red_cells 5; plasma 7");
    let figures = file([
        "Year,Product,Units",
        "2024,RBC,9^",
        "2025,RBC,_",
        "2024,FFP,6",
        "2025,FFP,7",
    ]);
    assert!(complaints(&read(figures)).contains("cell C2: This figure is merged"));
}

#[test]
fn a_record_merged_over_its_remarks_is_one_bag_but_bags_under_one_merged_date_are_several() {
    let file = |heading: &str| {
        let day = |day| [format!("{day}/1/2025^,CGR^,Ana"), "_,_,Luis".to_owned()];
        let rows = [format!("Fecha,Componente,{heading}")]
            .into_iter()
            .chain((1..=31).flat_map(day));
        ods(&Vec::from_iter(rows.map(|own| row(&own))))
    };
    let answers = "column:Observaciones=ignore; repeats=add";
    assert_eq!(
        demand(&answered(file("Observaciones"), answers)),
        "red_cells 372"
    );
    assert_eq!(
        demand(&answered(file("Paciente"), answers)),
        "red_cells 744"
    );
}

#[test]
fn a_sparse_ods_file_is_refused_before_it_is_loaded() {
    let gap = |rows| {
        format!(
            "<table:table-row table:number-rows-repeated=\"{rows}\"><table:table-cell table:number-columns-repeated=\"1024\"/></table:table-row>"
        )
    };
    let far = row("x").replacen(
        "<table:table-cell",
        "<table:table-cell table:number-columns-repeated=\"90\"/><table:table-cell",
        1,
    );
    let table = [row("Year,RBC"), row("2025,5")];
    // Spreadsheets pad a sheet with empty rows, which cost nothing.
    assert_eq!(
        demand(&read(ods(&[&table[..], &[gap(1_000_000)]].concat()))),
        "red_cells 5"
    );
    let sparse = ods(&[&table[..], &[gap(1_000_000), far]].concat());
    let problem = crate::files::workbook::ods::survey(&sparse).unwrap_err();
    assert_eq!(problem.message.key, "file.too_many_cells");
    let repeated = "<table:table-cell table:number-columns-repeated=\"9000\"";
    let long = row(&"x".repeat(100_000)).replacen("<table:table-cell", repeated, 1);
    assert!(crate::files::workbook::ods::survey(&ods(&[long])).is_err());
}

#[test]
fn a_hidden_sheet_is_named_and_can_be_asked_for() {
    let file = include_bytes!("../../../../tests/fixtures/registers/hidden-sheet.xlsx");
    assert!(complaints(&read(file)).contains("“calc” is hidden"));
    assert_eq!(
        answered(file, "sheet:calc=read").updates[0].series.len(),
        24
    );
}

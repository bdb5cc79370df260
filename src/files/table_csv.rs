//! A table of results as CSV.

use crate::{
    report::{Cell, Table},
    text::Catalogue,
};

/// The table as the reader's spreadsheet expects it: with semicolons where the decimal mark is a
/// comma, and with a byte-order mark only where Excel would garble the text without one.
pub fn table_csv(table: &Table, words: &Catalogue) -> Vec<u8> {
    let decimal = words.separators.decimal;
    let delimiter = if decimal == ',' { b';' } else { b',' };
    let mut writer = csv::WriterBuilder::new()
        .delimiter(delimiter)
        .flexible(true)
        .from_writer(Vec::new());
    let field = |cell: &Cell| match cell {
        Cell::Text(text) => as_text(text),
        _ => cell.value().map_or(String::new(), |value| {
            value.to_string().replace('.', &decimal.to_string())
        }),
    };
    let heads = table
        .heads
        .iter()
        .map(|head| as_text(head))
        .collect::<Vec<_>>();
    for record in [heads]
        .into_iter()
        .chain(table.all_rows().map(|row| row.iter().map(field).collect()))
    {
        writer.write_record(&record).ok();
    }
    let bytes = writer.into_inner().unwrap_or_default();
    if bytes.is_ascii() {
        bytes
    } else {
        ["\u{feff}".as_bytes(), &bytes].concat()
    }
}

/// A spreadsheet runs a field that begins as a formula does, even in quotation marks.
fn as_text(text: &str) -> String {
    if text.trim_start().starts_with(['=', '+', '-', '@']) {
        format!("'{text}")
    } else {
        text.to_owned()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::text::Language;

    #[test]
    fn names_stay_text_and_numbers_follow_the_language() {
        let mut table = Table::new(String::new(), vec!["=1+1".into(), "a,b".into()]);
        table
            .rows
            .push(vec![Cell::Text("@año".into()), Cell::Money(-1234.5)]);
        let csv = |language| {
            String::from_utf8(table_csv(&table, &Catalogue::embedded(language))).unwrap()
        };
        assert_eq!(
            csv(Language::English),
            "\u{feff}'=1+1,\"a,b\"\n'@año,-1234.5\n"
        );
        assert_eq!(csv(Language::Spanish), "\u{feff}'=1+1;a,b\n'@año;-1234,5\n");
    }
}

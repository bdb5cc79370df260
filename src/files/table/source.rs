//! A file's sheets of cells, from a workbook or from text in any encoding.

use super::kinds::{has_digits, is_number, says, use_ascii_digits};
use super::vocabulary::{is_known, phrase, words};
use super::{MappingBuilder, Topic, option};
use crate::case::Problem;
use crate::files::decode::{CODE_PAGES, decode, in_code_page};
use crate::files::refusal;
use crate::files::sheet::{Cell, Merged, Row, Sheet};
use std::collections::HashSet;

pub enum Source<'a> {
    Text(&'a [u8]),
    Workbook(Vec<Sheet>),
}

impl Source<'_> {
    /// The sheets that hold anything. `split` makes cells of a text.
    pub fn sheets(
        self,
        split: impl Fn(&str) -> Result<Sheet, Problem>,
        builder: &mut MappingBuilder,
    ) -> Result<Vec<Sheet>, Problem> {
        let mut sheets = match self {
            Self::Text(bytes) => vec![split(&text(bytes, builder)?)?],
            Self::Workbook(sheets) => sheets,
        };
        sheets.retain(|sheet| !sheet.rows.is_empty());
        for sheet in &mut sheets {
            let cells = sheet.rows.iter_mut().flat_map(|row| &mut row.cells);
            cells.for_each(use_ascii_digits);
            drop_continuations(sheet);
        }
        Ok(sheets)
    }
}

/// Drops the later rows of a record whose cells are merged downward, where they only add remarks.
fn drop_continuations(sheet: &mut Sheet) {
    let (top, mut dropped) = (&sheet.rows[..sheet.rows.len().min(15)], HashSet::new());
    let heads = |at, sections| top.iter().any(|row| says(row.cell(at), sections));
    for areas in sheet.merged.chunk_by(|one, other| one.rows == other.rows) {
        let place = |number| sheet.rows.partition_point(|row| row.number < number);
        let rows = &sheet.rows[place(areas[0].rows.start)..place(areas[0].rows.end)];
        let has_date = |own: &Merged| has_digits(rows[0].cell(own.columns.start));
        let is_remark = |(at, cell): (usize, &Cell)| {
            let is_spare = areas.len() > 1 && !heads(at, "division code item component group rh");
            !is_number(cell) && (heads(at, "remark") || (is_spare && !has_digits(cell)))
        };
        let continues = |row: &&Row| areas.iter().any(has_date) && row.filled().all(is_remark);
        let later = rows.iter().skip(1).filter(continues);
        dropped.extend(later.map(|row| row.number));
    }
    sheet.rows.retain(|row| !dropped.contains(&row.number));
}

/// A file that is not Unicode is decoded with the code page that yields the most known words. A tie
/// goes to one that the user has chosen before.
fn text(bytes: &[u8], builder: &mut MappingBuilder) -> Result<String, Problem> {
    let mut decoded = decode(bytes)?;
    if decoded.encoding == CODE_PAGES[0] {
        let earlier = builder.remembered.get("encoding").into_iter();
        let earlier = Vec::from_iter(earlier.chain(&builder.labels.case.history_answers));
        let score = |name: &String| {
            let start = in_code_page(&bytes[..bytes.len().min(4000)], name);
            let texts = start.split(|own: char| !own.is_alphabetic());
            let cells = start.split(['\n', ',', ';', '\t']);
            let is_letter = |own: char| own.is_alphabetic() || own.is_whitespace();
            let known = texts.chain(cells).filter(|own| {
                let is_word =
                    !own.is_ascii() && own.chars().count() > 1 && own.chars().all(is_letter);
                is_word && (is_known(&phrase(&words(own))) || is_known(&words(own).concat()))
            });
            (known.count(), earlier.iter().any(|own| own.ends_with(name)))
        };
        let names = CODE_PAGES.map(str::to_lowercase);
        let likely = names.into_iter().rev().max_by_key(score);
        let options = CODE_PAGES.map(|name| option(name.to_lowercase(), name));
        let prompt = message!("history.ask.encoding");
        let chosen = builder.ask_with(Topic::Encoding, prompt, likely.as_deref(), options.into());
        let mut others = CODE_PAGES[1..].iter();
        if let Some(name) = others.find(|own| Some(own.to_lowercase()) == chosen) {
            decoded = decode(in_code_page(bytes, name).as_bytes())?;
            decoded.encoding = name;
        } else if decoded.is_garbled() {
            builder.warn(message!("history.garbled"));
        }
    }
    // Many hospital systems export a web page under a spreadsheet's name.
    if decoded.text.trim_start().starts_with('<') {
        return Err(refusal(message!("history.markup")));
    }
    builder.note(message!("history.text_file", encoding = decoded.encoding));
    Ok(decoded.text)
}

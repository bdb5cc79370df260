//! What a single cell looks like, before its column is known.

use super::{
    dates::{Written, is_year},
    vocabulary::{is, words},
};
use crate::files::{
    numbers::{Decimal, parse},
    sheet::Cell,
};

/// Its value with either decimal mark: good for telling kinds of cell apart, not for counting.
pub fn number(cell: &Cell) -> Option<f64> {
    match cell {
        Cell::Number(number) => Some(*number),
        Cell::Text(text) => match parse(text, Decimal::Point) {
            Some(number) if number.fract() == 0.0 => Some(number),
            point => parse(text, Decimal::Comma).or(point),
        },
        _ => None,
    }
}

pub fn year(cell: &Cell) -> Option<i32> {
    let whole = number(cell).filter(|number| number.fract() == 0.0)? as i32;
    (is_year(whole) && cell.text().is_none_or(|text| text.len() == 4)).then_some(whole)
}

/// A date or a month that is more than a bare number.
pub fn is_date(cell: &Cell) -> bool {
    number(cell).is_none() && Written::of(cell).is_some()
}

/// Empty, or a mark that there is no figure.
pub fn is_blank(cell: &Cell) -> bool {
    const MARKS: [&str; 17] = [
        "-", "--", "–", "—", "−", ".", "..", "...", "…", "na", "n/a", "#n/a", "nan", "null", "nd",
        "n/d", "s/d",
    ];
    let is_mark = |text: &str| MARKS.iter().any(|mark| mark.eq_ignore_ascii_case(text));
    cell.is_empty() || cell.text().is_some_and(is_mark)
}

/// "Total", "All hospitals" or "Subtotal North", but not "All Saints".
pub fn is_total(cell: &Cell) -> bool {
    let words = words(cell.text().unwrap_or_default());
    let ends = [words.first(), words.last()];
    let says_total = |word: &&String| word.contains("total") && is(word, &["total"]);
    let is_plain = |word: &String| {
        is(
            word,
            &["total", "filler", "aside", "year", "month", "quantity"],
        )
    };
    ends.iter().flatten().any(says_total)
        || (words.iter().any(|word| is(word, &["total"])) && words.iter().all(is_plain))
}

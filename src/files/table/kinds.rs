//! What a single cell looks like, before its column is known.

use super::PartialDate;
use super::dates::{Part, RawDate, Style, is_year};
use super::vocabulary::{all, has, is, words};
use crate::files::numbers::{Decimal, parse};
use crate::files::sheet::Cell;

/// A cell's value with either decimal mark, which is only good enough for classifying cells. "Nil",
/// "2 pints" and a formula without its result all count as numbers.
pub fn number(cell: &Cell) -> Option<f64> {
    let text = match cell {
        Cell::Number(number) => return Some(*number),
        Cell::Formula(_) => return Some(0.0),
        Cell::Text(text) if is_nil(text) => return Some(0.0),
        _ => match with_unit(cell.text()?) {
            Some((digits, unit)) if has(&words(unit), "quantity item pool") => digits,
            _ => cell.text()?,
        },
    };
    match parse(text, Decimal::Point) {
        Some(number) if number.fract() == 0.0 => Some(number),
        point => parse(text, Decimal::Comma).or(point),
    }
}

pub fn is_number(cell: &Cell) -> bool {
    number(cell).is_some()
}

pub fn is_nil(text: &str) -> bool {
    let bare = || text.to_lowercase().replace('é', "e").replace('.', "");
    (3..9).contains(&text.len()) && is(&bare(), "nil")
}

/// The number and the word of a cell such as "2 pints".
pub fn with_unit(text: &str) -> Option<(&str, &str)> {
    let is_shaped = text.starts_with(char::is_numeric) && !text.ends_with(char::is_numeric);
    let (digits, unit) = text.split_at(text.find(char::is_alphabetic).filter(|_| is_shaped)?);
    parse(digits, Decimal::Point).or(parse(digits, Decimal::Comma))?;
    (!unit.contains(char::is_numeric)).then_some((digits.trim(), unit))
}

pub fn year(cell: &Cell) -> Option<i32> {
    let whole = number(cell).filter(|number| number.fract() == 0.0)? as i32;
    (is_year(whole) && cell.text().is_none_or(|text| text.len() == 4)).then_some(whole)
}

/// The years that a text mentions.
pub fn years(text: &str) -> impl Iterator<Item = i32> + use<> {
    let numbers = words(text).into_iter().flat_map(|word| word.parse());
    numbers.filter(|&number| is_year(number))
}

/// Whether a cell is a date or a month. A bare number does not count.
pub fn is_date(cell: &Cell) -> bool {
    !is_number(cell) && RawDate::of(cell).is_some()
}

/// Reads a cell as a date. A bare number is taken as the given `part` of one.
pub fn date(cell: &Cell, part: Part, style: Style) -> Option<PartialDate> {
    let bare = number(cell).and_then(|own| part.read(own));
    bare.or_else(|| RawDate::of(cell)?.read(style))
}

pub fn has_digits(cell: &Cell) -> bool {
    let text = cell.text();
    text.map_or(!cell.is_empty(), |text| text.contains(char::is_numeric))
}

/// Whether a cell is empty, or holds a mark for a missing figure such as "n/a".
pub fn is_blank(cell: &Cell) -> bool {
    const MARKS: &str = "na n/a n.a n.a. #n/a nan null nd n/d n.d. s/d nr 00/00/0000 0000-00-00";
    let is_mark = |text: &str| {
        text.chars().all(|letter| "-–—−._…/ ".contains(letter))
            || (text.len() < 11 && MARKS.split(' ').any(|mark| mark.eq_ignore_ascii_case(text)))
    };
    cell.is_empty() || cell.text().is_some_and(is_mark)
}

pub fn words_of(cell: &Cell) -> Vec<String> {
    words(cell.text().unwrap_or_default())
}

/// Whether a cell has a word in one of these sections of the vocabulary.
pub fn says(cell: &Cell, sections: &str) -> bool {
    has(&words_of(cell), sections)
}

/// Matches "Total", "All hospitals", "Whole province" and "Subtotal North", but not "All Saints".
pub fn is_total(cell: &Cell) -> bool {
    const PLAIN: &str = "total filler division year month quantity";
    let words = words_of(cell);
    let says_total = |word: &&String| word.contains("total") && is(word, "total");
    let ends = [words.first(), words.last()];
    let is_whole = matches!(&words[..], [first, area] if ["whole", "entire"].contains(&&**first) && is(area, "division"));
    is_whole
        || ends.iter().flatten().any(says_total)
        || (has(&words, "total") && all(&words, PLAIN))
}

/// Writes the digits and number marks of Arabic, Persian, Indian and South-East Asian scripts as ASCII.
pub fn use_ascii_digits(cell: &mut Cell) {
    let plain = |letter: char| {
        let offset = |zero: char| u32::from(letter).checked_sub(zero.into());
        let digit = |zero| char::from_digit(offset(zero)?, 10);
        let digit = "٠۰०০੦૦୦௦౦೦൦๐໐༠၀០０".chars().find_map(digit);
        digit.unwrap_or(match letter {
            '٬' => ' ',
            '٫' => '.',
            _ => letter,
        })
    };
    if let Some(text) = cell.text().filter(|own| !own.is_ascii()) {
        *cell = Cell::Text(text.chars().map(plain).collect());
    }
}

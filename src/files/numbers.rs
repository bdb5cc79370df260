//! Numbers as people type them: `1.234,5`, `1,23,456`, `1 234`, `1.2E+03`.

use crate::text::{Message, Separators};

/// The mark before the decimals.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Decimal {
    Point,
    Comma,
}

/// What some numbers, taken together, show of their decimal mark.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation<'a> {
    /// Both marks give the same values.
    Either,
    Known(Decimal),
    /// Nothing tells, and this number depends on it.
    Unknown(&'a str),
    /// The first can only have a decimal point, and the second only a decimal comma.
    Mixed(&'a str, &'a str),
}

/// A number typed by someone whose place has these separators. The other decimal mark is taken
/// where it is the only sense that the text makes, as in `1.5` from a Spanish keyboard's number
/// pad. A currency sign is passed over; a percent sign is the caller's to take off.
pub fn read(text: &str, separators: Separators) -> Result<f64, Message> {
    let bare = text.trim().trim_matches(|sign| "$€£¥₦₹₱₵".contains(sign));
    let (own, other) = match separators.decimal {
        ',' => (Decimal::Comma, Decimal::Point),
        _ => (Decimal::Point, Decimal::Comma),
    };
    match (parse(bare, own), parse(bare, other)) {
        // Where thousands are set apart by spaces, the point in 1.234 is foreign either way.
        (Some(first), Some(second))
            if first != second && !bare.contains([separators.decimal, separators.thousands]) =>
        {
            Err(ambiguous(bare))
        }
        (Some(number), _) | (None, Some(number)) => Ok(number),
        (None, None) => Err(not_a_number(text)),
    }
}

pub fn not_a_number(text: &str) -> Message {
    let text: String = text.trim().chars().take(60).collect();
    message!("number.not_a_number", text = text)
}

pub fn ambiguous(text: &str) -> Message {
    let whole = text.replace(['.', ','], "");
    message!("number.ambiguous", text = text, whole = whole)
}

/// Text that is no number in either notation is passed over.
pub fn notation<'a>(texts: impl IntoIterator<Item = &'a str>) -> Notation<'a> {
    let (mut point, mut comma, mut either) = (None, None, None);
    for text in texts.into_iter().filter(|text| text.contains(['.', ','])) {
        let witness = match (parse(text, Decimal::Point), parse(text, Decimal::Comma)) {
            (Some(_), None) => &mut point,
            (None, Some(_)) => &mut comma,
            (Some(_), Some(_)) => &mut either,
            (None, None) => continue,
        };
        witness.get_or_insert(text);
    }
    match (point, comma, either) {
        (Some(point), Some(comma), _) => Notation::Mixed(point, comma),
        (Some(_), None, _) => Notation::Known(Decimal::Point),
        (None, Some(_), _) => Notation::Known(Decimal::Comma),
        (None, None, Some(text)) => Notation::Unknown(text),
        (None, None, None) => Notation::Either,
    }
}

/// The finite number that the text is with this decimal mark.
pub fn parse(text: &str, decimal: Decimal) -> Option<f64> {
    if is_digits(text) {
        return text.parse().ok().filter(|number: &f64| number.is_finite());
    }
    // Most cells of a long history are labels and dates, which this turns away without copying.
    if text
        .bytes()
        .any(|byte| byte == b'/' || (byte.is_ascii_alphabetic() && !b"eE".contains(&byte)))
    {
        return None;
    }
    let text: String = text.trim().chars().map(plain).collect();
    let (sign, unsigned) = match text.strip_prefix('-') {
        Some(rest) => ("-", rest),
        None => ("", text.strip_prefix('+').unwrap_or(&text)),
    };
    let (mantissa, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
    let mark = match decimal {
        Decimal::Point => '.',
        Decimal::Comma => ',',
    };
    let (whole, decimals) = mantissa.split_once(mark).unwrap_or((mantissa, ""));
    let digits = ungrouped(whole).filter(|digits| digits == whole || mantissa == unsigned)?;
    if !is_digits(decimals) || (digits.is_empty() && decimals.is_empty()) {
        return None;
    }
    let number: f64 = format!("{sign}0{digits}.{decimals}e{exponent}")
        .parse()
        .ok()?;
    // Adding zero turns a negative zero into zero.
    number.is_finite().then_some(number + 0.0)
}

fn plain(letter: char) -> char {
    let digit_after = |zero: char| char::from(b'0' + (letter as u32 - zero as u32) as u8);
    match letter {
        '−' | '–' => '-',
        '’' => '\'',
        '\u{a0}' | '\u{2009}' | '\u{202f}' => ' ',
        '٠'..='٩' => digit_after('٠'),
        '۰'..='۹' => digit_after('۰'),
        '०'..='९' => digit_after('०'),
        '０'..='９' => digit_after('０'),
        _ => letter,
    }
}

fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

/// The digits of a whole number whose groups are threes, or India's twos before a last three.
fn ungrouped(whole: &str) -> Option<String> {
    let Some(separator) = whole.chars().find(|letter| !letter.is_ascii_digit()) else {
        return Some(whole.to_owned());
    };
    let groups: Vec<_> = whole.split(separator).collect();
    let [first, middle @ .., last] = groups.as_slice() else {
        return None;
    };
    let in_groups_of = |size: usize| {
        (1..=size).contains(&first.len()) && middle.iter().all(|group| group.len() == size)
    };
    let is_grouped = ".,' ".contains(separator)
        && !first.starts_with('0')
        && last.len() == 3
        && (in_groups_of(3) || (separator == ',' && in_groups_of(2)));
    Some(groups.concat()).filter(|digits| is_grouped && is_digits(digits))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::text::{Catalogue, Language};

    fn typed(text: &str, language: Language) -> Result<f64, String> {
        read(text, Catalogue::embedded(language).separators).map_err(|why| why.key.into_owned())
    }

    #[test]
    fn a_number_with_one_sense_is_read_in_every_language() {
        for (text, value) in [
            ("1.234,5", 1234.5),
            ("1,234.5", 1234.5),
            ("1\u{202f}234,5", 1234.5),
            ("1'234'567", 1_234_567.0),
            ("12,34,567", 1_234_567.0),
            ("0.081", 0.081),
            ("0,081", 0.081),
            (",5", 0.5),
            ("−2.5", -2.5),
            ("1.234E+03", 1234.0),
            (" $ 45 ", 45.0),
            ("١٢", 12.0),
        ] {
            for language in Language::ALL {
                assert_eq!(typed(text, language), Ok(value), "{text}");
            }
        }
    }

    #[test]
    fn three_digits_after_a_mark_follow_the_language_or_are_refused() {
        assert_eq!(typed("1.234", Language::English), Ok(1.234));
        assert_eq!(typed("1.234", Language::Spanish), Ok(1234.0));
        assert_eq!(typed("1,234", Language::French), Ok(1.234));
        assert_eq!(
            typed("1.234", Language::French),
            Err("number.ambiguous".into())
        );
    }

    #[test]
    fn near_numbers_are_refused() {
        for text in [
            "", "-", ".", "1,2,3", "1.2.3", "12 34", "1e", "1e999", "NaN", "5%", "--1",
        ] {
            assert!(typed(text, Language::English).is_err(), "{text}");
        }
    }

    #[test]
    fn one_number_settles_the_notation_of_the_rest() {
        assert_eq!(notation(["12", "n/a"]), Notation::Either);
        assert_eq!(notation(["12", "6.799"]), Notation::Unknown("6.799"));
        assert_eq!(notation(["6.799", "2,5"]), Notation::Known(Decimal::Comma));
        assert_eq!(notation(["2.5", "2,5"]), Notation::Mixed("2.5", "2,5"));
    }
}

//! Decodes a history in a text file, and splits it into cells.

use super::vocabulary::{is_known, phrase, words};
use crate::{
    case::Problem,
    files::{
        decode::{CODE_PAGES, decode, in_code_page},
        delimited,
        history::questions::{
            builder::MappingBuilder,
            reading::SavedMapping,
            topics::{Topic, option},
        },
        refusal,
        sheet::Sheet,
    },
};

/// A file that is not Unicode is decoded with the code page that yields the most known words. A tie
/// goes to one that the user has chosen before.
pub fn sheet(
    bytes: &[u8],
    saved: Option<&SavedMapping>,
    builder: &mut MappingBuilder,
) -> Result<Sheet, Problem> {
    let mut decoded = decode(bytes)?;
    if decoded.encoding == CODE_PAGES[0] {
        let earlier = saved.and_then(|own| own.answers.get("encoding"));
        let earlier = earlier
            .into_iter()
            .chain(&builder.labels.case.history_answers);
        let earlier: Vec<_> = earlier.collect();
        let score = |name: &String| {
            let start = in_code_page(&bytes[..bytes.len().min(4000)], name);
            let texts = start.split(|own: char| !own.is_alphabetic());
            let cells = start.split(['\n', ',', ';', '\t']);
            let texts = texts
                .chain(cells)
                .filter(|own| !own.is_ascii() && own.chars().count() > 1);
            let known = texts
                .filter(|own| is_known(&phrase(&words(own))) || is_known(&words(own).concat()));
            let known = known.filter(|own| {
                own.chars()
                    .all(|own| own.is_alphabetic() || own.is_whitespace())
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
    delimited::split(&decoded.text, delimited::delimiter(&decoded.text))
}

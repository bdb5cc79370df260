use super::*;
use regex_lite::Regex;
use std::{collections::BTreeSet, fs, path::Path};

/// Keys under these prefixes are looked up by a name that is only known at run time.
const RUN_TIME_PREFIXES: [&str; 5] = [
    "calendar.",
    "example.",
    "history.month.",
    "history.option.",
    "shell.",
];

fn collect_keys(folder: &Path, pattern: &Regex, keys: &mut BTreeSet<String>) {
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            collect_keys(&path, pattern, keys);
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            let source = fs::read_to_string(path).unwrap();
            keys.extend(
                pattern
                    .captures_iter(&source)
                    .map(|found| found[1].to_owned()),
            );
        }
    }
}

fn without_plural(key: &str) -> &str {
    key.strip_suffix(".one")
        .or(key.strip_suffix(".other"))
        .unwrap_or(key)
}

#[test]
fn the_english_catalogue_holds_exactly_the_messages_in_use() {
    let pattern = Regex::new(r#"\b(?:message|say)!\(\s*(?:[&\w.]+,\s*)?"([\w.]+)""#).unwrap();
    let mut used = BTreeSet::new();
    collect_keys(
        &Path::new(env!("CARGO_MANIFEST_DIR")).join("src"),
        &pattern,
        &mut used,
    );
    let english = Catalogue::embedded(Language::English);
    let defined: BTreeSet<_> = english
        .messages
        .keys()
        .map(|key| without_plural(key).to_owned())
        .collect();
    let missing: Vec<_> = used.difference(&defined).collect();
    assert!(missing.is_empty(), "not in locales/en: {missing:?}");
    // The table of a case's fields finds its words by each field's label.
    let fields = crate::case::Field::all();
    let is_of_a_field = |key: &str| match key.split('.').collect::<Vec<_>>()[..] {
        ["field" | "workbook", label, ..] => fields.iter().any(|field| field.label == label),
        _ => false,
    };
    let unused: Vec<_> = defined
        .difference(&used)
        .filter(|key| !is_of_a_field(key))
        .filter(|key| {
            !RUN_TIME_PREFIXES
                .iter()
                .any(|prefix| key.starts_with(prefix))
        })
        .collect();
    assert!(unused.is_empty(), "never used: {unused:?}");
}

#[test]
fn numbers_follow_the_language() {
    let [english, spanish, _, french] = Language::ALL.map(Catalogue::embedded);
    assert_eq!(english.fixed(1_234_567.891, 2), "1,234,567.89");
    assert_eq!(spanish.number(1234.5), "1.234,5");
    assert_eq!(french.fixed(-1234.5, 0), "−1\u{202f}235");
    assert_eq!(english.fixed(-0.2, 0), "0");
    assert_eq!(english.number(0.1 + 0.2), "0.3");
    assert_eq!(english.percent(0.00042), "0.04%");
    assert_eq!(english.percent(0.25), "25%");
}

#[test]
fn a_count_picks_the_plural_and_users_text_is_not_a_template() {
    let json = r#"{"a.one": "{count} {name}", "a.other": "{count} {name}s"}"#;
    let say = |language, count: u32| {
        let message = Message::new("a")
            .with("name", "{count}")
            .with("count", count);
        Catalogue::from_json(language, json).unwrap().say(&message)
    };
    assert_eq!(say(Language::English, 1), "1 {count}");
    assert_eq!(say(Language::English, 0), "0 {count}s");
    assert_eq!(say(Language::French, 0), "0 {count}");
}

#[test]
fn every_language_has_every_message_with_the_same_placeholders() {
    let pattern = Regex::new(r"\{[^{}]*\}|[{}]|\n").unwrap();
    let marks =
        |text| -> BTreeSet<&str> { pattern.find_iter(text).map(|it| it.as_str()).collect() };
    let catalogues = Language::ALL.map(Catalogue::embedded);
    let english = &catalogues[0].messages;
    let mut faults = Vec::new();
    for Catalogue {
        language, messages, ..
    } in &catalogues[1..]
    {
        let mut fault = |key, what| faults.push(format!("{}: {key} {what}", language.code()));
        for (key, original) in english {
            match messages.get(key).filter(|text| !text.trim().is_empty()) {
                None => fault(key, "is missing"),
                Some(text) if marks(text) != marks(original) => {
                    fault(key, "has other placeholders")
                }
                Some(text) if text == original && text.split(' ').count() > 5 => {
                    fault(key, "is in English")
                }
                Some(_) => {}
            }
        }
        for key in messages.keys().filter(|key| !english.contains_key(*key)) {
            fault(key, "is not in locales/en");
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

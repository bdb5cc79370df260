//! Recalls the answers given for an earlier file of the same shape, and keeps this file's for the next.

use super::reading::SavedMapping;
use crate::files::history::layout::titles;
use crate::files::sheet::Row;
use crate::files::table::kinds::{is_date, is_number, words_of};
use crate::files::table::{MappingBuilder, Table, Topic};
use std::{collections::BTreeSet, iter::once};

/// A fingerprint of the words in the headings, and of those that `title_words` finds in each title.
fn fingerprint(tables: &[Table], title_words: impl Fn(&Row) -> Vec<String>) -> String {
    let mut all = BTreeSet::new();
    for table in tables.iter().filter(|table| !table.sheet.is_hidden) {
        let cells = table.heading_cells();
        let headings = cells.filter(|cell| !is_number(cell) && !is_date(cell));
        all.extend(headings.flat_map(words_of));
        let titles = table.sections[0].titles.iter().copied();
        all.extend(titles.flat_map(&title_words));
    }
    // This is FNV-1a, which unlike the standard library's hash will be the same in every release.
    let letters = all.iter().flat_map(|word| word.chars());
    let letters = letters.filter(|own| !own.is_numeric());
    let hash = letters.fold(0x811c_9dc5, |hash, own| {
        (hash ^ u32::from(own)).wrapping_mul(0x0100_0193)
    });
    format!("{hash:08x}")
}

/// Loads the answers that the case stores for this shape of file, unless a mapping was named. It returns the shape.
pub fn recall(tables: &[Table], is_named: bool, builder: &mut MappingBuilder) -> String {
    let labels = &builder.labels;
    let shape = fingerprint(tables, |row| {
        let texts = Vec::from_iter(row.filled().map(|own| own.1.to_string()));
        titles::unexplained(&titles::without_author(&texts.join(" ")), labels)
    });
    // Earlier releases counted an author's name too, and knew fewer titles as those of products.
    let released = [titles::unexplained, titles::other_words].map(|words| {
        fingerprint(tables, |row| {
            let texts = titles::texts(once(row));
            texts.iter().flat_map(|own| words(own, labels)).collect()
        })
    });
    let shapes = once(&shape).chain(&released);
    let mut stored = shapes.map(|own| SavedMapping::in_case(labels.case, own).answers);
    if !is_named {
        builder.remembered = stored.find(|own| !own.is_empty()).unwrap_or_default();
    }
    // The case may have lost a component since.
    builder.remembered.retain(|key, value| {
        let is_meaning = key == "component" || key.starts_with("label:");
        !is_meaning || value == "ignore" || labels.read(value).question.is_none()
    });
    shape
}

/// Keeps the answers that are not about one row or date.
pub fn keep(shape: String, builder: &mut MappingBuilder) -> SavedMapping {
    let (questions, mut answers) = (&builder.decisions, builder.remembered.clone());
    for own in questions.iter().filter(|own| own.is_answered) {
        let is_general = !matches!(own.topic, Topic::Rows(_) | Topic::Date(_));
        let value = own.chosen.clone().filter(|_| is_general);
        answers.extend(value.map(|value| (builder.key(&own.topic), value)));
    }
    if questions.iter().any(|own| own.is_recalled) {
        builder.warn(message!("history.recalled"));
    }
    SavedMapping { shape, answers }
}

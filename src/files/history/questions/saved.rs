//! Recalls the answers given for an earlier file of the same shape, and keeps this file's for the next.

use super::{builder::MappingBuilder, reading::SavedMapping, topics::Topic};
use crate::files::history::{
    cells::kinds::{is_date, is_number, words_of},
    counting::mapping::Table,
    layout::titles,
};
use std::collections::BTreeSet;

/// Loads the mapping that was named, or else the one that the case stores for this shape of file.
pub fn recall(tables: &[Table], named: Option<&SavedMapping>, builder: &mut MappingBuilder) {
    let (labels, mut all) = (&builder.labels, BTreeSet::new());
    for table in tables.iter().filter(|table| !table.sheet.is_hidden) {
        let cells = table.heading_cells();
        let headings = cells.filter(|cell| !is_number(cell) && !is_date(cell));
        all.extend(headings.flat_map(words_of));
        let titles = titles::texts(table.sections[0].titles.iter().copied());
        for title in titles {
            all.extend(titles::unexplained(&title, labels));
        }
    }
    // This is FNV-1a, which unlike the standard library's hash will be the same in every release.
    let letters = all.iter().flat_map(|word| word.chars());
    let letters = letters.filter(|own| !own.is_numeric());
    let hash = letters.fold(0x811c_9dc5, |hash, own| {
        (hash ^ u32::from(own)).wrapping_mul(0x0100_0193)
    });
    let shape = format!("{hash:08x}");
    let own = SavedMapping::in_case(labels.case, &shape);
    let mut answers = named.unwrap_or(&own).answers.clone();
    // The case may have lost a component since.
    answers.retain(|key, value| {
        let is_meaning = key == "component" || key.starts_with("label:");
        !is_meaning || value == "ignore" || labels.read(value).question.is_none()
    });
    (builder.reading.mapping.shape, builder.remembered) = (shape, answers);
}

/// Keeps the answers that are not about one row or date.
pub fn keep(builder: &mut MappingBuilder) {
    let (questions, mut answers) = (&builder.reading.decisions, builder.remembered.clone());
    for own in questions.iter().filter(|own| own.is_answered) {
        let is_general = !matches!(own.topic, Topic::Rows(_) | Topic::Date(_));
        let value = own.chosen.clone().filter(|_| is_general);
        answers.extend(value.map(|value| (builder.key(&own.topic), value)));
    }
    if questions.iter().any(|own| own.is_recalled) {
        builder.warn(message!("history.recalled"));
    }
    builder.reading.mapping.answers = answers;
}

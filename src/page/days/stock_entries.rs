//! What is on the shelves this morning, as it is typed into boxes, pasted or opened from a file.

use crate::{
    case::{Case, Component, DailyComponent, Instance, Place, Problem},
    files::{
        history::{Answers, Topic},
        shelves,
    },
    planner::{Date, StockLine},
    report::Report,
    text::Message,
};
use base64::{Engine, engine::general_purpose::STANDARD};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// The code of the case that the counts are for.
const CASE: &str = "case";
/// The day on which counting began.
const COUNTED_ON: &str = "counted_on";
/// Earlier versions kept that day and the case's name here.
const OCCASION: &str = "occasion";
/// A date that the user chose for the list, and the day on which it was chosen.
pub const DATE: &str = "date";
const CHOSEN_ON: &str = "chosen_on";
/// It is empty while the boxes count, [`FILE`] while a file does, and else the pasted text does.
pub const PASTING: &str = "pasting";
pub const PASTED: &str = "pasted";
/// A chosen file's bytes in Base64, and its name.
const FILE: &str = "file";
const FILE_NAME: &str = "file_name";
/// The answers to a sheet's questions, as JSON.
const ANSWERS: &str = "answers";

/// The text of each input, by name.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct StockEntries(BTreeMap<String, String>);

impl StockEntries {
    /// The stored entries, unless they are for another case.
    pub fn restored(stored: Option<Self>, code: &str, case: &Case) -> Self {
        let own = stored.and_then(|mut entries| {
            if let Some((day, name)) = entries
                .0
                .remove(OCCASION)
                .as_ref()
                .and_then(|it| it.split_once(' '))
            {
                let marks = [
                    (COUNTED_ON, day),
                    (CHOSEN_ON, day),
                    (CASE, if name == case.name { code } else { "" }),
                ];
                entries
                    .0
                    .extend(marks.map(|(name, text)| (name.into(), text.into())));
            }
            (entries.get(CASE) == code).then_some(entries)
        });
        own.unwrap_or_else(|| Self([(CASE.into(), code.into())].into()))
    }

    /// Follows a case to another code, as when an example is saved as the user's own.
    pub fn move_case(&mut self, from: &str, to: &str) {
        if self.get(CASE) == from {
            self.0.insert(CASE.into(), to.into());
        }
    }

    pub fn get(&self, name: &str) -> &str {
        self.0.get(name).map_or("", String::as_str)
    }

    pub fn set(&mut self, name: String, text: String, today: Date) {
        match name.as_str() {
            DATE => _ = self.0.insert(CHOSEN_ON.into(), today.to_string()),
            PASTING => _ = self.0.remove(ANSWERS),
            _ if !self.has_counts() => self.confirm(today),
            _ => {}
        }
        self.0.insert(name, text);
    }

    /// The text of the list's date. One that was chosen on an earlier day gives way to today.
    pub fn date(&self, today: Date) -> String {
        match self.get(CHOSEN_ON) == today.to_string() {
            true => self.get(DATE).to_owned(),
            false => today.to_string(),
        }
    }

    /// The day on which the shelves were counted, if that was not today.
    pub fn counted_earlier(&self, today: Date) -> Option<Date> {
        Date::parse(self.get(COUNTED_ON)).filter(|&day| day != today && self.has_counts())
    }

    /// Takes the counts as today's.
    pub fn confirm(&mut self, today: Date) {
        self.0.insert(COUNTED_ON.into(), today.to_string());
    }

    pub fn clear_counts(&mut self) {
        self.0.retain(|name, _| !is_count(name) && name != ANSWERS);
    }

    fn has_counts(&self) -> bool {
        self.0
            .iter()
            .any(|(name, text)| is_count(name) && !text.trim().is_empty())
    }

    pub fn is_pasting(&self) -> bool {
        !self.get(PASTING).is_empty()
    }

    /// A file replaces the last one, and is counted today.
    pub fn choose_file(&mut self, name: String, bytes: &[u8], today: Date) {
        self.set(PASTING.into(), FILE.into(), today);
        self.0.extend([
            (FILE.into(), STANDARD.encode(bytes)),
            (FILE_NAME.into(), name),
        ]);
        self.confirm(today);
    }

    /// The name of the file that counts, if one does.
    pub fn file_name(&self) -> Option<&str> {
        self.0
            .get(FILE_NAME)
            .map(String::as_str)
            .filter(|_| self.get(PASTING) == FILE)
    }

    /// The file or the pasted text, if either counts and holds anything.
    pub fn sheet(&self) -> Option<Vec<u8>> {
        match self.file_name() {
            Some(_) => STANDARD.decode(self.get(FILE)).ok(),
            None => (self.is_pasting() && !self.get(PASTED).trim().is_empty())
                .then(|| self.get(PASTED).into()),
        }
    }

    pub fn answers(&self) -> Answers {
        let pairs: Vec<_> = serde_json::from_str(self.get(ANSWERS)).unwrap_or_default();
        pairs.into_iter().collect()
    }

    pub fn answer(&mut self, topic: Topic, value: String) {
        let mut answers = self.answers();
        answers.insert(topic, value);
        let text = serde_json::to_string(&Vec::from_iter(answers));
        self.0.insert(ANSWERS.into(), text.unwrap_or_default());
    }

    /// What the boxes hold. It is empty until something has been typed.
    pub fn stock(
        &self,
        report: Report,
        instance: &Instance,
    ) -> Result<Vec<StockLine>, Vec<Problem>> {
        let mut stock = Vec::new();
        for component in counted_components(report.case) {
            for product in instance.products_of(component) {
                let refusal = |problem| {
                    let place = report.product_name(&instance.label(product));
                    Problem::error(
                        Place::Whole,
                        message!("place.problem", place = place, problem = problem),
                    )
                };
                stock.extend(
                    self.lines(report.case, instance, product)
                        .map_err(refusal)?,
                );
            }
        }
        Ok(stock)
    }

    /// The box with no days holds all of a product's units, and so includes those of any other box.
    fn lines(
        &self,
        case: &Case,
        instance: &Instance,
        product: usize,
    ) -> Result<Vec<StockLine>, Message> {
        let terms = DailyComponent::new(&case.components[instance.products[product].component]);
        let ages = match terms.is_short_lived() {
            true => Vec::from_iter((0..=terms.shelf_life).map(Some)),
            false => AGE_BANDS
                .iter()
                .map(|it| Some(it.taken_as))
                .chain([None])
                .collect(),
        };
        let (mut lines, mut dated) = (Vec::new(), 0.0);
        for days_left in ages {
            let text = self.get(&box_name(instance, product, days_left)).trim();
            let typed = (!text.is_empty())
                .then(|| shelves::count(text))
                .transpose()?;
            let units = match (days_left, typed) {
                (None, all) if all.unwrap_or(0.0) < dated => {
                    return Err(message!("days.shelves.more_than_all"));
                }
                (_, None) => continue,
                (None, Some(all)) => all - dated,
                (Some(_), Some(units)) => units,
            };
            dated += units;
            lines.push(StockLine {
                product,
                units,
                days_left,
            });
        }
        Ok(lines)
    }
}

/// A box's name holds a product's label, and no other name has its colon.
fn is_count(name: &str) -> bool {
    [PASTED, FILE, FILE_NAME].contains(&name) || name.contains(':')
}

/// The days left that are counted together, for a component that keeps too long to have a box for each.
pub struct AgeBand {
    pub from: u32,
    pub to: u32,
    pub taken_as: u32,
}

pub const AGE_BANDS: [AgeBand; 2] = [
    AgeBand {
        from: 0,
        to: 3,
        taken_as: 1,
    },
    AgeBand {
        from: 4,
        to: 10,
        taken_as: 6,
    },
];

/// The components whose stock can meet some demand.
pub fn counted_components(case: &Case) -> impl Iterator<Item = usize> {
    let is_counted = |it: &Component| it.demand.total() > 0.0 || !it.stands_in_for.is_empty();
    (0..case.components.len()).filter(move |&it| is_counted(&case.components[it]))
}

pub fn box_name(instance: &Instance, product: usize, days_left: Option<u32>) -> String {
    format!(
        "{} {}",
        instance.label(product),
        days_left.map_or(-1, i64::from)
    )
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{
        case::examples,
        text::{Catalogue, Language},
    };

    #[test]
    fn units_that_expire_soon_are_part_of_the_count() {
        let (case, words) = (
            examples::load("classroom").unwrap(),
            Catalogue::embedded(Language::English),
        );
        let (instance, today) = (
            Instance::new(&case).unwrap(),
            Date::new(2027, 3, 15).unwrap(),
        );
        let mut entries = StockEntries::restored(None, "classroom", &case);
        let mut stock = |days_left, text: &str| {
            entries.set(box_name(&instance, 0, days_left), text.into(), today);
            let lines = entries.stock(Report::new(&case, &words), &instance).ok()?;
            Some(Vec::from_iter(
                lines.iter().map(|it| (it.units, it.days_left)),
            ))
        };
        assert_eq!(stock(Some(1), "30"), None);
        assert_eq!(stock(None, "40"), Some(vec![(30.0, Some(1)), (10.0, None)]));
    }

    #[test]
    fn counts_and_a_chosen_date_belong_to_their_day_even_as_an_earlier_version_stored_them() {
        let case = examples::load("classroom").unwrap();
        let [monday, tuesday] = [15, 16].map(|day| Date::new(2027, 3, day).unwrap());
        let stored = format!(
            r#"{{"occasion": "2027-03-15 {}", "date": "2027-03-19", "red_cells:any -1": "7"}}"#,
            case.name
        );
        let mut entries =
            StockEntries::restored(serde_json::from_str(&stored).ok(), "classroom", &case);
        assert_eq!(
            (entries.get("red_cells:any -1"), entries.get(DATE)),
            ("7", "2027-03-19")
        );
        assert_eq!(
            [monday, tuesday].map(|it| entries.date(it)),
            ["2027-03-19", "2027-03-16"]
        );
        assert_eq!(
            [monday, tuesday].map(|it| entries.counted_earlier(it)),
            [None, Some(monday)]
        );
        entries.clear_counts();
        entries.set("red_cells:any -1".into(), "9".into(), tuesday);
        assert_eq!(entries.counted_earlier(tuesday), None);
        assert_eq!(
            StockEntries::restored(Some(entries), "county", &case).get("red_cells:any -1"),
            ""
        );
    }
}

//! What is on the shelves, from a stock sheet or from typed lines. `docs/days.md` gives the rules.
//!
//! The reader finds the tables, gives each column a role, and reads each row into lots. It asks about
//! whatever could change a figure and is not plain.

mod days_left;
mod guesses;
mod labels;
mod layout;
mod lines;
mod lots;
mod roles;
#[cfg(test)]
mod tests;
mod words;

use super::numbers::{Decimal, parse};
use super::sheet::Sheet;
use super::table::{Answers, Labels, MappingBuilder, ReaderQuestion, Source, Table, Topic};
use crate::case::{Case, DailyComponent, Instance, Place, Problem, Typing, maxima};
use crate::planner::{Date, StockLine};
use crate::text::Message;
use indexmap::IndexMap;
use lots::Lot;
use serde::{Deserialize, Serialize};
use std::collections::{HashMap, HashSet};

/// No more questions and errors than this are shown at a time.
pub const MOST_QUESTIONS: usize = 3;

/// How a stock sheet reads.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Shelves {
    /// It is empty while a question or an error remains.
    pub stock: Vec<StockLine>,
    /// The open questions, and those that the user has answered.
    pub questions: Vec<ReaderQuestion>,
    pub problems: Vec<Problem>,
}

impl Shelves {
    /// The first few reasons why there is no stock. `ask` says how a face takes a question's answer.
    pub fn refusal(&self, ask: impl Fn(&ReaderQuestion) -> Problem) -> Vec<Problem> {
        let open = self.questions.iter().filter(|own| own.chosen.is_none());
        let errors = self.problems.iter().filter(|own| own.is_error()).cloned();
        open.map(ask).chain(errors).take(MOST_QUESTIONS).collect()
    }
}

/// Reads as far as the answers allow. Days left are counted from `today`.
pub(super) fn read(
    source: Source,
    case: &Case,
    today: Date,
    answers: &Answers,
) -> Result<Shelves, Vec<Problem>> {
    let (instance, labels) = (Instance::new(case)?, Labels::new(case, Default::default()));
    let mut builder = MappingBuilder::new(case, answers);
    let mut sheets = source.sheets(|text| layout::split(text, &labels), &mut builder)?;
    let is_alone = sheets.len() == 1;
    sheets.retain(|sheet| is_wanted(sheet, is_alone, &mut builder));
    let headings = Vec::from_iter(sheets.iter_mut().map(|own| layout::tidy(own, &mut builder)));
    let mut counted = Vec::new();
    for (sheet, headings) in sheets.iter().zip(&headings) {
        let mut titles = labels::Titles::new(sheet.name.as_deref(), &mut builder);
        for table in layout::tables(sheet, headings, &labels)? {
            let lots = lots::read(&table, &mut titles, today, &mut builder);
            counted.push((table, lots));
        }
    }
    let lots = without_copies(counted, &mut builder);
    let mut stock = stock(&lots, &instance, &mut builder);
    if stock.is_empty() && !builder.is_stuck() {
        builder.error(message!("shelves.empty"));
    }
    stock.retain(|_| !builder.is_stuck());
    for topic in answers
        .keys()
        .filter(|own| !builder.places.contains_key(own))
        .collect::<Vec<_>>()
    {
        builder.warn(message!("history.flag_unused", flag = topic.key()));
    }
    builder.decisions.retain(|own| {
        own.chosen.is_none() || own.is_answered || matches!(own.topic, Topic::UnitsPer(_))
    });
    Ok(Shelves {
        stock,
        questions: builder.decisions,
        problems: builder.problems,
    })
}

/// Leaves out a hidden sheet, and one that names no product while others are there to read.
fn is_wanted(sheet: &Sheet, is_alone: bool, builder: &mut MappingBuilder) -> bool {
    let Some(name) = &sheet.name else { return true };
    let mut cells = sheet.rows.iter().take(200).flat_map(|row| &row.cells);
    let has_products = is_alone || cells.any(|own| words::is_product(own, &builder.labels));
    let proposed = if has_products && !sheet.is_hidden {
        "read"
    } else {
        "ignore"
    };
    let prompt = message!("history.ask.sheet", sheet = name);
    let is_read = builder
        .ask(Topic::Sheet(name.clone()), prompt, Some(proposed))
        .as_deref()
        == Some("read");
    if !is_read {
        builder.warn(message!("history.sheet_left_out", sheet = name));
    }
    is_read
}

/// Asks about two tables of the same products, which may be two days, or a list and its summary.
fn without_copies(counted: Vec<(Table, Vec<Lot>)>, builder: &mut MappingBuilder) -> Vec<Lot> {
    let products =
        Vec::from_iter(counted.iter().map(|own| {
            HashSet::<_>::from_iter(own.1.iter().map(|lot| (lot.component, lot.group)))
        }));
    // A title such as "Fridge 2" or "Reserved" says that its units are others.
    let is_apart = |table: &Table, builder: &MappingBuilder| {
        let titles = table.sections[0]
            .titles
            .iter()
            .map(|row| row.cell(0).to_string());
        let mut texts = titles.chain(table.sheet.name.clone());
        texts.any(|text| {
            words::Phrase::new(&text, &builder.labels).has("place reserved apheresis pool")
        })
    };
    let mut is_read = vec![true; counted.len()];
    for (later, (table, _)) in counted.iter().enumerate() {
        for (earlier, (other, _)) in counted[..later].iter().enumerate() {
            let is_same_sheet = std::ptr::eq(table.sheet, other.sheet);
            // Headings that come again with no title between them only start a new page.
            let is_continued = is_same_sheet
                && table.heading_cells().eq(other.heading_cells())
                && table.sections[0].titles.iter().all(|row| {
                    other.sections[0]
                        .titles
                        .iter()
                        .any(|own| own.cells == row.cells)
                        || words::Phrase::of(row.cell(0), &builder.labels).has("page")
                });
            if is_continued
                || products[later].is_disjoint(&products[earlier])
                || is_apart(table, builder)
            {
                continue;
            }
            let topic = |own: &Table| match own.sheet.name.clone().filter(|_| !is_same_sheet) {
                Some(name) => Topic::Sheet(name),
                None => Topic::Rows(format!(
                    "{}-{}",
                    own.records[0].number,
                    own.records[own.records.len() - 1].number
                )),
            };
            for (at, own, theirs) in [
                (earlier, topic(other), topic(table)),
                (later, topic(table), topic(other)),
            ] {
                let is_settled = builder.says(&theirs, "ignore") && !builder.is_answered(&own);
                let prompt = message!(
                    "shelves.ask.copy",
                    name = own.parts().1,
                    other = theirs.parts().1
                );
                is_read[at] &=
                    is_settled || builder.ask(own, prompt, None).as_deref() == Some("read");
            }
        }
    }
    counted
        .into_iter()
        .zip(is_read)
        .filter(|own| own.1)
        .flat_map(|own| own.0.1)
        .collect()
}

/// Adds up the lots by product and days left, without totals and expired units.
fn stock(lots: &[Lot], instance: &Instance, builder: &mut MappingBuilder) -> Vec<StockLine> {
    let product = |lot: &Lot| {
        let name = match builder.labels.case.components[lot.component].typed_by {
            Typing::AboRh => lot.group.name(),
            Typing::Abo => lot.group.abo?.to_owned(),
            Typing::Rh => lot.group.rh?.to_owned(),
            Typing::None => return instance.products_of(lot.component).next(),
        };
        instance
            .products_of(lot.component)
            .find(|&at| instance.products[at].blood_type == name)
    };
    let products = Vec::from_iter(lots.iter().map(product));
    let mut parts = HashMap::<_, f64>::new();
    for (lot, _) in lots
        .iter()
        .zip(&products)
        .filter(|own| own.1.is_some() && !own.0.is_total)
    {
        *parts.entry(lot.component).or_default() += lot.units;
    }
    let (mut stock, mut expired) = (IndexMap::<_, f64>::new(), Vec::new());
    for (lot, product) in lots.iter().zip(products) {
        let component = &builder.labels.case.components[lot.component];
        let (terms, name) = (DailyComponent::new(component), &component.name);
        let is_sum = parts.get(&lot.component).is_some_and(|sum| {
            lot.is_total || (lot.group.detail() == 0 && product.is_none() && *sum == lot.units)
        });
        let fault = match (product, lot.days_left) {
            _ if is_sum => continue,
            (_, Some(..0)) => {
                expired.push(lot);
                continue;
            }
            (None, _) => message!(
                "shelves.group",
                component = name,
                types = component.typed_by.types().join(", ")
            ),
            (_, None) if terms.is_short_lived() && lot.units > 0.0 => {
                message!("shelves.days_left", component = name)
            }
            (_, Some(days)) if days as u32 > terms.shelf_life => message!(
                "shelves.too_fresh",
                days = days as u32,
                life = terms.shelf_life
            ),
            (Some(product), days) => {
                *stock
                    .entry((product, days.map(|own| own as u32)))
                    .or_default() += lot.units;
                continue;
            }
        };
        builder.report(Problem::error(lot.place.clone(), fault));
    }
    if let Some(first) = expired.first() {
        let count: f64 = expired.iter().map(|own| own.units).sum();
        builder.report(match stock.is_empty() && !builder.is_stuck() {
            true => Problem::error(Place::Whole, message!("shelves.all_expired")),
            false => Problem::warning(
                first.place.clone(),
                message!("shelves.expired", count = count),
            ),
        });
    }
    stock
        .into_iter()
        .map(|((product, days_left), units)| StockLine {
            product,
            units,
            days_left,
        })
        .collect()
}

/// A whole number. A point, a comma or a space in one can only mark thousands, but for a closing `.0` or `,00`.
pub fn count(text: &str) -> Result<f64, Message> {
    let whole = [".0", ",0", ".00", ",00"]
        .iter()
        .find_map(|zeros| text.strip_suffix(zeros));
    let groups = Vec::from_iter(
        whole
            .unwrap_or(text)
            .split(['.', ',', '\'', '’', ' ', '\u{a0}', '\u{202f}']),
    );
    let is_grouped = groups[1..].iter().all(|part| part.len() == 3)
        && (groups.len() == 1 || !groups[0].is_empty() && !groups[0].starts_with('0'));
    let number = groups
        .concat()
        .parse::<u64>()
        .ok()
        .filter(|_| is_grouped)
        .map(|it| it as f64);
    let in_exponent = || {
        parse(text, Decimal::Point)
            .filter(|it| text.contains('E') && it.fract() == 0.0 && *it >= 0.0)
    };
    let excerpt = || text.chars().take(30).collect::<String>();
    number
        .or_else(in_exponent)
        .filter(|&it| it <= maxima::QUANTITY)
        .ok_or_else(|| message!("shelves.number", text = excerpt()))
}

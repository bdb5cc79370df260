//! What is on the shelves this morning, as it is typed into boxes or pasted as lines.

use crate::{
    case::{Case, Component, DailyComponent, Instance, Place, Problem},
    files::shelves,
    planner::StockLine,
    report::Report,
};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

const OCCASION: &str = "occasion";
pub const DATE: &str = "date";
/// It is there while the pasted lines count, and not the boxes.
pub const PASTING: &str = "pasting";
pub const PASTED: &str = "pasted";

/// The text of each input, by name.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct StockEntries(BTreeMap<String, String>);

impl StockEntries {
    /// The stored entries. Those of another day or another case are left behind, as they would be wrong.
    pub fn restored(stored: Option<Self>, today: &str, case: &Case) -> Self {
        let occasion = format!("{today} {}", case.name);
        stored
            .filter(|it| it.get(OCCASION) == occasion)
            .unwrap_or_else(|| {
                Self([(OCCASION.into(), occasion), (DATE.into(), today.into())].into())
            })
    }

    pub fn get(&self, name: &str) -> &str {
        self.0.get(name).map_or("", String::as_str)
    }

    pub fn set(&mut self, name: String, text: String) {
        self.0.insert(name, text);
    }

    pub fn is_pasting(&self) -> bool {
        !self.get(PASTING).is_empty()
    }

    /// It is empty until something has been entered.
    pub fn stock(
        &self,
        report: Report,
        instance: &Instance,
    ) -> Result<Vec<StockLine>, Vec<Problem>> {
        match self.get(PASTED).trim() {
            _ if !self.is_pasting() => {}
            "" => return Ok(Vec::new()),
            _ => return shelves::read(self.get(PASTED), report.case, instance),
        }
        let mut stock = Vec::new();
        for component in counted_components(report.case) {
            for product in instance.products_of(component) {
                for days_left in days_left_boxes(report.case, component) {
                    let text = self.get(&box_name(instance, product, days_left)).trim();
                    let refusal = |problem| {
                        let place = report.product_name(&instance.label(product));
                        Problem::error(
                            Place::Whole,
                            message!("place.problem", place = place, problem = problem),
                        )
                    };
                    if !text.is_empty() {
                        let units = shelves::count(text).map_err(refusal)?;
                        stock.push(StockLine {
                            product,
                            units,
                            days_left,
                        });
                    }
                }
            }
        }
        Ok(stock)
    }
}

/// The components whose stock can meet some demand.
pub fn counted_components(case: &Case) -> impl Iterator<Item = usize> {
    let is_counted = |it: &Component| it.demand.total() > 0.0 || !it.stands_in_for.is_empty();
    (0..case.components.len()).filter(move |&it| is_counted(&case.components[it]))
}

/// The days left that a component has a box for.
pub fn days_left_boxes(case: &Case, component: usize) -> Vec<Option<u32>> {
    match DailyComponent::new(&case.components[component]) {
        terms if terms.is_short_lived() => (0..=terms.shelf_life).map(Some).collect(),
        _ => vec![None],
    }
}

pub fn box_name(instance: &Instance, product: usize, days_left: Option<u32>) -> String {
    format!(
        "{} {}",
        instance.label(product),
        days_left.map_or(-1, i64::from)
    )
}

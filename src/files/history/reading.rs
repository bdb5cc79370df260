//! How a history file was read, what is still to be asked, and what would change.

use crate::{
    case::{Amount, Case, Problem, Uncertainty},
    report::{Cell, Report, Table},
    text::{Argument, Message},
};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// The user's answers and corrections: for a topic, the `value` of one of its options. With none,
/// the file is read by itself as far as it can be.
pub type Answers = BTreeMap<Topic, String>;

/// Something about a file that the reader must settle.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Topic {
    /// Whether the sheet of this name is read.
    Sheet(String),
    /// What the column of this name holds.
    Column(String),
    /// What this label, as the file writes it, stands for.
    Label(String),
    /// The component of figures for which the file names none.
    Component,
    DateOrder,
    Decimal,
    /// Whether rows with the same date and labels are added up.
    Repeats,
}

/// A topic with its options.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Decision {
    pub topic: Topic,
    pub prompt: Message,
    pub options: Vec<Alternative>,
    /// The `value` of the option in force. Without one this is an open question.
    pub chosen: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Alternative {
    pub value: String,
    pub label: Argument,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Reading {
    /// Sentences on the file's form, its rows and its dates.
    pub summary: Vec<Message>,
    /// The first rows of the table, headings included.
    pub preview: Vec<Vec<String>>,
    pub decisions: Vec<Decision>,
    /// Errors and warnings. Other answers may cure an error.
    pub problems: Vec<Problem>,
    /// One for each component in the file. Empty while a question is open or an error stands.
    pub updates: Vec<Update>,
}

/// What the file says of one component.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Update {
    pub component: String,
    /// The most likely demand in the case's period.
    pub total: f64,
    /// The same by type. Empty where the file has no groups.
    pub by_type: Vec<(String, f64)>,
    /// The ends of a triangular range. Missing where the case keeps its own.
    pub range: Option<(f64, f64)>,
    /// Rising. A month without figures is left out.
    pub series: Vec<Bar>,
}

/// The units of one month, or of one year where the figures are yearly.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Bar {
    /// Below 1000 where the file gives months without a year.
    pub year: i32,
    /// From 1 to 12.
    pub month: Option<u8>,
    pub units: f64,
    /// Whether the most likely demand counts it.
    pub counted: bool,
}

impl Reading {
    pub fn questions(&self) -> impl Iterator<Item = &Decision> {
        self.decisions
            .iter()
            .filter(|decision| decision.chosen.is_none())
    }

    /// Each component's demand before and after.
    pub fn changes(&self, report: Report) -> Table {
        let heads = [
            message!("history.changes.component"),
            message!("history.changes.before"),
            message!("history.changes.after"),
            message!("history.changes.low"),
            message!("history.changes.high"),
        ];
        let mut table = report.table(message!("history.changes"), heads);
        for update in &self.updates {
            let before = report.case.component(&update.component);
            table.rows.push(vec![
                report.component_name(&update.component).into(),
                before
                    .map(|component| Cell::Whole(component.demand.total()))
                    .into(),
                Cell::Whole(update.total),
                update.range.map(|(low, _)| Cell::Percent(low)).into(),
                update.range.map(|(_, high)| Cell::Percent(high)).into(),
            ]);
        }
        table
    }

    /// Puts the file's demand into the case that it was read for.
    pub fn apply(&self, case: &mut Case) {
        for update in &self.updates {
            let mut components = case.components.iter_mut();
            let Some(component) = components.find(|own| own.id == update.component) else {
                continue;
            };
            component.demand = if update.by_type.is_empty() {
                Amount::Total(update.total)
            } else {
                Amount::ByType(update.by_type.iter().cloned().collect())
            };
            let mut known = vec![format!("components.{}.demand.", component.id)];
            if let Some((low, high)) = update.range {
                component.uncertainty = Some(Uncertainty::Triangular { low, high });
                known.push(format!("components.{}.uncertainty.", component.id));
            }
            case.assumed.retain(|field| {
                !known
                    .iter()
                    .any(|known| format!("{field}.").starts_with(known))
            });
        }
    }
}

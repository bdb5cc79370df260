//! How a history file was read, what is still to be asked, and what would change.

use crate::case::{Amount, ById, Case, Problem, Uncertainty};
use crate::files::table::ReaderQuestion;
use crate::report::{Cell, Report, Table};
use crate::text::Message;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Reading {
    /// Sentences on the file's form, its rows and its dates.
    pub summary: Vec<Message>,
    pub sheets: Vec<SheetView>,
    pub decisions: Vec<ReaderQuestion>,
    /// Errors and warnings. Different answers may remove an error.
    pub problems: Vec<Problem>,
    /// There is one for each component in the file, but none while a question or an error remains.
    pub updates: Vec<Update>,
    /// The answers that will serve for another file of the same shape.
    pub mapping: SavedMapping,
}

/// The answers for history files of one shape.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct SavedMapping {
    /// A fingerprint of the words in the titles and headings, without the dates.
    #[serde(default)]
    pub shape: String,
    /// By a topic's key, such as `scale` or `label:Oh`.
    pub answers: ById<String>,
}

/// The rows of a sheet that show how it was read.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SheetView {
    pub name: Option<String>,
    /// All equally long. The first has the columns' letters, and the others begin with their numbers.
    pub rows: Vec<Vec<CellView>>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct CellView {
    pub text: String,
    pub shade: Shade,
    /// The indices in `Reading::decisions` of the questions that affect this cell.
    pub decisions: Vec<usize>,
}

/// How a cell is used, which decides its colour in the sheet view.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Shade {
    Date,
    Label,
    Units,
    Question,
    #[default]
    Unused,
}

/// What the file says of one component.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Update {
    pub component: String,
    /// The most likely demand in the case's period.
    pub total: f64,
    /// The demand by blood type. It is empty if the file has no groups.
    pub by_type: Vec<(String, f64)>,
    /// The ends of a triangular range, or `None` if the case keeps its own.
    pub range: Option<(f64, f64)>,
    /// The bars in order of date. A month without figures is left out.
    pub series: Vec<Bar>,
    /// The days in order, if the file is daily. A day without figures is left out.
    pub days: Vec<Day>,
    /// The months of another calendar say nothing of the case's seasons.
    pub is_gregorian: bool,
}

/// The units of one blood group on one day.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Day {
    /// The date, written as `2025-01-31`.
    pub date: String,
    /// As much as the file gives: `O+`, `O`, `+` or nothing.
    pub group: String,
    pub units: f64,
}

/// The units of one month, or of one year where the figures are yearly.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Bar {
    /// The year is below 1000 if the file gives months without a year.
    pub year: i32,
    /// From 1 to 12.
    pub month: Option<u8>,
    pub units: f64,
    /// Whether the most likely demand counts it.
    pub counted: bool,
}

impl SavedMapping {
    /// A case keeps each answer as a line such as `1c9e40a7 label:Oh=ignore`.
    pub fn in_case(case: &Case, shape: &str) -> Self {
        let lines = case.history_answers.iter();
        let pairs = lines.flat_map(|own| own.strip_prefix(shape)?.trim_start().rsplit_once('='));
        let answers = pairs.map(|own| (own.0.into(), own.1.into())).collect();
        let shape = shape.to_owned();
        Self { shape, answers }
    }

    /// Stores the answers in a case. The oldest are dropped, so that the case still fits in a link.
    fn put_into(&self, case: &mut Case) {
        let (lines, shape) = (&mut case.history_answers, &self.shape);
        lines.retain(|own| !own.starts_with(shape));
        let line = |(key, value)| format!("{shape} {key}={value}");
        lines.extend(self.answers.iter().map(line));
        lines.drain(..lines.len().saturating_sub(self.answers.len().max(200)));
    }
}

impl Reading {
    pub fn questions(&self) -> impl Iterator<Item = &ReaderQuestion> {
        self.decisions.iter().filter(|own| own.chosen.is_none())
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
        let has_ranges = self.updates.iter().any(|own| own.range.is_some());
        let width = if has_ranges { 5 } else { 3 };
        let mut table = report.table(message!("history.changes"), heads.into_iter().take(width));
        for update in &self.updates {
            let before = report.case.component(&update.component);
            let row = [
                report.component_name(&update.component).into(),
                before.map(|own| Cell::Whole(own.demand.total())).into(),
                Cell::Whole(update.total),
                update.range.map(|(low, _)| Cell::Percent(low)).into(),
                update.range.map(|(_, high)| Cell::Percent(high)).into(),
            ];
            table.rows.push(row.into_iter().take(width).collect());
        }
        table
    }

    /// Writes the file's demand and the user's answers into the case that it was read for.
    pub fn apply(&self, case: &mut Case) {
        self.mapping.put_into(case);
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
            let is_known = |field: &str| known.iter().any(|known| field.starts_with(known));
            case.assumed.retain(|field| !is_known(&format!("{field}.")));
        }
    }
}

//! What can be asked of a file, and the answers that each question takes.

use crate::text::{Argument, Message};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// The user's answers and corrections: for a topic, the `value` of one of its options. With none,
/// the file is read by itself as far as it can be.
pub type Answers = BTreeMap<Topic, String>;

/// Something about a file that must be settled. Each has a flag on the command line.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Topic {
    /// Whether the sheet of this name is read.
    Sheet(String),
    /// Whether some rows are read: `17`, `12-24` or `North!17`.
    Rows(String),
    /// What the column of this name holds.
    Column(String),
    /// What this label or title, as the file writes it, stands for.
    Label(String),
    /// How many of the case's units one figure under this label is.
    UnitsPer(String),
    /// Whether this number is a count, or a code for a missing one.
    Figure(String),
    /// What to do with this date, which is out of sequence.
    Date(String),
    /// The component of figures for which the file names none.
    Component,
    Encoding,
    DateOrder,
    /// The month in which a fiscal year begins.
    YearStart,
    Decimal,
    /// How many units a figure of 1 is.
    Scale,
    /// Whether each figure includes those before it.
    Running,
    /// Whether rows with the same date and labels are added up.
    Repeats,
    /// Whether totals count in place of the parts that fall short of them.
    Totals,
}

/// A question about a file, with its possible answers and the current one.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ReaderQuestion {
    pub topic: Topic,
    pub prompt: Message,
    pub options: Vec<PossibleAnswer>,
    /// The `value` of the selected option. Without one, the question is open.
    pub chosen: Option<String>,
    /// Whether it follows from the user's answers, and is not just the reader's proposal.
    pub is_answered: bool,
    /// Whether the answer was given for an earlier file.
    pub is_recalled: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct PossibleAnswer {
    pub value: String,
    pub label: Argument,
}

pub fn option(value: impl ToString, label: impl Into<Argument>) -> PossibleAnswer {
    let (value, label) = (value.to_string(), label.into());
    PossibleAnswer { value, label }
}

pub fn number_options(numbers: &[f64]) -> Vec<PossibleAnswer> {
    numbers.iter().map(|&own| option(own, own)).collect()
}

impl Topic {
    /// The name of its flag, and what it is about.
    pub fn parts(&self) -> (&'static str, &str) {
        match self {
            Self::Sheet(name) => ("sheet", name),
            Self::Rows(name) => ("rows", name),
            Self::Column(name) => ("column", name),
            Self::Label(name) => ("label", name),
            Self::UnitsPer(name) => ("units-per", name),
            Self::Figure(name) => ("figure", name),
            Self::Date(name) => ("date", name),
            Self::Component => ("component", ""),
            Self::Encoding => ("encoding", ""),
            Self::DateOrder => ("date-order", ""),
            Self::YearStart => ("year-start", ""),
            Self::Decimal => ("decimal", ""),
            Self::Scale => ("scale", ""),
            Self::Running => ("running", ""),
            Self::Repeats => ("repeats", ""),
            Self::Totals => ("totals", ""),
        }
    }

    /// Its name in a saved mapping, such as `scale` or `label:Oh`.
    pub fn key(&self) -> String {
        match self.parts() {
            (flag, "") => flag.to_owned(),
            (flag, name) => format!("{flag}:{name}"),
        }
    }

    /// The options that it has in every file.
    pub fn options(&self) -> Vec<PossibleAnswer> {
        // Each is an answer and the end of its message's key.
        let pairs = match self {
            Self::Sheet(_) | Self::Rows(_) | Self::Date(_) => "read:read ignore:leave_out",
            Self::Column(_) => {
                "date:date label:label units:units ignore:ignore_column version:version exclude:exclude"
            }
            Self::Label(_) => "units:count ignore:leave_out",
            Self::Figure(_) => "missing:missing units:count",
            Self::DateOrder => "dmy:day_first mdy:month_first ymd:year_first",
            Self::Running => "yes:running no:not_running",
            Self::Repeats => "add:add last:last",
            Self::Totals => "totals:totals parts:parts",
            Self::Scale => return number_options(&[1.0, 10.0, 100.0, 1e3, 1e5, 1e6]),
            _ => "",
        };
        let worded = |(value, key)| option(value, Message::new(format!("history.option.{key}")));
        let pairs = pairs.split(' ').filter_map(|own| own.split_once(':'));
        pairs.map(worded).collect()
    }
}

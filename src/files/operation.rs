//! What the page asks of the workbook worker. Each task and its result cross as postcard bytes,
//! and a case as its JSON.

use super::history::Answers;
use crate::{
    planner::{Date, Schedule},
    report::Chapter,
    text::Language,
};
use serde::{Deserialize, Serialize};

/// The result of each is a `Result` whose error is a list of problems.
#[derive(Serialize, Deserialize)]
pub enum FileOperation<'a> {
    /// Gives the case.
    ReadCase(&'a [u8]),
    /// Gives a [`super::history::Reading`].
    ReadHistory {
        file: &'a [u8],
        case: String,
        answers: Answers,
    },
    /// Gives [`super::shelves::Shelves`].
    ReadShelves {
        file: &'a [u8],
        case: String,
        today: Date,
        answers: Answers,
    },
    /// Gives the case with only the sheet's actual figures, unless the file may be a history.
    ReadActuals { file: &'a [u8], case: String },
    /// Gives the workbook's bytes.
    WriteSchedule {
        case: String,
        schedule: Box<Schedule>,
        language: Language,
    },
    /// Gives the workbook's bytes.
    Write {
        case: String,
        chapters: Vec<Chapter>,
        language: Language,
    },
}

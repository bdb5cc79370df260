//! What the page asks of the workbook worker. Each task and its result cross as postcard bytes,
//! and a case as its JSON.

use super::history::Answers;
use crate::{planner::Date, report::Chapter, text::Language};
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
    /// Gives the workbook's bytes.
    Write {
        case: String,
        chapters: Vec<Chapter>,
        language: Language,
    },
}

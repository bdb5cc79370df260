//! Reading and writing each file format.

mod actuals;
mod decode;
mod delimited;
#[cfg(fuzzing)]
pub mod fuzzing;
pub mod history;
mod icalendar;
pub mod link;
pub mod mapping_file;
pub mod numbers;
#[cfg(any(feature = "web", feature = "workbook"))]
mod operation;
pub mod own_days;
mod scenarios;
mod sheet;
pub mod shelves;
mod table;
mod table_csv;
#[cfg(any(feature = "workbook", not(target_arch = "wasm32")))]
mod workbook;

pub use decode::{check_size, is_workbook};
pub use icalendar::order_calendar;
#[cfg(any(feature = "web", feature = "workbook"))]
pub use operation::FileOperation;
pub use scenarios::read_scenarios;
pub use table_csv::table_csv;
#[cfg(any(feature = "workbook", not(target_arch = "wasm32")))]
pub use workbook::{read_case, write as write_workbook, write_schedule};

use crate::{
    case::{Actual, Case, Place, Problem},
    planner::Date,
    text::Message,
};

/// A case file in JSON, in any encoding. Its values are still to be checked.
pub fn read_json_case(bytes: &[u8]) -> Result<Case, Vec<Problem>> {
    let decoded = decode::decode(bytes)?;
    if decoded.is_garbled() {
        return Err(refusal(message!("file.code_page")).into());
    }
    Case::from_json(&decoded.text)
}

/// A build that has no workbook reader takes every file as text.
fn source(bytes: &[u8]) -> Result<table::Source<'_>, Problem> {
    #[cfg(any(feature = "workbook", not(target_arch = "wasm32")))]
    if is_workbook(bytes) {
        return workbook::open::open(bytes).map(table::Source::Workbook);
    }
    Ok(table::Source::Text(bytes))
}

/// How a history file reads with these answers. It is an error only if no answer could help.
pub fn read_history(
    bytes: &[u8],
    request: history::ReadingOptions,
) -> Result<history::Reading, Vec<Problem>> {
    Ok(history::read(source(bytes)?, request)?)
}

/// How a stock sheet reads on a day with these answers. It is an error only if no answer could help.
pub fn read_shelves(
    bytes: &[u8],
    case: &Case,
    today: Date,
    answers: &history::Answers,
) -> Result<shelves::Shelves, Vec<Problem>> {
    shelves::read(source(bytes)?, case, today, answers)
}

/// The months of a sheet of actual figures, or `None` if the file has none and may be a history.
pub fn read_actuals(bytes: &[u8], case: &Case) -> Result<Option<Vec<Actual>>, Vec<Problem>> {
    actuals::read(source(bytes)?, case)
}

/// Whether a workbook was refused for having none of a case's sheets. It may still be a history.
#[cfg(feature = "web")]
pub fn is_not_a_case(problem: &Problem) -> bool {
    *problem == not_a_case()
}

fn not_a_case() -> Problem {
    refusal(message!("workbook.not_a_case"))
}

/// An error in a file as a whole.
fn refusal(message: Message) -> Problem {
    Problem::error(Place::Whole, message)
}

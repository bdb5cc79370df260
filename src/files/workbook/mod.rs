//! Workbooks in and out. The libraries for them are large, so the page leaves this to a worker.

mod form;
pub(super) mod ods;
pub(super) mod open;
pub(super) mod read_case;
mod results;
mod schedule;
mod style;
#[cfg(test)]
mod tests;
mod write_case;

use super::{is_workbook, read_json_case, refusal};
use crate::{
    case::{Case, Problem},
    planner::Schedule,
    report::{Chapter, Report},
    text::Catalogue,
};
use rust_xlsxwriter::{Workbook, XlsxError};

impl Case {
    /// Reads a case file in JSON, in any usual encoding, or a case workbook in XLSX, XLS or ODS.
    /// A workbook is refused for any error. The values in JSON are left to [`Case::check`].
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Vec<Problem>> {
        read_case(bytes)
    }
}

/// A case file in JSON, whose values are still to be checked, or a case workbook.
pub fn read_case(bytes: &[u8]) -> Result<Case, Vec<Problem>> {
    if is_workbook(bytes) {
        read_case::read_case(&open::open(bytes)?)
    } else {
        read_json_case(bytes)
    }
}

/// A workbook with a sheet for each chapter of results, if there are any, and then the case.
pub fn write(case: &Case, chapters: &[Chapter], words: &Catalogue) -> Result<Vec<u8>, Problem> {
    let write = || -> Result<_, XlsxError> {
        let mut workbook = Workbook::new();
        for chapter in chapters {
            results::add(workbook.add_worksheet(), chapter, &|_, _, _| None)?;
        }
        write_case::add(&mut workbook, case, words)?;
        workbook.save_to_buffer()
    };
    let bytes = write().map_err(|error| not_written(error.to_string()))?;
    // Sheets cannot hold every case, such as one with two ids that differ only by a space.
    match read_case(&bytes) {
        Err(problems) if !case.check().iter().any(Problem::is_error) => {
            let causes = problems.iter().take(1).map(|it| it.describe(words));
            Err(not_written(causes.collect()))
        }
        _ => Ok(bytes),
    }
}

/// A workbook with a schedule's bid, months and orders.
pub fn write_schedule(report: Report, schedule: &Schedule) -> Result<Vec<u8>, Problem> {
    let mut workbook = Workbook::new();
    let bytes =
        schedule::add(&mut workbook, report, schedule).and_then(|()| workbook.save_to_buffer());
    bytes.map_err(|error| not_written(error.to_string()))
}

fn not_written(cause: String) -> Problem {
    refusal(message!("workbook.not_written", cause = cause))
}

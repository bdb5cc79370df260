//! Answers the page's messages in the workbook worker.

use crate::{
    case::{Case, Problem},
    files::{self, FileOperation},
    report::Report,
    text::Catalogue,
};

/// Does one task. The reply is empty if the message cannot be read.
pub fn handle(message: &[u8], progress: &dyn Fn(f64)) -> Vec<u8> {
    fn reply<T: serde::Serialize>(result: Result<T, Vec<Problem>>) -> Vec<u8> {
        postcard::to_allocvec(&result).unwrap_or_default()
    }
    match postcard::from_bytes(message) {
        Ok(FileOperation::ReadCase(file)) => {
            reply(files::read_case(file).map(|case| case.to_json()))
        }
        Ok(FileOperation::ReadHistory {
            file,
            case,
            answers,
        }) => reply(Case::from_json(&case).and_then(|case| {
            let mut request = files::history::ReadingOptions::new(&case, &answers);
            request.progress = progress;
            files::read_history(file, request)
        })),
        Ok(FileOperation::ReadShelves {
            file,
            case,
            today,
            answers,
        }) => reply(
            Case::from_json(&case)
                .and_then(|case| files::read_shelves(file, &case, today, &answers)),
        ),
        Ok(FileOperation::ReadActuals { file, case }) => {
            reply(Case::from_json(&case).and_then(|case| {
                let actuals = files::read_actuals(file, &case)?;
                Ok(actuals.map(|actuals| Case { actuals, ..case }.to_json()))
            }))
        }
        Ok(FileOperation::WriteSchedule {
            case,
            schedule,
            language,
        }) => reply(Case::from_json(&case).and_then(|case| {
            let words = Catalogue::embedded(language);
            Ok(files::write_schedule(
                Report::new(&case, &words),
                &schedule,
            )?)
        })),
        Ok(FileOperation::Write {
            case,
            chapters,
            language,
        }) => reply(Case::from_json(&case).and_then(|case| {
            Ok(files::write_workbook(
                &case,
                &chapters,
                &Catalogue::embedded(language),
            )?)
        })),
        Err(_) => Vec::new(),
    }
}

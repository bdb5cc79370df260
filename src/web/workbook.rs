//! Workbooks, histories and stock sheets, by way of a worker that is fetched when it is first needed.

use super::worker::{Fault, Worker};
use crate::{
    case::{Actual, Case, Place, Problem},
    files::{
        self, FileOperation,
        history::{Answers, Reading},
        shelves::Shelves,
    },
    planner::{Date, Schedule},
    report::Chapter,
    text::Language,
};
use js_sys::Uint8Array;
use serde::de::DeserializeOwned;

/// Reads a case from JSON or from a workbook.
pub async fn read_case(bytes: Vec<u8>) -> Result<Case, Vec<Problem>> {
    if !files::is_workbook(&bytes) {
        return files::read_json_case(&bytes);
    }
    Case::from_json(&run::<String>(FileOperation::ReadCase(&bytes), &|_| {}).await?)
}

pub async fn read_history(
    bytes: Vec<u8>,
    case: &Case,
    answers: &Answers,
    on_progress: &dyn Fn(f64),
) -> Result<Reading, Vec<Problem>> {
    let task = FileOperation::ReadHistory {
        file: &bytes,
        case: case.to_json(),
        answers: answers.clone(),
    };
    run(task, on_progress).await
}

pub async fn read_shelves(
    file: &[u8],
    case: &Case,
    today: Date,
    answers: Answers,
) -> Result<Shelves, Vec<Problem>> {
    let case = case.to_json();
    run(
        FileOperation::ReadShelves {
            file,
            case,
            today,
            answers,
        },
        &|_| {},
    )
    .await
}

pub async fn read_actuals(file: &[u8], case: &Case) -> Result<Option<Vec<Actual>>, Vec<Problem>> {
    let task = FileOperation::ReadActuals {
        file,
        case: case.to_json(),
    };
    let read: Option<String> = run(task, &|_| {}).await?;
    read.map(|it| Ok(Case::from_json(&it)?.actuals)).transpose()
}

pub async fn write_schedule(
    case: &Case,
    language: Language,
    schedule: &Schedule,
) -> Result<Vec<u8>, Vec<Problem>> {
    let (case, schedule) = (case.to_json(), Box::new(schedule.clone()));
    run(
        FileOperation::WriteSchedule {
            case,
            schedule,
            language,
        },
        &|_| {},
    )
    .await
}

pub async fn write_case(case: &Case, language: Language) -> Result<Vec<u8>, Vec<Problem>> {
    write_results(case, language, Vec::new()).await
}

/// Writes the results and then the case, so that the workbook can be opened as one.
pub async fn write_results(
    case: &Case,
    language: Language,
    chapters: Vec<Chapter>,
) -> Result<Vec<u8>, Vec<Problem>> {
    let task = FileOperation::Write {
        case: case.to_json(),
        chapters,
        language,
    };
    run(task, &|_| {}).await
}

async fn run<T: DeserializeOwned>(
    task: FileOperation<'_>,
    on_progress: &dyn Fn(f64),
) -> Result<T, Vec<Problem>> {
    let problem = |fault: Fault| Problem::error(Place::Whole, fault.into());
    let reply = call(
        postcard::to_allocvec(&task).unwrap_or_default(),
        on_progress,
    )
    .await
    .map_err(problem)?;
    postcard::from_bytes(&reply).map_err(|_| problem(Fault::Died))?
}

/// Each task has a worker of its own, which gives back its memory when it ends.
async fn call(message: Vec<u8>, on_progress: &dyn Fn(f64)) -> Result<Vec<u8>, Fault> {
    let worker = Worker::start("workbook").await?;
    let message = Uint8Array::from(&message[..]);
    let reply = worker.call_with_progress(&message, on_progress).await?;
    Ok(Uint8Array::from(reply).to_vec())
}

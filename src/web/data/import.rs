//! Files from the picker or dropped on the page. What a file holds decides how it is read.

use super::workspace::Workspace;
use crate::{
    case::{Actual, Place, Problem},
    files::{
        self,
        history::{Answers, Reading},
    },
    web::{browser, workbook},
};
use js_sys::Uint8Array;
use std::rc::Rc;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::{DragEvent, File, HtmlElement, HtmlInputElement};
use yew::prelude::*;

const PICKER: &str = "file-picker";
const KINDS: &str = ".json,.xlsx,.xlsm,.xls,.ods,.csv,.tsv,.txt";

/// The hidden input behind every button that asks for a file.
pub fn picker(workspace: &Workspace) -> Html {
    let workspace = workspace.clone();
    let onchange = move |event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        if let Some(file) = input.files().and_then(|files| files.get(0)) {
            open(&workspace, file);
        }
        // Choosing the same file again, once it is corrected, must count as a change.
        input.set_value("");
    };
    html! { <input id={PICKER} type="file" accept={KINDS} hidden=true {onchange} /> }
}

pub fn pick_file() {
    if let Some(picker) = browser::document().get_element_by_id(PICKER) {
        picker.unchecked_into::<HtmlElement>().click();
    }
}

pub fn allow_drop(event: &DragEvent) {
    let types = event.data_transfer().map(|transfer| transfer.types());
    if types.is_some_and(|types| types.includes(&"Files".into(), 0)) {
        event.prevent_default();
    }
}

pub fn dropped(workspace: &Workspace, event: &DragEvent) {
    let files = event.data_transfer().and_then(|transfer| transfer.files());
    if let Some(file) = files.and_then(|files| files.get(0)) {
        event.prevent_default();
        open(workspace, file);
    }
}

fn open(workspace: &Workspace, file: File) {
    workspace.update(&mut |editor, _| editor.begin_import(file.name()));
    browser::go_to(&workspace.editor().address());
    let own = workspace.clone();
    workspace.start_reading(async move {
        let case = match load(&file).await {
            Err(problem) => Err(problem.into()),
            Ok(bytes) => match workbook::read_case(bytes.clone()).await {
                Err(problems) if is_history(&file.name(), &bytes, &problems) => {
                    if let Some(actuals) = read_actuals(&own, &bytes).await {
                        return own.update(&mut |editor, words| {
                            editor.actuals_read(actuals.clone(), words)
                        });
                    }
                    let mut file = Some(bytes);
                    own.update(&mut |editor, _| editor.history_loaded(file.take()));
                    return read_unfinished(own).await;
                }
                case => case,
            },
        };
        own.update(&mut |editor, words| editor.case_read(case.clone(), words));
    });
}

/// There is no answer where no sheet of monthly figures was asked for, or the file may be a history.
async fn read_actuals(
    workspace: &Workspace,
    bytes: &[u8],
) -> Option<Result<Vec<Actual>, Vec<Problem>>> {
    let case = workspace.editor().current.case.clone();
    workspace.editor().expects_actuals.then_some(())?;
    workbook::read_actuals(bytes, &case).await.transpose()
}

async fn load(file: &File) -> Result<Vec<u8>, Problem> {
    files::check_size(file.size() as u64)?;
    let buffer = JsFuture::from(file.array_buffer()).await;
    let buffer = buffer.map_err(|_| Problem::error(Place::Whole, message!("import.unreadable")))?;
    Ok(Uint8Array::new(&buffer).to_vec())
}

/// Whether a file that is no case was never meant as one.
fn is_history(name: &str, bytes: &[u8], problems: &[Problem]) -> bool {
    if files::is_workbook(bytes) {
        return problems.iter().any(files::is_not_a_case);
    }
    let first = bytes.iter().find(|byte| byte.is_ascii_graphic());
    first != Some(&b'{') && !name.to_lowercase().ends_with(".json")
}

async fn read(
    workspace: &Workspace,
    bytes: &[u8],
    answers: &Answers,
) -> Result<Reading, Vec<Problem>> {
    let case = workspace.editor().current.case.clone();
    let on_progress = |done| workspace.update(&mut |editor, _| editor.reading_advanced(done));
    workbook::read_history(bytes.to_vec(), &case, answers, &on_progress).await
}

async fn read_history(workspace: Workspace, bytes: Rc<Vec<u8>>, answers: Answers) {
    let reading = read(&workspace, &bytes, &answers).await;
    workspace.update(&mut |editor, _| {
        editor.history_read(bytes.clone(), answers.clone(), reading.clone())
    });
}

/// Takes up the history that was under review, with the answers given so far.
pub async fn resume(workspace: Workspace) {
    let Some(unfinished) = workspace.editor().current.unfinished_import().cloned() else {
        return;
    };
    if unfinished.file.is_none() {
        let mut file = browser::take_stored_file(&unfinished.name).await;
        workspace.update(&mut |editor, _| editor.history_loaded(file.take()));
    }
    read_unfinished(workspace).await;
}

async fn read_unfinished(workspace: Workspace) {
    let unfinished = workspace.editor().current.unfinished_import().cloned();
    let Some((Some(bytes), answers)) = unfinished.map(|it| (it.file, it.answers)) else {
        return;
    };
    // A first reading with no answers puts the questions in view.
    let mut rounds = vec![Answers::new(), answers];
    rounds.dedup();
    let mut readings = Vec::new();
    for answers in rounds {
        let reading = read(&workspace, &bytes, &answers).await;
        readings.push((answers, reading));
    }
    workspace.update(&mut |editor, _| {
        for (answers, reading) in readings.drain(..) {
            editor.history_read(bytes.clone(), answers, reading);
        }
    });
}

/// Reads the history file again if the user has corrected how it is read.
pub fn read_again(workspace: &Workspace) {
    let to_read = workspace
        .editor()
        .import
        .as_ref()
        .and_then(|import| import.to_read());
    if let Some((bytes, answers)) = to_read {
        workspace.start_reading(read_history(workspace.clone(), bytes, answers));
    }
}

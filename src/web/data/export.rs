//! Downloads, and the link to share.

use super::workspace::Workspace;
use crate::{
    case::Problem,
    files::{self, link},
    page::{Download, block::Tone, state::State},
    text::Message,
    web::{browser, workbook},
};
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::{JsFuture, spawn_local};

const WORKBOOK: &str = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

pub fn download(workspace: &Workspace, what: Download) {
    let workspace = workspace.clone();
    spawn_local(async move {
        // The case may change, or another be opened, while a workbook is being made.
        let version = workspace.editor().version_in(what);
        let Some((name, bytes)) = file(&workspace, what).await else {
            return;
        };
        if let Some(version) = version.filter(|_| bytes.is_ok()) {
            (workspace.editor().current.saved).note_download(version, browser::today());
        }
        save(&workspace, (name, bytes));
    });
}

impl Workspace {
    /// Downloads a file that is named after the case and after the `part` of its results that it holds.
    pub fn save_file(
        &self,
        part: Message,
        extension: &str,
        bytes: impl Future<Output = Bytes> + 'static,
    ) {
        let (workspace, name) = (self.clone(), file_name(&self.app(), &part, extension));
        spawn_local(async move { save(&workspace, (name, bytes.await)) });
    }
}

fn save(workspace: &Workspace, (name, bytes): File) {
    match bytes {
        Ok(bytes) => {
            let media_type = match name.rsplit('.').next() {
                Some("json") => "application/json",
                Some("csv") => "text/csv",
                Some("ics") => "text/calendar",
                _ => WORKBOOK,
            };
            browser::download(&name, media_type, &bytes);
            tell(
                workspace,
                Tone::Plain,
                message!("export.saved", name = name),
            );
        }
        Err(problems) => {
            let reason = problems
                .first()
                .map(|problem| problem.describe(&workspace.app().words));
            tell(
                workspace,
                Tone::Error,
                message!("export.failed", reason = reason.unwrap_or_default()),
            );
        }
    }
}

fn file_name(state: &State, part: &Message, extension: &str) -> String {
    format!(
        "{} - {}.{extension}",
        file_stem(&state.case.name),
        state.say(part)
    )
}

fn tell(workspace: &Workspace, tone: Tone, message: Message) {
    workspace.update(&mut |editor, _| editor.notice = Some((tone, message.clone())));
}

type Bytes = Result<Vec<u8>, Vec<Problem>>;
/// A name, and the bytes unless they could not be made.
type File = (String, Bytes);

async fn file(workspace: &Workspace, what: Download) -> Option<File> {
    let app = workspace.app();
    let (report, language) = (app.report(), app.words.language);
    let stem = file_stem(&app.case.name);
    let named = |part: Message, extension: &str| file_name(&app, &part, extension);
    if matches!(what, Download::CaseWorkbook | Download::Results) {
        tell(workspace, Tone::Plain, message!("export.working"));
    }
    Some(match what {
        Download::CaseJson => (format!("{stem}.json"), Ok(app.case.to_json().into())),
        Download::Stored(id) => {
            let saved = &workspace.editor().current.saved;
            let entry = saved.entries.iter().find(|entry| entry.id == id)?;
            let stem = file_stem(entry.name.as_deref().unwrap_or_default());
            (format!("{stem}.json"), Ok(saved.text(id)?.into()))
        }
        Download::CaseWorkbook => {
            let bytes = workbook::write_case(&app.case, language).await;
            (format!("{stem}.xlsx"), bytes)
        }
        Download::Results => {
            // The workbook opens as a case, so it holds the user's own figures and not the sliders'.
            let bytes = workbook::write_results(&app.case, language, app.results()?).await;
            (named(message!("export.name.results"), "xlsx"), bytes)
        }
        Download::FrontCsv => {
            let bytes = files::table_csv(&report.front_for_csv(&app.current()?.front), &app.words);
            (named(message!("export.name.front"), "csv"), Ok(bytes))
        }
        Download::PlanCsv => {
            let bytes = files::table_csv(&report.donors_by_group(app.plan()?), &app.words);
            (named(message!("export.name.plan"), "csv"), Ok(bytes))
        }
    })
}

/// A case's name without what a file system would refuse.
fn file_stem(name: &str) -> String {
    let is_kept = |letter: &char| letter.is_alphanumeric() || " -_()".contains(*letter);
    let kept: String = name.chars().filter(is_kept).take(80).collect();
    match kept.trim() {
        "" => "hemoplan".to_owned(),
        kept => kept.to_owned(),
    }
}

/// The address that shows another reader what this one sees.
pub fn address(state: &State) -> Result<String, Problem> {
    let fragment = link::write(&link::Link {
        case: (*state.inputs.case).clone(),
        settings: state.settings().clone(),
        cap: state.cap_to_share(),
    })?;
    let page = browser::window().location().href().unwrap_or_default();
    Ok(format!(
        "{}#{fragment}",
        page.split('#').next().unwrap_or_default()
    ))
}

pub fn copy_link(workspace: &Workspace) {
    let address = match address(&workspace.app()) {
        Ok(address) => address,
        Err(problem) => return tell(workspace, Tone::Error, problem.message),
    };
    let workspace = workspace.clone();
    spawn_local(async move {
        // A page served without HTTPS has no clipboard.
        let clipboard = browser::window().navigator().clipboard();
        let is_there = !clipboard
            .unchecked_ref::<wasm_bindgen::JsValue>()
            .is_undefined();
        match is_there && JsFuture::from(clipboard.write_text(&address)).await.is_ok() {
            true if address.starts_with("file:") => {
                tell(&workspace, Tone::Warning, message!("export.link.local"))
            }
            true => tell(&workspace, Tone::Plain, message!("export.link.copied")),
            false => tell(&workspace, Tone::Warning, message!("export.link.by_hand")),
        }
    });
}

//! The Your data view, and the parts of the frame that deal with the user's cases.

mod blocks;
mod drop_down;
mod events;
mod export;
mod grid;
mod guesses;
mod import;
mod new_method;
mod sheet;
mod storage;
mod workspace;

pub use events::WorkspaceProvider;
pub use guesses::Guesses;
pub use workspace::{Start, Workspace, use_workspace};

use super::{App, browser, parts::Select, printed::PrintedReport, use_app};
use crate::{
    case::examples,
    page::{
        self, Editor, EditorAction, Origin, Screen,
        block::{Button, Tone},
        case_name,
        state::{SolveStatus, View},
    },
    report::shown_donors,
    text::Argument,
};
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;
use yew::prelude::*;

fn focus(selector: &str) {
    if let Ok(Some(element)) = browser::document().query_selector(selector) {
        element.unchecked_into::<HtmlElement>().focus().ok();
    }
}

#[component]
pub fn DataView() -> Html {
    let (app, workspace) = (use_app(), use_workspace());
    let editor = workspace.editor();
    let screen = editor.screen;
    let shown = use_mut_ref(|| (screen, editor.attempts));
    use_effect_with((screen, editor.attempts), move |&now| {
        let before = shown.replace(now);
        // The list of months must keep the focus while its arrow keys move through them.
        let is_choosing = browser::document()
            .active_element()
            .is_some_and(|it| it.tag_name() == "SELECT");
        if before.0 != now.0 && !(is_choosing && matches!(now.0, Screen::Actuals(_))) {
            focus("main h1");
            browser::window().scroll_to_with_x_and_y(0.0, 0.0);
        } else if before.1 != now.1 {
            focus("[aria-invalid]");
        }
    });
    if screen == Screen::Report {
        return html! { <PrintedReport /> };
    }
    let blocks = match screen {
        Screen::Export => {
            let address = export::address(&app).ok();
            editor.exports(
                app.report(),
                app.is_complete(),
                app.is_adjusted(),
                address.as_deref(),
            )
        }
        _ => editor.blocks(&app.words),
    };
    html! {<>
        <div class="title">
            <h1 tabindex="-1">{app.say(&editor.title())}</h1>
            if !matches!(screen, Screen::Guide | Screen::Cases) {
                <span class="case-name">{case_name(&app.case.name, &app.words)}</span>
            }
        </div>
        if screen == Screen::Cases && browser::is_one_file() {
            <p class="notice warning">{say!(app, "app.one_file.cases")}</p>
        }
        <div class={if screen == Screen::Export { "editor exports" } else { "editor" }} key={format!("{:?}", std::mem::discriminant(&screen))}>{blocks::blocks(&workspace, &blocks, "data")}</div>
        if screen.has_undo() {
            {status_bar(&app, &workspace)}
        } else if screen == Screen::NewMethod {
            <new_method::NewMethodAnswer />
        }
    </>}
}

/// Undo, whether the case is saved, and the result of the figures as they are.
fn status_bar(app: &App, workspace: &Workspace) -> Html {
    let current = &workspace.editor().current;
    let button = |label, command, enabled| {
        blocks::button(
            workspace,
            &Button::new(label, command).enabled(enabled),
            false,
        )
    };
    let saved = match current.origin {
        Origin::Saved(_) if current.saved.fault.is_none() && !current.is_deleted() => {
            say!(app, "data.saved")
        }
        Origin::Example(_) => String::new(),
        _ => say!(app, "data.unsaved"),
    };
    let result = match (
        &app.run,
        app.point().and_then(|it| Some((it, it.outcome.as_ref()?))),
    ) {
        (_, Some((point, outcome))) => say!(
            app,
            "data.result",
            donors = Argument::Whole(shown_donors(point, outcome)),
            cost = app.report().money(outcome.spending),
            need = app.report().need(outcome.need_met)
        ),
        (SolveStatus::Solving(_), _) => say!(app, "data.result.solving"),
        _ => say!(app, "data.result.none"),
    };
    html! {
        <div class="status-bar">
            {button(say!(app, "data.undo"), EditorAction::Undo, current.undo.can_undo() || !current.refusals.is_empty())}
            {button(say!(app, "data.redo"), EditorAction::Redo, current.undo.can_redo())}
            <span class="note" id="saved">{saved}</span>
            if workspace.editor().screen == Screen::Form {
                <span id="result">{result}</span>
                if app.is_adjusted() {
                    <span class="badge">{say!(app, "plan.adjusted")}</span>
                }
                <a href={View::Plan.fragment()}>{say!(app, "data.see_plan")}</a>
            }
        </div>
    }
}

/// What the user must know of their case in any view, and how their last action ended.
#[component]
pub fn Announcements() -> Html {
    let (app, workspace) = (use_app(), use_workspace());
    let editor = workspace.editor();
    let (tone, message, mut buttons) = match (&editor.held_paste, editor.notice.clone()) {
        (Some(held), _) => {
            let (question, answers) = held.question(&app.words);
            (Tone::Warning, Some(question), answers)
        }
        (None, Some((tone, message))) => (tone, Some(message), Vec::new()),
        (None, None) => (Tone::Plain, None, Vec::new()),
    };
    buttons.push(Button::new(
        say!(app, "data.dismiss"),
        EditorAction::Dismiss,
    ));
    let notice = message.map(|it| blocks::notice(&workspace, tone, &app.say(&it), &buttons));
    html! {<>
        {import::picker(&workspace)}
        {blocks::blocks(&workspace, &editor.announcements(&app.words), "announcements")}
        <div class="feedback" aria-live="polite">{notice}</div>
    </>}
}

/// The case's warnings that must stay in sight, each with a way to the field that it is about.
#[component]
pub fn CaseWarnings() -> Html {
    let (app, workspace) = (use_app(), use_workspace());
    let serious_warnings = Editor::serious_warnings(app.report());
    html! {
        if !serious_warnings.is_empty() {
            <div id="cautions">{blocks::blocks(&workspace, &serious_warnings, "cautions")}</div>
        }
    }
}

/// Asks for a copy of the user's case, at a moment when there is something worth keeping.
#[component]
pub fn CopyPrompt() -> Html {
    let (app, workspace) = (use_app(), use_workspace());
    let prompt = workspace.editor().copy_prompt(&app.words);
    blocks::blocks(&workspace, &prompt, "copy")
}

/// Says what Hemoplan is, above an example that a newcomer could take for an answer.
#[component]
pub fn Introduction() -> Html {
    let (app, workspace) = (use_app(), use_workspace());
    let is_example = matches!(workspace.editor().current.origin, Origin::Example(_));
    html! {
        if is_example {
            <p class="introduction">
                {say!(app, "plan.introduction")}{" "}<strong>{say!(app, "plan.example")}</strong>
            </p>
        }
    }
}

/// The ways from the Plan view to the user's own data and to taking the results away.
#[component]
pub fn PlanActions() -> Html {
    let (app, workspace) = (use_app(), use_workspace());
    let button = |label, screen| {
        let button = Button::new(label, EditorAction::Show(screen));
        blocks::button(&workspace, &button.strong(screen == Screen::Guide), false)
    };
    let assumed = *use_memo(app.case.clone(), |case| page::assumed_count(case));
    html! {
        <div class="row actions">
            if matches!(workspace.editor().current.origin, Origin::Example(_)) {
                {button(say!(app, "guide.title"), Screen::Guide)}
            } else if assumed > 0 {
                <a class="badge" href={View::Data.fragment()}>{say!(app, "data.assumed_count", count = assumed)}</a>
            }
            {button(say!(app, "export.title"), Screen::Export)}
        </div>
    }
}

/// The user's saved cases, and then the examples.
#[component]
pub fn CasePicker() -> Html {
    let (app, workspace) = (use_app(), use_workspace());
    let examples = use_memo(app.words.language, |_| {
        let named = |id| {
            let name = page::example(id, &app.words)?.name;
            Some((Origin::Example(id), name))
        };
        examples::NAMES
            .into_iter()
            .filter_map(named)
            .collect::<Vec<_>>()
    });
    let own = workspace.clone();
    let current = &workspace.editor().current;
    let saved = current
        .saved
        .entries
        .iter()
        .filter(|entry| Origin::Saved(entry.id) != current.origin);
    let mut cases: Vec<_> = saved
        .filter_map(|entry| Some((Origin::Saved(entry.id), entry.name.clone()?)))
        .collect();
    // The open case is listed from here, as a link is not saved and another tab may delete a case.
    if !matches!(current.origin, Origin::Example(_)) {
        let position = cases.partition_point(|(origin, _)| *origin < current.origin);
        cases.insert(position, (current.origin, current.case.name.clone()));
    }
    cases.extend(examples.iter().cloned());
    let options: Vec<_> = cases
        .iter()
        .map(|(_, name)| case_name(name, &app.words))
        .collect();
    let chosen = cases
        .iter()
        .position(|(origin, _)| *origin == current.origin)
        .unwrap_or(0);
    let onchange = move |index: usize| own.run(EditorAction::Open(cases[index].0));
    html! { <Select label={say!(app, "app.case")} quiet=true {options} {chosen} {onchange} /> }
}

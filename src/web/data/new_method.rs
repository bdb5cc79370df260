//! The plan with and without a new method, under the questions about it.

use super::{blocks, workspace::use_workspace};
use crate::{
    page::state::unzoomed,
    web::{RequestState, use_answer, use_app},
};
use yew::prelude::*;

#[component]
pub fn NewMethodAnswer() -> Html {
    let (app, workspace) = (use_app(), use_workspace());
    let (settings, cap) = (unzoomed(app.settings()), app.point().map(|point| point.cap));
    let (request, errors) = match workspace
        .editor()
        .new_method_request(&settings, cap, &app.words)
    {
        Ok(request) => (request, None),
        Err(errors) => (None, Some(errors)),
    };
    let (comparison, status) = use_answer(request);
    let answer = match (&errors, &status.state) {
        (Some(errors), _) => Err(&errors[..]),
        (_, RequestState::Failed(errors)) => Err(&errors[..]),
        _ => Ok(comparison.as_deref()),
    };
    let shown = workspace.editor().new_method_answer(answer, &app.words);
    html! { <div class="editor" id="new-method" aria-live="polite">{blocks::blocks(&workspace, &shown, "answer")}</div> }
}

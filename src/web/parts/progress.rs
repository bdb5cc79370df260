//! Work under way, with Cancel.

use super::{Notice, Problems, Tone, notice::warning_notices};
use crate::{
    planner::Stage,
    web::{RequestState, RequestStatus, pool::Advance, use_app},
};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct ProgressProps {
    pub advance: Advance,
    pub cancel: Callback<()>,
}

#[component]
pub fn ProgressBar(props: &ProgressProps) -> Html {
    let app = use_app();
    let stage = match props.advance.stage {
        _ if props.advance.restarted => say!(app, "app.stage.restarted"),
        None => say!(app, "app.stage.starting"),
        Some(Stage::Range) => say!(app, "app.stage.range"),
        Some(Stage::Replications) => say!(app, "app.stage.replications"),
        Some(Stage::Screening) => say!(app, "app.stage.screening"),
        Some(Stage::Evaluation) => say!(app, "app.stage.evaluation"),
        Some(Stage::Tuning) => say!(app, "days.stage.tuning"),
        Some(Stage::Days) => say!(app, "days.stage.days"),
        Some(Stage::Plan) => say!(app, "app.stage.plan"),
    };
    html! {
        <div class="progress">
            <label>{stage}<progress value={props.advance.fraction.to_string()} /></label>
            <button onclick={props.cancel.reform(|_| ())}>{say!(app, "app.cancel")}</button>
        </div>
    }
}

#[derive(PartialEq, Properties)]
pub struct PendingProps {
    pub status: RequestStatus,
}

/// Shows a request's progress, failure or cancellation. Once there is an answer, it shows its warnings.
#[component]
pub fn Pending(props: &PendingProps) -> Html {
    let app = use_app();
    let RequestStatus {
        state,
        cancel,
        retry,
    } = props.status.clone();
    let retry = html! { <button onclick={retry.reform(|_| ())}>{say!(app, "app.retry")}</button> };
    match state {
        RequestState::Idle => Html::default(),
        RequestState::Done(warnings) => warning_notices(&app, &warnings),
        RequestState::Running(advance) => html! { <ProgressBar {advance} {cancel} /> },
        RequestState::Cancelled => {
            html! { <Notice><p>{say!(app, "app.stopped")}</p>{retry}</Notice> }
        }
        RequestState::Failed(problems) => html! {
            <Notice tone={Tone::Error}><Problems {problems} />{retry}</Notice>
        },
    }
}

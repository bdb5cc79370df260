//! The Plan view: the chosen point, the front, and the plan behind the point.

mod advanced;
mod controls;
mod details;
mod flexibility;
mod follow_up;
mod headline;
mod overview;

pub use follow_up::{FollowUp, PlanPending};
pub use headline::headline;

use super::{
    browser,
    data::{CaseWarnings, CopyPrompt, Introduction, PlanActions},
    parts::{Fold, Problems},
    use_app,
};
use crate::{case::Problem, page::state::unzoomed, planner::Settings};
use advanced::Advanced;
use details::Details;
use overview::{Overview, flag};
use yew::prelude::*;

#[component]
pub fn PlanView() -> Html {
    let app = use_app();
    let warnings = use_memo(app.case.clone(), |case| {
        let mut problems = case.check();
        problems.retain(|it: &Problem| !it.is_error() && !it.is_serious_warning());
        problems
    });
    let name = match app.case.name.trim() {
        "" => say!(app, "plan.unnamed"),
        name => name.to_owned(),
    };
    // Only the first render finds it, so a change of inputs or language drops it for good.
    let prerendered = use_memo((app.inputs.id, app.words.language), |_| {
        Some(Html::from_html_unchecked(
            browser::prerendered_overview()?.into(),
        ))
    });
    let advanced = match unzoomed(app.settings()) == Settings::default() {
        true => say!(app, "plan.advanced"),
        false => say!(app, "plan.advanced.changed"),
    };
    let flag = flag(&app).or_else(|| app.is_adjusted().then(|| say!(app, "plan.adjusted")));
    html! {<>
        <div class="title">
            <Introduction />
            <h1>{name}</h1>
            if let Some(flag) = flag {
                <span class="badge" id="result-flag">{flag}</span>
            }
            <PlanActions />
        </div>
        <CaseWarnings />
        if app.solved.is_some() {
            <Overview />
            <CopyPrompt />
            <Details />
        } else if let Some(overview) = app.task().and(Option::clone(&prerendered)) {
            <div class="stack prerendered">{overview}</div>
        } else {
            <div class="waiting"><p class="lead">{say!(app, "plan.intro")}</p></div>
        }
        if !app.case.notes.is_empty() {
            <section>
                <h2>{say!(app, "plan.notes")}</h2>
                <p class="prose">{&app.case.notes}</p>
            </section>
        }
        <div>
            if !warnings.is_empty() {
                <Fold title={say!(app, "plan.warnings", count = warnings.len())}>
                    <Problems problems={warnings} />
                </Fold>
            }
            <Fold title={advanced}><Advanced /></Fold>
        </div>
    </>}
}

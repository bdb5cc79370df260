//! The Plan view: the answer, its curve and the limits, with the plan in full folded below.

mod advanced;
mod controls;
mod curve;
mod details;
mod flexibility;
mod folds;
mod follow_up;
mod headline;
mod overview;
mod remarks;

pub use controls::{Sliders, change_in_words};
pub use follow_up::{FollowUp, PlanPending};
pub use headline::headline;
pub use remarks::price_link;

use super::{
    data::{CaseWarnings, CopyPrompt, Introduction, PlanActions},
    use_app,
};
use details::Details;
use folds::Folds;
use overview::{Overview, flag};
use yew::prelude::*;

#[component]
pub fn PlanView() -> Html {
    let app = use_app();
    let name = match app.case.name.trim() {
        "" => say!(app, "plan.unnamed"),
        name => name.to_owned(),
    };
    let flag = flag(&app).or_else(|| app.is_adjusted().then(|| say!(app, "plan.adjusted")));
    html! {
        <div class="view plan">
            <div class="title">
                <h1>{name}</h1>
                if let Some(flag) = flag {
                    <span class="badge" id="result-flag">{flag}</span>
                }
                <PlanActions />
                <Introduction />
            </div>
            <CaseWarnings />
            <Overview />
            <div class="stack further">
                if app.solved.is_some() {
                    <Details />
                }
                <div class="closing"><Folds /><CopyPrompt /></div>
            </div>
        </div>
    }
}

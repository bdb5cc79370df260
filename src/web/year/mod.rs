//! The This year view. It shows the bid until a plan is adopted, and from then on how the year is going.

mod bid;
mod supplies;
mod tracking;

use super::{context::use_fragment, data::use_workspace, use_app};
use yew::prelude::*;

/// The bid as it prints.
const PRINTED_BID: &str = "#year/bid";

#[component]
pub fn YearView() -> Html {
    let (app, workspace) = (use_app(), use_workspace());
    let is_printed = use_fragment() == PRINTED_BID;
    html! {
        <div class="view" id="year" key={workspace.editor().current.switches}>
            if app.case.adopted.is_some() && !is_printed {
                <tracking::TrackingView />
            } else {
                <bid::BidView {is_printed} />
            }
        </div>
    }
}

fn next_step(sentence: Option<String>) -> Html {
    let notice = |sentence| html! { <p class="notice" id="next-step">{sentence}</p> };
    html! { <div class="slot">{for sentence.map(notice)}</div> }
}

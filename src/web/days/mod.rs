//! The Day by day view, and the part of the Plan view that comes from the days.

mod morning;
mod on_plan;
mod remedies;
mod replay;
mod shelves;
mod stock;
mod year;

pub use on_plan::use_days_on_plan;
pub use shelves::move_counts;

use super::{
    context::use_fragment,
    data::use_workspace,
    parts::{Notice, Tone},
    use_app,
};
use crate::{
    case::Problem,
    page::{EditorAction, Section, state::View},
};
use yew::prelude::*;

const MORNING: &str = "#days/morning";

#[component]
pub fn DaysView() -> Html {
    let (app, workspace) = (use_app(), use_workspace());
    let is_morning = use_fragment() == MORNING;
    let (title, address, link) = match is_morning {
        true => (
            say!(app, "days.morning"),
            View::Days.fragment(),
            say!(app, "days.to_year"),
        ),
        false => (
            app.say(&View::Days.name()),
            MORNING,
            say!(app, "days.morning"),
        ),
    };
    let ask = |problem: &Problem| {
        let workspace = workspace.clone();
        let onclick = move |_| workspace.run(EditorAction::Go(Section::Calendar));
        html! {
            <Notice tone={Tone::Warning}>
                <p>{app.say(&problem.message)}</p>
                <button {onclick}>{say!(app, "days.give_shelf_life")}</button>
            </Notice>
        }
    };
    html! {<>
        <div class={classes!("title", (!is_morning).then_some("screen-only"))}>
            <h1 tabindex="-1">{title}</h1>
            <div class="row actions"><a class="button" href={address}>{link}</a></div>
        </div>
        {for app.case.unknown_shelf_lives().iter().map(ask)}
        if is_morning {
            <morning::Morning key={workspace.editor().current.switches} />
        } else {
            <div class="slot screen-only"><remedies::UndoRemedy /></div>
            <year::Year />
        }
    </>}
}

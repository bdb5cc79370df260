//! The Day by day view, and the parts of the Plan view and the report that come from the days.

mod morning;
mod on_plan;
mod pictures;
pub mod printed;
mod remedies;
mod replay;
mod shelves;
mod year;

pub use on_plan::use_days_on_plan;

use super::{browser, use_app};
use crate::page::state::View;
use gloo_events::EventListener;
use yew::prelude::*;

const MORNING: &str = "#days/morning";

#[component]
pub fn DaysView() -> Html {
    let app = use_app();
    let (is_morning, redraw) = (browser::fragment() == MORNING, use_force_update());
    use_effect_with((), move |()| {
        let listener = EventListener::new(&browser::window(), "hashchange", move |_| {
            redraw.force_update()
        });
        move || drop(listener)
    });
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
    html! {<>
        <div class={classes!("title", (!is_morning).then_some("screen-only"))}>
            <h1 tabindex="-1">{title}</h1>
            <div class="row actions"><a class="button" href={address}>{link}</a></div>
        </div>
        if is_morning {
            <morning::Morning key={app.case.name.clone()} />
        } else {
            <year::Year />
        }
    </>}
}

//! The lesson, one step to a screen. It leaves the user's own case as it is.

mod controls;
mod slide;

use crate::{
    lesson::STEPS,
    web::{App, browser, use_app},
};
use gloo_events::EventListener;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

const ADDRESS: &str = "#method/lesson";

fn address(step: usize) -> String {
    format!("{ADDRESS}/{}", STEPS[step].address())
}

/// The step that the URL names. An address of the lesson that names none opens the first.
#[hook]
pub fn use_step() -> Option<usize> {
    let redraw = use_force_update();
    use_effect_with((), move |()| {
        let listener = EventListener::new(&browser::window(), "hashchange", move |_| {
            browser::window().scroll_to_with_x_and_y(0.0, 0.0);
            redraw.force_update();
        });
        move || drop(listener)
    });
    let fragment = browser::fragment();
    let named = (0..STEPS.len()).find(|&step| address(step) == fragment);
    named.or(fragment.starts_with(ADDRESS).then_some(0))
}

fn links(app: &App, current: Option<usize>) -> Html {
    let link = |step: usize| {
        let current = (current == Some(step)).then_some("step");
        let [name, _] = STEPS[step].names();
        html! { <li><a href={address(step)} aria-current={current}>{app.say(&name)}</a></li> }
    };
    html! {
        <nav class="lesson-steps" aria-label={say!(app, "lesson.steps")}>
            <ol>{for (0..STEPS.len()).map(link)}</ol>
        </nav>
    }
}

/// The way into the lesson, for the head of the Method view.
pub fn invitation(app: &App) -> Html {
    html! {
        <section class="panel" id="lesson">
            <h2>{say!(app, "lesson.title")}</h2>
            <p class="prose">{say!(app, "lesson.invitation")}</p>
            {links(app, None)}
            <div class="row"><a class="button primary" href={address(0)}>{say!(app, "lesson.start")}</a></div>
        </section>
    }
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub step: usize,
}

#[component]
pub fn Lesson(&Props { step }: &Props) -> Html {
    let app = use_app();
    let previous = step.checked_sub(1);
    let next = Some(step + 1).filter(|next| *next < STEPS.len());
    let heading = use_node_ref();
    let own = heading.clone();
    use_effect_with(step, move |_| {
        // A screen reader then starts at the new step, and the arrow keys are free to turn the page.
        own.cast::<HtmlElement>().map(|heading| heading.focus());
        let listener = EventListener::new(&browser::document(), "keydown", move |event| {
            let wanted = match page_turning_key(event).as_deref() {
                Some("ArrowLeft") => previous,
                Some("ArrowRight") => next,
                _ => None,
            };
            if let Some(step) = wanted {
                browser::go_to(&address(step));
            }
        });
        move || drop(listener)
    });
    let [_, title] = STEPS[step].names();
    html! {
        <div class="lesson">
            {links(&app, Some(step))}
            <h1 ref={heading} tabindex="-1">{app.say(&title)}</h1>
            {Html::from_iter([html! { <slide::Slide key={step} {step} /> }])}
            <div class="row turn">
                if let Some(previous) = previous {
                    <a class="button" href={address(previous)}>{say!(app, "lesson.previous")}</a>
                }
                if let Some(next) = next {
                    <a class="button primary" href={address(next)}>{say!(app, "lesson.next")}</a>
                } else {
                    <a class="button primary" href="#method">{say!(app, "lesson.finish")}</a>
                }
                <p class="note">{say!(app, "lesson.note")}</p>
            </div>
        </div>
    }
}

/// The key that was pressed, unless a control, a table or the browser has a use for it.
fn page_turning_key(event: &Event) -> Option<String> {
    let target: Element = event.target()?.dyn_into().ok()?;
    let event: &KeyboardEvent = event.dyn_ref()?;
    let is_taken = target.closest("input, select, .scroll").ok()?.is_some();
    let is_modified = event.alt_key() || event.meta_key() || event.ctrl_key() || event.shift_key();
    (!is_taken && !is_modified).then(|| event.key())
}

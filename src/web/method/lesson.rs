//! The lesson, one step to a screen, and the keys that turn the steps.

use super::{givens::use_scenarios, homework, projector, slide::Slide};
use crate::{
    lesson::{STEPS, Screen},
    web::{App, browser, use_app},
};
use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

pub fn address(index: usize, is_projected: bool) -> String {
    Screen::Step {
        index,
        is_projected,
    }
    .fragment()
}

pub fn links(app: &App, current: Option<usize>) -> Html {
    let link = |index: usize| {
        let current = (current == Some(index)).then_some("step");
        let name = app.say(&STEPS[index].names()[0]);
        html! {
            <li><a href={address(index, false)} title={name.clone()} aria-current={current}>
                <span>{name}</span>
            </a></li>
        }
    };
    html! {
        <nav class="lesson-steps" aria-label={say!(app, "lesson.steps")}>
            <ol>{for (0..STEPS.len()).map(link)}</ol>
        </nav>
    }
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub index: usize,
    pub is_projected: bool,
}

#[component]
pub fn LessonView(
    &Props {
        index,
        is_projected,
    }: &Props,
) -> Html {
    let app = use_app();
    let (demands, fields) = use_scenarios();
    projector::use_whole_screen(is_projected);
    let heading = use_node_ref();
    let own = heading.clone();
    use_effect_with((index, is_projected), move |_| {
        // A screen reader then starts at the new step, and every key is free to turn the page.
        own.cast::<HtmlElement>().map(|heading| heading.focus());
    });
    use_effect_with((), |()| {
        let options = EventListenerOptions::enable_prevent_default();
        let listener =
            EventListener::new_with_options(&browser::document(), "keydown", options, |event| {
                if let Some(address) = address_for_key(event) {
                    event.prevent_default();
                    browser::go_to(&address);
                }
            });
        move || drop(listener)
    });
    let [_, title] = STEPS[index].names();
    html! {
        <div class={if is_projected { "lesson projector" } else { "lesson" }}>
            <div class="contents">
                {links(&app, Some(index))}
                {projector::link(&app, index)}
            </div>
            <h1 ref={heading} tabindex="-1">{app.say(&title)}</h1>
            {Html::from_iter([html! { <Slide key={index} {index} {is_projected} {demands} {fields} /> }])}
            <div class="row turn">
                if index > 0 {
                    <a class="button" href={address(index - 1, is_projected)}>{say!(app, "lesson.previous")}</a>
                }
                if index + 1 < STEPS.len() {
                    <a class="button primary" href={address(index + 1, is_projected)}>{say!(app, "lesson.next")}</a>
                } else {
                    <a class="button primary" href={homework::address()}>{say!(app, "homework.title")}</a>
                }
                if is_projected {
                    <p class="note">{say!(app, "lesson.place", number = index + 1, steps = STEPS.len())}</p>
                    <a class="button" href={address(index, false)}>{say!(app, "lesson.leave")}</a>
                } else {
                    <p class="note">{say!(app, "lesson.note")}</p>
                }
            </div>
        </div>
    }
}

/// Where a key leads, unless the control that has the focus, or the browser, has a use for it.
fn address_for_key(event: &Event) -> Option<String> {
    // The address is read afresh, since a clicker can be pressed again before the page is rendered.
    let Screen::Step {
        index,
        is_projected,
    } = Screen::of_fragment(&browser::fragment())
    else {
        return None;
    };
    let target: Element = event.target()?.dyn_into().ok()?;
    let event: &KeyboardEvent = event.dyn_ref()?;
    let (key, is_shifted) = (event.key(), event.shift_key());
    if event.alt_key() || event.meta_key() || event.ctrl_key() || (is_shifted && key != " ") {
        return None;
    }
    let is_in = |selector: &str| matches!(target.closest(selector), Ok(Some(_)));
    let is_forward = match key.as_str() {
        "ArrowLeft" | "ArrowRight" | "ArrowUp" | "ArrowDown" if is_in("input, select") => {
            return None;
        }
        "ArrowLeft" | "ArrowRight" if is_projected || !is_in(".scroll") => key == "ArrowRight",
        // Off the projector, the other keys scroll the page.
        _ if !is_projected => return None,
        "Escape" => return Some(address(index, false)),
        "ArrowUp" | "PageUp" => false,
        "ArrowDown" | "PageDown" => true,
        " " if !is_in("button, input:not([type=range])") => !is_shifted,
        _ => return None,
    };
    let wanted = match is_forward {
        true => (index + 1).min(STEPS.len() - 1),
        false => index.saturating_sub(1),
    };
    Some(address(wanted, is_projected))
}

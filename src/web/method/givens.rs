//! The strip of data at the head of a slide, where a student types their own scenarios.

use super::typed::{use_typed, with_input};
use crate::{
    lesson::{opening_demands, read_demands},
    web::{browser, use_app},
};
use yew::prelude::*;

pub fn givens(givens: impl IntoIterator<Item = [String; 2]>, fields: Html) -> Html {
    let given = |[label, text]: [String; 2]| html! { <div><dt>{label}</dt><dd>{text}</dd></div> };
    let givens = Html::from_iter(givens.into_iter().map(given));
    html! { <div class="givens"><dl>{givens}</dl>{fields}</div> }
}

/// The last demands that could be read, and their fields. Text that cannot be read stays, with the reason.
#[hook]
pub fn use_scenarios() -> (Vec<f64>, Html) {
    let app = use_app();
    // They are the tab's own, so that next year's lecture opens with the usual ones.
    let storage = browser::window().session_storage().ok().flatten();
    let (texts, keep_texts) = use_typed(storage.clone(), "lesson/typed", opening_demands());
    let (readable, keep_readable) = use_typed(storage, "lesson/demands", opening_demands());
    let demands = read_demands(&readable).or_else(|_| read_demands(&opening_demands()));
    let demands = demands.expect("the opening demands can be read");
    let keep = Callback::from(move |texts: Vec<String>| {
        if read_demands(&texts).is_ok() {
            keep_readable.emit(texts.clone());
        }
        keep_texts.emit(texts);
    });
    let error = read_demands(&texts).err();
    let field = |(index, text): (usize, &String)| {
        let is_wrong = error.as_ref().is_some_and(|it| it.field == index);
        let texts = texts.clone();
        html! {
            <input class="number" inputmode="numeric" autocomplete="off" value={text.clone()}
                aria-label={say!(app, "lesson.demands.field", number = index + 1)}
                aria-invalid={is_wrong.then_some("true")}
                oninput={keep.reform(move |event| with_input(&texts, index, &event))} />
        }
    };
    let fields = html! {
        <div class="demands" role="group" aria-labelledby="demands">
            <p>
                <span id="demands">{say!(app, "lesson.demands")}</span>
                if *texts != opening_demands() {
                    <button class="quiet" aria-label={say!(app, "lesson.demands.restore")}
                        title={say!(app, "lesson.demands.restore")}
                        onclick={keep.reform(|_| opening_demands())}>{"↺"}</button>
                }
            </p>
            <div>{for texts.iter().enumerate().map(field)}</div>
            <div role="status">
                if let Some(error) = &error {
                    <p class="refusal">
                        {app.say(&error.message)}{" "}
                        {say!(app, "lesson.demands.in_use", demands = demands.clone())}
                    </p>
                }
            </div>
        </div>
    };
    (demands, fields)
}

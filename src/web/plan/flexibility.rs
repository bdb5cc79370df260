//! How far the centre can change its plans during the year.

use crate::{
    page::USUAL_FLEXIBILITY,
    text::Argument,
    web::{
        data::use_workspace,
        parts::{Notice, Tone},
        use_app,
    },
};
use yew::prelude::*;

const A_LOT: f64 = 0.25;

#[hook]
fn use_set_flexibility() -> Callback<Option<f64>> {
    let workspace = use_workspace();
    Callback::from(move |level| {
        workspace.update(&mut |editor, words| editor.set_flexibility(level, words))
    })
}

#[component]
pub fn Flexibility() -> Html {
    let (app, workspace, set) = (use_app(), use_workspace(), use_set_flexibility());
    let now = app.case.flexibility;
    let levels = [
        (Some(0.0), say!(app, "plan.flexibility.none")),
        (
            Some(USUAL_FLEXIBILITY),
            say!(app, "plan.flexibility.little"),
        ),
        (Some(A_LOT), say!(app, "plan.flexibility.lot")),
        (None, say!(app, "plan.flexibility.free")),
    ];
    // A click on the level that is in force still confirms it, which a change event would miss.
    let choice = |(level, name): (Option<f64>, String)| {
        html! {
            <label>
                <input type="radio" name="flexibility" checked={level == now} onclick={set.reform(move |_| level)} />
                {name}
            </label>
        }
    };
    let meaning = match now {
        None => say!(app, "plan.flexibility.free.help"),
        Some(0.0) => say!(app, "plan.flexibility.none.help"),
        Some(room) => say!(app, "plan.flexibility.help", room = Argument::Percent(room)),
    };
    let assumed = workspace.editor().is_flexibility_assumed();
    let assumed = assumed.then(|| say!(app, "plan.flexibility.assumed"));
    let price = app.paper().zip(app.point());
    let price = price.and_then(|(paper, point)| app.report().price_of_not_knowing(paper, point));
    let notes: Vec<_> = [Some(meaning), assumed, price]
        .into_iter()
        .flatten()
        .collect();
    html! {
        <fieldset class="flexibility">
            <legend><h2>{say!(app, "plan.flexibility")}</h2></legend>
            <div class="row">{for levels.map(choice)}</div>
            <p class="note">{notes.join(" ")}</p>
        </fieldset>
    }
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub warning: AttrValue,
}

/// What the paper's plan leads to without hindsight, with the way to a plan that can be kept.
#[component]
pub fn OfferOfTargets(props: &Props) -> Html {
    let (app, set) = (use_app(), use_set_flexibility());
    html! {
        <Notice tone={Tone::Warning}>
            <p>{&props.warning}</p>
            <button onclick={set.reform(|_| Some(USUAL_FLEXIBILITY))}>{say!(app, "plan.use_targets")}</button>
        </Notice>
    }
}

//! How far the centre can change its plans during the year.

use crate::{
    page::USUAL_FLEXIBILITY,
    text::{Argument, Message},
    web::{
        data::use_workspace,
        parts::{Notice, Select, Tone},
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
    let name = |level: Option<f64>| match level {
        None => say!(app, "plan.flexibility.free"),
        Some(0.0) => say!(app, "plan.flexibility.none"),
        Some(room) => say!(app, "plan.flexibility.room", room = Argument::Percent(room)),
    };
    let mut levels = vec![Some(0.0), Some(USUAL_FLEXIBILITY), Some(A_LOT), None];
    let mut options = Vec::from_iter(levels.iter().copied().map(name));
    // An assumed level is an option of its own, so that choosing the same level confirms it.
    let is_assumed = workspace.editor().is_flexibility_assumed();
    if is_assumed || !levels.contains(&now) {
        levels.insert(0, now);
        options.insert(
            0,
            match is_assumed {
                true => say!(app, "plan.flexibility.assumed", room = name(now)),
                false => name(now),
            },
        );
    }
    let chosen = levels.iter().position(|it| *it == now).unwrap_or(0);
    let onchange = set.reform(move |index: usize| levels[index]);
    html! { <Select label={say!(app, "field.flexibility")} {options} {chosen} {onchange} /> }
}

/// What a level asks of the centre.
pub fn meaning(level: Option<f64>) -> Message {
    match level {
        None => message!("plan.flexibility.free.help"),
        Some(0.0) => message!("plan.flexibility.none.help"),
        Some(room) => message!("plan.flexibility.help", room = Argument::Percent(room)),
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

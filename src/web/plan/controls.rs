//! The controls beside the curve: the limits, which are saved, and the sliders, which are only a trial.

use super::flexibility::Flexibility;
use crate::{
    case::{Case, Field},
    page::state::{Action, Adjustment},
    text::{Argument, Message},
    web::{
        data::use_workspace,
        parts::{NumberField, Slider},
        use_app,
    },
};
use yew::prelude::*;

/// `scripts/prerender.js` has a copy of its markup.
#[component]
pub fn Controls() -> Html {
    let app = use_app();
    let report = app.report();
    let budget = report.say(report.in_currency(message!("field.budget")));
    html! {
        <section class="panel controls">
            <h2 class="visually-hidden">{say!(app, "plan.choose")}</h2>
            <div class="limits">
                <Limit label={say!(app, "report.cap")} field={Case::donor_limit} />
                <Limit label={budget} field={Case::budget} />
            </div>
            <Flexibility />
            <Sliders />
        </section>
    }
}

/// The limits are figures of the case, so they are saved and shared with it.
#[hook]
pub fn use_set_limit(field: &'static Field) -> Callback<Option<f64>> {
    let workspace = use_workspace();
    Callback::from(move |limit| {
        workspace.update(&mut |editor, words| editor.type_limit(field, limit, words))
    })
}

#[derive(PartialEq, Properties)]
struct LimitProps {
    label: AttrValue,
    field: &'static Field,
}

#[component]
fn Limit(LimitProps { label, field }: &LimitProps) -> Html {
    let (app, oninput) = (use_app(), use_set_limit(field));
    let problems = app.inputs.planner.as_ref().err();
    let mut problems = problems.iter().flat_map(|problems| problems.iter());
    let error = problems.find(|problem| problem.place.path() == Some(field.path));
    let error = error.map(|problem| app.say(&problem.message));
    // Only keystrokes count. A change event also comes as the field is removed for another case.
    html! {
        <NumberField {label} value={app.case.number(field, 0)} {error}
            placeholder={app.say(&field.message(".none"))} {oninput} onchange={Callback::noop()} />
    }
}

/// Tries other demand and prices in every view, without changing the user's data.
#[component]
pub fn Sliders() -> Html {
    let app = use_app();
    let slider = |label: String, value: i32, reach: i32, set: fn(&mut Adjustment, i32)| {
        let oninput = app.on(move |state, value| {
            let mut adjustment = state.adjustment;
            set(&mut adjustment, value);
            Action::Adjust(adjustment)
        });
        let shown = app.say(&change_in_words(value));
        html! { <Slider {label} {value} least={-reach} most={reach} {shown} {oninput} /> }
    };
    let Adjustment {
        demand,
        apheresis_cost,
    } = app.adjustment;
    html! {
        <div class="sliders">
            <div class="row">
                <h3>{say!(app, "plan.try")}</h3>
                if app.is_adjusted() {
                    <button class="quiet" onclick={app.on(|_, _| Action::Adjust(Adjustment::NONE))}>
                        {say!(app, "plan.reset")}
                    </button>
                }
            </div>
            {slider(say!(app, "plan.demand"), demand, 30, |all, it| all.demand = it)}
            if app.case.methods.iter().any(|it| it.is_apheresis()) {
                {slider(say!(app, "plan.apheresis_cost"), apheresis_cost, 60, |all, it| all.apheresis_cost = it)}
            }
        </div>
    }
}

/// A slider's change, in percent.
pub fn change_in_words(change: i32) -> Message {
    let percent = Argument::Percent(f64::from(change.abs()) / 100.0);
    match change {
        0 => message!("plan.as_entered"),
        ..0 => message!("plan.lower", percent = percent),
        _ => message!("plan.higher", percent = percent),
    }
}

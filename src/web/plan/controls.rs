//! Ways to move along the front, and to move the front itself.

use super::flexibility::Flexibility;
use crate::{
    case::{Case, Field},
    page::state::{Action, Adjustment},
    planner::{Front, Settings},
    text::Argument,
    web::{
        App,
        data::use_workspace,
        parts::{NumberField, Slider},
        use_app,
    },
};
use yew::prelude::*;

/// Zooming keeps this share of the range of caps.
const ZOOM: f64 = 0.25;

#[component]
pub fn Controls() -> Html {
    let app = use_app();
    html! {
        <div class="columns panel">
            <Flexibility />
            <section class="stack">
                <h2>{say!(app, "plan.choose")}</h2>
                <Limits />
                <div class="row">{back_to_limits(&app)}{zoom(&app)}</div>
            </section>
            <section class="stack">
                <h2>{say!(app, "plan.try")}</h2>
                {sliders(&app)}
            </section>
        </div>
    }
}

/// The limits are figures of the case, so they are saved and shared with it.
#[component]
fn Limits() -> Html {
    let (app, workspace) = (use_app(), use_workspace());
    let problems = app.inputs.planner.as_ref().err();
    let field = |label: String, field: &'static Field| {
        let mut problems = problems.iter().flat_map(|problems| problems.iter());
        let error = problems.find(|problem| problem.place.path() == Some(field.path));
        let error = error.map(|problem| app.say(&problem.message));
        // Only keystrokes count. A change event also comes as the field is removed for another case.
        let workspace = workspace.clone();
        let set = Callback::from(move |limit| {
            workspace.update(&mut |editor, words| editor.type_limit(field, limit, words))
        });
        html! {
            <NumberField {label} value={app.case.number(field, 0)} {error}
                placeholder={app.say(&field.message(".none"))} oninput={set} onchange={Callback::noop()} />
        }
    };
    let report = app.report();
    let in_currency = report.say(report.in_currency(message!("field.budget")));
    html! {<>
        <p class="note">{say!(app, "plan.choose.help")}</p>
        <div class="fields">
            {field(say!(app, "plan.most_donors"), Case::donor_limit)}
            {field(in_currency, Case::budget)}
        </div>
    </>}
}

fn back_to_limits(app: &App) -> Option<Html> {
    let solved = app
        .current()
        .filter(|it| it.is_limited && app.cap.is_some())?;
    let cap = solved.front.points[solved.opening].cap;
    let onclick = app.on(move |_, _| Action::Choose(cap));
    Some(html! { <button {onclick}>{say!(app, "plan.back_to_limits")}</button> })
}

/// The range to zoom to around a cap. There is none if every whole cap is on the front already.
fn zoom_range(front: &Front, cap: f64) -> Option<(f64, f64)> {
    let (low, high) = (front.points.first()?.cap, front.points.last()?.cap);
    let width = ((high - low) * ZOOM).round();
    let from = (cap - width / 2.0).round().min(high - width).max(low);
    (high - low > front.points.len() as f64 && width >= 1.0).then_some((from, from + width))
}

fn zoom(app: &App) -> Html {
    let show = |range: Option<(f64, f64)>| {
        let (from, to) = range.unzip();
        let app = app.clone();
        move |_| {
            if let Some(point) = app.point() {
                app.dispatch(Action::Choose(point.cap));
            }
            let settings = app.settings().clone();
            app.dispatch(Action::Configure(Settings {
                from,
                to,
                ..settings
            }));
        }
    };
    let closer = app.current().zip(app.point());
    let closer = closer.and_then(|(solved, point)| zoom_range(&solved.front, point.cap));
    html! {<>
        <button disabled={closer.is_none()} onclick={show(closer)}>{say!(app, "plan.zoom")}</button>
        if app.settings().is_zoomed() {
            <button onclick={show(None)}>{say!(app, "plan.unzoom")}</button>
        } else if app.lost_zoom {
            <p class="note" role="status">{say!(app, "plan.lost_zoom")}</p>
        }
    </>}
}

fn sliders(app: &App) -> Html {
    let slider = |label: String, value: i32, reach: i32, set: fn(&mut Adjustment, i32)| {
        let percent = Argument::Percent(f64::from(value.abs()) / 100.0);
        let shown = match value {
            0 => say!(app, "plan.as_entered"),
            ..0 => say!(app, "plan.lower", percent = percent),
            _ => say!(app, "plan.higher", percent = percent),
        };
        let oninput = app.on(move |state, value| {
            let mut adjustment = state.adjustment;
            set(&mut adjustment, value);
            Action::Adjust(adjustment)
        });
        html! { <Slider {label} {value} least={-reach} most={reach} {shown} {oninput} /> }
    };
    let Adjustment {
        demand,
        apheresis_cost,
    } = app.adjustment;
    let methods = app
        .case
        .methods
        .iter()
        .filter(|method| method.is_apheresis());
    let methods: Vec<_> = methods.map(|it| app.report().method_name(&it.id)).collect();
    html! {<>
        <p class="note">{say!(app, "plan.try.help")}</p>
        <div class="fields">
            {slider(say!(app, "plan.demand"), demand, 30, |all, it| all.demand = it)}
            if !methods.is_empty() {
                <div title={app.words.argument(&methods.into())}>
                    {slider(say!(app, "plan.apheresis_cost"), apheresis_cost, 60, |all, it| all.apheresis_cost = it)}
                </div>
            }
        </div>
        <div class="row">
            <button disabled={!app.is_adjusted()} onclick={app.on(|_, _| Action::Adjust(Adjustment::NONE))}>
                {say!(app, "plan.reset")}
            </button>
        </div>
    </>}
}

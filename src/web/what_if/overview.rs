//! The first screen of What if: one sentence, one picture, and the controls beside it.

use crate::{
    case::List,
    page::state::Action,
    planner::{Effect, Outcome},
    report::Bar,
    web::{
        App, RequestStatus,
        parts::{
            Notice, PointWarnings,
            written::{pending, slider},
        },
        plan::{Sliders, change_in_words, price_link},
        use_app,
    },
};
use std::rc::Rc;
use yew::prelude::*;

/// In percent: the cut that one click tries, each step of the slider, and how far it reaches.
const USUAL_CUT: i32 = 20;
const BUDGET_STEP: i32 = 5;
const BUDGET_REACH: i32 = 50;
/// The screen of Your data that weighs a new method at a real price.
const NEW_METHOD: &str = "#data/new-method";

/// An answer once it has come, and how its request is getting on.
type Asked<Answer> = (Option<Rc<Answer>>, RequestStatus);

#[derive(PartialEq, Properties)]
pub struct Props {
    pub changes: Asked<Vec<Effect>>,
    pub setbacks: Asked<Vec<Effect>>,
    /// The best plan within the changed budget.
    pub on_budget: Asked<Outcome>,
    /// The change in the budget that is being tried, in percent.
    pub budget_change: i32,
    pub onbudget: Callback<i32>,
}

#[component]
pub fn Overview(props: &Props) -> Html {
    let app = use_app();
    let change = f64::from(props.budget_change) / 100.0;
    let budget = app.changed_budget(change).filter(|_| change != 0.0);
    let (changed, status) = &props.on_budget;
    let plan = app.point().and_then(|it| it.outcome.as_ref());
    let report = app.report();
    let (sentence, picture) = match (plan, budget, changed) {
        (None, ..) => (say!(app, "what_if.waiting"), Html::default()),
        (Some(plan), Some(budget), Some(changed)) => (
            report.budget_sentence(change, budget, plan, changed),
            budget_picture(&app, plan, changed),
        ),
        (Some(_), Some(_), None) => (say!(app, "what_if.working"), pending(status)),
        (Some(plan), None, _) => findings(&app, plan, props),
    };
    html! {
        <div class="overview">
            <div class="result">
                <p class="lead" id="sentence" aria-live="polite">{sentence}</p>
                <div class="picture">{picture}</div>
            </div>
            <div class="side">
                <section class="panel controls budget">
                    <h2 class="visually-hidden">{say!(app, "plan.try")}</h2>
                    {budget_controls(&app, props)}
                </section>
                <section class="panel controls"><Sliders />{donor_slider(&app)}</section>
                <div class="remarks">
                    <PointWarnings />
                    if let Some(warning) = app.what_if_warning() {
                        <Notice>{app.say(&warning)}</Notice>
                    }
                    if plan.is_some_and(|it| report.spends_at_guessed_prices(it)) {
                        <p>{say!(app, "what_if.guessed_prices")}{" "}{price_link(&app, List::Methods)}</p>
                    }
                    <p><a href={NEW_METHOD}>{say!(app, "what_if.new_method")}</a></p>
                </div>
            </div>
        </div>
    }
}

fn findings(app: &App, plan: &Outcome, props: &Props) -> (String, Html) {
    let statuses = Html::from_iter([pending(&props.changes.1), pending(&props.setbacks.1)]);
    let (Some(changes), Some(setbacks)) = (&props.changes.0, &props.setbacks.0) else {
        return (say!(app, "what_if.working"), statuses);
    };
    let [gains, losses] = app.report().what_if_bars(plan, changes, setbacks);
    let picture = html! {<>
        {bars(app, "gains", say!(app, "what_if.gains"), gains)}
        {bars(app, "losses", say!(app, "what_if.losses"), losses)}
        <p class="note">{say!(app, "what_if.bars.note")}</p>
        {statuses}
    </>};
    (app.report().what_if_sentence(changes, setbacks), picture)
}

fn budget_picture(app: &App, before: &Outcome, after: &Outcome) -> Html {
    let report = app.report();
    let [old, new] = [before, after].map(|it| report.units(it.patients_short));
    html! {<>
        {bars(app, "levels", say!(app, "report.by_component"), report.budget_bars(before, after))}
        <p class="note">
            {say!(app, "what_if.budget.note", before = old, after = new)}
        </p>
    </>}
}

/// The bars are markup and not a canvas, so that their names wrap, and can be read aloud and linked.
fn bars(app: &App, kind: &'static str, title: String, bars: Vec<Bar>) -> Html {
    let width = |length: f64| format!("width:{:.1}%", 100.0 * length.clamp(0.0, 1.0));
    let row = |bar: Bar| {
        html! {
            <li>
                <span class="name">{bar.name}</span>
                <span class="track">
                    if let Some(before) = bar.before {
                        <span class="before" style={width(before)} />
                    }
                    <span style={width(bar.length)} />
                </span>
                <span class="notes">
                    {for bar.notes.iter().map(|it| html! { <span>{it}{" "}</span> })}
                    {bar.lacks_price.map(|list| price_link(app, list))}
                </span>
            </li>
        }
    };
    html! {
        if !bars.is_empty() {
            <section class={classes!("bars", kind)}><h2>{title}</h2><ul>{for bars.into_iter().map(row)}</ul></section>
        }
    }
}

fn budget_controls(app: &App, props: &Props) -> Html {
    let change = props.budget_change;
    let reach = BUDGET_REACH / BUDGET_STEP;
    let (label, wanted) = match change {
        0 => {
            let percent = app.words.percent(f64::from(USUAL_CUT) / 100.0);
            (
                say!(app, "what_if.budget.try_cut", percent = percent),
                -USUAL_CUT,
            )
        }
        _ => (say!(app, "what_if.budget.back"), 0),
    };
    html! {<>
        {slider(
            say!(app, "field.budget"),
            app.say(&change_in_words(change)),
            change / BUDGET_STEP,
            (-reach, reach),
            props.onbudget.reform(|steps| steps * BUDGET_STEP),
        )}
        <button onclick={props.onbudget.reform(move |_| wanted)}>{label}</button>
    </>}
}

/// Moves the point that the findings are about. Where money is the limit, more donors would change nothing.
fn donor_slider(app: &App) -> Option<Html> {
    let (solved, index) = (app.solved.as_ref()?, app.chosen_index()?);
    let caps = Vec::from_iter(solved.front.points.iter().map(|point| point.cap));
    let last = caps.len() as i32 - 1;
    if last == 0 || (solved.is_short_of_money() && app.cap.is_none()) {
        return None;
    }
    let cap = app.words.fixed(caps[index], 0);
    let choose = app.on(move |_, index: i32| Action::Choose(caps[index.clamp(0, last) as usize]));
    Some(slider(
        say!(app, "report.cap"),
        cap,
        index as i32,
        (0, last),
        choose,
    ))
}

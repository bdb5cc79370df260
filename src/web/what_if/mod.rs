//! The What if view: what each change is worth at the chosen point, and each analysis unfolding below.

mod compare;
mod risk;
mod stress;
mod today;

use super::{
    App, RequestStatus,
    parts::{
        ChartView, Notice, PointWarnings,
        written::{answer, controls, fold, help, pending, sentences, show, slider, tables},
    },
    use_answer, use_app,
};
use crate::{
    page::state::Action,
    planner::{
        Effect,
        questions::{ApplySetbacks, RankChanges, VaryFigures},
    },
    report::WrittenAnswer,
    text::Argument,
};
use std::rc::Rc;
use yew::prelude::*;

/// How far the figures are first moved, in percent.
const USUAL_SWING: i32 = 20;

#[component]
pub fn WhatIfView() -> Html {
    let app = use_app();
    let percent = use_state_eq(|| USUAL_SWING);
    let swing = f64::from(*percent) / 100.0;
    let (changes, worth) = use_answer(app.about_point(RankChanges));
    let (setbacks, stress) = use_answer(app.about_point(ApplySetbacks));
    let (swings, sensitivity) =
        use_answer(app.about_point(|decision| VaryFigures { decision, swing }));
    let report = app.report();
    let stress_in_words = setbacks
        .as_ref()
        .map(|it| report.stresses(it))
        .unwrap_or_default();
    let swings_in_words = swings
        .as_ref()
        .map(|it| report.sensitivity(it, swing))
        .unwrap_or_default();
    let stress_note = setbacks
        .as_ref()
        .map(|_| say!(app, "what_if.lead.stress.note"));
    let card = |title: String,
                status: &RequestStatus,
                written: &WrittenAnswer,
                count: usize,
                note: Option<String>| {
        html! {
            <section class="panel">
                <h2>{title}</h2>
                {for written.sentences.iter().take(count).map(|sentence| html! { <p>{sentence}</p> })}
                if let Some(note) = note {
                    <p class="note">{note}</p>
                }
                {pending(status)}
            </section>
        }
    };
    let set_percent = percent.setter();
    let sensitivity_parts = [
        help(say!(app, "what_if.sensitivity.help")),
        controls([slider(
            say!(app, "what_if.swing"),
            app.words.percent(swing),
            *percent / 5,
            (1, 10),
            Callback::from(move |fives| set_percent.set(5 * fives)),
        )]),
        answer(swings, &sensitivity, |swings| {
            let charts = report.tornadoes(swings, swing).into_iter();
            charts
                .map(|chart| html! { <ChartView {chart} /> })
                .collect()
        }),
        tables(swings_in_words.clone()),
    ];
    let folds = [
        (say!(app, "what_if.today"), html! { <today::Today /> }),
        (
            say!(app, "what_if.stress"),
            html! { <stress::Stress whole={setbacks.clone()} status={stress.clone()} /> },
        ),
        (
            say!(app, "what_if.sensitivity"),
            Html::from_iter(sensitivity_parts),
        ),
        (say!(app, "what_if.bad_years"), html! { <risk::BadYears /> }),
        (say!(app, "what_if.service"), html! { <risk::Service /> }),
        (say!(app, "what_if.compare"), html! { <compare::Compare /> }),
        (say!(app, "what_if.value"), html! { <Value /> }),
    ];
    html! {<>
        <h1>{app.say(&app.view.name())}</h1>
        {chosen_point(&app)}
        <PointWarnings />
        if let Some(warning) = app.what_if_warning() {
            <Notice>{app.say(&warning)}</Notice>
        }
        if app.decision().is_some() {
            <div class="findings">
                {worth_section(&app, changes, &worth)}
                <div class="stack" aria-live="polite">
                    {card(say!(app, "what_if.lead.stress"), &stress, &stress_in_words, 1, stress_note)}
                    {card(say!(app, "what_if.lead.sensitivity"), &sensitivity, &swings_in_words, 2, None)}
                </div>
            </div>
        }
        <div>{for folds.map(fold)}</div>
    </>}
}

fn worth_section(app: &App, effects: Option<Rc<Vec<Effect>>>, status: &RequestStatus) -> Html {
    let answer = answer(effects, status, |effects| {
        let mut written = app.report().worth(effects);
        let (chart, table) = (app.report().worth_chart(effects), written.tables.remove(0));
        html! {<>
            {sentences(&written.sentences[..1])}
            <ChartView {chart} {table} />
            <p class="note">{say!(app, "what_if.worth.note")}</p>
        </>}
    });
    html! { <section class="worth"><h2>{say!(app, "what_if.lead.worth")}</h2>{answer}</section> }
}

/// The point that the findings are about, with a way to move it.
fn chosen_point(app: &App) -> Html {
    let (Some(solved), Some(point), Some(index)) = (app.current(), app.point(), app.chosen_index())
    else {
        // Still a section: Yew fails to insert a new element before an empty component whose neighbour has gone.
        return html! { <section><p class="lead">{say!(app, "what_if.waiting")}</p></section> };
    };
    let caps: Vec<_> = solved.front.points.iter().map(|point| point.cap).collect();
    let last = caps.len() as i32 - 1;
    let choose = app.on(move |_, index: i32| Action::Choose(caps[index.clamp(0, last) as usize]));
    let cap = app.words.argument(&Argument::Whole(point.cap));
    html! {
        <section>
            <p class="lead" id="sentence">{app.report().sentence(point)}</p>
            if app.is_adjusted() {
                <div class="row"><span class="badge">{say!(app, "plan.adjusted")}</span></div>
            }
            if last > 0 {
                {controls([slider(say!(app, "what_if.cap"), cap, index as i32, (0, last), choose)])}
            }
        </section>
    }
}

#[component]
fn Value() -> Html {
    let app = use_app();
    let (value, status) = use_answer(app.value_request());
    let answer = answer(value, &status, |it| show(app.report().value(it)));
    Html::from_iter([help(say!(app, "what_if.value.help")), answer])
}

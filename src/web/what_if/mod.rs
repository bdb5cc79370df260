//! The What if view: what each change is worth at the chosen point, and each analysis unfolding below.

mod compare;
mod risk;
mod stress;
mod today;

use super::{
    App, Asked,
    parts::{
        ChartView, Notice, PointWarnings,
        written::{controls, fold, help, pending, sentences, show, slider, tables},
    },
    use_answer, use_app,
};
use crate::{
    page::state::Action,
    report::WrittenAnswer,
    study::{Answer, Question},
    text::Argument,
};
use yew::prelude::*;

/// How far the figures are first moved, in percent.
const USUAL_SWING: i32 = 20;

#[component]
pub fn WhatIfView() -> Html {
    let app = use_app();
    let percent = use_state_eq(|| USUAL_SWING);
    let swing = f64::from(*percent) / 100.0;
    let worth = use_answer(app.about_point(Question::Worth));
    let stress = use_answer(app.about_point(Question::Stress));
    let sensitivity =
        use_answer(app.about_point(|decision| Question::Sensitivity { decision, swing }));
    let report = app.report();
    let written = |asked: &Asked| match asked.answer() {
        Some(Answer::Stress(effects)) => report.stresses(effects),
        Some(Answer::Sensitivity(swings)) => report.sensitivity(swings, swing),
        _ => WrittenAnswer::default(),
    };
    let card = |title: String, asked: &Asked, count: usize| {
        let sentences = written(asked).sentences.into_iter().take(count);
        html! {
            <section class="panel">
                <h2>{title}</h2>
                {for sentences.map(|sentence| html! { <p>{sentence}</p> })}
                if let Some(Answer::Stress(_)) = asked.answer() {
                    <p class="note">{say!(app, "what_if.lead.stress.note")}</p>
                }
                {pending(asked)}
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
        match sensitivity.answer() {
            Some(Answer::Sensitivity(swings)) => {
                let charts = report.tornadoes(swings, swing).into_iter();
                charts
                    .map(|chart| html! { <ChartView {chart} /> })
                    .collect()
            }
            _ => pending(&sensitivity),
        },
        tables(written(&sensitivity)),
    ];
    let folds = [
        (say!(app, "what_if.today"), html! { <today::Today /> }),
        (
            say!(app, "what_if.stress"),
            html! { <stress::Stress whole={stress.clone()} /> },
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
        if let Some(caveat) = app.what_if_caveat() {
            <Notice>{app.say(&caveat)}</Notice>
        }
        if app.decision().is_some() {
            <div class="findings">
                {worth_section(&app, &worth)}
                <div class="stack" aria-live="polite">
                    {card(say!(app, "what_if.lead.stress"), &stress, 1)}
                    {card(say!(app, "what_if.lead.sensitivity"), &sensitivity, 2)}
                </div>
            </div>
        }
        <div>{for folds.map(fold)}</div>
    </>}
}

fn worth_section(app: &App, asked: &Asked) -> Html {
    let answer = match asked.answer() {
        Some(Answer::Worth(effects)) => {
            let mut written = app.report().worth(effects);
            let (chart, table) = (app.report().worth_chart(effects), written.tables.remove(0));
            html! {<>
                {sentences(&written.sentences[..1])}
                <ChartView {chart} {table} />
                <p class="note">{say!(app, "what_if.worth.note")}</p>
            </>}
        }
        _ => pending(asked),
    };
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
    let asked = use_answer(app.about_point(Question::Value));
    let answer = match asked.answer() {
        Some(Answer::Value(value)) => show(app.report().value(value)),
        _ => pending(&asked),
    };
    Html::from_iter([help(say!(app, "what_if.value.help")), answer])
}

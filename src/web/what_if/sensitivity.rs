//! Which of the case's rough figures matter.

use crate::{
    planner::{Input, questions::VaryFigures},
    web::{
        parts::{
            ChartView,
            written::{answer, controls, help, sentences, slider, tables},
        },
        use_answer, use_app,
    },
};
use yew::prelude::*;

/// How far the figures are first moved, in percent.
const USUAL_SWING: i32 = 20;

#[component]
pub fn Sensitivity() -> Html {
    let app = use_app();
    let percent = use_state_eq(|| USUAL_SWING);
    let swing = f64::from(*percent) / 100.0;
    let (swings, status) = use_answer(app.about_point(|decision| VaryFigures { decision, swing }));
    let report = app.report();
    let answer = answer(swings, &status, |swings| {
        let mut swings = swings.clone();
        swings.retain(|it| it.input != Input::Penalties || report.is_textbook());
        let written = report.sensitivity(&swings, swing);
        let charts = report.tornadoes(&swings, swing).into_iter();
        let charts = charts.map(|chart| html! { <ChartView {chart} /> });
        Html::from_iter([
            sentences(&written.sentences),
            charts.collect(),
            tables(written),
        ])
    });
    let set_percent = percent.setter();
    Html::from_iter([
        help(say!(app, "what_if.sensitivity.help")),
        controls([slider(
            say!(app, "what_if.swing"),
            app.words.percent(swing),
            *percent / 5,
            (1, 10),
            Callback::from(move |fives| set_percent.set(5 * fives)),
        )]),
        answer,
    ])
}

//! Bad years, and a target for how seldom shortages come.

use crate::{
    planner::questions::{FindBadYears, MeetServiceTarget},
    web::{
        parts::{
            ChartView, Select,
            written::{answer, controls, help, sentences, show, tables},
        },
        use_answer, use_app,
    },
};
use yew::prelude::*;

/// Each target allows a shortage in at most one out of this many periods.
const TARGETS: [u32; 5] = [5, 10, 20, 50, 100];

#[component]
pub fn BadYears() -> Html {
    let app = use_app();
    let (years, status) = use_answer(app.about_point(FindBadYears));
    let report = app.report();
    let years = answer(years, &status, |years| {
        let written = report.bad_years(years);
        let charts = report.histograms(years).into_iter();
        let charts = charts.map(|(chart, table)| html! { <ChartView {chart} {table} /> });
        let charts = html! { <div class="columns">{for charts}</div> };
        Html::from_iter([sentences(&written.sentences), charts, tables(written)])
    });
    Html::from_iter([help(say!(app, "what_if.bad_years.help")), years])
}

#[component]
pub fn Service() -> Html {
    let app = use_app();
    let chosen = use_state_eq(|| 2);
    let risk = 1.0 / f64::from(TARGETS[*chosen]);
    let (service, status) = use_answer(app.request(MeetServiceTarget { risk }));
    let options = TARGETS
        .map(|years| say!(app, "what_if.service.one_in", years = years))
        .to_vec();
    let choose = chosen.setter();
    let target = html! {
        <Select label={say!(app, "what_if.service.target")} {options} chosen={*chosen} onchange={move |index| choose.set(index)} />
    };
    let answer = answer(service, &status, |it| show(app.report().service(it)));
    Html::from_iter([
        help(say!(app, "what_if.service.help")),
        controls([target]),
        answer,
    ])
}

//! The report for a director, as it prints.

use crate::{
    page::{self, case_name, state::State},
    report::{Table, chart::Chart, without_unused_methods},
    web::{days::printed::PrintedDays, parts::TableView, plan::headline},
};
use base64::{Engine, engine::general_purpose::STANDARD};
use yew::prelude::*;

/// About the width of A4 within its margins, in CSS pixels.
const CHART_WIDTH: f64 = 680.0;
const PHONE_CHART_WIDTH: f64 = 300.0;
const CHART_HEIGHT: f64 = 165.0;
/// The largest shortages tell the story, and the workbook has the rest.
const MOST_SHORTAGES: usize = 3;
/// These are the year, the month and the week.
const TARGET_TABLES: usize = 3;

/// There is no report until the front and the plan match the inputs.
pub fn report(state: &State, is_example: bool) -> Option<Html> {
    let curve = state.current().filter(|_| state.is_complete())?;
    let (point, plan) = (state.point()?, state.plan()?);
    let (report, settings) = (state.report(), state.settings());
    let outcome = point.outcome.as_ref()?;
    let words = state.words.clone();
    let image = move |mut chart: Chart| {
        chart.height = CHART_HEIGHT;
        let [wide, narrow] = [CHART_WIDTH, PHONE_CHART_WIDTH].map(|width| {
            let svg = STANDARD.encode(chart.svg(&words, width));
            format!("data:image/svg+xml;base64,{svg}")
        });
        html! {
            <figure>
                <h3>{&chart.title}</h3>
                <picture>
                    <source media="screen and (max-width: 34rem)" srcset={narrow} />
                    <img src={wide} alt={chart.title.clone()} />
                </picture>
            </figure>
        }
    };
    let tables = |tables: Vec<Table>| -> Html {
        let filled = tables.into_iter().filter(|table| !table.rows.is_empty());
        filled
            .map(|table| html! { <TableView {table} /> })
            .collect()
    };
    let paragraphs =
        |texts: Vec<String>| -> Html { texts.iter().map(|text| html! { <p>{text}</p> }).collect() };
    let mut warnings = report.case_warnings();
    warnings.extend(is_example.then(|| say!(state, "plan.example")));
    warnings.extend(report.if_kept(plan));
    warnings.extend(report.unmet(&curve.front.unmet));
    warnings.extend(report.sentences_of(point.status_warning()));
    warnings.extend(report.sentences_of(state.point_warnings()));
    warnings.extend(state.is_adjusted().then(|| say!(state, "print.adjusted")));
    let assumed = page::assumed_count(report.case);
    warnings.extend((assumed > 0).then(|| say!(state, "print.assumed_count", count = assumed)));
    let plan = without_unused_methods(plan);
    let mut donors = report.donors_by_group(&plan);
    donors.note = Some(say!(state, "print.rounded"));
    let mut shortages = report.shortages(&plan.shortages);
    shortages.rows.truncate(MOST_SHORTAGES);
    let mut targets = report.targets(&plan);
    targets.truncate(TARGET_TABLES);
    targets.push(report.need_by_component(outcome, &plan));
    let reasons = report.reasons(curve, state.chosen_index()?).join(" ");
    let limits = match outcome.flexibility {
        Some(_) => say!(state, "print.limits.firm"),
        None => say!(state, "print.limits"),
    };
    let today =
        js_sys::Date::new_0().to_locale_date_string(state.words.language.code(), &long_date());
    let closing = vec![
        report.case.notes.clone(),
        format!("{limits} {}", say!(state, "method.limit.platelets")),
        say!(
            state,
            "print.method",
            version = env!("CARGO_PKG_VERSION"),
            sample = settings.sample,
            replications = settings.replications,
            evaluation = settings.evaluation,
            seed = settings.seed.to_string()
        ),
    ];
    Some(html! {
        <article class="paper">
            <section>
                <p class="note">{say!(state, "print.subtitle", date = String::from(today))}</p>
                <h1 tabindex="-1">{case_name(&report.case.name, &state.words)}</h1>
                <h2>{say!(state, "print.recommendation")}</h2>
                {headline(report, point)}
                <p>{reasons}</p>
                <div class="cautions">{paragraphs(warnings)}</div>
                {for report.charts(curve, point).map(&image)}
            </section>
            <section class="new-page">
                <h2>{say!(state, "print.plan")}</h2>
                <div class="pairs">{tables(targets)}</div>
                {tables(vec![report.machines(&plan), donors, report.cost_parts(outcome), shortages])}
            </section>
            <PrintedDays {image} />
            if let Some(written) = state.today_in_words() {
                <section>
                    <h2>{say!(state, "what_if.today")}</h2>
                    <p>{written.sentences.join(" ")}</p>
                    {tables(written.tables)}
                </section>
            }
            <section>
                <h2>{say!(state, "print.assumptions")}</h2>
                {tables(page::assumptions(report))}
                {tables(vec![report.need_from_demand(&plan)])}
                {paragraphs(closing)}
            </section>
        </article>
    })
}

fn long_date() -> wasm_bindgen::JsValue {
    js_sys::JSON::parse(r#"{"dateStyle": "long"}"#).unwrap_or_default()
}

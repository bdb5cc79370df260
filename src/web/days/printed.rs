//! The report's page on the days.

use crate::{
    page::days::SimulationCache,
    report::chart::Chart,
    web::{
        parts::{Pending, TableView},
        use_app, use_simulation,
    },
};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct Props {
    /// Draws a chart as the rest of the report does.
    pub image: Callback<Chart, Html>,
}

#[component]
pub fn PrintedDays(props: &Props) -> Html {
    let app = use_app();
    let mut cache = SimulationCache::new(&app);
    let rules = cache.rules().filter(|it| it.is_tuned);
    let status = use_simulation(cache.missing);
    let (report, promised) = (app.report(), app.point().and_then(|it| it.outcome.as_ref()));
    let body = match rules.as_ref().zip(promised) {
        Some((rules, promised)) => {
            let [targets, top_up] = rules.both();
            let by_month = report.shortage_charts(&rules.both()).pop();
            html! {<>
                <p>{report.simulation_sentence(top_up, None)}{" "}{report.promise_sentence(promised)}</p>
                <p>{report.simulation_sentence(targets, None)}</p>
                <TableView table={report.simulations_side_by_side(&rules.both(), Some(promised))} />
                {for by_month.map(|(chart, _)| props.image.emit(chart))}
                {props.image.emit(report.fate_chart(top_up).0)}
                <p class="note">{report.daily_assumptions()}</p>
            </>}
        }
        None => html! {<>
            <p>{say!(app, "days.print.missing")}</p>
            <div class={if status.is_running() { "toast" } else { "screen-only" }}><Pending {status} /></div>
        </>},
    };
    html! {
        <section id="report-days" class={rules.is_some().then_some("new-page")}>
            <h2>{say!(app, "days.on_plan")}</h2>
            {body}
        </section>
    }
}

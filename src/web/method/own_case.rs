//! How the user's own front was found, and how far to trust it.

use crate::{
    planner::questions::{FindExtremes, TraceConvergence},
    text::Argument,
    web::{
        parts::{ChartView, Fold, Pending, TableView},
        use_answer, use_app,
    },
};
use yew::prelude::*;

#[component]
pub fn Summary() -> Html {
    let app = use_app();
    let settings = app.settings();
    let steps = [
        say!(app, "method.step.range"),
        say!(
            app,
            "method.step.samples",
            count = settings.replications,
            scenarios = message!("method.scenarios", count = settings.sample)
        ),
        say!(
            app,
            "method.step.evaluation",
            scenarios = message!("method.scenarios", count = settings.evaluation)
        ),
        say!(
            app,
            "method.step.gap",
            gap = Argument::Percent(settings.max_gap)
        ),
    ];
    let limits = [
        say!(app, "method.limit.foresight"),
        say!(app, "method.limit.period"),
        say!(app, "method.limit.platelets"),
        say!(app, "method.limit.inputs"),
    ];
    let item = |text: String| html! { <li>{text}</li> };
    html! {
        <div class="columns">
            <section>
                <h2>{say!(app, "method.steps")}</h2>
                <ol class="prose">{for steps.map(item)}</ol>
            </section>
            <section>
                <h2>{say!(app, "method.limits")}</h2>
                <ul class="prose">{for limits.map(item)}</ul>
            </section>
        </div>
    }
}

#[component]
pub fn OwnCase() -> Html {
    let app = use_app();
    let report = app.report();
    html! {<>
        if let Some(solved) = app.current() {
            if app.is_adjusted() {
                <div class="row"><span class="badge">{say!(app, "plan.adjusted")}</span></div>
            }
            <Extremes />
            <section class="one-table">
                <h2>{say!(app, "method.gaps")}</h2>
                <p class="prose">{say!(app, "method.gaps.help")}</p>
                <TableView table={report.estimates(&solved.front.points)} marked={app.chosen_index()} />
            </section>
            <div class="columns">
                <Convergence />
                <section class="one-table">
                    <h2>{say!(app, "method.work")}</h2>
                    <p class="prose">{say!(app, "method.work.help")}</p>
                    <TableView table={report.counts(&solved.front.points, &solved.front.counts)} />
                </section>
            </div>
            <Fold title={say!(app, "method.settings")}>
                <TableView table={report.settings(app.settings(), None)} />
            </Fold>
        }
        <p class="note">{say!(app, "method.source")}</p>
    </>}
}

#[component]
fn Extremes() -> Html {
    let app = use_app();
    let (extremes, status) = use_answer(app.request(FindExtremes));
    html! {
        <section class="one-table">
            <h2>{say!(app, "method.extremes")}</h2>
            <p class="prose">{say!(app, "method.extremes.help")}</p>
            if let Some(extremes) = &extremes {
                <TableView table={app.report().extremes(extremes)} />
            }
            <Pending {status} />
        </section>
    }
}

#[component]
fn Convergence() -> Html {
    let app = use_app();
    let cap = app.point().map(|point| point.cap);
    let (bounds, status) = use_answer(app.at_point(TraceConvergence));
    let report = app.report();
    html! {
        <section>
            <h2>{say!(app, "method.benders")}</h2>
            <p class="prose">{say!(app, "method.benders.help", cap = Argument::Whole(cap.unwrap_or(f64::NAN)))}</p>
            if let Some(bounds) = &bounds {
                <ChartView chart={report.convergence_chart(bounds)} table={report.convergence(bounds)} />
            }
            <Pending {status} />
        </section>
    }
}

//! The bid, as one page to sign.

use super::{PAGE_WIDTH, heading, image, paragraphs, tables};
use crate::{planner::Schedule, report::Report, web::parts::written::key_figures};
use yew::prelude::*;

const CHART: (f64, f64) = (PAGE_WIDTH / 2.0, 120.0);

pub fn bid(report: Report, schedule: &Schedule, warnings: Vec<String>) -> Html {
    let mut totals = report.bid_totals(schedule);
    totals.rows.retain(|row| row[1].value() != Some(0.0));
    let months = match report.months_across(schedule) {
        Some(table) => tables([table]),
        None => image(
            report,
            report.months_chart(schedule.first_day, &schedule.months),
            (PAGE_WIDTH, CHART.1),
        ),
    };
    let signature = |role: String| {
        let lines = [
            say!(report, "printed.name"),
            say!(report, "printed.signature"),
            say!(report, "days.shelves.date"),
        ];
        html! { <div><b>{role}</b>{for lines.map(|it| html! { <span>{it}</span> })}</div> }
    };
    let basis = [
        Some(report.bid_assumptions(schedule)),
        report.bid_against_spending(schedule),
    ];
    html! {
        <article class="paper bid">
            <section>
                {heading(report, message!("printed.bid"))}
                <p class="lead">{report.bid_request(schedule)}</p>
                {key_figures(&report.bid_figures(schedule))}
                <div class="cautions">{paragraphs(warnings)}</div>
                <div class="pairs">{tables([totals])}{image(report, report.funding_chart(schedule), CHART)}</div>
                {months}
                {tables([report.orders_in_brief(&schedule.supplies)])}
                <p class="basis">{Vec::from_iter(basis.into_iter().flatten()).join(" ")}</p>
                <div class="signatures">
                    {signature(say!(report, "printed.prepared"))}{signature(say!(report, "printed.approved"))}
                </div>
            </section>
        </article>
    }
}

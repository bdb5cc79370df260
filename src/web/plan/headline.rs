//! A point as a sentence and a few large figures.

use crate::{
    report::Report,
    study::{Outcome, Point},
    text::Argument,
};
use yew::prelude::*;

pub fn headline(report: Report, point: &Point) -> Html {
    // A count stays on the line of what it counts.
    let sentence = report.sentence(point).replace(" × ", "\u{a0}×\u{a0}");
    html! {<>
        <p class="lead" id="sentence">{sentence}</p>
        if let Some(outcome) = &point.outcome {
            <dl class="figures">{for figures(report, point, outcome).map(figure)}</dl>
        }
    </>}
}

fn figure((id, label, value, detail): (&'static str, String, String, String)) -> Html {
    html! { <div><dt>{label}</dt><dd {id}>{value}</dd><dd class="note">{detail}</dd></div> }
}

fn figures(
    report: Report,
    point: &Point,
    outcome: &Outcome,
) -> [(&'static str, String, String, String); 4] {
    let words = report.words;
    let to_buy: f64 = report
        .to_buy(&outcome.machines)
        .into_values()
        .map(f64::from)
        .sum();
    let all: f64 = outcome.machines.values().copied().map(f64::from).sum();
    let margin = outcome.cost_margin.filter(|margin| *margin > 0.0);
    let margin = margin.map(|margin| say!(report, "plan.margin", margin = report.money(margin)));
    [
        (
            "donors",
            say!(report, "report.donors"),
            words.fixed(outcome.donors, 0),
            say!(report, "plan.of_cap", cap = Argument::Whole(point.cap)),
        ),
        (
            "cost",
            say!(report, "report.cost"),
            report.money(outcome.cost),
            margin.unwrap_or_default(),
        ),
        (
            "machines",
            say!(report, "plan.to_buy"),
            words.fixed(to_buy, 0),
            say!(report, "plan.owned", number = Argument::Whole(all - to_buy)),
        ),
        (
            "risk",
            say!(report, "report.chance"),
            words.percent(outcome.shortage_probability),
            say!(
                report,
                "plan.units_short",
                units = report.units(outcome.shortage)
            ),
        ),
    ]
}

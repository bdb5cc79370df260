//! What stands beside the answer: its warnings, and its main reasons.

use super::{controls::use_set_limit, flexibility::OfferOfTargets};
use crate::{
    case::{Case, List},
    page::state::{Action, SolvedCurve},
    planner::{Point, Status},
    report::Report,
    text::Argument,
    web::{
        App,
        parts::{Notice, PointWarnings, Tone},
        use_app,
    },
};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct Props {
    /// A budget that was picked on the curve.
    pub budget: Option<f64>,
}

#[component]
pub fn Remarks(props: &Props) -> Html {
    let (app, set_budget) = (use_app(), use_set_limit(Case::budget));
    let Some((solved, chosen)) = app.solved.as_ref().zip(app.chosen_index()) else {
        return Html::default();
    };
    let (report, point) = (app.report_of(&solved.inputs), &solved.front.points[chosen]);
    let picked = solved.steps_through(point).and_then(|(mut steps, own)| {
        steps.remove(own);
        steps.into_iter().find(|it| Some(it.budget) == props.budget)
    });
    let price = point.outcome.as_ref().and_then(|outcome| {
        (report.price_request(outcome)).zip(report.guessed_price_of_purchase(outcome))
    });
    let warnings = (!solved.preview).then(|| curve_warnings(report, solved, point));
    let [reasons, _] = report.main_and_other_reasons(solved, chosen);
    html! {
        <div class={classes!("remarks", app.current().is_none().then_some("stale"))}>
            if let Some(step) = picked {
                <Notice>
                    <p>{report.step_sentence(&step)}</p>
                    <button onclick={set_budget.reform(move |_| Some(step.budget))}>{say!(app, "plan.use_budget")}</button>
                </Notice>
            }
            <PointWarnings />
            {back_to_limits(&app)}
            if let Some((request, list)) = price {
                <Notice tone={Tone::Warning}><p>{request}{" "}{price_link(&app, list)}</p></Notice>
            }
            {for warnings.into_iter().flatten().map(|it| html! { <Notice tone={Tone::Warning}>{it}</Notice> })}
            if let Some(warning) = app.plan().and_then(|plan| report.if_kept(plan)) {
                <OfferOfTargets {warning} />
            }
            if app.lost_zoom {
                <p class="note" role="status">{say!(app, "plan.lost_zoom")}</p>
            }
            <p id="reasons">{reasons.join(" ")}</p>
        </div>
    }
}

/// A link to the section of Your data that has the prices of machines, or else of methods.
pub fn price_link(app: &App, list: List) -> Html {
    let href = match list {
        List::Machines => "#data/machines",
        _ => "#data/methods",
    };
    html! { <a {href}>{say!(app, "plan.enter_price")}</a> }
}

fn back_to_limits(app: &App) -> Option<Html> {
    let solved = app
        .current()
        .filter(|it| it.is_limited && app.cap.is_some())?;
    let cap = solved.front.points[solved.opening].cap;
    let onclick = app.on(move |_, _| Action::Choose(cap));
    Some(html! { <button {onclick}>{say!(app, "plan.back_to_limits")}</button> })
}

fn curve_warnings(report: Report, curve: &SolvedCurve, chosen: &Point) -> Vec<String> {
    let points = &curve.front.points;
    let failed = points.iter().filter(|it| it.status == Status::Failed);
    let failed = Vec::from_iter(failed.map(|point| Argument::Whole(point.cap)));
    let failed = (!failed.is_empty()).then(|| say!(report, "plan.failed", caps = failed));
    let efficient = points.iter().filter(|point| point.efficient).count();
    let alone = (efficient == 1 && !curve.is_coverage && !chosen.is_rationed())
        .then(|| say!(report, "plan.no_trade_off"));
    let beaten = (!chosen.efficient && chosen.outcome.is_some() && efficient > 1)
        .then(|| say!(report, "plan.beaten"));
    let status = report.sentences_of(chosen.status_warning()).pop();
    let unmet = report.unmet_in_brief(&curve.front.unmet);
    Vec::from_iter([status, beaten, alone, failed, unmet].into_iter().flatten())
}

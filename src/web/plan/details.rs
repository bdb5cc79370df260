//! The plan behind the chosen point.

use super::{flexibility::OfferOfTargets, follow_up::PlanPending};
use crate::{
    page::state::State,
    report::{Table, without_unused_methods},
    text::Argument,
    web::{
        parts::{Fold, TableView},
        use_app,
    },
};
use yew::prelude::*;

#[component]
pub fn Details() -> Html {
    let app = use_app();
    // The last plan stays in place but hidden until the next comes, so that the page keeps its height.
    let last = use_mut_ref(Html::default);
    let tables = tables(&app);
    let ready = tables.is_some();
    if let Some(tables) = tables {
        *last.borrow_mut() = tables;
    }
    let title = match app.point() {
        Some(point) => say!(app, "plan.details.at", cap = Argument::Whole(point.cap)),
        None => say!(app, "plan.details"),
    };
    html! {
        <section id="plan-details" data-ready={ready.to_string()}>
            <h2>{title}</h2>
            if !ready {
                <div class="overlay"><PlanPending /></div>
            }
            <div class={classes!("stack", (!ready).then_some("unseen"))}>{last.borrow().clone()}</div>
        </section>
    }
}

fn view(table: Table) -> Html {
    match table.rows.is_empty() {
        true => Html::default(),
        false => html! { <TableView {table} /> },
    }
}

fn tables(state: &State) -> Option<Html> {
    let (plan, report) = (state.plan()?, state.report());
    let outcome = state.point()?.outcome.as_ref()?;
    let whole = outcome.integer_gap.map(Argument::Percent);
    Some(html! {<>
        if let Some(gap) = whole {
            <p class="note">{say!(state, "plan.integer_gap", gap = gap)}</p>
        }
        if let Some(warning) = report.if_kept(plan) {
            <OfferOfTargets {warning} />
        }
        <div class="columns">{for report.targets(plan).into_iter().map(view)}</div>
        <div class="columns">
            {view(report.need_by_component(outcome, plan))}
            {view(report.cost_parts(outcome))}
        </div>
        {view(report.shortages(&plan.shortages))}
        <div class="columns">
            {view(report.need_from_demand(plan))}
            {view(report.machines(plan))}
        </div>
        {view(report.donors_by_group(&without_unused_methods(plan)))}
        <div>
            <Fold title={say!(state, "plan.issues")}>{for report.issues(plan).into_iter().map(view)}</Fold>
            <Fold title={say!(state, "plan.balances")}>{view(report.balances(plan))}</Fold>
        </div>
    </>})
}

//! The plan's two tables: whom to collect from, and whose need is met.

use super::follow_up::PlanPending;
use crate::{
    page::state::State,
    report::Table,
    web::{parts::TableView, use_app},
};
use yew::prelude::*;

/// The screen of Your data that asks whose need comes first.
const PRIORITIES: &str = "#data/priority";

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
    html! {
        <section id="plan-details" data-ready={ready.to_string()}>
            <h2 class="visually-hidden">{say!(app, "plan.details")}</h2>
            if !ready {
                <div class="overlay"><PlanPending /></div>
            }
            <div class={classes!("columns", (!ready).then_some("unseen"))}>{last.borrow().clone()}</div>
        </section>
    }
}

pub fn view(table: Table) -> Html {
    match table.rows.is_empty() {
        true => Html::default(),
        false => html! { <TableView {table} /> },
    }
}

fn tables(state: &State) -> Option<Html> {
    let (plan, point, report) = (state.plan()?, state.point()?, state.report());
    let outcome = point.outcome.as_ref()?;
    Some(html! {<>
        {for report.targets_at(point, plan).into_iter().take(1).map(view)}
        <div class="table">
            {view(report.need_beside_headline(outcome, plan))}
            if report.leaves_some_patients_without(outcome) {
                <p class="note"><a href={PRIORITIES}>{say!(state, "plan.priorities")}</a></p>
            }
        </div>
    </>})
}

//! The What if view: what would help and what could go wrong, with each analysis folded below.

mod compare;
mod overview;
mod risk;
mod sensitivity;
mod stress;
mod today;

use super::{
    parts::written::{answer, fold, help, show, tables},
    use_answer, use_app,
};
use crate::planner::questions::{ApplySetbacks, RankChanges};
use overview::Overview;
use yew::prelude::*;

#[component]
pub fn WhatIfView() -> Html {
    let app = use_app();
    let budget_change = use_state_eq(|| 0);
    let change = f64::from(*budget_change) / 100.0;
    let budget = app.changed_budget(change).filter(|_| change != 0.0);
    let on_budget = use_answer(budget.and_then(|it| app.budget_request(it)));
    // The workers take one question at a time, so the slow rankings give way to a change of budget.
    let is_waiting = use_mut_ref(|| true);
    let is_asked = !(on_budget.1.is_running() && *is_waiting.borrow());
    let changes = use_answer(app.about_point(RankChanges).filter(|_| is_asked));
    let setbacks = use_answer(app.about_point(ApplySetbacks).filter(|_| is_asked));
    is_waiting.replace(changes.0.is_none() || setbacks.0.is_none());
    let report = app.report();
    let plan = app.point().and_then(|it| it.outcome.as_ref()).map(|plan| {
        let (need, spending) = (report.need(plan.need_met), report.money(plan.spending));
        say!(app, "what_if.plan", need = need, spending = spending)
    });
    let worth = answer(changes.0.clone(), &changes.1, |it| tables(report.worth(it)));
    let stress =
        html! { <stress::Stress whole={setbacks.0.clone()} status={setbacks.1.clone()} /> };
    let folds = [
        (say!(app, "what_if.worth"), worth),
        (say!(app, "what_if.stress"), stress),
        (say!(app, "what_if.today"), html! { <today::Today /> }),
        (
            say!(app, "what_if.sensitivity"),
            html! { <sensitivity::Sensitivity /> },
        ),
        (say!(app, "what_if.bad_years"), html! { <risk::BadYears /> }),
        (say!(app, "what_if.service"), html! { <risk::Service /> }),
        (say!(app, "what_if.compare"), html! { <compare::Compare /> }),
    ];
    let set_change = budget_change.setter();
    html! {
        <div class="view what-if">
            <div class="title">
                <h1>{app.say(&app.view.name())}</h1>
                if app.is_adjusted() {
                    <span class="badge">{say!(app, "plan.adjusted")}</span>
                }
                <p class="introduction">{plan}</p>
            </div>
            <Overview {changes} {setbacks} {on_budget} budget_change={*budget_change} onbudget={move |it| set_change.set(it)} />
            <div class="folds further">
                {for folds.map(fold)}
                if report.is_textbook() {
                    {fold((say!(app, "what_if.value"), html! { <Value /> }))}
                }
            </div>
        </div>
    }
}

#[component]
fn Value() -> Html {
    let app = use_app();
    let (value, status) = use_answer(app.value_request());
    let answer = answer(value, &status, |it| show(app.report().value(it)));
    Html::from_iter([help(say!(app, "what_if.value.help")), answer])
}

//! What the Plan view shows of the days. It is worked out last, and any other question stops it.

use super::remedies::{Remedies, UndoRemedy};
use crate::{
    page::{
        days::SimulationCache,
        state::{Inputs, State, View},
    },
    planner::Simulation,
    report::chart::Chart,
    web::{RequestState, use_app, use_simulation},
};
use std::rc::Rc;
use yew::prelude::*;

/// Each with the index of its point.
type Marks = Vec<(usize, Rc<Simulation>)>;

pub struct DaysOnPlan {
    pub panel: Html,
    marks: Marks,
}

impl DaysOnPlan {
    pub fn mark(&self, chart: &mut Chart, state: &State) {
        if let Some(solved) = state.current() {
            let simulated = self
                .marks
                .iter()
                .filter_map(|(at, simulated)| Some((solved.front.points.get(*at)?, &**simulated)));
            state
                .report()
                .mark_simulations(chart, solved, &Vec::from_iter(simulated));
        }
    }
}

#[hook]
pub fn use_days_on_plan() -> DaysOnPlan {
    let app = use_app();
    let mut cache = SimulationCache::new(&app);
    let rules = cache.rules();
    let tuned = rules
        .as_ref()
        .filter(|it| it.is_tuned)
        .map(|it| it.top_up.clone());
    let marked = tuned.as_ref().and_then(|tuned| cache.along_curve(tuned));
    let is_marked = marked.is_some();
    let status = use_simulation(cache.missing);
    // The marks stay while another point is simulated, so that the chart's axes keep still.
    let last = use_mut_ref(|| None::<(Rc<Inputs>, Marks)>);
    if let Some(marks) = marked {
        last.replace(Some((app.inputs.clone(), marks)));
    }
    let marks = last
        .borrow()
        .clone()
        .filter(|it| Rc::ptr_eq(&it.0, &app.inputs));
    let report = app.report();
    let sentence = match (&rules, &status.state) {
        (_, RequestState::Failed(problems)) => problems
            .iter()
            .take(1)
            .map(|it| it.describe(&app.words))
            .collect(),
        (Some(rules), _) => report.simulation_on_plan(rules.both()),
        (None, _) => say!(app, "days.on_plan.waiting"),
    };
    let panel = html! {
        <section id="plan-days" aria-busy={status.is_running().to_string()}>
            <div class="row">
                <h2>{say!(app, "days.on_plan")}</h2>
                if rules.is_some() && tuned.is_none() {
                    <span class="badge">{say!(app, "days.first_figures")}</span>
                }
            </div>
            <p class="prose">{sentence}{" "}<a href={View::Days.fragment()}>{say!(app, "days.on_plan.more")}</a></p>
            <div class="slot"><UndoRemedy /></div>
            if let Some(tuned) = tuned.filter(|_| is_marked) {
                <div class="slot"><Remedies {tuned} /></div>
            }
        </section>
    };
    DaysOnPlan {
        panel,
        marks: marks.map(|it| it.1).unwrap_or_default(),
    }
}

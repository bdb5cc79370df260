//! The Plan view's one chart. It is against money where that is the limit, and otherwise against donors.

use super::overview::flag;
use crate::{
    page::state::{Action, SolvedCurve, State},
    planner::BudgetStep,
    report::{
        Report,
        chart::{Chart, Colour, Mark},
    },
    web::{
        parts::{ChartView, Picker},
        use_app,
    },
};
use std::rc::Rc;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct Props {
    /// The point of the front that is under the pointer.
    pub hovered: Option<usize>,
    pub onhover: Callback<Option<usize>>,
    /// A budget that was picked to look at. Picking one does not change the user's own.
    pub budget: Option<f64>,
    pub onbudget: Callback<f64>,
}

#[component]
pub fn CurveView(props: &Props) -> Html {
    let app = use_app();
    let hovered_step = use_state_eq(|| None::<usize>);
    let shown = app.solved.clone().zip(app.chosen_index());
    let steps =
        (shown.as_ref()).and_then(|(it, chosen)| it.steps_through(&it.front.points[*chosen]));
    let address = app.solved.as_ref().map(|it| Rc::as_ptr(it) as usize);
    // Keeping the front in the memo keeps its address from being used again.
    let table = use_memo((address, steps.is_some(), app.words.language), |_| {
        let solved = app.solved.clone()?;
        let report = app.report_of(&solved.inputs);
        let table = match &steps {
            Some((steps, _)) => report.coverage_by_budget(steps),
            None if solved.is_pareto_front() => report.front(&solved.front),
            None => report.coverage(&solved.front),
        };
        Some((Rc::new(table), solved))
    });
    let (Some((table, _)), Some((solved, chosen))) = (&*table, shown) else {
        return Html::default();
    };
    let (report, points) = (app.report_of(&solved.inputs), &solved.front.points);
    let (chart, picker, callout) = match steps {
        Some((steps, own)) => {
            let is_picked = |step: &BudgetStep| Some(step.budget) == props.budget;
            let picked = steps.iter().position(is_picked).unwrap_or(own);
            let step = hovered_step.and_then(|it| steps.get(it));
            let step = step.unwrap_or(&steps[picked]);
            let mut chart = report.budget_chart(&steps, own);
            if *step != steps[own] {
                chart.add(Mark::Marker(step.spot(), String::new()), Colour::Accent);
            }
            compare_by_budget(&mut chart, &app, &solved);
            let budgets = Vec::from_iter(steps.iter().map(|it| it.budget));
            let hover = hovered_step.setter();
            let picker = Picker {
                targets: Rc::new(steps.iter().map(BudgetStep::spot).enumerate().collect()),
                count: steps.len(),
                chosen: picked,
                description: report.step_sentence(&steps[picked]).into(),
                onhover: Callback::from(move |index| hover.set(index)),
                onpick: props.onbudget.reform(move |index: usize| budgets[index]),
            };
            let callout = report.callout(points[chosen].cap, &step.outcome);
            (chart, picker, callout)
        }
        None => {
            let point = props.hovered.and_then(|it| points.get(it));
            let point = point.unwrap_or(&points[chosen]);
            let mut chart = report.donor_chart(&solved, Some(point));
            compare_by_donors(&mut chart, &app, &solved);
            let (onhover, front) = (props.onhover.clone(), solved.front.clone());
            let picker = Picker {
                targets: Rc::new(solved.spots()),
                count: points.len(),
                chosen,
                description: report.headline(&points[chosen]).sentence.into(),
                onhover: onhover.clone(),
                onpick: app.on(move |_, index: usize| {
                    onhover.emit(None);
                    Action::Choose(front.points[index].cap)
                }),
            };
            let callout = (point.outcome.as_ref()).map(|it| report.callout(point.cap, it));
            (chart, picker, callout.unwrap_or_default())
        }
    };
    html! {
        <ChartView chart={Report::fit_to_first_screen(chart)} table={table.clone()}
            {picker} {callout} flag={flag(&app)} />
    }
}

/// The curve before the sliders moved and the pinned one, each with its colour and its name.
fn other_curves<'a>(
    state: &'a State,
    solved: &'a SolvedCurve,
) -> impl Iterator<Item = (&'a SolvedCurve, Colour, String)> {
    let baseline =
        (state.baseline.as_deref()).map(|it| (it, Colour::Muted, say!(state, "plan.baseline")));
    let pinned = state.pinned.as_deref().map(|it| {
        let name = say!(state, "plan.pinned", name = &it.inputs.case.name);
        (it, Colour::Contrast, name)
    });
    baseline.into_iter().chain(pinned).filter(|(other, ..)| {
        other.inputs.id != solved.inputs.id && other.inputs.is_comparable(&solved.inputs)
    })
}

fn compare_by_donors(chart: &mut Chart, state: &State, solved: &SolvedCurve) {
    for (other, colour, name) in other_curves(state, solved) {
        solved.add_behind(chart, &other.front, colour, name);
    }
    if let Some(paper) = state.paper() {
        solved.add_behind(chart, paper, Colour::Faint, say!(state, "plan.hindsight"));
    }
    if let Some(today) = state.today() {
        let spot = solved.spot(today.cap, &today.present);
        chart.add(
            Mark::Marker(spot, say!(state, "plan.today")),
            Colour::Contrast,
        );
    }
}

fn compare_by_budget(chart: &mut Chart, state: &State, solved: &SolvedCurve) {
    for (other, colour, name) in other_curves(state, solved) {
        let steps = other.budget_steps.iter().flat_map(|it| it.iter());
        chart.add_behind(steps.map(BudgetStep::spot).collect(), colour, name);
    }
    if let Some(today) = state.today() {
        let spot = (today.present.spending, today.present.need_met);
        chart.add(
            Mark::Marker(spot, say!(state, "plan.today")),
            Colour::Contrast,
        );
    }
}

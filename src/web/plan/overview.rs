//! The headline and the two charts, with one selection between them.

use super::{controls::Controls, headline::headline};
use crate::{
    page::state::{Action, SolvedCurve, State},
    planner::{Front, Point, Status},
    report::{
        Report,
        chart::{Chart, Colour, Mark},
    },
    text::Argument,
    web::{
        data::Guesses,
        days::use_days_on_plan,
        parts::{ChartView, Notice, Picker, PointWarnings, Tone},
        use_app,
    },
};
use std::rc::Rc;
use yew::prelude::*;

#[component]
pub fn Overview() -> Html {
    let app = use_app();
    let days = use_days_on_plan();
    let hovered = use_state_eq(|| None::<usize>);
    let of = |solved: &Rc<SolvedCurve>| Rc::as_ptr(solved) as usize;
    // Keeping the front in the memo keeps its address from being used again.
    let tables = use_memo((app.solved.as_ref().map(of), app.words.language), |_| {
        let solved = app.solved.clone()?;
        let report = Report::new(&solved.inputs.case, &app.words);
        let front = &solved.front;
        let tables = match solved.is_coverage {
            true => [report.coverage(front), report.front(front)],
            false => [report.front(front), report.mix(front)],
        };
        Some((tables.map(Rc::new), solved))
    });
    let (Some(([first_table, second_table], solved)), Some(chosen)) =
        (&*tables, app.chosen_index())
    else {
        return Html::default();
    };
    let (front, report) = (&solved.front, Report::new(&solved.inputs.case, &app.words));
    let hovered_point = hovered.and_then(|index| front.points.get(index));
    let point = hovered_point.unwrap_or(&front.points[chosen]);
    let (set_hovered, clear_hovered, caps) = (hovered.setter(), hovered.setter(), front.clone());
    let picker = Picker {
        targets: Rc::new(solved.spots()),
        count: front.points.len(),
        chosen,
        description: report.sentence(&front.points[chosen]).into(),
        onhover: Callback::from(move |index| set_hovered.set(index)),
        onpick: app.on(move |_, index: usize| {
            clear_hovered.set(None);
            Action::Choose(caps.points[index].cap)
        }),
    };
    let [mut first_chart, second_chart] = report.charts(solved, point);
    add_comparisons(&mut first_chart, &app, solved);
    let callout = report.callout(point);
    days.mark(&mut first_chart, &app);
    let outdated = app.current().is_none() && !(solved.preview && app.task().is_some());
    html! {
        <div class={classes!("stack", outdated.then_some("stale"))}>
            <h2 class="visually-hidden">{say!(app, "report.summary")}</h2>
            {headline(report, point)}
            <div class="overview">
                <ChartView chart={first_chart} table={first_table.clone()} picker={picker.clone()}
                    callout={callout.clone()} flag={flag(&app)} />
                <ChartView chart={second_chart} table={second_table.clone()}
                    {picker} {callout} flag={flag(&app)} />
                <div class="stack reasons">
                    <PointWarnings />
                    <div class="answer" id="reasons">
                        {for report.reasons(solved, chosen).iter().map(|it| html! { <p>{it}</p> })}
                    </div>
                </div>
                <Guesses />
                <Controls />
            </div>
            if !solved.preview {
                {for curve_warnings(report, front, &front.points[chosen]).map(|warning| html! {
                    <Notice tone={Tone::Warning}>{warning}</Notice>
                })}
            }
            {days.panel}
        </div>
    }
}

/// Why the front that is shown is not the answer, if it is not.
pub fn flag(state: &State) -> Option<String> {
    match state.solved.as_ref()? {
        solved if solved.preview && state.task().is_some() => Some(say!(state, "plan.preview")),
        _ => state.current().is_none().then(|| say!(state, "plan.stale")),
    }
}

fn add_comparisons(chart: &mut Chart, state: &State, solved: &SolvedCurve) {
    let comparable = |other: &&Rc<SolvedCurve>| {
        other.inputs.id != solved.inputs.id && other.inputs.is_comparable(&solved.inputs)
    };
    if let Some(baseline) = state.baseline.as_ref().filter(comparable) {
        solved.add_behind(
            chart,
            &baseline.front,
            Colour::Muted,
            say!(state, "plan.baseline"),
        );
    }
    if let Some(pinned) = state.pinned.as_ref().filter(comparable) {
        let label = say!(state, "plan.pinned", name = &pinned.inputs.case.name);
        solved.add_behind(chart, &pinned.front, Colour::Contrast, label);
    }
    if let Some(paper) = state.paper() {
        solved.add_behind(chart, paper, Colour::Faint, say!(state, "plan.hindsight"));
    }
    if let Some(today) = state.today() {
        let today = solved.spot(today.cap, &today.present);
        chart.add(
            Mark::Marker(today, say!(state, "plan.today")),
            Colour::Contrast,
        );
    }
}

fn curve_warnings(report: Report, front: &Front, chosen: &Point) -> impl Iterator<Item = String> {
    let failed = front
        .points
        .iter()
        .filter(|point| point.status == Status::Failed);
    let failed: Vec<_> = failed.map(|point| Argument::Whole(point.cap)).collect();
    let failed = (!failed.is_empty()).then(|| say!(report, "plan.failed", caps = failed));
    let efficient = front.points.iter().filter(|point| point.efficient).count();
    let alone = (efficient == 1).then(|| say!(report, "plan.no_trade_off"));
    let beaten = (!chosen.efficient && chosen.outcome.is_some() && efficient > 1)
        .then(|| say!(report, "plan.beaten"));
    let unmet = report.unmet(&front.unmet);
    let status = report.sentences_of(chosen.status_warning()).pop();
    [status, beaten, alone, failed, unmet].into_iter().flatten()
}

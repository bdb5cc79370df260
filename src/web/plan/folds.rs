//! The rest of the plan, one click further on. Each part is worked out only while it is unfolded.

use super::{advanced::Advanced, details::view, follow_up::PlanPending};
use crate::{
    case::Place,
    page::{
        self, Origin,
        days::SimulationCache,
        state::{State, unzoomed},
    },
    planner::Settings,
    text::Argument,
    web::{
        data::{Guesses, use_workspace},
        days::use_days_on_plan,
        parts::{
            ChartView, Problems,
            written::{fold, help},
        },
        use_app, use_simulation,
    },
};
use yew::prelude::*;

#[component]
pub fn Folds() -> Html {
    let (app, workspace) = (use_app(), use_workspace());
    let is_example = matches!(workspace.editor().current.origin, Origin::Example(_));
    let assumed = *use_memo(app.case.clone(), |case| page::assumed_count(case));
    let warnings = use_memo(app.case.clone(), |case| {
        let mut problems = case.check();
        problems.retain(|it| !it.is_error() && !it.is_serious_warning());
        // That warning names its component, and its place would name the penalty, which no manager typed.
        for problem in problems
            .iter_mut()
            .filter(|it| it.message.key == "case.low_penalty")
        {
            problem.place = Place::Whole;
        }
        problems
    });
    let mut cache = SimulationCache::new(&app);
    let simulated = cache.rules().filter(|it| it.is_tuned);
    use_simulation(cache.missing);
    let days = match simulated.map(|it| app.report().need(it.top_up.need_met)) {
        Some(need) => say!(app, "plan.days.checked", need = need),
        None => say!(app, "plan.days"),
    };
    let about = match warnings.len() {
        0 => say!(app, "plan.notes"),
        count => say!(app, "plan.warnings", count = count),
    };
    let advanced = match unzoomed(app.settings()) == Settings::default() {
        true => say!(app, "plan.advanced"),
        false => say!(app, "plan.advanced.changed"),
    };
    let part = |title: String, part: Part| fold((title, html! { <PlanPart {part} /> }));
    html! {
        <div class="folds">
            if assumed > 0 && !is_example {
                {fold((say!(app, "guess.title"), html! { <Guesses /> }))}
            }
            if app.solved.is_some() {
                {part(say!(app, "plan.why"), Part::Reasons)}
                {part(say!(app, "plan.money"), Part::Money)}
                {part(say!(app, "plan.groups"), Part::Groups)}
                {fold((days, html! { <Days /> }))}
            }
            if !warnings.is_empty() || !app.case.notes.is_empty() {
                {fold((about, html! {<>
                    if !warnings.is_empty() {
                        <Problems problems={warnings} />
                    }
                    {help(app.case.notes.clone())}
                </>}))}
            }
            {fold((advanced, html! { <Advanced /> }))}
        </div>
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Part {
    Reasons,
    Money,
    Groups,
}

#[derive(PartialEq, Properties)]
struct PartProps {
    part: Part,
}

#[component]
fn PlanPart(props: &PartProps) -> Html {
    let app = use_app();
    let shown = match props.part {
        Part::Reasons => reasons(&app),
        Part::Money => money(&app),
        Part::Groups => groups(&app),
    };
    shown.unwrap_or_else(|| html! { <PlanPending /> })
}

fn reasons(state: &State) -> Option<Html> {
    let (curve, plan, point) = (state.current()?, state.plan()?, state.point()?);
    let report = state.report();
    let [_, mut reasons] = report.main_and_other_reasons(curve, state.chosen_index()?);
    reasons.extend(report.unmet(&curve.front.unmet));
    reasons.push(state.say(&super::flexibility::meaning(state.case.flexibility)));
    reasons.extend(
        state
            .paper()
            .and_then(|it| report.price_of_not_knowing(it, point)),
    );
    let whole = point.outcome.as_ref()?.integer_gap.map(Argument::Percent);
    reasons.extend(whole.map(|gap| say!(state, "plan.integer_gap", gap = gap)));
    Some(html! {<>
        <div class="answer" id="other-reasons">{for reasons.iter().map(|it| html! { <p>{it}</p> })}</div>
        {view(report.shortages(&plan.shortages))}
        {view(report.need_from_demand(plan))}
    </>})
}

fn money(state: &State) -> Option<Html> {
    let (plan, outcome) = (state.plan()?, state.point()?.outcome.as_ref()?);
    let report = state.report();
    Some(html! {
        <div class="columns">{view(report.cost_parts(outcome))}{view(report.machines(plan))}</div>
    })
}

fn groups(state: &State) -> Option<Html> {
    let (curve, plan, point) = (state.current()?, state.plan()?, state.point()?);
    let report = state.report();
    let mix = (!curve.is_short_of_money()).then(|| report.mix_chart(&curve.front, Some(point)));
    Some(html! {<>
        <div class="columns">
            {for report.targets_at(point, plan).into_iter().skip(1).map(view)}
            if let Some(chart) = mix {
                <ChartView {chart} table={report.mix(&curve.front)} />
            }
        </div>
        {view(report.groups_of_donors(plan))}
        <div>
            {fold((say!(state, "plan.issues"), report.issues(plan).into_iter().map(view).collect()))}
            {fold((say!(state, "plan.balances"), view(report.balances(plan))))}
        </div>
    </>})
}

/// The simulation is a check on the yearly plan, so its marks have a chart of their own.
#[component]
fn Days() -> Html {
    let (app, days) = (use_app(), use_days_on_plan());
    let chart = app.current().map(|curve| {
        let mut chart = app.report().donor_chart(curve, app.point());
        days.mark(&mut chart, &app);
        html! { <ChartView {chart} /> }
    });
    html! { <div class="columns">{days.panel}{chart}</div> }
}

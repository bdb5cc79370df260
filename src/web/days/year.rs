//! The chosen point simulated through the year: the answer, its picture, and the details that unfold.

use super::{remedies::Remedies, replay::OwnDays, stock::Stock};
use crate::{
    page::{
        EditorAction, Section, case_name,
        days::{Rules, SimulationCache},
        state::Inputs,
    },
    planner::{Outcome, Simulation},
    report::{Report, Table, chart::Chart},
    text::Argument,
    web::{
        RequestState, browser,
        data::{CaseWarnings, use_workspace},
        parts::{
            ChartView, Fold, Pending, PointWarnings, TableView,
            written::{help, key_figures},
        },
        printed::print,
        use_app, use_simulation,
    },
};
use std::rc::Rc;
use yew::prelude::*;

#[component]
pub fn Year() -> Html {
    let (app, workspace) = (use_app(), use_workspace());
    let mut cache = SimulationCache::new(&app);
    let rules = cache.rules();
    let status = use_simulation(cache.missing);
    let stage = rules.as_ref().map(|it| it.is_tuned);
    let opened = *use_memo((), |()| browser::now());
    use_effect_with(stage, move |stage| {
        if let Some(is_tuned) = *stage {
            browser::measure(if is_tuned { "days tuned" } else { "days first" }, opened);
        }
    });
    // The last point's figures stay, greyed, until the next come, so that the page keeps still.
    let last = use_mut_ref(|| None::<(Rc<Inputs>, Rules, Outcome)>);
    if let Some((rules, promised)) = rules.zip(app.point().and_then(|it| it.outcome.clone())) {
        last.replace(Some((app.inputs.clone(), rules, promised)));
    }
    let shown = last
        .borrow()
        .clone()
        .filter(|it| Rc::ptr_eq(&it.0, &app.inputs));
    let report = app.report();
    let pending = match status.state {
        RequestState::Running(_) => html! { <div class="toast"><Pending {status} /></div> },
        _ => html! { <div class="slot"><Pending {status} /></div> },
    };
    let Some((_, rules, promised)) = shown else {
        return html! {<>
            <div class="waiting"><p class="lead">{say!(app, "days.waiting")}</p></div>
            {pending}
        </>};
    };
    let is_final = stage == Some(true);
    let edit = move |_| workspace.run(EditorAction::Go(Section::Calendar));
    let top_up = &*rules.top_up;
    let excess = report.overspending(
        message!("limits.simulation.over_budget"),
        top_up.over_budget,
    );
    html! {<>
        <div id="days" class={classes!("stack", "screen-only", stage.is_none().then_some("stale"))}
            data-tuned={is_final.to_string()}>
            <section>
                <h2 class="visually-hidden">{say!(app, "report.summary")}</h2>
                <p class="lead" id="days-sentence">
                    {report.levels_sentence(top_up)}
                    if !is_final {
                        {" "}<span class="badge">{say!(app, "days.first_figures")}</span>
                    }
                    if app.is_adjusted() {
                        {" "}<span class="badge">{say!(app, "plan.adjusted")}</span>
                    }
                </p>
                {key_figures(&report.daily_figures(rules.both(), &promised))}
            </section>
            {pending}
            if let Some(excess) = excess {
                <p class="notice warning">{excess}</p>
            }
            <div class="slot"><CaseWarnings /></div>
            <div class="slot"><PointWarnings /></div>
            <Stock targets={rules.targets.clone()} top_up={rules.top_up.clone()} {is_final} />
            if let Some(assumed) = report.daily_assumptions() {
                <p class="note assumed-days">{assumed}{" "}<button class="quiet" onclick={edit}>{say!(app, "days.edit")}</button></p>
            }
            if is_final {
                <div class="slot"><Remedies tuned={rules.top_up.clone()} /></div>
            }
            <div class="folds">
                <Fold title={say!(app, "days.sheet")}>
                    if is_final {
                        <div class="row"><button onclick={print}>{say!(app, "days.sheet.print")}</button></div>
                        <div class="wall-sheet stack" id="levels">{wall_sheet(report, top_up)}</div>
                    } else {
                        {help(say!(app, "days.try.waiting"))}
                    }
                </Fold>
                {details(report, &rules, &promised)}
                if is_final {
                    <OwnDays tuned={rules.top_up.clone()} />
                }
            </div>
        </div>
        if is_final {
            <section class="wall-sheet print-only">
                <h2>{say!(app, "days.sheet")}</h2>
                {for report.case_warnings().into_iter().map(help)}
                {wall_sheet(report, top_up)}
            </section>
        }
    </>}
}

fn charts(charts: Vec<(Chart, Table)>) -> Html {
    let view = |(chart, table): (Chart, Table)| html! { <ChartView {chart} {table} /> };
    html! { <div class="columns">{for charts.into_iter().map(view)}</div> }
}

fn details(report: Report, rules: &Rules, promised: &Outcome) -> Html {
    let [targets, top_up] = rules.both();
    let shortages = report.shortage_charts(&rules.both());
    html! {<>
        <Fold title={say!(report, "days.against_targets")}>
            {for [top_up, targets].map(|it| help(report.simulation_sentence(it, None)))}
            <TableView table={report.simulations_side_by_side(&rules.both(), Some(promised))} />
        </Fold>
        <Fold title={say!(report, "days.when")}>
            if shortages.is_empty() {
                {help(say!(report, "days.when.never"))}
            } else {
                {charts(shortages)}
            }
        </Fold>
        <Fold title={say!(report, "days.flows")}>
            {charts(rules.both().map(|it| report.fate_chart(it)).into())}
            {for rules.both().map(|it| html! { <TableView table={report.flows(it)} /> })}
        </Fold>
    </>}
}

/// The levels, which are all of the view that prints.
fn wall_sheet(report: Report, top_up: &Simulation) -> Html {
    let name = case_name(&report.case.name, report.words);
    let tables = report.level_sheet(top_up).into_iter();
    html! {<>
        <p class="note">{say!(report, "days.sheet.for", name = name, cap = Argument::Whole(top_up.cap))}</p>
        {for tables.map(|table| html! { <TableView {table} /> })}
    </>}
}

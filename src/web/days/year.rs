//! The chosen point simulated through the year: the answer, the pictures, and the levels to pin up.

use super::{pictures::Pictures, remedies::Remedies, replay::OwnDays};
use crate::{
    page::{
        EditorAction, Section, case_name,
        days::{Rules, SimulationCache},
        state::{Action, Inputs},
    },
    planner::{Outcome, Simulation},
    report::Report,
    text::Argument,
    web::{
        App, RequestState, browser,
        data::{CaseWarnings, use_workspace},
        parts::{
            Fold, Notice, Pending, PointWarnings, TableView,
            written::{controls, slider},
        },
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
    let [targets, top_up] = rules.both();
    html! {<>
        <div id="days" class={classes!("stack", "screen-only", stage.is_none().then_some("stale"))}
            data-tuned={is_final.to_string()}>
            <section>
                <p class="lead" id="days-sentence">
                    {report.simulation_sentence(top_up, None)}{" "}{report.promise_sentence(&promised)}
                </p>
                <p class="prose">{report.simulation_sentence(targets, None)}</p>
                <div class="row">
                    if !is_final {
                        <span class="badge">{say!(app, "days.first_figures")}</span>
                    }
                    if app.is_adjusted() {
                        <span class="badge">{say!(app, "plan.adjusted")}</span>
                    }
                </div>
                {point_slider(&app)}
            </section>
            {pending}
            <div class="slot"><CaseWarnings /></div>
            <div class="slot"><PointWarnings /></div>
            <Pictures targets={rules.targets.clone()} top_up={rules.top_up.clone()} {is_final} />
            <TableView table={report.simulations_side_by_side(&rules.both(), Some(&promised))} />
            if let Some(assumed) = report.daily_assumptions() {
                <Notice><p>{assumed}</p><button onclick={edit}>{say!(app, "days.edit")}</button></Notice>
            }
            if is_final {
                <div class="slot"><Remedies tuned={rules.top_up.clone()} /></div>
            }
        </div>
        if is_final {
            {wall_sheet(report, top_up)}
            <div class="screen-only">
                <OwnDays tuned={rules.top_up.clone()} />
                <Fold title={say!(app, "days.flows")}>
                    {for rules.both().map(|it| html! { <TableView table={report.flows(it)} /> })}
                </Fold>
            </div>
        }
    </>}
}

fn point_slider(app: &App) -> Option<Html> {
    let (solved, index) = (app.current()?, app.chosen_index()?);
    let caps = Vec::from_iter(solved.front.points.iter().map(|point| point.cap));
    let (last, cap) = (
        caps.len() as i32 - 1,
        app.words.argument(&Argument::Whole(caps[index])),
    );
    let choose = app.on(move |_, index: i32| Action::Choose(caps[index.clamp(0, last) as usize]));
    (last > 0).then(|| {
        controls([slider(
            say!(app, "days.cap"),
            cap,
            index as i32,
            (0, last),
            choose,
        )])
    })
}

/// It is all of the view that prints.
fn wall_sheet(report: Report, top_up: &Simulation) -> Html {
    let name = case_name(&report.case.name, report.words);
    let print = |_| browser::window().print().unwrap_or_default();
    let tables = report.level_sheet(top_up).into_iter();
    html! {
        <section class="wall-sheet" id="levels">
            <div class="row">
                <h2>{say!(report, "days.sheet")}</h2>
                <button class="screen-only" onclick={print}>{say!(report, "days.sheet.print")}</button>
            </div>
            <p class="note">{say!(report, "days.sheet.for", name = name, cap = Argument::Whole(top_up.cap))}</p>
            {for report.case_warnings().iter().map(|it| html! { <p class="print-only">{it}</p> })}
            {for tables.map(|table| html! { <TableView {table} /> })}
        </section>
    }
}

//! The year against its adopted plan.

use super::{PRINTED_BID, next_step, supplies::Supplies};
use crate::{
    case::Case,
    page::{EditorAction, state::View},
    planner::{Date, Tracking},
    web::{
        App,
        data::{CaseWarnings, CopyPrompt, Workspace, use_workspace},
        parts::{
            ChartView, Notice, Pending, Problems, TableView, Tone,
            written::{fold, help, key_figures},
        },
        use_answer, use_app,
    },
};
use std::rc::Rc;
use yew::prelude::*;

#[component]
pub fn TrackingView() -> Html {
    let (app, workspace) = (use_app(), use_workspace());
    let request = app.tracking_request(Date::today());
    let problems = request.as_ref().err().cloned().map(Rc::new);
    let (tracking, status) = use_answer(request.ok());
    let report = app.report_as_entered();
    let is_over = tracking.as_ref().is_some_and(|it| it.rest.is_none());
    let next_year = html! {<>
        <p class="note">{say!(app, "year.next_year.help")}</p>
        <button class={is_over.then_some("primary")} onclick={workspace.on_click(EditorAction::PlanNextYear(Date::today()))}>
            {say!(app, "year.next_year")}
        </button>
    </>};
    html! {<>
        <div class="title"><h1 tabindex="-1">{app.say(&View::Year.name())}</h1></div>
        <div class="slot"><CaseWarnings /></div>
        {next_step(tracking.as_ref().and_then(|it| report.next_step(it, Date::today())))}
        <div class="overview">
            <div class="result" aria-busy={status.is_running().to_string()}>
                <h2 class="visually-hidden">{say!(app, "report.summary")}</h2>
                if let Some(tracking) = &tracking {
                    {answer(&app, tracking)}
                } else if let Some(problems) = problems {
                    <Notice tone={Tone::Error}><Problems {problems} /></Notice>
                }
                <div class="slot"><Pending {status} /></div>
            </div>
            <div class="side">
                <div class="panel controls">
                    <button class={(!is_over).then_some("primary")} onclick={workspace.on_click(EditorAction::EnterMonth(None))}>
                        {say!(app, "year.enter")}
                    </button>
                    if is_over {
                        {next_year.clone()}
                    }
                </div>
                <div class="remarks">{for tracking.iter().flat_map(|it| report.course_remarks(it)).map(help)}</div>
            </div>
        </div>
        <div class="stack further">
            if let Some(tracking) = &tracking {
                if tracking.months_past > 0 && !is_over {
                    <div class="columns"><TableView table={report.rest_of_year(tracking)} /></div>
                }
                <Supplies first_day={tracking.first_day} months={tracking.months.len()} supplies={tracking.supplies.clone()} />
            }
            <div class="folds">
                {for tracking.iter().map(|it| details(&app, it))}
                if !is_over {
                    {fold((say!(app, "year.next_year"), html! { <div class="row">{next_year}</div> }))}
                }
                {fold((say!(app, "year.change_plan"), withdrawal(&app, &workspace)))}
            </div>
            <div class="slot"><CopyPrompt /></div>
        </div>
    </>}
}

fn answer(app: &App, tracking: &Tracking) -> Html {
    let report = app.report_as_entered();
    let (chart, table) = report.tracking_chart(tracking);
    html! {<>
        <p class="lead" id="year-sentence">{report.course_sentence(tracking)}</p>
        if tracking.months_past > 0 {
            {key_figures(&report.course_figures(tracking))}
        }
        <ChartView {chart} {table} />
    </>}
}

fn details(app: &App, tracking: &Tracking) -> Html {
    let report = app.report_as_entered();
    let so_far = (tracking.months_past > 0).then(|| report.so_far(tracking));
    let tables = so_far
        .into_iter()
        .chain([report.months(tracking.first_day, &tracking.months)]);
    let folded = tables.map(|table| {
        fold((
            table.title.clone(),
            html! { <div class="one-table"><TableView {table} /></div> },
        ))
    });
    folded.collect()
}

fn withdrawal(app: &App, workspace: &Workspace) -> Html {
    let workspace = workspace.clone();
    let withdraw = move |_| workspace.edit(&|case: &mut Case| case.adopted = None);
    html! {<>
        {help(say!(app, "year.withdraw.help"))}
        <div class="row">
            <a class="button" href={PRINTED_BID}>{say!(app, "year.print_current")}</a>
            <button onclick={withdraw}>{say!(app, "year.withdraw")}</button>
        </div>
    </>}
}

//! The chosen plan laid on the calendar: what to ask for, the months and the orders.

use super::{PRINTED_BID, next_step, supplies::Supplies};
use crate::{
    case::Case,
    page::{self, EditorAction, Origin, state::View, year::start_months},
    planner::{Date, Schedule, YearTerms},
    web::{
        App, RequestState, RequestStatus,
        data::{CaseWarnings, CopyPrompt, Workspace, use_workspace},
        parts::{
            ChartView, Pending, PointWarnings, Select, TableView,
            written::{fold, help, key_figures},
        },
        plan::PlanPending,
        printed, use_answer, use_app, workbook,
    },
};
use std::rc::Rc;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub is_printed: bool,
}

#[component]
pub fn BidView(props: &Props) -> Html {
    let (app, workspace) = (use_app(), use_workspace());
    let (schedule, status) = use_answer(app.schedule_request(Date::today()));
    let warnings = warnings(&app, &workspace, &status);
    let pending = html! { <div class="slot screen-only"><PlanPending /><Pending status={status.clone()} /></div> };
    if props.is_printed {
        return html! {<>
            <div class="row screen-only">
                <button class="primary" disabled={schedule.is_none()} onclick={printed::print}>{say!(app, "print.print")}</button>
                <a class="button" href={View::Year.fragment()}>{say!(app, "data.back")}</a>
            </div>
            if let Some(schedule) = schedule {
                {printed::bid(app.report(), &schedule, warnings)}
            } else {
                <h1 tabindex="-1">{say!(app, "year.waiting")}</h1>
                {pending}
            }
        </>};
    }
    html! {<>
        <div class="title"><h1 tabindex="-1">{app.say(&View::Year.name())}</h1></div>
        <div class="slot"><CaseWarnings /></div>
        <div class="slot"><PointWarnings /></div>
        {next_step(schedule.as_ref().and_then(|it| Some(app.report().next_order(&it.supplies, &|_| true)?.1)))}
        <div class="overview">
            <div class="result" aria-busy={schedule.is_none().to_string()}>
                <h2 class="visually-hidden">{say!(app, "report.summary")}</h2>
                if let Some(schedule) = &schedule {
                    {answer(&app, schedule)}
                } else {
                    <p class="lead">{say!(app, "year.waiting")}</p>
                }
                {pending}
            </div>
            <div class="side">
                {controls(&app, &workspace, schedule.as_ref())}
                <div class="remarks">
                    {for app.trial_warning().into_iter().chain(price_request(&app)).map(|it| html! { <p class="notice warning">{it}</p> })}
                    {for schedule.iter().flat_map(|it| remarks(&app, it)).map(help)}
                </div>
            </div>
        </div>
        <div class="stack further">
            if let Some(schedule) = &schedule {
                {details(&app, schedule)}
                <div class="slot"><CopyPrompt /></div>
            }
        </div>
    </>}
}

fn price_request(app: &App) -> Option<String> {
    app.report().price_request(app.point()?.outcome.as_ref()?)
}

/// All that whoever signs the bid must know.
fn warnings(app: &App, workspace: &Workspace, status: &RequestStatus) -> Vec<String> {
    let report = app.report();
    let mut warnings = report.case_warnings();
    let is_example = matches!(workspace.editor().current.origin, Origin::Example(_));
    warnings.extend(is_example.then(|| say!(app, "plan.example")));
    warnings.extend(app.trial_warning().into_iter().chain(price_request(app)));
    warnings.extend(report.sentences_of(app.point_warnings()));
    if let RequestState::Done(own) = &status.state {
        warnings.extend(report.sentences_of(own.iter().cloned()));
    }
    warnings.extend(assumed(app));
    warnings
}

fn assumed(app: &App) -> Option<String> {
    let count = page::assumed_count(&app.case);
    (count > 0).then(|| say!(app, "year.assumed", count = count))
}

fn answer(app: &App, schedule: &Schedule) -> Html {
    let report = app.report();
    html! {<>
        <p class="lead" id="year-sentence">{report.bid_sentence(schedule)}</p>
        {key_figures(&report.bid_figures(schedule))}
        <ChartView chart={report.months_chart(schedule.first_day, &schedule.months)}
            table={report.months(schedule.first_day, &schedule.months)} />
    </>}
}

fn remarks(app: &App, schedule: &Schedule) -> Vec<String> {
    let report = app.report();
    let lean = report.lean_months(schedule.first_day, &schedule.months);
    [assumed(app), lean, report.bid_against_spending(schedule)]
        .into_iter()
        .flatten()
        .collect()
}

fn controls(app: &App, workspace: &Workspace, schedule: Option<&Rc<Schedule>>) -> Html {
    let starts = YearTerms::new(&app.case, Date::today()).period.starts;
    let months = start_months(starts, Date::today());
    let options = Vec::from_iter(months.iter().map(|&it| app.report().month(it)));
    let chosen = months.iter().position(|&it| it == starts).unwrap_or(0);
    let own = workspace.clone();
    let onchange =
        move |index: usize| own.edit(&|case: &mut Case| case.starts = months[index].to_string());
    let (own, plan) = (workspace.clone(), schedule.cloned());
    let adopt = move |_| {
        if let Some(plan) = &plan {
            own.edit(&|case: &mut Case| case.adopt(plan));
        }
    };
    let (own, plan) = (workspace.clone(), schedule.cloned());
    let download = move |_| {
        if let Some(plan) = plan.clone() {
            let app = own.app();
            let bytes = async move {
                workbook::write_schedule(&app.inputs.case, app.words.language, &plan).await
            };
            own.save_file(message!("year.file.bid"), "xlsx", bytes);
        }
    };
    let own = workspace.clone();
    let forget = move |_| own.edit(&|case: &mut Case| case.actuals.clear());
    html! {
        <div class="panel controls">
            <Select label={say!(app, "field.starts")} {options} {chosen} {onchange} />
            <a class="button" href={PRINTED_BID}>{say!(app, "year.print")}</a>
            <button disabled={schedule.is_none()} onclick={download}>{say!(app, "year.download.workbook")}</button>
            <button class="primary" disabled={schedule.is_none() || app.is_adjusted()} onclick={adopt}>{say!(app, "year.adopt")}</button>
            <p class="note">{say!(app, "year.adopt.help")}</p>
            if !app.case.actuals.is_empty() {
                <p class="note">{say!(app, "year.has_actuals", count = app.case.actuals.len())}</p>
                <div class="row">
                    <button onclick={forget}>{say!(app, "year.forget_actuals")}</button>
                    <button onclick={workspace.on_click(EditorAction::EnterMonth(None))}>{say!(app, "data.show")}</button>
                </div>
            }
        </div>
    }
}

fn details(app: &App, schedule: &Schedule) -> Html {
    let report = app.report();
    html! {<>
        <Supplies first_day={schedule.first_day} months={schedule.months.len()} supplies={schedule.supplies.clone()} />
        <div class="folds">
            {fold((say!(app, "year.bid.lines"), html! { <div class="one-table"><TableView table={report.bid_lines(schedule)} /></div> }))}
            {fold((say!(app, "year.funding"), html! {
                <ChartView chart={report.funding_chart(schedule)} table={report.funding(schedule)} />
            }))}
        </div>
    </>}
}

//! The report: one page that a director can act on, and an appendix.

use super::{PAGE_WIDTH, heading, image, paragraphs, print, tables};
use crate::{
    page::{
        self, EditorAction, Origin, Screen,
        days::{Rules, SimulationCache},
        state::State,
    },
    web::{
        RequestState,
        data::{CopyPrompt, use_workspace},
        parts::Pending,
        plan::{PlanPending, headline},
        use_app, use_simulation,
    },
};
use yew::prelude::*;

const CHART_HEIGHT: f64 = 150.0;
/// The largest shortages tell the story, and the workbook has the rest.
const MOST_SHORTAGES: usize = 3;

#[component]
pub fn PrintedReport() -> Html {
    let (app, workspace) = (use_app(), use_workspace());
    let is_example = matches!(workspace.editor().current.origin, Origin::Example(_));
    let mut cache = SimulationCache::new(&app);
    let rules = cache.rules().filter(|it| it.is_tuned);
    let status = use_simulation(cache.missing);
    let days = match (&rules, &status.state) {
        (Some(rules), _) => daily_check(&app, rules),
        // A calendar that cannot be simulated must not keep the yearly plan from being printed.
        (None, RequestState::Failed(problems)) => Some(paragraphs(
            problems.iter().map(|it| it.describe(&app.words)),
        )),
        (None, _) => None,
    };
    let is_worked_out = days.is_some();
    let days = days.unwrap_or_else(|| paragraphs([say!(app, "printed.unfinished")]));
    let pages = first_page(&app, is_example).zip(appendix(&app, days));
    let is_ready = is_worked_out && pages.is_some();
    html! {<>
        <div class="row screen-only">
            <button class="primary" disabled={!is_ready} onclick={print}>{say!(app, "print.print")}</button>
            <button onclick={workspace.on_click(EditorAction::Show(Screen::Export))}>{say!(app, "data.back")}</button>
        </div>
        <div class="slot screen-only"><PlanPending /></div>
        <div class="slot screen-only"><Pending {status} /></div>
        <div class="slot"><CopyPrompt /></div>
        if let Some((first_page, appendix)) = pages {
            <article class="paper">{first_page}{appendix}</article>
        } else {
            <h1 tabindex="-1">{say!(app, "print.waiting")}</h1>
        }
    </>}
}

/// There is none until the front and the plan match the inputs.
fn first_page(state: &State, is_example: bool) -> Option<Html> {
    let curve = state.current().filter(|_| state.is_complete())?;
    let (point, plan, report) = (state.point()?, state.plan()?, state.report());
    let outcome = point.outcome.as_ref()?;
    let mut warnings = report.case_warnings();
    warnings.extend(is_example.then(|| say!(state, "plan.example")));
    warnings.extend(report.price_request(outcome));
    warnings.extend(report.if_kept(plan));
    warnings.extend(report.sentences_of(point.status_warning()));
    warnings.extend(report.sentences_of(state.point_warnings()));
    warnings.extend(state.is_adjusted().then(|| say!(state, "print.adjusted")));
    let assumed = page::assumed_count(report.case);
    warnings.extend((assumed > 0).then(|| say!(state, "print.assumed_count", count = assumed)));
    let [reasons, _] = report.main_and_other_reasons(curve, state.chosen_index()?);
    let targets = report.targets_at(point, plan).into_iter().take(1);
    let guessed = report.guessed_price_of_purchase(outcome).is_some();
    let to_buy = report
        .machine_list(&report.to_buy(&outcome.machines))
        .filter(|_| !guessed);
    let to_buy = to_buy.map(|machines| say!(state, "printed.to_buy", machines = machines));
    let chart = report.charts(curve, point).into_iter().next();
    Some(html! {
        <section id="first-page">
            {heading(report, message!("print.subtitle"))}
            {headline(report, point)}
            <p>{Vec::from_iter(to_buy.into_iter().chain(reasons)).join(" ")}</p>
            <div class="cautions">{paragraphs(warnings)}</div>
            <div class="pairs">{tables(targets.chain([report.need_beside_headline(outcome, plan)]))}</div>
            {for chart.map(|chart| image(report, chart, (PAGE_WIDTH, CHART_HEIGHT)))}
        </section>
    })
}

fn daily_check(state: &State, rules: &Rules) -> Option<Html> {
    let (report, promised) = (state.report(), state.point()?.outcome.as_ref()?);
    Some(html! {<>
        {paragraphs([report.daily_check(rules.both(), promised)])}
        <p class="note">{report.daily_assumptions()}</p>
    </>})
}

fn appendix(state: &State, days: Html) -> Option<Html> {
    let (curve, point, plan) = (state.current()?, state.point()?, state.plan()?);
    let (report, settings) = (state.report(), state.settings());
    let mut shortages = report.shortages(&plan.shortages);
    shortages.rows.truncate(MOST_SHORTAGES);
    let by_month = report.targets_at(point, plan).into_iter().skip(1).take(1);
    let money = [
        report.cost_parts(point.outcome.as_ref()?),
        report.machines(plan),
    ];
    let method = message!(
        "print.method",
        version = env!("CARGO_PKG_VERSION"),
        sample = settings.sample
    )
    .with("replications", settings.replications)
    .with("evaluation", settings.evaluation)
    .with("seed", settings.seed.to_string());
    Some(html! {<>
        <section class="new-page">
            <h2>{say!(state, "printed.appendix")}</h2>
            <div class="pairs">{tables(by_month.chain(money))}</div>
            {tables([shortages])}
            {paragraphs(report.unmet(&curve.front.unmet))}
        </section>
        <section id="report-days">
            <h2>{say!(state, "days.on_plan")}</h2>
            {days}
        </section>
        if let Some(written) = state.today_in_words() {
            <section>
                <h2>{say!(state, "what_if.today")}</h2>
                <p>{written.sentences.join(" ")}</p>
            </section>
        }
        <section class="assumptions">
            <h2>{say!(state, "print.assumptions")}</h2>
            {tables(page::assumptions(report))}
            {paragraphs([report.case.notes.clone(), state.say(&method)])}
        </section>
    </>})
}

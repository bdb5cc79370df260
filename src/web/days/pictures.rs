//! The pictures of both rules, and the sliders that try other shelf lives and opening days on them.

use crate::{
    case::Daily,
    page::days::{DailyOverrides, Rules, SimulationCache, shelf_lives},
    planner::Simulation,
    report::{
        Table,
        chart::Chart,
        days::{rule_name, weekday_name},
    },
    web::{
        App,
        parts::{
            ChartView, Pending,
            written::{sentences, slider},
        },
        use_app, use_simulation,
    },
};
use std::rc::Rc;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub targets: Rc<Simulation>,
    pub top_up: Rc<Simulation>,
    /// Whether they are of the chosen point, with top-up tuned.
    pub is_final: bool,
}

#[component]
pub fn Pictures(props: &Props) -> Html {
    let app = use_app();
    let (report, own) = (app.report(), DailyOverrides(Daily::new(&app.inputs.case)));
    // A trial belongs to the figures that it started from.
    let moved = use_state(|| None::<(DailyOverrides, DailyOverrides)>);
    let trial = moved
        .as_ref()
        .filter(|it| it.0 == own && it.1 != own)
        .map(|it| it.1.clone());
    let mut cache = SimulationCache::new(&app);
    let tried = trial
        .clone()
        .filter(|_| props.is_final)
        .and_then(|overrides| cache.rules_with(&props.top_up, overrides));
    let status = use_simulation(cache.missing);
    let chosen = use_state_eq(|| None::<usize>);
    let before = Rules {
        targets: props.targets.clone(),
        top_up: props.top_up.clone(),
        is_tuned: props.is_final,
    };
    let worth = tried
        .iter()
        .flat_map(|it| it.both().into_iter().zip(before.both()).rev())
        .map(|(after, before)| {
            let (rule, change) = (rule_name(after.rule), report.change_sentence(before, after));
            say!(app, "days.try.result", rule = rule, change = change)
        });
    let worth = Vec::from_iter(worth);
    let flag = match &tried {
        Some(_) => Some(say!(app, "days.try.flag")),
        None => (!props.is_final).then(|| say!(app, "days.first_figures")),
    };
    let rules = tried.as_ref().unwrap_or(&before).both();
    let charts = |charts: Vec<(Chart, Table)>| {
        let view = |(chart, table): (Chart, Table)| html! { <ChartView {chart} {table} flag={flag.clone()} /> };
        html! { <div class="columns">{for charts.into_iter().map(view)}</div> }
    };

    let flows = &props.top_up.components;
    let is_stocked = |&index: &usize| rules.iter().any(|it| it.components[index].collected >= 1.0);
    let stocked = Vec::from_iter((0..flows.len()).filter(is_stocked));
    // It opens on the component that goes wrong most.
    let trouble = |&index: &usize| flows[index].short + flows[index].expired;
    let worst = stocked
        .iter()
        .copied()
        .max_by(|a, b| trouble(a).total_cmp(&trouble(b)));
    let component = chosen
        .filter(|it| stocked.contains(it))
        .or(worst)
        .unwrap_or(0);
    let tab = |&index: &usize| {
        let (chosen, name) = (
            chosen.setter(),
            report.component_name(&report.case.components[index].id),
        );
        html! { <button aria-pressed={(index == component).to_string()} onclick={move |_| chosen.set(Some(index))}>{name}</button> }
    };
    let shortages = report.shortage_charts(&rules);
    let (start, set, reset) = (own.clone(), moved.setter(), moved.setter());
    let set = Callback::from(move |trial| set.set(Some((start.clone(), trial))));
    html! {<>
        <section>
            <h2>{say!(app, "days.stock")}</h2>
            if stocked.len() > 1 {
                <div class="row components" role="group" aria-label={say!(app, "days.component")}>{for stocked.iter().map(tab)}</div>
            }
            {charts(rules.map(|it| report.stock_chart(it, &rules, component)).into())}
        </section>
        <section class="panel" id="days-trial">
            <h2>{say!(app, "days.try")}</h2>
            <div class="fields wide">{sliders(&app, &own, trial.as_ref().unwrap_or(&own), &set)}</div>
            <div class="outcome">
                if trial.is_none() {
                    <p class="note">{say!(app, "days.try.help")}</p>
                } else if !props.is_final {
                    <p class="note">{say!(app, "days.try.waiting")}</p>
                } else if tried.is_some() {
                    {sentences(&worth)}
                    <p class="note">{say!(app, "days.try.cost")}</p>
                }
                <div class="slot"><Pending {status} /></div>
            </div>
            <div class="row">
                <button disabled={trial.is_none()} onclick={move |_| reset.set(None)}>{say!(app, "days.try.reset")}</button>
            </div>
        </section>
        <section>
            <h2>{say!(app, "days.when")}</h2>
            if shortages.is_empty() {
                <p>{say!(app, "days.when.never")}</p>
            } else {
                {charts(shortages)}
            }
        </section>
        <section>
            <h2>{say!(app, "days.fate")}</h2>
            {charts(rules.map(|it| report.fate_chart(it)).into())}
        </section>
    </>}
}

fn sliders(
    app: &App,
    own: &DailyOverrides,
    trial: &DailyOverrides,
    set: &Callback<DailyOverrides>,
) -> Html {
    let (report, mut all) = (app.report(), Vec::new());
    for life in shelf_lives(report.case) {
        let (first, range) = (
            life.components[0],
            (life.range.0 as i32, life.range.1 as i32),
        );
        let name = report.component_name(&report.case.components[first].id);
        let (days, trial) = (trial.0.components[first].shelf_life, trial.clone());
        let oninput = set.reform(move |days: i32| {
            let mut trial = trial.clone();
            trial.set_shelf_life(&life, days as u32);
            trial
        });
        let label = say!(app, "days.try.life", component = name);
        all.push(slider(
            label,
            say!(app, "days.try.days", count = days),
            days as i32,
            range,
            oninput,
        ));
    }
    let (week, open) = (own.0.donors_by_weekday, trial.days_open());
    let changed = (0..7).filter(|&day| week[day] != trial.0.donors_by_weekday[day]);
    let changed = Vec::from_iter(changed.map(weekday_name));
    let count = message!("days.try.days", count = open);
    let shown = match changed.len() {
        1 if open > own.days_open() => say!(app, "days.try.with", days = count, weekday = changed),
        1 => say!(app, "days.try.without", days = count, weekday = changed),
        _ => app.say(&count),
    };
    let trial = trial.clone();
    let oninput = set.reform(move |days: i32| {
        let mut trial = trial.clone();
        trial.set_days_open(week, days as usize);
        trial
    });
    all.push(slider(
        say!(app, "days.try.open"),
        shown,
        open as i32,
        (1, 7),
        oninput,
    ));
    Html::from_iter(all)
}

//! The stock through the year, beside the sliders that try other donors, shelf lives and opening days.

use crate::{
    case::Daily,
    page::{
        days::{DailyOverrides, Rules, SimulationCache, shelf_lives},
        state::Action,
    },
    planner::Simulation,
    report::days::{rule_name, weekday_name},
    text::Argument,
    web::{
        App,
        parts::{
            ChartView, Pending, Select,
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
pub fn Stock(props: &Props) -> Html {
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
    let shows_top_up = use_state_eq(|| true);
    let rule = usize::from(*shows_top_up);
    let worth =
        (tried.as_ref()).map(|it| report.change_sentence(before.both()[rule], it.both()[rule]));
    let flag = match &tried {
        Some(_) => Some(say!(app, "days.try.flag")),
        None => (!props.is_final).then(|| say!(app, "days.first_figures")),
    };
    let rules = tried.as_ref().unwrap_or(&before).both();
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
    let names = stocked
        .iter()
        .map(|&it| report.component_name(&report.case.components[it].id));
    let names = Vec::from_iter(names);
    let position = stocked.iter().position(|&it| it == component).unwrap_or(0);
    let choose_component = move |position: usize| chosen.set(stocked.get(position).copied());
    let rule_names = Vec::from(rules.map(|it| app.say(&rule_name(it.rule))));
    let (chart, table) = report.stock_chart(rules[rule], &rules, component);
    let (start, set, reset) = (own.clone(), moved.setter(), moved.setter());
    let set = Callback::from(move |trial| set.set(Some((start.clone(), trial))));
    html! {
        <section id="days-trial">
            <div class="stack">
                <ChartView {chart} {table} {flag} />
                <div class="outcome">
                    if let Some(worth) = worth {
                        {sentences(&[worth])}
                        <p class="note">{say!(app, "days.try.cost")}</p>
                    } else if trial.is_some() && !props.is_final {
                        <p class="note">{say!(app, "days.try.waiting")}</p>
                    }
                    <div class="slot"><Pending {status} /></div>
                </div>
            </div>
            <div class="levers">
                <div class="choices">
                    if names.len() > 1 {
                        <Select label={say!(app, "days.component")} options={names} chosen={position} onchange={choose_component} />
                    }
                    <Select label={say!(app, "days.rule")} options={rule_names} chosen={rule}
                        onchange={move |rule| shows_top_up.set(rule == 1)} />
                </div>
                {donor_slider(&app)}
                {sliders(&app, &own, trial.as_ref().unwrap_or(&own), &set)}
                if trial.is_some() {
                    <button onclick={move |_| reset.set(None)}>{say!(app, "days.try.reset")}</button>
                }
            </div>
        </section>
    }
}

fn donor_slider(app: &App) -> Option<Html> {
    let (curve, index) = (app.current()?, app.chosen_index()?);
    let caps = Vec::from_iter(curve.front.points.iter().map(|point| point.cap));
    let last = caps.len() as i32 - 1;
    let shown = app.words.argument(&Argument::Whole(caps[index]));
    let choose = app.on(move |_, index: i32| Action::Choose(caps[index.clamp(0, last) as usize]));
    (last > 0).then(|| {
        slider(
            say!(app, "days.cap"),
            shown,
            index as i32,
            (0, last),
            choose,
        )
    })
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

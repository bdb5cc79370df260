//! What each setback does when it lasts some weeks. The same years are simulated with it and without it.

use super::{
    answer::{SetbackEffect, SimulatedSetbacks},
    job::SimulationJob,
    options::Weeks,
    rules::tuning::Search,
    setup::Setup,
    shock::{Conditions, Shock},
    simulator::Policy,
    tally::Tally,
};
use crate::{
    jobs::Stage,
    lp::SolveError,
    model::{
        scenarios::{Draw, Purpose, Sampling},
        statistics::Mean,
    },
    order::sorted,
    study::{Change, Difference},
};
use std::rc::Rc;

/// The margins are taken across this many independent runs of years.
const RUNS: usize = 10;
const RUN_DAYS: usize = 5 * 365;

fn setbacks(setup: &Setup) -> Vec<Change> {
    let is_needed = |component| setup.expected_of(component) > 0.0;
    Change::setbacks(&setup.instance, &setup.machines, &is_needed)
}

/// A low guess, for the progress bar.
pub fn stress_effort(setup: &Setup) -> f64 {
    ((1 + setbacks(setup).len()) * RUNS * (RUN_DAYS + 365)) as f64
}

pub async fn stress(
    search: &Search<'_>,
    setup: &Rc<Setup>,
    policy: Policy,
    weeks: Weeks,
) -> Result<SimulatedSetbacks, SolveError> {
    let (setbacks, policy) = (setbacks(setup), Rc::new(policy));
    let years = RUN_DAYS.div_ceil(setup.days());
    let shocks = setbacks.iter().map(|setback| Shock {
        days: weeks.days(),
        conditions: Conditions::during(setup, setback),
    });
    let mut tasks = Vec::new();
    for shock in [None].into_iter().chain(shocks.map(Some)) {
        tasks.extend((0..RUNS).map(|index| SimulationJob {
            setup: setup.clone(),
            policy: policy.clone(),
            draw: Draw {
                seed: search.seed,
                purpose: Purpose::Days,
                index,
                count: years,
                sampling: Sampling::Latin,
            },
            years,
            replay: None,
            recorded: 0,
            shock: shock.clone(),
        }));
    }
    let mut means = Vec::new();
    for simulated in search.queue.run(Stage::Days, tasks).await {
        let mut mean = Tally::new(setup);
        mean.add(&simulated?.tally, 1.0 / years as f64);
        means.push(mean);
    }
    let (usual, stressed) = means.split_at(RUNS);
    let effects = setbacks.into_iter().zip(stressed.chunks(RUNS));
    let effects = effects.map(|(change, runs)| effect(setup, change, runs, usual));
    let usual = |figure: fn(&Tally) -> f64| usual.iter().map(figure).sum::<f64>() / RUNS as f64;
    Ok(SimulatedSetbacks {
        weeks: weeks.count,
        start_week: weeks.first,
        years: RUNS * years,
        usual_shortage: usual(short),
        usual_need_met: usual(need_met),
        effects: sorted(effects, |a: &SetbackEffect, b: &SetbackEffect| {
            let harm = |it: &SetbackEffect| [it.shortage.clear(), it.spending.clear()];
            (harm(b).partial_cmp(&harm(a))).unwrap_or(std::cmp::Ordering::Equal)
        }),
    })
}

fn effect(setup: &Setup, change: Change, stressed: &[Tally], usual: &[Tally]) -> SetbackEffect {
    let difference = |figure: &dyn Fn(&Tally) -> f64| {
        let pairs = stressed.iter().zip(usual);
        let mean = Mean::of(pairs.map(|(stressed, usual)| figure(stressed) - figure(usual)));
        let margin = mean.margin();
        Difference {
            amount: mean.value,
            margin,
            significant: margin.is_some_and(|margin| mean.value.abs() > margin),
        }
    };
    let components = setup.instance.components.iter().enumerate();
    let by_component = components
        .map(|(index, id)| (id.clone(), difference(&|it| it.components[index].short)))
        .collect();
    let running_spending = |it: &Tally| it.running_cost(setup) - it.penalties;
    let spending = stressed.iter().map(running_spending).sum::<f64>() / stressed.len() as f64;
    let spending = spending + setup.instance.machine_charge(&setup.machines);
    SetbackEffect {
        change,
        over_budget: setup.over_budget(spending, setup.days()),
        spending: difference(&running_spending),
        need_met: difference(&need_met),
        cost: difference(&|it| it.running_cost(setup)),
        shortage: difference(&short),
        shortage_by_component: by_component,
    }
}

fn short(tally: &Tally) -> f64 {
    tally.components.iter().map(|it| it.short).sum()
}

fn need_met(tally: &Tally) -> f64 {
    let demand: f64 = tally.components.iter().map(|it| it.demand).sum();
    1.0 - short(tally) / demand.max(f64::MIN_POSITIVE)
}

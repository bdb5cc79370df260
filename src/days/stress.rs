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

/// The margins are taken across independent runs of years. A setback whose harm is still in doubt
/// after one of these numbers of runs goes on to the next.
const RUNS: [usize; 3] = [10, 30, 80];
/// Harm is known well enough once its margin is this share of it.
const PRECISION: f64 = 1.0 / 3.0;
/// Harm is too slight to pursue if it cannot pass this many units, or this share of the worst setback's.
const SLIGHT: (f64, f64) = (2.0, 0.05);
const RUN_DAYS: usize = 5 * 365;

fn setbacks(setup: &Setup) -> Vec<Change> {
    let is_needed = |component| setup.expected_of(component) > 0.0;
    Change::setbacks(&setup.instance, &setup.machines, &is_needed)
}

/// A low guess, for the progress bar.
pub fn stress_effort(setup: &Setup) -> f64 {
    ((1 + setbacks(setup).len()) * RUNS[0] * (RUN_DAYS + 365)) as f64
}

pub async fn stress(
    search: &Search<'_>,
    setup: &Rc<Setup>,
    policy: Policy,
    weeks: Weeks,
) -> Result<SimulatedSetbacks, SolveError> {
    let (setbacks, policy) = (setbacks(setup), Rc::new(policy));
    let years = RUN_DAYS.div_ceil(setup.days());
    let task = |setback: Option<&Change>, index: usize| SimulationJob {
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
        shock: setback.map(|it| Shock {
            days: weeks.days(),
            conditions: Conditions::during(setup, it),
        }),
    };
    // The means of each run, for each setback and last for none.
    let mut means = vec![Vec::new(); setbacks.len() + 1];
    let (mut in_doubt, mut effects) = (Vec::from_iter(0..setbacks.len()), Vec::new());
    for runs in RUNS {
        let done = means[setbacks.len()].len();
        let rows = in_doubt.iter().copied().chain([setbacks.len()]);
        let wanted = Vec::from_iter(rows.flat_map(|row| (done..runs).map(move |run| (row, run))));
        let tasks = wanted
            .iter()
            .map(|&(row, run)| task(setbacks.get(row), run));
        for (&(row, _), simulated) in wanted
            .iter()
            .zip(search.queue.run(Stage::Days, tasks).await)
        {
            let mut mean = Tally::new(setup);
            mean.add(&simulated?.tally, 1.0 / years as f64);
            means[row].push(mean);
        }
        let rows = setbacks.iter().zip(&means);
        effects = Vec::from_iter(rows.map(|(change, runs)| {
            effect(setup, change.clone(), years, runs, &means[setbacks.len()])
        }));
        let worst = effects
            .iter()
            .fold(0.0, |most, it| it.shortage.amount.max(most));
        in_doubt.retain(|&row| is_in_doubt(effects[row].shortage, worst));
        if in_doubt.is_empty() {
            break;
        }
    }
    let usual = &means[setbacks.len()];
    let usual =
        |figure: fn(&Tally) -> f64| usual.iter().map(figure).sum::<f64>() / usual.len() as f64;
    Ok(SimulatedSetbacks {
        weeks: weeks.count,
        start_week: weeks.first,
        years: effects
            .iter()
            .map(|it| it.years)
            .min()
            .unwrap_or(RUNS[0] * years),
        usual_shortage: usual(short),
        usual_need_met: usual(need_met),
        effects: sorted(effects, |a: &SetbackEffect, b: &SetbackEffect| {
            let harm = |it: &SetbackEffect| [it.shortage.amount, it.spending.amount];
            (harm(b).partial_cmp(&harm(a))).unwrap_or(std::cmp::Ordering::Equal)
        }),
    })
}

fn is_in_doubt(shortage: Difference, worst: f64) -> bool {
    let margin = shortage.margin.unwrap_or(0.0);
    margin > PRECISION * shortage.amount.abs()
        && shortage.amount + margin > SLIGHT.0.max(SLIGHT.1 * worst)
}

fn effect(
    setup: &Setup,
    change: Change,
    years_in_run: usize,
    stressed: &[Tally],
    usual: &[Tally],
) -> SetbackEffect {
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
    let spending = spending + setup.instance.fixed_cost(&setup.machines);
    SetbackEffect {
        change,
        years: years_in_run * stressed.len(),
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

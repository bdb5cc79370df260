//! The searches for top-up's levels and for the machines. Neither sees the years that are reported.

use super::{
    levels::{DualPrices, Tuning},
    top_up::TopUpPolicy,
};
use crate::{
    case::ById,
    days::{job::SimulationJob, setup::Setup, simulator::Policy},
    jobs::{JobQueue, Stage},
    lp::SolveError,
    model::{
        MachineBounds,
        scenarios::{Draw, Purpose, Sampling},
    },
};
use std::rc::Rc;

/// How far each round moves a factor, as a base-2 logarithm.
const STEPS: [f64; 3] = [0.8, 0.55, 0.35];
/// The days that one round of tuning may simulate, over all its candidates, at a centre with
/// [`USUAL_PRODUCTS`]. A smaller centre's days are quicker and more erratic, so it gets more of them.
const ROUND_DAYS: f64 = 130.0 * 365.0;
const USUAL_PRODUCTS: f64 = 22.0;
/// The days that each choice of machines is tried on.
const MACHINE_DAYS: usize = 12 * 365;
const MOST_MACHINE_ROUNDS: usize = 12;

fn round_days(setup: &Setup) -> f64 {
    ROUND_DAYS * (USUAL_PRODUCTS / setup.instance.products.len() as f64).clamp(0.5, 8.0)
}

/// A low guess at the effort of tuning, for the progress bar.
pub fn tuning_effort(setup: &Setup) -> f64 {
    STEPS.len() as f64 * round_days(setup)
}

pub struct Search<'a> {
    pub queue: &'a JobQueue,
    pub seed: u64,
}

impl Search<'_> {
    /// Each candidate's mean cost on the same years. Stock that it gains or uses up counts at its cost.
    async fn costs(
        &self,
        candidates: Vec<(Rc<Setup>, Policy)>,
        (index, days): (usize, usize),
        unit_costs: &[f64],
    ) -> Result<Vec<f64>, SolveError> {
        let years = (days / candidates[0].0.days()).max(2);
        let draw = Draw {
            seed: self.seed,
            purpose: Purpose::Tuning,
            index,
            count: years,
            sampling: Sampling::Latin,
        };
        let charge = |it: &(Rc<Setup>, _)| it.0.instance.fixed_cost(&it.0.machines);
        let mut costs: Vec<_> = candidates.iter().map(charge).collect();
        let tasks = candidates.into_iter().map(|(setup, policy)| SimulationJob {
            setup,
            policy: Rc::new(policy),
            draw,
            years,
            replay: None,
            recorded: 0,
            shock: None,
        });
        for (cost, simulated) in costs
            .iter_mut()
            .zip(self.queue.run(Stage::Tuning, tasks).await)
        {
            let simulated = simulated?;
            let gained = simulated.stock_gained.iter().zip(unit_costs);
            let gained: f64 = gained.map(|(units, cost)| units * cost).sum();
            *cost += (simulated.costs.iter().sum::<f64>() - gained) / years as f64;
        }
        Ok(costs)
    }

    /// A pattern search. Each round tries every factor a step lower and higher on fresh years, and
    /// moves it to the foot of the parabola through the three costs.
    pub async fn tune(
        &self,
        setup: &Rc<Setup>,
        policy: &mut TopUpPolicy,
    ) -> Result<(), SolveError> {
        let is_free = |&it: &usize| policy.fixed[it].is_none() && setup.expected_of(it) > 0.0;
        let components = (0..policy.fixed.len()).filter(is_free);
        let mut factors: Vec<_> = components.map(|it| Tuning::SAFETY + it).collect();
        if factors.is_empty() {
            return Ok(());
        }
        factors.extend([Tuning::WORTH, Tuning::AHEAD]);
        factors.extend((policy.dual_prices.cap_used > 0.75).then_some(Tuning::EARLY));
        for (round, step) in STEPS.into_iter().enumerate() {
            let moved = |factor: usize, step: f64| {
                let mut policy = policy.clone();
                policy.tuning.0[factor] += step;
                (setup.clone(), Policy::TopUp(policy))
            };
            let mut candidates = vec![moved(0, 0.0)];
            candidates.extend(
                factors
                    .iter()
                    .flat_map(|&it| [moved(it, -step), moved(it, step)]),
            );
            let days = (round_days(setup) as usize / candidates.len()).max(4 * 365);
            let costs =
                (self.costs(candidates, (round, days), &policy.dual_prices.unit_costs)).await?;
            for (&factor, pair) in factors.iter().zip(costs[1..].chunks(2)) {
                policy.tuning.0[factor] += step * best_step(pair[0], costs[0], pair[1]);
            }
        }
        Ok(())
    }

    /// Moves to the best nearby machines for as long as that lowers the cost. They stay within each
    /// kind's `min` and `max`, and within the budget.
    pub async fn machines(
        &self,
        start: &Rc<Setup>,
        policy_for: &dyn Fn(&Setup) -> Result<Policy, SolveError>,
    ) -> Result<Rc<Setup>, SolveError> {
        let bounds = MachineBounds::exact(&start.instance, &ById::new());
        let is_affordable = |machines: &[u32]| {
            start
                .budget
                .is_none_or(|it| start.instance.fixed_cost(machines) <= it)
        };
        let unit_costs = DualPrices::new(start)?.unit_costs;
        let mut known: Vec<(Rc<Setup>, f64)> = Vec::new();
        let mut best = start.clone();
        for _ in 0..MOST_MACHINE_ROUNDS {
            let mut candidates: Vec<(Rc<Setup>, Policy)> = Vec::new();
            for machines in neighbours(&best.machines, &bounds) {
                let mut tried =
                    (known.iter().map(|it| &it.0)).chain(candidates.iter().map(|it| &it.0));
                if is_affordable(&machines) && tried.all(|other| other.machines != machines) {
                    let setup = Setup {
                        machines,
                        ..(**start).clone()
                    };
                    let policy = policy_for(&setup)?;
                    candidates.push((Rc::new(setup), policy));
                }
            }
            if candidates.is_empty() {
                break;
            }
            let setups: Vec<_> = candidates.iter().map(|it| it.0.clone()).collect();
            let costs = self.costs(candidates, (STEPS.len(), MACHINE_DAYS), &unit_costs);
            known.extend(setups.into_iter().zip(costs.await?));
            let cheapest = known.iter().min_by(|a, b| a.1.total_cmp(&b.1));
            best = cheapest.map_or(best, |it| it.0.clone());
        }
        Ok(best)
    }
}

/// Where the cost is least, in steps from the middle of three, and never far beyond them.
fn best_step(lower: f64, middle: f64, higher: f64) -> f64 {
    let (slope, curve) = ((higher - lower) / 2.0, higher + lower - 2.0 * middle);
    match curve > 0.0 {
        // Shortages rise steeply on one side, which makes the parabola promise too much on the other.
        true if middle <= lower.min(higher) => -0.5 * slope / curve,
        true => (-slope / curve).clamp(-1.25, 1.25),
        false if slope == 0.0 => 0.0,
        false => -slope.signum(),
    }
}

/// These machines, and those with a few more or fewer of one kind.
fn neighbours(machines: &[u32], bounds: &MachineBounds) -> Vec<Vec<u32>> {
    let mut all = vec![machines.to_vec()];
    for (kind, &count) in machines.iter().enumerate() {
        let far = (count / 3).max(1).cast_signed();
        for change in [-far, -1, 1, far] {
            let mut other = machines.to_vec();
            other[kind] = count.saturating_add_signed(change);
            all.push(bounds.nearest(&other));
        }
    }
    all
}

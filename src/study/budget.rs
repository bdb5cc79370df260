//! The best plan whose expected spending keeps within a budget.

use super::{
    answer::Status,
    context::Study,
    estimate::{Estimate, Measure},
    gap::{CapResult, Proposal},
};
use crate::{
    jobs::{Stage, tasks::KeepBudget},
    lp::SolveError,
    model::scenarios::Purpose,
    solve::{BUDGET_GAP, Optimum},
};

/// The scenarios on which the plan is sought, unless N times M is fewer.
const SAMPLE: usize = 200;
/// A plan that leaves less than this fraction of the budget unspent is near enough.
const UNSPENT: f64 = 1e-4;
const CORRECTIONS: usize = 5;

impl Study {
    pub async fn within_budget(&self, cap: f64, budget: f64) -> Result<CapResult, SolveError> {
        let unlimited = self.solve(&[cap], None).await.remove(0)?;
        if unlimited.estimate.spending() <= budget {
            return Ok(unlimited);
        }
        let (mut optimum, estimate, search) = self.spend(cap, budget).await?;
        if self.given.is_none() {
            let unproven = (search.cost - search.bound).max(0.0);
            return self.bound_gap(estimate, budget, unproven).await;
        }
        optimum.bound = search.bound;
        let gap = (estimate.cost() - optimum.bound).max(0.0);
        optimum.complete = gap <= BUDGET_GAP * optimum.bound;
        let proposal = Proposal {
            candidates: vec![optimum.decision.clone()],
            chosen: optimum.decision.clone(),
            optima: vec![optimum],
        };
        Ok(self.conclude(&proposal, estimate, &[gap], 0))
    }

    /// A sample spends a little more or less than the evaluation scenarios, so the budget that it is
    /// given is corrected until they keep the real one. The last result is that of the first search.
    /// Only its bound holds for every choice of machines and for the whole budget.
    async fn spend(
        &self,
        cap: f64,
        budget: f64,
    ) -> Result<(Optimum, Estimate, Optimum), SolveError> {
        let size = SAMPLE.min(self.settings.sample * self.settings.replications);
        let mut task = KeepBudget {
            batch: self.sample(Purpose::Budget, 0, size),
            cap,
            budget,
            bounds: self.bounds(),
        };
        let (mut best, mut margin): (Option<(Optimum, Estimate)>, _) = (None, UNSPENT / 2.0);
        let search = |task: &KeepBudget| self.queue.run_one(Stage::Replications, task.clone());
        let first = search(&task).await?;
        for correction in 0.. {
            let optimum = match correction {
                0 => first.clone(),
                _ => search(&task).await?,
            };
            let estimate = self.estimate(optimum.decision.clone()).await?;
            let unspent = budget - estimate.spending();
            let is_settled = self.given.is_some() || unspent <= UNSPENT * budget;
            // The machines are settled by the first search. Handing back idle free ones would change
            // the two solutions that are blended, so the search is then made again without them.
            let machines = estimate.clone().trimmed(&self.bounds()).decision.machines;
            if correction == 0 {
                task.bounds.fix(&machines);
                if machines != optimum.decision.machines {
                    continue;
                }
            }
            if unspent >= 0.0 && best.as_ref().is_none_or(|it| estimate.cost() < it.1.cost()) {
                best = Some((optimum, estimate));
            }
            let least = self.instance.machine_charge(&task.bounds.least);
            let is_last = correction >= CORRECTIONS && (best.is_some() || task.budget == least);
            if is_last || (unspent >= 0.0 && is_settled) {
                break;
            }
            margin *= if correction < 2 { 1.0 } else { 4.0 };
            task.budget = (task.budget + unspent - margin * budget).max(least);
        }
        let (optimum, estimate) = best.ok_or(SolveError)?;
        Ok((optimum, estimate, first))
    }

    /// For any weight w on the penalties, no plan within the budget costs less than the weighted
    /// optimum, less (1 − w) times the budget, over w. So the weighted program's estimates give this one's.
    /// `unproven` is what the search could not rule out that other machines would save.
    async fn bound_gap(
        &self,
        estimate: Estimate,
        budget: f64,
        unproven: f64,
    ) -> Result<CapResult, SolveError> {
        let weight = (estimate.decision.rationing).map_or(1.0, |it| it.multiplier.max(1e-9));
        let mut weighted = self.changed(|it| *it = it.with_penalty_weight(weight));
        weighted.enlargements = 0;
        weighted.settings.sample = self.settings.sample.max(SAMPLE / 2);
        // The machines were settled by branching, which a multiplier alone cannot do.
        weighted.fixed_machines = estimate.decision.machines_by_id(&self.instance);
        let mut solved = weighted
            .solve(&[estimate.decision.cap], None)
            .await
            .remove(0)?;
        let (spending, cost) = (
            estimate.series(Measure::Spending),
            estimate.series(Measure::Cost),
        );
        let own = spending
            .iter()
            .zip(cost)
            .map(|(it, cost)| it + weight * (cost - it));
        let excess = estimate.difference(
            &own.collect::<Vec<_>>(),
            &solved.estimate.series(Measure::Cost),
        );
        let unspent = (1.0 - weight) * (budget - estimate.spending());
        let rest = excess.amount + excess.margin.unwrap_or(0.0) + unspent;
        let (saa, upper) = (&mut solved.saa, estimate.cost_mean());
        let fraction = |amount: f64| amount / upper.value.max(f64::MIN_POSITIVE);
        saa.gap_bound = saa
            .gap_bound
            .map(|it| fraction((it * saa.upper + rest).max(0.0) / weight + unproven));
        saa.lower = (saa.lower - (1.0 - weight) * budget) / weight - unproven;
        saa.lower_variance = saa.lower_variance.map(|it| it / (weight * weight));
        (saa.upper, saa.upper_variance) = (upper.value, upper.variance);
        saa.gap_variance = saa.lower_variance.zip(upper.variance).map(|it| it.0 + it.1);
        saa.gap = fraction(saa.upper - saa.lower);
        solved.status = match saa.gap_bound {
            Some(bound) if bound > self.settings.max_gap.max(BUDGET_GAP) => Status::GapTooWide,
            Some(_) => Status::Optimal,
            None => Status::GapUnknown,
        };
        Ok(CapResult { estimate, ..solved })
    }
}

//! The best plan within a budget. Every solve comes through here, so that none can overspend.

use super::{
    answer::Status,
    context::Study,
    estimate::{Estimate, Measure},
    gap::{CapResult, Proposal},
    saa::ByCap,
};
use crate::{
    case::maxima,
    jobs::{Stage, join_all, tasks::KeepBudget},
    lp::SolveError,
    model::{Decision, Rationing, scenarios::Purpose},
    solve::{BUDGET_GAP, Optimum, USUAL_BUDGET_GAP},
};

/// The scenarios on which the plan is sought, unless N times M is fewer.
const SAMPLE: usize = 200;
/// A plan that leaves less than this fraction of the budget unspent is near enough.
const UNSPENT: f64 = 1e-4;
const CORRECTIONS: usize = 5;
/// The search is never asked to come closer to its bound than this fraction.
const LEAST_GAP: f64 = 1e-5;

/// A decision that keeps the budget on the evaluation scenarios.
struct Affordable {
    estimate: Estimate,
    /// The search that found the decision.
    optimum: Optimum,
    /// The first search. Only its bound holds for every choice of machines and for the whole budget.
    first: Optimum,
}

impl Study {
    /// The best decision at each of some rising caps, with a bound on its gap.
    pub async fn solve(&self, caps: &[f64]) -> ByCap<CapResult> {
        let results = self.solve_ignoring_budget(caps, None).await;
        let ration = async |cap, budget| self.proven_within(cap, budget).await;
        self.keep_budget(caps, results, |it| &mut it.estimate, ration)
            .await
    }

    /// The same without the bounds, which under a budget are most of the work.
    pub async fn best_at_each(&self, caps: &[f64], hint: Option<&Decision>) -> ByCap<Estimate> {
        let results = self.solve_ignoring_budget(caps, hint).await.into_iter();
        let estimates = results.map(|it| Ok(it?.estimate)).collect();
        let ration = async |cap, budget| Ok(self.spend(cap, budget, None, 1).await?.estimate);
        self.keep_budget(caps, estimates, |it| it, ration).await
    }

    /// The best decision at one cap. The `hint` is where searches start, and is one more candidate.
    pub async fn best_at(&self, cap: f64, hint: Option<&Decision>) -> Result<Estimate, SolveError> {
        self.best_at_each(&[cap], hint).await.remove(0)
    }

    /// The best decision within each of some budgets, where one pays for the fixed costs. The case's
    /// own budget plays no part.
    pub async fn best_within_each(
        &self,
        budgets: &[f64],
    ) -> Result<Vec<Option<Estimate>>, SolveError> {
        let cap = self.cap();
        let unlimited = self
            .solve_ignoring_budget(&[cap], None)
            .await
            .remove(0)?
            .estimate;
        let within = async |&budget: &f64| {
            let study = self.with_limits(|limits| limits.budget = Some(budget));
            Ok(match study.keeps_budget(&unlimited) {
                true => Some(unlimited.clone()),
                false if !study.affords_machines() => None,
                false => Some(study.spend(cap, budget, None, 1).await?.estimate),
            })
        };
        join_all(budgets.iter().map(within))
            .await
            .into_iter()
            .collect()
    }

    /// What a first stage leads to if its second stage keeps the budget, where that is possible.
    pub async fn estimate_within_budget(&self, decision: Decision) -> Result<Estimate, SolveError> {
        let unlimited = self.estimate(decision.clone()).await?;
        let can_fit = self
            .limits
            .over_budget(decision.target_cost(&self.instance))
            .is_none();
        match self.limits.budget {
            Some(budget) if can_fit && !self.keeps_budget(&unlimited) => {
                let found = self.spend(decision.cap, budget, Some(decision), 1).await;
                Ok(found.map_or(unlimited, |it| it.estimate))
            }
            _ => Ok(unlimited),
        }
    }

    pub(super) fn keeps_budget(&self, estimate: &Estimate) -> bool {
        self.limits.over_budget(estimate.budget_needed()).is_none()
    }

    /// Whether the budget pays for the overheads and the fewest machines that are allowed.
    pub fn affords_machines(&self) -> bool {
        let charge = self.instance.fixed_cost(&self.bounds().least);
        self.limits.budget.is_none_or(|budget| charge <= budget)
    }

    /// The same study with the row that makes the firm targets fit the budget.
    pub(super) fn with_target_budget(&self) -> Self {
        self.changed(|instance| {
            // The margin keeps rounding in the sums from passing the budget.
            instance.target_budget = self.limits.budget.map(|budget| budget * (1.0 - 1e-12));
        })
    }

    /// Replaces each result that passes the budget with what `ration` finds for its cap.
    async fn keep_budget<T: Clone>(
        &self,
        caps: &[f64],
        mut results: ByCap<T>,
        estimate: fn(&mut T) -> &mut Estimate,
        ration: impl AsyncFn(f64, f64) -> Result<T, SolveError>,
    ) -> ByCap<T> {
        let Some(budget) = self.limits.budget else {
            return results;
        };
        let mut over = Vec::from_iter(0..caps.len());
        over.retain(|&it| {
            results[it]
                .as_mut()
                .is_ok_and(|it| !self.keeps_budget(estimate(it)))
        });
        if let Some(highest) = over.pop() {
            results[highest] = ration(caps[highest], budget).await;
            // The plan for the highest cap is also the best at any lower cap that it does not reach.
            while let (Some(&next), Ok(mut same)) = (over.last(), results[highest].clone())
                && caps[next] >= estimate(&mut same).cap_used()
            {
                estimate(&mut same).decision.cap = caps[next];
                results[next] = Ok(same);
                over.pop();
            }
        }
        let rationed = join_all(over.iter().map(|&it| ration(caps[it], budget))).await;
        for (index, rationed) in over.into_iter().zip(rationed) {
            results[index] = rationed;
        }
        for result in results.iter_mut().flatten() {
            estimate(result).decision.budget = Some(budget);
        }
        results
    }

    /// The best decision within a budget that binds, on larger samples where the gap bound is too wide.
    async fn proven_within(&self, cap: f64, budget: f64) -> Result<CapResult, SolveError> {
        let mut growth = 1;
        loop {
            let Affordable {
                estimate,
                mut optimum,
                first,
            } = self.spend(cap, budget, None, growth).await?;
            if self.given.is_some() {
                optimum.bound = first.bound;
                let gap = (estimate.cost() - optimum.bound).max(0.0);
                optimum.complete = gap <= BUDGET_GAP * optimum.bound;
                let proposal = Proposal {
                    candidates: vec![optimum.decision.clone()],
                    chosen: optimum.decision.clone(),
                    optima: vec![optimum],
                };
                return Ok(self.conclude(&proposal, estimate, &[gap], 0));
            }
            let unproven = (first.cost - first.bound).max(0.0);
            let result = self.bound_gap(estimate, budget, unproven, growth).await?;
            if result.status != Status::GapTooWide || growth >= 1 << self.enlargements {
                return Ok(result);
            }
            growth *= 2;
        }
    }

    /// A sample spends a little more or less than the evaluation scenarios, so the budget that it is
    /// given is corrected until they keep the real one. With a `first_stage`, only the second is chosen.
    async fn spend(
        &self,
        cap: f64,
        budget: f64,
        first_stage: Option<Decision>,
        growth: usize,
    ) -> Result<Affordable, SolveError> {
        let size = growth * SAMPLE.min(self.settings.sample * self.settings.replications);
        let chooses_machines = first_stage.is_none();
        let mut task = KeepBudget {
            batch: self.with_target_budget().sample(Purpose::Budget, 0, size),
            cap,
            budget,
            gap: match self.given {
                Some(_) => USUAL_BUDGET_GAP,
                None => (self.settings.max_gap / 4.0).clamp(LEAST_GAP, USUAL_BUDGET_GAP),
            },
            bounds: self.bounds(),
            first_stage,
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
            // More money would change nothing where only the targets' cost holds the plan back.
            let is_unrationed = optimum.decision.rationing.is_none();
            let is_settled = self.given.is_some() || is_unrationed || unspent <= UNSPENT * budget;
            // The machines are settled by the first search. Handing back idle free ones would change
            // the two solutions that are blended, so the search is then made again without them.
            if correction == 0 && chooses_machines {
                let machines = estimate.clone().trimmed(&self.bounds()).decision.machines;
                task.bounds.fix(&machines);
                if machines != optimum.decision.machines {
                    continue;
                }
            }
            let least = self.instance.fixed_cost(&task.bounds.least);
            // A plan that pays only the fixed costs cannot spend less, though their mean may be rounded up.
            let fits = unspent >= 0.0 || (task.budget == least && self.keeps_budget(&estimate));
            if fits && best.as_ref().is_none_or(|it| estimate.cost() < it.1.cost()) {
                best = Some((optimum, estimate));
            }
            let is_last = correction >= CORRECTIONS && (best.is_some() || task.budget == least);
            if is_last || (fits && is_settled) {
                break;
            }
            margin *= if correction < 2 { 1.0 } else { 4.0 };
            task.budget = (task.budget + unspent - margin * budget).max(least);
        }
        let (optimum, mut estimate) = best.ok_or(SolveError)?;
        (estimate.decision.rationing).get_or_insert(Rationing::OF_TARGETS_ONLY);
        Ok(Affordable {
            estimate,
            optimum,
            first,
        })
    }

    /// For any weight w on the penalties, no plan within the budget costs less than the weighted
    /// optimum, less (1 − w) times the budget, over w. So the weighted program's estimates give this one's.
    /// `unproven` is what the search could not rule out that other machines would save.
    async fn bound_gap(
        &self,
        estimate: Estimate,
        budget: f64,
        unproven: f64,
        growth: usize,
    ) -> Result<CapResult, SolveError> {
        let weight = (estimate.decision.rationing).map_or(1.0, |it| it.multiplier.max(1e-9));
        // The machines were settled by branching, which a multiplier alone cannot do.
        let fixed = self
            .with_target_budget()
            .with_machines_of(&estimate.decision);
        let mut weighted = fixed.changed(|it| *it = it.with_penalty_weight(weight));
        weighted.enlargements = 0;
        weighted.settings.sample =
            (self.settings.sample.max(SAMPLE / 2) * growth).min(maxima::SAMPLE);
        let mut solved = weighted
            .solve_ignoring_budget(&[estimate.decision.cap], None)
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
            Some(bound) if bound > self.settings.max_gap => Status::GapTooWide,
            Some(_) => Status::Optimal,
            None => Status::GapUnknown,
        };
        Ok(CapResult { estimate, ..solved })
    }
}

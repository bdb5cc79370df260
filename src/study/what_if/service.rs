//! The cap and machines that keep the chance of a shortage within a target.

use super::search::Objective;
use crate::{
    case::maxima,
    jobs::Stage,
    lp::SolveError,
    model::{Decision, MachineBounds, NO_CAP, scenarios::Purpose, statistics::chance_at_most},
    study::{
        answer::{Resources, Service, ServicePlan},
        context::Study,
        estimate::Estimate,
    },
};
use futures_util::future::join;

/// The normal quantile of a one-sided 95% bound.
const CONFIDENT: f64 = 1.645;
/// The search takes enough scenarios for the target to allow this many short ones.
const SHORT_YEARS: f64 = 50.0;
/// The searches, each with a stricter aim, before a target counts as not confirmed.
const ATTEMPTS: u8 = 3;
const MOST_STEPS: usize = 25;
/// Under a budget, the search leaves this fraction of it unspent.
const SPENDING_MARGIN: f64 = 1e-3;
/// Under a budget, the lowest cap is found to this fraction of itself.
const CAP_PRECISION: f64 = 5e-3;

#[derive(Clone, Copy, PartialEq)]
enum Goal {
    Cheapest,
    FewestDonors,
}

/// The scenarios that the search needs, which may be more or fewer than were asked for.
pub fn evaluation_for_risk(asked: usize, risk: f64) -> usize {
    let needed = (SHORT_YEARS / risk) as usize;
    asked.max(needed).min(maxima::EVALUATION / 2)
}

impl Study {
    pub async fn service(&self, risk: f64) -> Result<Service, SolveError> {
        // With the case's own penalties, a low one would choose shortages that could be avoided.
        let mut study = self.changed(|instance| instance.need_comes_first = true);
        study.settings.evaluation = evaluation_for_risk(self.settings.evaluation, risk);
        let unlimited = Decision::new(NO_CAP, self.bounds().most);
        let unlimited = study.estimate(unlimited).await?;
        let mut unmet = Vec::new();
        if unlimited.risk() > 0.0 {
            unmet = study.unmet(&study.evaluation_batches()).await?;
        }
        let free = study.with_limits(|limits| (limits.cap, limits.budget) = (None, None));
        let mut plans = free.service_plans(risk, &unlimited).await?;
        let resources = |plan: &ServicePlan| {
            let targets = plan.outcome.donor_targets.iter().flat_map(|it| it.values());
            let collection = targets
                .zip(&self.instance.methods)
                .map(|(target, it)| target * it.cost);
            let target_cost = collection.sum::<f64>() + plan.outcome.cost_parts.machines;
            Resources {
                recruitment: plan.cap,
                money: plan.outcome.spending.max(target_cost),
            }
        };
        let needs = Vec::from_iter(plans.iter().flatten().map(resources));
        let fits = |it: &Resources| {
            self.limits.allows_cap(it.recruitment) && self.limits.over_budget(it.money).is_none()
        };
        let mut would_take = None;
        if !needs.iter().all(fits) {
            let ample = study
                .estimate(unlimited.decision.with_cap(self.cap()))
                .await?;
            plans = study.service_plans(risk, &ample).await?;
            // Where donors are what is lacking, the plan that needs the fewest is the nearest.
            let fewest = needs
                .last()
                .filter(|it| !self.limits.allows_cap(it.recruitment));
            would_take = fewest
                .or(needs.first())
                .copied()
                .filter(|_| plans[0].is_none());
        }
        let [cheapest, fewest_donors] = plans;
        Ok(Service {
            risk,
            cheapest,
            fewest_donors,
            least_risk: unlimited.risk(),
            unmet,
            would_take,
        })
    }

    /// The cheapest plan, and the one with the fewest donors. `ample` has all the donors and machines
    /// that the limits allow.
    async fn service_plans(
        &self,
        risk: f64,
        ample: &Estimate,
    ) -> Result<[Option<ServicePlan>; 2], SolveError> {
        let find = |goal| self.confirmed(goal, risk, ample);
        let (cheapest, fewest_donors) = join(find(Goal::Cheapest), find(Goal::FewestDonors)).await;
        let fewest_donors = fewest_donors?;
        // Where a penalty is below the cost of a unit, the lowest cap can be the cheapest too.
        let at_most = |it: &ServicePlan| it.outcome.cost + it.outcome.cost_margin.unwrap_or(0.0);
        let cheapest = match (cheapest?, &fewest_donors) {
            (Some(found), Some(fewest)) if at_most(fewest) >= found.outcome.cost => Some(found),
            (found, fewest) => fewest.clone().or(found),
        };
        Ok([cheapest, fewest_donors])
    }

    /// The same centre, run for least cost with its own penalties. The search checks the budget itself.
    fn by_penalties(&self) -> Self {
        self.with_limits(|limits| limits.budget = None)
            .changed(|instance| instance.need_comes_first = false)
    }

    async fn confirmed(
        &self,
        goal: Goal,
        risk: f64,
        unlimited: &Estimate,
    ) -> Result<Option<ServicePlan>, SolveError> {
        let count = 2 * self.settings.evaluation;
        // A plan found right at the target would fail its confirmation half the time.
        let margin = 1.5 * CONFIDENT * (risk * (1.0 - risk) / count as f64).sqrt();
        let margin = if self.given.is_some() { 0.0 } else { margin };
        for attempt in (0..ATTEMPTS).filter(|_| unlimited.risk() <= risk) {
            let aim = (risk - margin * (1.0 + 0.5 * f64::from(attempt))).max(unlimited.risk());
            let Some(found) = self.search_within_budget(goal, aim, unlimited).await? else {
                break;
            };
            let found = [found];
            let afresh = async |study: Self| {
                let fresh = study.batches(Purpose::Confirmation(attempt), count);
                let estimates = study.estimate_on(Stage::Evaluation, &fresh, &found);
                estimates.await.remove(0)
            };
            let (estimate, by_penalties) =
                join(afresh(self.clone()), afresh(self.by_penalties())).await;
            let estimate = estimate?;
            let risk_bound = match self.given {
                Some(_) => estimate.risk(),
                None => chance_at_most(estimate.risk(), count, CONFIDENT).min(1.0),
            };
            if risk_bound <= risk && self.keeps_budget(&estimate) {
                return Ok(Some(ServicePlan {
                    cap: estimate.decision.cap,
                    outcome: estimate.outcome(),
                    risk_bound,
                    penalty_too_low: by_penalties?.risk() > risk,
                }));
            }
        }
        Ok(None)
    }

    /// A decision that keeps the aim and the budget on the evaluation scenarios, if one is found.
    async fn search_within_budget(
        &self,
        goal: Goal,
        aim: f64,
        ample: &Estimate,
    ) -> Result<Option<Decision>, SolveError> {
        let found = self.search(goal, Objective::Cost, aim, ample).await?;
        if self.limits.budget.is_none() {
            return Ok(Some(found));
        }
        // The fresh scenarios that confirm a plan may spend a little more.
        let margin = if self.given.is_some() {
            1.0
        } else {
            1.0 + SPENDING_MARGIN
        };
        let fits = async |decision: &Decision| {
            let estimate = self.estimate(decision.clone()).await?;
            let is_affordable = self
                .limits
                .over_budget(margin * estimate.spending())
                .is_none();
            Ok::<_, SolveError>(
                is_affordable && self.keeps_budget(&estimate) && estimate.risk() <= aim,
            )
        };
        if fits(&found).await? {
            return Ok(Some(found));
        }
        let mut best = self
            .search(Goal::Cheapest, Objective::BudgetNeeded, aim, ample)
            .await?;
        if !fits(&best).await? {
            return Ok(None);
        }
        // Fewer donors cost more, so the budget sets how few will do.
        let mut too_low = found.cap;
        while goal == Goal::FewestDonors && best.cap - too_low > (CAP_PRECISION * best.cap).max(1.0)
        {
            let cap = ((too_low + best.cap) / 2.0).floor();
            let ample = self.estimate(ample.decision.with_cap(cap)).await?;
            let tried = self
                .search(Goal::Cheapest, Objective::BudgetNeeded, aim, &ample)
                .await?;
            match fits(&tried).await? {
                true => best = tried,
                false => too_low = cap,
            }
        }
        Ok(Some(best))
    }

    /// A decision whose risk on the evaluation scenarios is at most the aim, as `unlimited`'s is.
    /// Among those, it seeks the least value of the `objective`.
    async fn search(
        &self,
        goal: Goal,
        objective: Objective,
        aim: f64,
        unlimited: &Estimate,
    ) -> Result<Decision, SolveError> {
        let passes = |estimate: &Estimate| estimate.risk() <= aim;
        let mut ample = unlimited.clone();
        if goal == Goal::FewestDonors {
            let enough = unlimited
                .decision
                .with_cap(unlimited.cap_used().min(unlimited.decision.cap));
            ample = self
                .estimate(self.lowest_with(&enough, passes).await?)
                .await?;
        }
        if self.instance.flexibility.is_some() {
            let cap = match goal {
                Goal::Cheapest => unlimited.decision.cap,
                // No targets can do with fewer donors than hindsight needs.
                Goal::FewestDonors => self.lowest_firm_cap(ample.decision.cap - 1.0, aim).await?,
            };
            let best = self.cheapest_targets(cap, objective, aim).await?;
            return Ok(best.decision.with_cap(cap.min(best.cap_used())));
        }
        let least_cost = self
            .by_penalties()
            .best_at(ample.decision.cap, None)
            .await?;
        let mut best = self.estimate(least_cost.decision).await?;
        if !passes(&best) || objective == Objective::BudgetNeeded {
            best = self
                .cheapest_machines(objective, aim, &best.decision, &ample)
                .await?;
        }
        let used = best
            .decision
            .with_cap(best.decision.cap.min(best.cap_used()));
        if goal == Goal::Cheapest {
            // The last units may cost more than their penalty, and a lower cap then leaves them out.
            let lowest = self
                .estimate(self.lowest_with(&used, passes).await?)
                .await?;
            if objective.of(&lowest) < objective.of(&best) * (1.0 - 1e-9) {
                return Ok(lowest.decision);
            }
        }
        Ok(used)
    }

    /// Starts with machines enough for every scenario, and takes the best step while one lowers
    /// the cost and keeps the aim.
    async fn cheapest_machines(
        &self,
        objective: Objective,
        aim: f64,
        least_cost: &Decision,
        ample: &Estimate,
    ) -> Result<Estimate, SolveError> {
        let bounds = MachineBounds::exact(&self.instance, &self.limits.machines);
        let enough = ample.busiest().into_iter().zip(&least_cost.machines);
        let enough: Vec<_> = enough
            .map(|(busy, &it)| it.max(busy.ceil() as u32))
            .collect();
        let enough = Decision::new(least_cost.cap, bounds.nearest(&enough));
        let mut best = self.estimate(enough).await?;
        for _ in 0..MOST_STEPS {
            let mut smaller = Vec::new();
            for (kind, &count) in best.decision.machines.iter().enumerate() {
                let spare = count.saturating_sub(least_cost.machines[kind]).max(1);
                let steps = std::iter::successors(Some(spare), |it| (*it > 1).then_some(it / 2));
                for step in steps.filter(|step| bounds.least[kind] + step <= count) {
                    let mut decision = best.decision.clone();
                    decision.machines[kind] -= step;
                    smaller.push(decision);
                }
            }
            let estimates = self.estimates(&smaller).await?.into_iter();
            let better =
                estimates.filter(|it| it.risk() <= aim && objective.of(it) < objective.of(&best));
            match better.min_by(|a, b| objective.of(a).total_cmp(&objective.of(b))) {
                Some(better) => best = better,
                None => break,
            }
        }
        Ok(best)
    }
}

//! What the centre does now, against the best that it could do. Today's donors are firm targets, and
//! both sides have the same flexibility, so neither gains from hindsight.

use super::search::lowest_passing;
use crate::{
    lp::SolveError,
    model::{Decision, MachineBounds},
    study::{
        answer::{Alternative, Today},
        context::Study,
        estimate::{Estimate, Measure},
        present::Present,
    },
};
use futures_util::future::join;

/// Solving again at a nearby cap, or rounding the targets, moves the cost by up to this fraction.
const NOISE: f64 = 1.5e-3;
/// A plan with fewer donors may meet this much less of the need. With none, no plan could replace one
/// that collects so much that it is never short.
const NEED_TOLERANCE: f64 = 1e-3;
/// The caps that are tried between today's donors and the most that their flexibility allows.
const CAPS: usize = 8;

impl Study {
    pub async fn today(&self, present: &Present) -> Result<Today, SolveError> {
        let flexibility = self.instance.flexibility.unwrap_or(0.0);
        let study = self.changed(|instance| instance.flexibility = Some(flexibility));
        let donors = present.donors(&self.instance);
        let total: f64 = donors.iter().sum();
        let now = Decision::new(total, present.machines(&self.instance));
        let now = now.with_targets(&self.instance, donors);
        let cap = present.cap.unwrap_or(total);
        // A cap that is given for the comparison takes the place of the donor limit.
        let best_cap = present.cap.unwrap_or(total.min(self.cap()));
        let (as_it_is, mut best) = study.against_best(&now.with_cap(cap), best_cap).await?;
        // Targets that were rounded may pass a limit by a donor each.
        let prices = self.instance.methods.iter().map(|method| method.cost);
        let over_budget = self.limits.over_budget(as_it_is.budget_needed());
        let over_budget = over_budget.filter(|&excess| excess > prices.sum());
        let idle_included = study.with_idle_machines(&as_it_is);
        let bounds = MachineBounds::exact(&self.instance, &self.limits.machines);
        let machines = &idle_included.decision.machines;
        let keeps_limits =
            over_budget.is_none() && cap <= best_cap && bounds.nearest(machines) == *machines;
        let mut is_saving = study.is_saving(&as_it_is, &best);
        let most = (total * (1.0 + flexibility)).floor().min(self.cap());
        if keeps_limits && is_saving && present.cap.is_none() && most > total {
            // The plan may have been made for a cap that leaves room for a busy year. Where it is the
            // best for some such cap, no saving is claimed.
            let cap = study.most_favourable_cap(&as_it_is.decision, most).await?;
            let (as_it_is, best) = study.against_best(&now.with_cap(cap), cap).await?;
            is_saving = study.is_saving(&as_it_is, &best);
        }
        let mut same_money = None;
        if is_saving {
            same_money = study.fewest_donors_for(&as_it_is, &best).await?;
        } else if keeps_limits {
            best = idle_included;
        }
        let alternative = |estimate: &Estimate| Alternative {
            cap: estimate.decision.cap,
            outcome: estimate.outcome(),
            saving: as_it_is.less(estimate, Measure::Cost),
            spending_saved: as_it_is.less(estimate, Measure::Spending),
            more_need_met: estimate.less(&as_it_is, Measure::NeedMet),
            fewer_donors: as_it_is.less(estimate, Measure::Donors),
        };
        Ok(Today {
            present: as_it_is.outcome(),
            cap,
            over_budget,
            keeps_limits,
            same_donors: alternative(&best),
            saving_from_foresight: 0.0,
            same_money: same_money.as_ref().map(alternative),
        })
    }

    async fn against_best(
        &self,
        now: &Decision,
        cap: f64,
    ) -> Result<(Estimate, Estimate), SolveError> {
        let both = join(
            self.estimate_within_budget(now.clone()),
            self.best_at(cap, Some(now)),
        )
        .await;
        Ok((both.0?, both.1?))
    }

    /// Every plan counts the machines that are owned, even those that stand idle today.
    fn with_idle_machines(&self, present: &Estimate) -> Estimate {
        let mut plan = present.clone();
        for (count, kind) in plan
            .decision
            .machines
            .iter_mut()
            .zip(&self.instance.machines)
        {
            *count = kind.owned.max(*count);
        }
        plan
    }

    fn is_saving(&self, present: &Estimate, best: &Estimate) -> bool {
        let saving = present.less(best, Measure::Cost);
        let noise = if self.given.is_some() { 1e-6 } else { NOISE };
        saving.significant && saving.amount > noise * present.cost()
    }

    /// The cap, up to `most`, at which today's plan comes nearest to the best.
    async fn most_favourable_cap(&self, now: &Decision, most: f64) -> Result<f64, SolveError> {
        let (mut from, mut to, mut found) = (now.cap, most, now.cap);
        for _ in 0..2 {
            let step = (to - from) / CAPS as f64;
            let caps =
                Vec::from_iter((1..=CAPS).map(|it| (from + step * it as f64).round().max(now.cap)));
            let present: Vec<_> = caps.iter().map(|&cap| now.with_cap(cap)).collect();
            let (present, best) = join(
                self.estimates(&present),
                self.unenlarged().best_at_each(&caps, None),
            )
            .await;
            let mut least = f64::INFINITY;
            for (present, best) in present?.into_iter().zip(best) {
                let saving = present.cost() - best?.cost();
                if saving < least {
                    (least, found) = (saving, present.decision.cap);
                }
            }
            (from, to) = ((found - step).max(now.cap), (found + step).min(most));
        }
        Ok(found)
    }

    /// The best plan at the lowest cap where it spends no more than today and meets about as much need, if
    /// that is below the start's.
    async fn fewest_donors_for(
        &self,
        present: &Estimate,
        start: &Estimate,
    ) -> Result<Option<Estimate>, SolveError> {
        let is_no_worse = |estimate: &Estimate| {
            estimate.spending() <= present.spending() * (1.0 + 1e-9)
                && self.keeps_budget(estimate)
                && estimate.need_met() >= present.need_met().min(start.need_met()) - NEED_TOLERANCE
        };
        // A plan that the budget holds back has no money to trade for fewer donors.
        if !is_no_worse(start) || start.decision.rationing.is_some() {
            return Ok(None);
        }
        let (study, cap) = (self.unenlarged(), start.decision.cap);
        let precision = if self.given.is_some() { 0.0 } else { 0.007 };
        let lowest = lowest_passing(cap, precision, async |caps| {
            let solved = study.solve_ignoring_budget(caps, None).await.into_iter();
            solved.map(|it| Ok(is_no_worse(&it?.estimate))).collect()
        });
        let found = study.best_at(lowest.await?, None).await?;
        Ok((found.decision.cap < cap && is_no_worse(&found)).then_some(found))
    }
}

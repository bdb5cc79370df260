//! The search for firm targets that keep the chance of a shortage within an aim.
//!
//! Targets cover rarer years as the penalties rise. So the search chooses them under penalties of its
//! own, and looks for the lowest at which the aim is kept.

use super::search::Objective;
use crate::{
    jobs::Stage,
    lp::SolveError,
    model::{Decision, highest_price, scenarios::Purpose},
    solve::Accuracy,
    study::{context::Study, estimate::Estimate},
};

/// The search's penalties run between these powers of ten times the highest price in the case.
const LOWEST_POWER: f64 = -0.5;
const HIGHEST_POWER: f64 = 4.0;
const HALVINGS: usize = 6;
/// The lowest cap is found to this fraction of itself.
const PRECISION: f64 = 2e-3;
const MOST_SCENARIOS: usize = 2_000;

impl Study {
    /// The cheapest decision found at a cap. If none keeps the aim, it is the safest.
    pub(super) async fn cheapest_targets(
        &self,
        cap: f64,
        objective: Objective,
        aim: f64,
    ) -> Result<Estimate, SolveError> {
        let least_cost = self.targets_at(cap, None, None).await?;
        if least_cost.risk() <= aim && objective == Objective::Cost {
            return Ok(least_cost);
        }
        let (mut low, mut high) = (LOWEST_POWER, HIGHEST_POWER);
        let mut best = self
            .targets_at(cap, Some(high), Some(&least_cost.decision))
            .await?;
        if best.risk() > aim {
            return Ok(best);
        }
        for _ in 0..HALVINGS {
            let power = (low + high) / 2.0;
            let tried = self
                .targets_at(cap, Some(power), Some(&best.decision))
                .await?;
            if tried.risk() > aim {
                low = power;
            } else {
                high = power;
                best = if objective.of(&tried) < objective.of(&best) {
                    tried
                } else {
                    best
                };
            }
        }
        Ok(best)
    }

    /// The lowest cap found at which targets keep the aim. `too_low` is a cap at which none can.
    pub(super) async fn lowest_firm_cap(
        &self,
        mut too_low: f64,
        aim: f64,
    ) -> Result<f64, SolveError> {
        let mut safest = self
            .targets_at(self.cap(), Some(HIGHEST_POWER), None)
            .await?;
        let mut enough = safest.cap_used().min(self.cap());
        while safest.risk() <= aim && enough - too_low > (PRECISION * enough).max(1.0) {
            let cap = ((too_low + enough) / 2.0).ceil();
            let tried = self
                .targets_at(cap, Some(HIGHEST_POWER), Some(&safest.decision))
                .await?;
            if tried.risk() <= aim {
                (enough, safest) = (cap, tried);
            } else {
                too_low = cap;
            }
        }
        Ok(enough)
    }

    /// The optimum of one large sample under the search's penalties, or with no `power` under the
    /// case's own. Small samples would not hold the rare years that the aim is about.
    async fn targets_at(
        &self,
        cap: f64,
        power: Option<f64>,
        start: Option<&Decision>,
    ) -> Result<Estimate, SolveError> {
        let study = self.changed(|instance| {
            instance.need_comes_first = false;
            if let Some(penalty) = power.map(|it| highest_price(instance) * libm::pow(10.0, it)) {
                (instance.products.iter_mut()).for_each(|it| it.shortage_penalty = penalty);
            }
        });
        let sample = study.sample(
            Purpose::Range,
            0,
            self.settings.evaluation.min(MOST_SCENARIOS),
        );
        let mut task = study.optimise(sample, &[cap], start);
        task.accuracy = Accuracy::Sampled;
        let optimum = self
            .queue
            .run_one(Stage::Replications, task)
            .await
            .remove(0)?;
        Ok(self
            .estimate(optimum.decision)
            .await?
            .trimmed(&self.bounds()))
    }
}

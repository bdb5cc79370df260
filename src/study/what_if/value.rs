//! The value of the stochastic solution (VSS), and the expected value of perfect information (EVPI).

use crate::{
    case::Scenario,
    jobs::{
        Stage,
        tasks::{Source, WaitAndSee},
    },
    lp::SolveError,
    model::{
        Decision,
        scenarios::{mean_factor, scenario_at},
    },
    study::{answer::Value, context::Study, estimate::Measure, limits::Limits},
};
use futures_util::future::join;

impl Study {
    /// Both values are measured from the optimum at the decision's cap, which a budget or fixed
    /// machines may have ruled out. They are then measured without those limits.
    pub async fn value(&self, best: &Decision) -> Result<Value, SolveError> {
        if self.limits.budget.is_none() && self.limits.machines.is_empty() {
            return self.value_from(best).await;
        }
        let study = self.with_limits(|limits| *limits = Limits::default());
        study
            .value_from(&study.best_at(best.cap, None).await?.decision)
            .await
    }

    async fn value_from(&self, best: &Decision) -> Result<Value, SolveError> {
        let optimise = |batch| self.optimise(batch, &[best.cap], None);
        let for_the_mean = optimise(self.batch(Source::Given(vec![self.mean_scenario()])));
        let mut for_the_mean = self.queue.run_one(Stage::Replications, for_the_mean).await;
        let decisions = [best.clone(), for_the_mean.remove(0)?.decision];
        // Targets that are chosen with demand known are the donors that the paper's model calls.
        let foresight = self
            .with_hindsight()
            .evaluation_batches()
            .into_iter()
            .map(optimise);
        let foresight = self.queue.run(Stage::Evaluation, foresight.map(WaitAndSee));
        let (estimates, foresight) = join(self.estimates(&decisions), foresight).await;
        let foresight = foresight.into_iter().collect::<Result<Vec<_>, _>>()?;
        let mut estimates = estimates?;
        let (mean_plan, best) = (estimates.remove(1).trimmed(&self.bounds()), &estimates[0]);
        let vss_estimate = mean_plan.less(best, Measure::Cost);
        let evpi_estimate = best.difference(&best.series(Measure::Cost), &foresight);
        Ok(Value {
            vss: vss_estimate.amount.max(0.0),
            evpi: evpi_estimate.amount.max(0.0),
            vss_estimate,
            evpi_estimate,
            vss_spending: mean_plan.less(best, Measure::Spending),
            vss_need_met: best.less(&mean_plan, Measure::NeedMet),
            optimum: best.cost(),
            mean_plan_machines: mean_plan.decision.machines_by_id(&self.instance),
            mean_plan_cost: mean_plan.cost(),
            perfect_information_cost: best.cost() - evpi_estimate.amount,
        })
    }

    fn mean_scenario(&self) -> Scenario {
        let mut mean = scenario_at(&self.instance, mean_factor);
        match &self.given {
            None => mean.turnout = mean_factor(self.instance.turnout),
            Some(rows) => {
                for (product, units) in mean.demand.iter_mut().enumerate() {
                    *units =
                        rows.iter().map(|it| it.demand[product]).sum::<f64>() / rows.len() as f64;
                }
            }
        }
        mean
    }
}

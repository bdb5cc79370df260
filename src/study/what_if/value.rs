//! The value of the stochastic solution, and of perfect information.

use crate::{
    case::Scenario,
    solve::Trouble,
    study::{
        Choice, Stage, Value,
        draws::{mean_factor, scenario_at},
        estimate::Measure,
        subject::Subject,
        tasks::{Foresee, Optimise, Source, Trial},
    },
};
use futures_util::future::join;

impl Subject {
    pub async fn value(&self, choice: &Choice) -> Result<Value, Trouble> {
        let (cap, freedom) = (choice.cap, self.freedom());
        let for_the_mean = Optimise {
            batch: self.batch(Source::Given(vec![self.mean_scenario()])),
            caps: vec![cap],
            freedom: freedom.clone(),
            method: self.settings.method,
            start: None,
        };
        let machines = self
            .runner
            .part(0.0, 0.02)
            .run_one(Stage::Replications, for_the_mean)
            .await
            .remove(0)?
            .machines;
        let rest = self.part(0.02, 1.0);
        let trials = [self.trial(choice), Trial { cap, machines }];
        let foresight = self.evaluation_batches().into_iter().map(|batch| Foresee {
            batch,
            cap,
            freedom: freedom.clone(),
        });
        let (estimates, foresight) = join(
            rest.estimates(&trials, None),
            rest.runner.run(Stage::Evaluation, foresight),
        )
        .await;
        let (mut estimates, foresight) = (
            estimates?,
            foresight.into_iter().collect::<Result<Vec<_>, _>>()?,
        );
        let mean_plan = estimates.remove(1).trimmed(&freedom);
        let best = &estimates[0];
        let vss_estimate = mean_plan.less(best, Measure::Cost);
        let evpi_estimate = best.difference(&best.series(Measure::Cost), &foresight);
        Ok(Value {
            vss: vss_estimate.amount.max(0.0),
            evpi: evpi_estimate.amount.max(0.0),
            vss_estimate,
            evpi_estimate,
            optimum: best.cost(),
            mean_plan_machines: self.by_id(&mean_plan.trial.machines),
            mean_plan_cost: mean_plan.cost(),
            perfect_information_cost: best.cost() - evpi_estimate.amount,
        })
    }

    fn mean_scenario(&self) -> Scenario {
        let Some(given) = &self.given else {
            return Scenario {
                turnout: mean_factor(self.centre.turnout),
                ..scenario_at(&self.centre, mean_factor)
            };
        };
        let mean = |product: usize| {
            given
                .iter()
                .map(|scenario| scenario.demand[product])
                .sum::<f64>()
                / given.len() as f64
        };
        Scenario {
            demand: (0..self.centre.products.len()).map(mean).collect(),
            turnout: 1.0,
        }
    }
}

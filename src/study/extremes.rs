//! Least cost and fewest donors at low, most likely and high demand: the paper's Table 2.

use super::{
    answer::{Extreme, ExtremePair, Extremes},
    context::Study,
};
use crate::{
    case::Scenario,
    jobs::{
        Stage,
        tasks::{FindExtreme, Source},
    },
    lp::{Engine, SolveError},
    model::scenarios::{ends, scenario_at},
    solve::Aim,
};
use futures_util::future::{join, join3};

impl Study {
    pub async fn extremes(&self) -> Result<Extremes, SolveError> {
        let pair = async |factor: fn((f64, f64)) -> f64| {
            let scenario = scenario_at(&self.instance, |uncertainty| factor(ends(uncertainty)));
            let find = |aim| self.extreme(scenario.clone(), aim, [Engine::Minilp, Engine::Simplex]);
            let found = join(find(Aim::LeastCost), find(Aim::FewestDonors)).await;
            Ok::<_, SolveError>(ExtremePair {
                least_cost: found.0?,
                fewest_donors: found.1?,
            })
        };
        let (low, mode, high) = join3(pair(|it| it.0), pair(|_| 1.0), pair(|it| it.1)).await;
        let (low, mode, high) = (low?, mode?, high?);
        Ok(Extremes { low, mode, high })
    }

    pub(super) async fn extreme(
        &self,
        scenario: Scenario,
        aim: Aim,
        engines: [Engine; 2],
    ) -> Result<Extreme, SolveError> {
        let is_allowed = |engine: &Engine| !self.avoids_minilp || *engine != Engine::Minilp;
        let task = FindExtreme {
            batch: self
                .relaxed()
                .with_hindsight()
                .batch(Source::Given(vec![scenario])),
            aim,
            engines: engines.into_iter().filter(is_allowed).collect(),
        };
        let found = self.queue.run_one(Stage::Range, task).await?;
        let shortages = found.shortages.iter();
        Ok(Extreme {
            cost: found.cost,
            spending: (shortages.clone()).fold(found.cost, |cost, &(product, units)| {
                (cost - units * self.instance.products[product].shortage_penalty).max(0.0)
            }),
            donors: found.donors,
            machines: found.decision.machines_by_id(&self.instance),
            shortage: shortages.clone().fold(0.0, |sum, (_, units)| sum + units),
            patients_short: (shortages.clone()).fold(0.0, |sum, &(product, units)| {
                sum + self.instance.products[product].for_patients(units)
            }),
            shortage_by_product: shortages
                .map(|&(product, units)| (self.instance.label(product), units))
                .collect(),
        })
    }
}

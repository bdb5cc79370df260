//! The range of caps: the values of ε that the sweep goes through.

use super::{context::Study, settings::Settings};
use crate::{
    jobs::{
        Stage,
        tasks::{Batch, LowestCap},
    },
    lp::{Engine, SolveError},
    model::scenarios::{Purpose, ends, scenario_at},
    solve::Aim,
};
use futures_util::future::join;

impl Study {
    /// The scenarios that place the lowest cap, which rests on the worst few in a hundred.
    pub(super) fn range_sample(&self) -> Batch {
        let count = self.settings.evaluation.clamp(60, 500);
        self.relaxed().sample(Purpose::Range, 0, count)
    }

    /// The caps, and whether anything is short even with no cap.
    pub(super) async fn caps(&self) -> Result<(Vec<f64>, bool), SolveError> {
        let lowest = LowestCap {
            batch: self.range_sample(),
            tolerance: self.settings.shortage_tolerance,
            most_machines: self.bounds().most,
        };
        let lowest = self.queue.run_one(Stage::Range, lowest);
        let (lowest, highest) = join(lowest, self.highest_cap()).await;
        let (mut lowest, is_short) = lowest?;
        if self.settings.coverage {
            lowest = (lowest / 2.0).floor();
        }
        Ok((spaced(&self.settings, lowest, highest?), is_short))
    }

    /// The cap that brings the donors of least cost at high demand, even in the worst turnout.
    async fn highest_cap(&self) -> Result<f64, SolveError> {
        let mut high = scenario_at(&self.instance, |uncertainty| ends(uncertainty).1);
        let mut turnout = ends(self.instance.turnout).0.clamp(0.25, 1.0);
        if let Some(given) = &self.given {
            turnout = 1.0;
            for (product, units) in high.demand.iter_mut().enumerate() {
                *units = given
                    .iter()
                    .fold(0.0, |most, it| it.demand[product].max(most));
            }
        }
        let engines = [Engine::Simplex, Engine::Minilp];
        let extreme = self.extreme(high, Aim::LeastCost, engines).await?;
        Ok((extreme.donors / turnout * (1.0 - 1e-8)).ceil())
    }
}

/// Evenly spaced caps. They are whole numbers, except for ends that the user chose.
fn spaced(settings: &Settings, lowest: f64, highest: f64) -> Vec<f64> {
    let to = (settings.to).unwrap_or(highest.max(settings.from.unwrap_or(lowest)));
    let from = settings.from.unwrap_or(lowest.min(to));
    let last = settings.points - 1;
    if last == 0 {
        return vec![settings.to.or(settings.from).unwrap_or(to)];
    }
    let inner = (1..last).map(|index| from + (to - from) * index as f64 / last as f64);
    let inner = inner.map(|cap| cap.round().max(from).min(to));
    let mut caps: Vec<_> = [from].into_iter().chain(inner).chain([to]).collect();
    caps.dedup();
    caps
}

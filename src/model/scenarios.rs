//! Random scenarios. Each product has a stream of its own, keyed by its label, so that a change
//! to one part of a case leaves the draws for the rest as they were.

use super::statistics::{normal_density, normal_probability, normal_quantile};
use crate::case::{Instance, Scenario, Uncertainty};
use rand_core::Rng;
use rand_pcg::Pcg32;
use serde::{Deserialize, Serialize};

/// How scenarios are drawn.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Sampling {
    /// A Latin hypercube, which covers each distribution evenly.
    #[default]
    Latin,
    /// Independent draws.
    Random,
}

impl Sampling {
    /// Each value with the name that flags and options give it.
    pub(crate) const NAMED: [(&str, Self); 2] = [("latin", Self::Latin), ("random", Self::Random)];
}

/// Scenarios drawn for one purpose share nothing with those for another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Purpose {
    Range,
    Replication,
    Screening,
    Evaluation,
    Budget,
    /// This holds the number of the attempt.
    Confirmation(u8),
    /// The years that are simulated day by day and reported.
    Days,
    /// The years on which a daily rule is tuned, or its machines are chosen.
    Tuning,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Draw {
    pub seed: u64,
    pub purpose: Purpose,
    /// The number of the sample or batch.
    pub index: usize,
    pub count: usize,
    pub sampling: Sampling,
}

impl Draw {
    pub fn scenarios(&self, instance: &Instance) -> Vec<Scenario> {
        let blank = Scenario {
            demand: Vec::with_capacity(instance.products.len()),
            turnout: 1.0,
        };
        let mut scenarios = vec![blank; self.count];
        let common = (instance.correlation > 0.0).then(|| {
            self.chances("common")
                .into_iter()
                .map(normal_quantile)
                .collect::<Vec<_>>()
        });
        for (index, product) in instance.products.iter().enumerate() {
            let mut factors = vec![1.0; self.count];
            if let Some(uncertainty) = product.uncertainty.filter(|_| product.demand > 0.0) {
                factors = self.chances(&instance.label(index));
                for (chance, common) in factors.iter_mut().zip(common.iter().flatten()) {
                    let own = normal_quantile(*chance) * (1.0 - instance.correlation).sqrt();
                    *chance = normal_probability(own + common * instance.correlation.sqrt());
                }
                factors
                    .iter_mut()
                    .for_each(|chance| *chance = factor(uncertainty, *chance));
            }
            for (scenario, factor) in scenarios.iter_mut().zip(factors) {
                scenario.demand.push(product.demand * factor);
            }
        }
        if let Some(turnout) = instance.turnout {
            for (scenario, chance) in scenarios.iter_mut().zip(self.chances("turnout")) {
                scenario.turnout = factor(turnout, chance);
            }
        }
        scenarios
    }

    /// Numbers between 0 and 1; for a Latin hypercube, one from each equal step, shuffled.
    fn chances(&self, name: &str) -> Vec<f64> {
        let mut random = self.stream(name);
        let mut next = || (f64::from(random.next_u32()) + 0.5) / (f64::from(u32::MAX) + 1.0);
        let mut chances: Vec<f64> = (0..self.count).map(|_| next()).collect();
        if self.sampling == Sampling::Latin {
            for step in 0..self.count {
                chances[step] = (step as f64 + chances[step]) / self.count as f64;
                chances.swap(step, (next() * (step + 1) as f64) as usize);
            }
        }
        chances
    }

    pub fn stream(&self, name: &str) -> Pcg32 {
        let purpose = match self.purpose {
            Purpose::Range => 0,
            Purpose::Replication => 1,
            Purpose::Screening => 2,
            Purpose::Evaluation => 3,
            Purpose::Budget => 1 << 9,
            Purpose::Days => 1 << 10,
            Purpose::Tuning => 1 << 11,
            Purpose::Confirmation(attempt) => 4 + u64::from(attempt),
        };
        let parts = [self.seed, purpose, self.index as u64]
            .into_iter()
            .chain(name.bytes().map(u64::from));
        let key = parts.fold(0, |key, part| mix(key ^ part));
        Pcg32::new(key, mix(key))
    }
}

/// SplitMix64's step, after which each bit depends on every bit of the input.
fn mix(value: u64) -> u64 {
    let value = value.wrapping_add(0x9e37_79b9_7f4a_7c15);
    let value = (value ^ (value >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let value = (value ^ (value >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    value ^ (value >> 31)
}

/// The factor that is not passed with this chance.
fn factor(uncertainty: Uncertainty, chance: f64) -> f64 {
    let (low, high) = uncertainty.ends();
    let width = high - low;
    match uncertainty {
        Uncertainty::Uniform { .. } => low + chance * width,
        Uncertainty::Triangular { .. } if chance * width < 1.0 - low => {
            low + (chance * width * (1.0 - low)).sqrt()
        }
        Uncertainty::Triangular { .. } => high - ((1.0 - chance) * width * (high - 1.0)).sqrt(),
        Uncertainty::Normal { cv } => (1.0 + cv * normal_quantile(chance)).max(low).min(high),
    }
}

/// The least and greatest factor.
pub fn ends(uncertainty: Option<Uncertainty>) -> (f64, f64) {
    uncertainty.map_or((1.0, 1.0), Uncertainty::ends)
}

pub fn mean_factor(uncertainty: Option<Uncertainty>) -> f64 {
    match uncertainty {
        Some(Uncertainty::Uniform { low, high }) => (low + high) / 2.0,
        Some(Uncertainty::Triangular { low, high }) => (low + 1.0 + high) / 3.0,
        Some(Uncertainty::Normal { cv }) if cv > 1.0 / 3.0 => {
            let beyond = |z: f64| normal_density(z) - z * normal_probability(-z);
            1.0 + cv * (beyond(1.0 / cv) - beyond(3.0))
        }
        _ => 1.0,
    }
}

/// The one scenario in which each demand has the factor that its uncertainty gives.
pub fn scenario_at(instance: &Instance, factor: impl Fn(Option<Uncertainty>) -> f64) -> Scenario {
    let demand = instance
        .products
        .iter()
        .map(|product| product.demand * factor(product.uncertainty));
    Scenario {
        demand: demand.collect(),
        turnout: 1.0,
    }
}

//! How hard and by which method to solve.

use crate::case::{Place, Problem, limits};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(not(target_arch = "wasm32"), derive(clap::ValueEnum))]
#[serde(rename_all = "snake_case")]
pub enum Sampling {
    /// Latin hypercube
    #[default]
    Latin,
    /// Independent draws
    Random,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(not(target_arch = "wasm32"), derive(clap::ValueEnum))]
#[serde(rename_all = "snake_case")]
pub enum Algorithm {
    /// Benders decomposition
    #[default]
    Benders,
    /// All scenarios in one program
    Extensive,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(not(target_arch = "wasm32"), derive(clap::ValueEnum))]
#[serde(rename_all = "snake_case")]
pub enum Integers {
    /// Whole machines
    #[default]
    Machines,
    /// Whole machines, donors and issues
    Units,
    /// Whole machines, donors, issues and shortages
    All,
}

/// The defaults are the paper's largest setting.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Settings {
    /// Caps on a front. A range with fewer whole numbers than this gets one cap for each.
    pub points: usize,
    /// The lowest cap, where it is not to be found from the case.
    pub from: Option<f64>,
    /// The highest cap, likewise.
    pub to: Option<f64>,
    /// N: scenarios in each sample.
    pub sample: usize,
    /// M: samples.
    pub replications: usize,
    /// N': scenarios that cost the choice.
    pub evaluation: usize,
    pub seed: u64,
    /// The widest gap bound that is accepted without enlarging the samples, as a fraction.
    pub max_gap: f64,
    /// Extra expected shortage at the lowest cap, as a fraction of demand.
    pub shortage_tolerance: f64,
    pub sampling: Sampling,
    pub method: Algorithm,
    pub integers: Integers,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            points: 100,
            from: None,
            to: None,
            sample: 30,
            replications: 20,
            evaluation: 1_000,
            seed: 1,
            max_gap: 0.01,
            shortage_tolerance: 1e-4,
            sampling: Sampling::default(),
            method: Algorithm::default(),
            integers: Integers::default(),
        }
    }
}

impl Settings {
    /// Small samples for a rough front that can follow a slider.
    pub fn preview(&self) -> Self {
        Self {
            points: self.points.min(12),
            sample: self.sample.min(20),
            replications: self.replications.min(2),
            evaluation: self.evaluation.min(60),
            max_gap: f64::MAX,
            method: Algorithm::Benders,
            integers: Integers::Machines,
            ..self.clone()
        }
    }

    /// Every error in the settings, each placed at the name of its flag.
    pub fn check(&self) -> Vec<Problem> {
        let count = |name, value: usize, most: usize| (name, Some(value as f64), 1.0, most as f64);
        let ranges = [
            count("points", self.points, limits::CAPS),
            count("sample", self.sample, limits::SAMPLE),
            count("replications", self.replications, limits::REPLICATIONS),
            count("evaluation", self.evaluation, limits::EVALUATION),
            ("from", self.from, 0.0, limits::QUANTITY),
            (
                "to",
                self.to,
                self.from.unwrap_or(0.0).max(0.0),
                limits::QUANTITY,
            ),
            ("max-gap", Some(self.max_gap), 0.0, f64::MAX),
            (
                "shortage-tolerance",
                Some(self.shortage_tolerance),
                0.0,
                1.0,
            ),
        ];
        let check = |(name, value, least, most): (&str, Option<f64>, f64, f64)| {
            out_of_range(name, value?, least, most)
        };
        ranges.into_iter().filter_map(check).collect()
    }
}

pub(super) fn out_of_range(name: &str, value: f64, least: f64, most: f64) -> Option<Problem> {
    let message = if value > most {
        message!("study.above_limit", value = value, limit = most)
    } else if value >= least {
        return None;
    } else {
        message!("case.at_least", value = value, least = least)
    };
    Some(Problem::error(Place::Setting(name.to_owned()), message))
}

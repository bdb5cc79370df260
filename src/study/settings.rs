//! How hard and by which method to solve.

use crate::{
    case::{Place, Problem, maxima},
    model::{Integers, scenarios::Sampling},
    solve::Algorithm,
};
use serde::{Deserialize, Serialize};

/// How hard and by which method to solve. The defaults are the paper's largest setting.
///
/// ```
/// let mut settings = hemoplan::Settings::default();
/// settings.points = 5;
/// let case = hemoplan::Case::example("classroom").unwrap();
/// let front = hemoplan::Planner::new(&case)?.settings(settings).front()?;
/// assert_eq!(front.points.len(), 5);
/// # Ok::<(), hemoplan::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Settings {
    /// The caps on a front. A range with fewer whole numbers than this gets one cap for each.
    pub points: usize,
    /// The lowest cap, where it is not to be found from the case.
    pub from: Option<f64>,
    /// The highest cap, where it is not to be found from the case.
    pub to: Option<f64>,
    /// Whether a front starts at half the lowest cap, to show the need met with too few donors.
    pub coverage: bool,
    /// The paper's N: the scenarios in each sample.
    pub sample: usize,
    /// The paper's M: the number of samples.
    pub replications: usize,
    /// The paper's N′: the scenarios that cost the choice.
    pub evaluation: usize,
    /// One seed gives one result, on any number of threads.
    pub seed: u64,
    /// The widest gap bound that is accepted without enlarging the samples, as a fraction.
    pub max_gap: f64,
    /// The extra expected shortage at the lowest cap, as a fraction of demand.
    pub shortage_tolerance: f64,
    /// How scenarios are drawn.
    pub sampling: Sampling,
    /// How each sample is solved.
    pub method: Algorithm,
    /// Which variables must be whole numbers.
    pub integers: Integers,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            points: 100,
            from: None,
            to: None,
            coverage: false,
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
    /// Whether either end of the range of caps is set.
    pub(crate) fn is_zoomed(&self) -> bool {
        self.from.or(self.to).is_some()
    }

    /// Small samples for a rough front that can follow a slider.
    pub(crate) fn preview(&self) -> Self {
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

    /// Every error in the settings, each placed at the name of its field.
    pub(crate) fn check(&self) -> Vec<Problem> {
        let count = |name, value, most| out_of_range(name, value as f64, 1.0, most as f64);
        let cap = |name, cap: Option<f64>, least| out_of_range(name, cap?, least, maxima::QUANTITY);
        let problems = [
            count("points", self.points, maxima::CAPS),
            count("sample", self.sample, maxima::SAMPLE),
            count("replications", self.replications, maxima::REPLICATIONS),
            count("evaluation", self.evaluation, maxima::EVALUATION),
            cap("from", self.from, 0.0),
            cap("to", self.to, self.from.unwrap_or(0.0).max(0.0)),
            out_of_range("max_gap", self.max_gap, 0.0, f64::MAX),
            out_of_range("shortage_tolerance", self.shortage_tolerance, 0.0, 1.0),
        ];
        problems.into_iter().flatten().collect()
    }
}

pub fn out_of_range(name: &str, value: f64, least: f64, most: f64) -> Option<Problem> {
    let message = if value > most {
        message!("study.above_limit", value = value, limit = most)
    } else if value >= least {
        return None;
    } else {
        message!("case.at_least", value = value, least = least)
    };
    Some(Problem::error(Place::argument(name), message))
}

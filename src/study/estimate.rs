//! What a decision leads to, and how well that is known.

use super::{
    CostParts, Difference, Outcome,
    statistics::{Mean, square},
    tasks::{Tally, Trial},
};
use crate::{
    case::Centre,
    solve::{Freedom, Totals},
};
use std::rc::Rc;

/// A difference below this fraction of its terms is the solvers' own tolerance.
const NEGLIGIBLE: f64 = 1e-7;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Precision {
    Exact,
    /// The scenarios of a Latin hypercube are not independent, but its batches are.
    AcrossBatches,
    AcrossScenarios,
}

#[derive(Clone, Copy, Debug)]
pub enum Measure {
    Cost,
    Donors,
    Shortage,
    ShortageProbability,
}

#[derive(Clone)]
pub struct Estimate {
    pub centre: Rc<Centre>,
    pub trial: Trial,
    pub batches: Vec<Tally>,
    pub precision: Precision,
}

impl Estimate {
    pub fn count(&self) -> usize {
        self.batches.iter().map(|batch| batch.count).sum()
    }

    fn average(&self, sum: impl Fn(&Tally) -> f64) -> f64 {
        self.batches
            .iter()
            .fold(0.0, |total, batch| total + sum(batch))
            / self.count() as f64
    }

    /// Each batch's mean.
    pub fn series(&self, measure: Measure) -> Vec<f64> {
        let charge = self.centre.machine_charge(&self.trial.machines);
        let mean = |batch: &Tally| match measure {
            Measure::Cost => batch.mean_cost() + charge,
            Measure::Donors => batch.totals.donors / batch.count as f64,
            Measure::Shortage => batch.totals.shortage / batch.count as f64,
            Measure::ShortageProbability => batch.short_count as f64 / batch.count as f64,
        };
        self.batches.iter().map(mean).collect()
    }

    fn across_batches(&self, series: impl Iterator<Item = f64> + Clone) -> Mean {
        let mean = Mean::weighted(series.zip(self.batches.iter().map(|batch| batch.count as f64)));
        match self.precision {
            Precision::Exact => Mean {
                variance: Some(0.0),
                draws: 2,
                ..mean
            },
            _ => mean,
        }
    }

    pub fn cost(&self) -> f64 {
        self.average(|batch| batch.totals.cost()) + self.centre.machine_charge(&self.trial.machines)
    }

    pub fn risk(&self) -> f64 {
        self.average(|batch| batch.short_count as f64)
    }

    /// The expected cost with its variance: the paper's equations 22 to 24.
    pub fn cost_mean(&self) -> Mean {
        let mut mean = Mean {
            value: self.cost(),
            ..self.across_batches(self.series(Measure::Cost).into_iter())
        };
        if self.precision == Precision::AcrossScenarios && self.count() > 1 {
            let overall = self.average(|batch| batch.totals.cost());
            let squares = self.average(|batch| {
                batch.squares + batch.count as f64 * square(batch.mean_cost() - overall)
            });
            (mean.variance, mean.draws) = (
                Some(squares.max(0.0) / (self.count() - 1) as f64),
                self.count(),
            );
        }
        mean
    }

    /// This less another on the same scenarios.
    pub fn less(&self, other: &Self, measure: Measure) -> Difference {
        self.difference(&self.series(measure), &other.series(measure))
    }

    /// One series of batch means less another.
    pub fn difference(&self, after: &[f64], before: &[f64]) -> Difference {
        let mean = self.across_batches(
            after
                .iter()
                .zip(before)
                .map(|(after, before)| after - before),
        );
        let size = after
            .iter()
            .chain(before)
            .fold(0.0, |size, value| value.abs().max(size));
        let margin = mean.margin(0.975);
        let significant =
            margin.is_some_and(|margin| mean.value.abs() > margin + NEGLIGIBLE * size);
        Difference {
            amount: mean.value,
            margin,
            significant,
        }
    }

    /// The most machines of each kind that any scenario kept busy.
    pub fn busiest(&self) -> Vec<f64> {
        let most = |kind: usize| {
            self.batches
                .iter()
                .fold(0.0, |most, batch| batch.busiest[kind].max(most))
        };
        (0..self.centre.machines.len()).map(most).collect()
    }

    /// Hands back the free machines that no scenario used.
    pub fn trimmed(mut self, freedom: &Freedom) -> Self {
        self.trial.machines = freedom.trim(&self.trial.machines, &self.busiest());
        self
    }

    /// How far the whole-number cost may be above the best one for these machines.
    pub fn doubt(&self) -> f64 {
        self.average(|batch| batch.doubt)
    }

    pub fn outcome(&self) -> Outcome {
        let centre = &self.centre;
        let mut totals = Totals::default();
        self.batches
            .iter()
            .for_each(|batch| totals.add(&batch.totals, 1.0));
        let count = self.count() as f64;
        let methods = centre.methods.iter().enumerate();
        Outcome {
            cost: self.cost(),
            cost_margin: self.cost_mean().margin(0.975),
            cost_parts: CostParts {
                collection: totals.collection / count,
                machines: centre.machine_charge(&self.trial.machines),
                issues: totals.issues / count,
                purchases: totals.purchases / count,
                shortage: totals.penalties / count,
            },
            donors: within_cap(totals.donors / count, self.trial.cap),
            shortage: totals.shortage / count,
            shortage_probability: self.risk(),
            machines: centre
                .machines
                .iter()
                .map(|kind| kind.id.clone())
                .zip(self.trial.machines.clone())
                .collect(),
            donors_by_method: methods
                .map(|(index, method)| {
                    (
                        method.id.clone(),
                        self.average(|batch| batch.by_method[index]),
                    )
                })
                .collect(),
            integer_gap: None,
        }
    }
}

/// A binding cap of 5,000 gives 5,000 donors, not 5,000.000000000002.
fn within_cap(donors: f64, cap: f64) -> f64 {
    if (donors - cap).abs() <= 1e-10 * cap {
        cap
    } else {
        donors
    }
}

//! What a decision leads to, and how well that is known.

use super::answer::{CostParts, Difference, Outcome};
use crate::{
    case::{ById, Instance},
    jobs::tasks::Evaluation,
    model::{
        Decision, MachineBounds, Totals,
        estimators::{eq19_sample_average, eq23_upper_variance},
        statistics::{Mean, square},
    },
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
    Spending,
    NeedMet,
    Donors,
    Shortage,
    ShortageProbability,
}

#[derive(Clone)]
pub struct Estimate {
    pub instance: Rc<Instance>,
    pub decision: Decision,
    pub batches: Vec<Evaluation>,
    pub precision: Precision,
    /// The margin of the cost that other scenarios have shown to be needed.
    pub least_margin: f64,
}

impl Estimate {
    pub fn count(&self) -> usize {
        self.batches.iter().map(|batch| batch.count).sum()
    }

    fn total(&self, sum: impl Fn(&Evaluation) -> f64) -> f64 {
        self.batches.iter().fold(0.0, |total, it| total + sum(it))
    }

    fn average(&self, sum: impl Fn(&Evaluation) -> f64) -> f64 {
        self.total(sum) / self.count() as f64
    }

    fn greatest(&self, figure: impl Fn(&Evaluation) -> f64) -> f64 {
        self.batches.iter().map(figure).fold(0.0, f64::max)
    }

    /// Each batch's mean.
    pub fn series(&self, measure: Measure) -> Vec<f64> {
        let charge = self.instance.fixed_cost(&self.decision.machines);
        let mean = |batch: &Evaluation| match measure {
            Measure::Cost => batch.mean_cost() + charge,
            Measure::Spending => batch.totals.spending() / batch.count as f64 + charge,
            Measure::NeedMet => met(batch.totals.shortage, batch.required.iter().sum()),
            Measure::Donors => batch.totals.donors / batch.count as f64,
            Measure::Shortage => batch.totals.shortage / batch.count as f64,
            Measure::ShortageProbability => batch.short_count as f64 / batch.count as f64,
        };
        self.batches.iter().map(mean).collect()
    }

    fn across_batches(&self, series: impl Iterator<Item = f64> + Clone) -> Mean {
        let mut mean = Mean::weighted(series.zip(self.batches.iter().map(|it| it.count as f64)));
        if self.precision == Precision::Exact {
            (mean.variance, mean.draws) = (Some(0.0), 2);
        }
        mean
    }

    pub fn cost(&self) -> f64 {
        let total = self.total(|batch| batch.totals.cost());
        eq19_sample_average(&self.instance, &self.decision.machines, total, self.count())
    }

    pub fn spending(&self) -> f64 {
        let total = self.total(|batch| batch.totals.spending());
        eq19_sample_average(&self.instance, &self.decision.machines, total, self.count())
    }

    /// The least budget that pays for both the expected spending and the firm targets.
    pub fn budget_needed(&self) -> f64 {
        self.spending()
            .max(self.decision.target_cost(&self.instance))
    }

    pub fn shortage(&self) -> f64 {
        self.average(|batch| batch.totals.shortage)
    }

    pub fn patients_short(&self) -> f64 {
        self.average(|batch| batch.totals.patients_short)
    }

    /// The units that reach patients.
    pub fn patients_served(&self) -> f64 {
        let served = |component: usize| {
            let units = self.average(|it| it.required[component] - it.short[component]);
            let product = self.instance.products_of(component).next();
            product.map_or(0.0, |it| self.instance.products[it].for_patients(units))
        };
        (0..self.instance.components.len()).map(served).sum()
    }

    pub fn need_met(&self) -> f64 {
        met(
            self.shortage(),
            self.average(|batch| batch.required.iter().sum()),
        )
    }

    fn need_met_by_component(&self) -> ById<f64> {
        let components = self.instance.components.iter().enumerate();
        let share = |(index, id): (usize, &String)| {
            let required = self.total(|batch| batch.required[index]);
            (required > 0.0).then(|| {
                (
                    id.clone(),
                    met(self.total(|batch| batch.short[index]), required),
                )
            })
        };
        components.filter_map(share).collect()
    }

    pub fn risk(&self) -> f64 {
        self.average(|batch| batch.short_count as f64)
    }

    /// The upper estimate with its variance: the paper's equations 22 and 23.
    pub fn cost_mean(&self) -> Mean {
        let mut mean = self.across_batches(self.series(Measure::Cost).into_iter());
        mean.value = self.cost();
        if self.precision == Precision::AcrossScenarios && self.count() > 1 {
            let overall = self.average(|batch| batch.totals.cost());
            let squares = self.average(|batch| {
                batch.squares + batch.count as f64 * square(batch.mean_cost() - overall)
            });
            mean.variance = Some(eq23_upper_variance(squares, self.count()));
            mean.draws = self.count();
        }
        mean
    }

    /// This less another on the same scenarios.
    pub fn less(&self, other: &Self, measure: Measure) -> Difference {
        self.difference(&self.series(measure), &other.series(measure))
    }

    /// One series of batch means less another.
    pub fn difference(&self, after: &[f64], before: &[f64]) -> Difference {
        let mean = self.across_batches(after.iter().zip(before).map(|(a, b)| a - b));
        let size = after
            .iter()
            .chain(before)
            .fold(0.0, |size, it| it.abs().max(size));
        let margin = mean.margin();
        Difference {
            amount: mean.value,
            margin,
            significant: margin.is_some_and(|it| mean.value.abs() > it + NEGLIGIBLE * size),
        }
    }

    /// The most machines of each kind that any scenario, or the targets, kept busy.
    pub fn busiest(&self) -> Vec<f64> {
        let kinds = self
            .decision
            .machines_for_targets(&self.instance)
            .into_iter()
            .enumerate();
        kinds
            .map(|(kind, least)| self.greatest(|it| it.busiest[kind]).max(least))
            .collect()
    }

    /// A higher cap than this would change no scenario.
    pub fn cap_used(&self) -> f64 {
        (self
            .greatest(|batch| batch.cap_used)
            .max(self.decision.target_total())
            * (1.0 - 1e-12))
            .ceil()
    }

    /// Hands back the free machines that no scenario used.
    pub fn trimmed(mut self, bounds: &MachineBounds) -> Self {
        let busiest = self.busiest();
        bounds.trim(&mut self.decision.machines, &busiest);
        self
    }

    /// How far the whole-number cost may be above the best one for this decision.
    pub fn integer_gap(&self) -> f64 {
        self.average(|batch| batch.integer_gap)
    }

    pub fn outcome(&self) -> Outcome {
        let (instance, decision) = (&self.instance, &self.decision);
        let mean = |figure: fn(&Totals) -> f64| self.average(|batch| figure(&batch.totals));
        let donors = mean(|it| it.donors);
        // A binding cap of 5,000 gives 5,000 donors, not 5,000.000000000002.
        let is_at_cap = (donors - decision.cap).abs() <= 1e-10 * decision.cap;
        Outcome {
            spending: self.spending(),
            need_met: self.need_met(),
            need_met_by_component: self.need_met_by_component(),
            cost: self.cost(),
            cost_margin: self
                .cost_mean()
                .margin()
                .map(|it| it.max(self.least_margin)),
            cost_parts: CostParts {
                collection: mean(|it| it.collection),
                machines: instance.machine_charge(&decision.machines),
                overheads: instance.overheads,
                issues: mean(|it| it.issues),
                purchases: mean(|it| it.purchases),
                shortage: mean(|it| it.penalties),
            },
            donors: if is_at_cap { decision.cap } else { donors },
            shortage: self.shortage(),
            patients_short: self.patients_short(),
            shortage_probability: self.risk(),
            machines: decision.machines_by_id(instance),
            donors_by_method: instance.by_method(|method| self.average(|it| it.by_method[method])),
            flexibility: instance.flexibility,
            donor_targets: (decision.targets.as_ref())
                .map(|it| instance.by_method(|method| it[method])),
            integer_gap: None,
        }
    }
}

/// The share of a need that is met. Where nothing is needed, all of it is.
fn met(short: f64, required: f64) -> f64 {
    if required == 0.0 {
        return 1.0;
    }
    // The two sums are rounded differently, which must not leave a trace of need met.
    let share = 1.0 - short / required;
    if share > 1e-12 { share } else { 0.0 }
}

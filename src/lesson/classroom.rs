//! The classroom problem, worked as a student would work it.

use crate::case::Instance;
use rand_core::{Rng, SeedableRng};
use rand_pcg::Pcg32;
use std::ops::RangeInclusive;

/// The cap on every slide, until a slider moves it.
const CAP: f64 = 1000.0;
/// How far a slider can move the cap.
pub(super) const CAPS: [f64; 2] = [900.0, 1200.0];

/// The sums hold only for a problem of this shape: one product, whole blood that gives one unit, and
/// apheresis that gives two. A unit by apheresis costs more than whole blood, and less than a shortage.
#[derive(Clone, Debug, PartialEq)]
pub struct Classroom {
    pub whole_blood_cost: f64,
    pub apheresis_cost: f64,
    pub eligible: f64,
    pub machine_cost: f64,
    /// The donors that one machine can take.
    pub capacity: f64,
    pub penalty: f64,
    pub cap: f64,
    /// The scenarios, which are equally likely.
    pub demands: Vec<f64>,
    /// More than this many would stand idle, for want of eligible donors.
    pub most_machines: u32,
}

/// The best second stage for one demand.
pub struct Recourse {
    pub whole_blood: f64,
    pub apheresis: f64,
    pub short: f64,
    /// With the penalty for the units short, and without the machines.
    pub cost: f64,
}

impl Classroom {
    pub(super) fn new(instance: &Instance, demands: Vec<f64>) -> Self {
        let (machine, apheresis) = (&instance.machines[0], &instance.methods[1]);
        let capacity = machine.minutes / apheresis.minutes[0];
        Self {
            whole_blood_cost: instance.methods[0].cost,
            apheresis_cost: apheresis.cost,
            eligible: apheresis.eligible[0],
            machine_cost: machine.charge,
            capacity,
            penalty: instance.products[0].shortage_penalty,
            cap: CAP,
            demands,
            most_machines: (CAPS[1] * apheresis.eligible[0] / capacity).ceil() as u32,
        }
    }

    pub(super) fn with_cap(&self, cap: f64) -> Self {
        Self {
            cap,
            ..self.clone()
        }
    }

    pub(super) fn with_demands(&self, demands: Vec<f64>) -> Self {
        Self {
            demands,
            ..self.clone()
        }
    }

    pub(super) fn machine_counts(&self) -> RangeInclusive<u32> {
        0..=self.most_machines
    }

    pub(super) fn scenario_count(&self) -> f64 {
        self.demands.len() as f64
    }

    /// The mean of a figure over the scenarios' demands.
    pub(super) fn mean(&self, figure: &dyn Fn(f64) -> f64) -> f64 {
        self.demands.iter().map(|it| figure(*it)).sum::<f64>() / self.scenario_count()
    }

    pub(super) fn eligible_donors(&self) -> f64 {
        // In whole percent, so that 30% of 900 is exactly 270.
        self.cap * (100.0 * self.eligible).round() / 100.0
    }

    pub(super) fn most_apheresis(&self, machines: f64) -> f64 {
        (machines * self.capacity).min(self.eligible_donors())
    }

    /// Whole blood up to the cap, then apheresis in its place as far as it can go, then shortage.
    pub(super) fn recourse(&self, machines: f64, demand: f64) -> Recourse {
        let missing = (demand - self.cap).max(0.0);
        let apheresis = missing.min(self.most_apheresis(machines));
        let (whole_blood, short) = (demand.min(self.cap) - apheresis, missing - apheresis);
        Recourse {
            whole_blood,
            apheresis,
            short,
            cost: whole_blood * self.whole_blood_cost
                + apheresis * self.apheresis_cost
                + short * self.penalty,
        }
    }

    /// The scenarios' recourse costs added up.
    pub(super) fn total_recourse(&self, machines: f64) -> f64 {
        let recourses = self.demands.iter().map(|it| self.recourse(machines, *it));
        recourses.map(|it| it.cost).sum()
    }

    /// The machines' price plus the mean of a total over the scenarios. It divides last, so that equal
    /// costs are exactly equal.
    pub(super) fn plus_machines(&self, machines: f64, total: f64) -> f64 {
        let count = self.scenario_count();
        (count * machines * self.machine_cost + total) / count
    }

    /// The cost of both stages.
    pub(super) fn expected_cost(&self, machines: f64) -> f64 {
        self.plus_machines(machines, self.total_recourse(machines))
    }

    /// The best number of machines, and its expected cost.
    pub(super) fn optimum(&self) -> (u32, f64) {
        least(self.machine_counts(), &|it| self.expected_cost(it))
    }

    /// The expected cost if each demand were known before the machines are bought (WS).
    pub(super) fn wait_and_see(&self) -> f64 {
        self.mean(&|demand| self.with_demands(vec![demand]).optimum().1)
    }

    /// The problem with one scenario, at the mean demand.
    pub(super) fn at_mean(&self) -> Self {
        self.with_demands(vec![self.mean(&|demand| demand)])
    }

    /// Draws scenarios with replacement, and gives each one's index.
    pub(super) fn draw(&self, seed: u32, sample: u32, count: usize) -> Vec<usize> {
        let mut random = Pcg32::seed_from_u64(u64::from(seed) << 32 | u64::from(sample));
        let draw = |_| random.next_u32() as usize % self.demands.len();
        (0..count).map(draw).collect()
    }

    /// The problem whose scenarios are these draws.
    pub(super) fn sampled(&self, draws: &[usize]) -> Self {
        self.with_demands(draws.iter().map(|it| self.demands[*it]).collect())
    }

    /// How often each scenario was drawn.
    pub(super) fn tally(&self, draws: &[usize]) -> Vec<usize> {
        let mut counts = vec![0; self.demands.len()];
        draws.iter().for_each(|it| counts[*it] += 1);
        counts
    }
}

/// The fewest machines that have the least cost, and that cost.
pub(super) fn least(counts: RangeInclusive<u32>, cost: &dyn Fn(f64) -> f64) -> (u32, f64) {
    let costs = counts.map(|it| (it, cost(it.into())));
    let least = costs.min_by(|a, b| a.1.total_cmp(&b.1));
    least.expect("no machines is always a choice")
}

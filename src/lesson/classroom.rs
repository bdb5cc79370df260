//! The classroom case, worked as a student would work it.

use crate::{
    case::{Case, Uncertainty},
    planner::{AsyncPlanner, Settings},
};
use std::ops::RangeInclusive;

/// The sums hold only for a case of this shape: one product with a triangular demand, whole blood that
/// gives one unit, and apheresis that gives two on one kind of machine, for less than a shortage.
pub struct Classroom {
    pub planner: AsyncPlanner,
    pub whole_blood_cost: f64,
    pub apheresis_cost: f64,
    pub eligible: f64,
    pub machine_cost: f64,
    /// The donors that one machine can take.
    pub capacity: f64,
    pub penalty: f64,
    pub low: f64,
    pub mode: f64,
    pub high: f64,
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
    pub fn new(case: &Case) -> Self {
        let planner = AsyncPlanner::new(case).expect("the classroom case is valid");
        let instance = &planner.instance;
        let (product, machine) = (&instance.products[0], &instance.machines[0]);
        let apheresis = &instance.methods[1];
        let Some(Uncertainty::Triangular { low, high }) = product.uncertainty else {
            unreachable!("the classroom case has a triangular demand")
        };
        Self {
            whole_blood_cost: instance.methods[0].cost,
            apheresis_cost: apheresis.cost,
            eligible: apheresis.eligible[0],
            machine_cost: machine.charge,
            capacity: machine.minutes / apheresis.minutes[0],
            penalty: product.shortage_penalty,
            low: low * product.demand,
            mode: product.demand,
            high: high * product.demand,
            planner: planner.clone(),
        }
    }

    /// A demand at a fraction of the way from the lowest to the highest, to the nearest ten.
    pub fn demand_at(&self, fraction: f64) -> f64 {
        ((self.low + fraction * (self.high - self.low)) / 10.0).round() * 10.0
    }

    /// The numbers of machines that any demand and cap could have a use for.
    pub fn machine_counts(&self) -> RangeInclusive<u32> {
        0..=(self.high * self.eligible / self.capacity).ceil() as u32
    }

    fn most_apheresis(&self, machines: f64, cap: f64) -> f64 {
        (machines * self.capacity).min(cap * self.eligible)
    }

    /// Whole blood up to the cap, then apheresis in its place as far as it can go, then shortage.
    pub fn recourse(&self, machines: f64, cap: f64, demand: f64) -> Recourse {
        let missing = (demand - cap).max(0.0);
        let apheresis = missing.min(self.most_apheresis(machines, cap));
        let (whole_blood, short) = (demand.min(cap) - apheresis, missing - apheresis);
        Recourse {
            whole_blood,
            apheresis,
            short,
            cost: whole_blood * self.whole_blood_cost
                + apheresis * self.apheresis_cost
                + short * self.penalty,
        }
    }

    /// The cost of both stages, on average over some demands.
    pub fn mean_cost(&self, machines: f64, cap: f64, demands: &[f64]) -> f64 {
        let costs = (demands.iter()).map(|&demand| self.recourse(machines, cap, demand).cost);
        machines * self.machine_cost + costs.sum::<f64>() / demands.len() as f64
    }

    pub fn expected_cost(&self, machines: f64, cap: f64) -> f64 {
        let bends = [cap, cap + self.most_apheresis(machines, cap)];
        self.expected(bends, &|demand| self.mean_cost(machines, cap, &[demand]))
    }

    pub fn expected_donors(&self, cap: f64) -> f64 {
        self.expected([cap, cap], &|demand| demand.min(cap))
    }

    /// The number of machines with the least cost, and that cost.
    pub fn best(&self, cost: &dyn Fn(f64) -> f64) -> (u32, f64) {
        let costs = self.machine_counts().map(|it| (it, cost(it.into())));
        let least = costs.min_by(|a, b| a.1.total_cmp(&b.1));
        least.expect("no machines is always a choice")
    }

    pub fn optimum(&self, cap: f64) -> (u32, f64) {
        self.best(&|machines| self.expected_cost(machines, cap))
    }

    pub fn density(&self, demand: f64) -> f64 {
        let rising = (demand - self.low) / (self.mode - self.low);
        let falling = (self.high - demand) / (self.high - self.mode);
        rising.min(falling).max(0.0) * 2.0 / (self.high - self.low)
    }

    /// The mean of a figure that is linear in demand between two bends. Its product with the density is
    /// quadratic in each piece, where Simpson's rule is exact.
    fn expected(&self, bends: [f64; 2], figure: &dyn Fn(f64) -> f64) -> f64 {
        let weighted = |demand: f64| figure(demand) * self.density(demand);
        let (mut from, mut sum) = (self.low, 0.0);
        while from < self.high {
            let later = bends.into_iter().chain([self.mode]).filter(|it| *it > from);
            let to = later.fold(self.high, f64::min);
            let middle = weighted((from + to) / 2.0);
            sum += (to - from) * (weighted(from) + 4.0 * middle + weighted(to)) / 6.0;
            from = to;
        }
        sum
    }

    /// The demands of the very sample that the solver draws with these settings.
    pub fn sample(&self, settings: &Settings, index: usize) -> Vec<f64> {
        let scenarios = self
            .planner
            .with_settings(settings.clone())
            .sample(index)
            .into_iter();
        scenarios.map(|scenario| scenario.demand[0]).collect()
    }
}

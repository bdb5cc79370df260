//! Totals of units, donors and costs over the simulated days.

use super::setup::Setup;
use serde::{Deserialize, Serialize};

/// Where a component's units came from and went, as means over the years.
///
/// Opening stock and units collected add up to those lost, issued, expired and in the closing
/// stock. Over all components, demand is the units issued, bought and short.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Flows {
    /// The units that patients needed.
    pub demand: f64,
    /// The part of that demand that was not met.
    pub short: f64,
    /// Units from outside suppliers.
    pub bought: f64,
    /// Units from donors, before losses.
    pub collected: f64,
    /// Units that failed tests or processing.
    pub lost: f64,
    /// Units that left its shelves for a patient, whichever component was asked for.
    pub issued: f64,
    /// Units that passed their last day.
    pub expired: f64,
    /// The stock before the first day, units in testing included.
    pub opening_stock: f64,
    /// The stock after the last day.
    pub closing_stock: f64,
    /// The days on which some of its demand was not met.
    pub short_days: f64,
    /// The units short on each day of the week, from Monday.
    pub short_by_weekday: [f64; 7],
    /// The units short in each month, from January.
    pub short_by_month: [f64; 12],
}

impl Flows {
    fn add(&mut self, other: &Self, weight: f64) {
        let sums = [
            (&mut self.demand, other.demand),
            (&mut self.short, other.short),
            (&mut self.bought, other.bought),
            (&mut self.collected, other.collected),
            (&mut self.lost, other.lost),
            (&mut self.issued, other.issued),
            (&mut self.expired, other.expired),
            (&mut self.opening_stock, other.opening_stock),
            (&mut self.closing_stock, other.closing_stock),
            (&mut self.short_days, other.short_days),
        ];
        for (sum, units) in sums {
            *sum += weight * units;
        }
        add_each(&mut self.short_by_weekday, &other.short_by_weekday, weight);
        add_each(&mut self.short_by_month, &other.short_by_month, weight);
    }
}

fn add_each(sums: &mut [f64], values: &[f64], weight: f64) {
    for (sum, value) in sums.iter_mut().zip(values) {
        *sum += weight * value;
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Tally {
    pub components: Vec<Flows>,
    /// The donors who gave, by method.
    pub donors: Vec<f64>,
    /// The cost of issuing another product than the one asked for.
    pub issues: f64,
    pub purchases: f64,
    pub penalties: f64,
}

impl Tally {
    pub fn new(setup: &Setup) -> Self {
        Self {
            components: vec![Flows::default(); setup.instance.components.len()],
            donors: vec![0.0; setup.instance.methods.len()],
            issues: 0.0,
            purchases: 0.0,
            penalties: 0.0,
        }
    }

    pub fn add(&mut self, other: &Self, weight: f64) {
        for (sum, flows) in self.components.iter_mut().zip(&other.components) {
            sum.add(flows, weight);
        }
        add_each(&mut self.donors, &other.donors, weight);
        self.issues += weight * other.issues;
        self.purchases += weight * other.purchases;
        self.penalties += weight * other.penalties;
    }

    pub fn collection_cost(&self, setup: &Setup) -> f64 {
        let methods = self.donors.iter().zip(&setup.instance.methods);
        methods.fold(0.0, |sum, (donors, method)| sum + donors * method.cost)
    }

    /// The money spent, without the machines.
    pub fn spending(&self, setup: &Setup) -> f64 {
        self.collection_cost(setup) + self.issues + self.purchases
    }

    /// The money spent plus the shortage penalties, without the machines.
    pub fn running_cost(&self, setup: &Setup) -> f64 {
        self.spending(setup) + self.penalties
    }
}

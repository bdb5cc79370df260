//! A solved scenario, read in the centre's own terms.

use super::{Year, model::Layout};
use crate::case::Centre;
use serde::{Deserialize, Serialize};

/// How the centre runs in one scenario.
#[derive(Clone, Copy)]
pub struct Operation<'a> {
    pub(super) centre: &'a Centre,
    pub(super) layout: &'a Layout,
    pub(super) values: &'a Vec<f64>,
}

/// The figures of a scenario that add up over many. The machines' charge is not among them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Totals {
    pub collection: f64,
    pub issues: f64,
    pub purchases: f64,
    pub penalties: f64,
    pub donors: f64,
    pub shortage: f64,
}

impl Totals {
    pub fn cost(&self) -> f64 {
        self.collection + self.issues + self.purchases + self.penalties
    }

    pub fn add(&mut self, other: &Self, weight: f64) {
        self.collection += other.collection * weight;
        self.issues += other.issues * weight;
        self.purchases += other.purchases * weight;
        self.penalties += other.penalties * weight;
        self.donors += other.donors * weight;
        self.shortage += other.shortage * weight;
    }
}

impl Operation<'_> {
    /// The units short of each product that is needed.
    pub fn shortages(&self) -> impl Iterator<Item = (usize, f64)> {
        let demands = self.layout.demands.iter();
        demands.map(|demand| (demand.product, self.values[demand.short]))
    }

    /// How many machines' worth of work each kind does.
    pub fn machines_busy(&self) -> impl Iterator<Item = f64> {
        let workloads = self.layout.workloads.iter();
        workloads.map(|workload| self.values[workload.row] / workload.capacity)
    }

    pub(super) fn donors(&self) -> f64 {
        self.values[self.layout.total]
    }

    pub fn totals(&self) -> Totals {
        self.totals_with(|_, _| {})
    }

    /// The totals, with each method's donors given to a function on the way.
    #[inline]
    pub fn totals_with(&self, mut on_method: impl FnMut(usize, f64)) -> Totals {
        let centre = self.centre;
        let mut totals = Totals::default();
        for (index, method) in centre.methods.iter().enumerate() {
            let mut donors = 0.0;
            for group in &self.layout.donors {
                donors += self.values[group[index]];
            }
            on_method(index, donors);
            totals.collection += method.cost * donors;
            totals.donors += donors;
        }
        for &(route, issue) in &self.layout.issues {
            totals.issues += centre.routes[route].cost * self.values[issue];
        }
        for &(product, bought) in &self.layout.purchases {
            totals.purchases += centre.products[product].purchase_price * self.values[bought];
        }
        for (product, units) in self.shortages() {
            totals.penalties += centre.products[product].shortage_penalty * units;
            totals.shortage += units;
        }
        totals
    }

    /// Adds this scenario to a sum of years.
    pub fn add_to(&self, year: &mut Year, required: &[f64]) {
        for (sum, &donors) in year
            .donors
            .iter_mut()
            .flatten()
            .zip(self.layout.donors.iter().flatten())
        {
            *sum += self.values[donors];
        }
        for &(product, bought) in &self.layout.purchases {
            year.bought[product] += self.values[bought];
        }
        for (product, units) in self.shortages() {
            year.short[product] += units;
            year.required[product] += required[product];
        }
    }
}

/// Second costs, by variable, that put identical types first among solutions of equal cost, and
/// then spare the types that suit the most patients.
pub(super) fn identical_first(centre: &Centre, layout: &Layout, variables: usize) -> Vec<f64> {
    let mut reach = vec![0.0; centre.products.len()];
    for route in &centre.routes {
        reach[route.from] += 1.0;
    }
    let mut costs = vec![0.0; variables];
    for &(route, issue) in &layout.issues {
        let route = centre.routes[route];
        let (from, to) = (&centre.products[route.from], &centre.products[route.to]);
        if from.blood_type != to.blood_type {
            costs[issue] += 1.0 + reach[route.from] / 1e3;
        }
        if from.component != to.component {
            costs[issue] += 0.01;
        }
    }
    for &(_, bought) in &layout.purchases {
        costs[bought] = 0.1;
    }
    costs
}

//! A solved scenario, read in the centre's own terms.

use super::{requirement::round_down, variables::Variables};
use crate::case::Instance;
use serde::{Deserialize, Serialize};

/// A period is short when it lacks more than this many units.
pub const SHORT: f64 = 0.5;

/// How the centre runs in one scenario.
#[derive(Clone, Copy)]
pub struct SecondStage<'a> {
    pub instance: &'a Instance,
    pub variables: &'a Variables,
    pub values: &'a Vec<f64>,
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
    pub patients_short: f64,
}

impl Totals {
    /// The money that leaves the bank.
    pub fn spending(&self) -> f64 {
        self.collection + self.issues + self.purchases
    }

    /// The paper's Q, the value of equation 12.
    pub fn cost(&self) -> f64 {
        self.spending() + self.penalties
    }

    pub fn add(&mut self, other: &Self) {
        self.collection += other.collection;
        self.issues += other.issues;
        self.purchases += other.purchases;
        self.penalties += other.penalties;
        self.donors += other.donors;
        self.shortage += other.shortage;
        self.patients_short += other.patients_short;
    }
}

/// Donors by group and method, and units by product.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Year {
    pub donors: Vec<Vec<f64>>,
    pub required: Vec<f64>,
    pub short: Vec<f64>,
    pub bought: Vec<f64>,
}

impl Year {
    pub fn empty(instance: &Instance) -> Self {
        let units = vec![0.0; instance.products.len()];
        Self {
            donors: vec![vec![0.0; instance.methods.len()]; instance.groups.len()],
            required: units.clone(),
            short: units.clone(),
            bought: units,
        }
    }

    pub fn add(&mut self, other: &Self, weight: f64) {
        let own = [&mut self.required, &mut self.short, &mut self.bought];
        let own = self.donors.iter_mut().chain(own).flatten();
        let others = [&other.required, &other.short, &other.bought];
        for (sum, value) in own.zip(other.donors.iter().chain(others).flatten()) {
            *sum += value * weight;
        }
    }

    /// The whole units of a product that the donors give.
    pub fn produced(&self, instance: &Instance, product: usize) -> f64 {
        let product = &instance.products[product];
        let groups = product.groups.iter().map(|&group| &self.donors[group]);
        let cells = groups.flat_map(|group| group.iter().zip(&instance.methods));
        round_down(cells.fold(0.0, |sum, (donors, method)| {
            sum + donors * method.yields[product.component]
        }))
    }
}

impl SecondStage<'_> {
    /// The units short of each product that is needed.
    pub fn shortages(&self) -> impl Iterator<Item = (usize, f64)> {
        let demands = self.variables.demands.iter();
        demands.map(|demand| (demand.product, self.values[demand.short]))
    }

    /// How many machines' worth of work each kind does.
    pub fn machines_busy(&self) -> impl Iterator<Item = f64> {
        let workloads = self.variables.workloads.iter();
        workloads.map(|workload| self.values[workload.row] / workload.capacity)
    }

    pub fn donors(&self) -> f64 {
        self.values[self.variables.total]
    }

    /// The donors of each method, in a program with firm targets.
    pub fn donors_by_method(&self) -> impl Iterator<Item = f64> {
        self.variables.methods.iter().map(|&row| self.values[row])
    }

    pub fn totals(&self) -> Totals {
        self.totals_with(|_, _| {})
    }

    /// The totals, with each method's donors given to a function on the way.
    #[inline]
    pub fn totals_with(&self, mut on_method: impl FnMut(usize, f64)) -> Totals {
        let (instance, variables) = (self.instance, self.variables);
        let mut totals = Totals::default();
        for (index, method) in instance.methods.iter().enumerate() {
            let mut donors = 0.0;
            for group in &variables.donors {
                donors += self.values[group[index]];
            }
            on_method(index, donors);
            totals.collection += method.cost * donors;
            totals.donors += donors;
        }
        for &(route, issue) in &variables.issues {
            totals.issues += instance.routes[route].cost * self.values[issue];
        }
        for &(product, bought) in &variables.purchases {
            totals.purchases += instance.products[product].purchase_price * self.values[bought];
        }
        for (product, units) in self.shortages() {
            totals.penalties += instance.products[product].shortage_penalty * units;
            totals.shortage += units;
            if units != 0.0 {
                totals.patients_short += instance.products[product].for_patients(units);
            }
        }
        totals
    }

    /// Adds this scenario to a sum of years.
    pub fn add_to(&self, year: &mut Year, required: &[f64]) {
        let cells = self.variables.donors.iter().flatten();
        for (sum, &donors) in year.donors.iter_mut().flatten().zip(cells) {
            *sum += self.values[donors];
        }
        for &(product, bought) in &self.variables.purchases {
            year.bought[product] += self.values[bought];
        }
        for (product, units) in self.shortages() {
            year.short[product] += units;
            year.required[product] += required[product];
        }
    }
}

/// A second cost for each of `count` variables. Among solutions of equal cost it puts identical
/// types first, and then spares the types that suit the most patients.
pub fn identical_first(instance: &Instance, variables: &Variables, count: usize) -> Vec<f64> {
    let mut reach = vec![0.0; instance.products.len()];
    for route in &instance.routes {
        reach[route.from] += 1.0;
    }
    let mut costs = vec![0.0; count];
    for &(route, issue) in &variables.issues {
        let route = instance.routes[route];
        let (from, to) = (&instance.products[route.from], &instance.products[route.to]);
        if from.blood_type != to.blood_type {
            costs[issue] += 1.0 + reach[route.from] / 1e3;
        }
        if from.component != to.component {
            costs[issue] += 0.01;
        }
    }
    for &(_, bought) in &variables.purchases {
        costs[bought] = 0.1;
    }
    costs
}

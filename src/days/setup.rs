//! A centre with its first stage fixed, ready to be simulated day by day.

use super::day_weights::YEAR;
use crate::{
    case::{Daily, DailyComponent, Instance},
    model::{Decision, plan::Plan, scenarios::mean_factor},
};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Setup {
    pub instance: Instance,
    pub daily: Daily,
    pub cap: f64,
    pub machines: Vec<u32>,
    /// The most that may be spent in a period, with machines and overheads.
    pub budget: Option<f64>,
}

impl Setup {
    pub fn new(instance: Instance, daily: Daily, decision: &Decision) -> Self {
        Self {
            instance,
            daily,
            cap: decision.cap,
            machines: decision.machines.clone(),
            budget: decision.budget,
        }
    }

    /// How far the spending of so many days passes their share of the budget, if it does.
    pub fn over_budget(&self, spending: f64, days: usize) -> Option<f64> {
        let excess = spending - self.budget? * days as f64 / self.days() as f64;
        (excess > 1e-9 * spending).then_some(excess)
    }

    /// What the budget leaves for donors, purchases and issues.
    pub fn running_budget(&self) -> Option<f64> {
        Some((self.budget? - self.instance.fixed_cost(&self.machines)).max(0.0))
    }

    /// Whether the period is under a year and there are seasons, so that one period differs from the next.
    pub fn moves_through_seasons(&self) -> bool {
        self.days() < YEAR && !self.daily.seasons.is_empty()
    }

    /// A yearly plan's targets, by group and then method. They keep its choice of methods for each
    /// group, and undo what its rounding did to the groups' shares.
    pub fn planned(&self, plan: &Plan) -> Vec<Vec<f64>> {
        let (groups, methods) = (&self.instance.groups, &self.instance.methods);
        let is_rigid = groups.iter().all(|group| group.recruitment == 1.0);
        let targets = Vec::from_iter(methods.iter().map(|it| plan.targets[&it.id].period as f64));
        let first_guess = |group: usize, method: usize| {
            let trace = 1e-3 * groups[group].share * methods[method].eligible[group].ceil();
            plan.donors[&methods[method].id][&groups[group].name] as f64 + trace
        };
        self.fitted(&targets, &first_guess, is_rigid)
    }

    /// Targets by method, split between the groups by their shares and their eligible donors.
    pub fn split(&self, targets: &[f64]) -> Vec<Vec<f64>> {
        let (groups, methods) = (&self.instance.groups, &self.instance.methods);
        let first_guess = |group: usize, method: usize| match methods[method].differs_by_group() {
            true => groups[group].share * methods[method].eligible[group],
            false => groups[group].share,
        };
        self.fitted(targets, &first_guess, true)
    }

    fn fitted(
        &self,
        targets: &[f64],
        first_guess: &dyn Fn(usize, usize) -> f64,
        is_rigid: bool,
    ) -> Vec<Vec<f64>> {
        let groups = &self.instance.groups;
        let of_group = |group| Vec::from_iter((0..targets.len()).map(|it| first_guess(group, it)));
        let mut donors = Vec::from_iter((0..groups.len()).map(of_group));
        // Iterative proportional fitting: groups and methods are scaled to their totals in turn.
        for _ in 0..20 {
            for (own, group) in donors.iter_mut().zip(groups).filter(|_| is_rigid) {
                let sum = own.iter().sum::<f64>().max(1e-12);
                own.iter_mut().for_each(|it| *it *= group.share / sum);
            }
            for (method, target) in targets.iter().enumerate() {
                let sum = donors.iter().map(|it| it[method]).sum::<f64>().max(1e-12);
                donors.iter_mut().for_each(|it| it[method] *= target / sum);
            }
        }
        donors
    }

    /// The whole days of the case's period.
    pub fn days(&self) -> usize {
        (self.instance.period_days.round() as usize).max(1)
    }

    pub fn terms(&self, product: usize) -> DailyComponent {
        self.daily.components[self.instance.products[product].component]
    }

    /// A product's mean demand in the period. A rule knows this, but not the year's own.
    pub fn expected(&self, product: usize) -> f64 {
        let product = &self.instance.products[product];
        product.demand * mean_factor(product.uncertainty)
    }

    pub fn expected_of(&self, component: usize) -> f64 {
        let products = self.instance.products_of(component);
        products.fold(0.0, |sum, product| sum + self.expected(product))
    }

    /// The products of the same blood type that this one may be issued in place of.
    pub fn replaces(&self, product: usize) -> Vec<usize> {
        let (products, own) = (&self.instance.products, &self.instance.products[product]);
        let is_replaced = |&other: &usize| {
            own.stands_in_for.contains(&products[other].component)
                && own.blood_type == products[other].blood_type
        };
        (0..products.len()).filter(is_replaced).collect()
    }

    /// The units of a component that a donation gives once losses are taken off.
    pub fn usable_yield(&self, method: usize, component: usize) -> f64 {
        let passing = 1.0 - self.daily.components[component].loss;
        self.instance.methods[method].yields[component] * passing
    }

    /// The minutes that the machines of a kind have in the period.
    pub fn minutes(&self, kind: usize) -> f64 {
        self.instance.machines[kind].minutes * f64::from(self.machines[kind])
    }
}

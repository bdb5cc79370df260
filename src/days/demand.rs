//! Each day's demand, drawn at random or replayed. It does not depend on the rule or the stock.

use super::{
    day_weights::DayWeights,
    draws::{normal, poisson, share_out, uniform, whole},
    replay::Replay,
    setup::Setup,
};
use rand_pcg::Pcg32;

pub struct Demand<'a> {
    setup: &'a Setup,
    random: Pcg32,
    /// Each component's demand level, as a standard normal that follows an AR(1) process.
    levels: Vec<f64>,
    /// The standard deviation of the logarithm of each component's demand level.
    deviations: Vec<f64>,
    /// Each component's share of its yearly demand today, times its level.
    factors: Vec<f64>,
    /// By component, the fraction of a unit that rounding a replayed history has left over.
    remainders: Vec<f64>,
    /// This year's demand, by product.
    pub yearly: Vec<f64>,
    /// A factor on each component's demand during a shock.
    pub shock_factors: Vec<f64>,
}

impl<'a> Demand<'a> {
    pub fn new(setup: &'a Setup, mut random: Pcg32) -> Self {
        let components = &setup.daily.components;
        let deviation = |cv: f64| libm::log1p(cv * cv).sqrt();
        let products = 0..setup.instance.products.len();
        Self {
            levels: Vec::from_iter(components.iter().map(|_| normal(uniform(&mut random)))),
            deviations: components.iter().map(|it| deviation(it.daily_cv)).collect(),
            factors: vec![0.0; components.len()],
            shock_factors: vec![1.0; components.len()],
            remainders: vec![0.0; components.len()],
            yearly: products.map(|product| setup.expected(product)).collect(),
            setup,
            random,
        }
    }

    /// Draws the units of each product that are asked for on a day.
    pub fn draw(&mut self, weights: &DayWeights, day: usize, units: &mut [f64]) {
        let persistence = self.setup.daily.persistence;
        let renewal = (1.0 - persistence * persistence).sqrt();
        for (component, level) in self.levels.iter_mut().enumerate() {
            *level = persistence * *level + renewal * normal(uniform(&mut self.random));
            let deviation = self.deviations[component];
            let level = libm::exp(deviation * (*level - deviation / 2.0));
            self.factors[component] =
                level * weights.demand(component, day, 1) * self.shock_factors[component];
        }
        let products = self.setup.instance.products.iter().zip(&self.yearly);
        for (units, (product, yearly)) in units.iter_mut().zip(products) {
            let mean = yearly * self.factors[product.component];
            *units = poisson(mean, uniform(&mut self.random));
        }
    }

    /// Replaces a day's drawn demand with a history's figures. Where the history has no blood
    /// types, they are drawn at random in proportion to the case's demand.
    pub fn replay(&mut self, replay: &Replay, day: usize, units: &mut [f64]) {
        let instance = &self.setup.instance;
        for &component in replay
            .components
            .iter()
            .filter(|&&it| !replay.is_missing[it][day])
        {
            (instance.products_of(component)).for_each(|product| units[product] = 0.0);
        }
        for series in &replay.series {
            let component = instance.products[series.products[0]].component;
            if replay.is_missing[component][day] {
                continue;
            }
            let remainder = &mut self.remainders[component];
            let total = whole(series.units[day] + *remainder + 0.5);
            *remainder += series.units[day] - total;
            let mut parts = Vec::from_iter(series.products.iter().map(|&it| self.yearly[it]));
            if parts.iter().all(|&weight| weight == 0.0) {
                parts.fill(1.0);
            }
            share_out(total, &mut parts, &mut self.random);
            for (&product, part) in series.products.iter().zip(parts) {
                units[product] += part;
            }
        }
    }
}

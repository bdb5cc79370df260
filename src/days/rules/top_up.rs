//! The rule that brings each product's stock up to its level. It sees only the shelves, the
//! calendar and the case's mean demand.

use super::{
    levels::{DualPrices, Levels, StockLevel, Tuning},
    program::DayProgram,
};
use crate::{
    days::{day_weights::DayWeights, setup::Setup, shelf::Shelf},
    lp::SolveError,
};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct TopUpPolicy {
    pub dual_prices: DualPrices,
    pub tuning: Tuning,
    /// By component, any level that the user has fixed.
    pub fixed: Vec<Option<f64>>,
}

impl TopUpPolicy {
    pub fn levels(&self, setup: &Setup, weights: &DayWeights) -> Levels {
        Levels::new(setup, weights, &self.dual_prices, &self.tuning)
    }
}

/// The limits on one day's donors and spending.
#[derive(Clone, Copy)]
pub struct DonorAllowance {
    /// The most donors that the day can take.
    pub most: f64,
    /// The donors that the day can take without borrowing from later days' share of the cap.
    pub paced: f64,
    /// How many more may be borrowed from later days.
    pub early: f64,
    /// Under a budget, the most that they may cost.
    pub spending: f64,
}

/// What is known when the day's donors are called.
#[derive(Clone, Copy)]
pub struct Morning<'a> {
    pub weights: &'a DayWeights,
    pub levels: &'a Levels,
    pub day: usize,
    /// The same day, in the numbering that the shelves use.
    pub today: i64,
    pub shelves: &'a [Shelf],
    /// By product, the units that can be bought for each day that is left.
    pub purchases_a_day: &'a dyn Fn(usize) -> f64,
}

pub struct TopUp<'a> {
    setup: &'a Setup,
    pub policy: &'a TopUpPolicy,
    pub program: DayProgram,
    /// Each product's expected demand in the period.
    expected: Vec<f64>,
    replaces: Vec<Vec<usize>>,
    /// By component, whether nothing else stands in for it.
    stands_alone: Vec<bool>,
}

impl<'a> TopUp<'a> {
    pub fn new(setup: &'a Setup, policy: &'a TopUpPolicy) -> Self {
        let products = &setup.instance.products;
        let shortfall_costs = policy.dual_prices.shortfall_costs(setup, &policy.tuning);
        let is_fixed: Vec<_> = policy.fixed.iter().map(Option::is_some).collect();
        let is_alone = |own| !products.iter().any(|it| it.stands_in_for.contains(&own));
        Self {
            program: DayProgram::new(setup, &shortfall_costs, &is_fixed),
            expected: (0..products.len()).map(|it| setup.expected(it)).collect(),
            replaces: (0..products.len()).map(|it| setup.replaces(it)).collect(),
            stands_alone: (0..is_fixed.len()).map(is_alone).collect(),
            setup,
            policy,
        }
    }

    /// Returns the donors of an open day, not yet whole, and splits them by group and method in `mix`.
    pub fn decide(
        &mut self,
        morning: Morning,
        allowance: DonorAllowance,
        mix: &mut [Vec<f64>],
    ) -> Result<f64, SolveError> {
        let Morning { weights, day, .. } = morning;
        let DonorAllowance {
            most,
            paced,
            early,
            spending,
        } = allowance;
        self.program.set_spending(spending);
        (self.program).set_limits(most, paced.min(most), early.min(most), weights.donors[day]);
        for (index, product) in self.setup.instance.products.iter().enumerate() {
            let (component, yearly) = (product.component, self.expected[index]);
            let stock_level = morning.levels.stock_level(day, component);
            let mut stock =
                morning.shelves[index].on_hand - self.expiring(morning, index, stock_level);
            if self.stands_alone[component] {
                // Demand that goes unmet before today's units are released does not wait for them.
                let release = self.setup.daily.components[component].release as usize;
                stock = stock.max(0.5 * yearly * weights.demand(component, day, release));
            }
            let buy = (morning.purchases_a_day)(index) * stock_level.days as f64;
            let tiers = morning.levels.tiers(index, yearly, stock_level);
            self.program.set_product(index, tiers, stock, buy);
        }
        for (component, level) in self.policy.fixed.iter().enumerate() {
            if let Some(level) = level {
                let products = self.setup.instance.products_of(component);
                let on_hand: f64 = products.map(|it| morning.shelves[it].on_hand).sum();
                self.program.set_total(component, level - on_hand);
            }
        }
        self.program.solve(mix)
    }

    /// The units of a product that are expected to expire unused, too soon to count toward its level.
    #[inline]
    pub fn expiring(&self, morning: Morning, product: usize, stock_level: StockLevel) -> f64 {
        let demand = |product: usize, days| {
            let component = self.setup.instance.products[product].component;
            self.expected[product] * morning.weights.demand(component, morning.day, days)
        };
        // A product is issued as a substitute only after the other product has run out.
        let used = |days| {
            let others = self.replaces[product].iter();
            let lacking =
                others.map(|&it| (demand(it, days) - morning.shelves[it].on_hand).max(0.0));
            demand(product, days) + lacking.sum::<f64>()
        };
        let days = stock_level
            .days
            .max(self.setup.terms(product).days_of_notice() as usize);
        morning.shelves[product].expiring(morning.today, days, used)
    }
}

//! The stock levels that top-up aims at, and the cost of falling short of them.
//!
//! Today's donors must cover demand until the next donors' units are released. On top of that goes
//! a reserve: safety stock, which balances the risk of a shortage against that of expiry, and units
//! collected ahead of days with too few donors. A [`Tuning`] then corrects these estimates.

use super::program::{DayProgram, ShortfallCosts, TIERS};
use crate::{
    days::{
        day_weights::{DayWeights, LOOKAHEAD},
        setup::Setup,
    },
    lp::SolveError,
    model::{
        highest_price,
        scenarios::{ends, mean_factor},
        statistics::{normal_probability, square},
    },
};
use serde::{Deserialize, Serialize};

/// Where each tier after the first ends, as a share of the reserve. The third ends at the level.
const TIER_ENDS: [f64; TIERS - 1] = [0.4, 1.0, 1.6];
/// A longer shelf life, in days, makes no difference to the stock that is worth holding.
const LONGEST_LIFE: usize = 70;
/// Penalties are capped at this many times the highest price. A larger one changes no choice, and
/// makes the simplex less accurate.
const PENALTY_CEILING: f64 = 1e4;

/// Factors on the estimates, as base-2 logarithms, so that all zeros leaves them as they are.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Tuning(pub Vec<f64>);

impl Tuning {
    /// Scales the shortfall cost of the reserve, which decides when a dearer method fills it.
    pub const WORTH: usize = 0;
    /// Scales the units that are collected ahead.
    pub const AHEAD: usize = 1;
    /// Scales the charge for a donor who is borrowed from a later day's share of the cap.
    pub const EARLY: usize = 2;
    /// The factors from this index on scale each component's safety stock.
    pub const SAFETY: usize = 3;

    pub fn neutral(setup: &Setup) -> Self {
        Self(vec![0.0; Self::SAFETY + setup.instance.components.len()])
    }

    fn factor(&self, index: usize) -> f64 {
        libm::exp2(self.0[index])
    }
}

/// The dual prices of the daily program, on an average day that starts with no stock.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct DualPrices {
    /// What one more unit of each component costs to supply.
    pub unit_costs: Vec<f64>,
    /// The dual price of a donor: the saving from one more under the cap and the budget.
    donor_value: f64,
    /// The most of each component that an average day can collect, as a multiple of its need.
    headroom: Vec<f64>,
    /// The share of the cap that is used.
    pub cap_used: f64,
    /// The share that is used of each supply's limit.
    pub supplies_used: Vec<f64>,
    /// Under a budget, what a period of average days spends on donors and purchases.
    pub usual_spending: f64,
    /// The penalty that each unit of money averts, once spending is cut well below that.
    pub worth_of_money: f64,
}

fn penalties(setup: &Setup) -> Vec<f64> {
    let mut penalties = vec![0.0; setup.instance.components.len()];
    let most = PENALTY_CEILING * highest_price(&setup.instance);
    for product in &setup.instance.products {
        penalties[product.component] = product.shortage_penalty.min(most);
    }
    penalties
}

fn cheapest_donation(setup: &Setup) -> f64 {
    let costs = setup.instance.methods.iter().map(|method| method.cost);
    let cheapest = costs.filter(|&cost| cost > 0.0).reduce(f64::min);
    cheapest.unwrap_or_else(|| 0.01 * penalties(setup).into_iter().fold(0.0, f64::max))
}

impl DualPrices {
    /// Estimates the prices by raising each whole component's demand. The program is degenerate, so
    /// its own dual prices fall arbitrarily on one blood type or another.
    pub fn new(setup: &Setup) -> Result<Self, SolveError> {
        const STEP: f64 = 0.02;
        let (instance, share) = (&setup.instance, 1.0 / setup.days() as f64);
        let (penalties, components) = (penalties(setup), 0..instance.components.len());
        let shortfall_costs = ShortfallCosts {
            tiers: penalties.iter().map(|&it| [it; TIERS]).collect(),
            early_donor: 0.0,
        };
        let mut program = DayProgram::new(setup, &shortfall_costs, &vec![false; penalties.len()]);
        let mut mix = vec![vec![0.0; instance.methods.len()]; instance.groups.len()];
        let cap = setup.cap * mean_factor(instance.turnout) * share;
        let money = setup.running_budget().unwrap_or(0.0) * share;
        let mut solve = |room: f64, money: f64, raised: Option<usize>| {
            program.set_limits(room * cap, room * cap, 0.0, share);
            program.set_spending(room * money);
            for (index, supply) in instance.supplies.iter().enumerate() {
                program.set_supply(index, supply, room * supply.limit * share);
            }
            for (index, product) in instance.products.iter().enumerate() {
                let factor = 1.0
                    + if raised == Some(product.component) {
                        STEP
                    } else {
                        0.0
                    };
                let units = setup.expected(index) * share * factor;
                let buy = product.purchase_limit * share;
                program.set_product(index, [units, 0.0, 0.0, 0.0], 0.0, buy);
            }
            program
                .solve(&mut mix)
                .map(|_| (program.cost(), program.spending()))
        };
        let (mut spending, mut worth_of_money) = (0.0, 1.0);
        if setup.budget.is_some() {
            spending = solve(1.0, money, None)?.1;
            let (lower, higher) = (
                solve(1.0, 0.7 * spending, None)?.0,
                solve(1.0, 0.8 * spending, None)?.0,
            );
            worth_of_money += ((lower - higher) / (0.1 * spending)).max(0.0);
        }
        let mut cost = |room, raised| solve(room, money, raised).map(|it| it.0);
        let raised = components.clone().map(|it| cost(1.0, Some(it)));
        let raised = raised.collect::<Result<Vec<_>, _>>()?;
        let (with_more_donors, usual) = (cost(1.0 + STEP, None)?, cost(1.0, None)?);
        let per_unit = |change: f64, units: f64| (change / (STEP * units).max(1e-12)).max(0.0);
        let unit_cost = |component: usize| {
            let cost = per_unit(
                raised[component] - usual,
                setup.expected_of(component) * share,
            );
            let least = 0.1 * cheapest_donation(setup);
            cost.max(least).min(0.7 * penalties[component])
        };
        let donors = |method: usize| mix.iter().map(|group| group[method]).sum::<f64>();
        let donors: Vec<_> = (0..instance.methods.len()).map(donors).collect();
        let used: f64 = donors.iter().sum();
        Ok(Self {
            unit_costs: components.clone().map(unit_cost).collect(),
            donor_value: per_unit(usual - with_more_donors, used),
            headroom: Vec::from_iter(components.map(|it| headroom(setup, it, &donors, cap))),
            cap_used: used / cap.max(1e-12),
            supplies_used: (instance.supplies.iter())
                .map(|it| it.used_by(donors.iter().copied()) / (it.limit * share).max(1e-12))
                .collect(),
            usual_spending: spending / share,
            worth_of_money,
        })
    }

    /// Whether even an average day leaves patients short for want of donors, money or supplies.
    pub fn is_rationed(&self, setup: &Setup) -> bool {
        self.donor_value > 0.3 * penalties(setup).into_iter().fold(0.0, f64::max)
    }

    pub fn shortfall_costs(&self, setup: &Setup, tuning: &Tuning) -> ShortfallCosts {
        let tiers = |(&cost, penalty): (&f64, f64)| {
            let markup = 0.25 * square(tuning.factor(Tuning::WORTH));
            let level = (cost * (1.0 + markup)).min((cost + penalty) / 2.0);
            [penalty, (penalty * level).sqrt(), level, 0.6 * cost]
        };
        let early = self.donor_value + 0.5 * cheapest_donation(setup);
        ShortfallCosts {
            tiers: Vec::from_iter(self.unit_costs.iter().zip(penalties(setup)).map(tiers)),
            early_donor: early * square(tuning.factor(Tuning::EARLY)),
        }
    }
}

/// The most donors of a component that a day can take, as a multiple of the usual `donors`.
fn headroom(setup: &Setup, component: usize, donors: &[f64], cap: f64) -> f64 {
    let instance = &setup.instance;
    let mut alike = vec![component];
    for product in &instance.products {
        if product.component == component {
            alike.extend(&product.stands_in_for);
        } else if product.stands_in_for.contains(&component) {
            alike.push(product.component);
        }
    }
    let methods = instance.methods.iter().zip(donors);
    let giving = methods.clone().filter(|(method, donors)| {
        **donors > 0.0 && alike.iter().any(|&other| method.yields[other] > 0.0)
    });
    let mut added = 0.0;
    for (method, _) in giving.clone() {
        let spare = |kind: usize| {
            let used: f64 = methods.clone().map(|(it, n)| it.minutes[kind] * n).sum();
            (setup.minutes(kind) / setup.days() as f64 - used) / method.minutes[kind]
        };
        let kinds = (0..instance.machines.len()).filter(|&kind| method.minutes[kind] > 0.0);
        added += kinds.map(spare).fold(f64::INFINITY, f64::min);
    }
    let usual: f64 = giving.map(|(_, donors)| donors).sum();
    let most = (setup.daily.surge * cap).min(usual + added);
    // Demand and donors both vary, so only part of the spare capacity is counted.
    1.0 + 0.7 * (most / usual.max(1e-12) - 1.0).clamp(0.03, 10.0)
}

/// The stock levels for each day of a [`DayWeights`].
pub struct Levels {
    /// They are indexed by day and then component.
    days: Vec<Vec<StockLevel>>,
    /// By product and then days to cover: the base and the safety stock, as multiples of the demand.
    stock_factors: Vec<Vec<(f64, f64)>>,
}

#[derive(Clone, Copy, Default)]
pub struct StockLevel {
    /// The days until the next donors' units can be issued.
    pub days: usize,
    /// The share of the period's demand that falls on those days.
    pub demand: f64,
    /// The share of the period's demand that is collected early, for later days.
    ahead: f64,
}

impl Levels {
    pub fn new(
        setup: &Setup,
        weights: &DayWeights,
        dual_prices: &DualPrices,
        tuning: &Tuning,
    ) -> Self {
        let components = &setup.daily.components;
        let mut days = vec![vec![StockLevel::default(); components.len()]; weights.days];
        let mut longest = vec![0; components.len()];
        for (component, terms) in components.iter().enumerate() {
            let life = terms.shelf_life as usize + 1;
            // The next open day cannot collect all that it needs, and must find this much in stock.
            let mut carry_over = 0.0_f64;
            let open = (0..weights.days + LOOKAHEAD - 1).filter(|&it| weights.donors[it] > 0.0);
            for day in open.rev() {
                let gap = weights.days_to_reopening(day);
                let covered = (gap + terms.release as usize).min(life);
                let demand = weights.demand(component, day, covered);
                let room = (0.75 * weights.demand(component, day, life) - demand).max(0.0);
                let ahead =
                    (weights.demand(component, day, gap) + carry_over - demand).clamp(0.0, room);
                carry_over = demand + ahead - dual_prices.headroom[component] * weights.donors[day];
                if let Some(stock_levels) = days.get_mut(day) {
                    stock_levels[component] = StockLevel {
                        days: covered,
                        demand,
                        ahead: (ahead * tuning.factor(Tuning::AHEAD)).min(room),
                    };
                    longest[component] = covered.max(longest[component]);
                }
            }
        }
        let penalties = penalties(setup);
        let by_days = |(index, product): (usize, &crate::case::Product)| {
            let component = product.component;
            let odds = dual_prices.unit_costs[component] / penalties[component].max(1e-300);
            let factors = |days| {
                let (least, safety) = safety_stock(setup, index, days, odds);
                (least, safety * tuning.factor(Tuning::SAFETY + component))
            };
            (1..=longest[component]).map(factors).collect()
        };
        let products = setup.instance.products.iter().enumerate();
        Self {
            days,
            stock_factors: products.map(by_days).collect(),
        }
    }

    #[inline]
    pub fn stock_level(&self, day: usize, component: usize) -> StockLevel {
        self.days[day][component]
    }

    /// The width of each tier of a product with this `yearly` demand, on an open day.
    #[inline]
    pub fn tiers(&self, product: usize, yearly: f64, stock_level: StockLevel) -> [f64; TIERS] {
        let (least, safety) = self.stock_factors[product][stock_level.days - 1];
        let reserve = yearly * (safety * stock_level.demand + stock_level.ahead);
        let [urgent, level, spare] = TIER_ENDS.map(|end| end * reserve);
        [
            yearly * least * stock_level.demand,
            urgent,
            level - urgent,
            spare - level,
        ]
    }
}

/// The stock level that the tiers add up to. The last tier is above it, and is filled only if cheap.
pub fn level(tiers: [f64; TIERS]) -> f64 {
    tiers[..TIERS - 1].iter().sum()
}

/// The base stock that is almost sure to be needed in some days, and the safety stock on top of it,
/// as multiples of mean demand. `odds` is the cost of an expired unit over the shortage penalty.
fn safety_stock(setup: &Setup, product: usize, days: usize, odds: f64) -> (f64, f64) {
    let (terms, rate) = (
        setup.terms(product),
        setup.expected(product) / setup.days() as f64,
    );
    if rate == 0.0 {
        return (0.0, 0.0);
    }
    let (low, high) = ends(setup.instance.products[product].uncertainty);
    let demand = |days: usize| {
        let (mut pairs, mut correlation) = (days as f64, 1.0);
        for lag in 1..days {
            correlation *= setup.daily.persistence;
            pairs += 2.0 * (days - lag) as f64 * correlation;
        }
        let mean = rate * days as f64;
        let swings = square(rate * terms.daily_cv) * pairs + square(mean * (high - low) / 5.0);
        (mean, (mean + swings).sqrt())
    };
    let life = (terms.shelf_life as usize + 1).min(LONGEST_LIFE).max(days);
    let ((mean, deviation), (lifetime, lifetime_deviation)) = (demand(days), demand(life));
    // The newsvendor's balance: one more unit saves as much in shortages as it wastes by expiring.
    let (mut too_few, mut too_many) = (0.0, lifetime + 5.0 * lifetime_deviation);
    for _ in 0..16 {
        let stock = (too_few + too_many) / 2.0;
        let short = (mean - stock) / deviation;
        let spare = (stock - lifetime) / lifetime_deviation;
        let is_too_few = match short.max(spare) < -8.0 {
            true => short > spare,
            false => normal_probability(short) > odds * normal_probability(spare),
        };
        *(if is_too_few {
            &mut too_few
        } else {
            &mut too_many
        }) = stock;
    }
    let least = (mean - deviation / 2.0).max(mean / 2.0);
    // That balance assumes that a shortfall is made up in a day. With limited donors it lasts longer.
    let lasting = 0.2 * (lifetime - too_few - 2.0 * lifetime_deviation).max(0.0);
    let safety = (too_few + lasting - least).max(deviation / 2.0);
    (least / mean, safety / mean)
}

//! What the programs for a set of scenarios have in common, and the forms that they can take.

use super::requirement::Requirement;
use crate::{case::Instance, lp::Scale};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Form {
    /// The model as the paper writes it.
    Plain,
    /// The same optimum from fewer rows, as `network.rs` explains.
    Compact,
    /// The compact form, in which each group may be one donor over its share. Its cost is a lower
    /// bound on that of the whole form.
    Lenient,
    /// The plain form for whole variables, with lenient shares and a whole demand and cap.
    Whole,
}

#[derive(Clone, Debug)]
pub struct Shape {
    /// Whether any scenario needs each product.
    pub(super) needed: Vec<bool>,
    pub scale: Scale,
    /// The smallest price or penalty in the case, other than zero.
    pub(super) least_money: f64,
    /// The penalty of each product that the solver works with.
    pub(super) penalties: Vec<f64>,
}

impl Shape {
    pub fn new(instance: &Instance, requirements: &[Requirement]) -> Self {
        let mut peaks = vec![0.0; instance.products.len()];
        for requirement in requirements {
            for (peak, units) in peaks.iter_mut().zip(&requirement.required) {
                *peak = units.max(*peak);
            }
        }
        let penalties = instance.products.iter().map(|it| it.shortage_penalty);
        let least_money = least_positive(prices(instance).chain(penalties.clone()));
        let cheapest_method = instance.methods.iter().map(|it| it.cost).reduce(f64::min);
        let money = cheapest_method.filter(|&cost| cost > 0.0);
        Self {
            needed: peaks.iter().map(|&peak| peak > 0.0).collect(),
            scale: Scale {
                quantity: peaks.iter().sum::<f64>().max(1.0),
                money: money.unwrap_or(least_money),
            },
            least_money,
            penalties: match instance.need_comes_first {
                true => raised_penalties(instance, least_money),
                false => penalties.collect(),
            },
        }
    }

    pub fn with_penalty_weight(mut self, weight: f64) -> Self {
        self.penalties.iter_mut().for_each(|it| *it *= weight);
        self
    }
}

fn prices(instance: &Instance) -> impl Iterator<Item = f64> {
    (instance.methods.iter().map(|method| method.cost))
        .chain(instance.products.iter().map(|it| it.purchase_price))
        .chain(instance.routes.iter().map(|route| route.cost))
}

/// The highest price of a donation, a purchase or an issue, or 1 where all are free.
pub fn highest_price(instance: &Instance) -> f64 {
    prices(instance).fold(lowest_price(instance), f64::max)
}

/// The lowest of those prices other than zero.
pub fn lowest_price(instance: &Instance) -> f64 {
    least_positive(prices(instance))
}

fn least_positive(values: impl Iterator<Item = f64>) -> f64 {
    let positive = values.filter(|&value| value > 0.0);
    positive.reduce(f64::min).unwrap_or(1.0)
}

/// Penalties that outweigh the cost of any unit, and keep the case's own order of priority.
fn raised_penalties(instance: &Instance, least_money: f64) -> Vec<f64> {
    let methods = instance.methods.iter();
    let units_per_donor = least_positive(instance.groups.iter().map(|group| group.share))
        * least_positive(methods.clone().flat_map(|method| method.eligible.clone()))
        * least_positive(methods.flat_map(|method| method.yields.clone())).min(1.0);
    let enough = prices(instance).fold(least_money, f64::max) * (10.0 / units_per_donor).min(1e6);
    let penalties = instance.products.iter().map(|it| it.shortage_penalty);
    let factor = (enough / least_positive(penalties.clone())).max(1.0);
    penalties
        .map(|penalty| (penalty * factor).clamp(enough, penalty.max(100.0 * enough)))
        .collect()
}

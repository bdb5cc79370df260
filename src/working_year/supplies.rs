//! How much of a supply to buy, and when to order it.

use super::{
    answer::{Order, SupplyPlan},
    terms::{SupplyTerms, YearTerms},
    weights::Weights,
};
use crate::case::ById;

/// An amount that misses by this fraction of the period's use is rounding in the sums.
const ROUNDING: f64 = 1e-9;

/// `pace` is each month's donors as a multiple of the plan's. It moves the stock, but not the orders.
pub fn supply_plans(
    terms: &YearTerms,
    weights: &Weights,
    donors: &[f64],
    pace: &dyn Fn(usize) -> f64,
) -> ById<SupplyPlan> {
    let plan = |supply: &SupplyTerms| {
        let mut plan = supply_plan(terms, weights, supply, supply.used_by(donors));
        let (mut stock, mut orders) = (supply.in_stock, plan.orders.iter().peekable());
        for (month, days) in weights.months.iter().enumerate() {
            for day in days.clone() {
                while let Some(order) = orders.next_if(|it| it.due == weights.first_day.after(day))
                {
                    stock += order.quantity;
                }
                stock -= plan.used * weights.donors[day] * pace(month);
                plan.stock.push(stock as f32);
            }
        }
        (supply.id.clone(), plan)
    };
    terms.supplies.iter().map(plan).collect()
}

fn supply_plan(
    terms: &YearTerms,
    weights: &Weights,
    supply: &SupplyTerms,
    used: f64,
) -> SupplyPlan {
    let (days, noise) = (weights.donors.len(), ROUNDING * used);
    let reserve = used * supply.reserve_days / days as f64;
    let used_by_evening = weights.donors.iter().scan(0.0, |sum, share| {
        *sum += used * share;
        Some(*sum)
    });
    let used_by_evening = Vec::from_iter(used_by_evening);
    // The first day whose use an amount cannot cover, which is past the period if there is none.
    let lasts_until = |amount: f64| used_by_evening.partition_point(|&it| it <= amount + noise);
    let packs = packs_to_buy(supply, used, reserve);
    let count = packs.min(supply.deliveries.into());
    let lead = supply.lead_days as usize;
    let arrival = terms.today.after(lead).days_since(weights.first_day);
    let (mut orders, mut delivered) = (Vec::new(), supply.in_stock);
    for index in 0..count as u32 {
        // The larger orders come first.
        let quantity = supply.pack * ((packs - f64::from(index)) / count).ceil();
        let due = weights
            .first_day
            .after(lasts_until(delivered - reserve).min(days - 1));
        let uncovered = lasts_until(delivered)..lasts_until(delivered + quantity).min(arrival);
        orders.push(Order {
            order_by: due.before(lead),
            due,
            quantity,
            late: due.before(lead) < terms.today,
            days_at_risk: uncovered.filter(|&day| weights.donors[day] > 0.0).count(),
        });
        delivered += quantity;
    }
    let runs_out = Some(lasts_until(supply.in_stock)).filter(|&day| day < days);
    SupplyPlan {
        used,
        reserve,
        runs_out: runs_out.map(|day| weights.first_day.after(day)),
        to_buy: packs * supply.pack,
        orders,
        stock: Vec::new(),
    }
}

/// Under a limit the reserve gives way, and a pack that would pass the limit is bought only if the
/// donations themselves need it.
fn packs_to_buy(supply: &SupplyTerms, used: f64, reserve: f64) -> f64 {
    let packs = |amount: f64| (amount - supply.in_stock).max(0.0) / supply.pack;
    let covering = |amount: f64| packs(amount * (1.0 - ROUNDING)).ceil();
    let most = (supply.limit).map_or(f64::INFINITY, |it| packs(it * (1.0 + ROUNDING)).floor());
    covering(used + reserve).min(most).max(covering(used))
}

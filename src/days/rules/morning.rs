//! Top-up in a form that staff can follow: a sheet of stock levels, and one morning's call list.

use super::{
    levels::level,
    top_up::{DonorAllowance, Morning, TopUp, TopUpPolicy},
};
use crate::{
    case::ById,
    days::{
        answer::{CallLimit, CallList, Level, Need},
        collection::Call,
        day_weights::{Date, DayWeights},
        options::StockLine,
        setup::Setup,
        shelf::Shelf,
    },
    lp::SolveError,
    model::scenarios::mean_factor,
    order::sorted,
};

pub fn level_sheet(setup: &Setup, policy: &TopUpPolicy) -> ById<Level> {
    let weights = DayWeights::period(setup, 0);
    let levels = policy.levels(setup, &weights);
    let mut sheet = ById::new();
    for (index, product) in setup.instance.products.iter().enumerate() {
        let yearly = setup.expected(index);
        let median = |is_chosen: &dyn Fn(usize) -> bool| {
            let days = (0..weights.days).filter(|&day| weights.donors[day] > 0.0 && is_chosen(day));
            let tiers =
                |day| levels.tiers(index, yearly, levels.stock_level(day, product.component));
            let units = sorted(days.map(tiers).map(level), f64::total_cmp);
            units.get(units.len() / 2).copied()
        };
        let is_tuned = yearly > 0.0 && policy.fixed[product.component].is_none();
        if let Some(units) = median(&|_| true).filter(|_| is_tuned) {
            let in_month = |month| median(&|day| weights.dates[day].0 as usize == month + 1);
            let level = Level {
                units,
                days_of_stock: units / yearly * setup.days() as f64,
                by_weekday: std::array::from_fn(|own| median(&|day| weights.weekdays[day] == own)),
                by_month: std::array::from_fn(in_month),
            };
            sheet.insert(setup.instance.label(index), level);
        }
    }
    sheet
}

/// The donors that top-up would call with this stock, if the year's donors are on pace so far.
pub fn call_list(
    setup: &Setup,
    policy: &TopUpPolicy,
    date: Date,
    stock: &[StockLine],
) -> Result<CallList, SolveError> {
    let instance = &setup.instance;
    let weights = DayWeights::dated(setup, date, 1);
    let (levels, shelves) = (policy.levels(setup, &weights), shelves(setup, stock));
    let morning = Morning {
        weights: &weights,
        levels: &levels,
        day: 0,
        today: 0,
        shelves: &shelves,
        purchases_a_day: &|it| instance.products[it].purchase_limit / setup.days() as f64,
    };
    let share_of_cap = setup.cap * mean_factor(instance.turnout) * weights.donors[0];
    let most = (setup.daily.surge * share_of_cap).round();
    let mut call = Call {
        donors: 0.0,
        mix: vec![vec![0.0; instance.methods.len()]; instance.groups.len()],
    };
    let (mut top_up, is_open) = (TopUp::new(setup, policy), weights.donors[0] > 0.0);
    // A centre that needs less than its cap has unused donors from earlier days. One that is always
    // short would borrow from later days every morning, so it keeps to the day's share.
    let has_spare = policy.dual_prices.cap_used < 0.97;
    let is_rationed = policy.dual_prices.is_rationed(setup);
    let room = if is_rationed { 1.0 } else { setup.daily.surge };
    let allowance = DonorAllowance {
        most: (room * share_of_cap).round(),
        paced: if has_spare { most } else { share_of_cap },
        early: most,
        spending: room * setup.running_budget().unwrap_or(0.0) * weights.donors[0],
    };
    if is_open {
        top_up.decide(morning, allowance, &mut call)?;
    }
    let cost = |group: &Vec<f64>| -> f64 {
        let methods = group.iter().zip(&instance.methods);
        methods.map(|(donors, method)| donors * method.cost).sum()
    };
    let spent: f64 = call.mix.iter().map(cost).sum();
    let limit = match call.donors {
        0.0 => None,
        _ if setup.budget.is_some() && spent > 0.999 * allowance.spending => {
            Some(CallLimit::Budget)
        }
        donors if is_rationed && donors >= allowance.most => Some(CallLimit::Share),
        donors if donors >= most => Some(CallLimit::Surge),
        _ => None,
    };
    let donors = whole_donors(&call, date);
    let need = |(index, product): (usize, &crate::case::Product)| {
        let (stock_level, yearly) = (
            levels.stock_level(0, product.component),
            setup.expected(index),
        );
        let mut coming = 0.0;
        for &group in &product.groups {
            for (method, donors) in donors.iter().enumerate() {
                coming += donors[group] * setup.usable_yield(method, product.component);
            }
        }
        let need = Need {
            held: shelves[index].on_hand,
            expiring: top_up.expiring(morning, index, stock_level).round(),
            level: level(levels.tiers(index, yearly, stock_level)).round(),
            coming,
        };
        (yearly + need.held + coming > 0.0).then(|| (instance.label(index), need))
    };
    let products = instance.products.iter().enumerate().filter(|_| is_open);
    let groups = || instance.groups.iter().map(|group| group.name.clone());
    Ok(CallList {
        date,
        is_open,
        donors: instance
            .by_method(|it| groups().zip(donors[it].iter().map(|&n| n as u64)).collect()),
        limit,
        beyond_share: (call.donors - share_of_cap.round()).max(0.0) * f64::from(!has_spare),
        needs: products.filter_map(need).collect(),
    })
}

fn shelves(setup: &Setup, stock: &[StockLine]) -> Vec<Shelf> {
    let products = 0..setup.instance.products.len();
    let mut shelves: Vec<_> = products.map(|it| Shelf::new(setup.terms(it))).collect();
    let collected_on = |line: &StockLine| {
        let life = setup.terms(line.product).shelf_life;
        i64::from(line.days_left.unwrap_or(life)) - i64::from(life)
    };
    for line in sorted(stock, |a, b| collected_on(a).cmp(&collected_on(b))) {
        shelves[line.product].add(collected_on(line), line.units);
    }
    shelves
}

/// The call in whole donors, by method and then group. Methods are rounded first, so that no
/// machine gets more than one donor too many.
fn whole_donors(call: &Call, date: Date) -> Vec<Vec<f64>> {
    // Steps of the golden ratio spread evenly over any run of days.
    let offset = (date.days_since(Date::UNIX_EPOCH) as f64 * 0.618_033_988_749_895).fract();
    let methods = 0..call.mix.first().map_or(0, Vec::len);
    let column = |method: usize| Vec::from_iter(call.mix.iter().map(|group| group[method]));
    let totals: Vec<f64> = methods.map(|it| column(it).iter().sum()).collect();
    let totals = apportion(call.donors, &totals, offset)
        .into_iter()
        .enumerate();
    totals
        .map(|(it, total)| apportion(total, &column(it), (7.0 * offset).fract()))
        .collect()
}

/// Splits a whole total in proportion to some weights, by systematic rounding. Each part is right on
/// average over offsets from 0 to 1, whereas rounding to the nearest would never call a rare group.
fn apportion(total: f64, weights: &[f64], offset: f64) -> Vec<f64> {
    let sum = weights.iter().sum::<f64>().max(f64::MIN_POSITIVE);
    let (mut so_far, mut given) = (0.0, 0.0);
    let part = |weight: &f64| {
        so_far += weight;
        let due = (so_far / sum * total + offset).floor().min(total);
        due - std::mem::replace(&mut given, due)
    };
    weights.iter().map(part).collect()
}

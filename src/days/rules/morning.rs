//! One morning's call list: top-up's decision in whole donors, with the state of each shelf.

use super::{
    levels::level,
    top_up::{DonorAllowance, Morning, TopUp, TopUpPolicy},
};
use crate::{
    case::{Instance, SupplyLimit},
    days::{
        answer::{CallLimit, CallList, Need},
        collection::{Call, ROUNDING},
        date::Date,
        day_weights::DayWeights,
        options::StockLine,
        setup::Setup,
        shelf::Shelf,
    },
    lp::SolveError,
    model::scenarios::mean_factor,
    order::sorted,
};

/// The donors that top-up would call with this stock, if the year's donors are on pace so far.
pub fn call_list(
    setup: &Setup,
    policy: &TopUpPolicy,
    date: Date,
    stock: &[StockLine],
) -> Result<CallList, SolveError> {
    let (instance, day) = (&setup.instance, date.days_since(date.new_year()));
    let weights = DayWeights::dated(setup, date.new_year(), day + 1);
    let (levels, shelves) = (policy.levels(setup, &weights), shelves(setup, stock));
    let morning = Morning {
        weights: &weights,
        levels: &levels,
        day,
        today: 0,
        shelves: &shelves,
        purchases_a_day: &|it| instance.products[it].purchase_limit / setup.days() as f64,
    };
    let mut call = Call {
        donors: 0.0,
        mix: vec![vec![0.0; instance.methods.len()]; instance.groups.len()],
    };
    let (mut top_up, is_open) = (TopUp::new(setup, policy), weights.donors[day] > 0.0);
    let (limit, beyond_share) = match is_open {
        true => decide(setup, &mut top_up, morning, &mut call)?,
        false => (None, 0.0),
    };
    let donors = whole_donors(&call, day);
    let need = |index: usize| {
        let (product, yearly) = (&instance.products[index], setup.expected(index));
        let stock_level = levels.stock_level(day, product.component);
        let mut coming = 0.0;
        for &group in &product.groups {
            for (method, donors) in donors.iter().enumerate() {
                coming += donors[group] * setup.usable_yield(method, product.component);
            }
        }
        Need {
            held: shelves[index].on_hand,
            expiring: top_up.expiring(morning, index, stock_level).round(),
            level: level(levels.tiers(index, yearly, stock_level)).round(),
            coming,
            daily_demand: yearly / setup.days() as f64,
            to_buy: top_up.program.bought(index),
        }
    };
    let needs = Vec::from_iter((0..instance.products.len()).filter(|_| is_open).map(need));
    let labels =
        |products: Vec<usize>| Vec::from_iter(products.into_iter().map(|it| instance.label(it)));
    let low = (0..needs.len()).filter(|&it| needs[it].is_low());
    let is_listed = |need: &Need| need.daily_demand + need.held + need.coming + need.to_buy > 0.0;
    let groups = || instance.groups.iter().map(|group| group.name.clone());
    Ok(CallList {
        date,
        is_open,
        donors: instance
            .by_method(|it| groups().zip(donors[it].iter().map(|&n| n as u64)).collect()),
        limit,
        beyond_share,
        substitutes: low
            .map(|it| {
                (
                    instance.label(it),
                    labels(substitutes(instance, &needs, it)),
                )
            })
            .collect(),
        groups_to_ask_for: groups_to_ask_for(instance, &needs, &call),
        needs: instance
            .labels()
            .zip(needs)
            .filter(|it| is_listed(&it.1))
            .collect(),
    })
}

/// Fills in the call of an open day. Returns what limits it, and the donors borrowed from later days.
fn decide(
    setup: &Setup,
    top_up: &mut TopUp,
    morning: Morning,
    call: &mut Call,
) -> Result<(Option<CallLimit>, f64), SolveError> {
    let (share, prices) = (
        morning.weights.donors[morning.day],
        &top_up.policy.dual_prices,
    );
    let share_of_cap = setup.cap * mean_factor(setup.instance.turnout) * share;
    // A centre that needs less than its cap has unused donors from earlier days. One that is always
    // short would borrow from later days every morning, so it keeps to the day's share.
    let (has_spare, is_rationed) = (prices.cap_used < 0.97, prices.is_rationed(setup));
    let room = if is_rationed { 1.0 } else { setup.daily.surge };
    let most = match is_rationed {
        true => share_of_cap,
        false => (room * share_of_cap).max(setup.cap.min(1.0)),
    };
    let allowance = DonorAllowance {
        most,
        paced: if has_spare { most } else { share_of_cap },
        early: most,
        spending: room * setup.running_budget().unwrap_or(0.0) * share,
    };
    let supplies = setup.instance.supplies.iter().zip(&prices.supplies_used);
    let supplies = Vec::from_iter(supplies.map(|(supply, &used)| {
        // A supply that the year needs all of has nothing to spare for a busy day.
        let room = if used < 0.97 { room } else { 1.0 };
        (supply, room * supply.limit * share)
    }));
    for (index, &(supply, most)) in supplies.iter().enumerate() {
        top_up.program.set_supply(index, supply, most);
    }
    let wanted = top_up.decide(morning, allowance, &mut call.mix)?;
    let is_used_up = |&(supply, most): &(&SupplyLimit, f64)| {
        let groups = call.mix.iter().map(|it| supply.used_by(it.iter().copied()));
        groups.sum::<f64>() >= 0.999 * most
    };
    let reaches = |limit: f64| (wanted - limit).abs() <= 1e-6 * limit;
    let limit = match setup.budget {
        Some(_) if top_up.program.spending() >= 0.999 * allowance.spending => {
            Some(CallLimit::Budget)
        }
        _ if supplies.iter().any(is_used_up) => Some(CallLimit::Supply),
        _ if reaches(share_of_cap) && (is_rationed || !has_spare) => Some(CallLimit::Share),
        _ if reaches(most) => Some(CallLimit::Surge),
        _ => None,
    };
    call.donors = wanted.round();
    if limit.is_some() {
        // A limit may bind every day, so the part of a donor that it leaves is carried on from
        // 1 January. Rounding each day by itself would never give a small centre any donor.
        let past: f64 = morning.weights.donors[..morning.day].iter().sum();
        let due_by = |share_past: f64| (wanted / share * share_past + ROUNDING).floor();
        call.donors = due_by(past + share) - due_by(past);
    }
    let borrowed = (call.donors - share_of_cap.ceil()).max(0.0);
    Ok((limit, if has_spare { 0.0 } else { borrowed }))
}

/// The products in stock that may be issued for one, those that suit the fewest patients first.
fn substitutes(instance: &Instance, needs: &[Need], product: usize) -> Vec<usize> {
    let sources = instance.routes_to(product).map(|route| route.from);
    let in_stock = sources.filter(|&from| from != product && needs[from].held > 0.0);
    let own_type = &instance.products[product].blood_type;
    let rank = |&from: &usize| {
        let source = &instance.products[from];
        (source.blood_type != *own_type, source.suits.len())
    };
    sorted(in_stock, |a, b| rank(a).cmp(&rank(b)))
}

/// The groups that the list recruits beyond their share, and those whose own shelf will stay low
/// although the donors of other groups would mostly be wasted.
fn groups_to_ask_for(instance: &Instance, needs: &[Need], call: &Call) -> Vec<String> {
    let total: f64 = call.mix.iter().flatten().sum();
    let groups = instance.groups.iter().zip(&call.mix);
    let mut is_wanted = Vec::from_iter(groups.map(|(group, donors)| {
        let donors: f64 = donors.iter().sum();
        donors > 1.05 * group.share * total && donors >= 0.5
    }));
    let stays_low = |index: usize| {
        let alike = instance.routes_to(index).map(|it| it.from);
        let alike = alike
            .filter(|&it| instance.products[it].blood_type == instance.products[index].blood_type);
        let spare: f64 = alike
            .map(|it| needs[it].usable() + needs[it].coming - needs[it].level)
            .sum();
        needs[index].is_low() && spare <= -(needs[index].level / 2.0).max(0.5)
    };
    for (index, product) in instance.products.iter().enumerate().take(needs.len()) {
        let others = instance
            .products_of(product.component)
            .filter(|&it| it != index);
        let has_stock = |it: usize| needs[it].level > 0.0 && !needs[it].is_low();
        let is_by_abo = product.blood_type.starts_with(['O', 'A', 'B']);
        if is_by_abo && stays_low(index) && { others }.any(has_stock) {
            product
                .groups
                .iter()
                .for_each(|&group| is_wanted[group] = true);
        }
    }
    let wanted = instance.groups.iter().zip(is_wanted).filter(|it| it.1);
    wanted.map(|(group, _)| group.name.clone()).collect()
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
fn whole_donors(call: &Call, day: usize) -> Vec<Vec<f64>> {
    // Steps of the golden ratio spread evenly over any run of days.
    let offset = (day as f64 * 0.618_033_988_749_895).fract();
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

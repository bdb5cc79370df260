//! Meets a day's demand from each product's own stock, then from substitutes, and then by buying.

use super::{
    budget::Funds,
    collection::ROUNDING,
    draws::whole,
    setup::Setup,
    shelf::{Batch, Shelf},
    tally::Tally,
};
use crate::order::sorted;

/// A callback for each issue. It takes the product issued, the product requested and the batch.
pub trait IssueObserver: FnMut(usize, usize, Batch) {}

impl<T: FnMut(usize, usize, Batch)> IssueObserver for T {}

/// Another product that may be given, and what giving one unit of it costs.
type Substitute = (usize, f64);

pub struct Issuing<'a> {
    setup: &'a Setup,
    /// Products are served in this order: highest penalty first, and then fewest substitutes.
    order: Vec<usize>,
    /// Each product's substitutes, cheapest first.
    substitutes: Vec<Vec<Substitute>>,
    /// For each product, the products that can be bought to meet its demand, cheapest first.
    purchase_options: Vec<Vec<Substitute>>,
    /// Each product's expected demand, used to estimate how long its stock will last.
    expected: Vec<f64>,
    /// What may still be bought in this period, by product.
    pub may_buy: Vec<f64>,
    /// What may still be bought, by component. It caps the limits by product, which are rounded up.
    may_buy_in_all: Vec<f64>,
    pub funds: Funds,
}

impl<'a> Issuing<'a> {
    pub fn new(setup: &'a Setup) -> Self {
        let (instance, products) = (&setup.instance, &setup.instance.products);
        let sources = |to: usize, price: &dyn Fn(usize) -> Option<f64>| {
            let routes = instance.routes_to(to);
            let priced =
                routes.filter_map(|it| Some((it.from, it.cost, price(it.from)? + it.cost)));
            let worthwhile = priced.filter(|it| it.2 < products[to].shortage_penalty);
            let key = |it: &(usize, f64, f64)| (it.2, it.0 != to);
            let by_cost = sorted(worthwhile, |a, b| {
                key(a)
                    .partial_cmp(&key(b))
                    .unwrap_or(std::cmp::Ordering::Equal)
            });
            Vec::from_iter(by_cost.into_iter().map(|(from, cost, _)| (from, cost)))
        };
        let all = 0..products.len();
        let substitutes = |to| sources(to, &|from| (from != to).then_some(0.0));
        let substitutes: Vec<_> = all.clone().map(substitutes).collect();
        let price = |from: usize| {
            (products[from].purchase_limit > 0.0).then_some(products[from].purchase_price)
        };
        let order = sorted(all.clone(), |&a, &b| {
            let by_penalty =
                (products[b].shortage_penalty).total_cmp(&products[a].shortage_penalty);
            by_penalty.then(substitutes[a].len().cmp(&substitutes[b].len()))
        });
        Self {
            purchase_options: all.clone().map(|to| sources(to, &price)).collect(),
            expected: all.map(|product| setup.expected(product) + 1e-9).collect(),
            may_buy: vec![0.0; products.len()],
            may_buy_in_all: vec![0.0; instance.components.len()],
            funds: Funds::UNLIMITED,
            setup,
            order,
            substitutes,
        }
    }

    /// Renews the limits on purchases, for this share of a period.
    pub fn open_period(&mut self, share: f64) {
        self.may_buy_in_all.fill(ROUNDING);
        for (limit, product) in self.may_buy.iter_mut().zip(&self.setup.instance.products) {
            *limit = (product.purchase_limit * share - ROUNDING).ceil().max(0.0);
            self.may_buy_in_all[product.component] += product.purchase_limit * share;
        }
    }

    /// Meets as much of `wanted` as it can, and leaves the shortage in `wanted`.
    pub fn serve(
        &mut self,
        wanted: &mut [f64],
        shelves: &mut [Shelf],
        tally: &mut Tally,
        on_issue: &mut impl IssueObserver,
    ) {
        let products = &self.setup.instance.products;
        let mut is_all_met = true;
        for (index, (wanted, shelf)) in wanted.iter_mut().zip(&mut *shelves).enumerate() {
            let taken = shelf.take(*wanted, |batch| on_issue(index, index, batch));
            let flows = &mut tally.components[products[index].component];
            flows.demand += *wanted;
            flows.issued += taken;
            *wanted -= taken;
            is_all_met &= *wanted == 0.0;
        }
        if is_all_met {
            return;
        }
        for &to in &self.order {
            while wanted[to] > 0.0
                && let Some((from, cost)) = self.best_substitute(to, shelves)
            {
                let units = affordable(wanted[to], cost, self.funds.for_substitutes);
                if units == 0.0 {
                    break;
                }
                let taken = shelves[from].take(units, |batch| on_issue(from, to, batch));
                self.funds.spend(taken * cost);
                tally.components[products[from].component].issued += taken;
                tally.issues += taken * cost;
                wanted[to] -= taken;
            }
        }
        for &to in &self.order {
            for &(from, cost) in &self.purchase_options[to] {
                let component = products[from].component;
                let limit = self.may_buy[from].min(whole(self.may_buy_in_all[component]));
                let price = products[from].purchase_price + cost;
                let money = self
                    .funds
                    .for_purchase(price, products[to].shortage_penalty);
                let bought = affordable(wanted[to].min(limit), price, money);
                self.funds.spend(bought * price);
                self.may_buy[from] -= bought;
                self.may_buy_in_all[component] -= bought;
                tally.components[component].bought += bought;
                tally.purchases += bought * products[from].purchase_price;
                tally.issues += bought * cost;
                wanted[to] -= bought;
            }
        }
    }

    /// Among the cheapest substitutes in stock, the one that would last longest.
    fn best_substitute(&self, to: usize, shelves: &[Shelf]) -> Option<Substitute> {
        let lasts = |from: usize| shelves[from].ready / self.expected[from];
        let in_stock = self.substitutes[to].iter().copied();
        in_stock
            .filter(|&(from, _)| shelves[from].ready > 0.0)
            .reduce(
                |best, other| match other.1 == best.1 && lasts(other.0) > lasts(best.0) {
                    true => other,
                    false => best,
                },
            )
    }
}

/// As many of the wanted units as the money pays for.
fn affordable(wanted: f64, price: f64, money: f64) -> f64 {
    match wanted * price > money.max(0.0) {
        true => whole(money.max(0.0) / price + ROUNDING),
        false => wanted,
    }
}

//! The linear program for one day, with the stock as supply and the stock level as demand.
//!
//! The first units of a product matter more than the last, so its level is divided into [`TIERS`],
//! each with its own shortfall cost. Only bounds change from day to day.

use crate::{
    case::SupplyLimit,
    days::setup::Setup,
    lp::{Program, Range, Scale, Simplex, SolveError, Variable},
    model::{Form, Network, Shape, Variables, highest_price},
};
use std::rc::Rc;

pub const TIERS: usize = 4;

/// This share of a typical cost breaks ties in favour of fewer donors and a product's own units.
const TIE_BREAK: f64 = 1e-5;

/// The cost of each unit by which stock falls short of its level.
pub struct ShortfallCosts {
    /// The costs by component and then tier, from the highest to the lowest.
    pub tiers: Vec<[f64; TIERS]>,
    /// The charge for a donor who is borrowed from a later day's share of the cap.
    pub early_donor: f64,
}

struct StockRows {
    /// The row that meets the stock level, and each tier's shortfall column. The row includes the
    /// product's own supply, unless `supply` has a row for that.
    need: Option<(Variable, [Variable; TIERS])>,
    supply: Option<Variable>,
    purchase: Option<Variable>,
}

pub struct DayProgram {
    /// The machines of each kind that work today.
    pub machines: Vec<u32>,
    program: Rc<Program>,
    simplex: Simplex,
    variables: Variables,
    /// The row that limits the day's donors, not counting those who are borrowed `early`.
    paced: Variable,
    early: Variable,
    /// Under a budget, the row for the cost of the day's donations and purchases, and the money that it counts as 1.
    spending: Option<(Variable, f64)>,
    products: Vec<StockRows>,
    /// For each component with a fixed level, the row that sums its units collected and its shortfall.
    totals: Vec<Option<Variable>>,
}

impl DayProgram {
    /// A component that `is_fixed` has one level for all its types, which is met at any cost.
    pub fn new(setup: &Setup, shortfall_costs: &ShortfallCosts, is_fixed: &[bool]) -> Self {
        let mut instance = setup.instance.clone();
        instance.flexibility = None;
        let (products, count) = (&instance.products, instance.products.len());
        // With no demand, the yearly model has only its rows for donors, machines and supplies.
        let shape = Shape::new(&instance, &[]);
        let yearly: f64 = (0..count).map(|product| setup.expected(product)).sum();
        let quantity = (10.0 * yearly / setup.days() as f64).max(10.0);
        let mut program = Program::new(Scale {
            quantity,
            ..shape.scale
        });
        let variables = Variables::new(&mut program, &instance, &shape, Form::Compact);
        let tie_break = TIE_BREAK * shape.scale.money;
        program.costs[variables.total] += tie_break;
        let early = program.column(shortfall_costs.early_donor, Range::exactly(0.0));
        let paced = program.row([(variables.total, 1.0), (early, -1.0)], Range::at_most(0.0));

        let supply = |index: usize| {
            let mut terms = Vec::new();
            for &group in &products[index].groups {
                let methods = variables.donors[group].iter().enumerate();
                let usable = |method| setup.usable_yield(method, products[index].component);
                terms.extend(methods.map(|(method, &donors)| (donors, usable(method))));
            }
            terms
        };
        let is_free = |product: usize| !is_fixed[products[product].component];
        let needed = Vec::from_iter((0..count).map(|it| is_free(it) && setup.expected(it) > 0.0));
        let network = Network::compact(&instance, &needed);
        let (mut received, mut issued) = (vec![Vec::new(); count], vec![Vec::new(); count]);
        for route in network.routes.iter().map(|&index| instance.routes[index]) {
            if is_free(route.from) {
                let cost = route.cost
                    + if route.from == route.to {
                        0.0
                    } else {
                        tie_break
                    };
                let issue = program.column(cost, Range::POSITIVE);
                received[route.to].push((issue, 1.0));
                issued[route.from].push((issue, -1.0));
            }
        }
        let at_least_none = Range::POSITIVE;
        let mut stock_rows = Vec::new();
        for (index, (mut received, issued)) in received.into_iter().zip(issued).enumerate() {
            let (product, is_issued) = (&products[index], !issued.is_empty());
            let purchase = (product.purchase_limit > 0.0)
                .then(|| program.column(product.purchase_price, Range::exactly(0.0)));
            let own = [
                supply(index),
                issued,
                purchase.map(|it| (it, 1.0)).into_iter().collect(),
            ];
            let mut supply = None;
            if network.is_merged[index] {
                received.extend(own.concat());
            } else if is_issued {
                supply = Some(program.row(own.concat(), at_least_none));
            }
            let need = needed[index].then(|| {
                let shortfall_costs = shortfall_costs.tiers[product.component];
                let tiers = shortfall_costs
                    .map(|shortfall_cost| program.column(shortfall_cost, Range::exactly(0.0)));
                received.extend(tiers.map(|tier| (tier, 1.0)));
                (program.row(received, at_least_none), tiers)
            });
            stock_rows.push(StockRows {
                need,
                supply,
                purchase,
            });
        }
        let spending = setup.budget.map(|_| {
            let (costs, unit) = (
                instance.methods.iter().map(|it| it.cost),
                highest_price(&instance),
            );
            let donations = variables
                .donors
                .iter()
                .flatten()
                .copied()
                .zip(costs.cycle());
            let purchases = stock_rows.iter().zip(products);
            let purchases =
                purchases.filter_map(|(rows, it)| Some((rows.purchase?, it.purchase_price)));
            let terms = donations
                .chain(purchases)
                .map(|(column, price)| (column, price / unit));
            (program.row(terms, Range::at_most(0.0)), unit)
        });
        let mut total = |component: usize| {
            let yields = (0..instance.methods.len()).map(|it| setup.usable_yield(it, component));
            let least_yield = yields.filter(|&units| units > 0.0).fold(1.0, f64::min);
            let shortfall_cost =
                10.0 * (highest_price(&instance) + shortfall_costs.early_donor) / least_yield;
            let mut terms: Vec<_> = instance.products_of(component).flat_map(supply).collect();
            terms.push((program.column(shortfall_cost, Range::POSITIVE), 1.0));
            program.row(terms, at_least_none)
        };
        let totals = is_fixed.iter().enumerate();
        let totals = Vec::from_iter(totals.map(|(index, fixed)| fixed.then(|| total(index))));
        let program = Rc::new(program);
        Self {
            machines: setup.machines.clone(),
            simplex: Simplex::new(program.clone()),
            products: stock_rows,
            program,
            variables,
            paced,
            early,
            spending,
            totals,
        }
    }

    /// Sets the most donors, how many are on pace, how many more may come early, and the day's
    /// share of the machines' minutes.
    pub fn set_limits(&mut self, most: f64, paced: f64, early: f64, share: f64) {
        let simplex = &mut self.simplex;
        simplex.set_range(self.variables.total, Range::new(0.0, most));
        simplex.set_range(self.paced, Range::at_most(paced));
        simplex.set_range(self.early, Range::new(0.0, early));
        for (workload, &count) in self.variables.workloads.iter().zip(&self.machines) {
            let donations = workload.capacity * f64::from(count) * share;
            simplex.set_range(workload.row, Range::at_most(donations));
        }
    }

    /// Sets the most of a supply that the day may use.
    pub fn set_supply(&mut self, index: usize, supply: &SupplyLimit, most: f64) {
        let donations = Range::at_most(most / supply.heaviest());
        self.simplex
            .set_range(self.variables.supplies[index], donations);
    }

    /// Sets the most that the day's donations and purchases may cost. Without a budget it has no effect.
    pub fn set_spending(&mut self, most: f64) {
        if let Some((row, unit)) = self.spending {
            self.simplex.set_range(row, Range::at_most(most / unit));
        }
    }

    /// Sets the width of each of a product's tiers, the stock that counts, and the units that can be bought.
    #[inline]
    pub fn set_product(&mut self, product: usize, widths: [f64; TIERS], stock: f64, buy: f64) {
        let (own, simplex) = (&self.products[product], &mut self.simplex);
        if let Some((row, tiers)) = own.need {
            let merged = if own.supply.is_some() { 0.0 } else { stock };
            let lacking = widths.iter().sum::<f64>() - merged;
            simplex.set_range(row, Range::new(lacking, f64::INFINITY));
            for (tier, width) in tiers.into_iter().zip(widths) {
                simplex.set_range(tier, Range::new(0.0, width));
            }
        }
        if let Some(row) = own.supply {
            simplex.set_range(row, Range::new(-stock, f64::INFINITY));
        }
        if let Some(purchase) = own.purchase {
            simplex.set_range(purchase, Range::new(0.0, buy));
        }
    }

    /// Sets the units by which a component is under its fixed level.
    pub fn set_total(&mut self, component: usize, lacking: f64) {
        if let Some(row) = self.totals[component] {
            (self.simplex).set_range(row, Range::new(lacking, f64::INFINITY));
        }
    }

    /// Writes the optimal donors into `mix`, by group and then method, and returns their total.
    pub fn solve(&mut self, mix: &mut [Vec<f64>]) -> Result<f64, SolveError> {
        self.simplex.solve_feasible()?;
        let values = self.simplex.read();
        for (mix, donors) in mix.iter_mut().zip(&self.variables.donors) {
            for (mix, &donors) in mix.iter_mut().zip(donors) {
                *mix = values[donors].max(0.0);
            }
        }
        Ok(values[self.variables.total])
    }

    /// The cost of the last solution, with its shortfalls.
    pub fn cost(&self) -> f64 {
        crate::lp::dot(&self.program.costs, self.simplex.values())
    }

    /// Under a budget, what the last solution's donations and purchases cost.
    pub fn spending(&self) -> f64 {
        self.spending
            .map_or(0.0, |(row, unit)| self.simplex.values()[row.0] * unit)
    }

    /// The units of a product that the last solution counts on buying.
    pub fn bought(&self, product: usize) -> f64 {
        self.products[product]
            .purchase
            .map_or(0.0, |it| self.simplex.values()[it.0])
    }

    pub fn pivots(&self) -> u64 {
        self.simplex.pivots
    }
}

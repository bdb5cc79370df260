//! Among solutions of equal cost, the one that spreads a shortage most evenly as a share of need.
//!
//! The highest share short is made as low as it can be. The components that cannot then do better
//! keep their shortage, and the rest are evened out again. Blood types follow in the same way.

use super::recourse::Work;
use crate::{
    case::Instance,
    lp::{Program, Range, Simplex, SolveError, Variable},
    model::{Decision, Form, Requirement, Shape, Variables, equations, identical_first},
};
use std::rc::Rc;

/// A shortage may pass the figure that it is held to by this fraction of all demand.
const SLACK: f64 = 1e-10;

/// A component, or one product.
#[derive(Clone, Copy)]
struct Part {
    short: Variable,
    /// The units short, less this part's need at the highest share short.
    excess: Variable,
}

pub struct EvenShortage {
    simplex: Simplex,
    variables: Variables,
    components: Vec<Part>,
    /// The products are evened out only in the plain form, which knows who gives to whom.
    products: Vec<Part>,
    /// The highest share short, times the usual quantity.
    share: Variable,
    /// The donors, weighted by the place of their method in the case.
    method_order: Variable,
    identical_first: Vec<f64>,
    quantity: f64,
}

impl EvenShortage {
    /// Gives `None` where there are no two products to spread a shortage between.
    pub fn new(
        instance: &Instance,
        sample: &[Requirement],
        shape: &Shape,
        form: Form,
    ) -> Option<Self> {
        let mut program = Program::new(shape.scale);
        let variables = Variables::new(&mut program, instance, shape, form);
        variables.augment(&mut program, shape);
        let (quantity, share) = (shape.scale.quantity, program.column(0.0, Range::POSITIVE));
        let mut part = |is_within: &dyn Fn(usize) -> bool| {
            let demands = variables.demands.iter().filter(|it| is_within(it.product));
            let units = |product: usize| sample.iter().map(move |it| it.required[product]);
            let need: f64 = demands.clone().flat_map(|it| units(it.product)).sum();
            let need = (need > 0.0).then_some(need / sample.len() as f64 / quantity)?;
            let short = program.row(demands.map(|it| (it.short, 1.0)), open(quantity));
            let excess = program.row([(short, 1.0), (share, -need)], open(quantity));
            Some(Part { short, excess })
        };
        let components: Vec<_> = (0..instance.components.len())
            .filter_map(|component| part(&|it| instance.products[it].component == component))
            .collect();
        let products = (0..instance.products.len()).filter(|_| form == Form::Plain);
        let products: Vec<_> = products.filter_map(|own| part(&|it| it == own)).collect();
        // The order of the methods must not decide which component goes without, so it is taken out of
        // the cost and applied afterwards.
        let mut places = Vec::new();
        for (method, &donors) in variables.donors.iter().flat_map(|it| it.iter().enumerate()) {
            program.costs[donors] =
                instance.methods[method].cost + equations::eq16_donor_surcharge(shape, 0);
            places.push((donors, method as f64 / instance.methods.len() as f64));
        }
        let method_order = program.row(places, open(quantity));
        // Both forms must break a tie between spending and a penalty alike, so the form plays no part here.
        (variables.demands.len() > 1).then(|| Self {
            identical_first: identical_first(instance, &variables, program.costs.len()),
            simplex: Simplex::new(Rc::new(program)),
            variables,
            components,
            products,
            share,
            method_order,
            quantity,
        })
    }

    /// The values of the scenario's own variables come first, as in any program of its form.
    pub fn solve(
        &mut self,
        requirement: &Requirement,
        decision: &Decision,
        work: &mut Work,
    ) -> Result<&Vec<f64>, SolveError> {
        let mut set = |variable, range| self.simplex.set_range(variable, range);
        self.variables.set_demand(requirement, &mut set);
        self.variables.set_decision(requirement, decision, &mut set);
        for part in self.components.iter().chain(&self.products) {
            set(part.short, open(self.quantity));
            set(part.excess, open(self.quantity));
        }
        set(self.method_order, open(decision.cap * requirement.turnout));
        self.even_out(self.components.clone())?;
        // The methods are settled before the blood types, so that both forms give the same donors.
        self.minimise(self.method_order)?;
        if !self.products.is_empty() {
            let order = self.simplex.read()[self.method_order];
            self.hold(self.method_order, order);
            self.even_out(self.products.clone())?;
            self.simplex.solve_feasible()?;
            self.simplex.break_ties(&self.identical_first)?;
        }
        work.pivots += std::mem::take(&mut self.simplex.pivots);
        Ok(self.simplex.read())
    }

    fn even_out(&mut self, mut parts: Vec<Part>) -> Result<(), SolveError> {
        for part in &parts {
            self.simplex.set_range(part.excess, Range::at_most(0.0));
        }
        while !parts.is_empty() {
            let duals = self.minimise(self.share)?;
            let values = self.simplex.read().clone();
            let is_blocking = |part: &Part| duals[part.excess].abs() > 1e-9;
            let is_last =
                values[self.share] <= SLACK * self.quantity || !parts.iter().any(is_blocking);
            for part in parts.extract_if(.., |part| is_last || is_blocking(part)) {
                self.simplex.set_range(part.excess, open(self.quantity));
                self.hold(part.short, values[part.short]);
            }
        }
        Ok(())
    }

    /// Makes a variable as low as it can be at no cost, and gives the dual values of that.
    fn minimise(&mut self, variable: Variable) -> Result<Vec<f64>, SolveError> {
        let mut costs = vec![0.0; self.identical_first.len()];
        costs[variable] = 1.0;
        self.simplex.solve_feasible()?;
        self.simplex.break_ties(&costs)
    }

    fn hold(&mut self, variable: Variable, most: f64) {
        let slack = if most > 0.0 {
            SLACK * self.quantity.max(most)
        } else {
            0.0
        };
        self.simplex
            .set_range(variable, Range::at_most(most + slack));
    }
}

/// A range that cannot bind on something of at most this size. A finite one keeps the simplex warm.
fn open(size: f64) -> Range {
    Range::at_most(2.0 * size)
}

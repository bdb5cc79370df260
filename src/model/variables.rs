//! One scenario's program, put together from the paper's equations.

use super::{
    decision::Decision,
    equations::{self, Terms, Workload},
    network::Network,
    requirement::{Requirement, last_part, round_down, round_up},
    shape::{Form, Shape},
    targets::band,
};
use crate::{
    case::Instance,
    lp::{Program, Range, Variable},
};

/// The row of equation 3 for one product.
#[derive(Clone, Copy, Debug)]
pub struct Demand {
    pub product: usize,
    pub row: Variable,
    /// The paper's s.
    pub short: Variable,
    /// In the whole form, the first unit short, of which only a part is really needed.
    pub part_short: Option<Variable>,
    /// The row also holds the product's supply.
    is_merged: bool,
}

impl Demand {
    pub fn shortages(&self) -> impl Iterator<Item = Variable> {
        [self.short].into_iter().chain(self.part_short)
    }
}

/// Where one scenario's variables are in a program.
#[derive(Clone, Debug)]
pub struct Variables {
    /// The paper's x, by group and then method.
    pub donors: Vec<Vec<Variable>>,
    pub total: Variable,
    /// The paper's z, each with the index of its route.
    pub issues: Vec<(usize, Variable)>,
    /// The units bought, each with the index of its product.
    pub purchases: Vec<(usize, Variable)>,
    pub demands: Vec<Demand>,
    /// One for each kind of machine.
    pub workloads: Vec<Workload>,
    /// One row for each supply that has a limit.
    pub supplies: Vec<Variable>,
    /// With firm targets, the row that sums each method's donors.
    pub methods: Vec<Variable>,
    flexibility: f64,
    is_whole: bool,
}

impl Variables {
    /// Adds one scenario's columns and rows. [`Variables::fill`] then gives them their ranges.
    pub fn new(program: &mut Program, instance: &Instance, shape: &Shape, form: Form) -> Self {
        let mut variables = Self {
            donors: Vec::new(),
            total: program.column(0.0, Range::POSITIVE),
            issues: Vec::new(),
            purchases: Vec::new(),
            demands: Vec::new(),
            workloads: Vec::new(),
            supplies: Vec::new(),
            methods: Vec::new(),
            flexibility: instance.flexibility.unwrap_or(0.0),
            is_whole: form == Form::Whole,
        };
        variables.add_donors(program, instance, shape, form);
        let network = match form {
            Form::Plain | Form::Whole => Network::plain(instance, &shape.needed),
            Form::Compact | Form::Lenient => Network::compact(instance, &shape.needed),
        };
        variables.add_products(program, instance, shape, &network);
        variables.workloads = (0..instance.machines.len())
            .map(|kind| equations::eq6_minutes(program, instance, kind, &variables.donors))
            .collect();
        variables.supplies = (instance.supplies.iter())
            .map(|supply| equations::supply_limit(program, supply, &variables.donors))
            .collect();
        for method in (0..instance.methods.len()).filter(|_| instance.flexibility.is_some()) {
            let donors = variables.by_method(method).map(|donors| (donors, 1.0));
            let row = program.row(donors, Range::POSITIVE);
            variables.methods.push(row);
        }
        variables
    }

    /// The donors of every group who give by one method.
    pub fn by_method(&self, method: usize) -> impl Iterator<Item = Variable> {
        self.donors.iter().map(move |group| group[method])
    }

    fn add_donors(
        &mut self,
        program: &mut Program,
        instance: &Instance,
        shape: &Shape,
        form: Form,
    ) {
        let is_lenient = matches!(form, Form::Lenient | Form::Whole);
        // Without targeted recruitment the shares can only hold as equalities. Saying so spares the
        // solver a set of dependent rows.
        let is_rigid = !is_lenient && instance.groups.iter().all(|it| it.recruitment == 1.0);
        // The cheapest method can then take the rest of each group, which spares it a column too.
        let price = |&method: &usize| {
            instance.methods[method].cost + equations::eq16_donor_surcharge(shape, method)
        };
        let cheapest = (0..instance.methods.len()).min_by(|a, b| price(a).total_cmp(&price(b)));
        let takes_rest = cheapest.filter(|_| is_rigid && form != Form::Plain);
        let exact = Range::exactly(0.0);
        for (index, group) in instance.groups.iter().enumerate() {
            let mut own = equations::eq12_donors(program, instance, takes_rest);
            let share = group.share * group.recruitment;
            if let Some(method) = takes_rest {
                let others = own.iter().map(|&other| (other, -1.0));
                let rest = program.row(others.chain([(self.total, share)]), Range::POSITIVE);
                program.costs[rest] = instance.methods[method].cost;
                own.insert(method, rest);
            } else if is_rigid {
                equations::eq5_share(program, &own, (share, self.total), exact);
            } else if share < 1.0 {
                let excess = Range::at_most(f64::from(u8::from(is_lenient)));
                equations::eq5_share(program, &own, (share, self.total), excess);
            }
            equations::eq7_eligibility(program, instance, index, &own);
            self.donors.push(own);
        }
        if !is_rigid {
            equations::eq5_share(program, &self.donors.concat(), (1.0, self.total), exact);
        }
    }

    fn add_products(
        &mut self,
        program: &mut Program,
        instance: &Instance,
        shape: &Shape,
        network: &Network,
    ) {
        let mut received = vec![Vec::new(); instance.products.len()];
        let mut issued = received.clone();
        for &index in &network.routes {
            let route = instance.routes[index];
            let issue = program.column(route.cost, Range::POSITIVE);
            self.issues.push((index, issue));
            received[route.to].push((issue, 1.0));
            issued[route.from].push((issue, 1.0));
        }
        for (product, (mut received, issued)) in received.into_iter().zip(issued).enumerate() {
            let is_merged = network.is_merged[product];
            if is_merged {
                received.extend(issued.into_iter().map(|(issue, _)| (issue, -1.0)));
                received.extend(self.supply(program, instance, product));
            } else if !issued.is_empty() {
                let supplied = self.supply(program, instance, product);
                equations::eq4_supply(program, issued, supplied);
            }
            if shape.needed[product] {
                let penalty = instance.products[product].shortage_penalty;
                let mut short = vec![program.column(penalty, Range::POSITIVE)];
                if self.is_whole {
                    short.push(program.column(penalty, Range::new(0.0, 1.0)));
                }
                self.demands.push(Demand {
                    product,
                    row: equations::eq3_demand(program, received, &short),
                    short: short[0],
                    part_short: short.get(1).copied(),
                    is_merged,
                });
            }
        }
    }

    /// The units of a product that are collected or bought.
    fn supply(&mut self, program: &mut Program, instance: &Instance, index: usize) -> Terms {
        let product = &instance.products[index];
        let groups = product.groups.iter().map(|&group| &self.donors[group]);
        let mut terms: Terms = groups
            .flat_map(|group| group.iter().zip(&instance.methods))
            .map(|(&donors, method)| (donors, method.yields[product.component]))
            .collect();
        if product.purchase_limit > 0.0 {
            let limit = self.whole_within(product.purchase_limit);
            let bought = program.column(product.purchase_price, Range::new(0.0, limit));
            self.purchases.push((index, bought));
            terms.push((bought, 1.0));
        }
        terms
    }

    #[inline]
    fn whole_within(&self, limit: f64) -> f64 {
        if self.is_whole {
            round_down(limit)
        } else {
            limit
        }
    }

    /// The issues of each product that has any.
    pub fn issues_by_source(&self, instance: &Instance) -> Vec<(usize, Terms)> {
        let mut issued = vec![Vec::new(); instance.products.len()];
        for &(route, issue) in &self.issues {
            issued[instance.routes[route].from].push((issue, 1.0));
        }
        let sources = issued.into_iter().enumerate();
        sources.filter(|(_, terms)| !terms.is_empty()).collect()
    }

    /// Gives the range of each variable that depends on demand.
    #[inline]
    pub fn set_demand(&self, requirement: &Requirement, mut set: impl FnMut(Variable, Range)) {
        for demand in &self.demands {
            let units = requirement.required[demand.product];
            if demand.is_merged {
                set(demand.row, Range::new(units, f64::INFINITY));
                // A shortage beyond the demand would be a supply for other products.
                set(demand.short, Range::new(0.0, units));
            } else {
                // An equality costs nothing, and keeps surplus from passing as issues.
                let units = if self.is_whole {
                    round_up(units)
                } else {
                    units
                };
                set(demand.row, Range::exactly(units));
            }
        }
    }

    /// Gives the range of each variable that depends on the first stage.
    #[inline]
    pub fn set_decision(
        &self,
        requirement: &Requirement,
        decision: &Decision,
        mut set: impl FnMut(Variable, Range),
    ) {
        let mut donors = equations::eq13_cap(decision, requirement);
        donors.upper = self.whole_within(donors.upper);
        set(self.total, donors);
        for (workload, &count) in self.workloads.iter().zip(&decision.machines) {
            set(workload.row, workload.range(count));
        }
        for (method, &row) in self.methods.iter().enumerate() {
            let targets = decision.targets.as_ref();
            let band = targets.map(|it| band(it[method], self.flexibility, requirement.turnout));
            let mut band = band.unwrap_or(Range::POSITIVE);
            if self.is_whole {
                band.upper = round_down(band.upper);
                band.lower = round_up(band.lower).min(band.upper);
            }
            set(row, band);
        }
    }

    /// Writes a scenario and a decision into the program itself.
    pub fn fill(&self, program: &mut Program, requirement: &Requirement, decision: &Decision) {
        let mut set = |variable, range| program.ranges[variable] = range;
        self.set_demand(requirement, &mut set);
        self.set_decision(requirement, decision, set);
        for demand in &self.demands {
            if let Some(part_short) = demand.part_short {
                let part = last_part(requirement.required[demand.product]);
                program.costs[part_short] = program.costs[demand.short] * part;
            }
        }
    }

    /// Turns the cost into the augmented objective, with the penalties that the solver works with.
    /// Reported costs are computed without these changes.
    pub fn augment(&self, program: &mut Program, shape: &Shape) {
        for (method, &donors) in self.donors.iter().flat_map(|it| it.iter().enumerate()) {
            program.costs[donors] += equations::eq16_donor_surcharge(shape, method);
        }
        for demand in &self.demands {
            program.costs[demand.short] = shape.penalties[demand.product];
            for short in demand.shortages() {
                program.costs[short] += equations::shortage_surcharge(shape);
            }
        }
    }
}

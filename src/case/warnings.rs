//! What is allowed in a case but is probably not what the user meant.

use super::{
    definition::{Amount, Case},
    instance::Instance,
    problem::{Place, Problem},
    validate,
};

impl Case {
    /// Every error and warning in the case's values, errors first.
    pub fn check(&self) -> Vec<Problem> {
        let errors = validate::errors(self);
        let warnings = warnings(self, errors.is_empty());
        [errors, self.serious_warnings(), warnings].concat()
    }

    /// The same, and then the clinical notes.
    pub(crate) fn check_with_notes(&self) -> Vec<Problem> {
        [self.check(), self.clinical_notes()].concat()
    }
}

/// The warnings about how the parts fit together need a case without errors.
fn warnings(case: &Case, is_valid: bool) -> Vec<Problem> {
    let mut warnings = Vec::from_iter(shares(case));
    for (index, machine) in case.machines.iter().enumerate() {
        if machine.minutes > case.period_days * 24.0 * 60.0 {
            let place = Place::item("machines", index, &machine.id).then("minutes");
            let message = message!("case.minutes_beyond_period");
            warnings.push(Problem::warning(place, message));
        }
    }
    for (index, component) in case.components.iter().enumerate() {
        if matches!(component.demand, Amount::ByType(_)) && !component.emergency_demand.is_empty() {
            let place = Place::item("components", index, &component.id).then("emergency_demand");
            let message = message!("case.emergencies_ignored", name = component.label());
            warnings.push(Problem::warning(place, message));
        }
    }
    for (index, supply) in case.supplies.iter().enumerate() {
        if case.methods.iter().all(|it| it.use_of(supply) == 0.0) {
            let message = message!("case.supply_unused", name = &supply.name);
            warnings.push(Problem::warning(
                Place::item("supplies", index, &supply.id),
                message,
            ));
        }
    }
    warnings.extend(case.unknown_shelf_lives());
    if is_valid {
        let instance = Instance::from_valid(case);
        for index in 0..case.components.len() {
            warnings.extend(supply(case, &instance, index));
        }
        warnings.extend(eligibility(&instance));
        if instance
            .products
            .iter()
            .all(|product| product.demand == 0.0)
        {
            let message = message!("case.no_demand");
            warnings.push(Problem::warning(Place::field("components"), message));
        }
    }
    warnings
}

/// Every donor who comes must give by some method, so a group that cannot stops the whole plan.
fn eligibility(instance: &Instance) -> Option<Problem> {
    let is_left_out = |&group: &usize| {
        let shares = instance.methods.iter().map(|it| it.eligible[group]);
        shares.sum::<f64>() < 1.0 - 1e-9
    };
    let groups = (0..instance.groups.len()).filter(is_left_out);
    let names = Vec::from_iter(groups.map(|it| instance.groups[it].name.replace('-', "−")));
    let message = match names.len() {
        0 => return None,
        count if count == instance.groups.len() => message!("case.nobody_eligible"),
        _ => message!("case.group_not_eligible", groups = names),
    };
    Some(Problem::warning(Place::field("methods"), message))
}

/// Shares that add up to nearly 1 or 100 were meant to add up to it. Any others are counts.
fn shares(case: &Case) -> Option<Problem> {
    let sum: f64 = case.donor_groups.values().sum();
    let percent = if sum < 2.0 { sum * 100.0 } else { sum };
    let misses = (50.0..150.0).contains(&percent) && (percent - 100.0).abs() > 0.5 + 1e-9;
    misses.then(|| {
        let message = message!(
            "case.shares_sum",
            sum = crate::text::Argument::Percent(percent / 100.0)
        );
        Problem::warning(Place::field("donor_groups"), message)
    })
}

/// Warns of demand that nothing can meet, or that is cheaper to leave unmet.
fn supply(case: &Case, instance: &Instance, index: usize) -> Vec<Problem> {
    let component = &case.components[index];
    let place = Place::item("components", index, &component.id);
    let mut warnings = Vec::new();
    let demanded = (0..instance.products.len())
        .filter(|&product| instance.products[product].component == index)
        .filter(|&product| instance.products[product].demand > 0.0);
    let (met, unmet): (Vec<_>, Vec<_>) = demanded.partition(|&product| {
        let mut sources = instance.routes_to(product).map(|route| route.from);
        sources.any(|source| {
            instance.can_produce(source) || instance.products[source].purchase_limit > 0.0
        })
    });
    if let Some(&first) = unmet.first() {
        let types: Vec<_> = unmet
            .iter()
            .map(|&product| &instance.products[product].blood_type)
            .collect();
        let message = if instance.any_method_serves(first) {
            message!("case.no_donor_suits", name = &component.name, types = types)
        } else {
            message!("case.no_method_yields", name = &component.name)
        };
        warnings.push(Problem::warning(place.then("demand"), message));
    }
    let unit_costs = met
        .iter()
        .flat_map(|&product| instance.routes_to(product))
        .flat_map(|route| {
            let source = instance.products[route.from].component;
            let yielding = instance
                .methods
                .iter()
                .filter(move |method| method.yields[source] > 0.0);
            yielding.map(move |method| method.cost / method.yields[source])
        });
    let cheapest = unit_costs.reduce(f64::min);
    if let Some(cost) = cheapest.filter(|&cost| component.shortage_penalty <= cost) {
        let cost = if cost >= 100.0 {
            cost.round()
        } else {
            (cost * 1e6).round() / 1e6
        };
        let message = message!(
            "case.low_penalty",
            name = &component.name,
            penalty = component.shortage_penalty,
            cost = cost
        );
        warnings.push(Problem::warning(place.then("shortage_penalty"), message));
    }
    warnings
}

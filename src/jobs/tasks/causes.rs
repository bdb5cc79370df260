//! Why a product runs short, found by lifting each limit and solving again.

use crate::{
    case::Instance,
    lp::SolveError,
    model::{ANY_MACHINES, Decision, Form, NO_CAP, Requirement, SecondStage, plan::Cause},
    order::sorted,
    solve::Evaluator,
};
use serde::{Deserialize, Serialize};

/// The short scenarios of a batch that are examined, beyond the first for each product.
const EXAMINED: usize = 6;
/// A limit that accounts for less of a shortage than this is not named.
const LEAST_SHARE: f64 = 0.02;
/// A shortage below this fraction of a scenario's demand is what evening out leaves of none.
const NOISE: f64 = 1e-8;

/// The limits that can bind, in the order in which equally strong causes are named.
fn limits(instance: &Instance) -> Vec<Cause> {
    let mut limits = vec![Cause::Cap];
    let methods = || instance.methods.iter();
    for (index, kind) in instance.machines.iter().enumerate() {
        let is_used = methods().any(|it| it.minutes[index] > 0.0);
        limits.extend(is_used.then(|| Cause::Machine(kind.id.clone())));
    }
    limits.extend(
        instance
            .supplies
            .iter()
            .map(|it| Cause::Supply(it.id.clone())),
    );
    limits.push(Cause::RareGroup);
    limits.extend(
        methods()
            .any(|it| it.is_restricted())
            .then_some(Cause::Eligibility),
    );
    limits.push(Cause::LowPenalty);
    limits.extend(instance.flexibility.map(|_| Cause::Targets));
    limits
}

fn lift(limit: &Cause, instance: &mut Instance, decision: &mut Decision) {
    match limit {
        Cause::Cap => {
            // Targets that fill the cap would have been higher without it.
            let fills_cap = decision.target_total() >= decision.cap * (1.0 - 1e-3);
            decision.targets.take_if(|_| fills_cap);
            decision.cap = NO_CAP;
        }
        Cause::Machine(id) => {
            if let Some(kind) = instance.machines.iter().position(|kind| kind.id == *id) {
                decision.machines[kind] = ANY_MACHINES;
            }
        }
        Cause::Supply(id) => {
            for supply in instance.supplies.extract_if(.., |it| it.id == *id) {
                // Targets that use all of a supply would have been higher without its limit.
                let least = supply.limit * (1.0 - 1e-3);
                (decision.targets).take_if(|it| supply.used_by(it.iter().copied()) >= least);
            }
        }
        Cause::RareGroup => {
            for group in &mut instance.groups {
                group.recruitment = 2.0 / group.share;
            }
        }
        Cause::Eligibility => instance
            .methods
            .iter_mut()
            .for_each(|it| it.eligible.fill(1.0)),
        Cause::LowPenalty | Cause::Budget => {
            instance.need_comes_first = true;
            // A budget holds the targets down too.
            if decision.rationing.take().is_some() {
                decision.targets = None;
            }
        }
        Cause::Targets => decision.targets = None,
        Cause::NoMethod | Cause::WholeNumbers => {}
    }
}

/// One product's shortage in the scenarios that were examined.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Attribution {
    units: f64,
    /// For each limit, the units that lifting it alone would supply.
    relieved: Vec<f64>,
    /// For each limit, the units still short with every other one lifted.
    remaining: Vec<f64>,
}

impl Attribution {
    pub fn new(instance: &Instance) -> Self {
        let zeros = vec![0.0; limits(instance).len()];
        Self {
            units: 0.0,
            relieved: zeros.clone(),
            remaining: zeros,
        }
    }

    pub fn merge(&mut self, other: &Self) {
        self.units += other.units;
        for limit in 0..self.relieved.len() {
            self.relieved[limit] += other.relieved[limit];
            self.remaining[limit] += other.remaining[limit];
        }
    }

    /// At least one cause, the strongest first.
    pub fn causes(&self, instance: &Instance, product: usize, decision: &Decision) -> Vec<Cause> {
        if !instance.any_method_serves(product) {
            return vec![Cause::NoMethod];
        }
        if !(instance.routes_to(product)).any(|route| instance.can_produce(route.from)) {
            return vec![Cause::RareGroup];
        }
        if self.units == 0.0 {
            return vec![Cause::WholeNumbers];
        }
        if decision.rationing.is_some() {
            return self.causes_under_budget(instance);
        }
        // Where two limits bind at once, lifting either alone does nothing.
        for units in [&self.relieved, &self.remaining] {
            let causes = self.strongest(instance, units);
            if !causes.is_empty() {
                return causes;
            }
        }
        // It could be supplied, but only at the expense of something whose penalty is higher.
        vec![Cause::LowPenalty]
    }

    /// A budget that binds leaves no money for what lifting another limit would allow. So it comes
    /// first, and a limit that would bind only once there was more money is not named.
    fn causes_under_budget(&self, instance: &Instance) -> Vec<Cause> {
        let mut causes = self.strongest(instance, &self.relieved);
        // A budget works by lowering the penalties, and the targets are low because of it.
        causes.retain(|cause| !matches!(cause, Cause::LowPenalty | Cause::Targets));
        causes.insert(0, Cause::Budget);
        causes
    }

    /// The limits that account for a notable part of the shortage, given the units of each.
    fn strongest(&self, instance: &Instance, units: &[f64]) -> Vec<Cause> {
        let shares = units.iter().map(|units| (units / self.units).min(1.0));
        let causes = shares
            .zip(limits(instance))
            .filter(|it| it.0 >= LEAST_SHARE);
        let strength = |cause: &(f64, Cause)| (cause.0 / LEAST_SHARE).round();
        let causes = sorted(causes, |a, b| strength(b).total_cmp(&strength(a)));
        causes.into_iter().map(|(_, cause)| cause).collect()
    }
}

/// The scenarios to examine, each with its shortage by product.
#[derive(Default)]
pub struct ShortScenarios<'a>(Vec<(&'a Requirement, Vec<(usize, f64)>)>);

impl<'a> ShortScenarios<'a> {
    pub fn consider(&mut self, requirement: &'a Requirement, solved: SecondStage) {
        let noise = NOISE * requirement.required.iter().sum::<f64>();
        let real = |(product, units)| (product, if units > noise { units } else { 0.0 });
        let shortages: Vec<_> = solved.shortages().map(real).collect();
        let is_new = |place: usize| {
            shortages[place].1 > 0.0 && self.0.iter().all(|(_, seen)| seen[place].1 == 0.0)
        };
        if self.0.len() < EXAMINED || (0..shortages.len()).any(is_new) {
            self.0.push((requirement, shortages));
        }
    }

    pub fn attribute(
        &self,
        instance: &Instance,
        requirements: &[Requirement],
        decision: &Decision,
        products: &mut [Attribution],
    ) -> Result<(), SolveError> {
        if self.0.is_empty() {
            return Ok(());
        }
        for &(product, units) in self.0.iter().flat_map(|(_, shortages)| shortages) {
            products[product].units += units;
        }
        let limits = limits(instance);
        for (index, alone) in (0..limits.len()).flat_map(|index| [(index, true), (index, false)]) {
            let (mut lifted, mut decision) = (instance.clone(), decision.clone());
            for other in (0..limits.len()).filter(|&other| (other == index) == alone) {
                lift(&limits[other], &mut lifted, &mut decision);
            }
            let mut evaluator =
                Evaluator::new(&lifted, requirements, Form::Plain, decision.rationing, true);
            for (requirement, before) in &self.0 {
                let solved = evaluator.solve(requirement, &decision)?;
                let total: f64 = before.iter().map(|(_, units)| units).sum();
                let relief = total - solved.totals().shortage;
                for (&(product, before), (_, after)) in before.iter().zip(solved.shortages()) {
                    if alone {
                        // Moving a shortage to another product is no relief.
                        products[product].relieved[index] += (before - after).min(relief).max(0.0);
                    } else {
                        products[product].remaining[index] += after.min(before);
                    }
                }
            }
        }
        Ok(())
    }
}

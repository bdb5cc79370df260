//! Tests a finished plan against its case. It reads only the plan as the user will see it, and
//! shares no code with the solvers.

use super::plan::{Balance, Cause, Plan, Shortage, Spread};
use crate::case::{Instance, Product};

/// Each rule that the plan breaks, with where. `demand` is the mean of the plan's scenarios, by
/// product, with the allowance for discards.
pub fn broken_rules(
    instance: &Instance,
    plan: &Plan,
    most_donors: f64,
    demand: &[f64],
) -> Vec<String> {
    let mut checker = Checker {
        instance,
        plan,
        broken: Vec::new(),
    };
    checker.donors(most_donors);
    checker.machines();
    checker.issues();
    checker.products();
    checker.demand(demand);
    checker.supplies();
    checker.shortages();
    checker.targets();
    if instance.flexibility.is_some() {
        checker.firm_targets();
    }
    checker.broken
}

struct Checker<'a> {
    instance: &'a Instance,
    plan: &'a Plan,
    broken: Vec<String>,
}

/// Allows for rounding in products such as 0.1 × 30, and nothing more.
fn at_most(value: f64, limit: f64) -> bool {
    value <= limit + 1e-9 * limit.max(1.0)
}

/// Goes by each component's own rule, and not by the routes that the solvers were given.
fn may_issue(instance: &Instance, unit: &Product, needed: &Product) -> bool {
    let passes_rule_of = |component: usize| {
        instance.products.iter().any(|product| {
            product.component == component
                && product.blood_type == unit.blood_type
                && product.suits.contains(&needed.blood_type)
        })
    };
    (unit.component == needed.component || unit.stands_in_for.contains(&needed.component))
        && passes_rule_of(unit.component)
        && passes_rule_of(needed.component)
}

impl Checker<'_> {
    fn require(&mut self, holds: bool, rule: &str, place: &str) {
        if !holds {
            self.broken
                .push(format!("{rule} {place}").trim_end().to_owned());
        }
    }

    fn cell(&self, method: &str, group: &str) -> f64 {
        let donors = self
            .plan
            .donors
            .get(method)
            .and_then(|groups| groups.get(group));
        donors.map_or(0.0, |&donors| donors as f64)
    }

    fn of_method(&self, method: &str) -> u64 {
        self.plan
            .donors
            .get(method)
            .map_or(0, |groups| groups.values().sum())
    }

    fn donors(&mut self, most: f64) {
        let instance = self.instance;
        let total = self
            .plan
            .donors
            .values()
            .flat_map(|groups| groups.values())
            .sum::<u64>() as f64;
        self.require(at_most(total, most), "cap", "");
        let mut known = 0.0;
        for (index, group) in instance.groups.iter().enumerate() {
            let count: f64 = instance
                .methods
                .iter()
                .map(|method| self.cell(&method.id, &group.name))
                .sum();
            known += count;
            self.require(
                at_most(count, group.recruitment * group.share * total + 1.0),
                "share",
                &group.name,
            );
            for method in &instance.methods {
                let is_eligible = at_most(
                    self.cell(&method.id, &group.name),
                    method.eligible[index] * count,
                );
                self.require(
                    is_eligible,
                    "eligibility",
                    &format!("{} {}", method.id, group.name),
                );
            }
        }
        self.require(known == total, "unknown donors", "");
    }

    fn machines(&mut self) {
        for (index, kind) in self.instance.machines.iter().enumerate() {
            let Some(&shown) = self.plan.machines.get(&kind.id) else {
                return self.require(false, "machines", &kind.id);
            };
            let is_allowed =
                kind.max.is_none_or(|max| shown.total <= max) && shown.owned == kind.owned;
            self.require(
                is_allowed && shown.owned + shown.to_buy == shown.total,
                "machines",
                &kind.id,
            );
            let methods = self.instance.methods.iter();
            let minutes: f64 = methods
                .map(|method| method.minutes[index] * self.of_method(&method.id) as f64)
                .sum();
            let is_shown =
                at_most(minutes, shown.minutes_used) && at_most(shown.minutes_used, minutes);
            self.require(
                is_shown && at_most(minutes, kind.minutes * f64::from(shown.total)),
                "minutes",
                &kind.id,
            );
        }
    }

    /// Both the plan's donors and its targets keep each supply's limit.
    fn supplies(&mut self) {
        let (instance, plan) = (self.instance, self.plan);
        for supply in &instance.supplies {
            let (mut by_donors, mut by_targets) = (0.0, 0.0);
            for (method, each) in instance.methods.iter().zip(&supply.uses) {
                by_donors += each * self.of_method(&method.id) as f64;
                by_targets += each
                    * plan
                        .targets
                        .get(&method.id)
                        .map_or(0.0, |it| it.period as f64);
            }
            let fits = at_most(by_donors.max(by_targets), supply.limit);
            self.require(fits, "limit of supply", &supply.id);
        }
    }

    fn issues(&mut self) {
        let instance = self.instance;
        let product = |label: &str| Some(&instance.products[instance.product(label)?]);
        for issue in &self.plan.issues {
            let pair = product(&issue.from).zip(product(&issue.to));
            self.require(
                pair.is_some_and(|(unit, needed)| may_issue(instance, unit, needed)),
                "compatibility",
                &format!("{} {}", issue.from, issue.to),
            );
        }
    }

    fn products(&mut self) {
        let (instance, plan) = (self.instance, self.plan);
        for (index, product) in instance.products.iter().enumerate() {
            let label = instance.label(index);
            let shown: Balance = plan.products.get(&label).copied().unwrap_or_default();
            let mut given = 0.0;
            for (&group, method) in product
                .groups
                .iter()
                .flat_map(|group| instance.methods.iter().map(move |method| (group, method)))
            {
                given += method.yields[product.component]
                    * self.cell(&method.id, &instance.groups[group].name);
            }
            let produced = shown.produced as f64;
            self.require(
                at_most(produced, given) && given < produced + 1.0 + 1e-6,
                "production",
                &label,
            );
            self.require(
                at_most(shown.bought as f64, product.purchase_limit),
                "purchase",
                &label,
            );
            let issued: u64 = plan
                .issues
                .iter()
                .filter(|issue| issue.from == label)
                .map(|issue| issue.units)
                .sum();
            self.require(
                issued == shown.issued && shown.produced + shown.bought == issued + shown.surplus,
                "supply",
                &label,
            );
            let received: u64 = plan
                .issues
                .iter()
                .filter(|issue| issue.to == label)
                .map(|issue| issue.units)
                .sum();
            self.require(
                received == shown.received && received + shown.short == shown.required,
                "receipts",
                &label,
            );
        }
    }

    fn balance(&self, product: usize) -> Balance {
        let shown = self.plan.products.get(&self.instance.label(product));
        shown.copied().unwrap_or_default()
    }

    /// Rounding may move neither a product's demand nor a component's by a whole unit.
    fn demand(&mut self, demand: &[f64]) {
        let instance = self.instance;
        let mut errors = vec![0.0; instance.components.len()];
        for (index, product) in instance.products.iter().enumerate() {
            let error = self.balance(index).required as f64 - demand[index];
            errors[product.component] += error;
            self.require(error.abs() < 1.0, "demand", &instance.label(index));
        }
        for (error, component) in errors.into_iter().zip(&instance.components) {
            self.require(error.abs() < 1.0, "total demand", component);
        }
    }

    fn shortages(&mut self) {
        let (instance, plan) = (self.instance, self.plan);
        for index in 0..instance.products.len() {
            let label = instance.label(index);
            let listed = plan.shortages.iter().find(|it| it.product == label);
            let causes = listed.map_or(&[][..], |shortage| &shortage.causes);
            let short = self.balance(index).short as f64;
            let is_served = instance.any_method_serves(index);
            let is_possible = |cause: &Cause| match cause {
                Cause::NoMethod => !is_served,
                Cause::Machine(id) => {
                    let kind = instance.machines.iter().position(|kind| kind.id == *id);
                    kind.is_some_and(|kind| {
                        instance.methods.iter().any(|it| it.minutes[kind] > 0.0)
                    })
                }
                Cause::Supply(id) => instance.supplies.iter().any(|it| it.id == *id),
                Cause::Eligibility => instance.methods.iter().any(|it| it.is_restricted()),
                Cause::Targets => instance.flexibility.is_some(),
                _ => is_served,
            };
            let is_explained = short == 0.0 || !causes.is_empty();
            self.require(
                is_explained && causes.iter().all(is_possible),
                "cause",
                &label,
            );

            // Beyond the scenarios' own shortage, only a true lack of units may leave a patient without.
            let is_rounding = |it: &&Shortage| it.causes == [Cause::WholeNumbers];
            let expected = listed.filter(|it| !is_rounding(it) || it.probability > 0.0);
            let is_expected = short < expected.map_or(0.0, |it| it.units) + 2.0;
            let has_surplus =
                (instance.routes_to(index)).any(|it| self.balance(it.from).surplus > 0);
            let is_unavoidable =
                !has_surplus && (causes.contains(&Cause::WholeNumbers) || !is_served);
            self.require(is_expected || is_unavoidable, "shortage", &label);
        }
    }

    fn targets(&mut self) {
        for method in &self.instance.methods {
            let donors = self.of_method(&method.id);
            let adds_up = self.plan.targets.get(&method.id).is_some_and(|targets| {
                let spreads = [targets.month, targets.week, targets.working_day];
                let total = |spread: &Spread| spread.count * spread.each + spread.with_one_more;
                (self.instance.flexibility.is_some() || targets.period == donors)
                    && spreads.iter().all(|spread| total(spread) == targets.period)
            });
            self.require(adds_up, "targets", &method.id);
        }
    }

    /// Firm targets keep the rows of the first stage, and lie within their own ranges.
    fn firm_targets(&mut self) {
        let (instance, plan) = (self.instance, self.plan);
        let target = |id: &String| plan.targets.get(id).map_or(0.0, |it| it.period as f64);
        let total: f64 = instance.methods.iter().map(|it| target(&it.id)).sum();
        self.require(at_most(total, plan.cap), "cap of targets", "");
        for method in &instance.methods {
            let own = target(&method.id);
            let range = plan.targets.get(&method.id).and_then(|it| it.range);
            let is_within =
                range.is_some_and(|[low, high]| (low as f64..=high as f64).contains(&own));
            self.require(is_within, "range of target", &method.id);
            let groups = instance.groups.iter().zip(&method.eligible);
            let eligible: f64 = groups.map(|(group, share)| group.share * share).sum();
            self.require(
                at_most(own, eligible * total),
                "eligibility of target",
                &method.id,
            );
        }
        for (index, kind) in instance.machines.iter().enumerate() {
            let minutes = instance
                .methods
                .iter()
                .map(|it| it.minutes[index] * target(&it.id));
            let count = plan.machines.get(&kind.id).map_or(0, |it| it.total);
            let fits = at_most(minutes.sum(), kind.minutes * f64::from(count));
            self.require(fits, "minutes of targets", &kind.id);
        }
    }
}

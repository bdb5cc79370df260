//! What one change is worth at a point, and what one stress does to it.

use crate::{
    case::Collection,
    case::{ComponentKind, Instance},
    jobs::{join_all, tasks::Evaluation},
    lp::SolveError,
    model::Decision,
    order::sorted,
    study::{
        answer::{Change, Effect},
        context::Study,
        estimate::{Estimate, Measure},
    },
};
use futures_util::future::join;
use std::rc::Rc;

const MORE_DONORS: f64 = 1_000.0;
/// As a share of the budget.
const MORE_BUDGET: f64 = 0.1;
/// As a share of a supply's limit.
const MORE_SUPPLY: f64 = 0.1;
const FEWER_DISCARDS: f64 = 0.01;
const MORE_O_NEGATIVE: f64 = 0.25;
const WIDER_ELIGIBILITY: f64 = 0.05;
const DENGUE: f64 = 0.3;
const TURNOUT_FALL: f64 = 0.1;
const CORRELATION: f64 = 0.8;
/// Two searches within a budget can differ by this fraction of the cost where nothing has changed.
const SEARCH_NOISE: f64 = 3e-4;

impl Change {
    /// The setbacks that can last any length of time. `is_needed` says if a component has demand.
    pub(crate) fn setbacks(
        instance: &Instance,
        machines: &[u32],
        is_needed: &dyn Fn(usize) -> bool,
    ) -> Vec<Self> {
        let mut changes = Vec::new();
        let is_platelets =
            |&it: &usize| instance.kinds[it] == Some(ComponentKind::Platelets) && is_needed(it);
        let platelets = (0..instance.components.len()).filter(is_platelets);
        let components: Vec<_> = platelets
            .map(|it| instance.components[it].clone())
            .collect();
        if !components.is_empty() {
            let rise = DENGUE;
            changes.push(Change::PlateletsUp { components, rise });
        }
        changes.push(Change::TurnoutDown(TURNOUT_FALL));
        for (kind, &count) in instance.machines.iter().zip(machines) {
            changes.extend((count > 0).then(|| Change::OutOfService(kind.id.clone())));
        }
        changes
    }
}

impl Study {
    /// The effects of some improvements, the largest saving first.
    pub async fn worth(&self, base: &Decision) -> Result<Vec<Effect>, SolveError> {
        let instance = &self.instance;
        let mut changes = vec![Change::MoreDonors(MORE_DONORS)];
        changes.extend(self.limits.budget.map(|budget| {
            // A tenth of nothing would show nothing, so it is at least the price of one donor.
            let least = instance
                .methods
                .iter()
                .fold(0.0, |most, it| it.cost.max(most));
            Change::MoreBudget((MORE_BUDGET * budget).max(least))
        }));
        changes.extend(instance.supplies.iter().map(|it| {
            Change::MoreSupply {
                supply: it.id.clone(),
                // A tenth of nothing would show nothing, so it is enough for at least a hundred donors.
                amount: (MORE_SUPPLY * it.limit)
                    .max(100.0 * it.heaviest())
                    .round()
                    .max(1.0),
            }
        }));
        let charge = instance.fixed_cost(&base.machines);
        for (kind, &count) in instance.machines.iter().zip(&base.machines) {
            let is_affordable = self
                .limits
                .budget
                .is_none_or(|it| charge + kind.charge <= it);
            let has_room = is_affordable && kind.max.is_none_or(|max| count < max);
            changes.extend(has_room.then(|| Change::OneMoreMachine(kind.id.clone())));
            changes.extend(
                (count > kind.stated_min).then(|| Change::OneFewerMachine(kind.id.clone())),
            );
        }
        for (component, id) in instance.components.iter().enumerate() {
            let mut products = instance.products_of(component);
            let can_fall = products.any(|it| {
                discarded(instance.products[it].discard_allowance) > FEWER_DISCARDS - 1e-12
            });
            if can_fall && self.is_needed(component) {
                changes.push(Change::FewerDiscards(id.clone()));
            }
        }
        if (instance.groups.iter()).any(|group| group.name == "O-" && group.share < 1.0) {
            changes.push(Change::MoreONegative(MORE_O_NEGATIVE));
        }
        for method in &instance.methods {
            let groups = 0..instance.groups.len();
            let shares = groups
                .filter(|&it| may_widen(method, it))
                .map(|it| method.eligible[it]);
            changes.extend(
                shares
                    .reduce(f64::min)
                    .map(|least| Change::WiderEligibility {
                        method: method.id.clone(),
                        points: WIDER_ELIGIBILITY.min(1.0 - least),
                    }),
            );
        }
        self.effects(base, changes).await
    }

    /// The effects of some setbacks with the first stage held, the most costly first.
    pub async fn stress(&self, base: &Decision) -> Result<Vec<Effect>, SolveError> {
        let instance = &self.instance;
        let mut changes = Change::setbacks(instance, &base.machines, &|it| self.is_needed(it));
        let products = instance.products.iter();
        let uncertain = products.filter(|it| it.demand > 0.0 && it.uncertainty.is_some());
        if self.given.is_none() && instance.correlation < CORRELATION && uncertain.count() > 1 {
            changes.push(Change::DemandsTogether(CORRELATION));
        }
        Ok(self
            .effects(base, changes)
            .await?
            .into_iter()
            .rev()
            .collect())
    }

    /// The effect of each change, the cheapest first.
    async fn effects(
        &self,
        base: &Decision,
        changes: Vec<Change>,
    ) -> Result<Vec<Effect>, SolveError> {
        let afters = join_all(changes.iter().map(|change| self.after(change, base)));
        let (before, afters) = join(self.estimate(base.clone()), afters).await;
        let (before, mut effects) = (before?, Vec::new());
        for (change, after) in changes.into_iter().zip(afters) {
            let after = after?;
            let mut outcome = after.outcome();
            let mut need_met = after.less(&before, Measure::NeedMet);
            if let Change::FewerDiscards(_) = change {
                let usual = before.series(Measure::NeedMet);
                need_met = after.difference(&need_met_by_old_weights(&after, &before), &usual);
                outcome.need_met = (before.need_met() + need_met.amount).clamp(0.0, 1.0);
            }
            effects.push(Effect {
                over_budget: match change {
                    Change::MoreBudget(_) => None,
                    _ => self.limits.over_budget(outcome.spending),
                },
                change,
                outcome,
                spending: after.less(&before, Measure::Spending),
                need_met,
                cost: after.less(&before, Measure::Cost),
                donors: after.less(&before, Measure::Donors),
                shortage: after.less(&before, Measure::Shortage),
                shortage_probability: after.less(&before, Measure::ShortageProbability),
            });
        }
        Ok(sorted(effects, |a, b| {
            a.cost.amount.total_cmp(&b.cost.amount)
        }))
    }

    /// What a decision leads to after a change. After an improvement the first stage is chosen again,
    /// within the limits. Through a setback it is held.
    async fn after(&self, change: &Change, base: &Decision) -> Result<Estimate, SolveError> {
        use Change::*;
        let (mut study, mut decision) = (self.clone(), base.clone());
        let instance = Rc::make_mut(&mut study.instance);
        match change {
            MoreDonors(donors) => decision.cap += donors,
            MoreBudget(amount) => study.limits.budget = self.limits.budget.map(|it| it + amount),
            MoreSupply { supply, amount } => (instance.supplies.iter_mut())
                .filter(|it| it.id == *supply)
                .for_each(|it| it.limit += amount),
            TurnoutDown(fall) => instance.turnout_factor *= 1.0 - fall,
            OneMoreMachine(id) | OneFewerMachine(id) | OutOfService(id) => {
                let kinds = instance.machines.iter().zip(&mut decision.machines);
                let step = if matches!(change, OneMoreMachine(_)) {
                    1
                } else {
                    -1
                };
                for (_, count) in kinds.filter(|(kind, _)| kind.id == *id) {
                    *count = count.saturating_add_signed(step);
                }
            }
            FewerDiscards(id) => {
                let products = instance.products.iter_mut();
                for product in products.filter(|it| self.instance.components[it.component] == *id) {
                    let share = discarded(product.discard_allowance) - FEWER_DISCARDS;
                    product.discard_allowance = (share / (1.0 - share)).max(0.0);
                }
            }
            MoreONegative(rise) => (instance.groups.iter_mut())
                .filter(|group| group.name == "O-")
                .for_each(|group| group.recruitment *= 1.0 + rise),
            WiderEligibility { method, points } => (instance.methods.iter_mut())
                .filter(|it| it.id == *method)
                .for_each(|it| *it = widened(it, *points)),
            DemandsTogether(correlation) => instance.correlation = *correlation,
            PlateletsUp { components, rise } => {
                let is_listed = |it: usize| components.contains(&self.instance.components[it]);
                study = self.with_demand(is_listed, 1.0 + rise);
            }
        }
        if let OneMoreMachine(_) | OneFewerMachine(_) = change {
            study = study.with_machines_of(&decision);
        }
        let decision = decision.fitted(&self.instance);
        let is_chosen_again = match change {
            MoreDonors(_)
            | MoreBudget(_)
            | MoreSupply { .. }
            | FewerDiscards(_)
            | MoreONegative(_)
            | WiderEligibility { .. } => true,
            OneMoreMachine(_) | OneFewerMachine(_) => {
                base.targets.is_some() || self.limits.budget.is_some()
            }
            _ => false,
        };
        if is_chosen_again {
            return study.best_from(decision).await;
        }
        let mut estimate = study.estimate(decision).await?;
        if let OutOfService(_) = change {
            // The idle machine is still paid for.
            estimate.decision.machines.clone_from(&base.machines);
        }
        Ok(estimate)
    }

    /// The best decision at the cap of `start`. Under a budget, `start` itself stands unless another is
    /// clearly better, so that noise in the search is not reported as a gain or a loss.
    pub(super) async fn best_from(&self, start: Decision) -> Result<Estimate, SolveError> {
        let best = self.best_at(start.cap, Some(&start)).await?;
        if start.rationing.is_none() {
            return Ok(best);
        }
        let unchanged = self.estimate(start).await?;
        let is_as_good = unchanged.cost() <= best.cost() * (1.0 + SEARCH_NOISE);
        Ok(if is_as_good && self.keeps_budget(&unchanged) {
            unchanged
        } else {
            best
        })
    }

    /// The same study with some components' demand multiplied.
    pub fn with_demand(&self, is_chosen: impl Fn(usize) -> bool, factor: f64) -> Self {
        let mut changed = self.clone();
        let products = &mut Rc::make_mut(&mut changed.instance).products;
        for (index, product) in products.iter_mut().enumerate() {
            if is_chosen(product.component) {
                product.demand *= factor;
                let rows = changed.given.iter_mut().flat_map(Rc::make_mut);
                rows.for_each(|row| row.demand[index] *= factor);
            }
        }
        changed
    }

    pub(super) fn is_needed(&self, component: usize) -> bool {
        self.instance
            .products_of(component)
            .any(|product| match &self.given {
                Some(given) => given.iter().any(|row| row.demand[product] > 0.0),
                None => self.instance.products[product].demand > 0.0,
            })
    }
}

/// Each batch's need met, with the components weighed as they were before. The need includes the
/// allowance, so discarding less of a plentiful component would otherwise make the scarce ones count for
/// more, and lower the share although no patient got less.
fn need_met_by_old_weights(after: &Estimate, before: &Estimate) -> Vec<f64> {
    let share = |(after, before): (&Evaluation, &Evaluation)| {
        let needed = (0..after.required.len()).filter(|&it| after.required[it] > 0.0);
        let short = needed.map(|it| after.short[it] / after.required[it] * before.required[it]);
        1.0 - short.sum::<f64>() / before.required.iter().sum::<f64>().max(f64::MIN_POSITIVE)
    };
    after
        .batches
        .iter()
        .zip(&before.batches)
        .map(share)
        .collect()
}

/// A group that is kept from a method on purpose stays so.
fn may_widen(method: &Collection, group: usize) -> bool {
    let share = method.eligible[group];
    share < 1.0 && (share > 0.0 || !method.differs_by_group())
}

fn widened(method: &Collection, points: f64) -> Collection {
    let mut wider = method.clone();
    for group in (0..method.eligible.len()).filter(|&it| may_widen(method, it)) {
        wider.eligible[group] = (method.eligible[group] + points).min(1.0);
    }
    wider
}

/// The share of production that an allowance stands for.
fn discarded(allowance: f64) -> f64 {
    allowance / (1.0 + allowance)
}

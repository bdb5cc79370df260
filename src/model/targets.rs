//! Firm targets: the donors for each method, fixed in the first stage. The paper has none, since it
//! chooses every donor's method once demand is known.

use super::{
    decision::{ANY_MACHINES, Decision},
    eligibility::{lower_to_split, overbooked_methods},
    requirement::round_down,
};
use crate::{case::Instance, lp::Range, order::sorted};

/// Targets are kept to within this fraction, so that rounding in them leaves every scenario feasible.
const SLACK: f64 = 1e-10;

/// The donors that a method may have in a scenario.
#[inline]
pub fn band(target: f64, flexibility: f64, turnout: f64) -> Range {
    let lower = (1.0 - flexibility) * target * turnout.min(1.0);
    Range::new(lower * (1.0 - SLACK), (1.0 + flexibility) * target)
}

/// What a row of the first stage keeps the targets within.
#[derive(Clone, PartialEq)]
pub enum RowLimit {
    Cap,
    /// The number of machines of this kind.
    Machines(usize),
    /// The most of a supply that can be used.
    Supply(f64),
    Zero,
    /// What a budget leaves after the overheads, less the machines' charge. Each kind has its charge and the number owned.
    Budget(f64, Vec<(f64, u32)>),
}

/// A row of the first stage: the weighted sum of the targets is at most the limit. These rows make
/// every scenario feasible.
#[derive(PartialEq)]
pub struct TargetRow {
    pub weights: Vec<f64>,
    pub limit: RowLimit,
}

impl TargetRow {
    /// The cap, each kind's minutes, each supply's limit, each method's eligibility, and any budget. Methods that draw on
    /// the same blood groups have too many rows to list, and [`TargetRow::broken_by`] finds those.
    pub fn all(instance: &Instance) -> Vec<Self> {
        let row = |limit, weight: &dyn Fn(usize) -> f64| Self {
            weights: (0..instance.methods.len()).map(weight).collect(),
            limit,
        };
        let mut rows = vec![row(RowLimit::Cap, &|_| 1.0)];
        for (index, kind) in instance.machines.iter().enumerate() {
            let machines = |method: usize| instance.methods[method].minutes[index] / kind.minutes;
            rows.push(row(RowLimit::Machines(index), &machines));
        }
        for supply in &instance.supplies {
            rows.push(row(RowLimit::Supply(supply.limit), &|method| {
                supply.uses[method]
            }));
        }
        for own in (0..instance.methods.len()).filter(|&it| instance.methods[it].is_restricted()) {
            rows.push(Self::of_eligibility(
                instance,
                &[own],
                instance.eligible_share(own),
            ));
        }
        if let Some(budget) = instance.target_budget {
            let kinds = instance.machines.iter().map(|it| (it.charge, it.owned));
            let limit = RowLimit::Budget(budget - instance.overheads, kinds.collect());
            rows.push(row(limit, &|method| instance.methods[method].cost));
        }
        rows
    }

    /// The targets of these methods together are at most this share of all.
    fn of_eligibility(instance: &Instance, methods: &[usize], share: f64) -> Self {
        let weight = |method| f64::from(u8::from(methods.contains(&method))) - share;
        Self {
            weights: (0..instance.methods.len()).map(weight).collect(),
            limit: RowLimit::Zero,
        }
    }

    /// The row of eligibility that targets break by most, if they cannot be split between the groups.
    pub fn broken_by(instance: &Instance, targets: &[f64]) -> Option<Self> {
        let (methods, share) = overbooked_methods(instance, targets, 0.0)?;
        Some(Self::of_eligibility(instance, &methods, share))
    }

    /// How much the limit rises with one more machine, for each kind that moves it.
    pub fn machine_slopes(&self) -> Vec<(usize, f64)> {
        match &self.limit {
            RowLimit::Machines(kind) => vec![(*kind, 1.0)],
            RowLimit::Budget(_, kinds) => kinds.iter().map(|it| -it.0).enumerate().collect(),
            RowLimit::Cap | RowLimit::Supply(_) | RowLimit::Zero => Vec::new(),
        }
    }

    pub fn sum(&self, targets: &[f64]) -> f64 {
        let terms = self.weights.iter().zip(targets);
        terms.map(|(weight, target)| weight * target).sum()
    }

    /// The limit's value under a decision, which may be infinite.
    pub fn most(&self, decision: &Decision) -> f64 {
        match self.limit {
            RowLimit::Cap => decision.cap,
            RowLimit::Machines(kind) if decision.machines[kind] == ANY_MACHINES => f64::INFINITY,
            RowLimit::Machines(kind) => decision.machines[kind].into(),
            RowLimit::Supply(limit) => limit,
            RowLimit::Zero => 0.0,
            RowLimit::Budget(budget, ref kinds) => {
                let kinds = kinds.iter().zip(&decision.machines);
                let charges =
                    kinds.map(|(kind, count)| kind.0 * f64::from(count.saturating_sub(kind.1)));
                (budget - charges.sum::<f64>()).max(0.0)
            }
        }
    }
}

impl Decision {
    /// The same cap and machines with these targets, lowered as far as the first stage's rows demand.
    pub(crate) fn with_targets(&self, instance: &Instance, mut targets: Vec<f64>) -> Self {
        targets.iter_mut().for_each(|it| *it = it.max(0.0));
        let rows = TargetRow::all(instance);
        let scale_down = |row: &TargetRow, targets: &mut [f64]| {
            let (sum, most) = (row.sum(targets), row.most(self));
            if sum > most {
                let used = targets
                    .iter_mut()
                    .zip(&row.weights)
                    .filter(|it| *it.1 > 0.0);
                used.for_each(|(target, _)| *target *= most / sum);
            }
        };
        for row in &rows[1..=instance.machines.len() + instance.supplies.len()] {
            scale_down(row, &mut targets);
        }
        keep_eligible(instance, &mut targets);
        lower_to_split(instance, &mut targets);
        scale_down(&rows[0], &mut targets);
        if let Some(budget) = rows.last().filter(|_| instance.target_budget.is_some()) {
            // Free methods are lowered too, so that each method keeps its eligible share.
            let share = budget.most(self) / budget.sum(&targets);
            if share < 1.0 {
                targets.iter_mut().for_each(|it| *it *= share);
            }
        }
        Self {
            targets: Some(targets),
            ..self.clone()
        }
    }

    /// The same decision, with any targets lowered to suit its cap and machines.
    pub(crate) fn fitted(self, instance: &Instance) -> Self {
        match &self.targets {
            Some(targets) => self.with_targets(instance, targets.clone()),
            None => self,
        }
    }

    pub(crate) fn target_total(&self) -> f64 {
        self.targets.iter().flatten().fold(0.0, |sum, it| sum + it)
    }

    /// What the overheads, the machines and the targets cost together, if the targets are collected exactly.
    pub(crate) fn target_cost(&self, instance: &Instance) -> f64 {
        let methods = instance.methods.iter().zip(self.targets.iter().flatten());
        let collection: f64 = methods.map(|(method, target)| method.cost * target).sum();
        collection + instance.fixed_cost(&self.machines)
    }

    /// The machines of each kind that the targets keep busy.
    pub(crate) fn machines_for_targets(&self, instance: &Instance) -> Vec<f64> {
        let (rows, targets) = (TargetRow::all(instance), self.targets.as_deref());
        let rows = rows[1..=instance.machines.len()].iter();
        rows.map(|row| row.sum(targets.unwrap_or_default()))
            .collect()
    }

    /// Moves one method's target toward a goal, as far as the first stage's rows allow.
    pub(crate) fn move_target(
        &mut self,
        instance: &Instance,
        rows: &[TargetRow],
        method: usize,
        goal: f64,
    ) {
        let Some(mut targets) = self.targets.take() else {
            return;
        };
        let sign = (goal - targets[method]).signum();
        let mut distance = (goal - targets[method]).abs();
        for row in rows.iter().filter(|row| row.weights[method] * sign > 0.0) {
            let room = (row.most(self) - row.sum(&targets)).max(0.0);
            distance = distance.min(room / row.weights[method].abs());
        }
        let before = targets.clone();
        targets[method] += sign * distance;
        while let Some(row) = TargetRow::broken_by(instance, &targets) {
            let room = (-row.sum(&before)).max(0.0) / row.weights[method].abs();
            if room >= distance || room.is_nan() {
                break;
            }
            distance = room;
            targets[method] = before[method] + sign * distance;
        }
        self.targets = Some(targets);
    }

    /// The same decision with whole targets near its own, which keep the first stage's rows.
    pub(crate) fn with_whole_targets(&self, instance: &Instance) -> Self {
        let Some(exact) = &self.targets else {
            return self.clone();
        };
        let rows = TargetRow::all(instance);
        let holds = |whole: &[f64]| {
            let noise = 1e-12 * self.target_total().max(1.0);
            let holds = |row: &TargetRow| match row.limit {
                RowLimit::Zero => row.sum(whole) <= noise,
                _ => row.sum(whole) <= row.most(self) * (1.0 + 1e-12),
            };
            rows.iter().all(holds) && TargetRow::broken_by(instance, whole).is_none()
        };
        let mut whole: Vec<_> = exact.iter().map(|target| target.round()).collect();
        if !holds(&whole) || whole.iter().sum::<f64>() != self.target_total().round() {
            whole = exact.iter().copied().map(round_down).collect();
            let mut total = f64::INFINITY;
            while whole.iter().sum::<f64>() < total {
                total = whole.iter().sum();
                for (method, target) in whole.iter_mut().enumerate() {
                    *target = target.min(round_down(instance.eligible_share(method) * total));
                }
                lower_to_split(instance, &mut whole);
                whole.iter_mut().for_each(|it| *it = round_down(*it));
            }
            let remainder = |&method: &usize| exact[method] - whole[method];
            let methods = (0..whole.len()).filter(|it| remainder(it) > 1e-6);
            for method in sorted(methods, |a, b| remainder(b).total_cmp(&remainder(a))) {
                whole[method] += 1.0;
                if !holds(&whole) || whole.iter().sum::<f64>() > self.target_total().round() {
                    whole[method] -= 1.0;
                }
            }
        }
        Self {
            targets: Some(whole),
            ..self.clone()
        }
    }
}

/// Lowers each target to its eligible share of the largest total that allows this.
fn keep_eligible(instance: &Instance, targets: &mut [f64]) {
    let mut total: f64 = targets.iter().sum();
    let shares = || (0..instance.methods.len()).map(|it| instance.eligible_share(it));
    // Each pass holds at least one more method to its share, and solves for the total.
    for _ in 0..=targets.len() {
        let (mut others, mut held_share, mut held) = (0.0, 0.0, 0.0);
        for (&target, share) in targets.iter().zip(shares()) {
            if target > share * total {
                (held_share, held) = (held_share + share, held + share * total);
            } else {
                others += target;
            }
        }
        if others + held >= total * (1.0 - 1e-13) {
            break;
        }
        total = others / (1.0 - held_share);
    }
    for (target, share) in targets.iter_mut().zip(shares()) {
        *target = target.min(share * total);
    }
}

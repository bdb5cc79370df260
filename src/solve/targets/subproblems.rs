//! What machines and targets cost on a sample, and the cuts that this gives.

use crate::{
    case::Instance,
    lp::{Range, SolveError},
    model::{
        Decision, Form, MachineBounds, Requirement, estimators::eq19_sample_average,
        targets::TargetRow,
    },
    order::sorted,
    solve::{recourse::Recourse, subproblems::Incumbent},
};
use std::rc::Rc;

/// A cut is lowered by this fraction of its terms, so that rounding in one made where the cost is
/// enormous cannot hide the optimum.
const MARGIN: f64 = 1e-12;

/// A plane below one group's part of the mean second-stage cost.
pub struct TargetCut {
    pub group: usize,
    /// Where it has its height, as [`coordinates`].
    point: Rc<Vec<f64>>,
    height: f64,
    pub slopes: Vec<f64>,
    /// The master problems solved since it last bounded anything.
    pub idle: u32,
}

/// The cap, then the machines, then the targets.
pub fn coordinates(decision: &Decision) -> Vec<f64> {
    let machines = decision.machines.iter().map(|&count| f64::from(count));
    let targets = decision.targets.iter().flatten().copied();
    [decision.cap]
        .into_iter()
        .chain(machines)
        .chain(targets)
        .collect()
}

impl TargetCut {
    pub fn at(&self, point: &[f64]) -> f64 {
        let (mut height, mut size) = (self.height, self.height.abs());
        for ((to, from), slope) in point.iter().zip(self.point.iter()).zip(&self.slopes) {
            height += (to - from) * slope;
            size += ((to - from) * slope).abs();
        }
        height - MARGIN * size
    }
}

/// A decision with its mean cost, shortage and donors over the sample.
#[derive(Clone)]
pub struct EvaluatedDecision {
    pub incumbent: Incumbent,
    /// The mean units short.
    pub shortage: f64,
    /// The highest cap that a scenario made use of.
    pub cap_used: f64,
    /// The mean donors of each method.
    donors: Vec<f64>,
    /// For each method, the targets under which every scenario's solution would stand.
    room: Vec<Range>,
}

impl EvaluatedDecision {
    /// Roughly, the share of the cost that is money.
    pub fn spending_share(&self, instance: &Instance) -> f64 {
        let methods = instance.methods.iter().zip(&self.donors);
        let collection: f64 = methods.map(|(method, donors)| method.cost * donors).sum();
        (collection + instance.fixed_cost(&self.incumbent.decision.machines))
            / self.incumbent.objective
    }

    /// Often a range of targets gives one cost. This takes those nearest to the donors who really give,
    /// raised to fill a cap that binds, because they leave the most room for other scenarios.
    pub fn centred(&self, instance: &Instance) -> Decision {
        let (mut decision, rows) = (self.incumbent.decision.clone(), TargetRow::all(instance));
        let methods = sorted(0..self.donors.len(), |&a, &b| {
            self.donors[b].total_cmp(&self.donors[a])
        });
        // The first pass frees room that the second can use.
        for &method in methods.iter().chain(&methods) {
            decision.move_target(
                instance,
                &rows,
                method,
                self.room[method].nearest(self.donors[method]),
            );
        }
        if self.cap_used >= decision.cap * (1.0 - 1e-9) {
            for &method in methods.iter().filter(|&&method| self.donors[method] > 0.0) {
                decision.move_target(
                    instance,
                    &rows,
                    method,
                    self.room[method].upper.min(decision.cap),
                );
            }
        }
        decision.fitted(instance)
    }
}

pub struct Subproblems<'a> {
    instance: &'a Instance,
    flexibility: f64,
    /// In the order of their total demand, so that a group holds scenarios that are alike.
    requirements: Vec<&'a Requirement>,
    pub recourse: Recourse<'a>,
    pub groups: usize,
}

impl<'a> Subproblems<'a> {
    pub fn new(
        instance: &'a Instance,
        sample: &'a [Requirement],
        form: Form,
        groups: usize,
    ) -> Self {
        let load = |it: &Requirement| it.required.iter().sum::<f64>() / it.turnout.max(1e-9);
        Self {
            instance,
            flexibility: instance.flexibility.unwrap_or(0.0),
            requirements: sorted(sample, |a, b| load(a).total_cmp(&load(b))),
            recourse: Recourse::new(instance, sample, form),
            groups: groups.min(sample.len()),
        }
    }

    /// What a scenario of fairly high demand would choose with hindsight and free machines.
    pub fn guess(&mut self, cap: f64, bounds: &MachineBounds) -> Result<Decision, SolveError> {
        let most = Decision::new(cap, bounds.most.clone());
        let requirement = self.requirements[self.requirements.len() * 3 / 4];
        let solved = self.recourse.solve(0, requirement, &most)?;
        let machines = Vec::from_iter(solved.machines_busy().map(|busy| busy.ceil() as u32));
        let mut targets = Vec::new();
        solved.totals_with(|_, donors| targets.push(donors));
        Ok(Decision::new(cap, bounds.nearest(&machines)).with_targets(self.instance, targets))
    }

    /// Solves every scenario, and adds a cut for each group.
    #[inline(never)]
    pub fn cost(
        &mut self,
        decision: Decision,
        cuts: &mut Vec<TargetCut>,
    ) -> Result<EvaluatedDecision, SolveError> {
        let (count, flexibility) = (self.requirements.len(), self.flexibility);
        let (point, weight) = (Rc::new(coordinates(&decision)), 1.0 / count as f64);
        let first = cuts.len();
        cuts.extend((0..self.groups).map(|group| TargetCut {
            group,
            point: point.clone(),
            height: 0.0,
            slopes: vec![0.0; point.len()],
            idle: 0,
        }));
        let mut donors = vec![0.0; self.instance.methods.len()];
        let mut room = vec![Range::POSITIVE; donors.len()];
        let (mut objective, mut cost, mut shortage, mut cap_used) = (0.0, 0.0, 0.0, 0.0_f64);
        for (slot, &requirement) in self.requirements.iter().enumerate() {
            let least = (1.0 - flexibility) * requirement.turnout.min(1.0);
            let solved = self.recourse.solve(slot, requirement, &decision)?;
            for (method, given) in solved.donors_by_method().enumerate() {
                donors[method] += given * weight;
                room[method].lower = room[method].lower.max(given / (1.0 + flexibility));
                room[method].upper = room[method].upper.min(given / least);
            }
            shortage += solved.shortages().map(|it| it.1).sum::<f64>() * weight;
            cap_used = cap_used.max(solved.donors() / requirement.turnout);
            let (height, true_cost) = self.recourse.costs();
            (objective, cost) = (objective + height, cost + true_cost);
            // A dual value belongs to the end of the band that binds, and its sign says which.
            let targets = (self.recourse.target_duals())
                .map(|dual| dual * if dual > 0.0 { least } else { 1.0 + flexibility });
            let cap = [self.recourse.donor_slope() * requirement.turnout];
            let slopes = cap
                .into_iter()
                .chain(self.recourse.machine_slopes())
                .chain(targets);
            let cut = &mut cuts[first + slot * self.groups / count];
            cut.height += height * weight;
            for (sum, slope) in cut.slopes.iter_mut().zip(slopes) {
                *sum += slope * weight;
            }
        }
        for (room, &target) in room.iter_mut().zip(decision.targets.iter().flatten()) {
            *room = Range::new(room.lower.min(target), room.upper.max(target));
        }
        let mean = |total| eq19_sample_average(self.instance, &decision.machines, total, count);
        Ok(EvaluatedDecision {
            incumbent: Incumbent {
                cost: mean(cost),
                objective: mean(objective),
                decision,
            },
            shortage,
            cap_used,
            donors,
            room,
        })
    }
}

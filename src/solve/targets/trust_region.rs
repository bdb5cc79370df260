//! The iterations: cost a candidate, add its cuts, and ask the master for the next one.

use super::{
    master::Master,
    subproblems::{EvaluatedDecision, Subproblems, TargetCut},
};
use crate::{
    case::Instance,
    lp::{
        SolveError,
        branch::{self, Relaxed, SearchLimits},
    },
    model::{Decision, Form, MachineBounds, Requirement, targets::TargetRow},
    solve::{
        benders::{Iteration, machine_steps},
        optimum::Optimum,
        recourse::Work,
    },
};
use serde::{Deserialize, Serialize};

const MOST_ITERATIONS: usize = 2_000;
const MOST_NODES: usize = 20_000;
/// A cut that bounds nothing in this many master problems is dropped, to keep the master small.
const MOST_IDLE: u32 = 12;
const MOST_FAILURES: usize = 4;
/// A search that stopped early has still proved its answer if its bound is within this fraction.
const PROVEN: f64 = 5e-7;
/// The first trust region, as a fraction of the usual donors.
const FIRST_RADIUS: f64 = 0.01;
/// Targets are sought up to this many times the usual donors. It matters only where there is no cap.
const REACH: f64 = 1e3;

/// How near to its lower bound a search stops.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Accuracy {
    /// To the limit of the arithmetic, for scenarios that the user gave.
    Exact,
    /// Near enough for a search that compares one answer with the next.
    Close,
    /// Far inside sampling error. The bound is what enters the gap, so this hides nothing.
    Sampled,
}

impl Accuracy {
    /// Where penalties are most of the cost, a fraction of the cost would be too much of the spending.
    fn limits(self, spending_share: f64) -> SearchLimits {
        SearchLimits {
            relative_gap: match self {
                Self::Exact => 5e-8,
                Self::Close => 5e-6,
                Self::Sampled => 3e-4 * spending_share.clamp(0.01, 1.0),
            },
            absolute_gap: 0.0,
            nodes: MOST_NODES,
        }
    }

    /// More groups take fewer iterations and a larger master, which pays only where the gap is small.
    fn groups(self) -> usize {
        match self {
            Self::Exact | Self::Close => 12,
            Self::Sampled => 3,
        }
    }
}

pub struct TrustRegion<'a> {
    instance: &'a Instance,
    subproblems: Subproblems<'a>,
    first_stage: Vec<TargetRow>,
    cuts: Vec<TargetCut>,
    accuracy: Accuracy,
    most_turnout: f64,
    /// The largest demand in the sample, in units.
    quantity: f64,
    /// The last solve's decision, before its targets were centred.
    pub last: Option<EvaluatedDecision>,
    /// Every iteration is added to this list, if there is one.
    pub trace: Option<Vec<Iteration>>,
}

impl<'a> TrustRegion<'a> {
    pub fn new(
        instance: &'a Instance,
        sample: &'a [Requirement],
        form: Form,
        accuracy: Accuracy,
    ) -> Self {
        let units = sample.iter().map(|it| it.required.iter().sum());
        Self {
            instance,
            subproblems: Subproblems::new(instance, sample, form, accuracy.groups()),
            first_stage: TargetRow::all(instance),
            cuts: Vec::new(),
            accuracy,
            most_turnout: sample.iter().fold(1.0, |most, it| it.turnout.max(most)),
            quantity: units.fold(1.0, f64::max),
            last: None,
            trace: None,
        }
    }

    pub fn work(&self) -> Work {
        self.subproblems.recourse.work
    }

    /// A decision with its targets centred.
    pub fn centred(&mut self, decision: Decision) -> Result<Decision, SolveError> {
        Ok((self.subproblems.cost(decision, &mut self.cuts)?).centred(self.instance))
    }

    /// The best machines and targets at a cap. The search starts from the last answer, or else from
    /// `start`.
    pub fn solve(
        &mut self,
        cap: f64,
        bounds: &MachineBounds,
        start: Option<&Decision>,
    ) -> Result<Optimum, SolveError> {
        let start = self
            .last
            .as_ref()
            .map(|it| &it.incumbent.decision)
            .or(start);
        let mut start = match start.filter(|start| start.targets.is_some()) {
            Some(start) => Decision {
                targets: start.targets.clone(),
                ..Decision::new(cap, bounds.nearest(&start.machines))
            },
            None => self.subproblems.guess(cap, bounds)?,
        };
        // The master needs an incumbent that keeps every row, and these machines may cost more than the budget.
        let charge = self.instance.fixed_cost(&start.machines);
        if self.instance.target_budget.is_some_and(|it| charge > it) {
            start.machines.clone_from(&bounds.least);
        }
        let mut best = (self.subproblems).cost(start.fitted(self.instance), &mut self.cuts)?;
        let size = best.incumbent.decision.target_total();
        let size = size.max(self.quantity.min(cap) / 10.0).max(1e-3);
        let (mut radius, mut bound, mut complete) = (FIRST_RADIUS * size, 0.0_f64, false);

        let (mut failures, mut rejected) = (0, None);
        for _ in 0..MOST_ITERATIONS {
            let origin = &best.incumbent;
            if origin.objective == 0.0 {
                complete = true;
                break;
            }
            let size = size.max(origin.decision.target_total());
            let reach = cap.min(REACH * size.max(self.quantity));
            let pool = (&self.cuts[..], self.subproblems.groups);
            let mut master = Master::new(self.instance, pool, &self.first_stage, origin, size);
            let steps = machine_steps(
                self.instance,
                bounds,
                origin,
                reach * self.most_turnout,
                true,
            );
            let limits = self.accuracy.limits(best.spending_share(self.instance));
            let search = |master: &mut Master, radius: f64| {
                master.set_radius(radius);
                let stay = Relaxed {
                    cost: origin.objective,
                    point: vec![0.0; steps.len()],
                };
                let mut found = branch::search(master, steps.clone(), Some(stay), limits);
                found
                    .best
                    .take_if(|it| it.cost >= limits.worth_beating(origin.objective));
                found
            };
            let mut next = search(&mut master, radius).best;
            if next.is_none() || self.trace.is_some() {
                let everywhere = search(&mut master, reach);
                bound = bound.max(origin.without_tie_breaks(everywhere.bound));
                complete = everywhere.complete && everywhere.best.is_none();
                master.set_radius(radius);
                while everywhere.best.is_some() && next.is_none() && radius < reach {
                    radius = (radius * 4.0).min(reach);
                    next = search(&mut master, radius).best;
                }
            }
            if let Some(trace) = &mut self.trace {
                trace.push(Iteration {
                    lower: bound.min(origin.cost),
                    upper: origin.cost,
                    machines: origin.decision.machines.clone(),
                    cut: None,
                });
            }
            let candidate = next.as_ref().map(|it| master.decision(&it.point));
            for (cut, is_used) in self.cuts.iter_mut().zip(master.is_used) {
                cut.idle = if is_used { 0 } else { cut.idle + 1 };
            }
            let (Some(next), Some(candidate)) = (next, candidate) else {
                break;
            };
            let (candidate, broken) = candidate.ok().unzip();
            if let Some(row) = broken.flatten().filter(|it| !self.first_stage.contains(it)) {
                self.first_stage.push(row);
                continue;
            }
            let known = self.cuts.len();
            // A candidate's own cuts rule it out, so only a master that failed proposes it again.
            let candidate = candidate.filter(|it| rejected.as_ref() != Some(it));
            let Some(Ok(candidate)) = candidate.map(|it| self.subproblems.cost(it, &mut self.cuts))
            else {
                // A far step can strain the simplex, so a nearer one is tried. If that fails too, the
                // search ends as incomplete, and its bounds still hold.
                self.cuts.truncate(known);
                (radius, failures) = (radius / 8.0, failures + 1);
                if failures == MOST_FAILURES {
                    break;
                }
                continue;
            };
            let gain = origin.objective - candidate.incumbent.objective;
            let share_of_promise = gain / (origin.objective - next.cost);
            let step = distance(&origin.decision, &candidate.incumbent.decision);
            if share_of_promise > 0.5 && step > 0.99 * radius {
                radius *= 2.0;
            } else if share_of_promise < -1.0 {
                radius = (radius / 2.0).min(step.max(radius / 8.0));
            }
            if gain > 0.0 {
                (best, rejected) = (candidate, None);
                // Cuts are dropped only when the cost falls, so the search cannot cycle.
                self.cuts.retain(|cut| cut.idle <= MOST_IDLE);
            } else {
                rejected = Some(candidate.incumbent.decision);
            }
        }
        self.cuts.retain(|cut| cut.idle <= MOST_IDLE);
        let optimum = Optimum {
            decision: best.centred(self.instance),
            cost: best.incumbent.cost,
            bound: bound.min(best.incumbent.cost),
            complete: complete || bound >= best.incumbent.cost * (1.0 - PROVEN),
        };
        self.last = Some(best);
        Ok(optimum)
    }
}

/// The most by which any target differs.
fn distance(from: &Decision, to: &Decision) -> f64 {
    let pairs = from
        .targets
        .iter()
        .flatten()
        .zip(to.targets.iter().flatten());
    pairs.fold(0.0, |most, (from, to)| (to - from).abs().max(most))
}

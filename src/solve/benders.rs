//! Benders decomposition of one sample: the paper's Appendix C. Each cut carries the cap's dual
//! value, so it serves every cap.

use super::{
    master::{Master, PooledCut},
    regions::Regions,
    subproblems::{Incumbent, Subproblems},
};
use crate::{
    case::Instance,
    lp::{
        Range, SolveError,
        branch::{self, Relaxed, SearchLimits},
    },
    model::{ANY_MACHINES, Decision, Form, MachineBounds, Requirement},
};

const LIMITS: SearchLimits = SearchLimits {
    relative_gap: 2e-8,
    absolute_gap: 0.0,
    nodes: 50_000,
};
const MOST_ITERATIONS: usize = 1_000;
/// A cut that bounds nothing for this many caps is dropped, to keep the master small.
const MOST_IDLE: u32 = 2;
/// A near candidate is only a shortcut, so its search is kept short.
const NEAR_LIMITS: SearchLimits = SearchLimits {
    nodes: 200,
    ..LIMITS
};

/// The bounds on the cost after one iteration, and the machines that it tried.
#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Iteration {
    pub lower: f64,
    pub upper: f64,
    pub machines: Vec<u32>,
    /// Its cut's height at those machines, and the slope for each kind. Firm targets leave it out.
    pub cut: Option<(f64, Vec<f64>)>,
}

#[derive(Default)]
pub struct Found {
    /// This is `None` where every set of machines is excluded.
    pub best: Option<Incumbent>,
    pub bound: f64,
    pub complete: bool,
}

pub struct Benders<'a> {
    instance: &'a Instance,
    pub subproblems: Subproblems<'a>,
    cuts: Vec<PooledCut>,
    regions: Regions,
    /// Every iteration is added to this list, if there is one.
    pub trace: Option<Vec<Iteration>>,
}

impl<'a> Benders<'a> {
    pub fn new(instance: &'a Instance, requirements: &'a [Requirement], form: Form) -> Self {
        Self {
            instance,
            subproblems: Subproblems::new(instance, requirements, form),
            cuts: Vec::new(),
            regions: Regions::default(),
            trace: None,
        }
    }

    /// Turns to other scenarios of the same shape. The tableaux stay warm.
    pub fn change_requirements(&mut self, requirements: &'a [Requirement]) {
        self.subproblems.change_requirements(requirements);
        self.cuts.clear();
        self.regions = Regions::default();
    }

    /// The best machines at the start's cap, other than those excluded.
    pub fn solve(
        &mut self,
        bounds: &MachineBounds,
        start: &Decision,
        excluded: &[Vec<u32>],
    ) -> Result<Found, SolveError> {
        self.cuts.retain_mut(|cut| {
            cut.idle += 1;
            cut.idle <= MOST_IDLE
        });
        let mut candidate = Decision::new(start.cap, bounds.nearest(&start.machines));
        let (mut found, mut radius) = (Found::default(), 1.0);
        for _ in 0..MOST_ITERATIONS {
            let cut = match found.best {
                Some(_) => self
                    .subproblems
                    .try_candidate(&candidate, self.trace.is_some())?,
                None => self.subproblems.set_incumbent(&candidate)?,
            };
            self.cuts.push(PooledCut { cut, idle: 0 });
            let origin = &self.subproblems.incumbent;
            // Only the first machines can be excluded ones, since the master proposes none.
            let has_moved = found.best.is_some() && candidate.machines == origin.decision.machines;
            let is_allowed = !excluded.contains(&origin.decision.machines);
            found.best = is_allowed.then(|| origin.clone());
            let turnouts = self.subproblems.requirements.iter().map(|it| it.turnout);
            let donors = start.cap * turnouts.fold(0.0, f64::max);
            let ranges = machine_steps(self.instance, bounds, origin, donors, is_allowed);
            let stay = is_allowed.then(|| Relaxed {
                cost: origin.objective,
                point: vec![0.0; ranges.len()],
            });
            let cutoff = match is_allowed {
                true => LIMITS.worth_beating(origin.objective),
                false => f64::INFINITY,
            };
            let mut master = Master::new(self.instance, &mut self.cuts, excluded, origin);
            // A trace shows the master's own optimum, which the bounds kept from earlier may fall short of.
            let mut searched = match self.trace {
                Some(_) => branch::search(&mut master, ranges.clone(), stay.clone(), LIMITS),
                None => self
                    .regions
                    .search(&mut master, &ranges, cutoff, LIMITS.nodes),
            };
            searched.best.take_if(|next| next.cost >= cutoff);
            if is_allowed {
                searched.bound = searched.bound.min(origin.objective);
            }
            found.bound = match searched.bound.is_finite() {
                true => origin.without_tie_breaks(searched.bound).max(found.bound),
                false => searched.bound,
            };
            if let Some(trace) = &mut self.trace {
                trace.push(Iteration {
                    lower: found.bound.min(origin.cost),
                    upper: origin.cost,
                    cut: Some((cut.height, cut.slopes[..ranges.len()].to_vec())),
                    machines: candidate.machines,
                });
            }
            let Some(mut next) = searched.best else {
                found.complete = searched.complete;
                break;
            };
            // A far step costs many pivots and teaches little, so a near one is tried first.
            if next.point.iter().any(|step| step.abs() > radius) {
                let near = ranges.iter().map(|range| range.within(radius)).collect();
                let nearer = branch::search(&mut master, near, stay, NEAR_LIMITS).best;
                let nearer = nearer.filter(|it| it.cost < cutoff);
                if nearer.is_none() || has_moved {
                    radius *= 2.0;
                }
                next = nearer.unwrap_or(next);
            }
            candidate.machines = master.machines(&next.point);
        }
        Ok(found)
    }
}

/// How far each count may move from the origin. It goes no further than `donors` could keep busy, nor,
/// where the origin is a cost to beat, than that cost would buy.
pub fn machine_steps(
    instance: &Instance,
    bounds: &MachineBounds,
    origin: &Incumbent,
    donors: f64,
    is_to_beat: bool,
) -> Vec<Range> {
    let range = |index: usize| {
        let kind = &instance.machines[index];
        let minutes = instance.methods.iter().map(|it| it.minutes[index]);
        let busy = (donors * minutes.fold(0.0, f64::max) / kind.minutes).ceil();
        let mut most = busy.min(f64::from(ANY_MACHINES - 1));
        if is_to_beat {
            most = most.min(f64::from(kind.owned) + (origin.objective / kind.charge).floor());
        }
        let count = f64::from(origin.decision.machines[index]);
        let most = most.min(f64::from(bounds.most[index])).max(count);
        Range::new(f64::from(bounds.least[index]) - count, most - count)
    };
    (0..instance.machines.len()).map(range).collect()
}

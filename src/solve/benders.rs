//! Benders decomposition of one sample. Cuts carry the cap's dual value, so they serve every cap.

use super::{
    ANY_MACHINES, Freedom, Trouble,
    branch::{self, Limits, Relaxed},
    master::{Cut, Master},
    model::{Form, Need},
    program::Range,
    subproblems::{Subproblems, Tried},
};
use crate::case::Centre;

const LIMITS: Limits = Limits {
    relative_gap: 2e-8,
    absolute_gap: 0.0,
    nodes: 50_000,
};
const MOST_ITERATIONS: usize = 1_000;
/// A cut that bounds nothing for this many caps is dropped, to keep the master small.
const MOST_IDLE: u32 = 3;

/// The bounds on the cost after an iteration, which tried these machines, in the order of the case.
#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Bounds {
    pub lower: f64,
    pub upper: f64,
    pub machines: Vec<u32>,
}

pub struct Closed {
    /// `None` where every choice is excluded.
    pub best: Option<Tried>,
    pub bound: f64,
    pub complete: bool,
}

pub struct Benders<'a> {
    centre: &'a Centre,
    pub subproblems: Subproblems<'a>,
    cuts: Vec<Cut>,
    /// Every iteration, if this is given a list to fill.
    pub trace: Option<Vec<Bounds>>,
}

impl<'a> Benders<'a> {
    pub fn new(centre: &'a Centre, needs: &'a [Need], form: Form) -> Self {
        Self {
            centre,
            subproblems: Subproblems::new(centre, needs, form),
            cuts: Vec::new(),
            trace: None,
        }
    }

    /// Turns to other scenarios of the same shape. The tableaux stay warm.
    pub fn change_needs(&mut self, needs: &'a [Need]) {
        self.subproblems.change_needs(needs);
        self.cuts.clear();
    }

    /// The best machines at a cap, other than those excluded.
    pub fn solve(
        &mut self,
        cap: f64,
        freedom: &Freedom,
        start: &[u32],
        excluded: &[Vec<u32>],
    ) -> Result<Closed, Trouble> {
        self.cuts.retain_mut(|cut| {
            cut.idle += 1;
            cut.idle <= MOST_IDLE
        });
        let mut machines = freedom.nearest(start);
        let mut best: Option<Tried> = None;
        let (mut lower, mut radius) = (0.0, 1.0);
        for _ in 0..MOST_ITERATIONS {
            let plane = match best {
                Some(_) => self.subproblems.challenge(&machines)?,
                None => self.subproblems.lead(cap, &machines)?,
            };
            self.cuts.push(Cut { plane, idle: 0 });
            let origin = &self.subproblems.leader;
            // Only the first machines can be excluded ones, since the master proposes none.
            best = (!excluded.contains(&origin.machines)).then(|| origin.clone());
            let ranges = self.steps(cap, freedom, origin, best.is_some());
            let stay = best.as_ref().map(|best| Relaxed {
                cost: best.objective,
                point: vec![0.0; ranges.len()],
            });
            let improves = |next: &Relaxed| {
                best.as_ref()
                    .is_none_or(|best| next.cost < LIMITS.worth_beating(best.objective))
            };
            let mut master = Master::new(
                self.centre,
                &mut self.cuts,
                excluded,
                cap,
                (&origin.machines, origin.objective),
            );
            let found = branch::search(&mut master, ranges.clone(), stay.clone(), LIMITS);
            // The tie-breaks raise every cost by nearly the same small fraction.
            let share = if origin.objective > 0.0 {
                origin.cost / origin.objective
            } else {
                0.0
            };
            lower = if found.bound.is_finite() {
                (found.bound * share).max(lower)
            } else {
                found.bound
            };
            if let Some(trace) = &mut self.trace {
                trace.push(Bounds {
                    lower: lower.min(origin.cost),
                    upper: origin.cost,
                    machines,
                });
            }
            let Some(mut next) = found.best.filter(improves) else {
                return Ok(Closed {
                    best,
                    bound: lower,
                    complete: found.complete,
                });
            };
            // A far leap costs many pivots and teaches little, so a near step goes first.
            if next.point.iter().any(|step| step.abs() > radius) {
                let near = ranges
                    .iter()
                    .map(|range| Range::new(range.lower.max(-radius), range.upper.min(radius)));
                next = branch::search(&mut master, near.collect(), stay, LIMITS)
                    .best
                    .filter(improves)
                    .unwrap_or(next);
                radius *= 2.0;
            }
            machines = master.machines(&next.point);
        }
        Ok(Closed {
            best,
            bound: lower,
            complete: false,
        })
    }

    /// How far each count may move from the origin: no further than the donors could keep busy,
    /// nor, where the origin is a cost to beat, than that cost would buy.
    fn steps(&self, cap: f64, freedom: &Freedom, origin: &Tried, is_to_beat: bool) -> Vec<Range> {
        let donors = self
            .subproblems
            .needs
            .iter()
            .fold(0.0, |most, need| f64::max(most, cap * need.turnout));
        let kinds = self.centre.machines.iter().enumerate();
        let range = |(index, kind): (usize, &crate::case::MachineKind)| {
            let slowest = self
                .centre
                .methods
                .iter()
                .fold(0.0, |most, method| method.minutes[index].max(most));
            let mut most = (donors * slowest / kind.minutes)
                .ceil()
                .min(f64::from(ANY_MACHINES - 1));
            if is_to_beat {
                most = most.min(f64::from(kind.owned) + (origin.objective / kind.charge).floor());
            }
            let count = f64::from(origin.machines[index]);
            let most = most.min(f64::from(freedom.most[index])).max(count);
            Range::new(f64::from(freedom.least[index]) - count, most - count)
        };
        kinds.map(range).collect()
    }
}

//! The leaves of the master's branch and bound, kept from one search to the next.
//!
//! Each leaf keeps the blend of cuts that ruled it out. That blend is a cut too, so it holds at every
//! cap, and most leaves stay ruled out without another linear program.

use super::{
    cut::{ByKind, Cut},
    master::Master,
};
use crate::{
    case::maxima,
    lp::{
        Range,
        branch::{Found, Relaxed},
    },
};
use std::{cmp::Reverse, collections::BinaryHeap};

/// Regions are only ever split. Beyond this many, starting afresh is quicker than looking through them.
const MOST_REGIONS: usize = 1_500;
const NEARLY_WHOLE: f64 = 1e-6;

/// A box of machine counts.
#[derive(Clone, Copy)]
struct Region {
    counts: [Range; maxima::MACHINES],
    cut: Cut,
}

impl Region {
    /// Its part of the allowed steps from the origin, if it has any.
    fn steps(&self, origin: &ByKind, allowed: &[Range]) -> Option<[Range; maxima::MACHINES]> {
        let mut steps = [Range::exactly(0.0); maxima::MACHINES];
        for (kind, allowed) in allowed.iter().enumerate() {
            let own = self.counts[kind];
            let lower = allowed.lower.max(own.lower - origin[kind]);
            let upper = allowed.upper.min(own.upper - origin[kind]);
            steps[kind] = (lower <= upper).then_some(Range::new(lower, upper))?;
        }
        Some(steps)
    }
}

/// Together they hold every count, each once.
#[derive(Default)]
pub struct Regions(Vec<Region>);

impl Regions {
    /// The allowed steps that are cheapest by the cuts, if they cost less than `cutoff`.
    pub fn search(
        &mut self,
        master: &mut Master,
        allowed: &[Range],
        cutoff: f64,
        most_nodes: usize,
    ) -> Found {
        if self.0.is_empty() || self.0.len() > MOST_REGIONS {
            let counts = [Range::POSITIVE; maxima::MACHINES];
            self.0 = vec![Region {
                counts,
                cut: Cut::default(),
            }];
        }
        let (origin, kinds) = (master.origin, allowed.len());
        let mut search = Search {
            open: BinaryHeap::new(),
            settled: f64::INFINITY,
            cutoff,
        };
        let bound = |master: &Master, region: &Region| {
            let steps = region.steps(&origin, allowed);
            steps.map_or(f64::INFINITY, |steps| {
                master.least(&region.cut, &steps[..kinds])
            })
        };
        for (index, region) in self.0.iter().enumerate() {
            search.offer(index, bound(master, region));
        }
        for _ in 0..most_nodes {
            let Some((Reverse(least), index)) = search.open.pop() else {
                return search.end(None, true);
            };
            let (least, region) = (f64::from_bits(least), &mut self.0[index]);
            let steps = region
                .steps(&origin, allowed)
                .expect("an open region has steps");
            let steps = &steps[..kinds];
            let Some((cut, point)) = master.cheapest(steps) else {
                continue;
            };
            let cost = master.least(&cut, steps);
            if cost > least {
                region.cut = cut;
            }
            if cost >= cutoff {
                search.offer(index, cost);
                continue;
            }
            let fraction = |kind: usize| (point[kind] - point[kind].round()).abs();
            let free = (0..kinds).filter(|&kind| !steps[kind].is_fixed());
            let kind = free.max_by(|&a, &b| fraction(a).total_cmp(&fraction(b)));
            if kind.is_none_or(|kind| fraction(kind) <= NEARLY_WHOLE) {
                let point: Vec<_> = point.iter().map(|step| step.round()).collect();
                let exact = master.cost_of(&point).filter(|&exact| exact < cutoff);
                if let Some(exact) = exact {
                    search.offer(index, cost.max(least));
                    return search.end(Some(Relaxed { cost: exact, point }), true);
                }
            }
            let Some(kind) = kind else { continue };
            let last_below = point[kind]
                .floor()
                .clamp(steps[kind].lower, steps[kind].upper - 1.0);
            let mut above = *region;
            region.counts[kind].upper = origin[kind] + last_below;
            above.counts[kind].lower = origin[kind] + last_below + 1.0;
            search.offer(index, bound(master, region));
            search.offer(self.0.len(), bound(master, &above));
            self.0.push(above);
        }
        search.end(None, false)
    }
}

struct Search {
    /// The regions that may beat the cutoff. The bits of positive bounds are in the bounds' order.
    open: BinaryHeap<(Reverse<u64>, usize)>,
    /// The lowest bound among the others.
    settled: f64,
    cutoff: f64,
}

impl Search {
    fn offer(&mut self, region: usize, bound: f64) {
        if bound < self.cutoff {
            self.open
                .push((Reverse(bound.max(0.0).abs().to_bits()), region));
        } else {
            self.settled = self.settled.min(bound);
        }
    }

    fn end(&self, best: Option<Relaxed>, complete: bool) -> Found {
        let open = self
            .open
            .peek()
            .map(|(Reverse(least), _)| f64::from_bits(*least));
        Found {
            best,
            bound: open.unwrap_or(self.settled),
            complete,
        }
    }
}

//! Branch and bound over any relaxation.

use super::{error::SolveError, program::Range};
use std::{cmp::Ordering, collections::BinaryHeap};

/// This only guides the branching. A point counts once it has been solved with exact whole numbers.
const NEARLY_WHOLE: f64 = 1e-6;

/// The least cost within some ranges, and where it is. Within fixed ranges it is the true cost.
#[derive(Clone, Debug)]
pub struct Relaxed {
    pub cost: f64,
    pub point: Vec<f64>,
}

pub trait Relaxation {
    /// `None` where the ranges hold no solution.
    fn relax(&mut self, ranges: &[Range]) -> Result<Option<Relaxed>, SolveError>;

    fn cost_exactly(&mut self, point: &[f64]) -> Result<Option<Relaxed>, SolveError> {
        let point: Vec<f64> = point.iter().map(|value| value.round()).collect();
        let ranges: Vec<_> = point.iter().copied().map(Range::exactly).collect();
        Ok(self
            .relax(&ranges)?
            .map(|Relaxed { cost, .. }| Relaxed { cost, point }))
    }
}

/// When a search may stop.
#[derive(Clone, Copy, Debug)]
pub struct SearchLimits {
    pub relative_gap: f64,
    pub absolute_gap: f64,
    pub nodes: usize,
}

impl SearchLimits {
    /// Only a cost below this improves on `cost` enough to matter.
    pub fn worth_beating(&self, cost: f64) -> f64 {
        cost - self.relative_gap * cost.abs() - self.absolute_gap
    }
}

pub struct Found {
    pub best: Option<Relaxed>,
    /// No whole point costs less.
    pub bound: f64,
    /// Every node was settled, within the limit.
    pub complete: bool,
}

struct Node {
    bound: f64,
    ranges: Vec<Range>,
}

/// Dives toward the nearer whole number, then resumes from the lowest bound. Earlier variables
/// are branched on first.
pub fn search(
    relaxation: &mut dyn Relaxation,
    ranges: Vec<Range>,
    mut best: Option<Relaxed>,
    limits: SearchLimits,
) -> Found {
    let cutoff = |best: &Option<Relaxed>| {
        best.as_ref()
            .map_or(f64::INFINITY, |best| limits.worth_beating(best.cost))
    };
    let mut open = BinaryHeap::new();
    let mut next = Some(Node {
        bound: f64::NEG_INFINITY,
        ranges,
    });
    let (mut bound, mut nodes, mut complete) = (f64::INFINITY, 0, true);
    while let Some(mut node) = next.take().or_else(|| open.pop()) {
        if node.bound >= cutoff(&best) || nodes == limits.nodes {
            complete &= node.bound >= cutoff(&best);
            bound = bound.min(node.bound);
            continue;
        }
        nodes += 1;
        let relaxed = match relaxation.relax(&node.ranges) {
            Ok(Some(relaxed)) => relaxed,
            Ok(None) => continue,
            Err(SolveError) => {
                // The node stays open, so the bound still holds.
                (bound, complete) = (bound.min(node.bound), false);
                continue;
            }
        };
        node.bound = node.bound.max(relaxed.cost);
        let fractional = first_fractional(&relaxed.point, &node.ranges);
        if fractional.is_none()
            && node.bound < cutoff(&best)
            && let Ok(Some(exact)) = relaxation.cost_exactly(&relaxed.point)
            && best.as_ref().is_none_or(|best| exact.cost < best.cost)
        {
            best = Some(exact);
        }
        match fractional.or_else(|| least_whole(&relaxed.point, &node.ranges)) {
            Some(index) if node.bound < cutoff(&best) => {
                let [nearer, further] = node.split(index, relaxed.point[index]);
                next = Some(nearer);
                open.push(further);
            }
            _ => bound = bound.min(node.bound),
        }
    }
    let bound = best.as_ref().map_or(bound, |best| bound.min(best.cost));
    Found {
        best,
        bound,
        complete,
    }
}

/// Always follows the cheaper branch, and turns back only as far as it must. It proves nothing, but
/// reaches whole points where few exist. Gives the best one that beats `cost`.
pub fn depth_first(
    relaxation: &mut dyn Relaxation,
    ranges: Vec<Range>,
    mut cost: f64,
    limits: SearchLimits,
) -> Option<Relaxed> {
    let mut solved = |ranges: Vec<Range>| Some((relaxation.relax(&ranges).ok()??, ranges));
    let (mut open, mut best) = (Vec::from_iter(solved(ranges)), None);
    for _ in 0..limits.nodes {
        open.retain(|(relaxed, _)| relaxed.cost < limits.worth_beating(cost));
        let Some((relaxed, ranges)) = open.pop() else {
            break;
        };
        let Some(index) = first_fractional(&relaxed.point, &ranges) else {
            let exact = relaxed.point.iter().map(|it| Range::exactly(it.round()));
            if let Some((exact, _)) = solved(exact.collect()).filter(|it| it.0.cost < cost) {
                (cost, best) = (exact.cost, Some(exact));
            }
            continue;
        };
        let bound = relaxed.cost;
        let mut children = Node { bound, ranges }
            .split(index, relaxed.point[index])
            .map(|child| solved(child.ranges));
        if let [Some(nearer), Some(further)] = &children
            && nearer.0.cost <= further.0.cost
        {
            children.reverse();
        }
        open.extend(children.into_iter().flatten());
    }
    best
}

/// Fixes one variable after another at the cheaper whole number beside it. Unlike branching, this
/// cannot wander among equal solutions; but it can fail. A variable that is whole already stays
/// free to take up later rounding, unless it is `pinned`.
pub fn dive(
    relaxation: &mut dyn Relaxation,
    mut ranges: Vec<Range>,
    order: &[usize],
    pinned: &[usize],
) -> Result<Option<Relaxed>, SolveError> {
    let mut current = relaxation.relax(&ranges)?;
    while let Some(before) = current.take() {
        let is_due = |index: usize| {
            is_fractional(before.point[index], ranges[index])
                || (!ranges[index].is_fixed() && pinned.contains(&index))
        };
        let Some(&index) = order.iter().find(|&&index| is_due(index)) else {
            return relaxation.cost_exactly(&before.point);
        };
        let (allowed, value) = (ranges[index], before.point[index]);
        let mut chosen = value.round();
        if is_fractional(value, allowed) {
            for whole in [chosen, chosen + (value - chosen).signum()] {
                ranges[index] = Range::exactly(allowed.nearest(whole));
                if let Some(tried) = relaxation.relax(&ranges)?
                    && current.as_ref().is_none_or(|other| tried.cost < other.cost)
                {
                    let is_free = tried.cost <= before.cost + 1e-12 * before.cost.abs();
                    (chosen, current) = (ranges[index].lower, Some(tried));
                    if is_free {
                        break;
                    }
                }
            }
        } else {
            current = Some(before);
        }
        ranges[index] = Range::exactly(chosen);
    }
    Ok(None)
}

fn fraction(value: f64) -> f64 {
    (value - value.round()).abs()
}

fn is_fractional(value: f64, range: Range) -> bool {
    !range.is_fixed() && fraction(range.nearest(value)) > NEARLY_WHOLE
}

fn first_fractional(point: &[f64], ranges: &[Range]) -> Option<usize> {
    (0..point.len()).find(|&index| is_fractional(point[index], ranges[index]))
}

/// A millionth of a variable with a large coefficient can matter, so a nearly whole point may still need a branch.
fn least_whole(point: &[f64], ranges: &[Range]) -> Option<usize> {
    (0..point.len())
        .filter(|&index| !ranges[index].is_fixed())
        .max_by(|&left, &right| fraction(point[left]).total_cmp(&fraction(point[right])))
}

impl Node {
    /// The child nearer to the value comes first.
    fn split(mut self, index: usize, value: f64) -> [Self; 2] {
        let range = self.ranges[index];
        let last_below = value.floor().min(range.upper - 1.0).max(range.lower);
        let mut above = Self {
            bound: self.bound,
            ranges: self.ranges.clone(),
        };
        self.ranges[index].upper = last_below;
        above.ranges[index].lower = last_below + 1.0;
        if value - last_below < 0.5 {
            [self, above]
        } else {
            [above, self]
        }
    }
}

impl Ord for Node {
    fn cmp(&self, other: &Self) -> Ordering {
        other.bound.total_cmp(&self.bound)
    }
}

impl PartialOrd for Node {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Node {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Node {}

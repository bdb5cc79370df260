//! Benders' master problem: the whole machine counts that are cheapest by the cuts so far.

use super::{
    Trouble,
    branch::{Relaxation, Relaxed},
    plane::{Plane, counts},
    program::{Program, Range, Scale, Variable},
    simplex::{Simplex, Verdict},
};
use crate::case::Centre;
use std::rc::Rc;

/// A plane below the expected second-stage cost.
pub struct Cut {
    pub plane: Plane,
    /// Caps solved since it last bounded anything.
    pub idle: u32,
}

/// Its points are steps from an origin near the answer, which keeps the numbers small.
pub struct Master<'a> {
    centre: &'a Centre,
    cuts: &'a mut [Cut],
    excluded: &'a [Vec<u32>],
    origin: &'a [u32],
    origin_charge: f64,
    /// Each cut's height at the origin.
    heights: Vec<f64>,
    simplex: Simplex,
    steps: Vec<Variable>,
    /// Each cut's row, and the factor by which that was scaled.
    rows: Vec<(Variable, f64)>,
}

impl<'a> Master<'a> {
    /// `cost` is that of the origin.
    #[inline(never)]
    pub fn new(
        centre: &'a Centre,
        cuts: &'a mut [Cut],
        excluded: &'a [Vec<u32>],
        cap: f64,
        (origin, cost): (&'a [u32], f64),
    ) -> Self {
        let charges = centre.machines.iter().map(|kind| kind.charge);
        let money = charges
            .clone()
            .filter(|&charge| charge > 0.0)
            .fold(cost, f64::min);
        let money = money.max(cost * 1e-6).max(f64::MIN_POSITIVE);
        let origin_charge = centre.machine_charge(origin);
        let base = cost - origin_charge;
        let mut program = Program::new(Scale {
            quantity: 100.0,
            money: 1.0,
        });
        let steps: Vec<_> = charges
            .map(|charge| program.column(charge / money, Range::exactly(0.0)))
            .collect();
        let rise = program.column(1.0, Range::new(-base / money, f64::INFINITY));
        let heights: Vec<_> = cuts
            .iter()
            .map(|cut| cut.plane.at(cap, &counts(origin)))
            .collect();
        let rows = cuts.iter().zip(&heights).map(|(cut, height)| {
            // Halfway in scale between the slopes and the rise, so that neither is lost.
            let steepest = cut
                .plane
                .slopes
                .iter()
                .fold(money, |steepest, slope| steepest.max(-slope));
            let factor = (money / steepest).sqrt();
            let terms = steps
                .iter()
                .zip(&cut.plane.slopes)
                .map(|(&step, slope)| (step, -slope / money * factor));
            let least = (height - base) / money * factor;
            (
                program.row(
                    terms.chain([(rise, factor)]),
                    Range::new(least, f64::INFINITY),
                ),
                factor,
            )
        });
        let rows = rows.collect();
        let simplex = Simplex::new(Rc::new(program));
        Self {
            centre,
            cuts,
            excluded,
            origin,
            origin_charge,
            heights,
            simplex,
            steps,
            rows,
        }
    }

    pub fn machines(&self, point: &[f64]) -> Vec<u32> {
        let counts = self.origin.iter().zip(point);
        counts
            .map(|(&count, step)| (f64::from(count) + step) as u32)
            .collect()
    }

    /// The least, within the ranges, of a blend of cuts whose weights sum to at most 1. This is a
    /// true bound whatever the weights, so no error in the simplex can lose the optimum.
    fn bound(&self, blend: &[(usize, f64)], ranges: &[Range]) -> f64 {
        let height: f64 = blend
            .iter()
            .map(|&(cut, weight)| weight * self.heights[cut])
            .sum();
        let least_rise = ranges.iter().enumerate().map(|(kind, range)| {
            let saving: f64 = blend
                .iter()
                .map(|&(cut, weight)| weight * self.cuts[cut].plane.slopes[kind])
                .sum();
            let slope = self.centre.machines[kind].charge + saving;
            slope
                * if slope < 0.0 {
                    range.upper
                } else {
                    range.lower
                }
        });
        self.origin_charge + height + least_rise.sum::<f64>()
    }

    /// The best bound that one cut alone gives. Within fixed ranges it is the master's true cost.
    fn simple_bound(&mut self, ranges: &[Range]) -> f64 {
        let bounds = (0..self.cuts.len()).map(|cut| (cut, self.bound(&[(cut, 1.0)], ranges)));
        let highest = bounds.max_by(|left, right| left.1.total_cmp(&right.1));
        highest.map_or(0.0, |(cut, bound)| {
            self.cuts[cut].idle = 0;
            bound.max(self.bound(&[], ranges))
        })
    }

    fn blend(&mut self) -> Vec<(usize, f64)> {
        let weights = self
            .rows
            .iter()
            .map(|&(row, factor)| self.simplex.reduced_cost(row) * factor);
        let mut blend: Vec<_> = weights
            .enumerate()
            .filter(|&(_, weight)| weight > 0.0)
            .collect();
        let sum = blend.iter().map(|(_, weight)| weight).sum::<f64>().max(1.0);
        for (cut, weight) in &mut blend {
            *weight /= sum;
            self.cuts[*cut].idle = 0;
        }
        blend
    }
}

impl Relaxation for Master<'_> {
    fn relax(&mut self, ranges: &[Range]) -> Result<Option<Relaxed>, Trouble> {
        let middle = || {
            ranges
                .iter()
                .map(|range| (range.lower + range.upper) / 2.0)
                .collect::<Vec<_>>()
        };
        if ranges.iter().all(|range| range.is_fixed()) {
            let point = middle();
            let is_allowed =
                self.excluded.is_empty() || !self.excluded.contains(&self.machines(&point));
            return Ok(is_allowed.then(|| Relaxed {
                cost: self.simple_bound(ranges),
                point,
            }));
        }
        for (&step, &range) in self.steps.iter().zip(ranges) {
            self.simplex.set_range(step, range);
        }
        if self.simplex.solve() != Ok(Verdict::Optimal) {
            return Ok(Some(Relaxed {
                cost: self.simple_bound(ranges),
                point: middle(),
            }));
        }
        let blend = self.blend();
        let cost = self.bound(&blend, ranges);
        let values = self.simplex.read();
        let steps = self.steps.iter().zip(ranges);
        Ok(Some(Relaxed {
            cost,
            point: steps
                .map(|(&step, range)| range.nearest(values[step]))
                .collect(),
        }))
    }
}

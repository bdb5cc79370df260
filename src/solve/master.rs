//! Benders' master problem: the whole machine counts that are cheapest by the cuts so far.

use super::{
    cut::{ByKind, Cut, counts},
    subproblems::Incumbent,
};
use crate::{
    case::Instance,
    lp::{
        Program, Range, Scale, Simplex, SolveError, Variable, Verdict,
        branch::{Relaxation, Relaxed},
    },
};
use std::rc::Rc;

/// A cut on the sample's mean second-stage cost.
pub struct PooledCut {
    pub cut: Cut,
    /// The caps solved since it last bounded anything.
    pub idle: u32,
}

/// Its points are steps from an origin near the answer, which keeps the numbers small.
pub struct Master<'a> {
    instance: &'a Instance,
    cuts: &'a mut [PooledCut],
    excluded: &'a [Vec<u32>],
    incumbent: &'a Incumbent,
    pub origin: ByKind,
    origin_charge: f64,
    /// At many caps the earlier bounds settle everything, so it is built when first needed.
    relaxed: Option<LinearMaster>,
}

struct LinearMaster {
    simplex: Simplex,
    steps: Vec<Variable>,
    /// Each cut's row, and the factor by which that was scaled.
    rows: Vec<(Variable, f64)>,
}

impl<'a> Master<'a> {
    pub fn new(
        instance: &'a Instance,
        cuts: &'a mut [PooledCut],
        excluded: &'a [Vec<u32>],
        incumbent: &'a Incumbent,
    ) -> Self {
        Self {
            instance,
            cuts,
            excluded,
            incumbent,
            origin: counts(&incumbent.decision.machines),
            origin_charge: instance.fixed_cost(&incumbent.decision.machines),
            relaxed: None,
        }
    }

    #[inline(never)]
    fn linear(&self) -> LinearMaster {
        let (cap, cost) = (self.incumbent.decision.cap, self.incumbent.objective);
        let charges = self.instance.machines.iter().map(|kind| kind.charge);
        let money = charges.clone().filter(|&it| it > 0.0).fold(cost, f64::min);
        let money = money.max(cost * 1e-6).max(f64::MIN_POSITIVE);
        let base = cost - self.origin_charge;
        let mut program = Program::new(Scale {
            quantity: 100.0,
            money: 1.0,
        });
        let steps: Vec<_> = charges
            .map(|charge| program.column(charge / money, Range::exactly(0.0)))
            .collect();
        let rise = program.column(1.0, Range::new(-base / money, f64::INFINITY));
        let add_row = |PooledCut { cut, .. }: &PooledCut| {
            // Halfway in scale between the slopes and the rise, so that neither is lost.
            let steepest = cut.slopes.iter().fold(money, |most, it| most.max(-it));
            let factor = (money / steepest).sqrt();
            let terms = steps.iter().zip(&cut.slopes);
            let terms = terms.map(|(&step, slope)| (step, -slope / money * factor));
            let least = (cut.at(cap, &self.origin) - base) / money * factor;
            let range = Range::new(least, f64::INFINITY);
            (program.row(terms.chain([(rise, factor)]), range), factor)
        };
        LinearMaster {
            rows: self.cuts.iter().map(add_row).collect(),
            simplex: Simplex::new(Rc::new(program)),
            steps,
        }
    }

    pub fn machines(&self, point: &[f64]) -> Vec<u32> {
        let counts = self.origin.iter().zip(point);
        counts.map(|(count, step)| (count + step) as u32).collect()
    }

    /// The least cost that one cut allows within some ranges of steps.
    pub fn least(&self, cut: &Cut, ranges: &[Range]) -> f64 {
        let mut least = self.origin_charge + cut.at(self.incumbent.decision.cap, &self.origin);
        for ((kind, saving), range) in self.instance.machines.iter().zip(&cut.slopes).zip(ranges) {
            let slope = kind.charge + saving;
            least += slope
                * if slope < 0.0 {
                    range.upper
                } else {
                    range.lower
                };
        }
        least
    }

    /// The cut that alone gives the best bound. Within fixed ranges that is the master's true cost.
    fn highest_cut(&mut self, ranges: &[Range]) -> Cut {
        // No second stage costs less than nothing.
        let (mut highest, mut bound) = (None, self.least(&Cut::default(), ranges));
        for (index, pooled) in self.cuts.iter().enumerate() {
            let own = self.least(&pooled.cut, ranges);
            if own >= bound {
                (highest, bound) = (Some(index), own);
            }
        }
        highest.map_or_else(Cut::default, |index| {
            self.cuts[index].idle = 0;
            self.cuts[index].cut
        })
    }

    /// The steps that are cheapest within some ranges, whole or not, and a cut that proves it. That is a
    /// blend whose weights sum to at most 1, so no error in the simplex can lose the optimum.
    pub fn cheapest(&mut self, ranges: &[Range]) -> Option<(Cut, Vec<f64>)> {
        let middle = || Vec::from_iter(ranges.iter().map(|it| (it.lower + it.upper) / 2.0));
        if ranges.iter().all(|range| range.is_fixed()) {
            let is_allowed =
                self.excluded.is_empty() || !self.excluded.contains(&self.machines(&middle()));
            return is_allowed.then(|| (self.highest_cut(ranges), middle()));
        }
        if self.relaxed.is_none() {
            self.relaxed = Some(self.linear());
        }
        let LinearMaster {
            simplex,
            steps,
            rows,
        } = self.relaxed.as_mut()?;
        for (&step, &range) in steps.iter().zip(ranges) {
            simplex.set_range(step, range);
        }
        if simplex.solve() != Ok(Verdict::Optimal) {
            return Some((self.highest_cut(ranges), middle()));
        }
        let (mut blend, mut sum) = (Vec::new(), 0.0);
        for (&(row, factor), pooled) in rows.iter().zip(self.cuts.iter_mut()) {
            let weight = simplex.reduced_cost(row) * factor;
            if weight > 0.0 {
                (pooled.idle, sum) = (0, sum + weight);
                blend.push((&pooled.cut, weight));
            }
        }
        let blend = blend
            .into_iter()
            .map(|(cut, weight)| (cut, weight / f64::max(sum, 1.0)));
        let cut = Cut::blend(blend, self.incumbent.decision.cap, self.origin);
        let (values, steps) = (simplex.read(), steps.iter().zip(ranges));
        Some((
            cut,
            steps
                .map(|(&step, range)| range.nearest(values[step]))
                .collect(),
        ))
    }

    /// The cost of some whole steps by the cuts, unless they are excluded.
    pub fn cost_of(&mut self, point: &[f64]) -> Option<f64> {
        Some(self.cost_exactly(point).ok()??.cost)
    }
}

impl Relaxation for Master<'_> {
    fn relax(&mut self, ranges: &[Range]) -> Result<Option<Relaxed>, SolveError> {
        Ok(self.cheapest(ranges).map(|(cut, point)| Relaxed {
            cost: self.least(&cut, ranges),
            point,
        }))
    }
}

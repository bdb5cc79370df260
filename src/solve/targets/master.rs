//! The master problem for firm targets: the whole machines and the targets that are cheapest by the
//! cuts so far. Its columns are steps from the incumbent, which keeps the numbers small.

use super::subproblems::{TargetCut, coordinates};
use crate::{
    case::Instance,
    lp::{
        Program, Range, Scale, Simplex, SolveError, Variable, Verdict,
        branch::{Relaxation, Relaxed},
    },
    model::{Decision, targets::TargetRow},
    solve::subproblems::Incumbent,
};
use std::rc::Rc;

/// The incumbent's donors and its cost are this large in the master's units.
const USUAL_SIZE: f64 = 100.0;
/// A target's slope that moves a cut by less than this, in the master's units, is left out of its row.
/// The tie-break of a free method gives such slopes, and as pivots they would ruin the tableau.
const NEGLIGIBLE: f64 = 1e-7;

pub struct Master<'a> {
    instance: &'a Instance,
    origin: &'a Decision,
    simplex: Simplex,
    machines: Vec<Variable>,
    targets: Vec<Variable>,
    /// The row of each cut.
    rows: Vec<Variable>,
    /// Whether each cut has bounded anything.
    pub is_used: Vec<bool>,
    /// The donors and the money in one of the master's units.
    donors: f64,
    money: f64,
    /// The cost at which the master's objective is zero.
    base: f64,
}

impl<'a> Master<'a> {
    /// `size` is a usual number of donors.
    #[inline(never)]
    pub fn new(
        instance: &'a Instance,
        (cuts, groups): (&[TargetCut], usize),
        first_stage: &[TargetRow],
        incumbent: &'a Incumbent,
        size: f64,
    ) -> Self {
        let (origin, donors) = (&incumbent.decision, size / USUAL_SIZE);
        let money = (incumbent.objective / USUAL_SIZE).max(f64::MIN_POSITIVE);
        let mut program = Program::new(Scale {
            quantity: USUAL_SIZE,
            money: 1.0,
        });
        let mut step = |cost: f64| program.column(cost / money, Range::exactly(0.0));
        let machines: Vec<_> = instance.machines.iter().map(|it| step(it.charge)).collect();
        let targets: Vec<_> = instance.methods.iter().map(|_| step(0.0)).collect();
        let point = coordinates(origin);
        let heights: Vec<_> = cuts.iter().map(|cut| cut.at(&point)).collect();
        let mut bases = vec![0.0_f64; groups];
        for (cut, &height) in cuts.iter().zip(&heights) {
            bases[cut.group] = bases[cut.group].max(height);
        }
        let rise = |base: &f64| program.column(1.0, Range::new(-base / money, f64::INFINITY));
        let rises: Vec<_> = bases.iter().map(rise).collect();
        let steps = machines.iter().map(|&it| (it, 1.0));
        let steps: Vec<_> = steps
            .chain(targets.iter().map(|&it| (it, donors)))
            .collect();
        let add_cut = |(cut, height): (&TargetCut, &f64)| {
            let terms = steps.iter().zip(&cut.slopes[1..]);
            let mut terms: Vec<_> = terms
                .map(|(&(step, unit), slope)| (step, -slope * unit / money))
                .collect();
            let mut least = (height - bases[cut.group]) / money;
            let present = origin.targets.iter().flatten();
            for ((_, weight), &target) in terms[machines.len()..].iter_mut().zip(present) {
                let downhill = if *weight < 0.0 {
                    target
                } else {
                    origin.cap - target
                };
                let most_fall = weight.abs() * (downhill / donors).max(USUAL_SIZE);
                if most_fall < NEGLIGIBLE {
                    (*weight, least) = (0.0, least - most_fall);
                }
            }
            // The row is scaled halfway between its slopes and its rise, so that neither is lost.
            let factor = terms
                .iter()
                .fold(1.0, |most, it| it.1.abs().max(most))
                .sqrt()
                .recip();
            let terms = terms.into_iter().chain([(rises[cut.group], 1.0)]);
            let terms = terms.map(|(variable, weight)| (variable, weight * factor));
            program.row(terms, Range::new(least * factor, f64::INFINITY))
        };
        let rows = cuts.iter().zip(&heights).map(add_cut).collect();
        for row in first_stage {
            let room = row.most(origin) - row.sum(origin.targets.as_deref().unwrap_or_default());
            let largest = row.weights.iter().fold(0.0, |most, it| it.abs().max(most)) * donors;
            if room.is_finite() && largest > 0.0 {
                let terms = targets.iter().zip(&row.weights);
                let mut terms: Vec<_> = terms
                    .map(|(&it, weight)| (it, weight * donors / largest))
                    .collect();
                for (kind, slope) in row.machine_slopes() {
                    terms.push((machines[kind], -slope / largest));
                }
                program.row(terms, Range::at_most(room.max(0.0) / largest));
            }
        }
        Self {
            instance,
            origin,
            simplex: Simplex::new(Rc::new(program)),
            machines,
            targets,
            rows,
            is_used: vec![false; cuts.len()],
            donors,
            money,
            base: instance.fixed_cost(&origin.machines) + bases.iter().sum::<f64>(),
        }
    }

    /// Lets each target move by at most this many donors.
    pub fn set_radius(&mut self, radius: f64) {
        for (&step, &target) in self
            .targets
            .iter()
            .zip(self.origin.targets.iter().flatten())
        {
            let range = Range::new(-target, (self.origin.cap - target).max(0.0)).within(radius);
            let range = Range::new(range.lower / self.donors, range.upper / self.donors);
            self.simplex.set_range(step, range);
        }
    }

    /// The decision with these steps in the machines, and the best targets for them. With it comes
    /// any row that those targets had to be lowered to keep.
    pub fn decision(&mut self, steps: &[f64]) -> Result<(Decision, Option<TargetRow>), SolveError> {
        self.cost_exactly(steps)?.ok_or(SolveError)?;
        let values = self.simplex.read();
        let targets = self.origin.targets.iter().flatten().zip(&self.targets);
        let targets = targets.map(|(target, &step)| target + values[step] * self.donors);
        let machines = self.origin.machines.iter().zip(steps);
        let machines = machines.map(|(&count, step)| (f64::from(count) + step) as u32);
        let decision = Decision::new(self.origin.cap, machines.collect());
        let targets: Vec<_> = targets.collect();
        let broken = TargetRow::broken_by(self.instance, &targets);
        Ok((decision.with_targets(self.instance, targets), broken))
    }
}

impl Relaxation for Master<'_> {
    fn relax(&mut self, ranges: &[Range]) -> Result<Option<Relaxed>, SolveError> {
        for (&step, &range) in self.machines.iter().zip(ranges) {
            self.simplex.set_range(step, range);
        }
        // An optimum that the simplex cannot confirm still serves, since the bound holds regardless.
        if self.simplex.solve() == Ok(Verdict::Infeasible) {
            return Ok(None);
        }
        for (is_used, &row) in self.is_used.iter_mut().zip(&self.rows) {
            *is_used |= self.simplex.reduced_cost(row) > 0.0;
        }
        // In a decision that beats the incumbent, no group's cost rises by more than the whole cost.
        let cost = self.base + self.simplex.dual_bound(USUAL_SIZE) * self.money;
        let (values, steps) = (self.simplex.read(), self.machines.iter().zip(ranges));
        let point = steps.map(|(&step, range)| range.nearest(values[step]));
        let point = point.collect();
        Ok(Some(Relaxed { cost, point }))
    }
}

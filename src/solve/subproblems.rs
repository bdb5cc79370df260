//! Benders' subproblems: what a decision costs on a sample, from as few solves as will tell.
//!
//! Most candidates that the master proposes lose to the incumbent. Earlier cuts bound each scenario's
//! cost from below, so a candidate is dropped as soon as its bound passes the incumbent's cost.

use super::{
    cut::{ByKind, Cut, by_kind, counts},
    recourse::{Recourse, Work},
};
use crate::{
    case::Instance,
    lp::SolveError,
    model::{Decision, Form, MachineBounds, Requirement, estimators::eq19_sample_average},
};
use std::collections::BinaryHeap;

/// Cuts from other machines that are kept for each scenario. More would save hardly a solve.
const MOST_CUTS: usize = 16;

/// A decision with its mean cost on the sample, the machines' charge included.
#[derive(Clone, Debug, Default)]
pub struct Incumbent {
    pub decision: Decision,
    pub cost: f64,
    /// The cost with the tie-breaks.
    pub objective: f64,
}

impl Incumbent {
    /// The tie-breaks raise every cost by nearly the same small fraction, which this takes off.
    pub fn without_tie_breaks(&self, objective: f64) -> f64 {
        match self.objective > 0.0 {
            true => objective * (self.cost / self.objective),
            false => 0.0,
        }
    }
}

/// One scenario's optimum.
#[derive(Clone, Copy)]
struct Solution {
    cut: Cut,
    /// The cost without the tie-breaks.
    cost: f64,
    busy: ByKind,
    donors: f64,
}

pub struct Subproblems<'a> {
    instance: &'a Instance,
    pub requirements: &'a [Requirement],
    /// Each scenario has one tableau for the incumbent, and after all of those, one for candidates.
    recourse: Recourse<'a>,
    pub incumbent: Incumbent,
    /// The incumbent's solution of each scenario.
    solutions: Vec<Solution>,
    /// The cuts of each scenario, the oldest first.
    cuts: Vec<Vec<Cut>>,
}

impl<'a> Subproblems<'a> {
    pub fn new(instance: &'a Instance, requirements: &'a [Requirement], form: Form) -> Self {
        Self {
            instance,
            requirements,
            recourse: Recourse::new(instance, requirements, form),
            incumbent: Incumbent::default(),
            solutions: Vec::new(),
            cuts: vec![Vec::new(); requirements.len()],
        }
    }

    /// Turns to other scenarios of the same shape. The tableaux stay warm.
    pub fn change_requirements(&mut self, requirements: &'a [Requirement]) {
        self.requirements = requirements;
        self.solutions.clear();
        self.cuts = vec![Vec::new(); requirements.len()];
    }

    pub fn work(&self) -> Work {
        self.recourse.work
    }

    /// The machines that the first scenario would keep busy if they were free.
    pub fn guess(&mut self, cap: f64, bounds: &MachineBounds) -> Result<Decision, SolveError> {
        let most = Decision::new(cap, bounds.most.clone());
        let solved = self.recourse.solve(0, &self.requirements[0], &most)?;
        let machines = solved.machines_busy().map(|busy| busy.ceil() as u32);
        Ok(Decision::new(cap, machines.collect()))
    }

    /// Makes a decision the incumbent, and gives its cut.
    #[inline(never)]
    pub fn set_incumbent(&mut self, decision: &Decision) -> Result<Cut, SolveError> {
        let mut solutions = std::mem::take(&mut self.solutions);
        if decision.machines != self.incumbent.decision.machines {
            solutions.clear();
        }
        for (scenario, requirement) in self.requirements.iter().enumerate() {
            let most_donors = decision.cap * requirement.turnout;
            match solutions.get_mut(scenario) {
                // A cap that did not bind and does not now leaves the solution as it was.
                Some(last) if last.cut.cap_slope == 0.0 && last.donors <= most_donors => {}
                Some(last) => *last = self.solve(scenario, scenario, decision)?,
                None => solutions.push(self.solve(scenario, scenario, decision)?),
            }
        }
        self.incumbent = self.costed(decision, &solutions);
        self.solutions = solutions;
        Ok(mean_cut(decision, &self.solutions))
    }

    /// Makes a candidate at the same cap the incumbent if it costs less. Its cut is exact if so or if
    /// it is costed `in_full`, and otherwise high enough to rule it out.
    #[inline(never)]
    pub fn try_candidate(
        &mut self,
        candidate: &Decision,
        in_full: bool,
    ) -> Result<Cut, SolveError> {
        let (cap, machines) = (candidate.cap, counts(&candidate.machines));
        let count = self.requirements.len();
        let mut solutions = self.solutions.clone();
        let mut bound = self.instance.fixed_cost(&candidate.machines);
        let mut due = BinaryHeap::new();
        for (scenario, solution) in solutions.iter_mut().enumerate() {
            let error = self.possible_error(solution, &machines);
            if error > 0.0 {
                for cut in &self.cuts[scenario] {
                    if cut.at(cap, &machines) > solution.cut.at(cap, &machines) {
                        solution.cut = *cut;
                    }
                }
                // The bits of positive numbers are in the numbers' order.
                due.push((error.to_bits(), scenario));
            } else {
                solution.cut.machines = machines;
            }
            bound += solution.cut.at(cap, &machines) / count as f64;
        }
        let mut solved = Vec::new();
        while let Some((_, scenario)) = due.pop() {
            if bound >= self.incumbent.objective && !in_full {
                return Ok(mean_cut(candidate, &solutions));
            }
            self.recourse
                .start_from_nearer(count + scenario, scenario, candidate);
            let solution = self.solve(count + scenario, scenario, candidate)?;
            let before = std::mem::replace(&mut solutions[scenario], solution);
            bound += (solution.cut.height - before.cut.at(cap, &machines)) / count as f64;
            let cuts = &mut self.cuts[scenario];
            if cuts.len() == MOST_CUTS {
                cuts.remove(0);
            }
            cuts.push(solution.cut);
            solved.push(scenario);
        }
        let cut = mean_cut(candidate, &solutions);
        let costed = self.costed(candidate, &solutions);
        if costed.objective < self.incumbent.objective {
            for scenario in solved {
                self.recourse.swap(scenario, count + scenario);
                self.cuts[scenario].pop();
                self.cuts[scenario].push(self.solutions[scenario].cut);
            }
            (self.incumbent, self.solutions) = (costed, solutions);
        }
        Ok(cut)
    }

    /// Roughly how much the incumbent's cut may be in error with other machines. It is zero only
    /// where the incumbent's solution is optimal with them too.
    fn possible_error(&self, incumbent: &Solution, machines: &ByKind) -> f64 {
        let mut error = 0.0;
        for (index, kind) in self.instance.machines.iter().enumerate() {
            let step = machines[index] - incumbent.cut.machines[index];
            let lacking = incumbent.busy[index] - machines[index];
            error -= incumbent.cut.slopes[index] * step.max(0.0);
            if step < 0.0 && lacking > 0.0 {
                error += (lacking * kind.charge).max(f64::MIN_POSITIVE);
            }
        }
        error
    }

    fn solve(
        &mut self,
        slot: usize,
        scenario: usize,
        decision: &Decision,
    ) -> Result<Solution, SolveError> {
        let requirement = &self.requirements[scenario];
        let solved = self.recourse.solve(slot, requirement, decision)?;
        let (busy, donors) = (by_kind(solved.machines_busy()), solved.donors());
        let (height, cost) = self.recourse.costs();
        let cut = Cut {
            cap: decision.cap,
            machines: counts(&decision.machines),
            height,
            cap_slope: self.recourse.donor_slope() * requirement.turnout,
            slopes: by_kind(self.recourse.machine_slopes()),
        };
        Ok(Solution {
            cut,
            cost,
            busy,
            donors,
        })
    }

    fn costed(&self, decision: &Decision, solutions: &[Solution]) -> Incumbent {
        let mean = |figure: fn(&Solution) -> f64| {
            let total = solutions.iter().map(figure).sum();
            eq19_sample_average(self.instance, &decision.machines, total, solutions.len())
        };
        Incumbent {
            decision: decision.clone(),
            cost: mean(|solution| solution.cost),
            objective: mean(|solution| solution.cut.height),
        }
    }
}

fn mean_cut(decision: &Decision, solutions: &[Solution]) -> Cut {
    let weight = 1.0 / solutions.len() as f64;
    let cuts = solutions.iter().map(|solution| (&solution.cut, weight));
    Cut::blend(cuts, decision.cap, counts(&decision.machines))
}

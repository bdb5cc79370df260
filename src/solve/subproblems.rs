//! Benders' subproblems: what some machines cost on a sample, from as few solves as will tell.
//!
//! Most machines that the master proposes lose to the leader. Earlier planes bound each scenario's
//! cost from below, so a rival is dropped as soon as its bound passes the leader's cost.

use super::{
    Freedom, Trouble,
    model::{Form, Need},
    plane::{ByKind, Plane, by_kind, counts},
    recourse::{Recourse, Work},
};
use crate::case::Centre;
use std::collections::BinaryHeap;

/// Planes from other machines that are kept for each scenario. More save hardly a solve.
const MOST_PLANES: usize = 8;

/// Machines with their expected cost, their charge included.
#[derive(Clone, Debug, Default)]
pub struct Tried {
    pub machines: Vec<u32>,
    pub cost: f64,
    /// With the tie-breaks.
    pub objective: f64,
}

/// One scenario's optimum.
#[derive(Clone, Copy)]
struct Solution {
    plane: Plane,
    /// Without the tie-breaks.
    cost: f64,
    busy: ByKind,
    donors: f64,
}

pub struct Subproblems<'a> {
    centre: &'a Centre,
    pub needs: &'a [Need],
    /// Each scenario has a tableau for the leader, and after all those, one for its rivals.
    recourse: Recourse<'a>,
    cap: f64,
    pub leader: Tried,
    /// The leader's, by scenario.
    solutions: Vec<Solution>,
    /// By scenario, the oldest first.
    planes: Vec<Vec<Plane>>,
}

impl<'a> Subproblems<'a> {
    pub fn new(centre: &'a Centre, needs: &'a [Need], form: Form) -> Self {
        Self {
            centre,
            needs,
            recourse: Recourse::in_form(centre, needs, form),
            cap: 0.0,
            leader: Tried::default(),
            solutions: Vec::new(),
            planes: vec![Vec::new(); needs.len()],
        }
    }

    /// Turns to other scenarios of the same shape. The tableaux stay warm.
    pub fn change_needs(&mut self, needs: &'a [Need]) {
        self.needs = needs;
        self.solutions.clear();
        self.planes = vec![Vec::new(); needs.len()];
    }

    pub fn work(&self) -> Work {
        self.recourse.work
    }

    /// The machines that the first scenario would keep busy if they were free.
    pub fn guess(&mut self, cap: f64, freedom: &Freedom) -> Result<Vec<u32>, Trouble> {
        let operation = self.recourse.solve(0, &self.needs[0], cap, &freedom.most)?;
        Ok(operation
            .machines_busy()
            .map(|busy| busy.ceil() as u32)
            .collect())
    }

    /// Makes these machines the leader at a cap, and gives their cut.
    #[inline(never)]
    pub fn lead(&mut self, cap: f64, machines: &[u32]) -> Result<Plane, Trouble> {
        let mut solutions = std::mem::take(&mut self.solutions);
        if machines != self.leader.machines {
            solutions.clear();
        }
        self.cap = cap;
        for (scenario, need) in self.needs.iter().enumerate() {
            match solutions.get_mut(scenario) {
                // A cap that did not bind and does not now leaves the solution as it was.
                Some(last) if last.plane.cap_slope == 0.0 && last.donors <= cap * need.turnout => {}
                Some(last) => *last = self.solve(scenario, scenario, machines)?,
                None => solutions.push(self.solve(scenario, scenario, machines)?),
            }
        }
        self.leader = self.tried(machines, &solutions);
        self.solutions = solutions;
        Ok(self.cut(machines, &self.solutions))
    }

    /// Makes these machines the leader if they cost less. Their cut is exact if so, and otherwise
    /// high enough to rule them out.
    #[inline(never)]
    pub fn challenge(&mut self, machines: &[u32]) -> Result<Plane, Trouble> {
        let (cap, rival, count) = (self.cap, counts(machines), self.needs.len());
        let mut solutions = self.solutions.clone();
        let mut bound = self.centre.machine_charge(machines);
        let mut due = BinaryHeap::new();
        for (scenario, solution) in solutions.iter_mut().enumerate() {
            let stake = self.stake(solution, &rival);
            if stake > 0.0 {
                for plane in &self.planes[scenario] {
                    if plane.at(cap, &rival) > solution.plane.at(cap, &rival) {
                        solution.plane = *plane;
                    }
                }
                // The bits of positive numbers are in the numbers' order.
                due.push((stake.to_bits(), scenario));
            } else {
                solution.plane.machines = rival;
            }
            bound += solution.plane.at(cap, &rival) / count as f64;
        }
        let mut solved = Vec::new();
        while let Some((_, scenario)) = due.pop() {
            if bound >= self.leader.objective {
                return Ok(self.cut(machines, &solutions));
            }
            let solution = self.solve(count + scenario, scenario, machines)?;
            let before = std::mem::replace(&mut solutions[scenario], solution);
            bound += (solution.plane.height - before.plane.at(cap, &rival)) / count as f64;
            let planes = &mut self.planes[scenario];
            if planes.len() == MOST_PLANES {
                planes.remove(0);
            }
            planes.push(solution.plane);
            solved.push(scenario);
        }
        let (cut, tried) = (
            self.cut(machines, &solutions),
            self.tried(machines, &solutions),
        );
        if tried.objective < self.leader.objective {
            for scenario in solved {
                self.recourse.swap(scenario, count + scenario);
                self.planes[scenario].pop();
                self.planes[scenario].push(self.solutions[scenario].plane);
            }
            (self.leader, self.solutions) = (tried, solutions);
        }
        Ok(cut)
    }

    /// Roughly, the money that the leader's plane may miss with a rival's machines. It is zero
    /// only where the leader's solution is the rival's too.
    fn stake(&self, leader: &Solution, rival: &ByKind) -> f64 {
        let mut stake = 0.0;
        for (index, kind) in self.centre.machines.iter().enumerate() {
            let step = rival[index] - leader.plane.machines[index];
            stake -= leader.plane.slopes[index] * step.max(0.0);
            if step < 0.0 && leader.busy[index] > rival[index] {
                stake += ((leader.busy[index] - rival[index]) * kind.charge).max(f64::MIN_POSITIVE);
            }
        }
        stake
    }

    fn solve(
        &mut self,
        slot: usize,
        scenario: usize,
        machines: &[u32],
    ) -> Result<Solution, Trouble> {
        let need = &self.needs[scenario];
        let operation = self.recourse.solve(slot, need, self.cap, machines)?;
        let (busy, donors) = (by_kind(operation.machines_busy()), operation.donors());
        let (height, cost) = self.recourse.costs();
        let plane = Plane {
            cap: self.cap,
            machines: counts(machines),
            height,
            cap_slope: self.recourse.donor_slope() * need.turnout,
            slopes: by_kind(self.recourse.machine_slopes()),
        };
        Ok(Solution {
            plane,
            cost,
            busy,
            donors,
        })
    }

    fn cut(&self, machines: &[u32], solutions: &[Solution]) -> Plane {
        let planes = solutions.iter().map(|solution| &solution.plane);
        Plane::mean(planes, self.cap, counts(machines))
    }

    fn tried(&self, machines: &[u32], solutions: &[Solution]) -> Tried {
        let charge = self.centre.machine_charge(machines);
        let mean = |figure: fn(&Solution) -> f64| {
            solutions.iter().map(figure).sum::<f64>() / solutions.len() as f64
        };
        Tried {
            machines: machines.to_vec(),
            cost: charge + mean(|solution| solution.cost),
            objective: charge + mean(|solution| solution.plane.height),
        }
    }
}

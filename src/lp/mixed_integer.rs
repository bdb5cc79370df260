//! A program in which some variables must be whole, on either linear solver.

use super::{
    branch::{self, Relaxation, Relaxed, SearchLimits},
    error::SolveError,
    minilp::Minilp,
    program::{Program, Range, Variable, dot},
    simplex::{Simplex, Verdict},
};
use serde::{Deserialize, Serialize};
use std::rc::Rc;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Engine {
    /// Our dense simplex, which suits small programs.
    Simplex,
    /// minilp's sparse simplex. Its whole variables must be columns.
    Minilp,
}

enum Solver {
    Simplex(Box<Simplex>),
    Minilp(Box<Minilp>),
}

pub struct MixedInteger {
    program: Rc<Program>,
    whole: Vec<Variable>,
    solver: Solver,
    /// Every range has a solution, so a solver that finds none has failed.
    pub is_always_feasible: bool,
    /// The values of the last feasible relaxation.
    pub values: Vec<f64>,
}

/// The best solution found, whose values are left in [`MixedInteger::values`].
pub struct Best {
    pub cost: f64,
    pub bound: f64,
    pub complete: bool,
}

impl MixedInteger {
    pub fn new(program: Program, whole: Vec<Variable>, engine: Engine) -> Self {
        let program = Rc::new(program);
        let solver = match engine {
            Engine::Simplex => Solver::Simplex(Box::new(Simplex::new(program.clone()))),
            Engine::Minilp => Solver::Minilp(Box::new(Minilp::new(program.clone(), whole.clone()))),
        };
        Self {
            program,
            whole,
            solver,
            is_always_feasible: false,
            values: Vec::new(),
        }
    }

    pub fn ranges(&self) -> Vec<Range> {
        self.whole
            .iter()
            .map(|&variable| self.program.ranges[variable])
            .collect()
    }

    pub fn pivots(&self) -> u64 {
        match &self.solver {
            Solver::Simplex(simplex) => simplex.pivots,
            Solver::Minilp(_) => 0,
        }
    }

    /// Solves a program that is known to have a whole solution.
    pub fn solve(
        &mut self,
        start: Option<Relaxed>,
        limits: SearchLimits,
    ) -> Result<Best, SolveError> {
        let ranges = self.ranges();
        let found = branch::search(self, ranges, start, limits);
        let best = found.best.ok_or(SolveError)?;
        let cost = self.cost_exactly(&best.point)?.ok_or(SolveError)?.cost;
        Ok(Best {
            cost,
            bound: found.bound.min(cost),
            complete: found.complete,
        })
    }
}

impl Relaxation for MixedInteger {
    fn relax(&mut self, ranges: &[Range]) -> Result<Option<Relaxed>, SolveError> {
        match &mut self.solver {
            Solver::Simplex(simplex) => {
                for (&variable, &range) in self.whole.iter().zip(ranges) {
                    simplex.set_range(variable, range);
                }
                if simplex.solve()? == Verdict::Infeasible {
                    return Ok(None);
                }
                self.values.clone_from(simplex.read());
            }
            Solver::Minilp(minilp) => match minilp.solve(ranges)? {
                Some(values) => self.values = values,
                None if self.is_always_feasible => return Err(SolveError),
                None => return Ok(None),
            },
        }
        for (&variable, range) in self.whole.iter().zip(ranges) {
            self.values[variable] = range.nearest(self.values[variable]);
        }
        Ok(Some(Relaxed {
            cost: dot(&self.program.costs, &self.values),
            point: self
                .whole
                .iter()
                .map(|&variable| self.values[variable])
                .collect(),
        }))
    }
}

//! The best first stage for one sample, by whichever method is asked for: the paper's equation 19.

use super::{
    benders::{Benders, Iteration},
    extensive::Extensive,
    optimum::Optimum,
    recourse::{Recourse, Work},
    targets::{Accuracy, TrustRegion},
    whole::{WHOLE_GAP, Whole},
};
use crate::{
    case::Instance,
    lp::SolveError,
    model::{Decision, Form, MachineBounds, Requirement},
};
use serde::{Deserialize, Serialize};

/// The most sets of machines that are costed in whole numbers, for one sample and cap.
const WHOLE_TRIES: usize = 8;

/// How one sample is solved. Both ways give the same optimum.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Algorithm {
    /// Benders decomposition, also called the L-shaped method.
    #[default]
    Benders,
    /// All scenarios in one program.
    Extensive,
}

impl Algorithm {
    /// Each value with the name that flags and options give it.
    pub(crate) const NAMED: [(&str, Self); 2] =
        [("benders", Self::Benders), ("extensive", Self::Extensive)];
}

/// Benders for the paper's first stage, or for one with firm targets.
enum Decomposition<'a> {
    Machines(Benders<'a>),
    Targets(TrustRegion<'a>),
}

/// Solves one cap after another, each from the last one's answer.
pub struct SampleProblem<'a> {
    instance: &'a Instance,
    requirements: &'a [Requirement],
    bounds: &'a MachineBounds,
    decomposition: Decomposition<'a>,
    /// With whole donors and units, the nodes that each scenario's search may take.
    whole_nodes: Option<usize>,
    other_work: Work,
    pub method: Algorithm,
    /// Where the next search starts.
    pub start: Option<Decision>,
}

impl<'a> SampleProblem<'a> {
    pub fn new(
        instance: &'a Instance,
        requirements: &'a [Requirement],
        bounds: &'a MachineBounds,
        whole_nodes: Option<usize>,
        accuracy: Accuracy,
    ) -> Self {
        let form = whole_nodes.map_or(Form::Compact, |_| Form::Lenient);
        Self {
            instance,
            requirements,
            bounds,
            decomposition: match instance.flexibility {
                None => Decomposition::Machines(Benders::new(instance, requirements, form)),
                Some(_) => {
                    Decomposition::Targets(TrustRegion::new(instance, requirements, form, accuracy))
                }
            },
            whole_nodes,
            other_work: Work::default(),
            method: Algorithm::Benders,
            start: None,
        }
    }

    /// From now on solves only these scenarios, which are among the first ones. It needs the paper's model.
    pub fn narrow_to(&mut self, requirements: &'a [Requirement]) {
        self.requirements = requirements;
        if let Decomposition::Machines(benders) = &mut self.decomposition {
            benders.change_requirements(requirements);
        }
    }

    pub fn work(&self) -> Work {
        let mut work = self.other_work;
        work += match &self.decomposition {
            Decomposition::Machines(benders) => benders.subproblems.work(),
            Decomposition::Targets(benders) => benders.work(),
        };
        work
    }

    /// minilp's reduced costs drift, so it can stop short of the optimum and not know. That shows
    /// where our own simplex runs the same first stage more cheaply.
    fn confirmed(&self, optimum: Optimum) -> Result<Optimum, SolveError> {
        let (mut recourse, mut total) = (
            Recourse::new(self.instance, self.requirements, Form::Compact),
            0.0,
        );
        for requirement in self.requirements {
            total += recourse
                .solve(0, requirement, &optimum.decision)?
                .totals()
                .cost();
        }
        let cost = total / self.requirements.len() as f64
            + self.instance.fixed_cost(&optimum.decision.machines);
        (cost >= optimum.cost * (1.0 - 1e-5))
            .then_some(optimum)
            .ok_or(SolveError)
    }

    pub fn solve(&mut self, cap: f64) -> Result<Optimum, SolveError> {
        let (instance, bounds) = (self.instance, self.bounds);
        if self.method == Algorithm::Extensive {
            let solved =
                Extensive::new(instance, self.requirements, cap, bounds, Form::Plain).solve();
            match solved.and_then(|it| self.confirmed(it)) {
                Ok(mut optimum) if self.whole_nodes.is_none() => {
                    if let Decomposition::Targets(benders) = &mut self.decomposition {
                        optimum.decision = benders.centred(optimum.decision)?;
                    }
                    return Ok(optimum);
                }
                Ok(optimum) => self.start = Some(optimum.decision),
                // Benders finds the same optimum without minilp.
                Err(SolveError) => self.other_work.minilp_fallbacks += 1,
            }
        }
        let relaxed = match &mut self.decomposition {
            Decomposition::Targets(benders) => benders.solve(cap, bounds, self.start.as_ref())?,
            Decomposition::Machines(benders) => {
                let start = match self.start.take() {
                    Some(start) => start.with_cap(cap),
                    None => benders.subproblems.guess(cap, bounds)?,
                };
                let found = benders.solve(bounds, &start, &[])?;
                let best = found.best.ok_or(SolveError)?;
                self.start = Some(best.decision.clone());
                Optimum {
                    decision: best.decision,
                    cost: best.cost,
                    bound: if found.complete {
                        best.cost
                    } else {
                        found.bound
                    },
                    complete: found.complete,
                }
            }
        };
        match self.whole_nodes {
            Some(nodes) => self.solve_whole(relaxed, nodes),
            None => Ok(relaxed),
        }
    }

    /// Benders' bounds at each iteration, starting from the fewest machines.
    pub fn trace(&mut self, cap: f64) -> Result<Vec<Iteration>, SolveError> {
        let start = Decision::new(cap, self.bounds.least.clone());
        let trace = match &mut self.decomposition {
            Decomposition::Machines(benders) => {
                benders.trace = Some(Vec::new());
                benders.solve(self.bounds, &start, &[])?;
                &mut benders.trace
            }
            Decomposition::Targets(benders) => {
                benders.trace = Some(Vec::new());
                benders.solve(cap, self.bounds, None)?;
                &mut benders.trace
            }
        };
        trace.take().ok_or(SolveError)
    }

    /// Costs sets of machines in whole numbers, in the order of their relaxed cost, until that cost
    /// rules out the rest. With firm targets only the relaxed optimum is costed, with its targets whole.
    fn solve_whole(&mut self, relaxed: Optimum, nodes: usize) -> Result<Optimum, SolveError> {
        let mut tried = vec![relaxed.decision.machines.clone()];
        let mut best =
            self.cost_whole(relaxed.decision.with_whole_targets(self.instance), nodes)?;
        let (mut bound, mut bound_on_rest) = (best.bound, relaxed.bound);
        while let Decomposition::Machines(benders) = &mut self.decomposition
            && bound_on_rest < best.cost * (1.0 - WHOLE_GAP / 2.0)
        {
            let found = benders.solve(self.bounds, &best.decision, &tried)?;
            bound_on_rest = found.bound;
            let next = found.best.filter(|next| next.cost < best.cost);
            let Some(next) = next.filter(|_| tried.len() < WHOLE_TRIES) else {
                break;
            };
            tried.push(next.decision.machines.clone());
            let other = self.cost_whole(next.decision, nodes)?;
            bound = bound.min(other.bound);
            if other.cost < best.cost {
                best = other;
            }
        }
        let bound = bound.min(bound_on_rest);
        Ok(Optimum {
            bound,
            complete: best.cost - bound <= WHOLE_GAP * best.cost,
            ..best
        })
    }

    fn cost_whole(&mut self, decision: Decision, nodes: usize) -> Result<Optimum, SolveError> {
        let (mut cost, mut gap) = (self.instance.fixed_cost(&decision.machines), 0.0);
        let count = self.requirements.len() as f64;
        for requirement in self.requirements {
            let whole = Whole::solve(self.instance, requirement, &decision, nodes)?;
            cost += whole.second_stage().totals().cost() / count;
            gap += whole.integer_gap / count;
            self.other_work += whole.work;
        }
        Ok(Optimum {
            decision,
            cost,
            bound: (cost - gap).max(0.0),
            complete: true,
        })
    }
}

//! Tasks that choose the first stage.

use super::batch::{Batch, Task};
use crate::{
    lp::{Engine, SolveError},
    model::{Decision, MachineBounds, Requirement},
    solve::{
        Accuracy, Aim, Algorithm, BudgetProblem, ExtremeSolution, Iteration, Optimum,
        SampleProblem, Work, extreme,
    },
};
use serde::{Deserialize, Serialize};

/// One sample's optimum at each of some rising caps.
#[derive(Serialize, Deserialize)]
pub struct Optimise {
    pub batch: Batch,
    pub caps: Vec<f64>,
    pub bounds: MachineBounds,
    pub method: Algorithm,
    pub start: Option<Decision>,
    pub accuracy: Accuracy,
}

impl Optimise {
    fn problem<'a>(&'a self, requirements: &'a [Requirement]) -> SampleProblem<'a> {
        let (instance, nodes) = (&self.batch.instance, self.batch.whole_nodes);
        let mut problem =
            SampleProblem::new(instance, requirements, &self.bounds, nodes, self.accuracy);
        problem.method = self.method;
        problem.start.clone_from(&self.start);
        problem
    }
}

impl Task for Optimise {
    type Output = Vec<Result<Optimum, SolveError>>;

    fn run(&self, work: &mut Work) -> Self::Output {
        let requirements = self.batch.requirements();
        let mut problem = self.problem(&requirements);
        let optima = self.caps.iter().map(|&cap| problem.solve(cap)).collect();
        *work = problem.work();
        optima
    }

    fn effort(&self) -> f64 {
        self.batch.effort(3 * self.caps.len())
    }
}

/// One sample's optimum at a cap, with its mean spending within a budget.
#[derive(Clone, Serialize, Deserialize)]
pub struct KeepBudget {
    pub batch: Batch,
    pub cap: f64,
    pub budget: f64,
    pub gap: f64,
    pub bounds: MachineBounds,
    /// With this, only the second stage is chosen.
    pub first_stage: Option<Decision>,
}

impl Task for KeepBudget {
    type Output = Result<Optimum, SolveError>;

    fn run(&self, work: &mut Work) -> Self::Output {
        let mut problem = BudgetProblem {
            instance: &self.batch.instance,
            sample: &self.batch.requirements(),
            cap: self.cap,
            budget: self.budget,
            gap: self.gap,
            work: Work::default(),
        };
        let optimum = match &self.first_stage {
            Some(decision) => problem.ration_under(decision),
            None => problem.solve(&self.bounds),
        };
        *work = problem.work;
        optimum
    }

    fn effort(&self) -> f64 {
        self.batch.effort(100)
    }
}

/// The mean cost at one cap if each scenario were known before the first stage was chosen.
#[derive(Serialize, Deserialize)]
pub struct WaitAndSee(pub Optimise);

impl Task for WaitAndSee {
    type Output = Result<f64, SolveError>;

    fn run(&self, work: &mut Work) -> Self::Output {
        let requirements = self.0.batch.requirements();
        let mut problem = self.0.problem(&requirements);
        problem.method = Algorithm::Benders;
        let mut total = 0.0;
        for requirement in requirements.chunks(1) {
            problem.narrow_to(requirement);
            total += problem.solve(self.0.caps[0])?.cost;
        }
        *work = problem.work();
        Ok(total / requirements.len() as f64)
    }

    fn effort(&self) -> f64 {
        self.0.batch.effort(20)
    }
}

/// Benders' bounds at one cap, for each iteration.
#[derive(Serialize, Deserialize)]
pub struct TraceBenders(pub Optimise);

impl Task for TraceBenders {
    type Output = Result<Vec<Iteration>, SolveError>;

    fn run(&self, _: &mut Work) -> Self::Output {
        let requirements = self.0.batch.requirements();
        self.0.problem(&requirements).trace(self.0.caps[0])
    }
}

/// One extreme for the batch's one scenario, from the first engine that can confirm its answer.
#[derive(Serialize, Deserialize)]
pub struct FindExtreme {
    pub batch: Batch,
    pub aim: Aim,
    pub engines: Vec<Engine>,
}

impl Task for FindExtreme {
    type Output = Result<ExtremeSolution, SolveError>;

    fn run(&self, _: &mut Work) -> Self::Output {
        let requirement = &self.batch.requirements()[0];
        let solve = |&engine| extreme(&self.batch.instance, requirement, self.aim, engine).ok();
        self.engines.iter().find_map(solve).ok_or(SolveError)
    }
}

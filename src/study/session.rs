//! A request in progress, apart from whatever runs its jobs.

use super::{Answer, Failure, Request};
use serde::{Deserialize, Serialize};

/// What the jobs of a step are for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Stage {
    Range,
    Replications,
    Screening,
    Evaluation,
    Plan,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Progress {
    pub stage: Stage,
    /// The fraction of the whole request that is done before and after these jobs.
    pub from: f64,
    pub to: f64,
}

/// A piece of work that depends on nothing but itself. It is opaque bytes, so that the page can
/// pass it between workers without linking the solvers.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Job(pub Vec<u8>);

/// A job's result.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Output(pub Vec<u8>);

impl Job {
    pub fn run(&self) -> Output {
        Output(Vec::new())
    }
}

#[derive(Debug, Serialize, Deserialize)]
pub enum Step {
    /// Run these, anywhere and in any order, and pass their outputs in this order to `advance`.
    Run(Vec<Job>, Progress),
    Done(Result<Answer, Failure>),
}

/// To cancel a request, drop its session.
pub struct Session {}

impl Session {
    pub fn new(_request: Request) -> Self {
        Self {}
    }

    /// Takes the outputs of the last step's jobs, none at first, and says what comes next.
    pub fn advance(&mut self, _outputs: Vec<Output>) -> Step {
        Step::Done(Err(Failure::Numerical))
    }
}

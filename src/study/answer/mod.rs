//! What the engine answers. Field names are those of the command line's JSON.

mod plan;
mod point;
mod what_if;

pub use plan::*;
pub use point::*;
pub use what_if::*;

use crate::case::Problem;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Answer {
    Extremes(Box<Extremes>),
    Front(Front),
    Solve(Box<Solution>),
    Plan(Box<Plan>),
    Convergence(Vec<Bounds>),
    Export(String),
    Today(Box<Today>),
    /// Largest saving first.
    Worth(Vec<Effect>),
    /// Widest swing first.
    Sensitivity(Vec<Swing>),
    BadYears(BadYears),
    /// Dearest first.
    Stress(Vec<Effect>),
    Service(Box<Service>),
    Compare(Box<Comparison>),
    Value(Value),
}

/// Why there is no answer.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Failure {
    /// The request is wrong or too large.
    Input(Vec<Problem>),
    /// No solution passed the solver's own checks.
    Numerical,
    /// The plan broke these rules of the case, so it is withheld.
    BrokenPlan(Vec<String>),
}

impl From<crate::solve::Trouble> for Failure {
    fn from(_: crate::solve::Trouble) -> Self {
        Self::Numerical
    }
}

impl Failure {
    /// The failure as problems to show.
    pub fn problems(&self) -> Vec<Problem> {
        let whole = |message| Problem::error(crate::case::Place::Whole, message).into();
        match self {
            Self::Input(problems) => problems.clone(),
            Self::Numerical => whole(message!("study.numerical")),
            Self::BrokenPlan(rules) => {
                whole(message!("study.broken_plan", rules = rules.join(", ")))
            }
        }
    }
}

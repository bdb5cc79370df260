//! Every way of solving one sample: Benders decomposition, the extensive form, and whole numbers.

mod benders;
mod budget;
mod cut;
mod evaluator;
mod export;
mod extensive;
mod extremes;
mod headcount;
mod master;
mod optimum;
mod recourse;
mod regions;
mod rounding;
mod sample;
mod spread;
mod subproblems;
mod targets;
#[cfg(test)]
mod tests;
mod whole;

pub use benders::Iteration;
pub use budget::{BUDGET_GAP, BudgetProblem, USUAL_BUDGET_GAP};
pub use evaluator::Evaluator;
pub use extensive::Extensive;
pub use extremes::{Aim, ExtremeSolution, extreme};
pub use optimum::Optimum;
pub use recourse::{POOL_BYTES, Recourse, Work};
pub use rounding::whole_year;
pub use sample::{Algorithm, SampleProblem};
pub use targets::{Accuracy, TrustRegion};
pub use whole::{WHOLE_GAP, Whole};

//! The method, with a file for each step: `extremes`, the `range` of caps, the ε-constraint `sweep`,
//! sample average approximation in `saa`, the optimality `gap`, and the `plan`. Then the what-ifs.
//! Each is a method of [`Study`], which carries the [`Limits`] into every solve.

mod answer;
mod budget;
mod context;
mod error;
mod estimate;
mod extremes;
mod gap;
mod limits;
mod plan;
mod present;
mod range;
mod saa;
mod settings;
mod sweep;
#[cfg(all(test, not(target_arch = "wasm32")))]
pub(crate) mod tests;
mod what_if;

pub use crate::{
    jobs::Counts,
    model::{Decision, Integers, plan::*, scenarios::Sampling},
    solve::{Algorithm, Iteration},
};
pub use answer::*;
pub use context::Study;
pub use error::Error;
pub use estimate::Estimate;
pub use limits::Limits;
pub use present::Present;
pub use settings::{Settings, out_of_range};
pub use what_if::{evaluation_for_risk, matched_scenarios};

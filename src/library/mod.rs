//! The Rust API: a blocking shell round the planner, with the files that the command line reads and writes.

mod days;
#[cfg(not(target_arch = "wasm32"))]
mod files;
mod history;
mod planner;
// It needs a clock.
#[cfg(any(not(target_arch = "wasm32"), feature = "api", feature = "worker"))]
mod year;

pub use history::{History, HistoryOptions, OpenQuestion};
pub use planner::Planner;
#[cfg(any(not(target_arch = "wasm32"), feature = "api", feature = "worker"))]
pub use year::ScheduleOptions;

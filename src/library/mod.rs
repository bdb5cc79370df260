//! The Rust API: a blocking shell round the planner, with the files that the command line reads and writes.

mod days;
#[cfg(not(target_arch = "wasm32"))]
mod files;
mod history;
mod planner;

pub use history::{History, HistoryOptions, OpenQuestion};
pub use planner::Planner;

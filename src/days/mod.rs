//! A plan simulated day by day, with shelves that fill, empty and expire. `docs/days.md` describes it.
//!
//! `simulator` steps through the days: the `rules` decide, and `collection`, `issuing` and `shelf`
//! carry that out. `study` tunes a rule, runs the years as jobs, and adds them up.

mod answer;
mod budget;
mod collection;
mod date;
mod day_weights;
mod demand;
mod draws;
mod issuing;
mod job;
mod learning;
mod options;
mod remedies;
mod replay;
mod rules;
mod setup;
mod shelf;
mod shock;
mod simulator;
mod stress;
mod study;
mod tally;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

pub use answer::{
    CallLimit, CallList, Flows, Level, Need, Replayed, SetbackEffect, SimulatedSetbacks, Simulation,
};
pub use date::Date;
pub use job::run_job;
pub use learning::{FittedCalendar, FoundSeason, Monthly};
pub use options::{DailyRule, SimulationOptions, StockLine, Weeks};
pub use replay::{Issued, Replay, USUAL_WARM_UP};
pub use rules::levels::Tuning;
pub use setup::Setup;
pub use study::DailyStudy;

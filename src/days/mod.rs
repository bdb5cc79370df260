//! The plan lived day by day, with shelves that fill, empty and expire. `docs/days.md` describes it.
//!
//! `simulator` lives the days: `top_up` or fixed targets decide, and `collection`, `issuing` and
//! `shelf` carry that out. `tuning` searches for top-up's `levels`, and `dispatch` answers a [`Request`].

mod answer;
mod collection;
mod day_weights;
mod demand;
mod dispatch;
mod draws;
mod issuing;
mod job;
mod learning;
mod replay;
mod request;
mod rules;
mod setup;
mod shelf;
mod shock;
mod simulator;
mod stress;
mod tally;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

pub use answer::{
    Answer, CallLimit, CallList, Flows, Level, Need, SetbackEffect, SimulatedSetbacks, Simulation,
};
pub use day_weights::{Date, date_in_year};
pub use job::run_job;
pub use learning::{FittedCalendar, FoundSeason, Monthly};
pub use replay::{Issued, Replay, USUAL_WARM_UP};
pub use request::{DailyRule, Question, Request, SimulationOptions, StockLine, Weeks};
pub use rules::levels::Tuning;
pub use setup::Setup;

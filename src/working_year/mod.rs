//! The working year: a plan laid on the real calendar, with its supplies and its bid, and then
//! followed against what happens. `docs/year.md` gives the rules.

mod answer;
mod concerns;
mod rollover;
mod schedule;
mod supplies;
mod terms;
mod track;
mod weights;

pub use answer::*;
pub use rollover::NextYear;
pub use schedule::{PlanToSchedule, own_plan, schedule};
pub use terms::{Record, YearTerms};
pub use track::track;

//! The one way to ask anything of a case. Every face builds an [`AsyncPlanner`], asks it a
//! [`Question`], and reports the answer and its warnings.
//!
//! The planner holds the limits, so every question is answered within them. It is `async` over a
//! [`Runner`], which runs the jobs on threads or on web workers.

mod async_planner;
mod budget_curve;
mod check_request;
mod curve;
mod question;
pub mod questions;
mod request;
mod runner;
#[cfg(not(target_arch = "wasm32"))]
mod timing;
mod unused;
mod warnings;

#[cfg(not(target_arch = "wasm32"))]
pub use crate::lp::hide_caught_panics;
pub use crate::{
    days::{
        CallLimit, CallList, DailyRule, Date, FittedCalendar, Flows, FoundSeason, Issued, Level,
        Monthly, Need, Replay, Replayed, SetbackEffect, SimulatedSetbacks, Simulation,
        SimulationOptions, StockLine, USUAL_WARM_UP, Weeks,
    },
    jobs::{MOST_WORKERS, Stage, Step},
    study::{
        Algorithm, Alternative, BadYears, Balance, Cause, Change, Comparison, CostParts, Counts,
        Decision, Difference, Distribution, Effect, Error, Extreme, ExtremePair, Extremes,
        FixedPlanOutcome, Front, Input, Integers, Issue, Iteration, Limits, MachineUse, Outcome,
        Plan, Point, Present, Resources, Saa, Sampling, Service, ServicePlan, Settings, Shortage,
        Solution, Spread, Status, Swing, SwingEnd, Targets, Today, Value,
    },
    working_year::{
        Bid, Concern, Funding, Month, NextYear, Order, Pace, Progress, Record, Schedule, SoFar,
        SupplyPlan, Tracking, YearTerms,
    },
};
pub use async_planner::AsyncPlanner;
pub use budget_curve::BudgetStep;
pub use curve::Curve;
pub use question::Question;
pub use request::{AnyRequest, Reply, Request};
pub use runner::{Runner, Threads};

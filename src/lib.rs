//! Hemoplan weighs a blood centre's cost against its number of donors when demand is uncertain.
//!
//! ```
//! use hemoplan::{Case, Planner};
//!
//! let case = Case::example("classroom").expect("it is built in");
//! let planner = Planner::new(&case)?;
//! for point in planner.front()?.points.iter().filter(|point| point.efficient) {
//!     let outcome = point.outcome.as_ref().expect("an efficient point has one");
//!     println!("{:.0} donors cost {:.0}", outcome.donors, outcome.cost);
//! }
//! let plan = planner.solve(1_000.0)?.plan;
//! assert_eq!(plan.machines["separator"].to_buy, 1);
//! # Ok::<(), hemoplan::Error>(())
//! ```
//!
//! A [`Case`] describes a centre, and a [`Planner`] answers questions about it. The model is the
//! two-stage stochastic program of Osorio, Brailsford and Smith, which is solved by sample average
//! approximation and the augmented ε-constraint method.
//!
//! Everything that is documented here keeps working in later releases. Types marked
//! `#[non_exhaustive]` will gain fields and variants.

// Only the native build with `web` holds both faces, so unused code is judged there.
#![cfg_attr(
    any(target_arch = "wasm32", not(feature = "web")),
    allow(dead_code, unused_imports)
)]

#[macro_use]
mod text;

mod case;
mod days;
mod files;
mod jobs;
mod lesson;
mod lp;
mod model;
mod order;
#[cfg(any(feature = "web", not(target_arch = "wasm32")))]
mod page;
mod planner;
mod report;
mod solve;
mod study;

pub use case::{
    Amount, ById, Calendar, Case, Compatibility, Component, ComponentKind, Machine, Method,
    Problem, Purchase, Rule, Season, Typing, Uncertainty,
};
pub use days::{DailyRule, Flows, Level, Simulation, SimulationOptions};
pub use planner::Planner;
pub use study::{
    Algorithm, Alternative, BadYears, Balance, Cause, Change, Comparison, CostParts, Counts,
    Decision, Difference, Distribution, Effect, Error, Extreme, ExtremePair, Extremes,
    FixedPlanOutcome, Front, Input, Integers, Issue, MachineUse, Outcome, Plan, Point, Present,
    Saa, Sampling, Service, ServicePlan, Settings, Shortage, Solution, Spread, Status, Swing,
    SwingEnd, Targets, Today, Value,
};

#[cfg(feature = "api")]
#[doc(hidden)]
pub mod api;
#[cfg(not(target_arch = "wasm32"))]
#[doc(hidden)]
pub mod cli;
#[cfg(feature = "worker")]
#[doc(hidden)]
pub mod solver_worker;
#[cfg(feature = "web")]
#[doc(hidden)]
pub mod web;
#[cfg(feature = "workbook")]
#[doc(hidden)]
pub mod workbook_worker;

#[cfg(fuzzing)]
pub use files::fuzzing;

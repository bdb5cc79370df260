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
#[cfg(all(test, feature = "api", feature = "web", not(target_arch = "wasm32")))]
mod crossings;
mod days;
mod files;
mod jobs;
mod lesson;
mod library;
mod lp;
mod model;
mod order;
#[cfg(any(feature = "web", not(target_arch = "wasm32")))]
mod page;
mod planner;
mod report;
mod solve;
mod study;
mod working_year;

pub use case::{ById, Case, Problem};
pub use library::Planner;
pub use planner::{Error, Settings};
pub use text::Language;

/// What describes a centre: the parts of a [`Case`].
pub mod cases {
    pub use crate::case::{
        Amount, Calendar, Compatibility, Component, ComponentKind, Machine, Method, MethodKind,
        Overhead, Purchase, Rule, Season, Supply, Typing, Uncertainty,
    };
}

/// Fronts, points and plans, and the choices of how to solve for them.
pub mod plans {
    pub use crate::planner::{
        Algorithm, Balance, Cause, CostParts, Counts, Decision, Extreme, ExtremePair, Extremes,
        FixedPlanOutcome, Front, Integers, Issue, MachineUse, Outcome, Plan, Point, Saa, Sampling,
        Shortage, Solution, Spread, Status, Targets,
    };
}

/// The answers to what-if questions.
pub mod what_if {
    pub use crate::planner::{
        Alternative, BadYears, Change, Comparison, Difference, Distribution, Effect, Input,
        Present, Resources, Service, ServicePlan, Swing, SwingEnd, Today, Value,
    };
}

/// The day-by-day simulation, setbacks that last some weeks, and this morning's list.
pub mod simulation {
    pub use crate::planner::{
        CallLimit, CallList, DailyRule, Date, Flows, Level, Need, Replayed, SetbackEffect,
        SimulatedSetbacks, Simulation, SimulationOptions,
    };
}

/// The working year: a plan's months, supplies and bid, and tracking the year against it.
pub mod year {
    #[cfg(any(not(target_arch = "wasm32"), feature = "api", feature = "worker"))]
    pub use crate::library::ScheduleOptions;
    pub use crate::{
        case::{Actual, Adopted},
        planner::{
            Bid, Concern, Funding, Month, Order, Pace, Progress, Schedule, SoFar, SupplyPlan,
            Tracking,
        },
    };
}

/// Taking a case's demand from a file of units issued.
pub mod histories {
    pub use crate::library::{History, HistoryOptions, OpenQuestion};
}

// Programs were written against these paths, so they stay. New types go only in the modules above.
#[doc(hidden)]
pub use self::{
    cases::{
        Amount, Calendar, Compatibility, Component, ComponentKind, Machine, Method, Purchase, Rule,
        Season, Typing, Uncertainty,
    },
    plans::{
        Algorithm, Balance, Cause, CostParts, Counts, Decision, Extreme, ExtremePair, Extremes,
        FixedPlanOutcome as Kept, Front, Integers, Issue, MachineUse, Outcome, Plan, Point, Saa,
        Sampling, Shortage, Solution, Spread, Status, Targets,
    },
    simulation::{DailyRule, Flows, Level, Simulation, SimulationOptions},
    what_if::{
        Alternative, BadYears, Change, Comparison, Difference, Distribution, Effect, Input,
        Present, Service, ServicePlan as Confirmed, Swing, SwingEnd, Today, Value,
    },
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

//! The two-stage stochastic program: its first-stage [`Decision`], its scenarios, the paper's
//! equations by their numbers, and an independent check of a finished plan.

pub mod checker;
mod decision;
pub mod eligibility;
pub mod equations;
pub mod estimators;
mod network;
pub mod plan;
mod requirement;
pub mod scenarios;
mod second_stage;
mod shape;
pub mod statistics;
pub mod targets;
mod variables;

pub use decision::{ANY_MACHINES, Decision, MachineBounds, NO_CAP, Rationing};
pub use network::Network;
pub use requirement::{Integers, Requirement, last_part, round_down, whole_units};
pub use second_stage::{SHORT, SecondStage, Totals, Year, identical_first};
pub use shape::{Form, Shape, highest_price, lowest_price};
pub use variables::Variables;

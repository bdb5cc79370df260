//! Demand from a file of units issued.

mod reading;

pub use reading::{Alternative, Answers, Bar, Decision, Reading, Topic, Update};

//! Which figures count, and how many units each one is.

pub mod blocks;
pub mod calendar;
pub mod candidate_columns;
pub mod mapping;
pub mod proofs;
pub mod repeats;
pub mod series;
pub mod totals;
pub mod units;
pub mod values;

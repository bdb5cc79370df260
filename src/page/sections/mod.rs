//! The sections into which the editor divides a case.

pub mod calendar;
pub mod component;
pub mod outline;
pub mod priority;
pub mod seasons;
pub mod summary;

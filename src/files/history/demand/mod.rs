//! Turns the figures that count into each component's demand.

pub mod estimate;
pub mod months;

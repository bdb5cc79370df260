//! From the figures that count to each component's demand.

pub mod estimate;
pub mod months;

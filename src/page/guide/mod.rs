//! The guided start, and the ready-made figures that it and the editor offer.

pub mod countries;
pub mod practice;
pub mod ready_made;
pub mod screen;
pub mod steps;

//! The record of how a file was read, and the answers that are kept for the next one.

pub mod reading;
pub mod saved;
pub mod view;

//! The questions that a file raises, their answers, and the record of how it was read.

pub mod builder;
pub mod reading;
pub mod saved;
pub mod topics;
pub mod view;

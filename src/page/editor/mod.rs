//! The editor of the user's case: its state, its screens, and the changes that span several fields.

pub mod action;
pub mod address;
pub mod assumptions;
pub mod conversions;
pub mod differences;
pub mod guesses;
pub mod lists;
pub mod names;
pub mod new_method;
pub mod pasting;
pub mod planning;
pub mod screens;
pub mod state;
pub mod units;

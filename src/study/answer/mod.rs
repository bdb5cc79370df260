//! What the engine answers. Field names are those of the command line's JSON.

mod point;
mod what_if;

pub use point::*;
pub use what_if::*;

//! Charts. A [`Chart`] says what to show, and a [`Layout`] places it and draws it on any surface.

mod axis;
#[cfg(feature = "web")]
mod backend;
mod coverage;
mod definition;
mod draw;
mod front;
mod layout;
mod method;
mod palette;
mod ranking;
#[cfg(not(target_arch = "wasm32"))]
mod responsive;
mod surface;
mod what_if;

pub use axis::{Axis, Unit};
#[cfg(feature = "web")]
pub use backend::SUBPIXELS;
pub use definition::{Chart, Layer, Mark, Spot};
pub use layout::Layout;
pub use palette::{Colour, Theme};
pub use ranking::RankedRow;

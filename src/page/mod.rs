//! The page without a browser, as plain Rust that native tests drive. `web/` turns it into elements.

#[cfg(feature = "web")]
pub mod days;
mod editor;
mod form;
mod guide;
mod import;
mod saved;
mod sections;
#[cfg(feature = "web")]
pub mod state;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
pub mod year;

pub use editor::{
    action::{Destination, Download, EditorAction, Screen, Section},
    assumptions::assumptions,
    differences::differences,
    guesses::{Guess, weightiest_guesses},
    names::example,
    screens::case_name,
    state::Editor,
};
pub use form::{
    assumed::count as assumed_count,
    block,
    paste::{doubtful_number, is_block},
};
pub use guide::steps::USUAL_FLEXIBILITY;
pub use import::own_days;
pub use saved::{cases, choice::Choice, current_case::Origin};

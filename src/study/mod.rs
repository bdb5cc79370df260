//! The method. A [`Request`] goes into a [`Session`], which hands out [`Job`]s for threads or
//! workers to run until it has an [`Answer`].

mod answer;
mod request;
mod session;
mod settings;

pub use answer::*;
pub use request::*;
pub use session::*;
pub use settings::*;

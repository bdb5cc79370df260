//! The page: its state, its views, and the workers that solve for it.

/// A message in words, from anything that has a `say`: the app, a report or a catalogue.
macro_rules! say {
    ($speaker:expr, $($message:tt)+) => {
        $speaker.say(&message!($($message)+))
    };
}

mod app;
mod ask;
mod browser;
mod context;
mod data;
mod days;
mod method;
mod parts;
mod plan;
mod pool;
mod printed;
mod solver;
mod what_if;
mod workbook;
mod worker;
mod year;

pub use app::start;
use ask::{RequestState, RequestStatus, use_answer, use_simulation};
use browser::download;
use context::{App, use_app};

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
mod data;
mod editor;
mod method;
mod parts;
mod plan;
mod pool;
mod route;
mod solver;
mod state;
mod what_if;
mod workbook;
mod worker;

use app::{App, use_app};
use ask::{Asked, Reply, use_answer};
use browser::download;

/// Loads the reader's language and shows the page.
pub fn start() {
    std::panic::set_hook(Box::new(|panic| browser::crash(&panic.to_string())));
    wasm_bindgen_futures::spawn_local(async {
        match browser::catalogue(browser::language()).await {
            Some(words) => app::mount(words),
            None => browser::crash("The messages could not be loaded."),
        }
    });
}

//! Words and numbers in the user's language. Everything above speaks in [`Message`]s.

#[macro_use]
mod message;
mod catalogue;
mod language;
mod money;
mod numbers;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

pub use catalogue::Catalogue;
pub use language::{Language, Separators};
pub use message::{Argument, Message};
pub use money::{billion_from, money_decimals, with_currency};

//! Top-up, the rule that decides each morning's donors from the stock, and the search that tunes it.

pub mod level_sheet;
pub mod levels;
pub mod morning;
pub mod program;
pub mod top_up;
pub mod tuning;

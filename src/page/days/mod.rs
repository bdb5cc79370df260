//! What the Day by day view shows and tries.

mod overrides;

pub use overrides::{DailyOverrides, shelf_lives};

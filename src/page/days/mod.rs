//! What the Day by day view shows and tries: simulations, remedies and this morning's stock.

mod cache;
mod overrides;
mod remedies;
mod stock_entries;

pub use cache::{Rules, SimulationCache};
pub use overrides::{DailyOverrides, shelf_lives};
pub use remedies::Remedy;
pub use stock_entries::{
    AGE_BANDS, AgeBand, DATE, PASTED, PASTING, StockEntries, box_name, counted_components,
};

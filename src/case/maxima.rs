//! The largest inputs that Hemoplan takes.

pub const COMPONENTS: usize = 16;
pub const METHODS: usize = 24;
pub const MACHINES: usize = 8;
pub const SUPPLIES: usize = 60;
pub const OVERHEADS: usize = 60;
/// The months with actual figures.
pub const ACTUALS: usize = 60;
pub const SEASONS: usize = 48;
pub const YEARS: usize = 10_000;
/// The longest period, or replay, that is simulated day by day.
pub const DAYS: usize = 36_600;
pub const CAPS: usize = 1_000;
pub const SAMPLE: usize = 1_000;
pub const REPLICATIONS: usize = 200;
pub const EVALUATION: usize = 100_000;
pub const FILE_BYTES: usize = 20_000_000;
pub const UNZIPPED_BYTES: usize = 100_000_000;
pub const MEMORY_BYTES: f64 = 1e9;
/// The most units, donors or minutes. Beyond this a double no longer resolves a part of one unit.
pub const QUANTITY: f64 = 1e12;
pub const MONEY: f64 = 1e18;
/// No real yield, allowance or factor comes near this, but a slip in typing does.
pub const FACTOR: f64 = 1_000.0;

//! Components that several views use.

mod chart;
mod field;
mod fold;
mod frame;
mod notice;
mod progress;
mod table;
pub mod written;

pub use chart::{ChartView, Picker};
pub use field::{NumberField, Select, Slider};
pub use fold::Fold;
pub use frame::{Footer, LanguagePicker, UpdateOffer};
pub use notice::{Notice, PointWarnings, Problems, Tone};
pub use progress::{Pending, ProgressBar};
pub use table::TableView;

//! A blood centre's case: as the user writes it ([`Case`]) and as the solvers need it ([`Instance`]).

mod actuals;
mod blood;
mod calendar;
mod clinical_notes;
mod constructors;
mod daily;
mod definition;
pub mod examples;
mod field;
mod file;
mod instance;
mod json;
mod kind;
pub mod maxima;
mod method_kind;
mod node;
mod period;
mod pools;
mod problem;
mod record;
mod schema;
mod serious_warnings;
#[cfg(test)]
mod tests;
mod uncertainty;
mod validate;
mod validate_year;
pub mod vocabulary;
mod warnings;

pub use actuals::{Actual, Adopted};
pub use blood::{Compatibility, GROUPS, Rule, TABLE, Typing};
pub use calendar::{MonthDay, Season, WEEKDAYS};
pub use daily::{Daily, DailyComponent};
pub use definition::{
    Amount, Calendar, Case, Component, Machine, Method, Overhead, Purchase, Supply,
};
pub use field::{ById, DISCARD_SHARE, Fallback, Field, Keys, List, Shape, Unit};
pub use file::FORMAT;
pub use instance::{Collection, Instance, Product, Scenario, SupplyLimit};
pub use kind::ComponentKind;
pub use method_kind::MethodKind;
pub use node::{FromNode, Node};
pub use period::{Period, YearMonth};
pub use pools::{Pooled, USUAL_DOSE};
pub use problem::{Place, Problem, nearest};
pub use schema::schema;
pub use uncertainty::Uncertainty;

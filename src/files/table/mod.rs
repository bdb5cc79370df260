//! What the reader of any table needs. Histories and stock sheets are read on top of it.
//!
//! [`Source::sheets`] gives a file's cells. [`layout::tables`] finds the tables of figures on a sheet,
//! and [`Table::new`] makes one from rows that the caller has found. [`Labels`] tells the component,
//! blood group or date that a text names. Whatever is left in doubt goes to [`MappingBuilder::ask`],
//! which returns the user's answer or leaves a question open.

mod builder;
mod columns;
pub mod conventions;
pub mod dates;
pub mod kinds;
pub mod labels;
pub mod layout;
mod meaning;
mod source;
mod structure;
mod topics;
pub mod vocabulary;

pub use builder::{MappingBuilder, Proposal, quoted};
pub use columns::{Column, Role, Value};
pub use dates::PartialDate;
pub use labels::{Label, LabelQuestion, Labels};
pub use meaning::{Group, Meaning};
pub use source::Source;
pub use structure::{Section, State, Table};
pub use topics::{Answers, PossibleAnswer, ReaderQuestion, Topic, number_options, option};

//! What one cell holds: text, a number, a date, or a label that the vocabulary knows.

pub mod conventions;
pub mod dates;
pub mod kinds;
pub mod labels;
pub mod text;
pub mod vocabulary;

//! What the browser keeps: saved cases, the open case with its undo history, and unfinished work.

pub mod cases;
pub mod choice;
pub mod current_case;
pub mod downloads;
pub mod drafts;
pub mod undo;
pub mod unfinished_imports;

//! The inputs of a form as plain data: their labels, their values, and what typing in them does.

pub mod answers;
pub mod assumed;
pub mod block;
pub mod builder;
pub mod editable;
pub mod figure;
pub mod inputs;
pub mod labels;
pub mod linked;
pub mod parts;
pub mod paste;

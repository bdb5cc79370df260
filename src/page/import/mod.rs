//! A file that the user has opened, from reading it to applying it.

pub mod apply;
pub mod history;
pub mod history_chart;
pub mod own_days;
pub mod pending_file;

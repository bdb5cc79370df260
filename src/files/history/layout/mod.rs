//! Where a file's tables are, and what their titles, columns and rows hold.

pub mod date_columns;
pub mod headings;
pub mod roles;
pub mod rows;
pub mod sheets;
pub mod titles;
pub mod uncertain_roles;

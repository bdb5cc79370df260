//! The commands that turn one file into another.

use super::{
    console::Console,
    error::CliError,
    inputs::{extension, valid_case, write_file},
};
use crate::case::Case;
use serde_json::json;
use std::path::Path;

pub const CASE_FILES: [&str; 2] = ["json", "xlsx"];

pub fn convert(console: &Console, case: &Path, out: &Path) -> Result<(), CliError> {
    extension(out, &CASE_FILES)?;
    write_case(console, &valid_case(console, case)?, out)?;
    if console.wants_json {
        console.show(json!({"out": out.display().to_string()}), &[], &[])?;
    }
    Ok(())
}

pub fn write_case(console: &Console, case: &Case, out: &Path) -> Result<(), CliError> {
    let bytes = match extension(out, &CASE_FILES)? {
        "json" => case.to_json().into_bytes(),
        _ => case.to_workbook(console.words.language)?,
    };
    write_file(console, out, &bytes)
}

//! The commands that turn one file into another.

use super::{
    console::Console,
    error::CliError,
    inputs::{extension, valid_case},
    outputs::{back_up, is_same, write_file},
};
use crate::case::Case;
use serde_json::json;
use std::path::Path;

pub const CASE_FILES: [&str; 2] = ["json", "xlsx"];

pub fn convert(console: &Console, case: &Path, out: &Path) -> Result<(), CliError> {
    extension(out, &CASE_FILES)?;
    write_case(console, &valid_case(console, case)?, case, out)?;
    if console.wants_json {
        console.show(json!({"out": out.display().to_string()}), &[], &[])?;
    }
    Ok(())
}

/// Writes a case that was read from `source`.
pub fn write_case(
    console: &Console,
    case: &Case,
    source: &Path,
    out: &Path,
) -> Result<(), CliError> {
    if extension(out, &CASE_FILES)? == "json" {
        return write_file(console, out, case.to_json().as_bytes());
    }
    let workbook = case.to_workbook(console.words.language)?;
    let backup = is_same(source, out).then(|| back_up(out)).transpose()?;
    write_file(console, out, &workbook)?;
    if let Some(backup) = backup {
        console.note(&message!(
            "cli.backup",
            backup = backup.display().to_string()
        ));
    }
    Ok(())
}

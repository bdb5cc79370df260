//! The command line.

use std::process::ExitCode;

/// Runs the command in the program's arguments.
pub fn main() -> ExitCode {
    ExitCode::FAILURE
}

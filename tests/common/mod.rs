//! Runs the command line.

use serde_json::Value;
use std::{
    path::Path,
    process::{Command, Output},
};

pub const ROOT: &str = env!("CARGO_MANIFEST_DIR");

pub fn run_in(folder: &Path, line: &str) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_hemoplan"));
    command
        .args(line.split_whitespace())
        .current_dir(folder)
        .output()
        .unwrap()
}

pub fn result_in(folder: &Path, line: &str) -> Value {
    let output = run_in(folder, &format!("{line} --json"));
    assert!(
        output.status.success(),
        "{line}: {}",
        String::from_utf8_lossy(&output.stderr)
    );
    serde_json::from_slice(&output.stdout).unwrap()
}

//! The files and flags that commands read.

use super::{console::Console, error::CliError};
use crate::{
    case::{ById, Case, Problem, examples, maxima},
    files,
};
use std::{fs::File, io::Read, path::Path};

pub fn read_file(path: &Path) -> Result<Vec<u8>, CliError> {
    let unreadable = |error: std::io::Error| {
        CliError::bad_input(message!(
            "cli.cannot_read",
            file = path.display().to_string(),
            reason = error.to_string()
        ))
    };
    // Reading one byte past the limit also stops a pipe or a device that has no end.
    let mut bytes = Vec::new();
    let file = File::open(path).map_err(unreadable)?;
    file.take(maxima::FILE_BYTES as u64 + 1)
        .read_to_end(&mut bytes)
        .map_err(unreadable)?;
    files::check_size(bytes.len() as u64).map_err(Vec::from)?;
    Ok(bytes)
}

/// The one of the `allowed` endings that the output file has.
pub fn extension(path: &Path, allowed: &[&'static str]) -> Result<&'static str, CliError> {
    let own = path.extension().unwrap_or_default();
    let found = allowed
        .iter()
        .find(|allowed| own.eq_ignore_ascii_case(allowed));
    let endings = allowed
        .iter()
        .map(|ending| format!(".{ending}"))
        .collect::<Vec<_>>()
        .join(", ");
    found
        .copied()
        .ok_or_else(|| CliError::bad_flag("out", message!("cli.extension", endings = endings)))
}

/// A file or an example, whose values are still to be checked.
pub fn read_case(path: &Path) -> Result<Case, CliError> {
    let name = path.to_string_lossy();
    match examples::load(&name.to_lowercase().replace('á', "a")) {
        Some(example) if !path.is_file() => Ok(example),
        None if !path.exists() && path.extension().is_none() => Err(CliError::bad_input(message!(
            "cli.no_case",
            name = &*name,
            examples = examples::NAMES.join(", ")
        ))),
        _ => Ok(Case::from_bytes(&read_file(path)?)?),
    }
}

/// A case with no errors. Its warnings are printed.
pub fn valid_case(console: &Console, path: &Path) -> Result<Case, CliError> {
    let case = read_case(path)?;
    let problems = case.check();
    if problems.iter().any(Problem::is_error) {
        return Err(problems.into());
    }
    console.problems(&problems);
    Ok(case)
}

pub fn by_id<T: Copy>(flag: &str, pairs: &[(String, T)]) -> Result<ById<T>, CliError> {
    let mut values = ById::new();
    for (id, value) in pairs {
        if values.insert(id.clone(), *value).is_some() {
            return Err(CliError::bad_flag(
                flag,
                message!("cli.repeated", name = id),
            ));
        }
    }
    Ok(values)
}

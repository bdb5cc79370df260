//! Writes a command's files so that none of the user's is lost.

use super::{console::Console, error::CliError};
use same_file::is_same_file;
use std::{
    fs::{self, File},
    io::{self, ErrorKind, Write},
    path::{Path, PathBuf},
};

/// What a file holds. A command may replace a file that it reads only with one of the same kind.
#[derive(Clone, Copy, PartialEq)]
pub enum FileKind {
    Case,
    History,
    Mapping,
    Scenarios,
    Results,
}

pub struct Output<'a> {
    flag: &'static str,
    kind: FileKind,
    path: Option<&'a Path>,
}

impl<'a> Output<'a> {
    pub fn new(flag: &'static str, kind: FileKind, path: Option<&'a Path>) -> Self {
        Self { flag, kind, path }
    }
}

/// Refuses an output that is one of the command's other files, under any name.
pub fn check_outputs(
    inputs: &[(FileKind, Option<&Path>)],
    outputs: &[Output],
) -> Result<(), CliError> {
    let mut files = inputs.to_vec();
    for &Output { flag, kind, path } in outputs {
        let Some(path) = path else { continue };
        let clash = files.iter().find(|(other_kind, other)| {
            *other_kind != kind && other.is_some_and(|other| is_same(path, other))
        });
        if let Some((other_kind, _)) = clash {
            let message = match other_kind {
                FileKind::Case => message!("cli.overwrites.case"),
                FileKind::History => message!("cli.overwrites.history"),
                FileKind::Mapping => message!("cli.overwrites.mapping"),
                FileKind::Scenarios => message!("cli.overwrites.scenarios"),
                FileKind::Results => message!("cli.overwrites.results"),
            };
            let message = message.with("file", path.display().to_string());
            return Err(CliError::bad_flag(flag, message));
        }
        files.push((kind, Some(path)));
    }
    Ok(())
}

/// Whether two paths lead to one file, which need not exist yet.
pub fn is_same(first: &Path, second: &Path) -> bool {
    // Comparing opens both, which would wait for ever on a pipe.
    match first.is_file() && second.is_file() {
        true => is_same_file(first, second).unwrap_or(false),
        false => {
            first.file_name() == second.file_name()
                && is_same_file(folder_of(first), folder_of(second)).unwrap_or(false)
        }
    }
}

fn folder_of(path: &Path) -> &Path {
    let folder = path.parent().filter(|it| !it.as_os_str().is_empty());
    folder.unwrap_or(Path::new("."))
}

pub fn write_file(console: &Console, path: &Path, bytes: &[u8]) -> Result<(), CliError> {
    replace(path, bytes).map_err(|error| unwritable(path, &error))?;
    console.note(&message!("cli.wrote", file = path.display().to_string()));
    Ok(())
}

/// Copies a file to the first free name of `centre.backup.xlsx`, `centre.backup-2.xlsx` and so on.
/// An earlier backup is never replaced, as it may be the only file that still has the user's sheets.
pub fn back_up(path: &Path) -> Result<PathBuf, CliError> {
    let extension = path.extension().unwrap_or_default().to_string_lossy();
    let mut backup = path.with_extension(format!("backup.{extension}"));
    let mut number = 1;
    while backup.symlink_metadata().is_ok() {
        number += 1;
        backup = path.with_extension(format!("backup-{number}.{extension}"));
    }
    let copy = || {
        let permissions = fs::metadata(path)?.permissions();
        write_and_rename(&backup, &fs::read(path)?, Some(permissions))
    };
    copy().map_err(|error| unwritable(&backup, &error))?;
    Ok(backup)
}

fn unwritable(path: &Path, error: &io::Error) -> CliError {
    let message = match error.kind() {
        ErrorKind::StorageFull | ErrorKind::QuotaExceeded => message!("cli.disk_full"),
        _ => message!("cli.cannot_write", reason = error.to_string()),
    };
    CliError::failed(message.with("file", path.display().to_string()))
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    match fs::metadata(path) {
        // A device or a pipe can be written to, but not replaced.
        Ok(old) if !old.is_file() => fs::write(path, bytes),
        Ok(old) => {
            // Renaming alone would replace a file that is protected from writing.
            File::options().write(true).open(path)?;
            write_and_rename(&path.canonicalize()?, bytes, Some(old.permissions()))
        }
        Err(_) => write_and_rename(path, bytes, None),
    }
}

/// A full disk or a kill then leaves the old file whole.
fn write_and_rename(
    path: &Path,
    bytes: &[u8],
    permissions: Option<fs::Permissions>,
) -> io::Result<()> {
    let mut new = tempfile::Builder::new()
        .prefix(".hemoplan-")
        .make_in(folder_of(path), |path| File::create_new(path))?;
    let file = new.as_file_mut();
    if let Some(permissions) = permissions {
        // A USB stick's file system may have no permissions to set.
        file.set_permissions(permissions).ok();
    }
    file.write_all(bytes)?;
    file.sync_all()?;
    new.persist(path)?;
    Ok(())
}

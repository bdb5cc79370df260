//! The command line loses none of the user's files.
#![cfg(not(target_arch = "wasm32"))]

mod common;

use calamine::{Reader, Xlsx};
use common::{ROOT, result_in, run_in};
use std::{collections::BTreeMap, fs, path::Path};

const HISTORY: &str = "Year,Component,Units\n2024,Red cells,1200\n2025,Red cells,1300\n";

fn folder() -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    let scenarios = Path::new(ROOT).join("examples/classroom-years.csv");
    fs::copy(scenarios, folder.path().join("scenarios.csv")).unwrap();
    fs::write(folder.path().join("history.csv"), HISTORY).unwrap();
    let mut history = rust_xlsxwriter::Workbook::new();
    let rows = HISTORY.lines().map(|line| line.split(','));
    history
        .add_worksheet()
        .write_row_matrix(0, 0, rows)
        .unwrap();
    history.save(folder.path().join("history.xlsx")).unwrap();
    for line in [
        "convert classroom --out case.json",
        "convert classroom --out case.xlsx",
        "history case.json history.csv --save-mapping mapping.json",
    ] {
        result_in(folder.path(), line);
    }
    folder
}

fn contents(folder: &Path) -> BTreeMap<String, Vec<u8>> {
    let files = fs::read_dir(folder).unwrap().map(Result::unwrap);
    let named = |file: fs::DirEntry| {
        let name = file.file_name().into_string().unwrap();
        (name, fs::read(file.path()).unwrap())
    };
    files.map(named).collect()
}

#[test]
fn an_output_is_never_a_file_of_another_kind() {
    let folder = folder();
    let link = folder.path().join("link.csv");
    fs::hard_link(folder.path().join("scenarios.csv"), link).unwrap();
    let before = contents(folder.path());
    for (line, flag) in [
        ("history case.json history.xlsx", "--out history.xlsx"),
        (
            "history case.json history.csv",
            "--save-mapping ./history.csv",
        ),
        ("history case.json history.csv", "--save-mapping case.json"),
        (
            "history case.json history.csv --out new.json",
            "--save-mapping ./new.json",
        ),
        (
            "history case.json history.csv --mapping mapping.json",
            "--out mapping.json",
        ),
        ("front case.xlsx", "--out case.xlsx"),
        (
            "front case.json --scenarios scenarios.csv",
            "--out scenarios.csv",
        ),
        (
            "front case.json --scenarios scenarios.csv",
            "--out link.csv",
        ),
    ] {
        let output = run_in(folder.path(), &format!("{line} {flag}"));
        let said = String::from_utf8(output.stderr).unwrap();
        let (flag, file) = flag.split_once(' ').unwrap();
        assert_eq!(output.status.code(), Some(2), "{line}");
        assert!(said.contains(flag) && said.contains(file), "{said}");
        assert!(contents(folder.path()) == before, "{line}");
    }
}

#[test]
fn a_case_and_a_mapping_can_be_updated_in_place() {
    let folder = folder();
    let before = contents(folder.path());
    let flags = "--out case.json --mapping mapping.json --save-mapping mapping.json";
    result_in(
        folder.path(),
        &format!("history case.json history.csv {flags}"),
    );
    let after = contents(folder.path());
    assert!(after.keys().eq(before.keys()));
    let case = hemoplan::Case::from_bytes(&after["case.json"]).unwrap();
    assert_eq!(case.components[0].demand, hemoplan::Amount::Total(1300.0));
}

#[test]
fn a_workbook_updated_in_place_leaves_a_backup_with_the_users_sheets() {
    let folder = folder();
    let own = Path::new(ROOT).join("tests/fixtures/workbooks/own-sheet-libreoffice.xlsx");
    let own = fs::read(own).unwrap();
    let sheets = Xlsx::new(std::io::Cursor::new(&own)).unwrap().sheet_names();
    assert!(sheets.contains(&"My notes".to_owned()));
    fs::write(folder.path().join("case.xlsx"), &own).unwrap();
    for backup in ["case.backup.xlsx", "case.backup-2.xlsx"] {
        let output = run_in(
            folder.path(),
            "history case.xlsx history.csv --out case.xlsx",
        );
        let said = String::from_utf8(output.stderr).unwrap();
        assert!(output.status.success() && said.contains(backup), "{said}");
        assert!(contents(folder.path())["case.backup.xlsx"] == own);
    }
}

#[test]
#[cfg(unix)]
fn a_write_that_fails_halfway_leaves_the_old_file() {
    let folder = folder();
    let before = contents(folder.path());
    // No file may grow past 2 KB. Unless its signal is ignored, that kills the program.
    for (ignoring, status) in [("trap '' XFSZ;", Some(1)), ("", None)] {
        let script =
            format!("{ignoring} ulimit -f 4; exec \"$0\" convert national --out case.json");
        let output = std::process::Command::new("sh")
            .args(["-c", &script, env!("CARGO_BIN_EXE_hemoplan")])
            .current_dir(folder.path())
            .output();
        assert_eq!(output.unwrap().status.code(), status);
        let after = contents(folder.path());
        assert!(after["case.json"] == before["case.json"]);
        assert!(status.is_none() || after == before);
    }
}

#[test]
#[cfg(unix)]
fn a_replaced_file_keeps_its_permissions_and_its_links() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = folder();
    let case = folder.path().join("case.json");
    fs::set_permissions(&case, fs::Permissions::from_mode(0o640)).unwrap();
    symlink(&case, folder.path().join("link.json")).unwrap();
    result_in(folder.path(), "convert county --out link.json");
    assert!(fs::read_to_string(&case).unwrap().contains("County"));
    assert_eq!(
        fs::metadata(&case).unwrap().permissions().mode() & 0o777,
        0o640
    );
}

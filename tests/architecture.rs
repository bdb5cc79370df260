//! Which folders may use which. `docs/architecture.md` gives the reasons.

#![cfg(not(target_arch = "wasm32"))]

use regex_lite::Regex;
use std::{
    fs,
    path::{Path, PathBuf},
};

const BELOW_THE_PLANNER: [&str; 7] = [
    "working_year",
    "days",
    "study",
    "jobs",
    "solve",
    "model",
    "lp",
];
const ABOVE_THE_PLANNER: [&str; 8] = [
    "cli", "web", "api", "library", "page", "lesson", "report", "files",
];

/// The source files of a folder, without its tests.
fn sources(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let paths = paths.filter(|path| path.file_stem().is_some_and(|it| it != "tests"));
    let all = paths.flat_map(|path| {
        if path.is_dir() {
            sources(&path)
        } else {
            vec![path]
        }
    });
    all.filter(|path| path.extension().is_some_and(|it| it == "rs"))
        .collect()
}

/// The first name of each path that starts at the crate's root, in braces or not.
fn folders_used(source: &str) -> Vec<&str> {
    let token = Regex::new(r"\w+|[{},]").unwrap();
    let mut folders = Vec::new();
    for rest in source.split("crate::").skip(1) {
        let (mut depth, mut is_first) = (0, true);
        for token in token.find_iter(rest).map(|it| it.as_str()) {
            match token {
                "{" => depth += 1,
                "}" => depth -= 1,
                "," => is_first = depth == 1,
                name if std::mem::take(&mut is_first) => folders.push(name),
                _ => {}
            }
            if depth == 0 {
                break;
            }
        }
    }
    folders
}

fn assert_none_uses(folders: &[&str], is_forbidden: impl Fn(&str) -> Option<String>) {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let files = folders
        .iter()
        .flat_map(|folder| sources(&root.join(folder)));
    let fault = |file: PathBuf| {
        Some(format!(
            "{} uses {}",
            file.display(),
            is_forbidden(&fs::read_to_string(&file).unwrap())?
        ))
    };
    assert_eq!(Vec::from_iter(files.filter_map(fault)), [""; 0]);
}

fn any_of(forbidden: &[&str]) -> impl Fn(&str) -> Option<String> {
    |source| {
        folders_used(source)
            .into_iter()
            .find(|it| forbidden.contains(it))
            .map(str::to_owned)
    }
}

#[test]
fn imports_are_read_in_braces_and_outside_them() {
    let source = "use crate::{case::{Case, days}, study::Point};\nlet it = crate::lp::dot(a, b);";
    assert_eq!(folders_used(source), ["case", "study", "lp"]);
}

#[test]
fn no_face_reaches_past_the_planner() {
    assert_none_uses(&ABOVE_THE_PLANNER, any_of(&BELOW_THE_PLANNER));
}

#[test]
fn nothing_from_the_planner_down_knows_of_a_face() {
    assert_none_uses(&["planner"], any_of(&ABOVE_THE_PLANNER));
    assert_none_uses(
        &BELOW_THE_PLANNER,
        any_of(&[&ABOVE_THE_PLANNER[..], &["planner"]].concat()),
    );
}

#[test]
fn reports_and_files_ask_the_planner_nothing() {
    let asking =
        Regex::new(r"planner::[^;]*\bquestions\b|\bRunner\b|\bThreads\b|\.await\b").unwrap();
    assert_none_uses(&["report", "files"], |source| {
        Some(asking.find(source)?.as_str().to_owned())
    });
}

//! The command line, as another program would use it.
#![cfg(not(target_arch = "wasm32"))]

mod common;

use common::{ROOT, result_in, run_in};
use serde_json::{Value, json};
use std::{fs, path::Path};

fn result(line: &str) -> Value {
    result_in(Path::new(ROOT), line)
}

/// A folder to write in, with the examples and fixtures where the docs expect them.
fn scratch() -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    for part in [
        "examples",
        "tests/fixtures/cases",
        "tests/fixtures/days",
        "tests/fixtures/history",
    ] {
        fs::create_dir_all(folder.path().join(part)).unwrap();
        for file in fs::read_dir(Path::new(ROOT).join(part))
            .unwrap()
            .map(Result::unwrap)
        {
            fs::copy(file.path(), folder.path().join(part).join(file.file_name())).unwrap();
        }
    }
    folder
}

#[test]
fn compare_lists_what_differs() {
    let folder = scratch();
    let file = folder.path().join("examples/classroom.json");
    let dearer = fs::read_to_string(&file).unwrap().replace("300", "350");
    fs::write(&file, dearer).unwrap();
    let line = "compare classroom examples/classroom.json --cap 950 --flexibility 0.5";
    let said = String::from_utf8(run_in(folder.path(), line).stdout).unwrap();
    assert!(
        said.contains("What differs") && said.contains("350"),
        "{said}"
    );
    let output = run_in(folder.path(), &format!("{line} --json"));
    let listed = &serde_json::from_slice::<Value>(&output.stdout).unwrap()["differences"];
    assert_eq!(listed.as_array().unwrap().len(), 1, "{listed}");
    assert_eq!([&listed[0]["this"], &listed[0]["other"]], ["300", "350"]);
    let same = result("compare classroom classroom --cap 950");
    assert_eq!(same["differences"], json!([]));
}

#[test]
fn a_point_has_every_field_of_the_contract() {
    let point = result(
        "solve tests/fixtures/cases/district.json --cap 6200 --scenarios tests/fixtures/cases/district.scenarios.csv --value",
    );
    assert!((point["cost"].as_f64().unwrap() / 409_615_517.2 - 1.0).abs() < 1e-6);
    assert_eq!(point["machines"], json!({"centrifuge": 1, "separator": 1}));
    assert_eq!(
        (&point["status"], &point["efficient"]),
        (&json!("optimal"), &json!(true))
    );
    assert_eq!(point["version"], env!("CARGO_PKG_VERSION"));
    let numbers = "cap donors shortage shortage_probability donors_by_method/triple_bag seed settings/sample \
        saa/lower saa/lower_variance saa/upper saa/upper_variance saa/gap_variance saa/gap saa/gap_bound \
        plan/donors/triple_bag/O+ plan/issues/0/units value/vss value/evpi";
    for path in numbers.split_whitespace() {
        assert!(
            point
                .pointer(&format!("/{path}"))
                .is_some_and(Value::is_number),
            "{path}"
        );
    }
    assert_eq!(point["plan"]["issues"][0]["from"], "whole_blood:O+");
}

#[test]
fn a_machine_of_which_a_sliver_would_do_is_not_bought() {
    for method in ["benders", "extensive"] {
        let files = "tests/fixtures/cases/huge-machine";
        let point = result(&format!(
            "solve {files}.json --scenarios {files}.scenarios.csv --cap 5807 --method {method}"
        ));
        assert!(
            (point["saa"]["lower"].as_f64().unwrap() / 5_466_652.68 - 1.0).abs() < 1e-6,
            "{method}"
        );
    }
}

#[test]
fn one_seed_gives_one_front_on_any_number_of_threads() {
    let front = |flags: &str| {
        result(&format!(
            "front district --flexibility free --points 6 --from 6000 --to 8500 --evaluation 200 {flags}"
        ))["points"]
            .clone()
    };
    let points = front("--threads 1");
    assert_eq!(points, front("--threads 5"));
    assert_ne!(points, front("--seed 2"));
    let caps: Vec<_> = points
        .as_array()
        .unwrap()
        .iter()
        .map(|point| point["cap"].as_f64().unwrap())
        .collect();
    assert_eq!(caps, [6_000.0, 6_500.0, 7_000.0, 7_500.0, 8_000.0, 8_500.0]);
    assert_eq!(
        points[2]["machines"],
        result("solve district --flexibility free --cap 7000 --evaluation 200")["machines"]
    );
}

#[test]
fn bad_input_ends_with_status_2_and_says_what_is_wrong() {
    let folder = scratch();
    let case = fs::read_to_string(folder.path().join("examples/classroom.json")).unwrap();
    fs::write(
        folder.path().join("wrong.json"),
        case.replace("\"eligible\"", "\"elegible\"")
            .replace("300", "-300"),
    )
    .unwrap();
    for (line, words) in [
        ("check wrong.json", "eligible"),
        ("check wrong.json", "methods[1].cost"),
        ("front bogata", "bogota"),
        ("front missing.json", "missing.json"),
        ("solve classroom --cap -5", "--cap"),
        (
            "solve classroom --cap 900 --machines separator=1,separator=2",
            "twice",
        ),
        (
            "solve classroom --cap 900 --scenarios examples/blood-groups.csv",
            "Error",
        ),
        ("front classroom --points 1001", "1,000"),
        ("solve classroom", "donor_limit"),
        (
            "solve classroom --cap 900 --flexibility 10",
            "--flexibility",
        ),
        ("solve classroom --budget -1", "--budget"),
        (
            "solve classroom --budget 10 --machines separator=1",
            "--budget",
        ),
        ("front classroom --from 900 --to 800", "--to"),
        ("front classroom --out front.pdf", ".xlsx"),
        ("compare classroom district --cap 900", "currency"),
    ] {
        let output = run_in(folder.path(), line);
        let said = String::from_utf8_lossy(&output.stderr);
        assert!(
            output.status.code() == Some(2) && said.contains(words),
            "{line}: {said}"
        );
    }
    assert_eq!(
        run_in(
            folder.path(),
            "export classroom --cap 900 --out no/such/folder.mps"
        )
        .status
        .code(),
        Some(1)
    );
}

#[test]
fn a_flag_that_plays_no_part_is_named() {
    let folder = scratch();
    let years = "--scenarios examples/classroom-years.csv";
    let said = |line: &str| {
        let output = run_in(folder.path(), &line.replace("YEARS", years));
        assert!(output.status.success(), "{line}");
        String::from_utf8_lossy(&output.stderr).into_owned()
    };
    for (line, flag) in [
        ("solve classroom --cap 950 YEARS", "--seed 4"),
        ("front classroom --points 2 YEARS", "--sample 5"),
        (
            "solve classroom --cap 950 --replications 1",
            "--max-gap 0.5",
        ),
        (
            "solve classroom --cap 950 --value YEARS",
            "--machines separator=1",
        ),
        (
            "export classroom --cap 950 --out one.mps",
            "--replications 3",
        ),
        (
            "front classroom --points 2 --from 900",
            "--shortage-tolerance 0.1",
        ),
        ("front classroom --points 1 --to 950", "--from 900"),
        ("front classroom --points 2 --from 900", "--coverage"),
        ("extremes classroom", "--flexibility 0.1"),
        ("solve classroom --budget 90000 YEARS", "--integers all"),
        ("service classroom", "--evaluation 100"),
        ("service classroom YEARS", "--integers all"),
        ("stress classroom --cap 950 YEARS", "--method extensive"),
        ("check classroom", "--threads 2"),
    ] {
        let warning = format!("Warning: {}:", flag.split(' ').next().unwrap());
        assert!(!said(line).contains(&warning), "{line}");
        assert_eq!(
            said(&format!("{line} {flag}")).matches(&warning).count(),
            1,
            "{line} {flag}"
        );
    }
    fs::write(folder.path().join("part.csv"), "red_cells:O+\n500\n").unwrap();
    assert!(said("solve bogota --cap 900 --scenarios part.csv").contains("plasma:AB"));
}

#[test]
fn every_command_in_the_docs_runs() {
    let docs = fs::read_dir(Path::new(ROOT).join("docs"))
        .unwrap()
        .map(|file| file.unwrap().path());
    let pages = docs.filter(|path| path.extension().is_some_and(|ending| ending == "md"));
    let mut commands = 0;
    for page in pages.chain([Path::new(ROOT).join("README.md")]) {
        let (folder, text) = (scratch(), fs::read_to_string(&page).unwrap());
        let blocks = text
            .split("```sh\n")
            .skip(1)
            .filter_map(|rest| rest.split("```").next());
        for line in blocks
            .flat_map(str::lines)
            .filter_map(|line| line.strip_prefix("hemoplan "))
        {
            let line = line.split(" #").next().unwrap();
            // All twelve configurations take minutes without optimisation.
            let line = if line.trim() == "paper" {
                "paper --configurations 10"
            } else {
                line
            };
            let output = run_in(folder.path(), line);
            assert!(
                output.status.success(),
                "{}: {line}: {}",
                page.display(),
                String::from_utf8_lossy(&output.stderr)
            );
            commands += 1;
        }
    }
    assert!(commands > 20);
}

/// Whether a value has a field at a path, in which `*` is any item of a list.
fn has(value: &Value, path: &[&str]) -> bool {
    match (path, value) {
        ([], _) => true,
        (["*", rest @ ..], Value::Array(items)) => items.iter().any(|item| has(item, rest)),
        ([key, rest @ ..], _) => value.get(key).is_some_and(|field| has(field, rest)),
    }
}

#[test]
fn every_released_flag_and_json_field_is_still_there() {
    let folder = scratch();
    let released =
        fs::read(Path::new(ROOT).join("tests/fixtures/released/commands-1.json")).unwrap();
    let released: serde_json::Map<String, Value> = serde_json::from_slice(&released).unwrap();
    for (line, promised) in released {
        let words = |key: &str| promised[key].as_str().unwrap().split(' ');
        let help = run_in(
            folder.path(),
            &format!("{} --help", line.split(' ').next().unwrap()),
        );
        let help = String::from_utf8(help.stdout).unwrap();
        for flag in words("flags") {
            assert!(
                help.split([' ', '\n']).any(|word| word == flag),
                "{line}: {flag}"
            );
        }
        let result = run_in(folder.path(), &format!("{line} --json"));
        let result: Value = serde_json::from_slice(&result.stdout).expect(&line);
        for field in words("fields") {
            assert!(
                has(&result, &field.split('/').skip(1).collect::<Vec<_>>()),
                "{line}: {field}"
            );
        }
    }
}

#[test]
fn the_limits_and_todays_plan_default_to_those_in_the_case() {
    let folder = scratch();
    let path = folder.path().join("examples/county.json");
    let mut case: Value = serde_json::from_slice(&fs::read(&path).unwrap()).unwrap();
    case["budget"] = json!(20_000_000);
    case["methods"][0]["donors_today"] = json!(5_000);
    fs::write(&path, case.to_string()).unwrap();
    let ask = |command: &str| result(&format!("{command} {} --evaluation 100", path.display()));
    let point = ask("solve");
    assert_eq!(point["cap"], 5_500.0);
    assert!((19.9e6..=20e6).contains(&point["spending"].as_f64().unwrap()));
    // Each of today's donors gives a single bag, which costs 6,500, and the overheads are 6 million.
    assert_eq!(
        ask("today --cap 5000")["present"]["spending"]
            .as_f64()
            .unwrap()
            .round(),
        38.5e6
    );
    assert_eq!(
        run_in(folder.path(), "today classroom").status.code(),
        Some(2)
    );
}

//! Files with the pitfalls of real registers, described in `tests/fixtures/registers/expected.json`.

use super::*;
use serde_json::Value;

#[test]
fn each_register_gives_its_demand_at_once_or_after_the_question_that_names_its_pitfall() {
    let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/registers");
    let bytes = |name: &str| std::fs::read(folder.join(name)).unwrap();
    let all: Value = serde_json::from_slice(&bytes("expected.json")).unwrap();
    let files = all.as_object().unwrap().iter().skip(1);
    assert_eq!(files.len(), 43);
    for (name, expected) in files {
        let read = |keys: &[&str]| {
            let pairs = keys
                .iter()
                .filter_map(|key| expected[key].as_object())
                .flatten();
            let answers = pairs.map(|(key, value)| (topic(key), value.as_str().unwrap()));
            read_with(bytes(name), &Vec::from_iter(answers))
        };
        if let Some(names) = expected["names"].as_array() {
            let reading = read(&["given"]);
            let said = complaints(&reading).to_lowercase();
            let is_named = |own: &Value| said.contains(&own.as_str().unwrap().to_lowercase());
            assert!(
                reading.updates.is_empty() && names.iter().any(is_named),
                "{name}: {said}"
            );
        }
        let Some(demand) = expected["demand"].as_object() else {
            continue;
        };
        let reading = read(&["given", "answers"]);
        assert_eq!(
            reading.updates.len(),
            demand.len(),
            "{name}: {}",
            complaints(&reading)
        );
        for update in reading.updates {
            let own = &demand[&update.component];
            let is_near =
                |units: f64, right: &Value| (units - right.as_f64().unwrap()).abs() < 0.01;
            let is_right = match own.is_object() {
                true => {
                    !update.by_type.is_empty()
                        && update
                            .by_type
                            .iter()
                            .all(|(key, units)| is_near(*units, &own[key]))
                }
                false => is_near(update.total, own),
            };
            assert!(is_right, "{name}: {} {:?}", update.total, update.by_type);
        }
    }
}

//! How often the 95% margin of a simulation covers the truth. `scripts/long-run` runs this.

use super::*;

const SEEDS: u64 = 200;

/// Every seed simulates the same rule, so the mean of all 20,000 years serves as the true cost.
fn coverage(setup: &Setup, options: &SimulationOptions) -> f64 {
    let simulate = |seed| {
        let options = options.clone();
        let simulation = answer(setup, (seed, 2), async |study| {
            study.simulate(options, Vec::new()).await
        })
        .unwrap();
        (simulation.cost, simulation.cost_margin.unwrap())
    };
    let runs: Vec<_> = (1..=SEEDS).map(simulate).collect();
    let truth = runs.iter().map(|(cost, _)| cost).sum::<f64>() / SEEDS as f64;
    let covering = runs
        .iter()
        .filter(|(cost, margin)| (cost - truth).abs() <= *margin);
    covering.count() as f64 / SEEDS as f64
}

#[test]
#[ignore = "it takes minutes"]
fn margins_cover_the_truth() {
    let mut file = single(2.0, 1, 5);
    file["components"][0]["shortage_penalty"] = json!(1e6);
    let small = setup(&case(&file), 9_999.0, &[]);
    let district = Case::example("district").unwrap();
    let district = setup(&district, 8_000.0, &vec![2; district.machines.len()]);
    let top_up = SimulationOptions {
        tuning: Some(Tuning::neutral(&district)),
        ..SimulationOptions::default()
    };
    let mut misses = Vec::new();
    for (name, setup, options) in [
        ("district, top-up", &district, top_up),
        (
            "two units a day, often short",
            &small,
            targets(json!({"bag": 900}), 100),
        ),
        (
            "two units a day, seldom short",
            &small,
            targets(json!({"bag": 1_000}), 100),
        ),
        (
            "two units a day, hardly ever short",
            &small,
            targets(json!({"bag": 1_095}), 100),
        ),
    ] {
        let covered = coverage(setup, &options);
        println!("{name}: the margin covers {covered}");
        // A true 95% falls below this by chance in one run of 170.
        misses.extend((covered < 0.91).then_some(name));
    }
    assert!(misses.is_empty(), "{misses:?}");
}

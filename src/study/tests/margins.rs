//! How often the 95% margin and the gap bound cover the truth. `scripts/long-run` runs this.

use super::*;
use crate::{
    jobs::{Session, run_on_threads},
    model::scenarios::Purpose,
    study::context::Study,
};
use serde_json::json;

const SEEDS: u64 = 200;
/// One Latin hypercube of this many years stands for the truth.
const TRUE_YEARS: usize = 20_000;

/// The share of seeds in which the margin holds the choice's true cost, and the bound its true gap.
async fn coverage(mut study: Study, cap: f64) -> [f64; 2] {
    let mut points = Vec::new();
    for seed in 1..=SEEDS {
        study.settings.seed = seed;
        points.push(study.solve(&[cap]).await.remove(0).unwrap());
    }
    let mut large = study.unenlarged();
    (large.settings.seed, large.settings.sampling) = (0, Sampling::Latin);
    (large.settings.sample, large.settings.replications) = (1_000, 4);
    let mut decisions = Vec::from_iter(points.iter().map(|it| it.estimate.decision.clone()));
    decisions.push(large.best_at(cap, None).await.unwrap().decision);
    let years = [large.sample(Purpose::Evaluation, 0, TRUE_YEARS)];
    let truths = large
        .estimate_on(Stage::Screening, &years, &decisions)
        .await;
    let truths = Vec::from_iter(truths.into_iter().map(|it| it.unwrap().cost()));
    let optimum = truths.iter().copied().fold(f64::INFINITY, f64::min);
    let mut covered = [0.0; 2];
    for (point, truth) in points.iter().zip(truths) {
        let outcome = point.estimate.outcome();
        covered[0] += f64::from((outcome.cost - truth).abs() <= outcome.cost_margin.unwrap());
        covered[1] += f64::from(truth - optimum <= point.saa.gap_bound.unwrap() * outcome.cost);
    }
    covered.map(|count| count / SEEDS as f64)
}

#[test]
#[ignore = "it takes minutes"]
fn margins_and_gap_bounds_cover_the_truth() {
    let rare = Setup::edited("classroom", |case| {
        case["components"][0]["shortage_penalty"] = 100_000.into();
        case["components"][0]["uncertainty"] = json!({"kind": "normal", "cv": 0.2});
    });
    let costly = Setup::edited("district", |case| {
        for component in case["components"].as_array_mut().unwrap() {
            let penalty = component["shortage_penalty"].as_f64().unwrap();
            component["shortage_penalty"] = (30.0 * penalty).into();
        }
    });
    let random = rare.with(|settings| settings.sampling = Sampling::Random);
    let mut misses = Vec::new();
    for (name, setup, cap) in [
        ("classroom", Setup::example("classroom").firm(0.1), 1_200.0),
        ("district", Setup::example("district").firm(0.1), 7_000.0),
        ("county", Setup::example("county").firm(0.1), 5_500.0),
        ("district, costly shortages", costly.firm(0.1), 8_000.0),
        ("rare, costly shortages", rare.firm(0.1), 2_000.0),
        ("the same, drawn at random", random.firm(0.1), 2_000.0),
        ("the same, in the paper's model", rare, 1_250.0),
    ] {
        let study = |queue| Study {
            instance: setup.instance.into(),
            settings: setup.settings,
            given: None,
            limits: Limits::default(),
            avoids_minilp: false,
            enlargements: 3,
            queue,
        };
        let session = Session::new(|queue| coverage(study(queue), cap));
        let go_on = |_| std::ops::ControlFlow::Continue(());
        let [margin, gap] = run_on_threads(session, 2, &go_on).unwrap();
        println!("{name}: the margin covers {margin}, and the gap bound {gap}");
        // A true 95% falls below this by chance in one run of 170.
        misses.extend((margin.min(gap) < 0.91).then_some(name));
    }
    assert!(misses.is_empty(), "{misses:?}");
}

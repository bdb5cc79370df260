mod arithmetic;
mod homework;
mod slides;

use crate::{
    case::{Case, examples},
    planner::{AsyncPlanner, questions::Solve},
};

fn case() -> Case {
    examples::load("classroom").unwrap()
}

#[track_caller]
fn assert_near(found: f64, expected: f64, within: f64) {
    assert!((found - expected).abs() <= within, "{found} for {expected}");
}

fn solvers_cost(planner: &AsyncPlanner) -> f64 {
    let solution = planner.request(Solve).run().unwrap();
    solution.point.outcome.unwrap().cost
}

//! A program that was written against the released Rust API.

#![cfg(not(target_arch = "wasm32"))]

#[expect(unused_imports, reason = "each path must go on compiling")]
use hemoplan::{
    Algorithm, Alternative, Amount, BadYears, Balance, ById, Calendar, Case, Cause, Change,
    Comparison, Compatibility, Component, ComponentKind, Confirmed, CostParts, Counts, DailyRule,
    Decision, Difference, Distribution, Effect, Error, Extreme, ExtremePair, Extremes, Flows,
    Front, Input, Integers, Issue, Kept, Level, Machine, MachineUse, Method, Outcome, Plan,
    Planner, Point, Present, Problem, Purchase, Rule, Saa, Sampling, Season, Service, Settings,
    Shortage, Simulation, SimulationOptions, Solution, Spread, Status, Swing, SwingEnd, Targets,
    Today, Typing, Uncertainty, Value,
};

fn classroom() -> Planner<'static> {
    let planner = Planner::new(&Case::example("classroom").unwrap()).unwrap();
    planner
        .scenarios(b"red_cells:any\n800\n1000\n1200")
        .unwrap()
}

#[test]
fn the_renamed_types_keep_their_released_names() {
    let kept: Kept = classroom().solve(1_200.0).unwrap().plan.if_kept.unwrap();
    assert_eq!(kept.spending.round(), 100_000.0);
    let cheapest: Confirmed = classroom().service(0.1).unwrap().cheapest.unwrap();
    assert_eq!(cheapest.outcome.shortage, 0.0);
}

#[test]
fn a_stored_decision_still_opens() {
    let stored = r#"{"cap": 1000.0, "machines": [2], "targets": null, "rationing": null}"#;
    let decision: Decision = serde_json::from_str(stored).unwrap();
    assert_eq!(
        classroom().plan(&decision).unwrap().machines["separator"].total,
        2
    );
}

#[test]
fn a_what_if_keeps_the_budget_that_its_decision_was_solved_within() {
    let planner = classroom();
    let point = planner
        .solve_within_budget(90_000.0, Some(950.0))
        .unwrap()
        .point;
    for effect in planner.worth(&point.decision.unwrap()).unwrap() {
        let budget = match effect.change {
            Change::MoreBudget(more) => 90_000.0 + more,
            _ => 90_000.0,
        };
        assert!(effect.outcome.spending <= budget, "{effect:?}");
    }
}

#[test]
fn an_error_names_an_argument_and_no_flag() {
    let mut settings = Settings::default();
    settings.max_gap = -1.0;
    let Err(Error::Input(problems)) = classroom().settings(settings).best() else {
        panic!("it has no cap, and a wrong setting");
    };
    let arguments = Vec::from_iter(problems.iter().map(Problem::argument));
    assert_eq!(arguments, [Some("cap"), Some("max_gap")]);
    for text in problems.iter().map(Problem::to_string) {
        assert!(!text.contains("--") && !text.contains("flag"), "{text}");
    }
}

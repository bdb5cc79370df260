//! Every question, crossed with every limit, on every face. A new question fails here until each
//! face says how it is asked, and `checks` says what its answer must keep.

mod checks;
mod faces;

use crate::{
    case::{Case, examples},
    planner::{Settings, questions::AnyQuestion},
};
use faces::FACES;

const MACHINE: &str = "separator";

/// The classroom case within some limits. Each of them binds: without it, the plan would pass it.
struct Crossing {
    name: &'static str,
    case: Case,
    fixed_machines: Option<u32>,
}

/// What a face gave: its figures as JSON, and its warnings in English.
struct Response {
    figures: serde_json::Value,
    warnings: String,
}

fn settings() -> Settings {
    Settings {
        points: 6,
        sample: 20,
        replications: 3,
        evaluation: 100,
        ..Settings::default()
    }
}

fn crossings() -> Vec<Crossing> {
    let crossing = |name, fixed_machines, change: fn(&mut Case)| {
        let mut case = examples::load("classroom").unwrap();
        case.donor_limit = Some(900.0);
        case.methods[0].donors_today = Some(950.0);
        change(&mut case);
        Crossing {
            name,
            case,
            fixed_machines,
        }
    };
    vec![
        crossing("a donor limit", None, |_| {}),
        crossing("a budget alone", None, |case| {
            (case.donor_limit, case.budget) = (None, Some(90_000.0))
        }),
        crossing("a budget that only fewer donors pass", None, |case| {
            (case.donor_limit, case.budget) = (Some(1_200.0), Some(104_000.0))
        }),
        crossing("a budget and a donor limit", None, |case| {
            case.budget = Some(105_000.0)
        }),
        crossing("a budget and firm targets", None, |case| {
            (case.budget, case.flexibility) = (Some(105_000.0), Some(0.1))
        }),
        crossing(
            "eligibility by group, a budget and firm targets",
            None,
            |case| {
                (case.budget, case.flexibility) = (Some(105_000.0), Some(0.1));
                case.donor_groups.insert("A+".to_owned(), 1e-9);
                case.methods[1].eligible_by_group = [("O+".to_owned(), 0.25)].into();
            },
        ),
        crossing("a machine's min", None, |case| {
            case.machines[0].min = Some(5)
        }),
        crossing("a machine's max", None, |case| {
            case.machines[0].max = Some(1)
        }),
        crossing("fixed machines", Some(1), |_| {}),
        crossing("every limit", Some(2), |case| {
            (case.budget, case.flexibility) = (Some(100_000.0), Some(0.0));
            (case.machines[0].min, case.machines[0].max) = (Some(2), Some(3));
        }),
    ]
}

#[test]
fn every_question_keeps_every_limit_on_every_face() {
    let (mut faults, mut answered) = (Vec::new(), Vec::new());
    for crossing in crossings() {
        for (face, ask) in FACES {
            for &question in AnyQuestion::NAMES {
                let Some(response) = ask(&crossing, question) else {
                    continue;
                };
                answered.push(question);
                let broken = checks::broken_limits(&crossing, question, &response).into_iter();
                faults.extend(
                    broken.map(|it| format!("{question} with {}, on {face}: {it}", crossing.name)),
                );
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    let unasked = AnyQuestion::NAMES.iter().find(|it| !answered.contains(it));
    assert_eq!(unasked, None);
}

#[test]
fn the_checks_find_each_limit_broken_by_a_plan_that_ignores_it() {
    for crossing in crossings() {
        let mut case = crossing.case.clone();
        (case.budget, case.machines[0].min, case.machines[0].max) = (None, None, None);
        case.donor_limit = Some(if crossing.name == "a donor limit" {
            1_200.0
        } else {
            880.0
        });
        let unlimited = Crossing {
            case,
            fixed_machines: None,
            ..crossing
        };
        let response = FACES[0].1(&unlimited, "solve").unwrap();
        assert!(
            !checks::broken_limits(&crossing, "solve", &response).is_empty(),
            "{}",
            crossing.name
        );
    }
}

//! Every question, crossed with every limit, on every face. A new question fails here until each
//! face says how it is asked, and `checks` says what its answer must keep.

mod checks;
mod faces;

use crate::{
    case::{Actual, Case, Overhead, Supply, examples},
    library::Planner,
    planner::{Settings, questions::AnyQuestion},
};
use faces::FACES;

const MACHINE: &str = "separator";
const DONORS_SO_FAR: f64 = 180.0;
const SPENT_SO_FAR: f64 = 30_000.0;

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

/// Gives the case an adopted plan, and a first quarter in which too few gave and too much was spent.
fn adopt(case: &mut Case, fixed_machines: Option<u32>) {
    "2027-01".clone_into(&mut case.starts);
    let machines = fixed_machines.map(|count| (MACHINE.to_owned(), count));
    let planner = Planner::new(case).unwrap().settings(settings());
    let schedule = planner
        .fix_machines(machines.into_iter().collect())
        .schedule(&Default::default());
    case.adopt(&schedule.unwrap());
    for month in ["2027-01", "2027-02", "2027-03"] {
        let (donors, spent) = (Some(DONORS_SO_FAR / 3.0), Some(SPENT_SO_FAR / 3.0));
        case.actuals.push(Actual {
            donors,
            spent,
            ..Actual::new(month)
        });
    }
}

/// A third of the cost of apheresis becomes that of a kit, of which there are too few.
fn limit_kits(case: &mut Case) {
    case.supplies.push(Supply {
        limit: Some(60.0),
        ..Supply::new("kits", 100.0)
    });
    (case.methods[1].cost, case.methods[1].uses) = (200.0, [("kits".to_owned(), 1.0)].into());
}

fn crossings() -> Vec<Crossing> {
    let crossing = |name, fixed_machines, change: fn(&mut Case)| {
        let mut case = examples::load("classroom").unwrap();
        case.donor_limit = Some(900.0);
        case.methods[0].donors_today = Some(950.0);
        change(&mut case);
        adopt(&mut case, fixed_machines);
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
        crossing("a supply's limit", None, limit_kits),
        crossing(
            "overheads, a supply's limit, a budget and firm targets",
            None,
            |case| {
                limit_kits(case);
                case.overheads.push(Overhead::new("staff", 20_000.0));
                (case.budget, case.flexibility) = (Some(122_000.0), Some(0.1));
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
        case.supplies.iter_mut().for_each(|it| it.limit = None);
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

//! How each face asks each question. `None` says that the face does not offer it.

use super::{Crossing, MACHINE, Response, settings};
use crate::{
    api::{Call, Listener},
    cli,
    library::Planner,
    page::{
        days::SimulationCache,
        state::{Action, State, View},
    },
    planner::{Date, Present, Request, SimulationOptions, StockLine, Threads, Weeks, questions::*},
    text::{Catalogue, Language},
};
use clap::Parser;
use serde::{Serialize, de::DeserializeOwned};
use serde_json::{Value, json};
use std::{cell::RefCell, fs, io::Write, rc::Rc};

type Face = fn(&Crossing, &str) -> Option<Response>;

pub const FACES: [(&str, Face); 4] = [
    ("the Rust API", library),
    ("the command line", command_line),
    ("the JavaScript module", javascript),
    ("the page", page),
];

const RISK: f64 = 0.3;
const SWING: f64 = 0.2;
const WEEKS: usize = 4;

fn monday() -> Date {
    Date::new(2027, 3, 15).unwrap()
}

fn library(crossing: &Crossing, question: &str) -> Option<Response> {
    let (case, warnings) = (&crossing.case, RefCell::new(String::new()));
    let machines = crossing
        .fixed_machines
        .map(|count| (MACHINE.to_owned(), count));
    let planner = Planner::new(case)
        .unwrap()
        .settings(settings())
        .fix_machines(machines.into_iter().collect())
        .on_warning(|warning| warnings.borrow_mut().push_str(&warning.to_string()));
    let point = planner.best().unwrap().point;
    let (decision, cap) = (point.decision.as_ref().unwrap(), point.cap);
    let options = SimulationOptions {
        years: 10,
        improve: crossing.fixed_machines.is_none(),
        ..SimulationOptions::default()
    };
    let figures = match question {
        "extremes" => json!(planner.extremes().unwrap()),
        "front" => json!(planner.front().unwrap()),
        "solve" => json!(planner.solve(cap).unwrap()),
        "plan" => json!(planner.plan(decision).unwrap()),
        "export" => json!(planner.to_mps(cap).unwrap()),
        "today" => json!(planner.today(&Present::of_case(case)?).unwrap()),
        "worth" => json!({"effects": planner.worth(decision).unwrap()}),
        "sensitivity" => {
            json!({"point": point.outcome, "swings": planner.sensitivity(decision, SWING).unwrap()})
        }
        "bad_years" => json!(planner.bad_years(decision).unwrap()),
        "stress" => json!({"effects": planner.stress(decision).unwrap()}),
        "service" => json!(planner.service(RISK).unwrap()),
        "compare" => json!(planner.compare(case, cap).unwrap()),
        "value" => json!({"value": planner.value(decision).unwrap()}),
        "simulate" => json!(planner.simulate(cap, &options).unwrap()),
        "stress_for_weeks" => json!(planner.stress_for_weeks(&point, WEEKS, None).unwrap()),
        "morning" => json!(planner.morning(&point, monday(), b"Red cells 0").unwrap()),
        "schedule" => json!(planner.schedule(&Default::default()).unwrap()),
        "track" => json!(planner.track().unwrap()),
        "outcome" | "convergence" => return None,
        _ => panic!("say how the Rust API asks {question}"),
    };
    Some(Response {
        figures,
        warnings: warnings.take(),
    })
}

fn command_line(crossing: &Crossing, question: &str) -> Option<Response> {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).display().to_string();
    fs::write(path("case.json"), crossing.case.to_json()).unwrap();
    fs::write(path("shelves.txt"), "Red cells 0").unwrap();
    let fixed = crossing
        .fixed_machines
        .map(|count| format!("--machines {MACHINE}={count}"));
    let (fixed, is_free) = (fixed.unwrap_or_default(), crossing.fixed_machines.is_none());
    let small = "--sample 20 --replications 3 --evaluation 100";
    let line = match question {
        // None of these has a way to fix the machines of a plan.
        "extremes" if is_free => "extremes CASE".to_owned(),
        "today" if is_free => format!("today CASE {small}"),
        "track" if is_free => format!("track CASE {small}"),
        "extremes" | "today" | "track" | "outcome" | "plan" | "convergence" => return None,
        "front" => format!("front CASE --points 6 {small} {fixed}"),
        "solve" | "worth" | "sensitivity" | "stress" | "schedule" => {
            format!("{question} CASE {small} {fixed}")
        }
        "bad_years" => format!("bad-years CASE {small} {fixed}"),
        "export" => format!("export CASE --out MODEL {fixed}"),
        "service" => format!("service CASE --risk {RISK} {small} {fixed}"),
        "compare" => format!("compare CASE CASE {small} {fixed}"),
        "value" => format!("solve CASE --value {small} {fixed}"),
        "simulate" if crossing.case.flexibility.is_some() => {
            format!("simulate CASE --years 10 --rule targets {fixed}")
        }
        "simulate" if is_free => "simulate CASE --years 10 --improve".to_owned(),
        "simulate" => format!("simulate CASE --years 10 {fixed}"),
        "stress_for_weeks" => format!("stress CASE --weeks {WEEKS} {small} {fixed}"),
        "morning" => format!("morning CASE --shelves SHELVES --date {} {fixed}", monday()),
        _ => panic!("say how the command line asks {question}"),
    };
    let words = line.split_whitespace().map(|word| match word {
        "CASE" => path("case.json"),
        "MODEL" => path("model.mps"),
        "SHELVES" => path("shelves.txt"),
        _ => word.to_owned(),
    });
    let arguments = cli::Arguments::parse_from(
        ["hemoplan".to_owned(), "--json".to_owned()]
            .into_iter()
            .chain(words),
    );
    let streams = ["output", "errors"]
        .map(|name| Box::new(fs::File::create(path(name)).unwrap()) as Box<dyn Write>);
    let status = cli::execute(arguments, streams);
    let read = |name| fs::read_to_string(path(name)).unwrap();
    assert_eq!(status, 0, "{line}: {}", read("errors"));
    let figures = match question {
        "export" => json!(read("model.mps")),
        _ => serde_json::from_str(&read("output")).unwrap(),
    };
    Some(Response {
        figures,
        warnings: read("errors"),
    })
}

fn javascript(crossing: &Crossing, question: &str) -> Option<Response> {
    let small = json!({"sample": 20, "replications": 3, "evaluation": 100});
    let (command, mut options) = match question {
        "track" if crossing.fixed_machines.is_some() => return None,
        "front" | "solve" | "schedule" | "track" => (question, small),
        "value" => ("solve", json!({"value": true})),
        "simulate" => (
            question,
            json!({"years": 10, "improve": crossing.fixed_machines.is_none()}),
        ),
        "extremes" | "outcome" | "plan" | "convergence" | "export" | "today" | "worth"
        | "sensitivity" | "bad_years" | "stress" | "service" | "compare" | "stress_for_weeks" => {
            return None;
        }
        "morning" => (
            question,
            json!({"shelves": "Red cells 0", "date": monday().to_string()}),
        ),
        _ => panic!("say how the JavaScript module asks {question}"),
    };
    if question == "front" {
        options["points"] = json!(6);
    }
    if let Some(count) = crossing.fixed_machines {
        options["machines"] = json!({MACHINE: count});
    }
    let call = json!({"command": command, "case": crossing.case.to_json(), "options": options, "avoidsMinilp": false});
    let warnings = RefCell::new(String::new());
    let listener = Listener {
        words: &Catalogue::embedded(Language::English),
        on_progress: |_| {},
        on_warning: &|text| warnings.borrow_mut().push_str(&text),
    };
    let figures = serde_json::from_value::<Call>(call)
        .unwrap()
        .run(&listener)
        .unwrap();
    Some(Response {
        figures,
        warnings: warnings.take(),
    })
}

/// The page's state once its curve and its plan have come.
fn solved_page(crossing: &Crossing) -> State {
    let mut case = crossing.case.clone();
    // The page fixes a kind of machine by giving it the same fewest and most.
    if let Some(count) = crossing.fixed_machines {
        (case.machines[0].min, case.machines[0].max) = (Some(count), Some(count));
    }
    let words = Rc::new(Catalogue::embedded(Language::English));
    let mut state = State::new(words, View::Plan, Rc::new(case), settings());
    let task = state.task().unwrap().clone();
    let curve = Threads::wait(task.solve(&Threads::default()));
    state.apply(Action::Finished(task, curve, 0.0));
    let plan = state.about_point(FindPlan).unwrap().run().unwrap();
    state.apply(Action::Planned(state.inputs.id, Rc::new(plan)));
    state
}

fn send<A: Serialize + DeserializeOwned>(request: Option<Request<A>>, threads: &Threads) -> Value {
    json!(Threads::wait(request.unwrap().send(threads)).unwrap())
}

/// Renders again and again, as a view does, until the cache has all that `read` needs.
fn simulated<A: Serialize>(
    state: &State,
    threads: &Threads,
    read: impl Fn(&mut SimulationCache) -> Option<A>,
) -> Value {
    loop {
        let mut cache = SimulationCache::new(state);
        if let Some(answer) = read(&mut cache) {
            return json!(answer);
        }
        let request = cache.missing.unwrap();
        SimulationCache::store(&request, Threads::wait(request.send(threads)).unwrap());
    }
}

fn page(crossing: &Crossing, question: &str) -> Option<Response> {
    let (mut state, warnings) = (solved_page(crossing), RefCell::new(String::new()));
    let threads = Threads {
        // The page shows no other warnings beside an answer.
        on_warning: Box::new(|it| {
            if it.is_serious_warning() {
                warnings.borrow_mut().push_str(&it.to_string());
            }
        }),
        ..Threads::default()
    };
    let empty_shelf = StockLine {
        product: 0,
        units: 0.0,
        days_left: None,
    };
    let mut sentences = Vec::new();
    let figures = match question {
        "extremes" => send(state.request(FindExtremes), &threads),
        "front" => {
            let curve = state.current()?;
            sentences = state
                .report()
                .sentences_of(curve.warnings_at(curve.front.points.len() - 1));
            json!(curve.front)
        }
        "solve" => json!(state.point()),
        "outcome" => send(state.at_point(FindOutcome), &threads),
        "plan" => json!(state.plan()),
        "convergence" => send(state.at_point(TraceConvergence), &threads),
        "export" => send(state.at_point(ExportModel), &threads),
        "today" => send(state.today_request(), &threads),
        "worth" => json!({"effects": send(state.about_point(RankChanges), &threads)}),
        "sensitivity" => {
            let request = state.about_point(|decision| VaryFigures {
                decision,
                swing: SWING,
            });
            json!({"point": state.point()?.outcome, "swings": send(request, &threads)})
        }
        "bad_years" => send(state.about_point(FindBadYears), &threads),
        "stress" => json!({"effects": send(state.about_point(ApplySetbacks), &threads)}),
        "service" => send(state.request(MeetServiceTarget { risk: RISK }), &threads),
        "compare" => {
            let mut pinned = state.current()?.as_ref().clone();
            let inputs = Rc::new(crate::page::state::Inputs {
                id: u64::MAX,
                case: pinned.inputs.case.clone(),
                settings: settings(),
                planner: pinned.inputs.planner.clone(),
            });
            pinned.inputs = inputs;
            state.apply(Action::Pin(Some(Rc::new(pinned))));
            send(state.comparison_request(), &threads)
        }
        "value" => json!({"value": send(state.value_request(), &threads)}),
        "simulate" => simulated(&state, &threads, |cache| cache.tuned()),
        "stress_for_weeks" => simulated(&state, &threads, |cache| {
            cache.setbacks(Weeks::new(365.0, None, WEEKS))
        }),
        "morning" => simulated(&state, &threads, |cache| {
            cache.call_list(monday(), vec![empty_shelf])
        }),
        "schedule" => send(state.schedule_request(monday()), &threads),
        "track" => send(state.tracking_request(monday()).ok(), &threads),
        _ => panic!("say how the page asks {question}"),
    };
    Some(Response {
        figures,
        warnings: warnings.take() + &sentences.concat(),
    })
}

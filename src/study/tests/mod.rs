//! The engine from request to answer.

mod classroom;
mod edges;
mod eligibility;
mod laws;
mod margins;
mod plans;
pub(crate) mod random;
mod reference;
mod sampling;
mod scarcity;
mod standing_in;
mod targets;
mod what_if;

use super::*;
use crate::{
    case::{ById, Case, Daily, Instance, Scenario, examples},
    jobs::{Job, Output, Stage, Step},
    planner::{AsyncPlanner, Question, Request, questions::*},
};
use serde_json::Value as Json;

#[derive(Clone)]
struct Setup {
    name: String,
    instance: Instance,
    daily: Daily,
    settings: Settings,
    scenarios: Option<Vec<Scenario>>,
    limits: Limits,
}

impl Setup {
    fn new(case: &Case) -> Self {
        Self {
            name: case.name.clone(),
            instance: Instance::new(case).unwrap(),
            daily: Daily::new(case),
            settings: Settings::default(),
            scenarios: None,
            limits: Limits::default(),
        }
    }

    /// An example in the paper's model.
    fn example(name: &str) -> Self {
        let mut setup = Self::new(&examples::load(name).unwrap());
        setup.instance.flexibility = None;
        setup
    }

    /// An example after an edit to its file.
    fn edited(name: &str, edit: impl FnOnce(&mut Json)) -> Self {
        let mut json: Json =
            serde_json::from_str(&examples::load(name).unwrap().to_json()).unwrap();
        edit(&mut json);
        Self::new(&Case::from_json(&json.to_string()).unwrap())
    }

    /// A case as HiGHS solved it. The district's and the national example have other figures.
    fn reference(name: &str) -> Self {
        match name {
            "district" | "national" => {
                Self::new(&Case::from_json(&fixture(&format!("{name}.json"))).unwrap())
            }
            _ => Self::example(name),
        }
    }

    /// The same with the scenarios on which HiGHS solved it.
    fn with_fixture(name: &str) -> Self {
        let setup = Self::reference(name);
        let file = fixture(&format!("{name}.scenarios.csv"));
        let mut lines = file.lines().map(|line| line.split(',').collect::<Vec<_>>());
        let heads = lines.next().unwrap();
        let scenario = |cells: Vec<&str>| {
            let units = |product| {
                heads
                    .iter()
                    .position(|head| *head == setup.instance.label(product))
                    .map_or(0.0, |column| cells[column].parse().unwrap())
            };
            Scenario {
                demand: (0..setup.instance.products.len()).map(units).collect(),
                turnout: 1.0,
            }
        };
        Self {
            scenarios: Some(lines.map(scenario).collect()),
            ..setup
        }
    }

    /// The classroom case, on these demands.
    fn classroom(demands: &[f64]) -> Self {
        let scenarios = demands.iter().map(|&units| Scenario {
            demand: vec![units],
            turnout: 1.0,
        });
        Self {
            scenarios: Some(scenarios.collect()),
            ..Self::example("classroom")
        }
    }

    fn with(&self, change: impl FnOnce(&mut Settings)) -> Self {
        let mut changed = self.clone();
        change(&mut changed.settings);
        changed
    }

    fn firm(&self, flexibility: f64) -> Self {
        let mut firm = self.clone();
        firm.instance.flexibility = Some(flexibility);
        firm
    }

    fn small(&self) -> Self {
        self.with(|settings| {
            (
                settings.points,
                settings.sample,
                settings.replications,
                settings.evaluation,
            ) = (8, 10, 4, 100)
        })
    }

    fn within(&self, change: impl FnOnce(&mut Limits)) -> Self {
        let mut changed = self.clone();
        change(&mut changed.limits);
        changed
    }

    fn at(&self, cap: f64) -> Self {
        self.within(|limits| limits.cap = Some(cap))
    }

    fn planner(&self) -> AsyncPlanner {
        AsyncPlanner {
            instance: self.instance.clone().into(),
            daily: self.daily.clone(),
            currency: String::new(),
            limits: self.limits.clone(),
            settings: self.settings.clone(),
            scenarios: self.scenarios.clone().map(Into::into),
            avoids_minilp: false,
        }
    }

    fn request<Q: Question>(&self, question: Q) -> Request<Q::Answer> {
        self.planner().request(question)
    }

    fn answer<Q: Question>(&self, question: Q) -> Result<Q::Answer, Error> {
        self.request(question).run()
    }

    #[track_caller]
    fn ask<Q: Question>(&self, question: Q) -> Q::Answer {
        match self.answer(question) {
            Ok(answer) => answer,
            Err(error) => panic!("{}: {error}", self.name),
        }
    }

    fn solve_with(&self, cap: f64, machines: &[(&str, u32)]) -> Solution {
        let fixed = self.within(|limits| limits.machines = by_id(machines));
        fixed.at(cap).ask(Solve)
    }

    fn solve(&self, cap: f64) -> Solution {
        self.solve_with(cap, &[])
    }

    fn outcome(&self, cap: f64) -> Outcome {
        self.solve(cap).point.outcome.unwrap()
    }

    fn decision(&self, cap: f64) -> Decision {
        self.solve(cap).point.decision.unwrap()
    }
}

fn by_id<T: Copy>(pairs: &[(&str, T)]) -> ById<T> {
    pairs
        .iter()
        .map(|&(id, value)| (id.to_owned(), value))
        .collect()
}

fn fixture(name: &str) -> String {
    std::fs::read_to_string(format!(
        "{}/tests/fixtures/cases/{name}",
        env!("CARGO_MANIFEST_DIR")
    ))
    .unwrap()
}

#[track_caller]
fn assert_near(found: f64, expected: f64, fraction: f64, what: &str) {
    let allowed = fraction * expected.abs() + 1e-9;
    assert!(
        (found - expected).abs() <= allowed,
        "{what}: {found} is not within {fraction} of {expected}"
    );
}

//! What is wrong with a request, or too large, found before any work is done.

use super::{
    request::{Present, Question, Request},
    settings::out_of_range,
    what_if::matched_scenarios,
};
use crate::{
    case::{ById, Instance, Place, Problem, maxima, nearest},
    jobs::MOST_WORKERS,
    lp::Program,
    model::{ANY_MACHINES, Form, MachineBounds, Requirement, Shape, Variables},
    solve::{Algorithm, POOL_BYTES},
    text::{
        Argument::{Percent, Whole},
        Message,
    },
};

/// The most times that the samples are doubled for a cap whose gap bound is too wide.
const ENLARGEMENTS: u32 = 3;
/// Present donors may pass a limit by this many, since targets that were rounded do.
const ROUNDED: f64 = 1.0;
/// minilp's copies of one term of the extensive form along a branch, with their factors.
const MINILP_TERM_BYTES: f64 = 500.0;
/// One term's line in an MPS file, and its copies on the way there.
const MPS_TERM_BYTES: f64 = 300.0;

/// Gives the request's errors, or else how many times its samples can be doubled within memory.
pub fn check(request: &Request) -> Result<u32, Vec<Problem>> {
    let mut problems = question_problems(request);
    problems.extend(machine_problems(&request.instance, &request.fixed_machines));
    problems.extend(request.settings.check());
    if let Some(flexibility) = request.instance.flexibility {
        problems.extend(out_of_range("flexibility", flexibility, 0.0, 1.0));
    }
    if let Some(rows) = request.scenarios.as_ref().map(Vec::len) {
        let most = maxima::EVALUATION as f64;
        problems.extend(out_of_range("scenarios", rows as f64, 1.0, most));
    }
    if !problems.is_empty() {
        return Err(problems);
    }
    let mut sizes = vec![Size::of(&request.instance)];
    if let Question::Compare { other, .. } = &request.question {
        sizes.push(Size::of(other));
    }
    let bytes = |doublings: u32| {
        let each = sizes.iter().map(|size| size.bytes(request, 1 << doublings));
        each.fold(0.0, f64::max)
    };
    let fitting = (0..=ENLARGEMENTS).take_while(|&it| bytes(it) <= maxima::MEMORY_BYTES);
    fitting.last().ok_or_else(|| {
        let (needed, limit) = ((bytes(0) / 1e8).ceil() / 10.0, maxima::MEMORY_BYTES / 1e9);
        let message = message!("study.memory", needed = needed, limit = limit);
        Problem::error(Place::Whole, message).into()
    })
}

fn at(flag: &str, message: Message) -> Problem {
    Problem::error(Place::Setting(flag.to_owned()), message)
}

fn question_problems(request: &Request) -> Vec<Problem> {
    use Question::*;
    let instance = &request.instance;
    let mut problems = Vec::from_iter(match &request.question {
        Extremes | Front => None,
        Solve { cap } | Convergence { cap } | Export { cap } | Compare { cap, .. } => {
            out_of_range("cap", *cap, 0.0, maxima::QUANTITY)
        }
        Plan(decision)
        | Worth(decision)
        | BadYears(decision)
        | Stress(decision)
        | Value(decision)
        | Sensitivity { decision, .. } => (!decision.suits(instance))
            .then(|| Problem::error(Place::Whole, message!("study.other_case"))),
        Budget { budget, cap } => {
            let least = instance
                .machine_charge(&MachineBounds::new(instance, &request.fixed_machines).least);
            let cap = cap.and_then(|cap| out_of_range("cap", cap, 0.0, maxima::QUANTITY));
            let fixed = (least > *budget).then(|| {
                at(
                    "budget",
                    message!("study.machines_pass_budget", charge = Whole(least.ceil())),
                )
            });
            cap.or(out_of_range("budget", *budget, 0.0, maxima::MONEY))
                .or(fixed)
        }
        Service { risk } => out_of_range("risk", *risk, 0.001, 1.0),
        Today(present) => return present_problems(instance, present),
    });
    match (&request.question, &request.scenarios) {
        (Sensitivity { swing, .. }, _) => problems.extend(out_of_range("swing", *swing, 0.0, 1.0)),
        (Compare { other, .. }, Some(rows)) => {
            for product in matched_scenarios(rows, instance, other).1 {
                let message = message!("study.not_in_other", product = product);
                problems.push(at("scenarios", message));
            }
        }
        _ => {}
    }
    problems
}

fn machine_problems(instance: &Instance, machines: &ById<u32>) -> Vec<Problem> {
    let ids: Vec<_> = instance.machines.iter().map(|it| it.id.as_str()).collect();
    let problem = |(id, &count): (&String, &u32)| {
        let Some(kind) = instance.machines.iter().find(|kind| kind.id == *id) else {
            return Some(at("machines", nearest(id, &ids)));
        };
        let most = kind.max.unwrap_or(ANY_MACHINES - 1);
        let message = if count < kind.owned {
            message!("study.below_owned", owned = kind.owned)
        } else {
            (count > most).then(|| message!("study.above_max", max = most))?
        };
        Some(at(
            "machines",
            message.with("machine", id).with("value", count),
        ))
    };
    machines.iter().filter_map(problem).collect()
}

/// A present plan that the case calls impossible means that one of the two has a wrong figure.
fn present_problems(instance: &Instance, present: &Present) -> Vec<Problem> {
    let ids: Vec<_> = instance.methods.iter().map(|it| it.id.as_str()).collect();
    let mut problems = machine_problems(instance, &present.machines);
    for (id, &donors) in &present.donors_by_method {
        problems.extend((!ids.contains(&id.as_str())).then(|| at("donors", nearest(id, &ids))));
        problems.extend(out_of_range("donors", donors, 0.0, maxima::QUANTITY));
    }
    if !problems.is_empty() {
        return problems;
    }
    let methods = instance.methods.iter().zip(present.donors(instance));
    let total: f64 = present.donors_by_method.values().sum();
    if total == 0.0 {
        problems.push(at("donors", message!("study.no_present_donors")));
    }
    problems.extend(present.cap.and_then(|cap| {
        out_of_range(
            "cap",
            cap,
            total - ROUNDED * ids.len() as f64,
            maxima::QUANTITY,
        )
    }));
    for (method, donors) in methods.clone() {
        if donors > method.eligible * total + ROUNDED {
            let message = message!("study.present_not_eligible", method = &method.id)
                .with("share", Percent(donors / total))
                .with("eligible", Percent(method.eligible));
            problems.push(at("donors", message));
        }
    }
    for (index, count) in present.machines(instance).into_iter().enumerate() {
        let kind = &instance.machines[index];
        let minutes = methods
            .clone()
            .map(|(it, donors)| it.minutes[index] * (donors - ROUNDED).max(0.0));
        let needed = (minutes.sum::<f64>() / kind.minutes * (1.0 - 1e-12)).ceil();
        if needed > f64::from(count) {
            let message = message!("study.present_needs_machines", machine = &kind.id);
            let message = message.with("needed", needed).with("value", count);
            problems.push(at("machines", message));
        }
    }
    problems
}

/// The bytes of one scenario, its tableau and its results, and the terms in its rows.
struct Size {
    scenario: f64,
    tableau: f64,
    evaluation: f64,
    terms: f64,
}

impl Size {
    fn of(instance: &Instance) -> Self {
        let everything = Requirement {
            required: vec![1.0; instance.products.len()],
            turnout: 1.0,
        };
        let shape = Shape::new(instance, &[everything]);
        let mut program = Program::new(shape.scale);
        Variables::new(&mut program, instance, &shape, Form::Whole);
        Self {
            scenario: (instance.products.len() * 32) as f64,
            tableau: program.tableau_bytes() as f64,
            evaluation: (200 + 8 * (instance.methods.len() + 2 * instance.machines.len())) as f64,
            terms: program.rows.iter().map(|row| row.terms.len() as f64).sum(),
        }
    }

    /// The memory that a request may need when its samples are `growth` times larger.
    fn bytes(&self, request: &Request, growth: usize) -> f64 {
        let settings = &request.settings;
        let (sample, replications) = match &request.scenarios {
            Some(given) => (given.len(), 1),
            None => (
                (settings.sample * growth).min(maxima::SAMPLE),
                settings.replications,
            ),
        };
        let caps = if request.question == Question::Front {
            settings.points
        } else {
            1
        };
        let (sample, workers) = (
            sample as f64,
            (replications * caps).min(MOST_WORKERS) as f64,
        );
        let results = (caps * (3 * replications + 200)) as f64 * self.evaluation;
        // Benders keeps two tableaux for each scenario.
        let tableaux = (2.0 * sample * self.tableau).min(POOL_BYTES as f64);
        match (&request.question, settings.method) {
            (Question::Extremes, _) => 0.0,
            (Question::Export { .. }, _) => sample * self.terms * MPS_TERM_BYTES,
            (_, Algorithm::Extensive) => {
                results + workers * sample * self.terms * MINILP_TERM_BYTES
            }
            (_, Algorithm::Benders) => results + workers * (sample * self.scenario + tableaux),
        }
    }
}

//! What is wrong with a request, or too large, found before any work is done.

use super::async_planner::AsyncPlanner;
use crate::{
    case::{ById, Instance, Place, Problem, maxima, nearest},
    jobs::MOST_WORKERS,
    lp::Program,
    model::eligibility::overbooked_methods,
    model::{ANY_MACHINES, Form, MachineBounds, Requirement, Shape, Variables},
    solve::{Algorithm, POOL_BYTES},
    study::{Present, out_of_range},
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

/// What a question holds in memory.
#[derive(Clone, Copy, PartialEq)]
pub enum Footprint {
    /// One scenario, with no limit applied.
    Extremes,
    /// The simulation's jobs, whose size does not depend on the settings.
    Simulation,
    /// The extensive form of one sample, as text.
    Export,
    /// The samples and results of so many caps.
    Caps(usize),
}

/// The errors in the limits and the settings.
pub fn planner_problems(planner: &AsyncPlanner, footprint: Footprint) -> Vec<Problem> {
    let (instance, limits) = (&planner.instance, &planner.limits);
    let mut problems = Vec::from_iter(
        limits
            .cap
            .and_then(|cap| out_of_range("cap", cap, 0.0, maxima::QUANTITY)),
    );
    if let Some(budget) = limits.budget.filter(|_| footprint != Footprint::Extremes) {
        let least = instance.fixed_cost(&MachineBounds::new(instance, &limits.machines).least);
        let too_small = (least > budget).then(|| {
            let message = match instance.overheads {
                0.0 => message!("study.machines_pass_budget"),
                overheads if overheads == least => message!("year.budget_below_overheads"),
                _ => message!("year.budget_below_fixed_costs"),
            };
            at("budget", message.with("charge", Whole(least.ceil())))
        });
        problems.extend(out_of_range("budget", budget, 0.0, maxima::MONEY).or(too_small));
    }
    problems.extend(machine_problems(instance, &limits.machines, true));
    problems.extend(planner.settings.check());
    if let Some(flexibility) = instance.flexibility {
        problems.extend(out_of_range("flexibility", flexibility, 0.0, 1.0));
    }
    if let Some(rows) = &planner.scenarios {
        let most = maxima::EVALUATION as f64;
        problems.extend(out_of_range("scenarios", rows.len() as f64, 1.0, most));
    }
    problems
}

/// How many times the samples can be doubled within memory. It is an error if they do not fit as they are.
pub fn enlargements(planner: &AsyncPlanner, footprint: Footprint) -> Result<u32, Vec<Problem>> {
    if matches!(footprint, Footprint::Extremes | Footprint::Simulation) {
        return Ok(0);
    }
    let size = Size::of(&planner.instance);
    let bytes = |doublings: u32| size.bytes(planner, footprint, 1 << doublings);
    let fitting = (0..=ENLARGEMENTS).take_while(|&it| bytes(it) <= maxima::MEMORY_BYTES);
    fitting.last().ok_or_else(|| {
        let (needed, limit) = ((bytes(0) / 1e8).ceil() / 10.0, maxima::MEMORY_BYTES / 1e9);
        let message = message!("study.memory", needed = needed, limit = limit);
        Problem::error(Place::Whole, message).into()
    })
}

fn at(argument: &str, message: Message) -> Problem {
    Problem::error(Place::argument(argument), message)
}

/// A plan must count every machine that is owned or required. Today's may leave some idle.
pub fn machine_problems(instance: &Instance, machines: &ById<u32>, is_plan: bool) -> Vec<Problem> {
    let ids: Vec<_> = instance.machines.iter().map(|it| it.id.as_str()).collect();
    let problem = |(id, &count): (&String, &u32)| {
        let Some(kind) = instance.machines.iter().find(|kind| kind.id == *id) else {
            return Some(at("machines", nearest(id, &ids)));
        };
        let most = kind.max.unwrap_or(ANY_MACHINES - 1);
        let message = if is_plan && count < kind.owned {
            message!("study.below_owned", owned = kind.owned)
        } else if is_plan && count < kind.min {
            message!("study.below_min", min = kind.min)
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
pub fn present_problems(instance: &Instance, present: &Present) -> Vec<Problem> {
    let ids: Vec<_> = instance.methods.iter().map(|it| it.id.as_str()).collect();
    let mut problems = machine_problems(instance, &present.machines, false);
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
    for (index, (method, donors)) in methods.clone().enumerate() {
        let eligible = instance.eligible_share(index);
        if donors > eligible * total + ROUNDED {
            let message = message!("study.present_not_eligible", method = &method.id)
                .with("share", Percent(donors / total))
                .with("eligible", Percent(eligible));
            problems.push(at("donors", message));
        }
    }
    let overbooked = overbooked_methods(
        instance,
        &present.donors(instance),
        ROUNDED * ids.len() as f64,
    );
    if let Some((methods, eligible)) =
        overbooked.filter(|(methods, _)| methods.len() > 1 && problems.is_empty())
    {
        let names = Vec::from_iter(methods.into_iter().map(|it| ids[it]));
        let message = message!("study.present_share_donors", methods = names);
        problems.push(at("donors", message.with("eligible", Percent(eligible))));
    }
    for supply in &instance.supplies {
        let donors = || methods.clone().map(|(_, donors)| donors);
        if supply.used_by(donors().map(|it| (it - ROUNDED).max(0.0))) > supply.limit {
            let message = message!("year.donors_pass_supply", supply = &supply.id)
                .with("used", Whole(supply.used_by(donors())))
                .with("limit", supply.limit);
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
    fn bytes(&self, planner: &AsyncPlanner, footprint: Footprint, growth: usize) -> f64 {
        let settings = &planner.settings_in_force();
        let (sample, replications) = match &planner.scenarios {
            Some(given) => (given.len(), 1),
            None => (
                (settings.sample * growth).min(maxima::SAMPLE),
                settings.replications,
            ),
        };
        let Footprint::Caps(caps) = footprint else {
            return sample as f64 * self.terms * MPS_TERM_BYTES;
        };
        let (sample, workers) = (
            sample as f64,
            (replications * caps).min(MOST_WORKERS) as f64,
        );
        let results = (caps * (3 * replications + 200)) as f64 * self.evaluation;
        // Benders keeps two tableaux for each scenario.
        let tableaux = (2.0 * sample * self.tableau).min(POOL_BYTES as f64);
        results
            + workers
                * match settings.method {
                    Algorithm::Extensive => sample * self.terms * MINILP_TERM_BYTES,
                    Algorithm::Benders => sample * self.scenario + tableaux,
                }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::case::Case;

    #[test]
    fn samples_are_enlarged_only_as_far_as_memory_allows() {
        let case =
            Case::from_json(include_str!("../../tests/fixtures/cases/largest.json")).unwrap();
        let enlargements = |sample: usize| {
            let mut planner = AsyncPlanner::new(&case).unwrap();
            (planner.settings.sample, planner.settings.method) = (sample, Algorithm::Extensive);
            enlargements(&planner, Footprint::Caps(planner.settings.points)).ok()
        };
        let largest = (1..1_000)
            .take_while(|&sample| enlargements(sample).is_some())
            .last()
            .unwrap();
        assert!(largest >= 8);
        assert_eq!(
            [largest, largest / 2, largest / 4, largest / 8].map(enlargements),
            [0, 1, 2, 3].map(Some)
        );
    }
}

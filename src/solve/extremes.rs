//! The two ends of the trade-off for a demand that is known: least cost, and fewest donors.

use super::extensive::{EXACT, Extensive};
use crate::{
    case::{ById, Instance},
    lp::{Engine, MixedInteger, Program, Range, SolveError, Variable},
    model::{Decision, Form, MachineBounds, NO_CAP, Requirement, SecondStage},
};
use serde::{Deserialize, Serialize};

/// How far a later aim may worsen an earlier one, as a fraction. With none, rounding would make
/// the earlier optimum look out of reach; the larger ones are for when it still does.
const SLACKS: [f64; 3] = [1e-10, 1e-9, 1e-7];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Aim {
    LeastCost,
    FewestDonors,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ExtremeSolution {
    pub cost: f64,
    pub donors: f64,
    pub decision: Decision,
    /// The products that cannot be supplied in full, and by how much.
    pub shortages: Vec<(usize, f64)>,
}

/// The least shortage first, then the aim, then the other aim.
pub fn extreme(
    instance: &Instance,
    requirement: &Requirement,
    aim: Aim,
    engine: Engine,
) -> Result<ExtremeSolution, SolveError> {
    let bounds = MachineBounds::new(instance, &ById::new());
    let known = std::slice::from_ref(requirement);
    let form = Extensive::new(instance, known, NO_CAP, &bounds, Form::Plain);
    let values = (SLACKS.iter())
        .find_map(|&slack| lexicographic(&form, aim, engine, slack).ok())
        .ok_or(SolveError)?;
    let second_stage = SecondStage {
        instance,
        variables: &form.scenarios[0],
        values: &values,
    };
    let mut decision = form.decision(&values);
    bounds.trim(
        &mut decision.machines,
        &Vec::from_iter(second_stage.machines_busy()),
    );
    let totals = second_stage.totals();
    let noise = 1e-8 * form.program.scale.quantity;
    Ok(ExtremeSolution {
        cost: totals.cost() + instance.fixed_cost(&decision.machines),
        donors: totals.donors,
        shortages: second_stage
            .shortages()
            .filter(|&(_, units)| units > noise)
            .collect(),
        decision,
    })
}

fn lexicographic(
    form: &Extensive,
    aim: Aim,
    engine: Engine,
    slack: f64,
) -> Result<Vec<f64>, SolveError> {
    let variables = &form.scenarios[0];
    let mut program = form.program.clone();
    program.ranges[variables.total] = Range::POSITIVE;
    let count = |variables: &mut dyn Iterator<Item = Variable>| {
        let mut costs = vec![0.0; form.program.costs.len()];
        variables.for_each(|variable| costs[variable] = form.program.scale.money);
        costs
    };
    let shortage = count(&mut variables.demands.iter().map(|demand| demand.short));
    let donors = count(&mut variables.donors.iter().flatten().copied());
    let aims = match aim {
        Aim::LeastCost => [&shortage, &form.program.costs, &donors],
        Aim::FewestDonors => [&shortage, &donors, &form.program.costs],
    };
    let mut values = Vec::new();
    let mut machines_matter = false;
    for costs in aims {
        // Until machines cost anything, there may as well be as many as are allowed.
        machines_matter |= std::ptr::eq(costs, &form.program.costs);
        program.costs.fill(0.0);
        program.costs[..costs.len()].copy_from_slice(costs);
        let whole = if machines_matter {
            form.added.clone()
        } else {
            Vec::new()
        };
        let mut problem = MixedInteger::new(program.clone(), whole, engine);
        let best = problem.solve(None, EXACT)?;
        best.complete.then_some(()).ok_or(SolveError)?;
        hold(&mut program, best.cost * (1.0 + slack));
        values = problem.values;
    }
    Ok(values)
}

/// Keeps the program's present cost at most `limit`.
fn hold(program: &mut Program, limit: f64) {
    let terms: Vec<_> = (program.columns.iter())
        .filter(|&&column| program.costs[column] > 0.0 && !program.ranges[column].is_fixed())
        .map(|&column| (column, program.costs[column]))
        .collect();
    let scale = program.scale;
    let least = terms
        .iter()
        .fold(f64::INFINITY, |least, term| least.min(term.1));
    if limit <= 1e-11 * scale.quantity * least.min(scale.money) {
        for (column, _) in terms {
            program.ranges[column] = Range::exactly(0.0);
        }
    } else {
        let unit = (limit / scale.quantity).max(least.min(scale.money));
        program.row(
            terms
                .into_iter()
                .map(|(column, cost)| (column, cost / unit)),
            Range::at_most(limit / unit),
        );
    }
}

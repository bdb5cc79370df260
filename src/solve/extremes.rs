//! The two ends of the trade-off for a demand that is known: least cost, and fewest donors.

use super::{
    Extensive, Freedom, NO_CAP, Trouble,
    extensive::EXACT,
    mixed::{Engine, Mixed},
    model::Need,
    operation::Operation,
    program::{Program, Range, Variable},
};
use crate::case::Centre;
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
pub struct Ideal {
    pub cost: f64,
    pub donors: f64,
    pub machines: Vec<u32>,
    /// The products that cannot be supplied in full, and by how much.
    pub shortages: Vec<(usize, f64)>,
}

/// The least shortage first, then the aim, then the other aim.
pub fn extreme(centre: &Centre, need: &Need, aim: Aim, engine: Engine) -> Result<Ideal, Trouble> {
    let freedom = Freedom::new(centre, |_| None);
    let form = Extensive::new(centre, std::slice::from_ref(need), NO_CAP, &freedom, false);
    let values = (SLACKS.iter())
        .find_map(|&slack| in_turn(&form, aim, engine, slack).ok())
        .ok_or(Trouble)?;
    let operation = Operation {
        centre,
        layout: &form.layouts[0],
        values: &values,
    };
    let machines = freedom.trim(
        &form.machines(&values),
        &operation.machines_busy().collect::<Vec<_>>(),
    );
    let totals = operation.totals();
    let noise = 1e-8 * form.program.scale.quantity;
    Ok(Ideal {
        cost: totals.cost() + centre.machine_charge(&machines),
        donors: totals.donors,
        shortages: operation
            .shortages()
            .filter(|&(_, units)| units > noise)
            .collect(),
        machines,
    })
}

fn in_turn(form: &Extensive, aim: Aim, engine: Engine, slack: f64) -> Result<Vec<f64>, Trouble> {
    let layout = &form.layouts[0];
    let mut program = form.program.clone();
    program.ranges[layout.total] = Range::POSITIVE;
    let count = |variables: &mut dyn Iterator<Item = Variable>| {
        let mut costs = vec![0.0; form.program.costs.len()];
        variables.for_each(|variable| costs[variable] = form.program.scale.money);
        costs
    };
    let shortage = count(&mut layout.demands.iter().map(|demand| demand.short));
    let donors = count(&mut layout.donors.iter().flatten().copied());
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
        let mut mixed = Mixed::new(program.clone(), whole, engine);
        let best = mixed.solve(None, EXACT)?;
        best.complete.then_some(()).ok_or(Trouble)?;
        hold(&mut program, best.cost * (1.0 + slack));
        values = mixed.values;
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

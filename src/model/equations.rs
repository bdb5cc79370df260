//! The paper's model, one function for each equation. `docs/model.md` gives the notation.
//!
//! Equations 1 and 2, the two objectives, become 9 and 10 once demand is uncertain. Equations 8, 11
//! and 14 ask for whole numbers, which is the work of `solve/`. `estimators.rs` has 19 to 25.

use super::{
    decision::{ANY_MACHINES, Decision},
    requirement::Requirement,
    shape::Shape,
};
use crate::{
    case::{Instance, SupplyLimit},
    lp::{Program, Range, Variable},
};

/// β, the reward for an unused donor, as a fraction of the cheapest method. It cannot move the
/// cost by more than the same fraction.
const BETA: f64 = 5e-7;

pub type Terms = Vec<(Variable, f64)>;

/// (3) The units received and the units short make up a product's requirement. The row's range is
/// set for each scenario, which makes it the paper's 3′.
pub fn eq3_demand(program: &mut Program, received: Terms, short: &[Variable]) -> Variable {
    let short = short.iter().map(|&short| (short, 1.0));
    program.row(received.into_iter().chain(short), Range::exactly(0.0))
}

/// (4) No more of a product is issued than is collected or bought.
pub fn eq4_supply(program: &mut Program, issued: Terms, supplied: Terms) {
    let supplied = supplied.into_iter().map(|(term, units)| (term, -units));
    program.row(issued.into_iter().chain(supplied), Range::at_most(0.0));
}

/// (5) Some donors, less their `share` of all donors, lie within `excess`.
pub fn eq5_share(
    program: &mut Program,
    donors: &[Variable],
    (share, total): (f64, Variable),
    excess: Range,
) {
    let donors = donors.iter().map(|&donors| (donors, 1.0));
    program.row(donors.chain([(total, -share)]), excess);
}

/// The row of equation 6 for one kind of machine.
#[derive(Clone, Copy, Debug)]
pub struct Workload {
    pub row: Variable,
    /// What one machine can do. Rows count donations by the slowest method, to keep them in scale.
    pub capacity: f64,
}

impl Workload {
    #[inline]
    pub fn range(&self, machines: u32) -> Range {
        match machines {
            ANY_MACHINES => Range::at_most(f64::INFINITY),
            _ => Range::at_most(self.capacity * f64::from(machines)),
        }
    }
}

/// (6) Donations take no more minutes than the machines of a kind have. `donors` is by group and
/// then method.
pub fn eq6_minutes(
    program: &mut Program,
    instance: &Instance,
    kind: usize,
    donors: &[Vec<Variable>],
) -> Workload {
    let minutes = instance.methods.iter().map(|method| method.minutes[kind]);
    let used = minutes.clone().filter(|&minutes| minutes > 0.0);
    let slowest = used.reduce(f64::max).unwrap_or(1.0);
    let terms = minutes.enumerate().flat_map(|(method, minutes)| {
        (donors.iter()).map(move |group| (group[method], minutes / slowest))
    });
    Workload {
        row: program.row(terms, Range::at_most(0.0)),
        capacity: instance.machines[kind].minutes / slowest,
    }
}

/// Donations use no more of a supply than its limit. The row counts donations by the method that
/// takes most, to keep it in scale.
pub fn supply_limit(
    program: &mut Program,
    supply: &SupplyLimit,
    donors: &[Vec<Variable>],
) -> Variable {
    let heaviest = supply.heaviest();
    let cells = donors
        .iter()
        .flat_map(|group| group.iter().zip(&supply.uses));
    let terms = cells.map(|(&donors, each)| (donors, each / heaviest));
    program.row(terms, Range::at_most(supply.limit / heaviest))
}

/// (7) Only the eligible share of a group's donors may give by each method.
pub fn eq7_eligibility(
    program: &mut Program,
    instance: &Instance,
    index: usize,
    group: &[Variable],
) {
    for (&own, method) in group.iter().zip(&instance.methods) {
        let eligible = method.eligible[index];
        if eligible == 0.0 {
            program.ranges[own] = Range::exactly(0.0);
        } else if eligible < 1.0 {
            let term = |&donors| (donors, f64::from(u8::from(donors == own)) - eligible);
            program.row(group.iter().map(term), Range::at_most(0.0));
        }
    }
}

/// (9) The expected cost is the charge for the machines bought, any overheads, and the second stage's mean cost.
pub fn eq9_expected_cost(instance: &Instance, machines: &[u32], second_stage: f64) -> f64 {
    instance.fixed_cost(machines) + second_stage
}

/// (12) The second stage pays for each donor and is penalised for each unit short. These are the
/// columns of x for one group, but for any method that is `left_out`.
pub fn eq12_donors(
    program: &mut Program,
    instance: &Instance,
    left_out: Option<usize>,
) -> Vec<Variable> {
    let methods = instance.methods.iter().enumerate();
    methods
        .filter(|(index, _)| Some(*index) != left_out)
        .map(|(_, method)| program.column(method.cost, Range::POSITIVE))
        .collect()
}

/// (13) No more donors give than the cap allows and turnout brings. This is the ε-constraint: (15)
/// sets the cap to ε, and the slack of this range is the w of (17).
#[inline]
pub fn eq13_cap(decision: &Decision, requirement: &Requirement) -> Range {
    Range::new(0.0, decision.cap * requirement.turnout)
}

/// (16, 18) The augmented objective rewards each unused donor with β, which is the same as charging
/// β for each donor used. Later methods get a little more, so that equal methods do not tie.
pub fn eq16_donor_surcharge(shape: &Shape, method: usize) -> f64 {
    shape.scale.money * BETA * (1.0 + 0.01 * method as f64)
}

/// Among solutions of equal cost and donors, this prefers the one with fewer units short.
pub fn shortage_surcharge(shape: &Shape) -> f64 {
    shape.least_money * BETA / 50.0
}

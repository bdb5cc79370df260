//! The donors of each group by each method, and the rows that limit them: shares and eligibility.

use super::{
    model::{Form, Shape},
    program::{Program, Range, Variable},
};
use crate::case::Centre;

/// By group, then method.
pub fn add(
    program: &mut Program,
    centre: &Centre,
    shape: &Shape,
    form: Form,
    total: Variable,
) -> Vec<Vec<Variable>> {
    let is_lenient = matches!(form, Form::Lenient | Form::Whole);
    // Without targeted recruitment the shares can only hold as equalities. Saying so spares the
    // solver a set of dependent rows.
    let is_rigid = !is_lenient && centre.groups.iter().all(|group| group.recruitment == 1.0);
    // The cheapest method can then simply take the rest of each group, which spares it a column too.
    let price = |method: usize| centre.methods[method].cost + shape.donor_tie_break(method);
    let cheapest =
        (0..centre.methods.len()).min_by(|&left, &right| price(left).total_cmp(&price(right)));
    let takes_rest = cheapest.filter(|_| is_rigid && form != Form::Plain);

    let mut donors = Vec::new();
    for group in &centre.groups {
        let methods = centre
            .methods
            .iter()
            .enumerate()
            .filter(|(index, _)| Some(*index) != takes_rest);
        let mut own: Vec<_> = methods
            .map(|(_, method)| program.column(method.cost, Range::POSITIVE))
            .collect();
        let share = group.share * group.recruitment;
        if let Some(method) = takes_rest {
            let terms = own
                .iter()
                .map(|&other| (other, -1.0))
                .chain([(total, share)]);
            own.insert(method, program.row(terms, Range::POSITIVE));
            program.costs[own[method]] = centre.methods[method].cost;
        } else if is_rigid {
            add_share(program, &own, total, share, Range::exactly(0.0));
        } else if share < 1.0 {
            add_share(
                program,
                &own,
                total,
                share,
                Range::at_most(f64::from(u8::from(is_lenient))),
            );
        }
        add_eligibility(program, centre, &own);
        donors.push(own);
    }
    if !is_rigid {
        add_share(program, &donors.concat(), total, 1.0, Range::exactly(0.0));
    }
    donors
}

fn add_share(
    program: &mut Program,
    donors: &[Variable],
    total: Variable,
    share: f64,
    range: Range,
) {
    program.row(
        donors
            .iter()
            .map(|&donors| (donors, 1.0))
            .chain([(total, -share)]),
        range,
    );
}

fn add_eligibility(program: &mut Program, centre: &Centre, group: &[Variable]) {
    for (&own, method) in group.iter().zip(&centre.methods) {
        if method.eligible == 0.0 {
            program.ranges[own] = Range::exactly(0.0);
        } else if method.eligible < 1.0 {
            let term = |&donors| (donors, f64::from(u8::from(donors == own)) - method.eligible);
            program.row(group.iter().map(term), Range::at_most(0.0));
        }
    }
}

//! One scenario in whole donors and units, with a proven bound.

use super::{headcount, recourse::Work};
use crate::{
    case::Instance,
    lp::{
        Best, Engine, MixedInteger, Program, Range, SolveError,
        branch::{self, Relaxation, Relaxed, SearchLimits},
    },
    model::{Decision, Form, Requirement, SecondStage, Shape, Variables, last_part, round_down},
};

/// A search stops this close to its bound, as a fraction.
pub const WHOLE_GAP: f64 = 1e-4;

pub struct Whole<'a> {
    instance: &'a Instance,
    variables: Variables,
    values: Vec<f64>,
    /// No whole solution is cheaper by more than this.
    pub integer_gap: f64,
    pub work: Work,
}

impl<'a> Whole<'a> {
    pub fn solve(
        instance: &'a Instance,
        requirement: &Requirement,
        decision: &Decision,
        nodes: usize,
    ) -> Result<Self, SolveError> {
        let shape = Shape::new(instance, std::slice::from_ref(requirement));
        let mut program = Program::new(shape.scale);
        let variables = Variables::new(&mut program, instance, &shape, Form::Whole);
        variables.fill(&mut program, requirement, decision);
        variables.augment(&mut program, &shape);
        // The other half of the gap is left for the choice of machines.
        let limits = SearchLimits {
            relative_gap: WHOLE_GAP / 2.0,
            absolute_gap: 0.0,
            nodes,
        };
        // Whole donors of each group cannot always make up a target that is at its limit of eligibility.
        let mut shortfall = 1.0;
        let (problem, best) = loop {
            let rows = variables
                .methods
                .iter()
                .map(|&row| program.ranges[row].lower);
            let can_ease = rows.sum::<f64>() > 0.0;
            match search(program.clone(), &variables, instance, limits) {
                Err(SolveError) if can_ease => shortfall *= 2.0,
                found => break found?,
            }
            for &row in &variables.methods {
                program.ranges[row].lower = (program.ranges[row].lower - shortfall).max(0.0);
            }
        };
        let work = Work {
            solves: 1,
            pivots: problem.pivots(),
            ..Work::default()
        };
        let mut values = problem.values;
        for &variable in variables.issues.iter().map(|(_, issue)| issue) {
            values[variable] = values[variable].round();
        }
        for demand in &variables.demands {
            let part = demand.part_short.map_or(0.0, |part| values[part]);
            let units = (values[demand.short] + part).round();
            let spared = 1.0 - last_part(requirement.required[demand.product]);
            values[demand.short] = (units - spared).max(0.0);
        }
        Ok(Self {
            instance,
            variables,
            values,
            integer_gap: best.cost - best.bound,
            work,
        })
    }

    pub fn second_stage(&self) -> SecondStage<'_> {
        SecondStage {
            instance: self.instance,
            variables: &self.variables,
            values: &self.values,
        }
    }
}

/// The best whole solution of a program in the whole form that dives and a limited search find.
/// Without firm targets there always is one.
pub(super) fn search(
    mut program: Program,
    variables: &Variables,
    instance: &Instance,
    limits: SearchLimits,
) -> Result<(MixedInteger, Best), SolveError> {
    // With each product's total issue whole, what remains is a transport problem, whose corners
    // are whole by themselves.
    let mut whole = variables.donors.concat();
    let cells = whole.len();
    // These limits hold anyway. A variable that a branch lets go then has a bound to move to, and
    // the simplex need not start afresh.
    let donors = program.ranges[variables.total];
    let needed = variables
        .demands
        .iter()
        .map(|demand| program.ranges[demand.row].upper)
        .sum();
    for &cell in &whole {
        program.ranges[cell].upper = program.ranges[cell].upper.min(donors.upper);
    }
    whole.push(variables.total);
    for group in &variables.donors {
        whole.push(program.row(group.iter().map(|&donors| (donors, 1.0)), donors));
    }
    let totals = cells..whole.len();
    whole.extend(variables.purchases.iter().map(|&(_, bought)| bought));
    whole.extend(
        variables
            .issues_by_source(instance)
            .into_iter()
            .map(|(_, terms)| program.row(terms, Range::new(0.0, needed))),
    );
    let units = totals.end..whole.len();

    let mut problem = MixedInteger::new(program, whole, Engine::Simplex);
    let ranges = problem.ranges();
    let root = problem.relax(&ranges)?.ok_or(SolveError)?;

    let methods = instance.methods.len();
    let (limited, open): (Vec<_>, Vec<_>) = (0..cells)
        .partition(|cell| instance.methods[cell % methods].eligible[cell / methods] < 1.0);
    let (mut totals, units): (Vec<_>, Vec<_>) = (totals.collect(), units.collect());
    // The group that is furthest below its share goes last, to take up what the others drop.
    let room = |group: usize| {
        instance.groups[group].share * instance.groups[group].recruitment * root.point[cells]
            - root.point[cells + 1 + group]
    };
    if let Some(roomiest) =
        (0..instance.groups.len()).max_by(|&left, &right| room(left).total_cmp(&room(right)))
    {
        totals[1 + roomiest..].rotate_left(1);
    }
    // Fixing the totals first seldom fails, since the other methods take up what rounding leaves.
    // Starting with the methods that few donors are eligible for often costs less.
    let orders = [
        [&totals, &limited, &open, &units],
        [&limited, &totals, &open, &units],
        [&limited, &open, &totals, &units],
    ];

    let mut best: Option<Relaxed> = None;
    for order in orders {
        if best
            .as_ref()
            .is_some_and(|best| limits.worth_beating(best.cost) <= root.cost)
        {
            break;
        }
        let order: Vec<_> = order.into_iter().flatten().copied().collect();
        let found = branch::dive(&mut problem, ranges.clone(), &order, &totals).unwrap_or(None);
        best = best
            .into_iter()
            .chain(found)
            .min_by(|left, right| left.cost.total_cmp(&right.cost));
    }
    let (mut total, mut step) = (round_down(root.point[cells]), 1.0);
    while best.is_none() {
        let counts = headcount::largest(instance, &root.point[..cells], total);
        let mut ranges = ranges.clone();
        for (range, most) in ranges.iter_mut().zip(counts.cells) {
            range.upper = range.upper.min(most);
        }
        for (range, &count) in ranges[cells + 1..].iter_mut().zip(&counts.groups) {
            *range = Range::exactly(count);
        }
        let order: Vec<_> = (0..ranges.len()).collect();
        best = branch::dive(&mut problem, ranges, &order, &[]).unwrap_or(None);
        if best.is_none() && total == 0.0 {
            return Err(SolveError);
        }
        // The machines' minutes were too few, and fewer donors take fewer.
        total = (counts.groups.iter().sum::<f64>() - step).max(0.0);
        step *= 2.0;
    }
    let best = problem.solve(best, limits)?;
    Ok((problem, best))
}

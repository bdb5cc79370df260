//! An average year in whole donors and units that keep every limit.

use super::whole;
use crate::{
    case::Instance,
    lp::{
        Engine, MixedInteger, Program, Range, Scale, Simplex, SolveError, Variable,
        branch::{self, Relaxation, SearchLimits},
    },
    model::{
        Decision, Form, Requirement, Shape, Variables, Year, identical_first, round_down,
        whole_units,
    },
    order::sorted,
};
use std::rc::Rc;

/// What a unit that rounding leaves unmet counts for, beside a donor's distance from the average.
/// One more donor moves a cell, a method and the total, so 4 prefers that donor to the shortage.
const UNMET_WEIGHT: f64 = 4.0;
/// Meeting those units may move the methods by this many donors, and this fraction of all donors.
const MOST_DRIFT: (f64, f64) = (20.0, 0.001);
/// A plan that may be this many donors further from the average than it need be gets a longer search.
const FAR: f64 = 40.0;
/// That search's nodes times the bytes of its tableau. This is about a second's work.
const LONGER_SEARCH: usize = 2_000_000_000;
const LIMITS: SearchLimits = SearchLimits {
    relative_gap: 0.0,
    absolute_gap: 0.5,
    nodes: 300,
};

/// The whole year nearest to an average, and the units on each route. Purchases and shortages stay
/// at their averages, since one year's surplus cannot meet another year's demand. The donors
/// cost no more than `most_spent`.
pub fn whole_year(
    instance: &Instance,
    average: &Year,
    decision: &Decision,
    most_by_method: &[f64],
    most_spent: Option<f64>,
) -> Result<(Year, Vec<f64>), SolveError> {
    let rounded = |units: &[f64]| whole_units(instance, units);
    let mut year = Year {
        donors: Vec::new(),
        required: rounded(&average.required),
        short: rounded(&average.short),
        bought: rounded(&average.bought),
    };
    for (bought, product) in year.bought.iter_mut().zip(&instance.products) {
        *bought = bought.min(round_down(product.purchase_limit));
    }
    let to_meet = year
        .required
        .iter()
        .zip(&year.short)
        .map(|(required, short)| (required - short).max(0.0));
    let requirement = Requirement {
        required: to_meet.collect(),
        turnout: 1.0,
    };
    let shape = Shape::new(instance, std::slice::from_ref(&requirement));
    let mut program = Program::new(Scale {
        money: 1.0,
        ..shape.scale
    });
    let variables = Variables::new(&mut program, instance, &shape, Form::Whole);
    variables.fill(&mut program, &requirement, decision);
    for (&row, &most) in variables.methods.iter().zip(most_by_method) {
        program.ranges[row] = Range::new(0.0, most);
    }
    for &(product, bought) in &variables.purchases {
        program.ranges[bought] = Range::exactly(year.bought[product]);
    }
    year.donors = nearest_donors(program.clone(), &variables, instance, average, UNMET_WEIGHT)?;
    let prices = || instance.methods.iter().map(|method| method.cost).cycle();
    let cells = year.donors.iter().flatten().zip(prices());
    let spent: f64 = cells.map(|(donors, price)| donors * price).sum();
    if let Some(most) = most_spent.filter(|&most| spent > most) {
        // The row counts donors by the dearest method, to keep it in scale with the others.
        let dearest = prices().take(instance.methods.len()).fold(0.0, f64::max);
        let terms = variables.donors.iter().flatten().zip(prices());
        let terms = terms.map(|(&cell, price)| (cell, price / dearest));
        program.row(terms, Range::at_most(most / dearest));
        year.donors = nearest_donors(program.clone(), &variables, instance, average, UNMET_WEIGHT)?;
    }
    let total: f64 = average.donors.iter().flatten().sum();
    if drift(&year.donors, average) > MOST_DRIFT.0 + MOST_DRIFT.1 * total {
        // The plan would no longer be the one whose cost is shown, so nearness comes first.
        for &row in &variables.methods {
            program.ranges[row] = Range::POSITIVE;
        }
        let nearer = nearest_donors(program, &variables, instance, average, 1e-3)?;
        if drift(&nearer, average) < drift(&year.donors, average) {
            year.donors = nearer;
        }
    }
    let issues = route(instance, &variables, &requirement, &year, shape.scale)?;
    year.short.clone_from(&year.required);
    for (route, units) in instance.routes.iter().zip(&issues) {
        year.short[route.to] -= units;
    }
    Ok((year, issues))
}

/// How far the methods' donors are from their averages, in all.
fn drift(donors: &[Vec<f64>], average: &Year) -> f64 {
    let groups = donors.iter().zip(&average.donors);
    let of_method = |method: usize| groups.clone().map(move |(a, b)| a[method] - b[method]);
    let methods = 0..donors.first().map_or(0, Vec::len);
    methods.map(|it| of_method(it).sum::<f64>().abs()).sum()
}

fn nearest_donors(
    mut program: Program,
    variables: &Variables,
    instance: &Instance,
    average: &Year,
    unmet_weight: f64,
) -> Result<Vec<Vec<f64>>, SolveError> {
    program.costs.fill(0.0);
    for demand in &variables.demands {
        for short in demand.part_short.into_iter().chain([demand.short]) {
            program.costs[short] = unmet_weight;
        }
    }
    for (&cell, &target) in variables
        .donors
        .iter()
        .flatten()
        .zip(average.donors.iter().flatten())
    {
        // A method that a group never uses should not gain a stray donor.
        penalise_distance(
            &mut program,
            vec![cell],
            target,
            if target == 0.0 { 2.0 } else { 1.0 },
        );
    }
    for method in 0..instance.methods.len() {
        let target = average.donors.iter().map(|group| group[method]).sum();
        penalise_distance(
            &mut program,
            variables.by_method(method).collect(),
            target,
            1.0,
        );
    }
    penalise_distance(
        &mut program,
        vec![variables.total],
        average.donors.iter().flatten().sum(),
        0.5,
    );
    let (mut problem, mut best) = whole::search(program.clone(), variables, instance, LIMITS)?;
    if best.cost - best.bound > FAR {
        // Small groups and narrow eligibility leave few whole plans, and they take longer to find.
        let nodes = (LONGER_SEARCH / program.tableau_bytes()).clamp(LIMITS.nodes, 30_000);
        (problem, best) = whole::search(
            program.clone(),
            variables,
            instance,
            SearchLimits { nodes, ..LIMITS },
        )?;
        if best.cost - best.bound > FAR {
            problem =
                group_by_group(program, variables, instance, best.cost, nodes).unwrap_or(problem);
        }
    }
    let group = |group: &Vec<Variable>| group.iter().map(|&cell| problem.values[cell]).collect();
    Ok(variables.donors.iter().map(group).collect())
}

/// Seeks whole donors that beat `cost`, one group at a time, starting with the rarest, which has the
/// fewest counts that its methods can make up. Lower totals are tried too, as they leave more room.
fn group_by_group(
    mut program: Program,
    variables: &Variables,
    instance: &Instance,
    mut cost: f64,
    nodes: usize,
) -> Option<MixedInteger> {
    let (all, mut whole) = (program.ranges[variables.total], Vec::new());
    let groups = variables.donors.iter().zip(&instance.groups);
    for (cells, _) in sorted(groups, |a, b| a.1.share.total_cmp(&b.1.share)) {
        whole.push(program.row(cells.iter().map(|&cell| (cell, 1.0)), all));
        for &cell in cells {
            program.ranges[cell].upper = program.ranges[cell].upper.min(all.upper);
            whole.push(cell);
        }
    }
    let last = whole.len();
    whole.push(variables.total);
    let mut problem = MixedInteger::new(program, whole, Engine::Simplex);
    let mut ranges = problem.ranges();
    let total = problem.relax(&ranges).ok()??.point[last].ceil();
    let (limits, mut best, mut fewer) = (
        SearchLimits {
            nodes: nodes / 20,
            ..LIMITS
        },
        None,
        0.0_f64,
    );
    while fewer < total.min(cost) {
        ranges[last].upper = all.upper.min(total - fewer);
        if let Some(found) = branch::depth_first(&mut problem, ranges.clone(), cost, limits) {
            (cost, best) = (found.cost, Some(found));
        }
        fewer = (fewer * 1.3 + 1.0).floor();
    }
    problem.cost_exactly(&best?.point).ok()??;
    Some(problem)
}

/// Charges for the distance of a sum from a target, exactly at whole numbers and linearly between.
fn penalise_distance(program: &mut Program, sum: Vec<Variable>, target: f64, weight: f64) {
    let below = target.max(0.0).floor();
    let parts = [
        (
            program.column(
                weight * (1.0 - 2.0 * (target - below)),
                Range::new(0.0, 1.0),
            ),
            -1.0,
        ),
        (program.column(weight, Range::POSITIVE), -1.0),
        (program.column(weight, Range::POSITIVE), 1.0),
    ];
    program.row(
        sum.into_iter().map(|term| (term, 1.0)).chain(parts),
        Range::exactly(below),
    );
}

/// Meets as much as the year's units can, at least cost, with identical types first.
fn route(
    instance: &Instance,
    whole: &Variables,
    requirement: &Requirement,
    year: &Year,
    scale: Scale,
) -> Result<Vec<f64>, SolveError> {
    let costs = instance
        .routes
        .iter()
        .map(|route| route.cost)
        .filter(|&cost| cost > 0.0);
    let dearest = costs.clone().reduce(f64::max).unwrap_or(1.0);
    let mut program = Program::new(Scale {
        money: costs.fold(dearest, f64::min),
        ..scale
    });
    let mut variables = whole.clone();
    variables.purchases.clear();
    for (route, issue) in &mut variables.issues {
        *issue = program.column(instance.routes[*route].cost, Range::POSITIVE);
    }
    for demand in &variables.demands {
        let short = program.column(
            dearest * (instance.products.len() + 1) as f64,
            Range::POSITIVE,
        );
        let received = variables
            .issues
            .iter()
            .filter(|(route, _)| instance.routes[*route].to == demand.product);
        let terms = received
            .map(|&(_, issue)| (issue, 1.0))
            .chain([(short, 1.0)]);
        program.row(terms, Range::exactly(requirement.required[demand.product]));
    }
    for (product, terms) in variables.issues_by_source(instance) {
        program.row(
            terms,
            Range::at_most(year.produced(instance, product) + year.bought[product]),
        );
    }
    let second_costs = identical_first(instance, &variables, program.costs.len());
    let mut simplex = Simplex::new(Rc::new(program));
    simplex.solve_feasible()?;
    simplex.break_ties(&second_costs)?;
    let values = simplex.read();
    let mut issues = vec![0.0; instance.routes.len()];
    for &(route, issue) in &variables.issues {
        issues[route] = values[issue].round();
    }
    Ok(issues)
}

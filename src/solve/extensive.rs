//! The extensive form: the first stage and every scenario in one program.

use super::optimum::Optimum;
use crate::{
    case::Instance,
    lp::{Engine, MixedInteger, Program, Range, SolveError, Variable, branch::SearchLimits, dot},
    model::{
        ANY_MACHINES, Decision, Form, MachineBounds, Requirement, Shape, Variables, equations,
        targets::TargetRow,
    },
};

pub(super) const EXACT: SearchLimits = SearchLimits {
    relative_gap: 1e-8,
    absolute_gap: 0.0,
    nodes: 20_000,
};

/// Its costs are sums over the scenarios, not means, so that they stay as large as one scenario's.
pub struct Extensive<'a> {
    pub(super) instance: &'a Instance,
    pub(super) program: Program,
    /// The machines of each kind beyond the least allowed.
    pub(super) added: Vec<Variable>,
    /// The firm target of each method, if there are any.
    pub(super) targets: Vec<Variable>,
    /// The targets by group and then method, where eligibility differs by group.
    pub(super) split: Vec<Vec<Variable>>,
    pub(super) scenarios: Vec<Variables>,
    pub(super) is_whole: bool,
    least: Decision,
    shape: Shape,
}

impl<'a> Extensive<'a> {
    pub fn new(
        instance: &'a Instance,
        requirements: &[Requirement],
        cap: f64,
        bounds: &MachineBounds,
        form: Form,
    ) -> Self {
        let shape = Shape::new(instance, requirements);
        let mut program = Program::new(shape.scale);
        let add_kind = |kind: usize| {
            let room = match (bounds.least[kind], bounds.most[kind]) {
                (..ANY_MACHINES, ANY_MACHINES) => f64::INFINITY,
                (least, most) => f64::from(most - least),
            };
            let charge = instance.machines[kind].charge * requirements.len() as f64;
            program.column(charge, Range::new(0.0, room))
        };
        let added: Vec<_> = (0..instance.machines.len()).map(add_kind).collect();
        let least = Decision::new(cap, bounds.least.clone());
        let firm = instance
            .methods
            .iter()
            .filter(|_| instance.flexibility.is_some());
        let targets: Vec<_> = firm.map(|_| program.column(0.0, Range::POSITIVE)).collect();
        for row in TargetRow::all(instance)
            .iter()
            .filter(|_| !targets.is_empty())
        {
            // Rows count donors by their heaviest method, to keep them in scale.
            let heaviest = row.weights.iter().fold(0.0, |most, it| it.abs().max(most));
            let mut terms: Vec<_> = targets
                .iter()
                .zip(&row.weights)
                .map(|(&it, weight)| (it, weight / heaviest))
                .collect();
            for (kind, slope) in row.machine_slopes() {
                terms.push((added[kind], -slope / heaviest));
            }
            if heaviest > 0.0 {
                program.row(terms, Range::at_most(row.most(&least) / heaviest));
            }
        }
        let split = match targets.is_empty() {
            false if instance.methods.iter().any(|it| it.differs_by_group()) => {
                split_by_group(&mut program, instance, &targets)
            }
            _ => Vec::new(),
        };
        let add_scenario = |requirement: &Requirement| {
            let variables = Variables::new(&mut program, instance, &shape, form);
            variables.fill(&mut program, requirement, &least);
            for (workload, &added) in variables.workloads.iter().zip(&added) {
                let terms = program.terms_mut(workload.row);
                terms.push((added, -workload.capacity));
            }
            for (&donors, &target) in variables.methods.iter().zip(&targets) {
                let flexibility = instance.flexibility.unwrap_or(0.0);
                let least = (1.0 - flexibility) * requirement.turnout.min(1.0);
                program.row(
                    [(donors, 1.0), (target, -1.0 - flexibility)],
                    Range::at_most(0.0),
                );
                program.row([(donors, -1.0), (target, least)], Range::at_most(0.0));
            }
            variables
        };
        Self {
            scenarios: requirements.iter().map(add_scenario).collect(),
            instance,
            program,
            added,
            targets,
            split,
            is_whole: form == Form::Whole,
            least,
            shape,
        }
    }

    pub(super) fn decision(&self, values: &[f64]) -> Decision {
        let mut decision = self.least.clone();
        for (count, added) in decision.machines.iter_mut().zip(&self.added) {
            *count = count.saturating_add(values[added.0].round() as u32);
        }
        match self.targets.is_empty() {
            true => decision,
            false => decision.with_targets(
                self.instance,
                self.targets.iter().map(|it| values[it.0]).collect(),
            ),
        }
    }

    /// Solves on minilp, with only the machines whole.
    pub fn solve(&self) -> Result<Optimum, SolveError> {
        let mut program = self.program.clone();
        for variables in &self.scenarios {
            variables.augment(&mut program, &self.shape);
        }
        let mut problem = MixedInteger::new(program, self.added.clone(), Engine::Minilp);
        problem.is_always_feasible = true;
        let best = problem.solve(None, EXACT)?;
        let count = self.scenarios.len() as f64;
        let cost = dot(&self.program.costs, &problem.values) / count
            + self.instance.fixed_cost(&self.least.machines);
        let gap = if best.complete {
            0.0
        } else {
            best.cost - best.bound
        };
        Ok(Optimum {
            decision: self.decision(&problem.values),
            cost,
            bound: cost - gap / count,
            complete: best.complete,
        })
    }
}

/// Splits the targets between the groups, in proportion to their shares and within eligibility.
fn split_by_group(
    program: &mut Program,
    instance: &Instance,
    targets: &[Variable],
) -> Vec<Vec<Variable>> {
    let mut split = Vec::new();
    for (index, group) in instance.groups.iter().enumerate() {
        let own = Vec::from_iter(targets.iter().map(|_| program.column(0.0, Range::POSITIVE)));
        // The last group's share follows from the others'.
        if index + 1 < instance.groups.len() {
            let due = targets.iter().map(|&target| (target, -group.share));
            program.row(
                own.iter().map(|&it| (it, 1.0)).chain(due),
                Range::exactly(0.0),
            );
        }
        equations::eq7_eligibility(program, instance, index, &own);
        split.push(own);
    }
    for (method, &target) in targets.iter().enumerate() {
        let parts = split.iter().map(|group| (group[method], 1.0));
        program.row(parts.chain([(target, -1.0)]), Range::exactly(0.0));
    }
    split
}

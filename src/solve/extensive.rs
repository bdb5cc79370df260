//! The extensive form: the machines and every scenario in one program.

use super::{
    ANY_MACHINES, Freedom, Optimum, Trouble,
    branch::Limits,
    mixed::{Engine, Mixed},
    model::{Form, Layout, Need, Shape},
    program::{Program, Range, Variable, dot},
};
use crate::case::Centre;

pub(super) const EXACT: Limits = Limits {
    relative_gap: 1e-8,
    absolute_gap: 0.0,
    nodes: 20_000,
};

/// Its costs are sums over the scenarios, not means, so that they stay as large as one scenario's.
pub struct Extensive<'a> {
    pub(super) centre: &'a Centre,
    pub(super) program: Program,
    /// Machines beyond the least allowed, by kind.
    pub(super) added: Vec<Variable>,
    pub(super) layouts: Vec<Layout>,
    pub(super) is_whole: bool,
    least: Vec<u32>,
    shape: Shape,
}

impl<'a> Extensive<'a> {
    pub fn new(
        centre: &'a Centre,
        needs: &[Need],
        cap: f64,
        freedom: &Freedom,
        is_whole: bool,
    ) -> Self {
        let shape = Shape::new(centre, needs);
        let mut program = Program::new(shape.scale);
        let added: Vec<_> = (centre
            .machines
            .iter()
            .zip(freedom.least.iter().zip(&freedom.most)))
        .map(|(kind, (&least, &most))| {
            let room = if most == ANY_MACHINES && least < most {
                f64::INFINITY
            } else {
                f64::from(most - least)
            };
            program.column(kind.charge * needs.len() as f64, Range::new(0.0, room))
        })
        .collect();
        let form = if is_whole { Form::Whole } else { Form::Plain };
        let scenario = |need| {
            let layout = Layout::new(&mut program, centre, &shape, form);
            layout.fill(&mut program, need, cap, &freedom.least);
            for (workload, &added) in layout.workloads.iter().zip(&added) {
                program
                    .terms_mut(workload.row)
                    .push((added, -workload.capacity));
            }
            layout
        };
        let layouts = needs.iter().map(scenario).collect();
        Self {
            centre,
            program,
            added,
            layouts,
            is_whole,
            least: freedom.least.clone(),
            shape,
        }
    }

    pub(super) fn machines(&self, values: &[f64]) -> Vec<u32> {
        let kinds = self.least.iter().zip(&self.added);
        kinds
            .map(|(least, added)| least.saturating_add(values[added.0].round() as u32))
            .collect()
    }

    /// Solves on minilp, with only the machines whole.
    pub fn solve(&self) -> Result<Optimum, Trouble> {
        let mut program = self.program.clone();
        for layout in &self.layouts {
            layout.break_ties(&mut program, &self.shape);
        }
        let mut mixed = Mixed::new(program, self.added.clone(), Engine::Sparse);
        mixed.is_always_feasible = true;
        let best = mixed.solve(None, EXACT)?;
        let count = self.layouts.len() as f64;
        let cost = dot(&self.program.costs, &mixed.values) / count
            + self.centre.machine_charge(&self.least);
        Ok(Optimum {
            machines: self.machines(&mixed.values),
            cost,
            bound: if best.complete {
                cost
            } else {
                cost - (best.cost - best.bound) / count
            },
            complete: best.complete,
        })
    }
}

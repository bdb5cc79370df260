//! Times single scenario solves, for the benchmark.

use super::async_planner::AsyncPlanner;
use crate::{
    model::{Decision, Form, Integers, MachineBounds, Requirement},
    solve::{Extensive, Recourse},
    study::Error,
};
use std::time::Instant;

impl AsyncPlanner {
    /// The mean seconds of a solve for the next scenario, of one for the next cap, and of one by minilp.
    /// It walks each given scenario along the caps and the next one back, as evaluation does.
    pub fn time_solves(&self, caps: &[f64], machines: &[u32]) -> Result<[f64; 3], Error> {
        let instance = &*self.instance;
        let requirement = |scenario| Requirement::new(instance, scenario, Integers::Machines);
        let requirements = Vec::from_iter(
            self.scenarios
                .iter()
                .flat_map(|it| it.iter())
                .map(requirement),
        );
        let first = Decision::new(caps[0], machines.to_vec());
        let fixed = MachineBounds::new(instance, &first.machines_by_id(instance));
        let mut decisions: Vec<_> = caps.iter().map(|&cap| first.with_cap(cap)).collect();
        let mut recourse = Recourse::new(instance, &requirements, Form::Compact);
        let (mut next_scenario, mut next_cap, mut minilp) = (0.0, 0.0, 0.0);
        for requirement in &requirements {
            let (first, rest) = decisions.split_at(1);
            for (seconds, steps) in [(&mut next_scenario, first), (&mut next_cap, rest)] {
                let start = Instant::now();
                for decision in steps {
                    recourse.solve(0, requirement, decision)?;
                }
                *seconds += start.elapsed().as_secs_f64() / steps.len() as f64;
            }
            decisions.reverse();
        }
        for one in requirements.chunks(1) {
            let program = Extensive::new(instance, one, decisions[0].cap, &fixed, Form::Plain);
            let start = Instant::now();
            program.solve()?;
            minilp += start.elapsed().as_secs_f64();
        }
        let mean = |seconds: f64| seconds / requirements.len() as f64;
        Ok([next_scenario, next_cap, minilp].map(mean))
    }
}

//! Times single scenario solves for `scripts/bench`. The command is hidden, and may change.

use super::{Stop, arguments::StudyFlags, console::Console, inputs::Study};
use crate::{
    case::Centre,
    solve::{Extensive, Freedom, Need, Recourse},
    study::Failure,
};
use serde_json::json;
use std::time::Instant;

/// Walks each scenario along the caps and the next one back, as evaluation does.
pub fn run(
    console: &Console,
    flags: &StudyFlags,
    mut caps: Vec<f64>,
    machines: &[u32],
) -> Result<(), Stop> {
    let study = Study::from_flags(console, flags)?;
    let centre = Centre::new(&study.case)?;
    let scenarios = study.scenarios.iter().flat_map(|(_, scenarios)| scenarios);
    let needs: Vec<_> = scenarios
        .map(|scenario| Need::new(&centre, scenario, false))
        .collect();
    let fixed = Freedom::new(&centre, |id| {
        machines
            .get(centre.machines.iter().position(|kind| kind.id == id)?)
            .copied()
    });
    let mut recourse = Recourse::new(&centre, &needs, None);
    let (mut next_scenario, mut next_cap, mut minilp) = (0.0, 0.0, 0.0);
    for need in &needs {
        let start = Instant::now();
        recourse
            .solve(0, need, caps[0], &fixed.most)
            .map_err(Failure::from)?;
        next_scenario += start.elapsed().as_secs_f64();
        let start = Instant::now();
        for &cap in &caps[1..] {
            recourse
                .solve(0, need, cap, &fixed.most)
                .map_err(Failure::from)?;
        }
        next_cap += start.elapsed().as_secs_f64() / (caps.len() - 1) as f64;
        caps.reverse();
    }
    for need in needs.chunks(1) {
        let program = Extensive::new(&centre, need, caps[0], &fixed, false);
        let start = Instant::now();
        program.solve().map_err(Failure::from)?;
        minilp += start.elapsed().as_secs_f64();
    }
    let mean = |seconds: f64| seconds / needs.len() as f64;
    console.show(json!({"next_scenario": mean(next_scenario), "next_cap": mean(next_cap), "minilp": mean(minilp)}), &[], &[])
}

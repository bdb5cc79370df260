//! The steps of the lesson, with a file for each.

mod benders;
mod bounds;
mod duals;
mod extensive;
mod formulation;
mod front;
mod hindsight;
mod recourse;
mod scenarios;
mod stages;

use super::Step;

pub const STEPS: [&dyn Step; 10] = [
    &stages::Stages,
    &formulation::Formulation,
    &recourse::OneScenario,
    &extensive::ExtensiveForm,
    &scenarios::Sampling,
    &bounds::Bounds,
    &duals::OneCut,
    &benders::Benders,
    &front::ParetoFront,
    &hindsight::Hindsight,
];

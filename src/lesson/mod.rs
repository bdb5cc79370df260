//! A lesson on the method, with a file for each step. Every figure is an exact sum on the classroom
//! case, or the solver's own answer for it.

mod benders;
mod bounds;
mod classroom;
mod formulation;
mod front;
mod hindsight;
mod mathml;
mod recourse;
mod scenarios;
mod stages;
mod step;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

pub use step::{Control, Figures, Lesson, Passage, Step, StepAnswers, Tree};

pub const STEPS: [&dyn Step; 8] = [
    &stages::Stages,
    &formulation::Formulation,
    &recourse::OneScenario,
    &scenarios::Scenarios,
    &bounds::Bounds,
    &benders::Benders,
    &front::ParetoFront,
    &hindsight::Hindsight,
];

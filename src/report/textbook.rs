//! Tells the two teaching examples from a manager's own case.

use super::Report;
use crate::case::{Case, examples};

thread_local! {
    static TEXTBOOK_FIGURES: [Vec<f64>; 2] = ["bogota", "classroom"]
        .map(|id| figures(&examples::load(id).expect("a test reads every example")));
}

impl Report<'_> {
    /// Whether the case still has the demand and prices of the Bogotá or the classroom example. Only
    /// their readers are told of penalties and of the method. A manager reads of spending and need met.
    pub fn is_textbook(&self) -> bool {
        TEXTBOOK_FIGURES.with(|examples| examples.contains(&figures(self.entered)))
    }
}

fn figures(case: &Case) -> Vec<f64> {
    let demand = case.components.iter().map(|it| it.demand.total());
    let methods = case.methods.iter().map(|it| it.cost);
    let machines = case.machines.iter().map(|it| it.cost);
    demand.chain(methods).chain(machines).collect()
}

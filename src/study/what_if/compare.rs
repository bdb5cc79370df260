//! Two cases at one cap, each within its own limits.

use crate::{
    case::{Instance, Scenario},
    lp::SolveError,
    study::{answer::Comparison, context::Study, estimate::Measure, limits::Limits},
};
use futures_util::future::join;
use std::rc::Rc;

impl Study {
    /// The other case has its own instance and limits, and this one's settings and scenarios.
    pub async fn compare(
        &self,
        other: Rc<Instance>,
        limits: Limits,
    ) -> Result<Comparison, SolveError> {
        let matched = |rows: &[Scenario]| matched_scenarios(rows, &self.instance, &other).0;
        let other = Self {
            given: self.given.as_ref().map(|rows| Rc::new(matched(rows))),
            instance: other,
            limits,
            ..self.clone()
        };
        let other_cap = other.cap().min(self.cap());
        let (this, other) = join(
            self.best_at(self.cap(), None),
            other.best_at(other_cap, None),
        )
        .await;
        let (this, other) = (this?, other?);
        // Under a budget alone, the cap that is reported is one that neither plan passes.
        let cap = (self.limits.cap).unwrap_or_else(|| this.cap_used().max(other.cap_used()));
        Ok(Comparison {
            cap,
            other_cap: other_cap.min(cap),
            spending: other.less(&this, Measure::Spending),
            need_met: other.less(&this, Measure::NeedMet),
            cost: other.less(&this, Measure::Cost),
            donors: other.less(&this, Measure::Donors),
            shortage_probability: other.less(&this, Measure::ShortageProbability),
            this: this.outcome(),
            other: other.outcome(),
        })
    }
}

/// Scenarios in the order of another case's products, matched by label. With them come the labels
/// of any products that have demand, and that the other case lacks.
pub fn matched_scenarios(
    rows: &[Scenario],
    own: &Instance,
    other: &Instance,
) -> (Vec<Scenario>, Vec<String>) {
    let columns: Vec<_> = other.labels().map(|it| own.product(&it)).collect();
    let matched = |row: &Scenario| Scenario {
        demand: Vec::from_iter(columns.iter().map(|it| it.map_or(0.0, |it| row.demand[it]))),
        turnout: row.turnout,
    };
    let is_missing = |&product: &usize| {
        !columns.contains(&Some(product)) && rows.iter().any(|row| row.demand[product] > 0.0)
    };
    let missing = (0..own.products.len()).filter(is_missing);
    let missing = missing.map(|product| own.label(product));
    (rows.iter().map(matched).collect(), missing.collect())
}

//! What the searches for a plan share: their objective, and finding the lowest cap that passes a test.

use crate::{
    lp::SolveError,
    model::Decision,
    study::{context::Study, estimate::Estimate},
};

/// The caps that are tried at once. Further caps cost little once a scenario is solved.
const PROBES: usize = 12;

/// What a search for a plan keeps low.
#[derive(Clone, Copy, PartialEq)]
pub enum Objective {
    /// Spending and the penalties for shortages.
    Cost,
    BudgetNeeded,
}

impl Objective {
    pub fn of(self, estimate: &Estimate) -> f64 {
        match self {
            Self::Cost => estimate.cost(),
            Self::BudgetNeeded => estimate.budget_needed(),
        }
    }
}

impl Study {
    /// The same machines at the lowest cap where their estimate passes.
    pub(super) async fn lowest_with(
        &self,
        enough: &Decision,
        passes: impl Fn(&Estimate) -> bool,
    ) -> Result<Decision, SolveError> {
        let each_passes = async |caps: &[f64]| {
            let decisions: Vec<_> = caps.iter().map(|&cap| enough.with_cap(cap)).collect();
            Ok(self
                .estimates(&decisions)
                .await?
                .iter()
                .map(&passes)
                .collect())
        };
        Ok(enough.with_cap(lowest_passing(enough.cap, 5e-4, each_passes).await?))
    }
}

/// The lowest cap that passes, given one that is `enough`. It is found to a whole donor, or to the
/// fraction `precision` of that cap.
pub async fn lowest_passing(
    mut enough: f64,
    precision: f64,
    passes: impl AsyncFn(&[f64]) -> Result<Vec<bool>, SolveError>,
) -> Result<f64, SolveError> {
    let (mut too_low, step) = (-1.0, (enough * precision).max(1.0));
    while enough - too_low > step {
        let probe = |index| too_low + (enough - too_low) * index as f64 / (PROBES + 1) as f64;
        let caps = (1..=PROBES).map(|index| probe(index).ceil().abs());
        let mut caps: Vec<_> = caps.filter(|&cap| cap < enough).collect();
        caps.dedup();
        let passed = passes(&caps).await?;
        let first = passed.iter().position(|&it| it).unwrap_or(caps.len());
        enough = caps.get(first).copied().unwrap_or(enough);
        too_low = caps[..first].last().copied().unwrap_or(too_low);
    }
    Ok(enough)
}

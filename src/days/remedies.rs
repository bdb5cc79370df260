//! When a simulation calls for a change to the plan, and when a change is worth offering.

use super::answer::Simulation;
use crate::{case::Case, study::Outcome};

/// Smaller differences than these are not worth a reader's time: in the share of the need that is
/// met, in spending and in cost as fractions, and in an allowance for discards.
const NEED_DIFFERS: f64 = 0.0005;
const SPENDING_DIFFERS: f64 = 0.02;
const COST_DIFFERS: f64 = 0.002;
const ALLOWANCE_DIFFERS: f64 = 0.02;

impl Simulation {
    /// Whether the days turn out clearly otherwise than the yearly plan promised.
    pub(crate) fn disagrees_with(&self, promised: &Outcome) -> bool {
        self.need_met < promised.need_met - NEED_DIFFERS
            || (self.spending - promised.spending).abs() > SPENDING_DIFFERS * promised.spending
    }

    /// Whether a change is worth offering. It must cost clearly less, and leave no more patients short
    /// than a reader would notice.
    pub(crate) fn is_better_than(&self, before: &Simulation) -> bool {
        self.cost < (1.0 - COST_DIFFERS) * before.cost
            && self.need_met > before.need_met - NEED_DIFFERS
    }

    /// The units lost and expired for each one issued or still in stock, for the components whose allowance is clearly
    /// another. One that is kept only to stand in for another counts with it.
    pub(crate) fn measured_allowances(&self, case: &Case) -> Vec<(usize, f64)> {
        let mut changes = Vec::new();
        for (index, own) in case.components.iter().enumerate() {
            let (mut discarded, mut used) = (0.0, 0.0);
            for (other, flows) in case.components.iter().zip(self.components.values()) {
                if other.id == own.id
                    || (flows.demand == 0.0 && other.stands_in_for.contains_key(&own.id))
                {
                    discarded += flows.lost + flows.expired;
                    used += flows.issued + (flows.closing_stock - flows.opening_stock).max(0.0);
                }
            }
            let allowance = (100.0 * discarded / used).round() / 100.0;
            // Where more is discarded than issued, it is a by-product, and planning for more of it would be wrong.
            let differs = (allowance - own.discard_allowance).abs() > ALLOWANCE_DIFFERS;
            if own.demand.total() > 0.0 && allowance < 1.0 && differs {
                changes.push((index, allowance));
            }
        }
        changes
    }

    /// Whether patients go clearly less short than before.
    pub(crate) fn is_less_short_than(&self, before: &Simulation) -> bool {
        self.total(|it| it.short) < 0.95 * before.total(|it| it.short) - 0.5
    }
}

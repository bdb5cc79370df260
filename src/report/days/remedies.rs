//! Where the days disagree with the year, and what would mend that.

use crate::{case::Case, days::Simulation, report::Report, study::Outcome, text::Argument};

/// Smaller differences than these are not worth a reader's time: in the share of the need that is
/// met, in spending and in cost as fractions, and in an allowance for discards.
const NEED_DIFFERS: f64 = 0.0005;
const SPENDING_DIFFERS: f64 = 0.02;
const COST_DIFFERS: f64 = 0.002;
const ALLOWANCE_DIFFERS: f64 = 0.02;

pub fn disagrees(simulated: &Simulation, promised: &Outcome) -> bool {
    simulated.need_met < promised.need_met - NEED_DIFFERS
        || (simulated.spending - promised.spending).abs() > SPENDING_DIFFERS * promised.spending
}

/// Whether a change is worth offering. It must cost clearly less, and leave no more patients short
/// than a reader would notice.
pub fn is_better(after: &Simulation, before: &Simulation) -> bool {
    after.cost < (1.0 - COST_DIFFERS) * before.cost
        && after.need_met > before.need_met - NEED_DIFFERS
}

/// The units lost and expired for each one issued or still in stock, for the components whose allowance is clearly
/// another. One that is kept only to stand in for another counts with it.
pub fn allowances(case: &Case, simulated: &Simulation) -> Vec<(usize, f64)> {
    let mut changes = Vec::new();
    for (index, own) in case.components.iter().enumerate() {
        let (mut discarded, mut used) = (0.0, 0.0);
        for (other, flows) in case.components.iter().zip(simulated.components.values()) {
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

impl Report<'_> {
    pub fn more_donors_sentence(&self, before: &Simulation, after: &Simulation) -> String {
        let offer = message!(
            "days.remedy.donors",
            cap = Argument::Whole(after.cap),
            met = self.need(after.need_met)
        );
        format!(
            "{} {}",
            self.say(offer),
            self.change_sentence(before, after)
        )
    }

    pub fn allowances_sentence(&self, allowances: &[(usize, f64)]) -> String {
        let change = |&(index, allowance): &(usize, f64)| {
            let component = &self.case.components[index];
            message!(
                "days.remedy.allowance",
                component = self.component_name(&component.id),
                now = Argument::Whole(100.0 * allowance),
                before = Argument::Whole(100.0 * component.discard_allowance)
            )
        };
        let changes = Vec::from_iter(allowances.iter().map(change));
        self.say(message!("days.remedy.allowances", changes = changes))
    }
}

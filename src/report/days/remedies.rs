//! What each remedy would do, in words.

use crate::{planner::Simulation, report::Report, text::Argument};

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

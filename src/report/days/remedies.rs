//! What each remedy would do, in words.

use crate::{planner::Simulation, report::Report, text::Argument};

impl Report<'_> {
    /// Everything in the plan that a remedy moves, and what comes of it.
    pub fn remedy_effect(&self, before: &Simulation, after: &Simulation) -> String {
        let changes = self.machine_changes(before, after);
        let machines = (!changes.is_empty())
            .then(|| message!("days.remedy.other_machines", changes = changes));
        let met = message!("days.remedy.met", met = self.need(after.need_met));
        let sentences = machines.into_iter().chain([met]).map(|it| self.say(it));
        Vec::from_iter(sentences.chain([self.change_sentence(before, after)])).join(" ")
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

//! What a reader must know to take the results on show for what they are.

use super::State;
use crate::{
    case::Problem,
    planner::{Algorithm, Integers},
    text::{Argument, Message},
};

impl State {
    /// Why the chosen point may not be the one that the user is after. These go wherever it does.
    pub fn point_warnings(&self) -> Vec<Problem> {
        let chosen = self.current().zip(self.chosen_index());
        chosen.map_or(Vec::new(), |(curve, index)| curve.warnings_at(index))
    }

    /// What the sliders have changed, for results that leave the page.
    pub fn trial_warning(&self) -> Option<String> {
        let change = |percent: i32, lower: Message, higher: Message| {
            let size = Argument::Percent(f64::from(percent.abs()) / 100.0);
            (percent != 0).then(|| if percent < 0 { lower } else { higher }.with("percent", size))
        };
        let changes = [
            change(
                self.adjustment.demand,
                message!("limits.trial.less_demand"),
                message!("limits.trial.more_demand"),
            ),
            change(
                self.adjustment.apheresis_cost,
                message!("limits.trial.cheaper"),
                message!("limits.trial.dearer"),
            ),
        ];
        let changes = Vec::from_iter(changes.into_iter().flatten());
        (!changes.is_empty()).then(|| self.say(&message!("limits.trial", changes = changes)))
    }

    /// The what-ifs that solve many times over leave two of the settings aside.
    pub fn what_if_warning(&self) -> Option<Message> {
        let settings = self.settings();
        (settings.method != Algorithm::Benders || settings.integers != Integers::Machines)
            .then(|| message!("what_if.relaxed"))
    }
}

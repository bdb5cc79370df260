//! What a replay took from its history, and what it had to draw at random.

use crate::{
    planner::{Replay, Simulation},
    report::{Cell, Report, Table},
};

impl Report<'_> {
    /// Says which demand was drawn from the case, and how many days count as having had none.
    pub fn replay_remarks(&self, replay: &Replay) -> Vec<String> {
        let components = self.case.components.iter().enumerate();
        let drawn = components.filter(|(index, component)| {
            !replay.components.contains(index) && component.demand.total() > 0.0
        });
        let drawn: Vec<_> = drawn.map(|(_, it)| self.component_name(&it.id)).collect();
        let drawn = (!drawn.is_empty()).then(|| message!("days.replay.drawn", components = drawn));
        let missing = replay.components.iter().filter_map(|&index| {
            let (count, name) = (
                replay.missing_days(index),
                self.component_name(&self.case.components[index].id),
            );
            (count > 0).then(|| message!("days.replay.missing", count = count, component = name))
        });
        let blank = (replay.blank_days > 0)
            .then(|| message!("days.replay.blank", count = replay.blank_days));
        let remarks = drawn.into_iter().chain(missing).chain(blank);
        remarks.map(|it| self.say(it)).collect()
    }

    /// The demand that was simulated, beside the history's and the case's.
    pub fn replayed_demand(&self, simulated: &Simulation) -> Table {
        let heads = [
            message!("days.component"),
            message!("days.replay.simulated"),
            message!("days.replay.in_history"),
            message!("days.replay.missing_days"),
            message!("days.replay.in_case"),
        ];
        let mut table = self.table(message!("days.replay.demand"), heads);
        for (id, it) in &simulated.replayed {
            let figures = [
                simulated.components[id].demand,
                it.in_history,
                it.missing_days as f64,
                it.in_case,
            ];
            let name = Cell::from(self.component_name(id));
            table
                .rows
                .push([name].into_iter().chain(figures.map(Cell::Whole)).collect());
        }
        table.note = Some(self.say(message!("days.replay.demand.note")));
        table
    }
}

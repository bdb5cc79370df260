//! What a program that takes only the JSON must still be told.

use super::Report;
use crate::{
    days::{Replay, Simulation},
    study::{Front, Solution, Status},
};

impl Report<'_> {
    pub fn doubts(&self, solution: &Solution) -> Vec<String> {
        let caution = self.caution(&solution.point).into_iter();
        caution.chain(self.fallbacks(&solution.counts)).collect()
    }

    pub fn days_doubts(&self, simulated: &Simulation, replay: Option<&Replay>) -> Vec<String> {
        let lowered = simulated
            .targets_lowered
            .then(|| self.say(message!("days.targets_lowered")));
        let remarks = replay.into_iter().flat_map(|it| self.replay_remarks(it));
        lowered.into_iter().chain(remarks).collect()
    }

    pub fn front_doubts(&self, front: &Front) -> Vec<String> {
        let points = front.points.iter();
        let count = points.filter(|it| it.status != Status::Optimal).count();
        let unproven = (count > 0).then(|| self.say(message!("cli.doubtful", count = count)));
        let all = [
            self.unmet(&front.unmet),
            self.fallbacks(&front.counts),
            unproven,
        ];
        all.into_iter().flatten().collect()
    }
}

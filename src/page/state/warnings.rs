//! What a reader must know to take the results on show for what they are.

use super::{State, is_zoomed};
use crate::{
    case::Place,
    study::{Algorithm, Integers, Question},
    text::{Argument, Message},
};

impl State {
    /// Why the chosen point may not be the one that the user is after. These go wherever it does.
    pub fn caveats(&self) -> Vec<Message> {
        let Some(solved) = self.current() else {
            return Vec::new();
        };
        let (case, point) = (&self.inputs.case, self.point());
        let spending = point.and_then(|point| point.outcome.as_ref().map(|it| it.spending));
        let donors = case
            .donor_limit
            .filter(|&most| point.is_some_and(|it| it.cap > most));
        let budget = case
            .budget
            .filter(|&most| spending.is_some_and(|it| it > most * (1.0 + 1e-9)));
        let missed = [
            donors.map(|most| message!("plan.over_donors", limit = most)),
            budget.map(|most| message!("plan.over_budget", limit = self.report().money(most))),
        ];
        let points = &solved.front.points;
        let ends = points.first().zip(points.last());
        let zoomed = ends.filter(|_| is_zoomed(self.settings()));
        let zoomed = zoomed.map(|(first, last)| {
            let (from, to) = (Argument::Whole(first.cap), Argument::Whole(last.cap));
            message!("plan.zoomed", from = from, to = to)
        });
        missed.into_iter().flatten().chain(zoomed).collect()
    }

    /// The what-ifs that solve many times over leave two of the settings aside.
    pub fn what_if_caveat(&self) -> Option<Message> {
        let settings = self.settings();
        (settings.method != Algorithm::Benders || settings.integers != Integers::Machines)
            .then(|| message!("what_if.relaxed"))
    }

    /// Why the setting with this flag does nothing, given the others.
    pub fn why_unused(&self, flag: &str) -> Option<Message> {
        let mut warnings = self.inputs.request(Question::Front)?.unused().into_iter();
        let own = warnings.find(|it| it.place == Place::Setting(flag.to_owned()));
        Some(own?.message)
    }
}

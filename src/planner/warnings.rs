//! The warnings that come with answers: a limit that does not apply or is passed, or a result that
//! is less sure than it should be.

use super::async_planner::AsyncPlanner;
use crate::{
    case::{Place, Problem},
    study::{Counts, Front, Point, Status},
    text::{Argument, Message},
};

impl AsyncPlanner {
    pub(super) fn money(&self, amount: f64) -> Argument {
        Argument::Money(amount, self.currency.clone())
    }

    /// A warning for each of these limits that is set, saying why the answer does not keep it.
    pub(super) fn limits_left_aside(&self, names: &[&str], reason: Message) -> Vec<Problem> {
        let limits = &self.limits;
        let all = [
            (
                "cap",
                limits.cap.map(|cap| message!("limits.name.cap", cap = cap)),
            ),
            (
                "budget",
                limits
                    .budget
                    .map(|it| message!("limits.name.budget", budget = self.money(it))),
            ),
            (
                "machines",
                (!limits.machines.is_empty()).then(|| message!("limits.name.machines")),
            ),
        ];
        let named = all.into_iter().filter(|(name, _)| names.contains(name));
        let warning = |(name, limit): (&str, Option<Message>)| {
            // Fixed machines are never the case's own, so their warning names the argument.
            let place = if name == "machines" {
                Place::argument(name)
            } else {
                Place::Whole
            };
            Some(Problem::serious_warning(
                place,
                reason.clone().with("limit", limit?),
            ))
        };
        named.filter_map(warning).collect()
    }

    /// For a program that reads only the figures. The report says the same in its own sentences.
    pub(super) fn overspending(&self, sentence: Message, excess: Option<f64>) -> Option<Problem> {
        let sentence = sentence.with("amount", self.money(excess?));
        Some(Problem::warning(Place::Whole, sentence))
    }
}

impl Point {
    /// Why to trust it less than other points, if there is a reason.
    pub(crate) fn status_warning(&self) -> Option<Problem> {
        let message = match (self.status, self.saa.and_then(|saa| saa.gap_bound)) {
            (Status::Optimal | Status::Failed, _) => return None,
            (Status::GapTooWide, Some(bound)) => {
                message!("report.caution.wide", bound = Argument::Percent(bound))
            }
            (Status::GapTooWide | Status::GapUnknown, _) => message!("report.caution.unknown"),
            (Status::SearchLimit, _) => message!("report.caution.limit"),
        };
        Some(Problem::serious_warning(Place::Whole, message))
    }
}

impl Counts {
    pub(crate) fn fallback_warning(&self) -> Option<Problem> {
        let number = self.minilp_fallbacks;
        (number > 0).then(|| {
            Problem::warning(
                Place::Whole,
                message!("study.minilp_fallbacks", number = number),
            )
        })
    }
}

impl Front {
    pub(crate) fn unproven_warning(&self) -> Option<Problem> {
        let count = self
            .points
            .iter()
            .filter(|it| it.status != Status::Optimal)
            .count();
        (count > 0).then(|| Problem::warning(Place::Whole, message!("cli.doubtful", count = count)))
    }
}

//! The options of a simulation, and their checks.

use super::{replay::Replay, rules::levels::Tuning, setup::Setup};
use crate::case::{ById, Instance, Place, Problem, maxima, nearest};
use serde::{Deserialize, Serialize};

/// How each morning's donors are decided.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum DailyRule {
    /// Chooses donors and methods to bring each product's stock up to a level, which it tunes itself.
    TopUp,
    /// Calls the day's share of each method's yearly target, whatever is on the shelves.
    Targets,
}

impl DailyRule {
    /// Each value with the name that flags and options give it.
    pub(crate) const NAMED: [(&str, Self); 2] =
        [("top-up", Self::TopUp), ("targets", Self::Targets)];
}

/// What to simulate. The default is top-up for 100 years.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SimulationOptions {
    /// Without one, it is fixed targets if `donors` are given, and otherwise top-up.
    pub rule: Option<DailyRule>,
    /// Fixed targets by method id, in place of the yearly plan's. A method that is left out has none.
    pub donors: Option<ById<f64>>,
    /// Top-up's level for these components, in units held, in place of the tuned one.
    pub stock: ById<f64>,
    /// How many of the case's periods to simulate, up to 10,000.
    pub years: usize,
    /// Whether to search for better machines too.
    pub improve: bool,
    pub(crate) replay: Option<Replay>,
    /// With this, top-up is not tuned again.
    pub(crate) tuning: Option<Tuning>,
    /// Whether top-up keeps its first levels, for a quick first answer.
    pub(crate) skips_tuning: bool,
    /// Whether to give the stock through the year.
    pub(crate) draws_stock: bool,
}

impl Default for SimulationOptions {
    fn default() -> Self {
        Self {
            rule: None,
            donors: None,
            stock: ById::new(),
            years: 100,
            improve: false,
            replay: None,
            tuning: None,
            skips_tuning: false,
            draws_stock: false,
        }
    }
}

impl SimulationOptions {
    pub(crate) fn rule(&self) -> DailyRule {
        let implied = self.donors.as_ref().map(|_| DailyRule::Targets);
        self.rule.or(implied).unwrap_or(DailyRule::TopUp)
    }

    /// Every error, each placed at the name of its option.
    pub(crate) fn check(&self, instance: &Instance) -> Vec<Problem> {
        let mut problems = Vec::new();
        let mut refuse = |name: &str, message| {
            problems.push(Problem::error(Place::argument(name), message));
        };
        // A period of several years counts as that many.
        let limit = maxima::YEARS
            .min((maxima::YEARS as f64 * 366.0 / instance.period_days).max(1.0) as usize);
        match self.years {
            0 => refuse("years", message!("case.at_least", value = 0.0, least = 1.0)),
            years if years > limit && instance.period_days <= maxima::DAYS as f64 => refuse(
                "years",
                message!("study.above_limit", value = years, limit = limit),
            ),
            _ => {}
        }
        match self.rule() {
            DailyRule::TopUp if self.donors.is_some() => {
                refuse("donors", message!("days.refused.donors"));
            }
            DailyRule::Targets if !self.stock.is_empty() => {
                refuse("stock", message!("days.refused.stock"));
            }
            _ => {}
        }
        let methods: Vec<_> = instance.methods.iter().map(|it| it.id.as_str()).collect();
        let components: Vec<_> = instance.components.iter().map(String::as_str).collect();
        let donors = self
            .donors
            .iter()
            .flatten()
            .map(|it| ("donors", &methods, it));
        let stock = self.stock.iter().map(|it| ("stock", &components, it));
        for (name, known, (id, &value)) in donors.chain(stock) {
            if !known.contains(&id.as_str()) {
                refuse(name, nearest(id, known));
            } else if value > maxima::QUANTITY {
                let limit = maxima::QUANTITY;
                refuse(
                    name,
                    message!("study.above_limit", value = value, limit = limit),
                );
            } else if value < 0.0 || value.is_nan() {
                refuse(name, message!("case.at_least", value = value, least = 0.0));
            }
        }
        if let Some(replay) = self.replay.as_ref().filter(|it| it.warm_up >= it.days) {
            let message = message!("days.refused.warm_up", days = replay.days);
            refuse("warm_up", message.with("warm_up", replay.warm_up));
        }
        if instance.period_days > maxima::DAYS as f64 {
            let message = message!("days.refused.long", limit = maxima::DAYS);
            problems.push(Problem::error(Place::field("period_days"), message));
        }
        problems
    }
}

/// Units that are on the shelves this morning, or still being tested.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct StockLine {
    pub product: usize,
    pub units: f64,
    /// The days after today on which they can still be issued. Without it they count as fresh.
    pub days_left: Option<u32>,
}

/// When a setback lasts. The period's first week is 1.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Weeks {
    pub first: usize,
    pub count: usize,
}

impl Weeks {
    /// Without a first week, it starts a quarter of the way through, so that its aftermath is simulated too.
    pub fn new(period_days: f64, first: Option<usize>, count: usize) -> Self {
        let all = period_days.round() as usize / 7;
        let first = first.unwrap_or(1 + (all / 4).min(all.saturating_sub(count)));
        Self { first, count }
    }

    pub(super) fn days(self) -> std::ops::Range<usize> {
        7 * (self.first - 1)..7 * (self.first - 1 + self.count)
    }

    pub(super) fn check(self, setup: &Setup) -> Result<(), Vec<Problem>> {
        let (all, zero) = (
            setup.days() / 7,
            message!("case.at_least", value = 0.0, least = 1.0),
        );
        let (name, message) = match self {
            Self { count: 0, .. } => ("weeks", zero),
            Self { first: 0, .. } => ("start_week", zero),
            Self { count, .. } if count > all => {
                ("weeks", message!("what_if.weeks.too_many", limit = all))
            }
            Self { first, count } if first > all + 1 - count => (
                "start_week",
                message!("what_if.weeks.too_late", limit = all + 1 - count),
            ),
            _ => return Ok(()),
        };
        Err(Problem::error(Place::argument(name), message).into())
    }
}

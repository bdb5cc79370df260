//! A point as a sentence and a few large figures.

use super::{Report, point::MOSTLY_MET};
use crate::{
    planner::{Outcome, Point},
    text::{Argument, Message},
};
use serde::Serialize;

#[derive(Serialize)]
pub struct Headline {
    pub sentence: String,
    /// There are none if the point could not be solved.
    pub figures: Vec<KeyFigure>,
}

#[derive(Serialize)]
pub struct KeyFigure {
    pub id: &'static str,
    pub label: String,
    pub value: String,
    pub note: String,
}

impl Report<'_> {
    pub fn headline(&self, point: &Point) -> Headline {
        let outcome = point.outcome.as_ref();
        Headline {
            sentence: self.sentence(point),
            figures: outcome.map_or(Vec::new(), |outcome| self.key_figures(point, outcome)),
        }
    }

    /// A point's main figures in three short lines, to show beside it on a chart.
    pub fn callout(&self, point: &Point) -> Vec<String> {
        let lines = point.outcome.iter().flat_map(|outcome| {
            [
                message!(
                    "chart.callout.donors",
                    donors = Argument::Whole(shown_donors(point, outcome))
                ),
                message!(
                    "chart.callout.spending",
                    amount = self.money(outcome.spending)
                ),
                message!("chart.callout.need", need = self.need(outcome.need_met)),
            ]
        });
        lines.map(|line| self.say(line)).collect()
    }

    fn key_figures(&self, point: &Point, outcome: &Outcome) -> Vec<KeyFigure> {
        let figure = |id, label: Message, value, note: Option<Message>| KeyFigure {
            id,
            label: self.say(label),
            value,
            note: note.map(|note| self.say(note)).unwrap_or_default(),
        };
        let to_buy = self.to_buy(&outcome.machines).into_values();
        let to_buy: f64 = to_buy.map(f64::from).sum();
        let all: f64 = outcome.machines.values().copied().map(f64::from).sum();
        let short = self.units(outcome.patients_short);
        let need = match outcome.need_met < MOSTLY_MET {
            true => message!("plan.units_short", units = short),
            false => message!(
                "plan.chance",
                chance = self.chance(outcome.shortage_probability)
            ),
        };
        let limit = match outcome.donors < 0.995 * point.cap {
            _ if point.is_rationed() => message!("plan.on_budget"),
            true => message!("plan.of_cap", cap = Argument::Whole(point.cap)),
            false => message!("plan.whole_cap"),
        };
        vec![
            figure(
                "spending",
                message!("report.spending"),
                self.money(outcome.spending),
                (outcome.donors >= 0.5).then(|| {
                    let each = self.rough_money(outcome.spending / outcome.donors);
                    message!("plan.per_donor", amount = each)
                }),
            ),
            figure(
                "need",
                message!("report.need_met"),
                self.need(outcome.need_met),
                Some(need),
            ),
            figure(
                "donors",
                message!("report.donors"),
                self.words.fixed(shown_donors(point, outcome), 0),
                (outcome.donors >= 0.5).then_some(limit),
            ),
            figure(
                "machines",
                message!("plan.to_buy"),
                self.words.fixed(to_buy, 0),
                (all > to_buy).then(|| message!("plan.owned", count = all - to_buy)),
            ),
        ]
    }
}

/// The expected donors, or the cap if they are within one in ten thousand of it. An estimate is not that exact.
pub fn shown_donors(point: &Point, outcome: &Outcome) -> f64 {
    match (point.cap - outcome.donors).abs() <= 1e-4 * point.cap {
        true => point.cap,
        false => outcome.donors,
    }
}

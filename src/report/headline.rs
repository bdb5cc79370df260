//! A point as one sentence and a few large figures.

use super::Report;
use crate::{
    planner::{BudgetStep, Outcome, Point},
    text::{Argument, Message},
};
use serde::Serialize;

/// Where a shortage is likelier than this, its size says more than its chance.
const LIKELY: f64 = 0.5;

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
            sentence: match outcome.filter(|it| it.donors >= 0.5) {
                Some(outcome) => self.say(self.advice(point, outcome)),
                None => self.sentence(point),
            },
            figures: outcome.map_or(Vec::new(), |outcome| self.key_figures(point, outcome)),
        }
    }

    /// A plan's main figures in three short lines, to show beside it on a chart.
    pub fn callout(&self, cap: f64, outcome: &Outcome) -> Vec<String> {
        let donors = Argument::Whole(donor_total(cap, outcome));
        let spending = self.money(outcome.spending);
        let lines = [
            message!("chart.callout.donors", donors = donors),
            message!("chart.callout.spending", amount = spending),
            message!("chart.callout.need", need = self.need(outcome.need_met)),
        ];
        lines.map(|line| self.say(line)).into()
    }

    /// What another budget would do.
    pub fn step_sentence(&self, step: &BudgetStep) -> String {
        let (budget, need) = (self.money(step.budget), self.need(step.outcome.need_met));
        self.say(message!("report.step", budget = budget, need = need))
    }

    fn advice(&self, point: &Point, outcome: &Outcome) -> Message {
        let donors = match (self.is_yearly(), is_at_limit(point, outcome)) {
            (true, true) => message!("report.recruit.year_at_limit"),
            (true, false) => message!("report.recruit.year"),
            (false, true) => message!("report.recruit.period_at_limit"),
            (false, false) => message!("report.recruit.period"),
        };
        let donors = donors
            .with("donors", Argument::Whole(shown_donors(point, outcome)))
            .with("days", self.case.period_days);
        let is_priced = self.guessed_price_of_purchase(outcome).is_none();
        let machines = self.purchase_in_brief(outcome).filter(|_| is_priced);
        let sentence = match machines {
            Some(machines) => message!("report.advice.with_machines", machines = machines),
            None => message!("report.advice"),
        };
        sentence
            .with("donors", donors)
            .with("need", self.need(outcome.need_met))
            .with("spending", self.money(outcome.spending))
    }

    fn key_figures(&self, point: &Point, outcome: &Outcome) -> Vec<KeyFigure> {
        let figure = |id, label: Message, value, note: Option<Message>| KeyFigure {
            id,
            label: self.say(label),
            value,
            note: note.map(|note| self.say(note)).unwrap_or_default(),
        };
        let donors = shown_donors(point, outcome);
        let limit = match is_at_limit(point, outcome) {
            true if self.case.donor_limit == Some(point.cap) => message!("plan.whole_cap"),
            true => message!("plan.on_curve"),
            false if point.is_rationed() => message!("plan.on_budget"),
            false => message!("plan.of_cap", cap = Argument::Whole(point.cap)),
        };
        let need = match outcome.shortage_probability > LIKELY {
            true => message!(
                "plan.units_short",
                units = self.units(outcome.patients_short)
            ),
            false => message!(
                "plan.chance",
                chance = self.chance(outcome.shortage_probability)
            ),
        };
        let price = match self.spends_at_guessed_prices(outcome) {
            true => message!("plan.guessed_prices"),
            false => message!(
                "plan.per_donor",
                amount = self.rough_money(outcome.spending / donors.max(1.0))
            ),
        };
        let to_buy = self.to_buy(&outcome.machines).into_values();
        let to_buy: f64 = to_buy.map(f64::from).sum();
        let all: f64 = outcome.machines.values().copied().map(f64::from).sum();
        let (machines, owned) = match self.guessed_price_of_purchase(outcome) {
            Some(_) => (message!("plan.to_price"), None),
            None => (
                message!("plan.to_buy"),
                (all > to_buy).then(|| message!("plan.owned", count = all - to_buy)),
            ),
        };
        vec![
            figure(
                "donors",
                message!("report.donor_total"),
                self.words.fixed(donors, 0),
                (donors > 0.0).then_some(limit),
            ),
            figure(
                "need",
                message!("report.need_met"),
                self.need(outcome.need_met),
                Some(need),
            ),
            figure(
                "spending",
                message!("report.spending"),
                self.money(outcome.spending),
                (donors > 0.0).then_some(price),
            ),
            figure("machines", machines, self.words.fixed(to_buy, 0), owned),
        ]
    }
}

/// Without a donor limit, a plan on a budget has as its cap the most donors that it calls.
fn is_at_limit(point: &Point, outcome: &Outcome) -> bool {
    !point.is_rationed() && shown_donors(point, outcome) == point.cap.round()
}

/// The one total of donors that a reader is shown.
pub fn shown_donors(point: &Point, outcome: &Outcome) -> f64 {
    donor_total(point.cap, outcome)
}

/// The sum of the firm targets, which is what the centre books. Without targets it is the expected
/// donors, or the cap if they are within one in ten thousand of it, as an estimate is not that exact.
pub(super) fn donor_total(cap: f64, outcome: &Outcome) -> f64 {
    let total = match &outcome.donor_targets {
        Some(targets) => targets.values().fold(0.0, |sum, it| sum + it),
        None if (cap - outcome.donors).abs() <= 1e-4 * cap => cap,
        None => outcome.donors,
    };
    total.round()
}

//! What each change or setback does, as a bar with its figures in words.

use super::{Report, effects::LEADING_NEED};
use crate::{
    planner::{Difference, Effect},
    report::chart::{Axis, Chart, Colour, RankedRow, Unit},
};

impl Report<'_> {
    pub fn stress_chart(&self, effects: &[Effect]) -> Chart {
        let by_need = effects
            .iter()
            .any(|it| it.need_met.clear() <= -LEADING_NEED);
        let x = match by_need {
            true => Axis::new(self.say(message!("what_if.chart.lost")), Unit::Percent),
            false => self.money_axis(self.say(message!("finding.cost_change"))),
        };
        let rows = effects.iter().map(|it| self.ranked(it, by_need, -1.0));
        let title = self.say(message!("finding.stress"));
        Chart::ranking(title, x, rows.collect(), Colour::Accent)
    }

    /// The bar is the gain in the need met or in money, times `sign`.
    pub(super) fn ranked(&self, effect: &Effect, by_need: bool, sign: f64) -> RankedRow {
        let need = self.need_change(effect.outcome.need_met, &effect.need_met);
        let need = need.map(|(_, after)| self.say(message!("what_if.chart.need", need = after)));
        let money = self.spending_note(&effect.spending);
        let (gain, notes) = match by_need {
            true => (effect.need_met.clear(), [need, money]),
            false => (-effect.spending.clear(), [money, need]),
        };
        let mut notes: Vec<_> = notes.into_iter().flatten().collect();
        if notes.is_empty() {
            notes.push(self.say(match effect.need_met.clear() > 0.0 {
                true => message!("what_if.chart.slightly"),
                false => message!("finding.unclear"),
            }));
        }
        RankedRow {
            name: self.change_name(&effect.change),
            bar: sign * gain,
            notes,
        }
    }

    pub(super) fn spending_note(&self, spending: &Difference) -> Option<String> {
        let note = match spending.amount < 0.0 {
            true => message!("what_if.chart.less"),
            false => message!("what_if.chart.more"),
        };
        let note = note.with("amount", self.rough_money(spending.amount.abs()));
        spending.significant.then(|| self.say(note))
    }
}

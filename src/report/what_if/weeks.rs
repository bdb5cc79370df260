//! What each setback does when it lasts some weeks.

use super::{Report, WrittenAnswer, units_cell};
use crate::{
    planner::{Difference, SetbackEffect, SimulatedSetbacks},
    report::chart::{Axis, Chart, Colour, RankedRow, Unit},
    text::Message,
};

/// The sentences that lead the answer.
const LEADING: usize = 3;
/// An extra shortage below this is too small to blame on a component.
const LEAST_UNITS: f64 = 0.5;

impl Report<'_> {
    pub fn simulated_setbacks(&self, stress: &SimulatedSetbacks) -> WrittenAnswer {
        let heads = [
            message!("finding.weeks.setback"),
            message!("finding.weeks.extra"),
            message!("finding.weeks.range"),
            self.in_currency(message!("finding.cost_change")),
        ];
        let mut table = self.table(title(stress), heads);
        for effect in &stress.effects {
            let shortage = &effect.shortage;
            table.rows.push(vec![
                self.change_name(&effect.change).into(),
                units_cell(shortage.amount),
                self.say(self.range_of(shortage)).into(),
                self.money_cell(&effect.spending),
            ]);
        }
        self.add_overspending(&mut table, stress.effects.iter().map(|it| it.over_budget));
        table.note = Some(self.say(message!(
            "finding.weeks.note",
            week = stress.start_week,
            years = stress.years
        )));
        let leading = stress.effects.iter().take(LEADING);
        let mut sentences: Vec<_> = leading.map(|it| self.setback_effect(it, stress)).collect();
        sentences.push(self.say(message!(
            "finding.weeks.usual",
            units = self.units(stress.usual_shortage),
            need = self.need(stress.usual_need_met)
        )));
        WrittenAnswer {
            sentences,
            tables: vec![table],
        }
    }

    fn setback_effect(&self, effect: &SetbackEffect, stress: &SimulatedSetbacks) -> String {
        let components = effect.shortage_by_component.iter();
        let worst = components.max_by(|a, b| a.1.amount.total_cmp(&b.1.amount));
        let shortage = match worst {
            Some((component, _)) if effect.shortage.amount >= LEAST_UNITS => message!(
                "finding.weeks.short",
                units = self.rough_units(effect.shortage.amount),
                range = self.range_of(&effect.shortage),
                component = self.component_noun(component)
            ),
            _ => message!(
                "finding.weeks.copes",
                range = self.range_of(&effect.shortage)
            ),
        };
        let shortage = shortage
            .with("change", self.change_name(&effect.change))
            .with("weeks", weeks(stress));
        let money = match effect.spending.clear() {
            0.0 => message!("finding.effect.spending_holds"),
            ..0.0 => message!("finding.effect.spending_falls"),
            _ => message!("finding.effect.spending_rises"),
        };
        let money = money.with("amount", self.rough_money(effect.spending.amount.abs()));
        format!("{} {}", self.say(shortage), self.say(money))
    }

    pub fn simulated_setbacks_chart(&self, stress: &SimulatedSetbacks) -> Chart {
        let row = |effect: &SetbackEffect| {
            let bar = effect.shortage.amount.max(0.0);
            let short = message!("what_if.chart.units", units = self.rough_units(bar));
            let short = self.say(short.with("range", self.range_of(&effect.shortage)));
            let money = self.spending_note(&effect.spending);
            RankedRow {
                name: self.change_name(&effect.change),
                bar,
                notes: [short].into_iter().chain(money).collect(),
            }
        };
        let x = Axis::new(self.say(message!("finding.weeks.extra")), Unit::Count);
        let rows = stress.effects.iter().map(row).collect();
        Chart::ranking(self.say(title(stress)), x, rows, Colour::Accent)
    }

    /// The 95% confidence interval of an extra shortage.
    fn range_of(&self, shortage: &Difference) -> Message {
        let margin = shortage.margin.unwrap_or(0.0);
        let [low, high] = [-margin, margin].map(|it| self.rough_units(shortage.amount + it));
        message!("finding.weeks.from_to", low = low, high = high)
    }

    /// To two digits, which is as well as the simulated years tell it.
    fn rough_units(&self, units: f64) -> String {
        self.units(crate::report::amounts::rounded(units, 2))
    }
}

fn weeks(stress: &SimulatedSetbacks) -> Message {
    message!("what_if.weeks", count = stress.weeks)
}

fn title(stress: &SimulatedSetbacks) -> Message {
    message!("finding.weeks", weeks = weeks(stress))
}

//! What one change is worth, and what one stress does.

use super::{Cell, Report, Table, WrittenAnswer, units_cell};
use crate::{
    planner::{Change, Effect},
    text::{Argument, Message},
};

/// The sentences that lead a ranking.
const LEADING: usize = 3;
/// A change in the need met of this size is told before the change in spending.
pub(super) const LEADING_NEED: f64 = 0.002;

impl Report<'_> {
    pub fn change_name(&self, change: &Change) -> String {
        let percent = |fraction: &f64| Argument::Percent(*fraction);
        self.say(match change {
            Change::MoreDonors(donors) => message!("finding.change.donors", donors = *donors),
            Change::MoreBudget(amount) => {
                message!("limits.change.budget", amount = self.money(*amount))
            }
            Change::MoreSupply { supply, amount } => {
                message!(
                    "year.change.supply",
                    supply = self.supply_name(supply),
                    amount = *amount
                )
            }
            Change::OneMoreMachine(id) => message!(
                "finding.change.more_machine",
                machine = self.machine_name(id)
            ),
            Change::OneFewerMachine(id) => message!(
                "finding.change.fewer_machine",
                machine = self.machine_name(id)
            ),
            Change::FewerDiscards(id) => message!(
                "finding.change.discards",
                component = self.component_noun(id)
            ),
            Change::MoreONegative(rise) => {
                message!("finding.change.o_negative", rise = percent(rise))
            }
            Change::WiderEligibility { method, points } => {
                message!(
                    "finding.change.eligibility",
                    method = self.method_name(method),
                    share = percent(points)
                )
            }
            Change::PlateletsUp { rise, .. } => {
                message!("finding.change.dengue", rise = percent(rise))
            }
            Change::TurnoutDown(fall) => message!("finding.change.turnout", fall = percent(fall)),
            Change::OutOfService(id) => message!(
                "finding.change.out_of_service",
                machine = self.machine_name(id)
            ),
            Change::DemandsTogether(correlation) => {
                message!("finding.change.together", correlation = *correlation)
            }
        })
    }

    pub fn effect_sentence(&self, effect: &Effect) -> String {
        let (spending, outcome) = (&effect.spending, &effect.outcome);
        let need = self.need_change(outcome.need_met, &effect.need_met);
        // A setback that leaves patients without blood must not read first as a saving.
        let need_leads = need.is_some() && effect.need_met.amount.abs() >= LEADING_NEED;
        let money = match (need_leads, spending.significant, spending.amount < 0.0) {
            (false, false, _) if need.is_none() && effect.need_met.clear() > 0.0 => {
                message!("finding.effect.slightly")
            }
            (false, false, _) => message!("finding.effect.unclear"),
            (false, true, true) => message!("finding.effect.saves"),
            (false, true, false) => message!("finding.effect.costs"),
            (true, false, _) => message!("finding.effect.spending_holds"),
            (true, true, true) => message!("finding.effect.spending_falls"),
            (true, true, false) => message!("finding.effect.spending_rises"),
        };
        let change = self.change_name(&effect.change);
        let money = money
            .with("change", &change)
            .with("amount", self.rough_money(spending.amount.abs()));
        let need = need.map(|(before, after)| {
            let sentence = match need_leads {
                true => message!("finding.effect.need_leads", change = change),
                false => message!("finding.effect.need"),
            };
            sentence.with("before", before).with("after", after)
        });
        let risk = &effect.shortage_probability;
        let before = self.chance((outcome.shortage_probability - risk.amount + 1e-12).max(0.0));
        let after = self.chance(outcome.shortage_probability);
        let risk = (risk.significant && before != after)
            .then(|| message!("finding.effect.risk", before = before, after = after));
        let sentences = match need_leads {
            true => [need, Some(money), risk],
            false => [Some(money), need, risk],
        };
        let sentences = sentences.into_iter().flatten();
        let excess = self.overspending(message!("limits.setback.over_budget"), effect.over_budget);
        let guess = self.guessed_price_of_change(effect);
        sentences
            .chain(guess.map(|_| message!("finding.effect.guessed_price")))
            .map(|it| self.say(it))
            .chain(excess)
            .collect::<Vec<_>>()
            .join(" ")
    }

    pub fn worth(&self, effects: &[Effect]) -> WrittenAnswer {
        let savings = effects
            .iter()
            .filter(|effect| effect.cost.significant && effect.cost.amount < 0.0);
        let mut sentences: Vec<_> = savings
            .take(LEADING)
            .map(|effect| self.effect_sentence(effect))
            .collect();
        if sentences.is_empty() {
            sentences.push(self.say(message!("finding.worth.none")));
        }
        WrittenAnswer {
            sentences,
            tables: vec![self.effects(
                message!("finding.worth"),
                message!("finding.worth.note"),
                effects,
            )],
        }
    }

    pub fn stresses(&self, effects: &[Effect]) -> WrittenAnswer {
        WrittenAnswer {
            sentences: effects
                .iter()
                .take(LEADING)
                .map(|effect| self.effect_sentence(effect))
                .collect(),
            tables: vec![self.effects(
                message!("finding.stress"),
                message!("finding.stress.note"),
                effects,
            )],
        }
    }

    fn effects(&self, title: Message, note: Message, effects: &[Effect]) -> Table {
        let heads = [
            message!("finding.change"),
            self.in_currency(message!("finding.cost_change")),
            message!("finding.margin"),
            message!("report.need_met"),
            message!("report.units_short"),
            message!("report.chance"),
        ];
        let mut table = self.table(title, heads);
        for effect in effects {
            table.rows.push(vec![
                self.change_name(&effect.change).into(),
                self.money_cell(&effect.spending),
                Self::margin_cell(&effect.spending),
                Cell::Percent(effect.outcome.need_met),
                units_cell(effect.outcome.patients_short),
                Cell::Percent(effect.outcome.shortage_probability),
            ]);
        }
        self.add_overspending(&mut table, effects.iter().map(|it| it.over_budget));
        table.note = Some(self.say(note));
        table
    }
}

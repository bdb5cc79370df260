//! One plan against another: today against the best, and two cases.

use super::{Findings, Report, chance};
use crate::{
    case::Case,
    study::{Comparison, Today},
    text::Argument,
};

/// A part of the saving below this share is not worth a caution.
const NOTABLE: f64 = 0.05;

impl Report<'_> {
    pub fn today(&self, today: &Today) -> Findings {
        let (present, best) = (&today.present, &today.same_donors);
        let mut sentences = Vec::new();
        let is_saving = best.saving.significant && best.saving.amount > 0.0;
        sentences.push(if is_saving {
            message!(
                "finding.today.saving",
                saving = self.money(best.saving.amount),
                chance = chance(&best.outcome),
                today = chance(present)
            )
        } else {
            message!("finding.today.no_saving")
        });
        let fewer = today
            .same_money
            .as_ref()
            .filter(|plan| plan.fewer_donors.significant && plan.fewer_donors.amount >= 1.0);
        sentences.push(match fewer {
            Some(plan) => message!(
                "finding.today.fewer",
                count = Argument::Whole(plan.fewer_donors.amount),
                cap = Argument::Whole(plan.cap),
                chance = chance(&plan.outcome),
                today = chance(present),
            ),
            None => message!("finding.today.no_fewer"),
        });
        let is_notable = |part: f64| is_saving && part > NOTABLE * best.saving.amount;
        let penalties = present.cost_parts.shortage - best.outcome.cost_parts.shortage;
        if is_notable(penalties) {
            sentences.push(message!(
                "finding.today.penalties",
                amount = self.money(penalties)
            ));
        }
        if is_notable(today.saving_from_foresight) {
            sentences.push(message!(
                "finding.today.foresight",
                amount = self.money(today.saving_from_foresight.min(best.saving.amount))
            ));
        }
        let mut plans = vec![
            (
                self.say(message!("finding.today.present")),
                best.cap,
                present,
                self,
            ),
            (
                self.say(message!("finding.today.same_donors")),
                best.cap,
                &best.outcome,
                self,
            ),
        ];
        plans.extend(fewer.map(|plan| {
            (
                self.say(message!("finding.today.same_money")),
                plan.cap,
                &plan.outcome,
                self,
            )
        }));
        Findings {
            sentences: sentences
                .iter()
                .map(|sentence| self.say(sentence))
                .collect(),
            tables: vec![self.side_by_side(message!("finding.today"), &plans)],
        }
    }

    /// Both cases must be in one currency.
    pub fn comparison(&self, comparison: &Comparison, other: &Case) -> Findings {
        let (cost, risk) = (&comparison.cost, &comparison.shortage_probability);
        let cost_sentence = match (cost.significant, cost.amount > 0.0) {
            (false, _) => message!("finding.compare.same"),
            (true, true) => message!("finding.compare.dearer"),
            (true, false) => message!("finding.compare.cheaper"),
        };
        let risk_sentence = if risk.significant {
            message!(
                "finding.compare.risk",
                first = chance(&comparison.this),
                second = chance(&comparison.other)
            )
        } else {
            message!("finding.compare.same_risk")
        };
        let cost_sentence = cost_sentence
            .with("cap", Argument::Whole(comparison.cap))
            .with("amount", self.money(cost.amount.abs()));
        let plans = [
            (
                self.say(message!("finding.compare.first", name = &self.case.name)),
                comparison.cap,
                &comparison.this,
                self,
            ),
            (
                self.say(message!("finding.compare.second", name = &other.name)),
                comparison.cap,
                &comparison.other,
                &Report::new(other, self.words),
            ),
        ];
        Findings {
            sentences: vec![self.say(cost_sentence), self.say(risk_sentence)],
            tables: vec![self.side_by_side(message!("finding.compare"), &plans)],
        }
    }
}

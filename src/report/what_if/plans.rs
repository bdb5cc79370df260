//! One plan against another: today against the best, and two cases.

use super::{Report, WrittenAnswer};
use crate::{
    case::{Case, Problem},
    planner::{Alternative, Comparison, Outcome, Today},
    text::{Argument, Message},
};

impl Report<'_> {
    pub fn today(&self, today: &Today) -> WrittenAnswer {
        let (present, best) = (&today.present, &today.same_donors);
        let mut sentences = vec![self.with_figures(message!("finding.today.now"), present)];
        sentences.extend(
            today
                .over_budget
                .map(|excess| message!("limits.today.over_budget", amount = self.money(excess))),
        );
        sentences.push(match today.keeps_limits {
            true => self.against_today(best),
            false => self.with_figures(message!("limits.today.best"), &best.outcome),
        });
        let fewer = today
            .same_money
            .as_ref()
            .filter(|plan| plan.fewer_donors.significant && plan.fewer_donors.amount >= 1.5);
        sentences.extend(fewer.map(|plan| {
            let donors = Argument::Whole(plan.fewer_donors.amount);
            message!(
                "finding.today.fewer",
                donors = donors,
                cap = Argument::Whole(plan.cap)
            )
        }));
        sentences.push(match present.flexibility.filter(|room| *room > 0.0) {
            Some(room) => message!(
                "finding.today.room",
                room = Argument::Percent(room),
                cap = Argument::Whole(best.cap)
            ),
            None => message!("finding.today.no_room"),
        });
        let mut plans = vec![
            (
                self.say(message!("finding.today.present")),
                today.cap,
                present,
                self,
            ),
            (
                self.say(match today.keeps_limits {
                    true => message!("finding.today.same_donors"),
                    false => message!("limits.today.within"),
                }),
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
        WrittenAnswer {
            sentences: sentences
                .iter()
                .map(|sentence| self.say(sentence))
                .collect(),
            tables: vec![self.side_by_side(message!("finding.today"), &plans)],
        }
    }

    /// Why today's plan could not be costed.
    pub fn today_refused(&self, problems: &[Problem]) -> WrittenAnswer {
        let lead = self.say(message!("finding.today.refused"));
        let reasons = problems.iter().map(|problem| self.say(&problem.message));
        WrittenAnswer {
            sentences: std::iter::once(lead).chain(reasons).collect(),
            tables: Vec::new(),
        }
    }

    fn with_figures(&self, sentence: Message, outcome: &Outcome) -> Message {
        sentence
            .with("spending", self.money(outcome.spending))
            .with("need", self.need(outcome.need_met))
    }

    /// The better plan may spend more, where that meets more of the need.
    fn against_today(&self, best: &Alternative) -> Message {
        let saved = &best.spending_saved;
        let sentence = match (saved.significant, saved.amount > 0.0) {
            _ if !(best.saving.significant && best.saving.amount > 0.0) => {
                message!("finding.today.no_saving")
            }
            (false, _) => message!("finding.today.same_spending"),
            (true, true) => message!("finding.today.saving"),
            (true, false) => message!("finding.today.spends_more"),
        };
        sentence
            .with("amount", self.rough_money(saved.amount.abs()))
            .with("need", self.need(best.outcome.need_met))
    }

    /// Both cases must be in one currency.
    pub fn comparison(&self, comparison: &Comparison, other: &Case) -> WrittenAnswer {
        let spending = &comparison.spending;
        let spending_sentence = match (spending.significant, spending.amount > 0.0) {
            (false, _) => message!("finding.compare.same"),
            (true, true) => message!("finding.compare.dearer"),
            (true, false) => message!("finding.compare.cheaper"),
        };
        let need_sentence = match self.need_change(comparison.other.need_met, &comparison.need_met)
        {
            Some((first, second)) => {
                message!("finding.compare.need", first = first, second = second)
            }
            None => message!(
                "finding.compare.same_need",
                need = self.need(comparison.this.need_met)
            ),
        };
        let spending_sentence = spending_sentence
            .with("cap", Argument::Whole(comparison.cap))
            .with("amount", self.rough_money(spending.amount.abs()));
        let plans = [
            (
                self.say(message!("finding.compare.first", name = &self.case.name)),
                comparison.cap,
                &comparison.this,
                self,
            ),
            (
                self.say(message!("finding.compare.second", name = &other.name)),
                comparison.other_cap,
                &comparison.other,
                &Report::new(other, self.words),
            ),
        ];
        let lower_limit = (comparison.other_cap < comparison.cap).then(|| {
            message!(
                "limits.compare.cap",
                cap = Argument::Whole(comparison.other_cap)
            )
        });
        let budget = |case: &Case, sentence: Message| {
            Some(sentence.with("budget", self.money(case.budget?)))
        };
        let sentences = [
            Some(spending_sentence),
            Some(need_sentence),
            lower_limit,
            budget(self.case, message!("limits.compare.first_budget")),
            budget(other, message!("limits.compare.second_budget")),
        ];
        WrittenAnswer {
            sentences: sentences
                .into_iter()
                .flatten()
                .map(|it| self.say(it))
                .collect(),
            tables: vec![self.side_by_side(message!("finding.compare"), &plans)],
        }
    }
}

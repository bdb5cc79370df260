//! Why a point is the one shown, who goes without at it, and what other donors or money would do.

use super::Report;
use crate::{
    order::sorted,
    planner::{Curve, Front, Outcome, Plan, Point},
    text::{Argument, Message},
};

/// A component that is met this well is not named as going short.
const WELL_MET: f64 = 0.99;
/// A plan that meets this share of the need meets nearly all of it.
const NEARLY_ALL: f64 = 0.995;

impl Report<'_> {
    /// Sentences that set one point of a curve in its context.
    pub fn reasons(&self, curve: &Curve, index: usize) -> Vec<String> {
        let reasons = self.ranked_reasons(curve, index).into_iter();
        reasons.map(|(sentence, _)| sentence).collect()
    }

    /// The same, split into the two at most that stand beside the answer, and the rest.
    pub fn main_and_other_reasons(&self, curve: &Curve, index: usize) -> [Vec<String>; 2] {
        let reasons = self.ranked_reasons(curve, index);
        [true, false].map(|wanted| {
            let those = reasons.iter().filter(|(_, is_main)| *is_main == wanted);
            those.map(|(sentence, _)| sentence.clone()).collect()
        })
    }

    fn ranked_reasons(&self, curve: &Curve, index: usize) -> Vec<(String, bool)> {
        let (front, point) = (&*curve.front, &curve.front.points[index]);
        let Some(outcome) = &point.outcome else {
            return Vec::new();
        };
        let is_rationed = point.is_rationed();
        let why = match self.case.donor_limit {
            _ if index != curve.opening => None,
            _ if !curve.is_limited && curve.is_coverage => Some(message!("reason.enough")),
            _ if !curve.is_limited => Some(message!("reason.one_choice")),
            Some(limit) if !is_rationed => Some(message!("reason.limit", limit = limit)),
            _ => None,
        };
        // What the whole need would take is read from plans that no budget holds back.
        let is_held_back = front.points.iter().any(Point::is_rationed);
        let unlimited = if is_held_back {
            &*curve.trade_off
        } else {
            front
        };
        let best = unlimited
            .solved()
            .fold(0.0, |best, (_, it)| it.need_met.max(best));
        let is_short = outcome.need_met < NEARLY_ALL * best;
        let other_donors = match is_short {
            _ if is_rationed => None,
            true => self.more_donors(front, point.cap, outcome),
            false => self.fewer_donors(front, point.cap, outcome),
        };
        let [budget, going_without, apheresis] = self.remarks_on(point);
        let no_apheresis =
            curve.is_coverage && !self.case.methods.iter().any(|it| it.is_apheresis());
        let has_step = other_donors.is_some();
        let reasons = [
            (why, !curve.is_limited),
            (budget, true),
            (going_without, false),
            (apheresis, false),
            (other_donors, curve.is_limited || index != curve.opening),
            (
                self.full_need(unlimited, best).filter(|_| is_short),
                !has_step,
            ),
            (self.spare_budget(curve, point, outcome), !is_short),
            (no_apheresis.then(|| message!("reason.no_apheresis")), false),
        ];
        let said = |(reason, is_main): (Option<Message>, bool)| Some((self.say(reason?), is_main));
        reasons.into_iter().filter_map(said).collect()
    }

    /// What can be said of a point with no curve around it.
    pub fn remarks(&self, point: &Point) -> Vec<String> {
        let remarks = self.remarks_on(point).into_iter().flatten();
        remarks.map(|remark| self.say(remark)).collect()
    }

    fn remarks_on(&self, point: &Point) -> [Option<Message>; 3] {
        let Some(outcome) = point.outcome.as_ref().filter(|it| it.donors >= 0.5) else {
            return Default::default();
        };
        let budget = self.case.budget.filter(|_| point.is_rationed());
        let budget = budget.map(|budget| message!("reason.budget", budget = self.money(budget)));
        [budget, self.going_without(outcome), self.apheresis(outcome)]
    }

    /// Whether there is a choice to make about whose need comes first.
    pub fn leaves_some_patients_without(&self, outcome: &Outcome) -> bool {
        outcome.need_met_by_component.len() > 1 && self.going_without(outcome).is_some()
    }

    /// In the paper's model, what the plan leads to without the hindsight that it assumes.
    pub fn if_kept(&self, plan: &Plan) -> Option<String> {
        let kept = plan.if_kept.filter(|_| plan.average_donors >= 0.5)?;
        Some(self.say(message!(
            "reason.if_kept",
            need = self.need(kept.need_met),
            chance = self.chance(kept.shortage_probability)
        )))
    }

    /// What firm targets add to the spending of the paper's model at the same cap.
    pub fn price_of_not_knowing(&self, paper: &Front, point: &Point) -> Option<String> {
        let outcome = point.outcome.as_ref().filter(|_| !point.is_rationed())?;
        let spending = paper.figure_at(point.cap, |it| it.spending)?;
        Some(self.say(message!(
            "reason.hindsight",
            spending = self.rough_money(spending),
            need = self.need(paper.figure_at(point.cap, |it| it.need_met)?),
            own_spending = self.rough_money(outcome.spending),
            own_need = self.need(outcome.need_met)
        )))
    }

    fn going_without(&self, outcome: &Outcome) -> Option<Message> {
        let short = (outcome.need_met_by_component.iter()).filter(|(_, met)| **met < WELL_MET);
        let share = |(id, met): (&String, &f64)| {
            let name = self.component_noun(id);
            message!("reason.short.share", name = name, need = self.need(*met))
        };
        let short = sorted(short, |a, b| a.1.total_cmp(b.1)).into_iter();
        let shares: Vec<_> = short.map(share).collect();
        (!shares.is_empty()).then(|| message!("reason.short", shares = shares))
    }

    fn apheresis(&self, outcome: &Outcome) -> Option<Message> {
        let methods = self.case.methods.iter().filter(|it| it.is_apheresis());
        let donors = methods.filter_map(|method| outcome.donors_by_method.get(&method.id));
        let most = donors.copied().reduce(f64::max)?;
        (most < 0.5).then(|| message!("reason.apheresis_does_not_pay"))
    }

    fn more_donors(&self, front: &Front, cap: f64, outcome: &Outcome) -> Option<Message> {
        let step = step(cap / 4.0);
        let spending = front.figure_at(cap + step, |it| it.spending)? - outcome.spending;
        let need = front.figure_at(cap + step, |it| it.need_met)?;
        let sentence = match spending < 0.0 {
            true => message!("reason.more.saves"),
            false => message!("reason.more.costs"),
        };
        (need > outcome.need_met).then(|| self.change(sentence, step, spending, outcome, need))
    }

    fn fewer_donors(&self, front: &Front, cap: f64, outcome: &Outcome) -> Option<Message> {
        let step = step((cap / 4.0).min(cap - front.solved().next()?.0.cap));
        let spending = front.figure_at(cap - step, |it| it.spending)? - outcome.spending;
        let need = front.figure_at(cap - step, |it| it.need_met)?;
        let sentence = match spending / outcome.spending {
            share if share >= 5e-4 => message!("reason.fewer.costs"),
            share if share <= -5e-4 => message!("reason.fewer.saves"),
            _ => message!("reason.fewer.same"),
        };
        Some(self.change(sentence, step, spending, outcome, need))
    }

    fn change(
        &self,
        words: Message,
        step: f64,
        spending: f64,
        own: &Outcome,
        need: f64,
    ) -> Message {
        words
            .with("donors", step)
            .with("amount", self.rough_money(spending.abs()))
            .with("before", self.need(own.need_met))
            .with("after", self.need(need))
    }

    fn full_need(&self, front: &Front, best: f64) -> Option<Message> {
        let (point, outcome) = front
            .solved()
            .find(|(_, it)| it.need_met >= NEARLY_ALL * best)?;
        Some(message!(
            "reason.full_need",
            need = self.need(outcome.need_met),
            donors = Argument::Whole(super::amounts::rounded(point.cap, 2)),
            spending = self.rough_money(outcome.spending)
        ))
    }

    /// A budget that does not bind could be spent on calling fewer donors instead.
    fn spare_budget(&self, curve: &Curve, point: &Point, outcome: &Outcome) -> Option<Message> {
        let budget =
            (self.case.budget).filter(|&it| outcome.spending <= it && !point.is_rationed())?;
        let affordable = curve
            .trade_off
            .solved()
            .find(|(_, it)| it.spending <= budget);
        let sentence = match affordable.filter(|(_, it)| it.donors < 0.99 * outcome.donors) {
            Some((other, _)) => message!("reason.spare.fewer", cap = Argument::Whole(other.cap)),
            None => message!("reason.spare"),
        };
        Some(sentence.with("budget", self.money(budget)))
    }
}

/// A thousand donors, or a hundred or ten where there is no room for as many.
fn step(room: f64) -> f64 {
    let fitting = [1000.0, 100.0].into_iter().find(|step| *step <= room);
    fitting.unwrap_or(10.0)
}

//! What is known for the inputs as they are now, and what is still to be asked.

use super::{Inputs, SolvedCurve, State};
use crate::{
    planner::{
        AsyncPlanner, Comparison, Decision, Front, Outcome, Plan, Point, Present, Question,
        Request, Today, Value,
        questions::{CompareCases, CompareToday, FindFront, FindOutcome, MeasureValue},
    },
    report::{Chapter, Report, WrittenAnswer},
};
use std::rc::Rc;

/// The paper's curve is only a faint line, so few caps draw it.
const PAPER_CAPS: usize = 30;

impl State {
    /// The full front of the inputs as they are now.
    pub fn current(&self) -> Option<&Rc<SolvedCurve>> {
        let solved = self.solved.as_ref()?;
        (solved.inputs.id == self.inputs.id && !solved.preview).then_some(solved)
    }

    /// The index of the chosen point in `solved`, current or not.
    pub fn chosen_index(&self) -> Option<usize> {
        let solved = self.solved.as_ref()?;
        let Some(cap) = self.cap else {
            return Some(solved.opening);
        };
        let distances = solved.front.points.iter().map(|it| (it.cap - cap).abs());
        Some(distances.enumerate().min_by(|a, b| a.1.total_cmp(&b.1))?.0)
    }

    /// The chosen point of the current front.
    pub fn point(&self) -> Option<&Point> {
        self.current()?.front.points.get(self.chosen_index()?)
    }

    /// The cap for a link. The best plan within the case's limits needs none, as it is found again.
    pub fn cap_to_share(&self) -> Option<f64> {
        let is_limited = self.current().is_some_and(|solved| solved.is_limited);
        let point = self.point().filter(|_| self.cap.is_some() || !is_limited);
        point.map(|point| point.cap).or(self.cap)
    }

    pub fn decision(&self) -> Option<Decision> {
        self.point()?.decision.clone()
    }

    /// The plan behind the chosen point of the current front.
    pub fn plan(&self) -> Option<&Rc<Plan>> {
        let (inputs, plan) = self.plan.as_ref()?;
        (*inputs == self.inputs.id && plan.cap == self.point()?.cap).then_some(plan)
    }

    /// Today's plan against the best, once the case has one and it has been costed.
    pub fn today(&self) -> Option<&Today> {
        self.today.as_ref()?.as_deref().ok()
    }

    /// The same in words, or else why today's plan cannot be costed.
    pub fn today_in_words(&self) -> Option<WrittenAnswer> {
        Some(match self.today.as_ref()? {
            Ok(today) => self.report().today(today),
            Err(problems) => self.report().today_refused(problems),
        })
    }

    /// Whether all that goes into the report and the workbook is there.
    pub fn is_complete(&self) -> bool {
        self.plan().is_some() && self.today_request().is_none()
    }

    /// With firm targets, the front that the paper's model gives for the same case.
    pub fn paper(&self) -> Option<&Front> {
        self.paper.as_deref()
    }

    /// The planner for the inputs, once their front is there, so that no question delays the front.
    pub fn planner(&self) -> Option<&AsyncPlanner> {
        self.current()?.inputs.planner.as_ref().ok()
    }

    pub fn request<Q: Question>(&self, question: Q) -> Option<Request<Q::Answer>> {
        Some(self.planner()?.request(question))
    }

    /// A question whose cap is that of the chosen point.
    pub fn at_point<Q: Question>(&self, question: Q) -> Option<Request<Q::Answer>> {
        Some(
            self.planner()?
                .with_cap(Some(self.point()?.cap))
                .request(question),
        )
    }

    /// A question about the decision at the chosen point.
    pub fn about_point<Q: Question>(
        &self,
        question: impl Fn(Decision) -> Q,
    ) -> Option<Request<Q::Answer>> {
        self.request(question(self.decision()?))
    }

    /// The budget, or else the chosen plan's spending, changed by a fraction of itself.
    pub fn changed_budget(&self, change: f64) -> Option<f64> {
        let spending = self.point()?.outcome.as_ref()?.spending;
        Some(self.case.budget.unwrap_or(spending) * (1.0 + change))
    }

    /// The best plan within another budget, with no more donors than the chosen plan may have.
    pub fn budget_request(&self, budget: f64) -> Option<Request<Outcome>> {
        let is_best = self.current()?.is_limited && self.cap.is_none();
        let cap = (!is_best).then_some(self.point()?.cap);
        let mut planner = self.planner()?.with_cap(cap);
        planner.limits.budget = Some(budget);
        Some(planner.request(FindOutcome))
    }

    pub fn value_request(&self) -> Option<Request<Value>> {
        self.request(MeasureValue(self.point()?.capped_decision()?))
    }

    /// The pinned case against the present one, so that a difference reads as what the changes did.
    pub fn comparison_request(&self) -> Option<Request<Comparison>> {
        let (pinned, cap) = (&self.pinned.as_ref()?.inputs, self.point()?.cap);
        let is_other = pinned.id != self.inputs.id && pinned.is_comparable(&self.inputs);
        let mut first = pinned
            .planner
            .as_ref()
            .ok()
            .filter(|_| is_other)?
            .with_settings(self.settings().clone());
        let second = self.planner()?;
        // Only a point that was chosen beyond the donor limit sets the pinned case's limit aside.
        if !second.limits.allows_cap(cap) || first.limits.allows_cap(cap) {
            first.limits.cap = Some(cap);
        }
        Some(first.request(CompareCases(second.with_cap(Some(cap)))))
    }

    /// This waits for the plan, which the reader is waiting for too.
    pub fn today_request(&self) -> Option<Request<Today>> {
        self.plan().filter(|_| self.today.is_none())?;
        self.request(CompareToday(Present::of_case(&self.inputs.case)?))
    }

    /// This waits for everything else. It is left out where a budget would make it slow and flat.
    pub fn paper_request(&self) -> Option<Request<Front>> {
        let curve = self
            .current()
            .filter(|_| self.is_complete() && self.paper.is_none())?;
        let is_held_back = curve.front.points.iter().any(Point::is_rationed);
        let planner = self
            .planner()
            .filter(|_| curve.is_pareto_front() && !is_held_back)?;
        planner.instance.flexibility?;
        let mut planner = planner.with_flexibility(None);
        planner.settings.points = planner.settings.points.min(PAPER_CAPS);
        Some(planner.request(FindFront))
    }

    /// Puts results for the current inputs into words.
    pub fn report(&self) -> Report<'_> {
        self.report_of(&self.inputs)
    }

    /// The same for the inputs of the curve on show, which may be out of date.
    pub fn report_of<'a>(&'a self, inputs: &'a Inputs) -> Report<'a> {
        Report {
            entered: &self.case,
            ..Report::new(&inputs.case, &self.words)
        }
    }

    /// The sheets of the results workbook.
    pub fn results(&self) -> Option<Vec<Chapter>> {
        let report = self.report();
        Some(report.results(
            self.current()?,
            Some((self.chosen_index()?, self.plan()?)),
            self.today_in_words(),
            report.settings(self.settings(), None),
            self.trial_warning(),
        ))
    }
}

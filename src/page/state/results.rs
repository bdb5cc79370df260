//! What is known for the inputs as they are now, and what is still to be asked.

use super::{SolvedCurve, State};
use crate::{
    report::{Report, WrittenAnswer},
    study::{Decision, Front, Plan, Point, Present, Question, Request, Today},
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

    /// A question about the inputs, once their front is there, so that it never delays the front.
    pub fn request(&self, question: Question) -> Option<Request> {
        self.current()?.inputs.request(question)
    }

    /// A question about the decision at the chosen point.
    pub fn about_point(&self, question: impl Fn(Decision) -> Question) -> Option<Request> {
        self.request(question(self.decision()?))
    }

    /// This waits for the plan, which the reader is waiting for too.
    pub fn today_request(&self) -> Option<Request> {
        self.plan().filter(|_| self.today.is_none())?;
        self.request(Question::Today(Present::of_case(&self.inputs.case)?))
    }

    /// This waits for everything else.
    pub fn paper_request(&self) -> Option<Request> {
        let is_due = self.is_complete() && self.paper.is_none() && !self.current()?.is_coverage;
        let mut request = self.request(Question::Front).filter(|_| is_due)?;
        request.instance.flexibility.take()?;
        request.settings.points = request.settings.points.min(PAPER_CAPS);
        Some(request)
    }

    /// Puts results for the current inputs into words.
    pub fn report(&self) -> Report<'_> {
        Report::new(&self.inputs.case, &self.words)
    }
}

//! What a question is, and the steps that every one goes through before it is answered.

use super::{
    async_planner::AsyncPlanner,
    check_request::{Footprint, enlargements, planner_problems},
    questions::AnyQuestion,
    unused::unused_settings,
};
use crate::{
    case::{Place, Problem},
    days::{DailyStudy, Setup},
    jobs::JobQueue,
    model::Decision,
    study::{Error, Study},
    text::Message,
};
use serde::{Serialize, de::DeserializeOwned};
use std::{cell::RefCell, rc::Rc};

pub const SAME_BUILD: &str = "requests and replies pass only between copies of one build";

pub trait Question: Into<AnyQuestion> {
    type Answer: Serialize + DeserializeOwned + 'static;

    /// How far it follows the settings for the algorithm and for whole numbers.
    const SOLVING: Solving = Solving::Relaxed;

    /// The decision that it is about, if it is about one.
    fn decision(&self) -> Option<&Decision> {
        None
    }

    /// The errors in its own arguments.
    fn check(&self, _: &AsyncPlanner) -> Vec<Problem> {
        Vec::new()
    }

    fn footprint(&self, _: &AsyncPlanner) -> Footprint {
        Footprint::Caps(1)
    }

    /// A low guess at its effort, which sets the pace of the progress bar.
    fn effort(&self, planner: &AsyncPlanner) -> usize {
        2 * planner.sweep_effort(1)
    }

    /// Why it does not use a setting, beyond the reasons that hold for every question.
    fn why_unused(&self, _setting: &str, _: &AsyncPlanner) -> Option<Message> {
        None
    }

    /// `study` keeps every limit. A question to which one cannot apply must warn of that.
    async fn answer(&self, study: Study, context: &Context) -> Result<Self::Answer, Error>;
}

#[derive(Clone, Copy, PartialEq)]
pub enum Solving {
    AsSet,
    /// It solves many times over, so it uses Benders with only the machines whole.
    Relaxed,
    /// The same, after a point that was solved as set.
    RelaxedAfterPoint,
    /// It chooses no yearly plan, so the budget does not decide the algorithm.
    NoPlan,
}

/// What a question has at hand while it is answered.
pub struct Context {
    pub planner: AsyncPlanner,
    queue: JobQueue,
    warnings: RefCell<Vec<Problem>>,
}

impl Context {
    pub fn new(planner: AsyncPlanner, queue: JobQueue) -> Self {
        Self {
            planner,
            queue,
            warnings: RefCell::default(),
        }
    }

    pub fn warn(&self, warnings: impl IntoIterator<Item = Problem>) {
        self.warnings.borrow_mut().extend(warnings);
    }

    pub fn into_warnings(self) -> Vec<Problem> {
        self.warnings.take()
    }

    /// Checks a question, and gives its answer as postcard bytes.
    pub async fn answer<Q: Question>(&self, question: &Q) -> Result<Vec<u8>, Error> {
        let mut planner = self.planner.clone();
        let mut problems = question.check(&planner);
        if let Some(decision) = question.decision() {
            planner.limits.budget = decision.budget.or(planner.limits.budget);
            let is_foreign = !decision.suits(&planner.instance);
            problems.extend(
                is_foreign.then(|| Problem::error(Place::Whole, message!("study.other_case"))),
            );
        }
        self.warn(unused_settings(question, &planner));
        problems.extend(planner_problems(&planner, question.footprint(&planner)));
        if !problems.is_empty() {
            return Err(problems.into());
        }
        let enlargements = enlargements(&planner, question.footprint(&planner))?;
        self.queue.expect(question.effort(&planner) as f64);
        let study = Study {
            settings: match Q::SOLVING {
                Solving::NoPlan => planner.settings.clone(),
                _ => planner.settings_in_force(),
            },
            instance: planner.instance,
            given: planner.scenarios,
            limits: planner.limits,
            avoids_minilp: planner.avoids_minilp,
            enlargements,
            queue: self.queue.clone(),
        };
        let study = match Q::SOLVING {
            Solving::Relaxed | Solving::RelaxedAfterPoint => study.relaxed(),
            Solving::AsSet | Solving::NoPlan => study,
        };
        let answer = question.answer(study, self).await?;
        Ok(postcard::to_allocvec(&answer).expect(SAME_BUILD))
    }

    /// The centre under a decision, to be simulated within the budget.
    pub fn daily_study(&self, decision: &Decision) -> DailyStudy {
        let planner = &self.planner;
        let mut setup = Setup::new((*planner.instance).clone(), planner.daily.clone(), decision);
        setup.budget = setup.budget.or(planner.limits.budget);
        DailyStudy {
            setup: Rc::new(setup),
            seed: planner.settings.seed,
            queue: self.queue.clone(),
        }
    }
}

impl AsyncPlanner {
    /// The scenarios in all the samples together, and those that cost a decision.
    pub(super) fn scenario_counts(&self) -> (usize, usize) {
        let settings = &self.settings;
        let given = self.scenarios.as_ref().map(|rows| (rows.len(), rows.len()));
        given.unwrap_or((settings.sample * settings.replications, settings.evaluation))
    }

    /// The effort of solving so many caps, in the unit of a task's effort.
    pub(super) fn sweep_effort(&self, caps: usize) -> usize {
        let (sample, evaluation) = self.scenario_counts();
        let effort = sample * (10 + 3 * caps) + evaluation * (10 + caps);
        // A budget that binds takes many more solves.
        effort * if self.limits.budget.is_some() { 4 } else { 1 }
    }
}

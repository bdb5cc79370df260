//! A question with all that is needed to answer it, and its reply, as they cross between workers.

use super::{
    async_planner::AsyncPlanner,
    question::{Context, Question, SAME_BUILD},
    questions::AnyQuestion,
    runner::Runner,
};
use crate::{case::Problem, days::run_job, jobs::Session, study::Error};
use serde::{Deserialize, Serialize, de::DeserializeOwned};
use std::{any::Any, marker::PhantomData, rc::Rc};

/// A request whose answer is an `A`.
pub struct Request<A> {
    pub untyped: AnyRequest,
    answer: PhantomData<A>,
}

/// A request of any kind. Runners handle only these, so the page holds one copy of their code.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct AnyRequest {
    pub planner: AsyncPlanner,
    question: AnyQuestion,
}

#[derive(Serialize, Deserialize)]
pub struct Reply {
    /// As postcard bytes.
    answer: Result<Vec<u8>, Error>,
    warnings: Vec<Problem>,
}

impl<A: DeserializeOwned> Request<A> {
    pub(super) fn new(planner: AsyncPlanner, question: impl Question<Answer = A>) -> Self {
        let question = question.into();
        Self {
            untyped: AnyRequest { planner, question },
            answer: PhantomData,
        }
    }

    pub async fn send(&self, runner: &impl Runner) -> Result<A, Error> {
        let bytes = self.untyped.answer_bytes(runner).await?;
        Ok(postcard::from_bytes(&bytes).expect(SAME_BUILD))
    }
}

#[cfg(all(test, not(target_arch = "wasm32")))]
impl<A: DeserializeOwned> Request<A> {
    pub fn run(&self) -> Result<A, Error> {
        super::Threads::wait(self.send(&super::Threads::default()))
    }
}

#[cfg(all(test, not(target_arch = "wasm32")))]
impl Reply {
    pub fn read<A: DeserializeOwned>(self) -> Result<A, Error> {
        Ok(postcard::from_bytes(&self.answer?).unwrap())
    }
}

impl AnyRequest {
    pub fn name(&self) -> &'static str {
        self.question.name()
    }

    /// The answer is of the type that the question names.
    pub async fn send(&self, runner: &impl Runner) -> Result<Rc<dyn Any>, Error> {
        Ok(self.question.read_answer(&self.answer_bytes(runner).await?))
    }

    async fn answer_bytes(&self, runner: &impl Runner) -> Result<Vec<u8>, Error> {
        let Reply { answer, warnings } = runner.run(self).await?;
        warnings.into_iter().for_each(|it| runner.warn(it));
        answer
    }

    /// The session that works out the reply. Only a program that calls this links the solvers.
    pub fn start(self) -> Session<Reply> {
        let mut session = Session::new(move |queue| async move {
            let context = Context::new(self.planner, queue);
            let answer = self.question.answer(&context).await;
            let warnings = context.into_warnings();
            Reply { answer, warnings }
        });
        session.runner = run_job;
        session
    }
}

//! Every question that the planner answers.

mod days;
mod plans;
mod what_if;
mod year;

pub use days::{ListCalls, Simulate, SimulateSetbacks};
pub use plans::{
    ExportModel, FindExtremes, FindFront, FindOutcome, FindPlan, Solve, TraceConvergence,
};
pub use what_if::{
    ApplySetbacks, CompareCases, CompareToday, FindBadYears, MeasureValue, MeetServiceTarget,
    RankChanges, VaryFigures,
};
pub use year::{ScheduleYear, TrackYear};

use super::question::{Context, Question, SAME_BUILD};
use crate::study::Error;
use serde::{Deserialize, Serialize};
use std::{any::Any, rc::Rc};

macro_rules! questions {
    ($($question:ident: $name:literal),* $(,)?) => {
        /// Any one question, as it crosses between workers.
        #[derive(Clone, PartialEq, Serialize, Deserialize)]
        pub enum AnyQuestion {
            $($question(Box<$question>)),*
        }

        $(impl From<$question> for AnyQuestion {
            fn from(question: $question) -> Self {
                Self::$question(Box::new(question))
            }
        })*

        impl AnyQuestion {
            #[cfg(test)]
            pub const NAMES: &[&str] = &[$($name),*];

            pub(super) fn name(&self) -> &'static str {
                match self {
                    $(Self::$question(_) => $name),*
                }
            }

            pub(super) async fn answer(&self, context: &Context) -> Result<Vec<u8>, Error> {
                match self {
                    $(Self::$question(question) => Box::pin(context.answer(&**question)).await),*
                }
            }

            pub(super) fn read_answer(&self, bytes: &[u8]) -> Rc<dyn Any> {
                match self {
                    $(Self::$question(_) => {
                        let answer = postcard::from_bytes::<<$question as Question>::Answer>(bytes);
                        Rc::new(answer.expect(SAME_BUILD))
                    })*
                }
            }
        }
    };
}

// The benchmark reads each question's time under its name.
questions!(
    FindExtremes: "extremes",
    FindFront: "front",
    Solve: "solve",
    FindOutcome: "outcome",
    FindPlan: "plan",
    TraceConvergence: "convergence",
    ExportModel: "export",
    CompareToday: "today",
    RankChanges: "worth",
    VaryFigures: "sensitivity",
    FindBadYears: "bad_years",
    ApplySetbacks: "stress",
    MeetServiceTarget: "service",
    CompareCases: "compare",
    MeasureValue: "value",
    Simulate: "simulate",
    SimulateSetbacks: "stress_for_weeks",
    ListCalls: "morning",
    ScheduleYear: "schedule",
    TrackYear: "track",
);

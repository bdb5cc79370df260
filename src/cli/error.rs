//! Why a command ended early.

use crate::{
    case::{Place, Problem},
    planner::Error,
    text::Message,
};

pub enum CliError {
    BadInput(Vec<Problem>),
    Failed(Vec<Problem>),
}

impl CliError {
    pub fn bad_input(message: Message) -> Self {
        Self::BadInput(Problem::error(Place::Whole, message).into())
    }

    pub fn failed(message: Message) -> Self {
        Self::Failed(Problem::error(Place::Whole, message).into())
    }

    pub fn bad_flag(flag: &str, message: Message) -> Self {
        Self::BadInput(Problem::error(Place::argument(flag), message).into())
    }
}

impl From<Vec<Problem>> for CliError {
    fn from(problems: Vec<Problem>) -> Self {
        Self::BadInput(problems)
    }
}

impl From<Error> for CliError {
    fn from(error: Error) -> Self {
        match error {
            Error::Input(problems) => Self::BadInput(problems),
            other => Self::Failed(other.problems()),
        }
    }
}

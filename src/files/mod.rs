//! Reading and writing each file format.

mod decode;
mod delimited;
pub mod history;
pub mod link;
pub mod numbers;
mod scenarios;
mod sheet;

pub use decode::{check_size, is_workbook};
pub use scenarios::read_scenarios;

use crate::{
    case::{Case, Place, Problem},
    text::Message,
};

/// A case file in JSON, in any encoding. Its values are still to be checked.
pub fn read_json_case(bytes: &[u8]) -> Result<Case, Vec<Problem>> {
    Case::from_json(&decode::decode(bytes)?.text)
}

/// A case file of either kind. Its values are still to be checked.
pub fn read_case(bytes: &[u8]) -> Result<Case, Vec<Problem>> {
    read_json_case(bytes)
}

/// An error in a file as a whole.
fn refusal(message: Message) -> Problem {
    Problem::error(Place::Whole, message)
}

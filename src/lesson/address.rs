//! The screens of the Learn view, and their addresses.

use super::STEPS;

const VIEW: &str = "#method";

/// Numbers are kept as the address has them, so that a screen can say what is wrong with one.
#[derive(Clone, Debug, PartialEq)]
pub enum Screen {
    Overview,
    Step {
        index: usize,
        is_projected: bool,
    },
    /// With a student's number, or empty to ask for one.
    Homework(String),
    /// With the first and last students' numbers.
    Key([String; 2]),
}

impl Screen {
    pub fn opening_key() -> Self {
        Self::Key(["1", "30"].map(str::to_owned))
    }

    /// An address of the lesson that names no step opens the first.
    pub fn of_fragment(fragment: &str) -> Self {
        let mut parts = fragment.split('/').skip(1);
        let [section, name] = [parts.next(), parts.next()].map(Option::unwrap_or_default);
        match section {
            "lesson" | "projector" => Self::Step {
                index: (STEPS.iter().position(|it| it.address() == name)).unwrap_or(0),
                is_projected: section == "projector",
            },
            "homework" => Self::Homework(name.to_owned()),
            "key" if name.is_empty() => Self::opening_key(),
            "key" => {
                let (first, last) = name.split_once('-').unwrap_or((name, name));
                Self::Key([first, last].map(str::to_owned))
            }
            _ => Self::Overview,
        }
    }

    pub fn fragment(&self) -> String {
        match self {
            Self::Overview => VIEW.to_owned(),
            Self::Step {
                index,
                is_projected,
            } => {
                let section = if *is_projected { "projector" } else { "lesson" };
                format!("{VIEW}/{section}/{}", STEPS[*index].address())
            }
            Self::Homework(number) if number.is_empty() => format!("{VIEW}/homework"),
            Self::Homework(number) => format!("{VIEW}/homework/{number}"),
            Self::Key([first, last]) => format!("{VIEW}/key/{first}-{last}"),
        }
    }
}

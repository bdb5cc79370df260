//! What is wrong with an input, and where.

use crate::text::{Catalogue, Language, Message};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Severity {
    Error,
    /// A warning that must stay in sight beside the answer, such as one of an unsafe transfusion.
    #[serde(rename(serialize = "warning"))]
    SeriousWarning,
    Warning,
    /// Advice about a practice that is common, and no fault.
    Note,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Place {
    /// The input as a whole.
    Whole,
    /// A field of a case, such as `components[2].demand.O+`, with the id of its list item.
    Field { path: String, item: Option<String> },
    /// An argument or a setting of a question, such as `max_gap`. Each face has its own spelling of it.
    Argument(String),
    /// A position in a text file, counted from 1.
    Line { line: usize, column: Option<usize> },
    /// A cell of a workbook, such as `B7`.
    Cell { sheet: String, cell: String },
}

impl Place {
    pub fn field(path: &str) -> Self {
        Self::Whole.then(path)
    }

    pub fn argument(name: &str) -> Self {
        Self::Argument(name.to_owned())
    }

    /// An item of one of the case's lists.
    pub fn item(list: &str, index: usize, id: &str) -> Self {
        let item = (!id.is_empty()).then(|| id.to_owned());
        Self::Field {
            path: format!("{list}[{index}]"),
            item,
        }
    }

    /// A field within this one.
    pub fn then(&self, name: &str) -> Self {
        match self {
            Self::Field { path, item } => Self::Field {
                path: format!("{path}.{name}"),
                item: item.clone(),
            },
            _ => Self::Field {
                path: name.to_owned(),
                item: None,
            },
        }
    }

    pub fn path(&self) -> Option<&str> {
        match self {
            Self::Field { path, .. } => Some(path),
            _ => None,
        }
    }

    pub fn describe(&self, words: &Catalogue) -> Option<String> {
        Some(match self {
            Self::Whole => return None,
            Self::Field { path, item: None } => path.clone(),
            Self::Field {
                path,
                item: Some(item),
            } => format!("{path} ({item})"),
            Self::Argument(name) => name.clone(),
            Self::Line { line, column: None } => {
                words.say(&message!("place.line", line = line.to_string()))
            }
            Self::Line {
                line,
                column: Some(column),
            } => words.say(&message!(
                "place.column",
                line = line.to_string(),
                column = *column
            )),
            Self::Cell { sheet, cell } => {
                words.say(&message!("place.cell", sheet = sheet, cell = cell))
            }
        })
    }
}

/// An error or a warning about an input. It displays as a sentence in English, after its place.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Problem {
    pub(crate) severity: Severity,
    pub(crate) place: Place,
    pub(crate) message: Message,
}

impl Problem {
    pub(crate) fn error(place: Place, message: Message) -> Self {
        Self {
            severity: Severity::Error,
            place,
            message,
        }
    }

    pub(crate) fn warning(place: Place, message: Message) -> Self {
        Self {
            severity: Severity::Warning,
            place,
            message,
        }
    }

    pub(crate) fn serious_warning(place: Place, message: Message) -> Self {
        Self {
            severity: Severity::SeriousWarning,
            place,
            message,
        }
    }

    pub(crate) fn note(place: Place, message: Message) -> Self {
        Self {
            severity: Severity::Note,
            place,
            message,
        }
    }

    pub(crate) fn is_note(&self) -> bool {
        self.severity == Severity::Note
    }

    /// A name for what is wrong that is the same in every language, such as `case.low_penalty`.
    pub fn code(&self) -> &str {
        &self.message.key
    }

    /// The field of the case file that it is about, such as `methods[2].cost`, if it is about one.
    pub fn path(&self) -> Option<&str> {
        self.place.path()
    }

    /// Whether it stops the input from being used. Otherwise it is a warning or a note.
    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    /// The argument or setting that it is about, such as `budget` or `max_gap`, if it is about one.
    pub fn argument(&self) -> Option<&str> {
        match &self.place {
            Place::Argument(name) => Some(name),
            _ => None,
        }
    }

    /// Whether it is a warning that a user must see beside the answer, such as one of an unsafe transfusion.
    pub fn is_serious_warning(&self) -> bool {
        self.severity == Severity::SeriousWarning
    }

    /// The place and the message, in a language.
    pub fn to_string_in(&self, language: Language) -> String {
        self.describe(&Catalogue::embedded(language))
    }

    /// The place and the message, in words.
    pub(crate) fn describe(&self, words: &Catalogue) -> String {
        let text = words.say(&self.message);
        match self.place.describe(words) {
            Some(place) => words.say(&message!("place.problem", place = place, problem = text)),
            None => text,
        }
    }
}

impl std::fmt::Display for Problem {
    /// Writes the place and the message in English.
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str(&self.to_string_in(Language::English))
    }
}

impl From<Problem> for Vec<Problem> {
    fn from(problem: Problem) -> Self {
        vec![problem]
    }
}

/// Says that a name is unknown, and suggests the nearest known one or else lists them.
pub fn nearest(name: &str, known: &[&str]) -> Message {
    let plain = |text: &str| {
        text.trim()
            .to_lowercase()
            .replace(['−', '–'], "-")
            .replace('0', "o")
    };
    let distance = |candidate: &str| strsim::osa_distance(&plain(name), &plain(candidate));
    let is_part =
        |candidate: &str| name.len() >= 3 && (candidate.contains(name) || name.contains(candidate));
    // A mistyped name is short; measuring a very long one would only waste time.
    let closest = known
        .iter()
        .filter(|_| name.len() <= 100)
        .filter(|candidate| distance(candidate) <= candidate.len() / 2 || is_part(candidate))
        .min_by_key(|candidate| distance(candidate));
    let name: String = name.chars().take(100).collect();
    match closest {
        Some(closest) => message!("case.unknown_near", name = name, nearest = *closest),
        None if known.is_empty() => message!("case.unknown_none", name = name),
        None => message!("case.unknown", name = name, known = known.join(", ")),
    }
}

//! What a label says of the figures that it stands beside or above.

use super::{
    dates::Written,
    vocabulary::{self, has, is, phrase, words},
};
use crate::case::Case;
use std::{cell::RefCell, collections::HashMap};

/// Words that may stand around the substance of a label without changing it.
const PADDING: [&str; 11] = [
    "quantity",
    "issued",
    "item",
    "number",
    "filler",
    "total",
    "date",
    "year",
    "month",
    "day",
    "component",
];

/// As much of a blood group as is known.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Group {
    pub abo: Option<&'static str>,
    pub rh: Option<&'static str>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Label {
    /// By its place in the case.
    pub component: Option<usize>,
    pub group: Group,
    pub date: Option<Written>,
    pub is_total: bool,
    pub left_out: Option<LeftOut>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum LeftOut {
    /// An average or a share, or whatever the user chose to leave out.
    Quietly,
    /// Units that were discarded, collected or returned.
    NotIssued,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unmatched {
    Unknown,
    /// A well-known component that the case lacks.
    NotInCase,
    Bombay,
}

impl Group {
    pub fn name(self) -> String {
        [self.abo, self.rh].into_iter().flatten().collect()
    }

    /// How many of its two parts are known.
    pub fn detail(self) -> usize {
        usize::from(self.abo.is_some()) + usize::from(self.rh.is_some())
    }

    fn from_words(words: &[String]) -> Option<Self> {
        let words = words.iter().filter(|word| !is(word, &["group"]));
        let text: String = words.map(String::as_str).collect();
        let spellings = [("ab", "AB"), ("a", "A"), ("b", "B"), ("o", "O"), ("0", "O")];
        let found = spellings
            .iter()
            .find_map(|(written, abo)| Some((*abo, text.strip_prefix(written)?)));
        let mut rest = found.map_or(text.as_str(), |(_, rest)| rest);
        for word in ["factor", "fator", "facteur", "rhesus", "rh", "d"] {
            rest = rest.strip_prefix(word).unwrap_or(rest);
        }
        let rh = match rest {
            "" => None,
            "+" | "+ve" => Some("+"),
            "-" | "-ve" => Some("-"),
            _ if is(rest.trim_matches('+'), &["positive"]) => Some("+"),
            _ if is(rest.trim_matches('-'), &["negative"]) => Some("-"),
            _ => return None,
        };
        let abo = found.map(|(abo, _)| abo);
        (abo.is_some() || rh.is_some()).then_some(Self { abo, rh })
    }
}

impl Label {
    pub fn names_a_product(&self) -> bool {
        self.component.is_some() || self.group.detail() > 0
    }
}

/// Reads labels for one case.
pub struct Labels<'a> {
    pub case: &'a Case,
    /// The phrases of each component's id and name.
    own: Vec<[String; 2]>,
    known: RefCell<HashMap<String, Result<Label, Unmatched>>>,
}

impl<'a> Labels<'a> {
    pub fn new(case: &'a Case) -> Self {
        let own = case
            .components
            .iter()
            .map(|item| [&item.id, &item.name].map(|text| phrase(&words(text))));
        Self {
            case,
            own: own.collect(),
            known: RefCell::default(),
        }
    }

    pub fn read(&self, text: &str) -> Result<Label, Unmatched> {
        if let Some(label) = self.known.borrow().get(text) {
            return *label;
        }
        let exact = self.case.components.iter().position(|item| item.id == text);
        let label = match exact {
            Some(_) => Ok(Label {
                component: exact,
                ..Label::default()
            }),
            None => self.interpret(words(text)),
        };
        self.known.borrow_mut().insert(text.to_owned(), label);
        label
    }

    /// Whether the text is a component or a group, even one that the case has no place for.
    pub fn is_product(&self, text: &str) -> bool {
        match self.read(text) {
            Ok(label) => label.names_a_product(),
            Err(unmatched) => unmatched != Unmatched::Unknown,
        }
    }

    fn interpret(&self, mut words: Vec<String>) -> Result<Label, Unmatched> {
        let mut label = Label {
            date: Written::from_words(&words),
            ..Label::default()
        };
        if label.date.is_some() {
            return Ok(label);
        }
        // A label may name its component twice, as in "Red cells (RBC)".
        while let Some(found) = self.take_component(&mut words) {
            if label.component.is_some_and(|first| Ok(first) != found) {
                return Err(Unmatched::Unknown);
            }
            label.component = Some(found?);
        }
        if words.first().is_some_and(|word| is(word, &["bombay"]))
            || words.ends_with(&["bombay".to_owned()])
        {
            return Err(Unmatched::Bombay);
        }
        label.is_total = has(&words, &["total"]);
        if has(&words, &["statistic"]) {
            label.left_out = Some(LeftOut::Quietly);
        } else if has(&words, &["other_flow"]) {
            label.left_out = Some(LeftOut::NotIssued);
        }
        let is_telling = label != Label::default() || has(&words, &["quantity", "issued"]);
        words.retain(|word| {
            let says_of_what = label.is_total && is(word, &["aside", "group", "rh"]);
            !(is(word, &PADDING) || is(word, &["statistic", "other_flow"]) || says_of_what)
        });
        if label.component.is_some() {
            // The type of a component without groups, as in `red_cells:any`.
            words.retain(|word| word != "any");
        }
        if words.is_empty() {
            return if is_telling {
                Ok(label)
            } else {
                Err(Unmatched::Unknown)
            };
        }
        let halves = (0..=words.len()).map(|at| words.split_at(at));
        let mut halves = halves.flat_map(|(left, right)| [(left, right), (right, left)]);
        let found = halves.find_map(|(group, date)| {
            let group = if group.is_empty() {
                Group::default()
            } else {
                Group::from_words(group)?
            };
            let date = if date.is_empty() {
                None
            } else {
                Some(Written::from_words(date)?)
            };
            Some(Label {
                group,
                date,
                ..label
            })
        });
        found.ok_or(Unmatched::Unknown)
    }

    /// Takes out the longest run of words that names a component.
    fn take_component(&self, words: &mut Vec<String>) -> Option<Result<usize, Unmatched>> {
        let count = words.len();
        let mut runs = (1..=count)
            .rev()
            .flat_map(|length| (0..=count - length).map(move |at| at..at + length));
        let (run, found) =
            runs.find_map(|run| Some((run.clone(), self.component(&phrase(&words[run]))?)))?;
        words.drain(run);
        Some(found)
    }

    fn component(&self, phrase: &str) -> Option<Result<usize, Unmatched>> {
        let only = |matches: &dyn Fn(usize) -> bool| {
            let mut found = (0..self.own.len()).filter(|&index| matches(index));
            let first = found.next()?;
            Some(if found.next().is_none() {
                Ok(first)
            } else {
                Err(Unmatched::Unknown)
            })
        };
        only(&|index| self.own[index].iter().any(|own| own == phrase)).or_else(|| {
            let kind = vocabulary::component(phrase)?;
            // The name is asked first: a component may be renamed and keep its id.
            let kind_of = |index: usize| {
                self.own[index]
                    .iter()
                    .rev()
                    .find_map(|own| vocabulary::component(own))
            };
            only(&|index| kind_of(index) == Some(kind)).or(Some(Err(Unmatched::NotInCase)))
        })
    }
}

//! Interprets the words of a label against a case's components and the vocabulary.

use super::dates::{RawDate, Style};
use super::vocabulary::{self, all, has, is, phrase, words};
use super::{Group, Meaning, PossibleAnswer, number_options};
use crate::case::{Case, ComponentKind, Pooled};
use crate::files::sheet::Cell;
use crate::text::Message;
use std::{cell::RefCell, collections::HashMap};

/// The vocabulary sections whose words do not change a label's meaning.
const PADDING: &str =
    "quantity issued item number filler total component date year month day scale";

/// The vocabulary sections whose words show that figures are not units issued.
pub const NOT_UNITS_ISSUED: &str = "other_flow undone plan statistic running part";

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Label {
    /// The part of its meaning that is known, even if it raises a question.
    pub meaning: Meaning,
    pub question: Option<LabelQuestion>,
    /// It says that its units were issued, transfused or the like.
    pub is_issued: bool,
    /// It names discards, stock or the like, so the user is warned when it is left out.
    pub is_other_flow: bool,
    /// It counts platelets in another unit than the case does.
    pub is_pack: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LabelQuestion {
    Unknown,
    /// It names a well-known component that the case lacks.
    NotInCase,
    Bombay,
    Week,
}

impl Label {
    /// Its meaning, unless it raises a question.
    pub fn known(self) -> Option<Meaning> {
        self.question.is_none().then_some(self.meaning)
    }

    /// Treats a month's name as unknown if no other month is near it, so "OUT" is not October.
    pub fn among(mut self, others: &[Self]) -> Self {
        let is_month = |own: &Self| own.meaning.when.month.is_some();
        let is_bare =
            self.meaning == Meaning::dated(self.meaning.when) && self.meaning.when.year.is_none();
        if is_month(&self) && is_bare && others.iter().filter(|own| is_month(own)).count() < 2 {
            (self.meaning, self.question) = (Meaning::default(), Some(LabelQuestion::Unknown));
        }
        self
    }

    /// Whether it only says what became of the units, as "Issued" and "Discarded" do.
    pub fn is_flow(self) -> bool {
        let own = self.meaning;
        self.question.is_none() && own.subject() == Default::default() && own.totals == 0
    }

    /// Whether it is a component or a group, even one that the case has no place for.
    pub fn is_product(self) -> bool {
        use LabelQuestion::{Bombay, NotInCase};
        matches!(self.question, Some(NotInCase | Bombay))
            || self.known().is_some_and(Meaning::names_a_product)
    }
}

pub struct Labels<'a> {
    pub case: &'a Case,
    pub style: Style,
    /// The normalised name and id of each of the case's components.
    names: Vec<[String; 2]>,
    cache: RefCell<HashMap<String, Label>>,
}

impl<'a> Labels<'a> {
    pub fn new(case: &'a Case, style: Style) -> Self {
        let names = case.components.iter().map(|item| [&item.name, &item.id]);
        let own = names.map(|texts| texts.map(|text| phrase(&words(text))));
        Self {
            case,
            style,
            names: own.collect(),
            cache: RefCell::default(),
        }
    }

    pub fn of(&self, cell: &Cell) -> Label {
        self.read(&cell.to_text())
    }

    pub fn read(&self, text: &str) -> Label {
        if let Some(label) = self.cache.borrow().get(text) {
            return *label;
        }
        // "Of which" makes a label a part of another, but "which" alone does not.
        let plain = text.replace("s which ", "s that ");
        let (words, mut label) = (words(&plain), Label::default());
        let exact = self.case.components.iter().position(|item| item.id == text);
        label.meaning.component = exact;
        if exact.is_none() {
            label.question = self.interpret(&words, &mut label).err();
        }
        let named = label.meaning.component;
        let is_meant = |pooled| named.is_none() || self.pooled(named) == Some(pooled);
        let is_pack = |pooled| is_meant(pooled) && self.is_pack(&words, named.is_some(), pooled);
        label.is_pack = Pooled::ALL.into_iter().any(is_pack);
        self.cache.borrow_mut().insert(text.to_owned(), label);
        label
    }

    pub fn pooled(&self, component: Option<usize>) -> Option<Pooled> {
        self.case.pooled(&self.case.components[component?])
    }

    /// Whether a label counts a component in another unit than the case does. A bag of
    /// cryoprecipitate is a single unit, where one of platelets may be a dose.
    pub fn is_pack(&self, words: &[String], is_named: bool, pooled: Pooled) -> bool {
        let is_single = has(words, "single");
        let is_apheresis = |run| vocabulary::component(&phrase(run)) == Some("apheresis_platelets");
        let is_dose = has(words, "pool apheresis") || words.windows(3).any(is_apheresis);
        let is_bags = (is_named && has(words, "bag") && !is_single) || is_bare_bags(words);
        match self.case.singles_in_a_unit(pooled) == 1.0 {
            true => is_dose || (is_bags && pooled == Pooled::Platelets),
            false => is_single && !is_dose,
        }
    }

    /// The question of how many of the case's units a pack is, and its usual answers.
    pub fn pack_question(&self, label: &str, pooled: Pooled) -> (Message, Vec<PossibleAnswer>) {
        let singles = Vec::from_iter((1..=12).map(f64::from));
        let doses = vec![0.125, 0.167, 0.2, 0.25, 1.0];
        let (prompt, sizes) = match self.case.singles_in_a_unit(pooled) == 1.0 {
            true => (message!("history.ask.singles", label = label), singles),
            false => (message!("history.ask.doses", label = label), doses),
        };
        (prompt, number_options(&sizes))
    }

    fn interpret(&self, whole: &[String], label: &mut Label) -> Result<(), LabelQuestion> {
        let date = |words: &[String]| RawDate::from_words(words)?.read(self.style);
        if let Some(when) = date(whole) {
            label.meaning.when = when;
            return Ok(());
        }
        let mut words = whole.to_vec();
        let components = self.take_components(&mut words);
        label.is_issued = has(&words, "issued");
        match components[..] {
            [] => {}
            // The "St" of "St Mary" must not be read as ST, the Spanish for whole blood.
            [Err(_)] if !words.iter().all(|own| vocabulary::is_known(own)) => {
                return Err(LabelQuestion::Unknown);
            }
            [only] => label.meaning.component = Some(only?),
            _ => return Err(LabelQuestion::Unknown),
        }
        let ends = [words.first(), words.last()];
        if ends.iter().flatten().any(|word| is(word, "bombay")) {
            return Err(LabelQuestion::Bombay);
        }
        let is_total = has(&words, "total");
        let meaning = &mut label.meaning;
        meaning.totals = is_total.into();
        meaning.is_scaled = has(&words, "scale");
        meaning.is_left_out = has(&words, NOT_UNITS_ISSUED);
        label.is_other_flow = meaning.is_left_out && !has(&words, "statistic running");
        let is_telling = *meaning != Meaning::default() || has(&words, "quantity issued pool");
        let may_be_pooled = meaning.component.is_none() || self.pooled(meaning.component).is_some();
        let is_sentence = is_plain_sentence(whole, &words);
        words.retain(|word| {
            !(is(word, PADDING) || is(word, NOT_UNITS_ISSUED)
                || (is_total && is(word, "division group rh"))
                || (may_be_pooled && is(word, "pool"))
                || (self.pooled(meaning.component).is_some() && is(word, "single"))
                // "Any" is the blood type of a component without groups, as in `red_cells:any`.
                || (meaning.component.is_some() && word == "any"))
        });
        if words.is_empty() {
            return is_telling.then_some(()).ok_or(LabelQuestion::Unknown);
        }
        let read = |group: &[String], when: &[String]| {
            let group = Group::from_words(group).or(group.is_empty().then(Group::default))?;
            let when = date(when).or(when.is_empty().then(Default::default))?;
            Some((group, when))
        };
        let found = (0..=words.len()).find_map(|at| {
            let (left, right) = words.split_at(at);
            read(left, right).or_else(|| read(right, left))
        });
        words.retain(|word| !word.parse::<u32>().is_ok_and(|number| number < 2100));
        match found {
            Some(found) => (meaning.group, meaning.when) = found,
            None if is_sentence && meaning.component.is_some() => {}
            None if !words.is_empty() && all(&words, "week") => return Err(LabelQuestion::Week),
            None => return Err(LabelQuestion::Unknown),
        }
        Ok(())
    }

    /// Removes and returns the phrases that name components, the longest first. A label may name
    /// one twice, as "Red cells (RBC)" does.
    pub fn take_components(&self, words: &mut Vec<String>) -> Vec<Result<usize, LabelQuestion>> {
        let mut found = Vec::new();
        for length in (1..=words.len().min(10)).rev() {
            let mut at = 0;
            while let Some(run) = words.get(at..at + length) {
                let Some(component) = self.component(&phrase(run)) else {
                    at += 1;
                    continue;
                };
                words.drain(at..at + length);
                found.extend(Some(component).filter(|own| !found.contains(own)));
            }
        }
        found
    }

    fn component(&self, phrase: &str) -> Option<Result<usize, LabelQuestion>> {
        let only = |matches: &dyn Fn(usize) -> bool| {
            let mut found = (0..self.names.len()).filter(|&index| matches(index));
            let first = found.next()?;
            let only = found.next().is_none().then_some(first);
            Some(only.ok_or(LabelQuestion::Unknown))
        };
        only(&|index| self.names[index].iter().any(|own| own == phrase)).or_else(|| {
            let usual_id = vocabulary::component;
            let usual = Some(usual_id(phrase)?);
            // The name is tried before the id, since a component may be renamed and keep its id.
            let named = |at: usize| self.names[at].iter().find_map(|own| usual_id(own));
            let kind =
                |at: usize| Some(ComponentKind::IDS[self.case.components[at].kind? as usize]);
            only(&|at| named(at) == usual)
                .or_else(|| only(&|at| named(at).is_none() && kind(at) == usual))
                .or(Some(Err(LabelQuestion::NotInCase)))
        })
    }
}

/// Whether a label counts bags without saying of what, as "Bags issued" does.
pub fn is_bare_bags(words: &[String]) -> bool {
    has(words, "bag") && has(words, "quantity") && all(words, "bag issued number filler total")
}

/// Whether a label says that units were issued, and its other words only say to whom or when, as in
/// "Units of plasma issued to hospitals during the month". `rest` is the label less its component.
fn is_plain_sentence(whole: &[String], rest: &[String]) -> bool {
    const NARROWING: &str = "qualifier apheresis group rh positive negative volume measurement";
    let is_number = |word: &String| word.starts_with(char::is_numeric);
    // A form numbers its questions, as in "3.2" or "Q7".
    let numbered = rest.iter().take(3).rposition(is_number);
    let numbered = numbered.filter(|&at| whole[..=at] == rest[..=at]);
    let numbered = numbered.filter(|&at| rest[..at].iter().all(|word| word.len() < 3));
    let rest = &rest[numbered.map_or(0, |at| at + 1)..];
    let is_mark = |word: &String| is_number(word) || ["+", "-", "?", "b", "ab"].contains(&&**word);
    let is_narrowing = |(at, word): (usize, &String)| {
        let is_of_a_place =
            is(word, "other") && rest.get(at + 1).is_some_and(|next| is(next, "division"));
        (is(word, NARROWING) && !is_of_a_place) || is(word, NOT_UNITS_ISSUED) || is_mark(word)
    };
    // What is counted comes first: "Patients transfused with plasma" counts no units.
    let is_lead = |word: &&String| is(word, "number filler total date month year asking");
    let lead = rest.iter().take_while(is_lead).count();
    let is_after_component = whole.ends_with(&rest[lead..]);
    let counts_units = rest.get(lead).is_some_and(|word| {
        is(word, "quantity item issued") || (is_after_component && !is(word, "division"))
    });
    (has(rest, "issued issuing") || (has(rest, "quantity") && has(rest, "division")))
        && counts_units
        && (whole.len() > 5 || rest.iter().all(|word| vocabulary::is_known(word)))
        && !rest.iter().enumerate().skip(lead).any(is_narrowing)
}

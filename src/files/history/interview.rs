//! Settles each topic by the user's answer or else by the file, and keeps the record.

use super::{
    Alternative, Answers, Decision, Reading, Topic,
    labels::{Label, Labels, LeftOut, Unmatched},
};
use crate::{
    case::{GROUPS, Place, Problem, nearest},
    text::{Argument, Message},
};

/// More than anyone would go through. A file with more is being read wrongly.
const MOST_DECISIONS: usize = 400;
const MOST_PROBLEMS: usize = 20;

#[derive(Clone)]
pub struct Interview<'a> {
    pub labels: &'a Labels<'a>,
    answers: &'a Answers,
    pub reading: Reading,
}

pub fn option(value: &str, label: impl Into<Argument>) -> Alternative {
    Alternative {
        value: value.to_owned(),
        label: label.into(),
    }
}

impl<'a> Interview<'a> {
    pub fn new(labels: &'a Labels<'a>, answers: &'a Answers) -> Self {
        Self {
            labels,
            answers,
            reading: Reading::default(),
        }
    }

    pub fn answer(&self, topic: &Topic) -> Option<&'a str> {
        self.answers.get(topic).map(String::as_str)
    }

    /// Whether a question is open or an error stands.
    pub fn is_stuck(&self) -> bool {
        self.reading.questions().next().is_some()
            || self.reading.problems.iter().any(Problem::is_error)
    }

    pub fn error(&mut self, place: Place, message: Message) {
        let errors = self
            .reading
            .problems
            .iter()
            .filter(|problem| problem.is_error());
        let problem = Problem::error(place, message);
        if errors.count() < MOST_PROBLEMS && !self.reading.problems.contains(&problem) {
            self.reading.problems.push(problem);
        }
    }

    pub fn warn(&mut self, message: Message) {
        let problem = Problem::warning(Place::Whole, message);
        if self.reading.problems.len() < MOST_DECISIONS && !self.reading.problems.contains(&problem)
        {
            self.reading.problems.push(problem);
        }
    }

    pub fn note(&mut self, message: Message) {
        if self.reading.summary.len() < MOST_DECISIONS && !self.reading.summary.contains(&message) {
            self.reading.summary.push(message);
        }
    }

    /// The value in force: the user's, or else the one that the file suggests. A topic is listed
    /// once, and stays open if it was ever asked without a suggestion.
    pub fn decide(
        &mut self,
        topic: Topic,
        prompt: Message,
        options: Vec<Alternative>,
        suggested: Option<&str>,
    ) -> Option<String> {
        let values: Vec<_> = options.iter().map(|option| option.value.as_str()).collect();
        let mut chosen = self.answer(&topic).or(suggested);
        if let Some(unknown) = chosen.take_if(|value| !values.contains(value)) {
            self.error(Place::Whole, nearest(unknown, &values));
        }
        let chosen = chosen.map(str::to_owned);
        let decision = Decision {
            topic,
            prompt,
            options,
            chosen: chosen.clone(),
        };
        let decisions = &mut self.reading.decisions;
        match decisions.iter().position(|own| own.topic == decision.topic) {
            Some(at) if chosen.is_none() => decisions[at] = decision,
            Some(_) => {}
            None if decisions.len() < MOST_DECISIONS => decisions.push(decision),
            None if chosen.is_none() => {
                self.error(Place::Whole, message!("history.too_many_labels"))
            }
            None => {}
        }
        chosen
    }

    pub fn component_options(&self) -> Vec<Alternative> {
        let components = self.labels.case.components.iter();
        let name = |id: &str, name: &str| if name.trim().is_empty() { id } else { name }.to_owned();
        components
            .map(|item| option(&item.id, name(&item.id, &item.name)))
            .collect()
    }

    /// What a label stands for. While that is an open question, its figures are left out.
    pub fn label(&mut self, text: &str) -> Label {
        let topic = Topic::Label(text.to_owned());
        let own = self.labels.read(text);
        let answer = self.answer(&topic);
        let is_plain =
            |label: &Label| !label.names_a_product() && label.left_out != Some(LeftOut::NotIssued);
        if let Some(label) = own.ok().filter(|label| is_plain(label) && answer.is_none()) {
            return label;
        }
        let mut options = self.component_options();
        let types = GROUPS.iter().chain(&["O", "A", "B", "AB"]);
        options.extend(types.map(|group| option(group, group.replace('-', "−"))));
        options.extend([
            option("+", "Rh+"),
            option("-", "Rh−"),
            option("units", message!("history.option.count")),
            option("ignore", message!("history.option.leave_out")),
        ]);
        let suggested = own.ok().map(|label| self.describe(label));
        // A component with its group is offered only where the file or the user names one.
        let named = answer.and_then(|answer| Some((answer, self.labels.read(answer).ok()?)));
        let named = named.filter(|(_, label)| label.names_a_product());
        let named = named.map(|(value, label)| option(value, self.describe(label).label));
        for extra in suggested.iter().cloned().chain(named) {
            if options.iter().all(|option| option.value != extra.value) {
                options.push(extra);
            }
        }
        let name: String = text.chars().take(60).collect();
        let prompt = match own {
            Ok(_) => message!("history.ask.label", label = name),
            Err(Unmatched::Unknown) => message!("history.ask.unknown_label", label = name),
            Err(Unmatched::NotInCase) => message!("history.ask.not_in_case", label = &name),
            Err(Unmatched::Bombay) => message!("history.ask.bombay", label = &name),
        };
        let suggested = suggested.as_ref().map(|option| option.value.as_str());
        let chosen = self.decide(topic, prompt, options, suggested);
        let own = own.unwrap_or_default();
        if answer.is_none() && own.left_out == Some(LeftOut::NotIssued) {
            self.warn(message!("history.not_issued", label = text));
        }
        match chosen.as_deref() {
            None | Some("ignore") => Label {
                left_out: Some(LeftOut::Quietly),
                ..own
            },
            Some("units") => Label {
                left_out: None,
                ..own
            },
            Some(value) => {
                let Label {
                    component, group, ..
                } = self.labels.read(value).unwrap_or_default();
                Label {
                    component,
                    group,
                    left_out: None,
                    ..own
                }
            }
        }
    }

    fn describe(&self, label: Label) -> Alternative {
        if label.left_out.is_some() {
            return option("ignore", message!("history.option.leave_out"));
        }
        let group = label.group.name();
        match label
            .component
            .map(|index| &self.labels.case.components[index])
        {
            None if group.is_empty() => option("units", message!("history.option.count")),
            None => option(&group, &group),
            Some(item) if group.is_empty() => option(&item.id, &item.name),
            Some(item) => option(
                &format!("{}:{group}", item.id),
                message!(
                    "report.product",
                    component = &item.name,
                    group = group.replace('-', "−")
                ),
            ),
        }
    }
}

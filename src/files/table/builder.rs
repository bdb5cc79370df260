//! Settles each topic by the user's answer or else the reader's proposal, and records the result.

use super::{
    Answers, Label, LabelQuestion, Labels, Meaning, PossibleAnswer, ReaderQuestion, Topic, dates,
    option,
};
use crate::case::{ById, Case, Component, GROUPS, Place, Problem, nearest};
use crate::text::{Argument, Message};
use indexmap::IndexSet;
use std::collections::HashMap;

/// Nobody would go through more questions than this. A file with more is being read wrongly.
const MOST_QUESTIONS: usize = 1500;
/// The most errors of one kind. An error in every row would otherwise hide the others.
const MOST_ERRORS: usize = 5;

/// What the reader proposes for a label that the user has not answered for.
#[derive(Clone)]
pub enum Proposal {
    /// Follow its words, and ask if they are unclear.
    AsWritten,
    Count,
    LeaveOut,
    Ask(Message),
}

/// Some of the file's own words, for a list in a message.
pub fn quoted(texts: impl IntoIterator<Item = impl Into<Argument>>) -> Vec<Message> {
    let quote = |text| message!("history.quoted", text = text);
    texts.into_iter().map(quote).collect()
}

pub struct MappingBuilder<'a> {
    pub labels: Labels<'a>,
    pub given: &'a Answers,
    /// The answers given for an earlier file, by [`Topic::key`].
    pub remembered: ById<String>,
    /// Sentences on the file's form, its rows and its dates.
    pub summary: Vec<Message>,
    pub decisions: Vec<ReaderQuestion>,
    pub problems: Vec<Problem>,
    /// Each topic's index in `decisions`.
    pub places: HashMap<Topic, usize>,
    /// The labels that count in bags, pools or doses.
    pub packs: Vec<String>,
    /// The labels that are left out because another one was chosen, or is marked as issued.
    passed_over: IndexSet<String>,
    /// The labels that are left out because they name discards, stock or the like.
    not_issued: IndexSet<String>,
}

impl<'a> MappingBuilder<'a> {
    pub fn new(case: &'a Case, given: &'a Answers) -> Self {
        let (summary, decisions, problems) = Default::default();
        let (remembered, places, packs, passed_over, not_issued) = Default::default();
        Self {
            labels: Labels::new(case, Default::default()),
            given,
            remembered,
            summary,
            decisions,
            problems,
            places,
            packs,
            passed_over,
            not_issued,
        }
    }

    pub fn answer(&self, topic: &Topic) -> Option<String> {
        let saved = Some(&self.remembered).filter(|own| !own.is_empty());
        let remembered = || saved?.get(&self.key(topic));
        self.given.get(topic).or_else(remembered).cloned()
    }

    pub fn is_answered(&self, topic: &Topic) -> bool {
        self.answer(topic).is_some()
    }

    /// Whether the user chose to count it in this file. A saved answer does not qualify.
    pub fn is_chosen(&self, topic: &Topic) -> bool {
        self.given.get(topic).is_some_and(|own| own != "ignore")
    }

    pub fn says(&self, topic: &Topic, value: &str) -> bool {
        self.answer(topic).is_some_and(|own| own == value)
    }

    /// Its name in a saved mapping. A title is remembered without its year, which will change.
    pub fn key(&self, topic: &Topic) -> String {
        let is_title =
            matches!(topic, Topic::Label(text) if self.labels.read(text).question.is_some());
        let is_year = |word: &&str| word.parse().is_ok_and(dates::is_year);
        let key = topic.key();
        let words = key.split(' ').filter(|word| !(is_title && is_year(word)));
        words.collect::<Vec<_>>().join(" ")
    }

    pub fn questions(&self) -> impl Iterator<Item = &ReaderQuestion> {
        self.decisions.iter().filter(|own| own.chosen.is_none())
    }

    /// Whether an open question or an error stops the reading.
    pub fn is_stuck(&self) -> bool {
        self.questions().next().is_some() || self.problems.iter().any(Problem::is_error)
    }

    pub fn report(&mut self, problem: Problem) {
        let (problems, key) = (&mut self.problems, &problem.message.key);
        let alike = problems.iter().filter(|own| own.message.key == *key);
        let most = [MOST_QUESTIONS, MOST_ERRORS][usize::from(problem.is_error())];
        if alike.count() < most && !problems.contains(&problem) {
            problems.push(problem);
        }
    }

    pub fn error(&mut self, message: Message) {
        self.report(Problem::error(Place::Whole, message));
    }

    pub fn warn(&mut self, message: Message) {
        self.report(Problem::warning(Place::Whole, message));
    }

    pub fn note(&mut self, message: Message) {
        if !self.summary.contains(&message) {
            self.summary.push(message);
        }
    }

    /// Returns the user's answer, or else the proposed one. With neither, the question stays open.
    pub fn ask(&mut self, topic: Topic, prompt: Message, proposed: Option<&str>) -> Option<String> {
        let options = topic.options();
        self.ask_with(topic, prompt, proposed, options)
    }

    /// Asks a question that has no proposed answer, and returns whether it is answered with `value`.
    pub fn is_told(&mut self, value: &str, topic: Topic, prompt: Message) -> bool {
        self.ask(topic, prompt, None).as_deref() == Some(value)
    }

    /// Like `ask`, with the caller's own options. A topic is listed once, and stays open if it ever was.
    pub fn ask_with(
        &mut self,
        topic: Topic,
        prompt: Message,
        proposed: Option<&str>,
        mut options: Vec<PossibleAnswer>,
    ) -> Option<String> {
        let answer = self.answer(&topic);
        let is_answered = answer.is_some();
        let is_recalled = is_answered && !self.given.contains_key(&topic);
        let mut chosen = answer.or(proposed.map(str::to_owned));
        let values: Vec<_> = options.iter().map(|option| option.value.as_str()).collect();
        if let Some(other) = chosen.clone().filter(|own| !values.contains(&&**own)) {
            let is_factor = matches!(topic, Topic::Scale | Topic::UnitsPer(_));
            let fits = |own: &f64| is_factor && (1e-6..=1e6).contains(own);
            match other.parse().ok().filter(fits) {
                Some(factor) => options.push(option(other, factor)),
                None => self.error(nearest(&chosen.take()?, &values)),
            }
        }
        let questions = &mut self.decisions;
        let question = ReaderQuestion {
            topic: topic.clone(),
            prompt,
            options,
            chosen: chosen.clone(),
            is_answered,
            is_recalled,
        };
        match self.places.get(&topic) {
            Some(&at) if questions[at].chosen.is_none() || questions[at].chosen == chosen => {}
            Some(&at) => questions[at] = question,
            None if questions.len() < MOST_QUESTIONS || is_answered => {
                self.places.insert(topic, questions.len());
                questions.push(question);
            }
            None if chosen.is_none() => self.error(message!("history.too_many_labels")),
            None => {}
        }
        chosen
    }

    /// Records that a topic is left out in favour of another, for the warning and the saved mapping.
    pub fn pass_over(&mut self, topic: &Topic) {
        let name = topic.parts().1.chars().take(60);
        self.passed_over.insert(name.collect());
        if let Some(&at) = self.places.get(topic) {
            self.decisions[at].is_answered = true;
        }
    }

    pub fn list_left_out(&mut self) {
        let [labels, names] = [&self.not_issued, &self.passed_over].map(quoted);
        if !labels.is_empty() {
            let warning = message!("history.not_issued", count = labels.len());
            self.warn(warning.with("labels", labels));
        }
        if !names.is_empty() {
            self.warn(message!("history.passed_over", names = names));
        }
    }

    pub fn component_options(&self) -> Vec<PossibleAnswer> {
        let named = |own: &Component| match own.name.trim() {
            "" => option(&own.id, &own.id),
            _ => option(&own.id, &own.name),
        };
        self.labels.case.components.iter().map(named).collect()
    }

    /// Each component, and each blood group or part of one.
    pub fn product_options(&self) -> Vec<PossibleAnswer> {
        let types = GROUPS.iter().chain(&["O", "A", "B", "AB"]);
        let groups = types
            .map(|group| option(group, group.replace('-', "−")))
            .collect();
        let signs = vec![option("+", "Rh+"), option("-", "Rh−")];
        [self.component_options(), groups, signs].concat()
    }

    /// What a label would mean with some answer.
    pub fn meaning(&self, label: Label, answer: Option<&str>) -> Meaning {
        let is_left_out = answer.is_none_or(|value| value == "ignore");
        let mut meaning = label.meaning.left_out(is_left_out);
        if let Some(value) = answer.filter(|value| !["ignore", "units"].contains(value)) {
            let named = self.labels.read(value).meaning;
            (meaning.component, meaning.group) = (named.component, named.group);
        }
        meaning
    }

    /// What a label stands for. While that is an open question, its figures are left out.
    pub fn label(&mut self, text: &str, proposal: Proposal) -> Meaning {
        let label = self.labels.read(text);
        self.label_as(text, label, proposal)
    }

    /// Like `label`, but the caller supplies the interpretation of the text.
    pub fn label_as(&mut self, text: &str, label: Label, proposal: Proposal) -> Meaning {
        let topic = Topic::Label(text.to_owned());
        let answer = self.answer(&topic);
        let mut options = [topic.options(), self.product_options()].concat();
        // A component with its group is offered only where the file or the user names one.
        let own = self.describe(label.meaning);
        let named = answer.iter().flat_map(|value| {
            let meaning = self.labels.read(value).known()?;
            Some(option(value, self.describe(meaning)?.label))
        });
        for extra in named.chain(own.clone()) {
            if options.iter().all(|own| own.value != extra.value) {
                options.push(extra);
            }
        }
        let counted = own.as_ref().map_or("units", |own| &own.value);
        let name: String = text.chars().take(100).collect();
        let question = match (&proposal, label.question) {
            (Proposal::Count | Proposal::LeaveOut, _) | (Proposal::AsWritten, None) => None,
            (_, Some(LabelQuestion::NotInCase)) => Some(message!("history.ask.not_in_case")),
            (_, Some(LabelQuestion::Bombay)) => Some(message!("history.ask.bombay")),
            (_, Some(LabelQuestion::Week)) => Some(message!("history.ask.weeks", name = &name)),
            (Proposal::Ask(prompt), _) => Some(prompt.clone()),
            _ => Some(message!("history.ask.unknown_label")),
        };
        let proposed = question.is_none().then_some(match proposal {
            Proposal::LeaveOut => "ignore",
            Proposal::AsWritten if label.meaning.is_left_out => "ignore",
            _ => counted,
        });
        let prompt = question.unwrap_or(message!("history.ask.label"));
        let is_plain_date =
            label.meaning == Meaning::dated(label.meaning.when) && !label.meaning.when.is_empty();
        if is_plain_date && answer.is_none() && proposed == Some("units") {
            return label.meaning;
        }
        let chosen = self.ask_with(topic.clone(), prompt.with("label", name), proposed, options);
        if answer.is_none() && matches!(proposal, Proposal::LeaveOut) {
            self.pass_over(&topic);
        } else if answer.is_none() && proposed == Some("ignore") && label.is_other_flow {
            self.not_issued.insert(text.to_owned());
        }
        let mut meaning = self.meaning(label, chosen.as_deref());
        let is_pack = label.is_pack || answer.is_some_and(|value| self.labels.read(&value).is_pack);
        if is_pack || self.is_answered(&Topic::UnitsPer(text.to_owned())) {
            meaning.pack = u16::try_from(self.packs.len()).ok();
            self.packs.push(text.to_owned());
        }
        meaning
    }

    /// The option that names a component, a group or both.
    fn describe(&self, meaning: Meaning) -> Option<PossibleAnswer> {
        let group = meaning.group.name();
        let Some(item) = meaning.component.map(|at| &self.labels.case.components[at]) else {
            return (!group.is_empty()).then(|| option(&group, &group));
        };
        let shown = group.replace('-', "−");
        let name = message!("report.product", component = &item.name, group = shown);
        Some(match group.as_str() {
            "" => option(&item.id, &item.name),
            _ => option(format!("{}:{group}", item.id), name),
        })
    }
}

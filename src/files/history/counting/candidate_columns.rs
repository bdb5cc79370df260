//! Chooses which columns or labels count, so that two measures of one thing are never added.

use crate::files::table::{Label, LabelQuestion, MappingBuilder, Meaning, Proposal, Topic};
use crate::files::table::{Role, Table, quoted};
use std::collections::HashSet;

/// A table with more unknown measures than this is a survey, where only the chosen ones count.
pub const SURVEY_SIZE: usize = 20;

/// A column of figures, or one of the labels in a column.
pub struct CandidateColumn {
    pub name: String,
    /// What its words suggest.
    pub label: Label,
    /// Its meaning once the user's answer is applied.
    pub meaning: Meaning,
    /// Whether the user has answered for it, and whether they chose to count it in this file.
    pub is_answered: bool,
    pub is_chosen: bool,
}

pub enum Verdict<'a> {
    Propose(Proposal),
    /// Its label is unknown, so the user must be asked.
    Unknown,
    /// It may count the same units as the candidate with this name.
    Duplicate(&'a str),
}

impl CandidateColumn {
    pub fn new(text: &str, label: Label, builder: &MappingBuilder) -> Self {
        let topic = Topic::Label(text.to_owned());
        let answer = builder.answer(&topic);
        let answered = answer.as_ref().map(|own| builder.meaning(label, Some(own)));
        Self {
            name: text.to_owned(),
            label,
            meaning: answered.unwrap_or(label.meaning),
            is_answered: answer.is_some(),
            is_chosen: builder.is_chosen(&topic),
        }
    }

    fn counts(&self) -> bool {
        (self.is_answered || self.label.question.is_none()) && !self.meaning.is_left_out
    }

    /// Whether the user, in choosing this, chose it in place of another with the same meaning.
    /// A further product, such as whole blood counted as red cells, is added instead.
    fn displaces(&self, other: &Self) -> bool {
        let is_other_measure =
            (other.label.is_issued && !self.label.is_issued) || !other.meaning.names_a_product();
        self.is_chosen
            && match self.label.question {
                None => self.label.meaning.component == other.label.meaning.component,
                Some(question) => question == LabelQuestion::Unknown && is_other_measure,
            }
    }
}

/// Decides whether one candidate counts. `overlaps` tells whether another has figures for the same
/// dates and places. If the candidates are measures, choosing some leaves out the rest.
pub fn judge<'a>(
    candidates: &'a [CandidateColumn],
    at: usize,
    are_measures: bool,
    overlaps: impl Fn(usize) -> bool,
) -> Verdict<'a> {
    let own = &candidates[at];
    let others = || candidates.iter().enumerate().filter(|it| it.0 != at);
    let is_alike = |other: &CandidateColumn| {
        let (mut theirs, ours) = (other.meaning, own.meaning);
        if other.is_chosen && ours.component.is_none() {
            theirs.component = None;
        }
        (theirs.subject(), theirs.totals) == (ours.subject(), ours.totals)
            && (ours.totals == 0 || own.label.is_issued)
            && (ours.component.is_none() || other.label.is_pack == own.label.is_pack)
    };
    if own.is_answered || (own.label.question.is_none() && !own.counts()) {
        return Verdict::Propose(Proposal::AsWritten);
    }
    let has_choice = are_measures && candidates.iter().any(|candidate| candidate.is_chosen);
    let unknown = candidates.iter().filter(|candidate| {
        !candidate.meaning.names_a_product() && candidate.label.question.is_some()
    });
    if has_choice && (own.label.question.is_some() || unknown.count() > SURVEY_SIZE) {
        return Verdict::Propose(Proposal::LeaveOut);
    }
    if own.label.question.is_some() {
        // In a monthly stock report, only one of the lines is the units issued.
        let siblings = others().filter(|(other, candidate)| {
            candidate.meaning.component == own.meaning.component && overlaps(*other)
        });
        let (issued, rest): (Vec<_>, Vec<_>) =
            siblings.partition(|(_, candidate)| candidate.counts() && candidate.label.is_issued);
        let has_others = rest.len() > 1 || rest.iter().any(|own| own.1.meaning.is_left_out);
        let is_unknown = own.label.question == Some(LabelQuestion::Unknown) && !own.label.is_issued;
        return match !issued.is_empty() && is_unknown && (own.meaning.is_left_out || has_others) {
            true => Verdict::Propose(Proposal::LeaveOut),
            false => Verdict::Unknown,
        };
    }
    let alike = || others().filter(|(_, candidate)| is_alike(candidate) && candidate.counts());
    let duplicates = || alike().filter(|own| overlaps(own.0)).map(|own| own.1);
    if duplicates().any(|duplicate| duplicate.displaces(own)) {
        return Verdict::Propose(Proposal::LeaveOut);
    }
    let open = duplicates().find(|other| other.label.question.is_none() && !other.is_answered);
    open.map_or(Verdict::Propose(Proposal::AsWritten), |duplicate| {
        Verdict::Duplicate(&duplicate.name)
    })
}

/// Leaves one question open of a survey's many: that on the heading which is likeliest to count.
pub fn ask_once_of_a_survey(tables: &[Table], builder: &mut MappingBuilder) {
    let columns = tables.iter().flat_map(|own| own.with_role(Role::Units));
    let mut headings = Vec::from_iter(columns.flat_map(|own| Some(own.lowest()?.to_string())));
    let open = HashSet::<_>::from_iter(builder.questions().map(|own| own.topic.clone()));
    headings.retain(|own| open.contains(&Topic::Label(own.clone())) && own.parse::<u8>().is_err());
    if headings.len() <= SURVEY_SIZE {
        return;
    }
    headings.sort_by_cached_key(|text| {
        let own = builder.labels.read(text);
        let (is_other, is_named) = (own.meaning.is_left_out, own.meaning.component.is_some());
        (is_other, !is_named, !own.is_issued)
    });
    let (first, others) = (&headings[0], quoted(&headings[1..4]));
    let prompt = message!("history.ask.survey", label = first, others = others);
    for own in &mut builder.decisions {
        match own.topic == Topic::Label(first.clone()) {
            true => own.prompt = prompt.clone().with("number", headings.len()),
            false => own.chosen = own.chosen.take().or(Some("ignore".into())),
        }
    }
    builder.problems.retain(|own| !own.is_error());
}

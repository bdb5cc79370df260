//! A method that the centre does not have, tried at prices that the user gives.

use super::{state::Editor, units};
use crate::{
    case::{Case, Component, GROUPS, List, Machine, Method, Problem, maxima},
    page::{
        form::{
            answers::{Answers, Checker},
            assumed,
            block::{Block, Column, Control, Key},
            builder::FormBuilder,
            figure::Figure,
            labels, linked,
        },
        guide::ready_made::ReadyMade,
    },
    planner::{AsyncPlanner, Comparison, Outcome, Request, Settings, questions::CompareCases},
    report::Report,
    text::{Argument, Catalogue, Message},
};

/// The options are no answer, and then each ready-made method that the case lacks.
pub const METHOD: Key = Key::Answer("new_method", 0);

/// A smaller fall in the share of a need that is met may be chance.
const CLEAR_FALL: f64 = 0.01;

/// The case with and without the method. Both have any demand that only it can meet.
struct Proposal {
    without: Case,
    with: Case,
    /// The figures that the user must give.
    asked: Vec<Figure>,
}

/// The input for the asked figure with this index.
pub fn key(index: usize) -> Key {
    Key::Answer("new_method_figure", index)
}

fn offers(case: &Case, ready_made: &ReadyMade) -> Vec<(usize, String)> {
    let mut offers = ready_made.offers(case, List::Methods);
    // The blank method has nothing to compare.
    offers.pop();
    offers
}

impl Proposal {
    fn new(case: &Case, checker: &mut Checker) -> Option<Self> {
        let ready_made = ReadyMade::suited_to(case, checker.words);
        let offers = offers(case, &ready_made);
        let Some((index, _)) = offers.get(checker.answers.choice(METHOD).wrapping_sub(1)) else {
            checker.fault(METHOD, message!("new_method.missing"));
            return None;
        };
        let mut with = case.clone();
        if let Err(reason) = ready_made.add(&mut with, List::Methods, *index) {
            checker.fault(METHOD, reason);
            return None;
        }
        let added = case.methods.len();
        let mut asked = vec![Method::cost.of(added)];
        for id in with.methods[added].minutes.keys() {
            let machine = List::Machines.position(&with, id)?;
            // The plan must not buy a machine at a guessed price.
            let Machine { owned, max, .. } = with.machines[machine];
            let price = Machine::cost.of(machine);
            let has_all_it_may = owned > 0 && max == Some(owned);
            asked.extend((assumed::is_assumed(&with, price) && !has_all_it_may).then_some(price));
        }
        asked.extend(
            (case.components.len()..with.components.len()).map(|it| Component::demand.of(it)),
        );
        for (index, &figure) in asked.iter().enumerate() {
            let most = if figure.is_money() {
                maxima::MONEY
            } else {
                maxima::QUANTITY
            };
            match checker.number(key(index), 0.0, most) {
                Some(value) => {
                    figure.set(&mut with, Some(value));
                    assumed::confirm(&mut with, figure);
                    linked::follow(&mut with, figure);
                }
                None => checker.fault(key(index), message!("data.refused.empty")),
            }
        }
        let mut without = with.clone();
        without.methods.pop();
        Some(Self {
            without,
            with,
            asked,
        })
    }

    fn method(&self) -> &Method {
        &self.with.methods[self.without.methods.len()]
    }

    /// What the method would change, with the answer first.
    fn sentences(&self, comparison: &Comparison, words: &Catalogue) -> Vec<Message> {
        let (report, method) = (Report::new(&self.with, words), self.method());
        let (before, after) = (&comparison.this, &comparison.other);
        let donors = after
            .donors_by_method
            .get(&method.id)
            .copied()
            .unwrap_or(0.0);
        if donors < 0.5 {
            return vec![message!("new_method.unused", name = &method.name)];
        }
        let (extra, needs) = (
            after.spending - before.spending,
            [before, after].map(|it| report.need(it.need_met)),
        );
        let amount = report.rough_money(extra.abs());
        let spending = match (comparison.spending.significant, extra > 0.0) {
            (false, _) => message!("new_method.same_spending"),
            (true, true) => message!("new_method.dearer", amount = amount),
            (true, false) => message!("new_method.cheaper", amount = amount),
        };
        let need = match comparison.need_met.significant && needs[0] != needs[1] {
            true => message!("new_method.need", before = &needs[0], after = &needs[1]),
            false => message!("new_method.same_need", after = &needs[1]),
        };
        let mut sentences = vec![
            need.with("name", &method.name).with("spending", spending),
            message!(
                "new_method.donors",
                count = Argument::Whole(donors),
                cap = Argument::Whole(comparison.cap)
            ),
        ];
        // The total can rise while donors are drawn away from some patients.
        for (id, &met) in &after.need_met_by_component {
            if let Some(&earlier) = before
                .need_met_by_component
                .get(id)
                .filter(|it| **it > met + CLEAR_FALL)
            {
                sentences.push(message!(
                    "new_method.falls",
                    name = report.component_noun(id),
                    before = report.need(earlier),
                    after = report.need(met)
                ));
            }
        }
        sentences.extend(
            self.with
                .machines
                .iter()
                .filter_map(|it| self.purchase(it, before, after)),
        );
        let gained = before.patients_short - after.patients_short;
        if comparison.spending.significant
            && comparison.need_met.significant
            && extra > 0.0
            && gained >= 1.0
        {
            sentences.push(message!(
                "new_method.each_unit",
                amount = report.rough_money(extra / gained)
            ));
        }
        sentences
    }

    fn purchase(&self, machine: &Machine, before: &Outcome, after: &Outcome) -> Option<Message> {
        let [before_count, count] =
            [before, after].map(|it| it.machines.get(&machine.id).copied().unwrap_or(0));
        let minutes =
            |it: &Method| Some(it.minutes.get(&machine.id)? * after.donors_by_method.get(&it.id)?);
        let busy = self.with.methods.iter().filter_map(minutes).sum::<f64>()
            / (f64::from(count) * machine.minutes);
        (count > before_count).then(|| {
            message!(
                "new_method.buy",
                count = count - before_count,
                name = &machine.name,
                busy = Argument::Percent((busy * 1e3).round() / 1e3)
            )
        })
    }
}

/// The proposal, once every figure has been given.
fn complete(case: &Case, checker: &mut Checker) -> Option<Proposal> {
    Proposal::new(case, checker).filter(|_| checker.is_valid())
}

/// Changes nothing unless the answers are valid.
pub fn add(case: &mut Case, checker: &mut Checker) {
    if let Some(proposal) = complete(case, checker) {
        *case = proposal.with;
    }
}

pub fn write(form: &mut FormBuilder, answers: &Answers) {
    let (case, words) = (form.report.case, form.report.words);
    let mut checker = Checker::new(answers, words);
    let proposal = Proposal::new(case, &mut checker);
    let mut options = vec![form.say(message!("data.choose"))];
    options.extend(
        offers(case, &ReadyMade::new(words))
            .into_iter()
            .map(|(_, name)| name),
    );
    form.text(message!("new_method.help"));
    if !form.report.case.supplies.is_empty() {
        form.text(message!("supplies.new_method"));
    }
    let column = Column::plain(form.say(message!("new_method.which")));
    form.push(Block::form(vec![(
        column,
        checker.input(METHOD, Control::Select(options)),
    )]));
    let Some(proposal) = proposal else {
        return;
    };
    let (report, method) = (Report::new(&proposal.with, words), proposal.method());
    let field = |(index, &figure): (usize, &Figure)| {
        let mut column = labels::figure_column(report, figure);
        if figure.field != Method::cost {
            column.label = labels::full_name(report, figure);
        }
        (column, checker.input(key(index), Control::Number))
    };
    form.push(Block::form(
        proposal.asked.iter().enumerate().map(field).collect(),
    ));
    let amount = |(id, units): (&String, &f64)| {
        message!(
            "import.total",
            component = report.component_name(id),
            units = *units
        )
    };
    let eligible = GROUPS
        .map(|group| method.eligible_in(group))
        .into_iter()
        .fold(0.0, f64::max);
    form.text(message!(
        "new_method.assumes",
        yields = Vec::from_iter(method.yields.iter().map(amount)),
        eligible = Argument::Percent(eligible)
    ));
    let pooled = method
        .yields
        .keys()
        .filter_map(|id| proposal.with.pooled(proposal.with.component(id)?));
    for sentence in pooled.filter_map(|it| units::unit_sentence(&proposal.with, it)) {
        form.text(sentence);
    }
}

impl Editor {
    fn proposal(&self, words: &Catalogue) -> Option<Proposal> {
        complete(
            &self.current.as_own(words),
            &mut Checker::new(&self.answers, words),
        )
    }

    /// Compares the plans with and without the method, within the case's donor limit and budget. A
    /// case with neither is compared at `cap`, the donors of the plan on show.
    pub fn new_method_request(
        &self,
        settings: &Settings,
        cap: Option<f64>,
        words: &Catalogue,
    ) -> Result<Option<Request<Comparison>>, Vec<Problem>> {
        let Some(Proposal { without, with, .. }) = self.proposal(words) else {
            return Ok(None);
        };
        let is_limited = with.donor_limit.is_some() || with.budget.is_some();
        let planner = |case| {
            AsyncPlanner::new(case).map(|it| {
                it.with_settings(settings.clone())
                    .with_cap(cap.filter(|_| !is_limited))
            })
        };
        let request = planner(&without)?.request(CompareCases(planner(&with)?));
        Ok((is_limited || cap.is_some()).then_some(request))
    }

    /// What goes under the questions: the comparison once it has come, and the buttons.
    pub fn new_method_answer(
        &self,
        answer: Result<Option<&Comparison>, &[Problem]>,
        words: &Catalogue,
    ) -> Vec<Block> {
        let mut form = FormBuilder::new(Report::new(&self.current.case, words));
        match (self.proposal(words), answer) {
            (None, _) => {}
            (_, Err(problems)) => form.problems(problems),
            (_, Ok(None)) => form.push(Block::Progress(
                form.say(message!("new_method.working")),
                None,
            )),
            (Some(proposal), Ok(Some(comparison))) => {
                let sentences = Vec::from_iter(
                    proposal
                        .sentences(comparison, words)
                        .iter()
                        .map(|it| words.say(it)),
                );
                form.push(Block::Lead(sentences[0].clone()));
                form.blocks
                    .extend((sentences.len() > 1).then(|| Block::Text(sentences[1..].join(" "))));
            }
        }
        form.confirm_or_cancel(message!("new_method.add"), true);
        form.blocks
    }
}

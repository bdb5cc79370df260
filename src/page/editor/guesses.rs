//! The assumed figures that matter most, found by moving each one and solving again.

use super::state::Editor;
use crate::{
    case::{Case, Component, List, Machine, Method},
    order::sorted,
    page::form::{
        assumed,
        block::{Block, Column},
        editable::Editable,
        figure::{Figure, Part, significant},
        inputs::Inputs,
        labels,
    },
    planner::{AsyncPlanner, Runner, Settings, questions::FindOutcome},
    report::Report,
    text::{Argument, Catalogue, Message},
};

/// Each guess is tried this much lower.
const ERROR: f64 = 0.2;
const NAMED: usize = 3;

/// An assumed figure, and how far an error in it moves the plan.
#[derive(Clone, Debug, PartialEq)]
pub struct Guess {
    pub figure: Figure,
    pub spending: f64,
    pub need_met: f64,
    /// The move in spending, as a share of it.
    share: f64,
}

/// The value to try in place of a figure's own. A lower price also shows whether an unused method would pay.
fn in_error(case: &Case, figure: Figure) -> Option<f64> {
    let value = figure.get(case)?;
    let is_unneeded = figure.field.list == Some(List::Components)
        && case.components.iter().all(|it| it.stands_in_for.is_empty())
        && case.components[figure.item].demand.total() == 0.0;
    // Flexibility and whose need comes first have controls of their own, and a machine's limit follows its price.
    // Eight shares of eligible donors would take eight solves, and one alone hardly matters.
    let untried = [
        Case::flexibility,
        Component::shortage_penalty,
        Machine::max,
        Method::eligible_by_group,
    ];
    if is_unneeded || untried.contains(&figure.field) {
        return None;
    }
    Some(match figure.part {
        _ if figure.field == Machine::owned => value + 1.0,
        Part::Low | Part::High => 1.0 + (value - 1.0) * (1.0 - ERROR),
        _ => value * (1.0 - ERROR),
    })
}

/// The guesses that move spending and the need met most, at a cap and within the case's budget. Each
/// solve is rough, and all of them meet the same scenarios.
pub async fn weightiest_guesses(
    case: &Case,
    cap: f64,
    settings: &Settings,
    runner: &impl Runner,
) -> Vec<Guess> {
    let settings = Settings {
        replications: 1,
        ..settings.preview()
    };
    let planner_for = |case: &Case| {
        let planner = AsyncPlanner::new(case)
            .ok()?
            .with_settings(settings.clone());
        Some(planner.with_cap(Some(cap)))
    };
    let Some(planner) = planner_for(case) else {
        return Vec::new();
    };
    let Ok(plain) = planner.ask(FindOutcome, runner).await else {
        return Vec::new();
    };
    // Two searches within a budget differ by more than two without one.
    let noise = if case.budget.is_some() { 2e-3 } else { 1e-4 };
    let mut guesses = Vec::new();
    for figure in assumed::figures(case) {
        let Some(value) = in_error(case, figure) else {
            continue;
        };
        let mut changed = case.clone();
        figure.set(&mut changed, Some(value));
        // The yearly plan does not see a shelf life, for one.
        let Some(changed) = planner_for(&changed).filter(|it| it.instance != planner.instance)
        else {
            continue;
        };
        let Ok(outcome) = changed.ask(FindOutcome, runner).await else {
            continue;
        };
        let spending = (outcome.spending - plain.spending).abs();
        let need_met = (outcome.need_met - plain.need_met).abs();
        let share = spending / plain.spending.max(f64::MIN_POSITIVE);
        guesses.extend((share + need_met > noise).then_some(Guess {
            figure,
            spending,
            need_met,
            share,
        }));
    }
    let weight = |guess: &Guess| guess.share + guess.need_met;
    let mut guesses = sorted(guesses, |a, b| weight(b).total_cmp(&weight(a)));
    guesses.truncate(NAMED);
    guesses
}

impl Guess {
    fn effect(&self, report: Report) -> Message {
        let sentence = match self.need_met > self.share {
            _ if self.figure.field == Machine::owned => message!("guess.owned"),
            true => message!("guess.need"),
            false => message!("guess.spending"),
        };
        sentence
            .with("error", Argument::Percent(ERROR))
            .with("amount", report.rough_money(significant(self.spending, 2)))
            .with("points", report.words.fixed(100.0 * self.need_met, 1))
    }
}

impl Editor {
    /// An input for each guess, with what an error in it would do.
    pub fn guess_form(&self, guesses: &[Guess], words: &Catalogue) -> Block {
        let report = Report::new(&self.current.case, words);
        let inputs = Inputs {
            report,
            problems: &report.case.check(),
            refusals: &self.current.refusals,
        };
        let field = |guess: &Guess| {
            let label = labels::full_name(report, guess.figure);
            let help = report.say(guess.effect(report));
            (
                Column { label, help },
                inputs.input(Editable::Figure(guess.figure)),
            )
        };
        Block::form(guesses.iter().map(field).collect())
    }
}

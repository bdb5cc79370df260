//! The editor's part in the days: what a history teaches, and the cures that the simulation offers.

use crate::{
    case::{ById, Case, Component, DailyComponent},
    files::{history::Update, own_days},
    page::form::{
        assumed,
        block::{Block, Column, Control, Input, Key},
        builder::FormBuilder,
    },
    planner::FittedCalendar,
    report::Report,
    text::Catalogue,
};

/// The tick by which the seasons of a history are taken or left.
pub const SEASONS: Key = Key::Answer("seasons", 0);

/// What the history under review says of the days.
#[derive(Default)]
pub struct Lessons {
    with_seasons: FittedCalendar,
    without: FittedCalendar,
    has_days: bool,
    pub declines_seasons: bool,
}

impl Lessons {
    pub fn learn(&mut self, updates: &[Update], case: &Case) {
        self.has_days = updates.iter().any(|it| !it.days.is_empty());
        self.with_seasons = own_days::learn(updates, case, true);
        self.without = match self.with_seasons.seasons.is_empty() {
            true => self.with_seasons.clone(),
            false => own_days::learn(updates, case, false),
        };
    }

    fn chosen(&self) -> &FittedCalendar {
        if self.declines_seasons {
            &self.without
        } else {
            &self.with_seasons
        }
    }

    pub fn write(&self, form: &mut FormBuilder) {
        let written = form.report.fitted_calendar(self.chosen());
        if !written.sentences.is_empty() {
            form.push(Block::Text(written.sentences.join(" ")));
        }
        if self.has_days {
            form.text(message!("learnt.replay"));
        }
        for table in written.tables {
            form.push(Block::Fold(
                form.say(message!("learnt.show")),
                vec![Block::Table(table)],
            ));
        }
        if !self.with_seasons.seasons.is_empty() {
            let names = self
                .with_seasons
                .seasons
                .iter()
                .map(|it| form.report.season_name(it));
            let column = Column {
                label: form.say(message!("learnt.use_seasons")),
                help: Vec::from_iter(names).join("; "),
            };
            let value = if self.declines_seasons { "" } else { "on" };
            form.push(Block::form(vec![(
                column,
                Input::new(SEASONS, Control::Tick, value.into()),
            )]));
        }
    }

    pub fn apply(&self, case: &mut Case, words: &Catalogue) {
        let before = case.clone();
        (self.chosen()).apply(case, &|season| {
            Report::new(&before, words).season_name(season)
        });
    }
}

/// The last history that was put into the open case. It is too large to be saved with it.
#[derive(PartialEq)]
pub struct OwnDays {
    pub name: String,
    pub updates: Vec<Update>,
    /// How often another case had been opened by then.
    pub switches: u32,
}

/// Holds the yearly plan to at least, or at most, the machines that did better day by day.
pub fn plan_with_machines(case: &mut Case, before: &ById<u32>, after: &ById<u32>) {
    for machine in &mut case.machines {
        let (Some(&before), Some(&after)) = (before.get(&machine.id), after.get(&machine.id))
        else {
            continue;
        };
        if after > before {
            machine.min = Some(after);
        } else if after < before {
            (machine.min, machine.max) = (machine.min.map(|min| min.min(after)), Some(after));
        }
    }
}

/// The usual loss follows from the allowance, so it is written down first, or the days would change too.
pub fn set_allowances(case: &mut Case, allowances: &[(usize, f64)]) {
    for &(index, allowance) in allowances {
        if case.components[index].loss.is_none() {
            case.components[index].loss = Some(DailyComponent::new(&case.components[index]).loss);
            assumed::assume(case, Component::loss.of(index));
        }
        case.components[index].discard_allowance = allowance;
    }
}

//! Applies daily results to a case: the calendar fitted to a history, and the simulation's remedies.

use crate::{
    case::{ById, Case, Component, DailyComponent},
    files::{history::Update, own_days},
    page::form::{
        assumed,
        block::{Block, Column, Control, Input, Key},
        builder::FormBuilder,
    },
    planner::{FittedCalendar, Issued},
    report::Report,
    text::Catalogue,
};

/// The checkbox that accepts or declines the seasons found in a history.
pub const SEASONS: Key = Key::Answer("seasons", 0);

/// The calendar fitted to the history under review, both with and without seasons.
#[derive(Default)]
pub struct CalendarProposal {
    with_seasons: FittedCalendar,
    without_seasons: FittedCalendar,
    has_days: bool,
    pub declines_seasons: bool,
}

impl CalendarProposal {
    pub fn fit(&mut self, updates: &[Update], case: &Case) {
        self.has_days = updates.iter().any(|it| !it.days.is_empty());
        self.with_seasons = own_days::learn(updates, case, true);
        self.without_seasons = match self.with_seasons.seasons.is_empty() {
            true => self.with_seasons.clone(),
            false => own_days::learn(updates, case, false),
        };
    }

    fn chosen(&self) -> &FittedCalendar {
        if self.declines_seasons {
            &self.without_seasons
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

/// The last history that was imported into the open case. It is too large to be saved with the case.
#[derive(Clone, PartialEq)]
pub struct OwnDays {
    pub name: String,
    pub updates: Vec<Update>,
    /// For platelets and cryoprecipitate, the size of the unit that the history is counted in.
    pub singles_in_a_unit: [f64; 2],
}

impl OwnDays {
    /// The daily figures, in the units that the case has now.
    pub fn issued(&self, case: &Case) -> Vec<Issued> {
        let factor = |component: &Component| {
            let pooled = case.pooled(component)?;
            Some(self.singles_in_a_unit[pooled as usize] / case.singles_in_a_unit(pooled))
        };
        let factors = Vec::from_iter(case.components.iter().map(factor));
        let mut issued = own_days::issued(&self.updates, case);
        for day in &mut issued {
            day.units *= factors[day.component].unwrap_or(1.0);
        }
        issued
    }
}

/// Bounds the yearly plan's machine counts, so that it takes the counts that simulated better.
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

/// Sets discard allowances. The default daily loss is derived from the allowance, so it is stored
/// first. Otherwise the simulation would change too.
pub fn set_allowances(case: &mut Case, allowances: &[(usize, f64)]) {
    for &(index, allowance) in allowances {
        if case.components[index].loss.is_none() {
            case.components[index].loss = Some(DailyComponent::new(&case.components[index]).loss);
            assumed::assume(case, Component::loss.of(index));
        }
        case.components[index].discard_allowance = allowance;
    }
}

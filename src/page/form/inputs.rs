//! Builds the input for each field of the open case, with its value, assumed mark and problems.

use super::{
    assumed,
    block::{Block, Control, Input, Key, Layout, Note, Row, Tone},
    builder,
    editable::{self, Editable},
    figure::{Figure, Part, significant},
    labels,
};
use crate::{
    case::{Case, Component, Field, List, Method, Problem, Uncertainty},
    page::{saved::current_case::Refusal, sections::priority},
    report::Report,
    text::Argument,
};

#[derive(Clone, Copy)]
pub struct Inputs<'a> {
    pub report: Report<'a>,
    pub problems: &'a [Problem],
    pub refusals: &'a [Refusal],
}

impl Inputs<'_> {
    pub fn form(&self, fields: &[Editable]) -> Block {
        let labelled = |&field| (labels::column(self.report, field), self.input(field));
        Block::form(fields.iter().map(labelled).collect())
    }

    /// A row for each blood group or type, with a column for each of these fields of an item.
    pub fn by_entry(&self, fields: &[&'static Field], item: usize) -> Block {
        let mut entries = fields[0].figures(self.report.case, item);
        entries.retain(|figure| figure.part != Part::Whole);
        let row = |entry: Figure| {
            let figures = fields.iter().map(|&field| Figure { field, ..entry });
            let name = labels::entry_name(self.report, entry);
            (name, figures.map(Editable::Figure).collect())
        };
        self.grid(Layout::Narrow, entries.into_iter().map(row).collect())
    }

    /// A grid of labelled rows. The first row's fields name the columns.
    pub fn grid(&self, layout: Layout, rows: Vec<(String, Vec<Editable>)>) -> Block {
        let first = rows.first().map_or(&[][..], |(_, fields)| fields);
        let columns = first
            .iter()
            .map(|&field| labels::column(self.report, field));
        let row = |(label, fields): &(String, Vec<Editable>)| {
            let inputs = fields
                .iter()
                .map(|&field| self.applies(field).then(|| self.input(field)));
            Row::new(label.clone(), inputs.collect())
        };
        Block::grid(layout, columns.collect(), rows.iter().map(row).collect())
    }

    /// A row for each item of a list.
    pub fn list(
        &self,
        layout: Layout,
        list: List,
        fields: &dyn Fn(usize) -> Vec<Editable>,
    ) -> Block {
        let row = |index| (labels::item_name(self.report, list, index), fields(index));
        self.grid(
            layout,
            (0..list.items(self.report.case).len()).map(row).collect(),
        )
    }

    /// Whether a field gets an input. A normal distribution has no low or high end to type, and a
    /// method with eligibility by group has no single share.
    fn applies(&self, field: Editable) -> bool {
        let (Editable::Figure(figure), case) = (field, self.report.case) else {
            return true;
        };
        match figure.part {
            Part::Low | Part::High => {
                !matches!(figure.uncertainty(case), Some(Uncertainty::Normal { .. }))
            }
            _ => figure.field != Method::eligible || figure.get(case).is_some(),
        }
    }

    /// The problems at a path, in words.
    pub fn notes(&self, path: &str, is_percent: bool) -> Vec<Note> {
        let here = self
            .problems
            .iter()
            .filter(|problem| problem.place.path() == Some(path));
        here.map(|problem| note(self.report, problem, is_percent))
            .collect()
    }

    pub fn input(&self, field: Editable) -> Input {
        let (control, value) = self.value(field);
        let mut input = Input::new(Key::Field(field), control, value);
        let notes =
            |field: &'static Field, item| self.notes(&field.of(item).path(self.report.case), false);
        match field {
            Editable::Figure(figure) => self.describe_figure(&mut input, figure),
            Editable::Text(field, index) => input.notes = notes(field, index),
            Editable::Season(index, part) => {
                let case = self.report.case;
                input.is_percent = part.is_percent();
                input.placeholder = if input.is_percent { "100" } else { "" }.to_owned();
                input.notes = self.notes(&part.path(case, index), input.is_percent);
            }
            Editable::First(index) => input.notes = notes(Component::shortage_penalty, index),
            Editable::Kind(index) => input.notes = notes(Component::kind, index),
            Editable::Typing(index) => input.notes = notes(Component::typed_by, index),
            Editable::Pair(index, donor, patient) if !input.value.is_empty() => {
                let component = &self.report.case.components[index];
                let types = component.typed_by.types();
                if component
                    .forbidden_pairs()
                    .contains(&(types[donor], types[patient]))
                {
                    input.notes.push(Note::new(Tone::Warning, String::new()));
                }
            }
            _ => {}
        }
        if let Some(refusal) = self.refusals.iter().find(|refusal| refusal.field == field) {
            let (reason, value) = (refusal.reason.clone(), input.value);
            let text = self.report.say(match value.is_empty() {
                true => reason,
                false => message!("data.refused.meanwhile", reason = reason, value = value),
            });
            input.value = refusal.text.clone();
            input.notes = vec![Note::new(Tone::Error, text)];
        }
        input
    }

    fn describe_figure(&self, input: &mut Input, figure: Figure) {
        let case = self.report.case;
        input.assumed = assumed::is_assumed(case, figure);
        input.notes = self.notes(&figure.path(case), figure.is_percent());
        let is_share = figure.field == Case::donor_groups;
        let shares: f64 = case.donor_groups.values().sum();
        input.is_percent = figure.is_percent() || (is_share && (50.0..150.0).contains(&shares));
        let if_empty = self.report.words.lookup(&figure.field.message(".none").key);
        input.placeholder = String::from(match figure.part {
            Part::Low | Part::High => "100",
            _ if figure.field == Case::recruitment => "1",
            _ if is_share => "0",
            _ => if_empty.unwrap_or_default(),
        });
        if figure.field == Method::eligible_by_group {
            let share =
                case.methods[figure.item].eligible_in(figure.part_key(case).unwrap_or_default());
            input.placeholder = self.report.words.number(significant(100.0 * share, 12));
        }
        if let Some(usual) = case.daily_default(figure.field, figure.item) {
            let day = if let Part::Entry(day) = figure.part {
                day
            } else {
                0
            };
            let scale = if figure.is_percent() { 100.0 } else { 1.0 };
            input.placeholder = self.report.words.number(significant(usual[day] * scale, 3));
            input.assumed = true;
        }
    }

    fn value(&self, field: Editable) -> (Control, String) {
        let case = self.report.case;
        match field {
            Editable::Figure(figure) => (
                Control::Number,
                editable::show(case, figure, self.report.words),
            ),
            Editable::Season(index, part) => (
                if part.is_percent() {
                    Control::Number
                } else {
                    Control::Text
                },
                part.show(case, index, self.report.words),
            ),
            Editable::Actual(month, part) => {
                (Control::Number, part.show(case, month, self.report.words))
            }
            Editable::Text(field, _) if field == Case::notes => {
                (Control::LongText, case.notes.clone())
            }
            Editable::Text(field, item) => (
                Control::Text,
                case.get(field, item).cloned().unwrap_or_default(),
            ),
            Editable::First(index) => match &priority::first(case)[..] {
                [only] if *only == index => (Control::Fixed, "on".into()),
                first if first.contains(&index) => (Control::Tick, "on".into()),
                _ => (Control::Tick, String::new()),
            },
            Editable::Pair(_, donor, patient) if donor == patient => (Control::Fixed, "on".into()),
            Editable::Pair(index, donor, patient) => {
                let component = &case.components[index];
                let types = component.typed_by.types();
                let allowed = component.compatibility.allows(types[donor], types[patient]);
                (Control::Tick, if allowed { "on" } else { "" }.to_owned())
            }
            _ => {
                let options = labels::options(self.report, field);
                (Control::Select(options), field.chosen(case).to_string())
            }
        }
    }
}

/// A problem in words. Beside a field typed in percent, its numbers are percentages too.
pub fn note(report: Report, problem: &Problem, is_percent: bool) -> Note {
    let mut message = problem.message.clone();
    for (_, argument) in &mut message.arguments {
        if let (&mut Argument::Number(fraction), true) =
            (&mut *argument, is_percent && problem.is_error())
        {
            *argument = Argument::Percent(fraction);
        }
    }
    Note::new(builder::tone(problem), report.say(message))
}

//! A history file under review: its questions, the demand that it gives, and its sheets.

use super::{history_chart::series, own_days::CalendarProposal};
use crate::{
    case::{Case, Pooled},
    files::history::{Answers, ReaderQuestion, Reading, SheetView, Topic, Update},
    page::{
        editor::{action::EditorAction, units},
        form::{
            block::{Block, Button, Column, Control, Input, Key, Layout, Note, Row, Tone},
            builder::FormBuilder,
        },
    },
    text::{Argument, Message},
};
use std::rc::Rc;

/// At most this many open questions are shown at a time.
const OPEN_QUESTIONS: usize = 3;
const MOST_RECALLED: usize = 6;
pub const AS_DEMAND: Key = Key::Answer("as_demand", 0);

#[derive(Default)]
pub struct History {
    /// It is missing after a reload.
    pub file: Option<Rc<Vec<u8>>>,
    pub answers: Answers,
    pub reading: Reading,
    pub calendar_proposal: CalendarProposal,
    /// Whether the user wants the year's demand from it, though it has months of the period.
    pub is_taken_as_demand: bool,
    /// Whether `reading` reflects the current answers. If not, the file must be read again.
    pub is_current: bool,
    /// The questions shown so far. They stay in view, with the same wording, after they are answered.
    shown_questions: Vec<(Topic, Message)>,
    sheets: Vec<Rc<SheetView>>,
    /// The sheet in view, and the row and column of its selected cell.
    sheet: usize,
    cell: Option<(usize, usize)>,
}

impl History {
    /// Takes up a review from what [`Self::without_cells`] gave.
    pub fn without_file(reading: Reading, answers: Answers, case: &Case) -> Self {
        let mut calendar_proposal = CalendarProposal::default();
        calendar_proposal.fit(&reading.updates, case);
        let shown_questions = reading
            .decisions
            .iter()
            .map(|own| (own.topic.clone(), own.prompt.clone()));
        Self {
            shown_questions: shown_questions.collect(),
            answers,
            reading,
            calendar_proposal,
            is_current: true,
            ..Self::default()
        }
    }

    /// The demand that the file gives, with its warnings and the questions that were asked. There is
    /// none while a question is open.
    pub fn without_cells(&self) -> Option<Reading> {
        let mut reading = Some(self.reading.clone()).filter(|it| !it.updates.is_empty())?;
        reading.summary.clear();
        reading.decisions.retain_mut(|own| {
            let shown = self
                .shown_questions
                .iter()
                .find(|(topic, _)| *topic == own.topic);
            shown
                .map(|(_, prompt)| own.prompt = prompt.clone())
                .is_some()
        });
        Some(reading)
    }

    /// Takes a new reading of the file, and keeps the user's place.
    pub fn show(&mut self, mut reading: Reading) {
        let is_shown = |shown_questions: &[(Topic, _)], own: &ReaderQuestion| {
            shown_questions.iter().any(|(topic, _)| *topic == own.topic)
        };
        let topic_and_prompt = |own: &ReaderQuestion| (own.topic.clone(), own.prompt.clone());
        if self.answers.is_empty() {
            let mut recalled: Vec<_> = reading
                .decisions
                .iter()
                .filter(|own| own.is_recalled)
                .collect();
            recalled.sort_by_key(|own| own.chosen.as_deref() == Some("ignore"));
            self.shown_questions = recalled
                .into_iter()
                .take(MOST_RECALLED)
                .map(topic_and_prompt)
                .collect();
        }
        let (open, waiting): (Vec<_>, Vec<_>) = reading
            .questions()
            .partition(|own| is_shown(&self.shown_questions, own));
        let room = OPEN_QUESTIONS.saturating_sub(open.len());
        self.shown_questions
            .extend(waiting.into_iter().take(room).map(topic_and_prompt));
        self.sheets = reading.sheets.drain(..).map(Rc::new).collect();
        (self.reading, self.is_current) = (reading, true);
    }

    pub fn select(&mut self, sheet: usize, cell: Option<(usize, usize)>) {
        (self.sheet, self.cell) = (sheet, cell);
    }

    /// Records the answer to the question with this index. An open question's first option is a
    /// placeholder, and is ignored.
    pub fn set_answer(&mut self, index: usize, option: &str) -> Option<()> {
        let question = self.reading.decisions.get_mut(index)?;
        let option = option.parse::<usize>().ok()?;
        let option = option.checked_sub(usize::from(chosen_option(question).is_none()))?;
        let value = question.options.get(option)?.value.clone();
        self.answers.insert(question.topic.clone(), value.clone());
        (question.chosen, self.is_current) = (Some(value), false);
        Some(())
    }

    pub fn write(&self, form: &mut FormBuilder, name: &str) {
        let (reading, report) = (&self.reading, form.report);
        form.heading(message!("import.history", name = name));
        let start = form.blocks.len();
        self.write_questions(form);
        let gives_actuals = self.gives_actuals(report.case);
        form.problems(&reading.problems_when(!gives_actuals));
        if reading.is_of_period(report.case) {
            self.write_actuals(form);
        }
        if !reading.updates.is_empty() {
            form.blocks
                .extend((!gives_actuals).then(|| Block::Table(reading.changes(report))));
            let components = reading
                .updates
                .iter()
                .flat_map(|own| report.case.component(&own.component));
            let is_read = |pooled: &Pooled| {
                components
                    .clone()
                    .any(|own| report.case.pooled(own) == Some(*pooled))
            };
            for pooled in Pooled::ALL.into_iter().filter(is_read) {
                if let Some(unit) = units::unit_sentence(report.case, pooled) {
                    form.text(message!("import.platelets", unit = unit));
                }
            }
        }
        if !gives_actuals {
            self.calendar_proposal.write(form);
        }
        let is_ready = self.is_current && !reading.updates.is_empty();
        form.confirm_or_cancel(message!("import.apply"), is_ready);
        form.wrap(start, None);
        self.write_sheet(form);
        let charts = reading.updates.iter().map(|own| series(report, own));
        form.push(Block::Charts(charts.collect()));
        if self.file.is_none() {
            let again = message!("import.choose_again");
            return form.offer(
                message!("import.sheet_not_kept"),
                again,
                EditorAction::PickFile,
            );
        }
        let start = form.blocks.len();
        let summary: Vec<_> = reading
            .summary
            .iter()
            .map(|line| report.words.say(line))
            .collect();
        form.push(Block::Text(summary.join(" ")));
        // Questions about one column, row or label are left out here. A click on the sheet opens them.
        let is_general = |own: &ReaderQuestion| {
            matches!(own.topic, Topic::Sheet(_)) || own.topic.parts().1.is_empty()
        };
        let general = (0..reading.decisions.len()).filter(|&at| is_general(&reading.decisions[at]));
        let general = general.filter(|&at| {
            self.shown_questions
                .iter()
                .all(|(topic, _)| *topic != reading.decisions[at].topic)
        });
        form.push(self.choices(form, general.map(|at| (at, None))));
        form.wrap(start, Some(message!("import.mapping")));
    }

    pub fn gives_actuals(&self, case: &Case) -> bool {
        !self.is_taken_as_demand && self.reading.is_of_period(case)
    }

    fn write_actuals(&self, form: &mut FormBuilder) {
        let actuals = self.reading.actuals(form.report.case);
        if !self.is_taken_as_demand {
            form.text(message!("actuals.from_history", count = actuals.len()));
            form.push(Block::Table(form.report.units_issued(&actuals)));
        }
        let value = if self.is_taken_as_demand { "on" } else { "" };
        let tick = Input::new(AS_DEMAND, Control::Tick, value.into());
        form.push(Block::form(vec![(
            Column::plain(form.say(message!("actuals.as_demand"))),
            tick,
        )]));
    }

    fn write_questions(&self, form: &mut FormBuilder) {
        let questions = &self.reading.decisions;
        let shown_questions = self.shown_questions.iter().filter_map(|(topic, prompt)| {
            Some((
                questions.iter().position(|own| own.topic == *topic)?,
                Some(prompt),
            ))
        });
        let shown_questions: Vec<_> = shown_questions.collect();
        if shown_questions.is_empty() {
            return;
        }
        let open = shown_questions
            .iter()
            .filter(|(at, _)| questions[*at].chosen.is_none())
            .count();
        form.heading(message!("import.questions"));
        form.push(self.choices(form, shown_questions.into_iter()));
        let count = self.reading.questions().count() - open;
        if count > 0 {
            form.text(message!("import.more_questions", count = count));
        }
    }

    fn write_sheet(&self, form: &mut FormBuilder) {
        let Some(sheet) = self.sheets.get(self.sheet) else {
            return;
        };
        form.heading(message!("import.sheet"));
        form.text(message!("import.sheet.help"));
        if self.sheets.len() > 1 {
            let tab = |(at, own): (usize, &Rc<SheetView>)| {
                let name = own.name.clone().unwrap_or_default();
                Button::new(name, EditorAction::Select(at, None)).strong(at == self.sheet)
            };
            let tabs = self.sheets.iter().enumerate().map(tab).collect();
            form.push(Block::Tabs(form.say(message!("import.sheets")), tabs));
        }
        form.push(Block::Sheet(sheet.clone(), self.sheet, self.cell));
        let start = form.blocks.len();
        let cell = self
            .cell
            .and_then(|(row, column)| sheet.rows.get(row)?.get(column));
        match cell {
            Some(cell) if !cell.decisions.is_empty() => {
                form.push(self.choices(form, cell.decisions.iter().map(|&at| (at, None))));
            }
            Some(_) => form.text(message!("import.cell.plain")),
            None => form.text(message!("import.cell.none")),
        }
        let total = |update: &Update| {
            let name = form.report.component_name(&update.component);
            message!(
                "import.total",
                component = name,
                units = Argument::Whole(update.total)
            )
        };
        let totals: Vec<_> = self.reading.updates.iter().map(total).collect();
        let status = match totals.is_empty() {
            _ if !self.is_current => message!("import.rereading"),
            true => message!("import.no_totals"),
            false => message!("import.totals", totals = totals),
        };
        form.note(Tone::Plain, status, None);
        form.wrap(start, None);
    }

    /// Builds a drop-down list for each question, under the given prompt or else the question's own.
    fn choices<'a>(
        &'a self,
        form: &FormBuilder,
        questions: impl Iterator<Item = (usize, Option<&'a Message>)>,
    ) -> Block {
        let words = form.report.words;
        let row = |(index, prompt): (usize, Option<&Message>)| {
            let question = &self.reading.decisions[index];
            let labels = question
                .options
                .iter()
                .map(|own| words.argument(&own.label));
            let mut options: Vec<_> = labels.collect();
            let chosen = chosen_option(question);
            if chosen.is_none() {
                options.insert(0, form.say(message!("data.choose")));
            }
            let (key, value) = (
                Key::Answer("decision", index),
                chosen.unwrap_or(0).to_string(),
            );
            let mut input = Input::new(key, Control::Select(options), value);
            input.notes.extend(
                chosen
                    .is_none()
                    .then(|| Note::new(Tone::Warning, String::new())),
            );
            Row::new(
                words.say(prompt.unwrap_or(&question.prompt)),
                vec![Some(input)],
            )
        };
        let rows = questions.map(row).collect();
        Block::grid(Layout::Questions, vec![Column::default()], rows)
    }
}

fn chosen_option(question: &ReaderQuestion) -> Option<usize> {
    let mut values = question.options.iter().map(|own| Some(&own.value));
    values.position(|value| value == question.chosen.as_ref())
}

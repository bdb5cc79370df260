//! The screen on which each month's actual figures are typed, pasted or read from a sheet.

use crate::{
    case::{Actual, Case, List, Problem, YearMonth},
    page::{
        Editor, EditorAction, Screen,
        form::{
            block::{Block, Column, Control, Input, Key, Layout, Tone},
            builder::FormBuilder,
            editable::{Editable, read_number},
            inputs::Inputs,
        },
    },
    report::Report,
    text::{Catalogue, Message},
};

pub const MONTH: Key = Key::Answer("month", 0);

/// One figure of a month.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ActualPart {
    Donors,
    Spent,
    /// An index into [`Actual::BY_COMPONENT`], and a component's.
    Units(usize, usize),
}

impl ActualPart {
    fn get(self, case: &Case, month: YearMonth) -> Option<f64> {
        let actual = case.actual(month)?;
        match self {
            Self::Donors => actual.donors,
            Self::Spent => actual.spent,
            Self::Units(kind, component) => actual.by_component()[kind]
                .get(&case.components[component].id)
                .copied(),
        }
    }

    pub fn show(self, case: &Case, month: YearMonth, words: &Catalogue) -> String {
        self.get(case, month)
            .map(|it| words.number(it))
            .unwrap_or_default()
    }

    pub fn enter(
        self,
        case: &mut Case,
        month: YearMonth,
        text: &str,
        words: &Catalogue,
    ) -> Result<(), Message> {
        if text.contains('%') {
            return Err(message!("data.refused.percent"));
        }
        let figure = read_number(text, words)?;
        let ids = Vec::from_iter(case.components.iter().map(|it| it.id.clone()));
        case.change_actual(month, |actual| match self {
            Self::Donors => actual.donors = figure,
            Self::Spent => actual.spent = figure,
            Self::Units(kind, component) => {
                let (units, id) = (&mut actual.by_component_mut()[kind], &ids[component]);
                match figure {
                    Some(figure) => units.insert(id.clone(), figure),
                    None => units.shift_remove(id),
                };
            }
        });
        Ok(())
    }

    pub fn column(self, report: Report) -> Column {
        let (label, help) = match self {
            Self::Donors => (
                message!("days.donors"),
                Some(message!("actuals.donors.help")),
            ),
            Self::Spent => (
                report.in_currency(message!("year.bid.running")),
                Some(message!("actuals.spent.help")),
            ),
            Self::Units(0, _) => (message!("days.fate.issued"), None),
            Self::Units(1, _) => (message!("actuals.unmet"), None),
            Self::Units(..) => (message!("days.fate.expired"), None),
        };
        Column {
            label: report.say(label),
            help: help.map(|it| report.say(it)).unwrap_or_default(),
        }
    }
}

/// The month with this index, or else the one after the last that has a figure.
fn month_to_enter(case: &Case, index: Option<usize>) -> usize {
    let months = Vec::from_iter(case.period().iter().flat_map(|it| it.months()));
    let next = months.iter().rposition(|&it| case.actual(it).is_some());
    let index = index.unwrap_or(next.map_or(0, |it| it + 1));
    index.min(months.len().saturating_sub(1))
}

/// One month, or with no index all of them.
pub fn write(form: &mut FormBuilder, inputs: Inputs, index: Option<usize>) {
    let months = Vec::from_iter(form.report.case.period().iter().flat_map(|it| it.months()));
    let mut buttons = vec![
        form.button(message!("actuals.done"), EditorAction::ShowYear)
            .strong(true),
    ];
    match index {
        _ if months.is_empty() => form.text(message!("actuals.no_plan")),
        None => all_months(form, inputs, &months),
        Some(index) => {
            let index = index.min(months.len() - 1);
            one_month(form, inputs, &months, index);
            buttons.extend(months.get(index + 1).map(|&next| {
                let label = message!("actuals.next", month = form.report.month(next));
                form.button(label, EditorAction::EnterMonth(Some(index + 1)))
            }));
            buttons.push(form.button(
                message!("actuals.all"),
                EditorAction::Show(Screen::Actuals(None)),
            ));
        }
    }
    form.buttons(buttons);
}

fn totals(month: YearMonth) -> Vec<Editable> {
    Vec::from([ActualPart::Donors, ActualPart::Spent].map(|it| Editable::Actual(month, it)))
}

fn one_month(form: &mut FormBuilder, inputs: Inputs, months: &[YearMonth], index: usize) {
    let (report, month) = (form.report, months[index]);
    let names = months.iter().map(|&it| report.month(it)).collect();
    let choice = Input::new(MONTH, Control::Select(names), index.to_string());
    let label = Column::plain(report.say(message!("days.chart.month")));
    form.push(Block::form(vec![(label, choice)]));
    form.push(inputs.form(&totals(month)));
    form.push(inputs.list(Layout::Narrow, List::Components, &|component| {
        let kinds = 0..Actual::BY_COMPONENT.len();
        kinds
            .map(|kind| Editable::Actual(month, ActualPart::Units(kind, component)))
            .collect()
    }));
    form.text(message!("actuals.help"));
}

fn all_months(form: &mut FormBuilder, inputs: Inputs, months: &[YearMonth]) {
    let report = form.report;
    let by_month = |fields: &dyn Fn(YearMonth) -> Vec<Editable>| {
        let rows = months.iter().map(|&it| (report.month(it), fields(it)));
        inputs.grid(Layout::Rows, rows.collect())
    };
    form.offer(
        message!("actuals.sheet.help"),
        message!("actuals.sheet"),
        EditorAction::PickFile,
    );
    form.push(by_month(&totals));
    let titles = [
        message!("year.issued"),
        message!("year.unmet"),
        message!("days.units_expired"),
    ];
    let components = &report.case.components;
    for (kind, title) in titles.into_iter().enumerate() {
        form.heading(title);
        let units = |month, component| Editable::Actual(month, ActualPart::Units(kind, component));
        let mut block =
            by_month(&|month| (0..components.len()).map(|it| units(month, it)).collect());
        if let Block::Grid(grid) = &mut block {
            let names = components.iter().map(|it| report.component_name(&it.id));
            grid.columns = names.map(Column::plain).collect();
        }
        form.push(block);
    }
}

impl Editor {
    pub fn show_month(&mut self, index: Option<usize>) {
        self.show(Screen::Actuals(Some(month_to_enter(
            &self.current.case,
            index,
        ))));
    }

    /// Handles a sheet of monthly figures that has been read.
    pub fn actuals_read(&mut self, actuals: Result<Vec<Actual>, Vec<Problem>>, words: &Catalogue) {
        match actuals {
            Ok(actuals) => {
                if let Some(import) = self.import.take_if(|it| it.is_waiting()) {
                    self.add_actuals(&import.name, &actuals, words);
                }
            }
            Err(problems) => self.case_read(Err(problems), words),
        }
    }

    /// Takes a file's figures into the case, as one undo step.
    pub fn add_actuals(&mut self, name: &str, actuals: &[Actual], words: &Catalogue) {
        let replaced = self.current.case.as_ref().clone().merge_actuals(actuals);
        let merge = |case: &mut Case| {
            case.merge_actuals(actuals);
            Ok(())
        };
        if self.change(&merge, words) {
            let read = message!("actuals.read", name = name, count = actuals.len());
            self.notice = Some(match replaced {
                0 => (Tone::Plain, read),
                count => (
                    Tone::Warning,
                    message!(
                        "actuals.read.replaced",
                        read = read,
                        replaced = message!("actuals.replaced", count = count)
                    ),
                ),
            });
        }
        self.show(Screen::Actuals(None));
    }
}

//! Each month's actual figures, from a sheet of them.
//!
//! A sheet has a row or a column for each month. Its headings name the donors, the running costs, and
//! the units issued, unmet or expired of a component. The component may have a column of its own instead.

use super::{
    delimited,
    numbers::{self, Decimal, Notation},
    sheet::{Cell, Row, Sheet},
    table::{
        Answers, Labels, MappingBuilder, Source,
        dates::{Order, RawDate},
        kinds, vocabulary,
    },
};
use crate::{
    case::{Actual, Case, Period, Place, Problem, YearMonth},
    text::Message,
};
use std::collections::HashSet;

/// No sheet of monthly figures has more rows or columns.
const MOST_LINES: usize = 2_000;
const MOST_PROBLEMS: usize = 10;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Figure {
    Donors,
    Spent,
    /// An index into [`Actual::BY_COMPONENT`].
    Units(usize),
}

/// The beginnings of the words that name each figure, without accents, in the four languages. "Not
/// issued" must be found before "issued".
const FIGURE_WORDS: [(Figure, &str); 5] = [
    (Figure::Units(1), "unmet unfilled short falt manqu insatisf"),
    (Figure::Units(2), "expir outdat vencid caduc perim"),
    (Figure::Spent, "spen cost gast custo depens cout frais"),
    (
        Figure::Donors,
        "donor donat donan donac donneur dons doador doac",
    ),
    (
        Figure::Units(0),
        "issue supplied transfus entreg despach atendid distribu delivr servi",
    ),
];
const NEGATIONS: [&str; 4] = ["not", "no", "non", "nao"];
/// A column with one of these words holds a plan or a remark, and no actual figure.
const OTHER_WORDS: &str =
    "plan target budget meta previst prevu objectif presupuest orcament note comment remar observ";

fn has_word(words: &[String], beginnings: &str) -> bool {
    (words.iter()).any(|word| beginnings.split(' ').any(|it| word.starts_with(it)))
}

/// A cell with its place in the file.
type Placed<'a> = (&'a Cell, Place);

struct Reader<'a> {
    case: Case,
    labels: &'a Labels<'a>,
    period: Period,
    decimal: Decimal,
    seen: HashSet<(String, Figure, Option<usize>)>,
    problems: Vec<Problem>,
}

/// Whether a sheet names a figure that no history has, and so was meant as one of monthly figures.
fn names_more_than_issues(sheet: &Sheet) -> bool {
    let cells = sheet.rows.iter().take(15).flat_map(|row| &row.cells);
    cells
        .filter_map(|cell| figure_of(&kinds::words_of(cell)))
        .any(|it| it != Figure::Units(0))
}

fn figure_of(words: &[String]) -> Option<Figure> {
    let found = FIGURE_WORDS.iter().find(|it| has_word(words, it.1))?.0;
    let is_negated = words.iter().any(|word| NEGATIONS.contains(&word.as_str()));
    // In "No. issued" it is a number.
    let is_number = words.first().is_some_and(|it| it == "no") && has_word(words, "issue supplied");
    Some(if found == Figure::Units(0) && is_negated && !is_number {
        Figure::Units(1)
    } else {
        found
    })
}

/// The months of a sheet with their figures, or `None` if it cannot be read and may be a history.
pub(super) fn read(source: Source, case: &Case) -> Result<Option<Vec<Actual>>, Vec<Problem>> {
    let no_start = || Problem::error(Place::field(Case::starts.path), message!("actuals.no_plan"));
    let (period, answers) = (case.period().ok_or_else(no_start)?, Answers::new());
    let mut builder = MappingBuilder::new(case, &answers);
    let sheets = source.sheets(
        |text| delimited::split(text, delimited::delimiter(text)),
        &mut builder,
    )?;
    let mut reader = Reader {
        case: Case {
            actuals: Vec::new(),
            ..case.clone()
        },
        labels: &builder.labels,
        period,
        decimal: Decimal::Point,
        seen: HashSet::new(),
        problems: Vec::new(),
    };
    let visible = || sheets.iter().filter(|it| !it.is_hidden);
    visible()
        .filter(|it| it.rows.len() <= MOST_LINES)
        .for_each(|it| reader.sheet(it));
    if reader.problems.is_empty() && reader.case.actuals.is_empty() {
        reader.fault(Place::Whole, message!("actuals.none_found"));
    }
    match reader.problems.is_empty() {
        true => Ok(Some(reader.case.actuals)),
        false if visible().any(names_more_than_issues) => Err(reader.problems),
        false => Ok(None),
    }
}

impl Reader<'_> {
    fn fault(&mut self, place: Place, message: Message) {
        if self.problems.len() < MOST_PROBLEMS {
            self.problems.push(Problem::error(place, message));
        }
    }

    /// A month with no year is that of the period. A whole date counts only as a month's first or last day.
    fn month(&self, cell: &Cell) -> Option<YearMonth> {
        let dates = match RawDate::of(cell)? {
            RawDate::Numbers(numbers) => Vec::from_iter(
                [Order::DayMonthYear, Order::MonthDayYear]
                    .iter()
                    .filter_map(|it| it.read(numbers)),
            ),
            other => Vec::from_iter(other.read(Default::default())),
        };
        let mut dates = dates.into_iter();
        let date = dates.find(|it| it.length() == 1 || it.day == Some(1) || it.is_month_end())?;
        let month = u32::from(date.month?);
        match date.year {
            Some(year) => Some(YearMonth { year, month }),
            None => self.period.months().find(|it| it.month == month),
        }
    }

    fn sheet(&mut self, sheet: &Sheet) {
        let is_across = |row: &Row| {
            row.cells
                .iter()
                .filter(|it| self.month(it).is_some())
                .count()
                > 1
        };
        let width = sheet
            .rows
            .iter()
            .map(|it| it.cells.len())
            .max()
            .unwrap_or(0)
            .min(MOST_LINES);
        let at = |row, column| -> Placed { (Row::cell(row, column), sheet.place(row, column)) };
        let lines: Vec<Vec<Placed>> = match sheet.rows.iter().position(is_across) {
            Some(top) => (0..width)
                .map(|column| {
                    sheet.rows[top..]
                        .iter()
                        .map(|row| at(row, column))
                        .collect()
                })
                .collect(),
            None => (sheet.rows.iter())
                .map(|row| (0..width).map(|column| at(row, column)).collect())
                .collect(),
        };
        let month_in = |line: &Vec<Placed>| line.iter().position(|it| self.month(it.0).is_some());
        let has_figures = |line: &Vec<Placed>| {
            month_in(line).is_some() && line.iter().any(|it| kinds::is_number(it.0))
        };
        let Some(first) = lines.iter().position(has_figures).filter(|&it| it > 0) else {
            return;
        };
        let month_column = month_in(&lines[first]).unwrap_or(0);
        let headings = lines[..first]
            .iter()
            .rfind(|line| month_in(line).is_none())
            .unwrap_or(&lines[0]);
        let texts = lines[first..]
            .iter()
            .flatten()
            .filter(|it| kinds::is_number(it.0));
        self.decimal = match numbers::notation(texts.filter_map(|it| it.0.text())) {
            Notation::Known(decimal) => decimal,
            // No figure here has three decimals, so the mark in `1.106` parts thousands.
            Notation::Unknown(example) if example.contains('.') => Decimal::Comma,
            Notation::Unknown(_) | Notation::Either => Decimal::Point,
            Notation::Mixed(point, comma) => {
                return self.fault(
                    Place::Whole,
                    message!("number.mixed", point = point, comma = comma),
                );
            }
        };
        for line in &lines[first..] {
            self.line(line, headings, month_column);
        }
    }

    fn component(&self, cell: &Cell) -> Option<usize> {
        let exact = self
            .case
            .components
            .iter()
            .position(|it| Some(&*it.id) == cell.text());
        let mut named = self
            .labels
            .take_components(&mut vocabulary::words(&cell.to_text()))
            .into_iter();
        exact.or_else(|| named.next().filter(|_| named.next().is_none())?.ok())
    }

    fn line(&mut self, line: &[Placed], headings: &[Placed], month_column: usize) {
        let cells = line
            .iter()
            .zip(headings)
            .enumerate()
            .filter(|it| it.0 != month_column);
        let (mut figures, mut of_line, mut is_total) = (Vec::new(), None, false);
        for (_, ((cell, place), (heading, heading_place))) in cells {
            let words = kinds::words_of(heading);
            if cell.is_empty() || has_word(&words, OTHER_WORDS) {
                continue;
            }
            let component = self.component(heading);
            match figure_of(&words).or(component.map(|_| Figure::Units(0))) {
                Some(figure) => figures.push((figure, component, *cell, place)),
                None if !kinds::is_number(cell) => {
                    of_line = of_line.or(self.component(cell));
                    is_total |= kinds::is_total(cell);
                }
                None if self.problems.iter().any(|it| it.place == *heading_place) => {}
                None => self.fault(
                    heading_place.clone(),
                    message!("actuals.heading", text = heading.excerpt()),
                ),
            }
        }
        // "Sang total" is a component. A real total's units are those of the month's other lines.
        figures.retain(|it| !is_total || of_line.is_some() || !matches!(it.0, Figure::Units(_)));
        let (cell, place) = &line[month_column];
        let month = match self.month(cell) {
            _ if figures.is_empty() => return,
            None if is_total || kinds::is_total(cell) => return,
            None => {
                return self.fault(
                    place.clone(),
                    message!("case.month", month = cell.excerpt()),
                );
            }
            Some(month) => month,
        };
        if let Some(message) = self.period.outside(month) {
            return self.fault(place.clone(), message);
        }
        for (figure, component, cell, place) in figures {
            let only = (self.case.components.len() == 1).then_some(0);
            let component = component
                .or(of_line)
                .or(only)
                .filter(|_| matches!(figure, Figure::Units(_)));
            if let Err(message) = self.figure(month, figure, component, cell) {
                self.fault(place.clone(), message);
            }
        }
    }

    fn figure(
        &mut self,
        month: YearMonth,
        figure: Figure,
        component: Option<usize>,
        cell: &Cell,
    ) -> Result<(), Message> {
        let value = match cell {
            Cell::Number(number) => Some(*number),
            Cell::Formula(_) => return Err(message!("workbook.formula")),
            // A dash may mean none or unknown, and only unknown is safe.
            Cell::Text(text) if text.chars().all(|it| "-–—".contains(it)) => return Ok(()),
            other => numbers::parse(&other.to_text(), self.decimal),
        };
        let value = value.ok_or_else(|| numbers::not_a_number(&cell.excerpt()))?;
        if value < 0.0 {
            return Err(message!("case.at_least", value = value, least = 0.0));
        }
        if !self.seen.insert((month.to_string(), figure, component)) {
            return Err(message!("case.month_twice", month = month.to_string()));
        }
        let id = component.map(|it| self.case.components[it].id.clone());
        if matches!(figure, Figure::Units(_)) && id.is_none() {
            return Err(message!("actuals.component"));
        }
        self.case.change_actual(month, |actual| match figure {
            Figure::Donors => actual.donors = Some(value),
            Figure::Spent => actual.spent = Some(value),
            Figure::Units(kind) => {
                _ = actual.by_component_mut()[kind].insert(id.unwrap_or_default(), value)
            }
        });
        Ok(())
    }
}

//! What each column holds, by its heading, its cells and its neighbours.

use super::{
    Topic,
    cells::{self, is_date, number},
    columns::{Column, Role},
    dates::{Part, Written},
    interview::{Interview, option},
    labels::{Label, Labels},
    vocabulary::is,
};
use crate::files::sheet::Cell;
use std::collections::HashSet;

pub fn suggest(columns: &mut [Column], labels: &Labels) {
    for column in columns.iter_mut() {
        column.role = column.suggest(labels);
        // Under a heading such as "No.", these may be counts or serial numbers.
        column.is_doubtful = column.role == Role::Units
            && column.is_plainly_headed()
            && column.is_all_different(150);
    }
    choose_date(columns);
    doubt_twins(columns, labels);
    doubt_unknown_words(columns, labels);
}

impl Column<'_> {
    fn suggest(&self, labels: &Labels) -> Role {
        let part = self.part();
        let is_dated = |cell: &Cell| {
            Written::of(cell).is_some()
                || number(cell).is_some_and(|number| part.read(number).is_some())
        };
        let heading = self.heading(labels);
        let heads_figures = heading
            .is_some_and(|label| label.names_a_product() || label.date.is_some())
            || self
                .headings
                .last()
                .is_some_and(|(_, cell)| number(cell).is_some() || is_date(cell));
        let says_date = self.says(&["date", "year", "month", "day", "quarter"])
            && !self.says(&["quantity", "total", "statistic"])
            && !heads_figures;
        if self.mostly(is_date) || (says_date && self.mostly(is_dated)) {
            return Role::Date(part);
        }
        if self.sample.is_empty() || self.mostly(|cell| number(cell).is_some()) {
            return if heads_figures {
                Role::Units
            } else {
                self.suggest_for_numbers(heading)
            };
        }
        let label = |cell: &Cell| cell.text().and_then(|text| labels.read(text).ok());
        let is_product = |cell: &&Cell| cell.text().is_some_and(|text| labels.is_product(text));
        let is_flow = |cell: &&Cell| {
            label(cell).is_some_and(|label| {
                label.date.is_none() && !label.is_total && !label.names_a_product()
            })
        };
        let says_product = self.says(&["component", "group", "rh"]);
        let has_products = self.sample.iter().any(is_product);
        let starts_with_digit = |cell: &Cell| {
            cell.to_string()
                .starts_with(|first: char| first.is_ascii_digit())
        };
        if self.says(&["aside"]) && !(says_product && has_products) {
            // A ward may be called A or B, but not RBC.
            let is_component =
                |cell: &Cell| label(cell).is_some_and(|label| label.component.is_some());
            if self.mostly(is_component) {
                Role::Label
            } else {
                Role::Aside
            }
        } else if has_products && (says_product || !self.is_varied()) {
            Role::Label
        } else if (heads_figures || self.says(&["quantity"])) && self.mostly(starts_with_digit) {
            Role::Units
        } else if says_product || self.says(&["status"]) || self.sample.iter().any(is_flow) {
            Role::Label
        } else if says_date && self.mostly(starts_with_digit) {
            Role::Date(part)
        } else {
            Role::Aside
        }
    }

    fn suggest_for_numbers(&self, heading: Option<Label>) -> Role {
        let numbers = self.numbers();
        let steps = |fits: fn(f64) -> bool| numbers.windows(2).all(|pair| fits(pair[1] - pair[0]));
        let is_years = self
            .sample
            .iter()
            .all(|cell| number(cell).is_none() || cells::year(cell).is_some());
        let counts_rows = (numbers.len() > 2 && steps(|step| step == 1.0))
            || (numbers.len() > 40 && steps(|step| step > 0.0));
        // "Hospital A" heads figures, where "Hospital" and "Bag no." head codes.
        let says_only = |sections: &[&str]| self.words.iter().all(|word| is(word, sections));
        let is_code = says_only(&[
            "aside",
            "week",
            "item",
            "number",
            "component",
            "filler",
            "other_flow",
        ]) && (self.says(&["aside", "week"])
            || (self.says(&["item", "other_flow"]) && self.says(&["number"])));
        let is_serial = self.is_plainly_headed()
            && match self.words.is_empty() {
                true => counts_rows && self.index == 0,
                false => counts_rows || (self.says(&["item"]) && self.is_all_different(20)),
            };
        if is_code || is_serial {
            Role::Aside
        } else if self.says(&["quantity"]) || heading.is_some() {
            Role::Units
        } else if is_years && numbers.len() > 1 && steps(|step| step.abs() <= 1.0) {
            Role::Date(Part::Whole)
        } else if self.says(&["component", "group"]) {
            Role::Label
        } else {
            Role::Units
        }
    }

    /// Whether more than so many numbers hardly ever repeat, as counts of units would.
    fn is_all_different(&self, count: usize) -> bool {
        let numbers = self.numbers();
        let different: HashSet<_> = numbers.iter().map(|number| number.to_bits()).collect();
        numbers.len() > count && 10 * different.len() > 9 * numbers.len()
    }
}

/// Of several dates, such as those of collection and issue, the one of issue counts.
fn choose_date(columns: &mut [Column]) {
    let has_digits = |cell: &Cell| {
        cells::year(cell).is_none()
            && cell
                .to_string()
                .contains(|letter: char| letter.is_ascii_digit())
    };
    let is_full_date = |column: &&mut Column| {
        matches!(column.role, Role::Date(_))
            && !column.says(&["year", "month", "day", "quarter"])
            && column.mostly(has_digits)
    };
    let rank = |column: &Column| (column.says(&["issued"]), !column.says(&["other_flow"]));
    let dates: Vec<_> = columns.iter_mut().filter(is_full_date).collect();
    let best = dates.iter().map(|column| rank(column)).max();
    let rivals = dates
        .iter()
        .filter(|column| Some(rank(column)) == best)
        .count();
    let has_dates = !dates.is_empty();
    for column in dates {
        if Some(rank(column)) == best {
            column.is_doubtful = rivals > 1 || column.says(&["other_flow"]);
        } else {
            column.role = Role::Aside;
        }
    }
    // Numbered weeks do not tell which months are complete.
    for column in columns
        .iter_mut()
        .filter(|column| !has_dates && column.role == Role::Aside)
    {
        column.is_doubtful |= column.says(&["week"]);
    }
}

/// Two columns of figures with one meaning would count the same units twice.
fn doubt_twins(columns: &mut [Column], labels: &Labels) {
    let meaning = |column: &Column| {
        let read = |(_, cell): &(usize, &Cell)| match labels.read(&cell.to_string()) {
            Ok(label) if !label.names_a_product() && label.date.is_none() => Ok(label),
            _ => Err(cell.to_string()),
        };
        let own = column.headings.iter().map(read);
        let own: Vec<_> = own.filter(|label| *label != Ok(Label::default())).collect();
        let is_counted = own
            .iter()
            .flatten()
            .all(|label| label.left_out.is_none() && !label.is_total);
        (column.role == Role::Units && is_counted && !column.sample.is_empty()).then_some(own)
    };
    let meanings: Vec<_> = columns.iter().map(meaning).collect();
    let mut seen = HashSet::new();
    let twice: HashSet<_> = meanings
        .iter()
        .flatten()
        .filter(|own| !seen.insert(*own))
        .collect();
    for (column, own) in columns.iter_mut().zip(&meanings) {
        column.is_doubtful |= own.as_ref().is_some_and(|own| twice.contains(own));
    }
}

/// Where nothing else names components, an unknown column of words may do so in other terms.
fn doubt_unknown_words(columns: &mut [Column], labels: &Labels) {
    let names_components = |column: &Column| {
        column.lists_components(labels)
            || column
                .heading(labels)
                .is_some_and(|label| label.component.is_some())
    };
    if columns.iter().any(names_components) {
        return;
    }
    let is_words = |cell: &Cell| {
        cell.text()
            .is_some_and(|text| !text.contains(|letter: char| letter.is_ascii_digit()))
    };
    for column in columns
        .iter_mut()
        .filter(|column| column.role == Role::Aside)
    {
        column.is_doubtful |= !column.says(&["aside", "item", "number", "day"])
            && column.sample.iter().any(|cell| *cell != column.sample[0])
            && column.mostly(is_words);
    }
}

/// Puts each column's role to the user.
pub fn confirm(columns: &mut [Column], interview: &mut Interview) {
    let is_dated = |column: &Column| {
        column
            .headings
            .iter()
            .any(|(_, cell)| number(cell).is_some() || is_date(cell))
    };
    for column in columns {
        let topic = Topic::Column(column.name.clone());
        // Hundreds of dated columns would bury the few choices that matter.
        if is_dated(column)
            && column.role == Role::Units
            && !column.is_doubtful
            && interview.answer(&topic).is_none()
        {
            continue;
        }
        let roles = [
            (
                Role::Date(column.part()),
                option("date", message!("history.option.date")),
            ),
            (
                Role::Label,
                option("label", message!("history.option.label")),
            ),
            (
                Role::Units,
                option("units", message!("history.option.units")),
            ),
            (
                Role::Aside,
                option("ignore", message!("history.option.ignore_column")),
            ),
        ];
        let suggested = roles
            .iter()
            .find(|(role, _)| std::mem::discriminant(role) == std::mem::discriminant(&column.role));
        let suggested = suggested
            .filter(|_| !column.is_doubtful)
            .map(|(_, option)| option.value.as_str());
        let prompt = match column.role {
            Role::Date(_) if column.is_doubtful => {
                message!("history.ask.date_column", column = &column.name)
            }
            Role::Units if column.is_doubtful => {
                message!("history.ask.units_column", column = &column.name)
            }
            _ => message!("history.ask.column", column = &column.name),
        };
        let options = roles.iter().map(|(_, option)| option.clone()).collect();
        let chosen = interview.decide(topic, prompt, options, suggested);
        if let Some((role, _)) = roles
            .iter()
            .find(|(_, option)| Some(&option.value) == chosen.as_ref())
        {
            column.role = *role;
        }
        if column.role == Role::Aside && chosen.is_some() {
            interview.note(message!("history.column_aside", column = &column.name));
        }
    }
}

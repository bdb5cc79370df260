//! How one file writes its dates and numbers.

use super::{
    Topic,
    cells::number,
    columns::{Column, Role},
    dates::{Order, Style, When, Written, without_time},
    interview::{Interview, option},
    layout::Table,
};
use crate::{
    case::Place,
    files::{
        numbers::{self, Decimal, Notation},
        sheet::Cell,
    },
};
use std::collections::HashSet;

const ORDERS: [(Order, &str); 3] = [
    (Order::DayMonthYear, "dmy"),
    (Order::MonthDayYear, "mdy"),
    (Order::YearMonthDay, "ymd"),
];

/// A table with its columns.
pub type Layout<'a> = (Table<'a>, Vec<Column<'a>>);

fn cells<'a>(layouts: &'a [Layout], wanted: fn(Role) -> bool) -> impl Iterator<Item = &'a Cell> {
    layouts.iter().flat_map(move |(table, columns)| {
        let columns = columns.iter().filter(move |column| wanted(column.role));
        columns.flat_map(|column| table.body.iter().map(|row| row.cell(column.index)))
    })
}

/// The decimal mark. Units are counted in whole numbers, so `6.799` is thousands unless something
/// in the file speaks against it.
pub fn decimal(layouts: &[Layout], interview: &mut Interview) -> Decimal {
    let texts = || cells(layouts, |role| role == Role::Units).filter_map(Cell::text);
    let (example, suggested) = match numbers::notation(texts()) {
        Notation::Either => return Decimal::Point,
        Notation::Known(decimal) => return decimal,
        Notation::Mixed(point, comma) => {
            interview.error(
                Place::Whole,
                message!("number.mixed", point = point, comma = comma),
            );
            return Decimal::Point;
        }
        Notation::Unknown(example) => {
            let mark = if example.contains('.') { '.' } else { ',' };
            let (marked, bare): (Vec<_>, Vec<_>) = texts().partition(|text| text.contains(mark));
            let value = |text: &&str| text.replace(mark, "").parse::<f64>().ok();
            let least_marked = marked.iter().filter_map(value).fold(f64::MAX, f64::min);
            let is_doubtful = bare
                .iter()
                .filter_map(value)
                .any(|bare| bare >= least_marked)
                || (marked.len() > 5 && marked.iter().all(|text| text.ends_with("00")))
                || bare.iter().any(|text| text.contains(['.', ',']));
            (
                example,
                (!is_doubtful).then_some(if mark == '.' { "comma" } else { "point" }),
            )
        }
    };
    let read_as = |decimal| {
        let value = numbers::parse(example, decimal).unwrap_or_default();
        if value < 1000.0 {
            message!("history.option.decimals", whole = value.floor())
        } else {
            message!("history.option.thousands", digits = value.to_string())
        }
    };
    let options = vec![
        option("point", read_as(Decimal::Point)),
        option("comma", read_as(Decimal::Comma)),
    ];
    let prompt = message!("history.ask.decimal", example = example);
    let chosen = interview.decide(Topic::Decimal, prompt, options, suggested);
    if suggested.is_some() && chosen.as_deref() == suggested {
        interview.note(message!(
            "history.thousands",
            example = example,
            digits = example.replace(['.', ','], "")
        ));
    }
    if chosen.as_deref() == Some("comma") {
        Decimal::Comma
    } else {
        Decimal::Point
    }
}

/// The ways in which a file's dates can be read.
pub struct DateStyles {
    pub possible: Vec<Style>,
    /// A date whose reading depends on the order.
    example: Option<String>,
}

pub fn date_styles(layouts: &[Layout], interview: &mut Interview) -> DateStyles {
    let headings = layouts
        .iter()
        .flat_map(|(table, _)| table.headings)
        .flat_map(|row| &row.cells);
    let mut seen = HashSet::new();
    let (mut numbered, mut beside_months, mut true_days) =
        (Vec::new(), HashSet::new(), HashSet::new());
    for cell in cells(layouts, |role| matches!(role, Role::Date(_))).chain(headings) {
        match cell {
            Cell::Date(_, _, day) => drop(true_days.insert(*day)),
            Cell::Text(text) if seen.insert(without_time(text)) && number(cell).is_none() => {
                match Written::of(cell) {
                    Some(Written::Numbers(numbers)) => numbered.push((numbers, text)),
                    Some(Written::BesideMonth(_, number)) => drop(beside_months.insert(number)),
                    _ => {}
                }
            }
            _ => {}
        }
    }
    // A date that no order can read is reported at its cell.
    numbered.retain(|(numbers, _)| {
        ORDERS
            .iter()
            .any(|(order, _)| order.read(*numbers).is_some())
    });
    let misfit = |order: Order| {
        numbered
            .iter()
            .find(|(numbers, _)| order.read(*numbers).is_none())
    };
    let span = |order: Order| {
        let dates = || {
            numbered
                .iter()
                .filter_map(|(numbers, _)| order.read(*numbers))
        };
        let months = |when: Option<When>| {
            when.map_or(0, |when| {
                when.year.unwrap_or(0) * 12 + i32::from(when.month.unwrap_or(0))
            })
        };
        months(dates().max()) - months(dates().min())
    };
    let mut orders: Vec<_> = ORDERS
        .iter()
        .map(|(order, _)| *order)
        .filter(|&order| misfit(order).is_none())
        .collect();
    // Any dd/mm/yy can be read with the year first, but then it scatters over decades.
    if orders.len() > 1 && span(Order::YearMonthDay) >= span(orders[0]) {
        orders.retain(|&order| order != Order::YearMonthDay);
    } else if orders.contains(&Order::YearMonthDay)
        && span(orders[0]) > span(Order::YearMonthDay) + 240
    {
        orders = vec![Order::YearMonthDay];
    }
    if let (true, Some((_, first)), Some((_, second))) = (
        orders.is_empty(),
        misfit(Order::MonthDayYear),
        misfit(Order::DayMonthYear),
    ) {
        interview.error(
            Place::Whole,
            message!("history.mixed_dates", first = *first, second = *second),
        );
    }
    let is_past_twelfth = |(numbers, _): &([i32; 3], &String)| numbers[0].max(numbers[1]) > 12;
    if let Some((_, text)) = numbered.first()
        && true_days.len() > 1
        && true_days.iter().all(|&day| day <= 12)
        && numbered.iter().all(is_past_twelfth)
    {
        interview.error(
            Place::Whole,
            message!("history.half_converted", example = *text),
        );
    }
    let answer = interview.answer(&Topic::DateOrder);
    if let Some((order, _)) = ORDERS.iter().find(|(_, value)| Some(*value) == answer) {
        orders = vec![*order];
    }
    if numbered.is_empty() || orders.is_empty() {
        orders = vec![Order::DayMonthYear];
    }
    let days_beside_months = beside_months.len() > 15 || beside_months.contains(&1);
    let example = numbered
        .iter()
        .find(|(numbers, _)| numbers[0] != numbers[1])
        .or(numbered.first());
    DateStyles {
        possible: orders
            .into_iter()
            .map(|order| Style {
                order,
                days_beside_months,
            })
            .collect(),
        example: example.map(|(_, text)| text.chars().take(30).collect()),
    }
}

impl DateStyles {
    /// Records the order in force, or asks for it.
    pub fn decide(&self, order: Option<Order>, interview: &mut Interview) {
        let Some(example) = &self.example else { return };
        let labels = [
            message!("history.option.day_first"),
            message!("history.option.month_first"),
            message!("history.option.year_first"),
        ];
        let options = ORDERS
            .iter()
            .zip(labels)
            .map(|((_, value), label)| option(value, label));
        let suggested = ORDERS
            .iter()
            .find(|(own, _)| Some(*own) == order)
            .map(|(_, value)| *value);
        let prompt = message!("history.ask.date_order", example = example);
        interview.decide(Topic::DateOrder, prompt, options.collect(), suggested);
    }
}

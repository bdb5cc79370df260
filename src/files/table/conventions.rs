//! How one file writes its dates and numbers.

use super::Column;
use super::dates::{BUDDHIST, Order, RawDate, Style, without_time};
use super::kinds::{is_number, with_unit, years};
use super::{MappingBuilder, PartialDate, Table, Topic, option};
use crate::files::numbers::{self, Decimal, Notation};
use crate::files::sheet::Cell;
use std::collections::HashSet;

pub const ORDERS: [(Order, &str); 3] = [
    (Order::DayMonthYear, "dmy"),
    (Order::MonthDayYear, "mdy"),
    (Order::YearMonthDay, "ymd"),
];

/// Finds the decimal mark. Units are whole, so `6.799` is read as thousands unless other figures in
/// the file suggest otherwise.
pub fn decimal(tables: &[Table], builder: &mut MappingBuilder) -> Decimal {
    let columns = tables.iter().flat_map(Table::counted);
    let cells = columns.flat_map(|own| &own.cells);
    let digits = |text| with_unit(text).map_or(text, |own| own.0);
    let texts: Vec<_> = cells.filter_map(|cell| cell.text()).map(digits).collect();
    let example = match numbers::notation(texts.iter().copied()) {
        Notation::Unknown(example) => example,
        Notation::Known(decimal) => return decimal,
        Notation::Either => return Decimal::Point,
        Notation::Mixed(point, comma) => {
            builder.error(message!("number.mixed", point = point, comma = comma));
            return Decimal::Point;
        }
    };
    let mark = if example.contains('.') { '.' } else { ',' };
    let (marked, bare): (Vec<&str>, Vec<_>) = texts.iter().partition(|text| text.contains(mark));
    let value = |text: &&str| text.replace(mark, "").parse::<f64>().ok();
    let least_marked = marked.iter().filter_map(value).fold(f64::MAX, f64::min);
    let is_uncertain = bare.iter().filter_map(value).any(|own| own >= least_marked)
        || (marked.len() > 5 && marked.iter().all(|text| text.ends_with("00")))
        || bare.iter().any(|text| text.contains(['.', ',']));
    let proposed = (!is_uncertain).then_some(if mark == '.' { "comma" } else { "point" });
    let digits = example.replace(mark, "");
    let marks = [("point", Decimal::Point), ("comma", Decimal::Comma)];
    let label = |decimal| match numbers::parse(example, decimal) {
        Some(value @ ..1000.0) => message!("history.option.decimals", whole = value.floor()),
        _ => message!("history.option.thousands", digits = &digits),
    };
    let options = marks.map(|(name, decimal)| option(name, label(decimal)));
    let prompt = message!("history.ask.decimal", example = example);
    let chosen = builder.ask_with(Topic::Decimal, prompt, proposed, options.into());
    if proposed.is_some() && chosen.as_deref() == proposed {
        let note = message!("history.thousands", example = example, digits = digits);
        builder.note(note);
    }
    marks[usize::from(chosen.as_deref() == Some("comma"))].1
}

pub fn date_style(tables: &[Table], builder: &mut MappingBuilder) -> Style {
    let headings = tables.iter().flat_map(Table::heading_cells);
    let columns = tables.iter().flat_map(|it| it.those(|own| own.is_date()));
    let cells = columns.flat_map(|own| &own.cells);
    let (mut numbered, mut seen) = (Vec::new(), HashSet::new());
    let (mut beside_months, mut true_days) = (Vec::new(), HashSet::new());
    for cell in cells.copied().chain(headings) {
        let text = without_time(&cell.to_text());
        if !seen.insert(text.clone()) {
            continue;
        }
        if years(&text).any(|year| BUDDHIST.contains(&year)) {
            builder.note(message!("history.buddhist"));
        }
        match (cell, RawDate::of(cell).filter(|_| !is_number(cell))) {
            (Cell::Date(_, _, day), _) => drop(true_days.insert(*day)),
            (_, Some(RawDate::Numbers(numbers))) => numbered.push((numbers, cell)),
            (_, Some(RawDate::BesideMonth(month, number))) => beside_months.push((month, number)),
            _ => {}
        }
    }
    // A date that no order can read is reported at its cell.
    numbered.retain(|(own, _)| ORDERS.iter().any(|(order, _)| order.read(*own).is_some()));
    if let Some((_, cell)) = numbered.first()
        && true_days.len() > 1
        && true_days.iter().all(|&day| day <= 12)
        && numbered.iter().all(|(own, _)| own[0].max(own[1]) > 12)
    {
        builder.error(message!("history.half_converted", example = cell.excerpt()));
    }
    // In "Jan-04, Feb-04" the number stays while the month moves on, so it is a year.
    let runs = beside_months.chunk_by(|one, next| one.1 == next.1).count();
    let numbers = HashSet::<_>::from_iter(beside_months.iter().map(|own| own.1));
    let are_years = numbers.len() > 1 && 2 * runs < beside_months.len();
    let has_days = !are_years && (numbers.len() > 15 || numbers.contains(&1));
    Style(order(&numbered, builder).unwrap_or_default(), has_days)
}

fn order(numbered: &[([i32; 3], &Cell)], builder: &mut MappingBuilder) -> Option<Order> {
    let telling = numbered.iter().find(|(own, _)| own[0] != own[1]);
    let (first, example) = telling.or(numbered.first())?;
    let misfit = |order: Order| numbered.iter().find(|(own, _)| order.read(*own).is_none());
    let dates = |order: Order| numbered.iter().filter_map(move |(own, _)| order.read(*own));
    let months = |order| dates(order).map(PartialDate::months);
    let span = |order| months(order).max().unwrap_or(0) - months(order).min().unwrap_or(0);
    let mut orders = ORDERS.to_vec();
    orders.retain(|(order, _)| misfit(*order).is_none());
    // Prefer the order that gives the 1st of each month to one that gives 1 to 12 January.
    let is_monthly = |(order, _): &(Order, &str)| dates(*order).all(|when| when.day == Some(1));
    if orders.iter().any(is_monthly) {
        orders.retain(is_monthly);
    }
    if let [(other, _), .., (Order::YearMonthDay, _)] = orders[..] {
        // Any dd/mm/yy can be read with the year first, but the dates then spread over decades.
        match span(other) - span(Order::YearMonthDay) {
            ..=0 => drop(orders.pop()),
            241.. => orders = vec![ORDERS[2]],
            _ => {}
        }
    }
    let misfits = [1, 0].map(|at| misfit(ORDERS[at].0).map(|own| own.1.excerpt()));
    if let ([], [Some(day), Some(month)]) = (&orders[..], misfits) {
        builder.error(message!("history.mixed_dates", first = day, second = month));
    }
    // Dates on the same day of different years stand for those years, so the order is irrelevant.
    let is_yearly = numbered.len() > 1 && numbered.iter().all(|(own, _)| own[..2] == first[..2]);
    let is_clear =
        orders.len() < 2 || (!orders.contains(&ORDERS[2]) && (telling.is_none() || is_yearly));
    let likely = orders.first().unwrap_or(&ORDERS[0]);
    let prompt = message!("history.ask.date_order", example = example.excerpt());
    let chosen = builder.ask(Topic::DateOrder, prompt, is_clear.then_some(likely.1));
    let chosen = ORDERS.iter().find(|own| Some(own.1) == chosen.as_deref());
    Some(chosen.unwrap_or(likely).0)
}

/// Whether a column's dates are each a day early, as local midnights east of Greenwich are in UTC.
pub fn is_a_day_early(column: &Column, builder: &mut MappingBuilder) -> bool {
    let time = |cell: &&Cell| {
        let (before, after) = cell.text()?.split_once(':')?;
        let hour: u8 = before.rsplit(['T', ' ']).next()?.parse().ok()?;
        let (minutes, zone) = after.split_at_checked(2)?;
        let zone = zone.replace(['0', ':', '.', ' '], "");
        let is_utc = ["Z", "UTC", "GMT", "+"].contains(&&*zone) || (zone.is_empty() && hour > 21);
        (hour >= 10 && is_utc && ["00", "15", "30"].contains(&minutes)).then_some(hour)
    };
    // Summer time moves midnight by an hour.
    let hours: Option<HashSet<_>> = column.sample.iter().map(time).collect();
    hours.is_some_and(|own| (1..3).contains(&own.len())) && {
        let first = column.sample[0].excerpt();
        let prompt = message!("history.ask.midnight", column = &column.name, date = &first);
        let next = option("next-day", message!("history.option.next_day"));
        let options = vec![next, option("read", message!("history.option.same_day"))];
        builder.ask_with(Topic::Date(first), prompt, None, options) == Some("next-day".into())
    }
}

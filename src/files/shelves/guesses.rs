//! What one column's heading and cells suggest that it holds.

use super::roles::Role;
use super::words::{Phrase, Standing, is, is_product};
use crate::files::sheet::Cell;
use crate::files::table::dates::RawDate;
use crate::files::table::kinds::{self, has_digits, is_date, is_number, number};
use crate::files::table::{Column, Labels};

/// What a heading and its cells suggest, before the other columns are known.
#[derive(Clone, Copy, PartialEq)]
pub enum Guess {
    Sure(Role),
    Count(Count),
    Volume,
    /// Receipts, issues or an opening balance.
    Movement,
    /// Levels to keep, days of cover and the like.
    Level,
    Dates,
    Unknown,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Count {
    Held,
    Available,
    Reserved,
    Spoilt,
    Total,
}

/// The columns of plain lines. Any after the days are refused row by row.
pub fn by_position(column: &Column) -> Guess {
    match column.index {
        0 | 1 => Guess::Sure(Role::Label),
        2 => Guess::Count(Count::Held),
        3 if column.mostly(is_date) => Guess::Sure(Role::Expiry),
        3 => Guess::Sure(Role::DaysLeft),
        _ => Guess::Sure(Role::Unused),
    }
}

pub fn guess(column: &Column, heading: &Phrase, labels: &Labels) -> Guess {
    let is_serial_date = |cell: &Cell| number(cell).is_some_and(|own| own > 30_000.0);
    let is_dated =
        column.mostly(is_date) || (heading.has("expiry date") && column.mostly(is_serial_date));
    // A cell such as "3 days" or "450 ml" is a figure too.
    let is_figure = |cell: &Cell| is_number(cell) || kinds::with_unit(&cell.to_text()).is_some();
    match () {
        _ if is_bag_number(column, heading) => Guess::Sure(Role::BagNumber),
        _ if is_dated => of_dates(heading),
        _ if column.mostly(|cell| is_product(cell, labels)) => of_words(column, heading, labels),
        _ if heading.has("day") && column.filled().any(is_number) => of_figures(column, heading),
        _ if column.sample.is_empty() || column.mostly(is_figure) => of_figures(column, heading),
        _ => of_words(column, heading, labels),
    }
}

/// A bag's number may look like a month, as 2026/001 does, but not like a day.
fn is_day(cell: &Cell) -> bool {
    RawDate::of(cell).is_some_and(|own| !matches!(own, RawDate::Plain(when) if when.day.is_none()))
}

fn is_bag_number(column: &Column, heading: &Phrase) -> bool {
    let is_code = |cell: &Cell| {
        has_digits(cell)
            && !is_day(cell)
            && number(cell).is_none_or(|own| own >= 1000.0)
            && kinds::with_unit(&cell.to_text()).is_none()
    };
    let is_of_a_person =
        heading.has("division") && !heading.rest.iter().any(|own| own.starts_with("don"));
    let is_other = heading.has("quantity held available date expiry collection volume remark")
        || heading.is_product();
    let is_lot = heading
        .rest
        .iter()
        .any(|word| ["lot", "lote", "batch"].contains(&&**word));
    // The words for a donation also head the date on which it was given.
    let is_named =
        heading.has("item bag_id code") && !heading.has("quantity date volume component");
    let is_numbered =
        heading.has("item bag_id") && heading.has("number code") && column.variety() == 1.0;
    let is_long =
        !is_other && column.variety() > 0.9 && column.mostly(|cell| cell.to_text().len() > 5);
    let has_codes = column.mostly(is_code) && column.variety() > 0.45;
    !is_lot
        && !is_of_a_person
        && ((is_named && (has_codes || is_numbered)) || (has_codes && is_long))
}

fn of_dates(heading: &Phrase) -> Guess {
    match () {
        _ if heading.has("expiry") => Guess::Sure(Role::Expiry),
        _ if heading.has("collection") => Guess::Sure(Role::Collected),
        _ if heading.has("reserved") => Guess::Sure(Role::Unused),
        _ if heading.has("spoilt gone") => Guess::Unknown,
        _ => Guess::Dates,
    }
}

fn of_figures(column: &Column, heading: &Phrase) -> Guess {
    let unit =
        |sections| column.mostly(|cell| kinds::words_of(cell).iter().any(|own| is(own, sections)));
    let numbers = column.numbers();
    let counts_rows = numbers.len() > 2 && numbers.windows(2).all(|pair| pair[1] == pair[0] + 1.0);
    let is_count = heading.has("quantity") && !heading.has("day");
    match () {
        _ if heading.has("volume") || unit("volume") => Guess::Volume,
        _ if counts_rows
            && heading.has_only("code")
            && !heading.has("quantity held available reserved total")
            && !heading.is_product() =>
        {
            Guess::Sure(Role::Unused)
        }
        _ if heading.has("level statistic plan") => Guess::Level,
        _ if heading.has("doubtful week month year")
            || heading
                .rest
                .iter()
                .any(|own| own.starts_with("hour") || own.starts_with("hora")) =>
        {
            Guess::Unknown
        }
        _ if heading.has("age")
            && !is_count
            && heading.has_only("age day collection")
            && (heading.has("day") || !heading.has("held")) =>
        {
            Guess::Sure(Role::Age)
        }
        _ if heading.has("day") || unit("day") => {
            let is_left =
                heading.has("remaining expiry") || (heading.rest.len() == 1 && heading.has("day"));
            match is_left && !heading.has_number() && !heading.has("quantity held age collection") {
                true => Guess::Sure(Role::DaysLeft),
                false => Guess::Unknown,
            }
        }
        _ if [" in", " en"]
            .iter()
            .any(|end| column.name.to_lowercase().ends_with(end))
            && heading.has("expiry") =>
        {
            Guess::Sure(Role::DaysLeft)
        }
        _ if heading.has("negation") || (heading.has("reserved") && heading.has("held")) => {
            Guess::Unknown
        }
        _ if heading.has("spoilt") => Guess::Count(Count::Spoilt),
        _ if heading.has("movement gone") => Guess::Movement,
        _ if heading.has("reserved") && heading.has_only("part division") => {
            Guess::Count(Count::Reserved)
        }
        _ if heading.has_only("apheresis pool remaining place")
            && heading.has(if heading.has("place") {
                "quantity held"
            } else {
                "quantity item held available number total pool"
            })
            || heading.is_product() =>
        {
            match () {
                _ if heading.has("available") => Guess::Count(Count::Available),
                _ if heading.has("total") => Guess::Count(Count::Total),
                _ => Guess::Count(Count::Held),
            }
        }
        // A column of group O may be written as zeros.
        _ if heading.has("group") && heading.has_only("") => Guess::Sure(Role::Label),
        _ if heading.has("measurement code place division")
            && !is_count
            && heading.rest.len() < 3
            && !heading.has_number() =>
        {
            Guess::Sure(Role::Unused)
        }
        _ => Guess::Unknown,
    }
}

fn of_words(column: &Column, heading: &Phrase, labels: &Labels) -> Guess {
    let phrases = Vec::from_iter(
        column
            .filled()
            .take(150)
            .map(|cell| Phrase::of(cell, labels)),
    );
    let has_products = phrases.iter().any(Phrase::is_product);
    let is_aside =
        heading.has("division place remark code measurement") && !heading.has("component status");
    let is_stated =
        |own: &Phrase| own.standing() != Standing::Unstated || own.has_only("apheresis pool");
    match () {
        _ if heading.is_product() && !has_products => Guess::Count(Count::Held),
        _ if is_aside
            && !heading.has("gone spoilt")
            && !column.mostly(|cell| Phrase::of(cell, labels).meaning.component.is_some()) =>
        {
            match heading.rest == ["state"] {
                true => Guess::Sure(Role::Label),
                false => Guess::Sure(Role::Remarks),
            }
        }
        _ if heading.has("code") && !has_products => Guess::Sure(Role::Remarks),
        _ if has_products || heading.has("component rh status") => Guess::Sure(Role::Label),
        _ if heading.has("group") => Guess::Sure(if heading.has("item") {
            Role::Remarks
        } else {
            Role::Label
        }),
        _ if heading.has("expiry") && column.mostly(has_digits) => Guess::Sure(Role::Expiry),
        _ if heading.has("level") || column.mostly(|cell| cell.to_text().ends_with('%')) => {
            Guess::Level
        }
        _ if heading.has("reserved") => Guess::Sure(Role::Unused),
        // A few words among the figures are refused cell by cell.
        _ if heading.has("quantity") && column.mostly(has_digits) => Guess::Count(Count::Held),
        _ if !heading.has("spoilt gone doubtful quantity")
            && !column.mostly(has_digits)
            && phrases.iter().all(is_stated) =>
        {
            Guess::Sure(Role::Label)
        }
        _ => Guess::Unknown,
    }
}

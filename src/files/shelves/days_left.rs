//! The days that units have left, from a number of days, an age, or a date of expiry or collection.

use super::words::{Phrase, Standing};
use super::{count, roles::Role};
use crate::files::sheet::Cell;
use crate::files::table::conventions::{self, ORDERS};
use crate::files::table::dates::{Order, Part, Style, day_number};
use crate::files::table::{Column, Labels, MappingBuilder, Topic, kinds};
use crate::planner::Date;
use crate::text::Message;

/// Units that expired longer ago than this would not be on a sheet, so their date is being misread.
const LONGEST_EXPIRED: i32 = 400;
/// In choosing the order of day and month, an expiry this long ago is still likely.
const LATELY_EXPIRED: i32 = 14;

/// A column that tells how long its row's units keep.
pub struct Life<'a> {
    pub column: &'a Column<'a>,
    role: Role,
    order: Order,
    is_a_day_early: bool,
    today: Date,
}

impl<'a> Life<'a> {
    pub fn new(
        column: &'a Column<'a>,
        role: Role,
        today: Date,
        builder: &mut MappingBuilder,
    ) -> Self {
        let is_a_day_early = conventions::is_a_day_early(column, builder);
        Self {
            column,
            role,
            order: Order::default(),
            is_a_day_early,
            today,
        }
    }

    /// Finds the order of day, month and year that gives every record possible days left, or else asks.
    /// `lots` has each record with its component's shelf life. It returns whether the order is settled.
    pub fn settle_order(&mut self, lots: &[(usize, u32)], builder: &mut MappingBuilder) -> bool {
        let cell = |lot: &(usize, u32)| self.column.cell(lot.0);
        let days =
            |order| Vec::from_iter(lots.iter().map(|lot| self.by_date(cell(lot), lot.1, order)));
        let mut readings = Vec::from_iter(ORDERS.iter().map(|own| (own, days(own.0))));
        let differs = |&at: &usize| readings.iter().any(|own| own.1[at] != readings[0].1[at]);
        let telling = Vec::from_iter((0..lots.len()).filter(differs));
        if telling.is_empty() || !matches!(self.role, Role::Expiry | Role::Collected) {
            return true;
        }
        let fits = |days: &[Option<i32>], least: i32, is_capped: bool| {
            telling.iter().all(|&at| {
                days[at].is_some_and(|own| own >= least && (!is_capped || own <= lots[at].1 as i32))
            })
        };
        for (least, is_capped) in [(-LONGEST_EXPIRED, false), (-LATELY_EXPIRED, true)] {
            if readings.iter().any(|own| fits(&own.1, least, is_capped)) {
                readings.retain(|own| fits(&own.1, least, is_capped));
            }
        }
        let is_clear = readings.iter().all(|own| own.1 == readings[0].1);
        let example = telling
            .iter()
            .find(|&&at| readings.iter().any(|own| own.1[at] != readings[0].1[at]));
        let example = cell(&lots[*example.unwrap_or(&telling[0])]).excerpt();
        let prompt = message!(
            "shelves.ask.date_order",
            column = &self.column.name,
            example = example
        );
        let chosen = builder.ask(
            Topic::DateOrder,
            prompt,
            is_clear.then_some(readings[0].0.1),
        );
        let chosen = ORDERS.iter().find(|own| Some(own.1) == chosen.as_deref());
        chosen.inspect(|own| self.order = own.0).is_some()
    }

    fn by_date(&self, cell: &Cell, shelf_life: u32, order: Order) -> Option<i32> {
        let (year, (month, day)) = (self.today.year(), self.today.month_day());
        let today = day_number(year, month as u8, day as u8);
        // "3 Apr" is a day, but "Apr-27" may be a month.
        let days_beside_months = cell.to_text().starts_with(char::is_numeric);
        let mut when = kinds::date(cell, Part::Whole, Style(order, days_beside_months))?;
        let years = when.year.map_or(year - 1..=year + 1, |own| own..=own);
        let from_today = years.filter_map(|year| {
            when.year = Some(year);
            Some(when.days()? + i32::from(self.is_a_day_early) - today)
        });
        let days = from_today.min_by_key(|own| own.abs())?;
        Some(
            days + if self.role == Role::Collected {
                shelf_life as i32
            } else {
                0
            },
        )
    }

    /// A record's days left, which are below 0 once it has expired.
    pub fn days_left(
        &self,
        record: usize,
        shelf_life: u32,
        labels: &Labels,
    ) -> Result<i32, Message> {
        let cell = self.column.cell(record);
        let text = cell.to_string();
        if !kinds::has_digits(cell) && Phrase::of(cell, labels).standing() == Standing::NotHeld {
            return Ok(-1);
        }
        let near = [["today", "hoy"], ["tomorrow", "manana"]];
        let words = kinds::words_of(cell).concat();
        if let Some(days) = near
            .iter()
            .position(|own| own.contains(&&*words) && self.role <= Role::DaysLeft)
        {
            return Ok(days as i32);
        }
        if matches!(self.role, Role::Expiry | Role::Collected) {
            let days = self
                .by_date(cell, shelf_life, self.order)
                .filter(|own| *own >= -LONGEST_EXPIRED);
            return days.ok_or_else(|| {
                message!(
                    "shelves.date",
                    text = cell.excerpt(),
                    column = &self.column.name
                )
            });
        }
        let in_days = kinds::with_unit(&text)
            .filter(|own| Phrase::new(own.1, labels).has_only("day remaining age"));
        let digits = in_days.map_or(text.as_str(), |own| own.0);
        match (self.role, digits.strip_prefix(['-', '−'])) {
            (Role::Age, _) => Ok(shelf_life as i32 - count(digits)? as i32),
            (_, Some(overdue)) => Ok(-(count(overdue)? as i32)),
            _ => Ok(count(digits)? as i32),
        }
    }
}

//! A day of the calendar.

use crate::case::{MonthDay, YearMonth};
use chrono::{Datelike, NaiveDate};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de::Error};

/// A day of the calendar. It displays as `2027-03-15`, and is so in JSON.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Date(i32);

impl Date {
    /// The date, if there is such a day. Months and days count from 1.
    pub fn new(year: i32, month: u32, day: u32) -> Option<Self> {
        let date = NaiveDate::from_ymd_opt(year, month, day).filter(|_| year <= 9999)?;
        Some(Self(date.num_days_from_ce()))
    }

    /// Reads `2025-01-31`. A shorter year would leave the order of the parts in doubt.
    pub(crate) fn parse(text: &str) -> Option<Self> {
        let mut parts = text.trim().splitn(3, '-').map(str::parse::<u32>);
        let mut next = || parts.next()?.ok();
        let year = next().filter(|&year| year >= 1000)?;
        Self::new(year.try_into().ok()?, next()?, next()?)
    }

    /// The date in this computer's time zone.
    #[cfg(not(target_arch = "wasm32"))]
    pub(crate) fn today() -> Self {
        Self(chrono::Local::now().num_days_from_ce())
    }

    /// The date in this computer's time zone.
    #[cfg(all(target_arch = "wasm32", any(feature = "api", feature = "worker")))]
    pub(crate) fn today() -> Self {
        let now = js_sys::Date::new_0();
        let date = Self::new(
            now.get_full_year() as i32,
            now.get_month() + 1,
            now.get_date(),
        );
        date.expect("the clock gives a real date")
    }

    pub(crate) fn first_of(month: YearMonth) -> Self {
        Self::new(month.year, month.month, 1).expect("every month has a first day")
    }

    pub(crate) fn year_month(self) -> YearMonth {
        YearMonth {
            year: self.year(),
            month: self.civil().month(),
        }
    }

    pub(crate) fn before(self, days: usize) -> Self {
        Self(self.0 - days as i32)
    }

    /// 1 January of its year.
    pub(crate) fn new_year(self) -> Self {
        Self(self.0 - self.civil().ordinal0() as i32)
    }

    fn civil(self) -> NaiveDate {
        NaiveDate::from_num_days_from_ce_opt(self.0).unwrap_or_default()
    }

    pub(crate) fn after(self, days: usize) -> Self {
        Self(self.0 + days as i32)
    }

    pub(crate) fn days_since(self, earlier: Self) -> usize {
        (self.0 - earlier.0).max(0) as usize
    }

    /// Monday is 0.
    pub(crate) fn weekday(self) -> usize {
        self.civil().weekday().num_days_from_monday() as usize
    }

    pub(crate) fn year(self) -> i32 {
        self.civil().year()
    }

    pub(crate) fn month_day(self) -> MonthDay {
        (self.civil().month(), self.civil().day())
    }
}

impl std::fmt::Display for Date {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        let (year, (month, day)) = (self.year(), self.month_day());
        write!(formatter, "{year:04}-{month:02}-{day:02}")
    }
}

impl Serialize for Date {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match serializer.is_human_readable() {
            true => serializer.collect_str(self),
            false => self.0.serialize(serializer),
        }
    }
}

impl<'de> Deserialize<'de> for Date {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match deserializer.is_human_readable() {
            true => Self::parse(&String::deserialize(deserializer)?)
                .ok_or_else(|| D::Error::custom("expected a date such as 2027-03-15")),
            false => i32::deserialize(deserializer).map(Self),
        }
    }
}

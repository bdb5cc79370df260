//! The case's period on the real calendar.

use crate::text::Message;
use chrono::{Datelike, Days, NaiveDate};
use serde::{Deserialize, Serialize};
use std::fmt;

/// A month of some year. It displays as `2027-07`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct YearMonth {
    pub year: i32,
    /// January is 1.
    pub month: u32,
}

impl YearMonth {
    pub fn parse(text: &str) -> Option<Self> {
        let (year, month) = text.trim().split_once('-')?;
        let (year, month) = (year.parse().ok()?, month.parse().ok()?);
        let is_real = (1900..=2999).contains(&year) && (1..=12).contains(&month);
        is_real.then_some(Self { year, month })
    }

    pub fn after(self, months: usize) -> Self {
        let months = self.month as usize - 1 + months;
        Self {
            year: self.year + (months / 12) as i32,
            month: (months % 12) as u32 + 1,
        }
    }

    fn first_day(self) -> NaiveDate {
        NaiveDate::from_ymd_opt(self.year, self.month, 1).unwrap_or_default()
    }
}

impl fmt::Display for YearMonth {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{:04}-{:02}", self.year, self.month)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Period {
    pub starts: YearMonth,
    pub days: usize,
}

impl Period {
    /// 365 days mean twelve whole months, so such a period may have 366.
    pub fn new(starts: YearMonth, period_days: f64) -> Self {
        let days = match period_days.round() as usize {
            365 => (starts.after(12).first_day() - starts.first_day()).num_days() as usize,
            days => days.clamp(1, super::maxima::DAYS),
        };
        Self { starts, days }
    }

    /// The last month that has any of its days.
    pub fn ends(self) -> YearMonth {
        let last = self.starts.first_day() + Days::new(self.days as u64 - 1);
        YearMonth {
            year: last.year(),
            month: last.month(),
        }
    }

    /// Why a month can have no actual figures, if it is not one of the period's.
    pub fn outside(self, month: YearMonth) -> Option<Message> {
        let [month_text, first, last] = [month, self.starts, self.ends()].map(|it| it.to_string());
        let is_inside = (self.starts..=self.ends()).contains(&month);
        (!is_inside).then(|| {
            message!(
                "case.month_outside",
                month = month_text,
                first = first,
                last = last
            )
        })
    }

    pub fn months(self) -> impl Iterator<Item = YearMonth> {
        let (months, ends) = ((0..).map(move |it| self.starts.after(it)), self.ends());
        months.take_while(move |&month| month <= ends)
    }
}

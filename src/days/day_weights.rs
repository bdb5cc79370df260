//! A run of days, each with its share of the period's donors and demand.

use super::setup::Setup;
use crate::case::MonthDay;
use chrono::{Datelike, NaiveDate};
use serde::{Deserialize, Serialize};

/// The weights extend this many days past the last day, so that a rule can collect ahead.
pub const LOOKAHEAD: usize = 120;

/// A day of the calendar. It displays as `2027-03-15`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Date(i32);

impl Date {
    pub(crate) const UNIX_EPOCH: Self = Self(719_163);

    /// The date, if there is such a day. Months and days count from 1.
    pub fn new(year: i32, month: u32, day: u32) -> Option<Self> {
        let date = NaiveDate::from_ymd_opt(year, month, day).filter(|_| year <= 9999)?;
        Some(Self(date.num_days_from_ce()))
    }

    /// Reads `2025-01-31`.
    pub(crate) fn parse(text: &str) -> Option<Self> {
        let mut parts = text.trim().splitn(3, '-').map(str::parse::<u32>);
        let mut next = || parts.next()?.ok();
        Self::new(next()?.try_into().ok()?, next()?, next()?)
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

/// The date of a day of a simulated period. It starts on 1 January, and has no leap day.
pub fn date_in_year(day: usize) -> MonthDay {
    let date = NaiveDate::from_yo_opt(2001, (day % 365) as u32 + 1).unwrap_or_default();
    (date.month(), date.day())
}

pub struct DayWeights {
    /// The number of days to simulate. Each list below goes on for [`LOOKAHEAD`] more.
    pub days: usize,
    pub weekdays: Vec<usize>,
    pub dates: Vec<MonthDay>,
    /// Each day's share of the period's donors, and of its machine minutes.
    pub donors: Vec<f64>,
    /// For each component, the share of the period's demand that comes before each day.
    demand_before: Vec<Vec<f64>>,
}

impl DayWeights {
    /// The weights of the case's period, starting on this weekday. Past its end, the dates repeat.
    pub fn period(setup: &Setup, weekday: usize) -> Self {
        let days = setup.days();
        Self::new(setup, days, weekday, &|day| date_in_year(day % days))
    }

    pub fn dated(setup: &Setup, first: Date, days: usize) -> Self {
        Self::new(setup, days, first.weekday(), &|day| {
            first.after(day).month_day()
        })
    }

    fn new(setup: &Setup, days: usize, weekday: usize, date: &dyn Fn(usize) -> MonthDay) -> Self {
        let (daily, period) = (&setup.daily, setup.days());
        let all = 0..days.max(period) + LOOKAHEAD;
        let weekdays: Vec<_> = all.clone().map(|day| (weekday + day) % 7).collect();
        let dates: Vec<_> = all.map(date).collect();
        let shares = |week: [f64; 7], component: Option<usize>| {
            let weight = |(&weekday, &date): (&usize, &MonthDay)| {
                let seasons = daily.seasons.iter().filter(|season| season.covers(date));
                seasons.fold(week[weekday], |weight, season| {
                    weight * component.map_or(season.donors, |index| season.demand[index])
                })
            };
            let mut weights: Vec<f64> = weekdays.iter().zip(&dates).map(weight).collect();
            // A period under a week may fall wholly on closed days, so it is scaled as a week is.
            let span = period.max(7);
            let total = weights[..span].iter().sum::<f64>() * period as f64 / span as f64;
            for weight in weights.iter_mut().filter(|_| total > 0.0) {
                *weight /= total;
            }
            weights
        };
        let before = |component| {
            let mut sums = vec![0.0];
            for share in shares(daily.demand_by_weekday, Some(component)) {
                sums.push(sums[sums.len() - 1] + share);
            }
            sums
        };
        Self {
            days,
            donors: shares(daily.donors_by_weekday, None),
            demand_before: (0..daily.components.len()).map(before).collect(),
            weekdays,
            dates,
        }
    }

    /// The share of a component's demand that falls on some days.
    #[inline]
    pub fn demand(&self, component: usize, first: usize, days: usize) -> f64 {
        let before = &self.demand_before[component];
        let last = before.len() - 1;
        before[(first + days).min(last)] - before[first.min(last)]
    }

    /// The days from this one until donors next come.
    pub fn days_to_reopening(&self, day: usize) -> usize {
        let later = &self.donors[day + 1..];
        1 + (later.iter().position(|&share| share > 0.0)).unwrap_or(later.len())
    }
}

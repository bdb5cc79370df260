//! A run of days, each with its share of the period's donors and demand.

use super::{date::Date, setup::Setup};
use crate::case::MonthDay;
use std::ops::Range;

/// The weights extend this many days past the last day, so that a rule can collect ahead.
pub const LOOKAHEAD: usize = 120;
pub const YEAR: usize = 365;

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
    /// Where periods [move through the seasons](Setup::moves_through_seasons), it is a whole year.
    pub fn period(setup: &Setup, weekday: usize) -> Self {
        let days = if setup.moves_through_seasons() {
            YEAR
        } else {
            setup.days()
        };
        // A period under a week may fall wholly on closed days, so it is scaled as a week is.
        Self::new(
            setup,
            days,
            weekday,
            &|day| setup.daily.date(day % days),
            0..days.max(7),
        )
    }

    /// The weights of periods that follow one another through the calendar. `first` is the number of
    /// the first that is counted, and period 0 starts with the case's first month.
    pub fn consecutive(setup: &Setup, warm_up: usize, first: usize, count: usize) -> Self {
        let (start, days) = (warm_up * setup.days(), (warm_up + count) * setup.days());
        // Whole years and weeks are added so that the warm-up has no negative days.
        let offset = first * setup.days() + 14 * YEAR - start;
        let weights = |scaled| {
            Self::new(
                setup,
                days,
                offset % 7,
                &|day| setup.daily.date(offset + day),
                scaled,
            )
        };
        // The counted periods have the case's own totals on average, unless they are too few to.
        let counted = weights(start..days);
        let has_demand = |it: usize| counted.demand(it, start, days - start) > 0.0;
        let is_whole = days - start >= 7
            && counted.donors[start..days].iter().any(|&it| it > 0.0)
            && (0..counted.demand_before.len()).all(has_demand);
        if is_whole { counted } else { weights(0..YEAR) }
    }

    /// The weights of real days. They are scaled over whole years, so that a season keeps its size
    /// whichever day comes first.
    pub fn dated(setup: &Setup, first: Date, days: usize) -> Self {
        let years = ((setup.days() + YEAR / 2) / YEAR).max(1);
        let date = |day| first.after(day).month_day();
        Self::new(setup, days, first.weekday(), &date, 0..years * YEAR)
    }

    /// Over the days that are `scaled`, each period's weights sum to 1 on average.
    fn new(
        setup: &Setup,
        days: usize,
        weekday: usize,
        date: &dyn Fn(usize) -> MonthDay,
        scaled: Range<usize>,
    ) -> Self {
        let (daily, period) = (&setup.daily, setup.days());
        let all = 0..days.max(scaled.end) + LOOKAHEAD;
        let weekdays: Vec<_> = all.clone().map(|day| (weekday + day) % 7).collect();
        let dates: Vec<_> = all.map(date).collect();
        let shares = |component: Option<usize>| {
            let weight = |(&weekday, &date)| daily.weight(weekday, date, component);
            let mut weights: Vec<f64> = weekdays.iter().zip(&dates).map(weight).collect();
            let total =
                weights[scaled.clone()].iter().sum::<f64>() * period as f64 / scaled.len() as f64;
            for weight in weights.iter_mut().filter(|_| total > 0.0) {
                *weight /= total;
            }
            weights
        };
        let before = |component| {
            let mut sums = vec![0.0];
            for share in shares(Some(component)) {
                sums.push(sums[sums.len() - 1] + share);
            }
            sums
        };
        Self {
            days,
            donors: shares(None),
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

//! Each real day's share of the period's donors and demand.

use super::terms::YearTerms;
use crate::{
    case::{Calendar, Place, Problem},
    days::Date,
};
use std::ops::Range;

pub struct Weights {
    pub first_day: Date,
    /// The days of each month, counted from the first of the period.
    pub months: Vec<Range<usize>>,
    /// By day.
    pub donors: Vec<f64>,
    /// By component and then day.
    demand: Vec<Vec<f64>>,
}

impl Weights {
    /// Fails where the calendar leaves no day for the donors, or for some demand.
    pub fn new(terms: &YearTerms, components: &[String]) -> Result<Self, Vec<Problem>> {
        let first_day = Date::first_of(terms.period.starts);
        let dates = Vec::from_iter((0..terms.period.days).map(|day| first_day.after(day)));
        let shares = |component: Option<usize>| {
            let weight =
                |date: &Date| (terms.daily).weight(date.weekday(), date.month_day(), component);
            let total: f64 = dates.iter().map(weight).sum();
            (total > 0.0).then(|| Vec::from_iter(dates.iter().map(|it| weight(it) / total)))
        };
        let refusal = |message| Problem::error(Place::field(Calendar::seasons.path), message);
        let demand = |(index, id): (usize, &String)| match shares(Some(index)) {
            None if terms.demand[index] > 0.0 => {
                Err(refusal(message!("days.refused.no_demand", component = id)))
            }
            shares => Ok(shares.unwrap_or(vec![0.0; dates.len()])),
        };
        let start = |month| Date::first_of(month).days_since(first_day).min(dates.len());
        Ok(Self {
            first_day,
            months: Vec::from_iter(
                terms
                    .period
                    .months()
                    .map(|it| start(it)..start(it.after(1))),
            ),
            donors: shares(None).ok_or_else(|| refusal(message!("days.refused.closed")))?,
            demand: components
                .iter()
                .enumerate()
                .map(demand)
                .collect::<Result<_, _>>()?,
        })
    }

    /// The days of some months.
    pub fn days(&self, months: Range<usize>) -> Range<usize> {
        let start = |month: usize| {
            self.months
                .get(month)
                .map_or(self.donors.len(), |it| it.start)
        };
        start(months.start)..start(months.end)
    }

    /// The share of the donors that falls in some months.
    pub fn donors_in(&self, months: Range<usize>) -> f64 {
        (self.donors[self.days(months)].iter()).fold(0.0, |sum, it| sum + it)
    }

    /// The share of a component's demand that falls in some months.
    pub fn demand_in(&self, component: usize, months: Range<usize>) -> f64 {
        (self.demand[component][self.days(months)].iter()).fold(0.0, |sum, it| sum + it)
    }
}

//! A history whose months lie in the case's period, and so tell how the year is going.

use super::{Bar, Reading};
use crate::case::{Actual, Case, Problem, YearMonth};

/// A bar's month, if that is one of the case's period.
fn month_in_period(bar: &Bar, case: &Case) -> Option<YearMonth> {
    let month = YearMonth {
        year: bar.year,
        month: bar.month?.into(),
    };
    case.period()?.outside(month).is_none().then_some(month)
}

impl Reading {
    /// Whether it gives actual figures rather than the year's demand: it has months of the period, and
    /// either no others or an adopted plan to be tracked against.
    pub fn is_of_period(&self, case: &Case) -> bool {
        let is_inside = |bar| month_in_period(bar, case).is_some();
        let mut bars = self.updates.iter().flat_map(|it| &it.series);
        self.updates.iter().all(|it| it.is_gregorian)
            && bars.clone().any(is_inside)
            && (case.adopted.is_some() || bars.all(is_inside))
    }

    /// Its problems, without those that concern only a year's demand where it is not taken as that.
    pub fn problems_when(&self, is_demand: bool) -> Vec<Problem> {
        let applies =
            |it: &&Problem| is_demand || it.message.key != message!("history.missing_months").key;
        self.problems.iter().filter(applies).cloned().collect()
    }

    /// The units issued in each of its complete months of the period.
    pub fn actuals(&self, case: &Case) -> Vec<Actual> {
        let mut found = Case {
            actuals: Vec::new(),
            ..case.clone()
        };
        for update in &self.updates {
            for (index, bar) in update.series.iter().enumerate() {
                // A month that the demand leaves out is either cut short, or older than a year.
                let is_complete =
                    bar.counted || index > 0 && update.series[index..].iter().any(|it| it.counted);
                if let Some(month) = month_in_period(bar, case).filter(|_| is_complete) {
                    found.change_actual(month, |it| {
                        _ = it.issued.insert(update.component.clone(), bar.units)
                    });
                }
            }
        }
        found.actuals
    }
}

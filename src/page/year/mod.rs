//! The working year on the page: entering each month's figures, and what the view asks of the planner.

pub mod actuals;
pub mod record;
#[cfg(feature = "web")]
mod requests;
pub mod supplies;

use super::{Editor, form::block::Tone};
use crate::{
    case::YearMonth,
    planner::{Date, NextYear},
    text::Catalogue,
};

/// The months on offer for a period's start: from January of last year to two years from now, and its own.
pub fn start_months(own: YearMonth, today: Date) -> Vec<YearMonth> {
    let first = YearMonth {
        year: today.year() - 1,
        month: 1,
    };
    let mut months = Vec::from_iter((0..48).map(|it| first.after(it)));
    if let Err(index) = months.binary_search(&own) {
        months.insert(index, own);
    }
    months
}

impl Editor {
    /// Saves next year's case beside this one, and opens it.
    pub(super) fn plan_next_year(&mut self, today: Date, words: &Catalogue) {
        let Some(NextYear(mut next)) = NextYear::of(&self.current.as_own(words), today) else {
            return;
        };
        let year = next
            .period()
            .map(|it| it.starts.year.to_string())
            .unwrap_or_default();
        let earlier = self
            .current
            .case
            .period()
            .map(|it| format!(" {}", it.starts.year));
        let name = next.name.trim_end_matches(&earlier.unwrap_or_default());
        next.name = format!("{name} {year}");
        self.current.add(next, words);
        self.notice = Some((Tone::Plain, message!("year.next_year.done")));
    }
}

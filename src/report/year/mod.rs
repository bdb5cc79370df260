//! The working year in sentences, tables and charts.

mod bid;
mod charts;
mod months;
mod orders;
mod tracking;

pub use bid::BidPart;

use super::{Report, WrittenAnswer, days::month_name, name_or_id};
use crate::{
    case::YearMonth,
    planner::{Date, Schedule, Tracking},
};

impl Report<'_> {
    pub fn supply_name(&self, id: &str) -> String {
        let supply = self.case.supplies.iter().find(|it| it.id == id);
        name_or_id(supply.map(|it| &it.name), id)
    }

    pub fn overhead_name(&self, id: &str) -> String {
        let overhead = self.case.overheads.iter().find(|it| it.id == id);
        name_or_id(overhead.map(|it| &it.name), id)
    }

    /// "Jul 2027".
    pub fn month(&self, month: YearMonth) -> String {
        let name = month_name(month.month as usize - 1);
        self.say(message!(
            "year.month",
            month = name,
            year = month.year.to_string()
        ))
    }

    /// The whole schedule, as the command line prints it.
    pub fn schedule(&self, schedule: &Schedule) -> WrittenAnswer {
        let mut sentences = vec![format!(
            "{} {}",
            self.bid_sentence(schedule),
            self.what_the_bid_buys(schedule)
        )];
        sentences.extend(
            self.next_order(&schedule.supplies, &|_| true)
                .map(|it| it.1),
        );
        sentences.extend(self.bid_against_spending(schedule));
        sentences.extend(self.lean_months(schedule.first_day, &schedule.months));
        let mut tables = vec![
            self.bid_totals(schedule),
            self.bid_lines(schedule),
            self.months(schedule.first_day, &schedule.months),
            self.supplies(&schedule.supplies),
            self.orders(&schedule.supplies),
            self.funding(schedule),
        ];
        tables.retain(|table| !table.rows.is_empty());
        WrittenAnswer { sentences, tables }
    }

    /// The whole tracking, as the command line prints it.
    pub fn tracking(&self, tracking: &Tracking, today: Date) -> WrittenAnswer {
        let mut sentences = vec![self.course_sentence(tracking)];
        sentences.extend(self.next_step(tracking, today));
        sentences.extend(self.course_remarks(tracking));
        let mut tables = vec![self.so_far(tracking), self.rest_of_year(tracking)];
        tables.retain(|table| !table.rows.is_empty());
        WrittenAnswer { sentences, tables }
    }
}

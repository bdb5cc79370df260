//! Compares the calendar fitted to a history with the case's current one.

use super::{month_name, weekday_name};
use crate::{
    case::{Calendar, Component, Daily},
    planner::{FittedCalendar, FoundSeason},
    report::{Cell, Report, WrittenAnswer},
    text::Message,
};

impl Report<'_> {
    pub fn season_name(&self, season: &FoundSeason) -> String {
        let [first, last] =
            [season.months.0, season.months.1].map(|it| month_name(it as usize - 1));
        let months = match first == last {
            true => first,
            false => message!("learnt.months", first = first, last = last),
        };
        self.say(match season.is_busy {
            true => message!("learnt.busy", months = months),
            false => message!("learnt.quiet", months = months),
        })
    }

    /// The answer is empty if the history has neither daily figures nor seasons.
    pub fn fitted_calendar(&self, fitted_calendar: &FittedCalendar) -> WrittenAnswer {
        let (daily, components) = (Daily::new(self.case), &self.case.components);
        let name = |index: usize| self.component_name(&components[index].id);
        let heads = [
            message!("days.figure"),
            message!("learnt.before"),
            message!("learnt.after"),
        ];
        let mut table = self.table(message!("learnt.table"), heads);
        let mut add = |label: Message, before: Cell, after: Cell| {
            table.rows.push(vec![self.say(label).into(), before, after]);
        };
        let part =
            |label: Message, part: String| message!("field.part", label = label, part = part);
        let mean = daily.demand_by_weekday.iter().sum::<f64>() / 7.0;
        for (day, &weight) in fitted_calendar.weekdays.iter().flatten().enumerate() {
            let label = part(
                Calendar::demand_by_weekday.message(""),
                self.say(weekday_name(day)),
            );
            add(
                label,
                Cell::Fixed(daily.demand_by_weekday[day] / mean, 2),
                Cell::Fixed(weight, 2),
            );
        }
        for &(index, cv) in &fitted_calendar.daily_cv {
            let label = part(Component::daily_cv.message(""), name(index));
            add(
                label,
                Cell::Percent(daily.components[index].daily_cv),
                Cell::Percent(cv),
            );
        }
        if let Some(persistence) = fitted_calendar.persistence {
            add(
                Calendar::persistence.message(""),
                Cell::Percent(daily.persistence),
                Cell::Percent(persistence),
            );
        }
        for season in &fitted_calendar.seasons {
            for &(index, factor) in &season.demand {
                let label = message!(
                    "field.part",
                    label = self.season_name(season),
                    part = name(index)
                );
                add(label, Cell::Empty, Cell::Percent(factor));
            }
        }

        let names = |is_chosen: &dyn Fn(usize) -> bool| {
            let names = Vec::from_iter((0..components.len()).filter(|&it| is_chosen(it)).map(name));
            (!names.is_empty()).then_some(names)
        };
        let is_daily = |index| fitted_calendar.daily_cv.iter().any(|it| it.0 == index);
        let follows = |index: usize| !is_daily(index) && components[index].demand.total() > 0.0;
        let had_seasons = |index: usize| daily.seasons.iter().any(|it| it.demand[index] != 1.0);
        let sentences = [
            names(&is_daily).map(|it| message!("learnt.days", components = it)),
            fitted_calendar
                .weekdays
                .and(names(&follows))
                .map(|it| message!("learnt.shared", components = it)),
            names(&|it| fitted_calendar.too_few.contains(&it))
                .map(|it| message!("learnt.too_few", components = it)),
            names(&|it| fitted_calendar.has_seasons(it))
                .map(|it| message!("learnt.seasons", components = it)),
            names(&|it| fitted_calendar.has_seasons(it) && had_seasons(it))
                .map(|it| message!("learnt.replaced", components = it)),
        ];
        WrittenAnswer {
            sentences: sentences
                .into_iter()
                .flatten()
                .map(|it| self.say(it))
                .collect(),
            tables: Vec::from_iter((!table.rows.is_empty()).then_some(table)),
        }
    }
}

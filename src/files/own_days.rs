//! A history's days and months, as the simulation takes them.

use super::history::Update;
use crate::{
    case::Case,
    planner::{Date, FittedCalendar, Issued, Monthly},
};

/// The daily figures of the components that the case has.
pub fn issued(updates: &[Update], case: &Case) -> Vec<Issued> {
    let mut issued = Vec::new();
    for (component, own) in case.components.iter().enumerate() {
        let updates = updates.iter().filter(|it| it.component == own.id);
        issued.extend(updates.flat_map(|it| &it.days).filter_map(|day| {
            Some(Issued {
                component,
                date: Date::parse(&day.date)?,
                group: day.group.clone(),
                units: day.units,
            })
        }));
    }
    issued
}

/// What the history says of the week, of swings in demand and, if they are wanted, of seasons.
pub fn learn(updates: &[Update], case: &Case, with_seasons: bool) -> FittedCalendar {
    let mut months = Vec::new();
    for (component, own) in case.components.iter().enumerate().filter(|_| with_seasons) {
        let updates = updates
            .iter()
            .filter(|it| it.component == own.id && it.is_gregorian);
        months.extend(updates.flat_map(|it| &it.series).filter_map(|bar| {
            Some(Monthly {
                component,
                year: bar.year,
                month: bar.month?.into(),
                units: bar.units,
            })
        }));
    }
    FittedCalendar::new(case.components.len(), &issued(updates, case), &months)
}

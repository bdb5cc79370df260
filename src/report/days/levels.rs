//! Top-up's stock levels, as tables to print.

use super::{month_name, weekday_name};
use crate::{
    case::{Daily, DailyComponent},
    planner::{Level, Simulation},
    report::{Cell, Report, Table},
};

/// A level whose highest month is this many times its lowest is listed month by month.
const SEASONAL: f64 = 1.25;
/// A centre that meets less of the need than this seldom reaches its levels, so a note says so.
pub(super) const RATIONED: f64 = 0.9;

/// A level is shown as at least 1, since even a fraction of a unit means holding one.
fn level_cell(units: f64) -> Cell {
    Cell::Whole(units.round().max(1.0))
}

impl Report<'_> {
    /// Lists every product's stock level. Further tables give it by weekday for products with a
    /// short shelf life, and by month for seasonal ones.
    pub fn level_sheet(&self, simulated: &Simulation) -> Vec<Table> {
        let daily = Daily::new(self.case);
        let is_short_lived = |label: &str| {
            let id = label.rsplit_once(':').map_or(label, |(id, _)| id);
            (self.case.component(id)).is_some_and(|it| DailyComponent::new(it).is_short_lived())
        };
        let heads = [
            message!("days.product"),
            message!("days.levels.units"),
            message!("days.levels.days"),
        ];
        let mut usual = self.table(message!("days.levels"), heads);
        let rationed = (simulated.need_met < RATIONED).then(|| message!("days.levels.rationed"));
        let notes = [message!("days.levels.note")].into_iter().chain(rationed);
        usual.note = Some(Vec::from_iter(notes.map(|it| self.say(it))).join(" "));
        let open: Vec<_> = (0..7)
            .filter(|&day| daily.donors_by_weekday[day] > 0.0)
            .collect();
        let product = || [message!("days.product")].into_iter();
        let weekdays = open.iter().map(|&day| weekday_name(day));
        let mut weekly = self.table(message!("days.levels.weekly"), product().chain(weekdays));
        weekly.note = Some(self.say(message!("days.levels.weekly.note")));
        let months = (0..12).map(month_name);
        let mut monthly = self.table(message!("days.levels.monthly"), product().chain(months));
        for (label, level) in &simulated.levels {
            let row = |cells: Vec<Cell>| [vec![self.product_name(label).into()], cells].concat();
            let days = Cell::Fixed(level.days_of_stock, usize::from(level.days_of_stock < 9.95));
            usual.rows.push(row(vec![level_cell(level.units), days]));
            if is_short_lived(label) {
                let cells = open
                    .iter()
                    .map(|&day| level.by_weekday[day].map(level_cell).into());
                weekly.rows.push(row(cells.collect()));
            } else if is_seasonal(level) {
                monthly.rows.push(row(level
                    .by_month
                    .map(|it| it.map(level_cell).into())
                    .into()));
            }
        }
        let tables = [usual, weekly, monthly].into_iter();
        tables.filter(|table| !table.rows.is_empty()).collect()
    }
}

fn is_seasonal(level: &Level) -> bool {
    let months = level.by_month.iter().flatten().copied();
    let lowest = months.clone().fold(f64::INFINITY, f64::min);
    months.fold(0.0, f64::max) > (SEASONAL * lowest).max(lowest + 2.0)
}

//! Top-up's stock levels, in a form that staff can pin on the wall.

use super::{levels::level, top_up::TopUpPolicy};
use crate::{
    case::ById,
    days::{answer::Level, day_weights::DayWeights, setup::Setup},
    order::sorted,
};

pub fn level_sheet(setup: &Setup, policy: &TopUpPolicy) -> ById<Level> {
    let weights = DayWeights::period(setup, 0);
    let levels = policy.levels(setup, &weights);
    let mut sheet = ById::new();
    for (index, product) in setup.instance.products.iter().enumerate() {
        let yearly = setup.expected(index);
        let median = |is_chosen: &dyn Fn(usize) -> bool| {
            let days = (0..weights.days).filter(|&day| weights.donors[day] > 0.0 && is_chosen(day));
            let tiers =
                |day| levels.tiers(index, yearly, levels.stock_level(day, product.component));
            let units = sorted(days.map(tiers).map(level), f64::total_cmp);
            units.get(units.len() / 2).copied()
        };
        let is_tuned = yearly > 0.0 && policy.fixed[product.component].is_none();
        if let Some(units) = median(&|_| true).filter(|_| is_tuned) {
            let in_month = |month| median(&|day| weights.dates[day].0 as usize == month + 1);
            let level = Level {
                units,
                days_of_stock: units / yearly * setup.days() as f64,
                by_weekday: std::array::from_fn(|own| median(&|day| weights.weekdays[day] == own)),
                by_month: std::array::from_fn(in_month),
            };
            sheet.insert(setup.instance.label(index), level);
        }
    }
    sheet
}

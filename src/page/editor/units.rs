//! Converts a case to another currency, or to another unit of platelets.

use crate::{
    case::{Case, Component, List, Method, Shape},
    page::form::{
        assumed,
        figure::{Figure, Part, significant},
    },
    text::Message,
};

/// `rate` is the price of one unit of the old currency in the new one. With `only_assumed`, the
/// prices that the user typed are taken to be in the new currency already.
pub fn change_currency(case: &mut Case, currency: &str, rate: f64, only_assumed: bool) {
    for figure in Figure::all(case) {
        if figure.is_money() && (!only_assumed || assumed::is_assumed(case, figure)) {
            figure.scale(case, rate, 12);
        }
    }
    currency.trim().clone_into(&mut case.currency);
}

pub fn has_assumed_prices(case: &Case) -> bool {
    assumed::figures(case)
        .iter()
        .any(|figure| figure.is_money())
}

/// How many single units make one of the case's platelet units, rounded for display.
pub fn singles_in_a_unit(case: &Case) -> f64 {
    significant(case.singles_in_a_platelet_unit(), 6)
}

/// Counts platelets in a unit `factor` times as large. Without `with_demand`, the demand was given
/// in the new unit already.
pub fn recount_platelets(case: &mut Case, factor: f64, with_demand: bool) {
    for figure in Figure::all(case) {
        let is_total = figure.part == Part::Whole && matches!(figure.field.shape, Shape::Units);
        let (component, scale) = match figure.part {
            _ if figure.field == Component::demand && !with_demand => continue,
            _ if is_total => (figure.item, 1.0 / factor),
            Part::Entry(index) if figure.field == Method::yields => (index, 1.0 / factor),
            // All of a component's prices are for one unit.
            _ if figure.is_money() && figure.field.list == Some(List::Components) => {
                (figure.item, factor)
            }
            _ => continue,
        };
        if case.is_platelets(&case.components[component]) {
            figure.scale(case, scale, 12);
        }
    }
}

/// Says how the case counts platelets, if it has any.
pub fn platelet_unit(case: &Case) -> Option<Message> {
    case.components
        .iter()
        .find(|component| case.is_platelets(component))?;
    Some(match singles_in_a_unit(case) {
        1.0 => message!("data.platelets.single"),
        _ => message!("data.platelets.doses"),
    })
}

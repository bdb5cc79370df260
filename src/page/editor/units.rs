//! Converts a case to another currency, or to another unit of platelets or cryoprecipitate.

use crate::{
    case::{Case, Component, List, Method, Pooled, Shape},
    page::{
        form::{
            assumed,
            figure::{Figure, Part, significant},
        },
        year::record,
    },
    text::Message,
};

/// `rate` is the price of one unit of the old currency in the new one. With `only_assumed`, the
/// prices that the user typed are taken to be in the new currency already.
pub fn change_currency(case: &mut Case, currency: &str, rate: f64, only_assumed: bool) {
    let running_cost = record::running_cost(case);
    for figure in Figure::all(case) {
        if figure.is_money() && (!only_assumed || assumed::is_assumed(case, figure)) {
            figure.scale(case, rate, 12);
        }
    }
    match only_assumed {
        // The adopted plan was costed in a mix of both currencies, so it moves as its running cost does.
        true if running_cost > 0.0 => {
            record::scale_money(case, record::running_cost(case) / running_cost, 1.0)
        }
        true => {}
        false => record::scale_money(case, rate, rate),
    }
    currency.trim().clone_into(&mut case.currency);
}

pub fn has_assumed_prices(case: &Case) -> bool {
    assumed::figures(case)
        .iter()
        .any(|figure| figure.is_money())
}

/// How many single units make one of the case's own, rounded for display.
pub fn singles_in_a_unit(case: &Case, pooled: Pooled) -> f64 {
    significant(case.singles_in_a_unit(pooled), 6)
}

/// Counts a component in a unit `factor` times as large. Without `with_demand`, the demand was given
/// in the new unit already.
pub fn recount(case: &mut Case, pooled: Pooled, factor: f64, with_demand: bool) {
    let recounted = case
        .components
        .iter()
        .filter(|it| with_demand && case.pooled(it) == Some(pooled));
    for id in Vec::from_iter(recounted.map(|it| it.id.clone())) {
        record::scale_units(case, &id, 1.0 / factor);
    }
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
        if case.pooled(&case.components[component]) == Some(pooled) {
            figure.scale(case, scale, 12);
        }
    }
}

/// What the page says about the unit of one kind of component.
pub struct UnitWords {
    pub question: Message,
    pub change: Message,
    in_singles: Message,
    in_doses: Message,
}

pub fn words(pooled: Pooled) -> UnitWords {
    match pooled {
        Pooled::Platelets => UnitWords {
            question: message!("field.platelet_unit"),
            change: message!("data.platelets.change"),
            in_singles: message!("data.platelets.single"),
            in_doses: message!("data.platelets.doses"),
        },
        Pooled::Cryo => UnitWords {
            question: message!("field.cryo_unit"),
            change: message!("data.cryo.change"),
            in_singles: message!("data.cryo.single"),
            in_doses: message!("data.cryo.doses"),
        },
    }
}

/// Says how the case counts a kind of component, if it has any.
pub fn unit_sentence(case: &Case, pooled: Pooled) -> Option<Message> {
    let mut components = case.components.iter();
    components.find(|component| case.pooled(component) == Some(pooled))?;
    Some(match singles_in_a_unit(case, pooled) {
        1.0 => words(pooled).in_singles,
        _ => words(pooled).in_doses,
    })
}

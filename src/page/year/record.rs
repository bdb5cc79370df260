//! Keeps the adopted plan and the actual figures in step with the rest of a case as it is edited.

use crate::{
    case::{ById, Case, List, Problem},
    page::form::figure::significant,
    text::Message,
};

/// Refuses a change that would leave them with an error, as no field could then mend it.
pub fn keep_valid(before: &Case, after: &Case) -> Result<(), Message> {
    let first_error = |case: &Case| {
        let has_record = case.adopted.is_some() || !case.actuals.is_empty();
        let is_of_record = |it: &Problem| {
            let path = it.place.path().unwrap_or_default();
            it.is_error()
                && (path.starts_with(Case::adopted.path) || path.starts_with(Case::actuals.path))
        };
        has_record
            .then(|| case.check())?
            .into_iter()
            .find(is_of_record)
    };
    match first_error(after) {
        Some(error) if first_error(before).is_none() => Err(error.message),
        _ => Ok(()),
    }
}

/// The units by component that they hold.
fn units(case: &mut Case) -> impl Iterator<Item = &mut ById<f64>> {
    let actuals = case.actuals.iter_mut().flat_map(|it| it.by_component_mut());
    actuals.chain(case.adopted.as_mut().map(|it| &mut it.demand))
}

/// Gives an item another id, or with `None` forgets it. A figure that the adopted plan counts on is
/// never forgotten, so that [`keep_valid`] refuses to remove its item.
pub fn follow_id(case: &mut Case, list: List, old: &str, new: Option<&str>) {
    fn follow<T: Default + PartialEq>(figures: &mut ById<T>, old: &str, new: Option<&str>) {
        let is_kept = new.is_none() && figures.get(old).is_some_and(|it| *it != T::default());
        let removed = (!is_kept).then(|| figures.shift_remove_full(old)).flatten();
        if let Some(((position, _, figure), new)) = removed.zip(new) {
            figures.insert_before(position, new.to_owned(), figure);
        }
    }
    match (list, &mut case.adopted) {
        (List::Methods, Some(adopted)) => follow(&mut adopted.donors, old, new),
        (List::Machines, Some(adopted)) => follow(&mut adopted.machines, old, new),
        (List::Components, adopted) => {
            let calendar = adopted.iter_mut().flat_map(|it| &mut it.calendar);
            for season in calendar.flat_map(|it| &mut it.seasons) {
                season.demand.retain(|id, _| new.is_some() || id != old);
                follow(&mut season.demand, old, new);
            }
            units(case).for_each(|it| follow(it, old, new));
        }
        _ => {}
    }
}

pub fn scale_units(case: &mut Case, component: &str, factor: f64) {
    let figures = units(case).filter_map(|it| it.get_mut(component));
    figures.for_each(|it| *it = significant(*it * factor, 12));
}

/// What the adopted donors and the overheads cost at the case's prices.
pub fn running_cost(case: &Case) -> f64 {
    let donors = |id| {
        case.adopted
            .as_ref()
            .and_then(|it| it.donors.get(id))
            .unwrap_or(&0.0)
    };
    let methods = case
        .methods
        .iter()
        .map(|it| donors(&it.id) * (it.cost + case.supplies_cost(it)));
    methods.chain(case.overheads.iter().map(|it| it.cost)).sum()
}

pub fn scale_money(case: &mut Case, of_plan: f64, of_actuals: f64) {
    let scale = |amount: &mut f64, factor: f64| *amount = significant(*amount * factor, 12);
    if let Some(adopted) = &mut case.adopted {
        let amounts = adopted
            .machine_charges
            .iter_mut()
            .chain([&mut adopted.spending]);
        amounts.for_each(|it| scale(it, of_plan));
    }
    let spent = case.actuals.iter_mut().flat_map(|it| &mut it.spent);
    spent.for_each(|it| scale(it, of_actuals));
}

//! Edits a case's lists, such as its components and its methods, and updates every reference to their ids.

use crate::{
    case::{ById, Case, Field, Keys, List},
    page::{form::assumed, year::record},
    text::Message,
};

/// Changes every map whose keys are the ids of this list.
fn change_references(case: &mut Case, list: List, change: &dyn Fn(&mut ById<f64>)) {
    let mut fields = Field::all();
    fields.retain(|field| field.keys() == Some(Keys::Ids(list)));
    for field in fields {
        for item in 0..case.count(field.list) {
            case.get_mut(field, item).into_iter().for_each(change);
        }
    }
    if list == List::Components {
        (case.calendar.seasons.iter_mut()).for_each(|season| change(&mut season.demand));
    }
}

pub fn change_id(case: &mut Case, list: List, index: usize, id: &str) -> Result<(), Message> {
    if id.is_empty() {
        return Err(message!("case.empty_id"));
    }
    if list.position(case, id).is_some_and(|other| other != index) {
        return Err(message!("case.repeated_id", id = id));
    }
    let marked = assumed::figures(case);
    let old = list.items(case)[index].0.clone();
    case.set(list.id(), index, id.to_owned());
    change_references(case, list, &|entries| {
        if let Some((position, _, value)) = entries.shift_remove_full(&old) {
            entries.insert_before(position, id.to_owned(), value);
        }
    });
    record::follow_id(case, list, &old, Some(id));
    assumed::mark_only(case, &marked);
    Ok(())
}

pub fn remove(case: &mut Case, list: List, index: usize) {
    let id = match list {
        List::Components => case.components.remove(index).id,
        List::Machines => case.machines.remove(index).id,
        List::Methods => case.methods.remove(index).id,
        List::Supplies => case.supplies.remove(index).id,
        List::Overheads => case.overheads.remove(index).id,
    };
    change_references(case, list, &|entries| _ = entries.shift_remove(&id));
    record::follow_id(case, list, &id, None);
    assumed::prune(case);
}

/// Refuses a case that has a list longer than its maximum.
pub fn check_lengths(case: &Case) -> Result<(), Message> {
    let is_too_long = |list: &List| list.items(case).len() > list.limit();
    match List::ALL.into_iter().find(is_too_long) {
        Some(list) => Err(message!("data.refused.full", limit = list.limit())),
        None => Ok(()),
    }
}

//! Whose need comes first. The case file holds the answer as each component's shortage penalty.

use crate::{
    case::{Case, Component, List, Method},
    page::form::{
        block::Layout, builder::FormBuilder, editable::Editable, figure::significant,
        inputs::Inputs, parts::figures,
    },
};

/// The weight of a need that comes first is this many times that of any other use of a donor.
const MARGIN: f64 = 2.0;

/// How many single units make one of a component's own, such as five in a dose of platelets.
fn singles(case: &Case, component: &Component) -> f64 {
    case.pooled(component)
        .map_or(1.0, |it| case.singles_in_a_unit(it))
}

/// Each component's penalty for a single unit.
fn weights(case: &Case) -> Vec<f64> {
    let weight = |it: &Component| significant(it.shortage_penalty / singles(case, it), 6);
    case.components.iter().map(weight).collect()
}

/// The indexes of the components that come first.
pub fn first(case: &Case) -> Vec<usize> {
    let weights = weights(case);
    let is_highest = |index: &usize| weights.iter().all(|other| *other <= weights[*index]);
    (0..weights.len()).filter(is_highest).collect()
}

/// Puts a component first, or takes it back. The lowest weight never changes, so that no ticking
/// and unticking can make the weights drift.
pub fn set_first(case: &mut Case, component: usize, is_first: bool) {
    let (mut weights, before) = (weights(case), first(case));
    let mut after = before.clone();
    after.retain(|other| *other != component);
    after.extend(is_first.then_some(component));
    let lowest = weights
        .iter()
        .copied()
        .filter(|it| *it > 0.0)
        .reduce(f64::min)
        .unwrap_or(1.0);
    before.iter().for_each(|&index| weights[index] = lowest);
    after.iter().for_each(|&index| weights[index] = 0.0);
    // One donation may meet several other needs at once, as a double bag does.
    let other_use = |method: &Method| {
        let units = |it: &Component| method.yields.get(&it.id).unwrap_or(&0.0) * singles(case, it);
        case.components
            .iter()
            .zip(&weights)
            .map(|(it, weight)| units(it) * weight)
            .sum::<f64>()
    };
    let best_other = case
        .methods
        .iter()
        .map(other_use)
        .chain(weights.clone())
        .fold(0.0, f64::max);
    let highest = significant((MARGIN * best_other).max(lowest), 6);
    after.iter().for_each(|&index| weights[index] = highest);
    for (index, weight) in weights.into_iter().enumerate() {
        let penalty = weight * singles(case, &case.components[index]);
        case.components[index].shortage_penalty = significant(penalty, 12);
    }
}

pub fn write(form: &mut FormBuilder, inputs: Inputs) {
    form.heading(message!("priority.question"));
    form.text(message!("priority.help"));
    form.push(inputs.list(Layout::Narrow, List::Components, &|index| {
        vec![Editable::First(index)]
    }));
    let start = form.blocks.len();
    form.push(inputs.list(Layout::Narrow, List::Components, &|index| {
        figures(&[Component::shortage_penalty.of(index)])
    }));
    form.wrap(start, Some(message!("priority.weights")));
}

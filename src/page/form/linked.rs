//! Figures that follow the one that the user has typed.

use super::{
    assumed,
    figure::{Figure, Part},
};
use crate::case::{Case, Component, Machine};

pub fn follow(case: &mut Case, typed: Figure) {
    if [Component::discard_allowance, Component::loss].contains(&typed.field) {
        keep_loss_within_discards(case, typed);
    } else if [Machine::owned, Machine::cost].contains(&typed.field) {
        limit_machines(case, typed);
    }
}

/// The simulation's loss is the part of the discards that fails testing. Where the case has none
/// of its own, it is worked out from the discards.
fn keep_loss_within_discards(case: &mut Case, typed: Figure) {
    let discards = Component::discard_allowance
        .of(typed.item)
        .with(Part::Discarded);
    let loss = Component::loss.of(typed.item);
    let (part, whole) = (loss.get(case), discards.get(case));
    if assumed::is_assumed(case, loss) {
        loss.set(case, None);
    } else if part > whole && typed != loss {
        loss.set(case, whole);
    } else if part > whole && part < Some(1.0) {
        discards.set(case, part);
        assumed::confirm(case, discards);
    }
}

/// An assumed limit on a machine keeps the plan from buying it at a price that we guessed. So the
/// limit follows the machines owned, and goes once the price is the user's own.
fn limit_machines(case: &mut Case, typed: Figure) {
    if assumed::is_assumed(case, Machine::max.of(typed.item)) {
        let machine = &mut case.machines[typed.item];
        machine.max = (typed.field == Machine::owned).then_some(machine.owned);
    }
}

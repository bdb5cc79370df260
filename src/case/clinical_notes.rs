//! Transfusions that a case allows and that are common practice, but need care in some patients.

use super::{
    blood::{Rule, Typing},
    definition::{Case, Component},
    kind::ComponentKind::{Cryo, Platelets, RedCells, WholeBlood},
    problem::{Place, Problem},
};

impl Case {
    /// The notes on transfusions that are common practice but need care. They are neither errors
    /// nor warnings, so [`Case::check`] leaves them out.
    pub fn clinical_notes(&self) -> Vec<Problem> {
        let mut notes = Vec::new();
        for (index, component) in self.components.iter().enumerate() {
            notes.extend(self.abo_note(index));
            let replaced = component.stands_in_for.keys();
            notes.extend(
                replaced.filter_map(|id| self.whole_blood_note(index, self.component(id)?)),
            );
        }
        notes
    }

    /// For platelets or cryoprecipitate that may carry antibodies against the patient's red cells.
    pub(crate) fn abo_note(&self, index: usize) -> Option<Problem> {
        let component = &self.components[index];
        let (field, crosses_groups) = match component.typed_by {
            Typing::Rh | Typing::None => ("typed_by", self.donors_differ_in(Typing::Abo)),
            _ => (
                "compatibility",
                !component.pairs_against(&[Rule::Plasma]).is_empty(),
            ),
        };
        let place = Place::item("components", index, &component.id).then(field);
        (crosses_groups && matches!(component.kind, Some(Platelets | Cryo)))
            .then(|| Problem::note(place, message!("case.note.abo", name = component.label())))
    }

    /// For a component that stands in for another, if that is whole blood for red cells.
    pub(crate) fn whole_blood_note(&self, index: usize, replaced: &Component) -> Option<Problem> {
        let component = &self.components[index];
        let place = Place::item("components", index, &component.id).then("stands_in_for");
        let message = message!("case.note.whole_blood", name = component.label());
        ((component.kind, replaced.kind) == (Some(WholeBlood), Some(RedCells)))
            .then(|| Problem::note(place.then(&replaced.id), message))
    }
}

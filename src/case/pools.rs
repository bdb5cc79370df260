//! The unit in which a case counts platelets and cryoprecipitate, which are given in pools.

use super::{
    definition::{Case, Component},
    kind::ComponentKind,
};

/// The single units in an adult dose, where nothing says otherwise.
pub const USUAL_DOSE: f64 = 5.0;

/// A kind of component that may be counted in single units or in doses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Pooled {
    Platelets,
    Cryo,
}

impl Pooled {
    pub const ALL: [Self; 2] = [Self::Platelets, Self::Cryo];
}

impl Case {
    /// A component that stands in for a pooled one shares its unit.
    pub(crate) fn pooled(&self, component: &Component) -> Option<Pooled> {
        let replaced = component.stands_in_for.keys();
        let mut alike = replaced
            .filter_map(|id| self.component(id))
            .chain([component]);
        alike.find_map(|own| match own.kind? {
            ComponentKind::Platelets => Some(Pooled::Platelets),
            ComponentKind::Cryo => Some(Pooled::Cryo),
            _ => None,
        })
    }

    /// 1 where the component is counted singly, and the size of the dose where it is counted in
    /// doses. The yields tell: whole blood gives one single unit, and apheresis four or more of platelets.
    pub(crate) fn singles_in_a_unit(&self, pooled: Pooled) -> f64 {
        let mut yields = Vec::new();
        for method in &self.methods {
            for (id, &units) in method.yields.iter().filter(|(_, units)| **units > 0.0) {
                if self.component(id).and_then(|own| self.pooled(own)) == Some(pooled) {
                    yields.push((units, method.yields.len() > 1));
                }
            }
        }
        let is_singles =
            |&(units, with_others): &(f64, bool)| units >= 4.0 || (units <= 1.0 && with_others);
        match yields.iter().find(|(units, _)| *units < 0.5) {
            Some((units, _)) => 1.0 / units,
            None if pooled == Pooled::Cryo
                || yields.is_empty()
                || yields.iter().any(is_singles) =>
            {
                1.0
            }
            None => USUAL_DOSE,
        }
    }
}

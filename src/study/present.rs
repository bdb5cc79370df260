//! What a centre does today.

use crate::case::{ById, Case, Instance};
use serde::{Deserialize, Serialize};

/// What the centre does now.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Present {
    /// The machines by id. A kind that is left out has those owned.
    pub machines: ById<u32>,
    /// The donors by method. A method that is left out has none.
    pub donors_by_method: ById<f64>,
    /// The most donors that the centre could recruit in a bad year. It matters only with flexibility.
    /// Without it, no more donors are called than the present ones add up to.
    pub cap: Option<f64>,
}

impl Present {
    /// Today's plan as the case holds it, if any method has donors.
    pub fn of_case(case: &Case) -> Option<Self> {
        let (methods, machines) = (case.methods.iter(), case.machines.iter());
        let donors = methods.filter_map(|it| Some((it.id.clone(), it.donors_today?)));
        let machines = machines.filter_map(|it| Some((it.id.clone(), it.in_use_today?)));
        let present = Self {
            machines: machines.collect(),
            donors_by_method: donors.collect(),
            cap: None,
        };
        let has_donors = present
            .donors_by_method
            .values()
            .any(|&donors| donors > 0.0);
        has_donors.then_some(present)
    }

    pub(crate) fn machines(&self, instance: &Instance) -> Vec<u32> {
        let kinds = instance.machines.iter();
        let counts = kinds.map(|kind| self.machines.get(&kind.id).unwrap_or(&kind.owned));
        counts.copied().collect()
    }

    pub(crate) fn donors(&self, instance: &Instance) -> Vec<f64> {
        let methods = instance.methods.iter();
        let donors = methods.map(|method| self.donors_by_method.get(&method.id).unwrap_or(&0.0));
        donors.copied().collect()
    }
}

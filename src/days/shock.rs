//! A setback that lasts some days of each simulated year. No rule knows of it in advance.

use super::setup::Setup;
use crate::study::Change;
use serde::{Deserialize, Serialize};
use std::ops::Range;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Shock {
    /// The days are counted from the period's first day.
    pub days: Range<usize>,
    pub conditions: Conditions,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Conditions {
    /// A factor on each component's demand.
    pub demand: Vec<f64>,
    /// The share of the donors called who come. Those who do not still count against the cap.
    pub turnout: f64,
    /// The machines of each kind that work.
    pub machines: Vec<u32>,
}

impl Conditions {
    pub fn usual(setup: &Setup) -> Self {
        Self {
            demand: vec![1.0; setup.instance.components.len()],
            turnout: 1.0,
            machines: setup.machines.clone(),
        }
    }

    /// The conditions during a setback. Any other kind of change gives the usual conditions.
    pub fn during(setup: &Setup, setback: &Change) -> Self {
        let (mut conditions, instance) = (Self::usual(setup), &setup.instance);
        match setback {
            Change::PlateletsUp { components, rise } => {
                let all = instance.components.iter().zip(&mut conditions.demand);
                for (_, factor) in all.filter(|(id, _)| components.contains(id)) {
                    *factor += rise;
                }
            }
            Change::TurnoutDown(fall) => conditions.turnout -= fall,
            Change::OutOfService(id) => {
                let all = instance.machines.iter().zip(&mut conditions.machines);
                for (_, count) in all.filter(|(kind, _)| kind.id == *id) {
                    *count = count.saturating_sub(1);
                }
            }
            _ => {}
        }
        conditions
    }
}

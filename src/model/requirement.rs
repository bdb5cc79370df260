//! The units that a scenario requires, and their rounding.

use crate::case::{Instance, Scenario};
use serde::{Deserialize, Serialize};

/// Which variables must be whole numbers. These are the settings of the paper's Table 3.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Integers {
    /// Only the machines.
    #[default]
    Machines,
    /// Machines, donors and issues.
    Units,
    /// Machines, donors, issues and shortages.
    All,
}

impl Integers {
    /// Each value with the name that flags and options give it.
    pub(crate) const NAMED: [(&str, Self); 3] = [
        ("machines", Self::Machines),
        ("units", Self::Units),
        ("all", Self::All),
    ];
}

/// What one scenario asks of the centre.
#[derive(Clone, Debug, PartialEq)]
pub struct Requirement {
    /// The right-hand side of equation 3 for each product: demand with its allowance for discards.
    pub required: Vec<f64>,
    pub turnout: f64,
}

impl Requirement {
    /// Where shortages must be whole, a part of a unit is a whole unit to meet or to lack.
    pub fn new(instance: &Instance, scenario: &Scenario, integers: Integers) -> Self {
        let products = instance.products.iter().zip(&scenario.demand);
        let required = products.map(|(product, &demand)| match integers {
            Integers::All => round_up(product.required(demand)),
            _ => product.required(demand),
        });
        Self {
            required: required.collect(),
            turnout: scenario.turnout * instance.turnout_factor,
        }
    }
}

/// Rounding error must not add or lose a unit: 100 × 1.1 is 110.00000000000001.
pub fn round_up(value: f64) -> f64 {
    (value * (1.0 - 1e-14)).ceil()
}

pub fn round_down(value: f64) -> f64 {
    (value * (1.0 + 1e-14)).floor()
}

/// How much of its last whole unit a demand really needs.
pub fn last_part(units: f64) -> f64 {
    (units - (round_up(units) - 1.0)).min(1.0)
}

/// Rounds units by product so that each component keeps its total, to the nearest unit. The types
/// with the largest remainders are rounded up; rounding them all up would invent demand.
pub fn whole_units(instance: &Instance, units: &[f64]) -> Vec<f64> {
    let mut whole: Vec<_> = units.iter().copied().map(round_down).collect();
    for component in 0..instance.components.len() {
        let products = || instance.products_of(component);
        let missing: f64 = products().map(|it| units[it] - whole[it]).sum();
        for _ in 0..missing.round() as usize {
            let remainder = |&product: &usize| units[product] - whole[product];
            if let Some(largest) = products().max_by(|a, b| remainder(a).total_cmp(&remainder(b))) {
                whole[largest] += 1.0;
            }
        }
    }
    whole
}

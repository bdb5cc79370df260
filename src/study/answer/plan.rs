//! The plan behind a point: the average over the evaluation scenarios, in whole numbers.

use crate::case::ById;
use serde::{Deserialize, Serialize};

/// A product is named by its label, `component:type`; the type is what follows the last colon.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Plan {
    pub cap: f64,
    /// Method to group to donors. Every method, and every group that has donors.
    pub donors: ById<ById<u64>>,
    /// Before rounding.
    pub average_donors: f64,
    /// Method to the 10th and 90th percentile of its donors.
    pub ranges: ById<[u64; 2]>,
    /// Those of at least one unit.
    pub issues: Vec<Issue>,
    /// Every product of the case.
    pub products: ById<Balance>,
    pub machines: ById<MachineUse>,
    /// Every product that runs short in some scenario, largest first.
    pub shortages: Vec<Shortage>,
    /// Method to targets.
    pub targets: ById<Targets>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Issue {
    pub from: String,
    pub to: String,
    pub units: u64,
}

/// `produced + bought = issued + surplus`, and `received + short = required`. A product can be both
/// short and in surplus: those are different years.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Balance {
    pub produced: u64,
    pub bought: u64,
    /// Of this product, to any patient.
    pub issued: u64,
    pub surplus: u64,
    /// Demand with its allowance for discards.
    pub required: u64,
    /// Of any product, against this demand.
    pub received: u64,
    pub short: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct MachineUse {
    pub total: u32,
    pub owned: u32,
    pub to_buy: u32,
    pub minutes_used: f64,
    /// The share of all their minutes that is used; 0 with no machines.
    pub busy: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Shortage {
    pub product: String,
    /// Expected units short.
    pub units: f64,
    /// The share of scenarios in which it is over half a unit short.
    pub probability: f64,
    /// At least one, the strongest first.
    pub causes: Vec<Cause>,
}

/// A limit whose lifting cuts a shortage.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Cause {
    Cap,
    /// Too few of the machine with this id.
    Machine(String),
    /// Too few donors, or none, are of a suitable group.
    RareGroup,
    Eligibility,
    /// Being short costs less than collecting the last units.
    LowPenalty,
    NoMethod,
    /// The units left over are less than a whole donor gives.
    WholeNumbers,
}

/// A period's donors spread as evenly as whole numbers allow. Each sums to the period's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Targets {
    pub period: u64,
    pub month: Spread,
    pub week: Spread,
    /// Five in each seven days.
    pub working_day: Spread,
}

/// `each` in every one of `count` stretches, and one more in `with_one_more` of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Spread {
    pub count: u64,
    pub each: u64,
    pub with_one_more: u64,
}

impl Spread {
    pub fn new(total: u64, count: u64) -> Self {
        Self {
            count,
            each: total / count,
            with_one_more: total % count,
        }
    }
}

//! The plan behind a point.

use crate::case::ById;
use serde::{Deserialize, Serialize};

/// The average over the evaluation scenarios, in whole donors and units that keep every limit.
///
/// A product is named by its label, `component:type`, where the type follows the last colon.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Plan {
    /// The most donors to recruit.
    pub cap: f64,
    /// The donors by method and then blood group. Every group that has donors is there.
    pub donors: ById<ById<u64>>,
    /// The expected donors before rounding.
    pub average_donors: f64,
    /// The 10th and 90th percentile of each method's donors.
    pub ranges: ById<[u64; 2]>,
    /// Every issue of at least one unit.
    pub issues: Vec<Issue>,
    /// The supply and need of every product.
    pub products: ById<Balance>,
    /// Each kind of machine.
    pub machines: ById<MachineUse>,
    /// Every product that runs short in some scenario, the largest shortage first.
    pub shortages: Vec<Shortage>,
    /// Each method's donors by month, week and working day. With firm targets these are the targets,
    /// and otherwise the plan's own donors.
    pub targets: ById<Targets>,
    /// In the paper's model, what would happen if this plan's donors were kept to whatever the demand.
    pub if_kept: Option<FixedPlanOutcome>,
}

/// What a plan made with hindsight leads to without it.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct FixedPlanOutcome {
    /// The expected money spent.
    pub spending: f64,
    /// The spending and the penalties for shortages.
    pub cost: f64,
    /// The share of the need that is met.
    pub need_met: f64,
    /// The expected units short.
    pub shortage: f64,
    /// The units that patients go without, which leaves out the allowance for discards.
    pub patients_short: f64,
    /// The share of scenarios that are over half a unit short.
    pub shortage_probability: f64,
}

/// Units of one product that meet the demand for another, or for itself.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Issue {
    /// The product that is issued.
    pub from: String,
    /// The product that was asked for.
    pub to: String,
    /// How many units.
    pub units: u64,
}

/// Where a product comes from and goes to. It can be both short and in surplus, because those are
/// different years.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Balance {
    /// Units that the donors give.
    pub produced: u64,
    /// Units from outside suppliers.
    pub bought: u64,
    /// Units of this product that go to any patient.
    pub issued: u64,
    /// Units produced or bought, and not issued.
    pub surplus: u64,
    /// The demand with its allowance for discards.
    pub required: u64,
    /// Units of any product that meet this demand.
    pub received: u64,
    /// Units required and not received.
    pub short: u64,
}

/// The machines of one kind.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct MachineUse {
    /// Those owned and those to buy.
    pub total: u32,
    /// Those that the centre already has.
    pub owned: u32,
    /// Those that the plan adds.
    pub to_buy: u32,
    /// The minutes that the plan's donors take.
    pub minutes_used: f64,
    /// The share of all their minutes that is used, or 0 with no machines.
    pub busy: f64,
}

/// A product that runs short.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Shortage {
    /// Its label.
    pub product: String,
    /// The expected units short, with their allowance for discards.
    pub units: f64,
    /// The expected units that patients go without.
    pub patients_short: f64,
    /// The share of scenarios in which it is over half a unit short.
    pub probability: f64,
    /// At least one cause, the strongest first.
    pub causes: Vec<Cause>,
}

/// A limit whose lifting cuts a shortage.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Cause {
    /// The cap allows too few donors.
    Cap,
    /// There are too few of the machine with this id.
    Machine(String),
    /// Too few donors, or none, are of a suitable group.
    RareGroup,
    /// Too few donors are eligible for the method that is needed.
    Eligibility,
    /// Being short costs less than collecting the last units.
    LowPenalty,
    /// No method yields the product.
    NoMethod,
    /// The nearest plan in whole donors does not give the last units.
    WholeNumbers,
    /// The firm targets leave too little room to follow demand.
    Targets,
    /// The budget does not pay for the units.
    Budget,
    /// The supply with this id has reached its limit.
    Supply(String),
}

/// A method's donors, spread as evenly as whole numbers allow.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Targets {
    /// The donors of the whole period.
    pub period: u64,
    /// The same by month.
    pub month: Spread,
    /// The same by week.
    pub week: Spread,
    /// The same by working day, of which there are five in each seven days.
    pub working_day: Spread,
    /// With firm targets, the fewest and the most donors that the flexibility allows in the period.
    pub range: Option<[u64; 2]>,
}

/// Donors shared out between the months, weeks or days of a period.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Spread {
    /// How many months, weeks or days there are.
    pub count: u64,
    /// The donors in each of them.
    pub each: u64,
    /// How many of them take one donor more.
    pub with_one_more: u64,
}

impl Spread {
    pub(crate) fn new(total: u64, count: u64) -> Self {
        Self {
            count,
            each: total / count,
            with_one_more: total % count,
        }
    }
}

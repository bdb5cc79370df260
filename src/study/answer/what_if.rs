//! Answers to what-if questions. Both sides of every comparison meet the same scenarios.

use super::point::Outcome;
use crate::{case::ById, model::plan::Shortage};
use serde::{Deserialize, Serialize};

/// One figure less another, estimated on the same scenarios.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Difference {
    /// The mean difference.
    pub amount: f64,
    /// Half the width of its 95% confidence interval.
    pub margin: Option<f64>,
    /// Whether it can be told from zero.
    pub significant: bool,
}

impl Difference {
    /// The amount, or zero where it may be chance.
    pub(crate) fn clear(&self) -> f64 {
        if self.significant { self.amount } else { 0.0 }
    }
}

/// What the centre does now, against the best that it could do.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Today {
    /// The present donors by each method, as firm targets.
    pub present: Outcome,
    /// The most donors that today's plan may call.
    pub cap: f64,
    /// How much more than the budget today's plan costs, if it costs more.
    pub over_budget: Option<f64>,
    /// Whether today's plan keeps the donor limit, the budget and the machines' limits.
    pub keeps_limits: bool,
    /// The best plan within the limits that calls no more donors. It is today's own where that keeps
    /// the limits and no other is clearly better.
    pub same_donors: Alternative,
    /// This is always 0, because both sides have the same flexibility.
    pub saving_from_foresight: f64,
    /// The lowest cap whose best plan spends no more, if there is a lower one. Its need met is at most
    /// 0.1 points below that of the other two plans.
    pub same_money: Option<Alternative>,
}

/// A plan to set beside the present one.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Alternative {
    /// The most donors to recruit.
    pub cap: f64,
    /// What it leads to.
    pub outcome: Outcome,
    /// The present cost less this one, with the penalties for shortages on both sides.
    pub saving: Difference,
    /// The present spending less this plan's.
    pub spending_saved: Difference,
    /// This plan's share of need met, less the present one.
    pub more_need_met: Difference,
    /// The present donors less this plan's expected donors.
    pub fewer_donors: Difference,
}

/// One change to the case or the decision.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Change {
    /// The cap rises by this many.
    MoreDonors(f64),
    /// The budget rises by this much.
    MoreBudget(f64),
    /// One more of the machine with this id is bought.
    OneMoreMachine(String),
    /// There is one fewer of the machine with this id.
    OneFewerMachine(String),
    /// The discarded share of this component's production falls by one percentage point.
    FewerDiscards(String),
    /// The greatest share that O-negative donors can have rises by this fraction of itself.
    MoreONegative(f64),
    /// More donors may give by one method.
    WiderEligibility {
        /// The method's id.
        method: String,
        /// The fraction that is added to its eligible share.
        points: f64,
    },
    /// A dengue season raises the demand for platelets.
    PlateletsUp {
        /// The ids of the platelet components.
        components: Vec<String>,
        /// The rise, as a fraction.
        rise: f64,
    },
    /// Turnout falls by this fraction.
    TurnoutDown(f64),
    /// One of the machines with this id is paid for, but does no work.
    OutOfService(String),
    /// The correlation of demands rises to this.
    DemandsTogether(f64),
    /// More of a supply can be used.
    MoreSupply {
        /// The supply's id.
        supply: String,
        /// What is added to its limit.
        amount: f64,
    },
}

/// What a change does. Each difference is after less before, so a saving is negative.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Effect {
    /// What is changed.
    pub change: Change,
    /// The outcome after it.
    pub outcome: Outcome,
    /// The change in money spent.
    pub spending: Difference,
    /// The change in the share of need met. Fewer discards leave each component's weight in it as it was.
    pub need_met: Difference,
    /// The change in cost, penalties included.
    pub cost: Difference,
    /// The change in donors.
    pub donors: Difference,
    /// The change in units short.
    pub shortage: Difference,
    /// The change in the chance of a shortage.
    pub shortage_probability: Difference,
    /// How much more than the budget is spent, where a decision that is held through a setback spends more.
    pub over_budget: Option<f64>,
}

/// A figure of the case that may be wrong.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Input {
    /// The cost of the method with this id.
    MethodCost(String),
    /// The price of the machine with this id.
    MachineCost(String),
    /// The demand for the component with this id.
    Demand(String),
    /// The outside price of the component with this id.
    PurchasePrice(String),
    /// All shortage penalties together.
    Penalties,
}

/// One bar of a tornado chart.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Swing {
    /// The figure that is moved.
    pub input: Input,
    /// What happens if it is lower.
    pub down: SwingEnd,
    /// What happens if it is higher.
    pub up: SwingEnd,
}

/// What moving a figure one way does, with the first stage chosen again.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SwingEnd {
    /// The change in money spent.
    pub spending: Difference,
    /// The change in the share of need met.
    pub need_met: Difference,
    /// The change in cost, penalties included.
    pub cost: Difference,
    /// The machines that are then best.
    pub machines: ById<u32>,
    /// Other machines are best, by a saving that can be told from zero.
    pub machines_change: bool,
    /// How much more than the budget the fewest machines that are allowed then cost, if they cost more.
    pub over_budget: Option<f64>,
}

/// How one decision fares from year to year.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct BadYears {
    /// The money spent.
    pub spending: Distribution,
    /// The share of need met.
    pub need_met: Distribution,
    /// The cost, penalties included.
    pub cost: Distribution,
    /// The units short, with their allowance for discards.
    pub shortage: Distribution,
    /// The units that patients go without.
    pub patients_short: Distribution,
    /// The share of scenarios that are over half a unit short.
    pub shortage_probability: f64,
    /// The products that run short, the largest shortage first.
    pub shortages: Vec<Shortage>,
    /// A budget holds for the average year. This is how far one year in twenty passes it, if it does.
    pub over_budget: Option<f64>,
}

/// How a figure varies over the evaluation scenarios.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Distribution {
    /// The average.
    pub mean: f64,
    /// The lowest.
    pub least: f64,
    /// The middle one.
    pub median: f64,
    /// The figure that is beaten in nineteen years of twenty: the 95th percentile, or for need met the 5th.
    pub one_in_twenty: f64,
    /// The highest.
    pub greatest: f64,
    /// The share of scenarios in each of some equal steps from `least` to `greatest`.
    pub histogram: Vec<f64>,
}

/// The plans that keep the chance of a shortage within a target.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Service {
    /// The accepted chance of a shortage.
    pub risk: f64,
    /// The cheapest plan within the limits that was found to meet the target.
    pub cheapest: Option<ServicePlan>,
    /// The lowest cap that meets it, with the cheapest machines that do so there.
    pub fewest_donors: Option<ServicePlan>,
    /// The chance of a shortage with no cap and every machine allowed.
    pub least_risk: f64,
    /// What is still short then.
    pub unmet: Vec<Shortage>,
    /// What the target would take, where only the donor limit or the budget rules it out.
    pub would_take: Option<Resources>,
}

/// The donors and the money that a plan needs.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Resources {
    /// The most donors that it would recruit.
    pub recruitment: f64,
    /// The least budget that would pay for it.
    pub money: f64,
}

/// A plan that met a service target on fresh scenarios, which played no part in the search.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ServicePlan {
    /// The most donors to recruit.
    pub cap: f64,
    /// What it leads to on those scenarios.
    pub outcome: Outcome,
    /// A one-sided 95% bound on the chance of a shortage.
    pub risk_bound: f64,
    /// The plan meets the target only by supplying units that cost more than their penalty.
    pub penalty_too_low: bool,
}

/// Two cases, each within its own limits. Each difference is the other case less this one.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Comparison {
    /// The most donors to recruit.
    pub cap: f64,
    /// The same for the other case, which differs only where that has a lower donor limit.
    pub other_cap: f64,
    /// The best plan for this case.
    pub this: Outcome,
    /// The best plan for the other case.
    pub other: Outcome,
    /// The difference in money spent.
    pub spending: Difference,
    /// The difference in the share of need met.
    pub need_met: Difference,
    /// The difference in cost, penalties included.
    pub cost: Difference,
    /// The difference in donors.
    pub donors: Difference,
    /// The difference in the chance of a shortage.
    pub shortage_probability: Difference,
}

/// What planning for uncertainty is worth, and what knowing the future would be.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Value {
    /// The value of the stochastic solution: `mean_plan_cost` less `optimum`, and at least 0.
    pub vss: f64,
    /// The expected value of perfect information: `optimum` less `perfect_information_cost`.
    pub evpi: f64,
    /// The first of these with its margin.
    pub vss_estimate: Difference,
    /// The second with its margin.
    pub evpi_estimate: Difference,
    /// The part of the value of the stochastic solution that is money. It can be negative.
    pub vss_spending: Difference,
    /// The best decision's share of need met, less that of the decision for the mean demand.
    pub vss_need_met: Difference,
    /// The expected cost of the best decision.
    pub optimum: f64,
    /// The machines that are best for the mean demand.
    pub mean_plan_machines: ById<u32>,
    /// The expected cost of the decision that is best for the mean demand.
    pub mean_plan_cost: f64,
    /// The expected cost if demand were known before the first stage.
    pub perfect_information_cost: f64,
}

//! Points, fronts and extremes.

use crate::{
    case::ById,
    jobs::Counts,
    model::{
        Decision,
        plan::{Plan, Shortage},
    },
};
use serde::{Deserialize, Serialize};

/// The trade-off between cost and donors.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Front {
    /// One point for every cap, rising.
    pub points: Vec<Point>,
    /// The shortages that no cap or number of machines cures.
    pub unmet: Vec<Shortage>,
    /// The work that it took.
    pub counts: Counts,
}

impl Front {
    /// The points that have not failed, by rising cap.
    pub(crate) fn solved(&self) -> impl Iterator<Item = (&Point, &Outcome)> + Clone {
        let points = self.points.iter();
        points.filter_map(|point| Some((point, point.outcome.as_ref()?)))
    }

    /// A figure at any cap from the lowest up, read off the straight line between its neighbours.
    pub(crate) fn figure_at(&self, cap: f64, figure: fn(&Outcome) -> f64) -> Option<f64> {
        let points = self
            .solved()
            .map(|(point, outcome)| (point.cap, figure(outcome)));
        let below = points.clone().filter(|point| point.0 <= cap).last()?;
        Some(match points.into_iter().find(|point| point.0 > cap) {
            Some(above) => below.1 + (above.1 - below.1) * (cap - below.0) / (above.0 - below.0),
            None => below.1,
        })
    }

    /// Whether no cap could be solved.
    pub(crate) fn has_failed(&self) -> bool {
        self.points.iter().all(|it| it.status == Status::Failed)
    }
}

/// One point with its plan.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Solution {
    /// The decision and what it leads to.
    pub point: Point,
    /// The same in whole donors and units.
    pub plan: Plan,
    /// The work that the point took.
    pub counts: Counts,
}

/// The best decision at one cap. The optional fields are missing only where it has failed.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Point {
    /// The most donors to recruit.
    pub cap: f64,
    /// How its solve ended.
    pub status: Status,
    /// No other point dominates or repeats it.
    pub efficient: bool,
    /// The first stage, to ask a what-if or a plan about.
    pub decision: Option<Decision>,
    /// What the decision leads to.
    pub outcome: Option<Outcome>,
    /// How near the decision is to the optimum.
    pub saa: Option<Saa>,
}

impl Point {
    /// Whether a budget holds it back.
    pub(crate) fn is_rationed(&self) -> bool {
        (self.decision.as_ref()).is_some_and(|decision| decision.rationing.is_some())
    }

    /// The decision under the point's cap. With a budget alone, that cap is the most donors that it calls.
    pub(crate) fn capped_decision(&self) -> Option<Decision> {
        Some(self.decision.as_ref()?.with_cap(self.cap))
    }
}

/// How a solve ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Status {
    /// It is exact over given scenarios, or its gap bound is within the allowed gap.
    Optimal,
    /// The gap bound stayed above the allowed gap after the samples were enlarged.
    GapTooWide,
    /// One sample gives no gap bound.
    GapUnknown,
    /// A search stopped at its limit. The point is feasible, and its bounds still hold.
    SearchLimit,
    /// No answer passed the solver's own checks.
    Failed,
}

/// What a decision leads to, on average over the evaluation scenarios.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Outcome {
    /// The money that leaves the bank: the cost without the penalties for shortages.
    pub spending: f64,
    /// One less the units short over the units needed, with the allowance for discards on both sides.
    pub need_met: f64,
    /// The same for each component that has demand.
    pub need_met_by_component: ById<f64>,
    /// The paper's objective, which includes the penalties for shortages.
    pub cost: f64,
    /// Half the width of the cost's 95% confidence interval. It is zero over given scenarios, and
    /// missing with a single sampled scenario.
    pub cost_margin: Option<f64>,
    /// What the cost is made of.
    pub cost_parts: CostParts,
    /// The donors who give.
    pub donors: f64,
    /// The units short, with their allowance for discards.
    pub shortage: f64,
    /// The units that patients go without.
    pub patients_short: f64,
    /// The share of scenarios that are over half a unit short.
    pub shortage_probability: f64,
    /// The machines by id, owned ones included.
    pub machines: ById<u32>,
    /// The donors who give by each method.
    pub donors_by_method: ById<f64>,
    /// How far each method's donors may stray from its target. It is missing in the paper's model.
    pub flexibility: Option<f64>,
    /// The firm target of each method, which need not be whole. It is missing in the paper's model.
    pub donor_targets: Option<ById<f64>>,
    /// With whole donors and units, the proven fraction by which the cost may be above the best.
    pub integer_gap: Option<f64>,
}

/// The parts that sum to a cost.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct CostParts {
    /// Collecting and processing donations, with their supplies.
    pub collection: f64,
    /// The period's share of the price of the machines bought.
    pub machines: f64,
    /// The fixed running costs.
    #[serde(default)]
    pub overheads: f64,
    /// Issuing another component or blood type than the one asked for.
    pub issues: f64,
    /// Buying from outside suppliers.
    pub purchases: f64,
    /// The penalties for shortages, which are not money spent.
    pub shortage: f64,
}

/// The estimates of sample average approximation. A variance is missing where there is one draw.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Saa {
    /// The mean of the samples' optima, the paper's equation 20.
    pub lower: f64,
    /// Its variance, equation 21.
    pub lower_variance: Option<f64>,
    /// The decision's cost on the evaluation scenarios, equation 22.
    pub upper: f64,
    /// Its variance, equation 23.
    pub upper_variance: Option<f64>,
    /// The variance of the gap, equation 25.
    pub gap_variance: Option<f64>,
    /// Equation 24 as a fraction of `upper`. It can be negative by chance.
    pub gap: f64,
    /// A one-sided 95% bound on the true gap, as a fraction of `upper`.
    pub gap_bound: Option<f64>,
    /// N, after any enlarging.
    pub sample: usize,
    /// M, the number of samples.
    pub replications: usize,
    /// The different decisions that the samples led to.
    pub candidates: usize,
}

/// The two ends of the trade-off if demand were known: the paper's Table 2.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Extremes {
    /// At the lowest demand.
    pub low: ExtremePair,
    /// At the most likely demand.
    pub mode: ExtremePair,
    /// At the highest demand.
    pub high: ExtremePair,
}

/// The two ends of the trade-off at one demand.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ExtremePair {
    /// The least cost, and then the fewest donors at that cost.
    pub least_cost: Extreme,
    /// The fewest donors, and then the least cost with those.
    pub fewest_donors: Extreme,
}

/// One end of the trade-off, with the least shortage that is possible.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Extreme {
    /// The cost, with the penalty for any unavoidable shortage.
    pub cost: f64,
    /// The cost without that penalty.
    pub spending: f64,
    /// The donors who give.
    pub donors: f64,
    /// The machines by id, owned ones included.
    pub machines: ById<u32>,
    /// The units that cannot be supplied at all.
    pub shortage: f64,
    /// The same for each product that is short.
    pub shortage_by_product: ById<f64>,
    /// The units that patients go without, which leaves out the allowance for discards.
    pub patients_short: f64,
}

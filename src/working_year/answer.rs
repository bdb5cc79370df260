//! What the working year answers. Field names are those of the command line's JSON.

use crate::{
    case::ById,
    days::Date,
    study::{CostParts, Solution},
};
use serde::{Deserialize, Serialize};

/// A plan month by month, with the supplies to order and the money to ask for.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Schedule {
    /// The period's first day.
    pub first_day: Date,
    /// Its last day.
    pub last_day: Date,
    /// The period's donors by method.
    pub donors: ById<u64>,
    /// The machines by id, owned ones included.
    pub machines: ById<u32>,
    /// Each month of the period.
    pub months: Vec<Month>,
    /// Each supply by id.
    pub supplies: ById<SupplyPlan>,
    /// The cash to ask for.
    pub bid: Bid,
    /// The expected spending, which spreads a machine's price over its life and counts supplies as they are used.
    pub spending: f64,
    /// What the spending and the penalties are made of.
    pub cost_parts: CostParts,
    /// The share of the need that is met.
    pub need_met: f64,
    /// The units that patients go without.
    pub patients_short: f64,
    /// The spending for each donation, if there are any.
    pub cost_per_donation: Option<f64>,
    /// The spending for each unit that reaches a patient, if any does.
    pub cost_per_unit: Option<f64>,
    /// What less or more money would buy.
    pub funding: Vec<Funding>,
}

/// One month of a plan.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Month {
    /// As `YYYY-MM`.
    pub month: String,
    /// The donations by method.
    pub donors: ById<u64>,
    /// The people who must come, with those who will be turned away.
    pub people: u64,
    /// The most likely demand by component.
    pub need: ById<f64>,
    /// Whether its share of the donors falls well short of its share of the demand.
    pub lean: bool,
}

impl Month {
    pub(crate) fn all_donors(&self) -> u64 {
        self.donors.values().sum()
    }
}

/// How much of a supply is needed, and when.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SupplyPlan {
    /// What the period's donations take.
    #[serde(rename = "use")]
    pub used: f64,
    /// What should always be on the shelf.
    pub reserve: f64,
    /// With no order, the first date whose use the stock cannot cover.
    pub runs_out: Option<Date>,
    /// The amount to buy, in whole packs.
    pub to_buy: f64,
    /// The orders that add up to it.
    pub orders: Vec<Order>,
    /// The stock on each evening of the period, if every order comes when it is due.
    pub(crate) stock: Vec<f32>,
}

/// One order of a supply.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Order {
    /// The last day on which to place it, which may lie before the period.
    pub order_by: Date,
    /// The last day on which it can arrive and keep the reserve.
    pub due: Date,
    /// The amount, in whole packs.
    pub quantity: f64,
    /// Whether the day to place it has passed.
    pub late: bool,
    /// The days of collection that would lack the supply if it were placed only today.
    pub days_at_risk: usize,
}

/// The cash that a plan needs in its period.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Bid {
    /// The supplies to buy.
    pub supplies: f64,
    /// The methods' own costs, units bought in, and substitutions.
    pub other_running: f64,
    /// The fixed running costs.
    pub overheads: f64,
    /// New machines, at their full price.
    pub capital: f64,
    /// All of these.
    pub total: f64,
}

/// The best plan within some share of a plan's spending, with the same most donors.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Funding {
    /// The share of the plan's spending.
    pub share: f64,
    /// The same in money.
    pub budget: f64,
    /// The share of the need that is met. It is missing where the budget cannot cover the fixed costs.
    pub need_met: Option<f64>,
    /// The units that patients go without.
    pub patients_short: Option<f64>,
}

/// A period against its adopted plan.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Tracking {
    /// Whether the figures so far give no cause for concern. It is missing until there are some.
    pub on_course: Option<bool>,
    /// The causes for concern, the gravest first.
    pub concerns: Vec<Concern>,
    /// The months from the period's first to the last that has a figure.
    pub months_past: usize,
    /// The figures so far against the plan's.
    pub so_far: SoFar,
    /// The demand that is expected after those months, by component.
    pub outlook: ById<f64>,
    /// The rest of the period if collection goes on as it has. It is missing once the period is over.
    pub at_this_pace: Option<Pace>,
    /// The best plan for the rest of the period, while there is one.
    pub rest: Option<Solution>,
    /// The supplies that this plan would take beyond those in stock and on order.
    pub extra_supplies: ById<f64>,
    /// The period's first day.
    pub first_day: Date,
    /// The adopted plan, month by month.
    pub months: Vec<Month>,
    /// The adopted plan's supplies. Their stock follows the donors who have really given.
    pub supplies: ById<SupplyPlan>,
}

/// The figures reported so far.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SoFar {
    /// The donations.
    pub donors: Progress,
    /// The running costs.
    pub spent: Progress,
    /// Each component's demand, which is its units issued and unmet.
    pub components: ById<Progress>,
    /// The units that patients went without.
    pub unmet: f64,
}

/// A figure against its plan, over the months that give it.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Progress {
    /// What the plan had for those months.
    pub planned: f64,
    /// What was reported.
    pub actual: f64,
    /// The actual figure over the planned one. It is missing where nothing was planned or reported.
    pub ratio: Option<f64>,
}

/// What the rest of a period leads to if each method keeps its pace.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Pace {
    /// The donors who give.
    pub donors: f64,
    /// The share of the need that is met.
    pub need_met: f64,
    /// The units that patients go without.
    pub patients_short: f64,
}

/// A way in which a period is not going to plan. Each number is the actual figure over the planned one.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Concern {
    /// Fewer donors have given than planned.
    FewDonors(f64),
    /// The same holds for the latest months, though not for all of them together.
    RecentFall(f64),
    /// This many units were asked for and not supplied, which is more than the plan allowed for.
    Unmet(f64),
    /// The demand for the component with this id is above the plan.
    HighDemand(String, f64),
    /// More has been spent than planned.
    Overspent(f64),
    /// Few units of the component with this id were issued, and no month says how many were lacking.
    LowIssues(String, f64),
    /// No month gives its donors.
    DonorsUnknown,
}

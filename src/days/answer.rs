//! What the simulation answers. Field names are those of the command line's JSON.

pub use super::tally::Flows;
use super::{date::Date, options::DailyRule, rules::levels::Tuning};
use crate::{
    case::ById,
    study::{Change, CostParts, Difference},
};
use serde::{Deserialize, Serialize};

/// A plan simulated day by day. Its figures are means over the years.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Simulation {
    /// The rule that called the donors.
    pub rule: DailyRule,
    /// The most donors to recruit.
    pub cap: f64,
    /// The days counted in each year.
    pub days: usize,
    /// The years simulated.
    pub years: usize,
    /// The money that leaves the bank.
    pub spending: f64,
    /// One less the units short over the units that patients needed.
    pub need_met: f64,
    /// The spending and the penalties for shortages.
    pub cost: f64,
    /// Half the width of the cost's 95% confidence interval. One drawn year gives none.
    pub cost_margin: Option<f64>,
    /// What the cost is made of.
    pub cost_parts: CostParts,
    /// The donors who give.
    pub donors: f64,
    /// The donors who give by each method.
    pub donors_by_method: ById<f64>,
    /// The machines by id, owned ones included.
    pub machines: ById<u32>,
    /// What became of each component.
    pub components: ById<Flows>,
    /// Under top-up, the level of each product that has demand, by its label. A level that was fixed
    /// for a whole component is not among them.
    pub levels: ById<Level>,
    /// In a replay, what the history holds for each component that it covers.
    pub replayed: ById<Replayed>,
    /// Where a search found better machines, the result with those that it started from.
    pub before_improving: Option<Box<Simulation>>,
    /// Whether the cap, the budget, the machines or eligibility did not allow all of the fixed targets.
    pub targets_lowered: bool,
    /// How much more than the budget is spent, if more is.
    pub over_budget: Option<f64>,
    pub(crate) tuning: Option<Tuning>,
    /// By component, if it was asked for.
    pub(crate) stock: Vec<StockBand>,
}

impl Simulation {
    /// One figure, added up over the components.
    pub(crate) fn total(&self, figure: impl Fn(&Flows) -> f64) -> f64 {
        self.components
            .values()
            .fold(0.0, |sum, it| sum + figure(it))
    }
}

/// A component's demand over the days that a replay counts.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Replayed {
    /// The units in the history.
    pub in_history: f64,
    /// The days that are missing from the history, whose demand is drawn from the case.
    pub missing_days: usize,
    /// The units that the case expects in as many days as are counted.
    pub in_case: f64,
}

/// The stock that top-up aims at after the day's collection, units in testing included.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Level {
    /// The level on a typical open day.
    pub units: f64,
    /// The same in days of mean demand.
    pub days_of_stock: f64,
    /// The typical level on each day of the week, from Monday. A closed day has none.
    pub by_weekday: [Option<f64>; 7],
    /// The typical level in each month, from January, which shows the stock put by for a season.
    pub by_month: [Option<f64>; 12],
}

/// A component's stock on each evening of the year.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct StockBand {
    /// The 10th and 90th percentile over the years.
    pub low: Vec<f32>,
    pub high: Vec<f32>,
    pub one_year: Vec<f32>,
}

/// The donors to call on one morning.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct CallList {
    /// The day that the list is for.
    pub date: Date,
    /// Whether the centre takes donors on that day.
    pub is_open: bool,
    /// The donors by method and then blood group.
    pub donors: ById<ById<u64>>,
    /// What keeps the list from being longer.
    pub limit: Option<CallLimit>,
    /// Where all of the cap is needed, the donors who are borrowed from later days.
    pub beyond_share: f64,
    /// By product, for those that have demand or stock. A closed day has none.
    pub needs: ById<Need>,
    /// For each product that is empty or under half its level, those in stock that may be issued in its place.
    pub substitutes: ById<Vec<String>>,
    /// The blood groups whose donors should be sought out, as too few would come by chance.
    pub groups_to_ask_for: Vec<String>,
}

/// What keeps a morning's list from being longer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum CallLimit {
    /// The most donors that one day can have.
    Surge,
    /// The day's share of the cap.
    Share,
    /// The day's share of the budget.
    Budget,
    /// The day's share of a supply that has a limit.
    Supply,
}

/// Why a product is collected today, or is not.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Need {
    /// The units in stock.
    pub held: f64,
    /// The units that are expected to expire unused, too soon to count toward the level.
    pub expiring: f64,
    /// The stock that top-up aims at.
    pub level: f64,
    /// The usable units that today's donors are expected to give.
    pub coming: f64,
    /// The units that patients need on an average day.
    pub daily_demand: f64,
    /// The part of the level that is left to purchases from outside.
    pub to_buy: f64,
}

impl Need {
    pub(crate) fn usable(&self) -> f64 {
        self.held - self.expiring
    }

    pub(crate) fn lacking(&self) -> f64 {
        (self.level - self.usable()).max(0.0)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.held == 0.0 && self.daily_demand > 0.0
    }

    pub(crate) fn is_low(&self) -> bool {
        self.is_empty() || self.usable() < self.level / 2.0
    }
}

/// Setbacks that last some weeks, each simulated under top-up on the same years.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SimulatedSetbacks {
    /// How long each setback lasts.
    pub weeks: usize,
    /// The week of the period in which it starts, from 1.
    pub start_week: usize,
    /// The fewest years that a setback was simulated for.
    pub years: usize,
    /// The units short in a year with no setback.
    pub usual_shortage: f64,
    /// The share of the need that is met in such a year.
    pub usual_need_met: f64,
    /// The one that leaves most units short comes first.
    pub effects: Vec<SetbackEffect>,
}

/// A year with the setback, less the same year without it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SetbackEffect {
    /// The setback.
    pub change: Change,
    /// The years simulated, which are more where the effect was hard to tell from chance.
    pub years: usize,
    /// The change in money spent.
    pub spending: Difference,
    /// The change in the share of need met.
    pub need_met: Difference,
    /// The change in cost, penalties included.
    pub cost: Difference,
    /// The change in units short.
    pub shortage: Difference,
    /// The same for each component.
    pub shortage_by_component: ById<Difference>,
    /// How much more than the budget a year with the setback spends, if it spends more.
    pub over_budget: Option<f64>,
}

//! What the working year needs of a case beyond the yearly model, in plain numbers.

use crate::{
    case::{ById, Calendar, Case, Daily, Instance, Period, Place, Problem, YearMonth},
    days::Date,
};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct YearTerms {
    pub period: Period,
    /// An order whose date is before this one is late.
    pub today: Date,
    pub daily: Daily,
    pub deferral: f64,
    /// The most likely demand by component.
    pub demand: Vec<f64>,
    /// What a donation by each method costs without its supplies.
    pub own_costs: Vec<f64>,
    /// The full price of each kind of machine.
    pub machine_prices: Vec<f64>,
    pub supplies: Vec<SupplyTerms>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SupplyTerms {
    pub id: String,
    pub price: f64,
    pub pack: f64,
    pub in_stock: f64,
    pub lead_days: u32,
    pub reserve_days: f64,
    pub deliveries: u32,
    pub limit: Option<f64>,
    /// What one donation by each method takes.
    pub uses: Vec<f64>,
}

impl SupplyTerms {
    pub fn used_by(&self, donors: &[f64]) -> f64 {
        crate::lp::dot(&self.uses, donors)
    }
}

impl YearTerms {
    /// A case that does not say when it starts does so next January.
    pub fn new(case: &Case, today: Date) -> Self {
        Self::with_calendar(case, &case.calendar, today)
    }

    fn with_calendar(case: &Case, calendar: &Calendar, today: Date) -> Self {
        let next_january = YearMonth {
            year: today.year() + 1,
            month: 1,
        };
        let supplies = case.supplies.iter().map(|supply| SupplyTerms {
            id: supply.id.clone(),
            price: supply.price,
            pack: supply.pack,
            in_stock: supply.in_stock,
            lead_days: supply.lead_days,
            reserve_days: supply.reserve_days,
            deliveries: supply.deliveries,
            limit: supply.limit,
            uses: case.methods.iter().map(|it| it.use_of(supply)).collect(),
        });
        Self {
            period: (case.period()).unwrap_or(Period::new(next_january, case.period_days)),
            today,
            daily: Daily::with_calendar(case, calendar),
            deferral: case.deferral.unwrap_or(0.0),
            demand: case.components.iter().map(|it| it.demand.total()).collect(),
            own_costs: case.methods.iter().map(|it| it.cost).collect(),
            machine_prices: case.machines.iter().map(|it| it.cost).collect(),
            supplies: supplies.collect(),
        }
    }
}

/// The adopted plan and the figures reported since. Its terms have the plan's own demand and calendar.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Record {
    pub terms: YearTerms,
    /// By method.
    pub donors: Vec<f64>,
    pub machines: Vec<u32>,
    /// The plan's spending without its machines' charges.
    pub running_cost: f64,
    /// One for each month of the period.
    pub months: Vec<MonthFigures>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct MonthFigures {
    pub is_reported: bool,
    pub donors: Option<f64>,
    pub spent: Option<f64>,
    pub components: Vec<ComponentFigures>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct ComponentFigures {
    pub issued: Option<f64>,
    pub unmet: Option<f64>,
    pub expired: Option<f64>,
}

impl ComponentFigures {
    /// The units that hospitals asked for.
    pub fn demand(&self) -> Option<f64> {
        Some(self.issued? + self.unmet.unwrap_or(0.0))
    }
}

impl Record {
    /// Fails where the case has errors, or no adopted plan.
    pub fn new(case: &Case, today: Date) -> Result<Self, Vec<Problem>> {
        let instance = Instance::new(case)?;
        let missing = || {
            Problem::error(
                Place::field(Case::adopted.path),
                message!("year.not_adopted"),
            )
        };
        let adopted = case.adopted.as_ref().ok_or_else(missing)?;
        let calendar = adopted.calendar.as_ref().unwrap_or(&case.calendar);
        let mut terms = YearTerms::with_calendar(case, calendar, today);
        for (demand, component) in terms.demand.iter_mut().zip(&case.components) {
            *demand = adopted.demand.get(&component.id).copied().unwrap_or(0.0);
        }
        let machines = case.machines.iter();
        let machines = machines.map(|it| adopted.machines.get(&it.id).copied().unwrap_or(it.owned));
        let machines = Vec::from_iter(machines);
        let charges =
            (adopted.machine_charges).unwrap_or_else(|| instance.machine_charge(&machines));
        let figures = |month| {
            let actual = case.actual(month).cloned().unwrap_or_default();
            let of_component = |id: &String| {
                let units = |units: &ById<f64>| units.get(id).copied();
                let [issued, unmet, expired] = actual.by_component().map(units);
                ComponentFigures {
                    issued,
                    unmet,
                    expired,
                }
            };
            MonthFigures {
                is_reported: !actual.is_empty(),
                donors: actual.donors,
                spent: actual.spent,
                components: instance.components.iter().map(of_component).collect(),
            }
        };
        let donors = case.methods.iter().map(|it| adopted.donors.get(&it.id));
        Ok(Self {
            donors: donors.map(|it| it.copied().unwrap_or(0.0)).collect(),
            running_cost: (adopted.spending - charges).max(0.0),
            months: terms.period.months().map(figures).collect(),
            machines,
            terms,
        })
    }

    /// The months up to the last that has a figure.
    pub fn months_past(&self) -> usize {
        let last = self.months.iter().rposition(|it| it.is_reported);
        last.map_or(0, |it| it + 1)
    }
}

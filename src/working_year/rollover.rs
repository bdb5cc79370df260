//! The two changes that a case goes through each year: adopting a plan, and moving on to the next year.

use super::{answer::Schedule, terms::Record, track::Comparison, weights::Weights};
use crate::{
    case::{Adopted, Amount, Case, Component, Supply},
    days::Date,
};

impl Case {
    /// Freezes a plan in the case, with its start and a copy of the calendar, so that the period can be
    /// tracked against it. Any actual figures stay.
    pub fn adopt(&mut self, schedule: &Schedule) {
        let donors = schedule.donors.iter();
        let demand = |it: &Component| (it.id.clone(), it.demand.total());
        self.starts = schedule.first_day.year_month().to_string();
        self.adopted = Some(Adopted {
            donors: donors
                .map(|(id, &count)| (id.clone(), count as f64))
                .collect(),
            machines: schedule.machines.clone(),
            demand: self.components.iter().map(demand).collect(),
            spending: schedule.spending,
            machine_charges: Some(schedule.cost_parts.machines),
            calendar: Some(self.calendar.clone()),
        });
    }
}

/// The case for the period that follows, made from the actual figures of the one that has ended.
pub struct NextYear(pub Case);

impl NextYear {
    /// The months with no figure are taken to be like the others. There is none without an adopted plan.
    pub fn of(case: &Case, today: Date) -> Option<Self> {
        let record = &Record::new(case, today).ok()?;
        let ids = Vec::from_iter(case.components.iter().map(|it| it.id.clone()));
        let weights = &Weights::new(&record.terms, &ids).ok()?;
        let (comparison, mut next) = (Comparison { record, weights }, case.clone());
        for (index, component) in next.components.iter_mut().enumerate() {
            if comparison.demand(index, 0).ratio.is_none() {
                continue;
            }
            let demand = (record.terms.demand[index] * comparison.demand_ratio(index)).round();
            match (component.demand.total(), &mut component.demand) {
                (total, Amount::ByType(units)) if total > 0.0 => {
                    units.values_mut().for_each(|it| *it *= demand / total)
                }
                (_, amount) => *amount = Amount::Total(demand),
            }
            let mark = format!("components.{}.{}", component.id, Component::demand.path);
            next.assumed.retain(|it| *it != mark);
        }
        if let Some(ratio) = comparison.donors(0).ratio {
            for (method, planned) in next.methods.iter_mut().zip(&record.donors) {
                method.donors_today = Some((planned * ratio).round());
            }
        }
        for (machine, &count) in next.machines.iter_mut().zip(&record.machines) {
            machine.owned = machine.owned.max(count);
            machine.max = machine.max.map(|max| max.max(count));
            machine.in_use_today = (count < machine.owned).then_some(count);
        }
        // Only a count of the store can say what is left, so each stock is marked until it is typed.
        for supply in &case.supplies {
            let mark = format!("supplies.{}.{}", supply.id, Supply::in_stock.path);
            next.assumed.retain(|it| *it != mark);
            next.assumed.push(mark);
        }
        next.starts = record.terms.period.ends().after(1).to_string();
        (next.adopted, next.actuals) = (None, Vec::new());
        Some(Self(next))
    }
}

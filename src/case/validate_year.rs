//! The errors in a case's start, its adopted plan and its actual figures.

use super::{
    actuals::{Actual, Adopted},
    definition::{Calendar, Case},
    field::{Keys, List, MONEY, QUANTITY},
    maxima,
    period::YearMonth,
    problem::Place,
    validate::Check,
};

impl Check<'_> {
    pub(super) fn working_year(&mut self) {
        let (case, starts) = (self.case, Place::field(Case::starts.path));
        if !case.starts.is_empty() {
            self.month(starts, &case.starts);
        } else if !case.actuals.is_empty() {
            self.error(starts, message!("case.actuals_need_start"));
        }
        if case.deferral == Some(1.0) {
            self.error(
                Place::field(Case::deferral.path),
                message!("case.all_deferred"),
            );
        }
        if let Some(adopted) = &case.adopted {
            self.adopted(&Place::field(Case::adopted.path), adopted);
        }
        let (found, limit) = (case.actuals.len(), maxima::ACTUALS);
        if found > limit {
            let message = message!("case.too_many", found = found, limit = limit);
            return self.error(Place::field(Case::actuals.path), message);
        }
        (0..found).for_each(|index| self.actual(index));
    }

    fn month(&mut self, place: Place, text: &str) -> Option<YearMonth> {
        let month = YearMonth::parse(text);
        if month.is_none() {
            self.error(place, message!("case.month", month = text));
        }
        month
    }

    fn adopted(&mut self, place: &Place, adopted: &Adopted) {
        let machines = adopted.machines.iter();
        let machines = machines.map(|(id, &count)| (id.clone(), count.into()));
        for (key, list, figures) in [
            ("donors", List::Methods, &adopted.donors),
            ("machines", List::Machines, &machines.collect()),
            ("demand", List::Components, &adopted.demand),
        ] {
            for (id, &figure) in figures.iter().take(2 * list.limit()) {
                let place = place.then(key).then(id);
                match list.position(self.case, id) {
                    None if figure != 0.0 => {
                        self.error(place, message!("case.adopted_gone", id = id))
                    }
                    _ => self.number(place, figure, QUANTITY),
                }
            }
        }
        self.number(place.then("spending"), adopted.spending, MONEY);
        if let Some(charges) = adopted.machine_charges {
            self.number(place.then("machine_charges"), charges, MONEY);
        }
        if let Some(calendar) = &adopted.calendar {
            for (field, week) in [
                (Calendar::demand_by_weekday, &calendar.demand_by_weekday),
                (Calendar::donors_by_weekday, &calendar.donors_by_weekday),
            ] {
                if let Some(weights) = week {
                    self.week(place.then(field.path), field, weights);
                }
            }
            self.seasons("adopted.calendar.seasons", &calendar.seasons);
        }
    }

    fn actual(&mut self, index: usize) {
        let (case, actual) = (self.case, &self.case.actuals[index]);
        let place = Place::item(Case::actuals.path, index, &actual.month);
        if let Some(month) = self.month(place.then("month"), &actual.month) {
            let mut earlier = case.actuals[..index].iter();
            if let Some(message) = case.period().and_then(|it| it.outside(month)) {
                self.error(place.then("month"), message);
            } else if earlier.any(|it| YearMonth::parse(&it.month) == Some(month)) {
                let message = message!("case.month_twice", month = &actual.month);
                self.error(place.then("month"), message);
            }
        }
        for (key, figure, range) in [
            ("donors", actual.donors, QUANTITY),
            ("spent", actual.spent, MONEY),
        ] {
            if let Some(figure) = figure {
                self.number(place.then(key), figure, range);
            }
        }
        let components = case.keys(Keys::Ids(List::Components), 0);
        for (key, units) in Actual::BY_COMPONENT.into_iter().zip(actual.by_component()) {
            self.entries(&place.then(key), units, &components, QUANTITY);
        }
    }
}

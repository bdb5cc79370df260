//! The errors in a case's values: the ranges of the table, and the rules that span several fields.

use super::{
    blood::Compatibility,
    calendar::{Season, WEEKDAYS, month_day},
    daily::DailyComponent,
    definition::{Amount, Calendar, Case, Component},
    field::{ById, DEVIATION, FACTOR, Field, Keys, List, POSITIVE, Range, SHARE, Shape},
    maxima,
    problem::{Place, Problem, nearest},
    uncertainty::Uncertainty,
};
use crate::text::{Argument, Message};

/// A map this long already holds enough unknown names to report.
const MOST_ENTRIES: usize = 100;

pub fn errors(case: &Case) -> Vec<Problem> {
    let errors = Vec::new();
    let mut check = Check { case, errors };
    check.fields(None, 0, &Place::Whole);
    if case.components.is_empty() {
        check.error(Place::field("components"), message!("case.no_components"));
    }
    if case.methods.is_empty() {
        check.error(Place::field("methods"), message!("case.no_methods"));
    }
    check.seasons(Calendar::seasons.path, &case.calendar.seasons);
    check.working_year();
    List::ALL.into_iter().for_each(|list| check.ids(list));
    for list in List::ALL {
        for (index, (id, _)) in list.items(case).into_iter().enumerate() {
            let place = Place::item(list.key(), index, id);
            check.fields(Some(list), index, &place);
            match list {
                List::Components => check.component(&place, &case.components[index]),
                List::Machines => check.machine(&place, index),
                List::Methods | List::Supplies | List::Overheads => {}
            }
        }
    }
    check.errors
}

pub(super) struct Check<'a> {
    pub case: &'a Case,
    errors: Vec<Problem>,
}

impl Check<'_> {
    pub fn error(&mut self, place: Place, message: Message) {
        self.errors.push(Problem::error(place, message));
    }

    fn fields(&mut self, list: Option<List>, item: usize, place: &Place) {
        let case = self.case;
        for (field, range) in Field::within(list).filter_map(|it| Some((it, it.range()?))) {
            let place = place.then(field.path);
            let (number, entries) = match case.get(field, item) {
                Some(Amount::Total(total)) => (Some(*total), None),
                Some(Amount::ByType(units)) => (None, Some(units)),
                None => (case.number(field, item), case.get(field, item)),
            };
            if let Some(number) = number {
                self.number(place.clone(), number, range);
            }
            if let Some((entries, keys)) = entries.zip(field.keys()) {
                self.entries(&place, entries, &case.keys(keys, item), range);
            }
            if let (Shape::Spread, Some(Some(uncertainty))) = (field.shape, case.get(field, item)) {
                self.uncertainty(&place, *uncertainty);
            }
            if let Some(Some(weights)) = case.get::<Option<Vec<f64>>>(field, item) {
                self.week(place.clone(), field, weights);
            }
            if field == Case::donor_groups && case.donor_groups.values().all(|&it| it == 0.0) {
                self.error(place, message!("case.no_donors"));
            }
        }
    }

    pub fn number(&mut self, place: Place, value: f64, range: Range) {
        let Range { least, most, .. } = range;
        let message = match value {
            _ if (least..=most).contains(&value) => return,
            ..=0.0 if range == POSITIVE => message!("case.positive", value = value),
            _ if (least, most) == (0.0, 1.0) => message!("case.fraction", value = value),
            _ if value > most => message!("case.at_most", value = value, most = most),
            _ => message!("case.at_least", value = value, least = least),
        };
        self.error(place, message);
    }

    pub fn entries(&mut self, place: &Place, entries: &ById<f64>, known: &[&str], range: Range) {
        for (name, &value) in entries.iter().take(MOST_ENTRIES) {
            if known.contains(&name.as_str()) {
                self.number(place.then(name), value, range);
            } else {
                self.error(place.then(name), nearest(name, known));
            }
        }
    }

    pub fn week(&mut self, place: Place, field: &Field, weights: &[f64]) {
        if weights.len() != WEEKDAYS.len() {
            return self.error(place, message!("case.week", found = weights.len()));
        }
        for (weekday, &weight) in WEEKDAYS.iter().zip(weights) {
            self.number(place.then(weekday), weight, SHARE);
        }
        if weights.iter().all(|&weight| weight == 0.0) {
            let message = match field == Calendar::donors_by_weekday {
                true => message!("case.never_open"),
                false => message!("case.no_demand_day"),
            };
            self.error(place, message);
        }
    }

    pub fn seasons(&mut self, path: &str, seasons: &[Season]) {
        let (case, found, limit) = (self.case, seasons.len(), maxima::SEASONS);
        if found > limit {
            let message = message!("case.too_many", found = found, limit = limit);
            return self.error(Place::field(path), message);
        }
        let components = case.keys(Keys::Ids(List::Components), 0);
        for (index, season) in seasons.iter().enumerate() {
            let place = Place::item(path, index, &season.name);
            for (key, date) in [("from", &season.from), ("to", &season.to)] {
                if month_day(date).is_none() {
                    self.error(place.then(key), message!("case.date", date = date));
                }
            }
            self.number(place.then("donors"), season.donors, FACTOR);
            self.entries(&place.then("demand"), &season.demand, &components, FACTOR);
        }
    }

    fn ids(&mut self, list: List) {
        let items = list.items(self.case);
        if items.len() > list.limit() {
            let message = message!("case.too_many", found = items.len(), limit = list.limit());
            return self.error(Place::field(list.key()), message);
        }
        for (index, (id, _)) in items.into_iter().enumerate() {
            let place = Place::item(list.key(), index, id).then("id");
            if id.trim().is_empty() {
                self.error(place, message!("case.empty_id"));
            } else if list.position(self.case, id) != Some(index) {
                self.error(place, message!("case.repeated_id", id = id));
            }
        }
    }

    fn uncertainty(&mut self, place: &Place, uncertainty: Uncertainty) {
        if let Uncertainty::Normal { cv } = uncertainty {
            return self.number(place.then("cv"), cv, DEVIATION);
        }
        let (low, high) = uncertainty.ends();
        let (at_low, at_high) = (place.then("low"), place.then("high"));
        let is_peaked = matches!(uncertainty, Uncertainty::Triangular { .. });
        if is_peaked && low > 1.0 {
            self.error(at_low, message!("case.low_above_one", value = low));
        } else if !is_peaked && low > high {
            let message = message!("case.low_above_high", low = low, high = high);
            self.error(at_low, message);
        } else {
            self.number(at_low, low, FACTOR);
        }
        if is_peaked && high < 1.0 {
            self.error(at_high, message!("case.high_below_one", value = high));
        } else {
            self.number(at_high, high, FACTOR);
        }
    }

    fn component(&mut self, place: &Place, component: &Component) {
        let (case, types) = (self.case, component.typed_by.types());
        if let Compatibility::Table(table) = &component.compatibility {
            for (donor, patients) in table.iter().take(MOST_ENTRIES) {
                let mut named = std::iter::once(donor).chain(patients);
                if let Some(unknown) = named.find(|name| !types.contains(&name.as_str())) {
                    let place = place.then("compatibility").then(donor);
                    self.error(place, nearest(unknown, types));
                }
            }
        }
        let emergencies: f64 = component.emergency_demand.values().sum();
        if emergencies > 1.0 + 1e-9 && component.emergency_demand.values().all(|&it| it <= 1.0) {
            let message = message!(
                "case.emergencies_over_all",
                sum = Argument::Percent(emergencies)
            );
            self.error(place.then("emergency_demand"), message);
        }
        let DailyComponent {
            shelf_life,
            release,
            ..
        } = DailyComponent::new(component);
        if release > shelf_life {
            let message = message!("case.late_release", release = release, life = shelf_life);
            self.error(place.then("release_days"), message);
        }
        let replaced = component.stands_in_for.keys();
        for other in replaced.filter_map(|id| case.component(id)) {
            let place = place.then("stands_in_for").then(&other.id);
            if other.id == component.id {
                self.error(place, message!("case.stands_in_for_itself"));
            } else if other.typed_by != component.typed_by {
                let (first, second) = (&component.name, &other.name);
                let message = message!("case.typed_differently", first = first, second = second);
                self.error(place, message);
            }
        }
    }

    fn machine(&mut self, place: &Place, index: usize) {
        let machine = &self.case.machines[index];
        if let Some(max) = machine.max.filter(|&max| max < machine.owned) {
            let message = message!("case.max_below_owned", max = max, owned = machine.owned);
            self.error(place.then("max"), message);
        }
        if let Some((min, max)) = machine.min.zip(machine.max).filter(|(min, max)| min > max) {
            self.error(
                place.then("min"),
                message!("case.min_above_max", min = min, max = max),
            );
        }
    }
}

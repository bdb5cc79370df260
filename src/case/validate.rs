//! The errors in a case's values.

use super::*;
use crate::text::Message;

/// No real yield, allowance or factor comes near this; a percentage or a typing slip does.
const LARGEST_FACTOR: f64 = 1_000.0;

pub fn errors(case: &Case) -> Vec<Problem> {
    let mut check = Check {
        case,
        errors: Vec::new(),
    };
    check.general();
    check.list(
        "components",
        limits::COMPONENTS,
        case.components.iter().map(|item| &item.id),
    );
    check.list(
        "machines",
        limits::MACHINES,
        case.machines.iter().map(|item| &item.id),
    );
    check.list(
        "methods",
        limits::METHODS,
        case.methods.iter().map(|item| &item.id),
    );
    for (index, component) in case.components.iter().enumerate() {
        check.component(&Place::item("components", index, &component.id), component);
    }
    for (index, machine) in case.machines.iter().enumerate() {
        check.machine(&Place::item("machines", index, &machine.id), machine);
    }
    for (index, method) in case.methods.iter().enumerate() {
        check.method(&Place::item("methods", index, &method.id), method);
    }
    check.errors
}

struct Check<'a> {
    case: &'a Case,
    errors: Vec<Problem>,
}

impl Check<'_> {
    fn error(&mut self, place: Place, message: Message) {
        self.errors.push(Problem::error(place, message));
    }

    fn between(&mut self, place: Place, value: f64, least: f64, most: f64) {
        if (least..=most).contains(&value) {
            return;
        }
        let message = if most == 1.0 {
            message!("case.fraction", value = value)
        } else if value > most {
            message!("case.at_most", value = value, most = most)
        } else {
            message!("case.at_least", value = value, least = least)
        };
        self.error(place, message);
    }

    fn money(&mut self, place: Place, value: f64) {
        self.between(place, value, 0.0, limits::MONEY);
    }

    fn positive(&mut self, place: Place, value: f64) {
        if value > 0.0 {
            self.between(place, value, 1e-6, limits::QUANTITY);
        } else {
            self.error(place, message!("case.positive", value = value));
        }
    }

    fn named_numbers(
        &mut self,
        place: &Place,
        values: &ById<f64>,
        known: &[&str],
        range: [f64; 2],
    ) {
        // A map this long already holds unknown names enough to report.
        for (name, &value) in values.iter().take(100) {
            if known.contains(&name.as_str()) {
                self.between(place.then(name), value, range[0], range[1]);
            } else {
                self.error(place.then(name), nearest(name, known));
            }
        }
    }

    fn general(&mut self) {
        let case = self.case;
        self.positive(Place::field("period_days"), case.period_days);
        let groups = Place::field("donor_groups");
        self.named_numbers(
            &groups,
            &case.donor_groups,
            &GROUPS,
            [0.0, limits::QUANTITY],
        );
        if case.donor_groups.values().all(|&share| share == 0.0) {
            self.error(groups, message!("case.no_donors"));
        }
        let recruitment = Place::field("recruitment");
        self.named_numbers(
            &recruitment,
            &case.recruitment,
            &GROUPS,
            [1.0, LARGEST_FACTOR],
        );
        self.between(Place::field("correlation"), case.correlation, 0.0, 1.0);
        self.uncertainty(&Place::field("turnout"), case.turnout);
        if case.components.is_empty() {
            self.error(Place::field("components"), message!("case.no_components"));
        }
        if case.methods.is_empty() {
            self.error(Place::field("methods"), message!("case.no_methods"));
        }
    }

    fn list<'a>(&mut self, list: &str, limit: usize, ids: impl Iterator<Item = &'a String>) {
        let ids: Vec<_> = ids.collect();
        if ids.len() > limit {
            let message = message!("case.too_many", found = ids.len(), limit = limit);
            return self.error(Place::field(list), message);
        }
        for (index, id) in ids.iter().enumerate() {
            let place = Place::item(list, index, id).then("id");
            if id.trim().is_empty() {
                self.error(place, message!("case.empty_id"));
            } else if ids[..index].contains(id) {
                self.error(place, message!("case.repeated_id", id = *id));
            }
        }
    }

    fn uncertainty(&mut self, place: &Place, uncertainty: Option<Uncertainty>) {
        match uncertainty {
            None => {}
            Some(Uncertainty::Normal { cv }) => self.between(place.then("cv"), cv, 0.0, 10.0),
            Some(Uncertainty::Triangular { low, high } | Uncertainty::Uniform { low, high }) => {
                let peaked = matches!(uncertainty, Some(Uncertainty::Triangular { .. }));
                if peaked && low > 1.0 {
                    self.error(
                        place.then("low"),
                        message!("case.low_above_one", value = low),
                    );
                } else if low > high && !peaked {
                    let message = message!("case.low_above_high", low = low, high = high);
                    self.error(place.then("low"), message);
                } else {
                    self.between(place.then("low"), low, 0.0, LARGEST_FACTOR);
                }
                if peaked && high < 1.0 {
                    self.error(
                        place.then("high"),
                        message!("case.high_below_one", value = high),
                    );
                } else {
                    self.between(place.then("high"), high, 0.0, LARGEST_FACTOR);
                }
            }
        }
    }

    fn amount(&mut self, place: Place, amount: &Amount, typing: Typing) {
        match amount {
            Amount::Total(total) => self.between(place, *total, 0.0, limits::QUANTITY),
            Amount::ByType(units) => {
                self.named_numbers(&place, units, typing.types(), [0.0, limits::QUANTITY]);
            }
        }
    }

    fn component(&mut self, place: &Place, component: &Component) {
        let typing = component.typed_by;
        self.amount(place.then("demand"), &component.demand, typing);
        self.uncertainty(&place.then("uncertainty"), component.uncertainty);
        let allowance = component.discard_allowance;
        self.between(
            place.then("discard_allowance"),
            allowance,
            0.0,
            LARGEST_FACTOR,
        );
        self.money(place.then("shortage_penalty"), component.shortage_penalty);
        self.money(place.then("substitution_cost"), component.substitution_cost);
        if let Some(purchase) = &component.purchase {
            self.money(place.then("purchase.price"), purchase.price);
            self.amount(place.then("purchase.limit"), &purchase.limit, typing);
        }
        if let Compatibility::Table(table) = &component.compatibility {
            for (donor, patients) in table.iter().take(100) {
                let mut named = std::iter::once(donor).chain(patients);
                if let Some(unknown) = named.find(|name| !typing.types().contains(&name.as_str())) {
                    let place = place.then("compatibility").then(donor);
                    self.error(place, nearest(unknown, typing.types()));
                }
            }
        }
        self.stands_in_for(&place.then("stands_in_for"), component);
    }

    fn stands_in_for(&mut self, place: &Place, component: &Component) {
        let case = self.case;
        let ids: Vec<_> = case
            .components
            .iter()
            .map(|other| other.id.as_str())
            .collect();
        self.named_numbers(place, &component.stands_in_for, &ids, [0.0, limits::MONEY]);
        for other in component
            .stands_in_for
            .keys()
            .filter_map(|id| case.component(id))
        {
            if other.id == component.id {
                self.error(place.then(&other.id), message!("case.stands_in_for_itself"));
            } else if other.typed_by != component.typed_by {
                let message = message!(
                    "case.typed_differently",
                    first = &component.name,
                    second = &other.name
                );
                self.error(place.then(&other.id), message);
            }
        }
    }

    fn machine(&mut self, place: &Place, machine: &Machine) {
        self.money(place.then("cost"), machine.cost);
        self.positive(place.then("minutes"), machine.minutes);
        self.positive(place.then("life_years"), machine.life_years);
        if let Some(max) = machine.max.filter(|&max| max < machine.owned) {
            let message = message!("case.max_below_owned", max = max, owned = machine.owned);
            self.error(place.then("max"), message);
        }
    }

    fn method(&mut self, place: &Place, method: &Method) {
        let case = self.case;
        let components: Vec<_> = case
            .components
            .iter()
            .map(|item| item.id.as_str())
            .collect();
        let machines: Vec<_> = case.machines.iter().map(|item| item.id.as_str()).collect();
        self.money(place.then("cost"), method.cost);
        self.named_numbers(
            &place.then("yields"),
            &method.yields,
            &components,
            [0.0, LARGEST_FACTOR],
        );
        self.named_numbers(
            &place.then("minutes"),
            &method.minutes,
            &machines,
            [0.0, limits::QUANTITY],
        );
        self.between(place.then("eligible"), method.eligible, 0.0, 1.0);
    }
}

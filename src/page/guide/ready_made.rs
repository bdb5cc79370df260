//! Components, machines, methods, supplies and overheads to add with one click. Their figures are marked as assumed.

use crate::{
    case::{Amount, ById, Case, Component, List, Machine, Method, Pooled, Purchase, Uncertainty},
    page::{
        editor::{lists, names, units},
        form::{
            assumed,
            figure::{Figure, Part, significant},
        },
    },
    text::{Catalogue, Message},
};

/// The ready-made items, held as one case.
pub struct ReadyMade {
    pub case: Case,
}

impl ReadyMade {
    /// The items as they are written: in US dollars, for a year, with platelets in single units.
    pub fn new(words: &Catalogue) -> Self {
        let case = Case::from_json(include_str!("ready-made.json"));
        let mut case = names::translated(case.expect("a test reads this file"), words);
        for component in &mut case.components {
            component.uncertainty = Some(Uncertainty::Triangular {
                low: 0.9,
                high: 1.15,
            });
        }
        Self { case }
    }

    /// The items in a case's own prices, period and units.
    pub fn suited_to(case: &Case, words: &Catalogue) -> Self {
        let ready_made = Self::new(words);
        let level = ready_made.price_level(case);
        let singles = Pooled::ALL.map(|it| units::singles_in_a_unit(case, it));
        ready_made.scaled(level, singles, case.period_days)
    }

    pub fn scaled(mut self, price_level: f64, singles_in_a_unit: [f64; 2], days: f64) -> Self {
        let case = &mut self.case;
        for (pooled, singles) in Pooled::ALL.into_iter().zip(singles_in_a_unit) {
            units::recount(case, pooled, singles, true);
        }
        for figure in Figure::all(case) {
            if figure.field == Machine::minutes && days > 0.0 {
                figure.scale(case, days / 365.0, 3);
            } else if figure.is_money() {
                figure.scale(case, price_level, 3);
            }
        }
        self
    }

    /// A case with a period of one year, no donor shares, and nothing in its lists.
    pub fn empty_case(&self) -> Case {
        Case {
            notes: String::new(),
            donor_groups: ById::new(),
            components: Vec::new(),
            machines: Vec::new(),
            methods: Vec::new(),
            supplies: Vec::new(),
            overheads: Vec::new(),
            ..self.case.clone()
        }
    }

    /// Estimates the case's currency per dollar of our default prices. A case holds no exchange
    /// rate, so this compares the cost of a method that both have, or else the cheapest of each.
    fn price_level(&self, case: &Case) -> f64 {
        let cost = |method: &Method| method.cost + case.supplies_cost(method);
        let priced = || case.methods.iter().filter(|method| cost(method) > 0.0);
        let shared = priced().find_map(|own| Some(cost(own) / self.case.method(&own.id)?.cost));
        let cheapest = priced().map(cost).reduce(f64::min);
        let penalty = case.components.first().map(|first| first.shortage_penalty);
        shared
            .or(cheapest.map(|cost| cost / self.case.methods[1].cost))
            .or(penalty.map(|penalty| penalty / self.case.components[0].shortage_penalty))
            .unwrap_or(1.0)
    }

    /// The index and name of each item that the case lacks. The blank one is always on offer.
    pub fn offers(&self, case: &Case, list: List) -> Vec<(usize, String)> {
        let items = list.items(&self.case);
        let blank = items.len() - 1;
        let lacking = items.into_iter().enumerate();
        lacking
            .filter(|(index, (id, _))| *index == blank || list.position(case, id).is_none())
            .map(|(index, (_, name))| (index, name.clone()))
            .collect()
    }

    /// Adds an item, with whatever it needs that the case lacks.
    pub fn add(&self, case: &mut Case, list: List, index: usize) -> Result<(), Message> {
        self.insert(case, list, index);
        lists::check_lengths(case)
    }

    /// Adds an item if the case lacks it, and returns its index in the case.
    pub fn require(&self, case: &mut Case, list: List, id: &str) -> Option<usize> {
        list.position(case, id)
            .or_else(|| Some(self.insert(case, list, list.position(&self.case, id)?)))
    }

    fn insert(&self, case: &mut Case, list: List, index: usize) -> usize {
        let (id, name) = list.items(&self.case)[index];
        let mut identity = (id.clone(), name.clone());
        for copy in 2.. {
            if list.position(case, &identity.0).is_none() {
                break;
            }
            identity = (format!("{id}_{copy}"), format!("{name} {copy}"));
        }
        match list {
            List::Components => self.insert_component(case, index),
            List::Machines => case.machines.push(self.case.machines[index].clone()),
            List::Supplies => case.supplies.push(self.case.supplies[index].clone()),
            List::Overheads => case.overheads.push(self.case.overheads[index].clone()),
            List::Methods => {
                let method = &self.case.methods[index];
                for id in method.yields.keys() {
                    self.require(case, List::Components, id);
                }
                for id in method.minutes.keys() {
                    self.require(case, List::Machines, id);
                }
                case.methods.push(method.clone());
            }
        }
        let position = list.items(case).len() - 1;
        case.set(list.id(), position, identity.0);
        case.set(list.name(), position, identity.1);
        for figure in Figure::all(case) {
            if figure.list_item() == Some((list, position)) && is_a_guess(case, figure) {
                assumed::assume(case, figure);
            }
        }
        if list == List::Machines {
            // The price is our guess, so the plan may buy none until the user gives the real one.
            case.machines[position].max = Some(0);
            assumed::assume(case, Machine::max.of(position));
        }
        position
    }

    /// A component that is made from another, such as washed red cells, takes that one's typing.
    fn insert_component(&self, case: &mut Case, index: usize) {
        let mut component = self.case.components[index].clone();
        component.stands_in_for.clear();
        let source = self.case.components.iter().find_map(|source| {
            let cost = *source.stands_in_for.get(&component.id)?;
            Some((self.require(case, List::Components, &source.id)?, cost))
        });
        if let Some((source, _)) = source {
            component.typed_by = case.components[source].typed_by;
            component.compatibility = case.components[source].compatibility.clone();
        }
        case.components.push(component);
        if let Some((source, cost)) = source {
            let added = Part::Entry(case.components.len() - 1);
            let treatment = Component::stands_in_for.of(source).with(added);
            treatment.set(case, Some(cost));
            assumed::assume(case, treatment);
        }
    }
}

/// Whether a ready-made figure is marked as assumed. Facts are not: a zero, one unit from one bag,
/// two units of red cells by apheresis, and a method for which every donor is eligible.
fn is_a_guess(case: &Case, figure: Figure) -> bool {
    if figure.field == Method::yields && figure.part_key(case) == Some("red_cells") {
        return false;
    }
    let is_usually_one = [Method::yields, Method::eligible].contains(&figure.field);
    figure.get(case) != Some(0.0) && !(is_usually_one && figure.get(case) == Some(1.0))
}

/// Lets a component be bought from outside: a tenth of its demand, at twice a donation's cost.
pub fn add_purchase(case: &mut Case, index: usize) {
    let component = &case.components[index];
    let unit_costs = case.methods.iter().filter_map(|method| {
        let units = *method.yields.get(&component.id)?;
        (units > 0.0).then(|| 2.0 * (method.cost + case.supplies_cost(method)) / units)
    });
    let price = unit_costs
        .reduce(f64::min)
        .unwrap_or(component.shortage_penalty / 10.0);
    let price = significant(price, 2);
    let limit = Amount::Total(significant(component.demand.total() / 10.0, 2));
    case.components[index].purchase = Some(Purchase::new(price, limit));
    assumed::assume(case, Purchase::price.of(index));
    assumed::assume(case, Purchase::limit.of(index));
}

//! A valid case in plain numbers: shares normalised, demand split by type, routes listed.

use super::{ById, Case, ComponentKind, GROUPS, Problem, Uncertainty};
use serde::{Deserialize, Serialize};

/// Components, machines and methods keep the order of the case.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Instance {
    pub period_days: f64,
    pub correlation: f64,
    pub turnout: Option<Uncertainty>,
    /// The groups that have donors.
    pub groups: Vec<Group>,
    pub components: Vec<String>,
    /// By component.
    pub kinds: Vec<Option<ComponentKind>>,
    pub products: Vec<Product>,
    pub routes: Vec<Route>,
    pub machines: Vec<MachineKind>,
    pub methods: Vec<Collection>,
    /// Only the supplies that have a limit. The prices of all are in the methods' costs.
    pub supplies: Vec<SupplyLimit>,
    /// The period's fixed running costs.
    pub overheads: f64,
    /// Every unit that can be supplied is, even where its penalty would cost less.
    pub need_comes_first: bool,
    /// How far each method's donors may stray from its firm target. Without it there are no targets.
    pub flexibility: Option<f64>,
    /// The most that the firm targets, the machines and the overheads may cost together, if the targets are collected exactly.
    pub target_budget: Option<f64>,
    /// A stress on every scenario's turnout.
    pub turnout_factor: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Group {
    pub name: String,
    pub share: f64,
    pub recruitment: f64,
}

/// One blood type of one component.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Product {
    pub component: usize,
    pub blood_type: String,
    /// The groups whose donors give this type.
    pub groups: Vec<usize>,
    /// The patient types that its own component's rule lets this type go to.
    pub suits: Vec<String>,
    /// The other components that it may be issued in place of.
    pub stands_in_for: Vec<usize>,
    /// Most likely, before the allowance.
    pub demand: f64,
    pub uncertainty: Option<Uncertainty>,
    pub discard_allowance: f64,
    pub shortage_penalty: f64,
    pub purchase_price: f64,
    pub purchase_limit: f64,
}

/// Units of one product may be issued against the demand for another.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Route {
    pub from: usize,
    pub to: usize,
    pub cost: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct MachineKind {
    pub id: String,
    /// What one bought machine costs in the period.
    pub charge: f64,
    pub minutes: f64,
    pub owned: u32,
    /// The fewest that a plan may choose, which is at least those owned.
    pub min: u32,
    /// The case's own `min`. Only a what-if that gives up an owned machine needs it apart from `owned`.
    pub stated_min: u32,
    pub max: Option<u32>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SupplyLimit {
    pub id: String,
    /// The most that can be used in the period.
    pub limit: f64,
    /// What one donation by each method takes.
    pub uses: Vec<f64>,
}

impl SupplyLimit {
    /// What so many donors by each method take.
    pub fn used_by(&self, donors: impl IntoIterator<Item = f64>) -> f64 {
        let uses = self.uses.iter().zip(donors);
        uses.fold(0.0, |sum, (each, donors)| sum + each * donors)
    }

    /// The most that one donation takes.
    pub fn heaviest(&self) -> f64 {
        self.uses.iter().copied().fold(0.0, f64::max)
    }
}

/// A method of collection.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Collection {
    pub id: String,
    /// Of one donation, with its supplies.
    pub cost: f64,
    /// By component.
    pub yields: Vec<f64>,
    /// By machine.
    pub minutes: Vec<f64>,
    /// The share of each group's donors who may give this way.
    pub eligible: Vec<f64>,
}

impl Collection {
    /// Whether some donors may not give this way.
    pub fn is_restricted(&self) -> bool {
        self.eligible.iter().any(|&share| share < 1.0)
    }

    pub fn differs_by_group(&self) -> bool {
        self.eligible.iter().any(|&share| share != self.eligible[0])
    }
}

/// One way that the period may turn out.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Scenario {
    /// By product, before the allowance.
    pub demand: Vec<f64>,
    /// The factor on the cap.
    pub turnout: f64,
}

impl Instance {
    /// The instance of a case, or the case's errors.
    pub fn new(case: &Case) -> Result<Self, Vec<Problem>> {
        let errors = super::validate::errors(case);
        if errors.is_empty() {
            Ok(Self::from_valid(case))
        } else {
            Err(errors)
        }
    }

    pub(super) fn from_valid(case: &Case) -> Self {
        let groups = groups(case);
        let products = products(case, &groups);
        let or_zero = |value: Option<&f64>| value.copied().unwrap_or(0.0);
        let machines = case.machines.iter().map(|machine| MachineKind {
            id: machine.id.clone(),
            charge: machine.cost / machine.life_years * case.period_days / 365.0,
            minutes: machine.minutes,
            owned: machine.owned,
            min: machine.min.unwrap_or(0).max(machine.owned),
            stated_min: machine.min.unwrap_or(0),
            max: machine.max,
        });
        let methods = case.methods.iter().map(|method| Collection {
            id: method.id.clone(),
            cost: method.cost + case.supplies_cost(method),
            yields: case
                .components
                .iter()
                .map(|item| or_zero(method.yields.get(&item.id)))
                .collect(),
            minutes: case
                .machines
                .iter()
                .map(|item| or_zero(method.minutes.get(&item.id)))
                .collect(),
            eligible: Vec::from_iter(groups.iter().map(|it| method.eligible_in(&it.name))),
        });
        let supplies = case.supplies.iter().filter_map(|supply| {
            Some(SupplyLimit {
                limit: supply.limit?,
                id: supply.id.clone(),
                uses: case.methods.iter().map(|it| it.use_of(supply)).collect(),
            })
        });
        Self {
            supplies: supplies.filter(|it| it.heaviest() > 0.0).collect(),
            overheads: case.overheads.iter().fold(0.0, |sum, it| sum + it.cost),
            period_days: case.period_days,
            correlation: case.correlation,
            turnout: case.turnout,
            components: case
                .components
                .iter()
                .map(|component| component.id.clone())
                .collect(),
            kinds: case.components.iter().map(|item| item.kind).collect(),
            routes: routes(case, &products),
            machines: machines.collect(),
            methods: methods.collect(),
            need_comes_first: false,
            flexibility: case.flexibility,
            target_budget: None,
            turnout_factor: 1.0,
            groups,
            products,
        }
    }

    /// A product's name in files and results: `red_cells:O+`.
    pub fn label(&self, product: usize) -> String {
        let product = &self.products[product];
        format!(
            "{}:{}",
            self.components[product.component], product.blood_type
        )
    }

    pub fn with_penalty_weight(&self, weight: f64) -> Self {
        let mut weighted = self.clone();
        for product in &mut weighted.products {
            product.shortage_penalty *= weight;
        }
        weighted
    }

    pub fn labels(&self) -> impl Iterator<Item = String> {
        (0..self.products.len()).map(|product| self.label(product))
    }

    /// The index of the product with a label.
    pub fn product(&self, label: &str) -> Option<usize> {
        self.labels().position(|own| own == label)
    }

    pub fn products_of(&self, component: usize) -> impl Iterator<Item = usize> {
        (0..self.products.len()).filter(move |&it| self.products[it].component == component)
    }

    /// A value for each method's id, from its index.
    pub fn by_method<T>(&self, value: impl FnMut(usize) -> T) -> ById<T> {
        let ids = self.methods.iter().map(|method| method.id.clone());
        ids.zip((0..self.methods.len()).map(value)).collect()
    }

    pub fn routes_to(&self, product: usize) -> impl Iterator<Item = &Route> {
        self.routes.iter().filter(move |route| route.to == product)
    }

    /// Whether some donor, by some method, gives this very product.
    pub fn can_produce(&self, product: usize) -> bool {
        let product = &self.products[product];
        let yielding = (self.methods.iter()).filter(|it| it.yields[product.component] > 0.0);
        let mut shares =
            yielding.flat_map(|it| product.groups.iter().map(|&group| it.eligible[group]));
        shares.any(|share| share > 0.0)
    }

    /// The share of all donors who may give by a method, if they come in proportion to the groups.
    pub fn eligible_share(&self, method: usize) -> f64 {
        let method = &self.methods[method];
        let groups = self.groups.iter().zip(&method.eligible);
        match method.differs_by_group() {
            true => groups.map(|(group, eligible)| group.share * eligible).sum(),
            false => method.eligible[0],
        }
    }

    /// Whether some method yields a component that may be issued for this product.
    pub fn any_method_serves(&self, product: usize) -> bool {
        self.routes_to(product)
            .any(|route| self.any_method_yields(self.products[route.from].component))
    }

    fn any_method_yields(&self, component: usize) -> bool {
        self.methods
            .iter()
            .any(|method| method.yields[component] > 0.0)
    }

    /// What is spent whatever the donors: the overheads, and the charge for these machines.
    pub fn fixed_cost(&self, machines: &[u32]) -> f64 {
        self.overheads + self.machine_charge(machines)
    }

    /// What the machines beyond those owned cost in the period.
    pub fn machine_charge(&self, machines: &[u32]) -> f64 {
        let kinds = self.machines.iter().zip(machines);
        kinds.fold(0.0, |sum, (kind, count)| {
            sum + kind.charge * f64::from(count.saturating_sub(kind.owned))
        })
    }
}

impl Product {
    /// The units that must be issued to meet a demand, discards included.
    pub fn required(&self, demand: f64) -> f64 {
        demand * (1.0 + self.discard_allowance)
    }

    /// The part of some required units that patients would have received.
    pub fn for_patients(&self, required: f64) -> f64 {
        required / (1.0 + self.discard_allowance)
    }
}

fn groups(case: &Case) -> Vec<Group> {
    let group = |name: &&str| Group {
        name: (*name).to_owned(),
        share: case.share_of(super::Typing::AboRh, name),
        recruitment: case.recruitment.get(*name).copied().unwrap_or(1.0),
    };
    GROUPS
        .iter()
        .map(group)
        .filter(|group| group.share > 0.0)
        .collect()
}

fn products(case: &Case, groups: &[Group]) -> Vec<Product> {
    let mut products = Vec::new();
    for (index, component) in case.components.iter().enumerate() {
        let typing = component.typed_by;
        let purchase = component.purchase.as_ref();
        products.extend(typing.types().iter().map(|&blood_type| {
            Product {
                component: index,
                blood_type: blood_type.to_owned(),
                groups: (0..groups.len())
                    .filter(|&group| typing.type_of(&groups[group].name) == blood_type)
                    .collect(),
                suits: (typing.types().iter())
                    .filter(|patient| component.compatibility.allows(blood_type, patient))
                    .map(|patient| (*patient).to_owned())
                    .collect(),
                stands_in_for: (0..case.components.len())
                    .filter(|&other| {
                        component
                            .stands_in_for
                            .contains_key(&case.components[other].id)
                    })
                    .collect(),
                demand: case.demand_of(component, blood_type),
                uncertainty: component.uncertainty,
                discard_allowance: component.discard_allowance,
                shortage_penalty: component.shortage_penalty,
                purchase_price: purchase.map_or(0.0, |purchase| purchase.price),
                purchase_limit: purchase.map_or(0.0, |purchase| {
                    case.units_of(&purchase.limit, typing, blood_type)
                }),
            }
        }));
    }
    products
}

/// A unit that stands in for another component must pass the rules of both. Whole blood carries its
/// donor's plasma, so it keeps its own rule when it is issued as red cells.
fn routes(case: &Case, products: &[Product]) -> Vec<Route> {
    let mut routes = Vec::new();
    for (to, patient) in products.iter().enumerate() {
        let needed = &case.components[patient.component];
        for (from, donor) in products.iter().enumerate() {
            let given = &case.components[donor.component];
            let standing_in = if donor.component == patient.component {
                Some(&0.0)
            } else {
                given.stands_in_for.get(&needed.id)
            };
            let rules = [&given.compatibility, &needed.compatibility];
            if let Some(&cost) = standing_in
                && rules
                    .iter()
                    .all(|rule| rule.allows(&donor.blood_type, &patient.blood_type))
            {
                let differs = donor.blood_type != patient.blood_type;
                let cost = if differs {
                    cost + needed.substitution_cost
                } else {
                    cost
                };
                routes.push(Route { from, to, cost });
            }
        }
    }
    routes
}

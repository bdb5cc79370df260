//! The table of a case's fields. It drives the JSON reader and writer, validation, the schema,
//! the workbook and the editor. `docs/architecture.md` shows how to add a row.

use super::{
    actuals::{Actual, Adopted},
    blood::{Compatibility, GROUPS, Typing},
    calendar::{Season, WEEKDAYS},
    field::{Keys::*, List::*, Shape::*, *},
    kind::ComponentKind,
    method_kind::MethodKind,
    node::{FromNode, Node},
    problem::nearest,
    record::record,
    uncertainty::Uncertainty,
};
use crate::text::Message;
use serde::Serialize;
use std::any::Any;

record! {
    /// A case that has the right shape. Its values may still be wrong: see [`Case::check`].
    struct Case in None, under "", at |case, _| *case;
    name: String = optional("case_name", Text),
    currency: String = optional("currency", Text),
    notes: String = optional("notes", Text).rare(),
    period_days: f64 = optional("period", Number(POSITIVE)).or(365.0),
    starts: String = optional("starts", Text).rare(),
    donor_groups: ById<f64> = required("share", Numbers(Groups, SHARE)),
    recruitment: ById<f64> = optional("recruitment", Numbers(Groups, MULTIPLE)).rare(),
    correlation: f64 = optional("correlation", Number(FRACTION)).or(0.0),
    turnout: Option<Uncertainty> = optional("turnout", Spread),
    flexibility: Option<f64> = optional("flexibility", Number(FRACTION)),
    donor_limit: Option<f64> = optional("donor_limit", Number(QUANTITY)),
    budget: Option<f64> = optional("budget", Number(MONEY)),
    deferral: Option<f64> = optional("deferral", Number(FRACTION)),
    components: Vec<Component> = required("components", Items(Components, Component::FIELDS)),
    machines: Vec<Machine> = optional("machines", Items(Machines, Machine::FIELDS)),
    methods: Vec<Method> = required("methods", Items(Methods, Method::FIELDS)),
    supplies: Vec<Supply> = optional("supplies", Items(Supplies, Supply::FIELDS)).rare(),
    overheads: Vec<Overhead> = optional("overheads", Items(Overheads, Overhead::FIELDS)).rare(),
    calendar: Calendar = optional("calendar", Object(Calendar::FIELDS)).rare(),
    adopted: Option<Adopted> = optional("adopted", AdoptedPlan),
    actuals: Vec<Actual> = optional("actuals", Actuals).rare(),
    assumed: Vec<String> = optional("assumed", Texts).rare(),
    history_answers: Vec<String> = optional("history_answers", Texts).rare(),
}

record! {
    /// Something that patients need, such as red cells.
    struct Component in Some(Components), under "", at |case, item| case.components[item];
    id: String = required("id", Text),
    name: String = optional("name", Text).falling_back_on(Fallback::Id),
    kind: Option<ComponentKind> = optional("kind", Choice(ComponentKind::IDS)),
    typed_by: Typing = required("typing", Choice(Typing::IDS)),
    compatibility: Compatibility = required("rule", Rules),
    demand: Amount = optional("demand", Units).or(0.0),
    emergency_demand: ById<f64> = optional("emergency", Numbers(Types, FRACTION)).rare(),
    uncertainty: Option<Uncertainty> = optional("uncertainty", Spread),
    discard_allowance: f64 = optional("allowance", Discards).or(0.0),
    shortage_penalty: f64 = required("penalty", Number(MONEY)),
    substitution_cost: f64 = optional("substitution", Number(MONEY)).or(0.0),
    stands_in_for: ById<f64> = optional("stand_in", Numbers(Ids(Components), MONEY)).rare(),
    purchase: Option<Purchase> = optional("purchase", Object(Purchase::FIELDS)),
    shelf_life_days: Option<u32> = optional("shelf_life", Number(DAYS)),
    release_days: Option<u32> = optional("release", Number(DAYS)),
    loss: Option<f64> = optional("loss", Number(FRACTION)),
    daily_cv: Option<f64> = optional("daily_cv", Number(DEVIATION)),
}

record! {
    /// How demand and donors fall on the days of the period. What is missing has a usual value.
    struct Calendar in None, under "calendar.", at |case, _| case.calendar;
    demand_by_weekday: Option<Vec<f64>> = optional("demand_week", Week),
    donors_by_weekday: Option<Vec<f64>> = optional("donors_week", Week),
    surge: Option<f64> = optional("surge", Number(MULTIPLE)),
    persistence: Option<f64> = optional("persistence", Number(FRACTION)),
    seasons: Vec<Season> = optional("seasons", Seasons).rare(),
}

record! {
    /// The terms on which a component can be bought from outside suppliers.
    struct Purchase in Some(Components), under "purchase.", at |case, item| case.components[item].purchase;
    price: f64 = required("price", Number(MONEY)),
    limit: Amount = required("limit", Units),
}

record! {
    /// A kind of machine that the centre has or could buy.
    struct Machine in Some(Machines), under "", at |case, item| case.machines[item];
    id: String = required("id", Text),
    name: String = optional("name", Text).falling_back_on(Fallback::Id),
    cost: f64 = required("machine_cost", Number(MONEY)),
    minutes: f64 = required("machine_minutes", Number(POSITIVE)),
    life_years: f64 = optional("life", Number(POSITIVE)).or(1.0),
    owned: u32 = optional("owned", Number(COUNT)).or(0.0),
    min: Option<u32> = optional("fewest", Number(COUNT)),
    max: Option<u32> = optional("most", Number(COUNT)),
    in_use_today: Option<u32> = optional("in_use_today", Number(COUNT)),
}

record! {
    /// A way of collecting from a donor. Unless `eligible_by_group` is empty, it takes the place of
    /// `eligible`, and no donor of a group that it leaves out is eligible.
    struct Method in Some(Methods), under "", at |case, item| case.methods[item];
    id: String = required("id", Text),
    name: String = optional("name", Text).falling_back_on(Fallback::Id),
    kind: Option<MethodKind> = optional("method_kind", Choice(MethodKind::IDS)),
    cost: f64 = required("method_cost", Number(MONEY)),
    yields: ById<f64> = required("yield", Numbers(Ids(Components), YIELD)),
    minutes: ById<f64> = optional("minutes", Numbers(Ids(Machines), QUANTITY)),
    uses: ById<f64> = optional("uses", Numbers(Ids(Supplies), QUANTITY)).rare(),
    eligible: f64 = optional("eligible", Number(FRACTION)).or(1.0),
    eligible_by_group as eligible: ById<f64> = optional("eligible_by_group", Numbers(Groups, FRACTION)).rare(),
    donors_today: Option<f64> = optional("donors_today", Number(QUANTITY)),
}

record! {
    /// Something that donations use up, such as blood bags or test kits.
    struct Supply in Some(Supplies), under "", at |case, item| case.supplies[item];
    id: String = required("id", Text),
    name: String = optional("name", Text).falling_back_on(Fallback::Id),
    price: f64 = required("supply_price", Number(MONEY)),
    pack: f64 = optional("pack", Number(POSITIVE)).or(1.0),
    in_stock: f64 = optional("in_stock", Number(QUANTITY)).or(0.0),
    lead_days: u32 = optional("lead", Number(DAYS)).or(0.0),
    reserve_days: f64 = optional("reserve", Number(DAYS_OF_USE)).or(0.0),
    deliveries: u32 = optional("deliveries", Number(DELIVERIES)).or(4.0),
    limit: Option<f64> = optional("supply_limit", Number(QUANTITY)),
}

record! {
    /// A running cost that does not depend on the number of donors, such as staff or vehicles.
    struct Overhead in Some(Overheads), under "", at |case, item| case.overheads[item];
    id: String = required("id", Text),
    name: String = optional("name", Text).falling_back_on(Fallback::Id),
    cost: f64 = required("overhead_cost", Number(MONEY)),
}

/// Units of a component.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(untagged)]
#[non_exhaustive]
pub enum Amount {
    /// A total, which is split between the types by the donor shares.
    Total(f64),
    /// The units of each blood type. A type that is left out has none.
    ByType(ById<f64>),
}

impl Amount {
    /// The units of all types together.
    pub(crate) fn total(&self) -> f64 {
        match self {
            Self::Total(total) => *total,
            Self::ByType(units) => units.values().sum(),
        }
    }
}

impl Method {
    pub(crate) fn use_of(&self, supply: &Supply) -> f64 {
        self.uses.get(&supply.id).copied().unwrap_or(0.0)
    }

    /// The share of a blood group's donors who may give this way.
    pub(crate) fn eligible_in(&self, group: &str) -> f64 {
        match self.eligible_by_group.is_empty() {
            true => self.eligible,
            false => self.eligible_by_group.get(group).copied().unwrap_or(0.0),
        }
    }
}

impl FromNode for Amount {
    fn read(node: &Node) -> Self {
        match node.value.is_object() {
            true => Self::ByType(node.read()),
            false => Self::Total(node.read()),
        }
    }
}

impl Field {
    /// Every field of the table, each before those that it holds.
    pub fn all() -> Vec<&'static Self> {
        fn with_inner(field: &&'static Field) -> Vec<&'static Field> {
            let inner = match field.shape {
                Object(inner) | Items(_, inner) => inner,
                _ => &[],
            };
            [*field]
                .into_iter()
                .chain(inner.iter().flat_map(with_inner))
                .collect()
        }
        Case::FIELDS.iter().flat_map(with_inner).collect()
    }

    /// The fields of a list's items, or with `None` those of the case itself.
    pub fn within(list: Option<List>) -> impl Iterator<Item = &'static Self> {
        Self::all()
            .into_iter()
            .filter(move |field| field.list == list)
    }
}

impl List {
    /// The id and name of each item.
    pub fn items(self, case: &Case) -> Vec<(&String, &String)> {
        match self {
            Components => case.components.iter().map(|c| (&c.id, &c.name)).collect(),
            Machines => case.machines.iter().map(|m| (&m.id, &m.name)).collect(),
            Methods => case.methods.iter().map(|m| (&m.id, &m.name)).collect(),
            Supplies => case.supplies.iter().map(|s| (&s.id, &s.name)).collect(),
            Overheads => case.overheads.iter().map(|o| (&o.id, &o.name)).collect(),
        }
    }

    pub fn position(self, case: &Case, id: &str) -> Option<usize> {
        self.items(case).iter().position(|(own, _)| *own == id)
    }

    pub fn id(self) -> &'static Field {
        [
            Component::id,
            Machine::id,
            Method::id,
            Supply::id,
            Overhead::id,
        ][self as usize]
    }

    pub fn name(self) -> &'static Field {
        [
            Component::name,
            Machine::name,
            Method::name,
            Supply::name,
            Overhead::name,
        ][self as usize]
    }
}

impl Case {
    /// A field's value, if it has this type. The case's own fields ignore `item`.
    pub(crate) fn get<T: Any>(&self, field: &Field, item: usize) -> Option<&T> {
        (field.get)(self, item)?.downcast_ref()
    }

    pub(crate) fn get_mut<T: Any>(&mut self, field: &Field, item: usize) -> Option<&mut T> {
        (field.get_mut)(self, item)?.downcast_mut()
    }

    /// Sets a field, if it has this type.
    pub(crate) fn set<T: Any>(&mut self, field: &Field, item: usize, value: T) {
        if let Some(own) = self.get_mut(field, item) {
            *own = value;
        }
    }

    /// The value of a field that holds one number, of whichever type.
    pub(crate) fn number(&self, field: &Field, item: usize) -> Option<f64> {
        fn of<T: Any + Copy + Into<f64>>(value: &dyn Any) -> Option<f64> {
            let number = value.downcast_ref::<T>().copied();
            number.or_else(|| *value.downcast_ref()?).map(T::into)
        }
        let value = (field.get)(self, item)?;
        of::<f64>(value).or(of::<u32>(value))
    }

    /// The number of items in a list. With `None` it counts the case itself.
    pub(crate) fn count(&self, list: Option<List>) -> usize {
        list.map_or(1, |list| list.items(self).len())
    }

    /// The names that a field of this item may have a value for.
    pub(crate) fn keys(&self, keys: Keys, item: usize) -> Vec<&str> {
        match keys {
            Groups => GROUPS.into(),
            Weekdays => WEEKDAYS.into(),
            Types => self.components[item].typed_by.types().into(),
            Ids(list) => list.items(self).iter().map(|(id, _)| id.as_str()).collect(),
        }
    }

    /// Gives a kind to each method that has none, and to each such component whose name or id tells it.
    pub(crate) fn guess_kinds(&mut self) {
        for item in self.components.iter_mut().filter(|it| it.kind.is_none()) {
            item.kind = ComponentKind::guess(&item.id, &item.name, item.typed_by);
        }
        for method in &mut self.methods {
            method.kind = Some(method.kind_or_guess());
        }
    }

    /// The fraction of all donors whose units have this type.
    pub(crate) fn share_of(&self, typing: Typing, blood_type: &str) -> f64 {
        let of_type = self
            .donor_groups
            .iter()
            .filter(|(group, _)| typing.type_of(group) == blood_type);
        of_type.fold(0.0, |sum, (_, share)| sum + share) / self.donor_groups.values().sum::<f64>()
    }

    /// The part of an amount that has this type.
    pub(crate) fn units_of(&self, amount: &Amount, typing: Typing, blood_type: &str) -> f64 {
        match amount {
            Amount::Total(total) => total * self.share_of(typing, blood_type),
            Amount::ByType(units) => units.get(blood_type).copied().unwrap_or(0.0),
        }
    }

    /// A component's demand for one type. Emergencies come off one total before the rest is split.
    pub(crate) fn demand_of(&self, component: &Component, blood_type: &str) -> f64 {
        let own = self.units_of(&component.demand, component.typed_by, blood_type);
        let (Amount::Total(total), emergencies) = (&component.demand, &component.emergency_demand)
        else {
            return own;
        };
        let rest = (1.0 - emergencies.values().sum::<f64>()).max(0.0);
        own * rest + total * emergencies.get(blood_type).unwrap_or(&0.0)
    }

    /// The component with this id.
    pub(crate) fn component(&self, id: &str) -> Option<&Component> {
        self.components.iter().find(|component| component.id == id)
    }

    /// The same for an id that a user typed. The error suggests the nearest one.
    pub(crate) fn known_component(&self, id: &str) -> Result<&Component, Message> {
        let known = Vec::from_iter(self.components.iter().map(|it| &*it.id));
        self.component(id).ok_or_else(|| nearest(id, &known))
    }

    /// The machine with this id.
    pub(crate) fn machine(&self, id: &str) -> Option<&Machine> {
        self.machines.iter().find(|machine| machine.id == id)
    }

    /// What the supplies of one donation by a method cost.
    pub(crate) fn supplies_cost(&self, method: &Method) -> f64 {
        let supplies = self.supplies.iter();
        supplies.fold(0.0, |sum, it| sum + it.price * method.use_of(it))
    }

    /// The method with this id.
    pub(crate) fn method(&self, id: &str) -> Option<&Method> {
        self.methods.iter().find(|method| method.id == id)
    }
}

//! Building a case in Rust. Each constructor takes the fields that a case file must have.

use super::{
    blood::{Compatibility, Typing},
    definition::{Amount, Case, Component, Machine, Method, Overhead, Purchase, Supply},
    field::ById,
    kind::ComponentKind,
    node::{FromNode, Node},
};
use serde_json::{Value, json};

/// Reads some fields as a file's, so that the others take the table's defaults.
fn with_defaults<T: FromNode>(fields: Value) -> T {
    Node::root(&fields, &Default::default()).read()
}

impl Case {
    /// A year's case with these shares of donors by blood group, and nothing else yet.
    ///
    /// ```
    /// use hemoplan::{Amount, Case, Compatibility, Component, Method, Planner, Rule, Typing};
    ///
    /// let rule = Compatibility::Rule(Rule::RedCell);
    /// let mut red_cells = Component::new("red_cells", Typing::AboRh, rule, 2_000.0);
    /// red_cells.demand = Amount::Total(500.0);
    ///
    /// let mut case = Case::new([("O+".into(), 60.0), ("A+".into(), 40.0)].into());
    /// case.components.push(red_cells);
    /// case.methods.push(Method::new("bag", 70.0, [("red_cells".into(), 1.0)].into()));
    /// assert!(case.check().is_empty());
    /// assert_eq!(Case::from_json(&case.to_json())?, case);
    ///
    /// let outcome = Planner::new(&case)?.solve(1_000.0)?.point.outcome.unwrap();
    /// assert_eq!(outcome.cost.round(), 35_000.0);
    /// # Ok::<(), hemoplan::Error>(())
    /// ```
    pub fn new(donor_groups: ById<f64>) -> Self {
        with_defaults(json!({"donor_groups": donor_groups}))
    }
}

impl Component {
    /// A component with no demand yet. Its kind is guessed from its id.
    pub fn new(
        id: &str,
        typed_by: Typing,
        compatibility: Compatibility,
        shortage_penalty: f64,
    ) -> Self {
        let kind = ComponentKind::guess(id, id, typed_by);
        with_defaults(json!({
            "id": id, "kind": kind, "typed_by": typed_by, "compatibility": compatibility,
            "shortage_penalty": shortage_penalty,
        }))
    }
}

impl Purchase {
    /// Up to `limit` units in the period, each at this price.
    pub fn new(price: f64, limit: Amount) -> Self {
        with_defaults(json!({"price": price, "limit": limit}))
    }
}

impl Machine {
    /// A kind of machine, with the price of one and its working minutes in the period.
    pub fn new(id: &str, cost: f64, minutes: f64) -> Self {
        with_defaults(json!({"id": id, "cost": cost, "minutes": minutes}))
    }
}

impl Method {
    /// A method with the cost of one donation, and the units that this yields by component id.
    /// Its kind is guessed from its id and its yields.
    pub fn new(id: &str, cost: f64, yields: ById<f64>) -> Self {
        let mut method: Self = with_defaults(json!({"id": id, "cost": cost, "yields": yields}));
        method.kind = Some(method.kind_or_guess());
        method
    }
}

impl Supply {
    /// A supply with the price of one. A method's `uses` says how much of it a donation takes.
    pub fn new(id: &str, price: f64) -> Self {
        with_defaults(json!({"id": id, "price": price}))
    }
}

impl Overhead {
    /// A fixed running cost of the whole period.
    pub fn new(id: &str, cost: f64) -> Self {
        with_defaults(json!({"id": id, "cost": cost}))
    }
}

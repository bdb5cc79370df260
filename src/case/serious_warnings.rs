//! The warnings that must stay in sight beside any result: a transfusion that may be unsafe, or a
//! percentage that was probably taken a hundred times too large.
//!
//! A unit that stands in for another component must pass the rules of both. So every route is
//! among the pairs that its own component allows, and among those of the component that it
//! replaces, and checking each component's pairs checks every route against both kinds.

use super::{
    blood::{Compatibility, Rule, Typing},
    definition::{Case, Component},
    kind::ComponentKind::*,
    problem::{Place, Problem},
    uncertainty::Uncertainty,
};
use crate::text::{Argument, Message};

impl Case {
    /// The warnings of [`Case::check`] that must be shown beside every result.
    pub(crate) fn serious_warnings(&self) -> Vec<Problem> {
        let has_groups = self
            .donor_groups
            .values()
            .filter(|&&share| share > 0.0)
            .count()
            > 1;
        let turnout = wide_spread(self.turnout, message!("case.turnout").into());
        let mut serious_warnings = Vec::from_iter(turnout.map(|(field, message)| {
            Problem::serious_warning(Place::field("turnout").then(field), message)
        }));
        for (index, component) in self.components.iter().enumerate() {
            let place = Place::item("components", index, &component.id);
            let mut warn = |field: &str, message| {
                serious_warnings.push(Problem::serious_warning(place.then(field), message));
            };
            let name = component.label();
            let forbidden = component.forbidden_pairs();
            if !forbidden.is_empty() {
                let message = match component.kind {
                    Some(Platelets) => message!("case.platelets_rh_pairs"),
                    _ => message!("case.forbidden_pairs"),
                };
                warn(
                    "compatibility",
                    message.with("name", name).with("pairs", listed(&forbidden)),
                );
            }
            match (component.kind, component.typed_by) {
                (Some(RedCells | WholeBlood | Plasma), Typing::Rh | Typing::None) if has_groups => {
                    warn("typed_by", message!("case.ignores_abo", name = name));
                }
                (Some(Platelets), Typing::Abo | Typing::None)
                    if self.donors_differ_in(Typing::Rh) =>
                {
                    warn(
                        "typed_by",
                        message!("case.platelets_ignore_rh", name = name),
                    );
                }
                _ => {}
            }
            match (component.kind, component.typed_by) {
                (Some(RedCells | WholeBlood), Typing::Abo | Typing::None) if has_groups => {
                    warn("typed_by", message!("case.ignores_rh", name = name));
                }
                (None, typing)
                    if (has_groups && typing != Typing::AboRh)
                        || !component.pairs_against(&[Rule::Identical]).is_empty() =>
                {
                    warn("kind", message!("case.kind_unknown", name = name));
                }
                _ => {}
            }
            if let Some((field, message)) = wide_spread(component.uncertainty, name.into()) {
                warn(&format!("uncertainty.{field}"), message);
            }
            let value = component.discard_allowance;
            if value >= 2.0 {
                warn(
                    "discard_allowance",
                    message!("case.large_allowance", name = name, value = value),
                );
            }
        }
        serious_warnings
    }

    /// Whether the donors have more than one of the types that this typing tells apart.
    pub(super) fn donors_differ_in(&self, typing: Typing) -> bool {
        let types = typing.types().iter();
        types.filter(|it| self.share_of(typing, it) > 0.0).count() > 1
    }
}

/// The first few pairs tell what is wrong, and the editor's grid marks them all.
fn listed(pairs: &[(&str, &str)]) -> Vec<Argument> {
    const MOST: usize = 6;
    let pair =
        |(donor, patient): &(&str, &str)| format!("{donor} → {patient}").replace('-', "−").into();
    let mut listed: Vec<_> = pairs.iter().take(MOST).map(pair).collect();
    if pairs.len() > MOST {
        listed.push(message!("case.more_pairs", count = pairs.len() - MOST).into());
    }
    listed
}

/// No period's demand or turnout is five times its most likely value, nor does it deviate by
/// more than the whole of it.
fn wide_spread(spread: Option<Uncertainty>, name: Argument) -> Option<(&'static str, Message)> {
    match spread? {
        Uncertainty::Normal { cv } if cv > 1.0 => Some((
            "cv",
            message!("case.large_deviation", name = name, value = cv),
        )),
        Uncertainty::Triangular { high, .. } | Uncertainty::Uniform { high, .. } if high >= 5.0 => {
            Some((
                "high",
                message!("case.large_high", name = name, value = high),
            ))
        }
        _ => None,
    }
}

impl Component {
    /// The pairs of donor and patient type that it allows and the rules for its kind forbid.
    ///
    /// Platelets and cryoprecipitate are commonly given across ABO groups. The table of a component
    /// of unknown kind is held to whichever of the red cell and plasma rules it is closer to, since a
    /// table that mixes the two is unsafe under either.
    pub(crate) fn forbidden_pairs(&self) -> Vec<(&'static str, &'static str)> {
        match (self.kind, &self.compatibility) {
            (Some(RedCells), _) => self.pairs_against(&[Rule::RedCell]),
            (Some(WholeBlood), _) => self.pairs_against(&[Rule::RedCell, Rule::Plasma]),
            (Some(Plasma), _) => self.pairs_against(&[Rule::Plasma]),
            (Some(Platelets), _) => self.pairs_against(&[Rule::Rh]),
            (Some(Cryo | Other), _) | (_, Compatibility::Rule(_)) => Vec::new(),
            _ if self.typed_by == Typing::Rh => self.pairs_against(&[Rule::Rh]),
            _ => std::cmp::min_by_key(
                self.pairs_against(&[Rule::RedCell]),
                self.pairs_against(&[Rule::Plasma]),
                Vec::len,
            ),
        }
    }

    /// The pairs that it allows and one of these rules does not.
    pub(super) fn pairs_against(&self, rules: &[Rule]) -> Vec<(&'static str, &'static str)> {
        let types = self.typed_by.types();
        let pairs = types
            .iter()
            .flat_map(|&donor| types.iter().map(move |&patient| (donor, patient)));
        pairs
            .filter(|(donor, patient)| self.compatibility.allows(donor, patient))
            .filter(|(donor, patient)| rules.iter().any(|rule| !rule.allows(donor, patient)))
            .collect()
    }

    pub(super) fn label(&self) -> &str {
        if self.name.trim().is_empty() {
            &self.id
        } else {
            &self.name
        }
    }
}

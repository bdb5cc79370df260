//! Everything in a case that has an input, and what typing, choosing or ticking in it does.

use super::{
    assumed,
    figure::{Figure, Part, significant},
    linked,
};
use crate::{
    case::*,
    files::numbers,
    page::{
        editor::lists,
        guide::countries,
        sections::{priority, seasons::SeasonPart},
        year::actuals::ActualPart,
    },
    text::{Catalogue, Message},
};

/// A choice is entered as the index of its option, and a tick as any text that is not empty. Where
/// a variant holds only an index, it is a component's index.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Editable {
    Figure(Figure),
    /// A field that holds text, and the index of its list item.
    Text(&'static Field, usize),
    /// The options are an unknown kind and then [`ComponentKind::ALL`].
    Kind(usize),
    /// The options are [`MethodKind::ALL`], for the method with this index.
    MethodKind(usize),
    /// The options are [`Typing::ALL`].
    Typing(usize),
    /// The options are [`Rule::ALL`] and then a grid of the user's own.
    Rule(usize),
    /// A component, a donor type and a patient type.
    Pair(usize, usize, usize),
    /// Whether a component's need comes first.
    First(usize),
    /// Whether an uncertainty is absent, triangular, uniform or normal.
    Distribution(Figure),
    /// Whether a component's demand is split like the donors, or given by type.
    Split(usize),
    /// The options are the user's own shares and then each country's.
    Country,
    /// A part of the season with this index.
    Season(usize, SeasonPart),
    Actual(YearMonth, ActualPart),
}

impl Editable {
    /// Whether it is entered by typing, in which case consecutive keystrokes form one undo step.
    pub fn is_typed(self) -> bool {
        matches!(
            self,
            Self::Figure(_) | Self::Text(..) | Self::Season(..) | Self::Actual(..)
        )
    }

    /// The index of the selected option, if it is a choice.
    pub fn chosen(self, case: &Case) -> usize {
        match self {
            Self::Kind(index) => case.components[index]
                .kind
                .map_or(0, |kind| kind as usize + 1),
            Self::MethodKind(index) => case.methods[index].is_apheresis().into(),
            Self::Typing(index) => case.components[index].typed_by as usize,
            Self::Rule(index) => match case.components[index].compatibility {
                Compatibility::Rule(rule) => rule as usize,
                Compatibility::Table(_) => Rule::ALL.len(),
            },
            Self::Distribution(figure) => match figure.uncertainty(case) {
                None => 0,
                Some(Uncertainty::Triangular { .. }) => 1,
                Some(Uncertainty::Uniform { .. }) => 2,
                Some(Uncertainty::Normal { .. }) => 3,
            },
            Self::Split(index) => matches!(case.components[index].demand, Amount::ByType(_)).into(),
            Self::Country => countries::chosen(case),
            _ => 0,
        }
    }

    pub fn enter(self, case: &mut Case, text: &str, words: &Catalogue) -> Result<(), Message> {
        let choice: usize = text.parse().unwrap_or(0);
        match self {
            Self::Figure(figure) => enter_figure(case, figure, text, words)?,
            Self::Text(field, index) => match field.list.filter(|list| list.id() == field) {
                Some(list) => lists::change_id(case, list, index, text.trim())?,
                None => case.set(field, index, text.to_owned()),
            },
            Self::Season(index, part) => part.enter(case, index, text, words)?,
            Self::Actual(month, part) => part.enter(case, month, text, words)?,
            Self::Kind(index) => {
                case.components[index].kind =
                    ComponentKind::ALL.get(choice.wrapping_sub(1)).copied();
            }
            Self::MethodKind(index) => {
                case.methods[index].kind = MethodKind::ALL.get(choice).copied()
            }
            Self::Typing(index) => retype(case, index, Typing::ALL[choice % Typing::ALL.len()]),
            Self::Rule(index) => {
                case.components[index].compatibility = match Rule::ALL.get(choice) {
                    Some(&rule) => Compatibility::Rule(rule),
                    None => grid_with(case, index, None),
                };
            }
            Self::Pair(index, donor, patient) => {
                let change = Some((donor, patient, !text.is_empty()));
                case.components[index].compatibility = grid_with(case, index, change);
            }
            Self::First(index) => priority::set_first(case, index, !text.is_empty()),
            Self::Distribution(figure) => redistribute(case, figure, choice),
            Self::Split(index) if choice == 0 => {
                let demand = &mut case.components[index].demand;
                *demand = Amount::Total(significant(demand.total(), 12));
            }
            Self::Split(index) => {
                let first = Component::demand.of(index).with(Part::Entry(0));
                first.set(case, first.get(case).map(|units| units.max(0.0)));
            }
            Self::Country => {
                if let Some(country) = countries::all().get(choice.wrapping_sub(1)) {
                    country.apply(case);
                }
            }
        }
        Ok(())
    }
}

/// The number in a field, or `None` if it is empty.
pub fn read_number(text: &str, words: &Catalogue) -> Result<Option<f64>, Message> {
    match text.trim().trim_end_matches('%') {
        "" => Ok(None),
        digits => numbers::read(digits, words.separators).map(Some),
    }
}

/// A figure as its field shows it.
pub fn show(case: &Case, figure: Figure, words: &Catalogue) -> String {
    let Some(value) = figure.get(case) else {
        return String::new();
    };
    let value = value * if figure.is_percent() { 100.0 } else { 1.0 };
    // Computed values are rounded, because they have more decimals than anyone wants to read.
    words.number(match figure.field.shape {
        Shape::Discards => significant(value, 4),
        Shape::Units => (value * 10.0).round() / 10.0,
        _ if figure.field == Method::yields => significant(value, 6),
        _ => value,
    })
}

fn enter_figure(
    case: &mut Case,
    figure: Figure,
    text: &str,
    words: &Catalogue,
) -> Result<(), Message> {
    let is_share = figure.field == Case::donor_groups;
    if text.contains('%') && !figure.is_percent() && !is_share {
        return Err(message!("data.refused.percent"));
    }
    let value = read_number(text, words)?;
    let value = value.map(|number| match figure.is_percent() {
        true => significant(number / 100.0, 14),
        false => number,
    });
    match value {
        None if !figure.may_be_empty() => return Err(message!("data.refused.empty")),
        Some(count) if figure.field.is_in(Unit::Count) && f64::from(count as u32) != count => {
            return Err(message!("data.refused.count"));
        }
        Some(share) if figure.part == Part::Discarded && !(0.0..1.0).contains(&share) => {
            return Err(message!("data.refused.discards"));
        }
        Some(days) if figure.field == Case::period_days && days > 0.0 && case.period_days > 0.0 => {
            keep_assumed_hours(case, days);
        }
        _ => {}
    }
    assumed::confirm(case, figure);
    figure.set(case, value);
    linked::follow(case, figure);
    if is_share {
        order_groups(case);
    }
    Ok(())
}

/// Rescales assumed machine minutes to a new period, so that a month does not get a year's minutes.
fn keep_assumed_hours(case: &mut Case, days: f64) {
    for minutes in (0..case.machines.len()).map(|index| Machine::minutes.of(index)) {
        if assumed::is_assumed(case, minutes) {
            minutes.scale(case, days / case.period_days, 4);
        }
    }
}

/// Results list the groups in the case's order, which must not depend on the order of typing.
fn order_groups(case: &mut Case) {
    for group in GROUPS {
        if let Some(share) = case.donor_groups.shift_remove(group) {
            case.donor_groups.insert(group.to_owned(), share);
        }
    }
}

fn redistribute(case: &mut Case, figure: Figure, choice: usize) {
    let before = figure.uncertainty(case);
    let (low, high) = before.map_or((0.9, 1.1), Uncertainty::ends);
    let (low, high) = (significant(low, 12), significant(high, 12));
    let after = match choice {
        0 => None,
        1 => Some(Uncertainty::Triangular { low, high }),
        2 => Some(Uncertainty::Uniform { low, high }),
        _ => Some(Uncertainty::Normal {
            cv: significant((high - low) / 6.0, 3),
        }),
    };
    case.set(figure.field, figure.item, after);
    if before.is_none() {
        for part in figure.field.figures(case, figure.item) {
            assumed::assume(case, part);
        }
    }
}

/// The component's compatibility as a grid, with one pair changed.
fn grid_with(case: &Case, index: usize, change: Option<(usize, usize, bool)>) -> Compatibility {
    let component = &case.components[index];
    let types = component.typed_by.types();
    let mut table = ById::new();
    for (row, donor) in types.iter().enumerate() {
        let allowed = types
            .iter()
            .enumerate()
            .filter(|&(column, patient)| match change {
                Some((from, to, ticked)) if (from, to) == (row, column) && from != to => ticked,
                _ => component.compatibility.allows(donor, patient),
            });
        let patients = allowed.map(|(_, patient)| (*patient).to_owned());
        table.insert((*donor).to_owned(), patients.collect());
    }
    Compatibility::Table(table)
}

/// Changes a component's typing. Amounts are summed where types merge, and are split by the donor
/// shares where a type divides.
fn retype(case: &mut Case, index: usize, typing: Typing) {
    let mut component = case.components[index].clone();
    let before = component.typed_by;
    if before == typing {
        return;
    }
    let limit = component
        .purchase
        .as_mut()
        .map(|purchase| &mut purchase.limit);
    let amounts = limit.into_iter().chain([&mut component.demand]);
    let by_type = amounts.filter_map(|amount| match amount {
        Amount::ByType(units) => Some(units),
        Amount::Total(_) => None,
    });
    for units in by_type.chain([&mut component.emergency_demand]) {
        let mut retyped = ById::new();
        for group in GROUPS {
            let old_type = before.type_of(group);
            let within = case.share_of(Typing::AboRh, group) / case.share_of(before, old_type);
            let evenly = before.types().len() as f64 / GROUPS.len() as f64;
            let part = if within.is_finite() { within } else { evenly };
            *retyped
                .entry(typing.type_of(group).to_owned())
                .or_insert(0.0) += units.get(old_type).unwrap_or(&0.0) * part;
        }
        *units = retyped;
    }
    component.emergency_demand.retain(|_, share| *share > 0.0);
    // A grid for the old types does not apply to the new ones, and identical types are always safe.
    if matches!(component.compatibility, Compatibility::Table(_)) || before == Typing::None {
        component.compatibility = Compatibility::Rule(Rule::Identical);
    }
    component.typed_by = typing;
    case.components[index] = component;
}

//! Colours. They match those of `www/base.css`.

use crate::case::{Case, ComponentKind, Method};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Theme {
    Light,
    Dark,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Colour {
    Text,
    Muted,
    Faint,
    Grid,
    Background,
    Black,
    White,
    Accent,
    /// A second colour, which a colour-blind reader can tell from the accent.
    Contrast,
    WholeBlood(usize),
    Apheresis(usize),
    Component(usize),
}

/// Colour-blind readers can tell orange from blue. Neighbours within a family differ in lightness.
const WHOLE_BLOOD: [u32; 12] = [
    0x8a4a2a, 0xf0b36b, 0xb4501e, 0xf5d193, 0xd9803a, 0xa8617a, 0xc9a23a, 0xf2a090, 0x80792e,
    0xe8cfc4, 0xd4608a, 0x75655a,
];
const APHERESIS: [u32; 12] = [
    0x2a6aa5, 0x93c6e6, 0x3f9aa0, 0x565aa0, 0xcfe4f3, 0x1f6f6b, 0xa9a3dc, 0x6d9bd1, 0x8fd3c7,
    0x35506e, 0x8a6fc0, 0x4fb8d8,
];
/// From Okabe and Ito's set for colour-blind readers, in the order of [`ComponentKind::ALL`].
const COMPONENTS: [u32; 6] = [0xd55e00, 0x2f86c5, 0xe69f00, 0x009e73, 0xcc79a7, 0x56b4e9];

/// The ids of the examples' and the ready-made methods, in the order of their colours.
const KNOWN_WHOLE_BLOOD: [&[&str]; 8] = [
    &["single_bag", "whole_blood"],
    &["double_bag", "red_cells_plasma"],
    &["triple_bag"],
    &["quadruple_bag_a"],
    &["quadruple_bag_b"],
    &["cryo_bag", "cryo"],
    &["buffy_coat"],
    &["red_cells_recovered"],
];
const KNOWN_APHERESIS: [&[&str]; 3] = [
    &["double_red_cells"],
    &["platelet_apheresis"],
    &["plasmapheresis"],
];

/// The colour that a method has in any case where it is free.
fn usual_rank(method: &Method, known: &[&[&str]]) -> usize {
    let listed = known.iter().position(|ids| ids.contains(&&*method.id));
    let sum: usize = method.id.bytes().map(usize::from).sum();
    listed.unwrap_or(known.len() + sum % (WHOLE_BLOOD.len() - known.len()))
}

/// The rank of one of some items. The first to want a rank has it, and others take the next that nobody wants.
fn rank(wanted: &[usize], index: usize) -> usize {
    let mut given: Vec<usize> = Vec::new();
    for &own in &wanted[..=index] {
        let is_free =
            |rank: &usize| !given.contains(rank) && (*rank == own || !wanted.contains(rank));
        given.extend((own..).find(is_free));
    }
    given[index]
}

/// Past the end of a set, its colours come round again, darker and lighter by turns.
fn nth(colours: &[u32], rank: usize) -> u32 {
    let round = (rank / colours.len()) as u32;
    let (towards, weight) = (if round % 2 == 1 { 0 } else { 255 }, round.div_ceil(2));
    let channels = colours[rank % colours.len()].to_be_bytes().map(u32::from);
    u32::from_be_bytes(channels.map(|own| ((2 * own + weight * towards) / (2 + weight)) as u8))
}

impl Colour {
    /// A method's colour. It follows the id, so it is the same from case to case, and no two in a case share one.
    pub fn of_method(case: &Case, index: usize) -> Self {
        let family = case.methods[index].is_apheresis();
        let known = match family {
            true => &KNOWN_APHERESIS[..],
            false => &KNOWN_WHOLE_BLOOD,
        };
        let is_kin = |other: &&Method| other.is_apheresis() == family;
        let wanted = case
            .methods
            .iter()
            .filter(is_kin)
            .map(|it| usual_rank(it, known));
        let earlier = case.methods[..index].iter().filter(is_kin).count();
        let rank = rank(&wanted.collect::<Vec<_>>(), earlier);
        match family {
            true => Self::Apheresis(rank),
            false => Self::WholeBlood(rank),
        }
    }

    /// A component's colour, which follows its kind in the same way.
    pub fn of_component(case: &Case, index: usize) -> Self {
        let kinds = case
            .components
            .iter()
            .map(|it| it.kind.unwrap_or(ComponentKind::Other) as usize);
        Self::Component(rank(&kinds.collect::<Vec<_>>(), index))
    }

    pub(super) fn rgb(self, theme: Theme) -> [u8; 3] {
        let (light, dark) = match self {
            Self::Text => (0x1d2025, 0xe9e7e3),
            Self::Muted => (0x5c6068, 0xa5a8b0),
            Self::Faint => (0xb4b6bb, 0x62666e),
            Self::Grid => (0xe4e2de, 0x33363c),
            Self::Background => (0xffffff, 0x16181c),
            Self::Black => (0, 0),
            Self::White => (0xffffff, 0xffffff),
            Self::Accent => (0xa3203a, 0xf2899a),
            Self::Contrast => (0x3f8fc9, 0x3f86bd),
            Self::WholeBlood(rank) => [nth(&WHOLE_BLOOD, rank); 2].into(),
            Self::Component(rank) => [nth(&COMPONENTS, rank); 2].into(),
            Self::Apheresis(rank) => [nth(&APHERESIS, rank); 2].into(),
        };
        let [_, red, green, blue] = match theme {
            Theme::Light => light,
            Theme::Dark => dark,
        }
        .to_be_bytes();
        [red, green, blue]
    }

    /// The colour in a style sheet, where the page's variables follow the theme.
    #[cfg(not(target_arch = "wasm32"))]
    pub(super) fn css(self) -> String {
        let variable = match self {
            Self::Text => "text",
            Self::Muted => "muted",
            Self::Grid => "rule",
            Self::Background => "paper",
            Self::Accent => "accent",
            _ => {
                let [red, green, blue] = self.rgb(Theme::Light);
                return format!("#{red:02x}{green:02x}{blue:02x}");
            }
        };
        format!("var(--{variable})")
    }

    /// Black or white, whichever reads better on a method's colour.
    pub(super) fn text_on_top(self) -> Self {
        let [red, green, blue] = self.rgb(Theme::Light).map(u32::from);
        match 3 * red + 6 * green + blue {
            0..1200 => Self::White,
            _ => Self::Black,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::case::{examples, maxima};
    use std::collections::{BTreeMap, BTreeSet};

    #[test]
    fn a_method_has_one_colour_in_every_example() {
        let mut colours = BTreeMap::new();
        for case in examples::NAMES.map(|name| examples::load(name).unwrap()) {
            for (index, method) in case.methods.iter().enumerate() {
                let own = Colour::of_method(&case, index);
                assert_eq!(*colours.entry(method.name.clone()).or_insert(own), own);
            }
        }
    }

    #[test]
    fn no_colour_is_repeated_in_the_largest_case() {
        let mut case = examples::load("county").unwrap();
        while case.methods.len() < maxima::METHODS {
            let id = format!("bag_{}", case.methods.len());
            case.methods.push(Method {
                id,
                ..case.methods[0].clone()
            });
        }
        case.components
            .resize(maxima::COMPONENTS, case.components[0].clone());
        let distinct = |count, colour: fn(&Case, usize) -> Colour| {
            BTreeSet::from_iter((0..count).map(|it| colour(&case, it).rgb(Theme::Light))).len()
                == count
        };
        assert!(distinct(maxima::METHODS, Colour::of_method));
        assert!(distinct(maxima::COMPONENTS, Colour::of_component));
    }
}

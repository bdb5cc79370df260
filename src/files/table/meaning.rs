//! The date, component and blood group that a figure gets from the cells around it.

use super::{PartialDate, vocabulary::is};

/// A blood group in which the ABO or the Rh part may be unknown.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Group {
    pub abo: Option<&'static str>,
    pub rh: Option<&'static str>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Meaning {
    pub when: PartialDate,
    /// The component's index in the case.
    pub component: Option<usize>,
    pub group: Group,
    /// How many of its labels call it a total.
    pub totals: u8,
    pub is_left_out: bool,
    /// It is said to be in thousands or the like.
    pub is_scaled: bool,
    /// The index in `MappingBuilder::packs` of the label that gives its unit, such as a pool.
    pub pack: Option<u16>,
}

impl Group {
    pub fn name(self) -> String {
        [self.abo, self.rh].into_iter().flatten().collect()
    }

    /// How many of its two parts are known.
    pub fn detail(self) -> usize {
        usize::from(self.abo.is_some()) + usize::from(self.rh.is_some())
    }

    pub fn from_words(words: &[String]) -> Option<Self> {
        let words = words.iter().filter(|word| !is(word, "group"));
        let text: String = words.map(String::as_str).collect();
        let spellings = [("ab", "AB"), ("a", "A"), ("b", "B"), ("o", "O"), ("0", "O")];
        let strip = |(written, abo)| Some((abo, text.strip_prefix(written)?));
        let found = spellings.into_iter().find_map(strip);
        let mut rest = found.map_or(text.as_str(), |(_, rest)| rest);
        for word in ["factor", "fator", "facteur", "rhesus", "rh", "d"] {
            rest = rest.strip_prefix(word).unwrap_or(rest);
        }
        let rh = match rest {
            "" => None,
            "+" | "+ve" => Some("+"),
            "-" | "-ve" => Some("-"),
            _ if is(rest.trim_matches('+'), "positive") => Some("+"),
            _ if is(rest.trim_matches('-'), "negative") => Some("-"),
            _ => return None,
        };
        let abo = found.map(|(abo, _)| abo);
        (abo.is_some() || rh.is_some()).then_some(Self { abo, rh })
    }
}

impl Meaning {
    pub fn dated(when: PartialDate) -> Self {
        let blank = Self::default();
        Self { when, ..blank }
    }

    pub fn left_out(mut self, is_left_out: bool) -> Self {
        self.is_left_out = is_left_out;
        self
    }

    pub fn names_a_product(self) -> bool {
        self.component.is_some() || self.group.detail() > 0
    }

    /// The date, component and group. Two figures that share them may count the same units.
    pub fn subject(self) -> (PartialDate, Option<usize>, Group) {
        (self.when, self.component, self.group)
    }

    /// Merges the meanings of two labels. Where they conflict, this one takes priority.
    pub fn beside(mut self, other: Self) -> Self {
        self.when = self.when.beside(other.when);
        self.component = self.component.or(other.component);
        self.group.abo = self.group.abo.or(other.group.abo);
        self.group.rh = self.group.rh.or(other.group.rh);
        self.totals = self.totals.saturating_add(other.totals);
        self.is_left_out |= other.is_left_out;
        self.is_scaled |= other.is_scaled;
        self.pack = self.pack.or(other.pack);
        self
    }

    /// Fills in what this meaning lacks from an enclosing section or title.
    pub fn within(self, mut outer: Self) -> Self {
        if self.group.abo.is_some() {
            outer.group = Group::default();
        }
        if self.component.is_some() && outer.component.is_some() {
            outer.pack = outer.pack.filter(|_| self.component == outer.component);
        }
        let mut meaning = self.beside(outer);
        meaning.when = self.when.within(outer.when);
        meaning
    }

    pub fn contradicts(self, other: Self) -> bool {
        let (one, other) = (self.beside(other), other.beside(self));
        !one.is_left_out && (one.component, one.group) != (other.component, other.group)
    }
}

//! Blood groups, the ways a component is typed, and who may give to whom.

use super::ById;
use serde::{Deserialize, Serialize};

pub const GROUPS: [&str; 8] = ["O+", "A+", "B+", "AB+", "O-", "A-", "B-", "AB-"];

/// Which part of the blood group matters for a component.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Typing {
    AboRh,
    Abo,
    Rh,
    None,
}

impl Typing {
    pub const ALL: [Self; 4] = [Self::AboRh, Self::Abo, Self::Rh, Self::None];

    /// Its name in a case file.
    pub fn id(self) -> &'static str {
        match self {
            Self::AboRh => "abo_rh",
            Self::Abo => "abo",
            Self::Rh => "rh",
            Self::None => "none",
        }
    }

    pub fn types(self) -> &'static [&'static str] {
        match self {
            Self::AboRh => &GROUPS,
            Self::Abo => &["O", "A", "B", "AB"],
            Self::Rh => &["+", "-"],
            Self::None => &["any"],
        }
    }

    /// The type of a unit from a donor of one of [`GROUPS`].
    pub fn type_of(self, group: &str) -> &str {
        let (abo, rh) = split(group);
        match self {
            Self::AboRh => group,
            Self::Abo => abo,
            Self::Rh => rh,
            Self::None => "any",
        }
    }
}

/// The ABO and Rh parts of a type. Either may be empty.
fn split(blood_type: &str) -> (&str, &str) {
    blood_type.split_at(blood_type.trim_end_matches(['+', '-']).len())
}

/// A standard rule of compatibility.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Rule {
    RedCell,
    Plasma,
    Rh,
    Identical,
    Any,
}

impl Rule {
    pub const ALL: [Self; 5] = [
        Self::RedCell,
        Self::Plasma,
        Self::Rh,
        Self::Identical,
        Self::Any,
    ];

    /// Its name in a case file.
    pub fn id(self) -> &'static str {
        match self {
            Self::RedCell => "red_cell",
            Self::Plasma => "plasma",
            Self::Rh => "rh",
            Self::Identical => "identical",
            Self::Any => "any",
        }
    }

    pub fn allows(self, donor: &str, patient: &str) -> bool {
        let (donor_abo, donor_rh) = split(donor);
        let (patient_abo, patient_rh) = split(patient);
        let antigens_within = |fewer: &str, more: &str| {
            ['A', 'B']
                .iter()
                .all(|&antigen| !fewer.contains(antigen) || more.contains(antigen))
        };
        let rh_suits = donor_rh != "+" || patient_rh == "+";
        match self {
            Self::RedCell => antigens_within(donor_abo, patient_abo) && rh_suits,
            Self::Plasma => antigens_within(patient_abo, donor_abo),
            Self::Rh => rh_suits,
            Self::Identical => donor == patient,
            Self::Any => true,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(untagged)]
pub enum Compatibility {
    Rule(Rule),
    /// Donor type to the patient types that it may go to.
    Table(ById<Vec<String>>),
}

impl Compatibility {
    pub fn allows(&self, donor: &str, patient: &str) -> bool {
        donor == patient
            || match self {
                Self::Rule(rule) => rule.allows(donor, patient),
                Self::Table(table) => table
                    .get(donor)
                    .is_some_and(|patients| patients.iter().any(|listed| listed == patient)),
            }
    }
}

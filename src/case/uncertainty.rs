//! How far a quantity may turn out from its most likely value.

use serde::{Deserialize, Serialize};

/// A distribution of factors on the most likely value.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Uncertainty {
    Triangular {
        low: f64,
        high: f64,
    },
    Uniform {
        low: f64,
        high: f64,
    },
    /// Draws beyond three deviations, or below zero, are moved to that end.
    Normal {
        cv: f64,
    },
}

impl Uncertainty {
    /// The least and greatest factor.
    pub fn ends(self) -> (f64, f64) {
        match self {
            Self::Triangular { low, high } | Self::Uniform { low, high } => (low, high),
            Self::Normal { cv } => ((1.0 - 3.0 * cv).max(0.0), 1.0 + 3.0 * cv),
        }
    }
}

/// Writes the form that a case file uses. The derived form is for messages between workers,
/// whose encoding cannot carry a `kind` tag.
pub(super) fn serialize_for_file<S: serde::Serializer>(
    uncertainty: &Option<Uncertainty>,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    use serde_json::json;
    let value = uncertainty.map(|uncertainty| match uncertainty {
        Uncertainty::Triangular { low, high } => {
            json!({"kind": "triangular", "low": low, "high": high})
        }
        Uncertainty::Uniform { low, high } => json!({"kind": "uniform", "low": low, "high": high}),
        Uncertainty::Normal { cv } => json!({"kind": "normal", "cv": cv}),
    });
    value.serialize(serializer)
}

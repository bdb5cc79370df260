//! The languages that Hemoplan speaks, and the rules that differ between them.

use serde::{Deserialize, Serialize};

/// A language for messages, tables and workbooks. The translations are machine-made.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Language {
    /// English.
    #[default]
    English,
    /// Spanish.
    Spanish,
    /// Portuguese.
    Portuguese,
    /// French.
    French,
}

impl Language {
    pub(crate) const ALL: [Self; 4] =
        [Self::English, Self::Spanish, Self::Portuguese, Self::French];

    pub(crate) fn code(self) -> &'static str {
        match self {
            Self::English => "en",
            Self::Spanish => "es",
            Self::Portuguese => "pt",
            Self::French => "fr",
        }
    }

    /// The language's name for itself.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::English => "English",
            Self::Spanish => "Español",
            Self::Portuguese => "Português",
            Self::French => "Français",
        }
    }

    /// The language of a tag such as `pt-BR` or `es_CO.UTF-8`.
    pub(crate) fn from_tag(tag: &str) -> Option<Self> {
        let code = tag.split(['-', '_', '.']).next()?;
        Self::ALL
            .into_iter()
            .find(|language| language.code().eq_ignore_ascii_case(code))
    }

    /// Whether a count takes the singular, by the Unicode CLDR rules.
    pub(super) fn is_singular(self, count: f64) -> bool {
        match self {
            Self::English | Self::Spanish => count.abs() == 1.0,
            Self::Portuguese | Self::French => count.abs() < 2.0,
        }
    }

    pub(super) fn separators(self) -> Separators {
        let (thousands, decimal) = match self {
            Self::English => (',', '.'),
            Self::Spanish | Self::Portuguese => ('.', ','),
            Self::French => ('\u{202f}', ','),
        };
        Separators { thousands, decimal }
    }

    pub(super) fn embedded_messages(self) -> &'static str {
        match self {
            Self::English => include_str!(concat!(env!("OUT_DIR"), "/en.json")),
            Self::Spanish => include_str!(concat!(env!("OUT_DIR"), "/es.json")),
            Self::Portuguese => include_str!(concat!(env!("OUT_DIR"), "/pt.json")),
            Self::French => include_str!(concat!(env!("OUT_DIR"), "/fr.json")),
        }
    }
}

/// How a place writes numbers. Regions of one language differ: Mexico and Colombia do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Separators {
    pub thousands: char,
    pub decimal: char,
}

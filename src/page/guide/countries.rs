//! The blood group shares of some countries.

use crate::{
    case::{Case, GROUPS},
    page::{
        editor::names,
        form::{assumed, figure::Figure},
    },
    text::Catalogue,
};

pub struct Country {
    name: &'static str,
    /// The percentages, in the order of [`GROUPS`].
    pub shares: Vec<f64>,
}

pub fn all() -> Vec<Country> {
    let rows = include_str!("../../../examples/blood-groups.csv")
        .lines()
        .skip(1);
    rows.map(|row| {
        let mut cells = row.split(',');
        Country {
            name: cells.next().unwrap_or_default(),
            shares: cells.take(GROUPS.len()).flat_map(str::parse).collect(),
        }
    })
    .collect()
}

/// The user's own figures, and then each country.
pub fn options(words: &Catalogue) -> Vec<String> {
    let mut options = vec![words.say(&message!("data.country.own"))];
    options.extend(all().iter().map(|country| names::name(country.name, words)));
    options
}

/// The index of the country option that matches the case's shares, or 0 for the user's own.
pub fn chosen(case: &Case) -> usize {
    let matches = |country: &Country| {
        let mut shares = country.shares.iter().enumerate();
        shares.all(|(group, &share)| Figure::share(group).get(case) == Some(share))
    };
    all().iter().position(matches).map_or(0, |index| index + 1)
}

impl Country {
    pub fn apply(&self, case: &mut Case) {
        case.donor_groups.clear();
        for (group, &share) in self.shares.iter().enumerate() {
            Figure::share(group).set(case, Some(share));
            assumed::confirm(case, Figure::share(group));
        }
    }
}

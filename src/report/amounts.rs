//! Money, shares and large numbers, short enough for a sentence or an axis.

use super::Report;
use crate::text::{Catalogue, billion_from, money_decimals};

/// A number with this many significant digits.
pub(super) fn rounded(number: f64, digits: usize) -> f64 {
    let text = format!("{number:.*e}", digits - 1);
    text.parse().unwrap_or(number)
}

/// Keeps a share that is not whole from rounding up to 100%.
pub(super) fn short_of_whole(share: f64) -> f64 {
    match share {
        0.9999..0.999_999_99 => 0.9999,
        _ => share,
    }
}

/// A number shortened in the unit that suits `largest`, so that an axis has one unit: `150k`.
pub(super) fn short(words: &Catalogue, value: f64, largest: f64) -> String {
    let scaled = |unit: f64| words.number(value / unit);
    words.say(&match largest.abs() {
        size if size < 1e4 || value == 0.0 => return words.number(value),
        size if size < 1e6 => message!("report.short.thousand", number = scaled(1e3)),
        size if size < billion_from(words) => {
            message!("report.short.million", number = scaled(1e6))
        }
        _ => message!("report.short.billion", number = scaled(1e9)),
    })
}

impl Report<'_> {
    /// An amount for a sentence: "$28.19 million", "$4,120".
    pub fn money(&self, amount: f64) -> String {
        self.words.money(amount, &self.case.currency)
    }

    /// An estimate to three digits: "$6.57 million", "$247,000".
    pub fn rough_money(&self, amount: f64) -> String {
        let decimals = if amount.abs() < 100.0 {
            money_decimals(amount)
        } else {
            0
        };
        let write = |it| self.words.number(it);
        self.words
            .scaled_money(rounded(amount, 3), &self.case.currency, decimals, write)
    }

    /// A share of the need. Its decimals grow as it nears 100%, which it reads only if nothing is short.
    pub fn need(&self, share: f64) -> String {
        let steps = match share {
            ..0.99 => 1e3,
            _ => 1e4,
        };
        let shown = (short_of_whole(share).max(0.0) * steps).round() / (steps / 100.0);
        self.say(message!("text.percent", number = self.words.number(shown)))
    }

    /// A share of the scenarios, which is too rough for decimals unless it is near either end.
    pub fn chance(&self, share: f64) -> String {
        self.words.percent(match share {
            0.01..0.99 => (share * 100.0).round() / 100.0,
            _ => share,
        })
    }

    /// Expected units, with decimals where a whole number would hide them.
    pub fn units(&self, units: f64) -> String {
        self.words.fixed(units, unit_decimals(units))
    }
}

pub(super) fn unit_decimals(units: f64) -> usize {
    match units.abs() {
        size if !(0.005..10.0).contains(&size) => 0,
        size if size < 0.1 => 2,
        _ => 1,
    }
}

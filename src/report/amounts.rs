//! Money, shares and large numbers, short enough for a sentence or an axis.

use super::Report;
use crate::text::{Catalogue, Language};

/// Enough decimals for an amount of this size, in a currency of any scale.
pub(super) fn money_decimals(amount: f64) -> usize {
    match amount.abs() {
        size if size >= 1000.0 || size == 0.0 => 0,
        size if size >= 1.0 => 2,
        size => (3.0 - size.log10().floor()).min(12.0) as usize,
    }
}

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

/// Spanish has no word for a thousand million, and goes on counting in millions: "8.800 millones".
fn billion_from(words: &Catalogue) -> f64 {
    match words.language {
        Language::Spanish => f64::INFINITY,
        _ => 1e9,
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

/// Digits with the currency's sign, or else its name.
pub fn with_currency(words: &Catalogue, currency: &str, digits: &str) -> String {
    let (minus, amount) = digits
        .strip_prefix('−')
        .map_or(("", digits), |rest| ("−", rest));
    let signed = |sign: &str| message!("report.money.sign", sign = sign, amount = amount);
    let text = match currency.trim() {
        "" => return digits.to_owned(),
        "USD" => message!("report.money.dollars", amount = amount),
        "EUR" => signed("€"),
        "GBP" => signed("£"),
        "INR" => signed("₹"),
        "NGN" => signed("₦"),
        sign @ ("$" | "€" | "£" | "R$") => signed(sign),
        code => message!("report.money.code", code = code, amount = amount),
    };
    format!("{minus}{}", words.say(&text))
}

impl Report<'_> {
    /// An amount for a sentence: "$28.19 million", "$4,120".
    pub fn money(&self, amount: f64) -> String {
        self.scaled_money(amount, money_decimals(amount), |scaled| {
            let decimals = [100.0, 1000.0].iter().filter(|it| scaled.abs() < **it);
            self.words.fixed(scaled, decimals.count())
        })
    }

    /// An estimate to three digits: "$6.57 million", "$247,000".
    pub fn rough_money(&self, amount: f64) -> String {
        let decimals = if amount.abs() < 100.0 {
            money_decimals(amount)
        } else {
            0
        };
        self.scaled_money(rounded(amount, 3), decimals, |it| self.words.number(it))
    }

    fn scaled_money(&self, amount: f64, decimals: usize, write: impl Fn(f64) -> String) -> String {
        let digits = match amount.abs() {
            size if size < 1e6 => self.words.fixed(amount, decimals),
            size if size < billion_from(self.words) => {
                self.say(message!("report.million", number = write(amount / 1e6)))
            }
            _ => self.say(message!("report.billion", number = write(amount / 1e9))),
        };
        with_currency(self.words, &self.case.currency, &digits)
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

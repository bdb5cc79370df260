//! Amounts of money in words.

use super::{Catalogue, Language};

/// Enough decimals for an amount of this size, in a currency of any scale.
pub fn money_decimals(amount: f64) -> usize {
    match amount.abs() {
        size if size >= 1000.0 || size == 0.0 => 0,
        size if size >= 1.0 => 2,
        size => (3.0 - size.log10().floor()).min(12.0) as usize,
    }
}

/// Spanish has no word for a thousand million, and goes on counting in millions: "8.800 millones".
pub fn billion_from(words: &Catalogue) -> f64 {
    match words.language {
        Language::Spanish => f64::INFINITY,
        _ => 1e9,
    }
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

impl Catalogue {
    /// An amount for a sentence: "$28.19 million", "$4,120".
    pub fn money(&self, amount: f64, currency: &str) -> String {
        self.scaled_money(amount, currency, money_decimals(amount), |scaled| {
            let decimals = [100.0, 1000.0].iter().filter(|it| scaled.abs() < **it);
            self.fixed(scaled, decimals.count())
        })
    }

    /// An amount below a million has this many `decimals`. `write` gives the digits of a larger one.
    pub fn scaled_money(
        &self,
        amount: f64,
        currency: &str,
        decimals: usize,
        write: impl Fn(f64) -> String,
    ) -> String {
        let digits = match amount.abs() {
            size if size < 1e6 => self.fixed(amount, decimals),
            size if size < billion_from(self) => {
                self.say(&message!("report.million", number = write(amount / 1e6)))
            }
            _ => self.say(&message!("report.billion", number = write(amount / 1e9))),
        };
        with_currency(self, currency, &digits)
    }
}

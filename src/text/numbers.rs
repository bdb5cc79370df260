//! Numbers as the reader writes them.

use super::Catalogue;

impl Catalogue {
    /// With grouped thousands and exactly this many decimals.
    pub fn fixed(&self, number: f64, decimals: usize) -> String {
        // Formatting alone sends a half to the even digit, where people expect it to go up.
        let number = if decimals == 0 {
            number.round()
        } else {
            number
        };
        self.localise(number, &format!("{:.decimals$}", number.abs()))
    }

    /// With the decimals that the number has, less the noise of binary arithmetic.
    pub fn number(&self, number: f64) -> String {
        let cleaned: f64 = format!("{:.13e}", number.abs()).parse().unwrap_or(number);
        if cleaned >= 1e21 || (cleaned > 0.0 && cleaned < 1e-12) {
            return format!("{number:e}").replace('.', &self.separators.decimal.to_string());
        }
        self.localise(number, &cleaned.to_string())
    }

    /// A fraction as a percentage, with enough decimals that a small one does not read as zero.
    pub fn percent(&self, fraction: f64) -> String {
        let percent = fraction * 100.0;
        let decimals = match percent.abs() {
            size if size < 0.01 => 3,
            size if size < 1.0 => 2,
            _ => 1,
        };
        let rounded = format!("{percent:.decimals$}").parse().unwrap_or(percent);
        self.say(&message!("text.percent", number = self.number(rounded)))
    }

    fn localise(&self, number: f64, digits: &str) -> String {
        if !number.is_finite() {
            return "–".to_owned();
        }
        let (whole, decimals) = digits.split_once('.').unwrap_or((digits, ""));
        let mut text = String::new();
        if number < 0.0 && digits.contains(|digit| matches!(digit, '1'..='9')) {
            text.push('−');
        }
        for (position, digit) in whole.chars().enumerate() {
            if position > 0 && (whole.len() - position) % 3 == 0 {
                text.push(self.separators.thousands);
            }
            text.push(digit);
        }
        if !decimals.is_empty() {
            text.push(self.separators.decimal);
            text.push_str(decimals);
        }
        text
    }
}

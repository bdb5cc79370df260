//! An axis: its range, and round ticks within it.

use crate::{
    report::amounts::short,
    text::{Catalogue, with_currency},
};

#[derive(Clone, Debug, PartialEq)]
pub struct Axis {
    pub title: String,
    pub unit: Unit,
    /// Values that the axis holds whatever is drawn, such as zero under bars.
    pub include: Vec<f64>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Unit {
    /// Ticks at whole numbers.
    Count,
    /// In this currency.
    Money(String),
    /// Fractions.
    Percent,
    /// Names at 0, 1, 2 and so on: left to right, or top to bottom.
    Labels(Vec<String>),
}

/// An axis fitted to its data.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Scale {
    pub start: f64,
    pub end: f64,
    pub ticks: Vec<(f64, String)>,
}

impl Axis {
    pub fn new(title: String, unit: Unit) -> Self {
        let include = Vec::new();
        Self {
            title,
            unit,
            include,
        }
    }

    pub fn including(mut self, value: f64) -> Self {
        self.include.push(value);
        self
    }

    /// Fits about `most` ticks. With `snap` the axis ends on ticks; without, just past the data.
    pub(super) fn fit(&self, values: &[f64], most: usize, snap: bool, words: &Catalogue) -> Scale {
        if let Unit::Labels(labels) = &self.unit {
            let every = labels.len().div_ceil(most.max(1)).max(1);
            let ticks = labels.iter().enumerate().step_by(every);
            return Scale {
                start: -0.5,
                end: labels.len().max(1) as f64 - 0.5,
                ticks: ticks.map(|(at, name)| (at as f64, name.clone())).collect(),
            };
        }
        let (low, high) = self.extent(values);
        let mut step = round_step((high - low) / most.max(2) as f64);
        if self.unit == Unit::Count {
            step = step.max(1.0);
        }
        let margin = (high - low) * 0.03;
        let (start, end) = match snap {
            // Sums of shares come out a hair over one.
            true => (
                (low / step + 1e-6).floor() * step,
                (high / step - 1e-6).ceil() * step,
            ),
            false => (low - margin, high + margin),
        };
        let largest = start.abs().max(end.abs());
        let label = |value: f64| match &self.unit {
            Unit::Money(currency) => with_currency(words, currency, &short(words, value, largest)),
            Unit::Percent => words.percent(value),
            _ => short(words, value, largest),
        };
        let steps = (start / step - 1e-6).ceil() as i64..=(end / step + 1e-6).floor() as i64;
        let ticks = steps.map(|index| index as f64 * step);
        let ticks = ticks.map(|value| (value, label(value))).collect();
        Scale { start, end, ticks }
    }

    /// The least and greatest value, moved apart if they are one.
    fn extent(&self, values: &[f64]) -> (f64, f64) {
        let values = values.iter().chain(&self.include).copied();
        let finite = values.filter(|value| value.is_finite());
        let low = finite.clone().reduce(f64::min).unwrap_or(0.0);
        let high = finite.reduce(f64::max).unwrap_or(0.0);
        let size = low.abs().max(high.abs());
        match size {
            _ if high - low > size * 1e-7 => (low, high),
            0.0 => (0.0, 1.0),
            _ => (low - size * 0.05, high + size * 0.05),
        }
    }
}

impl Scale {
    /// How far along the axis a value is, from 0 to 1.
    pub fn fraction(&self, value: f64) -> f64 {
        (value - self.start) / (self.end - self.start)
    }
}

/// The least of 1, 2 or 5 times a power of ten that is at least this.
fn round_step(least: f64) -> f64 {
    let power = 10f64.powi(least.log10().floor() as i32);
    let steps = [1.0, 2.0, 5.0].map(|factor| factor * power);
    let fits = steps.into_iter().find(|step| *step >= least * 0.999);
    fits.unwrap_or(10.0 * power)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::text::Language;

    fn labels(unit: Unit, values: &[f64], snap: bool) -> Vec<String> {
        let words = Catalogue::embedded(Language::English);
        let scale = Axis::new(String::new(), unit).fit(values, 5, snap, &words);
        scale.ticks.into_iter().map(|(_, label)| label).collect()
    }

    #[test]
    fn ticks_are_round_and_short() {
        let dollars = Unit::Money("USD".into());
        assert_eq!(
            labels(dollars.clone(), &[24.4e6, 30.05e6], true),
            ["$24m", "$26m", "$28m", "$30m", "$32m"]
        );
        assert_eq!(
            labels(Unit::Count, &[148_000.0, 172_900.0], false),
            ["150k", "155k", "160k", "165k", "170k"]
        );
        assert_eq!(labels(dollars, &[-0.002, 0.003], true)[0], "−$0.002");
        assert_eq!(labels(Unit::Count, &[1.0, 2.0], false), ["1", "2"]);
        assert_eq!(labels(Unit::Percent, &[0.0, 1.0 + 1e-12], true).len(), 6);
    }

    #[test]
    fn one_value_or_none_still_makes_an_axis() {
        for values in [&[][..], &[0.0], &[5e9, 5e9], &[f64::NAN, 3.0]] {
            let ticks = labels(Unit::Money(String::new()), values, true);
            assert!((2..=7).contains(&ticks.len()), "{values:?}: {ticks:?}");
        }
    }
}

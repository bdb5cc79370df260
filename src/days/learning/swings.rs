//! Estimates the weekly pattern of demand, and the size and persistence of its daily variation.

use crate::{
    case::maxima,
    days::{date::Date, replay::Issued},
    model::statistics::square,
};

/// With fewer days or units than these, the estimates are unreliable.
const FEWEST_DAYS: usize = 56;
const FEWEST_UNITS: f64 = 200.0;
/// A run of days without figures counts as zero demand, unless this many units were expected in it.
/// A zero then has a probability under 0.001, so the figures are treated as missing.
const MISSED_UNITS: f64 = 7.0;
/// Persistence is fitted to this many lags. The first lag alone makes busy spells too short, which
/// halves the simulated shortage.
const LAGS: usize = 14;

/// One component's daily units, with the units expected from the weekday, season and year.
pub struct DailySeries {
    /// A day whose figure is missing is `None`.
    units: Vec<Option<f64>>,
    expected: Vec<f64>,
    /// The mean units on each weekday, outside any season.
    week: [f64; 7],
}

impl DailySeries {
    /// `season` gives the factor of a month from 1 to 12.
    pub fn new(issued: &[Issued], component: usize, season: &dyn Fn(u32) -> f64) -> Option<Self> {
        let own = issued.iter().filter(|it| it.component == component);
        let last = own.clone().map(|it| it.date).max()?;
        let own = own.filter(|it| last.days_since(it.date) < maxima::DAYS);
        let first = own.clone().map(|it| it.date).min()?;
        let mut given = vec![None; last.days_since(first) + 1];
        for it in own {
            *given[it.date.days_since(first)].get_or_insert(0.0) += it.units;
        }
        let as_none = given.iter().map(|it| it.or(Some(0.0))).collect();
        let rough = Self::fit(as_none, first, season);
        let mut units = Vec::new();
        for run in given.chunk_by(|one, next| one.is_none() && next.is_none()) {
            let expected: f64 = rough.expected[units.len()..][..run.len()].iter().sum();
            let none = (expected < MISSED_UNITS).then_some(0.0);
            units.extend(run.iter().map(|it| it.or(none)));
        }
        let known = units.iter().flatten();
        let is_enough = known.clone().count() >= FEWEST_DAYS && known.sum::<f64>() >= FEWEST_UNITS;
        is_enough.then(|| Self::fit(units, first, season))
    }

    fn fit(units: Vec<Option<f64>>, first: Date, season: &dyn Fn(u32) -> f64) -> Self {
        let days = units.len();
        let month = |day| first.after(day).month_day().0;
        let mut expected = Vec::from_iter((0..days).map(|day| season(month(day))));
        let weekday = first.weekday();
        let week = scale_to(&units, &mut expected, &|day| (weekday + day) % 7, 7);
        // Each year has its own demand in the simulation, so growth is not counted as a swing.
        let years = (days / 365).max(1);
        scale_to(&units, &mut expected, &|day| day * years / days, years);
        Self {
            week: std::array::from_fn(|day| week[day]),
            units,
            expected,
        }
    }

    /// The autocovariance of the demand level at this lag. At lag 0 the Poisson variance, which
    /// equals the day's mean, is subtracted.
    fn covariance(&self, lag: usize) -> f64 {
        let (mut sum, mut scale) = (0.0, 0.0);
        for day in lag..self.units.len() {
            if let (Some(earlier), Some(later)) = (self.units[day - lag], self.units[day]) {
                let (before, now) = (self.expected[day - lag], self.expected[day]);
                sum += (earlier - before) * (later - now) - if lag == 0 { now } else { 0.0 };
                scale += before * now;
            }
        }
        sum / f64::max(scale, 1e-300)
    }

    pub fn daily_cv(&self) -> f64 {
        self.covariance(0).max(0.0).sqrt().min(1.0)
    }

    /// The variance of the demand level, divided by the standard error of that estimate.
    fn signal_to_noise(&self) -> f64 {
        let (variance, mean) = (self.covariance(0), self.week.iter().sum::<f64>() / 7.0);
        let days = self.units.iter().flatten().count() as f64;
        variance / (variance.max(0.0) + 1.0 / mean) * (days / 2.0).sqrt()
    }
}

/// Scales the expected units of each class of days to its observed units, and returns the factors.
fn scale_to(
    units: &[Option<f64>],
    expected: &mut [f64],
    class: &dyn Fn(usize) -> usize,
    classes: usize,
) -> Vec<f64> {
    let mut sums = vec![(0.0, 1e-300); classes];
    for (day, units) in units.iter().enumerate() {
        if let Some(units) = units {
            sums[class(day)].0 += units;
            sums[class(day)].1 += expected[day];
        }
    }
    let factors = Vec::from_iter(sums.into_iter().map(|(found, due)| found / due));
    for (day, expected) in expected.iter_mut().enumerate() {
        *expected *= factors[class(day)];
    }
    factors
}

/// The weekday weights of all components together, since a case has one weekly pattern.
pub fn weekdays(all: &[DailySeries]) -> Option<[f64; 7]> {
    let week: [f64; 7] = std::array::from_fn(|day| all.iter().map(|it| it.week[day]).sum());
    let mean = week.iter().sum::<f64>() / 7.0;
    (mean > 0.0).then(|| week.map(|units| units / mean))
}

/// The persistence whose correlations are nearest to those of the first two weeks of lags.
pub fn persistence(all: &[DailySeries]) -> Option<f64> {
    let mut correlations = [0.0; LAGS];
    let clear = Vec::from_iter(all.iter().filter(|it| it.signal_to_noise() > 2.5));
    let total: f64 = clear.iter().map(|it| square(it.signal_to_noise())).sum();
    for days in &clear {
        // The demand level is lognormal, so the AR(1) process applies to its logarithm.
        let logarithm = |lag| libm::log1p(days.covariance(lag).max(-0.5));
        let weight = square(days.signal_to_noise()) / total / logarithm(0);
        for (lag, sum) in correlations.iter_mut().enumerate() {
            *sum += weight * logarithm(lag + 1);
        }
    }
    let squared_error = |persistence: f64| {
        let (mut sum, mut power) = (0.0, 1.0);
        for correlation in correlations {
            power *= persistence;
            sum += square(correlation - power);
        }
        sum
    };
    let candidates = (0..=98).map(|percent| f64::from(percent) / 100.0);
    let best = candidates.min_by(|&a, &b| squared_error(a).total_cmp(&squared_error(b)));
    best.filter(|_| !clear.is_empty())
}

//! Whole numbers drawn by inverting their distributions.
//!
//! Each draw takes exactly one uniform number, so rules are compared on common random numbers.
//! `rand_distr` uses rejection sampling, and its results depend on the platform's `exp`.

use rand_core::Rng;
use rand_pcg::Pcg32;

/// Above this mean, a series for the quantile is within 0.0002 of the exact distribution, and
/// takes the same time for any size. Below it, the exact chances are added up.
const LARGE: f64 = 16.0;
/// This bounds the search. A count with a mean below [`LARGE`] does not reach it.
const LONGEST: u32 = 100;

/// A number strictly between 0 and 1.
#[inline]
pub fn uniform(random: &mut Pcg32) -> f64 {
    (f64::from(random.next_u32()) + 0.5) / 4_294_967_296.0
}

/// The whole part of a number that is not negative. `f64::floor` is a slow call on older processors.
#[inline]
pub fn whole(value: f64) -> f64 {
    value as i64 as f64
}

/// The normal quantile by Acklam's rational functions, which are good to nine digits.
#[inline]
pub fn normal(chance: f64) -> f64 {
    let series = |terms: &[f64], x: f64| terms.iter().fold(0.0, |sum, term| sum * x + term);
    let centred = chance - 0.5;
    if centred.abs() <= 0.47575 {
        const ABOVE: [f64; 6] = [
            -39.696_830_286_653_76,
            220.946_098_424_520_5,
            -275.928_510_446_968_7,
            138.357_751_867_269,
            -30.664_798_066_147_16,
            2.506_628_277_459_239,
        ];
        const BELOW: [f64; 6] = [
            -54.476_098_798_224_06,
            161.585_836_858_040_9,
            -155.698_979_859_886_6,
            66.801_311_887_719_72,
            -13.280_681_552_885_72,
            1.0,
        ];
        let square = centred * centred;
        return centred * series(&ABOVE, square) / series(&BELOW, square);
    }
    const ABOVE: [f64; 6] = [
        -0.007_784_894_002_430_293,
        -0.322_396_458_041_136_5,
        -2.400_758_277_161_838,
        -2.549_732_539_343_734,
        4.374_664_141_464_968,
        2.938_163_982_698_783,
    ];
    const BELOW: [f64; 5] = [
        0.007_784_695_709_041_462,
        0.322_467_129_070_039_8,
        2.445_134_137_142_996,
        3.754_408_661_907_416,
        1.0,
    ];
    let root = (-2.0 * libm::log(0.5 - centred.abs())).sqrt();
    (series(&ABOVE, root) / series(&BELOW, root)).copysign(centred)
}

pub fn poisson(mean: f64, chance: f64) -> f64 {
    if mean >= LARGE {
        return quantile_series(mean, 0.0, chance);
    }
    // The probability of 0 is at least `1 - mean`, so most draws for rare types skip the exponential.
    if chance <= 1.0 - mean {
        return 0.0;
    }
    search(libm::exp(-mean), chance, |count| mean / count)
}

/// How many of some `trials` succeed, where each does so with the chance `share`.
pub fn binomial(trials: f64, share: f64, chance: f64) -> f64 {
    if share > 0.5 {
        return trials - binomial(trials, 1.0 - share, 1.0 - chance);
    }
    let mean = trials * share;
    if mean >= LARGE {
        return quantile_series(mean, share, chance).min(trials);
    }
    if chance <= 1.0 - mean {
        return 0.0;
    }
    let odds = share / (1.0 - share);
    let none = power(1.0 - share, trials as u64);
    search(none, chance, |count| odds * (trials + 1.0 - count) / count).min(trials)
}

/// Splits a total at random. `parts` holds the weights on entry, and the counts on return.
pub fn share_out(mut total: f64, parts: &mut [f64], random: &mut Pcg32) {
    let mut rest: f64 = parts.iter().sum();
    let last = parts.iter().rposition(|&weight| weight > 0.0);
    for (index, part) in parts.iter_mut().enumerate() {
        let (weight, chance) = (*part, uniform(random));
        *part = match Some(index) == last {
            true => total,
            false if weight > 0.0 => binomial(total, (weight / rest).clamp(0.0, 1.0), chance),
            false => 0.0,
        };
        (total, rest) = (total - *part, rest - weight);
    }
}

/// Finds the first count whose cumulative probability reaches `chance`. `term` is the probability
/// of 0, and each later probability is `ratio` times the one before.
#[inline]
fn search(mut term: f64, mut chance: f64, ratio: impl Fn(f64) -> f64) -> f64 {
    let mut count = 0;
    while chance > term && count < LONGEST {
        (chance, count) = (chance - term, count + 1);
        term *= ratio(f64::from(count));
    }
    f64::from(count)
}

/// The Cornish–Fisher series for a binomial quantile. With a share of 0 it is Poisson's.
#[inline]
fn quantile_series(mean: f64, share: f64, chance: f64) -> f64 {
    let (z, other) = (normal(chance), 1.0 - share);
    let (deviation, both) = ((mean * other).sqrt(), share * other);
    let skew = (2.0 + 2.0 * share + (other - share) * z * z) / 6.0;
    let tails = z * (14.0 * both - 2.0 - (1.0 + 2.0 * both) * z * z) / (72.0 * deviation);
    whole((mean + deviation * z + skew + tails).max(0.0))
}

/// `f64::powi` may round differently on each platform.
fn power(mut base: f64, mut exponent: u64) -> f64 {
    let mut result = 1.0;
    while exponent > 0 {
        result *= if exponent & 1 == 1 { base } else { 1.0 };
        (base, exponent) = (base * base, exponent >> 1);
    }
    result
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::statistics::normal_quantile;

    /// Checks that the draw steps up within 0.0002 of where the exact distribution does.
    fn follows(draw: impl Fn(f64) -> f64, log_chance: impl Fn(f64) -> f64, most: u32) {
        let mut below = 0.0;
        for count in (0..most).map(f64::from) {
            below += log_chance(count).exp();
            assert!(below < 2e-4 || draw(below - 2e-4) <= count, "{count}");
            assert!(below > 1.0 - 2e-4 || draw(below + 2e-4) > count, "{count}");
        }
    }

    #[test]
    fn draws_follow_their_exact_distributions() {
        let log_factorial = |count: f64| libm::lgamma(count + 1.0);
        for mean in [0.02_f64, 2.0, 15.9, 16.0, 40.0, 900.0] {
            let log_chance = |count| count * mean.ln() - mean - log_factorial(count);
            follows(|chance| poisson(mean, chance), log_chance, 2_000);
        }
        for (trials, share) in [
            (3, 0.9),
            (31, 0.5),
            (32, 0.5),
            (300, 0.06),
            (900, 0.003_f64),
        ] {
            let all = f64::from(trials);
            let log_chance = |count| {
                log_factorial(all) - log_factorial(count) - log_factorial(all - count)
                    + count * share.ln()
                    + (all - count) * (1.0 - share).ln()
            };
            follows(|chance| binomial(all, share, chance), log_chance, trials);
        }
        for chance in [1e-9, 0.01, 0.03, 0.4, 0.99] {
            assert!((normal(chance) - normal_quantile(chance)).abs() < 1e-6);
        }
    }
}

//! How cost and shortage vary from one period to the next.

use crate::{
    lp::SolveError,
    model::{Decision, SHORT, Totals, statistics::percentile},
    order::sorted,
    study::{
        answer::{BadYears, Distribution},
        context::Study,
    },
};

const BARS: usize = 20;

impl Study {
    pub async fn bad_years(&self, decision: &Decision) -> Result<BadYears, SolveError> {
        let details = self.details(&self.evaluation_batches(), decision).await?;
        let charge = self.instance.fixed_cost(&decision.machines);
        let years = details.totals.iter();
        let short_years = years.clone().filter(|year| year.shortage > SHORT).count();
        let met = |(year, required): (&Totals, &f64)| {
            1.0 - year.shortage / required.max(f64::MIN_POSITIVE)
        };
        let shares = sorted(
            years.clone().zip(&details.required).map(met),
            f64::total_cmp,
        );
        let spending = distribution(years.clone().map(|year| year.spending() + charge).collect());
        Ok(BadYears {
            over_budget: self.limits.over_budget(spending.one_in_twenty),
            spending,
            need_met: Distribution {
                one_in_twenty: percentile(&shares, 0.05),
                ..distribution(shares)
            },
            cost: distribution(years.clone().map(|year| year.cost() + charge).collect()),
            patients_short: distribution(years.clone().map(|year| year.patients_short).collect()),
            shortage: distribution(years.map(|year| year.shortage).collect()),
            shortage_probability: short_years as f64 / details.totals.len() as f64,
            shortages: self.shortages(&details, decision),
        })
    }
}

fn distribution(values: Vec<f64>) -> Distribution {
    let values = sorted(values, f64::total_cmp);
    let (least, greatest, count) = (values[0], values[values.len() - 1], values.len() as f64);
    let is_spread = greatest - least > 1e-9 * greatest;
    let bars = if is_spread { BARS } else { 1 };
    let mut histogram = vec![0.0; bars];
    for value in &values {
        let bar = ((value - least) / (greatest - least) * bars as f64) as usize;
        histogram[bar.min(bars - 1)] += 1.0 / count;
    }
    Distribution {
        mean: values.iter().sum::<f64>() / count,
        least,
        median: percentile(&values, 0.5),
        one_in_twenty: percentile(&values, 0.95),
        greatest,
        histogram,
    }
}

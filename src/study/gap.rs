//! The optimality gap: the paper's estimate, and a one-sided 95% bound from paired differences, after
//! Mak, Morton and Wood (1999).

use super::{
    answer::{Outcome, Point, Saa, Status},
    context::{BATCH, Study},
    estimate::Estimate,
};
use crate::{
    jobs::{Stage, tasks::Batch},
    lp::SolveError,
    model::{Decision, Integers, estimators::*, statistics::Mean},
    solve::{Optimum, WHOLE_GAP},
};

/// What the samples propose for one cap.
pub struct Proposal {
    /// The optimum of each sample.
    pub optima: Vec<Optimum>,
    pub candidates: Vec<Decision>,
    pub chosen: Decision,
}

/// The decision for one cap, and how near it is to the optimum.
#[derive(Clone)]
pub struct CapResult {
    pub estimate: Estimate,
    pub saa: Saa,
    pub integer_gap: Option<f64>,
    pub status: Status,
}

impl CapResult {
    pub fn point(cap: f64, solved: &Result<Self, SolveError>) -> Point {
        let solved = solved.as_ref().ok();
        Point {
            cap,
            status: solved.map_or(Status::Failed, |solved| solved.status),
            efficient: solved.is_some(),
            decision: solved.map(|solved| solved.estimate.decision.clone()),
            outcome: solved.map(|solved| Outcome {
                integer_gap: solved.integer_gap,
                ..solved.estimate.outcome()
            }),
            saa: solved.map(|solved| solved.saa),
        }
    }
}

impl Study {
    /// For each cap, how much more the choice costs on one sample than that sample's optimum.
    pub(super) async fn paired_gaps(
        &self,
        replication: usize,
        sample: &Batch,
        proposals: &[&Proposal],
    ) -> Vec<Result<f64, SolveError>> {
        let differs = |it: &Proposal| it.optima[replication].decision != it.chosen;
        let others = proposals.iter().filter(|proposal| differs(proposal));
        let others: Vec<_> = others.map(|proposal| proposal.chosen.clone()).collect();
        let mut sums = (self
            .evaluate(Stage::Evaluation, sample, &others, false)
            .await)
            .into_iter();
        let gap = |proposal: &&Proposal| {
            let optimum = &proposal.optima[replication];
            let mut cost = optimum.cost;
            if differs(proposal) {
                let (sums, machines) = (sums.next().ok_or(SolveError)??, &proposal.chosen.machines);
                cost =
                    eq19_sample_average(&self.instance, machines, sums.totals.cost(), sums.count);
            }
            Ok((cost - optimum.bound).max(0.0))
        };
        proposals.iter().map(gap).collect()
    }

    pub(super) fn conclude(
        &self,
        proposal: &Proposal,
        mut estimate: Estimate,
        gaps: &[f64],
        size: usize,
    ) -> CapResult {
        (self.queue).count(|counts| counts.evaluation_problems += estimate.count() as u64);
        let optima = proposal.optima.iter();
        // Enlarged samples hold more years than the evaluation does, so they show rare shortages that it
        // missed. A smaller Latin hypercube is noisier for each year, and would overstate the margin.
        if self.given.is_none() && size >= BATCH {
            let costs = optima.clone().zip(gaps).map(|(it, gap)| it.bound + gap);
            let mean = Mean::of(costs)
                .with_draws_times(estimate.count() as f64 / (size * gaps.len()) as f64);
            estimate.least_margin = mean.margin().unwrap_or(0.0);
        }
        let upper = estimate.cost_mean();
        let mut lower = eq20_lower_estimate(&Vec::from_iter(optima.clone().map(|it| it.bound)));
        let gap = Mean::of(gaps.iter().copied());
        let mut gap_bound = gap.one_sided_margin(0.95).map(|margin| gap.value + margin);
        let mut integer_gap = estimate.integer_gap();
        if self.given.is_some() {
            (lower.variance, gap_bound, integer_gap) = (Some(0.0), Some(gap.value), gap.value);
        }
        // Where the evaluation cost nothing, any gap at all is the whole of the cost.
        let fraction = |amount: f64| match amount {
            0.0 => 0.0,
            _ if upper.value > 0.0 => amount / upper.value,
            _ => amount.signum(),
        };
        let gap_bound = gap_bound.map(fraction);
        let is_whole = self.settings.integers != Integers::Machines;
        let integer_gap = is_whole.then(|| fraction(integer_gap));
        let is_limited = match integer_gap {
            Some(gap) => gap > WHOLE_GAP,
            None => optima.clone().any(|optimum| !optimum.complete),
        };
        let status = match gap_bound {
            Some(it) if self.given.is_none() && it > self.settings.max_gap => Status::GapTooWide,
            _ if is_limited => Status::SearchLimit,
            Some(_) => Status::Optimal,
            None => Status::GapUnknown,
        };
        let is_proposed = |it: &&Decision| optima.clone().any(|optimum| optimum.decision == **it);
        let saa = Saa {
            lower: lower.value,
            lower_variance: lower.variance,
            upper: upper.value,
            upper_variance: upper.variance,
            gap_variance: eq25_gap_variance(&upper, &lower),
            gap: fraction(eq24_gap(&upper, &lower)),
            gap_bound,
            sample: self.given.as_ref().map_or(size, |given| given.len()),
            replications: optima.len(),
            candidates: match self.instance.flexibility {
                Some(_) => proposal.candidates.len(),
                None => proposal.candidates.iter().filter(is_proposed).count(),
            },
        };
        CapResult {
            estimate,
            saa,
            integer_gap,
            status,
        }
    }
}

//! Sample average approximation, the paper's section 6.2. Samples propose candidates, one is chosen
//! on other scenarios, and it is costed on others again.

use super::{
    answer::Status,
    context::Study,
    gap::{CapResult, Proposal},
};
use crate::{
    case::maxima,
    jobs::{
        Stage, join_all,
        tasks::{Batch, TraceBenders},
    },
    lp::SolveError,
    model::{Decision, Form, Integers, MachineBounds, scenarios::Purpose},
    order::sorted,
    solve::{Algorithm, Extensive, Iteration, Optimum},
};
use futures_util::future::join;

/// The scenarios that choose among the candidates, unless N′ is fewer.
const SCREENING: usize = 200;

pub type ByCap<T> = Vec<Result<T, SolveError>>;

impl Study {
    /// Solves each of some rising caps with no regard to a budget, with larger samples where the gap
    /// bound is too wide. The `hint` is where searches start, and is one more candidate.
    pub(super) async fn solve_ignoring_budget(
        &self,
        caps: &[f64],
        hint: Option<&Decision>,
    ) -> ByCap<CapResult> {
        let mut solved = self.approximate(caps, hint, 1).await;
        for enlargement in 1..=self.enlargements {
            let is_wide = |&index: &usize| {
                (solved[index].as_ref()).is_ok_and(|it| it.status == Status::GapTooWide)
            };
            let wide: Vec<_> = (0..caps.len()).filter(is_wide).collect();
            if wide.is_empty() || self.settings.sample << (enlargement - 1) >= maxima::SAMPLE {
                break;
            }
            let wide_caps: Vec<_> = wide.iter().map(|&index| caps[index]).collect();
            let again = self.approximate(&wide_caps, hint, 1 << enlargement).await;
            for (index, again) in wide.into_iter().zip(again) {
                solved[index] = again;
            }
        }
        solved
    }

    /// The paper's steps 1 to 4, with samples that are `growth` times the size asked for.
    async fn approximate(
        &self,
        caps: &[f64],
        hint: Option<&Decision>,
        growth: usize,
    ) -> ByCap<CapResult> {
        let size = (self.settings.sample * growth).min(maxima::SAMPLE);
        let replications = self
            .given
            .as_ref()
            .map_or(self.settings.replications, |_| 1);
        let samples: Vec<_> = (0..replications)
            .map(|index| self.sample(Purpose::Replication, index, size))
            .collect();
        let mut proposals = self.propose(&samples, caps, hint).await;
        let screening = self.settings.evaluation.min(SCREENING) * growth;
        self.screen(&mut proposals, screening).await;

        let live: Vec<_> = proposals.iter().flatten().collect();
        let chosen: Vec<_> = live.iter().map(|it| it.chosen.clone()).collect();
        let batches = self.evaluation_batches();
        let estimates = self.estimate_on(Stage::Evaluation, &batches, &chosen);
        let gaps = (0..replications).map(|index| self.paired_gaps(index, &samples[index], &live));
        let (estimates, gaps) = join(estimates, join_all(gaps)).await;
        let mut estimates = estimates.into_iter().enumerate();
        let conclude = |proposal: Result<Proposal, SolveError>| {
            let proposal = proposal?;
            let (index, estimate) = estimates.next().ok_or(SolveError)?;
            let gaps: Result<Vec<_>, _> = gaps.iter().map(|gaps| gaps[index]).collect();
            Ok(self.conclude(&proposal, estimate?.trimmed(&self.bounds()), &gaps?, size))
        };
        proposals.into_iter().map(conclude).collect()
    }

    /// Solves every sample at every cap. Their optimal decisions are the candidates.
    async fn propose(
        &self,
        samples: &[Batch],
        caps: &[f64],
        hint: Option<&Decision>,
    ) -> ByCap<Proposal> {
        let is_extensive = self.settings.method == Algorithm::Extensive;
        // Only the fast path gains from walking along the caps; the others are better shared out.
        let is_fast = !is_extensive && self.settings.integers == Integers::Machines;
        let stretches = caps.chunks(if is_fast { 100 } else { 1 });
        let tasks = samples.iter().flat_map(|batch| {
            (stretches.clone()).map(|caps| self.optimise(batch.clone(), caps, hint))
        });
        let optima = self.queue.run(Stage::Replications, tasks).await.concat();
        self.queue.count(|counts| {
            counts.sample_problems += optima.len() as u64;
            if is_extensive && self.avoids_minilp {
                counts.minilp_fallbacks += optima.len() as u64;
            }
        });
        let proposal = |(index, &cap): (usize, &f64)| {
            let optima = optima.iter().skip(index).step_by(caps.len()).cloned();
            let optima = optima.collect::<Result<Vec<_>, _>>()?;
            let mut candidates = match self.instance.flexibility {
                Some(_) if optima.len() > 1 => self.with_mean_targets(&optima),
                _ => optima.iter().map(|it| it.decision.clone()).collect(),
            };
            candidates.extend(hint.map(|hint| {
                let mut hinted = Decision::new(cap, self.bounds().nearest(&hint.machines));
                hinted.targets.clone_from(&hint.targets);
                hinted.fitted(&self.instance)
            }));
            let chosen = candidates[0].clone();
            let mut candidates = sorted(candidates, |a, b| a.machines.cmp(&b.machines));
            candidates.dedup();
            Ok(Proposal {
                optima,
                candidates,
                chosen,
            })
        };
        caps.iter().enumerate().map(proposal).collect()
    }

    /// Targets that are fitted to one sample are too tight for the next scenario, and the mean of many
    /// samples' targets is nearer the best. It is tried with the samples' mean machines, rounded to the
    /// nearest and rounded up, and with the set that they chose most often.
    fn with_mean_targets(&self, optima: &[Optimum]) -> Vec<Decision> {
        let decisions = optima.iter().map(|optimum| &optimum.decision);
        let mean = |figure: &dyn Fn(&Decision) -> f64| {
            decisions.clone().map(figure).sum::<f64>() / optima.len() as f64
        };
        let target = |method: usize| mean(&|it| it.targets.as_ref().map_or(0.0, |it| it[method]));
        let targets: Vec<_> = (0..self.instance.methods.len()).map(target).collect();
        let rounded = |offset: f64| {
            let count = |kind: usize| (mean(&|it| it.machines[kind].into()) + offset) as u32;
            (0..self.instance.machines.len()).map(count).collect()
        };
        let votes = |own: &&Decision| {
            decisions
                .clone()
                .filter(|it| it.machines == own.machines)
                .count()
        };
        let usual = decisions
            .clone()
            .max_by_key(votes)
            .map(|it| it.machines.clone());
        let candidate = |machines| {
            let decision = Decision::new(optima[0].decision.cap, machines);
            let decision = decision.with_targets(&self.instance, targets.clone());
            match self.settings.integers {
                Integers::Machines => decision,
                _ => decision.with_whole_targets(&self.instance),
            }
        };
        [rounded(0.5), rounded(0.8)]
            .into_iter()
            .chain(usual)
            .map(candidate)
            .collect()
    }

    /// Chooses each cap's cheapest candidate, on scenarios that are used for nothing else.
    async fn screen(&self, proposals: &mut ByCap<Proposal>, count: usize) {
        let mut entries = Vec::new();
        for (index, proposal) in proposals.iter().enumerate() {
            let contested = proposal.iter().filter(|it| it.candidates.len() > 1);
            entries.extend(
                contested
                    .flat_map(|it| &it.candidates)
                    .map(|it| (index, it.clone())),
            );
        }
        // A step in the cap takes fewer pivots than a step in machines.
        let mut entries = sorted(entries, |a, b| a.1.machines.cmp(&b.1.machines));
        let runs = entries.chunk_by_mut(|a, b| a.1.machines == b.1.machines);
        runs.step_by(2).for_each(<[_]>::reverse);
        let (owners, candidates): (Vec<_>, Vec<_>) = entries.into_iter().unzip();
        let batches = self.batches(Purpose::Screening, count);
        let estimates = self.estimate_on(Stage::Screening, &batches, &candidates);
        let mut least = vec![f64::INFINITY; proposals.len()];
        for (index, estimate) in owners.into_iter().zip(estimates.await) {
            match (estimate, &mut proposals[index]) {
                // The candidate that could not be costed may have been the best.
                (Err(error), proposal) => *proposal = Err(error),
                (Ok(estimate), Ok(proposal)) if estimate.cost() < least[index] * (1.0 - 1e-10) => {
                    least[index] = estimate.cost();
                    proposal.chosen = estimate.decision;
                }
                _ => {}
            }
        }
    }

    fn first_sample(&self) -> Batch {
        self.sample(Purpose::Replication, 0, self.settings.sample)
    }

    pub async fn convergence(&self, cap: f64) -> Result<Vec<Iteration>, SolveError> {
        let task = TraceBenders(self.optimise(self.first_sample(), &[cap], None));
        self.queue.run_one(Stage::Replications, task).await
    }

    pub fn export(&self) -> String {
        let sample = self.first_sample();
        let form = sample.whole_nodes.map_or(Form::Plain, |_| Form::Whole);
        let limits = &self.limits;
        let bounds = MachineBounds::exact(&self.instance, &limits.machines);
        let instance = self.with_target_budget().instance;
        Extensive::mps(
            &instance,
            &sample.requirements(),
            (self.cap(), limits.budget),
            &bounds,
            form,
        )
    }
}

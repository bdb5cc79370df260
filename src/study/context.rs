//! A centre under study: where its scenarios come from, and how decisions are costed on them.

use super::{
    estimate::{Estimate, Precision},
    limits::Limits,
    settings::Settings,
};
use crate::{
    case::{Instance, Scenario},
    jobs::{
        JobQueue, Stage, join_all,
        tasks::{Batch, Evaluate, Evaluation, Optimise, Source},
    },
    lp::SolveError,
    model::{
        Decision, Integers, MachineBounds, NO_CAP,
        scenarios::{Draw, Purpose, Sampling},
    },
    solve::{Accuracy, Algorithm},
};
use std::rc::Rc;

pub const BATCH: usize = 100;
/// Evaluation takes its variance across batches, so it needs some, and gains little from very many.
const LEAST_BATCHES: usize = 10;
const MOST_BATCHES: usize = 100;
/// The nodes for all the whole-number searches of one cap.
const WHOLE_NODES: usize = 100_000;

#[derive(Clone)]
pub struct Study {
    pub instance: Rc<Instance>,
    pub settings: Settings,
    /// With these nothing is sampled.
    pub given: Option<Rc<Vec<Scenario>>>,
    pub limits: Limits,
    pub avoids_minilp: bool,
    /// How many times the samples may be doubled for a cap whose gap bound is too wide.
    pub enlargements: u32,
    pub queue: JobQueue,
}

impl Study {
    /// The same study by Benders, with only the machines whole.
    pub fn relaxed(&self) -> Self {
        let mut relaxed = self.clone();
        relaxed.settings.method = Algorithm::Benders;
        relaxed.settings.integers = Integers::Machines;
        relaxed
    }

    /// The same study with its samples at their first size, for a search that solves many caps.
    pub fn unenlarged(&self) -> Self {
        Self {
            enlargements: 0,
            ..self.clone()
        }
    }

    /// The same study in the paper's model, with no firm targets.
    pub fn with_hindsight(&self) -> Self {
        self.changed(|instance| instance.flexibility = None)
    }

    pub fn changed(&self, change: impl FnOnce(&mut Instance)) -> Self {
        let mut changed = self.clone();
        change(Rc::make_mut(&mut changed.instance));
        changed
    }

    pub fn with_limits(&self, change: impl FnOnce(&mut Limits)) -> Self {
        let mut changed = self.clone();
        change(&mut changed.limits);
        changed
    }

    /// The same study with every kind of machine fixed as in a decision.
    pub fn with_machines_of(&self, decision: &Decision) -> Self {
        self.with_limits(|limits| limits.machines = decision.machines_by_id(&self.instance))
    }

    pub fn cap(&self) -> f64 {
        self.limits.cap.unwrap_or(NO_CAP)
    }

    pub fn bounds(&self) -> MachineBounds {
        MachineBounds::new(&self.instance, &self.limits.machines)
    }

    pub fn batch(&self, source: Source) -> Batch {
        let (settings, integers) = (&self.settings, self.settings.integers);
        let sampled = settings.sample * settings.replications + settings.evaluation;
        let scenarios = self.given.as_ref().map_or(sampled, |given| given.len());
        let nodes = (WHOLE_NODES / scenarios).clamp(50, 2_000);
        Batch {
            instance: self.instance.clone(),
            source,
            integers,
            whole_nodes: (integers != Integers::Machines).then_some(nodes),
        }
    }

    /// One draw, or all the given scenarios.
    pub fn sample(&self, purpose: Purpose, index: usize, count: usize) -> Batch {
        self.batch(match &self.given {
            Some(given) => Source::Given(given.to_vec()),
            None => Source::Drawn(Draw {
                seed: self.settings.seed,
                purpose,
                index,
                count,
                sampling: self.settings.sampling,
            }),
        })
    }

    /// `count` scenarios in independent draws, or the given scenarios in pieces.
    pub fn batches(&self, purpose: Purpose, count: usize) -> Vec<Batch> {
        if let Some(given) = &self.given {
            let pieces = given.chunks(BATCH.max(given.len().div_ceil(MOST_BATCHES)));
            let batch = |piece: &[Scenario]| self.batch(Source::Given(piece.to_vec()));
            return pieces.map(batch).collect();
        }
        let least = if purpose == Purpose::Screening {
            1
        } else {
            LEAST_BATCHES
        };
        let batches = count.div_ceil(BATCH).clamp(least, MOST_BATCHES).min(count);
        let batch = |index| self.sample(purpose, index, (count + index) / batches);
        (0..batches).map(batch).collect()
    }

    pub fn evaluation_batches(&self) -> Vec<Batch> {
        self.batches(Purpose::Evaluation, self.settings.evaluation)
    }

    /// The task of finding a batch's optimum at each of some rising caps.
    pub fn optimise(&self, batch: Batch, caps: &[f64], start: Option<&Decision>) -> Optimise {
        Optimise {
            batch,
            caps: caps.to_vec(),
            bounds: self.bounds(),
            method: match self.avoids_minilp {
                true => Algorithm::Benders,
                false => self.settings.method,
            },
            start: start.cloned(),
            accuracy: self
                .given
                .as_ref()
                .map_or(Accuracy::Sampled, |_| Accuracy::Exact),
        }
    }

    /// Each decision's sums over one batch.
    pub async fn evaluate(
        &self,
        stage: Stage,
        batch: &Batch,
        decisions: &[Decision],
        spreads: bool,
    ) -> Vec<Result<Evaluation, SolveError>> {
        // A job takes enough decisions to pay for the step from one scenario to the next, and few
        // enough that the work can be shared out.
        let most = if batch.whole_nodes.is_some() { 2 } else { 128 };
        let jobs = decisions.len().div_ceil(most).max(1);
        let pieces = decisions.chunks(decisions.len().div_ceil(jobs).max(1));
        let tasks = pieces.map(|decisions| Evaluate {
            batch: batch.clone(),
            decisions: decisions.to_vec(),
            spreads,
        });
        let results = self.queue.run(stage, tasks).await;
        results.into_iter().flatten().collect()
    }

    /// Each decision's estimate over some batches.
    pub async fn estimate_on(
        &self,
        stage: Stage,
        batches: &[Batch],
        decisions: &[Decision],
    ) -> Vec<Result<Estimate, SolveError>> {
        let precision = match (&self.given, self.settings.sampling) {
            (Some(_), _) => Precision::Exact,
            (None, Sampling::Latin) => Precision::AcrossBatches,
            (None, Sampling::Random) => Precision::AcrossScenarios,
        };
        let by_batch = join_all(
            batches
                .iter()
                .map(|it| self.evaluate(stage, it, decisions, stage != Stage::Screening)),
        )
        .await;
        let mut by_batch: Vec<_> = by_batch.into_iter().map(Vec::into_iter).collect();
        let estimate = |decision: &Decision| {
            let batches: Vec<_> = by_batch.iter_mut().filter_map(Iterator::next).collect();
            Ok(Estimate {
                instance: self.instance.clone(),
                decision: decision.clone(),
                batches: batches.into_iter().collect::<Result<_, _>>()?,
                precision,
                least_margin: 0.0,
            })
        };
        decisions.iter().map(estimate).collect()
    }

    /// Each decision's estimate on the evaluation scenarios.
    pub async fn estimates(&self, decisions: &[Decision]) -> Result<Vec<Estimate>, SolveError> {
        let batches = self.evaluation_batches();
        let estimates = self.estimate_on(Stage::Evaluation, &batches, decisions);
        estimates.await.into_iter().collect()
    }

    pub async fn estimate(&self, decision: Decision) -> Result<Estimate, SolveError> {
        Ok(self.estimates(&[decision]).await?.remove(0))
    }
}

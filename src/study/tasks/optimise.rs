//! Tasks that choose machines.

use super::{Batch, Task};
use crate::{
    solve::{Aim, Bounds, Engine, Freedom, Ideal, Need, Optimum, Sample, Trouble, Work, extreme},
    study::Algorithm,
};
use serde::{Deserialize, Serialize};

impl Batch {
    fn sample<'a>(&'a self, needs: &'a [Need], freedom: &'a Freedom) -> Sample<'a> {
        Sample::new(&self.centre, needs, freedom, self.whole_nodes)
    }
}

/// One sample's optimum at each of some rising caps.
#[derive(Serialize, Deserialize)]
pub struct Optimise {
    pub batch: Batch,
    pub caps: Vec<f64>,
    pub freedom: Freedom,
    pub method: Algorithm,
    pub start: Option<Vec<u32>>,
}

impl Task for Optimise {
    type Output = Vec<Result<Optimum, Trouble>>;

    fn run(&self, work: &mut Work) -> Self::Output {
        let needs = self.batch.needs();
        let mut sample = self.batch.sample(&needs, &self.freedom);
        sample.is_extensive = self.method == Algorithm::Extensive;
        sample.start.clone_from(&self.start);
        let optima = self.caps.iter().map(|&cap| sample.solve(cap)).collect();
        *work = sample.work();
        optima
    }
}

/// The mean cost if each scenario were known before the machines were chosen.
#[derive(Serialize, Deserialize)]
pub struct Foresee {
    pub batch: Batch,
    pub cap: f64,
    pub freedom: Freedom,
}

impl Task for Foresee {
    type Output = Result<f64, Trouble>;

    fn run(&self, work: &mut Work) -> Self::Output {
        let needs = self.batch.needs();
        let mut sample = self.batch.sample(&needs, &self.freedom);
        let mut total = 0.0;
        for need in needs.chunks(1) {
            sample.narrow_to(need);
            total += sample.solve(self.cap)?.cost;
        }
        *work = sample.work();
        Ok(total / needs.len() as f64)
    }
}

/// Benders' bounds on one sample.
#[derive(Serialize, Deserialize)]
pub struct Converge {
    pub batch: Batch,
    pub cap: f64,
    pub freedom: Freedom,
}

impl Task for Converge {
    type Output = Result<Vec<Bounds>, Trouble>;

    fn run(&self, _: &mut Work) -> Self::Output {
        self.batch
            .sample(&self.batch.needs(), &self.freedom)
            .trace(self.cap)
    }
}

/// One extreme for the batch's one scenario, on the first engine that can confirm its answer.
#[derive(Serialize, Deserialize)]
pub struct FindExtreme {
    pub batch: Batch,
    pub aim: Aim,
    pub engines: [Engine; 2],
}

impl Task for FindExtreme {
    type Output = Result<Ideal, Trouble>;

    fn run(&self, _: &mut Work) -> Self::Output {
        let solve = |engine| extreme(&self.batch.centre, &self.batch.needs()[0], self.aim, engine);
        solve(self.engines[0]).or_else(|_| solve(self.engines[1]))
    }
}

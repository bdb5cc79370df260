//! Costs decisions on a batch of scenarios.

use super::{Batch, SHORT, Task};
use crate::{
    case::Centre,
    solve::{Mix, Need, Operation, Recourse, Totals, Trouble, Whole, Work},
};
use serde::{Deserialize, Serialize};

/// A decision to cost.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Trial {
    pub cap: f64,
    pub machines: Vec<u32>,
}

/// Sums over a batch.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Tally {
    pub count: usize,
    pub totals: Totals,
    /// Of the costs' distances from their mean.
    pub squares: f64,
    pub short_count: usize,
    pub by_method: Vec<f64>,
    /// How far whole-number costs may be above their optima.
    pub doubt: f64,
    /// The most machines of each kind that a scenario kept busy.
    pub busiest: Vec<f64>,
    /// The highest cap that a scenario made use of.
    pub cap_used: f64,
}

impl Tally {
    fn new(centre: &Centre) -> Self {
        Self {
            count: 0,
            totals: Totals::default(),
            squares: 0.0,
            short_count: 0,
            by_method: vec![0.0; centre.methods.len()],
            doubt: 0.0,
            busiest: vec![0.0; centre.machines.len()],
            cap_used: 0.0,
        }
    }

    pub fn mean_cost(&self) -> f64 {
        self.totals.cost() / self.count.max(1) as f64
    }

    #[inline(never)]
    fn add(&mut self, operation: Operation, need: &Need) {
        let totals = operation.totals_with(|method, donors| self.by_method[method] += donors);
        let before = self.mean_cost();
        self.count += 1;
        self.totals.add(&totals, 1.0);
        self.squares += (totals.cost() - before) * (totals.cost() - self.mean_cost());
        self.short_count += usize::from(totals.shortage > SHORT);
        for (most, busy) in self.busiest.iter_mut().zip(operation.machines_busy()) {
            *most = if busy > *most { busy } else { *most };
        }
        if need.turnout > 0.0 && totals.donors > self.cap_used * need.turnout {
            self.cap_used = totals.donors / need.turnout;
        }
    }
}

/// It is fastest where each trial is like the one before.
#[derive(Serialize, Deserialize)]
pub struct Evaluate {
    pub batch: Batch,
    pub trials: Vec<Trial>,
    pub mix: Option<Mix>,
}

impl Task for Evaluate {
    type Output = Vec<Result<Tally, Trouble>>;

    #[inline(never)]
    fn run(&self, work: &mut Work) -> Self::Output {
        let (centre, needs) = (&*self.batch.centre, self.batch.needs());
        let mut recourse = Recourse::new(centre, &needs, self.mix.as_ref());
        let mut tallies = vec![Ok(Tally::new(centre)); self.trials.len()];
        let mut order: Vec<usize> = (0..self.trials.len()).collect();
        for need in &needs {
            for &index in &order {
                let Trial { cap, machines } = &self.trials[index];
                let Ok(tally) = &mut tallies[index] else {
                    continue;
                };
                let added = match self.batch.whole_nodes {
                    None => recourse
                        .solve(0, need, *cap, machines)
                        .map(|operation| tally.add(operation, need)),
                    Some(nodes) => Whole::solve(centre, need, *cap, machines, nodes).map(|whole| {
                        tally.add(whole.operation(), need);
                        tally.doubt += whole.doubt;
                        *work += whole.work;
                    }),
                };
                if let Err(trouble) = added {
                    tallies[index] = Err(trouble);
                }
            }
            // The next scenario starts at the end where this one stopped.
            order.reverse();
        }
        *work += recourse.work;
        tallies
    }
}

//! The bottom of the range of caps.

use super::batch::{Batch, Task};
use crate::{
    case::{ById, Instance},
    lp::SolveError,
    model::{Decision, Form, MachineBounds, NO_CAP, Requirement},
    solve::{Accuracy, Recourse, TrustRegion, Work},
};
use serde::{Deserialize, Serialize};

/// The search stops at a whole donor, or at this fraction of the cap, far inside sampling error.
const PRECISION: f64 = 1e-4;
/// The scenarios whose answer says where to start looking.
const PILOT: usize = 25;
/// The scenarios that place it with firm targets. More would move it by a thousandth, and take thrice as long.
const WITH_TARGETS: usize = 200;

/// The smallest cap at which expected shortage, with every machine allowed, exceeds that with no
/// cap by at most `tolerance`, a fraction of demand.
#[derive(Serialize, Deserialize)]
pub struct LowestCap {
    pub batch: Batch,
    pub tolerance: f64,
    pub most_machines: Vec<u32>,
}

impl Task for LowestCap {
    /// The cap, and whether anything is short even with no cap.
    type Output = Result<(f64, bool), SolveError>;

    fn run(&self, work: &mut Work) -> Self::Output {
        let (instance, requirements) = (&*self.batch.instance, self.batch.requirements());
        let scenarios = self.batch.scenarios();
        let demand: f64 = scenarios.iter().flat_map(|it| &it.demand).sum();
        let mut search = Search {
            recourse: Recourse::new(instance, &requirements, Form::Compact),
            decision: Decision::new(NO_CAP, self.most_machines.clone()),
            allowed: demand / requirements.len() as f64 * (self.tolerance + 1e-10),
        };
        // Below the pilot's answer only a few scenarios are short, and the rest need no second look.
        let pilot = &requirements[..PILOT.min(requirements.len())];
        let start = (search.lowest(pilot, 0.0)?.0 * 0.98).floor();
        let mut found = search.lowest(&requirements, start)?;
        if found.0 == start {
            found = search.lowest(&requirements, 0.0)?;
        }
        *work = search.recourse.work;
        if instance.flexibility.is_some() {
            let sample = &requirements[..WITH_TARGETS.min(requirements.len())];
            found.0 = lowest_with_targets(instance, sample, found.0, search.allowed, work)?;
        }
        Ok(found)
    }

    fn effort(&self) -> f64 {
        self.batch.effort(20)
    }
}

/// The lowest cap at which some targets keep the extra shortage within what is `allowed`, and no lower
/// than hindsight's. The cheapest targets accept a little more shortage at every lower cap, so judging
/// by those would leave hardly any range.
fn lowest_with_targets(
    instance: &Instance,
    sample: &[Requirement],
    hindsight: f64,
    allowed: f64,
    work: &mut Work,
) -> Result<f64, SolveError> {
    // Free machines are all taken, and their charge cannot swamp the costs that are compared.
    let mut cheapest = instance.clone();
    cheapest.overheads = 0.0;
    cheapest
        .machines
        .iter_mut()
        .for_each(|kind| kind.charge = 0.0);
    let bounds = MachineBounds::new(&cheapest, &ById::new());
    let safest = Instance {
        need_comes_first: true,
        ..cheapest.clone()
    };
    let [mut cheapest, mut safest] = [&cheapest, &safest]
        .map(|it| TrustRegion::new(it, sample, Form::Compact, Accuracy::Sampled));
    let solve = |benders: &mut TrustRegion, cap| {
        benders.solve(cap, &bounds, None)?;
        let last = benders.last.as_ref().ok_or(SolveError)?;
        Ok((
            last.shortage,
            last.cap_used.max(last.incumbent.decision.target_total()),
        ))
    };
    let unavoidable = solve(&mut safest, NO_CAP)?.0;
    let (mut too_low, mut enough) = (
        hindsight - 1.0,
        solve(&mut cheapest, NO_CAP)?.1.ceil().max(hindsight),
    );
    while enough - too_low > (enough * 20.0 * PRECISION).max(1.0) {
        let cap = ((too_low + enough) / 2.0).floor();
        match solve(&mut safest, cap)?.0 - unavoidable > allowed {
            true => too_low = cap,
            false => enough = cap,
        }
    }
    *work += cheapest.work();
    *work += safest.work();
    Ok(enough)
}

struct Search<'a> {
    recourse: Recourse<'a>,
    decision: Decision,
    /// The extra units that may be short in the average scenario.
    allowed: f64,
}

impl<'a> Search<'a> {
    /// The lowest cap that is enough, but no lower than `start`.
    fn lowest(&mut self, all: &'a [Requirement], start: f64) -> Result<(f64, bool), SolveError> {
        let mut solve = |requirement, cap| {
            self.decision.cap = cap;
            Ok(self
                .recourse
                .solve(0, requirement, &self.decision)?
                .totals())
        };
        // Each scenario that may be short, with its unavoidable shortage and the cap that it uses.
        let mut short = Vec::new();
        for requirement in all {
            if start == 0.0 || solve(requirement, start)?.shortage > 0.0 {
                let (totals, turnout) = (solve(requirement, NO_CAP)?, requirement.turnout);
                let cap_used = if turnout > 0.0 {
                    totals.donors / turnout
                } else {
                    0.0
                };
                short.push((requirement, totals.shortage, cap_used));
            }
        }
        let is_short = short.iter().any(|&(_, shortage, _)| shortage > 0.0);
        let mut enough = short.iter().fold(start, |most, it| it.2.max(most)).ceil();
        let mut too_low = start - 1.0;
        loop {
            let (cap, precision) = match too_low < start {
                true => (start, 1.0),
                false => (((too_low + enough) / 2.0).floor(), enough * PRECISION),
            };
            if enough - too_low <= precision.max(1.0) {
                return Ok((enough, is_short));
            }
            let (mut excess, mut still_short) = (0.0, Vec::new());
            for item @ &(requirement, unavoidable, _) in short.iter().filter(|it| it.2 > cap) {
                let extra = solve(requirement, cap)?.shortage - unavoidable;
                if extra > 0.0 {
                    excess += extra;
                    still_short.push(*item);
                }
            }
            if excess > self.allowed * all.len() as f64 {
                // A scenario that this cap satisfies needs no look at higher ones.
                (too_low, short) = (cap, still_short);
            } else {
                enough = cap;
            }
        }
    }
}

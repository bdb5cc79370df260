//! The bottom of the range of caps.

use super::{Batch, Task};
use crate::solve::{Freedom, NO_CAP, Need, Recourse, Trouble, Work};
use serde::{Deserialize, Serialize};

/// The search stops at a whole donor, or at this fraction of the cap, far inside sampling error.
const PRECISION: f64 = 1e-4;

/// Scenarios whose answer says where to start looking.
const PILOT: usize = 25;

/// The smallest cap at which expected shortage, with every machine allowed, exceeds that with no
/// cap by at most `tolerance`, a fraction of demand.
#[derive(Serialize, Deserialize)]
pub struct LowestCap {
    pub batch: Batch,
    pub tolerance: f64,
}

impl Task for LowestCap {
    /// With whether anything is short even with no cap.
    type Output = Result<(f64, bool), Trouble>;

    fn run(&self, work: &mut Work) -> Self::Output {
        let (centre, needs) = (&*self.batch.centre, self.batch.needs());
        let machines = Freedom::new(centre, |_| None).most;
        let demand: f64 = self
            .batch
            .scenarios()
            .iter()
            .flat_map(|scenario| &scenario.demand)
            .sum();
        let allowed = demand / needs.len() as f64 * (self.tolerance + 1e-10);
        let mut search = Search {
            recourse: Recourse::new(centre, &needs, None),
            machines,
            allowed,
        };
        // Below the pilot's answer only a few scenarios are short, and the rest need no second look.
        let start = (search.lowest(&needs[..PILOT.min(needs.len())], 0.0)?.0 * 0.98).floor();
        let mut found = search.lowest(&needs, start)?;
        if found.0 == start {
            found = search.lowest(&needs, 0.0)?;
        }
        *work = search.recourse.work;
        Ok(found)
    }
}

struct Search<'a> {
    recourse: Recourse<'a>,
    machines: Vec<u32>,
    /// Extra units short in the average scenario.
    allowed: f64,
}

impl<'a> Search<'a> {
    /// The lowest cap that is enough, but no lower than `start`.
    fn lowest(&mut self, needs: &'a [Need], start: f64) -> Result<(f64, bool), Trouble> {
        let mut solve = |need, cap| Ok(self.recourse.solve(0, need, cap, &self.machines)?.totals());
        let mut pressed = Vec::new();
        for need in needs {
            if start == 0.0 || solve(need, start)?.shortage > 0.0 {
                let totals = solve(need, NO_CAP)?;
                let cap_used = if need.turnout > 0.0 {
                    totals.donors / need.turnout
                } else {
                    0.0
                };
                pressed.push((need, totals.shortage, cap_used));
            }
        }
        let is_short = pressed.iter().any(|&(_, shortage, _)| shortage > 0.0);
        let mut enough = pressed
            .iter()
            .fold(start, |most, item| item.2.max(most))
            .ceil();
        let mut too_low = start - 1.0;
        while enough - too_low
            > if too_low < start {
                1.0
            } else {
                (enough * PRECISION).max(1.0)
            }
        {
            let cap = if too_low < start {
                start
            } else {
                ((too_low + enough) / 2.0).floor()
            };
            let (mut excess, mut still_pressed) = (0.0, Vec::new());
            for item @ &(need, unavoidable, _) in pressed.iter().filter(|item| item.2 > cap) {
                let extra = solve(need, cap)?.shortage - unavoidable;
                if extra > 0.0 {
                    excess += extra;
                    still_pressed.push(*item);
                }
            }
            if excess > self.allowed * needs.len() as f64 {
                // A scenario that this cap satisfies needs no look at higher ones.
                (too_low, pressed) = (cap, still_pressed);
            } else {
                enough = cap;
            }
        }
        Ok((enough, is_short))
    }
}

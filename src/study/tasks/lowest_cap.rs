//! The bottom of the range of caps.

use super::{Batch, Task};
use crate::solve::{Freedom, NO_CAP, Recourse, Trouble, Work};
use serde::{Deserialize, Serialize};

/// The search stops at a whole donor, or at this fraction of the cap, far inside sampling error.
const PRECISION: f64 = 1e-4;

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
        let allowed = demand * (self.tolerance + 1e-10);
        let mut recourse = Recourse::new(centre, &needs, None);
        let mut pressed = Vec::new();
        for need in &needs {
            let totals = recourse.solve(0, need, NO_CAP, &machines)?.totals();
            let cap_used = if need.turnout > 0.0 {
                totals.donors / need.turnout
            } else {
                0.0
            };
            pressed.push((need, totals.shortage, cap_used));
        }
        let is_short = pressed.iter().any(|&(_, shortage, _)| shortage > 0.0);
        let (mut too_low, mut enough) = (
            -1.0,
            pressed
                .iter()
                .fold(0.0, |most, item| item.2.max(most))
                .ceil(),
        );
        while enough - too_low > (enough * PRECISION).max(1.0) {
            // Apheresis seldom saves a third of the donors, so the first probes stay high.
            let cap = ((too_low + enough) / 2.0)
                .max(enough * 0.87)
                .floor()
                .min(enough - 1.0);
            let (mut excess, mut still_pressed) = (0.0, Vec::new());
            for item @ &(need, unavoidable, _) in pressed.iter().filter(|item| item.2 > cap) {
                let extra =
                    recourse.solve(0, need, cap, &machines)?.totals().shortage - unavoidable;
                if extra > 0.0 {
                    excess += extra;
                    still_pressed.push(*item);
                }
            }
            if excess > allowed {
                // A scenario that this cap satisfies needs no look at higher ones.
                (too_low, pressed) = (cap, still_pressed);
            } else {
                enough = cap;
            }
        }
        *work = recourse.work;
        Ok((enough, is_short))
    }
}

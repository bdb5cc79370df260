//! The L-shaped method as a textbook has it. The solver's own search takes short cuts, and may pick
//! another dual value where there are several, so a student could not follow it by hand.

use super::classroom::{Classroom, least};

/// θ ≥ (`intercept` − `saving` · y) / N. Both are sums over the N scenarios, and so are whole numbers.
#[derive(Clone, Copy)]
pub(super) struct OptimalityCut {
    /// Where it touches the true cost.
    pub machines: u32,
    pub intercept: f64,
    pub saving: f64,
}

/// A cut, and the bounds on the optimum once the master has it.
pub(super) struct BendersRound {
    pub cut: OptimalityCut,
    pub lower: f64,
    pub upper: f64,
    /// The master's choice, or the best one if the bounds have met.
    pub next: u32,
}

impl OptimalityCut {
    pub fn total_at(&self, machines: f64) -> f64 {
        self.intercept - self.saving * machines
    }
}

impl Classroom {
    /// What is saved when a donor moves to apheresis, and a unit is no longer short.
    pub(super) fn saving_by_apheresis(&self) -> f64 {
        self.penalty + self.whole_blood_cost - self.apheresis_cost
    }

    /// The dual value of the machines' row: what room for one more donor on them would save.
    pub(super) fn dual_value(&self, machines: f64, demand: f64) -> f64 {
        let is_short = self.recourse(machines, demand).short > 0.0;
        match is_short && machines * self.capacity < self.eligible_donors() {
            true => self.saving_by_apheresis(),
            false => 0.0,
        }
    }

    pub(super) fn cut(&self, machines: u32) -> OptimalityCut {
        let tried = f64::from(machines);
        let duals = self.demands.iter().map(|it| self.dual_value(tried, *it));
        let saving = self.capacity * duals.sum::<f64>();
        OptimalityCut {
            machines,
            intercept: self.total_recourse(tried) + saving * tried,
            saving,
        }
    }

    /// The master problem's objective, with θ as low as zero and the cuts allow.
    pub(super) fn master_cost(&self, cuts: &[OptimalityCut], machines: f64) -> f64 {
        let totals = cuts.iter().map(|cut| cut.total_at(machines));
        self.plus_machines(machines, totals.fold(0.0, f64::max))
    }

    /// The master's optimum. Machines whose price alone passes the cost of buying none cannot win.
    pub(super) fn master(&self, cuts: &[OptimalityCut]) -> (u32, f64) {
        let most = (self.expected_cost(0.0) / self.machine_cost) as u32;
        least(0..=most, &|it| self.master_cost(cuts, it))
    }

    /// Every round, from no machines until the bounds meet.
    pub(super) fn benders(&self) -> Vec<BendersRound> {
        let (mut rounds, mut cuts) = (Vec::new(), Vec::new());
        let (mut tried, mut best) = (0, (0, f64::INFINITY));
        loop {
            let (cut, cost) = (self.cut(tried), self.expected_cost(tried.into()));
            if cost < best.1 {
                best = (tried, cost);
            }
            cuts.push(cut);
            let (choice, lower) = self.master(&cuts);
            let is_proven = lower >= best.1;
            tried = if is_proven { best.0 } else { choice };
            rounds.push(BendersRound {
                cut,
                lower,
                upper: best.1,
                next: tried,
            });
            if is_proven {
                return rounds;
            }
        }
    }
}

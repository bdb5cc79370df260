//! The dual method: keeps the costs optimal, and pivots until the values are feasible.

use super::{
    Simplex, Trouble, Verdict,
    tolerances::{FEASIBLE, HARRIS, NOISE, PIVOT, ROUNDING, STALL},
};

impl Simplex {
    pub(super) fn dual(&mut self) -> Result<Verdict, Trouble> {
        let mut stalled = 0;
        for _ in 0..self.pivot_limit() {
            let Some(row) = self.leaving_row(stalled > STALL) else {
                return Ok(Verdict::Optimal);
            };
            let leaving = self.tableau.basic[row];
            let bound = self.ranges[leaving].nearest(self.basics.value(row));
            let shortfall = bound - self.basics.value(row);
            self.tableau.load_row(row);
            let Some(column) = self.entering_column(shortfall.signum(), stalled > STALL) else {
                if shortfall.abs() > NOISE * self.program.scale.quantity {
                    return Ok(Verdict::Infeasible);
                }
                self.basics.set_value(row, bound);
                continue;
            };
            let gain = self.reduced_costs[column] * self.directions[column];
            if gain < 0.0 {
                // The ratio test left it slightly wrong; a step backward would spread that.
                self.reduced_costs[column] = 0.0;
            }
            stalled = if gain > HARRIS * self.program.scale.money {
                0
            } else {
                stalled + 1
            };
            self.tableau.load_column(column);
            self.exchange(row, column, bound);
        }
        Err(Trouble)
    }

    /// The row furthest outside its bounds, or any such row at random.
    fn leaving_row(&mut self, at_random: bool) -> Option<usize> {
        let tolerance = FEASIBLE * self.program.scale.quantity;
        if at_random {
            self.basics
                .worst(tolerance, |_| Self::draw(&mut self.random))
        } else {
            self.basics.worst(tolerance, |distance| distance)
        }
    }

    /// Harris's test: the largest pivot among the columns whose ratio is nearly the least.
    fn entering_column(&mut self, sign: f64, at_random: bool) -> Option<usize> {
        let room = HARRIS * self.program.scale.money;
        let (directions, costs) = (&self.directions[..], &self.reduced_costs[..]);
        self.candidates
            .fill(self.tableau.row.items().iter().map(|&(column, entry)| {
                let rate = entry * sign * directions[column];
                (
                    (column, rate, costs[column] * directions[column]),
                    rate > PIVOT,
                )
            }));
        let mut limit = f64::INFINITY;
        for &(_, rate, cost) in self.candidates.items() {
            let ratio = (if cost > 0.0 { cost } else { 0.0 } * (1.0 + ROUNDING) + room) / rate;
            limit = if ratio < limit { ratio } else { limit };
        }
        let (mut chosen, mut best) = (usize::MAX, 0.0);
        for &(column, rate, cost) in self.candidates.items() {
            let score = if at_random {
                rate * Self::draw(&mut self.random)
            } else {
                rate
            };
            let score =
                f64::from_bits(score.to_bits() & u64::from(cost <= limit * rate).wrapping_neg());
            chosen = std::hint::select_unpredictable(score > best, column, chosen);
            best = if score > best { score } else { best };
        }
        (best > 0.0).then_some(chosen)
    }
}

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
            let bound = self.ranges[leaving].nearest(self.values[leaving]);
            let shortfall = bound - self.values[leaving];
            self.tableau.load_row(row);
            let Some(column) = self.entering_column(shortfall.signum(), stalled > STALL) else {
                if shortfall.abs() > NOISE * self.program.scale.quantity {
                    return Ok(Verdict::Infeasible);
                }
                self.values[leaving] = bound;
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
        let (mut chosen, mut best) = (None, 0.0);
        for (row, &variable) in self.tableau.basic.iter().enumerate() {
            let (value, range) = (self.values[variable], self.ranges[variable]);
            let (below, above) = (range.lower - value, value - range.upper);
            if below > tolerance || above > tolerance {
                let score = if at_random {
                    Self::draw(&mut self.random)
                } else {
                    below.max(above)
                };
                if score > best {
                    (chosen, best) = (Some(row), score);
                }
            }
        }
        chosen
    }

    /// Harris's test: the largest pivot among the columns whose ratio is nearly the least.
    fn entering_column(&mut self, sign: f64, at_random: bool) -> Option<usize> {
        let room = HARRIS * self.program.scale.money;
        let candidates = self
            .tableau
            .row
            .entries()
            .iter()
            .filter_map(|&(column, entry)| {
                let direction = self.directions[column];
                let rate = entry * sign * direction;
                let cost = self.reduced_costs[column] * direction;
                (rate > PIVOT).then_some((column, rate, if cost > 0.0 { cost } else { 0.0 }))
            });
        let mut limit = f64::INFINITY;
        for (_, rate, cost) in candidates.clone() {
            let ratio = (cost * (1.0 + ROUNDING) + room) / rate;
            limit = if ratio < limit { ratio } else { limit };
        }
        let (mut chosen, mut best) = (None, 0.0);
        for (column, rate, _) in candidates.filter(|&(_, rate, cost)| cost <= limit * rate) {
            let score = if at_random {
                rate * Self::draw(&mut self.random)
            } else {
                rate
            };
            if score > best {
                (chosen, best) = (Some(column), score);
            }
        }
        chosen
    }
}

//! The dual method: keeps the costs optimal, and pivots until the values are feasible.

use super::{
    Simplex, Trouble, Verdict,
    tableau::{BAND, blocks, lanes, splat},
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
        let columns = blocks(&self.tableau.whole_row)
            .zip(blocks(&self.directions))
            .zip(blocks(&self.reduced_costs));
        let columns = columns.map(|((entries, directions), costs)| {
            let rates = entries * directions * splat(sign);
            (
                rates,
                (costs * directions).fast_max(splat(0.0)),
                rates.simd_gt(splat(PIVOT)),
            )
        });
        let mut limits = splat(f64::INFINITY);
        for (rates, costs, can_enter) in columns.clone() {
            let ratios = (costs * splat(1.0 + ROUNDING) + splat(room)) / rates;
            limits = limits.fast_min(can_enter.bitselect(ratios, limits));
        }
        let limit =
            limits.as_array().iter().fold(
                f64::INFINITY,
                |least, &limit| if limit < least { limit } else { least },
            );
        let (mut chosen, mut best) = (None, 0.0);
        for (index, (rates, costs, can_enter)) in columns.enumerate() {
            for lane in lanes(can_enter & costs.simd_le(rates * splat(limit))) {
                let rate = rates.as_array()[lane];
                let score = if at_random {
                    rate * Self::draw(&mut self.random)
                } else {
                    rate
                };
                if score > best {
                    (chosen, best) = (Some(index * BAND + lane), score);
                }
            }
        }
        chosen
    }
}

//! The values and bounds of the basic variables, in the tableau's bands.

use super::tableau::{BAND, Block, add_scaled};
use crate::solve::program::Range;

#[derive(Clone, Copy)]
struct Band {
    values: Block,
    lowers: Block,
    uppers: Block,
}

#[derive(Clone)]
pub struct Basics(Vec<Band>);

impl Basics {
    pub fn new(rows: usize) -> Self {
        let zeros = [0.0; BAND];
        Self(vec![
            Band {
                values: zeros,
                lowers: zeros,
                uppers: zeros
            };
            rows.div_ceil(BAND)
        ])
    }

    pub fn value(&self, row: usize) -> f64 {
        self.0[row / BAND].values[row % BAND]
    }

    pub fn values(&self) -> impl Iterator<Item = &Block> {
        self.0.iter().map(|band| &band.values)
    }

    pub fn set_value(&mut self, row: usize, value: f64) {
        self.0[row / BAND].values[row % BAND] = value;
    }

    pub fn set_range(&mut self, row: usize, range: Range) {
        let band = &mut self.0[row / BAND];
        (band.lowers[row % BAND], band.uppers[row % BAND]) = (range.lower, range.upper);
    }

    pub fn add(&mut self, column: &[(usize, Block)], step: f64) {
        for (band, block) in column {
            add_scaled(&mut self.0[*band].values, block, step);
        }
    }

    /// Of the rows outside their bounds by more than `tolerance`, that whose distance scores highest.
    #[inline]
    pub fn worst(&self, tolerance: f64, mut score: impl FnMut(f64) -> f64) -> Option<usize> {
        let larger = |left: f64, right: f64| if left > right { left } else { right };
        let (mut chosen, mut best) = (None, 0.0);
        for (index, band) in self.0.iter().enumerate() {
            let distances: Block = std::array::from_fn(|lane| {
                larger(
                    band.lowers[lane] - band.values[lane],
                    band.values[lane] - band.uppers[lane],
                )
            });
            let pairs = [0, 1].map(|lane| {
                larger(
                    larger(distances[lane], distances[lane + 2]),
                    larger(distances[lane + 4], distances[lane + 6]),
                )
            });
            if larger(pairs[0], pairs[1]) <= tolerance {
                continue;
            }
            for (lane, &distance) in distances.iter().enumerate() {
                let score = if distance > tolerance {
                    score(distance)
                } else {
                    0.0
                };
                chosen = std::hint::select_unpredictable(
                    score > best,
                    Some(index * BAND + lane),
                    chosen,
                );
                best = larger(score, best);
            }
        }
        chosen
    }
}

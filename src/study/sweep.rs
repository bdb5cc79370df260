//! The augmented ε-constraint method, the paper's section 6.1: one stochastic program for each cap,
//! whose optima form the Pareto front.

use super::{
    answer::{Front, Point},
    context::Study,
    gap::CapResult,
};
use crate::lp::SolveError;
use futures_util::future::join;

/// A shortage that no cap cures is named if it reaches this many expected units, or this chance.
const NOTABLE_UNITS: f64 = 0.5;
const NOTABLE_CHANCE: f64 = 0.05;
/// Two points this close, as a fraction, are the same.
const SAME: f64 = 1e-8;

impl Study {
    pub async fn front(&self) -> Result<Front, SolveError> {
        let (caps, is_short) = self.caps().await?;
        let short_samples = Vec::from_iter(is_short.then(|| self.range_sample()));
        let (solved, unmet) = join(self.solve(&caps), self.unmet(&short_samples)).await;
        let point = |(&cap, solved)| CapResult::point(cap, solved);
        let mut points: Vec<_> = caps.iter().zip(&solved).map(point).collect();
        mark_efficient(&mut points);
        let mut unmet = unmet?;
        unmet.retain(|it| it.units >= NOTABLE_UNITS || it.probability >= NOTABLE_CHANCE);
        Ok(Front {
            points,
            unmet,
            counts: self.queue.counts(),
        })
    }
}

/// Of points that repeat one another, the one with the lowest cap counts as efficient.
fn mark_efficient(points: &mut [Point]) {
    let covers = |left: (f64, f64), right: (f64, f64)| {
        left.0 <= right.0 * (1.0 + SAME) && left.1 <= right.1 * (1.0 + SAME)
    };
    let mut kept: Vec<(usize, (f64, f64))> = Vec::new();
    for (index, point) in points.iter_mut().enumerate() {
        point.efficient = false;
        let Some(outcome) = &point.outcome else {
            continue;
        };
        let own = (outcome.donors, outcome.cost);
        if !kept.iter().any(|&(_, other)| covers(other, own)) {
            kept.retain(|&(_, other)| !covers(own, other));
            kept.push((index, own));
        }
    }
    for (index, _) in kept {
        points[index].efficient = true;
    }
}

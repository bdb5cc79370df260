//! The range of caps, the sweep over them, and the efficient front.

use super::{
    Front, Point, Settings, Shortage, Stage,
    draws::Purpose,
    extremes::ends,
    saa::Solved,
    subject::Subject,
    tasks::{Batch, LowestCap, Trial},
};
use crate::solve::{Aim, Engine, NO_CAP, Trouble};
use futures_util::future::join;

/// Scenarios that place the lowest cap. It rests on the worst few in a hundred.
const RANGE_SCENARIOS: std::ops::RangeInclusive<usize> = 60..=500;
/// A shortage at any cap is named if it reaches either of these: expected units, or a chance.
const NOTABLE: (f64, f64) = (0.5, 0.05);
/// Two points this close, as a fraction, are the same.
const SAME: f64 = 1e-8;

impl Subject {
    pub async fn front(&self) -> Result<Front, Trouble> {
        let first = self.part(0.0, 0.08).relaxed();
        let count = self
            .settings
            .evaluation
            .clamp(*RANGE_SCENARIOS.start(), *RANGE_SCENARIOS.end());
        let batch = first.sample(Purpose::Range, 0, count);
        let lowest = LowestCap {
            batch: batch.clone(),
            tolerance: self.settings.shortage_tolerance,
        };
        let (lowest, highest) = join(
            first.runner.run_one(Stage::Range, lowest),
            first.highest_cap(),
        )
        .await;
        let (lowest, is_short) = lowest?;
        let caps = caps(&self.settings, lowest, highest?);

        let rest = self.part(0.08, 1.0);
        let unmet = async {
            if is_short {
                rest.unmet(&[batch]).await
            } else {
                Ok(Vec::new())
            }
        };
        let (solved, unmet) = join(rest.solve(&caps, &self.freedom(), None), unmet).await;
        let mut points: Vec<_> = caps
            .iter()
            .zip(&solved)
            .map(|(&cap, solved)| Solved::point(cap, solved))
            .collect();
        mark_efficient(&mut points);
        let mut unmet = unmet?;
        unmet.retain(|shortage| shortage.units >= NOTABLE.0 || shortage.probability >= NOTABLE.1);
        Ok(Front {
            points,
            unmet,
            counts: self.runner.counts(),
        })
    }

    /// The cap that brings the donors of least cost at high demand, even in the worst turnout.
    async fn highest_cap(&self) -> Result<f64, Trouble> {
        let mut high = self.high_demand();
        let mut turnout = ends(self.centre.turnout).0.clamp(0.25, 1.0);
        if let Some(given) = &self.given {
            turnout = 1.0;
            for (product, units) in high.demand.iter_mut().enumerate() {
                *units = given
                    .iter()
                    .fold(0.0, |most, scenario| scenario.demand[product].max(most));
            }
        }
        let extreme = self
            .extreme(high, Aim::LeastCost, [Engine::Dense, Engine::Sparse])
            .await?;
        Ok((extreme.donors / turnout * (1.0 - SAME)).ceil())
    }

    /// What is short with no cap and every machine allowed.
    pub(super) async fn unmet(&self, batches: &[Batch]) -> Result<Vec<Shortage>, Trouble> {
        let trial = Trial {
            cap: NO_CAP,
            machines: self.freedom().most,
        };
        Ok(self.shortages(&self.details(batches, &trial).await?))
    }
}

/// Evenly spaced, and whole but for ends that the user chose.
fn caps(settings: &Settings, lowest: f64, highest: f64) -> Vec<f64> {
    let to = settings
        .to
        .unwrap_or_else(|| highest.max(settings.from.unwrap_or(lowest)));
    let from = settings.from.unwrap_or_else(|| lowest.min(to));
    let last = settings.points - 1;
    if last == 0 {
        return vec![
            settings
                .from
                .filter(|_| settings.to.is_none())
                .unwrap_or(to),
        ];
    }
    let inner = (1..last).map(|index| {
        (from + (to - from) * index as f64 / last as f64)
            .round()
            .max(from)
            .min(to)
    });
    let mut caps: Vec<_> = [from].into_iter().chain(inner).chain([to]).collect();
    caps.dedup();
    caps
}

/// Of points that repeat one another, that with the lowest cap stays.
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

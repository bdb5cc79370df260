//! A Benders optimality cut: a plane below a second-stage cost, at every cap and for all machines.

use crate::case::maxima;

/// A cut is lowered by this fraction of its height, so that rounding in one made where the cost
/// is enormous cannot hide the optimum.
const MARGIN: f64 = 1e-11;

/// A figure for each kind of machine, then zeros.
pub type ByKind = [f64; maxima::MACHINES];

pub fn by_kind(figures: impl IntoIterator<Item = f64>) -> ByKind {
    let mut padded = ByKind::default();
    for (slot, figure) in padded.iter_mut().zip(figures) {
        *slot = figure;
    }
    padded
}

pub fn counts(machines: &[u32]) -> ByKind {
    by_kind(machines.iter().copied().map(f64::from))
}

/// It has its `height` at this cap and these machines.
#[derive(Clone, Copy, Debug, Default)]
pub struct Cut {
    pub cap: f64,
    pub machines: ByKind,
    pub height: f64,
    pub cap_slope: f64,
    pub slopes: ByKind,
}

impl Cut {
    pub fn at(&self, cap: f64, machines: &ByKind) -> f64 {
        let mut height =
            self.height - MARGIN * self.height.abs() + self.cap_slope * (cap - self.cap);
        for ((to, from), slope) in machines.iter().zip(&self.machines).zip(&self.slopes) {
            height += (to - from) * slope;
        }
        height
    }

    /// A weighted sum of some cuts, with its height taken at this cap and these machines.
    pub fn blend<'a>(
        cuts: impl Iterator<Item = (&'a Self, f64)>,
        cap: f64,
        machines: ByKind,
    ) -> Self {
        let mut blend = Self {
            cap,
            machines,
            ..Self::default()
        };
        for (cut, weight) in cuts {
            blend.height += cut.at(cap, &machines) * weight;
            blend.cap_slope += cut.cap_slope * weight;
            for (sum, slope) in blend.slopes.iter_mut().zip(&cut.slopes) {
                *sum += slope * weight;
            }
        }
        blend
    }
}

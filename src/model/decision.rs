//! The first stage: what a centre fixes before it knows demand.

use crate::case::{ById, Instance};
use serde::{Deserialize, Serialize};

/// A cap that never binds.
pub const NO_CAP: f64 = 1e15;
/// A count that stands for as many machines as could be used.
pub const ANY_MACHINES: u32 = 1_000_000_000;

/// What a centre fixes before it knows demand. Take one from a [`Point`](crate::plans::Point), and pass it
/// to a what-if on the same case.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Decision {
    /// The paper's q: the most donors to recruit.
    pub(crate) cap: f64,
    /// The paper's y: the machines of each kind in the order of the case, owned ones included.
    pub(crate) machines: Vec<u32>,
    /// The firm target of each method. Without them, donors are assigned once demand is known.
    pub(crate) targets: Option<Vec<f64>>,
    pub(crate) rationing: Option<Rationing>,
    /// The budget that it was chosen within, which any what-if about it must keep too.
    #[serde(default)]
    pub(crate) budget: Option<f64>,
}

/// How a budget holds spending down. Each scenario is solved with two reduced weights on the penalties,
/// and the centre runs on a blend of the two solutions.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Rationing {
    pub penalty_weights: [f64; 2],
    /// The share of the second solution in the blend.
    pub higher_share: f64,
    /// The weight at which the two are equally good.
    pub multiplier: f64,
}

impl Rationing {
    /// For a decision whose budget holds down only its firm targets.
    pub const OF_TARGETS_ONLY: Self = Self {
        penalty_weights: [1.0; 2],
        higher_share: 0.0,
        multiplier: 1.0,
    };
}

impl Decision {
    pub(crate) fn new(cap: f64, machines: Vec<u32>) -> Self {
        Self {
            cap,
            machines,
            ..Self::default()
        }
    }

    pub(crate) fn with_cap(&self, cap: f64) -> Self {
        Self {
            cap,
            ..self.clone()
        }
    }

    /// Whether it can have come from this case.
    pub(crate) fn suits(&self, instance: &Instance) -> bool {
        let targets = self.targets.as_ref().map(Vec::len);
        self.machines.len() == instance.machines.len()
            && targets == instance.flexibility.map(|_| instance.methods.len())
    }

    pub(crate) fn machines_by_id(&self, instance: &Instance) -> ById<u32> {
        let ids = instance.machines.iter().map(|kind| kind.id.clone());
        ids.zip(self.machines.iter().copied()).collect()
    }
}

/// The machine counts that may be chosen, for each kind.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct MachineBounds {
    pub least: Vec<u32>,
    pub most: Vec<u32>,
    /// For a kind that costs nothing, the fewest allowed. A search takes as many as are allowed, and
    /// [`MachineBounds::trim`] hands back the idle ones.
    free: Vec<Option<u32>>,
}

impl MachineBounds {
    /// Every count from the fewest to the most allowed, except for the kinds that are `fixed`.
    pub fn new(instance: &Instance, fixed: &ById<u32>) -> Self {
        let mut bounds = Self::default();
        for kind in &instance.machines {
            let fixed = fixed.get(&kind.id).copied();
            let most = kind
                .max
                .unwrap_or(ANY_MACHINES)
                .clamp(kind.owned.min(ANY_MACHINES), ANY_MACHINES);
            let most = fixed.unwrap_or(most);
            let is_free = kind.charge == 0.0 && fixed.is_none();
            let is_settled = is_free || fixed.is_some();
            bounds
                .least
                .push(if is_settled { most } else { kind.min.min(most) });
            bounds.most.push(most);
            bounds.free.push(is_free.then_some(kind.min));
        }
        bounds
    }

    /// The same limits, with no shortcut for free machines.
    pub fn exact(instance: &Instance, fixed: &ById<u32>) -> Self {
        let mut bounds = Self::new(instance, fixed);
        for (least, free) in bounds.least.iter_mut().zip(&bounds.free) {
            *least = free.unwrap_or(*least);
        }
        bounds
    }

    pub fn fix(&mut self, machines: &[u32]) {
        (self.least, self.most) = (machines.to_vec(), machines.to_vec());
    }

    pub fn nearest(&self, machines: &[u32]) -> Vec<u32> {
        let clamp = |kind: usize| machines[kind].clamp(self.least[kind], self.most[kind]);
        (0..machines.len()).map(clamp).collect()
    }

    /// Leaves only as many free machines as are ever busy.
    pub fn trim(&self, machines: &mut [u32], busiest: &[f64]) {
        for ((count, free), busy) in machines.iter_mut().zip(&self.free).zip(busiest) {
            if let Some(fewest) = *free {
                *count = ((busy * (1.0 - 1e-9)).ceil() as u32)
                    .max(fewest)
                    .min(*count);
            }
        }
    }
}

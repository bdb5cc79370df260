//! The limits that every answer keeps. They travel as one value, so that no question can forget one.

use crate::case::{ById, Case};
use serde::{Deserialize, Serialize};

/// Money may pass a budget by this fraction, which is rounding in the sums.
const ROUNDING: f64 = 1e-9;

/// Each machine's `min` and `max` and each supply's `limit` hold too, and are part of the instance.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Limits {
    /// The most donors to recruit.
    pub cap: Option<f64>,
    /// The most to spend, on average.
    pub budget: Option<f64>,
    /// These kinds of machine are not chosen, but fixed at these counts.
    pub machines: ById<u32>,
}

impl Limits {
    pub fn of_case(case: &Case) -> Self {
        Self {
            cap: case.donor_limit,
            budget: case.budget,
            machines: ById::new(),
        }
    }

    /// How much more than the budget an amount is, if it is more.
    pub fn over_budget(&self, money: f64) -> Option<f64> {
        let budget = self.budget.filter(|it| money > it * (1.0 + ROUNDING))?;
        Some(money - budget)
    }

    pub fn allows_cap(&self, cap: f64) -> bool {
        self.cap.is_none_or(|most| cap <= most)
    }
}

//! Shares a period's budget between its days, and between donors, substitutes and purchases.
//!
//! Donors are called in the morning, and units are bought only once a patient is waiting. A purchase
//! that meets less need for its price than donors do must not take the money of later mornings. If it
//! did, the shelves would run lower and call for still more purchases.

use super::{rules::levels::DualPrices, setup::Setup};

/// The most days of the budget, or of a supply, that donors may take early. It is short, as that carries no charge.
const LEAD_DAYS: f64 = 2.0;
/// Expiry and safety stock may raise spending to this many times that of an average day.
const MARGIN: f64 = 1.25;
/// Where substitutes cost money, this share of the budget is kept for those of the last days.
const FOR_SUBSTITUTES: f64 = 0.001;

/// What may still be spent on a day's patients.
#[derive(Clone, Copy)]
pub struct Funds {
    pub for_substitutes: f64,
    for_urgent_purchases: f64,
    for_other_purchases: f64,
    /// A purchase is urgent if its penalty is more than this many times its price.
    urgency: f64,
}

impl Funds {
    pub const UNLIMITED: Self = Self {
        for_substitutes: f64::INFINITY,
        for_urgent_purchases: f64::INFINITY,
        for_other_purchases: f64::INFINITY,
        urgency: 0.0,
    };

    pub fn for_purchase(&self, price: f64, penalty: f64) -> f64 {
        match penalty > self.urgency * price {
            true => self.for_urgent_purchases,
            false => self.for_other_purchases,
        }
    }

    pub fn spend(&mut self, amount: f64) {
        self.for_substitutes -= amount;
        self.for_urgent_purchases -= amount;
        self.for_other_purchases -= amount;
    }
}

/// How far a period has gone. Shares are those of a whole period's donors.
#[derive(Clone, Copy)]
pub struct Progress {
    /// The share of all the days that are being simulated as one period.
    pub share: f64,
    /// The share of the days so far, today included.
    pub share_past: f64,
    pub spent: f64,
}

impl Progress {
    /// What a day with this `share` may use of a period's `total`, of which `spent` is gone. What was
    /// not needed earlier can be used now, and any overuse is spread over the days left.
    pub fn allowance(self, period_days: usize, total: f64, share: f64) -> f64 {
        let share_left = (self.share - self.share_past).max(0.0) + share;
        let due = total * (self.share_past + LEAD_DAYS / period_days as f64);
        let left = (total * self.share - self.spent).max(0.0);
        (due - self.spent).max(left * share / share_left).min(left)
    }
}

/// Its amounts are for one whole period.
pub struct Budget {
    total: f64,
    for_donors_and_purchases: f64,
    /// The cost of the fixed targets, which no purchase may take.
    booked: f64,
    /// What the days are expected to need, which only an urgent purchase may take.
    needed: f64,
    urgency: f64,
    period_days: usize,
}

impl Budget {
    pub fn new(setup: &Setup, total: f64, prices: &DualPrices, booked: f64) -> Self {
        let has_issue_costs = setup.instance.routes.iter().any(|route| route.cost > 0.0);
        let usable = total
            * (1.0
                - if has_issue_costs {
                    FOR_SUBSTITUTES
                } else {
                    0.0
                });
        Self {
            total,
            for_donors_and_purchases: usable,
            booked,
            needed: (MARGIN * prices.usual_spending).max(booked).min(usable),
            urgency: 1.01 * prices.worth_of_money,
            period_days: setup.days(),
        }
    }

    /// What is left for the period's donors and purchases.
    pub fn left(&self, progress: Progress) -> f64 {
        (self.for_donors_and_purchases * progress.share - progress.spent).max(0.0)
    }

    /// What the donors of a day with this `share` may cost.
    pub fn for_donors(&self, progress: Progress, share: f64) -> f64 {
        progress.allowance(self.period_days, self.for_donors_and_purchases, share)
    }

    /// What is there once the day's donors are paid for.
    pub fn funds(&self, progress: Progress) -> Funds {
        let (left, share_left) = (
            self.left(progress),
            (progress.share - progress.share_past).max(0.0),
        );
        Funds {
            for_substitutes: self.total * progress.share - progress.spent,
            for_urgent_purchases: left - self.booked * share_left,
            for_other_purchases: left - self.needed * share_left,
            urgency: self.urgency,
        }
    }
}

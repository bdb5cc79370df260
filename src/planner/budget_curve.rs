//! The need that is met at each of several budgets, for a centre whose money is the limit.

use super::{
    async_planner::AsyncPlanner,
    curve::Curve,
    questions::FindOutcome,
    runner::{Runner, SeriousWarningsOnly},
};
use crate::study::{Error, Outcome, Point};

/// Each budget takes a search of its own, and the curve is nearly straight, so few draw it.
const STEPS: usize = 6;
/// There is one step for this many points that the settings ask for, so a preview has fewer.
const POINTS_PER_STEP: usize = 4;
/// Firm targets can cost this fraction more than the plan spends on average.
const HEADROOM: f64 = 0.02;
/// A step within this fraction of the centre's own budget would only repeat its plan.
const NEAR: f64 = 0.02;

/// The best plan within a budget and the donor limit.
#[derive(Clone, Debug, PartialEq)]
pub struct BudgetStep {
    pub budget: f64,
    pub outcome: Outcome,
}

impl AsyncPlanner {
    /// Round budgets at equal steps, up to one that pays for the best plan within the donor limit.
    /// They do not depend on the planner's own budget.
    pub async fn budget_steps(
        &self,
        curve: &Curve,
        runner: &impl Runner,
    ) -> Result<Vec<BudgetStep>, Error> {
        let runner = &SeriousWarningsOnly(runner);
        let highest_cap = curve.trade_off.points.last().map(|it| it.cap);
        let mut unlimited = self.with_cap(self.limits.cap.or(highest_cap));
        unlimited.limits.budget = None;
        let enough = unlimited.ask(FindOutcome, runner).await?.spending * (1.0 + HEADROOM);
        let count = (self.settings.points / POINTS_PER_STEP).clamp(2, STEPS);
        let step = two_digits_up(enough / count as f64);
        let (mut planner, mut steps) = (self.clone(), Vec::new());
        for budget in (1..=count).map(|multiple| step * multiple as f64) {
            planner.limits.budget = Some(budget);
            match planner.ask(FindOutcome, runner).await {
                Ok(outcome) => steps.push(BudgetStep { budget, outcome }),
                Err(Error::Cancelled) => return Err(Error::Cancelled),
                // A budget that cannot pay for the required machines has no plan to draw.
                Err(_) => {}
            }
        }
        Ok(steps)
    }
}

impl Curve {
    /// Whether more money would improve the best plan within the limits.
    pub fn is_short_of_money(&self) -> bool {
        self.is_limited && self.front.points[self.opening].is_rationed()
    }

    /// The steps with this point among them, and its index, if it is the best plan and money holds it back.
    pub fn steps_through(&self, point: &Point) -> Option<(Vec<BudgetStep>, usize)> {
        let is_best = self.is_short_of_money() && point.cap == self.front.points[self.opening].cap;
        let mut steps = Vec::clone(self.budget_steps.as_ref().filter(|_| is_best)?);
        let (budget, outcome) = (self.limits.budget?, point.outcome.clone()?);
        steps.retain(|step| (step.budget - budget).abs() > NEAR * budget);
        let index = steps.partition_point(|step| step.budget < budget);
        steps.insert(index, BudgetStep { budget, outcome });
        Some((steps, index))
    }
}

fn two_digits_up(amount: f64) -> f64 {
    if amount <= 0.0 {
        return 0.0;
    }
    let unit = 10f64.powi(amount.log10().floor() as i32 - 1);
    (amount / unit).ceil() * unit
}

//! The best decision for one sample whose mean spending keeps within a budget.
//!
//! The budget ties the scenarios together, so its row is priced instead: a weight below 1 on the
//! penalties is that row's Lagrange multiplier. Spending rises with the weight in steps. A blend of the
//! solutions on either side of a step fills it, and branching settles the machines where they differ.

use super::{
    evaluator::Evaluator, optimum::Optimum, recourse::Work, sample::SampleProblem,
    targets::Accuracy,
};
use crate::{
    case::Instance,
    lp::SolveError,
    model::{Decision, Form, MachineBounds, Rationing, Requirement, Totals, lowest_price},
};

/// The search stops this close to its bound, as a fraction, unless it is asked to come closer.
pub const USUAL_BUDGET_GAP: f64 = 2e-3;
/// Over given scenarios, a plan that may cost this much more than the optimum says so.
pub const BUDGET_GAP: f64 = 0.02;
const MOST_NODES: usize = 40;
const MOST_WEIGHTS: usize = 25;

/// A decision with its mean spending and its mean penalties on the sample.
#[derive(Clone)]
struct PricedDecision {
    decision: Decision,
    weight: f64,
    spending: f64,
    penalties: f64,
    /// The mean donors of each method.
    donors: Vec<f64>,
}

impl PricedDecision {
    fn cost(&self) -> f64 {
        self.spending + self.penalties
    }

    /// The weight on the penalties at which this and a decision that spends more are equally good.
    fn weight_of_tie(&self, other: &Self) -> f64 {
        (other.spending - self.spending) / (self.penalties - other.penalties)
    }
}

pub struct BudgetProblem<'a> {
    pub instance: &'a Instance,
    pub sample: &'a [Requirement],
    pub cap: f64,
    pub budget: f64,
    /// How close to its bound the search stops, as a fraction.
    pub gap: f64,
    pub work: Work,
}

impl BudgetProblem<'_> {
    /// Fails where even the fewest machines that are allowed pass the budget.
    pub fn solve(&mut self, bounds: &MachineBounds) -> Result<Optimum, SolveError> {
        let mut open = vec![(0.0, bounds.clone())];
        let (mut best, mut bound): (Option<PricedDecision>, _) = (None, f64::INFINITY);
        for _ in 0..MOST_NODES {
            let cutoff = best
                .as_ref()
                .map_or(f64::INFINITY, |it| it.cost() * (1.0 - self.gap));
            let Some((parent_bound, bounds)) = open.pop() else {
                break;
            };
            if self.instance.fixed_cost(&bounds.least) > self.budget {
                continue;
            }
            if parent_bound >= cutoff {
                bound = bound.min(parent_bound);
                continue;
            }
            let (low, high, own_bound) =
                self.bracket(|problem, weight, start| problem.optimum(weight, &bounds, start))?;
            let own_bound = own_bound.max(parent_bound);
            let found = if low.decision.machines == high.decision.machines {
                bound = bound.min(own_bound);
                self.blend(&low, &high)?
            } else {
                let children = self.branches(&bounds, &low, &high);
                open.extend(children.map(|child| (own_bound, child)));
                low
            };
            best = best.filter(|it| it.cost() <= found.cost()).or(Some(found));
        }
        let best = best.ok_or(SolveError)?;
        let bound = open
            .iter()
            .fold(bound.min(best.cost()), |least, it| it.0.min(least));
        Ok(Optimum {
            cost: best.cost(),
            bound,
            complete: bound >= best.cost() * (1.0 - BUDGET_GAP),
            decision: best.decision,
        })
    }

    /// Keeps the budget in the second stage alone. Fails where the first stage leaves too little room.
    pub fn ration_under(&mut self, first_stage: &Decision) -> Result<Optimum, SolveError> {
        let (low, high, bound) = self.bracket_second_stage(first_stage)?;
        let multiplier = low.weight_of_tie(&high).max(low.weight).min(1.0);
        let blend = self.ration(&low, &high, multiplier)?;
        let optimum = Optimum {
            cost: blend.cost(),
            bound,
            complete: true,
            decision: blend.decision,
        };
        (blend.spending <= self.budget)
            .then_some(optimum)
            .ok_or(SolveError)
    }

    /// Optima for two weights, the first within the budget and the second beyond it, and a lower bound
    /// on the cost. Where the budget does not bind, the two are the same.
    fn bracket(
        &mut self,
        optimum: impl Fn(&mut Self, f64, Option<&Decision>) -> Result<(PricedDecision, f64), SolveError>,
    ) -> Result<(PricedDecision, PricedDecision, f64), SolveError> {
        let (mut high, mut bound) = optimum(self, 1.0, None)?;
        if high.spending <= self.budget {
            return Ok((high.clone(), high, bound));
        }
        let mut low = optimum(self, least_weight(self.instance), None)?.0;
        if low.spending > self.budget {
            low = optimum(self, 0.0, None)?.0;
        }
        for _ in 0..MOST_WEIGHTS {
            let weight = low.weight_of_tie(&high);
            let blend_cost = low.cost() + self.share(&low, &high) * (high.cost() - low.cost());
            if !(weight > 0.0 && weight <= 1.0) || bound >= blend_cost * (1.0 - self.gap / 4.0) {
                break;
            }
            let (middle, least) = optimum(self, weight, Some(&high.decision))?;
            bound = bound.max((least - (1.0 - weight) * self.budget) / weight);
            if bound < blend_cost * (1.0 - self.gap / 4.0) {
                match middle.spending <= self.budget {
                    true => low = middle,
                    false => high = middle,
                }
            }
        }
        Ok((low, high, bound))
    }

    /// The same for a first stage that is already chosen.
    fn bracket_second_stage(
        &mut self,
        decision: &Decision,
    ) -> Result<(PricedDecision, PricedDecision, f64), SolveError> {
        self.bracket(|problem, weight, _| {
            let priced = problem.weighted(decision.clone(), weight)?;
            let least = priced.spending + weight * priced.penalties;
            Ok((priced, least))
        })
    }

    /// The share of `high` in the blend that spends the budget.
    fn share(&self, low: &PricedDecision, high: &PricedDecision) -> f64 {
        let share = (self.budget * (1.0 - 1e-9) - low.spending) / (high.spending - low.spending);
        if share > 0.0 { share.min(1.0) } else { 0.0 }
    }

    /// Splits the kind of machine on which the two differ by the most money. The side nearer to their
    /// blend comes last, and so is searched first.
    fn branches(
        &self,
        bounds: &MachineBounds,
        low: &PricedDecision,
        high: &PricedDecision,
    ) -> [MachineBounds; 2] {
        let counts = |kind: usize| [low, high].map(|it| f64::from(it.decision.machines[kind]));
        let money = |&kind: &usize| {
            (counts(kind)[0] - counts(kind)[1]).abs() * self.instance.machines[kind].charge
        };
        let kinds = 0..bounds.least.len();
        let kind = kinds
            .max_by(|a, b| money(a).total_cmp(&money(b)))
            .unwrap_or(0);
        let [from, to] = counts(kind);
        let blend = from + self.share(low, high) * (to - from);
        let last_below = blend.floor().min(from.max(to) - 1.0);
        let (mut below, mut above) = (bounds.clone(), bounds.clone());
        (below.most[kind], above.least[kind]) = (last_below as u32, last_below as u32 + 1);
        if blend - last_below < 0.5 {
            [above, below]
        } else {
            [below, above]
        }
    }

    /// The blend of two decisions with the same machines that spends the budget.
    fn blend(
        &mut self,
        low: &PricedDecision,
        high: &PricedDecision,
    ) -> Result<PricedDecision, SolveError> {
        let mut decision = low.decision.clone();
        if low.weight == 1.0 {
            decision.rationing = None;
            return Ok(PricedDecision {
                decision,
                ..low.clone()
            });
        }
        let multiplier = low.weight_of_tie(high).max(low.weight).min(1.0);
        let mut best = low.clone();
        if let (Some(from), Some(to)) = (&low.decision.targets, &high.decision.targets) {
            let share = self.share(low, high);
            let targets = from
                .iter()
                .zip(to)
                .map(|(from, to)| from + share * (to - from));
            let mut targets: Vec<_> = targets.collect();
            // The second pass tries the donors who really give, which are the better targets to book.
            for _ in 0..2 {
                decision = decision.with_targets(self.instance, targets);
                // Under these targets the second stage has steps of its own, which are found afresh.
                let (low, high, _) = self.bracket_second_stage(&decision)?;
                let blend = self.ration(&low, &high, multiplier)?;
                targets = blend.donors.clone();
                if blend.spending <= self.budget && blend.cost() <= best.cost() * (1.0 + 1e-5) {
                    best = blend;
                }
            }
            return Ok(best);
        }
        let blend = self.ration(low, high, multiplier)?;
        Ok(if blend.spending <= self.budget {
            blend
        } else {
            best
        })
    }

    /// The blend of two weights under one first stage that spends the budget.
    fn ration(
        &mut self,
        low: &PricedDecision,
        high: &PricedDecision,
        multiplier: f64,
    ) -> Result<PricedDecision, SolveError> {
        let mut decision = low.decision.clone();
        decision.rationing = Some(Rationing {
            penalty_weights: [low.weight, high.weight],
            higher_share: self.share(low, high),
            multiplier,
        });
        self.price(decision, low.weight)
    }

    /// The optimum with the penalties weighted, and a lower bound on its weighted cost.
    fn optimum(
        &mut self,
        weight: f64,
        bounds: &MachineBounds,
        start: Option<&Decision>,
    ) -> Result<(PricedDecision, f64), SolveError> {
        let weighted = self.instance.with_penalty_weight(weight);
        let mut problem = SampleProblem::new(&weighted, self.sample, bounds, None, Accuracy::Close);
        problem.start = start.cloned();
        let optimum = problem.solve(self.cap)?;
        self.work += problem.work();
        Ok((self.weighted(optimum.decision, weight)?, optimum.bound))
    }

    /// What a decision leads to where the second stage has this weight on the penalties.
    fn weighted(
        &mut self,
        mut decision: Decision,
        weight: f64,
    ) -> Result<PricedDecision, SolveError> {
        decision.rationing = Some(Rationing {
            penalty_weights: [weight; 2],
            higher_share: 0.0,
            multiplier: weight,
        });
        self.price(decision, weight)
    }

    fn price(&mut self, decision: Decision, weight: f64) -> Result<PricedDecision, SolveError> {
        let (instance, sample) = (self.instance, self.sample);
        let mut evaluator =
            Evaluator::new(instance, sample, Form::Compact, decision.rationing, false);
        let mut totals = Totals::default();
        let (count, mut donors) = (sample.len() as f64, vec![0.0; instance.methods.len()]);
        for requirement in sample {
            totals.add(
                &evaluator
                    .solve(requirement, &decision)?
                    .totals_with(|method, given| donors[method] += given / count),
            );
        }
        self.work += evaluator.work();
        Ok(PricedDecision {
            donors,
            spending: instance.fixed_cost(&decision.machines) + totals.spending() / count,
            penalties: totals.penalties / count,
            decision,
            weight,
        })
    }
}

/// A weight at which no unit is worth its price. Unlike 0, it still says who is served first.
fn least_weight(instance: &Instance) -> f64 {
    let penalties = instance.products.iter().map(|it| it.shortage_penalty);
    let yields = instance.methods.iter().map(|it| it.yields.iter().sum());
    let most_saved = penalties.fold(0.0, f64::max) * yields.fold(1.0, f64::max);
    (0.1 * lowest_price(instance) / most_saved).min(0.1)
}

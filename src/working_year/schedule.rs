//! A plan month by month, with its bid and what other budgets would buy.

use super::{
    answer::{Bid, Funding, Month, Schedule},
    supplies::supply_plans,
    terms::YearTerms,
    weights::Weights,
};
use crate::{
    case::Instance,
    lp::{SolveError, dot},
    model::Decision,
    study::{Error, Estimate, Present, Study},
};
use serde::{Deserialize, Serialize};

const FUNDING_SHARES: [f64; 6] = [0.6, 0.7, 0.8, 0.9, 1.0, 1.1];
/// A month is lean if its share of the donors is under this fraction of its share of the demand.
const LEAN: f64 = 0.85;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub enum PlanToSchedule {
    /// A decision, with its plan's whole donors by method.
    Chosen(Decision, Vec<f64>),
    /// The user's own donors and machines, which are kept to exactly.
    Own(Present),
}

/// The plan with whole donors. A kind of machine that it leaves out gets as many as the donors need.
pub fn own_plan(instance: &Instance, plan: &Present) -> Present {
    let mut plan = plan.clone();
    plan.donors_by_method
        .values_mut()
        .for_each(|it| *it = it.round());
    let mut decision = Decision::new(0.0, Vec::new());
    decision.targets = Some(plan.donors(instance));
    let kinds = instance.machines.iter();
    for (kind, busy) in kinds.zip(decision.machines_for_targets(instance)) {
        let needed = ((busy * (1.0 - 1e-12)).ceil() as u32).max(kind.min);
        let allowed = needed.min(kind.max.unwrap_or(needed));
        plan.machines.entry(kind.id.clone()).or_insert(allowed);
    }
    plan
}

pub async fn schedule(
    study: &Study,
    terms: &YearTerms,
    plan: &PlanToSchedule,
) -> Result<Schedule, Error> {
    let instance = &*study.instance;
    let weights = Weights::new(terms, &instance.components)?;
    let (donors, estimate, alternatives) = match plan {
        PlanToSchedule::Chosen(decision, donors) => {
            let alternatives = study.with_limits(|limits| limits.cap = Some(decision.cap));
            (
                donors.clone(),
                study.estimate(decision.clone()).await?,
                alternatives,
            )
        }
        PlanToSchedule::Own(plan) => {
            let donors = plan.donors(instance);
            let total: f64 = donors.iter().sum();
            let cap = study.limits.cap.map_or(total, |cap| cap.max(total));
            let decision = Decision::new(cap, plan.machines(instance));
            let firm = study.changed(|it| it.flexibility = Some(0.0));
            let estimate =
                firm.estimate_within_budget(decision.with_targets(instance, donors.clone()));
            let alternatives = study.with_limits(|limits| {
                limits.cap = limits.cap.or(Some(total));
                limits.machines.clear();
            });
            (donors, estimate.await?, alternatives)
        }
    };
    let (outcome, supplies) = (
        estimate.outcome(),
        supply_plans(terms, &weights, &donors, &|_| 1.0),
    );
    let machines = instance.machines.iter().zip(&estimate.decision.machines);
    let to_buy =
        Vec::from_iter(machines.map(|(kind, count)| count.saturating_sub(kind.owned).into()));
    let prices = terms.supplies.iter().map(|it| it.price);
    let mut bid = Bid {
        supplies: (supplies.values().zip(prices))
            .fold(0.0, |sum, (it, price)| sum + it.to_buy * price),
        other_running: dot(&terms.own_costs, &donors)
            + outcome.cost_parts.purchases
            + outcome.cost_parts.issues,
        overheads: instance.overheads,
        capital: dot(&terms.machine_prices, &to_buy),
        total: 0.0,
    };
    bid.total = bid.supplies + bid.other_running + bid.overheads + bid.capital;
    let per = |count: f64| (count >= 0.5).then(|| outcome.spending / count);
    Ok(Schedule {
        first_day: weights.first_day,
        last_day: weights.first_day.after(terms.period.days - 1),
        donors: instance.by_method(|method| donors[method] as u64),
        months: months(instance, terms, &weights, &donors),
        supplies,
        bid,
        spending: outcome.spending,
        cost_parts: outcome.cost_parts,
        need_met: outcome.need_met,
        patients_short: outcome.patients_short,
        cost_per_donation: per(outcome.donors),
        cost_per_unit: per(estimate.patients_served()),
        funding: funding(
            &alternatives,
            &estimate,
            matches!(plan, PlanToSchedule::Chosen(..)),
        )
        .await?,
        machines: outcome.machines,
    })
}

/// Rounding the running total keeps each month within a donor of its share, and loses none.
pub(super) fn months(
    instance: &Instance,
    terms: &YearTerms,
    weights: &Weights,
    donors: &[f64],
) -> Vec<Month> {
    let month = |(index, month): (usize, crate::case::YearMonth)| {
        let by_end_of = |months: usize, method: usize| {
            (donors[method] * weights.donors_in(0..months)).round() as u64
        };
        let own =
            instance.by_method(|method| by_end_of(index + 1, method) - by_end_of(index, method));
        let demands = terms.demand.iter().enumerate();
        let need = Vec::from_iter(
            demands.map(|(it, demand)| demand * weights.demand_in(it, index..index + 1)),
        );
        let share_of_need = need.iter().sum::<f64>() / terms.demand.iter().sum::<f64>();
        let people = own.values().sum::<u64>() as f64 / (1.0 - terms.deferral);
        Month {
            month: month.to_string(),
            donors: own,
            people: (people * (1.0 - 1e-12)).ceil() as u64,
            need: instance.components.iter().cloned().zip(need).collect(),
            lean: weights.donors_in(index..index + 1) < LEAN * share_of_need,
        }
    };
    terms.period.months().enumerate().map(month).collect()
}

async fn funding(
    study: &Study,
    plan: &Estimate,
    is_candidate: bool,
) -> Result<Vec<Funding>, SolveError> {
    let budgets = FUNDING_SHARES.map(|share| share * plan.spending());
    let found = study.best_within_each(&budgets).await?;
    let (mut funding, mut best) = (Vec::new(), None::<&Estimate>);
    for ((share, budget), found) in FUNDING_SHARES.into_iter().zip(budgets).zip(&found) {
        // Each search stops near its optimum, so a plan for less money, or the plan itself, may beat it.
        let own =
            Some(plan).filter(|it| is_candidate && it.budget_needed() <= budget * (1.0 + 1e-9));
        let candidates = [own, best, found.as_ref()].into_iter().flatten();
        best = candidates.min_by(|a, b| a.cost().total_cmp(&b.cost()));
        funding.push(Funding {
            share,
            budget,
            need_met: best.map(Estimate::need_met),
            patients_short: best.map(Estimate::patients_short),
        });
    }
    Ok(funding)
}

//! The plan behind a point: the paper's Table 6 and Tables D.1 to D.4.

use super::{answer::Solution, context::Study, error::Error, gap::CapResult};
use crate::{
    case::{ById, Instance},
    jobs::{
        Stage,
        tasks::{Batch, Detail, Details},
    },
    lp::SolveError,
    model::{
        Decision, NO_CAP, Year, checker, plan::*, scenarios::mean_factor, statistics::percentile,
    },
    order::sorted,
    solve::whole_year,
};

/// An expected shortage below this, which is never over half a unit, is not worth a line.
const LEAST_SHORTAGE: f64 = 0.01;

impl Study {
    /// The best decision within the limits, and its plan.
    pub async fn solution(&self) -> Result<Solution, Error> {
        let solved = self.solve(&[self.cap()]).await.remove(0)?;
        let counts = self.queue.counts();
        let plan = self.plan(&solved.estimate.decision).await?;
        let point = CapResult::point(plan.cap, &Ok(solved));
        Ok(Solution {
            point,
            plan,
            counts,
        })
    }

    pub async fn plan(&self, decision: &Decision) -> Result<Plan, Error> {
        let instance = &*self.instance;
        let details = self.details(&self.evaluation_batches(), decision).await?;
        let mut average = Year::empty(instance);
        average.add(&details.sum, 1.0 / details.totals.len() as f64);
        // Where there is no cap, the plan gives the most donors that it would call.
        let most_called = details
            .totals
            .iter()
            .fold(decision.target_total(), |most, it| it.donors.max(most));
        let cap = if decision.cap < NO_CAP {
            decision.cap
        } else {
            (most_called - 0.01).ceil().abs()
        };
        // The average may pass the cap only where more people than that turn up on average.
        let turnout = mean_factor(instance.turnout.filter(|_| self.given.is_none()));
        let most_donors = cap * if turnout > 1.0 + 1e-12 { turnout } else { 1.0 };
        let firm = firm_targets(instance, decision, self.limits.budget);
        let left_for_donors = |budget: f64| {
            let bought = instance.products.iter().zip(&average.bought);
            let purchases: f64 = bought.map(|(it, units)| it.purchase_price * units).sum();
            (budget - instance.fixed_cost(&decision.machines) - purchases).max(0.0)
        };
        let most_by_method = Vec::from_iter(firm.iter().map(|(_, [_, most])| *most as f64));
        let (year, issues) = whole_year(
            instance,
            &average,
            &decision.with_cap(most_donors),
            &most_by_method,
            self.limits.budget.map(left_for_donors),
        )?;

        let by_group = |method: usize| year.donors.iter().map(move |group| group[method] as u64);
        let groups = || instance.groups.iter().map(|group| group.name.clone());
        let range = |method: usize| {
            let donors = sorted(details.donors[method].clone(), f64::total_cmp);
            [0.1, 0.9].map(|fraction| percentile(&donors, fraction).round() as u64)
        };
        let routes = instance.routes.iter().zip(&issues);
        let routes = routes.filter(|(_, units)| **units > 0.0);
        let mut plan = Plan {
            cap,
            donors: instance.by_method(|method| groups().zip(by_group(method)).collect()),
            average_donors: average.donors.iter().flatten().sum(),
            ranges: instance.by_method(range),
            issues: Vec::from_iter(routes.map(|(route, &units)| Issue {
                from: instance.label(route.from),
                to: instance.label(route.to),
                units: units as u64,
            })),
            products: balances(instance, &year, &issues),
            machines: machine_uses(instance, &year, &decision.machines),
            shortages: with_rounding(instance, self.shortages(&details, decision), &year),
            targets: instance.by_method(|method| match firm.get(method) {
                Some(&(target, range)) => targets(instance.period_days, target, Some(range)),
                None => targets(instance.period_days, by_group(method).sum(), None),
            }),
            if_kept: None,
        };
        if decision.targets.is_none() {
            let donors = plan.targets.values().map(|it| it.period as f64).collect();
            plan.if_kept = Some(self.kept(decision, donors).await?);
        }
        match checker::broken_rules(instance, &plan, most_donors, &average.required) {
            broken if broken.is_empty() => Ok(plan),
            broken => Err(Error::BrokenPlan(broken)),
        }
    }

    /// What the decision leads to if exactly these donors are called, whatever the demand.
    async fn kept(
        &self,
        decision: &Decision,
        donors: Vec<f64>,
    ) -> Result<FixedPlanOutcome, SolveError> {
        let study = self
            .relaxed()
            .changed(|instance| instance.flexibility = Some(0.0));
        let estimate = study
            .estimate(decision.with_targets(&self.instance, donors))
            .await?;
        Ok(FixedPlanOutcome {
            spending: estimate.spending(),
            cost: estimate.cost(),
            need_met: estimate.need_met(),
            shortage: estimate.shortage(),
            patients_short: estimate.patients_short(),
            shortage_probability: estimate.risk(),
        })
    }

    pub(super) async fn details(
        &self,
        batches: &[Batch],
        decision: &Decision,
    ) -> Result<Details, SolveError> {
        let tasks = batches.iter().map(|batch| Detail {
            batch: batch.clone(),
            decision: decision.clone(),
        });
        let mut all = Details::new(&self.instance);
        for details in self.queue.run(Stage::Plan, tasks).await {
            all.merge(details?);
        }
        Ok(all)
    }

    /// What is short with no cap and every machine allowed.
    pub(super) async fn unmet(&self, batches: &[Batch]) -> Result<Vec<Shortage>, SolveError> {
        let unlimited = Decision::new(NO_CAP, self.bounds().most);
        Ok(self.shortages(&self.details(batches, &unlimited).await?, &unlimited))
    }

    pub(super) fn shortages(&self, details: &Details, decision: &Decision) -> Vec<Shortage> {
        let count = details.totals.len() as f64;
        let is_short = |&product: &usize| {
            details.short_counts[product] > 0 || details.sum.short[product] > LEAST_SHORTAGE * count
        };
        let shortage = |product: usize| Shortage {
            product: self.instance.label(product),
            units: details.sum.short[product] / count,
            patients_short: self.instance.products[product]
                .for_patients(details.sum.short[product] / count),
            probability: details.short_counts[product] as f64 / count,
            causes: details.attributions[product].causes(&self.instance, product, decision),
        };
        let short = (0..self.instance.products.len()).filter(is_short);
        sorted(short.map(shortage), |a, b| b.units.total_cmp(&a.units))
    }
}

/// Adds the shortages that are there only because the plan is in whole numbers.
fn with_rounding(instance: &Instance, mut shortages: Vec<Shortage>, year: &Year) -> Vec<Shortage> {
    for (index, &units) in year.short.iter().enumerate() {
        let product = instance.label(index);
        let cause = match instance.any_method_serves(index) {
            true => Cause::WholeNumbers,
            false => Cause::NoMethod,
        };
        match shortages.iter_mut().find(|it| it.product == product) {
            Some(listed) if units > listed.units + 1.0 && !listed.causes.contains(&cause) => {
                listed.causes.push(cause);
            }
            None if units > 0.0 => shortages.push(Shortage {
                product,
                units,
                patients_short: instance.products[index].for_patients(units),
                probability: 0.0,
                causes: vec![cause],
            }),
            _ => {}
        }
    }
    shortages
}

fn balances(instance: &Instance, year: &Year, issues: &[f64]) -> ById<Balance> {
    let mut balances = vec![Balance::default(); instance.products.len()];
    for (route, &units) in instance.routes.iter().zip(issues) {
        balances[route.from].issued += units as u64;
        balances[route.to].received += units as u64;
    }
    let complete = |(product, mut balance): (usize, Balance)| {
        balance.produced = year.produced(instance, product) as u64;
        balance.bought = year.bought[product] as u64;
        balance.surplus = (balance.produced + balance.bought).saturating_sub(balance.issued);
        balance.required = year.required[product] as u64;
        balance.short = year.short[product] as u64;
        (instance.label(product), balance)
    };
    balances.into_iter().enumerate().map(complete).collect()
}

fn machine_uses(instance: &Instance, year: &Year, machines: &[u32]) -> ById<MachineUse> {
    let machine_use = |(index, &total): (usize, &u32)| {
        let kind = &instance.machines[index];
        let cells = year
            .donors
            .iter()
            .flat_map(|it| it.iter().zip(&instance.methods));
        let minutes_used = cells.fold(0.0, |sum, (donors, it)| sum + donors * it.minutes[index]);
        let used = MachineUse {
            total,
            owned: kind.owned,
            to_buy: total.saturating_sub(kind.owned),
            minutes_used,
            busy: minutes_used / (kind.minutes * f64::from(total.max(1))),
        };
        (kind.id.clone(), used)
    };
    machines.iter().enumerate().map(machine_use).collect()
}

/// Each method's firm target in whole donors, with the range that its flexibility allows, rounded outward.
fn firm_targets(
    instance: &Instance,
    decision: &Decision,
    budget: Option<f64>,
) -> Vec<(u64, [u64; 2])> {
    let instance = &Instance {
        target_budget: budget,
        ..instance.clone()
    };
    let (flexibility, whole) = (
        instance.flexibility.unwrap_or(0.0),
        decision.with_whole_targets(instance),
    );
    let targets = whole
        .targets
        .iter()
        .flatten()
        .zip(decision.targets.iter().flatten());
    let target = |(&whole, &exact): (&f64, &f64)| {
        let least = ((1.0 - flexibility) * exact + 1e-6).min(whole);
        let most = ((1.0 + flexibility) * exact - 1e-6).ceil().max(whole);
        (whole as u64, [least as u64, most as u64])
    };
    targets.map(target).collect()
}

fn targets(days: f64, period: u64, range: Option<[u64; 2]>) -> Targets {
    let spread = |count: f64| Spread::new(period, count.round().max(1.0) as u64);
    Targets {
        period,
        month: spread(days * 12.0 / 365.0),
        week: spread(days / 7.0),
        working_day: spread(days * 5.0 / 7.0),
        range,
    }
}

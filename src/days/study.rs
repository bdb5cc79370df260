//! The simulation's answers. Each tunes the rule, simulates the years, and adds them up.

use super::{
    answer::{CallList, SimulatedSetbacks, Simulation, StockBand},
    date::Date,
    day_weights::DayWeights,
    job::SimulationJob,
    options::{DailyRule, SimulationOptions, StockLine, Weeks},
    rules::{
        level_sheet::level_sheet,
        levels::{DualPrices, Tuning},
        morning::call_list,
        top_up::TopUpPolicy,
        tuning::{Search, tuning_effort},
    },
    setup::Setup,
    simulator::Policy,
    stress::{stress, stress_effort},
    tally::Tally,
};
use crate::{
    case::{Calendar, Instance, Place, Problem},
    jobs::{JobQueue, Stage},
    lp::SolveError,
    model::{
        Decision,
        scenarios::{Draw, Purpose, Sampling},
        statistics::{Mean, percentile},
    },
    order::sorted,
    study::{CostParts, Error},
};
use std::rc::Rc;

/// The days that one job simulates after its warm-up.
const JOB_DAYS: usize = 10 * 365;
/// Jobs go out this many at a time, so that memory does not grow with the years.
const WAVE: usize = 32;
/// The years from which the band of stock is drawn.
const DRAWN_YEARS: usize = 40;

/// The simulation's answers about one centre.
pub struct DailyStudy {
    pub setup: Rc<Setup>,
    pub seed: u64,
    pub queue: JobQueue,
}

impl DailyStudy {
    fn search(&self) -> Search<'_> {
        Search {
            queue: &self.queue,
            seed: self.seed,
        }
    }

    /// `planned` is the yearly plan's donors, by group and then method, which only fixed targets use.
    pub async fn simulate(
        &self,
        mut options: SimulationOptions,
        planned: Vec<Vec<f64>>,
    ) -> Result<Simulation, Error> {
        check(&self.setup, &options)?;
        if options.skips_tuning {
            options.tuning = Some(Tuning::neutral(&self.setup));
        }
        let run = SimulationRun {
            search: self.search(),
            options,
            planned,
        };
        Ok(run.simulate(self.setup.clone()).await?)
    }

    /// Without a `tuning`, top-up is tuned first.
    pub async fn setbacks(
        &self,
        weeks: Weeks,
        tuning: Option<Tuning>,
    ) -> Result<SimulatedSetbacks, Error> {
        let (setup, search) = (&self.setup, self.search());
        weeks.check(setup)?;
        self.queue
            .expect(stress_effort(setup) + tuning_effort(setup));
        let policy = Policy::TopUp(tuned_top_up(&search, setup, tuning).await?);
        Ok(stress(&search, setup, policy, weeks).await?)
    }

    /// Without a `tuning`, top-up is tuned first.
    pub async fn call_list(
        &self,
        date: Date,
        stock: &[StockLine],
        tuning: Option<Tuning>,
    ) -> Result<CallList, Error> {
        self.queue.expect(tuning_effort(&self.setup));
        let policy = tuned_top_up(&self.search(), &self.setup, tuning).await?;
        Ok(call_list(&self.setup, &policy, date, stock)?)
    }
}

async fn tuned_top_up(
    search: &Search<'_>,
    setup: &Rc<Setup>,
    tuning: Option<Tuning>,
) -> Result<TopUpPolicy, Error> {
    let options = SimulationOptions::default();
    check(setup, &options)?;
    let mut policy = top_up(setup, &options, tuning.as_ref())?;
    if tuning.is_none() {
        search.tune(setup, &mut policy).await?;
    }
    Ok(policy)
}

fn check(setup: &Setup, options: &SimulationOptions) -> Result<(), Vec<Problem>> {
    let problems = options.check(&setup.instance);
    if !problems.is_empty() {
        return Err(problems);
    }
    let weights = DayWeights::period(setup, 0);
    let days = weights.days.max(7);
    let mut components = setup.instance.components.iter().enumerate();
    let is_lost = |it: usize| setup.expected_of(it) > 0.0 && weights.demand(it, 0, days) == 0.0;
    let message = match components.find(|(index, _)| is_lost(*index)) {
        _ if weights.donors[..days].iter().all(|&it| it == 0.0) => message!("days.refused.closed"),
        Some((_, id)) => message!("days.refused.no_demand", component = id),
        None => return Ok(()),
    };
    Err(Problem::error(Place::field(Calendar::seasons.path), message).into())
}

fn top_up(
    setup: &Setup,
    options: &SimulationOptions,
    tuning: Option<&Tuning>,
) -> Result<TopUpPolicy, SolveError> {
    let components = setup.instance.components.iter();
    Ok(TopUpPolicy {
        dual_prices: DualPrices::new(setup)?,
        tuning: tuning.cloned().unwrap_or_else(|| Tuning::neutral(setup)),
        fixed: components
            .map(|id| options.stock.get(id).copied())
            .collect(),
    })
}

struct SimulationRun<'a> {
    search: Search<'a>,
    options: SimulationOptions,
    planned: Vec<Vec<f64>>,
}

impl SimulationRun<'_> {
    async fn simulate(&self, setup: Rc<Setup>) -> Result<Simulation, SolveError> {
        let options = &self.options;
        let is_tuned = options.rule() == DailyRule::TopUp && options.tuning.is_none();
        let effort = 1.1 * (options.years * setup.days()) as f64;
        let effort = effort + if is_tuned { tuning_effort(&setup) } else { 0.0 };
        (self.search.queue).expect(effort * if options.improve { 2.5 } else { 1.0 });
        let first = self
            .tune_and_simulate(&setup, options.tuning.as_ref())
            .await?;
        if !options.improve {
            return Ok(first);
        }
        let policy_for = |setup: &Setup| self.policy(setup, first.tuning.as_ref());
        let better = self.search.machines(&setup, &policy_for).await?;
        if better.machines == setup.machines {
            return Ok(first);
        }
        // What won on the search's years must win on the reported ones too.
        let mut second = self.tune_and_simulate(&better, None).await?;
        if second.cost >= first.cost || second.over_budget > first.over_budget {
            return Ok(first);
        }
        second.before_improving = Some(first.into());
        Ok(second)
    }

    /// The targets that were asked for, by group and then method.
    fn targets(&self, setup: &Setup) -> Vec<Vec<f64>> {
        let Some(donors) = &self.options.donors else {
            return self.planned.clone();
        };
        let methods = setup.instance.methods.iter();
        setup.split(&Vec::from_iter(
            methods.map(|it| donors.get(&it.id).copied().unwrap_or(0.0)),
        ))
    }

    fn policy(&self, setup: &Setup, tuning: Option<&Tuning>) -> Result<Policy, SolveError> {
        if self.options.rule() == DailyRule::TopUp {
            return Ok(Policy::TopUp(top_up(setup, &self.options, tuning)?));
        }
        let mut targets = self.targets(setup);
        let total = |method: usize| targets.iter().map(|group| group[method]).sum();
        let asked: Vec<f64> = (0..setup.instance.methods.len()).map(total).collect();
        let decision = Decision::new(setup.cap, setup.machines.clone());
        let within_budget = Instance {
            target_budget: setup.budget,
            ..setup.instance.clone()
        };
        let allowed = decision.with_targets(&within_budget, asked.clone()).targets;
        for group in &mut targets {
            for ((donors, asked), allowed) in
                group.iter_mut().zip(&asked).zip(allowed.iter().flatten())
            {
                *donors *= if allowed < asked {
                    allowed / asked
                } else {
                    1.0
                };
            }
        }
        Ok(Policy::Targets(targets))
    }

    async fn tune_and_simulate(
        &self,
        setup: &Rc<Setup>,
        tuning: Option<&Tuning>,
    ) -> Result<Simulation, SolveError> {
        let mut policy = self.policy(setup, tuning)?;
        if let (Policy::TopUp(policy), None) = (&mut policy, tuning) {
            self.search.tune(setup, policy).await?;
        }
        let (policy, replay) = (Rc::new(policy), self.options.replay.clone().map(Rc::new));
        let years = replay.as_ref().map_or(self.options.years, |_| 1);
        let each = JOB_DAYS.div_ceil(setup.days());
        let drawn = DRAWN_YEARS * usize::from(self.options.draws_stock);
        let task = |index: usize| SimulationJob {
            setup: setup.clone(),
            policy: policy.clone(),
            draw: Draw {
                seed: self.search.seed,
                purpose: Purpose::Days,
                index,
                count: each,
                sampling: Sampling::Latin,
            },
            years: each.min(years - index * each),
            replay: replay.clone(),
            recorded: drawn.saturating_sub(index * each),
            shock: None,
        };
        let (mut sums, mut costs, mut stocks) = (Tally::new(setup), Vec::new(), Vec::new());
        let jobs = years.div_ceil(each);
        for first in (0..jobs).step_by(WAVE) {
            let tasks = (first..jobs.min(first + WAVE)).map(task);
            for simulated in self.search.queue.run(Stage::Days, tasks).await {
                let simulated = simulated?;
                sums.add(&simulated.tally, 1.0);
                costs.extend(simulated.costs);
                stocks.extend(simulated.stocks);
            }
        }
        let mut means = Tally::new(setup);
        means.add(&sums, 1.0 / years as f64);
        let mut simulation = self.summary(setup, &policy, means, &costs);
        if self.options.draws_stock {
            let components = 0..setup.instance.components.len();
            simulation.stock = components.map(|it| stock_band(&stocks, it)).collect();
        }
        Ok(simulation)
    }

    fn summary(&self, setup: &Setup, policy: &Policy, means: Tally, costs: &[f64]) -> Simulation {
        let (instance, replay) = (&setup.instance, self.options.replay.as_ref());
        let days = replay.map_or(setup.days(), |it| it.days - it.warm_up);
        let periods = days as f64 / setup.days() as f64;
        let parts = CostParts {
            collection: means.collection_cost(setup),
            machines: instance.machine_charge(&setup.machines) * periods,
            overheads: instance.overheads * periods,
            issues: means.issues,
            purchases: means.purchases,
            shortage: means.penalties,
        };
        let spending =
            parts.collection + parts.machines + parts.overheads + parts.issues + parts.purchases;
        let demand: f64 = means.components.iter().map(|it| it.demand).sum();
        let short: f64 = means.components.iter().map(|it| it.short).sum();
        let total = |donors: &[Vec<f64>]| donors.iter().flatten().sum::<f64>();
        let (top_up, dropped) = match policy {
            Policy::TopUp(policy) => (Some(policy), 0.0),
            Policy::Targets(donors) => (None, total(&self.targets(setup)) - total(donors)),
        };
        Simulation {
            rule: self.options.rule(),
            cap: setup.cap,
            days,
            years: costs.len(),
            spending,
            need_met: if demand > 0.0 {
                1.0 - short / demand
            } else {
                1.0
            },
            cost: spending + parts.shortage,
            // As over given scenarios, a replay's figures are those of the days themselves.
            cost_margin: (replay.map(|_| 0.0)).or(cost_margin(setup, costs)),
            cost_parts: parts,
            donors: means.donors.iter().sum(),
            donors_by_method: instance.by_method(|method| means.donors[method]),
            machines: Decision::new(setup.cap, setup.machines.clone()).machines_by_id(instance),
            components: instance
                .components
                .iter()
                .cloned()
                .zip(means.components)
                .collect(),
            levels: top_up.map(|it| level_sheet(setup, it)).unwrap_or_default(),
            replayed: replay.map(|it| it.coverage(setup)).unwrap_or_default(),
            before_improving: None,
            // Targets that were rounded may pass a limit by a donor each.
            targets_lowered: dropped > instance.methods.len() as f64,
            over_budget: setup.over_budget(spending, days),
            tuning: top_up.map(|policy| policy.tuning.clone()),
            stock: Vec::new(),
        }
    }
}

/// `stocks` is by year, component and day.
fn stock_band(stocks: &[Vec<Vec<f32>>], component: usize) -> StockBand {
    let one_year = stocks[0][component].clone();
    let ends = |day: usize| {
        let years = stocks.iter().map(|year| f64::from(year[component][day]));
        let years = sorted(years, f64::total_cmp);
        (
            percentile(&years, 0.1) as f32,
            percentile(&years, 0.9) as f32,
        )
    };
    let (low, high) = (0..one_year.len()).map(ends).unzip();
    StockBand {
        low,
        high,
        one_year,
    }
}

/// A shortage that none of the years met could still come in three of as many others, so the margin
/// is at least the penalty of one unit in each of those.
fn cost_margin(setup: &Setup, costs: &[f64]) -> Option<f64> {
    let needed = setup.instance.products.iter().filter(|it| it.demand > 0.0);
    let penalty = needed.fold(0.0, |most, it| it.shortage_penalty.max(most));
    let margin = Mean::of(costs.iter().copied()).margin()?;
    Some(margin.max(3.0 * penalty / costs.len() as f64))
}

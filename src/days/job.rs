//! The job that threads and workers run. It simulates consecutive years, or replays a history.

use super::{
    day_weights::{DayWeights, YEAR},
    demand::Demand,
    draws::whole,
    replay::Replay,
    setup::Setup,
    shock::{Conditions, Shock},
    simulator::{LevelsByDay, Policy, Simulator},
    tally::Tally,
};
use crate::{
    jobs::{Job, Output, tasks::Task},
    lp::SolveError,
    model::scenarios::{Draw, mean_factor},
    solve::Work,
};
use serde::{Deserialize, Serialize};
use std::rc::Rc;

/// The most days of stock that carry over to the next year, under fixed targets and under top-up.
const OPENING_DAYS: [f64; 2] = [8.0, 60.0];

#[derive(Serialize, Deserialize)]
pub struct SimulationJob {
    pub setup: Rc<Setup>,
    pub policy: Rc<Policy>,
    /// Each scenario of this draw is one year, and the first `years` of them are simulated.
    pub draw: Draw,
    pub years: usize,
    pub replay: Option<Rc<Replay>>,
    /// The number of years for which the stock is recorded each evening.
    pub recorded: usize,
    pub shock: Option<Shock>,
}

#[derive(Serialize, Deserialize)]
pub struct SimulatedYears {
    /// The totals over all the simulated years.
    pub tally: Tally,
    /// Each year's running cost.
    pub costs: Vec<f64>,
    /// By component, the final stock less the stock at the end of the warm-up.
    pub stock_gained: Vec<f64>,
    /// The recorded evening stock, by year, component and day.
    pub stocks: Vec<Vec<Vec<f32>>>,
}

impl From<SimulationJob> for Job {
    fn from(job: SimulationJob) -> Self {
        Self::unlisted(&job)
    }
}

/// Runs a job of the simulation, or of the yearly model.
pub fn run_job(job: &Job) -> Output {
    job.run_or::<SimulationJob>()
}

impl Task for SimulationJob {
    type Output = Result<SimulatedYears, SolveError>;

    fn run(&self, work: &mut Work) -> Self::Output {
        let setup = &*self.setup;
        let mut runner = YearRunner {
            simulator: Simulator::new(setup, &self.policy, self.draw.stream("donors"))?,
            demand: Demand::new(setup, self.draw.stream("requests")),
            units: vec![0.0; setup.instance.products.len()],
            result: SimulatedYears {
                tally: Tally::new(setup),
                costs: Vec::new(),
                stock_gained: Vec::new(),
                stocks: Vec::new(),
            },
            job: self,
        };
        match &self.replay {
            Some(replay) => runner.replay(replay)?,
            None => runner.years()?,
        }
        work.pivots += runner.simulator.top_up.map_or(0, |it| it.program.pivots());
        Ok(runner.result)
    }

    fn effort(&self) -> f64 {
        (self.years * self.setup.days() + 365) as f64
    }
}

struct YearRunner<'a> {
    job: &'a SimulationJob,
    simulator: Simulator<'a>,
    demand: Demand<'a>,
    units: Vec<f64>,
    result: SimulatedYears,
}

impl YearRunner<'_> {
    /// A year of warm-up comes first. Each year then starts on the weekday after the last one's end.
    fn years(&mut self) -> Result<(), SolveError> {
        let SimulationJob {
            setup,
            policy,
            draw,
            years,
            recorded,
            ..
        } = self.job;
        let (days, components) = (setup.days(), 0..setup.instance.components.len());
        let mut levels_by_weekday: [Option<LevelsByDay>; 7] = Default::default();
        let warm_up = 365_usize.div_ceil(days);
        let scenarios = draw.scenarios(&setup.instance);
        let mut opening = Vec::new();
        let consecutive = setup.moves_through_seasons().then(|| {
            let weights = DayWeights::consecutive(setup, warm_up, draw.index * draw.count, *years);
            LevelsByDay::new(setup, policy, weights)
        });
        for period in 0..warm_up + years {
            let weekday = (draw.index * draw.count + period + 6 * warm_up) * days % 7;
            let alone = || LevelsByDay::new(setup, policy, DayWeights::period(setup, weekday));
            let (levels_by_day, first) = match &consecutive {
                Some(levels_by_day) => (levels_by_day, period * days),
                None => (&*levels_by_weekday[weekday].get_or_insert_with(alone), 0),
            };
            let year = period.checked_sub(warm_up);
            let mut turnout = mean_factor(setup.instance.turnout);
            if let Some(year) = year {
                self.demand.yearly.clone_from(&scenarios[year].demand);
                turnout = scenarios[year].turnout;
            }
            if year == Some(0) {
                opening.extend(components.clone().map(|it| self.simulator.stock(it)));
            }
            if year.is_some_and(|year| year < *recorded) {
                self.result.stocks.push(vec![Vec::new(); components.len()]);
            }
            self.period(
                levels_by_day,
                first..first + days,
                turnout,
                year.is_some_and(|year| year < *recorded),
            )?;
            if year.is_some() {
                let tally = self.simulator.close_period();
                self.result.costs.push(tally.running_cost(setup));
                self.result.tally.add(tally, 1.0);
            }
            let next = if consecutive.is_some() {
                first + days
            } else {
                0
            };
            self.set_surplus_aside(&levels_by_day.weights, next);
        }
        let gained = |component: usize| self.simulator.stock(component) - opening[component];
        self.result.stock_gained = components.map(gained).collect();
        Ok(())
    }

    fn replay(&mut self, replay: &Replay) -> Result<(), SolveError> {
        let SimulationJob { setup, policy, .. } = self.job;
        let weights = DayWeights::dated(setup, replay.first, replay.days);
        let levels_by_day = LevelsByDay::new(setup, policy, weights);
        let turnout = mean_factor(setup.instance.turnout);
        self.period(&levels_by_day, 0..replay.warm_up, turnout, false)?;
        let components = 0..setup.instance.components.len();
        let opening: Vec<_> = components.map(|it| self.simulator.stock(it)).collect();
        self.result.stocks.push(vec![Vec::new(); opening.len()]);
        for first in (replay.warm_up..replay.days).step_by(setup.days()) {
            let end = (first + setup.days()).min(replay.days);
            self.period(&levels_by_day, first..end, turnout, true)?;
            self.result.tally.add(self.simulator.close_period(), 1.0);
        }
        for (component, flows) in self.result.tally.components.iter_mut().enumerate() {
            flows.opening_stock = opening[component];
            flows.closing_stock = self.simulator.stock(component);
        }
        self.result
            .costs
            .push(self.result.tally.running_cost(setup));
        Ok(())
    }

    fn period(
        &mut self,
        levels_by_day: &LevelsByDay,
        days: std::ops::Range<usize>,
        turnout: f64,
        is_recorded: bool,
    ) -> Result<(), SolveError> {
        (self.simulator).open_period(&levels_by_day.weights, days.clone(), turnout);
        for (day_of_period, day) in days.enumerate() {
            let shock = self.job.shock.as_ref();
            if let Some(shock) = shock.filter(|it| it.days.start == day_of_period) {
                self.set_conditions(&shock.conditions);
            }
            self.demand
                .draw(&levels_by_day.weights, day, &mut self.units);
            if let Some(replay) = &self.job.replay {
                self.demand.replay(replay, day, &mut self.units);
            }
            (self.simulator).simulate_day(
                levels_by_day,
                day,
                &mut self.units,
                &mut |_, _, _| {},
            )?;
            if shock.is_some_and(|it| it.days.end == day_of_period + 1) {
                self.set_conditions(&Conditions::usual(&self.job.setup));
            }
            if let Some(stocks) = self.result.stocks.last_mut().filter(|_| is_recorded) {
                for (component, stocks) in stocks.iter_mut().enumerate() {
                    stocks.push(self.simulator.stock(component) as f32);
                }
            }
        }
        Ok(())
    }

    fn set_conditions(&mut self, conditions: &Conditions) {
        self.demand.shock_factors.clone_from(&conditions.demand);
        self.simulator.set_conditions(conditions);
    }

    /// Removes surplus stock between years. A year opens with what the last one left, but a surplus
    /// has been reported as closing stock, and must not be counted again when it expires.
    fn set_surplus_aside(&mut self, weights: &DayWeights, next_day: usize) {
        let setup = &*self.job.setup;
        let (days, fixed) = match &*self.job.policy {
            Policy::Targets(_) => (OPENING_DAYS[0], &[][..]),
            Policy::TopUp(policy) => (OPENING_DAYS[1], &policy.fixed[..]),
        };
        for (index, product) in setup.instance.products.iter().enumerate() {
            let is_fixed = fixed.get(product.component).is_some_and(Option::is_some);
            if is_fixed || setup.terms(index).is_short_lived() {
                continue;
            }
            // A year that begins with few donors keeps the stock that was collected ahead for those
            // days.
            let (mut donors, mut collected_ahead) = (0.0, 0.0_f64);
            let known = weights.days.min(weights.donors.len() - next_day);
            for day in 0..known
                .min(YEAR.max(setup.days()))
                .min(setup.terms(index).shelf_life as usize)
            {
                donors += weights.donors[next_day + day];
                collected_ahead = collected_ahead
                    .max(weights.demand(product.component, next_day, day + 1) - donors);
            }
            let served = setup.replaces(index).into_iter().chain([index]);
            let yearly: f64 = served.map(|it| setup.expected(it)).sum();
            let most_stock = yearly * (days / setup.days() as f64 + collected_ahead);
            let shelf = &mut self.simulator.shelves[index];
            shelf.take(whole((shelf.on_hand - most_stock - 1.0).max(0.0)), |_| {});
        }
    }
}

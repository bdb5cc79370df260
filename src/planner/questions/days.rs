//! The questions that the day-by-day simulation answers. Each is about a decision that is already made.

use crate::{
    case::{Place, Problem},
    days::{
        CallList, DailyRule, Date, SimulatedSetbacks, Simulation, SimulationOptions, StockLine,
        Tuning, Weeks,
    },
    planner::{
        async_planner::AsyncPlanner,
        check_request::Footprint,
        question::{Context, Question, Solving},
        runner::Runner,
    },
    study::{Decision, Error, Plan, Solution, Study},
};
use serde::{Deserialize, Serialize};
use std::rc::Rc;

/// A decision, simulated day by day.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Simulate {
    pub decision: Decision,
    /// The decision's plan, from which fixed targets are taken unless the options give them.
    pub plan: Option<Rc<Plan>>,
    pub options: SimulationOptions,
}

impl Question for Simulate {
    type Answer = Simulation;

    const SOLVING: Solving = Solving::NoPlan;

    fn decision(&self) -> Option<&Decision> {
        Some(&self.decision)
    }

    fn footprint(&self, _: &AsyncPlanner) -> Footprint {
        Footprint::Simulation
    }

    async fn answer(&self, _: Study, context: &Context) -> Result<Simulation, Error> {
        let daily = context.daily_study(&self.decision);
        let planned = self.plan.as_ref().map(|plan| daily.setup.planned(plan));
        let simulation = daily
            .simulate(self.options.clone(), planned.unwrap_or_default())
            .await?;
        let lowered = simulation
            .targets_lowered
            .then(|| message!("days.targets_lowered"));
        context.warn(lowered.map(|it| Problem::warning(Place::Whole, it)));
        let sentence = message!("limits.simulation.over_budget");
        context.warn(
            context
                .planner
                .overspending(sentence, simulation.over_budget),
        );
        Ok(simulation)
    }
}

/// What each setback does when it lasts some weeks.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct SimulateSetbacks {
    pub decision: Decision,
    pub weeks: Weeks,
    /// Without it, top-up is tuned first.
    pub tuning: Option<Tuning>,
}

impl Question for SimulateSetbacks {
    type Answer = SimulatedSetbacks;

    const SOLVING: Solving = Solving::NoPlan;

    fn decision(&self) -> Option<&Decision> {
        Some(&self.decision)
    }

    fn footprint(&self, _: &AsyncPlanner) -> Footprint {
        Footprint::Simulation
    }

    async fn answer(&self, _: Study, context: &Context) -> Result<SimulatedSetbacks, Error> {
        let daily = context.daily_study(&self.decision);
        let setbacks = daily.setbacks(self.weeks, self.tuning.clone()).await?;
        let excess = setbacks
            .effects
            .iter()
            .filter_map(|it| it.over_budget)
            .reduce(f64::max);
        context.warn(
            context
                .planner
                .overspending(message!("limits.setbacks.over_budget"), excess),
        );
        Ok(setbacks)
    }
}

/// The donors whom top-up would call on a day with this stock.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct ListCalls {
    pub decision: Decision,
    pub date: Date,
    pub stock: Vec<StockLine>,
    /// Without it, top-up is tuned first.
    pub tuning: Option<Tuning>,
}

impl Question for ListCalls {
    type Answer = CallList;

    const SOLVING: Solving = Solving::NoPlan;

    fn decision(&self) -> Option<&Decision> {
        Some(&self.decision)
    }

    fn footprint(&self, _: &AsyncPlanner) -> Footprint {
        Footprint::Simulation
    }

    async fn answer(&self, _: Study, context: &Context) -> Result<CallList, Error> {
        let daily = context.daily_study(&self.decision);
        daily
            .call_list(self.date, &self.stock, self.tuning.clone())
            .await
    }
}

impl Simulate {
    /// Only fixed targets need the plan. Leaving it out otherwise lets equal questions be seen as equal.
    pub fn new(decision: Decision, plan: &Rc<Plan>, options: SimulationOptions) -> Self {
        Self {
            decision,
            plan: (options.rule() == DailyRule::Targets).then(|| plan.clone()),
            options,
        }
    }
}

impl AsyncPlanner {
    /// The best plan within the limits, and its simulation. Options that cannot be simulated are
    /// refused before anything is solved.
    pub async fn simulate(
        &self,
        options: &SimulationOptions,
        runner: &impl Runner,
    ) -> Result<(Solution, Simulation), Error> {
        let problems = options.check(&self.instance);
        if !problems.is_empty() {
            return Err(problems.into());
        }
        let solution = self.ask(super::Solve, runner).await?;
        let decision = solution.point.capped_decision().ok_or(Error::Numerical)?;
        let question = Simulate::new(decision, &Rc::new(solution.plan.clone()), options.clone());
        Ok((solution, self.ask(question, runner).await?))
    }
}

//! The questions that the method itself answers: the extremes, the front, a point and its plan.

use crate::{
    case::Problem,
    planner::{
        async_planner::AsyncPlanner,
        check_request::Footprint,
        question::{Context, Question, Solving},
    },
    study::{Decision, Error, Extremes, Front, Iteration, Outcome, Plan, Solution, Study},
    text::Message,
};
use serde::{Deserialize, Serialize};

/// Least cost and fewest donors at low, most likely and high demand.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct FindExtremes;

impl Question for FindExtremes {
    type Answer = Extremes;

    const SOLVING: Solving = Solving::NoPlan;

    fn footprint(&self, _: &AsyncPlanner) -> Footprint {
        Footprint::Extremes
    }

    fn effort(&self, _: &AsyncPlanner) -> usize {
        3_000
    }

    async fn answer(&self, study: Study, context: &Context) -> Result<Extremes, Error> {
        let reason = message!("limits.extremes");
        context.warn(
            context
                .planner
                .limits_left_aside(&["cap", "budget", "machines"], reason),
        );
        Ok(study.extremes().await?)
    }
}

/// The best plan within the budget at each of many caps.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct FindFront;

impl Question for FindFront {
    type Answer = Front;

    const SOLVING: Solving = Solving::AsSet;

    fn footprint(&self, planner: &AsyncPlanner) -> Footprint {
        Footprint::Caps(planner.settings.points)
    }

    fn effort(&self, planner: &AsyncPlanner) -> usize {
        planner.sweep_effort(planner.settings.points) + 30 * planner.scenario_counts().1.min(500)
    }

    async fn answer(&self, study: Study, context: &Context) -> Result<Front, Error> {
        let front = study.front().await?;
        if front
            .points
            .iter()
            .any(|it| !study.limits.allows_cap(it.cap))
        {
            let reason = message!("limits.front");
            context.warn(context.planner.limits_left_aside(&["cap"], reason));
        }
        context.warn(front.counts.fallback_warning());
        context.warn(front.unproven_warning());
        Ok(front)
    }
}

/// The best decision within the limits, with its gap and its plan.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Solve;

impl Question for Solve {
    type Answer = Solution;

    const SOLVING: Solving = Solving::AsSet;

    fn check(&self, planner: &AsyncPlanner) -> Vec<Problem> {
        Vec::from_iter(planner.lacks_limit())
    }

    fn effort(&self, planner: &AsyncPlanner) -> usize {
        planner.sweep_effort(1) + 30 * planner.scenario_counts().1
    }

    async fn answer(&self, study: Study, context: &Context) -> Result<Solution, Error> {
        let solution = study.solution().await?;
        context.warn(solution.point.status_warning());
        context.warn(solution.counts.fallback_warning());
        Ok(solution)
    }
}

/// What the best decision within the limits leads to. It is quicker than [`Solve`].
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct FindOutcome;

impl Question for FindOutcome {
    type Answer = Outcome;

    fn check(&self, planner: &AsyncPlanner) -> Vec<Problem> {
        Vec::from_iter(planner.lacks_limit())
    }

    async fn answer(&self, study: Study, _: &Context) -> Result<Outcome, Error> {
        Ok(study.best_at(study.cap(), None).await?.outcome())
    }
}

/// The plan behind a decision.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct FindPlan(pub Decision);

impl Question for FindPlan {
    type Answer = Plan;

    const SOLVING: Solving = Solving::AsSet;

    fn decision(&self) -> Option<&Decision> {
        Some(&self.0)
    }

    fn effort(&self, planner: &AsyncPlanner) -> usize {
        30 * planner.scenario_counts().1
    }

    async fn answer(&self, study: Study, _: &Context) -> Result<Plan, Error> {
        study.plan(&self.0).await
    }
}

/// Benders' bounds on the first sample, from a cold start.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct TraceConvergence;

impl Question for TraceConvergence {
    type Answer = Vec<Iteration>;

    fn check(&self, planner: &AsyncPlanner) -> Vec<Problem> {
        Vec::from_iter(planner.lacks_limit())
    }

    async fn answer(&self, study: Study, context: &Context) -> Result<Vec<Iteration>, Error> {
        let reason = message!("limits.convergence");
        context.warn(context.planner.limits_left_aside(&["budget"], reason));
        Ok(study.convergence(study.cap()).await?)
    }
}

/// The extensive form of the first sample, or of the given scenarios, as an MPS file.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct ExportModel;

impl Question for ExportModel {
    type Answer = String;

    const SOLVING: Solving = Solving::NoPlan;

    fn check(&self, planner: &AsyncPlanner) -> Vec<Problem> {
        Vec::from_iter(planner.lacks_limit())
    }

    fn footprint(&self, _: &AsyncPlanner) -> Footprint {
        Footprint::Export
    }

    fn why_unused(&self, setting: &str, _: &AsyncPlanner) -> Option<Message> {
        let is_unused = matches!(
            setting,
            "replications" | "evaluation" | "max_gap" | "method"
        );
        is_unused.then(|| message!("unused.export"))
    }

    async fn answer(&self, study: Study, _: &Context) -> Result<String, Error> {
        Ok(study.export())
    }
}

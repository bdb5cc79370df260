//! The questions of the working year: its schedule and bid, and tracking it.

use crate::{
    case::{Place, Problem},
    planner::{
        async_planner::AsyncPlanner,
        check_request::{machine_problems, present_problems},
        question::{Context, Question},
    },
    study::{Decision, Error, Plan, Present, Study},
    text::Argument::Whole,
    working_year::{self, PlanToSchedule, Record, Schedule, Tracking, YearTerms},
};
use serde::{Deserialize, Serialize};

/// A plan month by month, with its supplies, its bid and what other budgets would buy.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct ScheduleYear {
    terms: YearTerms,
    plan: PlanToSchedule,
}

impl ScheduleYear {
    pub fn of_plan(terms: YearTerms, decision: Decision, plan: &Plan) -> Self {
        let donors = plan.targets.values().map(|it| it.period as f64).collect();
        let plan = PlanToSchedule::Chosen(decision, donors);
        Self { terms, plan }
    }

    pub fn of_own_plan(terms: YearTerms, planner: &AsyncPlanner, plan: &Present) -> Self {
        let plan = PlanToSchedule::Own(working_year::own_plan(&planner.instance, plan));
        Self { terms, plan }
    }
}

impl Question for ScheduleYear {
    type Answer = Schedule;

    fn decision(&self) -> Option<&Decision> {
        match &self.plan {
            PlanToSchedule::Chosen(decision, _) => Some(decision),
            PlanToSchedule::Own(_) => None,
        }
    }

    fn check(&self, planner: &AsyncPlanner) -> Vec<Problem> {
        let PlanToSchedule::Own(plan) = &self.plan else {
            return Vec::new();
        };
        match machine_problems(&planner.instance, &plan.machines, true) {
            problems if problems.is_empty() => present_problems(&planner.instance, plan),
            problems => problems,
        }
    }

    fn effort(&self, planner: &AsyncPlanner) -> usize {
        12 * planner.sweep_effort(1)
    }

    async fn answer(&self, study: Study, context: &Context) -> Result<Schedule, Error> {
        let schedule = working_year::schedule(&study, &self.terms, &self.plan).await?;
        let (limits, money) = (&study.limits, |amount| context.planner.money(amount));
        let donors = schedule.donors.values().sum::<u64>() as f64;
        let is_own = matches!(self.plan, PlanToSchedule::Own(_));
        let warnings = [
            (limits.cap.filter(|&cap| is_own && donors > cap)).map(|cap| {
                message!(
                    "year.donors_pass_limit",
                    donors = Whole(donors),
                    limit = Whole(cap)
                )
            }),
            (limits.over_budget(schedule.spending))
                .map(|it| message!("year.spending_passes_budget", amount = money(it))),
            (limits.over_budget(schedule.bid.total))
                .map(|it| message!("year.bid_passes_budget", amount = money(it))),
        ];
        let warnings = warnings.into_iter().flatten();
        context.warn(warnings.map(|it| Problem::serious_warning(Place::Whole, it)));
        Ok(schedule)
    }
}

/// The period so far against its adopted plan, and the best plan for the rest.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct TrackYear(pub Record);

impl Question for TrackYear {
    type Answer = Tracking;

    async fn answer(&self, study: Study, context: &Context) -> Result<Tracking, Error> {
        let reason = message!("year.machines_as_adopted");
        context.warn(context.planner.limits_left_aside(&["machines"], reason));
        let (tracking, warnings) = working_year::track(&study, &self.0).await?;
        context.warn(warnings);
        context.warn(
            tracking
                .rest
                .as_ref()
                .and_then(|it| it.point.status_warning()),
        );
        Ok(tracking)
    }
}

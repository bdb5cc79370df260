//! The what-ifs.

use crate::{
    case::{Place, Problem},
    planner::{
        async_planner::AsyncPlanner,
        check_request::{Footprint, enlargements, planner_problems, present_problems},
        question::{Context, Question, Solving},
    },
    study::{
        BadYears, Comparison, Decision, Effect, Error, Present, Service, Study, Swing, Today,
        Value, evaluation_for_risk, matched_scenarios, out_of_range,
    },
    text::{Argument, Message},
};
use serde::{Deserialize, Serialize};

/// What the centre does now, against the best that it could do within its limits.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct CompareToday(pub Present);

impl Question for CompareToday {
    type Answer = Today;

    fn check(&self, planner: &AsyncPlanner) -> Vec<Problem> {
        present_problems(&planner.instance, &self.0)
    }

    fn effort(&self, planner: &AsyncPlanner) -> usize {
        8 * planner.sweep_effort(1)
    }

    async fn answer(&self, study: Study, context: &Context) -> Result<Today, Error> {
        let today = study.today(&self.0).await?;
        let sentence = message!("limits.today.over_budget");
        context.warn(context.planner.overspending(sentence, today.over_budget));
        Ok(today)
    }
}

/// What more donors, money, machines or eligibility, or fewer discards, would be worth.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct RankChanges(pub Decision);

impl Question for RankChanges {
    type Answer = Vec<Effect>;

    const SOLVING: Solving = Solving::RelaxedAfterPoint;

    fn decision(&self) -> Option<&Decision> {
        Some(&self.0)
    }

    fn effort(&self, planner: &AsyncPlanner) -> usize {
        8 * planner.sweep_effort(1)
    }

    async fn answer(&self, study: Study, _: &Context) -> Result<Vec<Effect>, Error> {
        Ok(study.worth(&self.0).await?)
    }
}

/// Each cost and demand moved down and up by the fraction `swing`.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct VaryFigures {
    pub decision: Decision,
    pub swing: f64,
}

impl Question for VaryFigures {
    type Answer = Vec<Swing>;

    const SOLVING: Solving = Solving::RelaxedAfterPoint;

    fn decision(&self) -> Option<&Decision> {
        Some(&self.decision)
    }

    fn check(&self, _: &AsyncPlanner) -> Vec<Problem> {
        Vec::from_iter(out_of_range("swing", self.swing, 0.0, 1.0))
    }

    fn effort(&self, planner: &AsyncPlanner) -> usize {
        25 * planner.sweep_effort(1)
    }

    async fn answer(&self, study: Study, context: &Context) -> Result<Vec<Swing>, Error> {
        let swings = study.sensitivity(&self.decision, self.swing).await?;
        let excess = swings
            .iter()
            .filter_map(|it| it.up.over_budget)
            .reduce(f64::max);
        context.warn(
            context
                .planner
                .overspending(message!("limits.swing.over_budget"), excess),
        );
        Ok(swings)
    }
}

/// How spending and shortage vary from year to year.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct FindBadYears(pub Decision);

impl Question for FindBadYears {
    type Answer = BadYears;

    const SOLVING: Solving = Solving::AsSet;

    fn decision(&self) -> Option<&Decision> {
        Some(&self.0)
    }

    fn effort(&self, planner: &AsyncPlanner) -> usize {
        30 * planner.scenario_counts().1
    }

    fn why_unused(&self, setting: &str, planner: &AsyncPlanner) -> Option<Message> {
        (setting == "method" && planner.limits.budget.is_none())
            .then(|| message!("unused.point_only"))
    }

    async fn answer(&self, study: Study, _: &Context) -> Result<BadYears, Error> {
        Ok(study.bad_years(&self.0).await?)
    }
}

/// What some setbacks would do over the whole period, with the decision held.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct ApplySetbacks(pub Decision);

impl Question for ApplySetbacks {
    type Answer = Vec<Effect>;

    const SOLVING: Solving = Solving::RelaxedAfterPoint;

    fn decision(&self) -> Option<&Decision> {
        Some(&self.0)
    }

    async fn answer(&self, study: Study, context: &Context) -> Result<Vec<Effect>, Error> {
        let effects = study.stress(&self.0).await?;
        let excess = effects
            .iter()
            .filter_map(|it| it.over_budget)
            .reduce(f64::max);
        context.warn(
            context
                .planner
                .overspending(message!("limits.setbacks.over_budget"), excess),
        );
        Ok(effects)
    }
}

/// The plans that keep the chance of a shortage in a period within `risk`.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct MeetServiceTarget {
    pub risk: f64,
}

impl Question for MeetServiceTarget {
    type Answer = Service;

    fn check(&self, _: &AsyncPlanner) -> Vec<Problem> {
        Vec::from_iter(out_of_range("risk", self.risk, 0.001, 1.0))
    }

    fn effort(&self, planner: &AsyncPlanner) -> usize {
        25 * planner.sweep_effort(1)
    }

    fn why_unused(&self, setting: &str, planner: &AsyncPlanner) -> Option<Message> {
        let asked = planner.settings.evaluation;
        let used = evaluation_for_risk(asked, self.risk);
        (setting == "evaluation" && used != asked)
            .then(|| message!("unused.evaluation", used = used))
    }

    async fn answer(&self, study: Study, context: &Context) -> Result<Service, Error> {
        let service = study.service(self.risk).await?;
        context.warn(service.would_take.map(|needed| {
            let sentence = message!("limits.service", target = Argument::Percent(self.risk))
                .with("donors", Argument::Whole(needed.recruitment))
                .with("budget", context.planner.money(needed.money));
            Problem::warning(Place::Whole, sentence)
        }));
        Ok(service)
    }
}

/// Another case against this one, on this one's scenarios and settings. Each keeps its own limits.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct CompareCases(pub AsyncPlanner);

impl Question for CompareCases {
    type Answer = Comparison;

    fn check(&self, planner: &AsyncPlanner) -> Vec<Problem> {
        let other = self.under_settings_of(planner);
        if planner.currency != other.currency {
            let message = message!(
                "cli.currencies",
                this = &planner.currency,
                other = &other.currency
            );
            return Problem::error(Place::Whole, message).into();
        }
        let mut problems = planner_problems(&other, Footprint::Caps(1));
        let own = planner_problems(planner, Footprint::Caps(1));
        problems.retain(|problem| !own.contains(problem));
        problems.extend(planner.lacks_limit());
        if let Some(rows) = &planner.scenarios {
            for product in matched_scenarios(rows, &planner.instance, &other.instance).1 {
                let message = message!("study.not_in_other", product = product);
                problems.push(Problem::error(Place::argument("scenarios"), message));
            }
        }
        problems
    }

    async fn answer(&self, mut study: Study, context: &Context) -> Result<Comparison, Error> {
        let (planner, other) = (&context.planner, self.under_settings_of(&context.planner));
        study.enlargements = study
            .enlargements
            .min(enlargements(&other, Footprint::Caps(1))?);
        let mut figures = planner.replaced_by_scenarios(&other.instance);
        figures.retain(|it| {
            !planner
                .replaced_by_scenarios(&planner.instance)
                .contains(it)
        });
        let (first, second) = (planner.instance.period_days, other.instance.period_days);
        figures.extend(
            (first != second).then(|| message!("unused.periods", first = first, second = second)),
        );
        context.warn(
            figures
                .into_iter()
                .map(|it| Problem::warning(Place::Whole, it)),
        );
        Ok(study.compare(other.instance, other.limits).await?)
    }
}

impl CompareCases {
    fn under_settings_of(&self, first: &AsyncPlanner) -> AsyncPlanner {
        AsyncPlanner {
            scenarios: first.scenarios.clone(),
            ..self.0.with_settings(first.settings.clone())
        }
    }
}

/// The value of the stochastic solution and of perfect information, at the cap of a decision.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct MeasureValue(pub Decision);

impl Question for MeasureValue {
    type Answer = Value;

    const SOLVING: Solving = Solving::AsSet;

    fn decision(&self) -> Option<&Decision> {
        Some(&self.0)
    }

    async fn answer(&self, study: Study, context: &Context) -> Result<Value, Error> {
        let planner = AsyncPlanner {
            limits: study.limits.clone(),
            ..context.planner.clone()
        };
        context.warn(planner.limits_left_aside(&["budget", "machines"], message!("limits.value")));
        Ok(study.value(&self.0).await?)
    }
}

//! The blocking planner that programs call. It is a thin shell round the asynchronous one.

use crate::{
    case::{ById, Case, Problem},
    files,
    planner::{questions::*, *},
};
use std::{ops::ControlFlow, rc::Rc};

/// Answers questions about one case. Each call solves afresh, and blocks until it is done.
///
/// Every answer keeps the donor limit, the budget and the machines' limits. Where one cannot apply,
/// [`Planner::on_warning`] is told so.
///
/// ```
/// use hemoplan::{Case, Planner};
///
/// let case = Case::example("classroom").unwrap();
/// let planner = Planner::new(&case)?.scenarios(b"red_cells:any\n800\n1000\n1200")?;
/// let point = planner.solve(1_000.0)?.point;
/// assert_eq!(point.outcome.unwrap().machines["separator"], 2);
///
/// let value = planner.value(&point.decision.unwrap())?;
/// assert_eq!(value.vss.round(), 43_333.0);
/// # Ok::<(), hemoplan::Error>(())
/// ```
pub struct Planner<'a> {
    /// With the flexibility and the limits that were given in place of its own.
    pub(crate) case: Case,
    pub(crate) core: AsyncPlanner,
    pub(crate) runner: Threads<'a>,
    overrides: Overrides,
}

/// What was given in place of the case's own figures. It holds for a case to compare with, too.
#[derive(Clone, Copy, Default)]
struct Overrides {
    flexibility: Option<Option<f64>>,
    donor_limit: Option<Option<f64>>,
    budget: Option<Option<f64>>,
}

impl<'a> Planner<'a> {
    /// Fails with the case's errors. [`Case::check`] also gives its warnings, which a user should see.
    pub fn new(case: &Case) -> Result<Self, Error> {
        Ok(Self {
            case: case.clone(),
            core: AsyncPlanner::new(case)?,
            runner: Threads::default(),
            overrides: Overrides::default(),
        })
    }

    /// Replaces the default settings.
    pub fn settings(mut self, settings: Settings) -> Self {
        self.core.settings = settings;
        self
    }

    /// Solves exactly over the rows of a scenario file in CSV, and samples nothing.
    pub fn scenarios(mut self, file: &[u8]) -> Result<Self, Error> {
        self.core.scenarios = Some(Rc::new(files::read_scenarios(file, &self.core.instance)?));
        Ok(self)
    }

    /// Overrides the case's flexibility, from 0 to 1. `None` is the paper's model, with no firm targets.
    pub fn flexibility(mut self, flexibility: Option<f64>) -> Self {
        self.core = self.core.with_flexibility(flexibility);
        (self.case.flexibility, self.overrides.flexibility) = (flexibility, Some(flexibility));
        self
    }

    /// Overrides the case's donor limit. A `cap` that is passed to a call comes before either.
    pub fn donor_limit(mut self, limit: Option<f64>) -> Self {
        self.core.limits.cap = limit;
        (self.case.donor_limit, self.overrides.donor_limit) = (limit, Some(limit));
        self
    }

    /// Overrides the case's budget, which is the most to spend on average.
    pub fn budget(mut self, budget: Option<f64>) -> Self {
        self.core.limits.budget = budget;
        (self.case.budget, self.overrides.budget) = (budget, Some(budget));
        self
    }

    /// Fixes these kinds of machine by id, owned ones included. The other kinds are chosen.
    pub fn fix_machines(mut self, machines: ById<u32>) -> Self {
        self.core.limits.machines = machines;
        self
    }

    /// Solves on this many threads, instead of one for each core up to eight. No result depends on it.
    pub fn threads(mut self, threads: usize) -> Self {
        self.runner.count = threads;
        self
    }

    /// Reports the fraction done, from any thread. Breaking ends the call with [`Error::Cancelled`].
    ///
    /// ```
    /// use hemoplan::{Case, Error, Planner};
    /// use std::ops::ControlFlow::{Break, Continue};
    ///
    /// let planner = Planner::new(&Case::example("district").unwrap())?
    ///     .on_progress(|done| if done < 0.2 { Continue(()) } else { Break(()) });
    /// assert_eq!(planner.front(), Err(Error::Cancelled));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn on_progress(mut self, report: impl Fn(f64) -> ControlFlow<()> + Sync + 'a) -> Self {
        self.runner.on_progress = Box::new(report);
        self
    }

    /// Reports each warning that comes with an answer, such as that a setting or a limit plays no part in it.
    pub fn on_warning(mut self, report: impl Fn(&Problem) + 'a) -> Self {
        self.runner.on_warning = Box::new(report);
        self
    }

    /// Least cost and fewest donors at low, most likely and high demand.
    pub fn extremes(&self) -> Result<Extremes, Error> {
        self.ask(FindExtremes)
    }

    /// The trade-off between cost and donors, with a point for every cap. Each point keeps the budget.
    pub fn front(&self) -> Result<Front, Error> {
        self.ask(FindFront)
    }

    /// The best decision within the donor limit and the budget, and its plan. It needs at least one of the two.
    pub fn best(&self) -> Result<Solution, Error> {
        self.ask(Solve)
    }

    /// The best decision with at most `cap` donors, and its plan.
    pub fn solve(&self, cap: f64) -> Result<Solution, Error> {
        self.ask_at(cap, Solve)
    }

    /// The best decision whose expected spending is at most `budget`. Without a cap, the donor limit holds.
    pub fn solve_within_budget(&self, budget: f64, cap: Option<f64>) -> Result<Solution, Error> {
        let mut planner = self.core.with_cap(cap);
        planner.limits.budget = Some(budget);
        Threads::wait(planner.ask(Solve, &self.runner))
    }

    /// The plan behind a point of the front.
    pub fn plan(&self, decision: &Decision) -> Result<Plan, Error> {
        self.ask(FindPlan(decision.clone()))
    }

    /// The extensive form of the first sample, or of the given scenarios, as an MPS file.
    pub fn to_mps(&self, cap: f64) -> Result<String, Error> {
        self.ask_at(cap, ExportModel)
    }

    /// What the centre does now, against the best that it could do.
    pub fn today(&self, present: &Present) -> Result<Today, Error> {
        self.ask(CompareToday(present.clone()))
    }

    /// What more donors, money, machines or eligibility, or fewer discards, would be worth. The best is first.
    pub fn worth(&self, decision: &Decision) -> Result<Vec<Effect>, Error> {
        self.ask(RankChanges(decision.clone()))
    }

    /// Moves each cost and demand down and up by the fraction `swing`. The widest swing is first.
    pub fn sensitivity(&self, decision: &Decision, swing: f64) -> Result<Vec<Swing>, Error> {
        let decision = decision.clone();
        self.ask(VaryFigures { decision, swing })
    }

    /// How cost and shortage vary from year to year.
    pub fn bad_years(&self, decision: &Decision) -> Result<BadYears, Error> {
        self.ask(FindBadYears(decision.clone()))
    }

    /// What some setbacks would do with the decision held. The worst is first.
    pub fn stress(&self, decision: &Decision) -> Result<Vec<Effect>, Error> {
        self.ask(ApplySetbacks(decision.clone()))
    }

    /// The plans that keep the chance of a shortage in a period within `risk`.
    pub fn service(&self, risk: f64) -> Result<Service, Error> {
        self.ask(MeetServiceTarget { risk })
    }

    /// Another case in the same currency against this one, at one cap and on the same scenarios. Each
    /// keeps its own budget.
    pub fn compare(&self, other: &Case, cap: f64) -> Result<Comparison, Error> {
        let other = self.with_case(other)?.core.with_cap(Some(cap));
        self.ask_at(cap, CompareCases(other))
    }

    /// The value of the stochastic solution and of perfect information, measured from the `best` decision.
    /// Under a budget or fixed machines, they are measured from the best at its cap without those limits.
    pub fn value(&self, best: &Decision) -> Result<Value, Error> {
        self.ask(MeasureValue(best.clone()))
    }

    /// A planner for another case, with the overrides and the fixed machines of this one.
    pub(crate) fn with_case(&self, case: &Case) -> Result<Planner<'static>, Error> {
        let overrides = self.overrides;
        Ok(Planner::new(case)?
            .flexibility(overrides.flexibility.unwrap_or(case.flexibility))
            .donor_limit(overrides.donor_limit.unwrap_or(case.donor_limit))
            .budget(overrides.budget.unwrap_or(case.budget))
            .fix_machines(self.core.limits.machines.clone()))
    }

    pub(crate) fn ask<Q: Question>(&self, question: Q) -> Result<Q::Answer, Error> {
        Threads::wait(self.core.ask(question, &self.runner))
    }

    fn ask_at<Q: Question>(&self, cap: f64, question: Q) -> Result<Q::Answer, Error> {
        Threads::wait(self.core.with_cap(Some(cap)).ask(question, &self.runner))
    }
}

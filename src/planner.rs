//! The public way to ask questions of a case.

use crate::{
    case::{ById, Case, Daily, Instance, Place, Problem, Scenario},
    days::{self, CallList, Date, Setup, Simulation, SimulationOptions, StockLine},
    files,
    jobs::{MOST_WORKERS, OnProgress, run_on_threads},
    study::*,
};
use std::ops::ControlFlow;

/// Answers questions about one case. Each call solves afresh, and blocks until it is done.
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
    pub(crate) instance: Instance,
    daily: Daily,
    currency: String,
    pub(crate) settings: Settings,
    pub(crate) scenarios: Option<Vec<Scenario>>,
    pub(crate) budget: Option<f64>,
    fixed_machines: ById<u32>,
    /// It overrides that of a case to compare with, too.
    flexibility: Option<Option<f64>>,
    /// See [`Request::avoids_minilp`].
    pub(crate) avoids_minilp: bool,
    threads: usize,
    on_progress: Box<OnProgress<'a>>,
    on_warning: Box<dyn Fn(&Problem) + 'a>,
}

/// Asks a question, and unwraps the answer of the same name.
macro_rules! ask {
    ($planner:expr, $name:ident $($details:tt)?) => {
        match $planner.ask(Question::$name $($details)?)? {
            Answer::$name(answer) => answer,
            _ => unreachable!("each question has the answer of its name"),
        }
    };
}

impl<'a> Planner<'a> {
    /// Fails with the case's errors. [`Case::check`] also gives its warnings, which a user should see.
    pub fn new(case: &Case) -> Result<Self, Error> {
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        Ok(Self {
            instance: Instance::new(case)?,
            daily: Daily::new(case),
            currency: case.currency.trim().to_owned(),
            settings: Settings::default(),
            scenarios: None,
            budget: case.budget,
            fixed_machines: ById::new(),
            flexibility: None,
            avoids_minilp: false,
            threads: cores.min(MOST_WORKERS),
            on_progress: Box::new(|_| ControlFlow::Continue(())),
            on_warning: Box::new(|_| {}),
        })
    }

    /// Replaces the default settings.
    pub fn settings(self, settings: Settings) -> Self {
        Self { settings, ..self }
    }

    /// Solves exactly over the rows of a scenario file in CSV, and samples nothing.
    pub fn scenarios(mut self, file: &[u8]) -> Result<Self, Error> {
        self.scenarios = Some(files::read_scenarios(file, &self.instance)?);
        Ok(self)
    }

    /// Overrides the case's flexibility, from 0 to 1. `None` is the paper's model, with no firm targets.
    pub fn flexibility(mut self, flexibility: Option<f64>) -> Self {
        (self.instance.flexibility, self.flexibility) = (flexibility, Some(flexibility));
        self
    }

    /// Fixes these kinds of machine by id, owned ones included. The other kinds are chosen.
    pub fn fix_machines(mut self, machines: ById<u32>) -> Self {
        self.fixed_machines = machines;
        self
    }

    /// Solves on this many threads, instead of one for each core up to eight. No result depends on it.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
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
        self.on_progress = Box::new(report);
        self
    }

    /// Reports each setting, and each figure of the case, that plays no part in an answer.
    pub fn on_warning(mut self, report: impl Fn(&Problem) + 'a) -> Self {
        self.on_warning = Box::new(report);
        self
    }

    /// Least cost and fewest donors at low, most likely and high demand.
    pub fn extremes(&self) -> Result<Extremes, Error> {
        Ok(*ask!(self, Extremes))
    }

    /// The trade-off between cost and donors, with a point for every cap.
    pub fn front(&self) -> Result<Front, Error> {
        Ok(ask!(self, Front))
    }

    /// The best decision with at most `cap` donors, and its plan. It keeps the case's budget, if there is one.
    pub fn solve(&self, cap: f64) -> Result<Solution, Error> {
        match self.budget {
            Some(budget) => self.solve_within_budget(budget, Some(cap)),
            None => Ok(*ask!(self, Solve { cap })),
        }
    }

    /// The best decision whose expected spending is at most `budget`, with or without a cap on donors.
    pub fn solve_within_budget(&self, budget: f64, cap: Option<f64>) -> Result<Solution, Error> {
        match self.ask(Question::Budget { budget, cap })? {
            Answer::Solve(solution) => Ok(*solution),
            _ => unreachable!("a budget is answered with a solution"),
        }
    }

    /// The plan behind a point of the front.
    pub fn plan(&self, decision: &Decision) -> Result<Plan, Error> {
        Ok(*ask!(self, Plan(decision.clone())))
    }

    /// The extensive form of the first sample, or of the given scenarios, as an MPS file.
    pub fn to_mps(&self, cap: f64) -> Result<String, Error> {
        Ok(ask!(self, Export { cap }))
    }

    /// What the centre does now, against the best that it could do.
    pub fn today(&self, present: &Present) -> Result<Today, Error> {
        Ok(*ask!(self, Today(present.clone())))
    }

    /// What more donors, machines or eligibility, or fewer discards, would be worth. The best is first.
    pub fn worth(&self, decision: &Decision) -> Result<Vec<Effect>, Error> {
        Ok(ask!(self, Worth(decision.clone())))
    }

    /// Moves each cost and demand down and up by the fraction `swing`. The widest swing is first.
    pub fn sensitivity(&self, decision: &Decision, swing: f64) -> Result<Vec<Swing>, Error> {
        let decision = decision.clone();
        Ok(ask!(self, Sensitivity { decision, swing }))
    }

    /// How cost and shortage vary from year to year.
    pub fn bad_years(&self, decision: &Decision) -> Result<BadYears, Error> {
        Ok(ask!(self, BadYears(decision.clone())))
    }

    /// What some setbacks would do with the decision held. The worst is first.
    pub fn stress(&self, decision: &Decision) -> Result<Vec<Effect>, Error> {
        Ok(ask!(self, Stress(decision.clone())))
    }

    /// The plans that keep the chance of a shortage in a period within `risk`.
    pub fn service(&self, risk: f64) -> Result<Service, Error> {
        Ok(*ask!(self, Service { risk }))
    }

    /// Another case in the same currency against this one, at one cap and on the same scenarios.
    pub fn compare(&self, other: &Case, cap: f64) -> Result<Comparison, Error> {
        let (this, theirs) = (&self.currency, other.currency.trim());
        if this != theirs {
            let message = message!("cli.currencies", this = this, other = theirs);
            return Err(Error::Input(Problem::error(Place::Whole, message).into()));
        }
        let mut other = Box::new(Instance::new(other)?);
        other.flexibility = self.flexibility.unwrap_or(other.flexibility);
        Ok(*ask!(self, Compare { other, cap }))
    }

    /// The value of the stochastic solution and of perfect information, measured from the `best` decision.
    pub fn value(&self, best: &Decision) -> Result<Value, Error> {
        Ok(ask!(self, Value(best.clone())))
    }

    /// Lives the yearly plan at a cap day by day, with shelves that run out and units that expire.
    ///
    /// ```
    /// use hemoplan::{Case, DailyRule, Planner, SimulationOptions};
    ///
    /// let mut options = SimulationOptions::default();
    /// options.rule = Some(DailyRule::Targets);
    /// options.years = 10;
    /// let planner = Planner::new(&Case::example("district").unwrap())?;
    /// let lived = planner.simulate(7_000.0, &options)?;
    /// assert!(lived.components["platelets"].expired > 0.0);
    /// # Ok::<(), hemoplan::Error>(())
    /// ```
    pub fn simulate(&self, cap: f64, options: &SimulationOptions) -> Result<Simulation, Error> {
        self.check_days(options)?;
        self.live(&self.solve_within_limits(Some(cap))?, options)
    }

    /// Refuses what cannot be lived, before anything is solved.
    pub(crate) fn check_days(&self, options: &SimulationOptions) -> Result<(), Error> {
        let problems = options.check(&self.instance);
        problems.is_empty().then_some(()).ok_or(problems.into())
    }

    pub(crate) fn live(
        &self,
        solution: &Solution,
        options: &SimulationOptions,
    ) -> Result<Simulation, Error> {
        let setup = self.setup(solution)?;
        let (options, planned) = (options.clone().into(), setup.planned(&solution.plan));
        match self.ask_days(setup, days::Question::Simulate { options, planned })? {
            days::Answer::Simulation(simulated) => Ok(*simulated),
            _ => unreachable!("each question has its own answer"),
        }
    }

    /// The donors whom top-up would call on a day with these units on the shelves.
    pub(crate) fn morning(
        &self,
        solution: &Solution,
        date: Date,
        held: Vec<StockLine>,
    ) -> Result<CallList, Error> {
        let (setup, tuning) = (self.setup(solution)?, None);
        match self.ask_days(setup, days::Question::Morning { date, held, tuning })? {
            days::Answer::Morning(list) => Ok(list),
            _ => unreachable!("each question has its own answer"),
        }
    }

    /// What each setback does to a decision when it lasts some weeks.
    pub(crate) fn stress_for_weeks(
        &self,
        solution: &Solution,
        first: Option<usize>,
        count: usize,
    ) -> Result<days::SimulatedSetbacks, Error> {
        let setup = self.setup(solution)?;
        let (weeks, tuning) = (days::Weeks::new(&setup, first, count), None);
        match self.ask_days(setup, days::Question::Stress { weeks, tuning })? {
            days::Answer::Stress(stress) => Ok(stress),
            _ => unreachable!("each question has its own answer"),
        }
    }

    fn setup(&self, solution: &Solution) -> Result<Setup, Error> {
        let (instance, daily) = (self.instance.clone(), self.daily.clone());
        Setup::at(instance, daily, &solution.point, self.budget).ok_or(Error::Numerical)
    }

    fn ask_days(&self, setup: Setup, question: days::Question) -> Result<days::Answer, Error> {
        let seed = self.settings.seed;
        let request = days::Request {
            setup,
            seed,
            question,
        };
        run_on_threads(request.start(), self.threads, &self.on_progress).ok_or(Error::Cancelled)?
    }

    /// The given cap, or else the case's limit on donors.
    pub(crate) fn cap_or_limit(&self, cap: Option<f64>) -> Result<f64, Error> {
        let missing = || Problem::error(Place::Setting("cap".to_owned()), message!("cli.no_cap"));
        (cap.or(self.instance.donor_limit)).ok_or_else(|| Error::Input(missing().into()))
    }

    /// The best point within a cap and a budget. With a budget, there need be no cap.
    pub(crate) fn solve_within_limits(&self, cap: Option<f64>) -> Result<Solution, Error> {
        let cap = self.cap_or_limit(cap);
        let solution = match self.budget {
            Some(budget) => self.solve_within_budget(budget, cap.ok())?,
            None => self.solve(cap?)?,
        };
        solution
            .point
            .decision
            .is_some()
            .then_some(solution)
            .ok_or(Error::Numerical)
    }

    /// Both values are measured from the optimum at the solution's cap, which fixed machines or a
    /// budget may have ruled out.
    pub(crate) fn value_at(&self, solution: &Solution) -> Result<Value, Error> {
        let limits = [
            ("machines", !self.fixed_machines.is_empty()),
            ("budget", self.budget.is_some()),
        ];
        let without_limits = |question| {
            let mut request = self.request(question, self.settings.clone());
            request.fixed_machines.clear();
            self.answer(request)
        };
        let mut best = solution.point.clone();
        for (flag, _) in limits.iter().filter(|limit| limit.1) {
            let place = Place::Setting((*flag).to_owned());
            (self.on_warning)(&Problem::warning(place, message!("unused.value")));
        }
        if limits.iter().any(|limit| limit.1)
            && let Answer::Solve(free) = without_limits(Question::Solve { cap: best.cap })?
        {
            best = free.point;
        }
        match without_limits(Question::Value(best.decision.ok_or(Error::Numerical)?))? {
            Answer::Value(value) => Ok(value),
            _ => unreachable!("each question has the answer of its name"),
        }
    }

    fn ask(&self, question: Question) -> Result<Answer, Error> {
        self.ask_with(question, self.settings.clone())
    }

    pub(crate) fn ask_with(&self, question: Question, settings: Settings) -> Result<Answer, Error> {
        self.answer(self.request(question, settings))
    }

    fn request(&self, question: Question, settings: Settings) -> Request {
        let mut request = Request::new(self.instance.clone(), settings, question);
        request.scenarios.clone_from(&self.scenarios);
        request.fixed_machines.clone_from(&self.fixed_machines);
        request.avoids_minilp = self.avoids_minilp;
        request
    }

    fn answer(&self, request: Request) -> Result<Answer, Error> {
        request.unused().iter().for_each(&self.on_warning);
        run_on_threads(request.start(), self.threads, &self.on_progress).ok_or(Error::Cancelled)?
    }
}

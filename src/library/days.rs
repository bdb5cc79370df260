//! The planner's day-by-day questions.

use super::{history::History, planner::Planner};
use crate::{
    files::{history::Reading, own_days, shelves},
    planner::{
        CallList, Date, Error, Point, Replay, SimulatedSetbacks, Simulation, SimulationOptions,
        Solution, StockLine, Threads, USUAL_WARM_UP, Weeks,
        questions::{ListCalls, SimulateSetbacks},
    },
};

impl Planner<'_> {
    /// Simulates the yearly plan at a cap day by day, with shelves that run out and units that expire.
    ///
    /// ```
    /// use hemoplan::{Case, Planner, simulation::{DailyRule, SimulationOptions}};
    ///
    /// let mut options = SimulationOptions::default();
    /// options.rule = Some(DailyRule::Targets);
    /// options.years = 10;
    /// let planner = Planner::new(&Case::example("district").unwrap())?;
    /// let simulation = planner.simulate(7_000.0, &options)?;
    /// assert!(simulation.components["platelets"].expired > 0.0);
    /// # Ok::<(), hemoplan::Error>(())
    /// ```
    pub fn simulate(&self, cap: f64, options: &SimulationOptions) -> Result<Simulation, Error> {
        let planner = self.core.with_cap(Some(cap));
        Ok(Threads::wait(planner.simulate(options, &self.runner))?.1)
    }

    /// Simulates the yearly plan at a cap once through the real days of a history, from empty shelves.
    /// The first `warm_up` days are not counted. Without a number, those are 28.
    ///
    /// ```
    /// use hemoplan::{Case, Planner, histories::{History, HistoryOptions}, simulation::{DailyRule, SimulationOptions}};
    ///
    /// let case = Case::example("classroom").unwrap();
    /// let days: String = (1..=31).map(|day| format!("2026-01-{day:02},3\n")).collect();
    /// let file = format!("Date,Red cells issued\n{days}");
    /// let history = History::read(&case, file.as_bytes(), &HistoryOptions::default())?;
    /// let mut options = SimulationOptions::default();
    /// options.rule = Some(DailyRule::Targets);
    /// let replay = Planner::new(&case)?.replay(1_000.0, &history, Some(11), &options)?;
    /// assert_eq!(replay.components["red_cells"].demand, 60.0);
    /// # Ok::<(), hemoplan::Error>(())
    /// ```
    pub fn replay(
        &self,
        cap: f64,
        history: &History,
        warm_up: Option<usize>,
        options: &SimulationOptions,
    ) -> Result<Simulation, Error> {
        let mut options = options.clone();
        options.replay = Some(self.replay_of(history.complete()?, warm_up)?);
        self.simulate(cap, &options)
    }

    /// What each setback does to a point's decision when it lasts some weeks. Without a `start_week`,
    /// which counts from 1, it starts a quarter of the way through the period.
    pub fn stress_for_weeks(
        &self,
        point: &Point,
        weeks: usize,
        start_week: Option<usize>,
    ) -> Result<SimulatedSetbacks, Error> {
        self.ask(SimulateSetbacks {
            decision: point.capped_decision().ok_or(Error::Numerical)?,
            weeks: Weeks::new(self.case.period_days, start_week, weeks),
            tuning: None,
        })
    }

    /// The donors whom top-up would call on a day, under a point's decision. Each line of `shelves`
    /// gives a component, a blood group, the units and, for platelets, their days left.
    ///
    /// ```
    /// use hemoplan::{Case, Planner, simulation::Date};
    ///
    /// let planner = Planner::new(&Case::example("classroom").unwrap())?;
    /// let point = planner.solve(1_200.0)?.point;
    /// let monday = Date::new(2027, 3, 15).unwrap();
    /// let list = planner.morning(&point, monday, b"Red cells 0")?;
    /// assert!(list.donors["whole_blood"]["O+"] > 0);
    /// # Ok::<(), hemoplan::Error>(())
    /// ```
    pub fn morning(&self, point: &Point, date: Date, shelves: &[u8]) -> Result<CallList, Error> {
        self.call_list(point, date, self.stock(shelves)?)
    }

    pub(crate) fn stock(&self, file: &[u8]) -> Result<Vec<StockLine>, Error> {
        Ok(shelves::read_file(file, &self.case, &self.core.instance)?)
    }

    pub(crate) fn call_list(
        &self,
        point: &Point,
        date: Date,
        stock: Vec<StockLine>,
    ) -> Result<CallList, Error> {
        self.ask(ListCalls {
            decision: point.capped_decision().ok_or(Error::Numerical)?,
            date,
            stock,
            tuning: None,
        })
    }

    /// The best plan within the limits, and its simulation.
    pub(crate) fn simulate_best(
        &self,
        options: &SimulationOptions,
    ) -> Result<(Solution, Simulation), Error> {
        Threads::wait(self.core.simulate(options, &self.runner))
    }

    pub(crate) fn replay_of(
        &self,
        reading: &Reading,
        warm_up: Option<usize>,
    ) -> Result<Replay, Error> {
        let issued = own_days::issued(&reading.updates, &self.case);
        let replay = Replay::new(
            &self.core.instance,
            &issued,
            warm_up.unwrap_or(USUAL_WARM_UP),
        );
        Ok(replay.map_err(Vec::from)?)
    }
}

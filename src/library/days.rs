//! The planner's day-by-day questions.

use super::{history::History, planner::Planner};
use crate::{
    case::{ById, Place, Problem},
    files::{
        self,
        history::{ReaderQuestion, Reading, Topic},
        mapping_file, own_days,
    },
    planner::{
        CallList, Date, Error, Point, Replay, SimulatedSetbacks, Simulation, SimulationOptions,
        Solution, StockLine, Threads, USUAL_WARM_UP, Weeks,
        questions::{ListCalls, SimulateSetbacks},
    },
    text::{Argument, Message},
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

    /// The donors whom top-up would call on a day, under a point's decision. `shelves` is a stock
    /// sheet in CSV, TSV, XLSX, XLS or ODS, or lines that each give a component, a blood group, the units
    /// and, for platelets, their days left. [`Planner::on_warning`] is told what is left out.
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
        self.morning_with_answers(point, date, shelves, &ById::default())
    }

    /// Like [`Planner::morning`], for a sheet that raises questions. Each is an error that gives its key
    /// and the answers that it takes.
    ///
    /// ```
    /// use hemoplan::{ById, Case, Planner, simulation::Date};
    ///
    /// let planner = Planner::new(&Case::example("classroom").unwrap())?;
    /// let (point, monday) = (planner.solve(1_200.0)?.point, Date::new(2027, 3, 15).unwrap());
    /// let sheet = b"Component,Kaapissa\nRed cells,7";
    /// assert!(planner.morning(&point, monday, sheet).is_err());
    ///
    /// let answers = ById::from([("column:Kaapissa".to_owned(), "units".to_owned())]);
    /// let list = planner.morning_with_answers(&point, monday, sheet, &answers)?;
    /// assert_eq!(list.needs["red_cells:any"].held, 7.0);
    /// # Ok::<(), hemoplan::Error>(())
    /// ```
    pub fn morning_with_answers(
        &self,
        point: &Point,
        date: Date,
        shelves: &[u8],
        answers: &ById<String>,
    ) -> Result<CallList, Error> {
        self.call_list(
            point,
            date,
            self.stock(shelves, date, answers, Self::answer_by_key)?,
        )
    }

    /// How a program answers the question with this key.
    pub(crate) fn answer_by_key(key: String) -> Message {
        message!("shelves.answer_under", key = key)
    }

    /// The stock on a sheet. `how_to_answer` words the way in which the caller takes an answer to a key.
    pub(crate) fn stock(
        &self,
        file: &[u8],
        date: Date,
        answers: &ById<String>,
        how_to_answer: fn(String) -> Message,
    ) -> Result<Vec<StockLine>, Error> {
        let answers = mapping_file::answers_by_key(answers).map_err(Vec::from)?;
        let shelves = files::read_shelves(file, &self.case, date, &answers)?;
        let ask = |question: &ReaderQuestion| {
            let values = question.options.iter().map(|it| match question.topic {
                // The names of a column's roles do not explain themselves.
                Topic::Column(_) | Topic::Date(_) => message!(
                    "shelves.choice",
                    value = &it.value,
                    meaning = it.label.clone()
                )
                .into(),
                _ => Argument::from(&it.value),
            });
            let message =
                how_to_answer(question.topic.key()).with("question", question.prompt.clone());
            let values = values.reduce(|first, next| {
                message!("shelves.choices", first = first, next = next).into()
            });
            Problem::error(
                Place::Whole,
                message.with("values", values.unwrap_or("".into())),
            )
        };
        if shelves.stock.is_empty() {
            return Err(shelves.refusal(ask).into());
        }
        shelves.problems.iter().for_each(&self.runner.on_warning);
        Ok(shelves.stock)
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

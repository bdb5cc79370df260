//! The working year, for programs.

use super::planner::Planner;
use crate::{
    case::{ById, Case, Instance, Place, Problem},
    files,
    planner::{
        Date, Error, Present, Record, Schedule, Tracking, YearTerms,
        questions::{ScheduleYear, TrackYear},
    },
};

/// What to schedule. The default is the best plan within the planner's limits, as of today.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct ScheduleOptions {
    /// A plan of your own: the donors by method. Its machines are the planner's fixed ones, and of any
    /// other kind as many as the donors need.
    pub donors: Option<ById<f64>>,
    /// The date by which orders are judged late, and from which a case with no start finds next January.
    pub today: Option<Date>,
}

impl Planner<'_> {
    /// A plan month by month, with the supplies to order, the bid, and what less money would buy.
    ///
    /// ```
    /// use hemoplan::{Case, Planner, year::{Actual, ScheduleOptions}};
    ///
    /// let mut case = Case::example("classroom").unwrap();
    /// case.starts = "2027-07".into();
    /// let mut options = ScheduleOptions::default();
    /// options.donors = Some([("whole_blood".into(), 1_000.0)].into());
    /// let schedule = Planner::new(&case)?.schedule(&options)?;
    /// assert_eq!((schedule.months.len(), schedule.bid.total), (12, 100_000.0));
    ///
    /// case.adopt(&schedule);
    /// case.actuals.push(Actual::new("2027-07"));
    /// case.actuals[0].donors = Some(60.0);
    /// assert_eq!(Planner::new(&case)?.track()?.on_course, Some(false));
    /// # Ok::<(), hemoplan::Error>(())
    /// ```
    pub fn schedule(&self, options: &ScheduleOptions) -> Result<Schedule, Error> {
        let terms = YearTerms::new(&self.case, options.today.unwrap_or_else(Date::today));
        let Some(donors) = &options.donors else {
            let solution = self.best()?;
            let decision = solution.point.decision.ok_or(Error::Numerical)?;
            return self.ask(ScheduleYear::of_plan(terms, decision, &solution.plan));
        };
        let plan = Present {
            machines: self.core.limits.machines.clone(),
            donors_by_method: donors.clone(),
            cap: None,
        };
        self.ask(ScheduleYear::of_own_plan(terms, &self.core, &plan))
    }

    /// The case's actual figures against its adopted plan, and the best plan for the rest of the period.
    pub fn track(&self) -> Result<Tracking, Error> {
        self.track_on(Date::today())
    }

    pub(crate) fn track_on(&self, today: Date) -> Result<Tracking, Error> {
        self.ask(TrackYear(Record::new(&self.case, today)?))
    }
}

impl Case {
    /// Adds the months of a sheet to the actual figures, and counts the figures that this replaces.
    /// The sheet is CSV, TSV, XLSX, XLS or ODS, with a row or a column for each month.
    pub fn read_actuals(&mut self, file: &[u8]) -> Result<usize, Error> {
        let no_months = || Vec::from(Problem::error(Place::Whole, message!("actuals.none_found")));
        let actuals = files::read_actuals(file, self)?.ok_or_else(no_months)?;
        let mut changed = self.clone();
        let replaced = changed.merge_actuals(&actuals);
        Instance::new(&changed)?;
        *self = changed;
        Ok(replaced)
    }
}

//! What the This year view asks of the planner.

use crate::{
    case::Problem,
    page::state::State,
    planner::{
        AsyncPlanner, Date, Record, Request, Schedule, Tracking, YearTerms,
        questions::{ScheduleYear, TrackYear},
    },
    report::Report,
};

impl State {
    /// The schedule of the chosen point, once its plan has come.
    pub fn schedule_request(&self, today: Date) -> Option<Request<Schedule>> {
        let terms = YearTerms::new(&self.inputs.case, today);
        self.request(ScheduleYear::of_plan(terms, self.decision()?, self.plan()?))
    }

    /// The year is tracked on the user's own figures, whatever point is chosen or slider moved.
    pub fn tracking_request(&self, today: Date) -> Result<Request<Tracking>, Vec<Problem>> {
        let planner = AsyncPlanner::new(&self.case)?.with_settings(self.settings().clone());
        Ok(planner.request(TrackYear(Record::new(&self.case, today)?)))
    }

    pub fn report_as_entered(&self) -> Report<'_> {
        Report::new(&self.case, &self.words)
    }
}

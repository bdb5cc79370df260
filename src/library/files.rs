//! The files that the command line writes, for programs.

use super::planner::Planner;
use crate::{
    case::{self, Case},
    files,
    planner::{Curve, Date, Error, Front, Present, Schedule, Threads},
    report::Report,
    text::{Catalogue, Language},
};
use std::rc::Rc;

impl Case {
    /// The case as a workbook to fill in, which [`Case::from_bytes`] reads.
    pub fn to_workbook(&self, language: Language) -> Result<Vec<u8>, Error> {
        let workbook = files::write_workbook(self, &[], &Catalogue::embedded(language));
        Ok(workbook.map_err(Vec::from)?)
    }

    /// Each input that differs in another case, as its name, its value here and its value there.
    ///
    /// ```
    /// use hemoplan::{Case, Language};
    ///
    /// let case = Case::example("classroom").unwrap();
    /// let mut other = case.clone();
    /// other.methods[0].cost = 120.0;
    /// assert_eq!(case.differences(&other, Language::English)[0][1..], ["100", "120"]);
    /// ```
    #[cfg(not(target_arch = "wasm32"))]
    pub fn differences(&self, other: &Case, language: Language) -> Vec<Vec<String>> {
        let words = Catalogue::embedded(language);
        crate::page::differences(self, Report::new(other, &words)).texts(&words)
    }

    /// The JSON Schema of a case file.
    pub fn schema(language: Language) -> String {
        format!("{:#}", case::schema(&Catalogue::embedded(language)))
    }
}

impl Planner<'_> {
    /// A workbook with the bid, the months and the orders of one of this planner's schedules. Its
    /// formulas follow any price that is changed.
    pub fn schedule_to_workbook(
        &self,
        schedule: &Schedule,
        language: Language,
    ) -> Result<Vec<u8>, Error> {
        let words = Catalogue::embedded(language);
        Ok(files::write_schedule(Report::new(&self.case, &words), schedule).map_err(Vec::from)?)
    }

    /// The dates by which to order, as an iCalendar file, if the schedule has any orders.
    pub fn orders_to_icalendar(&self, schedule: &Schedule, language: Language) -> Option<String> {
        let words = Catalogue::embedded(language);
        let report = Report::new(&self.case, &words);
        files::order_calendar(
            report,
            schedule.first_day,
            &schedule.supplies,
            Date::today(),
        )
    }

    /// One of this planner's fronts as CSV, with a row for each cap.
    pub fn front_to_csv(&self, front: &Front, language: Language) -> Vec<u8> {
        let words = Catalogue::embedded(language);
        files::table_csv(
            &Report::new(&self.case, &words).front_for_csv(front),
            &words,
        )
    }

    /// A workbook with one of this planner's fronts, the recommended plan, today's plan against the
    /// best, the settings and the case.
    ///
    /// ```
    /// use hemoplan::{Case, Language, Planner};
    ///
    /// let case = Case::example("classroom").unwrap();
    /// let planner = Planner::new(&case)?;
    /// let workbook = planner.front_to_workbook(&planner.front()?, Language::Spanish)?;
    /// assert_eq!(Case::from_bytes(&workbook)?.methods, case.methods);
    /// # Ok::<(), hemoplan::Error>(())
    /// ```
    pub fn front_to_workbook(&self, front: &Front, language: Language) -> Result<Vec<u8>, Error> {
        self.results_workbook(&self.curve(front)?, None, language)
    }

    /// The curve that the page would show for this front.
    pub(crate) fn curve(&self, front: &Front) -> Result<Curve, Error> {
        Threads::wait(self.core.curve(Some(Rc::new(front.clone())), &self.runner))
    }

    pub(crate) fn results_workbook(
        &self,
        curve: &Curve,
        scenario_file: Option<&str>,
        language: Language,
    ) -> Result<Vec<u8>, Error> {
        let words = Catalogue::embedded(language);
        let report = Report::new(&self.case, &words);
        let decision = curve.front.points[curve.opening].decision.as_ref();
        let plan = decision.map(|it| self.plan(it)).transpose()?;
        let today = Present::of_case(&self.case).map(|present| match self.today(&present) {
            Ok(today) => report.today(&today),
            Err(error) => report.today_refused(&error.problems()),
        });
        let chosen = plan.as_ref().map(|plan| (curve.opening, plan));
        let settings = report.settings(&self.core.settings, scenario_file);
        let chapters = report.results(curve, chosen, today, settings, None);
        Ok(files::write_workbook(&self.case, &chapters, &words).map_err(Vec::from)?)
    }
}

//! A case with its planner, as a command's flags describe them.

use super::{
    arguments::{Flexibility, StudyFlags},
    console::Console,
    error::CliError,
    inputs::{read_file, valid_case},
    json,
};
use crate::{
    Case, Decision, Error, Front, Planner, Solution,
    report::{Curve, Report, Table, WrittenAnswer},
};
use futures_util::FutureExt;
use serde_json::Value;
use std::path::Path;

pub struct Run<'a> {
    pub console: &'a Console,
    pub case: Case,
    pub planner: Planner<'a>,
    scenario_file: Option<String>,
}

impl<'a> Run<'a> {
    pub fn new(console: &'a Console, case: &Path) -> Result<Self, CliError> {
        let case = valid_case(console, case)?;
        Ok(Self {
            console,
            planner: console.planner(&case)?,
            case,
            scenario_file: None,
        })
    }

    pub fn from_flags(console: &'a Console, flags: &StudyFlags) -> Result<Self, CliError> {
        let mut run = Self::new(console, &flags.case)?;
        run.planner = run.planner.settings(flags.settings());
        run = run.with_flexibility(flags.flexibility);
        if let Some(path) = &flags.scenarios {
            run.planner = run.planner.scenarios(&read_file(path)?)?;
            run.scenario_file = Some(path.display().to_string());
        }
        Ok(run)
    }

    pub fn with_flexibility(mut self, flag: Option<Flexibility>) -> Self {
        if let Some(Flexibility(flexibility)) = flag {
            self.planner = self.planner.flexibility(flexibility);
            self.case.flexibility = flexibility;
        }
        self
    }

    pub fn report(&self) -> Report<'_> {
        Report::new(&self.case, &self.console.words)
    }

    pub fn settings_table(&self) -> Table {
        (self.report()).settings(&self.planner.settings, self.scenario_file.as_deref())
    }

    /// The cap that a flag gives, or else the case's limit on donors.
    pub fn cap(&self, flag: Option<f64>) -> Result<f64, CliError> {
        Ok(self.planner.cap_or_limit(flag)?)
    }

    /// The point within the cap and the case's budget, with a warning if it is less sure than it should be.
    pub fn solve_within_limits(&self, cap: Option<f64>) -> Result<(Solution, Decision), CliError> {
        let solution = self.planner.solve_within_limits(cap)?;
        for doubt in self.report().doubts(&solution) {
            self.console.warn(doubt);
        }
        let decision = solution.point.decision.clone().ok_or(Error::Numerical)?;
        Ok((solution, decision))
    }

    /// The curve that the page would show for this front.
    pub fn curve(&self, front: Front) -> Result<Curve, Error> {
        let ask = async |question, settings| self.planner.ask_with(question, settings);
        let curve = Curve::complete(front, &self.case, &self.planner.settings, ask);
        curve.now_or_never().expect("the planner answers at once")
    }

    pub fn show(&self, fields: Value, written: WrittenAnswer) -> Result<(), CliError> {
        let rows = self.planner.scenarios.as_ref();
        let scenarios = rows.map(|rows| (self.scenario_file.as_deref(), rows.len()));
        let fields = json::with_source(fields, &self.case, &self.planner.settings, scenarios);
        (self.console).show(fields, &written.sentences, &written.tables)
    }
}

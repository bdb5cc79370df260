//! A planner as a command's flags describe it.

use super::{
    arguments::{Flexibility, MachineFlags, PlanFlags, PointFlags, StudyFlags},
    console::Console,
    error::CliError,
    inputs::{by_id, read_file, valid_case},
    json,
};
use crate::{
    library::Planner,
    planner::{Decision, Error, Solution},
    report::{Report, Table, WrittenAnswer},
};
use serde_json::Value;
use std::path::Path;

pub struct Run<'a> {
    pub console: &'a Console,
    pub planner: Planner<'a>,
    pub scenario_file: Option<String>,
}

impl<'a> Run<'a> {
    pub fn new(console: &'a Console, case: &Path) -> Result<Self, CliError> {
        Ok(Self {
            console,
            planner: console.planner(&valid_case(console, case)?)?,
            scenario_file: None,
        })
    }

    pub fn of_study(console: &'a Console, flags: &StudyFlags) -> Result<Self, CliError> {
        let mut run = Self::new(console, &flags.case)?.overriding(flags.flexibility, flags.budget);
        run.planner = run.planner.settings(flags.settings());
        if let Some(path) = &flags.scenarios {
            run.planner = run.planner.scenarios(&read_file(path)?)?;
            run.scenario_file = Some(path.display().to_string());
        }
        Ok(run)
    }

    pub fn of_point(console: &'a Console, flags: &PointFlags) -> Result<Self, CliError> {
        let MachineFlags { machines } = &flags.machines;
        Self::of_study(console, &flags.study)?.within(flags.cap, machines)
    }

    pub fn of_plan(console: &'a Console, flags: &PlanFlags) -> Result<Self, CliError> {
        let mut run = Self::new(console, &flags.case)?.overriding(flags.flexibility, flags.budget);
        run.planner.core.settings.seed = flags.seed;
        run.within(flags.cap, &flags.machines)
    }

    fn overriding(mut self, flexibility: Option<Flexibility>, budget: Option<f64>) -> Self {
        if let Some(Flexibility(flexibility)) = flexibility {
            self.planner = self.planner.flexibility(flexibility);
        }
        if budget.is_some() {
            self.planner = self.planner.budget(budget);
        }
        self
    }

    pub fn within(
        mut self,
        cap: Option<f64>,
        machines: &[(String, u32)],
    ) -> Result<Self, CliError> {
        self.planner = self.planner.fix_machines(by_id("machines", machines)?);
        self.planner.core = self.planner.core.with_cap(cap);
        Ok(self)
    }

    pub fn report(&self) -> Report<'_> {
        Report::new(&self.planner.case, &self.console.words)
    }

    pub fn settings_table(&self) -> Table {
        (self.report()).settings(&self.planner.core.settings, self.scenario_file.as_deref())
    }

    /// The best point within the limits.
    pub fn best(&self) -> Result<(Solution, Decision), CliError> {
        let solution = self.planner.best()?;
        let decision = solution.point.decision.clone().ok_or(Error::Numerical)?;
        Ok((solution, decision))
    }

    pub fn show(&self, fields: Value, written: WrittenAnswer) -> Result<(), CliError> {
        let Planner { case, core, .. } = &self.planner;
        let fields = json::with_source(fields, case, core, self.scenario_file.as_deref());
        (self.console).show(fields, &written.sentences, &written.tables)
    }
}

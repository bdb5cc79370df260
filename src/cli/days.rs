//! The commands that live a plan day by day.

use super::{
    arguments::{MorningFlags, PlanFlags, SimulateFlags},
    console::Console,
    error::CliError,
    history,
    inputs::{by_id, read_file},
    json::{self, joined},
    run::Run,
};
use crate::{
    Error, SimulationOptions,
    days::{Date, Replay, USUAL_WARM_UP},
    files::{own_days, shelves},
};
use serde_json::json;
use std::{path::Path, time::UNIX_EPOCH};

impl PlanFlags {
    fn start<'a>(&self, console: &'a Console) -> Result<Run<'a>, CliError> {
        let mut run = Run::new(console, &self.case)?;
        run.planner.settings.seed = self.seed;
        run = run.with_flexibility(self.flexibility);
        run.planner = run.planner.fix_machines(by_id("machines", &self.machines)?);
        Ok(run)
    }
}

pub fn simulate(console: &Console, flags: &SimulateFlags) -> Result<(), CliError> {
    if flags.replay.is_none() && !flags.reading.is_empty() {
        return Err(CliError::bad_flag(
            "replay",
            message!("days.refused.no_file"),
        ));
    }
    let run = flags.plan.start(console)?;
    let replay = flags
        .replay
        .as_deref()
        .map(|file| replay(&run, file, flags));
    let mut options = SimulationOptions {
        rule: flags.rule,
        donors: Some(by_id("donors", &flags.donors)?).filter(|it| !it.is_empty()),
        stock: by_id("stock", &flags.stock)?,
        improve: flags.improve,
        replay: replay.transpose()?,
        ..SimulationOptions::default()
    };
    options.years = flags.years.unwrap_or(options.years);
    run.planner.check_days(&options)?;
    let (solution, _) = run.solve_within_limits(flags.plan.cap)?;
    let simulated = run.planner.live(&solution, &options)?;
    let (report, replay) = (run.report(), options.replay.as_ref());
    if flags.years.is_some() && replay.is_some() {
        console.warn_of_flag("years", message!("days.replay.once"));
    }
    for doubt in report.days_doubts(&simulated, replay) {
        console.warn(doubt);
    }
    let fields = json::simulation(&simulated, &solution.point, &run.case);
    let promised = solution.point.outcome.ok_or(Error::Numerical)?;
    let mut written = report.simulation(&simulated, &promised, replay);
    if flags.improve {
        (written.sentences).insert(0, report.improvement_sentence(&simulated));
    }
    run.show(fields, written)
}

fn replay(run: &Run, file: &Path, flags: &SimulateFlags) -> Result<Replay, CliError> {
    let reading = history::read(run.console, &run.case, file, &flags.reading)?;
    let issued = own_days::issued(&reading.updates, &run.case);
    let warm_up = flags.warm_up.unwrap_or(USUAL_WARM_UP);
    Ok(Replay::new(&run.planner.instance, &issued, warm_up).map_err(Vec::from)?)
}

pub fn morning(console: &Console, flags: &MorningFlags) -> Result<(), CliError> {
    let run = flags.plan.start(console)?;
    let held = shelves::read_file(
        &read_file(&flags.shelves)?,
        &run.case,
        &run.planner.instance,
    )?;
    let seconds = UNIX_EPOCH.elapsed().map_or(0, |time| time.as_secs());
    let today = Date::UNIX_EPOCH.after((seconds / 86_400) as usize);
    if let Some(warning) = run.report().unstocked(&run.planner.instance, &held) {
        console.warn(warning);
    }
    run.planner.check_days(&SimulationOptions::default())?;
    let (solution, _) = run.solve_within_limits(flags.plan.cap)?;
    let date = flags.date.unwrap_or(today);
    let list = (run.planner).morning(&solution, date, held)?;
    let mut written = run.report().call_list(&list);
    written.sentences.extend(run.report().daily_assumptions());
    run.show(
        joined(json!(list), json!({"date": list.date.to_string()})),
        written,
    )
}

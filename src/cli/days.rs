//! The commands that simulate a plan day by day.

use super::{
    arguments::{MorningFlags, SimulateFlags},
    console::Console,
    error::CliError,
    history,
    inputs::{by_id, read_file},
    json::{self, joined},
    run::Run,
};
use crate::planner::{Date, Error, Replay, SimulationOptions};
use serde_json::json;
use std::path::Path;

pub fn simulate(console: &Console, flags: &SimulateFlags) -> Result<(), CliError> {
    if flags.replay.is_none() && !flags.reading.is_empty() {
        return Err(CliError::bad_flag(
            "replay",
            message!("days.refused.no_file"),
        ));
    }
    let run = Run::of_plan(console, &flags.plan)?;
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
    let (solution, simulated) = run.planner.simulate_best(&options)?;
    let (report, replay) = (run.report(), options.replay.as_ref());
    if flags.years.is_some() && replay.is_some() {
        console.warn_of_flag("years", message!("days.replay.once"));
    }
    for remark in replay.iter().flat_map(|it| report.replay_remarks(it)) {
        console.warn(remark);
    }
    let fields = json::simulation(&simulated, &solution.point, &run.planner.case);
    let promised = solution.point.outcome.ok_or(Error::Numerical)?;
    let mut written = report.simulation(&simulated, &promised, replay);
    if flags.improve {
        (written.sentences).insert(0, report.improvement_sentence(&simulated));
    }
    run.show(fields, written)
}

fn replay(run: &Run, file: &Path, flags: &SimulateFlags) -> Result<Replay, CliError> {
    let reading = history::read(run.console, &run.planner.case, file, &flags.reading, true)?;
    Ok(run.planner.replay_of(&reading, flags.warm_up)?)
}

pub fn morning(console: &Console, flags: &MorningFlags) -> Result<(), CliError> {
    let run = Run::of_plan(console, &flags.plan)?;
    let date = flags.date.unwrap_or_else(Date::today);
    let pair = |text: &String| {
        let (key, value) = text.rsplit_once('=')?;
        Some((key.trim().to_owned(), value.trim().to_owned()))
    };
    let answers: Option<_> = flags.answer.iter().map(pair).collect();
    let answers =
        answers.ok_or_else(|| CliError::bad_flag("answer", message!("shelves.no_equals")))?;
    let by_flag = |key| {
        message!(
            "history.answer_with",
            flag = format!("--answer \"{key}=X\"")
        )
    };
    let stock = run
        .planner
        .stock(&read_file(&flags.shelves)?, date, &answers, by_flag)?;
    if let Some(warning) = run.report().unstocked(&run.planner.core.instance, &stock) {
        console.warn(warning);
    }
    let point = run.planner.best()?.point;
    let list = run.planner.call_list(&point, date, stock)?;
    let mut written = run.report().call_list(&list);
    written.sentences.extend(run.report().daily_assumptions());
    run.show(
        joined(json!(list), json!({"date": list.date.to_string()})),
        written,
    )
}

//! The commands of the working year.

use super::{
    arguments::{ScheduleFlags, TrackFlags},
    console::Console,
    error::CliError,
    files::{CASE_FILES, write_case},
    inputs::{by_id, extension, read_case, read_file},
    json,
    outputs::{FileKind, Output, check_outputs, write_file},
    run::Run,
};
use crate::{library::ScheduleOptions, planner::Date};

pub fn schedule(console: &Console, flags: &ScheduleFlags) -> Result<(), CliError> {
    let (source, out) = (&flags.point.study.case, flags.out.as_deref());
    let (kind, endings) = match flags.adopt {
        true => (FileKind::Case, CASE_FILES),
        false => (FileKind::Results, ["xlsx", "ics"]),
    };
    let format = out.map(|it| extension(it, &endings)).transpose()?;
    check_outputs(&flags.point.study.files(), &[Output::new("out", kind, out)])?;
    let run = Run::of_point(console, &flags.point)?;
    let options = ScheduleOptions {
        donors: Some(by_id("donors", &flags.donors)?).filter(|it| !it.is_empty()),
        today: flags.date,
    };
    let (schedule, language) = (run.planner.schedule(&options)?, console.words.language);
    match out {
        Some(out) if flags.adopt => {
            // The planner's case has the flags' limits in place of its own.
            let mut case = read_case(source)?;
            if case.adopted.is_some() {
                console.warn(console.words.say(&message!("year.adopted_again")));
            }
            case.adopt(&schedule);
            write_case(console, &case, source, out)?;
        }
        Some(out) if format == Some("ics") => {
            let calendar = run.planner.orders_to_icalendar(&schedule, language);
            let calendar =
                calendar.ok_or_else(|| CliError::bad_flag("out", message!("year.no_orders")))?;
            write_file(console, out, calendar.as_bytes())?;
        }
        Some(out) => write_file(
            console,
            out,
            &run.planner.schedule_to_workbook(&schedule, language)?,
        )?,
        None => {}
    }
    run.show(json::schedule(&schedule), run.report().schedule(&schedule))
}

pub fn track(console: &Console, flags: &TrackFlags) -> Result<(), CliError> {
    let (source, out) = (&flags.study.case, flags.out.as_deref());
    out.map(|it| extension(it, &CASE_FILES)).transpose()?;
    let inputs = [
        &flags.study.files()[..],
        &[(FileKind::History, flags.actuals.as_deref())],
    ]
    .concat();
    check_outputs(&inputs, &[Output::new("out", FileKind::Case, out)])?;
    let mut run = Run::of_study(console, &flags.study)?.within(flags.cap, &[])?;
    if let Some(sheet) = &flags.actuals {
        // The planner's case has the flags' limits in place of its own.
        let mut case = read_case(source)?;
        let count = case.read_actuals(&read_file(sheet)?)?;
        if count > 0 {
            console.warn(
                console
                    .words
                    .say(&message!("actuals.replaced", count = count)),
            );
        }
        if let Some(out) = out {
            write_case(console, &case, source, out)?;
        }
        run.planner.case.actuals = case.actuals;
    }
    let today = flags.date.unwrap_or_else(Date::today);
    let tracking = run.planner.track_on(today)?;
    run.show(
        json::tracking(&tracking),
        run.report().tracking(&tracking, today),
    )
}

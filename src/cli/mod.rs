//! The command line.

mod arguments;
mod console;
mod days;
mod error;
mod files;
mod history;
mod inputs;
mod outputs;
mod paper;
mod prerender;
mod run;
mod solving;
mod what_if;
mod year;

use crate::report::json;
pub(crate) use arguments::Arguments;
use arguments::Command;
use clap::Parser;
use console::Console;
use error::CliError;
use std::{io::Write, process::ExitCode};

/// Runs the command in the program's arguments.
pub fn main() -> ExitCode {
    crate::planner::hide_caught_panics();
    let streams: [Box<dyn Write>; 2] = [Box::new(std::io::stdout()), Box::new(std::io::stderr())];
    ExitCode::from(execute(Arguments::parse(), streams))
}

/// Runs a command with this standard output and standard error, and gives its exit status.
pub(crate) fn execute(arguments: Arguments, streams: [Box<dyn Write>; 2]) -> u8 {
    let wants_json = arguments.json || matches!(arguments.command, Command::Schema);
    let console = Console::new(arguments.language, wants_json, arguments.threads, streams);
    if arguments.threads.is_some() && !arguments.command.uses_threads() {
        console.warn_of_flag("threads", message!("unused.threads"));
    }
    let (problems, status) = match run(&console, arguments.command) {
        Ok(()) => (Vec::new(), 0),
        Err(CliError::BadInput(problems)) => (problems, 2),
        Err(CliError::Failed(problems)) => (problems, 1),
    };
    console.problems(&problems);
    status
}

fn run(console: &Console, command: Command) -> Result<(), CliError> {
    match command {
        Command::Check { case } => solving::check(console, &case),
        Command::Extremes { case, flexibility } => {
            if flexibility.is_some() {
                console.warn_of_flag("flexibility", message!("unused.known_demand"));
            }
            solving::extremes(console, &case)
        }
        Command::Solve { point, value } => solving::solve(console, &point, value),
        Command::Front {
            study,
            machines,
            range,
            out,
        } => solving::front(console, &study, &machines, &range, out.as_deref()),
        Command::Export { point, out } => solving::export(console, &point, &out),
        Command::Convert { case, out } => files::convert(console, &case, &out),
        Command::Schema => console.show(crate::case::schema(&console.words), &[], &[]),
        Command::History(flags) => history::history(console, &flags),
        Command::Simulate(flags) => days::simulate(console, &flags),
        Command::Morning(flags) => days::morning(console, &flags),
        Command::Schedule(flags) => year::schedule(console, &flags),
        Command::Track(flags) => year::track(console, &flags),
        Command::WhatIf(command) => what_if::run(console, command),
        Command::TimeSolves {
            study,
            caps,
            machines,
        } => solving::time_solves(console, &study, &caps, &machines),
        Command::Prerender => prerender::run(console),
        Command::Paper { configurations } => paper::run(console, &configurations),
    }
}

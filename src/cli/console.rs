//! The terminal: tables and JSON on standard output, progress and problems on standard error.

use super::error::CliError;
use crate::{
    case::{Case, Place, Problem},
    library::Planner,
    planner::Error,
    report::Table,
    text::{Catalogue, Language, Message},
};
use indicatif::{ProgressBar, ProgressStyle};
use std::{
    cell::RefCell,
    io::{ErrorKind, Write},
    ops::ControlFlow,
};

const PROGRESS_STEPS: u64 = 1_000;

pub struct Console {
    output: RefCell<Box<dyn Write>>,
    errors: RefCell<Box<dyn Write>>,
    pub words: Catalogue,
    pub wants_json: bool,
    threads: Option<u16>,
    /// It shows only where standard error is a terminal.
    progress: ProgressBar,
    /// A command that asks several questions would otherwise repeat their warnings.
    warnings: RefCell<Vec<String>>,
}

impl Console {
    pub fn new(
        language: Language,
        wants_json: bool,
        threads: Option<u16>,
        [output, errors]: [Box<dyn Write>; 2],
    ) -> Self {
        let style = ProgressStyle::with_template("{bar:40} {percent:>3}% {elapsed}");
        let style = style.expect("the template is valid");
        Self {
            output: output.into(),
            errors: errors.into(),
            words: Catalogue::embedded(language),
            wants_json,
            threads,
            progress: ProgressBar::new(PROGRESS_STEPS).with_style(style),
            warnings: RefCell::default(),
        }
    }

    /// A function that shows the share of some work that is done.
    pub fn progress(&self) -> impl Fn(f64) + Send + Sync {
        let progress = &self.progress;
        move |done| {
            if progress.is_finished() {
                progress.reset();
            }
            progress.set_position((done * PROGRESS_STEPS as f64) as u64);
        }
    }

    /// A planner whose progress and warnings go to standard error.
    pub fn planner(&self, case: &Case) -> Result<Planner<'_>, Error> {
        let progress = self.progress();
        let planner = Planner::new(case)?
            .on_warning(|warning| self.problems(std::slice::from_ref(warning)))
            .on_progress(move |done| {
                progress(done);
                ControlFlow::Continue(())
            });
        Ok(match self.threads {
            Some(threads) => planner.threads(threads.into()),
            None => planner,
        })
    }

    pub fn problems(&self, problems: &[Problem]) {
        for problem in problems {
            let text = with_flag(problem.clone()).describe(&self.words);
            if problem.is_error() {
                self.note(&message!("cli.error", text = text));
            } else if problem.is_note() {
                self.note(&message!("cli.note", text = text));
            } else {
                self.warn(text);
            }
        }
    }

    pub fn warn(&self, text: String) {
        if !self.warnings.borrow().contains(&text) {
            self.note(&message!("cli.warning", text = &text));
            self.warnings.borrow_mut().push(text);
        }
    }

    pub fn warn_of_flag(&self, flag: &str, message: Message) {
        self.problems(&[Problem::warning(Place::argument(flag), message)]);
    }

    pub fn note(&self, message: &Message) {
        self.progress.finish_and_clear();
        // With standard error closed there is nowhere left to complain.
        let _ = writeln!(
            self.errors.borrow_mut(),
            "{}",
            printable(&self.words.say(message))
        );
    }

    /// Prints a result in the form that was asked for.
    pub fn show(
        &self,
        json: serde_json::Value,
        sentences: &[String],
        tables: &[Table],
    ) -> Result<(), CliError> {
        let text = if self.wants_json {
            format!("{json:#}")
        } else {
            let sentences = sentences.iter().map(|sentence| printable(sentence));
            let blocks: Vec<_> = sentences
                .chain(tables.iter().map(|table| self.lay_out(table)))
                .collect();
            blocks.join("\n\n")
        };
        self.progress.finish_and_clear();
        match writeln!(self.output.borrow_mut(), "{text}") {
            Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(CliError::failed(message!(
                "cli.cannot_print",
                reason = error.to_string()
            ))),
            _ => Ok(()),
        }
    }

    fn lay_out(&self, table: &Table) -> String {
        let rows = [table.heads.clone()]
            .into_iter()
            .chain(table.texts(&self.words));
        let mut rows: Vec<Vec<_>> = rows
            .map(|row| row.iter().map(|cell| printable(cell)).collect())
            .collect();
        let width = |column: usize| {
            rows.iter()
                .map(|row| row[column].chars().count())
                .max()
                .unwrap_or(0)
        };
        let widths: Vec<_> = (0..table.heads.len()).map(width).collect();
        let rule: Vec<_> = widths.iter().map(|&width| "-".repeat(width)).collect();
        if table.total.is_some() {
            rows.insert(rows.len() - 1, rule.clone());
        }
        rows.insert(1, rule);
        let is_numeric: Vec<_> = (0..widths.len())
            .map(|column| table.is_numeric(column))
            .collect();
        let line = |row: &Vec<String>| {
            let cells = row.iter().zip(widths.iter().zip(&is_numeric));
            let padded = cells.map(|(cell, (&width, &is_numeric))| {
                if is_numeric {
                    format!("{cell:>width$}")
                } else {
                    format!("{cell:<width$}")
                }
            });
            padded.collect::<Vec<_>>().join("  ").trim_end().to_owned()
        };
        let note = table.note.as_deref().map(printable);
        let lines: Vec<_> = [printable(&table.title)]
            .into_iter()
            .chain(rows.iter().map(line))
            .chain(note)
            .collect();
        lines.join("\n")
    }
}

/// A problem with an argument is here one with the flag of that name.
fn with_flag(mut problem: Problem) -> Problem {
    if let Place::Argument(name) = &mut problem.place {
        *name = format!("--{}", name.replace('_', "-"));
    }
    problem
}

/// A name in a case must not be able to steer the terminal.
fn printable(text: &str) -> String {
    text.replace(char::is_control, " ")
}

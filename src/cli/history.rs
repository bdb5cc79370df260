//! The command that takes a case's demand from a file of units issued.

use super::{
    console::Console,
    error::CliError,
    files::{CASE_FILES, write_case},
    inputs::{extension, read_file, valid_case},
    json::{fitted_calendar_json, joined},
    outputs::{FileKind, Output, check_outputs, write_file},
};
use crate::{
    case::{Case, Place, Problem},
    files::{
        self,
        history::{Answers, PossibleAnswer, ReaderQuestion, Reading, ReadingOptions, Topic},
        mapping_file,
        shelves::MOST_QUESTIONS,
    },
    library::{History, HistoryOptions},
    report::Report,
};
use clap::Args;
use serde_json::{Value, json};
use std::path::{Path, PathBuf};

#[derive(Args)]
pub struct HistoryFlags {
    /// A .json or .xlsx file, or the name of an example
    case: PathBuf,
    /// Units issued, as CSV, TSV, XLSX, XLS or ODS
    file: PathBuf,
    /// The .json or .xlsx file to write [default: only show how the history reads]
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    #[command(flatten)]
    reading: ReadingFlags,
    /// Save the answers, for other files of the same shape
    #[arg(long, value_name = "FILE")]
    save_mapping: Option<PathBuf>,
    /// With --json, also give each day's units, where the file goes by days
    #[arg(long, requires = "json")]
    daily: bool,
    /// Leave the case's seasons as they are, whatever the months show
    #[arg(long)]
    no_seasons: bool,
    /// Take the demand from months of the case's own period, which otherwise become its actual figures
    #[arg(long)]
    as_demand: bool,
}

#[derive(Args)]
pub struct ReadingFlags {
    /// The component of figures for which the file names none
    #[arg(long, value_name = "ID")]
    component: Option<String>,
    /// What a label or title stands for: a component's id, a blood group, `units` or `ignore`
    #[arg(long, value_name = "TEXT=MEANING", value_parser = answer, allow_hyphen_values = true)]
    label: Vec<(String, String)>,
    /// What a column holds: `date`, `label`, `units`, `ignore`, `version` or `exclude`
    #[arg(long, value_name = "HEADING=ROLE", value_parser = answer)]
    column: Vec<(String, String)>,
    /// Whether to `read` or `ignore` a sheet
    #[arg(long, value_name = "NAME=CHOICE", value_parser = answer)]
    sheet: Vec<(String, String)>,
    /// Whether to `read` or `ignore` rows such as 17, 12-24 or North!17
    #[arg(long, value_name = "ROWS=CHOICE", value_parser = answer)]
    rows: Vec<(String, String)>,
    /// How many of the case's units each bag, pool or dose under a label is
    #[arg(long, value_name = "TEXT=NUMBER", value_parser = answer)]
    units_per: Vec<(String, String)>,
    /// Whether a figure such as 9999 is `missing` or `units`
    #[arg(long, value_name = "NUMBER=CHOICE", value_parser = answer, allow_hyphen_values = true)]
    figure: Vec<(String, String)>,
    /// Whether to `read` or `ignore` a date that is out of its place, or the date that was meant
    #[arg(long, value_name = "DATE=CHOICE", value_parser = answer)]
    date: Vec<(String, String)>,
    /// How many units a figure of 1 is, such as 1000 for thousands
    #[arg(long, value_name = "NUMBER")]
    scale: Option<String>,
    /// Whether the figures are running totals
    #[arg(long, value_parser = ["yes", "no"])]
    running: Option<String>,
    /// Whether to add up repeated rows or bags, or keep the last of each
    #[arg(long, value_parser = ["add", "last"])]
    repeats: Option<String>,
    /// Whether to count the totals or their parts, where the parts fall short
    #[arg(long, value_parser = ["totals", "parts"])]
    totals: Option<String>,
    /// The order of day, month and year in dates such as 01/02/2025
    #[arg(long, value_parser = ["dmy", "mdy", "ymd"])]
    date_order: Option<String>,
    /// The month in which the file's fiscal years begin, from 1 to 12
    #[arg(long, value_name = "MONTH")]
    year_start: Option<String>,
    /// The mark before decimals, in numbers such as 1.234
    #[arg(long, value_parser = ["point", "comma"])]
    decimal: Option<String>,
    /// The code page of a text file that is not Unicode, such as windows-1251
    #[arg(long, value_name = "NAME", value_parser = |name: &str| Ok::<_, String>(name.to_lowercase()))]
    encoding: Option<String>,
    /// Take the answers from a saved mapping. Other flags come before them
    #[arg(long, value_name = "FILE")]
    mapping: Option<PathBuf>,
}

fn answer(text: &str) -> Result<(String, String), &'static str> {
    let (name, value) = text
        .rsplit_once('=')
        .ok_or("write the text, an equals sign and the answer")?;
    Ok((name.trim().to_owned(), value.trim().to_owned()))
}

impl ReadingFlags {
    pub fn is_empty(&self) -> bool {
        self.answers().is_empty() && self.mapping.is_none()
    }

    fn answers(&self) -> Answers {
        let mut answers = Answers::new();
        for (topic, value) in [
            (Topic::Component, &self.component),
            (Topic::Scale, &self.scale),
            (Topic::Running, &self.running),
            (Topic::Repeats, &self.repeats),
            (Topic::Totals, &self.totals),
            (Topic::DateOrder, &self.date_order),
            (Topic::YearStart, &self.year_start),
            (Topic::Decimal, &self.decimal),
            (Topic::Encoding, &self.encoding),
        ] {
            answers.extend(value.clone().map(|value| (topic, value)));
        }
        let mut add = |topic: fn(String) -> Topic, pairs: &[(String, String)]| {
            answers.extend(pairs.iter().cloned().map(|own| (topic(own.0), own.1)));
        };
        add(Topic::Label, &self.label);
        add(Topic::Column, &self.column);
        add(Topic::Sheet, &self.sheet);
        add(Topic::Rows, &self.rows);
        add(Topic::UnitsPer, &self.units_per);
        add(Topic::Figure, &self.figure);
        add(Topic::Date, &self.date);
        answers
    }
}

/// The flag that answers a topic.
fn flag(topic: &Topic, value: &str) -> String {
    match topic.parts() {
        (flag, "") => format!("--{flag} {value}"),
        (flag, name) => format!("--{flag} \"{name}={value}\""),
    }
}

/// Reads a history for a case, and prints how. An open question is an error that names its flag.
pub fn read(
    console: &Console,
    before: &Case,
    file: &Path,
    flags: &ReadingFlags,
    as_demand: bool,
) -> Result<Reading, CliError> {
    if let Some(id) = &flags.component {
        (before.known_component(id)).map_err(|message| CliError::bad_flag("component", message))?;
    }
    let (answers, bytes) = (flags.answers(), read_file(file)?);
    let mapping = flags.mapping.as_deref().map(read_file).transpose()?;
    let mapping = mapping
        .map(|it| mapping_file::read(&it))
        .transpose()
        .map_err(Vec::from)?;
    let progress = console.progress();
    let mut request = ReadingOptions::new(before, &answers);
    (request.mapping, request.progress) = (mapping.as_ref(), &progress);
    let reading = files::read_history(&bytes, request)?;
    if reading.updates.is_empty() {
        return Err(refusal(&reading, console).into());
    }
    reading.summary.iter().for_each(|line| console.note(line));
    console.problems(&reading.problems_when(as_demand || !reading.is_of_period(before)));
    let recalled = reading.decisions.iter().filter(|own| own.is_recalled);
    let recalled = recalled.filter_map(|own| Some(flag(&own.topic, own.chosen.as_ref()?)));
    let flags_used = recalled.collect::<Vec<_>>().join(" ");
    if !flags_used.is_empty() {
        console.note(&message!("history.recalled_flags", flags = flags_used));
    }
    for (topic, value) in &answers {
        if reading.decisions.iter().all(|own| own.topic != *topic) {
            let warning = message!("history.flag_unused", flag = flag(topic, value));
            console.warn(console.words.say(&warning));
        }
    }
    Ok(reading)
}

pub fn history(console: &Console, flags: &HistoryFlags) -> Result<(), CliError> {
    if let Some(out) = &flags.out {
        extension(out, &CASE_FILES)?;
    }
    let inputs = [
        (FileKind::Case, Some(&*flags.case)),
        (FileKind::History, Some(&*flags.file)),
        (FileKind::Mapping, flags.reading.mapping.as_deref()),
    ];
    let outputs = [
        Output::new("out", FileKind::Case, flags.out.as_deref()),
        Output::new(
            "save-mapping",
            FileKind::Mapping,
            flags.save_mapping.as_deref(),
        ),
    ];
    check_outputs(&inputs, &outputs)?;
    let before = valid_case(console, &flags.case)?;
    let reading = read(
        console,
        &before,
        &flags.file,
        &flags.reading,
        flags.as_demand,
    )?;
    let options = HistoryOptions {
        keeps_seasons: flags.no_seasons,
        as_demand: flags.as_demand,
        language: console.words.language,
        ..HistoryOptions::default()
    };
    let history = History::of_reading(&before, reading, options);
    let (case, reading) = (history.updated_case()?, history.complete()?);
    let (report, fitted_calendar) = (
        Report::new(&before, &console.words),
        history.fitted_calendar(),
    );
    if let Some(out) = &flags.out {
        write_case(console, &case, &flags.case, out)?;
    }
    if let Some(out) = &flags.save_mapping {
        write_file(console, out, history.mapping().as_bytes())?;
    }
    if let Some(actuals) = history.actuals() {
        let count = before.clone().merge_actuals(&actuals);
        let warnings = [
            Some(message!("actuals.from_history", count = actuals.len())),
            (count > 0).then(|| message!("actuals.replaced", count = count)),
            Some(message!("actuals.as_demand.flag")),
        ];
        console.warn(
            Vec::from_iter(warnings.into_iter().flatten().map(|it| report.say(it))).join(" "),
        );
        let fields = joined(
            result(reading, &case, flags.daily),
            json!({"range": {}, "actuals": actuals}),
        );
        return console.show(fields, &[], &[report.units_issued(&actuals)]);
    }
    let mut written = report.fitted_calendar(&fitted_calendar);
    written.tables.insert(0, reading.changes(report));
    let fields = joined(
        result(reading, &case, flags.daily),
        fitted_calendar_json(&fitted_calendar, report),
    );
    console.show(fields, &written.sentences, &written.tables)
}

fn result(reading: &Reading, case: &Case, with_days: bool) -> Value {
    let mut result = json!({"demand": {}, "range": {}});
    for update in &reading.updates {
        let id = &update.component;
        result["demand"][id] = json!(case.component(id).map(|own| &own.demand));
        if let Some(range) = update.range {
            result["range"][id] = json!(range);
        }
        if with_days {
            result["days"][id] = json!(update.days);
        }
    }
    result
}

/// The first few questions with their flags, or errors. The rest are only counted.
fn refusal(reading: &Reading, console: &Console) -> Vec<Problem> {
    let with_flag = |question: &ReaderQuestion| {
        // What the words for a column or a repeat mean is not plain from the words alone.
        let needs_gloss = matches!(question.topic, Topic::Column(_) | Topic::Repeats);
        let value = |own: &PossibleAnswer| match needs_gloss {
            true => format!("{} ({})", own.value, console.words.argument(&own.label)),
            false => own.value.clone(),
        };
        let values: Vec<_> = question.options.iter().map(value).collect();
        message!(
            "history.answer_with",
            question = question.prompt.clone(),
            flag = flag(&question.topic, "X"),
            values = values.join(", ")
        )
    };
    let questions = reading
        .questions()
        .map(|own| Problem::error(Place::Whole, with_flag(own)));
    let (errors, warnings): (Vec<_>, Vec<_>) = reading
        .problems
        .iter()
        .cloned()
        .partition(Problem::is_error);
    let mut problems = Vec::from_iter(questions.chain(errors));
    let count = problems.len().saturating_sub(MOST_QUESTIONS);
    problems.truncate(MOST_QUESTIONS);
    let more = message!("history.more_questions", count = count);
    problems.extend((count > 0).then(|| Problem::warning(Place::Whole, more)));
    [problems, warnings].concat()
}

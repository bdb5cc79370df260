//! The commands and their flags.

use super::outputs::FileKind;
use crate::{
    planner::{Algorithm, DailyRule, Date, Integers, Sampling, Settings},
    text::Language,
};
use clap::{
    Args, Parser, Subcommand,
    builder::{PossibleValue, PossibleValuesParser, TypedValueParser},
};
use std::path::{Path, PathBuf};

/// Plans whole blood and apheresis donations, and the machines for them, under uncertain demand.
///
/// CASE is a .json or .xlsx file, or a built-in example: bogota, small, county, district, national or classroom.
/// The exit status is 0 when done, 2 for bad input, and 1 for any other failure.
#[derive(Parser)]
#[command(name = "hemoplan", version)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    /// Print JSON alone
    #[arg(long, global = true, display_order = 100)]
    pub json: bool,
    /// The language of tables, messages and workbooks: en, es, pt or fr
    #[arg(long, global = true, display_order = 101, default_value = "en", value_parser = language)]
    pub language: Language,
    /// Threads to solve on; the result does not depend on it [default: one for each core, up to 8]
    #[arg(long, global = true, display_order = 102, value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,
}

#[derive(Subcommand)]
pub enum Command {
    /// List every error and warning in a case
    Check { case: PathBuf },
    /// Least cost and fewest donors at low, most likely and high demand
    Extremes {
        case: PathBuf,
        /// Accepted like any other command's, but a known demand needs no flexibility
        #[arg(long, hide = true, value_parser = flexibility)]
        flexibility: Option<Flexibility>,
    },
    /// One point of the front, with its plan
    Solve {
        #[command(flatten)]
        point: PointFlags,
        /// Add the value of the stochastic solution and of perfect information
        #[arg(long)]
        value: bool,
    },
    /// The trade-off between cost and donors, with a point for every cap
    Front {
        #[command(flatten)]
        study: StudyFlags,
        #[command(flatten)]
        machines: MachineFlags,
        #[command(flatten)]
        range: RangeFlags,
        /// Also write the results to a .xlsx or .csv file
        #[arg(long, value_name = "FILE")]
        out: Option<PathBuf>,
    },
    /// Write the extensive form of one sample as MPS, for any other solver
    Export {
        #[command(flatten)]
        point: PointFlags,
        /// The .mps file to write
        #[arg(long, value_name = "FILE")]
        out: PathBuf,
    },
    /// Write a case as JSON, or as a workbook to fill in
    Convert {
        case: PathBuf,
        /// The .json or .xlsx file to write
        #[arg(long, value_name = "FILE")]
        out: PathBuf,
    },
    /// Print the JSON Schema of a case file, with which a text editor can complete and check one
    Schema,
    /// Take a case's demand from a file of units issued
    History(Box<super::history::HistoryFlags>),
    /// Simulate a plan day by day, with shelves that run out and units that expire
    Simulate(Box<SimulateFlags>),
    /// The donors to call this morning, from what is on the shelves
    Morning(MorningFlags),
    /// A plan month by month, with the supplies to order and the bid to sign
    Schedule(Box<ScheduleFlags>),
    /// The year so far against its adopted plan, and the best plan for the rest
    Track(TrackFlags),
    #[command(flatten)]
    WhatIf(WhatIf),
    /// Reproduce Tables 2 to 6 of Osorio, Brailsford and Smith on the Bogotá case
    Paper {
        /// The configurations of Table 3 to run [default: all twelve]
        #[arg(long, value_delimiter = ',', value_parser = clap::value_parser!(u8).range(1..=12))]
        configurations: Vec<u8>,
    },
    #[command(hide = true)]
    Prerender,
    #[command(hide = true)]
    TimeSolves {
        #[command(flatten)]
        study: StudyFlags,
        #[arg(long, required = true, value_delimiter = ',')]
        caps: Vec<f64>,
        #[arg(long, value_delimiter = ',')]
        machines: Vec<u32>,
    },
}

impl Command {
    pub fn uses_threads(&self) -> bool {
        use Command::{Check, Convert, Export, History};
        !matches!(
            self,
            Check { .. } | Convert { .. } | Export { .. } | History(_)
        )
    }
}

#[derive(Subcommand)]
pub enum WhatIf {
    /// Compare what the centre does now with the best that it could do
    Today {
        #[command(flatten)]
        study: StudyFlags,
        /// Donors by each method now [default: the plan saved in the case]
        #[arg(long, value_name = "ID=N,…", value_delimiter = ',', value_parser = pair::<f64>)]
        donors: Vec<(String, f64)>,
        /// The most donors that could be recruited in a bad year [default: those now]
        #[arg(long, allow_negative_numbers = true)]
        cap: Option<f64>,
        /// Machines now [default: those owned]
        #[arg(long, value_name = "ID=N,…", value_delimiter = ',', value_parser = pair::<u32>)]
        machines: Vec<(String, u32)>,
    },
    /// Rank what more donors, money, machines, eligibility or fewer discards would be worth
    Worth(PointFlags),
    /// Move each cost and demand down and up, and see whether the machines change
    Sensitivity {
        #[command(flatten)]
        point: PointFlags,
        /// How far each figure moves, as a fraction
        #[arg(long, default_value_t = 0.2, allow_negative_numbers = true)]
        swing: f64,
    },
    /// How cost and shortage vary from year to year
    BadYears(PointFlags),
    /// A dengue outbreak, a fall in turnout, a machine out of service, demands that rise together
    Stress {
        #[command(flatten)]
        point: PointFlags,
        /// Let each setback last this many weeks, simulated day by day [default: the whole period]
        #[arg(long, conflicts_with = "scenarios", allow_negative_numbers = true)]
        weeks: Option<usize>,
        /// The week of the period in which it starts, from 1 [default: a quarter of the way through]
        #[arg(
            long,
            value_name = "WEEK",
            requires = "weeks",
            allow_negative_numbers = true
        )]
        start_week: Option<usize>,
    },
    /// The cap and machines that keep the chance of a shortage within a target
    Service {
        #[command(flatten)]
        point: PointFlags,
        /// The accepted chance of a shortage in a period, as a fraction
        #[arg(long, default_value_t = 0.05, allow_negative_numbers = true)]
        risk: f64,
    },
    /// Two cases at one cap, each within its own budget, on the same random draws
    Compare {
        #[command(flatten)]
        point: PointFlags,
        /// The case to compare with
        other: PathBuf,
    },
}

#[derive(Args)]
pub struct PointFlags {
    #[command(flatten)]
    pub study: StudyFlags,
    /// The most donors to recruit [default: the case's donor_limit]
    #[arg(long, allow_negative_numbers = true, display_order = 0)]
    pub cap: Option<f64>,
    #[command(flatten)]
    pub machines: MachineFlags,
}

#[derive(Args)]
pub struct MachineFlags {
    /// Fix these kinds of machine, owned ones included; the rest are chosen
    #[arg(long, value_name = "ID=N,…", value_delimiter = ',', value_parser = pair::<u32>, display_order = 1)]
    pub machines: Vec<(String, u32)>,
}

#[derive(Args)]
pub struct StudyFlags {
    /// A .json or .xlsx file, or the name of an example
    pub case: PathBuf,
    /// The most to spend, on average. It needs no cap [default: the case's budget]
    #[arg(long, allow_negative_numbers = true, display_order = 0)]
    pub budget: Option<f64>,
    /// Solve exactly over the rows of this CSV file, and sample nothing
    #[arg(long, value_name = "FILE")]
    pub scenarios: Option<PathBuf>,
    /// How far each method's donors may stray from a firm target, from 0 to 1, or `free` for the paper's model [default: the case's]
    #[arg(long, value_name = "F", value_parser = flexibility, allow_negative_numbers = true)]
    pub flexibility: Option<Flexibility>,
    /// N: scenarios in each sample
    #[arg(long, default_value_t = Settings::default().sample)]
    sample: usize,
    /// M: samples
    #[arg(long, default_value_t = Settings::default().replications)]
    replications: usize,
    /// N': scenarios that cost the choice
    #[arg(long, default_value_t = Settings::default().evaluation)]
    evaluation: usize,
    /// One seed gives one result
    #[arg(long, default_value_t = Settings::default().seed)]
    seed: u64,
    /// The widest gap bound accepted without enlarging the samples, as a fraction
    #[arg(long, default_value_t = Settings::default().max_gap, allow_negative_numbers = true)]
    max_gap: f64,
    /// How scenarios are drawn
    #[arg(long, default_value = "latin", value_parser = one_of(Sampling::NAMED, [
        "Latin hypercube",
        "Independent draws",
    ]))]
    sampling: Sampling,
    /// How each sample is solved
    #[arg(long, default_value = "benders", value_parser = one_of(Algorithm::NAMED, [
        "Benders decomposition",
        "All scenarios in one program",
    ]))]
    method: Algorithm,
    /// What must be a whole number
    #[arg(long, default_value = "machines", value_parser = one_of(Integers::NAMED, [
        "Whole machines",
        "Whole machines, donors and issues",
        "Whole machines, donors, issues and shortages",
    ]))]
    integers: Integers,
}

#[derive(Args)]
pub struct RangeFlags {
    /// Start at half the lowest cap, to show the need met with too few donors
    #[arg(long)]
    pub coverage: bool,
    /// How many caps
    #[arg(long, default_value_t = Settings::default().points)]
    points: usize,
    /// The lowest cap [default: found from the case]
    #[arg(long, allow_negative_numbers = true)]
    from: Option<f64>,
    /// The highest cap [default: found from the case]
    #[arg(long, allow_negative_numbers = true)]
    to: Option<f64>,
    /// The extra expected shortage at the lowest cap, as a fraction of demand
    #[arg(long, default_value_t = Settings::default().shortage_tolerance, allow_negative_numbers = true)]
    shortage_tolerance: f64,
}

#[derive(Args)]
pub struct PlanFlags {
    /// A .json or .xlsx file, or the name of an example
    pub case: PathBuf,
    /// The most donors to recruit [default: the case's donor_limit]
    #[arg(long, allow_negative_numbers = true)]
    pub cap: Option<f64>,
    /// The most to spend, on average. It needs no cap [default: the case's budget]
    #[arg(long, allow_negative_numbers = true)]
    pub budget: Option<f64>,
    /// Machines, owned ones included [default: the yearly plan's]
    #[arg(long, value_name = "ID=N,…", value_delimiter = ',', value_parser = pair::<u32>)]
    pub machines: Vec<(String, u32)>,
    /// The yearly plan's room around its targets, from 0 to 1, or `free` [default: the case's]
    #[arg(long, value_name = "F", value_parser = flexibility, allow_negative_numbers = true)]
    pub flexibility: Option<Flexibility>,
    /// One seed gives one result
    #[arg(long, default_value_t = Settings::default().seed)]
    pub seed: u64,
}

#[derive(Args)]
pub struct SimulateFlags {
    #[command(flatten)]
    pub plan: PlanFlags,
    /// How each morning's donors are decided [default: top-up]
    #[arg(long, value_parser = one_of(DailyRule::NAMED, [
        "Bring each product's stock up to a tuned level",
        "Call the day's share of each method's yearly target",
    ]))]
    pub rule: Option<DailyRule>,
    /// Yearly targets by method, which imply --rule targets [default: the yearly plan's]
    #[arg(long, value_name = "ID=N,…", value_delimiter = ',', value_parser = pair::<f64>)]
    pub donors: Vec<(String, f64)>,
    /// Fix a component's level, counting every unit held; this implies --rule top-up
    #[arg(long, value_name = "ID=N,…", value_delimiter = ',', value_parser = pair::<f64>)]
    pub stock: Vec<(String, f64)>,
    /// How many years to simulate [default: 100]
    #[arg(long, allow_negative_numbers = true)]
    pub years: Option<usize>,
    /// Simulate the real days of a history file once, from empty shelves
    #[arg(long, value_name = "FILE")]
    pub replay: Option<PathBuf>,
    /// The first days of the replay, which are not counted [default: 28]
    #[arg(
        long,
        value_name = "DAYS",
        requires = "replay",
        allow_negative_numbers = true
    )]
    pub warm_up: Option<usize>,
    /// Also search for better machines
    #[arg(long)]
    pub improve: bool,
    #[command(flatten, next_help_heading = "Reading the file to replay")]
    pub reading: super::history::ReadingFlags,
}

#[derive(Args)]
pub struct MorningFlags {
    #[command(flatten)]
    pub plan: PlanFlags,
    /// A stock sheet as CSV, TSV, XLSX, XLS or ODS, or lines that give a component, a blood group, the units and their days left
    #[arg(long, value_name = "FILE")]
    pub shelves: PathBuf,
    /// Answer a question about the stock sheet, such as "label:Cryo-poor plasma=ignore"
    #[arg(long, value_name = "KEY=ANSWER")]
    pub answer: Vec<String>,
    /// The day, as 2027-03-15 [default: today, in this computer's time zone]
    #[arg(long, value_parser = date)]
    pub date: Option<Date>,
}

#[derive(Args)]
pub struct ScheduleFlags {
    #[command(flatten)]
    pub point: PointFlags,
    /// A plan of your own, as donors by method [default: the best plan within the limits]
    #[arg(long, value_name = "ID=N,…", value_delimiter = ',', value_parser = pair::<f64>)]
    pub donors: Vec<(String, f64)>,
    /// Also write a .xlsx workbook of the bid, or a .ics calendar of the orders. With --adopt, the .json or .xlsx case
    #[arg(long, value_name = "FILE")]
    pub out: Option<PathBuf>,
    /// Freeze this plan in the case that --out writes, so that the year can be tracked against it
    #[arg(long, requires = "out")]
    pub adopt: bool,
    /// The day by which orders are judged late, as 2027-03-15 [default: today]
    #[arg(long, value_parser = date)]
    pub date: Option<Date>,
}

#[derive(Args)]
pub struct TrackFlags {
    #[command(flatten)]
    pub study: StudyFlags,
    /// The most donors to recruit in the whole period [default: the case's donor_limit]
    #[arg(long, allow_negative_numbers = true, display_order = 0)]
    pub cap: Option<f64>,
    /// Add the months of this sheet to the case's actual figures: CSV, TSV, XLSX, XLS or ODS
    #[arg(long, value_name = "FILE")]
    pub actuals: Option<PathBuf>,
    /// Also write the .json or .xlsx case with those figures
    #[arg(long, value_name = "FILE", requires = "actuals")]
    pub out: Option<PathBuf>,
    /// The day by which orders are judged late, as 2027-03-15 [default: today]
    #[arg(long, value_parser = date)]
    pub date: Option<Date>,
}

impl StudyFlags {
    /// The files that these flags name.
    pub fn files(&self) -> [(FileKind, Option<&Path>); 2] {
        [
            (FileKind::Case, Some(&self.case)),
            (FileKind::Scenarios, self.scenarios.as_deref()),
        ]
    }

    pub fn settings(&self) -> Settings {
        Settings {
            sample: self.sample,
            replications: self.replications,
            evaluation: self.evaluation,
            seed: self.seed,
            max_gap: self.max_gap,
            sampling: self.sampling,
            method: self.method,
            integers: self.integers,
            ..Settings::default()
        }
    }
}

impl RangeFlags {
    pub fn apply(&self, settings: Settings) -> Settings {
        Settings {
            points: self.points,
            coverage: self.coverage,
            from: self.from,
            to: self.to,
            shortage_tolerance: self.shortage_tolerance,
            ..settings
        }
    }
}

/// Reads one of some values by its name. Each has its line of help.
fn one_of<T: Copy + Send + Sync + 'static, const N: usize>(
    values: [(&'static str, T); N],
    helps: [&'static str; N],
) -> impl TypedValueParser<Value = T> {
    let names = values.iter().zip(helps);
    let names = names.map(|(value, help)| PossibleValue::new(value.0).help(help));
    PossibleValuesParser::new(names).map(move |name| {
        let found = values.iter().find(|value| value.0 == name);
        found.expect("the parser allows only these names").1
    })
}

/// A flexibility, or none for the paper's model.
#[derive(Clone, Copy)]
pub struct Flexibility(pub Option<f64>);

fn flexibility(text: &str) -> Result<Flexibility, &'static str> {
    match text.parse() {
        _ if text.eq_ignore_ascii_case("free") => Ok(Flexibility(None)),
        Ok(fraction @ 0.0..=1.0) => Ok(Flexibility(Some(fraction))),
        _ => Err("write a fraction from 0 to 1, such as 0.1 for 10%, or `free`"),
    }
}

fn date(text: &str) -> Result<Date, &'static str> {
    Date::parse(text).ok_or("write a real date with the year first and in full, as 2027-03-15")
}

fn language(code: &str) -> Result<Language, String> {
    Language::from_tag(code).ok_or_else(|| {
        format!(
            "use one of {}",
            Language::ALL.map(Language::code).join(", ")
        )
    })
}

fn pair<T: std::str::FromStr>(text: &str) -> Result<(String, T), &'static str> {
    let pair = text
        .rsplit_once('=')
        .and_then(|(id, count)| Some((id.trim().to_owned(), count.trim().parse().ok()?)));
    pair.ok_or("write an id, an equals sign and a count, such as centrifuge=2, with no thousands separator")
}

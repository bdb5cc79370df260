//! Tables 2 to 6 of Osorio, Brailsford and Smith, solved again.

use super::{console::Console, error::CliError, json, run::Run};
use crate::{
    planner::{Algorithm, Integers, Settings},
    report::{Cell, Table},
    text::Message,
};
use serde_json::{Value, json};
use std::{path::Path, time::Instant};

/// Each three configurations of Table 3 share a method, and go through the three sizes.
const METHODS: [(Algorithm, Integers); 4] = [
    (Algorithm::Extensive, Integers::All),
    (Algorithm::Extensive, Integers::Units),
    (Algorithm::Extensive, Integers::Machines),
    (Algorithm::Benders, Integers::Machines),
];
/// N, M and N'.
const SIZES: [(usize, usize, usize); 3] = [(20, 10, 500), (40, 10, 500), (30, 20, 1_000)];
const PAPER_SECONDS: [u32; 12] = [118, 340, 343, 112, 156, 239, 11, 15, 22, 28, 58, 76];
const TABLE_4_CAP: f64 = 150_000.0;
/// Caps, and the paper's seconds.
const TABLE_5: [(usize, u32); 3] = [(40, 1_170), (60, 1_950), (100, 3_126)];
const TABLE_6_CAP: f64 = 155_000.0;

pub fn run(console: &Console, configurations: &[u8]) -> Result<(), CliError> {
    let mut run = Run::new(console, Path::new("bogota"))?;
    let extremes = run.planner.extremes()?;
    let solution = run.planner.solve(TABLE_6_CAP)?;
    let (compared, [times, estimates]) = compare_methods(&mut run, configurations)?;
    let (fronts, counts) = sweep(&mut run)?;
    let report = run.report();
    let mut tables = [
        report.extremes(&extremes),
        times,
        estimates,
        counts,
        report.donors_by_group(&solution.plan),
    ];
    for (number, table) in (2_u32..).zip(&mut tables) {
        table.title = report.say(message!(
            "paper.table",
            number = number,
            title = &table.title
        ));
    }
    let plan = json::joined(json::point(&solution.point), json!({"plan": solution.plan}));
    let fields = json!({"extremes": extremes, "configurations": compared, "fronts": fronts, "solution": plan});
    run.show(fields, Vec::from(tables).into())
}

fn compare_methods(run: &mut Run, wanted: &[u8]) -> Result<(Vec<Value>, [Table; 2]), CliError> {
    let number_head = || message!("paper.configuration");
    let flag = |name: &str| name.to_owned();
    let mut times = run.report().table(message!("paper.times"), [number_head()]);
    times.heads.extend(
        ["--method", "--integers", "N", "M", "N'"]
            .map(flag)
            .into_iter()
            .chain(seconds_heads().map(|head| run.report().say(head))),
    );
    let (mut results, mut points, mut numbers) = (Vec::new(), Vec::new(), Vec::new());
    for number in (1..=12).filter(|number| wanted.is_empty() || wanted.contains(number)) {
        let index = usize::from(number - 1);
        let ((method, integers), (sample, replications, evaluation)) =
            (METHODS[index / 3], SIZES[index % 3]);
        run.planner.core.settings = Settings {
            sample,
            replications,
            evaluation,
            method,
            integers,
            ..Settings::default()
        };
        let start = Instant::now();
        let point = run.planner.solve(TABLE_4_CAP)?.point;
        let seconds = start.elapsed().as_secs_f64();
        let name = |value: Value| Cell::Text(value.as_str().unwrap_or_default().to_owned());
        let settings = [
            name(json!(method)),
            name(json!(integers)),
            sample.into(),
            replications.into(),
            evaluation.into(),
        ];
        let row = [(index + 1).into()].into_iter().chain(settings);
        times.rows.push(
            row.chain([Cell::Fixed(seconds, 2), PAPER_SECONDS[index].into()])
                .collect(),
        );
        let run = json!({"configuration": number, "seconds": seconds, "paper_seconds": PAPER_SECONDS[index], "settings": run.planner.core.settings});
        results.push(json::joined(run, json::point(&point)));
        points.push(point);
        numbers.push(index + 1);
    }
    let mut estimates = run.report().estimates(&points);
    estimates.heads.insert(0, run.report().say(number_head()));
    for (row, number) in estimates.rows.iter_mut().zip(numbers) {
        row.insert(0, number.into());
    }
    Ok((results, [times, estimates]))
}

fn seconds_heads() -> [Message; 2] {
    [message!("paper.seconds"), message!("paper.paper_seconds")]
}

fn sweep(run: &mut Run) -> Result<(Vec<Value>, Table), CliError> {
    let heads = [
        message!("paper.caps"),
        message!("paper.models"),
        message!("paper.efficient"),
    ];
    let mut table = run.report().table(
        message!("paper.fronts"),
        heads.into_iter().chain(seconds_heads()),
    );
    let mut results = Vec::new();
    for (points, paper_seconds) in TABLE_5 {
        run.planner.core.settings = Settings {
            points,
            ..Settings::default()
        };
        let start = Instant::now();
        let front = run.planner.front()?;
        let seconds = start.elapsed().as_secs_f64();
        let models = front.counts.sample_problems + front.counts.evaluation_problems;
        let efficient = front.points.iter().filter(|point| point.efficient).count();
        table.rows.push(vec![
            points.into(),
            models.into(),
            efficient.into(),
            Cell::Fixed(seconds, 2),
            paper_seconds.into(),
        ]);
        results.push(json!({"caps": points, "models": models, "efficient": efficient, "seconds": seconds, "paper_seconds": paper_seconds}));
    }
    Ok((results, table))
}

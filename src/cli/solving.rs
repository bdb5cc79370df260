//! The commands that check and solve a case.

use super::{
    arguments::{PointFlags, RangeFlags, StudyFlags},
    console::Console,
    error::CliError,
    inputs::{by_id, extension, read_case, write_file},
    json,
    run::Run,
};
use crate::{
    Error, Present, Solution, files,
    report::{Curve, WrittenAnswer},
};
use serde_json::json;
use std::path::Path;

pub fn check(console: &Console, case: &Path) -> Result<(), CliError> {
    let problems = match read_case(case) {
        Ok(case) => case.check(),
        Err(CliError::BadInput(problems)) => problems,
        Err(error) => return Err(error),
    };
    console.problems(&problems);
    let errors = problems.iter().filter(|it| it.is_error()).count();
    let summary =
        message!("cli.checked", errors = errors).with("warnings", problems.len() - errors);
    let fields = json::checked(&problems, &console.words);
    console.show(fields, &[console.words.say(&summary)], &[])?;
    match errors == 0 {
        true => Ok(()),
        false => Err(CliError::BadInput(Vec::new())),
    }
}

pub fn extremes(console: &Console, case: &Path) -> Result<(), CliError> {
    let run = Run::new(console, case)?;
    let (extremes, report) = (run.planner.extremes()?, run.report());
    for (product, &units) in &extremes.high.least_cost.shortage_by_product {
        let message = message!("cli.short_at_high", product = report.product_name(product));
        console.warn(report.say(message.with("units", report.units(units))));
    }
    let version = json!({"version": env!("CARGO_PKG_VERSION")});
    let fields = json::joined(json!(extremes), version);
    console.show(fields, &[], &[report.extremes(&extremes)])
}

pub fn solve(
    console: &Console,
    flags: &PointFlags,
    budget: Option<f64>,
    wants_value: bool,
) -> Result<(), CliError> {
    let mut run = Run::from_flags(console, &flags.study)?;
    run.planner = run
        .planner
        .fix_machines(by_id("machines", &flags.machines)?);
    run.case.budget = budget.or(run.case.budget);
    run.planner.budget = run.case.budget;
    let solution = run.solve_within_limits(flags.cap)?.0;
    let value = wants_value
        .then(|| run.planner.value_at(&solution))
        .transpose()?;
    let mut fields = json::solution(&solution, run.case.budget);
    let (Solution { point, plan, .. }, report) = (solution, run.report());
    let mut sentences = vec![report.sentence(&point)];
    sentences.extend(
        report
            .remarks(&point)
            .into_iter()
            .chain(report.if_kept(&plan)),
    );
    let mut tables = vec![report.summary(&point)];
    if let Some(outcome) = &point.outcome {
        tables.extend([
            report.need_by_component(outcome, &plan),
            report.cost_parts(outcome),
        ]);
    }
    tables.extend(report.plan(&plan));
    tables.push(report.estimates(&[point]));
    if let Some(value) = value {
        fields["value"] = json!(value);
        let written = report.value(&value);
        sentences.extend(written.sentences);
        tables.extend(written.tables);
    }
    tables.push(run.settings_table());
    run.show(fields, WrittenAnswer { sentences, tables })
}

pub fn front(
    console: &Console,
    flags: &StudyFlags,
    range: &RangeFlags,
    out: Option<&Path>,
) -> Result<(), CliError> {
    let format = out.map(|it| extension(it, &["xlsx", "csv"])).transpose()?;
    let mut run = Run::from_flags(console, flags)?;
    run.planner = run.planner.settings(range.apply(flags.settings()));
    let (front, report) = (run.planner.front()?, run.report());
    for doubt in report.front_doubts(&front) {
        console.warn(doubt);
    }
    // A program that wants only JSON or CSV need not wait for the opening point.
    let curve = match console.wants_json && format != Some("xlsx") {
        true => Curve::from(front.clone()),
        false => run.curve(front.clone())?,
    };
    if let Some(out) = out {
        let bytes = match format {
            Some("csv") => files::table_csv(&report.front_for_csv(&front), &console.words),
            _ => results_workbook(&run, &curve)?,
        };
        write_file(console, out, &bytes)?;
    }
    let mut sentences = vec![report.sentence(&curve.front.points[curve.opening])];
    sentences.extend(report.reasons(&curve, curve.opening));
    let mut tables = Vec::from_iter(curve.is_coverage.then(|| report.coverage(&curve.front)));
    tables.extend([report.front(&front), run.settings_table()]);
    run.show(json::front(&front), WrittenAnswer { sentences, tables })?;
    match front.has_failed() {
        true => Err(Error::Numerical.into()),
        false => Ok(()),
    }
}

/// All the results, with the plan at the point on which the page opens.
fn results_workbook(run: &Run, curve: &Curve) -> Result<Vec<u8>, CliError> {
    let (report, decision) = (run.report(), &curve.front.points[curve.opening].decision);
    let plan = decision
        .as_ref()
        .map(|it| run.planner.plan(it))
        .transpose()?;
    let today = Present::of_case(&run.case).map(|present| match run.planner.today(&present) {
        Ok(today) => report.today(&today),
        Err(error) => report.today_refused(&error.problems()),
    });
    let chosen = plan.as_ref().map(|plan| (curve.opening, plan));
    let chapters = report.results(curve, chosen, today, run.settings_table());
    Ok(files::write_workbook(&run.case, &chapters, &run.console.words).map_err(Vec::from)?)
}

pub fn export(
    console: &Console,
    flags: &StudyFlags,
    cap: Option<f64>,
    out: &Path,
) -> Result<(), CliError> {
    extension(out, &["mps"])?;
    let run = Run::from_flags(console, flags)?;
    let cap = run.cap(cap)?;
    write_file(console, out, run.planner.to_mps(cap)?.as_bytes())?;
    if console.wants_json {
        let fields = json!({"cap": cap, "out": out.display().to_string()});
        run.show(fields, WrittenAnswer::default())?;
    }
    Ok(())
}

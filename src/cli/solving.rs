//! The commands that check and solve a case.

use super::{
    arguments::{MachineFlags, PointFlags, RangeFlags, StudyFlags},
    console::Console,
    error::CliError,
    inputs::{extension, read_case},
    json,
    outputs::{FileKind, Output, check_outputs, write_file},
    run::Run,
};
use crate::{
    planner::{Curve, Error, Solution, questions::ExportModel},
    report::WrittenAnswer,
};
use serde_json::json;
use std::path::Path;

pub fn check(console: &Console, case: &Path) -> Result<(), CliError> {
    let problems = match read_case(case) {
        Ok(case) => case.check_with_notes(),
        Err(CliError::BadInput(problems)) => problems,
        Err(error) => return Err(error),
    };
    console.problems(&problems);
    let errors = problems.iter().filter(|it| it.is_error()).count();
    let notes = problems.iter().filter(|it| it.is_note()).count();
    let summary =
        message!("cli.checked", errors = errors).with("warnings", problems.len() - errors - notes);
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
        let units = report.units(report.for_patients(product, units));
        console.warn(report.say(message.with("units", units)));
    }
    let version = json!({"version": env!("CARGO_PKG_VERSION")});
    let fields = json::joined(json!(extremes), version);
    console.show(fields, &[], &[report.extremes(&extremes)])
}

pub fn solve(console: &Console, flags: &PointFlags, wants_value: bool) -> Result<(), CliError> {
    let run = Run::of_point(console, flags)?;
    let solution = run.planner.best()?;
    let best = solution.point.capped_decision().filter(|_| wants_value);
    let value = best.map(|it| run.planner.value(&it)).transpose()?;
    let mut fields = json::solution(&solution);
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
    machines: &MachineFlags,
    range: &RangeFlags,
    out: Option<&Path>,
) -> Result<(), CliError> {
    let format = out.map(|it| extension(it, &["xlsx", "csv"])).transpose()?;
    check_outputs(
        &flags.files(),
        &[Output::new("out", FileKind::Results, out)],
    )?;
    let mut run = Run::of_study(console, flags)?.within(None, &machines.machines)?;
    run.planner = run.planner.settings(range.apply(flags.settings()));
    let (front, report) = (run.planner.front()?, run.report());
    if let Some(unmet) = report.unmet(&front.unmet) {
        console.warn(unmet);
    }
    // A program that wants only JSON or CSV need not wait for the opening point.
    let curve = match console.wants_json && format != Some("xlsx") {
        true => Curve::from(front.clone()),
        false => run.planner.curve(&front)?,
    };
    if let Some(out) = out {
        let (language, file) = (console.words.language, run.scenario_file.as_deref());
        let bytes = match format {
            Some("csv") => run.planner.front_to_csv(&front, language),
            _ => run.planner.results_workbook(&curve, file, language)?,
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

pub fn export(console: &Console, flags: &PointFlags, out: &Path) -> Result<(), CliError> {
    extension(out, &["mps"])?;
    check_outputs(
        &flags.study.files(),
        &[Output::new("out", FileKind::Results, Some(out))],
    )?;
    let run = Run::of_point(console, flags)?;
    write_file(console, out, run.planner.ask(ExportModel)?.as_bytes())?;
    if console.wants_json {
        let fields = json!({"cap": run.planner.core.limits.cap, "out": out.display().to_string()});
        run.show(fields, WrittenAnswer::default())?;
    }
    Ok(())
}

/// Times single scenario solves for `scripts/bench`. The command is hidden, and may change.
pub fn time_solves(
    console: &Console,
    flags: &StudyFlags,
    caps: &[f64],
    machines: &[u32],
) -> Result<(), CliError> {
    let planner = Run::of_study(console, flags)?.planner.core;
    let [next_scenario, next_cap, minilp] = planner.time_solves(caps, machines)?;
    let fields = json!({"next_scenario": next_scenario, "next_cap": next_cap, "minilp": minilp});
    console.show(fields, &[], &[])
}

//! The twin of each analysis in the page's What if view.

use super::{
    arguments::{PointFlags, WhatIf},
    console::Console,
    error::CliError,
    inputs::{by_id, valid_case},
    json,
    run::Run,
};
use crate::{
    page::differences,
    planner::{Decision, Error, Present, Solution, questions::CompareCases},
    report::{Report, WrittenAnswer},
};
use serde_json::{Value, json};

pub fn run(console: &Console, command: WhatIf) -> Result<(), CliError> {
    match command {
        WhatIf::Today {
            study,
            donors,
            cap,
            machines,
        } => {
            let run = Run::of_study(console, &study)?;
            let mut present = match Present::of_case(&run.planner.case) {
                Some(saved) if donors.is_empty() => saved,
                None if donors.is_empty() => {
                    return Err(CliError::bad_flag("donors", message!("cli.no_today")));
                }
                _ => Present::default(),
            };
            present.donors_by_method.extend(by_id("donors", &donors)?);
            present.machines.extend(by_id("machines", &machines)?);
            let today = run.planner.today(&Present { cap, ..present })?;
            run.show(json!(today), run.report().today(&today))
        }
        WhatIf::Worth(point) => at_point(console, &point, |run, decision| {
            let effects = run.planner.worth(decision)?;
            Ok((json!({"effects": effects}), run.report().worth(&effects)))
        }),
        WhatIf::Sensitivity { point, swing } => at_point(console, &point, |run, decision| {
            let swings = run.planner.sensitivity(decision, swing)?;
            let fields = json!({"swing": swing, "swings": swings});
            Ok((fields, run.report().sensitivity(&swings, swing)))
        }),
        WhatIf::BadYears(point) => at_point(console, &point, |run, decision| {
            let years = run.planner.bad_years(decision)?;
            Ok((json!(years), run.report().bad_years(&years)))
        }),
        WhatIf::Stress {
            point,
            weeks: Some(weeks),
            start_week,
        } => at_solution(console, &point, |run, solution, _| {
            let stress = run
                .planner
                .stress_for_weeks(&solution.point, weeks, start_week)?;
            let mut written = run.report().simulated_setbacks(&stress);
            written.sentences.extend(run.report().daily_assumptions());
            Ok((json!(stress), written))
        }),
        WhatIf::Stress { point, .. } => at_point(console, &point, |run, decision| {
            let effects = run.planner.stress(decision)?;
            Ok((json!({"effects": effects}), run.report().stresses(&effects)))
        }),
        WhatIf::Service { point, risk } => {
            let run = Run::of_point(console, &point)?;
            let service = run.planner.service(risk)?;
            run.show(json!(service), run.report().service(&service))
        }
        WhatIf::Compare { point, other } => {
            let run = Run::of_point(console, &point)?;
            let other = run.planner.with_case(&valid_case(console, &other)?)?;
            let comparison = run
                .planner
                .ask(CompareCases(other.core.with_cap(point.cap)))?;
            let mut written = run.report().comparison(&comparison, &other.case);
            let table = differences(&run.planner.case, Report::new(&other.case, &console.words));
            let rows = table.texts(&console.words).into_iter();
            let rows = rows.map(|row| json!({"input": row[0], "this": row[1], "other": row[2]}));
            let listed = json!({"differences": Vec::from_iter(rows)});
            if table.rows.is_empty() {
                let same = run.report().say(message!("what_if.compare.same"));
                written.sentences.push(same);
            } else {
                written.tables.push(table);
            }
            run.show(json::joined(json!(comparison), listed), written)
        }
    }
}

/// Solves the point, and then asks about it.
fn at_point(
    console: &Console,
    flags: &PointFlags,
    analyse: impl FnOnce(&Run, &Decision) -> Result<(Value, WrittenAnswer), Error>,
) -> Result<(), CliError> {
    at_solution(console, flags, |run, _, decision| analyse(run, decision))
}

fn at_solution(
    console: &Console,
    flags: &PointFlags,
    analyse: impl FnOnce(&Run, &Solution, &Decision) -> Result<(Value, WrittenAnswer), Error>,
) -> Result<(), CliError> {
    let run = Run::of_point(console, flags)?;
    let (solution, decision) = run.best()?;
    let (fields, mut written) = analyse(&run, &solution, &decision)?;
    let (point, sentence) = (&solution.point, run.report().sentence(&solution.point));
    written.sentences.insert(0, sentence);
    run.show(
        json::joined(json!({"point": json::point(point)}), fields),
        written,
    )
}

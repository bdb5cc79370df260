//! Results as the JSON of `docs/results.md`.

use super::Report;
use crate::{
    case::{Case, Problem},
    planner::{
        AsyncPlanner, FittedCalendar, FoundSeason, Front, Point, Schedule, Simulation, Solution,
        Tracking,
    },
    text::Catalogue,
};
use serde_json::{Value, json};

/// The fields of two objects.
pub fn joined(mut first: Value, second: Value) -> Value {
    if let (Some(fields), Value::Object(more)) = (first.as_object_mut(), second) {
        fields.extend(more);
    }
    first
}

pub fn point(point: &Point) -> Value {
    let missing = || json!({"cost": null, "donors": null, "shortage": null, "patients_short": null, "shortage_probability": null, "machines": null, "donors_by_method": null, "spending": null, "need_met": null, "need_met_by_component": null, "flexibility": null, "donor_targets": null});
    let outcome = point
        .outcome
        .as_ref()
        .map_or_else(missing, |outcome| json!(outcome));
    let standing = json!({"efficient": point.efficient, "status": point.status, "saa": point.saa});
    joined(joined(json!({"cap": point.cap}), outcome), standing)
}

pub fn solution(solution: &Solution) -> Value {
    let more = json!({"plan": solution.plan, "counts": solution.counts});
    joined(point(&solution.point), more)
}

pub fn front(front: &Front) -> Value {
    let points: Vec<_> = front.points.iter().map(point).collect();
    json!({"points": points, "unmet": front.unmet, "counts": front.counts})
}

/// The days, with what the yearly point promised.
pub fn simulation(simulated: &Simulation, point: &Point, case: &Case) -> Value {
    let assumed = case.assumed_daily_fields().into_iter().map(|it| it.1);
    let more = json!({"yearly_plan": point.outcome, "assumed": Vec::from_iter(assumed)});
    joined(days(simulated), more)
}

fn days(simulated: &Simulation) -> Value {
    let mut fields = json!(simulated);
    fields["before_improving"] = json!(simulated.before_improving.as_deref().map(days));
    if let Some(fields) = fields.as_object_mut() {
        fields.retain(|key, _| key != "tuning" && key != "stock");
    }
    fields
}

pub fn schedule(schedule: &Schedule) -> Value {
    without_daily_stock(json!(schedule))
}

pub fn tracking(tracking: &Tracking) -> Value {
    let rest = json!({"rest": tracking.rest.as_ref().map(solution)});
    joined(without_daily_stock(json!(tracking)), rest)
}

fn without_daily_stock(mut fields: Value) -> Value {
    let supplies = fields["supplies"].as_object_mut().into_iter().flatten();
    for supply in supplies.filter_map(|(_, supply)| supply.as_object_mut()) {
        supply.shift_remove("stock");
    }
    fields
}

/// Adds all that is needed to make a result again.
pub fn with_source(
    fields: Value,
    case: &Case,
    planner: &AsyncPlanner,
    scenario_file: Option<&str>,
) -> Value {
    let (settings, rows) = (&planner.settings, planner.scenarios.as_ref());
    let scenarios = rows.map(|rows| json!({"file": scenario_file, "rows": rows.len()}));
    let source = json!({
        "case": case.name,
        "currency": case.currency,
        "budget": planner.limits.budget,
        "settings": joined(json!(settings), json!({"scenarios": scenarios})),
        "seed": settings.seed,
        "version": env!("CARGO_PKG_VERSION"),
    });
    joined(fields, source)
}

pub fn checked(problems: &[Problem], words: &Catalogue) -> Value {
    let list = |is_listed: fn(&Problem) -> bool| {
        let alike = problems.iter().filter(|it| is_listed(it));
        Vec::from_iter(alike.map(|it| problem(it, words)))
    };
    json!({
        "valid": !problems.iter().any(Problem::is_error),
        "errors": list(Problem::is_error),
        "warnings": list(|it| !it.is_error() && !it.is_note()),
        "notes": list(Problem::is_note),
    })
}

pub fn problem(problem: &Problem, words: &Catalogue) -> Value {
    json!({
        "severity": problem.severity,
        "place": problem.place.path().map(str::to_owned).or_else(|| problem.place.describe(words)),
        "code": problem.message.key,
        "message": words.say(&problem.message),
    })
}

/// What a history says of the days, under the names of the case's fields. What it does not say is left out.
pub fn fitted_calendar_json(fitted_calendar: &FittedCalendar, report: Report) -> Value {
    let mut fields = json!({});
    for &(component, cv) in &fitted_calendar.daily_cv {
        fields["daily_cv"][&report.case.components[component].id] = json!(cv);
    }
    if let Some(weights) = fitted_calendar.weekdays {
        fields["calendar"]["demand_by_weekday"] = json!(weights);
    }
    if let Some(persistence) = fitted_calendar.persistence {
        fields["calendar"]["persistence"] = json!(persistence);
    }
    if !fitted_calendar.seasons.is_empty() {
        let season = |it: &FoundSeason| it.season(report.case, &report.season_name(it));
        fields["calendar"]["seasons"] =
            json!(Vec::from_iter(fitted_calendar.seasons.iter().map(season)));
    }
    fields
}

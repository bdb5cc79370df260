//! What each question's answer must keep, worked out from its figures and the classroom's prices.

use super::{Crossing, DONORS_SO_FAR, MACHINE, Response, SPENT_SO_FAR};
use serde_json::Value;

const MACHINE_PRICE: f64 = 5_000.0;
const PRICES: [(&str, f64); 2] = [("whole_blood", 100.0), ("double_red_cells", 300.0)];
/// The classroom's centre is open five days a week, and may call this many times its usual donors in one.
const OPEN_DAYS: f64 = 260.0;
const SURGE: f64 = 2.0;

#[derive(Clone, Copy)]
struct Bounds {
    donors: f64,
    budget: f64,
    machines: [f64; 2],
    /// Each donation by apheresis takes one.
    kits: f64,
    overheads: f64,
}

#[derive(Default)]
struct Faults(Vec<String>);

fn number(value: &Value) -> f64 {
    value
        .as_f64()
        .unwrap_or_else(|| panic!("{value} is no number"))
}

fn list(value: &Value) -> &[Value] {
    let items = value.as_array().filter(|it| !it.is_empty());
    items.unwrap_or_else(|| panic!("{value} lists nothing"))
}

/// The Rust API nests a point's figures, where the command line's JSON has them side by side.
fn outcome(value: &Value) -> &Value {
    let point = value.get("point").unwrap_or(value);
    point.get("outcome").unwrap_or(point)
}

fn cost_of(donors: impl Fn(&str) -> f64) -> f64 {
    PRICES
        .iter()
        .map(|(method, price)| price * donors(method))
        .sum()
}

impl Faults {
    fn require(&mut self, holds: bool, what: &str) {
        self.0.extend((!holds).then(|| what.to_owned()));
    }

    fn at_most(&mut self, what: &str, figure: f64, most: f64) {
        self.require(
            figure <= most * (1.0 + 1e-9) + 1e-9,
            &format!("{what}: {figure} is more than {most}"),
        );
    }

    fn machines(&mut self, count: f64, bounds: Bounds) {
        self.at_most("machines", count, bounds.machines[1]);
        self.at_most("the fewest machines", bounds.machines[0], count);
    }

    fn outcome(&mut self, outcome: &Value, bounds: Bounds) {
        let machines = number(&outcome["machines"][MACHINE]);
        self.machines(machines, bounds);
        self.at_most("spending", number(&outcome["spending"]), bounds.budget);
        self.at_most("donors", number(&outcome["donors"]), bounds.donors);
        self.at_most(
            "kits",
            number(&outcome["donors_by_method"][PRICES[1].0]),
            bounds.kits,
        );
        self.at_most(
            "overheads",
            bounds.overheads,
            number(&outcome["cost_parts"]["overheads"]),
        );
        if let Some(targets) = outcome["donor_targets"].as_object() {
            let fixed = number(&outcome["cost_parts"]["machines"]) + bounds.overheads;
            self.at_most(
                "the targets' cost",
                cost_of(|method| number(&targets[method])) + fixed,
                bounds.budget,
            );
            self.at_most(
                "the targets' kits",
                number(&targets[PRICES[1].0]),
                bounds.kits,
            );
        }
    }

    fn plan(&mut self, plan: &Value, bounds: Bounds) {
        let machines = number(&plan["machines"][MACHINE]["total"]);
        self.machines(machines, bounds);
        let target = |method: &str| number(&plan["targets"][method]["period"]);
        self.at_most(
            "whole targets",
            PRICES.iter().map(|it| target(it.0)).sum(),
            bounds.donors,
        );
        let donors = |method: &str| number(&plan["donors"][method]["O+"]);
        for cost in [cost_of(target), cost_of(donors)] {
            self.at_most(
                "the whole plan's cost",
                cost + MACHINE_PRICE * machines + bounds.overheads,
                bounds.budget,
            );
        }
        self.at_most(
            "the whole plan's kits",
            target(PRICES[1].0).max(donors(PRICES[1].0)),
            bounds.kits,
        );
    }

    /// A figure may pass the budget only if the answer says by how much.
    fn declared(&mut self, spending: f64, excess: &Value, bounds: Bounds) {
        let missing = (spending - bounds.budget).max(0.0) - excess.as_f64().unwrap_or(0.0);
        self.require(
            missing.abs() < 0.01,
            &format!("{spending} is declared as {excess} over the budget"),
        );
    }

    /// Each change lifts its own limit, and no other.
    fn change(&mut self, effect: &Value, mut bounds: Bounds, case_bounds: [f64; 2]) {
        let change = &effect["change"];
        bounds.donors += change["more_donors"].as_f64().unwrap_or(0.0);
        bounds.budget += change["more_budget"].as_f64().unwrap_or(0.0);
        bounds.kits += change["more_supply"]["amount"].as_f64().unwrap_or(0.0);
        if change["one_more_machine"].is_string() || change["one_fewer_machine"].is_string() {
            bounds.machines = case_bounds;
        }
        self.outcome(&effect["outcome"], bounds);
    }

    fn model(&mut self, mps: &str, bounds: Bounds, has_targets: bool) {
        let figure = |start: &str| {
            let line = mps.lines().find(|line| line.starts_with(start))?;
            line.rsplit(' ').next()?.parse::<f64>().ok()
        };
        // The overheads are a column that is fixed at 1.
        let is_in_budget =
            |line: &&str| line.starts_with(" overheads_") && line.contains(" budget_");
        let overheads = mps.lines().find(is_in_budget).and_then(figure);
        self.at_most(
            "the budget's row",
            figure(" limit budget_").unwrap_or(f64::INFINITY) - overheads.unwrap_or(0.0),
            bounds.budget - bounds.overheads,
        );
        self.machines(figure(" LO bound buy_").unwrap_or(0.0), bounds);
        self.machines(figure(" UP bound buy_").unwrap_or(f64::INFINITY), bounds);
        if bounds.donors.is_finite() {
            self.at_most(
                "the cap",
                figure(" UP bound s1_donors").unwrap_or(f64::INFINITY),
                bounds.donors,
            );
        }
        if has_targets && bounds.budget.is_finite() {
            // The targets' row counts donors by the dearest method.
            let rows = mps.lines().filter(|line| line.starts_with(" limit row"));
            let mut limits = rows.filter_map(|line| line.rsplit(' ').next()?.parse::<f64>().ok());
            let is_there =
                limits.any(|it| (it * PRICES[1].1 + bounds.overheads - bounds.budget).abs() < 0.01);
            self.require(is_there, "the targets have no row for the budget");
        }
    }
}

/// The limits that the answer to a question breaks without saying so.
pub fn broken_limits(crossing: &Crossing, question: &str, response: &Response) -> Vec<String> {
    let (case, figures) = (&crossing.case, &response.figures);
    let machine = &case.machines[0];
    let case_bounds = [
        machine.min.map_or(0.0, f64::from),
        machine.max.map_or(f64::INFINITY, f64::from),
    ];
    let bounds = Bounds {
        donors: case.donor_limit.unwrap_or(f64::INFINITY),
        budget: case.budget.unwrap_or(f64::INFINITY),
        machines: crossing
            .fixed_machines
            .map_or(case_bounds, |count| [count.into(); 2]),
        kits: case
            .supplies
            .first()
            .and_then(|it| it.limit)
            .unwrap_or(f64::INFINITY),
        overheads: case.overheads.iter().map(|it| it.cost).sum(),
    };
    let warns_of =
        |limit: Option<f64>, word: &str| limit.is_none() || response.warnings.contains(word);
    let mut faults = Faults::default();
    match question {
        "extremes" => {
            faults.require(
                warns_of(case.budget, "budget") && warns_of(case.donor_limit, "donors"),
                "no warning",
            );
            let machines = number(&figures["high"]["fewest_donors"]["machines"][MACHINE]);
            faults.machines(
                machines,
                Bounds {
                    machines: case_bounds,
                    ..bounds
                },
            );
        }
        "convergence" => faults.require(warns_of(case.budget, "budget"), "no warning"),
        "value" => {
            faults.require(warns_of(case.budget, "budget"), "no warning");
            // Foresight can save no more than the machines cost, and the targets' misses.
            faults.at_most("EVPI", number(&figures["value"]["evpi"]), 40_000.0);
        }
        "front" => {
            for point in list(&figures["points"]) {
                let donors = number(&point["cap"]);
                faults.outcome(outcome(point), Bounds { donors, ..bounds });
                faults.require(
                    donors <= bounds.donors || warns_of(case.donor_limit, "donor"),
                    "no warning",
                );
            }
        }
        "solve" => {
            faults.outcome(outcome(figures), bounds);
            if let Some(plan) = figures.get("plan") {
                faults.plan(plan, bounds);
            }
        }
        "outcome" | "simulate" => faults.outcome(figures, bounds),
        "plan" => faults.plan(figures, bounds),
        "export" => faults.model(
            figures.as_str().unwrap(),
            bounds,
            case.flexibility.is_some(),
        ),
        "today" => {
            faults.declared(
                number(&figures["present"]["spending"]),
                &figures["over_budget"],
                bounds,
            );
            faults.at_most(
                "today's donors",
                number(&figures["present"]["donors"]),
                950.0,
            );
            let plans = [&figures["same_donors"], &figures["same_money"]];
            for plan in plans.into_iter().filter(|it| !it.is_null()) {
                faults.outcome(&plan["outcome"], bounds);
            }
        }
        "worth" => {
            let effects = list(&figures["effects"]);
            effects
                .iter()
                .for_each(|it| faults.change(it, bounds, case_bounds));
            let tries_money = effects
                .iter()
                .any(|it| it["change"]["more_budget"].is_number());
            faults.require(
                tries_money == case.budget.is_some(),
                "more money is tried only under a budget",
            );
        }
        "sensitivity" => {
            let spending = number(&figures["point"]["spending"]);
            for end in list(&figures["swings"])
                .iter()
                .flat_map(|it| [&it["down"], &it["up"]])
            {
                faults.at_most(
                    "spending",
                    spending + number(&end["spending"]["amount"]),
                    bounds.budget,
                );
                faults.machines(number(&end["machines"][MACHINE]), bounds);
            }
        }
        "bad_years" => {
            faults.at_most(
                "spending",
                number(&figures["spending"]["mean"]),
                bounds.budget,
            );
            faults.declared(
                number(&figures["spending"]["one_in_twenty"]),
                &figures["over_budget"],
                bounds,
            );
        }
        "stress" => {
            for effect in list(&figures["effects"]) {
                faults.declared(
                    number(&effect["outcome"]["spending"]),
                    &effect["over_budget"],
                    bounds,
                );
                faults.outcome(
                    &effect["outcome"],
                    Bounds {
                        budget: f64::INFINITY,
                        ..bounds
                    },
                );
            }
        }
        "service" => {
            let plans = [&figures["cheapest"], &figures["fewest_donors"]];
            for plan in plans.into_iter().filter(|it| !it.is_null()) {
                faults.outcome(&plan["outcome"], bounds);
                faults.at_most("the cap", number(&plan["cap"]), bounds.donors);
            }
            faults.require(
                plans[0].is_null() != figures["would_take"].is_null(),
                "neither a plan nor what it would take",
            );
        }
        "compare" => [&figures["this"], &figures["other"]]
            .into_iter()
            .for_each(|it| faults.outcome(it, bounds)),
        "stress_for_weeks" => {
            for effect in list(&figures["effects"]) {
                faults.require(
                    effect["over_budget"].is_null(),
                    "top-up overspends in a setback",
                );
            }
        }
        "morning" => {
            let donors = |method: &str| number(&figures["donors"][method]["O+"]);
            let day = SURGE / OPEN_DAYS;
            faults.at_most(
                "the day's donors",
                PRICES.iter().map(|it| donors(it.0)).sum(),
                (bounds.donors * day).ceil(),
            );
            faults.at_most(
                "the day's cost",
                cost_of(donors),
                bounds.budget * day + PRICES[1].1,
            );
        }
        "schedule" => {
            let donors = |method: &str| number(&figures["donors"][method]);
            let (machines, bid) = (
                number(&figures["machines"][MACHINE]),
                number(&figures["bid"]["total"]),
            );
            faults.machines(machines, bounds);
            faults.at_most(
                "donors",
                PRICES.iter().map(|it| donors(it.0)).sum(),
                bounds.donors,
            );
            faults.at_most("kits", donors(PRICES[1].0), bounds.kits);
            faults.at_most("the bid", bid, bounds.budget);
            let by_hand = cost_of(donors) + MACHINE_PRICE * machines + bounds.overheads;
            faults.require(
                (bid - by_hand).abs() < 0.01,
                &format!("the bid is {bid}, not {by_hand}"),
            );
        }
        "track" => {
            // Of the year's 261 weekdays, 64 fall in the first quarter.
            let (donors_left, days_left) = (197.0 / 261.0, 275.0 / 365.0);
            let adopted = case.adopted.as_ref().unwrap();
            let machines = f64::from(adopted.machines[MACHINE]);
            let by_apheresis = adopted.donors[PRICES[1].0] / adopted.donors.values().sum::<f64>();
            let left = Bounds {
                donors: bounds.donors * donors_left,
                budget: bounds.budget - SPENT_SO_FAR - MACHINE_PRICE * machines * (1.0 - days_left),
                machines: [machines; 2],
                kits: bounds.kits - DONORS_SO_FAR * by_apheresis,
                overheads: bounds.overheads * days_left,
            };
            faults.outcome(outcome(&figures["rest"]), left);
            faults.require(figures["on_course"] == false, "a bad quarter is on course");
        }
        _ => panic!("say what the answer to {question} must keep"),
    }
    faults.0
}

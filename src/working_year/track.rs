//! A period against its adopted plan, and the best plan for what is left of it.

use super::{
    answer::{Pace, Progress, SoFar, Tracking},
    concerns::concerns,
    schedule::months,
    supplies::supply_plans,
    terms::{MonthFigures, Record},
    weights::Weights,
};
use crate::{
    case::{ById, Place, Problem},
    lp::SolveError,
    model::Decision,
    study::{Error, Estimate, Study},
};
use futures_util::future::join;
use std::rc::Rc;

/// The share of a deviation in demand so far that is expected to go on.
const CARRIED_FORWARD: f64 = 0.5;

/// The reported figures, each against the plan's share for its month.
pub(super) struct Comparison<'a> {
    pub record: &'a Record,
    pub weights: &'a Weights,
}

impl Comparison<'_> {
    /// Only the months from `first` on that give the figure count.
    fn progress(
        &self,
        first: usize,
        figure: impl Fn(&MonthFigures) -> Option<f64>,
        planned_in: impl Fn(usize) -> f64,
    ) -> Progress {
        let (mut planned, mut actual) = (0.0, 0.0);
        for (month, figures) in self.record.months.iter().enumerate().skip(first) {
            if let Some(figure) = figure(figures) {
                (planned, actual) = (planned + planned_in(month), actual + figure);
            }
        }
        Progress {
            planned,
            actual,
            ratio: (planned > 0.0).then(|| actual / planned),
        }
    }

    fn planned_donors(&self, month: usize) -> f64 {
        self.record.donors.iter().sum::<f64>() * self.weights.donors_in(month..month + 1)
    }

    pub fn donors(&self, first: usize) -> Progress {
        self.progress(first, |it| it.donors, |month| self.planned_donors(month))
    }

    pub fn spent(&self, first: usize) -> Progress {
        let planned = |month| self.record.running_cost * self.weights.donors_in(month..month + 1);
        self.progress(first, |it| it.spent, planned)
    }

    pub fn demand(&self, component: usize, first: usize) -> Progress {
        let adopted = self.record.terms.demand[component];
        let planned = |month| adopted * self.weights.demand_in(component, month..month + 1);
        self.progress(first, |it| it.components[component].demand(), planned)
    }

    pub fn unmet(&self, first: usize) -> f64 {
        let figures = self.record.months[first..]
            .iter()
            .flat_map(|it| &it.components);
        figures.fold(0.0, |sum, it| sum + it.unmet.unwrap_or(0.0))
    }

    pub fn gives_unmet(&self, component: usize) -> bool {
        (self.record.months.iter()).any(|it| it.components[component].unmet.is_some())
    }

    /// A component's demand so far over its plan. Low issues may only mean empty shelves, so they
    /// count as low demand only where some month says how many units were lacking.
    pub fn demand_ratio(&self, component: usize) -> f64 {
        let ratio = self.demand(component, 0).ratio.unwrap_or(1.0);
        if self.gives_unmet(component) {
            ratio
        } else {
            ratio.max(1.0)
        }
    }

    /// A month's donors over its plan. One that gives no donors counts as planned.
    fn pace_in(&self, month: usize) -> f64 {
        let planned = Some(self.planned_donors(month)).filter(|&it| it > 0.0);
        let figures = self.record.months[month].donors.zip(planned);
        figures.map_or(1.0, |(actual, planned)| actual / planned)
    }

    /// The donors by method of the months that are past.
    fn donors_past(&self) -> Vec<f64> {
        let past = self.weights.donors_in(0..self.record.months_past());
        let (all, donors) = (self.record.donors.iter().sum::<f64>(), self.donors(0));
        let share = past + (donors.actual - donors.planned) / all.max(1.0);
        self.record.donors.iter().map(|it| it * share).collect()
    }
}

/// The tracking, and the warnings that must stand beside it.
pub async fn track(study: &Study, record: &Record) -> Result<(Tracking, Vec<Problem>), Error> {
    let (instance, terms) = (&*study.instance, &record.terms);
    let weights = Weights::new(terms, &instance.components)?;
    let comparison = Comparison {
        record,
        weights: &weights,
    };
    let left = record.months_past()..record.months.len();
    let by_component = 0..instance.components.len();
    let outlook = Vec::from_iter(by_component.clone().map(|it| {
        let factor = 1.0 + CARRIED_FORWARD * (comparison.demand_ratio(it) - 1.0);
        terms.demand[it] * weights.demand_in(it, left.clone()) * factor
    }));
    let ids = || instance.components.iter().cloned();
    let so_far = SoFar {
        donors: comparison.donors(0),
        spent: comparison.spent(0),
        components: ids()
            .zip(by_component.map(|it| comparison.demand(it, 0)))
            .collect(),
        unmet: comparison.unmet(0),
    };
    let whole_period = with_demand(study, &terms.demand).with_limits(|it| it.budget = None);
    let promised = kept_to(&whole_period, &record.machines, record.donors.clone()).await?;
    let concerns = concerns(&comparison, &instance.components, promised.need_met());
    let supplies = supply_plans(terms, &weights, &record.donors, &|it| {
        comparison.pace_in(it)
    });
    let (mut at_this_pace, mut rest, mut extra_supplies) = (None, None, ById::new());
    let mut warnings = Vec::new();
    if !left.is_empty() {
        let study = study_of_rest(&with_demand(study, &outlook), &comparison, &mut warnings);
        let share = weights.donors_in(left) * so_far.donors.ratio.unwrap_or(1.0);
        let donors = record.donors.iter().map(|it| it * share).collect();
        let (paced, best) = join(kept_to(&study, &record.machines, donors), study.solution()).await;
        let (paced, best) = (paced?.outcome(), best?);
        at_this_pace = Some(Pace {
            donors: paced.donors,
            need_met: paced.need_met,
            patients_short: paced.patients_short,
        });
        let to_come = best.plan.targets.values().map(|it| it.period as f64);
        let donors = Vec::from_iter(to_come.zip(comparison.donors_past()).map(|(a, b)| a + b));
        for (supply, plan) in terms.supplies.iter().zip(supplies.values()) {
            let extra = (supply.used_by(&donors) - supply.in_stock - plan.to_buy).round();
            extra_supplies.extend((extra > 0.0).then(|| (supply.id.clone(), extra)));
        }
        rest = Some(best);
    }
    let tracking = Tracking {
        on_course: (record.months_past() > 0).then_some(concerns.is_empty()),
        concerns,
        months_past: record.months_past(),
        so_far,
        outlook: ids().zip(outlook).collect(),
        at_this_pace,
        rest,
        extra_supplies,
        first_day: weights.first_day,
        months: months(instance, terms, &weights, &record.donors),
        supplies,
    };
    Ok((tracking, warnings))
}

/// What exactly these donors lead to. They are those who come, so turnout has had its effect.
async fn kept_to(
    study: &Study,
    machines: &[u32],
    donors: Vec<f64>,
) -> Result<Estimate, SolveError> {
    let mut study = study.changed(|it| (it.flexibility, it.turnout) = (Some(0.0), None));
    let rows = study.given.iter_mut().flat_map(Rc::make_mut);
    rows.for_each(|row| row.turnout = 1.0);
    let decision = Decision::new(donors.iter().sum(), machines.to_vec());
    let decision = decision.with_targets(&study.instance, donors);
    study.estimate_within_budget(decision).await
}

/// The same study with this most likely demand for each component.
fn with_demand(study: &Study, demand: &[f64]) -> Study {
    let mut study = study.clone();
    for (component, &wanted) in demand.iter().enumerate() {
        let instance = study.instance.clone();
        let products = || instance.products_of(component);
        let own: f64 = products().map(|it| instance.products[it].demand).sum();
        study = match own > 0.0 {
            true => study.with_demand(|it| it == component, wanted / own),
            // The case no longer has a mix of types, so the donors' own serves.
            false => study.changed(|changed| {
                for product in products() {
                    let groups = instance.products[product].groups.iter();
                    let share: f64 = groups.map(|&it| instance.groups[it].share).sum();
                    changed.products[product].demand = wanted * share;
                }
            }),
        };
    }
    study
}

/// The centre in the months after the last that was reported. A donor who was missed earlier is gone,
/// and so are the minutes of an idle machine.
fn study_of_rest(study: &Study, comparison: &Comparison, warnings: &mut Vec<Problem>) -> Study {
    let Comparison { record, weights } = *comparison;
    let left = record.months_past()..record.months.len();
    let donors_left = weights.donors_in(left.clone());
    let days_left = weights.days(left).len() as f64 / record.terms.period.days as f64;
    let past = comparison.donors_past();
    let mut rest = study.changed(|instance| {
        instance.period_days *= days_left;
        instance.overheads *= days_left;
        for (kind, &count) in instance.machines.iter_mut().zip(&record.machines) {
            kind.minutes = (kind.minutes * donors_left).max(1e-6);
            kind.charge *= days_left;
            (kind.owned, kind.min, kind.max) = (kind.owned.min(count), count, Some(count));
        }
        for supply in &mut instance.supplies {
            supply.limit = (supply.limit - supply.used_by(past.iter().copied())).max(0.0);
        }
        (instance.products.iter_mut()).for_each(|it| it.purchase_limit *= days_left);
    });
    let limits = &study.limits;
    // With no limit at all, nothing says that the centre can find more donors than it planned for.
    let planned = || limits.budget.is_none().then(|| record.donors.iter().sum());
    rest.limits.cap = limits.cap.or_else(planned).map(|cap| cap * donors_left);
    rest.limits.machines =
        Decision::new(0.0, record.machines.clone()).machines_by_id(&rest.instance);
    rest.limits.budget = limits.budget.map(|budget| {
        let spent = comparison.spent(0);
        let planned = record.running_cost * (1.0 - donors_left);
        let charged = study.instance.machine_charge(&record.machines) * (1.0 - days_left);
        let left = budget - charged - (planned + spent.actual - spent.planned);
        let fixed = rest.instance.fixed_cost(&record.machines);
        if left < fixed {
            warnings.push(Problem::serious_warning(
                Place::Whole,
                message!("year.budget_used_up"),
            ));
        }
        // A mean over scenarios may pass the fixed costs in its last digits.
        left.max(fixed * (1.0 + 1e-9))
    });
    rest
}

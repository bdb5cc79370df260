//! A centre's own days, laid out to be simulated again.

use super::{answer::Replayed, date::Date, setup::Setup};
use crate::{
    case::{ById, GROUPS, Instance, Place, Problem, Typing, maxima},
    text::Message,
};
use serde::{Deserialize, Serialize};

/// The first days of a replay, in which the shelves fill, and which are not counted.
pub const USUAL_WARM_UP: usize = 28;
/// A run of days without a figure is missing from the history, and not a quiet spell, if it lasts
/// this many days and should have held this many units.
const LEAST_GAP: (usize, f64) = (7, 7.0);

/// The units of one component that were issued on one day.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Issued {
    pub component: usize,
    pub date: Date,
    /// As much as is known: `O+`, `O`, `+` or nothing.
    pub group: String,
    pub units: f64,
}

/// A component that it does not cover has its demand drawn as usual, as has one on its missing days.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Replay {
    pub first: Date,
    pub days: usize,
    pub warm_up: usize,
    pub components: Vec<usize>,
    pub series: Vec<Series>,
    /// By component and then day, whether the day is missing from the history.
    pub is_missing: Vec<Vec<bool>>,
    /// The other days that have no figure at all, and so count as having had no demand.
    pub blank_days: usize,
}

/// The units of each day, for one blood type or for several together.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Series {
    pub products: Vec<usize>,
    pub units: Vec<f64>,
}

impl Replay {
    pub fn new(instance: &Instance, issued: &[Issued], warm_up: usize) -> Result<Self, Problem> {
        let refusal = |message: Message| Problem::error(Place::argument("replay"), message);
        let dates = issued.iter().map(|it| it.date);
        let (first, last) = (dates.clone().min().zip(dates.max()))
            .ok_or_else(|| refusal(message!("days.refused.not_daily")))?;
        let days = last.days_since(first) + 1;
        if days > maxima::DAYS {
            return Err(refusal(message!("days.refused.long", limit = maxima::DAYS)));
        }
        let (mut series, mut components) = (Vec::<Series>::new(), Vec::new());
        let mut is_blank = vec![vec![true; days]; instance.components.len()];
        let mut totals = vec![0.0; instance.components.len()];
        for own in issued {
            let products = fitting(instance, own);
            let known = series.iter().position(|it| it.products == products);
            let index = known.unwrap_or_else(|| {
                let units = vec![0.0; days];
                series.push(Series { products, units });
                series.len() - 1
            });
            series[index].units[own.date.days_since(first)] += own.units;
            is_blank[own.component][own.date.days_since(first)] = false;
            totals[own.component] += own.units;
            if !components.contains(&own.component) {
                components.push(own.component);
            }
        }
        let is_missing = Vec::from_iter(
            is_blank
                .iter()
                .zip(totals)
                .map(|(own, total)| missing_days(own, total)),
        );
        let is_quiet = |&day: &usize| {
            is_blank.iter().all(|own| own[day]) && components.iter().any(|&it| !is_missing[it][day])
        };
        Ok(Self {
            blank_days: (0..days).filter(is_quiet).count(),
            first,
            days,
            warm_up,
            components,
            series,
            is_missing,
        })
    }

    /// The counted days that are missing for a component.
    pub fn missing_days(&self, component: usize) -> usize {
        self.is_missing[component]
            .iter()
            .skip(self.warm_up)
            .filter(|&&it| it)
            .count()
    }

    pub(super) fn coverage(&self, setup: &Setup) -> ById<Replayed> {
        let periods = (self.days - self.warm_up) as f64 / setup.days() as f64;
        let replayed = |&component: &usize| {
            let is_own =
                |it: &&Series| setup.instance.products[it.products[0]].component == component;
            let series = self.series.iter().filter(is_own);
            let replayed = Replayed {
                in_history: series.flat_map(|it| &it.units[self.warm_up..]).sum(),
                missing_days: self.missing_days(component),
                in_case: setup.expected_of(component) * periods,
            };
            (setup.instance.components[component].clone(), replayed)
        };
        self.components.iter().map(replayed).collect()
    }
}

/// A gap is judged by the rate of the days outside it, so that a long one cannot hide itself.
fn missing_days(is_blank: &[bool], total: f64) -> Vec<bool> {
    let mut is_missing = Vec::new();
    for run in is_blank.chunk_by(|one, other| one == other) {
        let expected = total * run.len() as f64 / (is_blank.len() - run.len()).max(1) as f64;
        let is_gap = run[0] && run.len() >= LEAST_GAP.0 && expected >= LEAST_GAP.1;
        is_missing.resize(is_missing.len() + run.len(), is_gap);
    }
    is_missing
}

/// The products that some issued units may have been.
fn fitting(instance: &Instance, issued: &Issued) -> Vec<usize> {
    let is_of = |group: &str, name: &str| {
        let name = name.replace('−', "-");
        name.is_empty()
            || Typing::ALL
                .iter()
                .any(|typing| typing.type_of(group) == name)
    };
    let fits = |&product: &usize| {
        let own = &instance.products[product].blood_type;
        GROUPS
            .iter()
            .any(|group| is_of(group, &issued.group) && is_of(group, own))
    };
    let all: Vec<_> = instance.products_of(issued.component).collect();
    let fitting: Vec<_> = all.iter().copied().filter(fits).collect();
    if fitting.is_empty() { all } else { fitting }
}

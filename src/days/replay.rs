//! A centre's own days, laid out to be simulated again.

use super::day_weights::Date;
use crate::{
    case::{GROUPS, Instance, Place, Problem, Typing, maxima},
    text::Message,
};
use serde::{Deserialize, Serialize};

/// The first days of a replay, in which the shelves fill, and which are not counted.
pub const USUAL_WARM_UP: usize = 28;

/// The units of one component that were issued on one day.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Issued {
    pub component: usize,
    pub date: Date,
    /// As much as is known: `O+`, `O`, `+` or nothing.
    pub group: String,
    pub units: f64,
}

/// A component that it does not cover has its demand drawn as usual.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Replay {
    pub first: Date,
    pub days: usize,
    pub warm_up: usize,
    pub components: Vec<usize>,
    pub series: Vec<Series>,
    /// The days that have no figure at all, and so count as having had no demand.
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
        let mut is_blank = vec![true; days];
        for own in issued {
            let products = fitting(instance, own);
            let known = series.iter().position(|it| it.products == products);
            let index = known.unwrap_or_else(|| {
                let units = vec![0.0; days];
                series.push(Series { products, units });
                series.len() - 1
            });
            series[index].units[own.date.days_since(first)] += own.units;
            is_blank[own.date.days_since(first)] = false;
            if !components.contains(&own.component) {
                components.push(own.component);
            }
        }
        Ok(Self {
            first,
            days,
            warm_up,
            components,
            series,
            blank_days: is_blank.into_iter().filter(|&it| it).count(),
        })
    }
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

//! Finds seasons: runs of months in which demand is high, or low, every year.

use crate::{
    case::{Case, Season},
    model::statistics::square,
    order::sorted,
};

/// A month joins a season if it differs from the median month by the first of these shares. The
/// season as a whole must differ by the second.
const MONTH_DIFFERS: f64 = 0.07;
const SEASON_DIFFERS: f64 = 0.1;
/// Testing twelve months invites false positives, so a season must also be this many standard
/// errors from the median month.
const STANDARD_ERRORS: f64 = 3.5;
/// A season that ends in February takes in the leap day.
const LAST_DAYS: [u32; 12] = [31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

/// A component's units in one complete month.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Monthly {
    pub component: usize,
    pub year: i32,
    /// From 1 to 12.
    pub month: u32,
    pub units: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub struct FoundSeason {
    /// The first and last month, from 1 to 12. The last may fall in the next year.
    pub months: (u32, u32),
    pub is_busy: bool,
    /// The index of each component that has this season, with the factor on its demand.
    pub demand: Vec<(usize, f64)>,
}

impl FoundSeason {
    pub fn covers(&self, month: u32) -> bool {
        let (first, last) = self.months;
        (month + 12 - first) % 12 <= (last + 12 - first) % 12
    }

    pub fn factor(&self, component: usize) -> Option<f64> {
        let found = self.demand.iter().find(|it| it.0 == component);
        found.map(|it| it.1)
    }

    pub fn season(&self, case: &Case, name: &str) -> Season {
        let (first, last) = self.months;
        let to = format!("{last:02}-{}", LAST_DAYS[last as usize - 1]);
        let by_id = |&(index, factor): &(usize, f64)| (case.components[index].id.clone(), factor);
        Season {
            demand: self.demand.iter().map(by_id).collect(),
            ..Season::new(name, &format!("{first:02}-01"), &to)
        }
    }
}

pub fn find(components: usize, months: &[Monthly]) -> Vec<FoundSeason> {
    let mut seasons: Vec<FoundSeason> = Vec::new();
    for component in 0..components {
        let own = Vec::from_iter(
            months
                .iter()
                .filter(|it| it.component == component)
                .copied(),
        );
        for (months, factor) in runs(&own).unwrap_or_default() {
            let (is_busy, demand) = (factor > 1.0, (component, (factor * 100.0).round() / 100.0));
            match (seasons.iter_mut()).find(|it| (it.months, it.is_busy) == (months, is_busy)) {
                Some(season) => season.demand.push(demand),
                None => seasons.push(FoundSeason {
                    months,
                    is_busy,
                    demand: vec![demand],
                }),
            }
        }
    }
    seasons
}

fn days_in(month: usize) -> f64 {
    f64::from(LAST_DAYS[month]) - if month == 1 { 0.75 } else { 0.0 }
}

/// One component's seasons, each with its first and last month and its factor.
fn runs(own: &[Monthly]) -> Option<Vec<((u32, u32), f64)>> {
    let place = |it: &Monthly| it.month as usize - 1;
    let count = |month| own.iter().filter(|it| place(it) == month).count() as f64;
    (0..12).all(|month| count(month) >= 2.0).then_some(())?;
    let rate = |it: &Monthly| it.units / days_in(place(it));
    let index = |level: &dyn Fn(&Monthly) -> f64| {
        let means: [f64; 12] = std::array::from_fn(|month| {
            let same = own.iter().filter(|it| place(it) == month);
            same.clone().map(rate).sum::<f64>() / same.map(level).sum::<f64>().max(1e-300)
        });
        let order = sorted(means, f64::total_cmp);
        means.map(|mean| mean / ((order[5] + order[6]) / 2.0).max(1e-300))
    };
    // Growth looks like a season at the year's ends, unless it is taken out. It may be steady or
    // come in yearly steps, and a season must show either way.
    let (mut earlier, mut later) = (1e-9, 1e-9);
    for it in own {
        if let Some(next) = own
            .iter()
            .find(|next| (next.year, next.month) == (it.year + 1, it.month))
        {
            (earlier, later) = (earlier + it.units, later + next.units);
        }
    }
    let years = |it: &Monthly| f64::from(it.year - own[0].year) + f64::from(it.month) / 12.0;
    let steady = index(&|it| libm::pow(later / earlier, years(it)));
    let level = |index: &[f64; 12], year: i32| {
        let same = own.iter().filter(|it| it.year == year);
        same.clone().map(rate).sum::<f64>()
            / same.map(|it| index[place(it)]).sum::<f64>().max(1e-300)
    };
    let mut stepped = steady;
    for _ in 0..6 {
        stepped = index(&|it| level(&stepped, it.year));
    }
    let usual = own
        .iter()
        .map(|it| it.units / own.len() as f64)
        .sum::<f64>();
    let residual =
        |it: &Monthly| rate(it) / level(&stepped, it.year).max(1e-300) - stepped[place(it)];
    let degrees_of_freedom = own.len() as f64 - 11.0 - (own.len() as f64 / 12.0).ceil();
    let variance =
        (own.iter().map(residual).map(square).sum::<f64>() / degrees_of_freedom).max(1.0 / usual);
    // If the median month has almost no demand, factors relative to it are meaningless.
    stepped.iter().all(|&it| it < 100.0).then_some(())?;

    let side = |month: usize| {
        // Equal monthly totals would make February look busy per day, so the total must differ too.
        let by_month = stepped[month] * days_in(month) / 30.44;
        let is_beyond = |sign: f64| {
            let is_far = |index: f64| sign * (index - 1.0) >= MONTH_DIFFERS;
            is_far(steady[month]) && is_far(stepped[month]) && sign * (by_month - 1.0) > 0.03
        };
        i32::from(is_beyond(1.0)) - i32::from(is_beyond(-1.0))
    };
    let start = (0..12).find(|&month| side(month) != side((month + 11) % 12))?;
    let months = Vec::from_iter((start..start + 12).map(|month| month % 12));
    let season = |run: &[usize]| {
        let factor =
            run.iter().map(|&it| steady[it] + stepped[it]).sum::<f64>() / (2 * run.len()) as f64;
        // The median month is itself an estimate, which adds to the standard error.
        let seen: f64 = run.iter().map(|&it| count(it)).sum();
        let error = (variance * (1.0 / seen + 1.5 / own.len() as f64)).sqrt();
        let is_clear = (factor - 1.0).abs() >= SEASON_DIFFERS.max(STANDARD_ERRORS * error);
        let ends = (run[0] as u32 + 1, run[run.len() - 1] as u32 + 1);
        (side(run[0]) != 0 && is_clear).then_some((ends, factor))
    };
    Some(
        months
            .chunk_by(|&a, &b| side(a) == side(b))
            .filter_map(season)
            .collect(),
    )
}

//! Whether a period is on course. Good early months must not hide a bad quarter, so the latest
//! months are also judged by themselves.

use super::{
    answer::{Concern, Progress},
    track::Comparison,
};

/// A figure within this fraction of its plan is on course.
const TOLERANCE: f64 = 0.05;
/// The units unmet may pass the plan's own shortage by this fraction of demand.
const UNMET_TOLERANCE: f64 = 0.01;
const RECENT_MONTHS: usize = 3;

/// The ratio, if it is further from 1 in this direction than the tolerance and the chance of single
/// requests allow.
fn beyond_chance(progress: Progress, sign: f64) -> Option<f64> {
    let margin = (TOLERANCE * progress.planned).max(2.0 * progress.planned.sqrt());
    (progress.ratio).filter(|_| sign * (progress.actual - progress.planned) > margin)
}

/// `need_met` is what the adopted plan was to meet.
pub fn concerns(comparison: &Comparison, components: &[String], need_met: f64) -> Vec<Concern> {
    let past = comparison.record.months_past();
    if past == 0 {
        return Vec::new();
    }
    let spans = [0, past.saturating_sub(RECENT_MONTHS)];
    let few_donors = |first| {
        comparison
            .donors(first)
            .ratio
            .filter(|&it| it < 1.0 - TOLERANCE)
    };
    let recent_fall = || few_donors(spans[1]).map(Concern::RecentFall);
    let mut concerns = Vec::from_iter(few_donors(0).map(Concern::FewDonors).or_else(recent_fall));
    let is_short = |&first: &usize| {
        let demands = (0..components.len()).map(|it| comparison.demand(it, first).planned);
        comparison.unmet(first) > (1.0 - need_met + UNMET_TOLERANCE) * demands.sum::<f64>()
    };
    concerns.extend(
        spans
            .iter()
            .any(is_short)
            .then(|| Concern::Unmet(comparison.unmet(0))),
    );
    let deviation = |component: usize, sign| {
        (spans.iter()).find_map(|&first| beyond_chance(comparison.demand(component, first), sign))
    };
    for (index, id) in components.iter().enumerate() {
        concerns.extend(deviation(index, 1.0).map(|it| Concern::HighDemand(id.clone(), it)));
    }
    let overspent = |&first: &usize| {
        comparison
            .spent(first)
            .ratio
            .filter(|&it| it > 1.0 + TOLERANCE)
    };
    concerns.extend(spans.iter().find_map(overspent).map(Concern::Overspent));
    for (index, id) in components.iter().enumerate() {
        let low = deviation(index, -1.0).filter(|_| !comparison.gives_unmet(index));
        concerns.extend(low.map(|it| Concern::LowIssues(id.clone(), it)));
    }
    let is_unknown = comparison
        .record
        .months
        .iter()
        .all(|it| it.donors.is_none());
    concerns.extend(is_unknown.then_some(Concern::DonorsUnknown));
    concerns
}

//! Marks the figures that still hold one of our defaults as assumed.

use super::figure::Figure;
use crate::case::{Calendar, Case, Component};

pub fn is_assumed(case: &Case, figure: Figure) -> bool {
    !case.assumed.is_empty() && case.assumed.contains(&figure.path_by_id(case))
}

pub fn assume(case: &mut Case, figure: Figure) {
    if figure.get(case).is_some() && !is_assumed(case, figure) {
        case.assumed.push(figure.path_by_id(case));
    }
}

pub fn confirm(case: &mut Case, figure: Figure) {
    let mark = figure.path_by_id(case);
    case.assumed.retain(|other| *other != mark);
}

/// The figures that are marked as assumed. Discards can be typed in two ways, but count once.
pub fn figures(case: &Case) -> Vec<Figure> {
    let mut figures = Figure::all(case);
    figures.retain(|&figure| {
        figure != Component::discard_allowance.of(figure.item)
            && figure.get(case).is_some()
            && is_assumed(case, figure)
    });
    figures
}

/// The assumed figures that the yearly plan uses. The simulation reports its own separately.
pub fn yearly_figures(case: &Case) -> Vec<Figure> {
    let mut figures = figures(case);
    figures.retain(|it| {
        !Component::DAILY.contains(&it.field) && !Calendar::FIELDS.contains(&it.field)
    });
    figures
}

pub fn count(case: &Case) -> usize {
    yearly_figures(case).len()
}

/// Drops the marks of figures that the case no longer has.
pub fn prune(case: &mut Case) {
    mark_only(case, &figures(case));
}

/// Marks these figures as assumed, and no others. The one mark that all seasons share is kept.
pub fn mark_only(case: &mut Case, figures: &[Figure]) {
    let marks: Vec<_> = figures.iter().map(|it| it.path_by_id(case)).collect();
    let has_seasons = !case.calendar.seasons.is_empty();
    (case.assumed).retain(|mark| has_seasons && mark == Calendar::seasons.path);
    case.assumed.splice(..0, marks);
}

/// Marks every price as assumed, because an example's prices are not the user's own.
pub fn assume_prices(case: &mut Case) {
    for figure in Figure::all(case) {
        if figure.is_money() && figure.get(case) != Some(0.0) {
            assume(case, figure);
        }
    }
}

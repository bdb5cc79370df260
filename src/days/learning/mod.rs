//! Fits the weekly pattern, the daily variation and the seasons of demand to a centre's history.

mod seasons;
mod swings;

pub use seasons::{FoundSeason, Monthly};

use super::replay::Issued;
use crate::case::{Calendar, Case, Component, Field};
use swings::DailySeries;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct FittedCalendar {
    /// The weight of each weekday's demand. The weights have a mean of 1.
    pub weekdays: Option<[f64; 7]>,
    /// The index and the coefficient of variation of each component that has enough days.
    pub daily_cv: Vec<(usize, f64)>,
    /// It is `None` where the daily variation cannot be told from Poisson noise.
    pub persistence: Option<f64>,
    /// The components that have daily figures, but too few to fit.
    pub too_few: Vec<usize>,
    pub seasons: Vec<FoundSeason>,
}

impl FittedCalendar {
    pub fn new(components: usize, issued: &[Issued], months: &[Monthly]) -> Self {
        let mut fitted_calendar = Self {
            seasons: seasons::find(components, months),
            ..Self::default()
        };
        let mut all = Vec::new();
        for component in (0..components).filter(|&own| issued.iter().any(|it| it.component == own))
        {
            let factor = |month| {
                let seasons = fitted_calendar.seasons.iter().filter(|it| it.covers(month));
                seasons.flat_map(|it| it.factor(component)).product()
            };
            match DailySeries::new(issued, component, &factor) {
                Some(days) => {
                    fitted_calendar
                        .daily_cv
                        .push((component, hundredths(days.daily_cv())));
                    all.push(days);
                }
                None => fitted_calendar.too_few.push(component),
            }
        }
        fitted_calendar.weekdays = swings::weekdays(&all).map(|week| week.map(hundredths));
        fitted_calendar.persistence = swings::persistence(&all);
        fitted_calendar
    }

    /// Whether seasons were found in a component's demand. They then replace those that it had,
    /// since the history shows the effect of all of them together.
    pub fn has_seasons(&self, component: usize) -> bool {
        (self.seasons.iter()).any(|it| it.factor(component).is_some())
    }

    pub fn apply(&self, case: &mut Case, name: &dyn Fn(&FoundSeason) -> String) {
        let mut fitted_paths = Vec::new();
        let mut add_path = |field: &Field| fitted_paths.push(field.path.to_owned());
        if let Some(weights) = self.weekdays {
            case.calendar.demand_by_weekday = Some(weights.into());
            add_path(Calendar::demand_by_weekday);
        }
        if let Some(persistence) = self.persistence {
            case.calendar.persistence = Some(persistence);
            add_path(Calendar::persistence);
        }
        for &(index, cv) in &self.daily_cv {
            let component = &mut case.components[index];
            component.daily_cv = Some(cv);
            fitted_paths.push(format!(
                "components.{}.{}",
                component.id,
                Component::daily_cv.path
            ));
        }
        let seasonal = (0..case.components.len()).filter(|&it| self.has_seasons(it));
        let seasonal = Vec::from_iter(seasonal.map(|it| case.components[it].id.clone()));
        case.calendar.seasons.retain_mut(|season| {
            let before = season.demand.len();
            season.demand.retain(|id, _| !seasonal.contains(id));
            season.demand.len() == before || !season.demand.is_empty() || season.donors != 1.0
        });
        if case.calendar.seasons.is_empty() {
            fitted_paths.push(Calendar::seasons.path.to_owned());
        }
        for found in &self.seasons {
            let season = found.season(case, &name(found));
            case.calendar.seasons.push(season);
        }
        (case.assumed).retain(|mark| !fitted_paths.iter().any(|path| mark.starts_with(path)));
    }
}

fn hundredths(value: f64) -> f64 {
    (value * 100.0).round() / 100.0
}

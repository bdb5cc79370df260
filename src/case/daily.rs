//! A case's daily figures, with every default filled in.

use super::{
    calendar::{MonthDay, Season, month_day},
    definition::{Calendar, Case, Component},
    field::Field,
    kind::ComponentKind,
    problem::{Place, Problem},
};
use chrono::{Datelike, NaiveDate};
use serde::{Deserialize, Serialize};

const DEMAND_BY_WEEKDAY: [f64; 7] = [1.15, 1.15, 1.15, 1.15, 1.15, 0.63, 0.63];
const DONORS_BY_WEEKDAY: [f64; 7] = [1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 0.0];
/// Discards beyond this share are taken to be expiry, which the simulation works out itself.
const MOST_ASSUMED_LOSS: f64 = 0.06;

/// What the simulation needs beyond the yearly model, in plain numbers.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Daily {
    pub components: Vec<DailyComponent>,
    pub demand_by_weekday: [f64; 7],
    pub donors_by_weekday: [f64; 7],
    pub surge: f64,
    pub persistence: f64,
    pub seasons: Vec<SeasonFactors>,
    /// The month in which a simulated year begins. January is 1.
    pub first_month: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct DailyComponent {
    pub shelf_life: u32,
    pub release: u32,
    pub loss: f64,
    pub daily_cv: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SeasonFactors {
    pub from: MonthDay,
    pub to: MonthDay,
    pub donors: f64,
    /// By component.
    pub demand: Vec<f64>,
}

impl SeasonFactors {
    pub fn covers(&self, date: MonthDay) -> bool {
        match self.from <= self.to {
            true => self.from <= date && date <= self.to,
            false => self.from <= date || date <= self.to,
        }
    }
}

impl DailyComponent {
    pub fn new(component: &Component) -> Self {
        let usual_life = match component.kind {
            Some(ComponentKind::RedCells | ComponentKind::WholeBlood) => 35,
            Some(ComponentKind::Platelets) => 5,
            _ => 365,
        };
        let discarded = component.discard_allowance / (1.0 + component.discard_allowance);
        Self {
            shelf_life: component.shelf_life_days.unwrap_or(usual_life),
            release: component.release_days.unwrap_or(1),
            loss: component.loss.unwrap_or(discarded.min(MOST_ASSUMED_LOSS)),
            daily_cv: component.daily_cv.unwrap_or(0.2),
        }
    }

    /// Whether it keeps so briefly that the day of the week decides how much of it to hold.
    pub fn is_short_lived(&self) -> bool {
        self.shelf_life <= 14
    }

    /// A stock that keeps for weeks cannot be rebuilt in a day, so a unit that will expire unused stops
    /// counting once it has fewer than this many days left, today included.
    pub fn days_of_notice(&self) -> u32 {
        if self.is_short_lived() {
            0
        } else {
            (self.shelf_life / 3).min(12) + 1
        }
    }
}

impl Daily {
    /// A season whose dates cannot be read is left out. The case's check reports it.
    pub fn new(case: &Case) -> Self {
        Self::with_calendar(case, &case.calendar)
    }

    pub fn with_calendar(case: &Case, calendar: &Calendar) -> Self {
        let week = |own: &Option<Vec<f64>>, usual| {
            let own = own.as_deref().and_then(|own| own.try_into().ok());
            own.unwrap_or(usual)
        };
        let factors = |season: &Season| {
            let factor = |item: &Component| season.demand.get(&item.id).copied().unwrap_or(1.0);
            Some(SeasonFactors {
                from: month_day(&season.from)?,
                to: month_day(&season.to)?,
                donors: season.donors,
                demand: case.components.iter().map(factor).collect(),
            })
        };
        Self {
            components: case.components.iter().map(DailyComponent::new).collect(),
            demand_by_weekday: week(&calendar.demand_by_weekday, DEMAND_BY_WEEKDAY),
            donors_by_weekday: week(&calendar.donors_by_weekday, DONORS_BY_WEEKDAY),
            surge: calendar.surge.unwrap_or(1.3),
            persistence: calendar.persistence.unwrap_or(0.8),
            seasons: calendar.seasons.iter().filter_map(factors).collect(),
            first_month: case.period().map_or(1, |it| it.starts.month),
        }
    }

    /// The date of a day of a simulated year, which has no leap day.
    pub fn date(&self, day: usize) -> MonthDay {
        let first = NaiveDate::from_ymd_opt(2001, self.first_month, 1).unwrap_or_default();
        let ordinal = (first.ordinal0() as usize + day) % 365 + 1;
        let date = NaiveDate::from_yo_opt(2001, ordinal as u32).unwrap_or_default();
        (date.month(), date.day())
    }

    /// A day's weight before any scaling: that of a component's demand, or with `None` of donors.
    /// Monday is weekday 0.
    pub fn weight(&self, weekday: usize, date: MonthDay, component: Option<usize>) -> f64 {
        let week = component.map_or(&self.donors_by_weekday, |_| &self.demand_by_weekday);
        let seasons = self.seasons.iter().filter(|season| season.covers(date));
        seasons.fold(week[weekday], |weight, season| {
            weight * component.map_or(season.donors, |index| season.demand[index])
        })
    }
}

impl Case {
    /// The numbers that the simulation takes for a daily field that the case leaves empty.
    pub(crate) fn daily_default(&self, field: &Field, item: usize) -> Option<Vec<f64>> {
        let has_week = matches!(self.get::<Option<Vec<f64>>>(field, item), Some(Some(_)));
        if has_week || self.number(field, item).is_some() {
            return None;
        }
        let own = || DailyComponent::new(&self.components[item]);
        Some(match field {
            _ if field == Component::shelf_life_days => vec![own().shelf_life.into()],
            _ if field == Component::release_days => vec![own().release.into()],
            _ if field == Component::loss => vec![own().loss],
            _ if field == Component::daily_cv => vec![own().daily_cv],
            _ if field == Calendar::demand_by_weekday => DEMAND_BY_WEEKDAY.into(),
            _ if field == Calendar::donors_by_weekday => DONORS_BY_WEEKDAY.into(),
            _ if field == Calendar::surge => vec![Daily::new(self).surge],
            _ if field == Calendar::persistence => vec![Daily::new(self).persistence],
            _ => return None,
        })
    }

    /// A warning for each component whose kind and shelf life are both unknown.
    pub(crate) fn unknown_shelf_lives(&self) -> Vec<Problem> {
        let components = self.components.iter().enumerate();
        let unknown =
            components.filter(|(_, it)| it.kind.is_none() && it.shelf_life_days.is_none());
        let warning = |(index, component): (usize, &Component)| {
            let days = DailyComponent::new(component).shelf_life;
            let message = message!(
                "case.shelf_life_unknown",
                name = component.label(),
                days = days
            );
            let place = Place::item("components", index, &component.id);
            Problem::warning(place.then("shelf_life_days"), message)
        };
        unknown.map(warning).collect()
    }

    /// The daily fields that hold a default or are marked as assumed, each with its path by id.
    pub(crate) fn assumed_daily_fields(&self) -> Vec<(&'static Field, String)> {
        let mut fields = Vec::new();
        for (item, component) in self.components.iter().enumerate() {
            let path = |field: &Field| format!("components.{}.{}", component.id, field.path);
            fields.extend(Component::DAILY.map(|field| (field, item, path(field))));
        }
        fields.extend((Calendar::FIELDS.iter()).map(|&field| (field, 0, field.path.to_owned())));
        let is_assumed = |(field, item, path): &(&Field, usize, String)| {
            self.daily_default(field, *item).is_some()
                || self.assumed.iter().any(|mark| mark.starts_with(path))
        };
        let assumed = fields.into_iter().filter(is_assumed);
        assumed.map(|(field, _, path)| (field, path)).collect()
    }
}

impl Component {
    /// The fields that only the simulation reads.
    pub(crate) const DAILY: [&'static Field; 4] = [
        Self::shelf_life_days,
        Self::release_days,
        Self::loss,
        Self::daily_cv,
    ];
}

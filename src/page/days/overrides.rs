//! Other shelf lives and opening days, as the sliders of the Day by day view try them.

use crate::case::{Case, Daily};

/// A longer life than this never holds a plan back, so it has no slider.
const LONGEST_TRIED: u32 = 60;

/// Components of one kind share a slider, as a longer life for platelets is one for all platelets.
pub struct ShelfLife {
    pub components: Vec<usize>,
    pub now: u32,
    pub range: (u32, u32),
}

pub fn shelf_lives(case: &Case) -> Vec<ShelfLife> {
    let mut lives: Vec<ShelfLife> = Vec::new();
    for (index, terms) in Daily::new(case).components.into_iter().enumerate() {
        let (kind, now) = (case.components[index].kind, terms.shelf_life);
        let is_alike = |other: &&mut ShelfLife| {
            kind.is_some() && case.components[other.components[0]].kind == kind && other.now == now
        };
        if let Some(other) = lives.iter_mut().find(is_alike) {
            other.components.push(index);
            other.range.0 = other.range.0.max(terms.release);
        } else if now <= LONGEST_TRIED {
            let (least, most) = if terms.is_short_lived() {
                (2, 10)
            } else {
                (14, 49)
            };
            let range = (now.min(least).max(terms.release), now.max(most));
            lives.push(ShelfLife {
                components: vec![index],
                now,
                range,
            });
        }
    }
    lives
}

/// It never changes the user's own case.
#[derive(Clone, Debug, PartialEq)]
pub struct DailyOverrides(pub Daily);

impl DailyOverrides {
    pub fn days_open(&self) -> usize {
        self.0
            .donors_by_weekday
            .iter()
            .filter(|&&it| it > 0.0)
            .count()
    }

    pub fn set_shelf_life(&mut self, life: &ShelfLife, days: u32) {
        for &component in &life.components {
            self.0.components[component].shelf_life = days;
        }
    }

    /// Opens the first of the days that are closed in `week`, as full days, or closes the last that are open.
    pub fn set_days_open(&mut self, week: [f64; 7], days: usize) {
        self.0.donors_by_weekday = week;
        let full = week.into_iter().fold(0.0, f64::max);
        for (day, weight) in week.into_iter().enumerate() {
            if self.days_open() < days && weight == 0.0 {
                self.0.donors_by_weekday[day] = full;
            } else if self.days_open() > days.max(1) {
                self.0.donors_by_weekday[6 - day] = 0.0;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::case::examples;

    #[test]
    fn saturday_opens_first_and_all_platelets_share_a_slider() {
        let case = examples::load("bogota").unwrap();
        let mut trial = DailyOverrides(Daily::new(&case));
        let week = [1.0, 0.5, 1.0, 1.0, 1.0, 0.0, 0.0];
        trial.set_days_open(week, 6);
        assert_eq!(
            trial.0.donors_by_weekday,
            [1.0, 0.5, 1.0, 1.0, 1.0, 1.0, 0.0]
        );
        trial.set_days_open(week, 3);
        assert_eq!(
            trial.0.donors_by_weekday,
            [1.0, 0.5, 1.0, 0.0, 0.0, 0.0, 0.0]
        );
        let lives = Vec::from_iter(shelf_lives(&case).into_iter().map(|it| it.components));
        assert_eq!(lives, [vec![0], vec![2, 3]]);
    }
}

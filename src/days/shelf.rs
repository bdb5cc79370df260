//! The units of one product, kept by the day on which they were collected.

use crate::case::DailyComponent;
use std::collections::VecDeque;

#[derive(Clone, Copy, Debug)]
pub struct Batch {
    pub collected_on: i64,
    pub units: f64,
}

/// A day's units form one batch, so the running time does not grow with the number of units.
#[derive(Clone, Debug)]
pub struct Shelf {
    /// The oldest batch is first.
    batches: VecDeque<Batch>,
    /// How many of the newest batches are still being tested.
    in_testing: usize,
    shelf_life: i64,
    release: i64,
    /// Every unit, tested or not.
    pub on_hand: f64,
    /// The units that can be issued.
    pub ready: f64,
}

impl Shelf {
    pub fn new(terms: DailyComponent) -> Self {
        Self {
            batches: VecDeque::new(),
            in_testing: 0,
            shelf_life: terms.shelf_life.into(),
            release: terms.release.into(),
            on_hand: 0.0,
            ready: 0.0,
        }
    }

    /// Batches must be added in the order of their days.
    #[inline]
    pub fn add(&mut self, collected_on: i64, units: f64) {
        if units > 0.0 {
            self.batches.push_back(Batch {
                collected_on,
                units,
            });
            self.in_testing += 1;
            self.on_hand += units;
        }
    }

    /// Releases the units whose testing has ended, so that they can be issued.
    #[inline]
    pub fn release(&mut self, today: i64) {
        while let Some(batch) = self.batches.get(self.batches.len() - self.in_testing)
            && batch.collected_on + self.release <= today
        {
            self.ready += batch.units;
            self.in_testing -= 1;
        }
    }

    /// Takes as many of the wanted units as are ready, oldest first. It calls `taken_from` on each
    /// batch.
    #[inline]
    pub fn take(&mut self, wanted: f64, mut taken_from: impl FnMut(Batch)) -> f64 {
        let taken = wanted.min(self.ready);
        let mut rest = taken;
        while rest > 0.0
            && let Some(oldest) = self.batches.front_mut()
        {
            let units = rest.min(oldest.units);
            taken_from(Batch { units, ..*oldest });
            (rest, oldest.units) = (rest - units, oldest.units - units);
            if oldest.units == 0.0 {
                self.batches.pop_front();
            }
        }
        (self.on_hand, self.ready) = (self.on_hand - taken, self.ready - taken);
        taken
    }

    /// Removes the units that expire at the end of today, and returns their number.
    #[inline]
    pub fn expire(&mut self, today: i64) -> f64 {
        match self.batches.front() {
            Some(oldest) if oldest.collected_on + self.shelf_life <= today => {
                self.take(oldest.units, |_| {})
            }
            _ => 0.0,
        }
    }

    /// The units that will expire unused within `days`. `used(n)` gives the units that are expected
    /// to be issued in the first `n` days.
    #[inline]
    pub fn expiring(&self, today: i64, days: usize, used: impl Fn(usize) -> f64) -> f64 {
        let (mut units, mut unused) = (0.0, 0.0_f64);
        for batch in &self.batches {
            let days_left = (batch.collected_on + self.shelf_life - today + 1) as usize;
            if days_left >= days {
                break;
            }
            units += batch.units;
            unused = unused.max(units - used(days_left));
        }
        unused
    }
}

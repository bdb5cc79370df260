//! Simulates a day's collection: who comes, how each donor gives, and which units pass testing.

use super::{
    draws::{binomial, share_out, uniform, whole},
    setup::Setup,
    shelf::Shelf,
    tally::Tally,
};
use crate::order::sorted;
use rand_pcg::Pcg32;

/// A sum of daily shares can fall just short of a whole number, so this is added before rounding down.
pub const ROUNDING: f64 = 1e-7;

/// The donors that a rule calls for one day.
pub struct Call {
    /// The number of donors, which is whole.
    pub donors: f64,
    /// Their expected split by group and then method. Only the proportions matter.
    pub mix: Vec<Vec<f64>>,
}

pub struct Collection<'a> {
    setup: &'a Setup,
    random: Pcg32,
    /// The blood groups, rarest first, so that a full machine never turns away a rare donor.
    groups: Vec<usize>,
    /// Each method's machines, with the minutes that it takes on them.
    machine_minutes: Vec<Vec<(usize, f64)>>,
    /// The minutes of the longest donation on each kind of machine.
    longest: Vec<f64>,
    // Donors and units are whole, so the next four fields carry fractions over to the next day.
    /// The unused minutes of each kind of machine.
    minutes_left: Vec<f64>,
    /// The eligible donors not yet used, by group and then method.
    eligible_left: Vec<Vec<f64>>,
    /// By method, the donors that were planned less those who gave.
    backlog: Vec<f64>,
    /// The fraction of a unit left over for each product.
    part_units: Vec<f64>,
    /// The donors that each method may still have in the period. Those who are turned away do not count
    /// against the cap, so without this a centre could find more eligible donors than the cap holds.
    eligible_in_cap: Vec<f64>,
    /// What is left for the period of each supply that has a limit.
    pub supplies_left: Vec<f64>,
    /// The machines of each kind that work today.
    pub machines: Vec<u32>,
    /// The most that today's donations may still cost.
    pub money_left: f64,
    /// Today's donors by group.
    arrivals: Vec<f64>,
    /// Today's donors by group and then method.
    pub donors: Vec<Vec<f64>>,
    /// Today's units before losses, by group and then component.
    units: Vec<Vec<f64>>,
}

impl<'a> Collection<'a> {
    pub fn new(setup: &'a Setup, random: Pcg32) -> Self {
        let instance = &setup.instance;
        let (groups, methods) = (&instance.groups, &instance.methods);
        let machine_minutes = methods.iter().map(|method| {
            let minutes = method.minutes.iter().copied().enumerate();
            minutes.filter(|(_, minutes)| *minutes > 0.0).collect()
        });
        let longest = |kind: usize| {
            methods
                .iter()
                .fold(0.0, |most, it| it.minutes[kind].max(most))
        };
        let by_share = |a: &usize, b: &usize| groups[*a].share.total_cmp(&groups[*b].share);
        Self {
            groups: sorted(0..groups.len(), by_share),
            machine_minutes: machine_minutes.collect(),
            longest: (0..instance.machines.len()).map(longest).collect(),
            minutes_left: vec![0.0; instance.machines.len()],
            eligible_left: vec![vec![0.0; methods.len()]; groups.len()],
            backlog: vec![0.0; methods.len()],
            part_units: vec![0.0; instance.products.len()],
            eligible_in_cap: vec![f64::INFINITY; methods.len()],
            supplies_left: instance.supplies.iter().map(|it| it.limit).collect(),
            machines: setup.machines.clone(),
            money_left: f64::INFINITY,
            arrivals: vec![0.0; groups.len()],
            donors: vec![vec![0.0; methods.len()]; groups.len()],
            units: vec![vec![0.0; instance.components.len()]; groups.len()],
            setup,
            random,
        }
    }

    /// Starts some days that have this `share` of a period. Unused minutes, supplies and eligible
    /// donors do not carry over from the last ones.
    pub fn open_period(&mut self, cap: f64, share: f64) {
        let cap = cap * share;
        for (left, supply) in self
            .supplies_left
            .iter_mut()
            .zip(&self.setup.instance.supplies)
        {
            *left = supply.limit * share;
        }
        for (left, method) in self
            .eligible_in_cap
            .iter_mut()
            .zip(&self.setup.instance.methods)
        {
            *left = method.eligible.iter().fold(0.0, |most, it| it.max(most)) * cap;
        }
        self.minutes_left.fill(0.0);
        self.eligible_left.iter_mut().for_each(|it| it.fill(0.0));
    }

    /// Clears the backlog, since a rule that reads the stock corrects yesterday's rounding by
    /// itself. It is kept where a day's `share` of a machine allows under two donations, which
    /// rounding would otherwise remove every day.
    pub fn forget_rounding(&mut self, share: f64) {
        for (backlog, machine_minutes) in self.backlog.iter_mut().zip(&self.machine_minutes) {
            let is_scarce =
                |&(kind, minutes): &(usize, f64)| self.setup.minutes(kind) * share < 2.0 * minutes;
            *backlog = match machine_minutes.iter().any(is_scarce) {
                true => backlog.clamp(-1.0, 1.0),
                false => 0.0,
            };
        }
    }

    /// Receives the donors who were called, on a day with this `share` of the machines' minutes.
    /// Returns the number who gave.
    pub fn receive(&mut self, call: &Call, share: f64) -> f64 {
        for (arrivals, mix) in self.arrivals.iter_mut().zip(&call.mix) {
            *arrivals = mix.iter().sum();
        }
        share_out(call.donors, &mut self.arrivals, &mut self.random);
        for (kind, left) in self.minutes_left.iter_mut().enumerate() {
            let minutes =
                self.setup.instance.machines[kind].minutes * f64::from(self.machines[kind]);
            *left = left.min(self.longest[kind]) + minutes * share;
        }
        let mut gave = 0.0;
        for index in 0..self.groups.len() {
            let group = self.groups[index];
            gave += self.assign(group, &call.mix[group]);
        }
        let most = self.groups.len() as f64;
        (self.backlog.iter_mut()).for_each(|backlog| *backlog = backlog.clamp(-most, most));
        gave
    }

    /// Shares a group's donors between the methods, as near to `mix` as whole donors allow.
    fn assign(&mut self, group: usize, mix: &[f64]) -> f64 {
        let arrivals = self.arrivals[group];
        self.donors[group].fill(0.0);
        if arrivals == 0.0 {
            return 0.0;
        }
        let (scale, mut waiting) = (arrivals / mix.iter().sum::<f64>(), arrivals);
        for (method, terms) in self.setup.instance.methods.iter().enumerate() {
            let (eligible, share) = (
                &mut self.eligible_left[group][method],
                terms.eligible[group],
            );
            *eligible = eligible.min(1.0) + share * arrivals;
            if mix[method] > 0.0 {
                self.backlog[method] += mix[method] * scale;
                let mut wanted = (mix[method] * scale).min(self.backlog[method]).max(0.0);
                // Where every eligible donor is needed, one who is skipped today cannot be replaced
                // later.
                if share < 1.0 && mix[method] * scale > (share - 1e-6) * arrivals {
                    wanted = *eligible + ROUNDING;
                }
                waiting -= self.give(group, method, whole(wanted).min(waiting));
            }
        }
        while waiting > 0.0 {
            let open = (0..mix.len()).filter(|&it| mix[it] > 0.0 && self.room(group, it) >= 1.0);
            let Some(method) = open.max_by(|&a, &b| self.backlog[a].total_cmp(&self.backlog[b]))
            else {
                break;
            };
            // Many donors wait only when a machine is full, so they are assigned in bulk for speed.
            let donors = whole(waiting / mix.len() as f64).max(1.0);
            waiting -= self.give(group, method, donors);
        }
        arrivals - waiting
    }

    /// The most donors of a group who can still give by a method today.
    #[inline]
    fn room(&self, group: usize, method: usize) -> f64 {
        let mut room = self.eligible_left[group][method].min(self.eligible_in_cap[method]);
        for &(kind, minutes) in &self.machine_minutes[method] {
            room = room.min(self.minutes_left[kind] / minutes);
        }
        for (left, supply) in self.supplies_left.iter().zip(&self.setup.instance.supplies) {
            if supply.uses[method] > 0.0 {
                room = room.min(left.max(0.0) / supply.uses[method]);
            }
        }
        if self.money_left < f64::INFINITY {
            room = room.min(self.money_left.max(0.0) / self.setup.instance.methods[method].cost);
        }
        room + ROUNDING
    }

    #[inline]
    fn give(&mut self, group: usize, method: usize, donors: f64) -> f64 {
        let donors = donors.min(whole(self.room(group, method)));
        for &(kind, minutes) in &self.machine_minutes[method] {
            self.minutes_left[kind] -= donors * minutes;
        }
        for (left, supply) in self
            .supplies_left
            .iter_mut()
            .zip(&self.setup.instance.supplies)
        {
            *left -= donors * supply.uses[method];
        }
        self.eligible_left[group][method] -= donors;
        self.eligible_in_cap[method] -= donors;
        self.money_left -= donors * self.setup.instance.methods[method].cost;
        self.backlog[method] -= donors;
        self.donors[group][method] += donors;
        donors
    }

    /// Turns today's donations into units, and shelves those that are not lost.
    pub fn process(&mut self, today: i64, shelves: &mut [Shelf], tally: &mut Tally) {
        let instance = &self.setup.instance;
        for (donors, units) in self.donors.iter().zip(&mut self.units) {
            units.fill(0.0);
            for (method, &donors) in donors.iter().enumerate().filter(|(_, it)| **it > 0.0) {
                tally.donors[method] += donors;
                for (units, each) in units.iter_mut().zip(&instance.methods[method].yields) {
                    *units += donors * each;
                }
            }
        }
        for (index, product) in instance.products.iter().enumerate() {
            let (component, part) = (product.component, &mut self.part_units[index]);
            for &group in &product.groups {
                *part += self.units[group][component];
            }
            let collected = whole(*part + ROUNDING);
            *part -= collected;
            let loss = self.setup.daily.components[component].loss;
            let lost = binomial(collected, loss, uniform(&mut self.random));
            shelves[index].add(today, collected - lost);
            tally.components[component].collected += collected;
            tally.components[component].lost += lost;
        }
    }
}

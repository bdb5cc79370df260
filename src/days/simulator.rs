//! Simulates one day after another: call donors, collect, issue, buy, and discard expired units.

use super::{
    budget::{Budget, Progress},
    collection::{Call, Collection, ROUNDING},
    day_weights::DayWeights,
    draws::whole,
    issuing::{IssueObserver, Issuing},
    rules::{
        levels::{DualPrices, Levels},
        top_up::{DonorAllowance, Morning, TopUp, TopUpPolicy},
    },
    setup::Setup,
    shelf::Shelf,
    shock::Conditions,
    tally::Tally,
};
use crate::lp::SolveError;
use rand_pcg::Pcg32;
use serde::{Deserialize, Serialize};
use std::ops::Range;

/// The most days of the cap that a rule may use ahead of time.
const LEAD_DAYS: f64 = 14.0;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Policy {
    /// The period's donors, by group and then method.
    Targets(Vec<Vec<f64>>),
    TopUp(TopUpPolicy),
}

/// The weights of a run of days, with their stock levels if the policy is top-up.
pub struct LevelsByDay {
    pub weights: DayWeights,
    pub levels: Option<Levels>,
}

impl LevelsByDay {
    pub fn new(setup: &Setup, policy: &Policy, weights: DayWeights) -> Self {
        let levels = match policy {
            Policy::TopUp(policy) => Some(policy.levels(setup, &weights)),
            Policy::Targets(_) => None,
        };
        Self { weights, levels }
    }
}

/// How much of a period's cap is used. Shares are those of a whole period's donors.
#[derive(Default)]
struct Pace {
    /// The cap, times the turnout.
    cap: f64,
    share: f64,
    share_past: f64,
    used: f64,
    /// The part of a donor by which the last day's limit was rounded down.
    part_donor: f64,
    days_left: usize,
}

impl Pace {
    fn left(&self) -> f64 {
        (self.cap * self.share - self.used).max(0.0)
    }

    /// Moves on by a day with this share.
    fn allowance(&mut self, setup: &Setup, share: f64) -> DonorAllowance {
        let left = self.left();
        let limit = setup.daily.surge * self.cap * share + self.part_donor;
        self.part_donor = limit - whole(limit + ROUNDING);
        let share_left = (self.share - self.share_past).max(share);
        self.share_past += share;
        // Donors who were not needed earlier can come now. Any overuse is spread over the days left.
        let saved = self.cap * self.share_past - self.used;
        let paced = saved.max(left * share / share_left);
        let lead = (LEAD_DAYS / setup.days() as f64).min((share_left - share) / 4.0);
        DonorAllowance {
            spending: f64::INFINITY,
            most: whole(limit.min(left) + ROUNDING),
            paced,
            early: (saved + self.cap * lead - paced).max(0.0),
        }
    }
}

pub struct Simulator<'a> {
    setup: &'a Setup,
    pub shelves: Vec<Shelf>,
    pub today: i64,
    pub collection: Collection<'a>,
    issuing: Issuing<'a>,
    /// It is `None` under fixed targets, which `call.mix` then holds.
    pub top_up: Option<TopUp<'a>>,
    call: Call,
    /// Under fixed targets, the donors for the whole period, and those who are due but not yet called.
    target: f64,
    due: f64,
    /// What those targets cost.
    booked: f64,
    /// The share of called donors who stay away during a shock, and the fraction of one carried over.
    no_show_rate: f64,
    absent: f64,
    pace: Pace,
    budget: Option<Budget>,
    tally: Tally,
}

impl<'a> Simulator<'a> {
    /// It starts with empty shelves.
    pub fn new(setup: &'a Setup, policy: &'a Policy, random: Pcg32) -> Result<Self, SolveError> {
        let instance = &setup.instance;
        let nobody = vec![vec![0.0; instance.methods.len()]; instance.groups.len()];
        let (mix, top_up) = match policy {
            Policy::Targets(donors) => (donors.clone(), None),
            Policy::TopUp(policy) => (nobody, Some(TopUp::new(setup, policy))),
        };
        let products = 0..instance.products.len();
        let costs = mix
            .iter()
            .flat_map(|group| group.iter().zip(&instance.methods));
        let booked = costs.fold(0.0, |sum, (donors, method)| sum + donors * method.cost);
        let budget = match (setup.running_budget(), policy) {
            (None, _) => None,
            (Some(total), Policy::TopUp(policy)) => {
                Some(Budget::new(setup, total, &policy.dual_prices, 0.0))
            }
            (Some(total), _) => Some(Budget::new(setup, total, &DualPrices::new(setup)?, booked)),
        };
        Ok(Self {
            shelves: products.map(|it| Shelf::new(setup.terms(it))).collect(),
            today: 0,
            collection: Collection::new(setup, random),
            issuing: Issuing::new(setup),
            target: mix.iter().flatten().sum(),
            due: 0.0,
            no_show_rate: 0.0,
            absent: 0.5,
            call: Call { donors: 0.0, mix },
            pace: Pace::default(),
            tally: Tally::new(setup),
            setup,
            top_up,
            budget,
            booked,
        })
    }

    /// Resets the tally, and gives these days their share of the cap and of the limits on purchases.
    pub fn open_period(&mut self, weights: &DayWeights, days: Range<usize>, turnout: f64) {
        self.pace = Pace {
            cap: self.setup.cap * turnout,
            share: weights.donors[days.clone()].iter().sum(),
            days_left: days.len(),
            ..Pace::default()
        };
        self.collection.open_period(self.pace.cap, self.pace.share);
        (self.issuing).open_period(days.len() as f64 / self.setup.days() as f64);
        self.tally = Tally::new(self.setup);
        for component in 0..self.tally.components.len() {
            self.tally.components[component].opening_stock = self.stock(component);
        }
    }

    pub fn set_conditions(&mut self, conditions: &Conditions) {
        self.no_show_rate = 1.0 - conditions.turnout;
        self.collection.machines.clone_from(&conditions.machines);
        if let Some(top_up) = &mut self.top_up {
            top_up.program.machines.clone_from(&conditions.machines);
        }
    }

    pub fn close_period(&mut self) -> &Tally {
        for component in 0..self.tally.components.len() {
            self.tally.components[component].closing_stock = self.stock(component);
        }
        &self.tally
    }

    pub fn stock(&self, component: usize) -> f64 {
        let products = self.setup.instance.products_of(component);
        products.fold(0.0, |sum, product| sum + self.shelves[product].on_hand)
    }

    /// Simulates one day, and leaves the shortage in `demand`.
    pub fn simulate_day(
        &mut self,
        levels_by_day: &LevelsByDay,
        day: usize,
        demand: &mut [f64],
        on_issue: &mut impl IssueObserver,
    ) -> Result<(), SolveError> {
        let (weights, today) = (&levels_by_day.weights, self.today);
        if weights.donors[day] > 0.0 {
            self.decide(levels_by_day, day)?;
            self.absent += self.no_show_rate * self.call.donors;
            let absent = whole(self.absent);
            (self.absent, self.call.donors) = (self.absent - absent, self.call.donors - absent);
            self.pace.used += absent + self.collection.receive(&self.call, weights.donors[day]);
            (self.collection).process(today, &mut self.shelves, &mut self.tally);
        }
        self.shelves.iter_mut().for_each(|it| it.release(today));
        if let Some(budget) = &self.budget {
            self.issuing.funds = budget.funds(self.progress());
        }
        (self.issuing).serve(demand, &mut self.shelves, &mut self.tally, on_issue);
        let mut last_short = None;
        for (index, product) in self.setup.instance.products.iter().enumerate() {
            let (flows, short) = (&mut self.tally.components[product.component], demand[index]);
            flows.expired += self.shelves[index].expire(today);
            if short > 0.0 {
                flows.short += short;
                flows.short_by_weekday[weights.weekdays[day]] += short;
                flows.short_by_month[weights.dates[day].0 as usize - 1] += short;
                let is_first = last_short.replace(product.component) != Some(product.component);
                flows.short_days += f64::from(u8::from(is_first));
                self.tally.penalties += short * product.shortage_penalty;
            }
        }
        self.pace.days_left -= 1;
        self.today += 1;
        Ok(())
    }

    fn progress(&self) -> Progress {
        Progress {
            share: self.pace.share,
            share_past: self.pace.share_past,
            spent: self.tally.spending(self.setup),
        }
    }

    /// Part of a donor is carried over. A day's limit is rounded up for it, or a small centre
    /// would lose each donor who fell due on a day whose limit was rounded down.
    fn call_targets(&mut self, share: f64, spending: f64) {
        let affordable = spending * self.target / self.booked;
        self.due += (self.target.min(self.pace.cap) * share).min(affordable);
        let limit = (self.setup.daily.surge * self.pace.cap * share).ceil();
        self.call.donors = whole(self.due.min(self.pace.left()) + ROUNDING).min(limit);
        self.due = (self.due - self.call.donors).min(1.0);
    }

    fn decide(&mut self, levels_by_day: &LevelsByDay, day: usize) -> Result<(), SolveError> {
        let share = levels_by_day.weights.donors[day];
        let mut allowance = self.pace.allowance(self.setup, share);
        if let Some(budget) = &self.budget {
            let progress = self.progress();
            allowance.spending = budget.for_donors(progress, share);
            self.collection.money_left = budget.left(progress);
        }
        let (Some(top_up), Some(levels)) = (&mut self.top_up, &levels_by_day.levels) else {
            self.call_targets(share, allowance.spending);
            return Ok(());
        };
        let supplies = self.setup.instance.supplies.iter();
        for (index, (supply, left)) in supplies.zip(&self.collection.supplies_left).enumerate() {
            let progress = Progress {
                share: self.pace.share,
                share_past: self.pace.share_past,
                spent: supply.limit * self.pace.share - left,
            };
            let most = progress.allowance(self.setup.days(), supply.limit, share);
            top_up.program.set_supply(index, supply, most);
        }
        let (may_buy, days_left) = (&self.issuing.may_buy, self.pace.days_left);
        let morning = Morning {
            weights: &levels_by_day.weights,
            levels,
            day,
            today: self.today,
            shelves: &self.shelves,
            purchases_a_day: &|product| may_buy[product] / days_left.max(28) as f64,
        };
        self.collection.forget_rounding(share);
        let wanted = top_up.decide(morning, allowance, &mut self.call.mix)?;
        self.call.donors = whole(wanted + 0.5).min(allowance.most);
        Ok(())
    }
}

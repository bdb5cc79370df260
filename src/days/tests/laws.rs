//! Invariants of the simulation, checked on random centres.

use super::*;
use crate::{
    case::Season,
    days::{
        day_weights::DayWeights,
        demand::Demand,
        draws::uniform,
        shelf::Batch,
        simulator::{LevelsByDay, Simulator},
    },
    study::tests::random,
};
use rand_pcg::Pcg32;

/// The number of random centres to check. `scripts/long-run` raises it.
pub(super) fn centres() -> u64 {
    std::env::var("HEMOPLAN_CENTRES").map_or(60, |count| count.parse().unwrap())
}

/// A random centre with a random calendar, and both rules for it.
fn centre(seed: u64) -> (Case, Setup, [Policy; 2]) {
    let (mut case, cap) = random::case(seed, 1e6);
    let mut random = Pcg32::new(seed, 3);
    let mut pick =
        |options: &[f64]| options[(uniform(&mut random) * options.len() as f64) as usize];
    case.period_days = pick(&[365.0, 365.0, 30.0, 3.0]);
    for component in &mut case.components {
        let release = pick(&[0.0, 1.0, 1.0, 3.0]) as u32;
        component.release_days = Some(release);
        component.shelf_life_days = Some(release + pick(&[0.0, 2.0, 4.0, 34.0, 400.0]) as u32);
        component.loss = Some(pick(&[0.0, 0.06, 0.06, 0.4, 1.0]));
        component.daily_cv = Some(pick(&[0.0, 0.2, 1.0]));
    }
    let week = (0..6).map(|_| pick(&[0.0, 0.5, 1.0])).chain([1.0]);
    case.calendar.donors_by_weekday = Some(week.collect());
    case.calendar.surge = Some(pick(&[1.0, 1.3, 3.0]));
    case.calendar.seasons.push(Season {
        donors: pick(&[0.0, 0.6, 1.5]),
        demand: [("c0".to_owned(), pick(&[0.5, 2.0]))].into(),
        ..Season::new("", "01-20", "03-10")
    });
    let machines = Vec::from_iter(case.machines.iter().map(|_| pick(&[0.0, 1.0, 4.0]) as u32));
    let setup = setup(&case, cap, &machines);
    let (instance, methods) = (&setup.instance, case.methods.len());
    let even = |share: f64| vec![1.2 * cap * share / methods as f64; methods];
    let targets = Policy::Targets(instance.groups.iter().map(|it| even(it.share)).collect());
    let policies = [targets, untuned(&setup, None)];
    (case, setup, policies)
}

/// Simulates one period, with demand multiplied by `factor`. Returns each day's donors and the tally.
fn simulate_period(
    setup: &Setup,
    policy: &Policy,
    factor: impl Fn(usize) -> f64,
    mut on_issue: impl FnMut(i64, usize, usize, Batch),
) -> (Vec<Vec<Vec<f64>>>, crate::days::tally::Tally) {
    let levels_by_day = LevelsByDay::new(setup, policy, DayWeights::period(setup, 5));
    let mut simulator = Simulator::new(setup, policy, Pcg32::new(1, 1)).unwrap();
    let mut demand = Demand::new(setup, Pcg32::new(2, 2));
    let mut units = vec![0.0; setup.instance.products.len()];
    let mut donors = Vec::new();
    simulator.open_period(&levels_by_day.weights, 0..setup.days(), 1.0);
    for day in 0..setup.days() {
        demand.draw(&levels_by_day.weights, day, &mut units);
        units.iter_mut().for_each(|it| *it *= factor(day));
        let mut on_issue = |from, to, batch| on_issue(day as i64, from, to, batch);
        (simulator.simulate_day(&levels_by_day, day, &mut units, &mut on_issue)).unwrap();
        let is_open = levels_by_day.weights.donors[day] > 0.0;
        donors.push(Vec::from_iter(
            simulator
                .collection
                .donors
                .iter()
                .filter(|_| is_open)
                .cloned(),
        ));
    }
    (donors, simulator.close_period().clone())
}

#[test]
fn no_unit_is_made_or_lost() {
    for seed in 0..centres() {
        let (case, setup, _) = centre(seed);
        let donors = case
            .methods
            .iter()
            .map(|it| (it.id.clone(), json!(setup.cap / 3.0)));
        let top_up = SimulationOptions {
            years: 3,
            tuning: Some(Tuning::neutral(&setup)),
            ..SimulationOptions::default()
        };
        let rules = [targets(donors.collect(), 3), top_up].map(|it| simulate(&setup, &it));
        for simulated in &rules {
            for it in simulated.components.values() {
                let gone = it.lost + it.issued + it.expired + it.closing_stock;
                assert_near(it.opening_stock + it.collected, gone, 1e-6);
                assert_near(it.short_by_weekday.iter().sum(), it.short, 1e-6);
                assert_near(it.short_by_month.iter().sum(), it.short, 1e-6);
            }
            let served = simulated.total(|it| it.issued + it.bought + it.short);
            assert_near(simulated.total(|it| it.demand), served, 1e-6);
        }
        let demands = rules.map(|it| Vec::from_iter(it.components.values().map(|it| it.demand)));
        assert_eq!(demands[0], demands[1], "seed {seed}");
    }
}

#[test]
fn no_unit_is_issued_untested_expired_or_to_an_unsuitable_patient() {
    let mut substitutes = 0;
    for seed in 0..centres() {
        let (case, setup, policies) = centre(seed);
        for policy in &policies {
            let mut observed = 0.0;
            let on_issue = |today: i64, from: usize, to: usize, batch: Batch| {
                let [unit, patient] = [from, to].map(|it| &setup.instance.products[it]);
                let [given, asked] = [unit, patient].map(|it| &case.components[it.component]);
                let age = u32::try_from(today - batch.collected_on).ok();
                assert!(
                    given.release_days <= age && age <= given.shelf_life_days,
                    "seed {seed}"
                );
                assert!(given.id == asked.id || given.stands_in_for.contains_key(&asked.id));
                for component in [given, asked] {
                    assert!(
                        component
                            .compatibility
                            .allows(&unit.blood_type, &patient.blood_type)
                    );
                }
                assert_eq!(batch.units.fract(), 0.0);
                observed += batch.units;
                substitutes += usize::from(from != to);
            };
            let (_, tally) = simulate_period(&setup, policy, |_| 1.0, on_issue);
            assert_eq!(
                observed,
                tally.components.iter().map(|it| it.issued).sum::<f64>()
            );
        }
    }
    assert!(substitutes > 1_000);
}

#[test]
fn every_limit_on_donors_machines_and_purchases_holds() {
    // In centre 275 some of those who are called cannot give, so more are called than the cap.
    for seed in (0..centres()).chain([275]) {
        let (case, setup, policies) = centre(seed);
        let shares = DayWeights::period(&setup, 5).donors;
        let (share, slack) = (shares[..setup.days()].iter().sum::<f64>(), 1e-4);
        for policy in &policies {
            let (days, tally) = simulate_period(&setup, policy, |_| 1.0, |_, _, _, _| {});
            for (donors, share) in days.iter().zip(&shares) {
                let donors: f64 = donors.iter().flatten().sum();
                assert!(
                    donors < setup.daily.surge * setup.cap * share + 1.0 + slack,
                    "seed {seed}"
                );
            }
            let total: f64 = tally.donors.iter().sum();
            assert!(total <= setup.cap * share + slack, "seed {seed}");
            let methods = setup.instance.methods.iter().zip(&tally.donors);
            for kind in 0..setup.machines.len() {
                let minutes: f64 = methods.clone().map(|(it, n)| it.minutes[kind] * n).sum();
                assert!(
                    minutes <= setup.minutes(kind) * share + slack,
                    "seed {seed}"
                );
            }
            for (method, donors) in methods {
                let eligible = method.eligible.iter().fold(0.0, |most, it| it.max(most));
                assert!(
                    *donors <= eligible * setup.cap * share + slack,
                    "seed {seed}"
                );
            }
            for (component, flows) in case.components.iter().zip(&tally.components) {
                let limit = component
                    .purchase
                    .as_ref()
                    .map_or(0.0, |it| it.limit.total());
                assert!(flows.bought <= limit + slack, "seed {seed}");
            }
        }
    }
}

#[test]
fn no_rule_can_see_the_future() {
    let mut reactions = 0;
    for seed in 0..centres() {
        let (_, setup, policies) = centre(seed);
        let change = setup.days() / 2;
        for policy in &policies {
            let [usual, tripled] = [1.0, 3.0].map(|factor| {
                let factor = |day| if day < change { 1.0 } else { factor };
                simulate_period(&setup, policy, factor, |_, _, _, _| {}).0
            });
            assert_eq!(usual[..=change], tripled[..=change], "seed {seed}");
            reactions += u64::from(usual != tripled);
        }
    }
    assert!(
        reactions > centres() / 5,
        "top-up must react afterwards, but did {reactions} times"
    );
}

#[test]
fn threads_never_change_a_result() {
    let setup = setup(&case(&single(6.0, 1, 4)), 3_000.0, &[]);
    let on = |threads| simulate_on(threads, &setup, &SimulationOptions::default());
    assert_eq!(on(1).unwrap(), on(5).unwrap());
}

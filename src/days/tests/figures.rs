//! Figures from theory, from the literature and from a separate simulation.

use super::*;
use crate::days::{
    day_weights::DayWeights,
    draws::uniform,
    simulator::{LevelsByDay, Simulator},
};
use rand_pcg::Pcg32;

#[test]
fn a_fixed_supply_is_short_and_expires_as_its_markov_chain_says() {
    for (demand, supply, usable_days, short, expired) in [
        (10.0, 11.0, 3, 0.0779, 9.1617),
        (10.0, 10.0, 3, 2.1062, 2.1062),
        (2.0, 2.0, 5, 5.1183, 5.1183),
    ] {
        let setup = setup(&case(&single(demand, 1, usable_days)), 1e5, &[]);
        let simulated = simulate(&setup, &targets(json!({"bag": 365.0 * supply}), 5_000));
        let flows = simulated.components["platelets"];
        let found =
            [flows.short / flows.demand, flows.expired / flows.collected].map(|it| 100.0 * it);
        println!("mean {demand}, supply {supply}: {found:.4?}");
        assert_eq!(flows.collected, 365.0 * supply);
        assert_near(found[0], short, 0.004 + 0.02 * short);
        assert_near(found[1], expired, 0.1);
    }
}

/// Scenario A of Farrington and others, "Going faster to see further". Their year follows 100 days
/// of warm-up.
#[test]
fn a_base_stock_of_seven_costs_what_farrington_and_others_found() {
    let setup = setup(&case(&single(4.0, 1, 2)), 1e5, &[]);
    let policy = untuned(&setup, Some(7.0));
    let levels_by_day = LevelsByDay::new(&setup, &policy, DayWeights::period(&setup, 0));
    let mut random = Pcg32::new(1, 1);
    let mut year = || {
        let mut simulator = Simulator::new(&setup, &policy, Pcg32::new(2, 2)).unwrap();
        let mut demand = || {
            (0..4)
                .map(|_| -uniform(&mut random).ln())
                .sum::<f64>()
                .round()
        };
        simulator.open_period(&levels_by_day.weights, 0..100, 1.0);
        for day in 0..100 {
            (simulator.simulate_day(&levels_by_day, day, &mut [demand()], &mut |_, _, _| {}))
                .unwrap();
        }
        simulator.open_period(&levels_by_day.weights, 0..365, 1.0);
        let (mut cost, mut before) = (0.0, 0.0);
        for day in 0..365 {
            (simulator.simulate_day(&levels_by_day, day, &mut [demand()], &mut |_, _, _| {}))
                .unwrap();
            let flows = simulator.close_period().components[0];
            let so_far = 3.0 * flows.collected + 5.0 * flows.short + 7.0 * flows.expired;
            cost += 0.99_f64.powi(day as i32) * (so_far - before + simulator.shelves[0].ready);
            before = so_far;
        }
        cost
    };
    let costs: Vec<f64> = (0..2_000).map(|_| year()).collect();
    let mean = costs.iter().sum::<f64>() / 2_000.0;
    let deviation = (costs.iter().map(|it| (it - mean).powi(2)).sum::<f64>() / 1_999.0).sqrt();
    println!("cost {mean:.1}, deviation {deviation:.1}");
    assert_near(mean, 1_474.0, 5.0);
    assert_near(deviation, 56.0, 3.0);
}

fn reference(name: &str) -> (Setup, Value) {
    let expected = fixture(&format!("{name}.expected"));
    let machines = expected["machines"].as_object().unwrap().values();
    let machines: Vec<_> = machines
        .map(|count| count.as_u64().unwrap() as u32)
        .collect();
    let cap = expected["cap"].as_f64().unwrap();
    (setup(&case(&fixture(name)), cap, &machines), expected)
}

#[test]
fn fixed_targets_agree_with_a_separate_simulation() {
    for name in ["bogota", "district"] {
        let (setup, expected) = reference(name);
        let simulated = simulate(&setup, &targets(expected["donors"].clone(), 200));
        let figure = |value: &Value| value.as_f64().unwrap();
        let expected = &expected["targets"];
        let error = figure(&expected["cost_error"]).hypot(simulated.cost_margin.unwrap() / 2.0);
        assert_near(simulated.cost, figure(&expected["cost"]), 3.0 * error);
        assert_near(simulated.donors, figure(&expected["donors"]), 2.0);
        for (id, flows) in &simulated.components {
            let (expected, scale) = (&expected["components"][id], flows.demand.sqrt());
            assert_near(flows.collected, figure(&expected["collected"]), 5.0);
            assert_near(flows.short, figure(&expected["short"]), 0.25 * scale);
            assert_near(flows.expired, figure(&expected["expired"]), 1.5 * scale);
            assert_near(flows.bought, figure(&expected["bought"]), 0.25 * scale);
        }
    }
}

#[test]
fn top_up_beats_the_rough_rule_without_running_down_its_opening_stock() {
    for name in ["bogota", "district"] {
        let (setup, expected) = reference(name);
        let simulated = simulate(&setup, &SimulationOptions::default());
        let rough = expected["top_up"]["cost"].as_f64().unwrap();
        assert!(
            simulated.cost + simulated.cost_margin.unwrap() < rough,
            "{name}: {}",
            simulated.cost
        );
        assert!(simulated.donors <= setup.cap);
        for flows in simulated.components.values().filter(|it| it.demand > 0.0) {
            assert!(flows.closing_stock >= flows.opening_stock - 0.01 * flows.demand);
        }
    }
}

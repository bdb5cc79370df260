//! Setbacks that last some weeks, on centres where their effect can be worked out.

use super::*;
use crate::{
    case::examples,
    days::{SetbackEffect, SimulatedSetbacks, Weeks},
    study::Change,
};

/// Platelets for 100 patients a day, from donors at 1 each on the one machine, or at 3 without it.
fn centre() -> Value {
    let mut file = single(100.0, 0, 1);
    let component = &mut file["components"][0];
    (component["kind"], component["loss"]) = (json!("platelets"), json!(0));
    component["shortage_penalty"] = json!(1000);
    let yields = json!({component["id"].as_str().unwrap(): 1});
    file["machines"] = json!([{"id": "separator", "name": "Separator", "cost": 0, "minutes": 1e6}]);
    file["methods"] = json!([
        {"id": "quick", "name": "Quick", "cost": 1, "yields": yields, "minutes": {"separator": 1}},
        {"id": "slow", "name": "Slow", "cost": 3, "yields": yields, "minutes": {}},
    ]);
    file
}

fn stressed(cap: f64, first: Option<usize>, count: usize) -> Result<Vec<SetbackEffect>, Error> {
    Ok(simulate_setbacks(setup(&case(&centre()), cap, &[1]), first, count)?.effects)
}

fn simulate_setbacks(
    setup: Setup,
    first: Option<usize>,
    count: usize,
) -> Result<SimulatedSetbacks, Error> {
    let weeks = Weeks::new(setup.instance.period_days, first, count);
    let tuning = Some(Tuning::neutral(&setup));
    answer(&setup, (1, 2), async move |study| {
        study.setbacks(weeks, tuning).await
    })
}

#[test]
fn a_centre_with_empty_shelves_loses_just_what_the_weeks_take() {
    // Fifty donors a day meet half of the demand, so every unit gained or lost is a unit short.
    let effects = stressed(50.0 * 365.0, None, 4).unwrap();
    assert_eq!(effects.len(), 3);
    for effect in effects {
        let (short, spending) = match effect.change {
            Change::PlateletsUp { .. } => (28.0 * 30.0, 0.0),
            Change::TurnoutDown(_) => (28.0 * 5.0, -28.0 * 5.0),
            // The rule turns to the method that needs no machine.
            _ => (0.0, 28.0 * 50.0 * 2.0),
        };
        for (found, expected) in [(effect.shortage, short), (effect.spending, spending)] {
            let miss = (found.amount - expected).abs();
            assert!(miss <= 0.05 * expected.abs() + 1.0, "{effect:?}");
        }
    }
}

#[test]
fn weeks_that_do_not_fit_the_period_are_refused() {
    for (first, count) in [
        (None, 0),
        (None, 53),
        (Some(0), 1),
        (Some(50), 4),
        (Some(usize::MAX), 2),
    ] {
        let refused = stressed(100.0, first, count);
        assert!(matches!(refused, Err(Error::Input(_))), "{first:?} {count}");
    }
    assert!(stressed(100.0, None, 52).is_ok());
}

#[test]
fn a_county_short_of_donors_loses_the_blood_of_those_who_stay_away() {
    let county = examples::load("county").unwrap();
    let machines = Vec::from_iter(county.machines.iter().map(|kind| kind.owned));
    let stress = simulate_setbacks(setup(&county, 5_500.0, &machines), None, 6).unwrap();
    println!("{stress:?}");
    let mut effects = stress.effects.iter();
    let turnout = effects.find(|it| matches!(it.change, Change::TurnoutDown(_)));
    // A tenth of six weeks' donors is 63, and each would have given one or two units that are needed.
    let turnout = turnout.unwrap();
    assert!((45.0..130.0).contains(&turnout.shortage.clear()));
    assert!(turnout.spending.clear() < 0.0);
}

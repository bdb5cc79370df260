use super::*;
use crate::{
    case::examples,
    planner::{CostParts, Counts, Outcome, Point, Status},
    text::Language,
};

fn classroom() -> State {
    let words = Rc::new(Catalogue::embedded(Language::English));
    let case = Rc::new(examples::load("classroom").unwrap());
    State::new(words, View::Plan, case, Settings::default())
}

/// Donors are the cap.
fn front(caps_and_costs: &[(f64, f64)]) -> Front {
    let point = |&(cap, cost): &(f64, f64)| Point {
        decision: None,
        cap,
        status: Status::Optimal,
        efficient: true,
        saa: None,
        outcome: Some(Outcome {
            spending: cost,
            need_met: 1.0,
            patients_short: 0.0,
            need_met_by_component: Default::default(),
            flexibility: None,
            donor_targets: None,
            cost,
            cost_margin: None,
            cost_parts: CostParts::default(),
            donors: cap,
            shortage: 0.0,
            shortage_probability: 0.0,
            machines: Default::default(),
            donors_by_method: Default::default(),
            integer_gap: None,
        }),
    };
    Front {
        points: caps_and_costs.iter().map(point).collect(),
        unmet: Vec::new(),
        counts: Counts::default(),
    }
}

fn three_points() -> Front {
    front(&[(900.0, 200.0), (1000.0, 120.0), (1200.0, 100.0)])
}

fn finish(state: &mut State, task: &Rc<PendingCurve>) {
    state.apply(Action::Finished(
        task.clone(),
        Ok(three_points().into()),
        0.0,
    ));
}

fn finish_current(state: &mut State) {
    let task = state.task().unwrap().clone();
    finish(state, &task);
}

fn edit(state: &mut State, change: impl Fn(&mut Case)) {
    let mut case = Case::clone(&state.case);
    change(&mut case);
    state.apply(Action::Edit(Rc::new(case)));
}

fn slide(state: &mut State, demand: i32) {
    let adjustment = Adjustment {
        demand,
        ..Adjustment::NONE
    };
    state.apply(Action::Adjust(adjustment));
}

#[test]
fn a_run_that_an_edit_overtook_is_ignored() {
    let mut state = classroom();
    let old = state.task().unwrap().clone();
    edit(&mut state, |case| case.methods[0].cost = 90.0);
    finish(&mut state, &old);
    assert!(state.solved.is_none());
    finish_current(&mut state);
    assert_eq!(state.current().unwrap().inputs.case.methods[0].cost, 90.0);
}

#[test]
fn an_edit_makes_the_front_stale_even_if_cancelled_or_invalid() {
    let mut state = classroom();
    finish_current(&mut state);
    state.apply(Action::Choose(1190.0));
    edit(&mut state, |case| case.methods[0].cost = 90.0);
    state.apply(Action::Cancel);
    assert!(state.solved.is_some() && state.current().is_none() && state.point().is_none());
    edit(&mut state, |case| case.methods[0].cost = -1.0);
    assert!(matches!(state.run, SolveStatus::Failed(_)) && state.current().is_none());
    edit(&mut state, |case| case.methods[0].cost = 80.0);
    finish_current(&mut state);
    assert_eq!(state.point().unwrap().cap, 1200.0);
}

#[test]
fn a_cancelled_run_cannot_finish_its_successor() {
    let mut state = classroom();
    let cancelled = state.task().unwrap().clone();
    state.apply(Action::Cancel);
    state.apply(Action::Retry);
    finish(&mut state, &cancelled);
    assert!(state.solved.is_none() && state.task().is_some());
}

#[test]
fn renaming_keeps_the_results_and_renames_them() {
    let mut state = classroom();
    finish_current(&mut state);
    edit(&mut state, |case| case.methods[0].name = "Bag".into());
    assert!(state.task().is_none());
    assert_eq!(state.current().unwrap().inputs.case.methods[0].name, "Bag");
}

#[test]
fn previews_chase_a_slider_and_the_last_is_refined() {
    let mut state = classroom();
    finish_current(&mut state);
    slide(&mut state, 5);
    let first = state.task().unwrap().clone();
    slide(&mut state, 10);
    assert!(first.preview && Rc::ptr_eq(&first, state.task().unwrap()));
    finish_current(&mut state);
    assert!(state.task().unwrap().preview && state.current().is_none());
    finish_current(&mut state);
    assert!(!state.task().unwrap().preview && state.current().is_none());
    finish_current(&mut state);
    let demand = |case: &Case| case.components[0].demand.total();
    assert_eq!(demand(&state.current().unwrap().inputs.case), 1100.0);
    assert_eq!(
        demand(&state.baseline.as_ref().unwrap().inputs.case),
        1000.0
    );
    assert_eq!(demand(&state.case), 1000.0);
}

#[test]
fn the_first_choice_is_the_bend_of_the_front() {
    assert_eq!(Curve::from(three_points()).opening, 1);
    assert_eq!(Curve::from(front(&[(0.0, 0.0)])).opening, 0);
}

#[test]
fn the_first_choice_is_never_beaten_by_a_handful_more_donors() {
    let mut front = front(&[
        (900.0, 200.0),
        (1000.0, 120.0),
        (1008.0, 119.9),
        (1200.0, 100.0),
    ]);
    assert_eq!(Curve::from(front.clone()).opening, 1);
    front.points[1].outcome.as_mut().unwrap().shortage = 3.0;
    assert_eq!(Curve::from(front).opening, 2);
}

fn zoom(state: &mut State, from: f64, to: f64) {
    state.apply(Action::Configure(Settings {
        from: Some(from),
        to: Some(to),
        ..state.settings().clone()
    }));
}

/// Solves whatever is asked for, as the page's workers would.
#[cfg(not(target_arch = "wasm32"))]
fn solve_all(state: &mut State) {
    use crate::planner::Threads;
    while let Some(task) = state.task().cloned() {
        let curve = Threads::wait(task.solve(&Threads::default())).unwrap();
        state.apply(Action::Finished(task, Ok(curve), 0.0));
    }
}

#[test]
#[cfg(not(target_arch = "wasm32"))]
fn a_zoomed_case_with_more_demand_gets_the_front_of_a_fresh_one() {
    let raise = |case: &mut Case| case.components[0].demand = crate::case::Amount::Total(1300.0);
    let mut fresh = classroom();
    edit(&mut fresh, raise);
    solve_all(&mut fresh);
    let changes: [&dyn Fn(&mut State); 2] = [&|it| edit(it, raise), &|it| slide(it, 30)];
    for change in changes {
        let mut state = classroom();
        zoom(&mut state, 950.0, 1000.0);
        solve_all(&mut state);
        change(&mut state);
        solve_all(&mut state);
        assert_eq!(state.point(), fresh.point());
        // Even with apheresis for a quarter of them, 1,000 donors give only 1,250 units.
        assert!(state.point().unwrap().cap > 1040.0);
        assert!(state.lost_zoom);
    }
}

#[test]
#[cfg(not(target_arch = "wasm32"))]
fn a_zoom_lasts_through_a_renaming_and_is_declared() {
    let mut state = classroom();
    zoom(&mut state, 900.0, 1200.0);
    solve_all(&mut state);
    edit(&mut state, |case| case.name = "Ours".into());
    assert_eq!(state.settings().from, Some(900.0));
    assert!(
        state
            .say(&state.point_warnings()[0].message)
            .contains("900 to 1,200")
    );
}

#[test]
fn a_zoom_goes_with_its_figures_even_while_a_setting_is_wrong() {
    let mut state = classroom();
    zoom(&mut state, 1000.0, 900.0);
    edit(&mut state, |case| case.methods[0].cost = 90.0);
    assert!(!state.settings().is_zoomed() && state.task().is_some());
}

#[test]
#[cfg(not(target_arch = "wasm32"))]
fn any_limit_is_solved_as_it_is_typed_and_the_front_is_not_solved_again() {
    let mut state = classroom();
    solve_all(&mut state);
    for (limit, is_coverage) in [(1003.0, false), (400.0, true), (5000.0, false)] {
        state.apply(Action::Choose(1100.0));
        edit(&mut state, |case| case.donor_limit = Some(limit));
        assert!(state.task().unwrap().known.is_some());
        solve_all(&mut state);
        assert_eq!(state.point().unwrap().cap, limit);
        assert_eq!(state.current().unwrap().is_coverage, is_coverage);
        assert!(state.point_warnings().is_empty() && state.cap_to_share().is_none());
    }
    edit(&mut state, |case| case.methods[0].cost = 90.0);
    assert!(state.task().unwrap().known.is_none());
}

#[test]
#[cfg(not(target_arch = "wasm32"))]
fn a_budget_limits_spending_at_every_point_of_the_curve() {
    let mut state = classroom();
    edit(&mut state, |case| case.budget = Some(50_000.0));
    solve_all(&mut state);
    let best = state.point().unwrap().clone();
    assert!(state.report().sentence(&best).starts_with("Recruit about "));
    // A whole blood donor costs 100 and gives one of the 1,000 units that are needed.
    let outcome = best.outcome.unwrap();
    assert!(outcome.spending <= 50_000.0 && (outcome.need_met - 0.5).abs() < 0.005);
    state.apply(Action::Choose(1100.0));
    assert!(state.point().unwrap().outcome.as_ref().unwrap().spending <= 50_000.0);
    state.apply(Action::Choose(best.cap));
    assert!(state.cap.is_none() && state.point_warnings().is_empty());
}

#[test]
fn an_answer_about_another_today_is_dropped() {
    let mut state = classroom();
    edit(&mut state, |case| {
        case.methods[0].donors_today = Some(900.0)
    });
    finish_current(&mut state);
    let asked = state.inputs.clone();
    let answer = || Action::Compared(asked.clone(), Err(Rc::default()));
    state.apply(answer());
    assert!(state.today_in_words().is_some());
    edit(&mut state, |case| {
        case.methods[0].donors_today = Some(950.0)
    });
    state.apply(answer());
    assert!(state.today_in_words().is_none() && state.current().is_some());
}

#[test]
fn fronts_for_different_periods_are_not_compared() {
    let mut state = classroom();
    let year = state.inputs.clone();
    edit(&mut state, |case| case.methods[0].cost = 90.0);
    assert!(state.inputs.is_comparable(&year));
    edit(&mut state, |case| case.period_days = 30.0);
    assert!(!state.inputs.is_comparable(&year));
}

#[test]
fn a_setting_that_does_nothing_says_so() {
    let why_unused =
        |state: &State, name: &str| state.inputs.planner.as_ref().unwrap().why_unused(name);
    let names = ["shortage_tolerance", "from", "max_gap"];
    let mut state = classroom();
    assert!(names.iter().all(|name| why_unused(&state, name).is_none()));
    assert!(state.what_if_warning().is_none());
    state.apply(Action::Configure(Settings {
        points: 1,
        replications: 1,
        max_gap: 0.05,
        shortage_tolerance: 0.01,
        integers: crate::planner::Integers::All,
        ..Settings::default()
    }));
    zoom(&mut state, 900.0, 1000.0);
    assert!(names.iter().all(|name| why_unused(&state, name).is_some()));
    assert!(state.what_if_warning().is_some());
}

#[test]
fn the_sliders_stay_when_a_limit_is_typed_and_go_when_a_figure_changes() {
    let mut state = classroom();
    slide(&mut state, 10);
    let limits: [fn(&mut Case); 4] = [
        |case| case.budget = Some(-1.0),
        |case| case.budget = Some(50_000.0),
        |case| case.donor_limit = Some(900.0),
        |case| case.flexibility = Some(0.1),
    ];
    for limit in limits {
        edit(&mut state, limit);
        assert_eq!(state.inputs.case.components[0].demand.total(), 1100.0);
    }
    assert!(state.report().is_textbook());
    edit(&mut state, |case| case.methods[0].cost = 90.0);
    assert!(!state.is_adjusted() && !state.report().is_textbook());
}

#[test]
#[cfg(not(target_arch = "wasm32"))]
fn where_money_is_the_limit_each_point_of_the_curve_keeps_its_own_budget() {
    let mut state = classroom();
    edit(&mut state, |case| {
        (case.budget, case.donor_limit) = (Some(40_000.0), Some(700.0));
        case.machines[0].max = Some(0);
    });
    solve_all(&mut state);
    let (curve, point) = (state.current().unwrap(), state.point().unwrap());
    let (steps, own) = curve.steps_through(point).unwrap();
    assert_eq!(steps[own].budget, 40_000.0);
    assert_eq!(Some(&steps[own].outcome), point.outcome.as_ref());
    assert!(steps.len() >= 6 && steps.last().unwrap().budget >= 70_000.0);
    for step in &steps {
        // A donor costs 100 and gives one of the 1,000 units that are needed, and there are 700 donors.
        let by_hand = (step.budget / 100.0).min(700.0) / 1000.0;
        assert!(step.outcome.spending <= step.budget);
        assert!((step.outcome.need_met - by_hand).abs() < 0.005, "{step:?}");
    }

    edit(&mut state, |case| case.budget = Some(30_000.0));
    assert!(state.task().unwrap().known_steps.is_some());
    edit(&mut state, |case| case.donor_limit = Some(250.0));
    assert!(state.task().unwrap().known_steps.is_none());
    solve_all(&mut state);
    let curve = state.current().unwrap();
    assert!(curve.steps_through(state.point().unwrap()).is_none());
}

#[test]
#[cfg(not(target_arch = "wasm32"))]
fn a_changed_budget_keeps_to_the_donors_of_the_chosen_plan() {
    let mut state = classroom();
    edit(&mut state, |case| case.machines[0].max = Some(0));
    solve_all(&mut state);
    state.apply(Action::Choose(0.0));
    let cap = state.point().unwrap().cap;
    let on = |change| {
        let budget = state.changed_budget(change).unwrap();
        (budget, state.budget_request(budget).unwrap().run().unwrap())
    };
    assert!(on(0.5).1.donors <= cap + 1e-6);
    let (budget, cut) = on(-0.2);
    assert!((cut.need_met - budget / 100_000.0).abs() < 0.005);
}

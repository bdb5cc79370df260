//! What must hold for every case.

use super::*;

fn cases(seeds: std::ops::Range<u64>) -> impl Iterator<Item = (Setup, f64)> {
    seeds.map(|seed| random::setup(seed, 1e7))
}

#[test]
fn benders_and_the_extensive_form_agree() {
    for (setup, cap) in cases(0..300) {
        let extensive = setup
            .with(|settings| settings.method = Algorithm::Extensive)
            .solve(cap)
            .point;
        assert_near(
            setup.outcome(cap).cost,
            extensive.saa.unwrap().lower,
            1e-6,
            &setup.name,
        );
    }
}

#[test]
fn a_higher_cap_never_costs_more_and_a_sweep_agrees_with_single_solves() {
    for (setup, cap) in cases(300..400) {
        let setup = setup.with(|settings| {
            (settings.points, settings.from, settings.to) = (15, Some(0.0), Some(cap))
        });
        let costs: Vec<_> = setup
            .ask(FindFront)
            .points
            .into_iter()
            .map(|point| point.outcome.unwrap().cost)
            .collect();
        assert!(
            costs
                .windows(2)
                .all(|pair| pair[1] <= pair[0] * (1.0 + 1e-6)),
            "{}: {costs:?}",
            setup.name
        );
        assert_near(
            costs[costs.len() - 1],
            setup.outcome(cap).cost,
            1e-6,
            &setup.name,
        );
    }
}

#[test]
fn scaling_all_money_scales_the_cost() {
    for ((setup, cap), factor) in cases(400..500).zip([1e-6, 3.7, 1e6].into_iter().cycle()) {
        let mut scaled = setup.clone();
        let instance = &mut scaled.instance;
        let amounts =
            (instance.methods.iter_mut().map(|method| &mut method.cost))
                .chain(instance.machines.iter_mut().map(|kind| &mut kind.charge))
                .chain(instance.routes.iter_mut().map(|route| &mut route.cost))
                .chain(instance.products.iter_mut().flat_map(|product| {
                    [&mut product.shortage_penalty, &mut product.purchase_price]
                }));
        amounts.for_each(|amount| *amount *= factor);
        assert_near(
            scaled.outcome(cap).cost / factor,
            setup.outcome(cap).cost,
            1e-6,
            &setup.name,
        );
    }
}

#[test]
fn the_order_of_methods_does_not_matter() {
    for (setup, cap) in cases(500..600) {
        let mut reversed = setup.clone();
        reversed.instance.methods.reverse();
        assert_near(
            reversed.outcome(cap).cost,
            setup.outcome(cap).cost,
            1e-6,
            &setup.name,
        );
    }
}

#[test]
fn one_more_substitution_never_hurts() {
    let mut helped = 0;
    for (setup, cap) in cases(600..750) {
        let (products, routes) = (&setup.instance.products, &setup.instance.routes);
        let mut pairs =
            (0..products.len()).flat_map(|from| (0..products.len()).map(move |to| (from, to)));
        let is_new = |&(from, to): &(usize, usize)| {
            products[from].component == products[to].component
                && routes
                    .iter()
                    .all(|route| (route.from, route.to) != (from, to))
        };
        let Some((from, to)) = pairs.rfind(is_new) else {
            continue;
        };
        let mut wider = setup.clone();
        let mut route = routes[0];
        (route.from, route.to, route.cost) = (from, to, 0.0);
        wider.instance.routes.push(route);
        wider.instance.products[from]
            .suits
            .push(products[to].blood_type.clone());
        let (before, after) = (setup.outcome(cap).cost, wider.outcome(cap).cost);
        assert!(
            after <= before * (1.0 + 1e-6),
            "{}: {before} became {after}",
            setup.name
        );
        helped += usize::from(after < before * (1.0 - 1e-6));
    }
    assert!(helped > 0);
}

#[test]
fn both_engines_find_the_same_extremes() {
    use crate::{
        lp::Engine,
        model::Requirement,
        solve::{Aim, extreme},
    };
    for (setup, _) in cases(750..900) {
        let requirement = Requirement::new(
            &setup.instance,
            &setup.scenarios.as_ref().unwrap()[0],
            Integers::Machines,
        );
        for aim in [Aim::LeastCost, Aim::FewestDonors] {
            let [ours, minilp] = [Engine::Simplex, Engine::Minilp].map(|engine| {
                extreme(&setup.instance, &requirement, aim, engine).expect(&setup.name)
            });
            assert_near(ours.cost, minilp.cost, 1e-5, &setup.name);
            assert_near(ours.donors, minilp.donors, 1e-5, &setup.name);
        }
    }
}

#[test]
fn the_order_in_which_jobs_run_changes_nothing_and_progress_never_falls() {
    let setup = Setup::example("district").small();
    let mut session = setup.request(FindFront).untyped.start();
    let (mut outputs, mut reached) = (Vec::new(), 0.0);
    let backward = loop {
        match session.advance(outputs) {
            Step::Run(jobs, progress) => {
                assert!(
                    reached <= progress.from && progress.from <= progress.to && progress.to <= 1.0,
                    "{progress:?}"
                );
                reached = progress.to;
                outputs = jobs.iter().rev().map(Job::run).collect();
                outputs.reverse();
            }
            Step::Done(reply) => break reply.read::<Front>(),
        }
    };
    assert!(reached > 0.9);
    assert_eq!(backward, setup.answer(FindFront));
    assert_ne!(
        backward,
        setup.with(|settings| settings.seed = 2).answer(FindFront)
    );
}

#[test]
fn every_question_has_an_answer() {
    for (mut setup, cap) in cases(900..925) {
        setup.scenarios = None;
        let setup = setup.with(|settings| {
            (
                settings.points,
                settings.sample,
                settings.replications,
                settings.evaluation,
            ) = (4, 5, 2, 20)
        });
        let (decision, risk, swing) = (setup.decision(cap), 0.5, 0.2);
        assert!(
            setup
                .ask(FindFront)
                .points
                .iter()
                .all(|point| point.status != Status::Failed),
            "{}",
            setup.name
        );
        assert!(!setup.ask(RankChanges(decision.clone())).is_empty());
        assert!(!setup.ask(ApplySetbacks(decision.clone())).is_empty());
        assert!(
            setup
                .ask(MeasureValue(decision.clone()))
                .evpi_estimate
                .amount
                >= -1e-6 * setup.outcome(cap).cost
        );
        assert!(!setup.ask(VaryFigures { decision, swing }).is_empty());
        let service = setup.ask(MeetServiceTarget { risk });
        assert!(service.cheapest.is_none_or(|plan| plan.risk_bound <= risk));
    }
}

use super::*;
use crate::{
    case::{GROUPS, Typing, examples},
    page::{
        editor::{
            conversions::{CURRENCY, DOSE, RATE, UNIT},
            names, units,
        },
        form::assumed,
        guide::{
            countries,
            steps::{COST, COUNTRY, DEMAND, OFFERED, OWNED},
        },
    },
    planner::{AsyncPlanner, Outcome, Settings, Threads, questions::FindOutcome},
};

pub(super) fn filled_guide() -> Tab {
    let mut tab = Tab::on("bogota");
    tab.run(EditorAction::Show(Screen::Guide));
    // The double, triple and cryoprecipitate bags, and red cells and platelets by apheresis.
    for method in [1, 2, 3, 5, 6] {
        tab.choose(Key::Answer(OFFERED, method), "on");
    }
    tab.type_in(Key::Answer(OWNED, 0), "1");
    tab.type_in(Key::Answer(OWNED, 1), "1");
    tab.type_in(CURRENCY, "kes");
    tab.choose(COUNTRY, "5");
    tab.paste(Key::Answer(DEMAND, 0), "9,000\n2,000\n600\n300\n");
    tab.choose(UNIT[0], "1");
    tab
}

#[test]
fn the_guide_marks_every_default_and_converts_every_dollar() {
    let mut tab = filled_guide();
    assert_eq!(tab.input(Key::Answer(COST, 1)).placeholder, "");
    tab.type_in(RATE, "130");
    tab.type_in(Key::Answer(COST, 1), "9000");
    tab.type_in(Key::Answer(OWNED, 0), "2");
    assert_eq!(tab.run(EditorAction::Confirm), Some(Destination::Plan));
    let case = tab.case();
    assert_eq!((case.check(), &*case.currency), (vec![], "KES"));
    assert_near(case.share_of(Typing::AboRh, "O+"), 0.4555);
    let own = [
        Component::demand.of(0),
        Component::demand.of(3),
        Method::cost.of(0),
        Machine::owned.of(0),
    ];
    assert_eq!(
        own.map(|figure| tab.get(figure)),
        [9000.0, 300.0, 9000.0, 2.0]
    );
    assert!(!own.iter().any(|&figure| assumed::is_assumed(&case, figure)));
    assert_eq!(
        [Method::cost.of(2), Machine::cost.of(0)].map(|figure| tab.get(figure)),
        [10_600.0, 4_550_000.0]
    );
    for figure in Figure::all(&case)
        .into_iter()
        .filter(|figure| figure.is_money())
    {
        let is_ours =
            figure != Method::cost.of(0) && figure.get(&case).is_some_and(|price| price > 0.0);
        assert_eq!(assumed::is_assumed(&case, figure), is_ours, "{figure:?}");
    }
    tab.run(EditorAction::Go(Section::Demand));
    assert!(
        tab.input(Component::discard_allowance.of(0).with(Discarded))
            .assumed
    );
    tab.type_in(Component::discard_allowance.of(0).with(Discarded), "6");
    assert!(
        !tab.input(Component::discard_allowance.of(0).with(Discarded))
            .assumed
    );
}

#[test]
fn our_guesses_follow_the_prices_given_and_need_no_exchange_rate() {
    let mut tab = filled_guide();
    tab.choose(Key::Answer(OFFERED, 0), "on");
    tab.type_in(Key::Answer(COST, 0), "6,500");
    let shown = |tab: &Tab, method| tab.input(Key::Answer(COST, method)).placeholder;
    // Our own prices are 70, 85 and 105 dollars for these bags, and 330 and 420 by apheresis.
    assert_eq!(
        [1, 2, 5].map(|it| shown(&tab, it)),
        ["7,890", "9,750", "30,600"]
    );
    tab.type_in(Key::Answer(COST, 6), "84,000");
    assert_eq!([1, 5].map(|it| shown(&tab, it)), ["7,890", "66,000"]);
    assert_eq!(tab.run(EditorAction::Confirm), Some(Destination::Plan));
    assert_eq!(tab.case().currency, "KES");
    assert_eq!(tab.get(Machine::cost.of(0)), 3_250_000.0);
}

#[test]
fn with_neither_a_price_nor_a_rate_the_plan_stays_in_dollars_and_says_so() {
    let mut tab = filled_guide();
    let says = |block: &Block| matches!(block, Block::Note(it) if it.text.contains("US dollars"));
    assert!(tab.editor.blocks(&tab.words).iter().any(says));
    assert_eq!(tab.run(EditorAction::Confirm), Some(Destination::Plan));
    assert_eq!(
        (&*tab.case().currency, tab.get(Method::cost.of(0))),
        ("USD", 85.0)
    );
}

/// The county's rough plan, and the guesses that move it most.
fn county_guesses(budget: Option<f64>) -> (Outcome, Vec<Guess>) {
    let mut case = examples::load("county").unwrap();
    // As after the guided start, each method has one price and there are no overheads.
    for index in 0..case.methods.len() {
        case.methods[index].cost += case.supplies_cost(&case.methods[index]);
        case.methods[index].uses.clear();
    }
    (case.supplies, case.overheads) = (Vec::new(), Vec::new());
    assumed::assume_prices(&mut case);
    case.budget = budget;
    let planner = AsyncPlanner::new(&case)
        .unwrap()
        .with_settings(Settings::default().preview());
    let (settings, threads) = (Settings::default(), Threads::default());
    let guesses = Threads::wait(weightiest_guesses(&case, 5500.0, &settings, &threads));
    (planner.request(FindOutcome).run().unwrap(), guesses)
}

#[test]
fn under_a_budget_the_guesses_move_the_need_met_and_are_about_the_methods_in_use() {
    let (plain, guesses) = county_guesses(Some(20e6));
    let methods = examples::load("county").unwrap().methods;
    let prices = Vec::from_iter(guesses.iter().filter(|it| it.figure.field == Method::cost));
    let donors = |guess: &Guess| plain.donors_by_method[&methods[guess.figure.item].id];
    assert!(donors(prices[0]) > 0.5 * plain.donors, "{guesses:?}");
    assert!(
        prices[0].need_met > 0.02 && prices[0].spending < 0.002 * 20e6,
        "{guesses:?}"
    );
}

#[test]
fn the_guess_that_matters_most_is_the_price_of_the_bag_that_most_donors_use() {
    let (plain, guesses) = county_guesses(None);
    let figures: Vec<_> = guesses.iter().map(|guess| guess.figure).collect();
    assert_eq!((figures.len(), figures[0]), (3, Method::cost.of(0)));
    assert!(!figures.contains(&Machine::cost.of(0)), "none is bought");
    let by_hand = 0.2 * 6500.0 * plain.donors_by_method["single_bag"];
    assert!((guesses[0].spending / by_hand - 1.0).abs() < 0.02);
}

#[test]
fn platelets_in_doses_take_that_many_donations() {
    let mut tab = filled_guide();
    tab.type_in(CURRENCY, "USD");
    tab.choose(UNIT[0], "2");
    tab.type_in(DOSE[0], "4");
    tab.run(EditorAction::Confirm);
    let figures = [
        Component::demand.of(2),
        Method::yields.of(1).with(Entry(2)),
        Method::yields.of(4).with(Entry(2)),
        Component::shortage_penalty.of(2),
    ];
    assert_eq!(
        figures.map(|figure| tab.get(figure)),
        [600.0, 0.25, 2.0, 8000.0]
    );
    assert_eq!(
        units::singles_in_a_unit(&tab.case(), Pooled::Platelets),
        4.0
    );
}

#[test]
fn the_guide_warns_of_demand_that_no_ticked_method_meets() {
    let mut tab = filled_guide();
    tab.type_in(CURRENCY, "USD");

    tab.choose(Key::Answer(OFFERED, 3), "");
    let blocks = tab.editor.blocks(&tab.words);
    let notes = blocks.iter().filter_map(|block| match block {
        Block::Note(note) => Some(&note.text[..32]),
        _ => None,
    });
    assert_eq!(
        notes.collect::<Vec<_>>(),
        ["No method yields Cryoprecipitate"]
    );
}

#[test]
fn assumed_machine_minutes_follow_the_period() {
    let mut tab = filled_guide();
    tab.type_in(CURRENCY, "USD");
    tab.run(EditorAction::Confirm);
    tab.type_in(Machine::minutes.of(0), "9000");
    tab.type_in(Case::period_days.of(0), "73");
    assert_eq!(
        [0, 1].map(|machine| tab.get(Machine::minutes.of(machine))),
        [9000.0, 20_000.0]
    );
}

#[test]
fn every_country_has_eight_shares_that_make_a_whole() {
    let file = include_str!("../../../examples/blood-groups.csv");
    assert!(file.starts_with(&format!("country,{},", GROUPS.join(","))));
    assert_eq!(countries::all().len(), 9);
    for country in countries::all() {
        assert_eq!(country.shares.len(), 8);
        assert!((country.shares.iter().sum::<f64>() - 100.0).abs() < 0.1);
    }
}

#[test]
fn every_name_in_our_own_cases_can_be_translated_and_english_changes_none() {
    let english = Catalogue::embedded(Language::English);
    let mut cases = vec![ReadyMade::new(&english).case];
    for id in examples::NAMES {
        assert_eq!(names::example(id, &english), examples::load(id));
        cases.extend(examples::load(id));
    }
    let mut known = countries::options(&english).split_off(1);
    for case in &cases {
        for list in [List::Components, List::Machines, List::Methods] {
            known.extend(list.items(case).into_iter().map(|(_, name)| name.clone()));
        }
    }
    for name in known {
        assert_eq!(english.lookup(&names::key(&name)), Some(&*name));
    }
}

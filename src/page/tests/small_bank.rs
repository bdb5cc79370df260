//! A bank of 1,300 donors, from the guided start to a new method.

use super::*;
use crate::{
    page::{
        editor::{conversions::CURRENCY, new_method},
        guide::steps::{COST, COUNTRY, DEMAND, DISCARDED, DONOR_LIMIT, OFFERED, OWNED},
        sections::priority,
    },
    planner::{AsyncPlanner, Outcome, Settings, questions::FindOutcome},
};

/// The guided start for whole blood and packed cells, with this many centrifuges.
fn small_guide(centrifuges: &str) -> Tab {
    let mut tab = Tab::on("bogota");
    tab.run(EditorAction::Show(Screen::Guide));
    assert!(tab.inputs().iter().all(|it| it.value.is_empty()));
    for (method, cost, component, units) in [(0, "1,100", 4, "750"), (8, "1,400", 0, "450")] {
        tab.choose(Key::Answer(OFFERED, method), "on");
        tab.type_in(Key::Answer(COST, method), cost);
        tab.type_in(Key::Answer(DEMAND, component), units);
    }
    tab.type_in(CURRENCY, "INR");
    tab.type_in(Key::Answer(OWNED, 0), centrifuges);
    tab.type_in(DISCARDED, "10");
    tab.type_in(DONOR_LIMIT, "1,300");
    tab.choose(COUNTRY, "3");
    tab
}

fn small_bank() -> Tab {
    let mut tab = small_guide("1");
    assert_eq!(tab.run(EditorAction::Confirm), Some(Destination::Plan));
    tab
}

fn outcome(case: &Case) -> Outcome {
    let planner = AsyncPlanner::new(case)
        .unwrap()
        .with_settings(Settings::default().preview());
    planner.request(FindOutcome).run().unwrap()
}

#[test]
fn the_plan_uses_only_what_the_bank_has_today() {
    let case = small_bank().case();
    assert_eq!(case.check(), []);
    let plan = outcome(&case);
    assert_eq!(
        Vec::from_iter(plan.donors_by_method.keys()),
        ["single_bag", "packed_cells"]
    );
    assert_eq!(Vec::from_iter(plan.machines.values()), [&1]);
    let by_hand = 1100.0 * plan.donors_by_method["single_bag"]
        + 1400.0 * plan.donors_by_method["packed_cells"];
    // The rest is for the few bags that are packed later.
    assert!((1.0..1.01).contains(&(plan.spending / by_hand + 1e-9)));
    // Nine tenths of 1,300 units are left for a mean demand of 1,220.
    assert!((0.9..=1170.0 / 1220.0).contains(&plan.need_met), "{plan:?}");
}

#[test]
fn patients_who_need_packed_cells_are_not_given_whole_blood_to_save_money() {
    for case in [small_bank().case(), Tab::on("small").case()] {
        let plan = outcome(&case);
        // Whole blood takes about 850 of the 1,300 donors, and a tenth more in a busy year.
        assert!(
            plan.donors_by_method["packed_cells"] > 1300.0 - 1.1 * 850.0,
            "{plan:?}"
        );
    }
}

#[test]
fn packed_cells_need_no_centrifuge_but_other_methods_need_their_machines() {
    let mut tab = small_guide("");
    assert_eq!(tab.run(EditorAction::Confirm), None);
    tab.type_in(Key::Answer(OWNED, 0), "0");
    tab.choose(Key::Answer(OFFERED, 1), "on");
    assert_eq!(tab.run(EditorAction::Confirm), None);
    tab.choose(Key::Answer(OFFERED, 1), "");
    tab.run(EditorAction::Confirm);
    let plan = outcome(&tab.case());
    assert!(plan.machines["centrifuge"] == 0 && plan.need_met > 0.9);
}

#[test]
fn no_machine_is_bought_until_its_price_is_the_users_own() {
    let mut tab = small_bank();
    tab.run(EditorAction::Add(List::Methods, 6));
    tab.type_in(Component::demand.of(2), "2000");
    let separators = |tab: &Tab| outcome(&tab.case()).machines["separator"];
    assert_eq!(separators(&tab), 0);
    tab.type_in(Machine::owned.of(0), "2");
    assert_eq!(tab.case().machines[0].max, Some(2));
    tab.type_in(Machine::cost.of(1), "1,100,000");
    assert_eq!(separators(&tab), 1);
}

#[test]
fn a_new_method_is_compared_only_at_real_prices_and_within_the_limits() {
    for budget in ["", "1,500,000"] {
        let mut tab = small_bank();
        tab.type_in(Case::budget.of(0), budget);
        let before = tab.case();
        tab.run(EditorAction::Show(Screen::NewMethod));
        let Control::Select(options) = tab.input(new_method::METHOD).control else {
            panic!("no list of methods")
        };
        let index = options
            .iter()
            .position(|it| it == "Red cells by apheresis")
            .unwrap();
        tab.choose(new_method::METHOD, &index.to_string());
        let settings = Settings::default().preview();
        let request = |tab: &Tab| {
            tab.editor
                .new_method_request(&settings, None, &tab.words)
                .unwrap()
        };
        tab.type_in(new_method::key(0), "2,000");
        assert!(request(&tab).is_none() && tab.run(EditorAction::Confirm).is_none());
        for (price, is_used) in [("900,000,000", false), ("80,000", true)] {
            tab.type_in(new_method::key(1), price);
            let comparison = request(&tab).unwrap().run().unwrap();
            let said = format!(
                "{:?}",
                tab.editor
                    .new_method_answer(Ok(Some(&comparison)), &tab.words)
            );
            assert_eq!(said.contains("not worth adding"), !is_used, "{said}");
            assert_eq!(
                said.contains("1 more “Apheresis machine”"),
                is_used,
                "{said}"
            );
            assert!(comparison.other.donors <= 1300.001);
            assert!(comparison.other.spending <= 1.001 * before.budget.unwrap_or(f64::INFINITY));
        }
        assert_eq!(tab.case(), before);
        assert_eq!(tab.run(EditorAction::Confirm), Some(Destination::Plan));
        assert_eq!(
            [Method::cost.of(2), Machine::cost.of(1)].map(|it| tab.get(it)),
            [2000.0, 80_000.0]
        );
    }
}

#[test]
fn the_need_that_comes_first_is_met_first_and_the_weights_do_not_drift() {
    let mut tab = Tab::on("county");
    tab.type_in(Case::donor_limit.of(0), "1000");
    tab.run(EditorAction::Go(Section::Priority));
    assert_eq!(priority::first(&tab.case()), [0, 1]);
    // A triple bag meets three needs, so whole blood goes short until it alone comes first.
    let whole_blood = |tab: &Tab| outcome(&tab.case()).donors_by_method["single_bag"];
    assert!(whole_blood(&tab) < 500.0);
    tab.choose(Editable::First(1), "");
    assert!(whole_blood(&tab) > 990.0);
    assert_eq!(tab.input(Editable::First(0)).control, Control::Fixed);
    let once = tab.case().components;
    for text in ["on", ""] {
        (1..4).for_each(|index| tab.choose(Editable::First(index), text));
        assert_eq!(
            priority::first(&tab.case()).len(),
            if text == "on" { 4 } else { 1 }
        );
    }
    assert_eq!(tab.case().components, once);
}

#[test]
fn no_screen_of_a_managers_case_speaks_of_penalties_or_the_paper() {
    let mut tab = small_bank();
    let screens = [
        Screen::Guide,
        Screen::NewMethod,
        Screen::Currency,
        Screen::Unit(Pooled::Cryo),
    ];
    for action in Section::ALL
        .map(EditorAction::Go)
        .into_iter()
        .chain(screens.map(EditorAction::Show))
    {
        tab.run(action);
        let shown = format!("{:?}", tab.editor.blocks(&tab.words));
        // Every second piece is a text for the user, or the key of a field.
        let mut texts = shown
            .split('"')
            .skip(1)
            .step_by(2)
            .filter(|it| it.contains(' '));
        assert_eq!(
            texts.find(|it| it.contains("penalt") || it.contains("paper")),
            None
        );
    }
}

#[test]
fn the_summary_accounts_for_every_assumed_figure() {
    let tab = small_bank();
    let blocks = tab.editor.blocks(&tab.words);
    let [Block::Lead(lead), Block::Summary(lines), ..] = &blocks[..] else {
        panic!("{blocks:?}")
    };
    assert!(lead.contains("1,200 units a year") && lead.ends_with("1,300."));
    let counts = lines.iter().filter_map(|it| {
        it.assumed
            .as_ref()?
            .split(' ')
            .next()?
            .parse::<usize>()
            .ok()
    });
    assert_eq!(counts.sum::<usize>(), assumed_count(&tab.case()));
}

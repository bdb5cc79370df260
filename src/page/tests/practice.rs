//! Eligibility by group, emergencies and pools, as they are typed.

use super::{starting::filled_guide, *};
use crate::{
    case::Instance,
    files::{
        history::{ReadingOptions, Update},
        read_history,
    },
    page::{
        editor::conversions::{DOSE, UNIT},
        guide::{practice::STANDS_IN, steps::DEMAND},
    },
};

#[test]
fn typing_one_groups_eligibility_leaves_the_other_groups_as_they_were() {
    let mut tab = Tab::on("bogota");
    tab.run(EditorAction::Go(Section::Methods));
    let group = |index| Method::eligible_by_group.of(3).with(Entry(index));
    assert_eq!(tab.input(group(3)).placeholder, "25");
    tab.type_in(group(3), "0");
    assert_eq!([0, 3, 4].map(|it| tab.get(group(it))), [0.25, 0.0, 0.25]);
    assert!(
        tab.inputs()
            .iter()
            .all(|it| it.key != Method::eligible.of(3).into())
    );
    tab.type_in(group(3), "25");
    assert_eq!(tab.case().methods[3], Tab::on("bogota").case().methods[3]);
}

#[test]
fn demand_that_becomes_the_users_own_split_keeps_its_emergencies() {
    let mut tab = Tab::on("district");
    let before = Instance::new(&tab.case()).unwrap();
    tab.choose(Editable::Split(1), "1");
    assert_eq!(
        Instance::new(&tab.case()).unwrap().products,
        before.products
    );
}

#[test]
fn the_guide_suggests_that_whole_blood_stands_in_and_provides_for_emergencies() {
    for (answer, stands_in) in [("", true), ("1", false)] {
        let mut tab = filled_guide();
        tab.type_in(Key::Answer(DEMAND, 4), "5000");
        assert_eq!(tab.input(STANDS_IN).value, "");
        tab.choose(STANDS_IN, answer);
        tab.run(EditorAction::Confirm);
        let case = tab.case();
        let whole_blood = case.component("whole_blood").unwrap();
        assert_eq!(
            whole_blood.stands_in_for.contains_key("red_cells"),
            stands_in
        );
        // Kenya's O− share is 1.85%.
        assert_eq!(case.components[0].emergency_demand["O-"], 0.0037);
        assert_eq!(
            case.method("platelet_apheresis").unwrap().eligible_in("O-"),
            0.0
        );
    }
}

#[test]
fn the_guide_counts_cryoprecipitate_in_pools_if_asked_to() {
    let mut tab = filled_guide();
    tab.choose(UNIT[1], "2");
    tab.run(EditorAction::Confirm);
    let case = tab.case();
    assert_eq!(case.method("cryo_bag").unwrap().yields["cryo"], 0.2);
    assert_eq!(case.method("triple_bag").unwrap().yields["platelets"], 1.0);
}

fn updates(case: &Case, file: &str) -> Vec<Update> {
    read_history(
        file.as_bytes(),
        ReadingOptions::new(case, &Default::default()),
    )
    .unwrap()
    .updates
}

#[test]
fn a_replay_follows_the_case_into_doses_and_back() {
    let mut tab = Tab::on("district");
    let days: String = (1..=31)
        .map(|day| format!("2026-01-{day:02},10\n"))
        .collect();
    let updates = updates(&tab.case(), &format!("Date,Platelets issued\n{days}"));
    tab.editor.keep_days(String::new(), updates);
    let first_day = |tab: &Tab| tab.editor.own_days().unwrap().issued(&tab.case())[0].units;
    tab.run(EditorAction::Show(Screen::Unit(Pooled::Platelets)));
    tab.choose(UNIT[0], "2");
    tab.type_in(DOSE[0], "4");
    tab.run(EditorAction::Confirm);
    assert_eq!(first_day(&tab), 2.5);
    tab.run(EditorAction::Undo);
    assert_eq!(first_day(&tab), 10.0);
}

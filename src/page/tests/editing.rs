use super::*;
use crate::{
    case::{Amount, DailyComponent, Field, Instance, Shape, Typing, examples},
    files,
    page::{
        editor::{conversions, units},
        form::{assumed, editable},
    },
};

fn sections(case: &Case) -> Vec<Section> {
    let mut sections = Section::ALL.to_vec();
    sections.extend((1..case.components.len()).map(Section::Component));
    sections
}

/// Collects the path of every number in a case file.
fn number_paths(value: &serde_json::Value, path: String, found: &mut Vec<String>) {
    match value {
        serde_json::Value::Object(fields) => {
            fields
                .iter()
                .for_each(|(name, inner)| number_paths(inner, format!("{path}.{name}"), found));
        }
        serde_json::Value::Array(items) => {
            items
                .iter()
                .enumerate()
                .for_each(|(index, inner)| number_paths(inner, format!("{path}[{index}]"), found));
        }
        serde_json::Value::Number(_) => found.push(path[1..].to_owned()),
        _ => {}
    }
}

#[test]
fn every_number_in_an_examples_file_has_an_input_that_shows_and_sets_it() {
    for name in examples::NAMES {
        let mut tab = Tab::on(name);
        let case = tab.case();
        let mut unreached = Vec::new();
        number_paths(
            &serde_json::from_str(&case.to_json()).unwrap(),
            String::new(),
            &mut unreached,
        );
        for section in sections(&case) {
            tab.run(EditorAction::Go(section));
            for input in tab.inputs() {
                if let Key::Field(Editable::Season(season, part)) = input.key {
                    unreached.retain(|other| *other != part.path(&case, season));
                    let mut edited = case.clone();
                    part.enter(&mut edited, season, "7", &tab.words).unwrap();
                    assert_eq!(part.show(&edited, season, &tab.words), "7", "{name}");
                }
                let Key::Field(Editable::Figure(figure)) = input.key else {
                    continue;
                };
                let path = match (figure.field.shape, figure.part) {
                    (Shape::Week, Entry(day)) => format!("{}[{day}]", figure.field.path),
                    _ => figure.path(&case),
                };
                unreached.retain(|other| *other != path);
                let mut edited = case.clone();
                Editable::Figure(figure)
                    .enter(&mut edited, "7", &tab.words)
                    .unwrap();
                assert_eq!(
                    editable::show(&edited, figure, &tab.words),
                    "7",
                    "{name} {path}"
                );
                assert_near(
                    figure.get(&edited).unwrap(),
                    if figure.is_percent() { 0.07 } else { 7.0 },
                );
            }
        }
        tab.run(EditorAction::Show(Screen::Actuals(None)));
        let typed = tab.inputs().into_iter().filter(|it| !it.value.is_empty());
        assert_eq!(
            typed.count(),
            unreached
                .extract_if(.., |it| it.starts_with("actuals"))
                .count(),
            "{name}"
        );
        // An adopted plan is frozen, so it has no inputs.
        unreached.retain(|path| !path.starts_with("adopted."));
        // A component without types has no other type to issue.
        for (index, component) in case.components.iter().enumerate() {
            if component.typed_by == Typing::None {
                unreached
                    .retain(|path| *path != Component::substitution_cost.of(index).path(&case));
            }
        }
        assert_eq!(unreached, [""; 0], "{name}");
    }
}

#[test]
fn numbers_are_typed_and_shown_in_the_users_notation() {
    let mut tab = Tab::new(&MemoryStorage::default(), Language::Spanish);
    tab.type_in(Component::shortage_penalty.of(0), "1.234,5");
    assert_eq!(tab.get(Component::shortage_penalty.of(0)), 1234.5);
    assert_eq!(tab.input(Component::demand.of(0)).value, "153.319");
}

#[test]
fn text_that_is_no_number_stays_in_its_field_and_changes_nothing() {
    let mut tab = Tab::on("district");
    tab.type_in(Component::demand.of(1), "45x");
    assert_eq!(tab.get(Component::demand.of(1)), 4200.0);
    let input = tab.input(Component::demand.of(1));
    assert_eq!(input.value, "45x");
    assert!(input.notes[0].text.ends_with("the plan uses 4,200."));
    tab.type_in(Component::demand.of(1), "4500");
    assert_eq!(tab.input(Component::demand.of(1)).notes, []);
    for (figure, text) in [
        (Machine::owned.of(0), "1.5"),
        (Component::discard_allowance.of(0).with(Discarded), "100"),
        (Component::shortage_penalty.of(0), "5%"),
        (Component::shortage_penalty.of(0), ""),
    ] {
        let before = tab.case();
        tab.type_in(figure, text);
        assert_eq!(tab.case(), before, "{figure:?} {text}");
    }
}

#[test]
fn an_error_stands_beside_its_field_in_the_fields_own_unit() {
    let mut tab = Tab::on("bogota");
    tab.run(EditorAction::Go(Section::Methods));
    tab.type_in(Method::eligible.of(3), "150");
    assert!(
        tab.input(Method::eligible.of(3)).notes[0]
            .text
            .ends_with("but is 150%.")
    );
    tab.run(EditorAction::Go(Section::Donors));
    let leads_there = |block: &Block| matches!(block, Block::Note(note) if note.button.as_ref().unwrap().command == EditorAction::Go(Section::Methods));
    assert!(tab.editor.blocks(&tab.words).iter().any(leads_there));
}

#[test]
fn discards_are_asked_once_and_the_simulations_loss_is_a_part_of_them() {
    let mut tab = Tab::on("district");
    let (discards, loss) = (
        Component::discard_allowance.of(0).with(Discarded),
        Component::loss.of(0),
    );
    let mut places = Vec::new();
    for section in Section::ALL {
        tab.run(EditorAction::Go(section));
        let is_on_discards = |it: &&Input| matches!(it.key, Key::Field(Editable::Figure(own)) if (own.field, own.item) == (discards.field, 0));
        places.extend(tab.inputs().iter().filter(is_on_discards).map(|_| section));
    }
    assert_eq!(places, [Section::Demand]);
    let simulated = |tab: &Tab| DailyComponent::new(&tab.case().components[0]).loss;
    // The example assumes a loss of 8%.
    tab.type_in(discards, "4");
    assert_near(simulated(&tab), 0.04);
    tab.type_in(loss, "20");
    assert_near(tab.case().components[0].discard_allowance, 0.25);
    tab.type_in(discards, "30");
    assert_near(simulated(&tab), 0.2);
    tab.type_in(discards, "15");
    assert_near(simulated(&tab), 0.15);
}

#[test]
fn a_figure_typed_key_by_key_is_one_step_to_undo_and_keeps_the_mix_of_types() {
    let mut tab = Tab::on("national");
    tab.type_in(Component::demand.of(4), "400000");
    assert_eq!(tab.get(Component::demand.of(4).with(Entry(3))), 56_000.0);
    tab.type_in(Component::demand.of(4), "100000");
    tab.run(EditorAction::Undo);
    assert_eq!(tab.get(Component::demand.of(4)), 400_000.0);
    tab.run(EditorAction::Undo);
    assert_eq!(
        tab.case().components,
        examples::load("national").unwrap().components
    );
    assert!(!tab.editor.current.undo.can_undo());
    tab.run(EditorAction::Redo);
    tab.run(EditorAction::Redo);
    assert_eq!(tab.get(Component::demand.of(4).with(Entry(3))), 14_000.0);
}

#[test]
fn removing_or_renaming_any_item_leaves_no_loose_reference() {
    let national = examples::load("national").unwrap();
    for list in [List::Components, List::Machines, List::Methods] {
        for (index, (id, _)) in list.items(&national).into_iter().enumerate() {
            let mut tab = Tab::on("national");
            tab.type_in(Editable::Text(list.id(), index), "renamed");
            let renamed = tab.case();
            let values = |case: &Case| {
                Figure::all(case)
                    .iter()
                    .map(|figure| figure.get(case))
                    .collect::<Vec<_>>()
            };
            assert_eq!(values(&renamed), values(&national), "{id}");
            assert_eq!(renamed.assumed.len(), 22 + national.assumed.len(), "{id}");
            tab.run(EditorAction::Remove(list, index));
            assert!(Instance::new(&tab.case()).is_ok(), "{id}");
            assert!(!tab.case().to_json().contains("renamed"), "{id}");
        }
    }
    let mut tab = Tab::on("national");
    tab.type_in(Editable::Text(List::Components.id(), 2), "plasma");
    assert_eq!(tab.case().components, national.components);
}

#[test]
fn every_ready_made_item_fits_every_example_and_is_marked_assumed() {
    for name in examples::NAMES {
        for list in [List::Components, List::Machines, List::Methods] {
            let ready_made = ReadyMade::new(&Tab::on(name).words);
            for (index, item) in ready_made.offers(&Tab::on(name).case(), list) {
                let mut tab = Tab::on(name);
                tab.run(EditorAction::Add(list, index));
                let case = tab.case();
                assert!(Instance::new(&case).is_ok(), "{name} {item}");
                let last = list.items(&case).len() - 1;
                assert_eq!(*list.items(&case)[last].1, item);
                let price = [Component::shortage_penalty, Machine::cost, Method::cost]
                    [list as usize]
                    .of(last);
                assert!(assumed::is_assumed(&case, price), "{name} {item}");
            }
        }
    }
}

#[test]
fn ready_made_items_take_the_cases_own_money_and_unit_of_platelets() {
    let mut tab = Tab::on("district");
    tab.run(EditorAction::Add(List::Methods, 7));
    // The district's single bag costs 38,000 naira where ours costs 70 dollars.
    assert_eq!(tab.get(Method::cost.of(5)), 81_400.0);
    assert_eq!(tab.case().machines[2].cost, 16_300_000.0);
    tab.run(EditorAction::Add(List::Components, 6));
    assert_eq!(
        tab.case().components[1].stands_in_for["washed_red_cells"],
        21_700.0
    );
    let mut tab = Tab::on("national");
    tab.run(EditorAction::Add(List::Methods, 2));
    assert_eq!(tab.case().methods[7].yields["platelets"], 0.25);
}

#[test]
fn a_list_cannot_grow_past_its_limit() {
    let mut tab = Tab::on("classroom");
    for _ in 0..9 {
        tab.run(EditorAction::Add(List::Machines, 4));
    }
    assert_eq!(tab.case().machines.len(), 8);
    assert_eq!(tab.editor.notice.unwrap().1.key, "data.refused.full");
}

#[test]
fn a_new_currency_needs_a_rate_while_any_price_is_assumed() {
    let mut tab = Tab::on("bogota");
    tab.type_in(Method::cost.of(0), "400000");
    tab.run(EditorAction::Show(Screen::Currency));
    tab.type_in(conversions::CURRENCY, "COP");
    tab.choose(conversions::ALREADY_LOCAL, "on");
    tab.run(EditorAction::Confirm);
    assert_eq!(tab.case().currency, "USD");
    assert_eq!(tab.input(conversions::RATE).notes.len(), 1);
    tab.type_in(conversions::RATE, "4,000");
    tab.run(EditorAction::Confirm);
    let prices = [
        Method::cost.of(0),
        Method::cost.of(1),
        Machine::cost.of(0),
        Component::shortage_penalty.of(2),
    ]
    .map(|figure| tab.get(figure));
    assert_eq!(prices, [400_000.0, 620_000.0, 120e6, 12e6]);
    assert_eq!(tab.case().currency, "COP");
    assert!(assumed::is_assumed(&tab.case(), Method::cost.of(1)));
    assert!(!assumed::is_assumed(&tab.case(), Method::cost.of(0)));
}

#[test]
fn counting_platelets_in_doses_converts_what_stands_in_for_them_too() {
    let mut tab = Tab::on("bogota");
    let convert = |tab: &mut Tab, unit, keep_demand| {
        tab.run(EditorAction::Show(Screen::Unit(Pooled::Platelets)));
        tab.choose(conversions::UNIT[0], unit);
        tab.choose(conversions::ALREADY_COUNTED, keep_demand);
        tab.run(EditorAction::Confirm);
        [
            Component::demand.of(2),
            Method::yields.of(1).with(Entry(2)),
            Method::yields.of(4).with(Entry(3)),
            Component::shortage_penalty.of(2),
            Method::yields.of(1).with(Entry(0)),
        ]
        .map(|figure| tab.get(figure))
    };
    assert_eq!(
        convert(&mut tab, "2", ""),
        [18_363.0, 0.2, 2.0, 15_000.0, 1.0]
    );
    assert_eq!(
        convert(&mut tab, "1", "on"),
        [18_363.0, 1.0, 10.0, 3_000.0, 1.0]
    );
}

#[test]
fn the_yields_tell_the_unit_of_platelets() {
    let mut tab = Tab::on("district");
    tab.type_in(Method::eligible.of(2), "60");
    assert_eq!(
        units::singles_in_a_unit(&tab.case(), Pooled::Platelets),
        1.0
    );
    tab.run(EditorAction::Remove(List::Methods, 2));
    assert_eq!(
        units::singles_in_a_unit(&tab.case(), Pooled::Platelets),
        1.0
    );
    tab.type_in(Method::yields.of(3).with(Entry(3)), "1");
    assert_eq!(
        units::singles_in_a_unit(&tab.case(), Pooled::Platelets),
        crate::case::USUAL_DOSE
    );
}

#[test]
fn a_tick_against_the_standard_rules_is_warned_of() {
    let mut tab = Tab::on("district");
    tab.run(EditorAction::Go(Section::Component(0)));
    // O+ whole blood carries antibodies against an A+ patient. O− blood suits an O+ patient.
    for (pair, is_forbidden) in [
        (Editable::Pair(0, 0, 1), true),
        (Editable::Pair(0, 4, 0), false),
    ] {
        tab.choose(pair, "on");
        assert_eq!(!tab.input(pair).notes.is_empty(), is_forbidden);
        assert_eq!(!tab.case().check().is_empty(), is_forbidden);
        tab.choose(pair, "");
    }
    assert_eq!(tab.input(Editable::Pair(0, 3, 3)).control, Control::Fixed);
    tab.choose(Editable::Rule(1), "1");
    assert_eq!(tab.case().check()[0].message.key, "case.forbidden_pairs");
}

#[test]
fn a_change_of_typing_keeps_every_unit_of_demand() {
    let mut tab = Tab::on("national");
    tab.choose(Editable::Typing(0), "1");
    assert_near(tab.get(Component::demand.of(0).with(Entry(0))), 567_000.0);
    tab.choose(Editable::Typing(4), "0");
    assert_near(
        tab.get(Component::demand.of(4).with(Entry(4))),
        70_000.0 * 0.15,
    );
    assert_near(tab.get(Component::demand.of(4)), 200_000.0);
    tab.choose(Editable::Split(4), "0");
    assert_eq!(tab.case().components[4].demand, Amount::Total(200_000.0));
}

#[test]
fn a_pasted_block_fills_the_grid_as_one_step() {
    let mut tab = Tab::on("district");
    let before = tab.case().components;
    assert_eq!(
        tab.paste(Component::demand.of(1), "5.000\t82,5%\r\n950\t75\r\n"),
        "4 cells were pasted."
    );
    let low = |index| Component::uncertainty.of(index).with(Low);
    let pasted = [
        Component::demand.of(1),
        low(1),
        Component::demand.of(2),
        low(2),
    ]
    .map(|figure| tab.get(figure));
    assert_eq!(pasted, [5000.0, 0.825, 950.0, 0.75]);
    tab.run(EditorAction::Undo);
    for refused in ["1\n2\n3\n4", "1\nmany", "1.5\n2,5", "Plasma\t1\nSerum\t2"] {
        assert!(
            tab.paste(Component::demand.of(1), refused)
                .starts_with("Nothing"),
            "{refused}"
        );
        assert_eq!(tab.case().components, before);
    }
}

#[test]
fn pasted_labels_say_which_row_each_figure_is_for() {
    for block in [
        "Group\tDonors\nA+\t30\n0−\t5\no +\t65\nTotal\t100",
        "A+\tO-\tO+\n30\t5\t65",
    ] {
        let mut tab = Tab::on("classroom");
        tab.run(EditorAction::Go(Section::Donors));
        tab.paste(Figure::share(0), block);
        assert_eq!(
            [0, 1, 4].map(|group| tab.get(Figure::share(group))),
            [65.0, 30.0, 5.0]
        );
    }
}

#[test]
fn a_kind_is_guessed_from_the_first_name_that_tells_it_and_is_then_the_users_to_change() {
    let mut tab = Tab::on("district");
    tab.run(EditorAction::Add(List::Components, 7));
    tab.choose(Editable::Rule(4), "1");
    assert!(tab.input(Editable::Kind(4)).notes[0].text.contains("kind"));
    tab.type_in(
        Editable::Text(List::Components.name(), 4),
        "Hemácias lavadas",
    );
    assert_eq!(tab.input(Editable::Kind(4)).value, "1");
    assert_eq!(
        tab.case().serious_warnings()[0].message.key,
        "case.forbidden_pairs"
    );
    tab.choose(Editable::Kind(4), "4");
    tab.type_in(Editable::Text(List::Components.name(), 4), "Hemácias");
    assert_eq!(tab.case().serious_warnings(), []);
}

#[test]
fn every_number_in_the_table_has_a_labelled_input_and_comes_back_from_a_workbook() {
    let mut tab = Tab::on("national");
    tab.run(EditorAction::Buy(0, true));
    tab.choose(Editable::Distribution(Case::turnout.of(0)), "1");
    tab.run(EditorAction::StartSupplies(true));
    tab.run(EditorAction::Add(List::Overheads, 0));
    let mut unreached = Field::all();
    unreached.retain(|field| field.range().is_some());
    for section in Section::ALL {
        tab.run(EditorAction::Go(section));
        let blocks = format!("{:?}", tab.editor.blocks(&tab.words));
        assert!(!blocks.contains("\"field."), "{section:?} lacks some words");
        for input in tab.inputs() {
            let Key::Field(Editable::Figure(figure)) = input.key else {
                continue;
            };
            if let Some(position) = unreached.iter().position(|field| *field == figure.field) {
                unreached.remove(position);
                // A share by group that equals the method's one share is no figure of its own.
                let text = if figure.field == Method::eligible_by_group {
                    "38"
                } else {
                    "37"
                };
                tab.type_in(figure, text);
                assert_eq!(tab.input(figure).value, text, "{}", figure.field.path);
            }
        }
    }
    assert_eq!(Vec::from_iter(unreached.iter().map(|it| it.path)), [""; 0]);
    let workbook = files::write_workbook(&tab.case(), &[], &tab.words).unwrap();
    assert_eq!(files::read_case(&workbook), Ok(tab.case()));
}

#[test]
fn a_pasted_number_with_two_meanings_waits_for_an_answer() {
    for (language, text, answer, demand) in [
        (Language::English, "4.500", 0, 4500.0),
        (Language::English, "4.500\r\n", 1, 4.5),
        (Language::English, "$4.500\n300", 0, 4500.0),
        (Language::Spanish, "4,500\n1,200", 0, 4500.0),
        (Language::French, "4,500", 0, 4500.0),
    ] {
        let mut tab = Tab::new(&MemoryStorage::default(), language);
        tab.run(EditorAction::Go(Section::Demand));
        tab.editor
            .paste(Component::demand.of(0).into(), text, &tab.words);
        assert_eq!(tab.saved_names(), [""; 0], "{text}");
        let (_, answers) = tab.editor.held_paste.as_ref().unwrap().question(&tab.words);
        assert_eq!(answers[answer].label, tab.words.number(demand));
        tab.run(answers[answer].command);
        assert_eq!(tab.get(Component::demand.of(0)), demand, "{text}");
    }
    let words = Catalogue::embedded(Language::English);
    for plain in ["4,500", "4.5", "0.125", "4500", "4.500\n2.25"] {
        assert_eq!(doubtful_number(plain, &words), None, "{plain}");
    }
}

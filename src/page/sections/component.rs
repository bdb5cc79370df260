//! The section on one component: its types, discards, other sources and compatibility.

use crate::{
    case::{Component, List, Purchase, Typing},
    page::{
        editor::action::{EditorAction, Section},
        form::{
            block::{Block, Button, Layout},
            builder::FormBuilder,
            editable::Editable,
            figure::Part,
            inputs::Inputs,
            labels,
            parts::*,
        },
    },
    text::Argument,
};

const LIST: List = List::Components;

pub fn write(form: &mut FormBuilder, inputs: Inputs, index: usize) {
    let count = form.report.case.components.len();
    let index = index.min(count.saturating_sub(1));
    let tab = |other| {
        let name = labels::item_name(inputs.report, LIST, other);
        Button::new(name, EditorAction::Go(Section::Component(other))).strong(other == index)
    };
    let label = form.say(message!("data.section.components"));
    form.push(Block::Tabs(label, (0..count).map(tab).collect()));
    if count > 0 {
        let start = form.blocks.len();
        form.push(inputs.form(&[
            Editable::Text(LIST.name(), index),
            Editable::Kind(index),
            Editable::Typing(index),
            Editable::Text(LIST.id(), index),
        ]));
        demand(form, inputs, index);
        discards(form, inputs, index);
        compatibility(form, inputs, index);
        purchase(form, inputs, index);
        substitutions(form, inputs, index);
        form.buttons(vec![remove_button(form, LIST, index)]);
        form.wrap(start, None);
    }
    offers(form, LIST, message!("data.add.component"));
}

fn demand(form: &mut FormBuilder, inputs: Inputs, index: usize) {
    form.heading(message!("data.section.demand"));
    let total = Editable::Figure(Component::demand.of(index));
    form.push(inputs.form(&[total, Editable::Split(index)]));
    if form.report.case.components[index].typed_by != Typing::None {
        form.push(inputs.by_entry(&[Component::demand, Component::emergency_demand], index));
    }
    notes_at(
        form,
        inputs,
        &format!("components[{index}].emergency_demand"),
    );
    form.push(uncertainty_form(inputs, Component::uncertainty.of(index)));
    let elsewhere = [
        Component::shortage_penalty,
        Component::substitution_cost,
        Purchase::price,
    ];
    let others = other_numbers(
        Some(LIST),
        index,
        &[&elsewhere[..], &Component::DAILY].concat(),
    );
    if !others.is_empty() {
        form.push(inputs.form(&others));
    }
}

/// Discards are asked for under Demand. Few centres need to say how they divide.
fn discards(form: &mut FormBuilder, inputs: Inputs, index: usize) {
    let discarded = Component::discard_allowance.of(index).with(Part::Discarded);
    let share = Argument::Percent(discarded.get(form.report.case).unwrap_or_default());
    let (start, loss) = (form.blocks.len(), Component::loss.of(index));
    form.text(message!("data.discards.help", share = share));
    form.push(inputs.form(&figures(&[loss])));
    form.wrap(start, Some(message!("data.discards")));
    notes_at(form, inputs, &loss.path(form.report.case));
}

fn compatibility(form: &mut FormBuilder, inputs: Inputs, index: usize) {
    let types = form.report.case.components[index].typed_by.types();
    if types.len() == 1 {
        return;
    }
    form.heading(message!("data.compatibility"));
    form.push(inputs.form(&[
        Editable::Rule(index),
        Editable::Figure(Component::substitution_cost.of(index)),
    ]));
    form.text(message!("data.compatibility.help"));
    let row = |donor| {
        let pairs = (0..types.len()).map(|patient| Editable::Pair(index, donor, patient));
        (inputs.report.type_name(types[donor]), pairs.collect())
    };
    form.push(inputs.grid(Layout::Ticks, (0..types.len()).map(row).collect()));
    notes_at(form, inputs, &format!("components[{index}].compatibility"));
}

fn purchase(form: &mut FormBuilder, inputs: Inputs, index: usize) {
    form.heading(message!("data.purchase"));
    if form.report.case.components[index].purchase.is_none() {
        let (none, start) = (
            message!("data.purchase.none"),
            EditorAction::Buy(index, true),
        );
        return form.offer(none, message!("data.purchase.start"), start);
    }
    form.push(inputs.form(&figures(&[
        Purchase::price.of(index),
        Purchase::limit.of(index),
    ])));
    if form.report.case.components[index].typed_by != Typing::None {
        form.push(inputs.by_entry(&[Purchase::limit], index));
    }
    form.buttons(vec![form.button(
        message!("data.purchase.stop"),
        EditorAction::Buy(index, false),
    )]);
}

fn substitutions(form: &mut FormBuilder, inputs: Inputs, index: usize) {
    let components = &form.report.case.components;
    let own = &components[index];
    // An entry that is no longer allowed is shown too, so that it can be emptied.
    let offered = components.iter().enumerate().filter(|&(other, component)| {
        (other != index && component.typed_by == own.typed_by)
            || own.stands_in_for.contains_key(&component.id)
    });
    let fields: Vec<_> = offered
        .map(|(other, _)| {
            Editable::Figure(Component::stands_in_for.of(index).with(Part::Entry(other)))
        })
        .collect();
    if !fields.is_empty() {
        heading_and_help(form, Component::stands_in_for.of(index));
        form.push(inputs.form(&fields));
    }
}

//! The parts that several sections of the editor share.

use super::{
    block::{Block, Button},
    builder::FormBuilder,
    editable::Editable,
    figure::{Figure, Part::*},
    inputs::Inputs,
    labels,
};
use crate::{
    case::{Component, Field, List, Machine},
    page::{editor::action::EditorAction, guide::ready_made::ReadyMade},
    text::Message,
};

pub fn figures(figures: &[Figure]) -> Vec<Editable> {
    figures.iter().copied().map(Editable::Figure).collect()
}

/// The columns of the main grid of a list, in the editor and in the printed report.
pub fn main_figures(list: List, item: usize) -> Vec<Figure> {
    let mut fields = Field::numbers(Some(list));
    match list {
        List::Components => {
            let range = Component::uncertainty.of(item);
            return vec![
                Component::demand.of(item),
                range.with(Low),
                range.with(High),
                Component::discard_allowance.of(item).with(Discarded),
            ];
        }
        List::Machines => {
            let first = [
                Machine::owned,
                Machine::min,
                Machine::max,
                Machine::cost,
                Machine::life_years,
            ];
            fields.retain(|field| !first.contains(field));
            fields.splice(..0, first);
        }
        List::Methods | List::Supplies | List::Overheads => {}
    }
    fields.into_iter().map(|field| field.of(item)).collect()
}

/// The numbers of an item, or of the case itself, except those that are shown `elsewhere`.
pub fn other_numbers(list: Option<List>, item: usize, elsewhere: &[&Field]) -> Vec<Editable> {
    let fields = Field::numbers(list).into_iter();
    let others = fields.filter(|field| !elsewhere.contains(field));
    others.map(|it| Editable::Figure(it.of(item))).collect()
}

pub fn notes_at(form: &mut FormBuilder, inputs: Inputs, path: &str) {
    form.blocks
        .extend(inputs.notes(path, false).into_iter().map(Block::Note));
}

/// The choice of a distribution, and the figures that it takes.
pub fn uncertainty_form(inputs: Inputs, figure: Figure) -> Block {
    let case = inputs.report.case;
    let mut parts = figure.field.figures(case, figure.item);
    parts.retain(|part| part.get(case).is_some());
    let fields = [vec![Editable::Distribution(figure)], figures(&parts)].concat();
    inputs.form(&fields)
}

/// Adds the heading and the help text that go above this figure's grid.
pub fn heading_and_help(form: &mut FormBuilder, figure: Figure) {
    let column = labels::figure_column(form.report, figure);
    form.push(Block::Heading(column.label));
    form.push(Block::Text(column.help));
}

/// A button for each ready-made item that the case lacks.
pub fn offers(form: &mut FormBuilder, list: List, label: Message) {
    let offers = ReadyMade::new(form.report.words).offers(form.report.case, list);
    let button = |(index, name)| Button::new(name, EditorAction::Add(list, index));
    form.push(Block::Buttons(
        form.say(label),
        offers.into_iter().map(button).collect(),
    ));
}

pub fn remove_button(form: &FormBuilder, list: List, index: usize) -> Button {
    let name = labels::item_name(form.report, list, index);
    form.button(
        message!("data.remove", name = name),
        EditorAction::Remove(list, index),
    )
}

//! The section on days and seasons, which only the simulation reads.

use super::seasons::{self, SeasonPart};
use crate::{
    case::{Calendar, Component, List},
    page::{
        editor::action::EditorAction,
        form::{
            block::{Block, Button, Column, Layout, Tone},
            builder::FormBuilder,
            editable::Editable,
            inputs::Inputs,
            parts::{figures, heading_and_help, notes_at},
        },
    },
    report::Report,
};

pub fn write(form: &mut FormBuilder, inputs: Inputs) {
    let (case, words) = (form.report.case, form.report.words);
    form.text(message!("season.section.help"));
    form.push(inputs.list(Layout::Rows, List::Components, &|index| {
        // The loss is a part of the discards, so it is typed with its component.
        let fields = Component::DAILY
            .into_iter()
            .filter(|it| *it != Component::loss);
        fields.map(|it| Editable::Figure(it.of(index))).collect()
    }));
    let weeks = [Calendar::donors_by_weekday, Calendar::demand_by_weekday];
    form.push(inputs.by_entry(&weeks, 0));
    weeks.iter().for_each(|it| notes_at(form, inputs, it.path));
    form.push(inputs.form(&figures(&[
        Calendar::surge.of(0),
        Calendar::persistence.of(0),
    ])));

    heading_and_help(form, Calendar::seasons.of(0));
    if case.assumed.iter().any(|it| it == Calendar::seasons.path) {
        form.note(Tone::Warning, message!("season.assumed"), None);
    }
    for (index, season) in case.calendar.seasons.iter().enumerate() {
        let start = form.blocks.len();
        let parts = SeasonPart::all(case).into_iter();
        form.push(inputs.form(&Vec::from_iter(parts.map(|it| Editable::Season(index, it)))));
        if season.name == form.say(message!("season.ramadan")) {
            form.text(message!("season.ramadan.note"));
        }
        let remove = message!("data.remove", name = &season.name);
        form.buttons(vec![form.button(remove, EditorAction::RemoveSeason(index))]);
        form.wrap(start, None);
    }
    notes_at(form, inputs, Calendar::seasons.path);
    let offers = seasons::ready_made(case, words).into_iter().enumerate();
    let offers = offers.map(|(index, it)| Button::new(it.name, EditorAction::AddSeason(index)));
    form.push(Block::Buttons(
        form.say(message!("season.add")),
        offers.collect(),
    ));
}

impl SeasonPart {
    pub fn column(self, report: Report) -> Column {
        use SeasonPart::*;
        let (label, help) = match self {
            Name => return Column::plain(report.say(message!("season.name"))),
            From => (message!("season.from"), message!("season.date.help")),
            To => (message!("season.to"), message!("season.date.help")),
            Donors => (message!("season.donors"), message!("season.factor.help")),
            Demand(index) => {
                let part = report.component_name(&report.case.components[index].id);
                let label = message!("field.part", label = message!("season.demand"), part = part);
                (label, message!("season.factor.help"))
            }
        };
        let (label, help) = (report.say(label), report.say(help));
        Column { label, help }
    }
}

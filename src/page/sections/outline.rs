//! The editor's sections, and which of them shows each problem.

use super::{calendar, component, priority, summary};
use crate::{
    case::{Calendar, Case, Component, Field, List, Machine, Method, Pooled, Problem, Shape},
    page::{
        editor::{
            action::{EditorAction, Screen, Section},
            units,
        },
        form::{
            assumed,
            block::{Block, Layout, Tone},
            builder::FormBuilder,
            editable::Editable,
            figure::{Figure, Part},
            inputs::Inputs,
            parts::*,
        },
        year::supplies,
    },
};

impl Section {
    /// The section that shows a problem, and the list item that it is about. It is `None` if no
    /// field can fix the problem, as when a file names a component that it does not have.
    pub fn of(case: &Case, problem: &Problem) -> Option<(Self, Option<(List, usize)>)> {
        let path = problem.place.path()?;
        match path {
            "donor_groups" => return Some((Self::Donors, None)),
            "components" => return Some((Self::Demand, None)),
            "methods" => return Some((Self::Methods, None)),
            _ if path.starts_with("supplies[") && path.ends_with(']') => {
                return Some((Self::Supplies, None));
            }
            _ if path.starts_with("calendar.") && !names_no_component(case, path) => {
                return Some((Self::Calendar, None));
            }
            _ => {}
        }
        let mut places = Figure::all(case);
        for field in Field::all() {
            if matches!(field.shape, Shape::Text | Shape::Choice(_) | Shape::Rules)
                || field == Component::emergency_demand
            {
                places.extend((0..case.count(field.list)).map(|item| field.of(item)));
            }
        }
        let figure = places.into_iter().find(|it| it.path(case) == path)?;
        Some((Self::showing(figure), figure.list_item()))
    }

    /// The section that has a figure's input.
    pub fn showing(figure: Figure) -> Self {
        let field = figure.field;
        match field.list {
            _ if field == Component::loss => Self::Component(figure.item),
            _ if Component::DAILY.contains(&field) || Calendar::FIELDS.contains(&field) => {
                Self::Calendar
            }
            _ if field == Component::shortage_penalty => Self::Priority,
            _ if [Case::correlation, Component::discard_allowance].contains(&field) => Self::Demand,
            None if figure.part == Part::Whole && field != Case::donor_limit => Self::Centre,
            None => Self::Donors,
            Some(List::Supplies | List::Overheads) => Self::Supplies,
            _ if field == Method::uses => Self::Supplies,
            Some(List::Machines) => Self::Machines,
            Some(List::Methods) => Self::Methods,
            Some(list) if main_figures(list, figure.item).contains(&figure) => Self::Demand,
            Some(_) => Self::Component(figure.item),
        }
    }

    pub fn write(self, form: &mut FormBuilder, inputs: Inputs) {
        match self {
            Self::Summary => summary::write(form),
            Self::Priority => priority::write(form, inputs),
            Self::Centre => centre(form, inputs),
            Self::Donors => donors(form, inputs),
            Self::Demand => demand(form, inputs),
            Self::Component(index) => component::write(form, inputs, index),
            Self::Methods => methods(form, inputs),
            Self::Machines => machines(form, inputs),
            Self::Supplies => supplies::write(form, inputs),
            Self::Calendar => calendar::write(form, inputs),
        }
    }
}

/// Whether a path is that of a season's demand for a component that the case does not have.
fn names_no_component(case: &Case, path: &str) -> bool {
    (path.split_once("].demand.")).is_some_and(|(_, id)| case.component(id).is_none())
}

/// A list's main grid, in which items are named and removed.
pub fn items(form: &mut FormBuilder, inputs: Inputs, list: List) {
    let mut block = inputs.list(Layout::NamedRows, list, &|index| {
        let name = Editable::Text(list.name(), index);
        let kind = Vec::from_iter((list == List::Methods).then_some(Editable::MethodKind(index)));
        [vec![name], figures(&main_figures(list, index)), kind].concat()
    });
    if let Block::Grid(grid) = &mut block {
        for (index, row) in grid.rows.iter_mut().enumerate() {
            row.remove = Some(remove_button(form, list, index));
        }
    }
    form.push(block);
}

pub fn ids(form: &mut FormBuilder, inputs: Inputs, list: List) {
    let start = form.blocks.len();
    form.push(inputs.list(Layout::Narrow, list, &|index| {
        vec![Editable::Text(list.id(), index)]
    }));
    form.wrap(start, Some(message!("data.ids")));
}

fn centre(form: &mut FormBuilder, inputs: Inputs) {
    let numbers = other_numbers(
        None,
        0,
        &[&[Case::correlation, Case::donor_limit], Calendar::FIELDS].concat(),
    );
    form.push(
        inputs.form(
            &[
                vec![
                    Editable::Text(Case::name, 0),
                    Editable::Text(Case::starts, 0),
                ],
                numbers,
            ]
            .concat(),
        ),
    );
    let currency = match form.report.case.currency.as_str() {
        "" => message!("data.currency.none"),
        currency => message!("data.currency.is", currency = currency),
    };
    let change = message!("data.currency.change");
    form.offer(currency, change, EditorAction::Show(Screen::Currency));
    form.push(inputs.form(&[Editable::Text(Case::notes, 0)]));
}

fn donors(form: &mut FormBuilder, inputs: Inputs) {
    form.push(inputs.form(&[Editable::Figure(Case::donor_limit.of(0)), Editable::Country]));
    form.push(inputs.by_entry(&[Case::donor_groups, Case::recruitment], 0));
    notes_at(form, inputs, "donor_groups");
    form.heading(message!("data.turnout"));
    form.text(message!("data.turnout.help"));
    form.push(uncertainty_form(inputs, Case::turnout.of(0)));
}

fn demand(form: &mut FormBuilder, inputs: Inputs) {
    let case = form.report.case;
    form.push(inputs.list(Layout::Rows, List::Components, &|index| {
        figures(&main_figures(List::Components, index))
    }));
    notes_at(form, inputs, "components");
    let pick = message!("data.history.pick");
    form.offer(message!("data.history.offer"), pick, EditorAction::PickFile);
    for pooled in Pooled::ALL {
        if let Some(unit) = units::unit_sentence(case, pooled) {
            let change = units::words(pooled).change;
            form.offer(unit, change, EditorAction::Show(Screen::Unit(pooled)));
        }
    }
    form.push(inputs.form(&figures(&[Case::correlation.of(0)])));
}

fn methods(form: &mut FormBuilder, inputs: Inputs) {
    let case = form.report.case;
    items(form, inputs, List::Methods);
    notes_at(form, inputs, "methods");
    unpriced_machines(form, true);
    offers(form, List::Methods, message!("data.add.method"));
    form.offer(
        message!("new_method.offer"),
        message!("new_method.title"),
        EditorAction::Show(Screen::NewMethod),
    );
    for field in [Method::yields, Method::minutes, Method::eligible_by_group] {
        if !case.methods.is_empty() && !field.figures(case, 0).is_empty() {
            let start = form.blocks.len();
            let row = |method| figures(&field.figures(case, method));
            heading_and_help(form, field.of(0));
            form.push(inputs.list(Layout::Rows, List::Methods, &row));
            if field.is_rare {
                form.blocks.remove(start);
                form.wrap(start, Some(field.message("")));
            }
        }
    }
    ids(form, inputs, List::Methods);
}

fn machines(form: &mut FormBuilder, inputs: Inputs) {
    items(form, inputs, List::Machines);
    unpriced_machines(form, false);
    offers(form, List::Machines, message!("data.add.machine"));
    form.text(message!("data.machines.use"));
    ids(form, inputs, List::Machines);
}

/// Says which machines the plan will not buy, because their price is our guess. Among the methods,
/// that matters only where the centre has none.
fn unpriced_machines(form: &mut FormBuilder, among_methods: bool) {
    let case = form.report.case;
    for (index, machine) in case.machines.iter().enumerate() {
        let name = form.report.machine_name(&machine.id);
        let is_needed = case
            .methods
            .iter()
            .any(|it| it.minutes.contains_key(&machine.id));
        match (
            assumed::is_assumed(case, Machine::max.of(index)),
            machine.owned,
        ) {
            (true, 0) if is_needed => {
                let show = form.button(message!("data.show"), EditorAction::Go(Section::Machines));
                form.note(
                    Tone::Warning,
                    message!("data.machine.lacking", name = name),
                    among_methods.then_some(show),
                );
            }
            (true, _) if !among_methods => {
                form.text(message!("data.machine.unpriced", name = name))
            }
            _ => {}
        }
    }
}

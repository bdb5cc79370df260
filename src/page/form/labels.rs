//! What each input is called, with its unit and a line of help.

use super::{
    block::Column,
    editable::Editable,
    figure::{Figure, Part},
};
use crate::{
    case::{Component, ComponentKind, Field, Keys, List, Method, MethodKind, Rule, TABLE, Typing},
    page::guide::countries,
    report::{Report, days::weekday_name},
    text::Message,
};

pub fn item_name(report: Report, list: List, index: usize) -> String {
    let id = list.items(report.case)[index].0;
    match list {
        List::Components => report.component_name(id),
        List::Machines => report.machine_name(id),
        List::Methods => report.method_name(id),
        List::Supplies => report.supply_name(id),
        List::Overheads => report.overhead_name(id),
    }
}

/// The heading of an input's column. Where the columns are a list's items, it is the item's name.
pub fn column(report: Report, editable: Editable) -> Column {
    let words_of = |field: &Field| (field.message(""), field.message(".help"));
    let (label, help) = match editable {
        Editable::Figure(figure)
            if figure.entry_item().is_none() && figure.field != Method::eligible_by_group =>
        {
            return figure_column(report, figure);
        }
        Editable::Figure(figure) => return Column::plain(entry_name(report, figure)),
        Editable::Pair(index, _, patient) => {
            let types = report.case.components[index].typed_by.types();
            return Column::plain(report.type_name(types[patient]));
        }
        Editable::First(_) => return Column::plain(report.say(message!("priority.first"))),
        Editable::Season(_, part) => return part.column(report),
        Editable::Actual(_, part) => return part.column(report),
        Editable::Text(field, _) => words_of(field),
        Editable::Kind(_) => words_of(Component::kind),
        Editable::MethodKind(_) => words_of(Method::kind),
        Editable::Typing(_) => words_of(Component::typed_by),
        Editable::Rule(_) => words_of(Component::compatibility),
        Editable::Distribution(_) => (message!("field.shape"), message!("field.shape.help")),
        Editable::Split(_) => (message!("field.split"), message!("field.split.help")),
        Editable::Country => (message!("field.country"), message!("field.country.help")),
    };
    let (label, help) = (report.say(label), report.say(help));
    Column { label, help }
}

pub fn figure_column(report: Report, figure: Figure) -> Column {
    let field = figure.field;
    let [label, help] = match figure.part {
        Part::Low => [".low", ".low.help"].map(|ending| field.message(ending)),
        Part::High => [".high", ".high.help"].map(|ending| field.message(ending)),
        Part::Deviation => [
            message!("field.deviation"),
            message!("field.deviation.help"),
        ],
        Part::Discarded => [
            message!("field.discarded"),
            message!("field.discarded.help"),
        ],
        _ => [field.message(""), field.help(report.case.period_days)],
    };
    let label = match figure.is_money() {
        true => report.say(report.in_currency(label)),
        false => report.say(label),
    };
    let help = report.say(help);
    Column { label, help }
}

/// The blood group, blood type or list item that an entry is for.
pub fn entry_name(report: Report, figure: Figure) -> String {
    match (figure.entry_item(), figure.part) {
        (Some((list, index)), _) => item_name(report, list, index),
        (_, Part::Entry(day)) if figure.field.keys() == Some(Keys::Weekdays) => {
            report.say(weekday_name(day))
        }
        _ => report.type_name(figure.part_key(report.case).unwrap_or_default()),
    }
}

/// A figure's name without its item. The name of an entry includes its blood group or other key.
pub fn figure_name(report: Report, figure: Figure) -> String {
    let label = figure_column(report, figure).label;
    let Part::Entry(_) = figure.part else {
        return label;
    };
    let part = entry_name(report, figure);
    report.say(message!("field.part", label = label, part = part))
}

/// A figure's name preceded by its item's name, for use outside a grid.
pub fn full_name(report: Report, figure: Figure) -> String {
    let name = figure_name(report, figure);
    let Some((list, index)) = figure.list_item() else {
        return name;
    };
    let item = item_name(report, list, index);
    report.say(message!("place.problem", place = item, problem = name))
}

/// The options of a choice, in the order that [`Editable`] counts them.
pub fn options(report: Report, editable: Editable) -> Vec<String> {
    let messages = match editable {
        Editable::Kind(_) => {
            let kinds = option_labels(Component::kind, ComponentKind::IDS);
            [vec![message!("data.choose")], kinds].concat()
        }
        Editable::MethodKind(_) => option_labels(Method::kind, MethodKind::IDS),
        Editable::Typing(_) => option_labels(Component::typed_by, Typing::IDS),
        Editable::Rule(_) => {
            option_labels(Component::compatibility, &[Rule::IDS, &[TABLE]].concat())
        }
        Editable::Distribution(_) => vec![
            message!("field.shape.certain"),
            message!("field.shape.triangular"),
            message!("field.shape.uniform"),
            message!("field.shape.normal"),
        ],
        Editable::Split(_) => vec![message!("field.split.donors"), message!("field.split.own")],
        _ => return countries::options(report.words),
    };
    messages.iter().map(|option| report.say(option)).collect()
}

fn option_labels(field: &Field, ids: &[&str]) -> Vec<Message> {
    Vec::from_iter(ids.iter().map(|id| field.message(&format!(".{id}"))))
}

//! What differs between two cases, under the names that the editor gives their fields.

use crate::{
    case::{Amount, ById, Case, Compatibility, Component, List, Shape},
    page::{
        form::{
            editable::{self, Editable},
            figure::{Figure, Part},
            labels,
        },
        sections::seasons,
    },
    report::{Cell, Report, Table},
};

/// A row for each item that only one case has, and for each field of the rest that differs.
pub fn differences(pinned: &Case, now: Report) -> Table {
    let heads = [
        message!("what_if.differs.field"),
        message!("what_if.differs.pinned"),
        message!("what_if.differs.now"),
    ];
    let mut table = now.table(message!("what_if.differs"), heads);
    let sides = [
        fields(Report::new(pinned, now.words), now.case),
        fields(now, pinned),
    ];
    let added = sides[1]
        .iter()
        .filter(|(key, _)| !sides[0].contains_key(*key));
    for (key, (label, _)) in sides[0].iter().chain(added) {
        let [before, after] = sides
            .each_ref()
            .map(|side| side.get(key).map_or("", |(_, value)| value));
        if before != after {
            let cell = |text: &str| Cell::Text(if text.is_empty() { "–" } else { text }.to_owned());
            table
                .rows
                .push(vec![cell(label), cell(before), cell(after)]);
        }
    }
    table
}

/// The label and value of each field, by a key that does not depend on the order of the items.
fn fields(report: Report, other: &Case) -> ById<(String, String)> {
    let case = report.case;
    let mut fields = ById::new();
    let mut add = |key: String, item: Option<(List, usize)>, label: String, value: String| {
        let label = match item {
            Some((list, index)) if list.position(other, list.items(case)[index].0).is_none() => {
                let id = list.items(case)[index].0;
                let present = report.say(message!("what_if.differs.present"));
                fields.insert(
                    format!("{}.{id}", list.key()),
                    (labels::item_name(report, list, index), present),
                );
                return;
            }
            Some((list, index)) => report.say(message!(
                "what_if.differs.of",
                item = labels::item_name(report, list, index),
                field = label
            )),
            None => label,
        };
        fields.insert(key, (label, value));
    };
    let has_types = |figure: Figure| {
        let twin = List::Components.position(other, &case.components[figure.item].id);
        let twin = twin.and_then(|item| other.get(figure.field, item));
        let amounts = [case.get(figure.field, figure.item), twin];
        amounts
            .iter()
            .any(|it| matches!(it, Some(Amount::ByType(_))))
    };
    for figure in Figure::all(case) {
        let follows_from_another = match (figure.field.shape, figure.part) {
            (Shape::Discards, Part::Whole) => true,
            (Shape::Units, Part::Entry(_)) => !has_types(figure),
            _ => false,
        };
        if !follows_from_another {
            let value = match editable::show(case, figure, report.words) {
                number if figure.is_percent() && !number.is_empty() => {
                    report.say(message!("text.percent", number = number))
                }
                number => number,
            };
            add(
                figure.path_by_id(case),
                figure.list_item(),
                labels::figure_name(report, figure),
                value,
            );
        }
    }
    for (index, season) in case.calendar.seasons.iter().enumerate() {
        let summary = seasons::summary(report, index);
        add(
            format!("seasons/{index}"),
            None,
            season.name.clone(),
            summary,
        );
    }
    for (index, method) in case.methods.iter().enumerate() {
        let field = Editable::MethodKind(index);
        add(
            format!("methods.{}.kind", method.id),
            Some((List::Methods, index)),
            labels::column(report, field).label,
            labels::options(report, field).swap_remove(field.chosen(case)),
        );
    }
    let mut choices = vec![(Editable::Distribution(Case::turnout.of(0)), None)];
    for index in 0..case.components.len() {
        let own = [
            Editable::Kind(index),
            Editable::Typing(index),
            Editable::Rule(index),
            Editable::Distribution(Component::uncertainty.of(index)),
        ];
        choices.extend(own.map(|field| (field, Some(index))));
    }
    for (at, (field, index)) in choices.into_iter().enumerate() {
        let mut value = labels::options(report, field).swap_remove(field.chosen(case));
        let component = index.map(|index| &case.components[index]);
        if let (Editable::Rule(_), Some(Compatibility::Table(table))) =
            (field, component.map(|it| &it.compatibility))
        {
            let pairs = table
                .iter()
                .map(|(donor, patients)| format!("{donor} → {}", patients.join(", ")));
            value = pairs.collect::<Vec<_>>().join("; ");
        }
        let key = format!("{}/{}", component.map_or("", |it| &it.id), at % 4);
        add(
            key,
            index.map(|index| (List::Components, index)),
            labels::column(report, field).label,
            value,
        );
    }
    fields
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{
        case::{Rule, examples},
        text::{Catalogue, Language},
    };

    #[test]
    fn only_what_changed_is_listed_whatever_the_order_of_the_items() {
        let (pinned, words) = (
            examples::load("bogota").unwrap(),
            Catalogue::embedded(Language::English),
        );
        let mut now = pinned.clone();
        now.components[0].demand = Amount::Total(160_000.0);
        now.components[1].compatibility = Compatibility::Rule(Rule::Identical);
        let removed = now.methods.remove(0);
        now.components.reverse();
        let rows = differences(&pinned, Report::new(&now, &words)).texts(&words);
        assert_eq!(rows.len(), 3, "{rows:?}");
        assert_eq!(rows[0][1..], ["153,319", "160,000"]);
        assert_eq!([&rows[1][0], &rows[1][2]], [&removed.name, "–"]);
        assert!(rows[2][0].starts_with("Plasma"));
    }
}

//! A case's figures as tables for the printed report, with a star on each that is assumed.

use super::action::Section;
use crate::{
    case::{Calendar, Case, Component, Field, GROUPS, List, Method, Purchase, Shape, Typing},
    page::{
        form::{
            assumed, editable,
            figure::{Figure, Part},
            labels,
            parts::main_figures,
        },
        sections::seasons,
    },
    report::{Cell, Report, Table, days::weekday_name},
};

pub fn assumptions(report: Report) -> Vec<Table> {
    let case = report.case;
    let mut tables = vec![groups(report)];
    tables.extend(List::ALL.map(|it| list(report, it)));
    tables.push(others(report));
    tables.retain(|table| !table.rows.is_empty());
    if let Some(last) = tables
        .last_mut()
        .filter(|_| !assumed::figures(case).is_empty())
    {
        last.note = Some(report.say(message!("print.assumed")));
    }
    tables
}

/// The figures in each column of an item's row.
fn columns(case: &Case, list: List, item: usize) -> Vec<Vec<Figure>> {
    let mut main = main_figures(list, item);
    if list == List::Components {
        main.insert(3, Component::uncertainty.of(item).with(Part::Deviation));
        main.extend(
            [
                Component::shortage_penalty,
                Purchase::price,
                Purchase::limit,
            ]
            .map(|it| it.of(item)),
        );
    }
    let mut columns: Vec<_> = main.into_iter().map(|figure| vec![figure]).collect();
    if list == List::Methods {
        columns.extend(
            [
                Method::yields,
                Method::minutes,
                Method::uses,
                Method::eligible_by_group,
            ]
            .map(|field| field.figures(case, item)),
        );
    }
    columns
}

fn text(report: Report, figure: Figure) -> Option<String> {
    let value = figure.get(report.case)?;
    let mut text = match figure.field.shape {
        _ if figure.is_percent() => report.words.percent(value),
        Shape::Units => report.words.fixed(value, 0),
        _ => editable::show(report.case, figure, report.words),
    };
    if assumed::is_assumed(report.case, figure) {
        text.push('*');
    }
    if figure.field.list == Some(List::Methods) && figure.part != Part::Whole {
        let name = labels::entry_name(report, figure);
        text = report.say(message!("place.problem", place = name, problem = text));
    }
    Some(text)
}

/// A row for each item. A column that is empty throughout is left out.
fn list(report: Report, list: List) -> Table {
    let (title, head) = match list {
        List::Components => (Section::Component(0).title(), message!("data.component")),
        List::Machines => (Section::Machines.title(), message!("data.machine")),
        List::Methods => (Section::Methods.title(), message!("report.method")),
        List::Supplies => (message!("field.supplies"), message!("year.supply")),
        List::Overheads => (message!("field.overheads"), message!("year.item")),
    };
    let mut table = report.table(title, [head]);
    let items = 0..list.items(report.case).len();
    let rows: Vec<_> = items
        .clone()
        .map(|item| columns(report.case, list, item))
        .collect();
    table.rows = items
        .map(|index| vec![labels::item_name(report, list, index).into()])
        .collect();
    for column in 0..rows.first().map_or(0, Vec::len) {
        let cells = rows.iter().map(|row| {
            let parts: Vec<_> = row[column]
                .iter()
                .filter_map(|&figure| text(report, figure))
                .collect();
            (!parts.is_empty()).then(|| parts.join("; "))
        });
        let cells: Vec<_> = cells.collect();
        if cells.iter().any(Option::is_some) {
            table
                .heads
                .push(labels::figure_column(report, rows[0][column][0]).label);
            table
                .rows
                .iter_mut()
                .zip(cells)
                .for_each(|(row, cell)| row.push(cell.into()));
        }
    }
    table
}

fn groups(report: Report) -> Table {
    let mut table = report.table(message!("data.section.donors"), [message!("data.group")]);
    let mut row = vec![Cell::Text(
        labels::figure_column(report, Figure::share(0)).label,
    )];
    for group in GROUPS {
        table.heads.push(report.type_name(group));
        row.push(Cell::Percent(report.case.share_of(Typing::AboRh, group)));
    }
    table.rows.push(row);
    table
}

/// Lists the figures in use that none of the other tables has a column for.
fn others(report: Report) -> Table {
    let case = report.case;
    let mut parts = Vec::new();
    // A daily field has one row for all its components or weekdays.
    let is_listed = |field: &'static Field| {
        Component::DAILY.contains(&field) || matches!(field.shape, Shape::Week)
    };
    for figure in Figure::all(case) {
        let is_shown = match figure.list_item() {
            None => figure.field != Case::donor_groups,
            Some((list, item)) => match figure.field.shape {
                Shape::Number(_) if figure.get(case) != Some(0.0) => {
                    !columns(case, list, item).contains(&vec![figure])
                }
                _ => figure.field.is_rare && list != List::Methods,
            },
        };
        if let Some(value) = text(report, figure).filter(|_| is_shown && !is_listed(figure.field)) {
            parts.push(vec![labels::full_name(report, figure).into(), value.into()]);
        }
    }
    let weeks = [Calendar::demand_by_weekday, Calendar::donors_by_weekday];
    for field in Component::DAILY.into_iter().chain(weeks) {
        let entry = |figure: Figure| {
            let name = match figure.part {
                Part::Entry(day) => report.say(weekday_name(day)),
                _ => report.component_name(&case.components[figure.item].id),
            };
            Some(format!("{name} {}", text(report, figure)?))
        };
        let figures = (0..case.count(field.list)).flat_map(|item| field.figures(case, item));
        let entries = Vec::from_iter(figures.filter_map(entry));
        if !entries.is_empty() {
            parts.push(vec![
                report.say(field.message("")).into(),
                entries.join("; ").into(),
            ]);
        }
    }
    for (index, season) in case.calendar.seasons.iter().enumerate() {
        let is_assumed = case.assumed.iter().any(|it| it == Calendar::seasons.path);
        let summary = seasons::summary(report, index) + if is_assumed { "*" } else { "" };
        parts.push(vec![season.name.clone().into(), summary.into()]);
    }
    let mut table = report.table(
        message!("print.others"),
        [message!("report.figure"), message!("report.value")],
    );
    table.rows = parts;
    table
}

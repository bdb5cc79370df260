//! What the plan assumes about the centre, in one sentence and a line for each section.

use super::priority;
use crate::{
    case::List,
    page::{
        editor::action::{EditorAction, Section},
        form::{
            assumed,
            block::{Block, SummaryLine},
            builder::FormBuilder,
            labels,
        },
        guide::countries,
    },
    report::Report,
    text::{Argument, Message},
};

pub fn write(form: &mut FormBuilder) {
    let case = form.report.case;
    let period = match case.period_days {
        365.0 => message!("summary.year"),
        days => message!("summary.days", count = days),
    };
    let lead = match case.donor_limit {
        Some(limit) => message!("summary.lead", donors = Argument::Whole(limit)),
        None => message!("summary.lead.unlimited"),
    };
    let units = case.components.iter().map(|it| it.demand.total()).sum();
    form.push(Block::Lead(
        form.say(
            lead.with("units", Argument::Whole(units))
                .with("period", period),
        ),
    ));
    let assumed = assumed::yearly_figures(case);
    let line = |&section: &Section| {
        let is_here = |figure| Section::showing(figure).title() == section.title();
        let count = assumed.iter().filter(|it| is_here(**it)).count();
        SummaryLine {
            button: form.button(section.title(), EditorAction::Go(section)),
            text: form.report.words.argument(&describe(form.report, section)),
            assumed: (count > 0).then(|| form.say(message!("summary.assumed", count = count))),
        }
    };
    form.push(Block::Summary(Section::ALL[1..].iter().map(line).collect()));
}

fn describe(report: Report, section: Section) -> Argument {
    let case = report.case;
    let name = |list, index| labels::item_name(report, list, index);
    // A name may have a comma or an "and" of its own.
    let listed = |items: Vec<Argument>, none: Message| match items.is_empty() {
        true => none.into(),
        false => Vec::from_iter(items.iter().map(|it| report.words.argument(it)))
            .join(" · ")
            .into(),
    };
    let none = message!("summary.none");
    match section {
        Section::Summary | Section::Demand => {
            let demand = case.components.iter().enumerate().map(|(index, it)| {
                let units = Argument::Whole(it.demand.total());
                message!(
                    "import.total",
                    component = name(List::Components, index),
                    units = units
                )
                .into()
            });
            listed(demand.collect(), none)
        }
        Section::Donors => match countries::chosen(case) {
            0 => message!("summary.groups.own").into(),
            index => message!(
                "summary.groups",
                country = &countries::options(report.words)[index]
            )
            .into(),
        },
        Section::Methods => listed(
            (0..case.methods.len())
                .map(|it| name(List::Methods, it).into())
                .collect(),
            none,
        ),
        Section::Machines => {
            let owned = case
                .machines
                .iter()
                .enumerate()
                .filter(|(_, it)| it.owned > 0);
            let owned = owned.map(|(index, it)| {
                format!("{} × {}", it.owned, name(List::Machines, index)).into()
            });
            listed(owned.collect(), message!("summary.no_machines"))
        }
        Section::Supplies => {
            let names =
                |list: List| (0..list.items(case).len()).map(move |it| name(list, it).into());
            listed(
                names(List::Supplies)
                    .chain(names(List::Overheads))
                    .collect(),
                none,
            )
        }
        Section::Priority => match priority::first(case) {
            first if first.len() == case.components.len() => message!("summary.all_alike").into(),
            first => {
                let names = Vec::from_iter(first.iter().map(|&it| name(List::Components, it)));
                message!("summary.first", names = names).into()
            }
        },
        Section::Component(_) => message!("summary.components").into(),
        Section::Calendar => {
            let mut names = Vec::new();
            for season in case
                .calendar
                .seasons
                .iter()
                .map(|it| Argument::from(&it.name))
            {
                names.extend((!names.contains(&season)).then_some(season));
            }
            listed(names, message!("summary.no_seasons"))
        }
        Section::Centre => match (case.budget, case.currency.as_str()) {
            (Some(budget), _) => message!("summary.budget", budget = report.money(budget)).into(),
            (None, "") => message!("summary.no_budget").into(),
            (None, currency) => message!("summary.currency", currency = currency).into(),
        },
    }
}

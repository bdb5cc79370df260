//! The section for supplies and overheads, and a first set of supplies to start from.

use crate::{
    case::{Case, List, Method, Supply},
    page::{
        EditorAction,
        editor::lists,
        form::{
            assumed,
            block::{Block, Layout},
            builder::FormBuilder,
            figure::{Figure, significant},
            inputs::Inputs,
            parts::{figures, heading_and_help, notes_at, offers},
        },
        sections::outline::{ids, items},
    },
    report::{Cell, Report, Table},
    text::{Catalogue, Message},
};

/// Invented prices: a bag's as a share of its method's cost, and the tests' as one of the cheapest method's.
const BAG_SHARE: f64 = 0.1;
const TESTS_SHARE: f64 = 0.25;
const LEAD_DAYS: u32 = 60;
const RESERVE_DAYS: f64 = 30.0;

pub fn write(form: &mut FormBuilder, inputs: Inputs) {
    let case = form.report.case;
    heading_and_help(form, Case::supplies.of(0));
    if case.supplies.is_empty() && !case.methods.is_empty() {
        form.text(message!("supplies.start"));
        form.buttons(vec![
            form.button(
                message!("supplies.start.included"),
                EditorAction::StartSupplies(true),
            ),
            form.button(
                message!("supplies.start.on_top"),
                EditorAction::StartSupplies(false),
            ),
        ]);
    } else {
        items(form, inputs, List::Supplies);
        (0..case.supplies.len())
            .for_each(|index| notes_at(form, inputs, &format!("supplies[{index}]")));
        offers(form, List::Supplies, message!("supplies.add"));
        heading_and_help(form, Method::uses.of(0));
        form.push(inputs.list(Layout::Rows, List::Methods, &|method| {
            figures(&Method::uses.figures(case, method))
        }));
        form.push(Block::Table(donation_costs(form.report)));
        ids(form, inputs, List::Supplies);
    }
    heading_and_help(form, Case::overheads.of(0));
    items(form, inputs, List::Overheads);
    offers(form, List::Overheads, message!("supplies.add"));
    if !case.overheads.is_empty() {
        ids(form, inputs, List::Overheads);
    }
}

/// Each method's own cost beside its supplies', where a price that is counted twice would show.
fn donation_costs(report: Report) -> Table {
    let heads = [
        message!("report.method"),
        message!("supplies.own_cost"),
        message!("field.supplies"),
        message!("report.total"),
    ];
    let mut table = report.table(report.in_currency(message!("supplies.costs")), heads);
    for method in &report.case.methods {
        let supplies = report.case.supplies_cost(method);
        let costs = [method.cost, supplies, method.cost + supplies].map(Cell::Money);
        table.rows.push(
            [report.method_name(&method.id).into()]
                .into_iter()
                .chain(costs)
                .collect(),
        );
    }
    table.note = Some(report.say(message!("supplies.costs.note")));
    table
}

/// Adds a bag for each method and one set of tests, with every figure marked as assumed. Where the
/// methods' costs have `included` them, their prices come out of those costs.
pub fn start(case: &mut Case, included: bool, words: &Catalogue) -> Result<(), Message> {
    let supply = |id: String, name: Message, price: f64| Supply {
        name: words.say(&name),
        lead_days: LEAD_DAYS,
        reserve_days: RESERVE_DAYS,
        ..Supply::new(&id, significant(price, 2))
    };
    let cheapest = case.methods.iter().map(|it| it.cost).reduce(f64::min);
    let tests = supply(
        "tests".to_owned(),
        message!("supplies.tests"),
        TESTS_SHARE * cheapest.unwrap_or(0.0),
    );
    for method in &mut case.methods {
        let name = match method.is_apheresis() {
            true => message!("supplies.kit", method = &method.name),
            false => message!("supplies.bag", method = &method.name),
        };
        let bag = supply(format!("{}_bags", method.id), name, BAG_SHARE * method.cost);
        method.uses = [(bag.id.clone(), 1.0), (tests.id.clone(), 1.0)].into();
        if included {
            method.cost = significant(method.cost - bag.price - tests.price, 12);
        }
        case.supplies.push(bag);
    }
    case.supplies.push(tests);
    for figure in Figure::all(case) {
        if figure.field.list == Some(List::Supplies) {
            assumed::assume(case, figure);
        }
    }
    lists::check_lengths(case)
}

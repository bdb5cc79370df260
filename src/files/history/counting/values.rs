//! Settles how each value of a table's columns is read, and which of its rows are left out.

use super::candidate_columns::{CandidateColumn, Verdict, judge};
use crate::case::maxima;
use crate::files::numbers::{self, Decimal};
use crate::files::sheet::Cell;
use crate::files::table::conventions;
use crate::files::table::dates::{Part, without_time};
use crate::files::table::kinds::{self, has_digits, is_blank, is_nil, with_unit};
use crate::files::table::vocabulary::{all, words};
use crate::files::table::{
    Column, Label, MappingBuilder, Meaning, PartialDate, Proposal, Role, State, Table, Topic, Value,
};
use crate::text::Message;
use std::collections::{HashMap, HashSet};

type Values = Vec<Value>;

/// Reads the dates, and then the labels from left to right. A label is asked about only if it is in
/// a row that would otherwise count.
pub fn settle_keys(table: &mut Table, builder: &mut MappingBuilder) {
    let units: Vec<_> = table.with_role(Role::Units).collect();
    let has_figure = |at| units.iter().any(|own| !is_blank(own.cell(at)));
    let is_open = |at: usize| ![State::LeftOut, State::Return].contains(&table.states[at]);
    let counts = |at| is_open(at) && (table.is_register() || has_figure(at));
    let mut counting: Vec<_> = (0..table.records.len()).map(counts).collect();
    for section in table.sections.iter().filter(|own| own.meaning.is_left_out) {
        counting[section.records.clone()].fill(false);
    }
    let mut order: Vec<_> = (0..table.columns.len()).collect();
    order.sort_by_key(|&at| !table.columns[at].is_date());
    for at in order {
        let column = &table.columns[at];
        let mut is_used = vec![false; column.cells.len()];
        for (id, counts) in column.ids.iter().zip(&counting) {
            is_used[*id] |= counts;
        }
        let values = match column.role {
            Role::Date(part) => dates(column, part, &is_used, builder),
            Role::Label => labels(column, table, &is_used, builder),
            Role::Division => divisions(column, builder),
            _ => continue,
        };
        for (id, counts) in column.ids.iter().zip(&mut counting) {
            *counts &= !values[*id].meaning.is_left_out;
        }
        table.columns[at].values = values;
    }
}

fn value_of(meaning: Meaning) -> Value {
    Value {
        meaning,
        ..Value::default()
    }
}

fn fault_of(cell: &Cell, fault: Message) -> Option<Message> {
    let is_formula = matches!(cell, Cell::Formula(_));
    (is_formula.then(|| message!("history.formula"))).or(Some(fault))
}

fn dates(column: &Column, part: Part, is_used: &[bool], builder: &mut MappingBuilder) -> Values {
    let (mut known, style) = (HashMap::new(), builder.labels.style);
    let is_early = conventions::is_a_day_early(column, builder);
    let read = |(&cell, &is_used): (&&Cell, &bool)| {
        let text = cell.to_string();
        let read = || kinds::date(cell, part, style).or(cell.is_empty().then(PartialDate::default));
        let when = *known.entry(without_time(&text)).or_insert_with(read);
        let when = when.map(|own| own.next_day().filter(|_| is_early).unwrap_or(own));
        if let Some(mut when) = column.months.get(&text).copied().or(when) {
            when.fiscal |= when.month.is_none() && when.year.is_some() && column.says("fiscal");
            return value_of(Meaning::dated(when));
        }
        let left_out = value_of(Meaning::default().left_out(true));
        match builder.labels.read(&text).known() {
            _ if builder.says(&Topic::Label(text.clone()), "ignore") => {
                value_of(builder.label(&text, Proposal::AsWritten))
            }
            Some(own) if own.is_left_out || (own.totals > 0 && own.when.is_empty()) => left_out,
            // In an outline, a component's row comes above its months and holds their total.
            Some(own) if own.totals > 0 || (own.component.is_some() && !has_digits(cell)) => {
                let own = builder.label(&text, Proposal::AsWritten);
                value_of(Meaning { totals: 1, ..own })
            }
            _ if kinds::is_total(cell) || !is_used => left_out,
            _ => Value {
                fault: fault_of(cell, message!("history.not_a_date", text = cell.excerpt())),
                ..Value::default()
            },
        }
    };
    column.cells.iter().zip(is_used).map(read).collect()
}

fn labels(
    column: &Column,
    table: &Table,
    is_used: &[bool],
    builder: &mut MappingBuilder,
) -> Values {
    let own = column.labels(&builder.labels);
    // Beside a plus, a lone dash is Rh negative, and not a mark that there is no group.
    let is_sign = |own: &Label| own.meaning.group.rh.is_some() && own.meaning.group.abo.is_none();
    let has_signs = own.iter().any(is_sign);
    let are_measures = !own.iter().any(|own| own.is_product());
    let is_said =
        |id: &usize| is_used[*id] && (!is_blank(column.cells[*id]) || (has_signs && *id > 0));
    let ids: Vec<_> = (0..column.cells.len()).filter(is_said).collect();
    let label = |cell| builder.labels.of(cell).among(&own);
    let candidate = |cell| CandidateColumn::new(&Cell::to_text(cell), label(cell), builder);
    let candidates: Vec<_> = ids.iter().map(|&id| candidate(column.cells[id])).collect();
    // Two labels overlap where they have rows for nearly all the same dates and places.
    let mut contexts = vec![HashSet::new(); column.cells.len()];
    if !table.is_register() {
        let is_context = |other: &Column| {
            other.index != column.index && (other.is_key() || other.role == Role::Division)
        };
        for (at, &id) in column.ids.iter().enumerate().take(20_000) {
            contexts[id].insert(table.key(at, is_context));
        }
    }
    let mut values = vec![Value::default(); column.cells.len()];
    let is_of_flows = are_measures && !column.says("component group rh code");
    let is_status = column.says("status");
    for (at, candidate) in candidates.iter().enumerate() {
        let overlaps = |other: usize| {
            let (ours, theirs) = (&contexts[ids[at]], &contexts[ids[other]]);
            let size = match table.is_daily {
                true => ours.len().max(theirs.len()),
                false => ours.len().min(theirs.len()),
            };
            // A unit has one status, so two statuses are added unless both mean that it was issued.
            let is_exclusive =
                is_status && !(candidate.label.is_issued && candidates[other].label.is_issued);
            !is_exclusive && 10 * ours.intersection(theirs).count() > 8 * size
        };
        let is_last = are_measures
            && candidates.len() > 1
            && !column.says("component group rh")
            && candidates.iter().all(|other| {
                std::ptr::eq(other, candidate) || (other.is_answered && other.meaning.is_left_out)
            });
        let (label, name) = (&candidate.name, &column.name);
        let verdict = match candidates.len() {
            ..=300 => judge(&candidates, at, are_measures, overlaps),
            _ => Verdict::Propose(Proposal::AsWritten),
        };
        let ask = |prompt: Message| Proposal::Ask(prompt.with("column", name));
        let proposal = match verdict {
            Verdict::Propose(proposal) => proposal,
            Verdict::Unknown if is_last => Proposal::Count,
            Verdict::Unknown if is_of_flows => ask(message!("history.ask.unknown_flow")),
            Verdict::Unknown => ask(message!("history.ask.unknown_value")),
            Verdict::Duplicate(other) => ask(message!("history.ask.twin_label", other = other)),
        };
        values[ids[at]] = value_of(builder.label_as(label, candidate.label, proposal));
    }
    // Where some rows are marked as counting, the user is asked about those with an empty cell.
    let says_so = |(id, candidate): (&usize, &CandidateColumn)| {
        !values[*id].meaning.is_left_out && (candidate.is_answered || candidate.label.is_issued)
    };
    let is_marked = are_measures && ids.iter().zip(&candidates).any(says_so);
    for id in (0..values.len()).filter(|id| is_marked && is_used[*id] && !is_said(id)) {
        let prompt = message!("history.ask.empty", column = &column.name);
        let name = column.label(0);
        values[id] = value_of(builder.label_as(&name, Label::default(), Proposal::Ask(prompt)));
    }
    values
}

/// A ward or a site counts, unless it is a total or the user leaves it out.
fn divisions(column: &Column, builder: &mut MappingBuilder) -> Values {
    let topic = Topic::Column(column.name.clone());
    let is_open = builder.questions().any(|own| own.topic == topic);
    let read = |cell: &&Cell| {
        let (text, mut label) = (cell.to_string(), Label::default());
        let is_answered = builder.is_answered(&Topic::Label(text.clone()));
        label.meaning.totals = (!is_answered && kinds::is_total(cell)).into();
        // If the column has an open question and few values, each value gets a question too.
        let most = if is_open { 4 } else { 100 };
        let is_listed = !cell.is_empty() && (is_answered || column.cells.len() < most);
        // An answer about blood group A must not apply to a ward called A.
        if !is_listed || builder.labels.read(&text).is_product() {
            return value_of(label.meaning);
        }
        let prompt = message!("history.ask.unknown_flow", column = &column.name);
        let proposal = Some(Proposal::Ask(prompt)).filter(|_| is_open);
        let meaning = builder.label_as(&text, label, proposal.unwrap_or(Proposal::Count));
        value_of(meaning.left_out(meaning.is_left_out && !is_open))
    };
    column.cells.iter().map(read).collect()
}

/// Reads the figures of the columns that count.
pub fn settle_units(table: &mut Table, decimal: Decimal, builder: &mut MappingBuilder) {
    for column in table.units_mut() {
        let read = |cell: &&Cell| match is_blank(cell) || column.meaning.is_left_out {
            true => Value::default(),
            false => figure(cell, column, decimal, builder),
        };
        column.values = column.cells.iter().map(read).collect();
    }
}

fn figure(cell: &Cell, column: &Column, decimal: Decimal, builder: &mut MappingBuilder) -> Value {
    let (text, mut value) = (cell.to_string(), Value::default());
    let (digits, unit) = with_unit(&text).unwrap_or((&text, ""));
    if !unit.is_empty() {
        let prompt = message!("history.ask.unit", label = unit, column = &column.name);
        let known = builder.labels.read(unit).known();
        let is_known = known.is_some_and(|own| own.subject() == Default::default());
        let proposal = match is_known || all(&words(unit), "item") {
            true => Proposal::Count,
            false => Proposal::Ask(prompt.with("example", cell.excerpt())),
        };
        value.meaning = builder.label(unit, proposal);
    }
    let units = match cell {
        Cell::Number(number) => Some(*number),
        _ => numbers::parse(digits, decimal).or(is_nil(digits).then_some(0.0)),
    };
    let code = Topic::Figure(units.map_or(text.clone(), |units| units.to_string()));
    // No count is negative, but −1 and −99 are common codes for a missing figure.
    let is_code = !column.has_returns && (text == "-1" || text.trim_end_matches('9') == "-");
    let is_asked = (is_code && units.is_some()) || builder.is_answered(&code);
    if is_asked && !builder.is_told("units", code, message!("history.ask.code", figure = &text)) {
        return value;
    }
    let most = maxima::QUANTITY;
    let fault = match units {
        Some(units) if units < 0.0 && !column.has_returns => {
            message!("history.negative", value = units)
        }
        Some(units) if units > most => message!("case.at_most", value = units, most = most),
        Some(_) => return Value { units, ..value },
        None => numbers::not_a_number(&text),
    };
    value.fault = fault_of(cell, fault);
    value
}

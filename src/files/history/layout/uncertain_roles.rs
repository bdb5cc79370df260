//! Checks each column's role against the other columns, and raises a question if it is uncertain.

use super::date_columns::{adds_nothing, is_of_weeks};
use crate::files::sheet::Cell;
use crate::files::table::kinds::{self, has_digits, says, words_of};
use crate::files::table::vocabulary::{all, has_place};
use crate::files::table::{Column, Labels, Role, Table, labels::NOT_UNITS_ISSUED, quoted};
use crate::text::Message;
use std::collections::HashSet;

/// A role, and the question to ask of it if there is one.
type RoleProposal = (Role, Option<Message>);

pub fn review(table: &mut Table, labels: &Labels) {
    let is_zero = |cell: &Cell| cell.to_text() == "0";
    for at in 0..table.columns.len() {
        let column = &table.columns[at];
        let has_products = || column.labels(labels).iter().any(|own| own.is_product());
        let (role, question) = match column.role {
            role if is_of_weeks(column, table, labels) => {
                let question = message!("history.ask.weeks", name = &column.name);
                (role, Some(question))
            }
            // Beside each bag's number, a column of units that was never filled in is not needed.
            Role::Units if column.sample.is_empty() && table.is_daily => {
                let is_alone = table.with_role(Role::Units).count() == 1;
                let has_bags = table.has(|own| own.variety() > 0.9 && own.says("item bag_id"));
                let question = message!("history.ask.no_units", column = &column.name);
                (Role::Unused, (is_alone && !has_bags).then_some(question))
            }
            // A 0 is the group O only among other groups.
            Role::Label if column.filled().all(is_zero) && !column.sample.is_empty() => {
                let question = message!("history.ask.zeros", column = &column.name);
                (Role::Label, Some(question))
            }
            Role::Units if !column.heads_figures(labels) => of_numbers(column, table, labels),
            Role::Label if !has_products() && adds_nothing(column, table) => (Role::Unused, None),
            Role::Division => of_words(column, table, labels),
            _ => continue,
        };
        (table.columns[at].role, table.columns[at].question) = (role, question);
    }
}

/// The share of rows that repeat an earlier row's dates, labels and places, ignoring one column.
fn repeated_share(column: &Column, table: &Table) -> f64 {
    let tells = |own: &Column| {
        let is_place = own.role == Role::Division && (!table.is_daily || own.variety() < 0.45);
        own.index != column.index && (own.is_key() || is_place)
    };
    let count = table.records.len().min(5000);
    let different: HashSet<_> = (0..count).map(|at| table.key(at, tells)).collect();
    1.0 - different.len() as f64 / count.max(1) as f64
}

/// Checks whether a column of numbers holds times, flags, serial numbers or volumes, not units.
fn of_numbers(column: &Column, table: &Table, labels: &Labels) -> RoleProposal {
    let (name, heading) = (&column.name, column.heading(labels));
    let mut numbers = column.numbers();
    numbers.sort_by(f64::total_cmp);
    let quantile = |share| numbers.get(numbers.len() / share).copied().unwrap_or(0.0);
    let (low, middle) = (quantile(20), quantile(2));
    let is_other = |own: &Column| !own.is_key() && own.index != column.index;
    let has_bags =
        table.has(|own| is_other(own) && own.variety() > 0.45 && own.says("item bag_id"));
    let has_ids = table
        .has(|own| own.role == Role::Id || (own.role == Role::Division && own.variety() > 0.9));
    let is_round = column.cells.len() > 2 && numbers.iter().all(|own| own % 5.0 == 0.0);
    let has_many_a_day = table.has(|own| own.is_date() && own.variety() < 0.95);
    let is_listed = || numbers.len() < 200 || repeated_share(column, table) > 0.0;
    let fills_a_bag =
        (150.0..=550.0).contains(&middle) && has_many_a_day && (is_round || has_ids) && is_listed();
    // Where a day has several rows of one product, each is an issue, and some issues are of a few whole units.
    let is_large = low >= 40.0 && (has_ids || (150.0..=550.0).contains(&middle));
    let is_never_few = numbers.len() > 40 && (is_large || (middle > 0.0 && middle < 1.0));
    let is_of_issues =
        || table.has(|own| own.role == Role::Label) && repeated_share(column, table) > 0.03;
    let is_mark = numbers.len() > 20 && numbers.iter().all(|own| [0.0, 1.0].contains(own));
    let is_serial = column.is_numbered() && numbers.len() > 40 && column.variety() > 0.9;
    let question = match heading.map(|own| !own.is_left_out) {
        _ if !table.is_daily => None,
        _ if (heading.is_none() || column.says("date")) && adds_nothing(column, table) => {
            return (Role::Unused, None);
        }
        None | Some(false) if is_mark && has_ids => {
            let question = message!("history.ask.marks", column = name);
            return (Role::Unused, Some(question));
        }
        Some(false) => None,
        _ if fills_a_bag || (has_bags && middle >= 15.0) || (is_never_few && is_of_issues()) => {
            Some(message!("history.ask.volume", example = middle))
        }
        _ => (is_serial && !column.says("quantity")).then(|| message!("history.ask.serial")),
    };
    (Role::Units, question.map(|own| own.with("column", name)))
}

/// Asks about a column of words, unless they only name their rows or divide a total between them.
fn of_words(column: &Column, table: &Table, labels: &Labels) -> RoleProposal {
    let different: Vec<_> = column.filled().take(200).collect();
    let is_a_place = |cell: &&&Cell| {
        says(cell, "benign") || (says(cell, "division") && !words_of(cell).contains(&"to".into()))
    };
    let name = column.name.to_lowercase();
    let names_who = matches!(name.rsplit_once(' '), Some((_, "by" | "por" | "par")));
    let heads_places =
        has_place(&column.words) || column.words.last().is_some_and(|own| own == "to");
    let has_places = 2 * different.iter().filter(is_a_place).count() > different.len();
    // "Yes", "no" and the state of a bag are not places.
    let is_no =
        |own: &&Cell| own.to_text().len() > 1 && says(own, "no") && words_of(own).len() == 1;
    let is_status = (different.len() < 4 && different.iter().any(is_no))
        || (column.words == ["state"] && table.is_register());
    let is_place =
        (heads_places || names_who || (has_places && !column.says("remark"))) && !is_status;
    let is_constant = different.len() == 1 && column.blank_share() == 0.0;
    // A ward may have "stock" in its name, but is not called "Discarded" or "Not issued".
    let alters = |cell: &&Cell| match is_place {
        true => {
            says(cell, "part undone")
                || (says(cell, "storage") && words_of(cell).len() == 1)
                || (says(cell, "qualifier") && says(cell, "issued"))
                || labels.of(cell).known().is_some_and(|own| own.is_left_out)
        }
        false => {
            says(cell, NOT_UNITS_ISSUED)
                || (says(cell, "scale volume") && (is_constant || !has_digits(cell)))
        }
    };
    let (mut examples, rest): (Vec<_>, Vec<_>) = different.iter().copied().partition(alters);
    let is_varied = column.variety() > 0.45 && column.sample.len() > 8;
    let mut headings = table.heading_cells();
    let has_components = headings.any(|own| labels.of(own).meaning.component.is_some())
        || table.has(|own| own.role == Role::Label && own.lists_components(labels));
    let product = |at| Some(table.key(at, |own| own.role == Role::Label));
    let is_plain = |cell: &&Cell| all(&words_of(cell), "benign nil issued division");
    // A month's extra row may be a part or a correction if only a remark sets it apart, or if it is
    // named and the row above is not.
    let is_repeated = !table.is_daily && repeated_share(column, table) > 0.0;
    let lists_parts = is_repeated && column.ids[0] == 0 && column.blank_share() > 0.3;
    let is_harmless = match () {
        _ if !examples.is_empty() || (column.says("undone") && !is_constant) => false,
        _ if is_constant || adds_nothing(column, table) => return (Role::Unused, None),
        _ if has_components && column.follows(product) => true,
        _ if column.says("component") => has_components,
        _ if column.says("remark") && different.iter().all(is_plain) => true,
        _ if column.says("remark") => !is_repeated && (is_varied || !table.is_daily),
        _ if is_varied && column.mostly(has_digits) && !is_place => return (Role::Id, None),
        _ if is_place || column.says("measurement volume") => !lists_parts,
        _ if different.iter().all(|own| says(own, "nil")) => true,
        _ if different.iter().any(|own| kinds::is_total(own)) => true,
        _ => (has_components || is_varied) && different.len() > if table.is_daily { 6 } else { 12 },
    };
    examples.extend(rest);
    let examples = quoted(examples.iter().take(8).map(|cell| cell.excerpt()));
    let name = &column.name;
    let question = message!("history.ask.words", column = name, examples = examples);
    match is_harmless && column.says("remark measurement volume") {
        true => (Role::Unused, None),
        false => (Role::Division, (!is_harmless).then_some(question)),
    }
}

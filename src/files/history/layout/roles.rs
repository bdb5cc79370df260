//! Proposes each column's role from its heading and its cells, and lets the user correct it.

use super::{date_columns, uncertain_roles};
use crate::files::history::counting::candidate_columns::SURVEY_SIZE;
use crate::files::sheet::Cell;
use crate::files::table::dates::{Part, RawDate};
use crate::files::table::kinds::{self, has_digits, is_date, is_number, number, with_unit};
use crate::files::table::vocabulary::{has, is_known, words};
use crate::files::table::{Column, Label, Labels, MappingBuilder, Role, Table, Topic};

pub fn propose(table: &mut Table, labels: &Labels) {
    for column in &mut table.columns {
        column.role = own_role(column, labels);
    }
    date_columns::choose(table, labels);
    uncertain_roles::review(table, labels);
}

/// Gives each column the role that the user has chosen, or else the proposed one.
pub fn confirm(table: &mut Table, builder: &mut MappingBuilder) {
    let keeps_last = builder.says(&Topic::Repeats, "last") && !table.is_daily;
    let spare = spare_columns(table, builder);
    for column in &mut table.columns {
        let topic = Topic::Column(column.name.clone());
        let is_spare = spare.contains(&column.index) && !builder.is_answered(&topic);
        // An answer about its heading, one of its labels or repeats implies the column's role.
        let answer = |cell: &Cell| builder.answer(&Topic::Label(cell.to_string()));
        let heading = column.lowest().and_then(answer);
        let is_counted = heading.is_some_and(|own| own != "ignore") && column.mostly(is_number);
        let is_open = column.question.is_some() && column.role == Role::Division;
        let implied = match column.role {
            Role::Id | Role::Unused | Role::Division | Role::Units if is_counted => {
                Some(Role::Units)
            }
            _ if is_open && column.filled().any(|cell| answer(cell).is_some()) => Some(Role::Label),
            _ if is_spare && column.is_date() => Some(Role::Unused),
            _ if is_spare => Some(Role::Division),
            _ => (is_open && keeps_last).then_some(Role::Version),
        };
        let question = column.question.take().filter(|_| implied.is_none());
        let role = implied.unwrap_or(column.role);
        let roles = [
            ("date", Role::Date(column.part())),
            ("label", Role::Label),
            ("units", Role::Units),
            ("version", Role::Version),
            ("exclude", Role::Exclusion),
        ];
        let is_proposed = |own: Role| std::mem::discriminant(&own) == std::mem::discriminant(&role);
        let proposed = roles.iter().find(|own| is_proposed(own.1));
        let proposed = Some(proposed.map_or("ignore", |own| own.0)).filter(|_| question.is_none());
        let prompt = question.unwrap_or(message!("history.ask.column", column = &column.name));
        let chosen = builder.ask(topic.clone(), prompt, proposed);
        if is_spare && proposed == Some("ignore") {
            builder.pass_over(&topic);
        }
        column.role = match roles.iter().find(|own| Some(own.0) == chosen.as_deref()) {
            Some((_, own)) if !is_proposed(*own) => *own,
            None if chosen.is_some() && role == Role::Label => Role::Division,
            None if chosen.is_some() && matches!(role, Role::Date(_) | Role::Units) => Role::Unused,
            _ => role,
        };
    }
    table.is_daily = date_columns::is_daily(table);
}

/// Finds the columns to ignore in a survey, where most headings are unknown. Once the user has
/// chosen some figures, other uncertain columns, labels and dates only describe their rows.
fn spare_columns(table: &Table, builder: &MappingBuilder) -> Vec<usize> {
    let labels = &builder.labels;
    let is_chosen = |own: &Column| {
        let heading = own.lowest().map(|own| Topic::Label(own.to_string()));
        builder.says(&Topic::Column(own.name.clone()), "units")
            || heading.is_some_and(|own| builder.answer(&own).is_some_and(|own| own != "ignore"))
    };
    let is_unknown = |own: &&Column| own.heading(labels).is_none();
    let unknown = table.with_role(Role::Units).filter(is_unknown).count();
    let first_date = table.those(|own| own.is_date()).next().map(|own| own.index);
    let is_spare = |own: &Column| match own.role {
        Role::Date(_) => {
            Some(own.index) != first_date && !own.words.iter().all(|own| is_known(own))
        }
        Role::Label => !own.mostly(|cell| labels.of(cell).is_product()),
        role => role == Role::Division && own.question.is_some(),
    };
    let is_survey = unknown > SURVEY_SIZE && table.has(is_chosen);
    let spare = table.those(|own| is_survey && is_spare(own));
    spare.map(|own| own.index).collect()
}

/// Guesses a role from the column alone. `uncertain_roles` then checks it against the others.
fn own_role(column: &Column, labels: &Labels) -> Role {
    let (part, heads_figures) = (column.part(), column.heads_figures(labels));
    let is_part = |cell: &Cell| number(cell).and_then(|own| part.read(own)).is_some();
    let is_dated = |cell: &Cell| RawDate::of(cell).is_some() || is_part(cell);
    let is_product = |cell: &Cell| !is_number(cell) && labels.of(cell).is_product();
    let says_date = column.says("date year fiscal month day quarter")
        && !column.says("quantity total statistic running")
        && !heads_figures;
    let says_figures = heads_figures || column.says("quantity");
    let has_numbers = column.mostly(is_number) && (says_figures || column.filled().any(has_digits));
    // The years of another calendar are kept as dates, so that the error names the cause.
    let are_years = column.says("year") && column.variety() < 0.3 && column.mostly(is_number);
    if column.mostly(is_date) || (says_date && (column.mostly(is_dated) || are_years)) {
        Role::Date(part)
    } else if heads_figures && column.filled().any(is_number) && !column.mostly(is_product) {
        Role::Units
    } else if has_numbers || column.sample.is_empty() {
        role_of_numbers(column, labels)
    } else {
        role_of_words(column, says_figures, labels)
    }
}

fn role_of_words(column: &Column, says_figures: bool, labels: &Labels) -> Role {
    let (own, says_product) = (column.labels(labels), column.says("component group rh"));
    // Without an O or an Rh among them, A and B may as well be wards or versions.
    let is_letter = |own: &Label| {
        own.meaning.group.rh.is_none() && own.meaning.group.abo.is_some_and(|abo| abo != "O")
    };
    let is_product = |own: &Label| {
        own.is_product() && (says_product || own.meaning.component.is_some() || !is_letter(own))
    };
    let (has_products, is_varied) = (own.iter().any(is_product), column.cells.len() > 150);
    let component = |cell: &Cell| labels.of(cell).known()?.component;
    // A plus and a minus under another heading than Rh may be receipts and issues.
    let are_signs =
        !column.words.is_empty() && column.filled().all(|cell| cell.text() == Some("+"));
    let starts_with_digit = |cell: &Cell| cell.to_string().starts_with(char::is_numeric);
    let is_count =
        |cell: &Cell| with_unit(&cell.to_string()).is_some_and(|own| !has(&words(own.1), "volume"));
    if column.mostly(|cell| cell.to_string().ends_with('%')) {
        Role::Unused
    } else if column.says("division code remark measurement volume")
        && !(says_product && has_products)
        && !column.mostly(|cell| component(cell).is_some())
    {
        Role::Division
    } else if has_products && (says_product || !(is_varied || are_signs)) {
        Role::Label
    } else if (says_figures && column.mostly(starts_with_digit))
        || (column.mostly(is_count) && !is_varied)
    {
        Role::Units
    } else if says_product || column.says("status measure") || own.iter().any(|own| own.is_flow()) {
        Role::Label
    } else {
        Role::Division
    }
}

fn role_of_numbers(column: &Column, labels: &Labels) -> Role {
    let numbers = column.numbers();
    let steps: Vec<_> = numbers.windows(2).map(|pair| pair[1] - pair[0]).collect();
    let share = |fits: &dyn Fn(f64) -> bool| {
        steps.iter().filter(|&&step| fits(step)).count() as f64 / steps.len() as f64
    };
    let is_counted = column.heading(labels).is_some() && !column.is_numbered();
    let is_long = numbers.len() > 40;
    // A serial number goes up or down by ones, with some gaps, repeats and new starts.
    let goes_by = |one| share(&|step| step == one) > 0.45 && share(&|step| step * one >= 0.0) > 0.9;
    let is_steady = steps.len() > 6 && share(&|step| step == steps[0] && step > 0.0) > 0.9;
    let is_first = column.index == 0 || numbers.first() <= Some(&1.0);
    let is_leading =
        numbers.len() > 2 && !is_counted && (is_first || (is_steady && !column.words.is_empty()));
    let counts_rows = (goes_by(1.0) || goes_by(-1.0)) && (is_long || is_leading);
    let creeps = column.is_numbered() || is_steady || share(&|step| step <= 5.0) > 0.6;
    let rises = is_long && share(&|step| step >= 0.0) > 0.98 && column.variety() > 0.3 && creeps;
    // Codes hardly ever repeat, and are all equally long.
    let is_alike = |own: &f64| *own >= 1e4 && own.log10() as u8 == numbers[0].log10() as u8;
    let is_unique =
        numbers.len() > 300 && column.variety() == 1.0 && numbers.iter().all(|own| *own >= 1e3);
    let are_codes =
        is_unique || column.says("item") || (numbers.len() > 100 && numbers.iter().all(is_alike));
    let are_codes = are_codes && numbers.len() > 20 && column.variety() > 0.9;
    let is_year = |cell: &&Cell| !is_number(cell) || kinds::year(cell).is_some();
    let are_years = column.sample.iter().all(is_year);
    // A column headed "Hospital A" holds figures, but "Hospital" and "Bag no." hold codes.
    let names_a_kind =
        column.says_only("division code week item number component filler other_flow remark");
    let says_id = column.says("code")
        || (names_a_kind && column.says("item other_flow") && column.says("number"));
    match () {
        _ if column.says("volume") => Role::Unused,
        _ if column.says("quantity") && !(counts_rows && is_long) => Role::Units,
        _ if column.says("measurement") || (names_a_kind && column.says("week remark")) => {
            Role::Unused
        }
        _ if names_a_kind && column.says("division component") => Role::Division,
        _ if says_id && column.variety() < 0.45 => Role::Division,
        _ if says_id => Role::Id,
        _ if are_years && !is_counted && share(&|step| step.abs() <= 1.0) == 1.0 => {
            Role::Date(Part::Whole)
        }
        _ if counts_rows || ((rises || are_codes) && !is_counted) => Role::Id,
        _ if column.says("component group") => Role::Label,
        _ => Role::Units,
    }
}

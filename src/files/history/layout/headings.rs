//! What the headings say of the figures below them.

use crate::files::history::counting::{
    candidate_columns::CandidateColumn, candidate_columns::Verdict, candidate_columns::judge,
};
use crate::files::sheet::Cell;
use crate::files::table::dates::{Part, RawDate};
use crate::files::table::kinds::{is_number, number, years};
use crate::files::table::{
    Column, Label, LabelQuestion, MappingBuilder, Meaning, Proposal, Role, Table, Topic,
    layout::heading_run,
};

/// Gives each column of figures its meaning, or leaves it out.
pub fn settle(table: &mut Table, builder: &mut MappingBuilder) {
    let columns: Vec<_> = table.with_role(Role::Units).collect();
    let levels = Vec::from_iter(columns.iter().map(|own| levels(own, table, builder)));
    let has_year = |cell: &Cell| years(&cell.to_text()).next().is_some();
    // Where the rows give the year, "RBC" and "RBC 2024" would be added up.
    let has_years = table.has(|own| own.is_date() && own.mostly(has_year));
    let whole = |at: usize| {
        let mut whole = whole(columns[at], &levels[at], builder);
        whole.meaning.when.year.take_if(|_| has_years);
        whole
    };
    let candidates: Vec<_> = (0..columns.len()).map(whole).collect();
    // Columns under different headings that the user has explained are not duplicates.
    let explained = |at: usize| {
        let upper = levels[at].iter().skip(1);
        upper.filter(|own| own.is_answered).map(|own| &own.name)
    };
    let mut meanings = Vec::new();
    for (at, levels) in levels.iter().enumerate() {
        if columns[at].has_returns && columns[at].numbers().iter().all(|own| *own <= 0.0) {
            meanings.push(candidates[at].meaning.left_out(false));
            continue;
        }
        let name = &columns[at].name;
        let overlaps = |other: usize| {
            [at, other].iter().all(|&at| !columns[at].sample.is_empty())
                && explained(at).eq(explained(other))
        };
        let topic = Topic::Column(name.clone());
        let is_units = builder.is_answered(&topic);
        let verdict = judge(&candidates, at, true, overlaps);
        let is_passed_over = matches!(verdict, Verdict::Propose(Proposal::LeaveOut));
        let mut meaning = Meaning::default();
        for level in levels {
            let question = level.label.question;
            let may_count =
                !level.is_answered && question.is_none_or(|own| own == LabelQuestion::Unknown);
            let proposal = match () {
                _ if question.is_none() && !level.label.meaning.is_left_out => Proposal::AsWritten,
                _ if is_units && may_count => Proposal::Count,
                _ if is_passed_over && levels.len() == 1 => Proposal::LeaveOut,
                _ if is_passed_over => continue,
                _ => Proposal::AsWritten,
            };
            meaning = meaning.beside(builder.label_as(&level.name, level.label, proposal));
        }
        if let Verdict::Duplicate(other) = verdict {
            let duplicate = columns.iter().find(|own| own.name == other);
            let titled = duplicate.and_then(|own| under_title(own, table));
            let other = titled.as_deref().unwrap_or(other);
            let prompt = message!("history.ask.twin_column", column = name, other = other);
            meaning.is_left_out |= builder.ask(topic, prompt, None).is_none();
        } else if is_passed_over && !meaning.is_left_out {
            let prompt = message!("history.ask.column", column = name);
            builder.ask(topic.clone(), prompt, Some("ignore"));
            builder.pass_over(&topic);
            meaning.is_left_out = true;
        }
        meanings.push(meaning);
    }
    settle_totals(&mut meanings);
    for (column, meaning) in table.units_mut().zip(meanings) {
        column.meaning = meaning;
    }
}

/// The name of a column of a table that stands beside another, with that table's own title.
fn under_title(column: &Column, table: &Table) -> Option<String> {
    let titles = table.sections[0].titles.last()?.filled();
    let before = titles.filter(|own| (1..=column.index).contains(&own.0));
    let (_, title) = before.last()?;
    Some(format!("{}: {}", title.excerpt(), column.name))
}

/// A column's headings that say something, from the bottom up.
fn levels(column: &Column, table: &Table, builder: &MappingBuilder) -> Vec<CandidateColumn> {
    let mut levels = Vec::new();
    for &(level, cell) in column.headings.iter().rev() {
        let (row, text) = (&table.headings[level], cell.to_string());
        let is_lowest = level + 1 == table.headings.len();
        let bare = number(cell).and_then(|own| heading_run(row).unwrap_or(Part::Whole).read(own));
        let bare = bare.or(column.months.get(&text).copied());
        let mut label = builder.labels.read(&text);
        // The heading of a date or label column spreads over its neighbours as if merged, so skip it.
        let heads_keys =
            |other: &Column| other.role != Role::Units && std::ptr::eq(row.cell(other.index), cell);
        if let Some(when) = bare.or_else(|| RawDate::of(cell)?.read(builder.labels.style)) {
            label = Label::default();
            label.meaning.when = when;
            if bare.is_none() && table.has(|own| own.is_date()) && column.words.len() == 1 {
                let others = row.cells.iter().take(60).map(|own| builder.labels.of(own));
                label = label.among(&Vec::from_iter(others));
            }
        } else if is_number(cell) && heading_run(row) == Some(Part::Week) {
            label.question = Some(LabelQuestion::Week);
        } else if !is_lowest && table.columns.iter().any(heads_keys) {
            continue;
        } else if is_lowest
            && label.question.is_some()
            && column.says_only("number item filler year")
            && (!column.words.is_empty() || !text.contains(char::is_alphabetic))
        {
            // "No." means the same as "Units", and a column headed "Year" is the total of the months.
            label = Label::default();
            label.meaning.totals = column.says("year").into();
        }
        // Running totals are left out only beside other figures.
        label.meaning.is_left_out &= !table.with_role(Role::Units).all(|own| own.says("running"));
        levels.push(CandidateColumn::new(&text, label, builder));
    }
    levels
}

/// Combines all of a column's headings into one candidate.
fn whole(column: &Column, levels: &[CandidateColumn], builder: &MappingBuilder) -> CandidateColumn {
    let topic = Topic::Column(column.name.clone());
    let mut whole = CandidateColumn::new(&column.name, Label::default(), builder);
    whole.meaning = Meaning::default();
    for level in levels {
        whole.meaning = whole.meaning.beside(level.meaning);
        whole.label.meaning = whole.label.meaning.beside(level.label.meaning);
        whole.label.is_issued |= level.label.is_issued;
        whole.label.is_pack |= level.label.is_pack;
        // An upper heading that the user has explained leaves the lower ones to be judged.
        if !level.is_answered || std::ptr::eq(level, &levels[0]) {
            whole.label.question = whole.label.question.or(level.label.question);
        }
    }
    let (answered, rest): (Vec<_>, Vec<_>) = levels.iter().partition(|own| own.is_answered);
    let is_settled = rest.iter().all(|own| own.label.question.is_none());
    let is_left_out = answered.iter().any(|own| own.meaning.is_left_out);
    whole.is_answered =
        is_left_out || (is_settled && levels.first().is_some_and(|level| level.is_answered));
    whole.is_chosen = levels.iter().any(|level| level.is_chosen) && is_settled;
    if builder.is_answered(&topic) {
        (whole.is_answered, whole.meaning.is_left_out) = (true, is_left_out);
        whole.is_chosen |= builder.given.contains_key(&topic);
    }
    whole
}

fn settle_totals(meanings: &mut [Meaning]) {
    let has_dates = meanings.iter().any(|own| !own.when.is_empty());
    for own in meanings.iter_mut() {
        // A total across the dated columns is left out.
        own.is_left_out |= has_dates && own.totals > 0 && own.when.is_empty();
    }
    // Where every column is called a total, only a bare "Total" is treated as one.
    let has_products = meanings.iter().any(|own| own.names_a_product());
    let counted = meanings.iter().filter(|own| !own.is_left_out);
    let least = counted.map(|own| own.totals).min().unwrap_or(0);
    for own in meanings {
        if !own.is_left_out && (own.names_a_product() || !has_products) {
            own.totals -= least;
        }
    }
}

//! What each column of a stock sheet holds.

use super::guesses::{Count, Guess, by_position, guess};
use super::words::Phrase;
use crate::files::sheet::Cell;
use crate::files::table::kinds::{is_number, number};
use crate::files::table::{Column, Labels, MappingBuilder, Meaning, Table, Topic, option, quoted};
use crate::text::Message;
use std::collections::HashSet;

/// The first four tell how long units keep, the surest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    Expiry,
    DaysLeft,
    Collected,
    Age,
    /// Components, blood groups or what state the units are in.
    Label,
    Units,
    /// Units that are among the others, but are not stock.
    Spoilt,
    BagNumber,
    /// Each row is one bag, whatever this column holds.
    Bag,
    /// Words that matter only where they say that units are not stock.
    Remarks,
    /// A row that is marked here does not count.
    Exclusion,
    Unused,
}

/// All of a column's headings as one phrase.
pub fn heading(column: &Column, labels: &Labels) -> Phrase {
    let mut whole = Phrase::default();
    for (_, cell) in column.headings.iter().rev() {
        let own = Phrase::of(cell, labels);
        whole.meaning = whole.meaning.beside(own.meaning);
        whole.is_foreign |= own.is_foreign;
        whole.rest.extend(own.rest);
    }
    whole
}

/// Gives each column its role, or returns `None` while one is an open question.
pub fn settle(table: &Table, builder: &mut MappingBuilder) -> Option<Vec<Role>> {
    let headings = Vec::from_iter(
        table
            .columns
            .iter()
            .map(|own| heading(own, &builder.labels)),
    );
    let guess = |(column, heading)| match table.headings.is_empty() {
        true => by_position(column),
        false => guess(column, heading, &builder.labels),
    };
    let guesses = Vec::from_iter(table.columns.iter().zip(&headings).map(guess));
    let sheet = Columns {
        table,
        headings,
        guesses,
    };
    let mut roles = Vec::from_iter((0..table.columns.len()).map(|at| {
        let proposal = sheet.propose(at);
        ask(&table.columns[at], proposal, builder)
    }));
    let has_bags = roles.contains(&Some(Role::BagNumber)) || roles.contains(&Some(Role::Bag));
    if !roles.contains(&None) && !roles.contains(&Some(Role::Units)) && !has_bags {
        let at = sheet.likeliest_count();
        let prompt = message!("shelves.ask.no_units", column = &table.columns[at].name);
        let role = ask(&table.columns[at], Err(prompt.clone()), builder);
        if role.is_some_and(|own| own != Role::Bag) {
            builder.error(prompt);
        }
        roles[at] = role.filter(|own| *own == Role::Bag);
    }
    // A column that only confirms that each row is a bag keeps any other use that it has.
    let own_role = |(role, guess): (Option<Role>, &Guess)| match (role?, *guess) {
        (Role::Bag, Guess::Sure(own)) if own <= Role::Label => Some(own),
        (role, _) => Some(role),
    };
    roles
        .into_iter()
        .zip(&sheet.guesses)
        .map(own_role)
        .collect()
}

fn ask(
    column: &Column,
    proposal: Result<Role, Message>,
    builder: &mut MappingBuilder,
) -> Option<Role> {
    let topic = Topic::Column(column.name.clone());
    if let (Ok(role), false) = (&proposal, builder.is_answered(&topic)) {
        return Some(*role);
    }
    let roles = [
        ("units", Role::Units, message!("shelves.option.units")),
        ("ignore", Role::Unused, message!("shelves.option.ignore")),
        ("bags", Role::Bag, message!("shelves.option.bags")),
        (
            "days-left",
            Role::DaysLeft,
            message!("shelves.option.days_left"),
        ),
        ("age", Role::Age, message!("shelves.option.age")),
        ("expiry", Role::Expiry, message!("shelves.option.expiry")),
        (
            "collected",
            Role::Collected,
            message!("shelves.option.collected"),
        ),
        ("label", Role::Label, message!("shelves.option.label")),
        (
            "subtract",
            Role::Spoilt,
            message!("shelves.option.subtract"),
        ),
        (
            "exclude",
            Role::Exclusion,
            message!("history.option.exclude"),
        ),
    ];
    let options = roles
        .iter()
        .map(|own| option(own.0, own.2.clone()))
        .collect();
    let prompt = proposal
        .err()
        .unwrap_or(message!("history.ask.column", column = &column.name));
    let chosen = builder.ask_with(topic, prompt, None, options)?;
    roles.iter().find(|own| own.0 == chosen).map(|own| own.1)
}

/// A table's columns, each with its heading and what that suggests.
struct Columns<'a> {
    table: &'a Table<'a>,
    headings: Vec<Phrase>,
    guesses: Vec<Guess>,
}

impl Columns<'_> {
    fn has(&self, guess: Guess) -> bool {
        self.guesses.contains(&guess)
    }

    fn has_counts(&self) -> bool {
        let mut columns = self.guesses.iter().zip(&self.table.columns);
        columns.any(|own| matches!(own.0, Guess::Count(_)) && !own.1.sample.is_empty())
    }

    /// A column's role, or else the question to ask of it.
    fn propose(&self, at: usize) -> Result<Role, Message> {
        let column = &self.table.columns[at];
        let examples = quoted(column.filled().take(3).map(Cell::excerpt));
        let unknown = message!(
            "shelves.ask.column",
            column = &column.name,
            examples = examples
        );
        let has_bags = self.has(Guess::Sure(Role::BagNumber));
        let has_life = self
            .guesses
            .iter()
            .any(|own| matches!(own, Guess::Sure(role) if *role <= Role::Age));
        let are_bags = || {
            column
                .numbers()
                .iter()
                .all(|own| (10.0..=700.0).contains(own))
        };
        match self.guesses[at] {
            Guess::Sure(role) => Ok(role),
            Guess::Count(_) if column.sample.is_empty() => Ok(Role::Unused),
            Guess::Count(Count::Held | Count::Total) if self.may_be_volumes(at) => {
                let example = column.sample[0].excerpt();
                Err(message!(
                    "history.ask.volume",
                    column = &column.name,
                    example = example
                ))
            }
            Guess::Count(count) => self
                .of_count(at, count)
                .ok_or_else(|| message!("shelves.ask.overlap", column = &column.name)),
            Guess::Volume
                if !self.has_counts()
                    && are_bags()
                    && !self.headings[at].has("total")
                    && !self.headings[at].is_product()
                    && self.is_listed() =>
            {
                Ok(Role::Bag)
            }
            Guess::Volume | Guess::Level | Guess::Movement => Ok(Role::Unused),
            Guess::Dates if has_life && (has_bags || column.filled().count() == 1) => {
                Ok(Role::Unused)
            }
            Guess::Dates | Guess::Unknown => Err(unknown),
        }
    }

    /// Whether some rows have the same labels, as a list of bags does and a count by product does not.
    fn is_listed(&self) -> bool {
        let is_label = |own: &Column| {
            let mut columns = self.table.columns.iter().zip(&self.guesses);
            columns.any(|(column, guess)| {
                column.index == own.index && *guess == Guess::Sure(Role::Label)
            })
        };
        let is_repeated = |records: std::ops::Range<usize>| {
            HashSet::<_>::from_iter(records.clone().map(|at| self.table.key(at, is_label))).len()
                < records.len()
        };
        self.has(Guess::Sure(Role::BagNumber))
            || self
                .table
                .sections
                .iter()
                .any(|own| is_repeated(own.records.clone()))
    }

    fn may_be_volumes(&self, at: usize) -> bool {
        let mut numbers = Vec::from_iter(
            self.table.columns[at]
                .sample
                .iter()
                .filter_map(|own| number(own)),
        );
        numbers.sort_by(f64::total_cmp);
        let Some(&middle) = numbers.get(numbers.len() / 2) else {
            return false;
        };
        match self.has(Guess::Sure(Role::BagNumber)) {
            true => middle >= 15.0,
            false => {
                (150.0..=550.0).contains(&middle)
                    && numbers[0] >= 30.0
                    && numbers.len() > 4
                    && self.is_listed()
            }
        }
    }

    /// Chooses among the counts of one product, so that no unit is counted twice or missed.
    fn of_count(&self, at: usize, count: Count) -> Option<Role> {
        let product = |at: usize| Meaning {
            totals: 0,
            ..self.headings[at].meaning
        };
        let all = (0..self.guesses.len()).filter(|&own| !self.table.columns[own].sample.is_empty());
        let all = Vec::from_iter(all.filter_map(|own| match self.guesses[own] {
            Guess::Count(count) => Some((own, count)),
            _ => None,
        }));
        // A heading that names another product is asked about as a label.
        if self.headings[at].is_product()
            && !self.headings[at].has_only("apheresis pool place remaining part spoilt")
        {
            return Some(Role::Units);
        }
        let is_finer = |own: &(usize, Count)| {
            product(own.0) != product(at)
                && product(own.0).beside(product(at)) == product(own.0)
                && !product(own.0).contradicts(product(at))
        };
        if all.iter().any(is_finer) {
            return (count == Count::Total).then_some(Role::Unused);
        }
        // Two columns may name one component in other words, as random and pooled platelets do.
        let kind = |at: usize| {
            (
                product(at),
                self.headings[at].has("apheresis"),
                self.headings[at].has("pool"),
                self.headings[at].is_foreign || self.headings[at].has("qualifier"),
            )
        };
        let alike = Vec::from_iter(all.into_iter().filter(|own| kind(own.0) == kind(at)));
        let value =
            |column: usize, record| number(self.table.columns[column].cell(record)).unwrap_or(0.0);
        let parts = |whole| {
            alike
                .iter()
                .filter(move |own| own.0 != whole && own.1 != Count::Spoilt)
                .map(|own| own.0)
        };
        let is_sum = |whole: usize| {
            let adds_up = |record| {
                value(whole, record) == parts(whole).map(|own| value(own, record)).sum::<f64>()
            };
            parts(whole).count() > 1 && (0..self.table.records.len()).all(adds_up)
        };
        let has = |wanted| alike.iter().any(|own| own.1 == wanted && own.0 != at);
        let whole = alike
            .iter()
            .find(|own| matches!(own.1, Count::Held | Count::Total) && is_sum(own.0));
        let (is_part, has_movements) = (self.headings[at].has("part"), self.has(Guess::Movement));
        match (count, whole) {
            (Count::Spoilt, _) if is_part => Some(Role::Spoilt),
            (Count::Spoilt, _) => {
                (has_movements || whole.is_some() || (has(Count::Available) && !has(Count::Held)))
                    .then_some(Role::Unused)
            }
            (_, Some(whole)) => Some(if whole.0 == at {
                Role::Units
            } else {
                Role::Unused
            }),
            (Count::Reserved, _)
                if is_part
                    || (has(Count::Total) && !has(Count::Held) && !has(Count::Available)) =>
            {
                Some(Role::Unused)
            }
            (Count::Reserved, _) => {
                (has(Count::Available) && !has(Count::Held)).then_some(Role::Units)
            }
            (Count::Held, _) => (!has(Count::Held)).then_some(Role::Units),
            (Count::Available, _) => {
                (!has(Count::Held) && !has(Count::Available)).then_some(Role::Units)
            }
            (Count::Total, _) if has(Count::Held) || has(Count::Available) => {
                has_movements.then_some(Role::Unused)
            }
            (Count::Total, _) => (!has(Count::Total) && !has_movements).then_some(Role::Units),
        }
    }

    /// The column to ask about when none gives the units.
    fn likeliest_count(&self) -> usize {
        let rank = |at: &usize| match self.guesses[*at] {
            Guess::Sure(Role::Unused) if self.table.columns[*at].mostly(is_number) && *at > 0 => 2,
            Guess::Sure(Role::Unused | Role::Remarks) => 0,
            Guess::Sure(_) => 1,
            _ => 2,
        };
        (0..self.guesses.len()).max_by_key(rank).unwrap_or(0)
    }
}

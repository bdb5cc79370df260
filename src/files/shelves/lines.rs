//! Lines without headings, as a person types them: a component, a blood group, the units and perhaps
//! their days left.

use super::words::{Phrase, exact_component, is};
use crate::files::sheet::Cell;
use crate::files::table::vocabulary::{month, words};
use crate::files::table::{Group, Labels, kinds};

/// The cells of a line in that order, or `None` if it is a title.
pub fn cells(line: &str, labels: &Labels) -> Option<Vec<Cell>> {
    let tokens = tokens(line);
    // A component's own name may itself hold a figure.
    let is_name = |&length: &usize| exact_component(&tokens[..length].join(" "), labels).is_some();
    let named = (1..=tokens.len().min(12))
        .find(|length| is_name(length) && tokens[length - 1].contains(char::is_numeric));
    let is_figure = |at: &usize| {
        let with_next = group(&tokens[*at..tokens.len().min(at + 2)]);
        let is_group = [group(&tokens[*at..=*at]), with_next]
            .iter()
            .flatten()
            .any(|own| own.rh.is_some());
        tokens[*at].contains(char::is_numeric) && !is_group
    };
    let start = (named.unwrap_or(0)..tokens.len()).find(is_figure)?;
    let (head, figures) = tokens.split_at(start);
    let gaps = head.iter().rev().take_while(|own| own.is_empty()).count();
    let head = Vec::from_iter(head.iter().filter(|own| !own.is_empty()).cloned());
    let (name, group) = split_group(&head, labels);
    if is_title(&name, &group, figures, labels) {
        return None;
    }
    // An empty cell keeps its place, so that the days after it are not taken as units.
    let gaps = gaps
        .saturating_sub(usize::from(group.is_empty()))
        .min(usize::from(!head.is_empty()));
    let is_padding = |&(at, own): &(usize, &String)| {
        let sections = if at == 1 {
            "quantity item"
        } else {
            "day remaining"
        };
        at > 0 && !own.is_empty() && words(own).iter().all(|word| is(word, sections))
    };
    let figures = figures
        .iter()
        .enumerate()
        .filter(|own| !is_padding(own))
        .map(|own| own.1.as_str());
    let texts = [name.as_str(), &group]
        .into_iter()
        .chain(vec![""; gaps])
        .chain(figures);
    let mut cells: Vec<_> = texts.map(Cell::trimmed).collect();
    if let ([only], true) = (&labels.case.components[..], head.is_empty()) {
        cells[0] = Cell::trimmed(&only.id);
    }
    Some(cells)
}

/// Whether a line's figures are only part of a title, as in "Stock on 20 March" or "Fridge 2".
fn is_title(name: &str, group_text: &str, figures: &[String], labels: &Labels) -> bool {
    let (name, cell) = (Phrase::new(name, labels), |text: &String| {
        Cell::trimmed(text)
    });
    let is_month = |text: &String| {
        words(text)
            .first()
            .is_some_and(|word| month(word).is_some())
    };
    let is_dated = words(&figures.join(" ")).get(1).is_some_and(is_month)
        || (kinds::is_date(&cell(&figures[0])) && figures[0].len() > 5)
        || name.rest.last().is_some_and(is_month);
    let has_group = !group_text.is_empty()
        || figures
            .chunks(1)
            .flat_map(group)
            .any(|own| own.detail() == 2);
    let are_numbers = figures
        .iter()
        .all(|own| own.is_empty() || kinds::is_number(&cell(own)));
    let is_titular =
        name.has("place page held spoilt division date week filler") && !name.has("total");
    let is_stock = name.is_product() && !group_text.is_empty();
    (is_dated && !is_stock) || (!has_group && !name.is_product() && (!are_numbers || is_titular))
}

/// Whether a title is a row of headings, parted only by spaces, that are not those of a plain line.
pub fn has_other_headings(title: &str, labels: &Labels) -> bool {
    let own = Phrase::new(title, labels);
    let is_key = |word: &&String| is(word, "component group rh filler");
    let starts_with_key = own
        .rest
        .iter()
        .take(2)
        .any(|word| is(word, "component group"));
    let figures = Vec::from_iter(own.rest.iter().filter(|word| !is_key(word)));
    let days = figures
        .iter()
        .skip_while(|word| is(word, "quantity held available number"));
    let is_plain = figures.first().is_none_or(|word| !is(word, "day expiry"))
        && days
            .into_iter()
            .all(|word| is(word, "day remaining expiry date padding"));
    starts_with_key
        && own.has("quantity held day volume")
        && !own.has_number()
        && !own.is_product()
        && !is_plain
}

fn group(tokens: &[String]) -> Option<Group> {
    Group::from_words(&words(&tokens.join(" ")))
}

/// Parts the name of a component from the blood group after it or before it.
fn split_group(head: &[String], labels: &Labels) -> (String, String) {
    let whole = head.join(" ");
    let splits = || (0..=head.len().min(20)).map(|at| head.split_at(at));
    let after = splits().find(|own| group(own.1).is_some());
    let before = splits()
        .rev()
        .map(|own| (own.1, own.0))
        .find(|own| group(own.1).is_some());
    match after
        .or(before)
        .filter(|_| exact_component(&whole, labels).is_none())
    {
        Some((name, group)) => (name.join(" "), group.join(" ")),
        None => (whole, String::new()),
    }
}

/// A line's words and figures. Where it has cells, a space inside one does not part a number.
fn tokens(line: &str) -> Vec<String> {
    // A comma between quotation marks parts no cells.
    let unquoted =
        |(at, part): (usize, &str)| match at % 2 == 1 && part.starts_with(char::is_numeric) {
            true => part.replace(',', "."),
            false => part.to_owned(),
        };
    let line: String = line.split('"').enumerate().map(unquoted).collect();
    let is_between_digits = |at: usize| {
        line[..at].ends_with(char::is_numeric) && line[at + 1..].starts_with(char::is_numeric)
    };
    let has_commas = line
        .match_indices(',')
        .any(|(at, _)| !is_between_digits(at));
    let separator = ['\t', ';', '|']
        .into_iter()
        .find(|&mark| line.contains(mark));
    let separator = separator.or(has_commas.then_some(','));
    let mut tokens = Vec::new();
    for cell in line
        .split(|letter| Some(letter) == separator)
        .map(str::trim)
        .take(50)
    {
        match separator.is_some()
            && (cell.is_empty()
                || (cell.starts_with(char::is_numeric) && kinds::is_number(&Cell::trimmed(cell))))
        {
            true => tokens.push(cell.to_owned()),
            false => tokens.extend(
                cell.replace(':', " ")
                    .split_whitespace()
                    .take(50)
                    .map(str::to_owned),
            ),
        }
    }
    tokens.into_iter().flat_map(part_group).collect()
}

/// Parts a group from units that were typed straight after it, as in `O+24`.
fn part_group(token: String) -> Vec<String> {
    let digits = token.trim_end_matches(|it: char| it.is_ascii_digit()).len();
    let parts = [token[..digits].to_owned(), token[digits..].to_owned()];
    // A lone sign before a number is the number's own.
    match !parts[1].is_empty()
        && parts[0].chars().count() > 1
        && !parts[0].ends_with(['.', ','])
        && group(&parts[..1]).is_some()
    {
        true => parts.into(),
        false => vec![token],
    }
}

//! What is on the shelves, as lines that a person types or pastes.
//!
//! A line gives a component, a blood group, the units and perhaps their days left. A line that only
//! names a component heads those that follow it.

use super::{decode::decode, delimited::too_many_rows};
use crate::{
    case::{Case, ComponentKind, DailyComponent, GROUPS, Instance, Place, Problem, Typing, maxima},
    planner::StockLine,
    text::Message,
};

const MOST_PROBLEMS: usize = 20;
/// This is more than the largest centre holds, with a line for each bag.
const MOST_LINES: usize = 100_000;

/// Reads a text file in any encoding.
pub fn read_file(
    bytes: &[u8],
    case: &Case,
    instance: &Instance,
) -> Result<Vec<StockLine>, Vec<Problem>> {
    read(&decode(bytes)?.text, case, instance)
}

pub fn read(text: &str, case: &Case, instance: &Instance) -> Result<Vec<StockLine>, Vec<Problem>> {
    let (mut held, mut problems) = (Vec::new(), Vec::new());
    let mut heading = (case.components.len() == 1).then_some(0);
    let text = text.replace("\r\n", "\n").replace(['"', '\u{feff}'], "");
    for (index, line) in text.split(['\n', '\r']).enumerate() {
        if index == MOST_LINES {
            return Err(too_many_rows(MOST_LINES).into());
        }
        let words = words(line);
        let is_figure = |word: &&String| word.contains(char::is_numeric) || group(word).is_some();
        let start = words.iter().position(|word| is_figure(&word));
        let (name, figures) = words.split_at(start.unwrap_or(words.len()));
        let (name, figures) = match by_own_name(&words, case) {
            Some(length) => words.split_at(length),
            None => (name, figures),
        };
        let named = component(&name.join(" "), case);
        if !figures.iter().any(|it| it.contains(char::is_numeric)) {
            // This is a heading. Under one that is not understood, nothing is guessed.
            if !words.is_empty() && case.components.len() > 1 {
                heading = named;
            }
            continue;
        }
        let component = if name.is_empty() { heading } else { named };
        let names = || Vec::from_iter(case.components.iter().map(|it| &it.name));
        let component = component.ok_or_else(|| message!("shelves.component", names = names()));
        match component.and_then(|component| entry(component, figures, case, instance)) {
            Ok(entry) => held.push(entry),
            Err(message) => {
                let (line, column) = (index + 1, None);
                problems.push(Problem::error(Place::Line { line, column }, message));
                if problems.len() == MOST_PROBLEMS {
                    break;
                }
            }
        }
    }
    if held.is_empty() && problems.is_empty() {
        problems.push(Problem::error(Place::Whole, message!("shelves.empty")));
    }
    if problems.is_empty() {
        Ok(held)
    } else {
        Err(problems)
    }
}

/// Where a line has cells, a space inside one does not part a number.
fn words(line: &str) -> Vec<String> {
    let is_between_digits = |at: usize| {
        line[..at].ends_with(char::is_numeric) && line[at + 1..].starts_with(char::is_numeric)
    };
    let has_commas = line
        .match_indices(',')
        .any(|(at, _)| !is_between_digits(at));
    let separator = ['\t', ';'].into_iter().find(|&mark| line.contains(mark));
    let separator = separator.or(has_commas.then_some(','));
    let mut words = Vec::new();
    for cell in line.split(|letter| Some(letter) == separator) {
        match separator.is_some() && cell.trim().starts_with(char::is_numeric) {
            true => words.push(cell.split_whitespace().collect()),
            false => words.extend(cell.replace(':', " ").split_whitespace().map(str::to_owned)),
        }
    }
    words.into_iter().flat_map(part_group).collect()
}

/// Parts a group from units that were typed straight after it, as in `O+24`.
fn part_group(word: String) -> Vec<String> {
    let (first, units) = word.split_at(word.trim_end_matches(|it: char| it.is_ascii_digit()).len());
    // A lone sign before a number is the number's own.
    match !units.is_empty() && first.chars().count() > 1 && group(first).is_some() {
        true => vec![first.to_owned(), units.to_owned()],
        false => vec![word],
    }
}

/// How many of the first words are a component's own name, which may itself hold a figure.
fn by_own_name(words: &[String], case: &Case) -> Option<usize> {
    let is_name = |&length: &usize| exactly(&words[..length].join(" "), case).is_some();
    (1..=words.len().min(12)).rev().find(is_name)
}

fn exactly(name: &str, case: &Case) -> Option<usize> {
    let is_same = |own: &str| own.trim().to_lowercase() == name.to_lowercase();
    (case.components.iter()).position(|it| is_same(&it.id) || is_same(&it.name))
}

/// Another name serves where only one component is of that kind.
fn component(name: &str, case: &Case) -> Option<usize> {
    exactly(name, case).or_else(|| {
        let kind = ComponentKind::guess(name, name, Typing::Rh)?;
        let mut alike =
            (0..case.components.len()).filter(|&it| case.components[it].kind == Some(kind));
        alike.next().filter(|_| alike.next().is_none())
    })
}

/// A blood group or a part of one, as a case writes it.
fn group(word: &str) -> Option<String> {
    let word = word
        .to_uppercase()
        .replace(['−', '–'], "-")
        .replace("RH", "");
    let word = word.replace("0+", "O+").replace("0-", "O-");
    let word = word.replace("POS", "+").replace("NEG", "-");
    let mut types = Typing::ALL.iter().flat_map(|typing| typing.types());
    types.any(|own| *own == word).then_some(word)
}

fn entry(
    component: usize,
    words: &[String],
    case: &Case,
    instance: &Instance,
) -> Result<StockLine, Message> {
    let own = &case.components[component];
    let parts: Vec<_> = words.iter().map_while(|word| group(word)).collect();
    let (given, typing) = (parts.concat(), own.typed_by);
    let blood_type = match typing {
        _ if typing == Typing::None || GROUPS.contains(&given.as_str()) => typing.type_of(&given),
        _ => &given,
    };
    let mut products = instance.products_of(component);
    let product = products.find(|&it| instance.products[it].blood_type == blood_type);
    let types = typing.types().join(", ");
    let product =
        product.ok_or_else(|| message!("shelves.group", component = &own.name, types = types))?;
    let (units, days_left) = match &words[parts.len()..] {
        [units] => (count(units)?, None),
        [units, days] => (count(units)?, Some(count(days)?)),
        _ => return Err(message!("shelves.figures")),
    };
    let terms = DailyComponent::new(own);
    match days_left {
        None if terms.is_short_lived() && units > 0.0 => {
            Err(message!("shelves.days_left", component = &own.name))
        }
        Some(days) if days > f64::from(terms.shelf_life) => Err(message!(
            "shelves.too_fresh",
            days = days,
            life = terms.shelf_life
        )),
        _ => Ok(StockLine {
            product,
            units,
            days_left: days_left.map(|days| days as u32),
        }),
    }
}

/// A whole number. A point or a comma in one can only mark thousands, but for a closing `.0`.
pub fn count(word: &str) -> Result<f64, Message> {
    let word = word.strip_suffix(".0").unwrap_or(word);
    let is_grouped = word.split(['.', ',']).skip(1).all(|part| part.len() == 3);
    let number = word
        .replace(['.', ','], "")
        .parse::<u64>()
        .ok()
        .filter(|_| is_grouped);
    let number = number
        .map(|it| it as f64)
        .filter(|&it| it <= maxima::QUANTITY);
    number.ok_or_else(|| {
        message!(
            "shelves.number",
            text = word.chars().take(30).collect::<String>()
        )
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::case::examples;

    type Line = (String, f64, Option<u32>);

    fn district(text: &str) -> Result<Vec<Line>, Vec<String>> {
        let case = examples::load("district").unwrap();
        let instance = Instance::new(&case).unwrap();
        let described = |it: StockLine| (instance.label(it.product), it.units, it.days_left);
        read(text, &case, &instance)
            .map(|held| held.into_iter().map(described).collect())
            .map_err(|problems| problems.iter().map(|it| it.code().to_owned()).collect())
    }

    #[test]
    fn typed_pasted_and_saved_lines_read_alike() {
        let expected = vec![
            ("red_cells:O-".to_owned(), 12.0, None),
            ("plasma:AB".to_owned(), 1200.0, None),
            ("platelets:+".to_owned(), 6.0, Some(0)),
        ];
        for text in [
            "Red cells O- 12\nplasma AB 1,200\nPlatelets Rh+ 6 0",
            "component,group,units,days left\r\nred_cells,O−,12,\r\nPlasma,AB+,1200,\r\nplatelets,A+,6,0",
            "Glóbulos rojos\t0-\t12\nPlasma\tAB\t1 200\nPlaquetas\t+\t6\t0\n",
            "Red cells O-12\nPlasma AB1200\nPlatelets + 6.0 0",
            "Red cells:\nO neg 12\n\nPlasma\nAB 1.200\nplatelets:+ 6 0",
        ] {
            assert_eq!(district(text), Ok(expected.clone()), "{text}");
        }
    }

    #[test]
    fn a_line_that_is_not_understood_is_refused_and_never_guessed() {
        for (text, code) in [
            ("", "shelves.empty"),
            ("Tea O+ 3", "shelves.component"),
            ("Plasma\nTea\nO 3", "shelves.component"),
            ("Plasma A 1\nRed cells O+x24", "shelves.group"),
            ("Red cells O 3", "shelves.group"),
            ("Red cells O+ 3.5", "shelves.number"),
            ("Red cells O+ -3", "shelves.number"),
            ("Red cells O+ 3 4 5", "shelves.figures"),
            ("Platelets + 3", "shelves.days_left"),
            ("Platelets + 3 9", "shelves.too_fresh"),
        ] {
            assert_eq!(district(text), Err(vec![code.to_owned()]), "{text}");
        }
    }
}

//! Pastes a block of spreadsheet cells into a grid. If any cell does not fit, nothing is pasted.

use super::block::{Control, Grid, Input, Key};
use crate::{
    files::numbers::{self, Decimal, Notation},
    text::{Catalogue, Message, Separators},
};

type Cells<'a> = Vec<Vec<&'a str>>;

/// A larger block is refused at once, because no grid has this many cells.
const MOST_CELLS: usize = 2_000;

/// Whether the clipboard holds more than one cell.
pub fn is_block(text: &str) -> bool {
    text.trim_end_matches(['\r', '\n'])
        .contains(['\t', '\n', '\r'])
}

/// A pasted number such as `4.500`, which the sheet that it came from may mean otherwise than the page.
#[derive(Clone, Debug, PartialEq)]
pub struct DoubtfulNumber {
    pub text: String,
    /// Its value with each decimal mark, the larger first.
    pub meanings: [(Decimal, f64); 2],
}

/// The first such number, unless another cell shows the decimal mark. The page's own thousands
/// separator raises no doubt, since the figure then reads the same on the page as in the sheet.
pub fn doubtful_number(text: &str, words: &Catalogue) -> Option<DoubtfulNumber> {
    let cells = cells(text).ok()?;
    let Notation::Unknown(_) = notation(&cells) else {
        return None;
    };
    cells
        .iter()
        .flatten()
        .filter(|cell| !cell.contains(words.separators.thousands))
        .find_map(|cell| {
            let meaning = |decimal| Some((decimal, value(cell, decimal)?));
            let mut meanings = [meaning(Decimal::Point)?, meaning(Decimal::Comma)?];
            if meanings[0].1.abs() < meanings[1].1.abs() {
                meanings.reverse();
            }
            let text = (*cell).to_owned();
            (meanings[0].1 != meanings[1].1).then_some(DoubtfulNumber { text, meanings })
        })
}

fn notation<'a>(cells: &Cells<'a>) -> Notation<'a> {
    let is_sign = |letter: char| !letter.is_alphanumeric() && !".,".contains(letter);
    numbers::notation(
        cells
            .iter()
            .flatten()
            .map(|cell| cell.trim_matches(is_sign)),
    )
}

fn value(cell: &str, decimal: Decimal) -> Option<f64> {
    let (thousands, decimal) = match decimal {
        Decimal::Point => (',', '.'),
        Decimal::Comma => ('.', ','),
    };
    numbers::read(
        cell.trim_end_matches('%'),
        Separators { thousands, decimal },
    )
    .ok()
}

/// The text for each input, with the block's first cell at the input `at`. Where the block has
/// the grid's row labels beside or above its figures, they say which row each one is for.
/// `decimal` is the mark that the user has said the cells have.
pub fn entries(
    grids: &[&Grid],
    at: Key,
    text: &str,
    decimal: Option<Decimal>,
    words: &Catalogue,
) -> Result<Vec<(Key, String)>, Message> {
    let cells = cells(text)?;
    let notation = decimal.map_or(notation(&cells), Notation::Known);
    if !is_block(text) {
        return Ok(vec![(at, number(cells[0][0], notation, words)?)]);
    }
    let Some((grid, row, column)) = grids.iter().find_map(|grid| locate(grid, at)) else {
        return Ok(Vec::new());
    };
    let transposed_cells = transposed(&cells);
    let is_number = |input: &Input| input.control == Control::Number;
    let starts_at_number = grid.rows[row].inputs[column]
        .as_ref()
        .is_some_and(is_number);
    let mut labelled = [&cells, &transposed_cells]
        .into_iter()
        .filter(|_| starts_at_number);
    let lines = match labelled.find_map(|cells| by_label(grid, cells)) {
        Some(lines) => lines,
        // A single row that is as long as the grid is tall, such as eight shares, is pasted as a column.
        None if cells.len() == 1
            && transposed_cells.len() == grid.rows.len()
            && transposed_cells.len() > grid.columns.len() =>
        {
            (row..).zip(transposed_cells.clone()).collect()
        }
        None => (row..).zip(cells.clone()).collect(),
    };
    let mut entries = Vec::new();
    for (target, line) in &lines {
        for (offset, &cell) in line.iter().enumerate() {
            let place = grid
                .rows
                .get(*target)
                .and_then(|row| row.inputs.get(column + offset));
            match place.and_then(Option::as_ref) {
                Some(input) if is_number(input) => {
                    entries.push((input.key, number(cell, notation, words)?))
                }
                Some(input) if input.control == Control::Text => {
                    entries.push((input.key, cell.to_owned()))
                }
                _ if cell.is_empty() => {}
                _ => {
                    return Err(message!(
                        "data.paste.does_not_fit",
                        rows = lines.len(),
                        columns = line.len()
                    ));
                }
            }
        }
    }
    Ok(entries)
}

fn locate(grid: &Grid, key: Key) -> Option<(&Grid, usize, usize)> {
    grid.rows.iter().enumerate().find_map(|(index, row)| {
        let is_here = |input: &Option<Input>| input.as_ref().is_some_and(|input| input.key == key);
        Some((grid, index, row.inputs.iter().position(is_here)?))
    })
}

fn cells(text: &str) -> Result<Cells<'_>, Message> {
    let lines = text.trim_end_matches(['\r', '\n']).split('\n');
    let lines = lines.flat_map(|line| line.trim_end_matches('\r').split('\r'));
    let cells: Cells = lines
        .map(|line| {
            line.split('\t')
                .map(|cell| cell.trim().trim_matches('"'))
                .collect()
        })
        .collect();
    let columns = cells.iter().map(Vec::len).max().unwrap_or(0);
    if cells.len().saturating_mul(columns) > MOST_CELLS {
        return Err(message!(
            "data.paste.does_not_fit",
            rows = cells.len(),
            columns = columns
        ));
    }
    Ok(cells)
}

fn transposed<'a>(cells: &Cells<'a>) -> Cells<'a> {
    let columns = cells.iter().map(Vec::len).max().unwrap_or(0);
    let column = |index| {
        cells
            .iter()
            .map(|line| line.get(index).copied().unwrap_or(""))
            .collect()
    };
    (0..columns).map(column).collect()
}

/// Matches each pasted line to a row, if every line starts with a different row's label. A first
/// line of headings and a last line with the total are skipped.
fn by_label<'a>(grid: &Grid, cells: &Cells<'a>) -> Option<Vec<(usize, Vec<&'a str>)>> {
    let mut lines: Vec<(usize, Vec<&str>)> = Vec::new();
    for (index, line) in cells.iter().enumerate() {
        let label = normalised(line[0]);
        let row = grid
            .rows
            .iter()
            .position(|row| !label.is_empty() && normalised(&row.label) == label);
        let has_digits = line
            .iter()
            .any(|cell| cell.starts_with(|first: char| first.is_ascii_digit()));
        match row {
            Some(row) if line.len() > 1 && lines.iter().all(|(taken, _)| *taken != row) => {
                lines.push((row, line[1..].to_vec()));
            }
            None if (index == 0 && !has_digits)
                || (index + 1 == cells.len() && label == "total") => {}
            _ => return None,
        }
    }
    Some(lines).filter(|lines| !lines.is_empty())
}

fn normalised(label: &str) -> String {
    let mut label = label.to_lowercase().replace(['−', '–'], "-");
    label.retain(|letter| !letter.is_whitespace());
    match label.strip_prefix('0') {
        Some(sign @ ("+" | "-")) => format!("o{sign}"),
        _ => label,
    }
}

/// Rewrites a cell as the user would type it. The spreadsheet's notation may differ from the
/// page's, and one `2,5` in the block shows that `1.234` has a thousands separator.
fn number(cell: &str, notation: Notation, words: &Catalogue) -> Result<String, Message> {
    let digits = cell.trim_end_matches('%');
    Ok(match notation {
        Notation::Known(decimal) => match value(cell, decimal) {
            Some(number) => words.number(number) + &cell[digits.len()..],
            None => cell.to_owned(),
        },
        Notation::Mixed(point, comma) => {
            return Err(message!("number.mixed", point = point, comma = comma));
        }
        Notation::Either | Notation::Unknown(_) => cell.to_owned(),
    })
}

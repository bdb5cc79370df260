//! The scenario file: a column for each product and a row for each scenario.

use super::{
    decode::decode,
    delimited,
    numbers::{self, Decimal, Notation},
    refusal,
    sheet::{Cell, Row, Sheet},
};
use crate::{
    case::{Instance, Problem, Scenario, maxima, nearest},
    text::Message,
};

/// A file that is wrong on every row would otherwise bury its cause.
const MOST_PROBLEMS: usize = 20;

/// The scenarios as they stand: not rounded, and with full turnout.
pub fn read_scenarios(bytes: &[u8], instance: &Instance) -> Result<Vec<Scenario>, Vec<Problem>> {
    let text = decode(bytes)?.text;
    let delimiter = delimited::delimiter(&text);
    let sheet = delimited::split(&text, delimiter)?;
    let labels: Vec<_> = (0..instance.products.len())
        .map(|product| instance.label(product))
        .collect();
    let names_a_product = |row: &Row| {
        row.cells
            .iter()
            .any(|cell| product(cell, &labels).is_some())
    };
    let header = sheet.rows.iter().position(names_a_product).unwrap_or(0);
    let [header, rows @ ..] = &sheet.rows[header..] else {
        return Err(refusal(message!("case.empty_file")).into());
    };
    // Programs that write tables often number their rows in a first column.
    let is_numbered = product(header.cell(0), &labels).is_none() && numbers_rows(header, rows);
    let skipped = usize::from(is_numbered);
    let columns = columns(&sheet, header, skipped, &labels)?;
    if rows.is_empty() {
        return Err(refusal(message!("scenarios.none")).into());
    }
    if rows.len() > maxima::EVALUATION {
        let message = message!(
            "case.too_many",
            found = rows.len(),
            limit = maxima::EVALUATION
        );
        return Err(refusal(message).into());
    }
    let decimal = decimal(&sheet, rows, delimiter)?;
    let mut problems = Vec::new();
    let mut scenarios = Vec::new();
    for row in rows {
        let mut demand = vec![0.0; labels.len()];
        for column in skipped..columns.len().max(row.cells.len()) {
            let outcome = match (columns.get(column).copied().flatten(), row.cell(column)) {
                (Some(product), cell) => units(cell, decimal).map(|units| demand[product] = units),
                (None, Cell::Empty) => Ok(()),
                (None, cell) => Err(message!("scenarios.no_heading", text = cell.excerpt())),
            };
            if let Err(message) = outcome {
                problems.push(Problem::error(sheet.place(row, column), message));
            }
            if problems.len() == MOST_PROBLEMS {
                return Err(problems);
            }
        }
        scenarios.push(Scenario {
            demand,
            turnout: 1.0,
        });
    }
    if problems.is_empty() {
        Ok(scenarios)
    } else {
        Err(problems)
    }
}

/// Whether the first column counts the rows from 0 or 1, as in `1, 2, 3` or `S1, S2, S3`, under a
/// heading that is no misspelt product.
fn numbers_rows(header: &Row, rows: &[Row]) -> bool {
    let number = |row: &Row| {
        let text = row.cell(0).text()?;
        text.trim_start_matches(|letter: char| !letter.is_ascii_digit())
            .parse::<usize>()
            .ok()
    };
    let counts_from = |first| {
        rows.iter()
            .zip(first..)
            .all(|(row, at)| number(row) == Some(at))
    };
    !header.cell(0).to_string().contains(':')
        && header.cells.len() > 1
        && (counts_from(0) || counts_from(1))
}

/// The exact label wins, since two ids may differ in their letter case alone.
fn product(heading: &Cell, labels: &[String]) -> Option<usize> {
    let heading = heading.text().filter(|text| text.contains(':'))?;
    let plain = |text: &str| {
        let text = text.to_lowercase().replace(['−', '–'], "-");
        text.replace(char::is_whitespace, "").replace(":0", ":o")
    };
    labels
        .iter()
        .position(|label| label == heading)
        .or_else(|| {
            let heading = plain(heading);
            let mut alike = (0..labels.len()).filter(|&index| plain(&labels[index]) == heading);
            alike.next().filter(|_| alike.next().is_none())
        })
}

/// The product in each column.
fn columns(
    sheet: &Sheet,
    header: &Row,
    skipped: usize,
    labels: &[String],
) -> Result<Vec<Option<usize>>, Vec<Problem>> {
    let known: Vec<_> = labels.iter().map(String::as_str).collect();
    let mut columns = vec![None; header.cells.len()];
    let mut problems = Vec::new();
    for (column, heading) in header.filled().filter(|(column, _)| *column >= skipped) {
        let found = product(heading, labels);
        let message = match found {
            None => nearest(&heading.excerpt(), &known),
            Some(_) if columns.contains(&found) => {
                message!("case.repeated_field", name = heading.excerpt())
            }
            Some(_) => {
                columns[column] = found;
                continue;
            }
        };
        problems.push(Problem::error(sheet.place(header, column), message));
        if problems.len() == MOST_PROBLEMS {
            break;
        }
    }
    if problems.is_empty() {
        Ok(columns)
    } else {
        Err(problems)
    }
}

fn decimal(sheet: &Sheet, rows: &[Row], delimiter: u8) -> Result<Decimal, Problem> {
    let texts = rows
        .iter()
        .flat_map(|row| &row.cells)
        .filter_map(Cell::text);
    let (text, message) = match numbers::notation(texts) {
        Notation::Known(decimal) => return Ok(decimal),
        Notation::Either => return Ok(Decimal::Point),
        // Programs that put commas between cells put points before decimals.
        Notation::Unknown(text) if delimiter == b',' && text.contains('.') => {
            return Ok(Decimal::Point);
        }
        Notation::Unknown(text) => (text, numbers::ambiguous(text)),
        Notation::Mixed(point, comma) => (
            comma,
            message!("number.mixed", point = point, comma = comma),
        ),
    };
    let place = rows.iter().find_map(|row| {
        let column = row
            .cells
            .iter()
            .position(|cell| cell.text() == Some(text))?;
        Some(sheet.place(row, column))
    });
    Err(Problem::error(
        place.unwrap_or(crate::case::Place::Whole),
        message,
    ))
}

fn units(cell: &Cell, decimal: Decimal) -> Result<f64, Message> {
    let text = cell
        .text()
        .ok_or_else(|| message!("scenarios.empty_cell"))?;
    match numbers::parse(text, decimal) {
        None => Err(numbers::not_a_number(text)),
        Some(value) if value < 0.0 => Err(message!("case.at_least", value = value, least = 0.0)),
        Some(value) if value > maxima::QUANTITY => Err(message!(
            "case.at_most",
            value = value,
            most = maxima::QUANTITY
        )),
        Some(value) => Ok(value),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::case::{Place, examples};

    fn read(text: &str) -> Result<Vec<Vec<f64>>, Vec<Problem>> {
        let instance = Instance::new(&examples::load("bogota").unwrap()).unwrap();
        let scenarios = read_scenarios(text.as_bytes(), &instance)?;
        Ok(scenarios
            .into_iter()
            .map(|scenario| scenario.demand)
            .collect())
    }

    #[test]
    fn a_file_saved_another_way_gives_the_same_scenarios() {
        let clean = read("red_cells:A+,red_cells:O+\n1200.5,7\n3,4\n").unwrap();
        assert_eq!(clean[0][..3], [7.0, 1200.5, 0.0]);
        let saved =
            "Scenarios\r\n\r\n;Red_Cells: A+;RED_CELLS:0+;\r\n;1.200,5;7;\r\n;;\r\n;3;4\r\n";
        assert_eq!(read(saved).unwrap(), clean);
        for (heading, first, second) in [("", 0, 1), ("Scenario", 1, 2)] {
            let numbered =
                format!("{heading},red_cells:A+,red_cells:O+\n{first},1200.5,7\n{second},3,4");
            assert_eq!(read(&numbered).unwrap(), clean);
        }
        assert!(read(",red_cells:O+\n900,7\n800,4").is_err());
    }

    #[test]
    fn each_fault_is_named_at_its_cell() {
        for (text, key, line, column) in [
            ("red_cells:O+,red_cell:A+\n1,2", "case.unknown_near", 1, 2),
            (
                "red_cells:O+,red_cells:O+\n1,2",
                "case.repeated_field",
                1,
                2,
            ),
            (
                "red_cells:O+,plasma:A\n1,2\n3",
                "scenarios.empty_cell",
                3,
                2,
            ),
            ("red_cells:O+\n1,5", "scenarios.no_heading", 2, 2),
            ("red_cells:O+\n-1", "case.at_least", 2, 1),
            ("red_cells:O+\n1:15", "number.not_a_number", 2, 1),
            ("red_cells:O+\n130%", "number.not_a_number", 2, 1),
            ("red_cells:O+\n=2100*2", "number.not_a_number", 2, 1),
            ("red_cells:O+\n1.2.2025", "number.not_a_number", 2, 1),
            ("red_cells:O+\nNaN", "number.not_a_number", 2, 1),
            ("red_cells:O+;plasma:A\n5;1.234", "number.ambiguous", 2, 2),
        ] {
            let problem = read(text).unwrap_err().remove(0);
            let column = Some(column);
            assert_eq!(problem.message.key, key);
            assert_eq!(problem.place, Place::Line { line, column }, "{key}");
        }
    }
}

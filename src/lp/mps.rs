//! A program in free MPS, for any other solver.

use super::program::{Program, Range, Row};
use std::fmt::Write;

/// With its number a name stays under 160 letters, the most that CBC reads.
const NAME_LETTERS: usize = 140;

/// Writes a program whose columns are not negative, and whose rows are equalities or upper limits.
/// `names` and `is_whole` have an entry for each variable.
pub fn write(
    text: &mut String,
    program: &Program,
    names: &[String],
    is_whole: &[bool],
) -> std::fmt::Result {
    let names: Vec<_> = names.iter().enumerate().map(unique_name).collect();
    let is_limited = |row: &&Row| program.ranges[row.sum].upper.is_finite();
    let rows = program.rows.iter().filter(is_limited);
    // Without FREE, CBC reads some short lines by the columns of fixed MPS.
    writeln!(text, "NAME hemoplan FREE\nROWS\n N cost")?;
    let mut entries = vec![Vec::new(); names.len()];
    for row in rows.clone() {
        let is_equality = program.ranges[row.sum].is_fixed();
        let kind = if is_equality { 'E' } else { 'L' };
        writeln!(text, " {kind} {}", names[row.sum])?;
        for &(column, weight) in &row.terms {
            entries[column].push((row.sum, weight));
        }
    }
    writeln!(text, "COLUMNS")?;
    for (marker, wanted) in [("'INTORG'", true), ("'INTEND'", false)] {
        if is_whole.contains(&true) {
            writeln!(text, " MARKER 'MARKER' {marker}")?;
        }
        for &column in program.columns.iter().filter(|it| is_whole[it.0] == wanted) {
            writeln!(text, " {} cost {:?}", names[column], program.costs[column])?;
            for &(row, weight) in &entries[column] {
                writeln!(text, " {} {} {weight:?}", names[column], names[row])?;
            }
        }
    }
    writeln!(text, "RHS")?;
    for row in rows {
        let limit = program.ranges[row.sum].upper;
        if limit != 0.0 {
            writeln!(text, " limit {} {limit:?}", names[row.sum])?;
        }
    }
    writeln!(text, "BOUNDS")?;
    for &column in &program.columns {
        let Range { lower, upper } = program.ranges[column];
        if lower > 0.0 {
            writeln!(text, " LO bound {} {lower:?}", names[column])?;
        }
        if upper.is_finite() {
            writeln!(text, " UP bound {} {upper:?}", names[column])?;
        } else if is_whole[column.0] {
            // Some readers take a whole column with no bound for a binary one.
            writeln!(text, " PL bound {}", names[column])?;
        }
    }
    writeln!(text, "ENDATA")
}

/// Each name ends with its variable's number, so users' ids can never make two alike.
fn unique_name((number, name): (usize, &String)) -> String {
    let name = name.replace('+', "pos").replace('-', "neg");
    let name = name.replace(|letter: char| !letter.is_ascii_alphanumeric(), "_");
    format!("{name:.NAME_LETTERS$}_{number}")
}

//! From a case's sheets to the case. They are turned into a case file, so that one reader judges
//! both, and each of its problems is then placed at a cell.

use super::form::{
    self, ACTUALS, ADOPTED, ASSUMED, ENTRY_COLUMN, FIRST_ITEM_COLUMN, Form, HISTORY_ANSWERS,
    KEY_COLUMN, Kind, Line, MARK, OPTIONAL_SHEETS, SEASONS, SUSPECT_FRACTION, VERSION,
};
use crate::{
    case::{Calendar, Case, FORMAT, Keys, Place, Problem, TABLE, Unit, WEEKDAYS, nearest},
    files::{
        not_a_case,
        numbers::{self, Decimal},
        refusal,
        sheet::{Cell, Row, Sheet},
    },
    text::Message,
};
use serde_json::{Value, json};
use std::collections::{BTreeSet, HashMap};

/// This is well past every limit on a list, so that a list that is too long is still reported as such.
const MOST_ITEMS: usize = 100;
const MOST_PROBLEMS: usize = 200;

/// The case, if it has no errors.
pub fn read_case(sheets: &[Sheet]) -> Result<Case, Vec<Problem>> {
    let marked: Vec<_> = sheets
        .iter()
        .filter_map(|sheet| Some((form::mark(&sheet.rows)?, sheet)))
        .collect();
    if marked.is_empty() {
        return Err(not_a_case().into());
    }
    if marked.iter().any(|((version, _), _)| *version != VERSION) {
        return Err(refusal(message!("workbook.newer")).into());
    }
    let mut reader = Reader::default();
    let mut file = json!({});
    for form in form::forms() {
        let mut own = marked.iter().filter(|((_, key), _)| *key == form.key);
        match (own.next(), own.next()) {
            (Some((_, sheet)), None) => reader.sheet(sheet, &form, &mut file),
            (Some(_), Some((_, copy))) => {
                let sheet = copy.name.clone().unwrap_or_default();
                return Err(refusal(message!("workbook.sheet_twice", sheet = sheet)).into());
            }
            (None, _) if OPTIONAL_SHEETS.contains(&form.key) => {}
            (None, _) => {
                return Err(refusal(message!("workbook.sheet_missing", sheet = form.name)).into());
            }
        }
    }
    file["format"] = FORMAT.into();
    let rows = marked.iter().flat_map(|(_, sheet)| &sheet.rows);
    let keyed = |key| {
        rows.clone()
            .filter(move |row| row.cell(KEY_COLUMN).text() == Some(key))
    };
    let answers = keyed(HISTORY_ANSWERS).filter_map(|row| row.cell(ENTRY_COLUMN).text());
    file[HISTORY_ANSWERS] = answers.collect();
    let parts = keyed(ADOPTED).filter_map(|row| row.cell(ENTRY_COLUMN).text());
    let adopted = String::from_iter(parts.filter_map(|it| it.strip_prefix('[')?.strip_suffix(']')));
    if keyed(ADOPTED).next().is_some() {
        let damaged = |_| refusal(message!("year.workbook.adopted_damaged"));
        file[ADOPTED] = serde_json::from_str(&adopted).map_err(damaged)?;
    }
    file["assumed"] = keyed(ASSUMED)
        .filter_map(|row| still_assumed(row, &file))
        .collect();
    let case = Case::from_json(&form::as_file(file).to_string());
    let faults = case.as_ref().map_or_else(Clone::clone, Case::check);
    for fault in faults.into_iter().filter(Problem::is_error) {
        reader.place_at_cell(fault);
    }
    if reader.problems.is_empty() {
        case
    } else {
        Err(reader.problems)
    }
}

/// A figure that the user has changed is no longer ours.
fn still_assumed(row: &Row, file: &Value) -> Option<String> {
    let path = row.cell(ENTRY_COLUMN).text()?;
    let is_same = match (
        row.cell(FIRST_ITEM_COLUMN),
        form::at_path(file, path).and_then(Value::as_f64),
    ) {
        (Cell::Number(then), now) => *then == now.unwrap_or(0.0),
        (_, now) => now.is_none(),
    };
    is_same.then(|| path.to_owned())
}

#[derive(Default)]
struct Reader {
    problems: Vec<Problem>,
    /// The cell of each field, by its path in the case file.
    places: HashMap<String, Place>,
}

impl Reader {
    fn fault(&mut self, place: Place, message: Message) {
        let is_new =
            place == Place::Whole || self.problems.iter().all(|problem| problem.place != place);
        if is_new && self.problems.len() < MOST_PROBLEMS {
            self.problems.push(Problem::error(place, message));
        }
    }

    fn place_at_cell(&mut self, fault: Problem) {
        let place = fault
            .place
            .path()
            .and_then(|path| self.places.get(path))
            .cloned();
        let message = match fault.message.key.as_ref() {
            "case.missing" if place.is_some() => message!("workbook.empty_cell"),
            _ => fault.message,
        };
        self.fault(place.unwrap_or(fault.place), message);
    }

    fn sheet(&mut self, sheet: &Sheet, form: &Form, file: &mut Value) {
        let is_ours = |row: &&Row| {
            !row.cell(KEY_COLUMN).text().is_some_and(|key| {
                [ASSUMED, HISTORY_ANSWERS, ADOPTED].contains(&key) || key.starts_with(MARK)
            })
        };
        let mut rows = Vec::new();
        let mut above: Option<&Line> = None;
        for row in sheet.rows.iter().filter(is_ours) {
            let key = row.cell(KEY_COLUMN).text();
            let has_entry = !row.cell(ENTRY_COLUMN).is_empty();
            let named = |line: &&Line| Some(line.key.as_str()) == key;
            let line = form
                .lines
                .iter()
                .filter(named)
                .find(|line| line.entries.is_some() == has_entry);
            // A row that the user inserts has no hidden key, and continues the rows above it.
            let inserted =
                above.filter(|line| key.is_none() && has_entry && line.entries.is_some());
            above = line
                .or(form.lines.iter().find(named))
                .or(inserted)
                .or(above);
            match (
                line.or(inserted),
                row.filled()
                    .find(|(column, _)| *column >= FIRST_ITEM_COLUMN),
            ) {
                (Some(line), _) => rows.push((line, row)),
                (None, Some((column, cell)))
                    if key.is_some()
                        || matches!(
                            cell,
                            Cell::Number(_) | Cell::Percent(_) | Cell::Formula(_)
                        ) =>
                {
                    self.fault(
                        sheet.place(row, column),
                        message!("workbook.stray", text = cell.excerpt()),
                    );
                }
                (None, _) => {}
            }
        }
        if form.key == "centre" {
            *file = self.item(sheet, &rows, FIRST_ITEM_COLUMN, "");
            return;
        }
        let columns = rows
            .iter()
            .flat_map(|(_, row)| row.filled())
            .map(|(column, _)| column);
        let columns: BTreeSet<_> = columns
            .filter(|&column| column >= FIRST_ITEM_COLUMN)
            .collect();
        let items = columns.into_iter().take(MOST_ITEMS).enumerate();
        let items = items.map(|(index, column)| {
            if form.key == SEASONS {
                return self.item(
                    sheet,
                    &rows,
                    column,
                    &format!("calendar.{SEASONS}[{index}]."),
                );
            }
            let mut item = self.item(sheet, &rows, column, &format!("{}[{index}].", form.key));
            if form.key != ACTUALS && item["id"].is_null() {
                item["id"] = item["name"].clone();
            }
            item
        });
        file[form.key] = items.collect();
    }

    fn item(
        &mut self,
        sheet: &Sheet,
        rows: &[(&Line, &Row)],
        column: usize,
        prefix: &str,
    ) -> Value {
        let mut item = json!({});
        for (line, row) in rows {
            let (cell, place) = (row.cell(column), sheet.place(row, column));
            let entry = line.entries.map(|entries| match entries {
                Keys::Groups | Keys::Types => blood_type(&row.cell(ENTRY_COLUMN).to_string()),
                Keys::Weekdays => weekday(row).map_or("", |day| WEEKDAYS[day]).to_owned(),
                _ => row.cell(ENTRY_COLUMN).to_string(),
            });
            if line.entries == Some(Keys::Weekdays) {
                match weekday(row) {
                    Some(day) => {
                        _ = self
                            .places
                            .insert(format!("{}[{day}]", line.key), place.clone())
                    }
                    None => self.fault(
                        place.clone(),
                        message!("workbook.stray", text = cell.excerpt()),
                    ),
                }
            }
            let path: Vec<_> = line.key.split('.').chain(entry.as_deref()).collect();
            self.places
                .entry(format!("{prefix}{}", line.key))
                .or_insert(place.clone());
            self.places
                .insert(format!("{prefix}{}", path.join(".")), place.clone());
            if cell.is_empty() {
                continue;
            }
            let value = if is_among_plain_shares(line, cell, rows) {
                Err(message!("workbook.mixed_shares", text = cell.excerpt()))
            } else {
                value(cell, line)
            };
            if let Err(message) = value.and_then(|value| put(&mut item, &path, value)) {
                self.fault(place, message);
            }
        }
        item
    }
}

/// A day's name, in any language, ends with its number.
fn weekday(row: &Row) -> Option<usize> {
    let name = row.cell(ENTRY_COLUMN).to_string();
    (0..WEEKDAYS.len()).find(|day| name.ends_with(&format!("({})", day + 1)))
}

fn is_percentage(cell: &Cell) -> bool {
    matches!(cell, Cell::Percent(_)) || cell.text().is_some_and(|text| text.ends_with('%'))
}

/// A typed percent sign leaves no doubt. A cell's format is enough only for a season, where one day
/// of a blood drive can bring ten times the usual donors.
fn is_meant_as_percentage(cell: &Cell, line: &Line) -> bool {
    is_percentage(cell) && (cell.text().is_some() || line.field == Calendar::seasons)
}

/// A spreadsheet stores 48% as 0.48, which beside a plain 21.6 would be a hundred times too few.
fn is_among_plain_shares(line: &Line, cell: &Cell, rows: &[(&Line, &Row)]) -> bool {
    let shares = rows.iter().filter(|(other, _)| other.field == line.field);
    let mut shares = shares.map(|(_, row)| row.cell(FIRST_ITEM_COLUMN));
    line.field == Case::donor_groups
        && is_percentage(cell)
        && shares.any(|share| !is_percentage(share) && number(share).is_ok_and(|share| share > 1.0))
}

fn put(item: &mut Value, path: &[&str], value: Value) -> Result<(), Message> {
    match (path, &*item) {
        ([], Value::Null) => *item = value,
        ([], Value::Object(_)) if value == json!({}) => {}
        // A total of 0 is what a sheet holds before anyone has filled in the types.
        ([_, ..], Value::Number(total)) if total.as_f64() == Some(0.0) => {
            *item = Value::Null;
            return put(item, path, value);
        }
        ([name, rest @ ..], Value::Null | Value::Object(_)) => {
            return put(&mut item[*name], rest, value);
        }
        ([_, ..], Value::String(_)) => return Err(message!("workbook.rule_and_table")),
        _ => return Err(message!("workbook.given_twice")),
    }
    Ok(())
}

fn value(cell: &Cell, line: &Line) -> Result<Value, Message> {
    let text = cell.to_string();
    match (&line.kind, cell) {
        (_, Cell::Formula(_)) => Err(message!("workbook.formula")),
        (Kind::MonthDay, Cell::Date(_, month, day)) => Ok(format!("{month:02}-{day:02}").into()),
        (Kind::Month, Cell::Date(year, month, _)) => Ok(format!("{year}-{month:02}").into()),
        (Kind::Text | Kind::MonthDay | Kind::Month, _) => Ok(text.into()),
        (Kind::Types, _) => Ok(text
            .split([',', ';'])
            .map(blood_type)
            .filter(|name| !name.is_empty())
            .collect()),
        (Kind::Choice(_, ids), _) => {
            let id = text
                .rsplit_once('(')
                .map_or(text.as_str(), |(_, id)| id.trim_end_matches(')'));
            match ids.iter().find(|own| own.eq_ignore_ascii_case(id)) {
                Some(&TABLE) => Ok(json!({})),
                Some(id) => Ok((*id).into()),
                None => Err(nearest(&text, ids)),
            }
        }
        (Kind::Percent, _) => match number(cell)? {
            value @ SUSPECT_FRACTION.. if !is_meant_as_percentage(cell, line) => {
                Err(message!("workbook.percent_as_number", value = value))
            }
            fraction => Ok(fraction.into()),
        },
        _ if is_percentage(cell)
            && !line.field.is_in(Unit::Ratio)
            && !line.field.is_in(Unit::Percent) =>
        {
            Err(message!("workbook.not_a_percentage", text = cell.excerpt()))
        }
        _ => Ok(number(cell)?.into()),
    }
}

fn number(cell: &Cell) -> Result<f64, Message> {
    let text = cell.to_string();
    let digits = text.trim_end_matches('%');
    let is_time = |text: &str| text.split(':').all(|part| part.parse::<u32>().is_ok());
    match cell {
        Cell::Number(number) | Cell::Percent(number) => Ok(*number),
        Cell::Date(..) => Err(message!("workbook.date", date = text)),
        // 4:30 is hours and minutes to a spreadsheet, but may be minutes and seconds to its user.
        _ if text.contains(':') && is_time(&text) => Err(message!("workbook.time", time = text)),
        _ => match [Decimal::Point, Decimal::Comma].map(|mark| numbers::parse(digits, mark)) {
            [Some(first), Some(second)] if first != second => Err(numbers::ambiguous(digits)),
            [Some(number), _] | [_, Some(number)] if digits == text => Ok(number),
            [Some(percent), _] | [_, Some(percent)] => Ok(percent / 100.0),
            [None, None] => Err(numbers::not_a_number(&text)),
        },
    }
}

fn blood_type(text: &str) -> String {
    let text = text
        .to_uppercase()
        .replace(['−', '–'], "-")
        .replace('0', "O");
    text.replace("RH", "")
        .replace("ANY", "any")
        .split_whitespace()
        .collect()
}

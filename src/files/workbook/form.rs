//! The layout of a case workbook. On each sheet a field is a row and an item is a column.
//!
//! A hidden first column holds each row's field by its name in a case file. The reader goes by
//! that alone, so the language, the labels and the order of rows and sheets do not matter.

use crate::{
    case::{
        Calendar, Case, Component, DISCARD_SHARE, Field, Keys, List, Rule, Shape, TABLE,
        Uncertainty, Unit, WEEKDAYS,
    },
    files::sheet::Row,
    text::Message,
};
use serde_json::{Value, json};

pub const SEASONS: &str = "seasons";
pub const ACTUALS: &str = "actuals";
/// The keys of the sheets that older workbooks do not have.
pub const OPTIONAL_SHEETS: [&str; 4] = [SEASONS, "supplies", "overheads", ACTUALS];
/// The hidden rows that hold the adopted plan as JSON, in parts that each fit in a cell.
pub const ADOPTED: &str = "adopted";
/// The hidden first cell of each of the case's sheets holds this, the version and the sheet's key.
pub const MARK: &str = "hemoplan-workbook/";
pub const VERSION: &str = "1";
/// The hidden rows that list the case's `assumed` fields, each with the value that it had.
pub const ASSUMED: &str = "assumed";
/// The hidden rows that hold the answers given for history files.
pub const HISTORY_ANSWERS: &str = "history_answers";

/// A percentage cell that holds this much has more likely lost its percent sign than reached 1,000%.
pub const SUSPECT_FRACTION: f64 = 10.0;

pub const KEY_COLUMN: usize = 0;
/// The blood type or id, where a field has a value for each.
pub const ENTRY_COLUMN: usize = 2;
pub const FIRST_ITEM_COLUMN: usize = 3;

/// The version and key of one of the case's sheets.
pub fn mark(rows: &[Row]) -> Option<(&str, &str)> {
    let mut keys = rows.iter().filter_map(|row| row.cell(KEY_COLUMN).text());
    keys.find_map(|key| key.strip_prefix(MARK)?.split_once('/'))
}

/// These fields head their sheet, in this order.
const FIRST_FIELDS: [&str; 4] = ["name", "id", "cost", "life_years"];

/// One sheet of the case.
pub struct Form {
    /// The case's list that the sheet holds, or `centre` for the case's own fields.
    pub key: &'static str,
    pub name: Message,
    pub guide: Message,
    pub lines: Vec<Line>,
}

/// One row of a sheet, or with `entries` a heading over a row for each.
pub struct Line {
    pub field: &'static Field,
    pub key: String,
    pub label: Message,
    pub kind: Kind,
    pub entries: Option<Keys>,
}

#[derive(Clone, PartialEq)]
pub enum Kind {
    Text,
    Number,
    Percent,
    /// One of these ids. The words for each are under this field's label.
    Choice(&'static Field, Vec<&'static str>),
    /// Blood types with commas between them.
    Types,
    /// `07-20`, which a spreadsheet may have turned into a date.
    MonthDay,
    /// `2027-07`, of which the same holds.
    Month,
}

pub fn forms() -> [Form; 8] {
    let form = |list: Option<List>, name, guide| {
        let key = list.map_or("centre", List::key);
        let mut lines: Vec<_> = Field::within(list).flat_map(lines).collect();
        // Long blocks of rows come last, so that they do not hide the single rows.
        lines.sort_by_key(|line| {
            let first = FIRST_FIELDS.iter().position(|key| *key == line.key);
            let is_block = line.field.is_rare && line.entries.is_some()
                || matches!(line.entries, Some(Keys::Ids(_)));
            (line.kind == Kind::Types, is_block, first.is_none(), first)
        });
        Form {
            key,
            name,
            guide,
            lines,
        }
    };
    let [components, machines, methods, supplies, overheads] = List::ALL.map(Some);
    [
        form(
            None,
            message!("workbook.centre"),
            message!("workbook.centre.guide"),
        ),
        form(
            components,
            message!("workbook.components"),
            message!("workbook.components.guide"),
        ),
        form(
            methods,
            message!("workbook.methods"),
            message!("workbook.methods.guide"),
        ),
        form(
            machines,
            message!("workbook.machines"),
            message!("workbook.machines.guide"),
        ),
        form(
            supplies,
            message!("field.supplies"),
            message!("year.workbook.supplies"),
        ),
        form(
            overheads,
            message!("field.overheads"),
            message!("year.workbook.overheads"),
        ),
        actuals(),
        seasons(),
    ]
}

impl Line {
    fn new(
        field: &'static Field,
        key: &str,
        label: Message,
        kind: Kind,
        entries: Option<Keys>,
    ) -> Self {
        let key = key.to_owned();
        Self {
            field,
            key,
            label,
            kind,
            entries,
        }
    }
}

fn actuals() -> Form {
    let line = |key, label, kind, entries| Line::new(Case::actuals, key, label, kind, entries);
    let components = Some(Keys::Ids(List::Components));
    Form {
        key: ACTUALS,
        name: Case::actuals.message(""),
        guide: message!("year.workbook.actuals"),
        lines: vec![
            line("month", message!("days.chart.month"), Kind::Month, None),
            line("donors", message!("days.donors"), Kind::Number, None),
            line("spent", message!("year.bid.running"), Kind::Number, None),
            line("issued", message!("year.issued"), Kind::Number, components),
            line("unmet", message!("year.unmet"), Kind::Number, components),
            line(
                "expired",
                message!("days.units_expired"),
                Kind::Number,
                components,
            ),
        ],
    }
}

fn seasons() -> Form {
    let line = |key, label, kind, entries| Line::new(Calendar::seasons, key, label, kind, entries);
    let components = Some(Keys::Ids(List::Components));
    Form {
        key: SEASONS,
        name: Calendar::seasons.message(""),
        guide: message!("season.guide"),
        lines: vec![
            line("name", message!("season.name"), Kind::Text, None),
            line("from", message!("season.from"), Kind::MonthDay, None),
            line("to", message!("season.to"), Kind::MonthDay, None),
            line("donors", message!("season.donors"), Kind::Percent, None),
            line(
                "demand",
                message!("season.demand"),
                Kind::Percent,
                components,
            ),
        ],
    }
}

/// A case file in the shape of the sheets: seasons are a list of the case's own, and a week's
/// weights go by their days' names.
pub fn as_sheets(mut file: Value) -> Value {
    file[SEASONS] = file["calendar"][SEASONS].take();
    for key in OPTIONAL_SHEETS {
        if file[key].is_null() {
            file[key] = json!([]);
        }
    }
    for field in [Calendar::demand_by_weekday, Calendar::donors_by_weekday] {
        let week = &mut file["calendar"][field.key];
        if let Value::Array(weights) = week.take() {
            *week = WEEKDAYS.into_iter().zip(weights).collect();
        }
    }
    // Yields that are all empty would read as forgotten.
    let first_component = file["components"][0]["id"].as_str().map(str::to_owned);
    for method in file["methods"].as_array_mut().into_iter().flatten() {
        if let Some(id) = first_component
            .as_ref()
            .filter(|_| method["yields"] == json!({}))
        {
            method["yields"][id] = 0.into();
        }
    }
    file
}

/// The reverse of [`as_sheets`]. A day that is left empty in a week is a fault at its place.
pub fn as_file(mut file: Value) -> Value {
    let seasons = file.as_object_mut().and_then(|it| it.shift_remove(SEASONS));
    file["calendar"][SEASONS] = seasons.unwrap_or_default();
    for field in [Calendar::demand_by_weekday, Calendar::donors_by_weekday] {
        let week = &mut file["calendar"][field.key];
        if week.is_object() {
            *week = WEEKDAYS.map(|day| week[day].clone()).into();
        }
    }
    file
}

fn lines(field: &'static Field) -> Vec<Line> {
    let line = |key: &str, label, kind, entries| Line::new(field, key, label, kind, entries);
    let label = |ending| Message::new(format!("workbook.{}{ending}", field.label));
    let own = |kind, entries| line(field.path, label(""), kind, entries);
    let by_type = |kind| line(field.path, label(".by_type"), kind, Some(Keys::Types));
    let part = |key, label, kind| line(&format!("{}.{key}", field.path), label, kind, None);
    match field.shape {
        Shape::Text if field == Case::starts => vec![own(Kind::Month, None)],
        Shape::Text => vec![own(Kind::Text, None)],
        // Workbooks have always asked for the correlation as a number from 0 to 1.
        Shape::Number(_) if field.is_in(Unit::Percent) && field != Case::correlation => {
            vec![own(Kind::Percent, None)]
        }
        Shape::Numbers(keys, _) if field.is_in(Unit::Percent) => {
            vec![own(Kind::Percent, Some(keys))]
        }
        Shape::Number(_) | Shape::Numbers(..) => vec![own(Kind::Number, field.keys())],
        Shape::Discards => {
            let label = message!("workbook.discard_share");
            let share = line(DISCARD_SHARE, label, Kind::Percent, None);
            vec![own(Kind::Percent, None), share]
        }
        Shape::Units => vec![own(Kind::Number, None), by_type(Kind::Number)],
        Shape::Choice(ids) => vec![own(Kind::Choice(field, ids.into()), None)],
        Shape::Rules => {
            let rules = Kind::Choice(field, [Rule::IDS, &[TABLE]].concat());
            vec![own(rules, None), by_type(Kind::Types)]
        }
        Shape::Spread => {
            let kinds = Kind::Choice(Component::uncertainty, Uncertainty::KINDS.into());
            vec![
                part("kind", label(""), kinds),
                part("low", message!("workbook.low"), Kind::Percent),
                part("high", message!("workbook.high"), Kind::Percent),
                part("cv", message!("workbook.cv"), Kind::Percent),
            ]
        }
        Shape::Week => vec![own(Kind::Number, field.keys())],
        Shape::Texts
        | Shape::Seasons
        | Shape::AdoptedPlan
        | Shape::Actuals
        | Shape::Object(_)
        | Shape::Items(..) => Vec::new(),
    }
}

/// The value of a case file at a path of ids, such as `methods.triple_bag.cost`.
pub fn at_path<'a>(value: &'a Value, path: &str) -> Option<&'a Value> {
    // An id may hold a point, so the path is matched by its beginning and not split.
    let descend = |(name, inner): (&str, &'a Value)| match path.strip_prefix(name)? {
        "" => Some(inner),
        rest => at_path(inner, rest.strip_prefix('.')?),
    };
    match value {
        Value::Object(fields) => fields
            .iter()
            .find_map(|(name, inner)| descend((name, inner))),
        Value::Array(items) => items
            .iter()
            .find_map(|item| descend((item["id"].as_str()?, item))),
        _ => None,
    }
}

//! The mapping says which cells count and what they mean. [`apply`] follows it without guessing.

use crate::case::{Place, Problem};
use crate::files::table::{Column, Meaning, Role, State, Table};
use std::hash::{DefaultHasher, Hash, Hasher};

#[derive(Clone, Copy, Debug)]
pub struct Figure {
    pub meaning: Meaning,
    pub units: f64,
    /// Its table has a row for each unit.
    pub is_one_unit: bool,
    /// Some of its meaning comes from rows above.
    pub is_inherited: bool,
    pub table: usize,
    pub block: usize,
    pub record: usize,
    /// The column's index on the sheet.
    pub column: usize,
}

impl Figure {
    pub fn place(&self, tables: &[Table]) -> Place {
        tables[self.table].place(self.record, self.column)
    }

    /// The number of its row, as the user's program shows it.
    pub fn line(&self, tables: &[Table]) -> String {
        tables[self.table].records[self.record].number.to_string()
    }

    /// Its row's labels and its column's heading.
    pub fn name(&self, tables: &[Table]) -> String {
        let text = |column: &Column| match column.role {
            Role::Label | Role::Division => column.cell(self.record).text().map(str::to_owned),
            _ => (column.index == self.column).then(|| column.name.clone()),
        };
        Vec::from_iter(tables[self.table].columns.iter().filter_map(text)).join(", ")
    }

    /// Hashes its ward or site, so that figures can be grouped by place.
    pub fn division(&self, tables: &[Table]) -> u64 {
        let mut hasher = DefaultHasher::new();
        for column in tables[self.table].with_role(Role::Division) {
            column.cell(self.record).to_text().hash(&mut hasher);
        }
        hasher.finish()
    }
}

/// Reads every figure that the mapping counts. Each unreadable cell is added to `faults`.
pub fn apply(tables: &[Table], faults: &mut Vec<Problem>) -> Vec<Figure> {
    let mut figures = Vec::new();
    for (at, table) in tables.iter().enumerate() {
        let is_one_unit = table.is_register();
        let mut outline = Meaning::default();
        for own in &table.sections {
            let (component, year) = (own.meaning.component, own.meaning.when.year);
            outline.component.take_if(|_| component.is_some());
            outline.when.year.take_if(|_| year.is_some());
            for record in own.records.clone() {
                let state = table.states[record];
                if state == State::LeftOut || (own.meaning.is_left_out && state != State::Forced) {
                    continue;
                }
                let row = row_meaning(table, record, &mut outline).map_err(|own| faults.push(own));
                let Ok(row) = row else { continue };
                let around = outline.within(own.meaning.left_out(false));
                let mut add = |meaning: Meaning, units, column| {
                    let is_inherited = state == State::FilledDown
                        || (row.component.is_none() && around.component.is_some());
                    let mut meaning = meaning.within(around);
                    meaning.when.year = meaning.when.year.or(meaning.when.month.and(own.year));
                    figures.push(Figure {
                        meaning,
                        units,
                        is_one_unit,
                        is_inherited,
                        table: at,
                        block: own.block,
                        record,
                        column,
                    });
                };
                if is_one_unit && row.totals == 0 && !row.is_left_out {
                    add(row, 1.0, table.columns[0].index);
                }
                for column in table.with_role(Role::Units) {
                    let value = column.value(record);
                    let meaning = row.beside(column.meaning).beside(value.meaning);
                    match (value.units, &value.fault) {
                        _ if meaning.is_left_out => {}
                        (Some(units), _) => add(meaning, units, column.index),
                        // A total that cannot be read is not needed.
                        (_, Some(fault)) if meaning.totals == 0 => {
                            let place = table.place(record, column.index);
                            faults.push(Problem::error(place, fault.clone()));
                        }
                        _ => {}
                    }
                }
            }
        }
    }
    figures
}

/// What a record's dates and labels say. In an outline, a component or a year in the first column
/// also heads the rows below it.
fn row_meaning(table: &Table, record: usize, outline: &mut Meaning) -> Result<Meaning, Problem> {
    let keys = table.those(|own| own.is_key());
    let (mut meaning, mut fault) = (Meaning::default(), None);
    for (position, column) in keys.chain(table.with_role(Role::Division)).enumerate() {
        let value = column.value(record);
        let mut own = value.meaning;
        own.is_left_out &= table.states[record] != State::Forced;
        if own.names_a_product() && meaning.contradicts(own) {
            let (text, name) = (column.cell(record).excerpt(), &column.name);
            let message = message!("history.contradiction", text = text, column = name);
            fault = Some((column.index, message));
        }
        fault = fault.or(value.fault.clone().map(|fault| (column.index, fault)));
        if position == 0 && !own.is_left_out {
            if own.component.is_some() && own.group.detail() == 0 {
                (outline.component, outline.pack) = (own.component, own.pack);
            }
            if own.when.year.is_some() && own.when.month.is_none() && own.totals == 0 {
                outline.when = own.when;
            }
        }
        meaning = meaning.beside(own);
    }
    match fault.filter(|_| !meaning.is_left_out) {
        Some((column, fault)) => Err(Problem::error(table.place(record, column), fault)),
        None => Ok(meaning),
    }
}

//! A case as sheets for a person to fill in.

use super::{
    form::{
        self, ASSUMED, ENTRY_COLUMN, Entries, FIRST_ITEM_COLUMN, Field, Form, KEY_COLUMN, Kind,
        MARK, TABLE, VERSION,
    },
    style,
};
use crate::{
    case::{Case, GROUPS, Typing},
    text::Catalogue,
};
use indexmap::IndexSet;
use rust_xlsxwriter::{DataValidation, Format, FormatAlign, Workbook, Worksheet, XlsxError};
use serde_json::Value;

const LABEL_WIDTH: f64 = 46.0;
const ENTRY_WIDTH: f64 = 20.0;
/// Empty columns for new items, and empty rows for their ids.
const SPARE: usize = 2;

pub fn add(workbook: &mut Workbook, case: &Case, words: &Catalogue) -> Result<(), XlsxError> {
    let file = serde_json::to_value(case).unwrap_or_default();
    for form in form::forms() {
        let (items, item_width) = match file[form.key].as_array() {
            Some(items) => (items.iter().chain([&Value::Null; SPARE]).collect(), 22.0),
            None => (vec![&file], 52.0),
        };
        let sheet = workbook.add_worksheet();
        let mut writer = Writer {
            sheet,
            case,
            words,
            items,
            item_width,
            row: 2,
        };
        writer.top(&form)?;
        for field in &form.fields {
            match field.entries {
                Some(entries) => writer.entry_rows(field, entries)?,
                None => writer.single_row(field)?,
            }
        }
        if !file[form.key].is_array() {
            writer.assumed(&file)?;
        }
    }
    Ok(())
}

struct Writer<'a> {
    sheet: &'a mut Worksheet,
    case: &'a Case,
    words: &'a Catalogue,
    items: Vec<&'a Value>,
    item_width: f64,
    row: u32,
}

impl Writer<'_> {
    fn last_column(&self) -> u16 {
        (FIRST_ITEM_COLUMN + self.items.len() - 1) as u16
    }

    fn top(&mut self, form: &Form) -> Result<(), XlsxError> {
        let (name, guide) = (self.words.say(&form.name), self.words.say(&form.guide));
        let last = self.last_column();
        let sheet = self.sheet.set_name(&name)?.set_screen_gridlines(false);
        sheet.set_landscape().set_print_fit_to_pages(1, 0);
        sheet.set_column_hidden(KEY_COLUMN as u16)?;
        sheet.set_column_width(1, LABEL_WIDTH)?;
        sheet.set_column_width(ENTRY_COLUMN as u16, ENTRY_WIDTH)?;
        sheet.set_column_range_width(FIRST_ITEM_COLUMN as u16, last, self.item_width)?;
        sheet.write_string(
            0,
            KEY_COLUMN as u16,
            format!("{MARK}{VERSION}/{}", form.key),
        )?;
        sheet.write_string_with_format(0, 1, name, &style::title())?;
        sheet.merge_range(
            1,
            1,
            1,
            FIRST_ITEM_COLUMN as u16 + 1,
            &guide,
            &style::note(),
        )?;
        sheet.set_row_height(1, style::height(&guide, LABEL_WIDTH + ENTRY_WIDTH + 44.0))?;
        sheet.set_freeze_panes(3, FIRST_ITEM_COLUMN as u16)?;
        sheet.set_selection(2, FIRST_ITEM_COLUMN as u16, 2, FIRST_ITEM_COLUMN as u16)?;
        Ok(())
    }

    /// A label's first line names the field, and its second helps to fill it in.
    fn label(&mut self, field: &Field, least_height: f64) -> Result<(), XlsxError> {
        let text = self.words.say(&field.label);
        let format = style::ruled()
            .set_text_wrap()
            .set_align(FormatAlign::VerticalCenter);
        let (name, help) = text.split_at(text.find('\n').unwrap_or(text.len()));
        self.sheet.merge_range(
            self.row,
            1,
            self.row,
            ENTRY_COLUMN as u16,
            name,
            &format.clone().set_bold(),
        )?;
        if !help.is_empty() {
            let (bold, muted) = (
                Format::new().set_bold(),
                Format::new().set_font_color(style::MUTED).set_font_size(10),
            );
            self.sheet.write_rich_string_with_format(
                self.row,
                1,
                &[(&bold, name), (&muted, help)],
                &format,
            )?;
        }
        let height = style::height(&text, LABEL_WIDTH + ENTRY_WIDTH + 8.0);
        self.sheet
            .set_row_height(self.row, height.max(least_height))?;
        Ok(())
    }

    fn single_row(&mut self, field: &Field) -> Result<(), XlsxError> {
        let values = self.items.iter().map(|item| value_of(item, field));
        let mut values: Vec<_> = values.map(|value| self.spelled(field, value)).collect();
        // A discard allowance of 0 would stand in the way of a share typed below it.
        if field.key == "discard_allowance" {
            values
                .iter_mut()
                .filter(|value| value.as_f64() == Some(0.0))
                .for_each(|value| *value = Value::Null);
        }
        let texts = values.iter().filter_map(Value::as_str);
        let height = texts
            .map(|text| style::height(text, self.item_width))
            .fold(0.0, f64::max);
        self.label(field, height)?;
        if let Kind::Choice(choices) = &field.kind {
            let texts: Vec<_> = choices
                .iter()
                .map(|(id, label)| format!("{} ({id})", self.words.say(label)))
                .collect();
            // A list too long for a spreadsheet is left out: the cell can still be typed in.
            if let Ok(list) = DataValidation::new().allow_list_strings(&texts) {
                let last = self.last_column();
                self.sheet.add_data_validation(
                    self.row,
                    FIRST_ITEM_COLUMN as u16,
                    self.row,
                    last,
                    &list,
                )?;
            }
        }
        self.values(field, values.iter().map(Some))
    }

    /// A single row's value as it is shown. One that has rows of its own is left empty here.
    fn spelled(&self, field: &Field, value: &Value) -> Value {
        match &field.kind {
            Kind::Choice(choices) => {
                let id = if value.is_object() {
                    Some(TABLE)
                } else {
                    value.as_str()
                };
                let found = choices.iter().find(|(own, _)| Some(*own) == id);
                found
                    .map(|(id, label)| format!("{} ({id})", self.words.say(label)))
                    .into()
            }
            _ if value.is_object() => Value::Null,
            _ => value.clone(),
        }
    }

    fn entry_rows(&mut self, field: &Field, entries: Entries) -> Result<(), XlsxError> {
        self.label(field, 0.0)?;
        self.row += 1;
        let first = self.row;
        let maps: Vec<_> = self
            .items
            .iter()
            .map(|item| value_of(item, field))
            .collect();
        let used: Vec<_> = maps
            .iter()
            .filter_map(|map| map.as_object())
            .flat_map(|map| map.keys())
            .map(String::as_str)
            .collect();
        let usual: Vec<&str> = match entries {
            Entries::Groups => used.iter().copied().chain(GROUPS).collect(),
            Entries::Types => [Typing::AboRh, Typing::Abo, Typing::Rh]
                .iter()
                .flat_map(|typing| typing.types())
                .copied()
                .collect(),
            Entries::Components => self
                .case
                .components
                .iter()
                .map(|item| item.id.as_str())
                .collect(),
            Entries::Machines => self
                .case
                .machines
                .iter()
                .map(|item| item.id.as_str())
                .collect(),
        };
        let names: IndexSet<_> = usual.into_iter().chain(used.iter().copied()).collect();
        let are_ids = matches!(entries, Entries::Components | Entries::Machines);
        let entry_format = if are_ids {
            style::input()
        } else {
            Format::new().set_align(FormatAlign::Right)
        }
        .set_num_format("@");
        for name in names
            .into_iter()
            .chain([""; SPARE].into_iter().filter(|_| are_ids))
        {
            let shown = if !are_ids && ["+", "-"].contains(&name) {
                format!("Rh{name}")
            } else {
                name.to_owned()
            };
            self.sheet.write_string_with_format(
                self.row,
                ENTRY_COLUMN as u16,
                shown,
                &entry_format,
            )?;
            let has_type = |item: &Value| {
                let typing = Typing::ALL
                    .into_iter()
                    .find(|typing| item["typed_by"] == typing.id());
                entries != Entries::Types
                    || typing.is_none_or(|typing| typing.types().contains(&name))
            };
            let values: Vec<_> = maps
                .iter()
                .zip(&self.items)
                .map(|(map, item)| {
                    Some(&map[name]).filter(|value| !value.is_null() || has_type(item))
                })
                .collect();
            self.values(field, values.into_iter())?;
        }
        self.sheet.group_symbols_above(true);
        match (field.is_rare, used.is_empty()) {
            (true, true) => self
                .sheet
                .group_rows_collapsed(first, self.row - 1)
                .map(drop),
            (true, false) => self.sheet.group_rows(first, self.row - 1).map(drop),
            (false, _) => Ok(()),
        }
    }

    /// Ends a row. An item for which the row makes no sense gets no cell to fill in.
    fn values<'v>(
        &mut self,
        field: &Field,
        values: impl Iterator<Item = Option<&'v Value>>,
    ) -> Result<(), XlsxError> {
        self.sheet
            .write_string(self.row, KEY_COLUMN as u16, &field.key)?;
        let format = match field.kind {
            Kind::Number => style::input().set_align(FormatAlign::Right),
            Kind::Percent => style::input().set_num_format("0.0%"),
            _ if field.key == "name" => style::input()
                .set_num_format("@")
                .set_text_wrap()
                .set_bold(),
            _ => style::input().set_num_format("@").set_text_wrap(),
        };
        for (column, value) in (FIRST_ITEM_COLUMN as u16..).zip(values) {
            let (sheet, row) = (&mut *self.sheet, self.row);
            match value.map(|value| (value, value.as_f64())) {
                None => continue,
                Some((_, Some(number)))
                    if number >= 1000.0 && number.fract() == 0.0 && field.kind == Kind::Number =>
                {
                    sheet.write_number_with_format(
                        row,
                        column,
                        number,
                        &format.clone().set_num_format("#,##0"),
                    )?
                }
                Some((_, Some(number))) => {
                    sheet.write_number_with_format(row, column, number, &format)?
                }
                // Excel shows a long text in a cell formatted as text as ####.
                Some((Value::String(text), _)) if text.len() > 255 => sheet
                    .write_string_with_format(
                        row,
                        column,
                        text,
                        &format.clone().set_num_format("General"),
                    )?,
                Some((Value::String(text), _)) => {
                    sheet.write_string_with_format(row, column, text, &format)?
                }
                Some((Value::Array(types), _)) => {
                    let types: Vec<_> = types.iter().filter_map(Value::as_str).collect();
                    sheet.write_string_with_format(row, column, types.join(", "), &format)?
                }
                Some(_) => sheet.write_blank(row, column, &format)?,
            };
        }
        self.row += 1;
        Ok(())
    }

    fn assumed(&mut self, file: &Value) -> Result<(), XlsxError> {
        for (row, path) in (self.row + 1..).zip(&self.case.assumed) {
            self.sheet.set_row_hidden(row)?;
            self.sheet.write_string(row, KEY_COLUMN as u16, ASSUMED)?;
            self.sheet.write_string(row, ENTRY_COLUMN as u16, path)?;
            if let Some(number) = form::at_path(file, path).and_then(Value::as_f64) {
                self.sheet
                    .write_number(row, FIRST_ITEM_COLUMN as u16, number)?;
            }
        }
        Ok(())
    }
}

fn value_of<'a>(item: &'a Value, field: &Field) -> &'a Value {
    field.key.split('.').fold(item, |value, name| &value[name])
}

//! A case as sheets for a person to fill in.

use super::{
    form::{
        self, ACTUALS, ADOPTED, ASSUMED, ENTRY_COLUMN, FIRST_ITEM_COLUMN, Form, HISTORY_ANSWERS,
        KEY_COLUMN, Kind, Line, MARK, SUSPECT_FRACTION, VERSION,
    },
    style,
};
use crate::{
    case::{Case, Component, Field, GROUPS, Keys, TABLE, Typing, WEEKDAYS},
    report::days::weekday_name,
    text::Catalogue,
};
use indexmap::IndexSet;
use rust_xlsxwriter::{DataValidation, Format, FormatAlign, Workbook, Worksheet, XlsxError};
use serde_json::Value;

const LABEL_WIDTH: f64 = 46.0;
const ENTRY_WIDTH: f64 = 20.0;
/// A sheet has this many empty columns for new items, and empty rows for their ids.
const SPARE: usize = 2;
/// A cell holds about three times as many.
const MOST_LETTERS: usize = 10_000;

pub fn add(workbook: &mut Workbook, case: &Case, words: &Catalogue) -> Result<(), XlsxError> {
    let file = form::as_sheets(serde_json::to_value(case).unwrap_or_default());
    for form in form::forms() {
        let (items, item_width) = match file[form.key].as_array() {
            Some(items) if form.key == ACTUALS => {
                let spare = 12_usize.saturating_sub(items.len()).max(SPARE);
                (
                    items.iter().chain(vec![&Value::Null; spare]).collect(),
                    12.0,
                )
            }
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
        for line in &form.lines {
            match line.entries {
                Some(entries) => writer.entry_rows(line, entries)?,
                None => writer.single_row(line)?,
            }
        }
        if !file[form.key].is_array() {
            writer.hidden_rows(&file)?;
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
        let (mark, first) = (
            format!("{MARK}{VERSION}/{}", form.key),
            FIRST_ITEM_COLUMN as u16,
        );
        sheet.write_string(0, KEY_COLUMN as u16, mark)?;
        sheet.write_string_with_format(0, 1, name, &style::title())?;
        sheet.merge_range(1, 1, 1, first + 1, &guide, &style::note())?;
        sheet.set_row_height(1, style::height(&guide, LABEL_WIDTH + ENTRY_WIDTH + 44.0))?;
        sheet.set_freeze_panes(3, first)?;
        sheet.set_selection(2, first, 2, first)?;
        Ok(())
    }

    /// A label's first line names the field, and its second helps to fill it in.
    fn label(&mut self, line: &Line, least_height: f64) -> Result<(), XlsxError> {
        // A field without words of its own for workbooks takes the editor's.
        let own = self.words.lookup(&line.label.key).map(str::to_owned);
        let text = own.unwrap_or_else(|| {
            let lines = [
                line.field.message(""),
                line.field.help(self.case.period_days),
            ];
            lines.map(|message| self.words.say(&message)).join("\n")
        });
        let format = style::ruled()
            .set_text_wrap()
            .set_align(FormatAlign::VerticalCenter);
        let (name, help) = text.split_at(text.find('\n').unwrap_or(text.len()));
        let (row, last, bold) = (self.row, ENTRY_COLUMN as u16, format.clone().set_bold());
        self.sheet.merge_range(row, 1, row, last, name, &bold)?;
        if !help.is_empty() {
            let muted = Format::new().set_font_color(style::MUTED).set_font_size(10);
            let parts = [(&Format::new().set_bold(), name), (&muted, help)];
            self.sheet
                .write_rich_string_with_format(row, 1, &parts, &format)?;
        }
        let height = style::height(&text, LABEL_WIDTH + ENTRY_WIDTH + 8.0);
        self.sheet
            .set_row_height(self.row, height.max(least_height))?;
        Ok(())
    }

    fn single_row(&mut self, line: &Line) -> Result<(), XlsxError> {
        let shown = |item: &&Value| match (value_of(item, line), &line.kind) {
            (Value::Object(_), Kind::Choice(field, _)) => self.option(field, TABLE).into(),
            (Value::String(id), Kind::Choice(field, _)) => self.option(field, id).into(),
            // A value by type has rows of its own.
            (Value::Object(_), _) => Value::Null,
            // An allowance of 0 would stand in the way of a share typed below it.
            (zero, _) if line.field == Component::discard_allowance && *zero == 0.0 => Value::Null,
            (value, _) => value.clone(),
        };
        let values: Vec<_> = self.items.iter().map(shown).collect();
        let texts = values.iter().filter_map(Value::as_str);
        let heights = texts.map(|text| style::height(text, self.item_width));
        self.label(line, heights.fold(0.0, f64::max))?;
        if let Kind::Choice(field, ids) = &line.kind {
            let texts: Vec<_> = ids.iter().map(|id| self.option(field, id)).collect();
            // A list too long for a spreadsheet is left out: the cell can still be typed in.
            if let Ok(list) = DataValidation::new().allow_list_strings(&texts) {
                let (row, first, last) = (self.row, FIRST_ITEM_COLUMN as u16, self.last_column());
                self.sheet
                    .add_data_validation(row, first, row, last, &list)?;
            }
        }
        self.values(line, values.iter().map(Some))
    }

    /// An option ends with its id, which is all that the reader goes by.
    fn option(&self, field: &Field, id: &str) -> String {
        let own = self.words.lookup(&format!("workbook.{}.{id}", field.label));
        let editors = self.words.say(&field.message(&format!(".{id}")));
        format!("{} ({id})", own.unwrap_or(&editors))
    }

    fn entry_rows(&mut self, line: &Line, entries: Keys) -> Result<(), XlsxError> {
        self.label(line, 0.0)?;
        self.row += 1;
        let first = self.row;
        let maps: Vec<_> = self.items.iter().map(|item| value_of(item, line)).collect();
        let used = maps.iter().filter_map(|map| map.as_object());
        let used: Vec<_> = used.flat_map(|map| map.keys()).map(|key| &**key).collect();
        let usual = match entries {
            Keys::Groups => [&used[..], &GROUPS].concat(),
            Keys::Types => [Typing::AboRh, Typing::Abo, Typing::Rh]
                .map(Typing::types)
                .concat(),
            Keys::Weekdays | Keys::Ids(_) => self.case.keys(entries, 0),
        };
        let names: IndexSet<_> = usual.iter().chain(&used).copied().collect();
        let are_ids = matches!(entries, Keys::Ids(_));
        let (format, spare_rows) = match are_ids {
            true => (style::input(), SPARE),
            false => (Format::new().set_align(FormatAlign::Right), 0),
        };
        let format = format.set_num_format("@");
        for name in names.into_iter().chain(vec![""; spare_rows]) {
            let is_rh = !are_ids && ["+", "-"].contains(&name);
            let weekday = WEEKDAYS.iter().position(|day| *day == name);
            let shown = match weekday.filter(|_| entries == Keys::Weekdays) {
                Some(day) => format!("{} ({})", self.words.say(&weekday_name(day)), day + 1),
                None => format!("{}{name}", if is_rh { "Rh" } else { "" }),
            };
            self.sheet
                .write_string_with_format(self.row, ENTRY_COLUMN as u16, shown, &format)?;
            let components = &self.case.components;
            let values = maps.iter().enumerate().map(|(index, map)| {
                let component = components.get(index).filter(|_| entries == Keys::Types);
                let has_type = component.is_none_or(|it| it.typed_by.types().contains(&name));
                Some(&map[name]).filter(|value| !value.is_null() || has_type)
            });
            self.values(line, values)?;
        }
        self.sheet.group_symbols_above(true);
        let is_rare = line.field.is_rare || entries == Keys::Types;
        if is_rare && used.is_empty() {
            self.sheet.group_rows_collapsed(first, self.row - 1)?;
        } else if is_rare {
            self.sheet.group_rows(first, self.row - 1)?;
        }
        Ok(())
    }

    /// Ends a row. An item for which the row makes no sense gets no cell to fill in.
    fn values<'v>(
        &mut self,
        line: &Line,
        values: impl Iterator<Item = Option<&'v Value>>,
    ) -> Result<(), XlsxError> {
        self.sheet
            .write_string(self.row, KEY_COLUMN as u16, &line.key)?;
        let format = match line.kind {
            Kind::Number => style::input().set_align(FormatAlign::Right),
            Kind::Percent => style::input().set_num_format("0.0%"),
            _ if line.key == "name" => style::input()
                .set_num_format("@")
                .set_text_wrap()
                .set_bold(),
            _ => style::input().set_num_format("@").set_text_wrap(),
        };
        for (column, value) in (FIRST_ITEM_COLUMN as u16..).zip(values) {
            let (sheet, row, format) = (&mut *self.sheet, self.row, format.clone());
            match value {
                None => continue,
                // As text it keeps its percent sign in whichever format the workbook is saved next.
                Some(Value::Number(number))
                    if line.kind == Kind::Percent && number.as_f64() >= Some(SUSPECT_FRACTION) =>
                {
                    let percent = 100.0 * number.as_f64().unwrap_or_default();
                    let format = format.set_align(FormatAlign::Right);
                    sheet.write_string_with_format(row, column, format!("{percent}%"), &format)?
                }
                Some(Value::Number(number)) => {
                    let number = number.as_f64().unwrap_or_default();
                    let is_long = number >= 1000.0 && number.fract() == 0.0;
                    let format = match line.kind {
                        Kind::Number if is_long => format.set_num_format("#,##0"),
                        _ => format,
                    };
                    sheet.write_number_with_format(row, column, number, &format)?
                }
                // Excel shows a long text in a cell formatted as text as ####.
                Some(Value::String(text)) if text.len() > 255 => {
                    let format = format.set_num_format("General");
                    sheet.write_string_with_format(row, column, text, &format)?
                }
                Some(Value::String(text)) => sheet.write_with_format(row, column, text, &format)?,
                Some(Value::Array(types)) => {
                    let types: Vec<_> = types.iter().filter_map(Value::as_str).collect();
                    sheet.write_string_with_format(row, column, types.join(", "), &format)?
                }
                Some(_) => sheet.write_blank(row, column, &format)?,
            };
        }
        self.row += 1;
        Ok(())
    }

    fn hidden_rows(&mut self, file: &Value) -> Result<(), XlsxError> {
        let assumed = self.case.assumed.iter().map(|path| (ASSUMED, path));
        let answers = self.case.history_answers.iter();
        let adopted = Vec::from_iter(
            file.get(ADOPTED)
                .map(Value::to_string)
                .unwrap_or_default()
                .chars(),
        );
        // The brackets keep a part's spaces from being trimmed.
        let parts = Vec::from_iter(
            adopted
                .chunks(MOST_LETTERS)
                .map(|it| format!("[{}]", String::from_iter(it))),
        );
        let texts = assumed.chain(answers.map(|line| (HISTORY_ANSWERS, line)));
        let texts = texts.chain(parts.iter().map(|part| (ADOPTED, part)));
        for (row, (key, path)) in (self.row + 1..).zip(texts) {
            self.sheet.set_row_hidden(row)?;
            self.sheet.write_string(row, KEY_COLUMN as u16, key)?;
            self.sheet.write_string(row, ENTRY_COLUMN as u16, path)?;
            if let Some(number) = form::at_path(file, path).and_then(Value::as_f64) {
                self.sheet
                    .write_number(row, FIRST_ITEM_COLUMN as u16, number)?;
            }
        }
        Ok(())
    }
}

fn value_of<'a>(item: &'a Value, line: &Line) -> &'a Value {
    line.key.split('.').fold(item, |value, name| &value[name])
}

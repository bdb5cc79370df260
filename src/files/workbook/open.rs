//! From the bytes of an XLSX, XLS or ODS file to its cells.

use super::{
    form::{FIRST_ITEM_COLUMN, mark},
    ods,
};
use crate::{
    case::{Problem, maxima},
    files::{
        check_size,
        delimited::too_many_cells,
        refusal,
        sheet::{Cell, MOST_CELLS, Merged, Row, Sheet},
    },
};
use calamine::{
    CellType, Data, Dimensions, Error, Ods, OdsError, Range, Reader, SheetVisible, Xls, XlsError,
    XlsOptions, Xlsb, Xlsx, XlsxError,
};
use std::io::{self, Cursor, Read};

type Source<'a> = Cursor<&'a [u8]>;

pub fn open(bytes: &[u8]) -> Result<Vec<Sheet>, Problem> {
    check_size(bytes.len() as u64)?;
    let source = Cursor::new(bytes);
    let mut grid = Grid::default();
    let outcome = if bytes.starts_with(b"PK") {
        let parts = checked_parts(bytes)?;
        let has = |name: &str| parts.iter().any(|part| part == name);
        if has("content.xml") {
            let merged = ods::survey(bytes)?;
            let merged = |_: &mut _, name: &str| merged.get(name).cloned().unwrap_or_default();
            let book = Ods::new(source).map_err(Error::from);
            book.and_then(|book| grid.add_all(book, merged))
        } else if has("xl/workbook.bin") {
            Xlsb::new(source).map_err(Error::from).and_then(|book| {
                grid.add_all(book, |book, name| {
                    book.merge_cells_by_sheet_name(name).unwrap_or_default()
                })
            })
        } else {
            grid.add_xlsx(source, awaits_calculation(bytes))
                .map_err(Error::from)
        }
    } else {
        let mut options = XlsOptions::default();
        options.max_cells = MOST_CELLS;
        // An XLSX file with a password is wrapped as XLS files are.
        match Xlsx::new(source.clone()) {
            Err(XlsxError::Password) => Err(XlsxError::Password.into()),
            _ => Xls::new_with_options(source, options)
                .map_err(Error::from)
                .and_then(|book| {
                    grid.add_all(book, |book, name| {
                        book.merge_cells_by_sheet_name(name).unwrap_or_default()
                    })
                }),
        }
    };
    match outcome {
        _ if grid.is_full() => Err(too_many_cells()),
        Ok(()) => Ok(grid.sheets),
        Err(
            Error::Xlsx(XlsxError::Password)
            | Error::Xls(XlsError::Password)
            | Error::Ods(OdsError::Password),
        ) => Err(refusal(message!("workbook.password"))),
        Err(
            Error::Xls(XlsError::CellLimitExceeded { .. })
            | Error::Ods(OdsError::CellLimitExceeded { .. }),
        ) => Err(too_many_cells()),
        Err(_) => Err(damaged()),
    }
}

fn damaged() -> Problem {
    refusal(message!("workbook.damaged"))
}

/// The names of a zip file's parts, if they unzip within the limit. The sizes that they declare
/// refuse most at once; only unzipping them finds a size that is false.
fn checked_parts(bytes: &[u8]) -> Result<Vec<String>, Problem> {
    let too_large = || {
        refusal(message!(
            "workbook.too_large",
            limit = maxima::UNZIPPED_BYTES / 1_000_000
        ))
    };
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(|_| damaged())?;
    let mut room = maxima::UNZIPPED_BYTES as u64;
    if archive
        .decompressed_size()
        .is_some_and(|size| size > room.into())
    {
        return Err(too_large());
    }
    let mut names = Vec::new();
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(|_| damaged())?;
        names.push(String::from_utf8_lossy(part.name_raw()).into_owned());
        let size = io::copy(&mut part.take(room + 1), &mut io::sink()).map_err(|_| damaged())?;
        room = room.checked_sub(size).ok_or_else(too_large)?;
    }
    Ok(names)
}

/// Programs that cannot calculate store 0 for each formula, and ask for a calculation on loading.
/// A spreadsheet drops that request when it saves.
fn awaits_calculation(bytes: &[u8]) -> bool {
    let mut text = String::new();
    if let Ok(mut archive) = zip::ZipArchive::new(Cursor::new(bytes))
        && let Ok(mut part) = archive.by_name("xl/workbook.xml")
    {
        part.read_to_string(&mut text).ok();
    }
    text.contains("fullCalcOnLoad=\"1\"") || text.contains("fullCalcOnLoad=\"true\"")
}

#[derive(Default)]
struct Grid {
    sheets: Vec<Sheet>,
    /// The room that the cells take, counting long texts as several.
    size: usize,
}

impl Grid {
    fn is_full(&self) -> bool {
        self.size > MOST_CELLS
    }

    /// Reads cell by cell, since one stray cell far from the rest would make a whole range huge.
    fn add_xlsx(&mut self, source: Source, awaits_calculation: bool) -> Result<(), XlsxError> {
        let mut book = Xlsx::new(source)?;
        for name in book.sheet_names() {
            let mut cells = match book.worksheet_cells_reader(&name) {
                Err(XlsxError::NotAWorksheet(_)) => continue,
                other => other?,
            };
            let mut rows = Vec::new();
            while let Some(cell) = cells.next_cell_with_formula()?.filter(|_| !self.is_full()) {
                let value = match (Data::from(cell.value), cell.formula) {
                    // A formula that gave an empty text has that text stored as its result.
                    (Data::Empty, Some(formula)) => Cell::Formula(formula),
                    (Data::Float(0.0), Some(formula)) if awaits_calculation => {
                        Cell::Formula(formula)
                    }
                    (value, _) => convert(&value),
                };
                self.put(&mut rows, (cell.pos.0 as usize, cell.pos.1 as usize), value);
            }
            drop(cells);
            if mark(&rows).is_some() {
                find_percentages(&mut book, &name, &mut rows)?;
            }
            let merged = book.merge_cells_by_sheet_name(&name)?;
            self.add(name, rows, &merged, book.sheets_metadata());
        }
        Ok(())
    }

    fn add_all<'a, Book: Reader<Source<'a>>>(
        &mut self,
        mut book: Book,
        merged: impl Fn(&mut Book, &str) -> Vec<Dimensions>,
    ) -> Result<(), Error>
    where
        Error: From<Book::Error>,
    {
        for name in book.sheet_names() {
            let values = book.worksheet_range(&name)?;
            let mut rows = Vec::new();
            for (position, value) in used_cells(&values) {
                self.put(&mut rows, position, convert(value));
            }
            let formulas = book.worksheet_formula(&name).unwrap_or_default();
            let has_result = |(row, column): (usize, usize)| {
                let value = values.get_value((row as u32, column as u32));
                value.is_some_and(|value| *value != Data::Empty)
            };
            // An ODS file may store no result for a formula that gave an empty text.
            let was_calculated = used_cells(&formulas).any(|(position, _)| has_result(position));
            for (position, formula) in used_cells(&formulas) {
                if !(has_result(position) || was_calculated && formula.contains("\"\"")) {
                    let formula = formula.trim_start_matches("of:").trim_start_matches('=');
                    self.put(&mut rows, position, Cell::Formula(formula.to_owned()));
                }
            }
            let merged = merged(&mut book, &name);
            self.add(name, rows, &merged, book.sheets_metadata());
        }
        Ok(())
    }

    fn add(
        &mut self,
        name: String,
        mut rows: Vec<Row>,
        merged: &[Dimensions],
        all: &[calamine::Sheet],
    ) {
        if mark(&rows).is_some() {
            self.fill_merged(&mut rows, merged);
        }
        let area = |&Dimensions { start, end }| Merged {
            rows: start.0 as usize + 1..end.0.max(start.0) as usize + 2,
            columns: start.1 as usize..end.1 as usize + 1,
        };
        let mut merged: Vec<_> = merged.iter().map(area).collect();
        merged.sort_by_key(|own| (own.rows.start, own.columns.start));
        self.sheets.push(Sheet {
            is_hidden: all
                .iter()
                .any(|own| own.name == name && own.visible != SheetVisible::Visible),
            name: Some(name),
            rows,
            merged,
        });
    }

    /// On a case's sheet, a figure that is merged across several items is that of each.
    fn fill_merged(&mut self, rows: &mut Vec<Row>, merged: &[Dimensions]) {
        /// No case has this many rows, columns or merged areas.
        const MOST: usize = 200;
        let among_items = merged
            .iter()
            .filter(|area| area.start.1 as usize >= FIRST_ITEM_COLUMN);
        for Dimensions { start, end } in among_items.take(MOST) {
            let Some(cell) = cell_at(rows, *start).cloned() else {
                continue;
            };
            for row in (start.0..=end.0).take(MOST) {
                for column in (start.1..=end.1).take(MOST) {
                    self.put(rows, (row as usize, column as usize), cell.clone());
                }
            }
        }
    }

    fn put(&mut self, rows: &mut Vec<Row>, (row, column): (usize, usize), cell: Cell) {
        if cell.is_empty() || self.is_full() {
            return;
        }
        let number = row.saturating_add(1);
        let at = rows.partition_point(|row| row.number < number);
        if rows.get(at).is_none_or(|row| row.number != number) {
            rows.insert(
                at,
                Row {
                    number,
                    cells: Vec::new(),
                },
            );
        }
        let cells = &mut rows[at].cells;
        let width = cells.len().max(column.saturating_add(1));
        let growth = match &cell {
            Cell::Text(text) | Cell::Formula(text) => width - cells.len() + text.len() / 32,
            _ => width - cells.len(),
        };
        self.size = self.size.saturating_add(growth);
        if !self.is_full() {
            cells.resize(width, Cell::Empty);
            cells[column] = cell;
        }
    }
}

/// The cells of a range that hold something, by their row and column on the sheet.
fn used_cells<T: CellType>(range: &Range<T>) -> impl Iterator<Item = ((usize, usize), &T)> {
    let (top, left) = range.start().unwrap_or_default();
    let cells = range.used_cells();
    cells.map(move |(row, column, value)| ((top as usize + row, left as usize + column), value))
}

fn cell_at(rows: &mut [Row], (row, column): (u32, u32)) -> Option<&mut Cell> {
    let at = rows.binary_search_by_key(&(row as usize + 1), |row| row.number);
    rows[at.ok()?].cells.get_mut(column as usize)
}

fn find_percentages(
    book: &mut Xlsx<Source>,
    name: &str,
    rows: &mut [Row],
) -> Result<(), XlsxError> {
    let mut cells = book.worksheet_cells_reader(name)?;
    while let Some((row, column, style)) = cells.next_style_id()? {
        let format = cells.styles()[style].number_format.as_ref();
        let code = format.map_or("", |format| &format.format_code);
        // A percent sign that is quoted or escaped is a mere label.
        let is_percent = code
            .split('"')
            .step_by(2)
            .any(|part| part.replace("\\%", "").contains('%'));
        if let Some(cell) = cell_at(rows, (row, column)).filter(|_| is_percent)
            && let Cell::Number(fraction) = *cell
        {
            *cell = Cell::Percent(fraction);
        }
    }
    Ok(())
}

fn convert(value: &Data) -> Cell {
    match value {
        Data::Int(number) => Cell::Number(*number as f64),
        Data::Float(number) if number.is_finite() => Cell::Number(*number),
        // The last day that a spreadsheet can show is number 2,958,465.
        Data::DateTime(time)
            if time.is_datetime() && (1.0..2_958_466.0).contains(&time.as_f64()) =>
        {
            let (year, month, day, ..) = time.to_ymd_hms_milli();
            Cell::Date(year, month, day)
        }
        // The stored number is a fraction of a day, which nobody meant.
        Data::DateTime(time) => {
            let seconds = (time.as_f64() * 86_400.0).round() as i64;
            let (hours, minutes) = (seconds / 3_600, seconds / 60 % 60);
            Cell::Text(format!("{hours}:{minutes:02}:{:02}", seconds % 60))
        }
        Data::DurationIso(time) => {
            Cell::trimmed(&time.replace(['H', 'M'], ":").replace(['P', 'T', 'S'], ""))
        }
        other => Cell::trimmed(&other.to_string()),
    }
}

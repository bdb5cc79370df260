//! From the bytes of an XLSX, XLS or ODS file to its cells.

use crate::{
    case::{Problem, limits},
    files::{
        check_size,
        delimited::too_many_cells,
        refusal,
        sheet::{Cell, MOST_CELLS, Row, Sheet},
    },
};
use calamine::{
    Data, Error, Ods, OdsError, Reader, Xls, XlsError, XlsOptions, Xlsb, Xlsx, XlsxError,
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
            Ods::new(source)
                .map_err(Error::from)
                .and_then(|book| grid.add_all(book))
        } else if has("xl/workbook.bin") {
            Xlsb::new(source)
                .map_err(Error::from)
                .and_then(|book| grid.add_all(book))
        } else {
            grid.add_xlsx(source).map_err(Error::from)
        }
    } else {
        let mut options = XlsOptions::default();
        options.max_cells = MOST_CELLS;
        // An XLSX file with a password is wrapped as XLS files are.
        match Xlsx::new(source.clone()) {
            Err(XlsxError::Password) => Err(XlsxError::Password.into()),
            _ => Xls::new_with_options(source, options)
                .map_err(Error::from)
                .and_then(|book| grid.add_all(book)),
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
            limit = limits::UNZIPPED_BYTES / 1_000_000
        ))
    };
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(|_| damaged())?;
    let mut room = limits::UNZIPPED_BYTES as u64;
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

    /// Cell by cell, since one stray cell far from the rest would make a whole range huge.
    fn add_xlsx(&mut self, source: Source) -> Result<(), XlsxError> {
        let mut book = Xlsx::new(source)?;
        for name in book.sheet_names() {
            let mut cells = match book.worksheet_cells_reader(&name) {
                Err(XlsxError::NotAWorksheet(_)) => continue,
                other => other?,
            };
            let mut rows = Vec::new();
            while let Some(cell) = cells.next_cell_with_formula()?.filter(|_| !self.is_full()) {
                let value = match (Data::from(cell.value), cell.formula) {
                    // Some programs store a formula without its result. That is not an empty cell.
                    (Data::Empty, Some(formula)) if !formula.contains("\"\"") => {
                        Cell::Text(format!("={formula}"))
                    }
                    (value, _) => convert(&value),
                };
                self.put(&mut rows, (cell.pos.0 as usize, cell.pos.1 as usize), value);
            }
            self.sheets.push(Sheet {
                name: Some(name),
                rows,
            });
        }
        Ok(())
    }

    fn add_all<'a, Book: Reader<Source<'a>>>(&mut self, mut book: Book) -> Result<(), Error>
    where
        Error: From<Book::Error>,
    {
        for name in book.sheet_names() {
            let range = book.worksheet_range(&name)?;
            let (top, left) = range.start().unwrap_or_default();
            let mut rows = Vec::new();
            for (row, column, value) in range.used_cells() {
                self.put(
                    &mut rows,
                    (top as usize + row, left as usize + column),
                    convert(value),
                );
            }
            self.sheets.push(Sheet {
                name: Some(name),
                rows,
            });
        }
        Ok(())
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
        let growth = width - cells.len() + cell.text().map_or(0, |text| text.len() / 32);
        self.size = self.size.saturating_add(growth);
        if !self.is_full() {
            cells.resize(width, Cell::Empty);
            cells[column] = cell;
        }
    }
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
        other => Cell::trimmed(&other.to_string()),
    }
}

//! What the targets in `fuzz/` run. Each gives any bytes to one reader, and asserts what must hold
//! of whatever it accepts.

use super::{
    history::{Answers, Topic},
    sheet::{Cell, Sheet},
    *,
};
use crate::{
    case::{DailyComponent, Instance, examples},
    text::{Catalogue, Language},
};
use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use std::sync::LazyLock;

static WORDS: LazyLock<[Catalogue; 4]> = LazyLock::new(|| Language::ALL.map(Catalogue::embedded));
static BOGOTA: LazyLock<Case> = LazyLock::new(|| examples::load("bogota").unwrap());
static CENTRE: LazyLock<Instance> = LazyLock::new(|| Instance::new(&BOGOTA).unwrap());
static SHEETS: LazyLock<Vec<Sheet>> = LazyLock::new(|| {
    let case = examples::load("classroom").unwrap();
    workbook::open::open(&write_workbook(&case, &[], &WORDS[0]).unwrap()).unwrap()
});

/// A refusal always gives a reason that can be put into words.
fn accepted<T>(outcome: Result<T, Vec<Problem>>) -> Option<T> {
    let explain = |problems: Vec<Problem>| {
        assert!(problems.iter().any(Problem::is_error));
        assert!(
            problems
                .iter()
                .all(|problem| !problem.describe(&WORDS[0]).is_empty())
        );
    };
    outcome.map_err(explain).ok()
}

fn check_case(case: &Case) {
    let has_errors = case.check().iter().any(Problem::is_error);
    assert_eq!(Instance::new(case).is_err(), has_errors);
    if !has_errors {
        assert_eq!(Case::from_json(&case.to_json()).as_ref(), Ok(case));
    }
}

/// As JSON, or else as edits to a case workbook: each line is a sheet, a row, a column and a text.
pub fn case(bytes: &[u8]) {
    if bytes.starts_with(b"{") || bytes.len() % 2 == 0 {
        accepted(read_json_case(bytes)).inspect(check_case);
        return;
    }
    let mut sheets = SHEETS.clone();
    for line in bytes.split(|&byte| byte == b'\n') {
        if let [sheet, row, column, text @ ..] = line {
            let rows = &mut sheets[usize::from(*sheet) % SHEETS.len()].rows;
            let (row, column) = (usize::from(*row) % rows.len(), usize::from(*column) % 6);
            rows[row].cells.resize(6, Cell::Empty);
            rows[row].cells[column] = Cell::trimmed(&String::from_utf8_lossy(text));
        }
    }
    accepted(workbook::read_case::read_case(&sheets)).inspect(check_case);
}

/// As a scenario file for Bogotá.
pub fn scenarios(bytes: &[u8]) {
    for scenario in accepted(read_scenarios(bytes, &CENTRE)).unwrap_or_default() {
        assert_eq!(scenario.demand.len(), CENTRE.products.len());
        assert!(
            scenario
                .demand
                .iter()
                .all(|units| units.is_finite() && *units >= 0.0)
        );
    }
}

/// As a history in text, whose questions are then answered, each with one of its options.
pub fn history(bytes: &[u8]) {
    let mut answers = Answers::from([(Topic::Component, "red_cells".to_owned())]);
    for _ in (0..3).filter(|_| !is_workbook(bytes)) {
        let Some(reading) = accepted(read_history(
            bytes,
            history::ReadingOptions::new(&BOGOTA, &answers),
        )) else {
            return;
        };
        let is_stuck =
            reading.questions().count() > 0 || reading.problems.iter().any(Problem::is_error);
        assert_eq!(reading.updates.is_empty(), is_stuck);
        let cells = reading.sheets.iter().flat_map(|own| &own.rows).flatten();
        assert!(
            cells
                .flat_map(|own| &own.decisions)
                .all(|&at| at < reading.decisions.len())
        );
        for update in &reading.updates {
            let by_type: f64 = update.by_type.iter().map(|(_, units)| units).sum();
            assert!(update.total.is_finite() && update.total >= 0.0);
            assert!(
                update.by_type.is_empty()
                    || (by_type - update.total).abs() <= 1e-9 * update.total + 1e-300
            );
            assert!(
                update
                    .range
                    .is_none_or(|(low, high)| low <= 0.95 && high >= 1.05)
            );
        }
        if reading.questions().count() == 0 {
            return;
        }
        for question in reading.questions() {
            let option = &question.options[bytes.len() % question.options.len()];
            answers.insert(question.topic.clone(), option.value.clone());
        }
    }
}

/// As a stock sheet in text, whose questions are then answered, each with one of its options.
pub fn shelves(bytes: &[u8]) {
    let (today, mut answers) = (Date::new(2026, 3, 20).unwrap(), Answers::new());
    for _ in (0..3).filter(|_| !is_workbook(bytes)) {
        let Some(shelves) = accepted(read_shelves(bytes, &BOGOTA, today, &answers)) else {
            return;
        };
        let refusal = shelves.refusal(|own| Problem::error(Place::Whole, own.prompt.clone()));
        assert_eq!(shelves.stock.is_empty(), !refusal.is_empty());
        for line in &shelves.stock {
            let component = &BOGOTA.components[CENTRE.products[line.product].component];
            assert!(line.units.is_finite() && line.units >= 0.0);
            assert!(line.days_left <= Some(DailyComponent::new(component).shelf_life));
        }
        for question in shelves.questions.iter().filter(|own| own.chosen.is_none()) {
            let option = &question.options[bytes.len() % question.options.len()];
            answers.insert(question.topic.clone(), option.value.clone());
        }
    }
}

/// As a sheet of monthly figures in text.
pub fn actuals(bytes: &[u8]) {
    let mut case = Case {
        starts: "2027-07".to_owned(),
        ..BOGOTA.clone()
    };
    if let Some(actuals) = (!is_workbook(bytes))
        .then(|| accepted(read_actuals(bytes, &case)))
        .flatten()
        .flatten()
    {
        assert!(!actuals.is_empty() && actuals.len() <= 12);
        assert_eq!(case.merge_actuals(&actuals), 0);
        check_case(&case);
    }
}

/// As a link, and as what a link holds, since few random bytes get past its checksum.
pub fn link(bytes: &[u8]) {
    let packed = URL_SAFE_NO_PAD.encode(miniz_oxide::deflate::compress_to_vec_zlib(bytes, 0));
    for fragment in [
        String::from_utf8_lossy(bytes).into_owned(),
        format!("link=1.{packed}"),
    ] {
        if let Some(link) = accepted(link::read(&fragment)) {
            assert_eq!(link::read(&link::write(&link).unwrap()), Ok(link));
        }
    }
}

/// As a typed number, which must read the same once we have written it ourselves.
pub fn numbers(bytes: &[u8]) {
    for words in WORDS.iter() {
        if let Ok(number) = numbers::read(&String::from_utf8_lossy(bytes), words.separators) {
            assert!(number.is_finite());
            let again = numbers::read(&words.number(number), words.separators).unwrap();
            assert!((again - number).abs() <= 1e-12 * number.abs());
        }
    }
}

//! The bid, the months and the orders as sheets whose formulas follow any price or count that is changed.
//!
//! The prices are typed on the bid's sheet, the donors on that of the months, and the stock on that
//! of the orders. Every other quantity and total is a formula.

use super::results::{self, first_rows};
use crate::{
    case::List,
    planner::Schedule,
    report::{Chapter, Report, Table, year::BidPart},
};
use rust_xlsxwriter::{Workbook, XlsxError, utility::row_col_to_cell};
use std::ops::Range;

/// One sheet, with the row at which each of its tables' figures begin.
struct Sheet {
    chapter: Chapter,
    first_rows: Vec<u32>,
}

impl Sheet {
    fn new(name: String, tables: Vec<Table>) -> Self {
        Self {
            first_rows: first_rows(&tables),
            chapter: Chapter { name, tables },
        }
    }

    fn rows(&self, table: usize) -> usize {
        self.chapter.tables[table].rows.len()
    }

    fn cell(&self, table: usize, row: usize, column: usize) -> String {
        row_col_to_cell(self.first_rows[table] + row as u32, column as u16)
    }

    /// A cell as another sheet names it.
    fn cell_from_afar(&self, table: usize, row: usize, column: usize) -> String {
        format!(
            "'{}'!{}",
            self.chapter.name.replace('\'', "''"),
            self.cell(table, row, column)
        )
    }

    fn sum(&self, table: usize, rows: Range<usize>, column: usize) -> Option<String> {
        let (first, last) = (rows.clone().next()?, rows.last()?);
        Some(format!(
            "SUM({}:{})",
            self.cell(table, first, column),
            self.cell(table, last, column)
        ))
    }
}

pub fn add(workbook: &mut Workbook, report: Report, schedule: &Schedule) -> Result<(), XlsxError> {
    let (case, lines) = (report.case, report.lines_of_bid(schedule));
    let mut priced = report.bid_lines(schedule);
    let notes = [report.say(message!("year.workbook.note"))].into_iter();
    priced.note = Some(Vec::from_iter(notes.chain(report.case_warnings())).join("\n"));
    let bid = Sheet::new(
        report.say(message!("year.bid")),
        vec![report.bid_totals(schedule), priced],
    );
    let months = vec![report.months(schedule.first_day, &schedule.months)];
    let months = Sheet::new(report.say(message!("year.workbook.months")), months);
    let orders = vec![
        report.supplies(&schedule.supplies),
        report.orders(&schedule.supplies),
    ];
    let orders = Sheet::new(report.say(message!("year.orders")), orders);
    let methods = report.methods_in_use(&schedule.months);
    let donors_of = |method: usize| {
        let column = 1 + methods.iter().position(|&it| it == method)?;
        Some(months.cell_from_afar(0, months.rows(0), column))
    };

    results::add(
        workbook.add_worksheet(),
        &bid.chapter,
        &|table, row, column| {
            let parts = [
                BidPart::Supplies,
                BidPart::OtherRunning,
                BidPart::Overheads,
                BidPart::Capital,
            ];
            match (table, column) {
                _ if row == bid.rows(table) => bid.sum(table, 0..row, column),
                (0, _) => {
                    let first = lines.iter().position(|it| it.part == parts[row])?;
                    bid.sum(
                        1,
                        first..1 + lines.iter().rposition(|it| it.part == parts[row])?,
                        3,
                    )
                }
                (_, 1) => match lines[row].item? {
                    (List::Supplies, supply) => Some(orders.cell_from_afar(0, supply, 5)),
                    (_, method) => donors_of(method),
                },
                (_, 3) => Some(format!("{}*{}", bid.cell(1, row, 1), bid.cell(1, row, 2))),
                _ => None,
            }
        },
    )?;

    results::add(
        workbook.add_worksheet(),
        &months.chapter,
        &|_, row, column| {
            let (all, cell) = (1 + methods.len(), |column| months.cell(0, row, column));
            match column {
                _ if row == months.rows(0) => months.sum(0, 0..row, column),
                _ if column == all && all > 1 => {
                    Some(format!("SUM({}:{})", cell(1), cell(all - 1)))
                }
                _ if column == all + 1 => {
                    let deferral = case.deferral.unwrap_or(0.0);
                    Some(rounded_up(&format!("{}/(1-{deferral})", cell(all))))
                }
                _ => None,
            }
        },
    )?;

    if case.supplies.is_empty() {
        return Ok(());
    }
    let days = schedule.last_day.days_since(schedule.first_day) + 1;
    let by_date = report.orders_by_date(&schedule.supplies);
    let of_supply = |row: usize, column: usize| {
        let supply = &case.supplies[row];
        let [used, reserve, stock, pack] = [1, 2, 3, 4].map(|it| orders.cell(0, row, it));
        let covering = |amount: &str| rounded_up(&format!("MAX(0,{amount}-{stock})/{pack}"));
        let wanted = covering(&format!("{used}+{reserve}"));
        match (column, supply.limit) {
            (1, _) => {
                let uses = case.methods.iter().map(|it| it.use_of(supply)).enumerate();
                let terms = uses
                    .filter(|it| it.1 > 0.0)
                    .filter_map(|(method, each)| Some(format!("{each}*{}", donors_of(method)?)));
                Some(Vec::from_iter(terms).join("+")).filter(|it| !it.is_empty())
            }
            (2, _) => Some(format!("{used}*{}/{days}", supply.reserve_days)),
            (5, None) => Some(format!("{pack}*{wanted}")),
            (5, Some(limit)) => {
                let most = format!("ROUNDDOWN(ROUND(MAX(0,{limit}-{stock})/{pack},6),0)");
                Some(format!(
                    "{pack}*MAX({},MIN({wanted},{most}))",
                    covering(&used)
                ))
            }
            _ => None,
        }
    };
    results::add(
        workbook.add_worksheet(),
        &orders.chapter,
        &|table, row, column| {
            if table == 0 {
                return of_supply(row, column);
            }
            let Some(&(supply, index, _)) = by_date.get(row) else {
                return orders.sum(1, 0..row, column);
            };
            let [pack, to_buy] = [4, 5].map(|it| orders.cell(0, supply, it));
            let count = schedule.supplies[supply].orders.len();
            Some(match column {
                3 => format!(
                    "{pack}*{}",
                    rounded_up(&format!("MAX(0,{to_buy}/{pack}-{index})/{count}"))
                ),
                // The supplies are the bid's first lines.
                _ => format!(
                    "{}*{}",
                    orders.cell(1, row, 3),
                    bid.cell_from_afar(1, supply, 2)
                ),
            })
        },
    )
}

/// The inner rounding keeps a sum that is whole but for its last digit from gaining one.
fn rounded_up(formula: &str) -> String {
    format!("ROUNDUP(ROUND({formula},6),0)")
}

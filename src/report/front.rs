//! The front as tables, with a row for every cap.

use super::{Cell, Report, Table, point::share, table::units_cell};
use crate::{
    planner::{BudgetStep, Front, Outcome, Point},
    text::Message,
};

impl Report<'_> {
    /// Each cap's spending, need met, risk, machines and status.
    pub fn front(&self, front: &Front) -> Table {
        let mut table = self.front_for_csv(front);
        table.heads[2..].rotate_right(2);
        (table.rows.iter_mut()).for_each(|row| row[2..].rotate_right(2));
        table
    }

    /// The same with spending and need met last, since programs read the other columns by position.
    pub fn front_for_csv(&self, front: &Front) -> Table {
        let heads = [
            message!("report.cap"),
            message!("report.donors"),
            self.in_currency(message!("report.cost")),
            message!("report.chance"),
            message!("report.units_short"),
        ];
        let mut table = self.table(message!("report.front"), heads);
        let machines = &self.case.machines;
        let names = machines.iter().map(|kind| self.machine_name(&kind.id));
        table.heads.extend(names);
        let width = table.heads.len();
        let verdicts = [
            message!("report.gap_bound"),
            message!("report.efficient"),
            message!("report.status"),
            self.in_currency(message!("report.spending")),
            message!("report.need_met"),
        ];
        table.heads.extend(verdicts.map(|head| self.say(head)));
        let figures = |outcome: &Outcome| {
            let mut cells = vec![
                Cell::Whole(outcome.donors),
                Cell::Money(outcome.cost),
                Cell::Percent(outcome.shortage_probability),
                units_cell(outcome.patients_short),
            ];
            let counts = machines.iter().map(|kind| outcome.machines.get(&kind.id));
            cells.extend(counts.map(|count| Cell::from(count.copied())));
            cells
        };
        for point in &front.points {
            let mut row = row(point, width, figures);
            let bound = point.saa.and_then(|saa| saa.gap_bound).map(Cell::Percent);
            let efficient = match point.efficient {
                true => message!("report.yes"),
                false => message!("report.no"),
            };
            let status = self.status(point.status);
            row.extend([bound.into(), self.say(efficient).into(), status.into()]);
            let outcome = point.outcome.as_ref();
            row.push(outcome.map(|it| Cell::Money(it.spending)).into());
            row.push(outcome.map(|it| Cell::Percent(it.need_met)).into());
            table.rows.push(row);
        }
        table.note = Some(self.say(message!("report.front.note")));
        table
    }

    /// The need met at each cap, in all and for each component that has demand.
    pub fn coverage(&self, front: &Front) -> Table {
        let plan = |it: &'_ Point| (Cell::Whole(it.cap), it.outcome.clone());
        let plans = front.points.iter().map(plan).collect();
        self.need_table(message!("report.coverage"), message!("report.cap"), plans)
    }

    /// The same at each budget.
    pub fn coverage_by_budget(&self, steps: &[BudgetStep]) -> Table {
        let plan = |it: &BudgetStep| (Cell::Money(it.budget), Some(it.outcome.clone()));
        let budget = self.in_currency(message!("field.budget"));
        let plans = steps.iter().map(plan).collect();
        self.need_table(message!("report.by_budget"), budget, plans)
    }

    /// Each plan comes with the limit that it keeps. One that failed has its figures empty.
    fn need_table(
        &self,
        title: Message,
        limit: Message,
        plans: Vec<(Cell, Option<Outcome>)>,
    ) -> Table {
        let spending = self.in_currency(message!("report.spending"));
        let mut table = self.table(title, [limit, spending, message!("report.need_met")]);
        let first = plans.iter().find_map(|plan| plan.1.as_ref());
        let ids = first.iter().flat_map(|it| it.need_met_by_component.keys());
        table.heads.extend(ids.map(|id| self.component_name(id)));
        for (limit, outcome) in plans {
            let mut row = vec![limit];
            if let Some(outcome) = outcome {
                row.extend([
                    Cell::Money(outcome.spending),
                    Cell::Percent(outcome.need_met),
                ]);
                row.extend(
                    outcome
                        .need_met_by_component
                        .into_values()
                        .map(Cell::Percent),
                );
            }
            row.resize(table.heads.len(), Cell::Empty);
            table.rows.push(row);
        }
        table
    }

    /// Each cap's share of donors by method.
    pub fn mix(&self, front: &Front) -> Table {
        let heads = [message!("report.cap"), message!("report.donors")];
        let mut table = self.table(message!("report.mix"), heads);
        let methods = &self.case.methods;
        let names = methods.iter().map(|method| self.method_name(&method.id));
        table.heads.extend(names);
        let figures = |outcome: &Outcome| {
            let donors = |id| outcome.donors_by_method.get(id).copied().unwrap_or(0.0);
            let shares = methods
                .iter()
                .map(|method| share(donors(&method.id), outcome.donors));
            let total = std::iter::once(Cell::Whole(outcome.donors));
            total.chain(shares).collect()
        };
        let width = table.heads.len();
        let rows = front.points.iter().map(|point| row(point, width, figures));
        table.rows = rows.collect();
        table
    }
}

/// A point's cap and figures. One that failed keeps its row, with the figures empty.
fn row(point: &Point, width: usize, figures: impl Fn(&Outcome) -> Vec<Cell>) -> Vec<Cell> {
    let mut row = vec![Cell::Whole(point.cap)];
    row.extend(point.outcome.iter().flat_map(figures));
    row.resize(width, Cell::Empty);
    row
}

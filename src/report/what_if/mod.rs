//! What-if answers in plain words. A difference that cannot be told from zero is called so.

mod effects;
mod overview;
mod plans;
mod ranking;
mod risk;
mod sensitivity;
mod value;
mod weeks;

pub use overview::Bar;

use super::{Cell, Report, Table, headline::donor_total, table::units_cell};
use crate::{
    planner::{Difference, Outcome},
    text::Message,
};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct WrittenAnswer {
    /// The weightiest comes first. Each stands on its own.
    pub sentences: Vec<String>,
    pub tables: Vec<Table>,
}

impl From<Vec<Table>> for WrittenAnswer {
    fn from(tables: Vec<Table>) -> Self {
        let sentences = Vec::new();
        Self { sentences, tables }
    }
}

impl Report<'_> {
    /// A change in money, or words where it is within its margin.
    fn money_cell(&self, difference: &Difference) -> Cell {
        if difference.significant {
            Cell::Money(difference.amount)
        } else {
            self.say(message!("finding.unclear")).into()
        }
    }

    /// The two shares of the need in words, if their difference is clear and large enough to show.
    fn need_change(&self, after: f64, change: &Difference) -> Option<(String, String)> {
        let (before, after) = (self.need(after - change.amount), self.need(after));
        (change.significant && before != after).then_some((before, after))
    }

    /// Adds a column for how far each row passes the budget, if any row does.
    fn add_overspending(
        &self,
        table: &mut Table,
        excesses: impl Iterator<Item = Option<f64>> + Clone,
    ) {
        if excesses.clone().any(|excess| excess.is_some()) {
            (table.heads).push(self.say(self.in_currency(message!("limits.over_budget"))));
            for (row, excess) in table.rows.iter_mut().zip(excesses) {
                row.push(excess.map(Cell::Money).into());
            }
        }
    }

    fn margin_cell(difference: &Difference) -> Cell {
        difference
            .margin
            .filter(|&margin| margin > 1e-6)
            .map(Cell::Money)
            .into()
    }

    fn machines_text(&self, machines: &crate::case::ById<u32>) -> String {
        self.machine_list(machines)
            .unwrap_or_else(|| self.say(message!("finding.no_machines")))
    }

    /// Plans side by side, each with its name, its cap and the report of its own case.
    fn side_by_side(&self, title: Message, plans: &[(String, f64, &Outcome, &Report)]) -> Table {
        let heads = [
            message!("finding.plan"),
            message!("report.cap"),
            message!("report.donor_total"),
            self.in_currency(message!("report.spending")),
            message!("report.need_met"),
            message!("report.chance"),
            message!("report.units_short"),
        ];
        let mut table = self.table(title, heads);
        let mut machines = Vec::new();
        for (name, cap, outcome, report) in plans {
            table.rows.push(vec![
                name.clone().into(),
                Cell::Whole(*cap),
                Cell::Whole(donor_total(*cap, outcome)),
                Cell::Money(outcome.spending),
                Cell::Percent(outcome.need_met),
                Cell::Percent(outcome.shortage_probability),
                units_cell(outcome.patients_short),
            ]);
            let own = report.machines_text(&outcome.machines);
            machines.push(self.say(message!(
                "finding.plan_machines",
                plan = name,
                machines = own
            )));
        }
        // As a column, the machines would make the table too wide to print.
        table.note = Some(machines.join(" "));
        table
    }
}

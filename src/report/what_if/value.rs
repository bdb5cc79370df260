//! What planning for uncertainty is worth, and what knowing the future would be.

use super::{Cell, Findings, Report};
use crate::study::Value;

impl Report<'_> {
    pub fn value(&self, value: &Value) -> Findings {
        let (vss, evpi) = (&value.vss_estimate, &value.evpi_estimate);
        let stochastic = if vss.significant && vss.amount > 0.0 {
            message!("finding.value.vss")
        } else {
            message!("finding.value.no_vss")
        };
        let stochastic = stochastic
            .with("machines", self.machines_text(&value.mean_plan_machines))
            .with("amount", self.money(value.vss));
        let perfect = if evpi.significant && evpi.amount > 0.0 {
            message!("finding.value.evpi", amount = self.money(value.evpi))
        } else {
            message!("finding.value.no_evpi")
        };
        let heads = [
            message!("report.figure"),
            self.in_currency(message!("report.value")),
            message!("finding.margin"),
        ];
        let mut table = self.table(message!("finding.value"), heads);
        for (label, amount, margin) in [
            (
                message!("finding.value.mean_plan"),
                value.mean_plan_cost,
                Cell::Empty,
            ),
            (
                message!("finding.value.optimum"),
                value.optimum,
                Cell::Empty,
            ),
            (
                message!("finding.value.perfect"),
                value.perfect_information_cost,
                Cell::Empty,
            ),
            (
                message!("finding.value.vss_row"),
                value.vss,
                Self::margin_cell(vss),
            ),
            (
                message!("finding.value.evpi_row"),
                value.evpi,
                Self::margin_cell(evpi),
            ),
        ] {
            table
                .rows
                .push(vec![self.say(label).into(), Cell::Money(amount), margin]);
        }
        Findings {
            sentences: vec![self.say(stochastic), self.say(perfect)],
            tables: vec![table],
        }
    }
}

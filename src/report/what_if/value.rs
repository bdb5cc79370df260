//! What planning for uncertainty is worth, and what knowing the future would be.

use super::{Cell, Report, WrittenAnswer};
use crate::planner::Value;

impl Report<'_> {
    pub fn value(&self, value: &Value) -> WrittenAnswer {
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
        let money = &value.vss_spending;
        let parts = match money.amount > 0.0 {
            true => message!("finding.value.spends_more"),
            false => message!("finding.value.spends_less"),
        };
        let parts = parts.with("amount", self.rough_money(money.amount.abs()));
        let parts = (vss.significant && money.significant).then_some(parts);
        let points = 100.0 * value.vss_need_met.amount;
        let need = (value.vss_need_met.significant && points >= 0.005)
            .then(|| message!("finding.value.need", points = self.words.fixed(points, 2)));
        let heads = [
            message!("report.figure"),
            self.in_currency(message!("report.cost")),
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
        let stochastic = [Some(stochastic), parts, need].into_iter().flatten();
        let stochastic: Vec<_> = stochastic.map(|sentence| self.say(sentence)).collect();
        WrittenAnswer {
            sentences: vec![stochastic.join(" "), self.say(perfect)],
            tables: vec![table],
        }
    }
}

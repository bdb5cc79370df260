//! Which rough figures matter.

use super::{Cell, Report, WrittenAnswer};
use crate::{
    planner::{Difference, Input, Swing, SwingEnd},
    text::Argument,
};

impl Swing {
    /// The larger of a figure's two moves, counting only those that can be told from zero.
    pub(crate) fn largest(&self, figure: fn(&SwingEnd) -> &Difference) -> f64 {
        let clear = [figure(&self.down), figure(&self.up)].into_iter();
        let clear = clear.filter(|change| change.significant);
        clear.fold(0.0, |most, change| change.amount.abs().max(most))
    }
}

impl Report<'_> {
    pub fn input_name(&self, input: &Input) -> String {
        self.say(match input {
            Input::MethodCost(id) => {
                message!("finding.input.method", method = self.method_name(id))
            }
            Input::MachineCost(id) => {
                message!("finding.input.machine", machine = self.machine_name(id))
            }
            Input::Demand(id) => {
                message!("finding.input.demand", component = self.component_noun(id))
            }
            Input::PurchasePrice(id) => message!(
                "finding.input.purchase",
                component = self.component_noun(id)
            ),
            Input::Penalties => message!("finding.input.penalties"),
        })
    }

    pub fn sensitivity(&self, swings: &[Swing], swing: f64) -> WrittenAnswer {
        let size = || Argument::Percent(swing);
        // Moving the penalties moves the objective even where no money and no patient is affected.
        let weight = |swing: &Swing| match swing.input {
            Input::Penalties => swing.largest(|end| &end.spending),
            _ => swing.largest(|end| &end.cost),
        };
        let widest = swings.iter().max_by(|a, b| weight(a).total_cmp(&weight(b)));
        let lead = match widest.filter(|widest| weight(widest) > 0.0) {
            Some(widest) => {
                let points = 100.0 * widest.largest(|end| &end.need_met);
                let spending = widest.largest(|end| &end.spending);
                let sentence = match (points >= 0.1, spending > 0.0) {
                    (true, true) => message!("finding.swing.widest_both"),
                    (true, false) => message!("finding.swing.widest_need"),
                    (false, _) => message!("finding.swing.widest"),
                };
                sentence
                    .with("input", self.input_name(&widest.input))
                    .with("swing", size())
                    .with("points", self.words.fixed(points, 1))
                    .with("amount", self.rough_money(spending))
            }
            None => message!("finding.swing.none", swing = size()),
        };
        let changing = swings
            .iter()
            .filter(|swing| swing.down.machines_change || swing.up.machines_change)
            .count();
        let machines = match changing {
            0 => message!("finding.swing.machines_hold", swing = size()),
            count => message!(
                "finding.swing.machines_change",
                count = count,
                total = swings.len(),
                swing = size()
            ),
        };
        let heads = [
            message!("finding.input"),
            self.in_currency(message!("finding.swing.down", swing = size())),
            self.in_currency(message!("finding.swing.up", swing = size())),
            message!("finding.swing.need_down"),
            message!("finding.swing.need_up"),
            message!("finding.swing.machines_down"),
            message!("finding.swing.machines_up"),
        ];
        let mut table = self.table(message!("finding.swing"), heads);
        let best = |end: &SwingEnd| {
            if end.machines_change {
                self.machines_text(&end.machines)
            } else {
                self.say(message!("finding.swing.same"))
            }
        };
        for Swing { input, down, up } in swings {
            table.rows.push(vec![
                self.input_name(input).into(),
                self.money_cell(&down.spending),
                self.money_cell(&up.spending),
                Cell::Fixed(100.0 * down.need_met.amount, 1),
                Cell::Fixed(100.0 * up.need_met.amount, 1),
                best(down).into(),
                best(up).into(),
            ]);
        }
        self.add_overspending(&mut table, swings.iter().map(|it| it.up.over_budget));
        table.note = Some(self.say(message!("finding.swing.note")));
        WrittenAnswer {
            sentences: vec![self.say(lead), self.say(machines)],
            tables: vec![table],
        }
    }
}

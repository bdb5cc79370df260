//! Which rough figures matter.

use super::{Findings, Report};
use crate::{
    study::{Input, Swing, SwingEnd},
    text::Argument,
};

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
                message!("finding.input.demand", component = self.component_name(id))
            }
            Input::PurchasePrice(id) => message!(
                "finding.input.purchase",
                component = self.component_name(id)
            ),
            Input::Penalties => message!("finding.input.penalties"),
        })
    }

    pub fn sensitivity(&self, swings: &[Swing], swing: f64) -> Findings {
        let size = || Argument::Percent(swing);
        let widest = swings
            .first()
            .filter(|widest| widest.down.cost.significant || widest.up.cost.significant);
        let lead = match widest {
            Some(widest) => {
                let most = widest
                    .down
                    .cost
                    .amount
                    .abs()
                    .max(widest.up.cost.amount.abs());
                message!(
                    "finding.swing.widest",
                    input = self.input_name(&widest.input),
                    swing = size(),
                    amount = self.money(most)
                )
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
                self.money_cell(&down.cost),
                self.money_cell(&up.cost),
                best(down).into(),
                best(up).into(),
            ]);
        }
        table.note = Some(self.say(message!("finding.swing.note")));
        Findings {
            sentences: vec![self.say(lead), self.say(machines)],
            tables: vec![table],
        }
    }
}

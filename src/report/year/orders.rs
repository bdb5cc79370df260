//! Supplies, and the orders for them.

use crate::{
    case::ById,
    order::sorted,
    planner::{Order, SupplyPlan},
    report::{Cell, Report, Table},
    text::{Argument, Message},
};

/// What one page has room for.
const MOST_IN_BRIEF: usize = 6;
const MOST_DATES: usize = 4;

impl Report<'_> {
    pub fn supplies(&self, supplies: &ById<SupplyPlan>) -> Table {
        let heads = [
            message!("year.supply"),
            message!("year.use"),
            message!("year.reserve"),
            message!("field.in_stock"),
            message!("field.pack"),
            message!("year.to_buy"),
            message!("year.runs_out"),
        ];
        let mut table = self.table(message!("field.supplies"), heads);
        for (supply, plan) in self.case.supplies.iter().zip(supplies.values()) {
            table.rows.push(vec![
                self.supply_name(&supply.id).into(),
                Cell::Whole(plan.used),
                Cell::Whole(plan.reserve),
                Cell::Number(supply.in_stock),
                Cell::Number(supply.pack),
                Cell::Number(plan.to_buy),
                plan.runs_out.map(|it| self.date(it)).into(),
            ]);
        }
        table
    }

    /// Each order with the index of its supply and its own among that supply's, the earliest first.
    pub fn orders_by_date(&self, supplies: &ById<SupplyPlan>) -> Vec<(usize, usize, Order)> {
        let orders = supplies.values().enumerate().flat_map(|(supply, plan)| {
            (plan.orders.iter().enumerate()).map(move |(index, &order)| (supply, index, order))
        });
        sorted(orders, |a, b| a.2.order_by.cmp(&b.2.order_by))
    }

    /// It has a last column for lateness only where some order is late.
    pub fn orders(&self, supplies: &ById<SupplyPlan>) -> Table {
        let orders = self.orders_by_date(supplies);
        let is_any_late = orders.iter().any(|it| it.2.late);
        let heads = [
            message!("year.supply"),
            message!("year.order_by"),
            message!("year.due"),
            message!("year.quantity"),
            self.in_currency(message!("year.amount")),
        ];
        let heads = heads
            .into_iter()
            .chain(is_any_late.then(|| message!("year.if_not_placed")));
        let mut table = self.table(message!("year.orders"), heads);
        for (supply, _, order) in orders {
            let supply = &self.case.supplies[supply];
            let lateness = order.late.then(|| match order.days_at_risk {
                0 => self.say(message!("year.late")),
                days => self.say(message!("year.late.at_risk", count = days)),
            });
            let row = [
                self.supply_name(&supply.id).into(),
                self.date(order.order_by).into(),
                self.date(order.due).into(),
                Cell::Number(order.quantity),
                Cell::Money(order.quantity * supply.price),
            ];
            table.rows.push(
                row.into_iter()
                    .chain(is_any_late.then(|| lateness.into()))
                    .collect(),
            );
        }
        table.sum(self.say(message!("report.total")), 4..5);
        table
    }

    /// A row for each of the supplies that cost most, with its first dates to order by.
    pub fn orders_in_brief(&self, supplies: &ById<SupplyPlan>) -> Table {
        let heads = [
            message!("year.supply"),
            message!("year.to_buy"),
            message!("year.order_by"),
        ];
        let mut table = self.table(message!("year.orders"), heads);
        let bought = self
            .case
            .supplies
            .iter()
            .zip(supplies.values())
            .filter(|it| it.1.to_buy > 0.0);
        let bought = sorted(bought, |a, b| {
            (b.0.price * b.1.to_buy).total_cmp(&(a.0.price * a.1.to_buy))
        });
        for (supply, plan) in bought.iter().take(MOST_IN_BRIEF) {
            let mut dates = Vec::from_iter(
                plan.orders
                    .iter()
                    .take(MOST_DATES)
                    .map(|it| self.date(it.order_by)),
            );
            let later = plan.orders.len() - dates.len();
            dates.extend(
                (later > 0).then(|| self.say(message!("printed.later_orders", count = later))),
            );
            let dates = self.words.argument(&dates.into());
            table.rows.push(vec![
                self.supply_name(&supply.id).into(),
                Cell::Number(plan.to_buy),
                dates.into(),
            ]);
        }
        let others = bought.len() - table.rows.len();
        table.note =
            (others > 0).then(|| self.say(message!("printed.other_supplies", count = others)));
        table
    }

    pub fn supply_sentence(&self, plan: &SupplyPlan) -> String {
        let sentence = match plan.orders.len() {
            0 => message!("year.supply.enough"),
            count => message!("year.supply.buy", count = count, quantity = plan.to_buy),
        };
        self.say(sentence.with("used", Argument::Whole(plan.used)))
    }

    /// The earliest of the orders that are still open, and what to do about it.
    pub fn next_order(
        &self,
        supplies: &ById<SupplyPlan>,
        is_open: &dyn Fn(&Order) -> bool,
    ) -> Option<(Order, String)> {
        let (supply, _, order) = self
            .orders_by_date(supplies)
            .into_iter()
            .find(|it| is_open(&it.2))?;
        let sentence = match (order.late, order.days_at_risk) {
            (false, _) => message!("year.next.order"),
            (true, 0) => message!("year.next.late"),
            (true, days) => message!("year.next.late.at_risk", count = days),
        };
        Some((order, self.about_order(sentence, supply, &order)))
    }

    /// Fills in a sentence's supply, quantity and dates.
    pub fn about_order(&self, sentence: Message, supply: usize, order: &Order) -> String {
        let sentence = sentence.with("supply", self.supply_name(&self.case.supplies[supply].id));
        let sentence = sentence
            .with("quantity", order.quantity)
            .with("due", self.date(order.due));
        self.say(sentence.with("date", self.date(order.order_by)))
    }
}

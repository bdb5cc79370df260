//! This morning's list: the donors to call, and why.

use super::{month_name, weekday_name};
use crate::{
    case::Instance,
    order::sorted,
    planner::{CallLimit, CallList, Date, Need, StockLine},
    report::{Cell, Report, Table, WrittenAnswer, split_label},
    text::Argument,
};

/// The sentence names at most this many shortfalls. The table has them all.
const MOST_REASONS: usize = 3;

impl Report<'_> {
    pub fn date(&self, date: Date) -> String {
        let (month, day) = date.month_day();
        let date = message!("days.date", day = day, year = date.year().to_string());
        self.say(date.with("month", month_name(month as usize - 1)))
    }

    pub fn call_list(&self, list: &CallList) -> WrittenAnswer {
        let weekday = weekday_name(list.date.weekday());
        let day = message!(
            "days.morning.day",
            weekday = weekday,
            date = self.date(list.date)
        );
        let count: u64 = list.donors.values().flat_map(|it| it.values()).sum();
        let lacking = list.needs.iter().filter(|(_, need)| need.lacking() >= 1.0);
        let lacking = sorted(lacking, |a, b| urgency(b.1).total_cmp(&urgency(a.1)));
        let mut sentences = vec![match count {
            _ if !list.is_open => message!("days.morning.closed", day = day),
            0 => message!("days.morning.nobody", day = day),
            _ => message!("days.morning.call", day = day, count = count),
        }];
        let served = lacking.iter().filter(|(_, need)| need.coming > 0.0);
        let reasons = served.take(MOST_REASONS).map(|(label, need)| {
            let reason = message!("days.morning.reason", product = self.product_name(label));
            (reason.with("usable", Argument::Whole(need.held - need.expiring)))
                .with("level", Argument::Whole(need.level))
        });
        let reasons: Vec<_> = reasons.collect();
        sentences.extend(match count {
            _ if !list.is_open => None,
            0 if lacking.is_empty() => Some(message!("days.morning.enough")),
            0 => Some(message!("days.morning.not_worth")),
            _ if reasons.is_empty() => Some(message!("days.morning.reserve")),
            _ => Some(message!("days.morning.reasons", reasons = reasons)),
        });
        let is_called =
            |group: &str| (list.donors.values()).any(|it| it.get(group).is_some_and(|&n| n > 0));
        let is_low = |group: &str| {
            let mut own = lacking.iter().filter(|it| split_label(it.0).1 == group);
            own.any(|(_, need)| need.lacking() >= need.level / 2.0)
        };
        let groups = list.donors.values().take(1).flat_map(|it| it.keys());
        let rare = groups.filter(|it| list.is_open && is_low(it) && !is_called(it));
        let rare = Vec::from_iter(rare.map(|it| self.type_name(it)));
        sentences.extend((!rare.is_empty()).then(|| message!("days.morning.rare", groups = rare)));
        sentences.extend(list.limit.map(|limit| match limit {
            CallLimit::Surge => message!("days.morning.full"),
            CallLimit::Share => message!("days.morning.share"),
            CallLimit::Budget => message!("days.morning.budget"),
        }));
        let borrowed = Argument::Whole(list.beyond_share);
        sentences.extend(
            (list.beyond_share > 0.0).then(|| message!("days.morning.ahead", number = borrowed)),
        );
        let tables = [self.donors_to_call(list), self.needs(list)].into_iter();
        WrittenAnswer {
            sentences: sentences.into_iter().map(|it| self.say(it)).collect(),
            tables: tables.filter(|table| !table.rows.is_empty()).collect(),
        }
    }

    /// A warning of the components in demand for which no stock was given, not even 0.
    pub fn unstocked(&self, instance: &Instance, held: &[StockLine]) -> Option<String> {
        let is_given =
            |index| (held.iter()).any(|it| instance.products[it.product].component == index);
        let components = self.case.components.iter().enumerate();
        let left_out =
            components.filter(|(index, it)| it.demand.total() > 0.0 && !is_given(*index));
        let names = Vec::from_iter(left_out.map(|(_, it)| self.component_name(&it.id)));
        (!names.is_empty())
            .then(|| self.say(message!("days.morning.unstocked", components = names)))
    }

    fn donors_to_call(&self, list: &CallList) -> Table {
        let used = list
            .donors
            .iter()
            .filter(|(_, groups)| groups.values().any(|&it| it > 0));
        let mut table = self.table(message!("days.morning.donors"), [message!("days.group")]);
        table
            .heads
            .extend(used.clone().map(|(id, _)| self.method_name(id)));
        for group in used.clone().take(1).flat_map(|(_, groups)| groups.keys()) {
            if used.clone().any(|(_, groups)| groups[group] > 0) {
                let cells = used.clone().map(|(_, groups)| groups[group].into());
                let name = Cell::from(self.type_name(group));
                table.rows.push([name].into_iter().chain(cells).collect());
            }
        }
        table.sum(self.say(message!("report.total")), 1..table.heads.len());
        table.note = Some(self.say(message!("days.morning.donors.note")));
        table
    }

    fn needs(&self, list: &CallList) -> Table {
        let heads = [
            message!("days.product"),
            message!("days.morning.held"),
            message!("days.morning.expiring"),
            message!("days.morning.level"),
            message!("days.morning.coming"),
        ];
        let mut table = self.table(message!("days.morning.needs"), heads);
        for (label, need) in &list.needs {
            let cells = [need.held, need.expiring, need.level, need.coming].map(Cell::Whole);
            let name = Cell::from(self.product_name(label));
            table.rows.push([name].into_iter().chain(cells).collect());
        }
        table
    }
}

/// The shortfall in units, weighted by its share of the stock level.
fn urgency(need: &Need) -> f64 {
    need.lacking() * need.lacking() / need.level
}

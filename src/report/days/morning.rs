//! This morning's list: the donors to call, and why.

use super::{month_name, weekday_name};
use crate::{
    case::{Component, Instance},
    order::sorted,
    planner::{CallLimit, CallList, Date, Need, StockLine},
    report::{Cell, Report, Table, WrittenAnswer, split_label},
    text::{Argument, Message},
};
use indexmap::IndexSet;

/// The sentence names at most this many shortfalls. The table has them all.
const MOST_REASONS: usize = 3;

impl Report<'_> {
    pub fn date(&self, date: Date) -> String {
        let (month, day) = date.month_day();
        let date = message!("days.date", day = day, year = date.year().to_string());
        self.say(date.with("month", month_name(month as usize - 1)))
    }

    /// The last table gives each product against its level.
    pub fn call_list(&self, list: &CallList) -> WrittenAnswer {
        let weekday = weekday_name(list.date.weekday());
        let count: u64 = list.donors.values().flat_map(|it| it.values()).sum();
        let is_stocked = list
            .needs
            .values()
            .all(|it| !it.is_low() && it.lacking() < 1.0);
        let answer = match count {
            _ if !list.is_open => message!("days.morning.closed"),
            0 if is_stocked => message!("days.morning.nobody"),
            0 => message!("days.morning.none"),
            _ => message!("days.morning.call", count = count),
        };
        let day = message!(
            "days.morning.day",
            weekday = weekday,
            date = self.date(list.date)
        );
        let mut sentences = vec![answer.with("day", day)];
        sentences.extend(self.state_of_shelves(list));
        let purchases = self.purchases(list);
        sentences.extend(match (count, list.limit) {
            _ if !list.is_open => None,
            (0, _) if is_stocked => Some(message!("days.morning.enough")),
            (0, Some(_)) => Some(message!("days.morning.part_donor")),
            (0, None) => purchases
                .is_none()
                .then(|| message!("days.morning.not_worth")),
            (_, None) => is_stocked.then(|| message!("days.morning.reserve")),
            (_, Some(CallLimit::Surge)) => Some(message!("days.morning.full")),
            (_, Some(CallLimit::Share)) => Some(message!("days.morning.share")),
            (_, Some(CallLimit::Supply)) => Some(message!("days.morning.supply")),
            (_, Some(CallLimit::Budget)) => Some(message!("days.morning.budget")),
        });
        let borrowed = Argument::Whole(list.beyond_share);
        sentences.extend(
            (list.beyond_share > 0.0).then(|| message!("days.morning.ahead", number = borrowed)),
        );
        sentences.extend(self.collected_instead(list));
        let groups = Vec::from_iter(list.groups_to_ask_for.iter().map(|it| self.type_name(it)));
        sentences.extend(
            (!groups.is_empty()).then(|| message!("days.morning.ask_for", groups = groups)),
        );
        sentences.extend(purchases);
        let tables = [
            self.donors_to_call(list),
            self.substitutes(list),
            self.needs(list),
        ];
        WrittenAnswer {
            sentences: sentences.into_iter().map(|it| self.say(it)).collect(),
            tables: Vec::from_iter(tables.into_iter().filter(|table| !table.rows.is_empty())),
        }
    }

    /// Names every empty shelf, then what will expire, and then the lowest of the other shelves.
    fn state_of_shelves(&self, list: &CallList) -> Vec<Message> {
        let mut sentences = Vec::new();
        let empty = list.needs.iter().filter(|(_, need)| need.is_empty());
        let empty = Vec::from_iter(empty.map(|(label, _)| label.as_str()));
        if !empty.is_empty() {
            sentences.push(message!(
                "days.morning.empty_shelves",
                products = self.products_by_component(&empty, true)
            ));
            let in_stock = empty.iter().flat_map(|it| &list.substitutes[*it]);
            let in_stock = Vec::from_iter(in_stock.map(String::as_str));
            sentences.extend((!in_stock.is_empty()).then(|| {
                message!(
                    "days.morning.standing_in",
                    products = self.product_list(&in_stock)
                )
            }));
        }
        let expiring: f64 = list.needs.values().map(|it| it.expiring).sum();
        sentences.extend((expiring > 0.0).then(|| {
            message!(
                "days.morning.will_expire",
                count = Argument::Whole(expiring)
            )
        }));
        let lacking = list
            .needs
            .iter()
            .filter(|(_, it)| it.lacking() >= 1.0 && !it.is_empty());
        let lacking = sorted(lacking, |a, b| urgency(b.1).total_cmp(&urgency(a.1)));
        let reasons = Vec::from_iter(lacking.iter().take(MOST_REASONS).map(|(label, need)| {
            let reason = message!("days.morning.reason", product = self.product_name(label));
            (reason.with("usable", Argument::Whole(need.usable())))
                .with("level", Argument::Whole(need.level))
        }));
        sentences.extend((!reasons.is_empty()).then(|| match empty.is_empty() {
            true => message!("days.morning.reasons", reasons = reasons),
            false => message!("days.morning.also_low", reasons = reasons),
        }));
        sentences
    }

    /// Says where the list collects one component to make up what another lacks.
    fn collected_instead(&self, list: &CallList) -> Vec<Message> {
        let mut sentences = Vec::new();
        for component in &self.case.components {
            let own = |figure| total(list, &component.id, figure);
            let beyond_own_need = own(|it| it.coming) - own(Need::lacking);
            for id in component.stands_in_for.keys() {
                if beyond_own_need >= 1.0 && total(list, id, |it| it.lacking() - it.coming) >= 1.0 {
                    let [given, needed] = [&component.id, id].map(|it| self.component_noun(it));
                    sentences.push(message!(
                        "days.morning.instead",
                        given = given,
                        needed = needed
                    ));
                }
            }
        }
        sentences
    }

    fn purchases(&self, list: &CallList) -> Option<Message> {
        let is_bought = |it: &&Component| {
            let to_buy = total(list, &it.id, |need| need.to_buy);
            to_buy >= 0.5 || to_buy > 0.1 * total(list, &it.id, |need| need.level) + 1e-6
        };
        let bought = self.case.components.iter().filter(is_bought);
        let names = Vec::from_iter(bought.map(|it| self.component_noun(&it.id)));
        (!names.is_empty()).then(|| message!("days.morning.buying", components = names))
    }

    /// What may be issued for each empty shelf. Without anything to issue, the sentences say it all.
    fn substitutes(&self, list: &CallList) -> Table {
        let heads = [
            message!("days.morning.needed"),
            message!("days.morning.give_instead"),
        ];
        let mut table = self.table(message!("days.morning.substitutes"), heads);
        let empty = list
            .substitutes
            .iter()
            .filter(|(label, _)| list.needs[*label].is_empty());
        if empty.clone().all(|(_, sources)| sources.is_empty()) {
            return table;
        }
        let mut notes = Vec::new();
        for (label, sources) in empty {
            let names = match Vec::from_iter(sources.iter().map(|it| self.product_name(it))) {
                names if names.is_empty() => self.say(message!("days.morning.no_substitute")),
                names => names.join("; "),
            };
            table
                .rows
                .push(vec![self.product_name(label).into(), names.into()]);
            for source in sources {
                notes.extend(self.transfusion_notes(split_label(source).0, split_label(label).0));
            }
        }
        let notes = IndexSet::<_>::from_iter(notes);
        table.note = Some(Vec::from_iter(notes).join(" ")).filter(|it| !it.is_empty());
        table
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

/// One figure, added up over a component's products.
fn total(list: &CallList, component: &str, figure: fn(&Need) -> f64) -> f64 {
    let own = list
        .needs
        .iter()
        .filter(|it| split_label(it.0).0 == component);
    own.map(|(_, need)| figure(need)).sum()
}

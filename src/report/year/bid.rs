//! The bid: what is asked for, what it buys, and what less money would mean.

use crate::{
    case::List,
    planner::Schedule,
    report::{Cell, KeyFigure, Report, Table, table::units_cell},
    text::{Argument, Message},
};
use indexmap::IndexSet;

/// A difference between the bid and the spending below this share of them is not worth a sentence.
const NOTABLE: f64 = 0.002;

#[derive(Clone, Copy, PartialEq)]
pub enum BidPart {
    Supplies,
    OtherRunning,
    Overheads,
    Capital,
}

pub struct BidLine {
    pub part: BidPart,
    /// The item of the case that it pays for.
    pub item: Option<(List, usize)>,
    name: String,
    quantity: f64,
    price: f64,
}

fn donors_in(schedule: &Schedule) -> u64 {
    schedule.donors.values().sum()
}

impl Report<'_> {
    pub fn bid_sentence(&self, schedule: &Schedule) -> String {
        self.about_bid(
            message!("year.bid.sentence", count = donors_in(schedule)),
            schedule,
        )
    }

    /// The same in the words of those who sign it.
    pub fn bid_request(&self, schedule: &Schedule) -> String {
        self.about_bid(
            message!("printed.request", count = donors_in(schedule)),
            schedule,
        )
    }

    fn about_bid(&self, sentence: Message, schedule: &Schedule) -> String {
        let [first, last] =
            [schedule.first_day, schedule.last_day].map(|it| self.month(it.year_month()));
        let sentence = sentence.with("total", self.money(schedule.bid.total));
        self.say(sentence.with("first", first).with("last", last))
    }

    pub(super) fn what_the_bid_buys(&self, schedule: &Schedule) -> String {
        let need = self.need(schedule.need_met);
        self.say(match schedule.cost_per_unit {
            Some(cost) => message!("year.bid.buys", need = need, cost = self.rough_money(cost)),
            None => message!("year.bid.buys_nothing"),
        })
    }

    pub fn bid_figures(&self, schedule: &Schedule) -> Vec<KeyFigure> {
        let figure = |id, label: Message, value, note: String| KeyFigure {
            id,
            label: self.say(label),
            value,
            note,
        };
        let bid = &schedule.bid;
        let supplies = (bid.supplies > 0.0).then(|| {
            self.say(message!(
                "year.bid.of_it_supplies",
                amount = self.money(bid.supplies)
            ))
        });
        let machines = self.machine_list(&self.to_buy(&schedule.machines));
        let machines = machines.unwrap_or_else(|| self.say(message!("year.bid.no_machines")));
        let short = message!(
            "year.units_short",
            count = Argument::Whole(schedule.patients_short)
        );
        let mut figures = vec![
            figure(
                "running",
                message!("year.bid.running"),
                self.money(bid.total - bid.capital),
                supplies.unwrap_or_default(),
            ),
            figure(
                "capital",
                message!("year.bid.capital"),
                self.money(bid.capital),
                machines,
            ),
            figure(
                "year-need",
                message!("days.need_met"),
                self.need(schedule.need_met),
                self.say(short),
            ),
        ];
        figures.extend(schedule.cost_per_unit.map(|cost| {
            let each = schedule
                .cost_per_donation
                .map(|it| message!("year.bid.per_donation", amount = self.rough_money(it)));
            let note = each.map(|it| self.say(it)).unwrap_or_default();
            figure(
                "per-unit",
                message!("year.bid.per_unit"),
                self.rough_money(cost),
                note,
            )
        }));
        figures
    }

    /// Why the bid is not the plan's spending, if it is not.
    pub fn bid_against_spending(&self, schedule: &Schedule) -> Option<String> {
        let (bid, parts) = (&schedule.bid, &schedule.cost_parts);
        let supplies = self.case.supplies.iter().zip(schedule.supplies.values());
        let used = supplies.fold(0.0, |sum, (supply, plan)| sum + supply.price * plan.used);
        let (capital, stock) = (bid.capital - parts.machines, bid.supplies - used);
        let is_notable = |amount: f64| amount.abs() > NOTABLE * schedule.spending;
        let rest = bid.total - schedule.spending - capital - stock;
        let reasons = [
            (capital, message!("year.differs.machines")),
            (stock.max(0.0), message!("year.differs.more_stock")),
            (stock.min(0.0), message!("year.differs.less_stock")),
            (rest, message!("year.differs.targets")),
        ];
        let reasons = reasons.into_iter().filter(|it| is_notable(it.0));
        let reasons = Vec::from_iter(reasons.map(|it| it.1));
        let sentence = message!("year.differs", spending = self.money(schedule.spending));
        (!reasons.is_empty()).then(|| self.say(sentence.with("reasons", reasons)))
    }

    /// The lines that cost anything, in the order of [`BidPart`].
    pub fn lines_of_bid(&self, schedule: &Schedule) -> Vec<BidLine> {
        let (case, mut lines) = (self.case, Vec::new());
        let mut add = |part, item, name, quantity, price| {
            lines.push(BidLine {
                part,
                item,
                name,
                quantity,
                price,
            })
        };
        for (index, (supply, plan)) in case
            .supplies
            .iter()
            .zip(schedule.supplies.values())
            .enumerate()
        {
            let (item, name) = (Some((List::Supplies, index)), self.supply_name(&supply.id));
            add(BidPart::Supplies, item, name, plan.to_buy, supply.price);
        }
        for (index, (method, &donors)) in case
            .methods
            .iter()
            .zip(schedule.donors.values())
            .enumerate()
        {
            let name = self.say(message!(
                "year.bid.donations",
                method = self.method_name(&method.id)
            ));
            add(
                BidPart::OtherRunning,
                Some((List::Methods, index)),
                name,
                donors as f64,
                method.cost,
            );
        }
        for (name, amount) in [
            (
                message!("report.parts.purchases"),
                schedule.cost_parts.purchases,
            ),
            (message!("report.parts.issues"), schedule.cost_parts.issues),
        ] {
            add(BidPart::OtherRunning, None, self.say(name), 1.0, amount);
        }
        for overhead in &case.overheads {
            let name = self.overhead_name(&overhead.id);
            add(BidPart::Overheads, None, name, 1.0, overhead.cost);
        }
        for (machine, &count) in case
            .machines
            .iter()
            .zip(self.to_buy(&schedule.machines).values())
        {
            add(
                BidPart::Capital,
                None,
                self.machine_name(&machine.id),
                count.into(),
                machine.cost,
            );
        }
        // A supply that is in stock keeps its line, as a workbook's other donors may call for more.
        lines.retain(|it| {
            it.part == BidPart::Supplies
                || it.quantity > 0.0 && (it.price > 0.0 || it.item.is_some())
        });
        lines
    }

    pub fn bid_lines(&self, schedule: &Schedule) -> Table {
        let heads = [
            message!("year.item"),
            message!("year.quantity"),
            self.in_currency(message!("year.price")),
            self.in_currency(message!("year.amount")),
        ];
        let mut table = self.table(message!("year.bid.lines"), heads);
        for line in self.lines_of_bid(schedule) {
            let price = Cell::Fixed(
                line.price,
                2 * usize::from(line.price.fract() != 0.0 && line.price < 1e4),
            );
            let amount = Cell::Money(line.quantity * line.price);
            table.rows.push(vec![
                line.name.into(),
                Cell::Number(line.quantity),
                price,
                amount,
            ]);
        }
        table.sum(self.say(message!("report.total")), 3..4);
        table
    }

    /// A row for each [`BidPart`].
    pub fn bid_totals(&self, schedule: &Schedule) -> Table {
        let heads = [
            message!("year.item"),
            self.in_currency(message!("year.amount")),
        ];
        let (mut table, bid) = (self.table(message!("year.bid"), heads), &schedule.bid);
        for (label, amount) in [
            (message!("field.supplies"), bid.supplies),
            (message!("year.bid.other_running"), bid.other_running),
            (message!("field.overheads"), bid.overheads),
            (message!("year.bid.capital"), bid.capital),
        ] {
            table
                .rows
                .push(vec![self.say(label).into(), Cell::Money(amount)]);
        }
        table.sum(self.say(message!("report.total")), 1..2);
        table
    }

    pub fn funding(&self, schedule: &Schedule) -> Table {
        let heads = [
            message!("year.funding.share"),
            self.in_currency(message!("field.budget")),
            message!("days.need_met"),
            message!("days.units_short"),
        ];
        let mut table = self.table(message!("year.funding"), heads);
        for it in &schedule.funding {
            table.rows.push(vec![
                self.words.percent(it.share).into(),
                Cell::Money(it.budget),
                it.need_met.map(Cell::Percent).into(),
                it.patients_short.map(units_cell).into(),
            ]);
        }
        let is_blank = schedule.funding.iter().any(|it| it.need_met.is_none());
        table.note = is_blank.then(|| self.say(message!("year.funding.blank")));
        table
    }

    /// The figures that the bid rests on most, in a few sentences.
    pub fn bid_assumptions(&self, schedule: &Schedule) -> String {
        let of_component = |id: &String| {
            let units: f64 = schedule.months.iter().map(|it| it.need[id]).sum();
            let name = self.component_noun(id);
            (units >= 0.5).then(|| {
                message!(
                    "year.assumes.units",
                    units = Argument::Whole(units),
                    component = name
                )
            })
        };
        let demand = Vec::from_iter(
            self.case
                .components
                .iter()
                .filter_map(|it| of_component(&it.id)),
        );
        let seasons = self.case.calendar.seasons.iter().map(|it| &it.name);
        let seasons = Vec::from_iter(IndexSet::<_>::from_iter(
            seasons.filter(|it| !it.is_empty()),
        ));
        let sentences = [
            (!demand.is_empty()).then(|| message!("year.assumes.demand", demand = demand)),
            (self.case.donor_limit)
                .map(|it| message!("year.assumes.limit", limit = Argument::Whole(it))),
            (self.case.deferral.filter(|&it| it > 0.0))
                .map(|it| message!("year.assumes.deferral", share = Argument::Percent(it))),
            (!seasons.is_empty()).then(|| message!("year.assumes.seasons", seasons = seasons)),
        ];
        Vec::from_iter(sentences.into_iter().flatten().map(|it| self.say(it))).join(" ")
    }
}

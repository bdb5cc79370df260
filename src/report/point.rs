//! One point: what to do, and what it costs.

use super::{Cell, Report, Table, shown_donors, table::units_cell};
use crate::{
    case::ById,
    planner::{Outcome, Point, Status},
    text::{Argument, Message},
};

/// Donors unused below this share of the cap are not worth a sentence.
const NOTABLE: f64 = 0.005;
/// A plan that meets less of the need is short in nearly every scenario, so its chance says nothing.
const MOSTLY_MET: f64 = 0.95;

/// The machines of the examples and the ready-made ones, whose plurals are in the catalogue.
const MACHINE_NOUNS: [&str; 8] = [
    "apheresis_machine",
    "cell_separator",
    "centrifuge",
    "plasma_separator",
    "platelet_apheresis_machine",
    "platelet_pooling_station",
    "red_cell_apheresis_machine",
    "refrigerated_centrifuge",
];

impl Report<'_> {
    /// The point in a few plain sentences.
    pub fn sentence(&self, point: &Point) -> String {
        let Some(outcome) = &point.outcome else {
            return self.say(message!("report.failed", cap = Argument::Whole(point.cap)));
        };
        let need = self.need(outcome.need_met);
        if outcome.donors < 0.5 {
            let sentence = match self.case.budget.filter(|_| point.is_rationed()) {
                Some(budget) => message!("report.sentence.no_money", budget = self.money(budget)),
                None => message!("report.sentence.no_donors"),
            };
            return self.say(sentence.with("need", need));
        }
        // Recruiting up to the cap would break a budget that holds the plan back.
        let is_rationed = point.is_rationed();
        let recruit = match (self.is_yearly(), is_rationed) {
            (true, false) => message!("report.sentence.year"),
            (false, false) => message!("report.sentence.period"),
            (true, true) => message!("report.sentence.year_on_budget"),
            (false, true) => message!("report.sentence.period_on_budget"),
        };
        let total = shown_donors(point, outcome);
        let donors = Argument::Whole(total);
        let recruit = recruit
            .with("cap", Argument::Whole(point.cap))
            .with("donors", donors.clone())
            .with("days", self.case.period_days)
            .with("need", need)
            .with("spending", self.money(outcome.spending));
        let needed = (!is_rationed && total < (1.0 - NOTABLE) * point.cap).then(|| {
            match outcome.donor_targets {
                Some(_) => message!("report.sentence.booked", donors = donors),
                None => message!("report.sentence.needed", donors = donors),
            }
        });
        let buy = match self.machine_list(&self.to_buy(&outcome.machines)) {
            Some(machines) if self.guessed_price_of_purchase(outcome).is_some() => {
                message!("report.price_request", machines = machines)
            }
            Some(machines) => message!("report.sentence.buy", machines = machines),
            None => message!("report.sentence.buy_none"),
        };
        let risk = (outcome.need_met >= MOSTLY_MET).then(|| self.risk(outcome));
        let sentences = [Some(recruit), needed, Some(buy), risk];
        let sentences = sentences.into_iter().flatten().map(|part| self.say(part));
        sentences.collect::<Vec<_>>().join(" ")
    }

    fn risk(&self, outcome: &Outcome) -> Message {
        if outcome.shortage_probability == 0.0 {
            return message!("report.sentence.no_shortage");
        }
        let chance = self.chance(outcome.shortage_probability);
        message!("report.sentence.shortage", chance = chance)
    }

    /// Of each kind of machine, how many are beyond those owned.
    pub fn to_buy(self, machines: &ById<u32>) -> ById<u32> {
        let owned = |id: &str| self.case.machine(id).map_or(0, |machine| machine.owned);
        let beyond = |(id, count): (&String, &u32)| (id.clone(), count.saturating_sub(owned(id)));
        machines.iter().map(beyond).collect()
    }

    /// "6 centrifuges", if the machine still has one of our own names.
    fn counted_machine(&self, id: &str, count: u32) -> Option<Message> {
        let name = self.machine_name(id);
        let is_named =
            |noun: &&str| self.words.lookup(&format!("example.name.{noun}")) == Some(&name);
        let noun = MACHINE_NOUNS.into_iter().find(is_named)?;
        Some(Message::new(format!("example.count.{noun}")).with("count", count))
    }

    /// "6 centrifuges and 2 cell separators". A user's names cannot be made plural, so with those
    /// it is "8 machines (Sorvall: 6, Trima: 2)".
    pub fn machine_list(&self, machines: &ById<u32>) -> Option<String> {
        let some: Vec<_> = machines.iter().filter(|(_, count)| **count > 0).collect();
        let counted = some
            .iter()
            .map(|(id, count)| self.counted_machine(id, **count));
        if let Some(counted) = counted
            .collect::<Option<Vec<_>>>()
            .filter(|it| !it.is_empty())
        {
            return Some(self.words.argument(&counted.into()));
        }
        let kind = |&(id, &number): &(&String, &u32)| {
            let name = self.machine_name(id);
            match some.len() {
                1 => name,
                _ => self.say(message!(
                    "report.machine_count",
                    number = number,
                    name = name
                )),
            }
        };
        let kinds = some.iter().map(kind).collect::<Vec<_>>().join(", ");
        let count: f64 = some.iter().map(|(_, count)| f64::from(**count)).sum();
        (count > 0.0).then(|| {
            self.say(message!(
                "report.machine_list",
                count = count,
                kinds = kinds
            ))
        })
    }

    /// How a point's solve ended, in a word or two.
    pub fn status(&self, status: Status) -> String {
        self.say(match status {
            Status::Optimal => message!("report.status.optimal"),
            Status::GapTooWide => message!("report.status.gap_too_wide"),
            Status::GapUnknown => message!("report.status.gap_unknown"),
            Status::SearchLimit => message!("report.status.search_limit"),
            Status::Failed => message!("report.status.failed"),
        })
    }

    /// The point's main figures, one to a row.
    pub fn summary(&self, point: &Point) -> Table {
        let heads = [message!("report.figure"), message!("report.value")];
        let mut table = self.table(message!("report.summary"), heads);
        let mut add = |label: Message, cell: Cell| {
            if cell != Cell::Empty {
                table.rows.push(vec![self.say(label).into(), cell]);
            }
        };
        add(message!("report.cap"), Cell::Whole(point.cap));
        if let Some(outcome) = &point.outcome {
            let donors = Cell::Whole(shown_donors(point, outcome));
            add(message!("report.donor_total"), donors);
            let spending = self.in_currency(message!("report.spending"));
            add(spending, Cell::Money(outcome.spending));
            add(message!("report.need_met"), Cell::Percent(outcome.need_met));
            add(
                message!("report.units_short"),
                units_cell(outcome.patients_short),
            );
            let chance = Cell::Percent(outcome.shortage_probability);
            add(message!("report.chance"), chance);
            let flexibility = outcome.flexibility.map(Cell::Percent);
            add(message!("field.flexibility"), flexibility.into());
            let cost = self.in_currency(message!("report.cost"));
            add(cost, Cell::Money(outcome.cost));
            let margin = self.in_currency(message!("report.margin"));
            add(margin, outcome.cost_margin.map(Cell::Money).into());
            let integer_gap = outcome.integer_gap.map(Cell::Percent);
            add(message!("report.integer_gap"), integer_gap.into());
        }
        let bound = point.saa.and_then(|saa| saa.gap_bound).map(Cell::Percent);
        add(message!("report.gap_bound"), bound.into());
        add(message!("report.status"), self.status(point.status).into());
        table
    }

    pub fn cost_parts(&self, outcome: &Outcome) -> Table {
        let heads = [
            message!("report.part"),
            self.in_currency(message!("report.spending")),
            message!("report.share"),
        ];
        let mut table = self.table(message!("report.parts"), heads);
        let parts = outcome.cost_parts;
        for (label, amount) in [
            (message!("report.parts.collection"), parts.collection),
            (message!("report.parts.machines"), parts.machines),
            (message!("field.overheads"), parts.overheads),
            (message!("report.parts.issues"), parts.issues),
            (message!("report.parts.purchases"), parts.purchases),
        ] {
            let share = share(amount, outcome.spending);
            let row = vec![self.say(label).into(), Cell::Money(amount), share];
            table
                .rows
                .extend((amount > 1e-9 * outcome.spending).then_some(row));
        }
        table.sum(self.say(message!("report.total")), 1..3);
        let is_penalised = parts.shortage > 1e-9 * outcome.cost;
        let penalty = self.rough_money(parts.shortage);
        table.note = Some(self.say(match is_penalised && self.is_textbook() {
            true => message!("report.parts.penalty_note", penalty = penalty),
            false => message!("report.parts.note"),
        }));
        table
    }
}

pub(super) fn share(part: f64, whole: f64) -> Cell {
    (whole > 0.0).then(|| Cell::Percent(part / whole)).into()
}

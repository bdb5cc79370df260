//! One point: what to do, and what it costs.

use super::{Cell, Report, Table, amounts::unit_decimals};
use crate::{
    case::ById,
    study::{Outcome, Point, Status},
    text::{Argument, Message},
};

/// A penalty below this share of the cost, or donors unused below it, are not worth a sentence.
const NOTABLE: f64 = 0.005;

impl Report<'_> {
    /// The point in a few plain sentences.
    pub fn sentence(&self, point: &Point) -> String {
        let Some(outcome) = &point.outcome else {
            return self.say(message!("report.failed", cap = Argument::Whole(point.cap)));
        };
        let recruit = if (365.0..=366.0).contains(&self.case.period_days) {
            message!("report.sentence.year")
        } else {
            message!("report.sentence.period", days = self.case.period_days)
        };
        let recruit = recruit
            .with("cap", Argument::Whole(point.cap))
            .with("cost", self.money(outcome.cost));
        let donors = Argument::Whole(outcome.donors);
        let needed = (outcome.donors < (1.0 - NOTABLE) * point.cap)
            .then(|| message!("report.sentence.needed", donors = donors));
        let penalty = outcome.cost_parts.shortage;
        let penalty = (penalty > NOTABLE * outcome.cost)
            .then(|| message!("report.sentence.penalty", penalty = self.money(penalty)));
        let buy = match self.purchases(&outcome.machines) {
            Some(machines) => message!("report.sentence.buy", machines = machines),
            None => message!("report.sentence.buy_none"),
        };
        let sentences = [
            Some(recruit),
            penalty,
            needed,
            Some(buy),
            Some(self.risk(outcome)),
        ];
        let sentences = sentences.into_iter().flatten().map(|part| self.say(part));
        sentences.collect::<Vec<_>>().join(" ")
    }

    fn risk(&self, outcome: &Outcome) -> Message {
        if outcome.shortage_probability == 0.0 {
            return message!("report.sentence.no_shortage");
        }
        let chance = Argument::Percent(outcome.shortage_probability);
        message!("report.sentence.shortage", chance = chance)
    }

    /// Of each kind of machine, how many are beyond those owned.
    pub fn to_buy(self, machines: &ById<u32>) -> ById<u32> {
        let owned = |id: &str| self.case.machine(id).map_or(0, |machine| machine.owned);
        let beyond = |(id, count): (&String, &u32)| (id.clone(), count.saturating_sub(owned(id)));
        machines.iter().map(beyond).collect()
    }

    /// The machines beyond those owned, as "6 × Centrifuge and 2 × Separator".
    pub fn purchases(&self, machines: &ById<u32>) -> Option<String> {
        self.machine_list(&self.to_buy(machines))
    }

    /// The same for all of these machines. Nothing if there are none.
    pub fn machine_list(&self, machines: &ById<u32>) -> Option<String> {
        let some = machines.iter().filter(|(_, count)| **count > 0);
        let item = |(id, count): (&String, &u32)| {
            let name = self.machine_name(id);
            message!("report.machine_count", number = *count, name = name)
        };
        let items: Vec<_> = some.map(item).collect();
        (!items.is_empty()).then(|| self.words.argument(&items.into()))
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

    /// Why to trust a point less than the others, if there is a reason.
    pub fn caution(&self, point: &Point) -> Option<String> {
        let bound = point.saa.and_then(|saa| saa.gap_bound);
        Some(self.say(match (point.status, bound) {
            (Status::Optimal | Status::Failed, _) => return None,
            (Status::GapTooWide, Some(bound)) => {
                message!("report.caution.wide", bound = Argument::Percent(bound))
            }
            (Status::GapTooWide | Status::GapUnknown, _) => message!("report.caution.unknown"),
            (Status::SearchLimit, _) => message!("report.caution.limit"),
        }))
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
            add(message!("report.donors"), Cell::Whole(outcome.donors));
            let cost = self.in_currency(message!("report.cost"));
            add(cost, Cell::Money(outcome.cost));
            let margin = self.in_currency(message!("report.margin"));
            add(margin, outcome.cost_margin.map(Cell::Money).into());
            let chance = Cell::Percent(outcome.shortage_probability);
            add(message!("report.chance"), chance);
            let short = Cell::Fixed(outcome.shortage, unit_decimals(outcome.shortage));
            add(message!("report.units_short"), short);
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
            self.in_currency(message!("report.cost")),
            message!("report.share"),
        ];
        let mut table = self.table(message!("report.parts"), heads);
        let parts = outcome.cost_parts;
        for (label, amount) in [
            (message!("report.parts.collection"), parts.collection),
            (message!("report.parts.machines"), parts.machines),
            (message!("report.parts.issues"), parts.issues),
            (message!("report.parts.purchases"), parts.purchases),
            (message!("report.parts.shortage"), parts.shortage),
        ] {
            let share = share(amount, outcome.cost);
            let row = vec![self.say(label).into(), Cell::Money(amount), share];
            table.rows.push(row);
        }
        table.sum(self.say(message!("report.total")), 1..3);
        table.note = Some(self.say(message!("report.parts.note")));
        table
    }
}

pub(super) fn share(part: f64, whole: f64) -> Cell {
    (whole > 0.0).then(|| Cell::Percent(part / whole)).into()
}

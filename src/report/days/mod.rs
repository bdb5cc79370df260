//! Reports a day-by-day simulation in sentences and tables.

mod charts;
mod fitted_calendar;
mod headline;
mod levels;
mod morning;
mod remedies;
mod replay;

use super::{Cell, Report, Table, WrittenAnswer};
use crate::{
    planner::{DailyRule, Flows, Outcome, Replay, Simulation},
    text::{Argument, Message},
};

/// Monday is 0.
pub fn weekday_name(weekday: usize) -> Message {
    Message::new(format!("calendar.weekday.{}", weekday + 1))
}

/// January is 0.
pub fn month_name(month: usize) -> Message {
    Message::new(format!("calendar.month.{}", month + 1))
}

pub fn rule_name(rule: DailyRule) -> Message {
    match rule {
        DailyRule::TopUp => message!("days.top_up"),
        DailyRule::Targets => message!("days.targets"),
    }
}

/// Rounds to whole units, but keeps a decimal below 1 so that a small amount does not look like none.
fn units_cell(units: f64) -> Cell {
    Cell::Fixed(units, decimals(units))
}

fn decimals(units: f64) -> usize {
    usize::from((0.05..0.95).contains(&units))
}

impl Report<'_> {
    /// States the need met, the units short and expired, and the spending.
    pub fn simulation_sentence(&self, simulated: &Simulation, replay: Option<&Replay>) -> String {
        let opening = match simulated.rule {
            DailyRule::TopUp => message!("days.sentence.top_up"),
            DailyRule::Targets => message!("days.sentence.targets"),
        };
        let span = match replay {
            Some(replay) => message!(
                "days.span.replay",
                days = simulated.days,
                first = self.date(replay.first.after(replay.warm_up))
            ),
            None if (365..=366).contains(&simulated.days) => message!("days.span.year"),
            None => message!("days.span.period", days = simulated.days),
        };
        let short = message!(
            "days.short",
            count = Argument::Whole(simulated.total(|it| it.short))
        );
        let expired = Argument::Whole(simulated.total(|it| it.expired));
        let figures = message!("days.sentence.figures", span = span, short = short)
            .with("expired", message!("days.expired", count = expired))
            .with("spending", self.money(simulated.spending));
        let opening = self.say(opening.with("met", self.need(simulated.need_met)));
        let excess = self.overspending(
            message!("limits.simulation.over_budget"),
            simulated.over_budget,
        );
        let sentences = [opening, self.say(figures)].into_iter().chain(excess);
        Vec::from_iter(sentences).join(" ")
    }

    pub fn promise_sentence(&self, promised: &Outcome) -> String {
        self.say(message!(
            "days.sentence.promised",
            met = self.need(promised.need_met),
            spending = self.money(promised.spending)
        ))
    }

    /// The need met under fixed targets and under top-up, in one sentence.
    pub fn simulation_on_plan(&self, [targets, top_up]: [&Simulation; 2]) -> String {
        let sentence = message!("days.on_plan.sentence", top_up = self.need(top_up.need_met));
        self.say(sentence.with("targets", self.need(targets.need_met)))
    }

    /// What the search for machines found.
    pub fn improvement_sentence(&self, simulated: &Simulation) -> String {
        let Some(before) = &simulated.before_improving else {
            return self.say(message!("days.improve.none"));
        };
        let found = message!(
            "days.improve.found",
            changes = self.machine_changes(before, simulated)
        );
        format!(
            "{} {}",
            self.say(found),
            self.change_sentence(before, simulated)
        )
    }

    fn machine_changes(&self, before: &Simulation, after: &Simulation) -> Vec<Message> {
        let changed = after.machines.iter().zip(before.machines.values());
        let changed = changed.filter(|((_, now), before)| now != before);
        let change = |((id, &now), &before): ((&String, &u32), &u32)| {
            message!(
                "days.improve.change",
                machine = self.machine_name(id),
                now = now,
                before = before
            )
        };
        changed.map(change).collect()
    }

    /// How need met and spending move from one simulation to another.
    pub fn change_sentence(&self, before: &Simulation, after: &Simulation) -> String {
        let amount = self.money((after.spending - before.spending).abs());
        let spending = match after.spending < before.spending {
            _ if after.spending == before.spending => message!("days.change.same"),
            true => message!("days.change.cheaper", amount = amount),
            false => message!("days.change.dearer", amount = amount),
        };
        let moves = |figure: fn(&Flows) -> f64| {
            let [before, after] = [before, after].map(|it| it.total(figure).round());
            let (from, to) = (Argument::Whole(before), Argument::Whole(after));
            match before == after {
                true => message!("days.change.stays", to = to),
                false => message!("days.change.goes", from = from, to = to),
            }
        };
        let units = message!(
            "days.change.units",
            short = moves(|it| it.short),
            expired = moves(|it| it.expired)
        );
        format!("{} {}", self.say(spending), self.say(units))
    }

    /// Names the daily figures that are assumed defaults rather than the centre's own.
    pub fn daily_assumptions(&self) -> Option<String> {
        let mut fields = Vec::new();
        for (field, _) in self.case.assumed_daily_fields() {
            let name = field.message(".in_sentence");
            if !fields.contains(&name) {
                fields.push(name);
            }
        }
        (!fields.is_empty()).then(|| self.say(message!("days.assumed", figures = fields)))
    }

    /// The whole result, as the command line prints it.
    pub fn simulation(
        &self,
        simulated: &Simulation,
        promised: &Outcome,
        replay: Option<&Replay>,
    ) -> WrittenAnswer {
        let mut sentences = vec![self.simulation_sentence(simulated, replay)];
        let promised = Some(promised).filter(|_| replay.is_none());
        sentences.extend(promised.map(|it| self.promise_sentence(it)));
        sentences.extend(self.daily_assumptions());
        let mut tables = vec![
            self.simulations_side_by_side(&[simulated], promised),
            self.flows(simulated),
        ];
        tables.extend(replay.map(|_| self.replayed_demand(simulated)));
        tables.extend(self.level_sheet(simulated));
        WrittenAnswer { sentences, tables }
    }

    /// The main figures of each rule, and those of the yearly plan.
    pub fn simulations_side_by_side(
        &self,
        rules: &[&Simulation],
        promised: Option<&Outcome>,
    ) -> Table {
        let names = rules.iter().map(|it| rule_name(it.rule));
        let heads = [message!("days.figure")].into_iter().chain(names);
        let heads = heads.chain(promised.map(|_| message!("days.yearly_plan")));
        let mut table = self.table(message!("days.side_by_side"), heads);
        let mut add = |label: String,
                       simulated: &dyn Fn(&Simulation) -> Cell,
                       yearly: &dyn Fn(&Outcome) -> Cell| {
            let cells = rules
                .iter()
                .map(|it| simulated(it))
                .chain(promised.map(yearly));
            table
                .rows
                .push([label.into()].into_iter().chain(cells).collect());
        };
        let money = |label| self.say(self.in_currency(label));
        let met = |share: f64| Cell::Text(self.need(share));
        add(
            self.say(message!("days.need_met")),
            &|it| met(it.need_met),
            &|it| met(it.need_met),
        );
        add(
            self.say(message!("days.units_short")),
            &|simulated| units_cell(simulated.total(|it| it.short)),
            &|it| units_cell(it.patients_short),
        );
        add(
            self.say(message!("days.units_expired")),
            &|simulated| units_cell(simulated.total(|it| it.expired)),
            &|_| Cell::Empty,
        );
        add(
            money(message!("days.spending")),
            &|it| Cell::Whole(it.spending),
            &|it| Cell::Whole(it.spending),
        );
        add(
            self.say(message!("days.donors")),
            &|it| Cell::Whole(it.donors),
            &|it| Cell::Whole(it.donors),
        );
        let by_method = rules.iter().map(|it| &it.donors_by_method);
        let by_method = by_method.chain(promised.map(|it| &it.donors_by_method));
        let is_used = |id: &&String| by_method.clone().any(|donors| donors[*id] >= 0.5);
        for id in self.case.methods.iter().map(|it| &it.id).filter(is_used) {
            add(
                self.say(message!("days.donors_by", method = self.method_name(id))),
                &|it| Cell::Whole(it.donors_by_method[id]),
                &|it| Cell::Whole(it.donors_by_method[id]),
            );
        }
        table
    }

    /// Where each component's units came from and went.
    pub fn flows(&self, simulated: &Simulation) -> Table {
        let heads = [
            message!("days.component"),
            message!("days.demand"),
            message!("days.units_short"),
            message!("days.short_days"),
            message!("days.bought"),
            message!("days.collected"),
            message!("days.fate.lost"),
            message!("days.fate.issued"),
            message!("days.fate.expired"),
            message!("days.opening"),
            message!("days.closing"),
        ];
        let mut table = self.table(
            message!("days.flows.of", rule = rule_name(simulated.rule)),
            heads,
        );
        for (id, it) in &simulated.components {
            let figures = [
                it.demand,
                it.short,
                it.short_days,
                it.bought,
                it.collected,
                it.lost,
                it.issued,
                it.expired,
                it.opening_stock,
                it.closing_stock,
            ];
            let name = Cell::from(self.component_name(id));
            table
                .rows
                .push([name].into_iter().chain(figures.map(units_cell)).collect());
        }
        table
    }
}

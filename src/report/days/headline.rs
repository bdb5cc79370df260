//! A simulation as one sentence and four figures.

use super::{decimals, levels::RATIONED};
use crate::{
    planner::{Flows, Outcome, Simulation},
    report::{KeyFigure, Report, split_label},
    text::{Argument, Message},
};

/// A sentence that lists more components than this is hard to read.
const MOST_COMPONENTS: usize = 4;
/// Two shares of the need that differ by less than this agree.
const SAME_NEED: f64 = 0.005;

impl Report<'_> {
    /// What the shelves should hold. A centre that would seldom get there is told what top-up does.
    pub fn levels_sentence(&self, top_up: &Simulation) -> String {
        let days_of = |id: &String| {
            let levels = top_up.levels.iter();
            let own = levels.filter(|(label, it)| split_label(label).0 == id && it.units > 0.0);
            let (units, daily_demand) = own.fold((0.0, 0.0), |(units, demand), (_, it)| {
                (units + it.units, demand + it.units / it.days_of_stock)
            });
            (units > 0.0 && top_up.components[id].collected >= 1.0).then(|| {
                let days = Argument::Whole((units / daily_demand).round().max(1.0));
                message!(
                    "days.lead.days",
                    count = days,
                    component = self.component_noun(id)
                )
            })
        };
        let stocks = Vec::from_iter(top_up.components.keys().filter_map(days_of));
        let is_listed = (1..=MOST_COMPONENTS).contains(&stocks.len());
        let sentence = match top_up.need_met < RATIONED {
            true => message!("days.lead.rationed"),
            false if is_listed => message!("days.lead", stocks = stocks),
            false => message!("days.sentence.top_up"),
        };
        self.say(sentence.with("met", self.need(top_up.need_met)))
    }

    /// The simulation's need met, and why it is above or below the yearly plan's.
    pub fn daily_check(&self, rules: [&Simulation; 2], promised: &Outcome) -> String {
        let why = match rules[1].need_met - promised.need_met {
            gain if gain > SAME_NEED => message!("printed.days.better"),
            gain if gain < -SAME_NEED => message!("printed.days.worse"),
            _ => message!("printed.days.same"),
        };
        format!("{} {}", self.simulation_on_plan(rules), self.say(why))
    }

    /// Top-up's main figures. The yearly plan's and those of fixed targets stand under them as checks.
    pub fn daily_figures(
        &self,
        [targets, top_up]: [&Simulation; 2],
        promised: &Outcome,
    ) -> Vec<KeyFigure> {
        let figure = |id, label: Message, value, note: Message| KeyFigure {
            id,
            label: self.say(label),
            value,
            note: self.say(note),
        };
        let yearly = |figure: String| message!("days.figure.yearly", figure = figure);
        let units = |id, label, flow: fn(&Flows) -> f64| {
            let [fixed, own] = [targets, top_up].map(|it| {
                let units = it.total(flow);
                self.words.fixed(units, decimals(units))
            });
            figure(
                id,
                label,
                own,
                message!("days.figure.targets", figure = fixed),
            )
        };
        vec![
            figure(
                "days-need",
                message!("days.need_met"),
                self.need(top_up.need_met),
                yearly(self.need(promised.need_met)),
            ),
            units("days-short", message!("days.units_short"), |it| it.short),
            units("days-expired", message!("days.units_expired"), |it| {
                it.expired
            }),
            figure(
                "days-spending",
                message!("days.spending"),
                self.money(top_up.spending),
                yearly(self.money(promised.spending)),
            ),
        ]
    }
}

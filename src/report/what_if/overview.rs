//! The opening of the What if view: one sentence, and bars for what would help, what could go
//! wrong, and who would gain or lose by another budget.

use super::{Report, effects::LEADING_NEED};
use crate::{
    case::List,
    planner::{Change, Effect, Outcome},
    text::Argument,
};

/// The changes that are shown of each kind. The tables have the rest.
const MOST_BARS: usize = 3;
/// A smaller move in a share of the need would not show in its figure.
const VISIBLE_NEED: f64 = 0.001;
/// A component that moves this fraction as far as the one that moves most is named with it.
const NEARLY_AS_FAR: f64 = 0.8;
/// A machine that saves less than this fraction of spending before its price would stand idle.
const IDLE: f64 = 0.001;

pub struct Bar {
    pub name: String,
    /// From 0 to 1.
    pub length: f64,
    /// The length before the change, where the bar is a level and not a change.
    pub before: Option<f64>,
    /// The figure that the bar stands for, and then any other.
    pub notes: Vec<String>,
    /// Where a guessed price must be mended before the change can be judged.
    pub lacks_price: Option<List>,
}

impl Report<'_> {
    /// What would help most and what would hurt most.
    pub fn what_if_sentence(&self, changes: &[Effect], setbacks: &[Effect]) -> String {
        let help = changes.iter().find(|it| self.helps(it));
        let sentence = match help {
            Some(it) => message!("what_if.sentence", help = self.change_name(&it.change)),
            None => message!("what_if.sentence.no_help"),
        };
        let worst = setbacks.first().map(|it| self.change_name(&it.change));
        self.say(sentence.with("setback", uncapitalised(&worst.unwrap_or_default())))
    }

    /// The changes that help most and the best further machine, and then the worst setbacks.
    pub fn what_if_bars(
        &self,
        plan: &Outcome,
        changes: &[Effect],
        setbacks: &[Effect],
    ) -> [Vec<Bar>; 2] {
        let is_machine = |it: &&Effect| matches!(it.change, Change::OneMoreMachine(_));
        let helpful = changes.iter().filter(|it| self.helps(it));
        let mut shown = Vec::from_iter(helpful.take(MOST_BARS));
        let gains_need = shown.iter().any(|it| it.need_met.clear() >= LEADING_NEED);
        if !shown.iter().any(is_machine) {
            shown.extend(changes.iter().find(is_machine));
        }
        let mut gains = Vec::from_iter(shown.iter().map(|it| self.gain(plan, it, gains_need)));
        if !shown.iter().any(is_machine) && !self.case.machines.is_empty() {
            let name = self.say(message!("what_if.any_machine"));
            gains.push(Bar::empty(name, self.say(message!("what_if.no_room"))));
        }
        let setbacks = &setbacks[..setbacks.len().min(MOST_BARS)];
        let loses_need = (setbacks.iter()).any(|it| it.need_met.clear() <= -LEADING_NEED);
        let losses = Vec::from_iter(setbacks.iter().map(|it| self.bar(it, loses_need, -1.0)));
        let longest = |bars: &[Bar]| bars.iter().fold(0.0, |most, it| it.length.max(most));
        let (gain, loss) = (longest(&gains), longest(&losses));
        // Bars of one quantity share a scale.
        let shared = (gains_need == loses_need).then_some(gain.max(loss));
        [(gains, gain), (losses, loss)].map(|(mut bars, own)| {
            let scale = shared.unwrap_or(own).max(f64::MIN_POSITIVE);
            bars.iter_mut().for_each(|bar| bar.length /= scale);
            bars
        })
    }

    /// What the best plan within another budget does, and to whom. `change` is a fraction of the old budget.
    pub fn budget_sentence(
        &self,
        change: f64,
        budget: f64,
        before: &Outcome,
        after: &Outcome,
    ) -> String {
        let moves = Vec::from_iter(before.need_met_by_component.iter().map(|(id, &met)| {
            let now = after.need_met_by_component.get(id).unwrap_or(&met);
            (id, (now - met) * change.signum())
        }));
        let most = moves.iter().fold(0.0, |most, it| it.1.max(most));
        let hardest = moves.iter().filter(|it| it.1 >= NEARLY_AS_FAR * most);
        let names = Vec::from_iter(hardest.map(|it| self.component_noun(it.0)));
        let sentence = match (change < 0.0, most >= VISIBLE_NEED) {
            (true, true) => message!("what_if.budget.cut"),
            (true, false) => message!("what_if.budget.harmless_cut"),
            (false, true) => message!("what_if.budget.rise"),
            (false, false) => message!("what_if.budget.useless_rise"),
        };
        self.say(
            sentence
                .with("percent", Argument::Percent(change.abs()))
                .with("budget", self.money(budget))
                .with("before", self.need(before.need_met))
                .with("after", self.need(after.need_met))
                .with("components", names),
        )
    }

    /// Each component's need met under another budget, and then that of all together.
    pub fn budget_bars(&self, before: &Outcome, after: &Outcome) -> Vec<Bar> {
        let bar = |name: String, before: f64, after: f64| {
            let (old, new) = (self.need(before), self.need(after));
            let note = match old == new {
                true => message!("what_if.budget.unchanged"),
                false => message!("what_if.budget.was", need = old),
            };
            Bar {
                name,
                length: after,
                before: Some(before),
                notes: vec![new, self.say(note)],
                lacks_price: None,
            }
        };
        let mut bars = Vec::from_iter(before.need_met_by_component.iter().map(|(id, met)| {
            let now = after.need_met_by_component.get(id).unwrap_or(met);
            bar(self.component_name(id), *met, *now)
        }));
        let total = self.say(message!("report.total"));
        bars.extend((bars.len() > 1).then(|| bar(total, before.need_met, after.need_met)));
        bars
    }

    /// It counts the penalties, so a change that saves money by leaving patients short does not help.
    fn helps(&self, effect: &Effect) -> bool {
        effect.cost.clear() < 0.0 && self.guessed_price_of_change(effect).is_none()
    }

    pub(super) fn guessed_price_of_change(&self, effect: &Effect) -> Option<List> {
        match &effect.change {
            Change::OneMoreMachine(id) => self.guessed_price_of_machine(id, &effect.outcome),
            _ => None,
        }
    }

    fn gain(&self, plan: &Outcome, effect: &Effect, by_need: bool) -> Bar {
        if self.helps(effect) {
            return self.bar(effect, by_need, 1.0);
        }
        let name = self.change_name(&effect.change);
        let price = effect.outcome.cost_parts.machines - plan.cost_parts.machines;
        let is_used = price - effect.cost.amount > IDLE * plan.spending;
        match self.guessed_price_of_change(effect) {
            Some(list) if is_used => Bar {
                lacks_price: Some(list),
                ..Bar::empty(name, self.say(message!("what_if.depends_on_price")))
            },
            None if effect.cost.significant => {
                Bar::empty(name, self.say(message!("what_if.chart.worse")))
            }
            _ => Bar::empty(name, self.say(message!("what_if.chart.no_gain"))),
        }
    }

    fn bar(&self, effect: &Effect, by_need: bool, sign: f64) -> Bar {
        let row = self.ranked(effect, by_need, sign);
        Bar {
            name: row.name,
            length: row.bar.max(0.0),
            before: None,
            notes: row.notes,
            lacks_price: None,
        }
    }
}

impl Bar {
    fn empty(name: String, note: String) -> Self {
        Self {
            name,
            length: 0.0,
            before: None,
            notes: vec![note],
            lacks_price: None,
        }
    }
}

/// A change's name within a sentence. Each begins with an ordinary word.
fn uncapitalised(name: &str) -> String {
    let mut letters = name.chars();
    let first = letters.next().into_iter().flat_map(char::to_lowercase);
    first.chain(letters).collect()
}

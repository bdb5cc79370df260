//! Which prices are still Hemoplan's guesses. Nobody is advised to buy on one.

use super::Report;
use crate::{case::List, planner::Outcome};

impl Report<'_> {
    /// Where a guessed price is to be mended, if one decides whether this machine is worth buying: its
    /// own, or that of a method which the plan runs on it.
    pub fn guessed_price_of_machine(&self, id: &str, outcome: &Outcome) -> Option<List> {
        if self.is_price_guessed(List::Machines, id) {
            return Some(List::Machines);
        }
        let uses_machine = |method: &&str| {
            let minutes = self.case.method(method).and_then(|it| it.minutes.get(id));
            minutes.is_some_and(|minutes| *minutes > 0.0)
        };
        let mut methods = self.methods_at_guessed_prices(outcome).filter(uses_machine);
        methods.next().map(|_| List::Methods)
    }

    /// The same for all the machines that a plan adds.
    pub fn guessed_price_of_purchase(&self, outcome: &Outcome) -> Option<List> {
        let added = self.to_buy(&outcome.machines);
        let mut added = added.iter().filter(|(_, count)| **count > 0);
        added.find_map(|(id, _)| self.guessed_price_of_machine(id, outcome))
    }

    /// A request for the real price, in place of advice to buy.
    pub fn price_request(&self, outcome: &Outcome) -> Option<String> {
        self.guessed_price_of_purchase(outcome)?;
        let machines = self.purchase_in_brief(outcome)?;
        Some(self.say(message!("report.price_request", machines = machines)))
    }

    /// The machines that a plan adds: by name if they are of one kind, and otherwise by number.
    pub(super) fn purchase_in_brief(&self, outcome: &Outcome) -> Option<String> {
        let added = self.to_buy(&outcome.machines);
        let counts = added.values().filter(|count| **count > 0);
        if counts.clone().count() <= 1 {
            return self.machine_list(&added);
        }
        let number: f64 = counts.copied().map(f64::from).sum();
        Some(self.say(message!("report.several_machines", number = number)))
    }

    /// Whether any of the plan's donations is costed at a guess.
    pub fn spends_at_guessed_prices(&self, outcome: &Outcome) -> bool {
        self.methods_at_guessed_prices(outcome).next().is_some()
    }

    fn methods_at_guessed_prices<'a>(
        &'a self,
        outcome: &'a Outcome,
    ) -> impl Iterator<Item = &'a str> {
        let used = outcome.donors_by_method.iter().filter(|it| *it.1 >= 0.5);
        used.map(|(id, _)| id.as_str())
            .filter(|id| self.is_price_guessed(List::Methods, id))
    }

    fn is_price_guessed(&self, list: List, id: &str) -> bool {
        let mark = format!("{}.{id}.cost", list.key());
        self.case.assumed.contains(&mark) && !self.is_textbook()
    }
}

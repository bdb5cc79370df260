//! The homework's exercises, and the marking of an answer.

use super::{classroom::Classroom, givens::readings};
use crate::{
    files::numbers,
    text::{Message, Separators},
};

pub struct Exercise {
    /// Its column's head in the key.
    pub name: Message,
    pub question: Message,
    /// The address of the step that teaches it.
    pub step: &'static str,
    /// Always a whole number above zero.
    pub answer: f64,
    /// How to go about it.
    hint: Message,
    /// What the usual slips come to, each with its own hint.
    slips: Vec<(f64, Message)>,
}

#[derive(Debug, PartialEq)]
pub enum Verdict {
    Right,
    /// With the number as it was read, and a hint.
    Wrong(f64, Message),
    Unreadable(Message),
}

impl Exercise {
    pub(super) fn all(room: &Classroom) -> Vec<Self> {
        let (price, count) = (room.machine_cost, room.scenario_count());
        let highest = room.recourse(1.0, room.demands.iter().copied().fold(0.0, f64::max));
        let ((best, optimum), for_mean) = (room.optimum(), room.at_mean().optimum().0);
        let (mean_plan, foresight) = (room.expected_cost(for_mean.into()), room.wait_and_see());
        let cut = room.cut(1);
        let (slope, (choice, bound)) = (cut.saving / count, room.master(&[cut]));
        let no_machines = || message!("homework.slip.no_machines");
        let mean_demand = || message!("homework.slip.mean_demand");
        let difference = || message!("homework.slip.difference");
        let not_averaged = || message!("homework.slip.not_averaged");
        vec![
            Self {
                name: message!("homework.recourse.name"),
                question: message!("homework.recourse"),
                step: "recourse",
                answer: highest.cost,
                hint: message!("homework.recourse.hint"),
                slips: vec![
                    (highest.cost + price, message!("homework.slip.with_machine")),
                    (
                        highest.cost - highest.short * room.penalty,
                        message!("homework.slip.no_penalty"),
                    ),
                ],
            },
            Self {
                name: message!("homework.expected.name"),
                question: message!("homework.expected"),
                step: "stages",
                answer: room.expected_cost(1.0),
                hint: message!("homework.expected.hint"),
                slips: vec![
                    (room.expected_cost(1.0) - price, no_machines()),
                    (room.total_recourse(1.0) + price, not_averaged()),
                    (room.at_mean().expected_cost(1.0), mean_demand()),
                ],
            },
            Self {
                name: message!("homework.machines.name"),
                question: message!("homework.machines"),
                step: "extensive",
                answer: best.into(),
                hint: message!("homework.machines.hint"),
                slips: vec![(for_mean.into(), mean_demand())],
            },
            Self {
                name: message!("homework.optimum.name"),
                question: message!("homework.optimum"),
                step: "extensive",
                answer: optimum,
                hint: message!("homework.optimum.hint"),
                slips: vec![
                    (optimum - price * f64::from(best), no_machines()),
                    (room.at_mean().optimum().1, mean_demand()),
                ],
            },
            Self {
                name: message!("homework.slope.name"),
                question: message!("homework.slope"),
                step: "duals",
                answer: slope,
                hint: message!("homework.slope.hint"),
                slips: vec![
                    (-slope, message!("homework.slip.sign")),
                    (cut.saving, not_averaged()),
                    (slope / room.capacity, message!("homework.slip.one_donor")),
                ],
            },
            Self {
                name: message!("lesson.cuts.lower"),
                question: message!("homework.bound"),
                step: "benders",
                answer: bound,
                hint: message!("homework.bound.hint"),
                slips: vec![(bound - price * f64::from(choice), no_machines())],
            },
            Self {
                name: message!("homework.vss.name"),
                question: message!("homework.vss"),
                step: "hindsight",
                answer: mean_plan - optimum,
                hint: message!("homework.vss.hint"),
                slips: vec![
                    (mean_plan, difference()),
                    (optimum - mean_plan, message!("homework.slip.sign")),
                ],
            },
            Self {
                name: message!("homework.evpi.name"),
                question: message!("homework.evpi"),
                step: "hindsight",
                answer: optimum - foresight,
                hint: message!("homework.evpi.hint"),
                slips: vec![
                    (foresight, difference()),
                    (foresight - optimum, message!("homework.slip.sign")),
                ],
            },
        ]
    }

    pub fn mark(&self, text: &str, separators: Separators) -> Verdict {
        let signs = ["US$", "$US", "USD", "US", "$"].into_iter();
        let bare = signs.fold(text.to_uppercase(), |text, sign| text.replace(sign, ""));
        let bare = bare.trim();
        // A student may group thousands as another country does. The answers are whole, so that is plain.
        if self.answer >= 1000.0 && readings(bare).any(|it| it == self.answer) {
            return Verdict::Right;
        }
        match numbers::read(bare, separators) {
            Ok(number) if number == self.answer => Verdict::Right,
            Ok(number) => {
                let slip = self.slips.iter().find(|(slip, _)| *slip == number);
                Verdict::Wrong(number, slip.map_or(&self.hint, |(_, hint)| hint).clone())
            }
            Err(reason) if readings(bare).next().is_some() => Verdict::Unreadable(reason),
            Err(_) => Verdict::Unreadable(numbers::not_a_number(text)),
        }
    }
}

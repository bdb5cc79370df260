//! The data that head every slide, and the scenarios that a student types among them.

use super::{classroom::Classroom, step::Lesson};
use crate::{
    files::numbers::{self, Decimal},
    text::{Argument::Percent, Message},
};

/// A slide has room for five scenarios, and for the costs of these demands.
const OPENING: [&str; 5] = ["800", "1000", "1200", "", ""];
const DEMANDS: [f64; 2] = [500.0, 1500.0];

#[derive(Debug, PartialEq)]
pub struct DemandError {
    /// The index of the field to mend.
    pub field: usize,
    pub message: Message,
}

/// The text of each scenario's field when the lesson opens.
pub fn opening_demands() -> Vec<String> {
    OPENING.map(str::to_owned).into()
}

/// The demands in the fields that are not empty.
pub fn read_demands(fields: &[String]) -> Result<Vec<f64>, DemandError> {
    let [least, most] = DEMANDS;
    let mut demands = Vec::new();
    for (field, text) in fields.iter().map(|it| it.trim()).enumerate() {
        // Within the range, "1,200" and "1.200" have only one sense, whatever the language.
        let is_allowed = |it: &f64| it.fract() == 0.0 && (least..=most).contains(it);
        match readings(text).find(is_allowed) {
            Some(demand) => demands.push(demand),
            None if text.is_empty() => {}
            None => {
                let message = message!(
                    "lesson.demands.refused",
                    number = field + 1,
                    text = text.chars().take(20).collect::<String>(),
                    least = least,
                    most = most
                );
                return Err(DemandError { field, message });
            }
        }
    }
    if demands.len() < 2 {
        let field = fields.iter().position(|it| it.trim().is_empty());
        return Err(DemandError {
            field: field.unwrap_or(0),
            message: message!("lesson.demands.too_few"),
        });
    }
    Ok(demands)
}

/// What a text is with a decimal point, and with a decimal comma.
pub(super) fn readings(text: &str) -> impl Iterator<Item = f64> {
    let marks = [Decimal::Point, Decimal::Comma].into_iter();
    marks.filter_map(move |mark| numbers::parse(text, mark))
}

impl Lesson<'_> {
    /// A label and a text for each datum of a problem but its demands.
    pub fn givens(&self, room: &Classroom) -> [[String; 2]; 5] {
        let givens = [
            [
                message!("lesson.given.whole_blood"),
                message!(
                    "lesson.given.whole_blood.text",
                    cost = self.amount(room.whole_blood_cost)
                ),
            ],
            [
                message!("lesson.given.apheresis"),
                message!(
                    "lesson.given.apheresis.text",
                    cost = self.amount(room.apheresis_cost),
                    eligible = Percent(room.eligible)
                ),
            ],
            [
                message!("lesson.y"),
                message!(
                    "lesson.given.machine.text",
                    cost = self.amount(room.machine_cost),
                    capacity = room.capacity
                ),
            ],
            [
                message!("lesson.given.short"),
                message!("lesson.given.short.text", cost = self.amount(room.penalty)),
            ],
            [
                message!("lesson.given.cap"),
                message!("lesson.given.cap.text", cap = room.cap),
            ],
        ];
        givens.map(|pair| pair.map(|it| self.say(it)))
    }
}

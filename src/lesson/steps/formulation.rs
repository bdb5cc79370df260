//! The two-stage program, with the classroom's numbers.

use crate::{
    lesson::{Figures, Lesson, Passage, Step},
    text::Message,
};

pub struct Formulation;

impl Step for Formulation {
    fn address(&self) -> &'static str {
        "formulation"
    }

    fn names(&self) -> [Message; 2] {
        [message!("lesson.model"), message!("lesson.model.title")]
    }

    fn question(&self) -> Message {
        message!("lesson.model.question")
    }

    fn explanation(&self, lesson: &Lesson) -> Vec<Passage> {
        vec![
            lesson.text(message!("lesson.model.text")),
            lesson.text(message!("lesson.model.real")),
        ]
    }

    fn figures(&self, lesson: &Lesson, _: &[f64]) -> Figures {
        let room = &lesson.classroom;
        let formulas = vec![
            Passage::Heading(lesson.say(message!("lesson.stages.first"))),
            lesson.formula(
                "min # y + E [ Q ( y , D ) ]",
                &[room.machine_cost],
                message!("lesson.model.objective"),
            ),
            lesson.formula("y ∈ { 0 , 1 , 2 , … }", &[], message!("lesson.model.whole")),
            Passage::Heading(lesson.say(message!("lesson.stages.second"))),
            lesson.formula(
                "Q ( y , D ) = min # w + # a + # s",
                &[room.whole_blood_cost, room.apheresis_cost, room.penalty],
                message!("lesson.model.recourse"),
            ),
            lesson.formula("w + 2 a + s ≥ D", &[], message!("lesson.model.balance")),
            lesson.formula(
                "a ≤ # y",
                &[room.capacity],
                message!("lesson.model.capacity"),
            ),
            lesson.formula(
                "a ≤ # ( w + a )",
                &[room.eligible],
                message!("lesson.model.eligible"),
            ),
            lesson.formula("w + a ≤ ε", &[], message!("lesson.model.capped")),
            lesson.formula("w , a , s ≥ 0", &[], message!("lesson.model.continuous")),
        ];
        Figures {
            formulas,
            ..Figures::default()
        }
    }
}

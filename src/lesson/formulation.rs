//! The two-stage program, with the classroom's numbers.

use super::step::{Figures, Lesson, Passage, Step, StepAnswers};
use crate::text::Message;

pub struct Formulation;

impl Step for Formulation {
    fn address(&self) -> &'static str {
        "formulation"
    }

    fn names(&self) -> [Message; 2] {
        [message!("lesson.model"), message!("lesson.model.title")]
    }

    fn explanation(&self, lesson: &Lesson) -> Vec<Passage> {
        vec![
            lesson.text(message!("lesson.model.text")),
            lesson.formula("y", &[], message!("lesson.model.y")),
            lesson.formula("ε", &[], message!("lesson.model.cap")),
            lesson.formula("D", &[], message!("lesson.model.demand")),
            lesson.formula("w , a", &[], message!("lesson.model.donors")),
            lesson.formula("s", &[], message!("lesson.model.short")),
        ]
    }

    fn question(&self) -> Message {
        message!("lesson.model.question")
    }

    fn figures(&self, lesson: &Lesson, _: &[f64], _: &StepAnswers) -> Option<Figures> {
        let room = &lesson.classroom;
        let (apheresis, machine) = (
            &room.planner.instance.methods[1],
            &room.planner.instance.machines[0],
        );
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
            lesson.formula(
                "w + # a + s ≥ D",
                &[apheresis.yields[0]],
                message!("lesson.model.balance"),
            ),
            lesson.formula(
                "# a ≤ # y",
                &[apheresis.minutes[0], machine.minutes],
                message!("lesson.model.minutes"),
            ),
            lesson.formula(
                "a ≤ # ( w + a )",
                &[room.eligible],
                message!("lesson.model.eligible"),
            ),
            lesson.formula("w + a ≤ ε", &[], message!("lesson.model.capped")),
            lesson.formula("w , a , s ≥ 0", &[], message!("lesson.model.continuous")),
        ];
        Some(Figures {
            formulas,
            ..Figures::default()
        })
    }
}

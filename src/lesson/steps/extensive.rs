//! The extensive form: one program with a copy of the second stage for each scenario.

use crate::{
    lesson::{Figures, Lesson, Passage, Step, mathml::mathml},
    text::Message,
};

pub struct ExtensiveForm;

impl Step for ExtensiveForm {
    fn address(&self) -> &'static str {
        "extensive"
    }

    fn names(&self) -> [Message; 2] {
        [
            message!("lesson.extensive"),
            message!("lesson.extensive.title"),
        ]
    }

    fn question(&self) -> Message {
        message!("lesson.extensive.question")
    }

    fn explanation(&self, lesson: &Lesson) -> Vec<Passage> {
        let scenarios = lesson.classroom.demands.len();
        vec![
            lesson.text(message!("lesson.extensive.text")),
            lesson.text(message!(
                "lesson.extensive.size",
                variables = 1 + 3 * scenarios,
                constraints = 4 * scenarios
            )),
        ]
    }

    fn figures(&self, lesson: &Lesson, _: &[f64]) -> Figures {
        let room = &lesson.classroom;
        let math = |formula, numbers: &[f64]| mathml(formula, numbers, lesson.report.words);
        let prices = [
            room.machine_cost,
            room.scenario_count(),
            room.whole_blood_cost,
            room.apheresis_cost,
            room.penalty,
        ];
        let objective = math("min # y + 1/# ∑_n ( # w_n + # a_n + # s_n )", &prices);
        let mut formulas = vec![Passage::Row(vec![objective])];
        for (n, &demand) in (1..).map(f64::from).zip(&room.demands) {
            formulas.push(Passage::Row(vec![
                math("w_# + 2 a_# + s_# ≥ #", &[n, n, n, demand]),
                math("a_# ≤ # y", &[n, room.capacity]),
                math("a_# ≤ # ( w_# + a_# )", &[n, room.eligible, n, n]),
                math("w_# + a_# ≤ #", &[n, n, room.cap]),
            ]));
        }
        formulas.push(Passage::Row(vec![
            math("w_n , a_n , s_n ≥ 0", &[]),
            math("y ∈ { 0 , 1 , 2 , … }", &[]),
        ]));
        let machines = room.optimum().0;
        let sentence = message!(
            "lesson.extensive.optimum",
            machines = lesson.machines(machines),
            sum = lesson.expected_cost_written(room, machines.into())
        );
        Figures {
            formulas,
            table: Some(lesson.recourse_table(machines)),
            sentences: vec![lesson.say(sentence)],
            same_problem: Some(lesson.planner(room)),
            ..Figures::default()
        }
    }
}

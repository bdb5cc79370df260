//! The two stages, as a scenario tree.

use super::{
    classroom::Classroom,
    step::{Control, Figures, Lesson, Passage, Step, StepAnswers, Tree},
};
use crate::text::{
    Argument::{Percent, Whole},
    Message,
};

pub struct Stages;

impl Step for Stages {
    fn address(&self) -> &'static str {
        "stages"
    }

    fn names(&self) -> [Message; 2] {
        [message!("lesson.stages"), message!("lesson.stages.title")]
    }

    fn explanation(&self, lesson: &Lesson) -> Vec<Passage> {
        let room = &lesson.classroom;
        let case = message!(
            "lesson.stages.case",
            low = room.low,
            high = room.high,
            whole_blood = lesson.amount(room.whole_blood_cost),
            apheresis = lesson.amount(room.apheresis_cost),
            eligible = Percent(room.eligible),
            machine = lesson.amount(room.machine_cost),
            capacity = room.capacity,
            penalty = lesson.amount(room.penalty)
        );
        [case, message!("lesson.stages.text")]
            .map(|text| lesson.text(text))
            .into()
    }

    fn question(&self) -> Message {
        message!("lesson.stages.question")
    }

    fn controls(&self, room: &Classroom, _: &StepAnswers) -> Vec<Control> {
        let most = (*room.machine_counts().end()).into();
        vec![Control::count(message!("lesson.y"), [0.0, most], 1.0)]
    }

    fn figures(&self, lesson: &Lesson, values: &[f64], _: &StepAnswers) -> Option<Figures> {
        let (room, machines) = (&lesson.classroom, values[0]);
        let (cap, demands) = (room.mode, [room.low, room.mode, room.high]);
        let node = |lines: Vec<Message>| lines.into_iter().map(|it| lesson.say(it)).collect();
        let branch = |demand: f64| {
            let recourse = room.recourse(machines, cap, demand);
            let scenario = vec![
                message!("lesson.stages.demand", units = Whole(demand)),
                message!("lesson.stages.chance", years = demands.len()),
            ];
            let mut response = vec![
                message!("lesson.stages.cost", cost = lesson.amount(recourse.cost)),
                message!(
                    "lesson.stages.donors",
                    whole_blood = Whole(recourse.whole_blood),
                    apheresis = Whole(recourse.apheresis)
                ),
            ];
            if recourse.short >= 0.5 {
                let units = Whole(recourse.short);
                response.push(message!("lesson.stages.short", units = units));
            }
            [node(scenario), node(response)]
        };
        let price = lesson.amount(machines * room.machine_cost);
        let headings = [
            message!("lesson.stages.first"),
            message!("lesson.stages.reveal"),
            message!("lesson.stages.second"),
        ];
        let tree = Tree {
            headings: headings.map(|heading| lesson.say(heading)),
            root: node(vec![
                message!("lesson.machines", count = machines),
                message!("lesson.stages.root", price = price, cap = cap),
            ]),
            branches: demands.map(branch).into(),
        };
        let cost = room.mean_cost(machines, cap, &demands);
        let [low, mode, high] = demands.map(|it| room.recourse(machines, cap, it).cost);
        let words = lesson.report.words;
        let [price, low, mode, high] =
            [machines * room.machine_cost, low, mode, high].map(|it| words.fixed(it, 0));
        let expected = message!(
            "lesson.stages.expected",
            sum = format!(
                "{price} + ({low} + {mode} + {high})\u{a0}/\u{a0}{}",
                demands.len()
            ),
            cost = lesson.amount(cost)
        );
        Some(Figures {
            tree: Some(tree),
            sentences: vec![lesson.say(expected)],
            ..Figures::default()
        })
    }
}

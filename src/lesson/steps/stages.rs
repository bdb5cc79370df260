//! The two stages, as a scenario tree.

use crate::{
    lesson::{Classroom, Control, Figures, Lesson, Passage, Step, Tree},
    text::Message,
};

pub struct Stages;

impl Step for Stages {
    fn address(&self) -> &'static str {
        "stages"
    }

    fn names(&self) -> [Message; 2] {
        [message!("lesson.stages"), message!("lesson.stages.title")]
    }

    fn question(&self) -> Message {
        message!("lesson.stages.question")
    }

    fn explanation(&self, lesson: &Lesson) -> Vec<Passage> {
        vec![
            lesson.text(message!("lesson.stages.case")),
            lesson.text(message!("lesson.stages.text")),
        ]
    }

    fn controls(&self, room: &Classroom) -> Vec<Control> {
        vec![Control::machines(message!("lesson.y"), room, 1.0)]
    }

    fn figures(&self, lesson: &Lesson, values: &[f64]) -> Figures {
        let (room, machines) = (&lesson.classroom, values[0]);
        let node = |lines: Vec<Message>| lines.into_iter().map(|it| lesson.say(it)).collect();
        let branch = |&demand: &f64| {
            let recourse = room.recourse(machines, demand);
            let scenario = vec![
                message!("lesson.stages.demand", units = demand),
                message!("lesson.stages.chance", years = room.demands.len()),
            ];
            let mut response = vec![
                message!("lesson.stages.cost", cost = lesson.amount(recourse.cost)),
                message!(
                    "lesson.stages.donors",
                    whole_blood = recourse.whole_blood,
                    apheresis = recourse.apheresis
                ),
            ];
            if recourse.short > 0.0 {
                response.push(message!("lesson.stages.short", count = recourse.short));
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
                message!("lesson.stages.root", price = price),
            ]),
            branches: room.demands.iter().map(branch).collect(),
        };
        let sum = lesson.expected_cost_written(room, machines);
        let mut planner = lesson.planner(room);
        let kind = lesson.report.case.machines[0].id.clone();
        planner.limits.machines.insert(kind, machines as u32);
        Figures {
            tree: Some(tree),
            sentences: vec![lesson.say(message!("lesson.stages.expected", sum = sum))],
            same_problem: Some(planner),
            ..Figures::default()
        }
    }
}

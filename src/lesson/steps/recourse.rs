//! One scenario, solved by hand.

use crate::{
    lesson::{Classroom, Control, Figures, Lesson, Passage, Step, step::curve},
    report::{
        Cell, Table,
        chart::{Chart, Colour, Mark},
    },
    text::Message,
};

const DEMANDS: [f64; 2] = [800.0, 1300.0];

pub struct OneScenario;

impl Step for OneScenario {
    fn address(&self) -> &'static str {
        "recourse"
    }

    fn names(&self) -> [Message; 2] {
        [message!("lesson.hand"), message!("lesson.hand.title")]
    }

    fn question(&self) -> Message {
        message!("lesson.hand.question")
    }

    fn explanation(&self, lesson: &Lesson) -> Vec<Passage> {
        vec![
            lesson.text(message!("lesson.hand.text")),
            lesson.text(message!("lesson.hand.convex")),
        ]
    }

    fn uses_scenarios(&self) -> bool {
        false
    }

    fn controls(&self, room: &Classroom) -> Vec<Control> {
        vec![
            Control::count(message!("lesson.demand"), DEMANDS, 1150.0).by(10.0),
            Control::cap(room),
        ]
    }

    fn figures(&self, lesson: &Lesson, values: &[f64]) -> Figures {
        let (demand, cap) = (values[0], values[1]);
        let room = lesson.classroom.with_cap(cap).with_demands(vec![demand]);
        let (machines, cost) = room.optimum();
        let mut sentences = reasons(&room, machines, demand);
        let recourse = room.recourse(machines.into(), demand);
        let terms = [
            (recourse.whole_blood, room.whole_blood_cost),
            (recourse.apheresis, room.apheresis_cost),
            (machines.into(), room.machine_cost),
            (recourse.short, room.penalty),
        ];
        let terms: Vec<_> = (terms.iter().filter(|(count, _)| *count > 0.0))
            .map(|&(count, price)| {
                [count, price]
                    .map(|it| lesson.whole(it))
                    .join("\u{a0}×\u{a0}")
            })
            .collect();
        sentences.push(message!(
            "lesson.hand.cost",
            sum = terms.join(" + "),
            cost = lesson.amount(cost)
        ));
        let (mut chart, table) = costs_by_demand(lesson, &room);
        chart.add(Mark::Rule(demand, String::new()), Colour::Muted);
        chart.add(Mark::Marker((demand, cost), String::new()), Colour::Text);
        Figures {
            cap: Some(cap),
            charts: vec![(chart, Some(table))],
            sentences: sentences.into_iter().map(|it| lesson.say(it)).collect(),
            same_problem: Some(lesson.planner(&room)),
            ..Figures::default()
        }
    }
}

fn reasons(room: &Classroom, machines: u32, demand: f64) -> Vec<Message> {
    let (missing, eligible) = (demand - room.cap, room.eligible_donors());
    if missing <= 0.0 {
        return vec![message!("lesson.hand.enough", donors = demand)];
    }
    let apheresis = room.recourse(machines.into(), demand).apheresis;
    let mut reasons = vec![message!("lesson.hand.gap", gap = missing)];
    if eligible < missing {
        reasons.push(message!("lesson.hand.eligible", eligible = eligible));
    }
    reasons.push(message!(
        "lesson.hand.machines",
        count = machines,
        donors = apheresis
    ));
    if apheresis < missing.min(eligible) {
        reasons.push(message!("lesson.hand.idle"));
    }
    reasons
}

fn costs_by_demand(lesson: &Lesson, room: &Classroom) -> (Chart, Table) {
    let (title, demand) = (message!("lesson.hand.chart"), message!("lesson.demand"));
    let mut table = lesson.by_machines(title, demand.clone());
    let x = lesson.count_axis(demand);
    let mut chart = Chart::new(table.title.clone(), x, lesson.cost_axis());
    chart.height = 200.0;
    let cost = |machines: u32, demand: f64| {
        let known = room.with_demands(vec![demand]);
        known.expected_cost(machines.into())
    };
    for machines in room.machine_counts() {
        let line = curve(DEMANDS, &|it| cost(machines, it));
        let colour = Colour::Component(machines as usize);
        chart.add_named(Mark::Line(line), colour, lesson.machines(machines));
    }
    let [low, high] = DEMANDS.map(|it| it as u32);
    for demand in (low..=high).step_by(50).map(f64::from) {
        let mut row = vec![Cell::Whole(demand)];
        row.extend((room.machine_counts()).map(|it| Cell::Whole(cost(it, demand))));
        table.rows.push(row);
    }
    (chart, table)
}

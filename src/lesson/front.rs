//! The ε-constraint method, which traces the Pareto front by varying the cap on donors.

use super::{
    classroom::Classroom,
    step::{Control, Figures, Lesson, Passage, Step, StepAnswers, curve},
};
use crate::{
    report::{
        Cell, Table,
        chart::{Chart, Colour, Mark},
    },
    text::{Argument::Whole, Message},
};

const HEIGHT: f64 = 200.0;

pub struct ParetoFront;

fn cap_control(room: &Classroom) -> Control {
    let caps = [room.demand_at(0.25), room.high];
    Control::tens(message!("lesson.cap"), caps, room.mode).playing(10.0)
}

impl Step for ParetoFront {
    fn address(&self) -> &'static str {
        "front"
    }

    fn names(&self) -> [Message; 2] {
        [message!("lesson.front"), message!("lesson.front.title")]
    }

    fn explanation(&self, lesson: &Lesson) -> Vec<Passage> {
        vec![
            lesson.text(message!("lesson.front.aims")),
            lesson.text(message!("lesson.front.method")),
            lesson.formula("w + a ≤ ε", &[], message!("lesson.front.formula")),
        ]
    }

    fn question(&self) -> Message {
        message!("lesson.front.question")
    }

    fn controls(&self, room: &Classroom, _: &StepAnswers) -> Vec<Control> {
        vec![cap_control(room)]
    }

    fn figures(&self, lesson: &Lesson, values: &[f64], _: &StepAnswers) -> Option<Figures> {
        let (room, cap) = (&lesson.classroom, values[0]);
        let Control { range, step, .. } = cap_control(room);
        let steps = ((cap - range[0]) / step).round() as u32;
        let swept: Vec<_> = (0..=steps)
            .map(|at| range[0] + step * f64::from(at))
            .collect();
        let (machines, cost) = room.optimum(cap);
        let sentence = message!(
            "lesson.front.point",
            cap = cap,
            machines = lesson.machines(machines),
            donors = Whole(room.expected_donors(cap)),
            cost = lesson.amount(cost)
        );
        Some(Figures {
            charts: vec![by_cap(lesson, range, &swept), front(lesson, range, &swept)],
            sentences: vec![lesson.say(sentence)],
            ..Figures::default()
        })
    }
}

/// Both charts span the same costs, so that a point can be carried across from one to the other.
fn empty_chart(lesson: &Lesson, table: &Table, x: Message, caps: [f64; 2]) -> Chart {
    let mut y = lesson.cost_axis();
    y.include.extend([
        ceiling(&lesson.classroom, caps),
        lesson.classroom.optimum(caps[1]).1,
    ]);
    let mut chart = Chart::new(table.title.clone(), lesson.count_axis(x), y);
    chart.height = HEIGHT;
    chart
}

fn ceiling(room: &Classroom, caps: [f64; 2]) -> f64 {
    room.optimum(caps[0]).1 + room.machine_cost
}

fn by_cap(lesson: &Lesson, caps: [f64; 2], swept: &[f64]) -> (Chart, Table) {
    let (room, cap) = (&lesson.classroom, swept[swept.len() - 1]);
    let mut table = lesson.by_machines(message!("lesson.front.by_cap"), message!("lesson.cap"));
    let mut chart = empty_chart(lesson, &table, message!("lesson.cap"), caps);
    for machines in room.machine_counts() {
        let cost = |cap: f64| room.expected_cost(machines.into(), cap);
        let line = Mark::Line(curve(caps, ceiling(room, caps), &cost));
        let colour = Colour::Component(machines as usize);
        chart.add_named(line, colour, lesson.machines(machines));
    }
    for &cap in swept {
        let mut row = vec![Cell::Whole(cap)];
        let costs = (room.machine_counts()).map(|it| room.expected_cost(it.into(), cap));
        row.extend(costs.map(Cell::Money));
        table.rows.push(row);
    }
    let caption = format!("ε = {}", lesson.report.words.number(cap));
    chart.add(Mark::Rule(cap, caption), Colour::Text);
    let best = (cap, room.optimum(cap).1);
    chart.add(Mark::Marker(best, String::new()), Colour::Text);
    (chart, table)
}

fn front(lesson: &Lesson, caps: [f64; 2], swept: &[f64]) -> (Chart, Table) {
    let (room, donors) = (&lesson.classroom, message!("report.donors"));
    let heads = [
        message!("lesson.cap"),
        message!("lesson.y"),
        donors.clone(),
        lesson.cost_head(),
    ];
    let mut table = lesson.report.table(message!("lesson.front"), heads);
    let mut chart = empty_chart(lesson, &table, donors, caps);
    chart.x.include = caps.map(|cap| room.expected_donors(cap)).into();
    let mut spots = Vec::new();
    for &cap in swept {
        let ((machines, cost), donors) = (room.optimum(cap), room.expected_donors(cap));
        spots.push((donors, cost));
        table.rows.push(vec![
            Cell::Whole(cap),
            machines.into(),
            Cell::Fixed(donors, 1),
            Cell::Money(cost),
        ]);
    }
    let latest = Mark::Marker(spots[spots.len() - 1], String::new());
    chart.add(Mark::Line(spots.clone()), Colour::Accent);
    let label = lesson.say(message!("lesson.front.swept"));
    chart.add_named(Mark::Dots(spots), Colour::Accent, label);
    chart.add(latest, Colour::Text);
    (chart, table)
}

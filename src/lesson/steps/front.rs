//! The ε-constraint method, which traces the Pareto front by varying the cap on donors.

use crate::{
    lesson::{Classroom, Control, Figures, Lesson, Passage, Step, classroom::CAPS, step::curve},
    report::{
        Cell, Table,
        chart::{Chart, Colour, Mark},
    },
    text::Message,
};

pub struct ParetoFront;

impl Step for ParetoFront {
    fn address(&self) -> &'static str {
        "front"
    }

    fn names(&self) -> [Message; 2] {
        [message!("lesson.front"), message!("lesson.front.title")]
    }

    fn question(&self) -> Message {
        message!("lesson.front.question")
    }

    fn explanation(&self, lesson: &Lesson) -> Vec<Passage> {
        vec![
            lesson.text(message!("lesson.front.aims")),
            lesson.text(message!("lesson.front.method")),
        ]
    }

    fn controls(&self, room: &Classroom) -> Vec<Control> {
        vec![Control::cap(room).playing(10.0)]
    }

    fn figures(&self, lesson: &Lesson, values: &[f64]) -> Figures {
        let room = lesson.classroom.with_cap(values[0]);
        let caps = (CAPS[0] as u32..=room.cap as u32).step_by(Control::cap(&room).step as usize);
        let swept = Vec::from_iter(caps.map(|cap| room.with_cap(cap.into())));
        let machines = room.optimum().0;
        let sentences = [
            message!(
                "lesson.front.donors",
                sum = lesson.mean_written(&room, &|demand| demand.min(room.cap)),
                donors = lesson.whole(expected_donors(&room))
            ),
            message!(
                "lesson.extensive.optimum",
                machines = lesson.machines(machines),
                sum = lesson.expected_cost_written(&room, machines.into())
            ),
        ];
        let charts = [by_cap(lesson, &swept), front(lesson, &swept)];
        Figures {
            cap: Some(room.cap),
            charts: charts.map(|(chart, table)| (chart, Some(table))).into(),
            sentences: sentences.map(|it| lesson.say(it)).into(),
            same_problem: Some(lesson.planner(&room)),
            ..Figures::default()
        }
    }
}

fn expected_donors(room: &Classroom) -> f64 {
    room.mean(&|demand| demand.min(room.cap))
}

/// The least and greatest costs on show. Both charts span them, so that a point can be carried across.
fn cost_range(room: &Classroom) -> [f64; 2] {
    let [highest, lowest] = CAPS.map(|cap| room.with_cap(cap).optimum().1);
    [lowest, highest + room.machine_cost]
}

fn empty_chart(lesson: &Lesson, table: &Table, x: Message) -> Chart {
    let mut y = lesson.cost_axis();
    y.include.extend(cost_range(&lesson.classroom));
    let mut chart = Chart::new(table.title.clone(), lesson.count_axis(x), y);
    chart.height = 200.0;
    chart
}

fn by_cap(lesson: &Lesson, swept: &[Classroom]) -> (Chart, Table) {
    let room = &swept[swept.len() - 1];
    let mut table = lesson.by_machines(message!("lesson.front.by_cap"), message!("lesson.cap"));
    let mut chart = empty_chart(lesson, &table, message!("lesson.cap"));
    let [_, ceiling] = cost_range(room);
    for machines in room.machine_counts() {
        let mut line = curve(CAPS, &|cap| {
            room.with_cap(cap).expected_cost(machines.into())
        });
        line.retain(|(_, cost)| *cost <= ceiling);
        let colour = Colour::Component(machines as usize);
        chart.add_named(Mark::Line(line), colour, format!("y = {machines}"));
    }
    for room in swept {
        let mut row = vec![Cell::Whole(room.cap)];
        let costs = (room.machine_counts()).map(|it| room.expected_cost(it.into()));
        row.extend(costs.map(Cell::Whole));
        table.rows.push(row);
    }
    chart.add(Mark::Rule(room.cap, String::new()), Colour::Muted);
    let best = (room.cap, room.optimum().1);
    chart.add(Mark::Marker(best, String::new()), Colour::Text);
    (chart, table)
}

fn front(lesson: &Lesson, swept: &[Classroom]) -> (Chart, Table) {
    let donors = message!("lesson.front.axis");
    let heads = [
        message!("lesson.cap"),
        message!("lesson.y"),
        donors.clone(),
        message!("lesson.cost"),
    ];
    let mut table = lesson.report.table(message!("lesson.front"), heads);
    let mut chart = empty_chart(lesson, &table, donors);
    let ends = CAPS.map(|cap| expected_donors(&lesson.classroom.with_cap(cap)));
    chart.x.include = ends.into();
    let mut spots = Vec::new();
    for room in swept {
        let ((machines, cost), donors) = (room.optimum(), expected_donors(room));
        spots.push((donors, cost));
        table.rows.push(vec![
            Cell::Whole(room.cap),
            machines.into(),
            Cell::Fixed(donors, 1),
            Cell::Whole(cost),
        ]);
    }
    let latest = Mark::Marker(spots[spots.len() - 1], String::new());
    chart.add(Mark::Line(spots.clone()), Colour::Accent);
    let label = lesson.say(message!("lesson.front.swept"));
    chart.add_named(Mark::Dots(spots), Colour::Accent, label);
    chart.add(latest, Colour::Text);
    (chart, table)
}
